"""No command loses a file, and a failure to write is one line."""

import gzip
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from algorithms.core.run import Run
from scenarios.load import load
from visualizer.cli import main

EDGES = "s a 3\na t 4\n"
CODE = "def solve(network):\n    yield from ()\n"
INTAKE = Path(__file__).parents[2] / "data" / "intake"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]))
    monkeypatch.chdir(tmp_path)
    Path("net.txt").write_text(EDGES, encoding="utf-8")


def flowscope(*words, **options):
    return subprocess.run(
        [sys.executable, "-m", "visualizer", *words], stderr=subprocess.PIPE, check=False, **options
    )


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
@pytest.mark.parametrize("command", ["convert", "trace", "export"])
def test_the_input_is_not_overwritten(command, link, capsys):
    if link:
        link("net.txt", "other.txt")
    assert main([command, "net.txt", "-o", "other.txt" if link else "./net.txt"]) == 2
    assert "this is the input" in capsys.readouterr().err and Path("net.txt").read_text("utf-8") == EDGES


@pytest.mark.parametrize(
    "words",
    [
        ["trace", "clrs", "-a", "own.py:solve"],
        ["trace", "clrs", "-a", "own.py"],
        ["hunt", "-a", "own.py:solve"],
    ],
)
def test_the_algorithm_is_not_overwritten(words, capsys):
    Path("own.py").write_text(CODE, encoding="utf-8")
    assert main([*words, "-o", "own.py"]) == 2
    assert "this is the input" in capsys.readouterr().err and Path("own.py").read_text("utf-8") == CODE


def test_redirected_input_is_not_overwritten(monkeypatch):
    with open("net.txt", encoding="utf-8") as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert main(["trace", "-", "-o", "net.txt"]) == 2


@pytest.mark.parametrize("command", ["convert", "trace", "export"])
def test_a_read_only_file_is_kept(command, capsys):
    Path("net.txt").chmod(0o444)
    assert main([command, "clrs", "-o", "net.txt"]) == 2
    assert "read-only" in capsys.readouterr().err and Path("net.txt").read_text("utf-8") == EDGES


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_one_line():
    with open("/dev/full", "wb") as full:
        done = flowscope("trace", "clrs", stdout=full)
    assert done.returncode == 2 and done.stderr.count(b"\n") == 1 and b"No space" in done.stderr


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal")
def test_a_command_that_is_terminated_leaves_the_old_file_and_no_other():
    words = [sys.executable, "-m", "visualizer", "trace", "fifo-hard:n=2000", "-o", "net.txt"]
    with subprocess.Popen(words) as process:
        while process.poll() is None and not any(path.stat().st_size for path in Path().glob(".*.tmp")):
            time.sleep(0.01)
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert os.listdir() == ["net.txt"] and Path("net.txt").read_text("utf-8") == EDGES


def test_exhausted_memory_is_one_line(monkeypatch, capsys):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(Run, "start", exhausted)
    assert main(["run", "clrs"]) == 2
    assert capsys.readouterr().err == "flowscope: there is not enough memory\n"


def test_redirected_output_is_utf_8_under_any_code_page(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    assert "→" in flowscope("export", "clrs", "-o", "-", stdout=subprocess.PIPE).stdout.decode()


def test_a_trace_is_gzipped_by_its_name_and_is_read_in_utf_16():
    assert main(["trace", "clrs", "-o", "run.jsonl.gz"]) == 0
    text = gzip.decompress(Path("run.jsonl.gz").read_bytes()).decode()
    Path("wide.jsonl").write_text(text, encoding="utf-16")
    for name in ("run.jsonl.gz", "wide.jsonl"):
        assert list(load(name).run().events()) == list(load("clrs").run().events())


def test_a_trace_that_lacks_an_event_is_one_line(capsys):
    assert main(["run", str(INTAKE / "event-missing.jsonl")]) == 2
    error = capsys.readouterr().err
    assert error.count("\n") == 1 and "line 2: this phase event relies on an earlier event" in error


@pytest.mark.parametrize("terminal", [True, False])
def test_an_escape_sequence_reaches_a_pipe_but_no_terminal(terminal, monkeypatch, capsys):
    Path("net.txt").write_text("s,\x1b[2J,3\n\x1b[2J,t,4", encoding="utf-8")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    assert main(["convert", "net.txt", "--to", "csv", "-o", "-"]) == 0
    assert ("\\x1b[2J" if terminal else "\x1b[2J") in capsys.readouterr().out

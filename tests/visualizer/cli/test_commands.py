import json
import os
import subprocess
import sys

import pytest

from algorithms import algorithm_names
from visualizer.cli import COMMANDS, main

FLOWSCOPE = [sys.executable, "-m", "visualizer"]


def call(capsys, *words):
    status = main(words)
    return status, *capsys.readouterr()


def test_run_reports_the_flow_and_the_cut(capsys):
    status, out, _ = call(capsys, "run", "clrs", "-a", "lmes", "--check", "--json")
    report = json.loads(out)
    assert status == 0 and set(report) == {
        "algorithm",
        "status",
        "value",
        "flow",
        "cut",
        "steps",
        "events",
        "checks",
    }
    assert (report["algorithm"], report["status"], report["value"]) == ("lmes", "optimal", "23")
    assert report["flow"][2] == {"source": "v1", "target": "v3", "flow": "12"} and len(report["flow"]) == 9
    assert sorted(report["cut"]) == ["s", "v1", "v2", "v4"]
    assert report["steps"] == sum(report["events"].values()) < report["checks"]["evaluated"]


def test_a_failed_check_exits_1_and_until_exits_0(capsys):
    status, out, _ = call(capsys, "run", "clrs", "--fault", "relabel-too-high", "--check", "--json")
    report = json.loads(out)
    assert (status, report["status"]) == (1, "stopped")
    assert report["checks"]["violations"][0]["step"] == report["steps"]
    status, out, _ = call(capsys, "run", "clrs", "--until", "relabel", "--json")
    assert (status, json.loads(out)["status"], json.loads(out)["events"]["relabel"]) == (0, "stopped", 1)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("run nowhere.max", "nowhere.max"),
        ("run clrs -a quick", "quick"),
        ("run clrs -a mine.py", "mine.py: cannot be read"),
        ("run clrs -p k", "name=value"),
        ("run clrs -a lmes -p k=3", "a power of 2"),
        ("run clrs -p colour=red", "no parameter 'colour'"),
        ("run clrs --fault none", "no fault 'none'"),
        ("run leaky-pipes -a fifo", "olver-vegh or vegh"),
        ("view clrs", "needs a terminal"),
        ("clrs", "needs a terminal"),
        ("view -a fifo", "name a lesson"),
    ],
)
def test_bad_usage_exits_2_with_the_cause(capsys, words, cause):
    status, out, err = call(capsys, *words.split())
    assert (status, out) == (2, "") and cause in err


def test_list_names_everything(capsys):
    report = json.loads(call(capsys, "list", "--json")[1])
    assert [algorithm["name"] for algorithm in report["algorithms"]] == list(algorithm_names())
    assert sum("fault" in lesson for lesson in report["lessons"]) >= 2
    text = call(capsys, "list")[1]
    assert all(entry["name"] in text for entries in report.values() for entry in entries)


@pytest.mark.parametrize(
    "words", [["--help"], ["--version"], ["run", "clrs"], *([name, "-h"] for name in COMMANDS)]
)
def test_help_and_run_do_not_load_the_ui(words):
    done = subprocess.run([sys.executable, "-X", "importtime", *FLOWSCOPE[1:], *words], capture_output=True)
    assert done.returncode == 0 and (b"example" in done.stdout or not words[-1].startswith(("-h", "--h")))
    assert b" textual" not in done.stderr and b" networkx" not in done.stderr


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*FLOWSCOPE, "list"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.stderr == b""


def test_ctrl_c_ends_quietly(capsys, monkeypatch):
    def interrupted(args):
        raise KeyboardInterrupt

    monkeypatch.setattr("visualizer.cli.run.open_scenario", interrupted)
    assert call(capsys, "run", "clrs") == (130, "", "")


def test_runs_do_not_depend_on_the_hash_seed():
    script = (
        "from algorithms import algorithm_names, events; from scenarios.load import load\n"
        "for name in algorithm_names(): print(ascii(list(events(load('random:n=6').network, name))))"
    )
    outputs = {
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1

import shlex
import shutil
import sys
from pathlib import Path

import pytest

from scenarios.load import load
from tests.support import net
from visualizer.cli import main
from visualizer.debugger import hunt as hunting
from visualizer.debugger.program import ProgramHunt, input_text

SCRIPT = Path(__file__).parents[2] / "data" / "programs" / "contest_script.py"
PYTHON = shlex.join([sys.executable, "-S"])
needs_shell = pytest.mark.skipif(not shutil.which("sh") or not shutil.which("awk"), reason="needs sh and awk")


@pytest.fixture(autouse=True)
def brief(monkeypatch):
    monkeypatch.setattr(hunting, "_SECOND_LOOK", 0)


def test_a_right_program_passes(capsys):
    assert main(["hunt", "--program", f"{PYTHON} {SCRIPT}", "--tries", "4", "--timeout", "99"]) == 0
    assert "No check fails on 4 networks" in capsys.readouterr().err


@needs_shell
@pytest.mark.parametrize(
    ("script", "form", "said", "given"),
    [
        (
            "NR > 1 && $1 == 1 && $2 != 1 { x += $3 } END { print x + 0 }",
            "contest",
            "but the maximum flow has value",
            "3 2\n",
        ),
        ('$1 == "a" { exit 7 }', "dimacs", "It exited with status 7.", "p max 2 1\nn 1 s\nn 2 t\na "),
        ('END { print "none" }', "contest", "It prints no number.", "2 1\n"),
    ],
)
def test_a_find_is_shrunk_printed_as_input_and_saved(script, form, said, given, tmp_path, capsys):
    small = tmp_path / "small.toml"
    words = ["--input-format", form, "-o", str(small), "--timeout", "99", "--seconds", "9999"]
    assert main(["hunt", "--program", shlex.join(["awk", script]), *words]) == 1
    told = capsys.readouterr().err
    text = input_text(load(small).network, form)
    assert said in told and text in told and text.startswith(given)


@needs_shell
@pytest.mark.parametrize(
    ("script", "said"),
    [("sleep 30; echo 1", "has not ended"), ("yes", "has not ended"), ("kill -9 $$", "killed by SIGKILL")],
)
def test_time_outs_and_crashes_are_finds(script, said):
    hunt = ProgramHunt(shlex.join(["sh", "-c", script]), "contest", 99 if "kill" in script else 0.1)
    assert said in hunt.test(net("st 1")).violation.witness.message


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--program", "./no-such-program"], "no-such-program: cannot be run"),
        (["--program", "'"], "cannot be read"),
        (["--program", ""], "needs a command"),
        (["--program", "x", "-a", "fifo"], "takes no algorithm"),
        (["-a", "fifo", "--input-format", "dimacs"], "go with --program"),
        (["-a", "fifo", "--call", "f()"], "go with -a FILE.py"),
    ],
)
def test_bad_options_are_refused(words, said, capsys):
    assert main(["hunt", *words]) == 2
    assert said in capsys.readouterr().err

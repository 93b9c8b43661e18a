"""Completion scripts, tried in the shells themselves."""

import shutil
import subprocess

import pytest

from visualizer.cli import main

# Each prints the completions of the line in $LINE, given the script in the file `script`.
DRIVERS = {
    "bash": """source ./script; read -ra COMP_WORDS <<< "$LINE"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        $(complete -p flowscope | sed 's/.*-F \\([^ ]*\\).*/\\1/'); printf '%s\\n' "${COMPREPLY[@]}"
    """,
    "fish": 'function flowscope; end; source script; complete -C "$LINE" | string split -f1 \\t',
}
CASES = {
    "flowscope conv": "convert",
    "flowscope view two-p": "two-paths",
    "flowscope run road": "roads.csv",
    "flowscope run clrs --und": "--undirected",
    "flowscope run clrs -a enh": "enhanced-lmes",
    "flowscope compare clrs -a highe": "highest-label",
    "flowscope run clrs --fault overs": "overshoot-delta",
    "flowscope convert clrs --to graph": "graphml",
    "flowscope convert clrs -o road": "roads.csv",
}


def installed(shell):
    return pytest.param(shell, marks=pytest.mark.skipif(not shutil.which(shell), reason=f"needs {shell}"))


@pytest.fixture
def folder(shell, tmp_path, capsys):
    assert main(["completion", shell]) == 0
    (tmp_path / "script").write_text(capsys.readouterr().out, encoding="utf-8")
    (tmp_path / "roads.csv").touch()
    return tmp_path


@pytest.mark.parametrize("shell", [installed("bash"), installed("fish")])
def test_a_shell_completes(shell, folder):
    for line, word in CASES.items():
        command = [shell, "-c", DRIVERS[shell].replace("$LINE", line)]
        offered = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=60)
        assert word in offered.stdout.split(), (line, offered)


@pytest.mark.parametrize("shell", [installed("zsh")])
def test_zsh_accepts_its_script(shell, folder):
    assert "enhanced-lmes" in (folder / "script").read_text(encoding="utf-8")
    subprocess.run([shell, "-n", "script"], cwd=folder, check=True, timeout=60)

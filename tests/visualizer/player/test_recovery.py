"""The real program, ended from outside."""

import os
import signal
import sys

import pytest

from scenarios.load import load

terminal = pytest.importorskip("tests.support.terminal", reason="needs a pseudo-terminal")
FLOWSCOPE = [sys.executable, "-m", "visualizer"]
LEAVE_SCREEN = "\x1b[?1049l"


@pytest.fixture
def kept(tmp_path):
    """Lists the recovery copies."""
    return lambda: list((tmp_path / "flowscope").rglob("*.toml"))


def add_an_arc(screen):
    screen.expect("Editor")
    screen.send(b"as t 7\r\r")
    screen.expect("value 7")


def test_sigterm_keeps_the_work_restores_the_terminal_and_the_next_start_offers_it(kept, tmp_path):
    file = tmp_path / "week.toml"
    with terminal.Terminal([*FLOWSCOPE, "edit", str(file.with_suffix(""))], state=tmp_path) as screen:
        add_an_arc(screen)
        screen.process.terminate()
        screen.expect(LEAVE_SCREEN)
        assert screen.process.wait(30) == 128 + signal.SIGTERM and screen.is_restored()
    assert len(kept()) == 1 and not list(tmp_path.rglob("*.tmp"))
    with terminal.Terminal([*FLOWSCOPE, "clrs"], state=tmp_path) as screen:
        screen.expect("Recover week.toml")
        screen.send(b"\rq")
        screen.expect("There are unsaved changes")
        screen.send(b"\r\r")
        screen.expect(LEAVE_SCREEN)
        assert screen.process.wait(30) == 0
    assert load(file).network.arcs[0].capacity == 7 and not kept()


def test_a_terminal_that_closes_loses_no_work(kept, tmp_path):
    signal.signal(signal.SIGHUP, signal.SIG_DFL)  # under nohup the player would rightly ignore it too
    with terminal.Terminal([*FLOWSCOPE, "edit"], state=tmp_path) as screen:
        add_an_arc(screen)
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), screen.master)  # closes the terminal
        screen.process.send_signal(signal.SIGHUP)
        screen.process.wait(30)
    assert [load(copy).network.arcs[0].capacity for copy in kept()] == [7]


def test_ctrl_c_leaves_the_picker():
    with terminal.Terminal(FLOWSCOPE) as screen:
        screen.expect("choose a lesson")
        screen.send(b"\x03")
        screen.expect(LEAVE_SCREEN)
        assert screen.process.wait(30) == 0 and screen.is_restored()

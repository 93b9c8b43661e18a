"""The real program on a real terminal."""

import subprocess
import sys

import pytest

terminal = pytest.importorskip("tests.support.terminal", reason="needs a pseudo-terminal")
FLOWSCOPE = [sys.executable, "-m", "visualizer"]
END, LEAVE_SCREEN = b"\x1b[F", "\x1b[?1049l"


@pytest.mark.parametrize("key", [b"q", b"\x03"])
def test_quitting_restores_the_terminal(key):
    with terminal.Terminal([*FLOWSCOPE, "clrs"]) as screen:
        screen.expect("The textbook network")
        assert not screen.is_restored()
        screen.send(key)
        screen.expect(LEAVE_SCREEN)
        assert screen.process.wait(30) == 0 and screen.is_restored()


def test_a_network_comes_down_a_pipe_and_keys_from_the_terminal():
    with terminal.Terminal([*FLOWSCOPE, "view", "-"], stdin=subprocess.PIPE) as screen:
        screen.process.stdin.write(b"s a 5\na t 3\n")
        screen.process.stdin.close()
        screen.expect("3 nodes and 2 arcs")
        screen.send(END)
        screen.expect("Maximum flow 3")


def test_the_player_asks_for_an_ambiguous_source(tmp_path):
    file = tmp_path / "roads.csv"
    file.write_text("from,to,capacity\nnorth,hub,4\nsouth,hub,9\nhub,port,20\n", encoding="utf-8")
    with terminal.Terminal([*FLOWSCOPE, str(file)]) as screen:
        screen.expect("Which node is the source?")
        screen.send(b"south\r")
        if b"Which node is the sink" in screen.expect("port"):
            screen.send(b"port\r")
        screen.drain(0.5)
        screen.send(END)
        screen.expect("Maximum flow 9")


def test_the_player_asks_how_a_doubtful_column_is_to_be_read():
    with terminal.Terminal([*FLOWSCOPE, "view", "-"], stdin=subprocess.PIPE) as screen:
        screen.process.stdin.write(b"from,to,capacity,factor\ns,a,8,0.5\na,t,8,0.5\n")
        screen.process.stdin.close()
        screen.expect("How should this be read?")
        screen.send(b"as the gain\r")
        screen.expect("Olver")


def test_python_opens_the_player():
    script = "import algorithms, visualizer; visualizer.view(algorithms.Network.of([('s', 't', 4)]), 'dinic')"
    with terminal.Terminal([sys.executable, "-c", script]) as screen:
        screen.expect("Dinic")
        screen.send(END)
        screen.expect("Maximum flow 4")

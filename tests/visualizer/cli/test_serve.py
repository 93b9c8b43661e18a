import asyncio
import os
import re
import shlex
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path

import aiohttp
import pytest

from tests.visualizer.export.support import browser_page
from visualizer.cli import build_parser, main
from visualizer.cli.serve import view_arguments
from visualizer.cli.server import MOST_CPU_TIME, MOST_MEMORY, PlayerServer, command
from visualizer.export import extras

EDGES = "source,target,capacity\ns,middle,71\nmiddle,t,53\n"


@contextmanager
def server(*words, stdin=""):
    """A server of our own on loopback. Gives its port."""
    argv = [sys.executable, "-m", "visualizer", "serve", "--port", "0", *words]
    with subprocess.Popen(argv, stdin=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            process.stdin.write(stdin)
            process.stdin.close()
            line = next(line for line in process.stderr if line.startswith("Serving"))
            yield int(re.search(r"http://127\.0\.0\.1:(\d+)", line)[1])
        finally:
            process.terminate()


def without_styles(sent):
    return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", sent.decode(errors="replace"))


@contextmanager
def visit(port):
    """The page, and a function that waits for words to be sent to its terminal."""
    with browser_page(viewport={"width": 1280, "height": 720}) as (page, requests, errors):
        received = []
        page.on("websocket", lambda ws: ws.on("framereceived", lambda frame: received.append(frame)))

        def sees(words):
            deadline = time.monotonic() + 90
            while True:
                sent = b"".join(frame for frame in received if isinstance(frame, bytes))
                if words in without_styles(sent):
                    return received.clear()
                assert time.monotonic() < deadline, words
                page.wait_for_timeout(100)

        page.goto(f"http://127.0.0.1:{port}")
        yield page, sees
        assert all(url.startswith((f"http://127.0.0.1:{port}/", "data:")) for url in requests) and not errors


@pytest.mark.skipif(os.name == "nt", reason="POSIX quoting")
def test_arguments_reach_the_guest_player_as_they_were_given():
    odd = "-a b'; $(echo x) \"`.csv"
    given = build_parser(["serve"]).parse_args(
        [
            "serve",
            f"--source={odd}",
            "--sink=a",
            "--sink=b",
            "--column=gain=g",
            "-p",
            "k=4",
            "--ascii",
            "--",
            odd,
        ]
    )
    words = shlex.split(command(view_arguments(given)))
    taken = build_parser(["view"]).parse_args(words[words.index("view") :])
    assert (taken.sink, taken.column) == (("a", "b"), ["gain=g"])
    assert (taken.input, taken.source, taken.param, taken.ascii, taken.guest) == (
        odd,
        odd,
        ["k=4"],
        True,
        True,
    )


def test_a_piped_network_plays_in_the_browser():
    with server("-", "-a", "edmonds-karp", stdin=EDGES) as port, visit(port) as (page, sees):
        sees("0/71")
        page.keyboard.press("End")
        sees("53/71")
        page.keyboard.press("q")
        page.wait_for_selector("#ended", state="visible")


def converse(port, *turns):
    """Send each turn's keys as the page would, and wait for its words. This is quicker than a browser."""

    async def talk():
        async with asyncio.timeout(90), aiohttp.ClientSession() as client:
            websocket = await client.ws_connect(f"http://127.0.0.1:{port}/ws?width=120&height=40")
            for keys, words in turns:
                if keys:
                    await websocket.send_json(["stdin", keys])
                sent = b""
                while words not in without_styles(sent):
                    message = await websocket.receive()
                    assert not websocket.closed, words
                    sent += message.data if isinstance(message.data, bytes) else b""

    asyncio.run(talk())


def status(port, path, **headers):
    connection = HTTPConnection("127.0.0.1", port)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status


def test_a_visitor_cannot_open_save_or_run_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "served.csv").write_text(EDGES, encoding="utf-8")
    (tmp_path / "other.csv").write_text(EDGES.replace("71", "99"), encoding="utf-8")
    (tmp_path / "own.py").write_text("open('ran', 'w')", encoding="utf-8")
    refused, save, close = "cannot open, save or run files", "\x13", "\x03"
    turns = [("", "0/71"), (save, refused), ("r", "residual"), ("R", refused), ("r", "residual")]
    for key, heading, name in (("s", "Algorithm", "own.py:solve"), ("l", "choose a lesson", "other.csv")):
        turns += (key, heading), (name + "\r", "Nothing matches"), (close, "middle")
    turns += ("e", "new node"), (save, refused), ("p", "Edge list"), ("other.csv" + save, "the pasted text")
    with server("served.csv") as port:
        converse(port, *turns)
        assert status(port, "/other.csv") == 404
    assert sorted(path.name for path in tmp_path.iterdir()) == ["other.csv", "own.py", "served.csv"]


def test_without_input_the_lessons_are_offered():
    with server() as port:
        converse(port, ("", "choose a lesson"), ("\r", "Introduction"))


def test_other_sites_are_refused():
    with server("clrs") as port:
        assert status(port, "/") == status(port, "/", Host=f"localhost:{port}") == 200
        assert status(port, "/ws", Origin="http://elsewhere.invalid") == 403
        assert status(port, "/", Host="elsewhere.invalid") == 403


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="reads /proc")
@pytest.mark.parametrize("ending", ["the visitor leaves", "the server stops"])
def test_a_busy_player_is_limited_and_is_ended(ending, tmp_path):
    record = tmp_path / "pid"
    # In the player's place stands a process that never answers a request to quit.
    stuck = command([]).partition("exec ")[0] + f"echo $$ > {shlex.quote(str(record))}; exec sleep 60"

    async def until(holds):
        async with asyncio.timeout(20):
            while not holds():
                await asyncio.sleep(0.02)

    async def visit_once():
        ports = []
        serving = asyncio.create_task(PlayerServer(stuck, "127.0.0.1", 0, "").run(ports.append))
        await until(lambda: ports)
        async with aiohttp.ClientSession() as client:
            websocket = await client.ws_connect(f"http://127.0.0.1:{ports[0]}/ws")
            await until(lambda: record.exists() and record.read_text().strip())
            process = Path("/proc", record.read_text().strip())
            limits = (process / "limits").read_text()
            assert re.search(rf"cpu time +{MOST_CPU_TIME} ", limits)
            assert re.search(rf"data size +{MOST_MEMORY} ", limits)
            if ending == "the visitor leaves":
                await websocket.close()
            else:
                serving.cancel()
            await until(lambda: not process.exists())
        serving.cancel()
        await asyncio.wait([serving])

    asyncio.run(visit_once())


def test_mistakes_are_reported_before_serving(capsys, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "clrs", "--port", str(taken.getsockname()[1])]) == 2
    assert "it is in use" in capsys.readouterr().err
    assert main(["serve", "clrs", "-a", "nothing"]) == 2
    assert "no algorithm 'nothing'" in capsys.readouterr().err
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert main(["serve"]) == 2
    assert 'pip install ".[serve]"' in capsys.readouterr().err

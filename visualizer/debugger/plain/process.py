"""The parent's handle on a child process that runs the user's code."""

import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, Full, Queue
from typing import IO, Any

Reply = tuple[Any, ...]
SILENCE = 20.0  # seconds that the parent waits for a reply before it ends the child
_POLL = 0.01
_LAST = ("plan", "generator", "end", "halt")
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]); from visualizer.debugger.plain.child import main; "
    "del sys.path[0]; main()"
)


class Child:
    """One child process. It serves one request at a time, and ends when this object is dropped."""

    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.busy = False
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[3])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            # A fixed hash seed makes runs repeatable, and nothing may open a window.
            env={**os.environ, "PYTHONHASHSEED": "0", "MPLBACKEND": "Agg"},
        )
        # The queue is bounded, so a child that runs ahead of the player is made to wait.
        self._replies: Queue[Reply | None] = Queue(1000)
        closed = threading.Event()
        reader = threading.Thread(
            target=_read, args=(self._process.stdout, self._replies, closed), daemon=True
        )
        reader.start()
        self.close = weakref.finalize(self, _close, self._process, self._errors, closed, reader, os.getpid())
        self._send((file, text))

    @property
    def ready(self) -> bool:
        return not self.busy and self.close.alive and self._process.poll() is None

    def ask(self, *request: object) -> Iterator[Reply | None]:
        """The replies to a request, with None while there is none yet. A child that dies gives a halt."""
        self.busy = True
        self._send(request)
        waited = 0.0
        while self.busy:
            try:
                reply = self._replies.get(timeout=_POLL)
            except Empty:
                waited += _POLL
                if waited < SILENCE:
                    yield None
                    continue
                reply = self._ended(f"nothing happened for {SILENCE:g} seconds, so the code was stopped.")
            waited = 0.0
            reply = reply or self._ended("")
            self.busy = reply[0] not in _LAST
            yield reply

    def skip_rest(self) -> None:
        """Drop the remaining replies if they come at once, which is quicker than starting another child."""
        with suppress(Empty):
            for _ in range(500):
                if not self.busy or (reply := self._replies.get(timeout=3 * _POLL)) is None:
                    return
                self.busy = reply[0] not in _LAST

    def _send(self, message: object) -> None:
        assert self._process.stdin
        with suppress(OSError):  # a dead child is reported when its reply is due
            self._process.stdin.write(pickle.dumps(message))
            self._process.stdin.flush()

    def _ended(self, why: str) -> Reply:
        if why:
            self._process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._errors.seek(max(0, self._errors.seek(0, os.SEEK_END) - 20_000))
        said = self._errors.read().decode(errors="replace")
        line = re.search(rf'File "{re.escape(self.file)}", line (\d+)', said)
        status = self._process.returncode
        self.close()
        last = said.strip().rpartition("\n")[2][:200] if status == 1 else ""
        return (
            "halt",
            line and int(line[1]),
            why or f"the Python process {how_it_ended(status)}. {last}".strip(),
        )


def how_it_ended(status: int | None) -> str:
    """A process's exit status in words."""
    with suppress(ValueError):
        if status and status < 0:
            return f"was killed by {signal.Signals(-status).name}"
    return f"exited with status {status}"


def _read(pipe: IO[bytes], replies: "Queue[Reply | None]", closed: threading.Event) -> None:
    reply: Reply | None = ()
    with pipe:
        while reply is not None and not closed.is_set():
            try:
                reply = pickle.load(pipe)
            except Exception:  # the child has died, perhaps in the middle of a reply
                reply = None
            while not closed.is_set():
                with suppress(Full):
                    replies.put(reply, timeout=0.1)
                    break


def _close(
    process: "subprocess.Popen[bytes]",
    errors: IO[bytes],
    closed: threading.Event,
    reader: threading.Thread,
    pid: int,
) -> None:
    if pid != os.getpid():
        return  # this is a forked copy, and the child is not its own
    closed.set()
    process.kill()
    process.wait()
    for file in (process.stdin, errors):
        with suppress(OSError):
            assert file
            file.close()
    if reader is not threading.current_thread():
        reader.join(0.02)

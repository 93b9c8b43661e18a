"""Stopping a user's code when it runs on and on, and saying at which of its lines it went wrong."""

import inspect
import sys
from dis import get_instructions
from functools import lru_cache
from time import monotonic
from traceback import walk_tb
from types import CodeType, FrameType
from typing import Any

from algorithms.core.network import Network


def base_name(file: str) -> str:
    """The last part of a path."""
    return file.replace("\\", "/").rpartition("/")[2]


def blame(error: BaseException, file: str) -> tuple[int, str]:
    """The deepest line of the user's file that the error passed through, and a sentence about it."""
    lines = [line for frame, line in walk_tb(error.__traceback__) if frame.f_code.co_filename == file]
    line = lines[-1] if lines else 0
    what = str(error) if isinstance(error, Stalled) else f"{type(error).__name__}: {error}".removesuffix(": ")
    return line, f"{base_name(file)}{f', line {line}' if line else ''}: {what:.300}"


class Stalled(BaseException):
    """Not an Exception, so that the user's own handlers let it pass."""


class Watchdog:
    """Interrupts code that runs on and on. It counts lines, so a busy machine does not change the verdict.

    The clock is only for loops whose few lines are slow.
    """

    SECONDS = 20
    _LIBRARIES = (
        "<frozen",
        inspect.__file__.removesuffix("inspect.py"),
        __file__[: -len("own/watchdog.py")],
    )

    def __init__(self, network: Network | None = None) -> None:
        self.allowed = 300_000 + 100 * network.n * len(network.arcs) if network else 5_000_000

    def __enter__(self) -> None:
        self.left, self.deadline = self.allowed, monotonic() + self.SECONDS
        self.debugger = sys.gettrace()
        if not _is_stepping(self.debugger):
            sys.settrace(self._call)

    def __exit__(self, *_: object) -> None:
        sys.settrace(self.debugger)

    def _call(self, frame: FrameType, *_: object) -> Any:
        file = frame.f_code.co_filename
        if file.startswith(self._LIBRARIES) or "site-packages" in file:
            return None
        if _spins(frame.f_code):
            frame.f_trace_opcodes = True
        return self._line

    def _line(self, *_: object) -> Any:
        self.left -= 1
        if self.left < 0:
            raise Stalled(f"{self.allowed:,} lines ran without a yield; this looks like an endless loop.")
        if monotonic() > self.deadline:
            raise Stalled(f"{self.SECONDS} seconds passed without a yield; this looks like an endless loop.")
        return self._line


@lru_cache(maxsize=256)
def _spins(code: CodeType) -> bool:
    """`while True: pass` is one instruction that jumps to itself, and Python 3.11 reports no line for it."""
    return any(i.opname == "JUMP_BACKWARD" and i.argval == i.offset for i in get_instructions(code))


def _is_stepping(tracer: object) -> bool:
    """Someone stepping through their code in a Python debugger keeps it."""
    return tracer is not None and any(name in repr(tracer).lower() for name in ("pdb", "pydev"))

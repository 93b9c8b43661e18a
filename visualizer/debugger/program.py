"""Judging a program in any language by the value that it prints."""

import os
import shlex
import signal
import subprocess
import tempfile
import threading
from contextlib import suppress
from time import monotonic
from typing import IO

from algorithms.core.checks import Check, Violation, Witness
from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.numbers import Num, exact, short
from algorithms.core.run import COMPLETES
from algorithms.own.quantities import maximum_value
from visualizer.debugger.hunt import Find, Search
from visualizer.debugger.plain.process import how_it_ended
from visualizer.debugger.plain.tracer import last_number

FORMATS = ("contest", "dimacs")
RIGHT_VALUE = Check(
    "right-value", "any program", "The answer is the value of a maximum flow.", lambda *_: None
)
IN_TIME = Check("in-time", "any program", "The program ends within its time limit.", lambda *_: None)
_TAIL = 10_000  # bytes kept from the end of each output


def input_text(network: Network, form: str) -> str:
    """The network as the program reads it. Its source is the first node, and its sink the last."""
    n, m = network.n, len(network.arcs)
    arcs = [f"{v + 1} {w + 1} {exact(u or 0)}" for v, w, u, _ in network.arcs]
    if form == "dimacs":
        return "\n".join([f"p max {n} {m}", "n 1 s", f"n {n} t", *(f"a {arc}" for arc in arcs), ""])
    return "\n".join([f"{n} {m}", *arcs, ""])


def failure(network: Network, check: Check, message: str) -> Find:
    """A find in something that shows no steps."""
    return Find(network, 0, Violation(0, check, Witness(message)))


def judge_value(network: Network, value: Num, verb: str) -> Find | None:
    """A find if the value is not the maximum."""
    best = maximum_value(network)
    said = f"It {verb} {short(value, 30)}, but the maximum flow has value {short(best, 30)}."
    return None if value == best else failure(network, RIGHT_VALUE, said)


class ProgramHunt(Search):
    """The search for a network on which a command prints a wrong value, crashes or runs out of time."""

    def __init__(self, command: str, form: str, timeout: float) -> None:
        super().__init__(self._run)
        try:
            self.words = shlex.split(command, posix=os.name != "nt")
        except ValueError as error:
            raise InputError(f"the command {command!r} cannot be read: {error}") from None
        if not self.words:
            raise InputError("--program needs a command, such as ./a.out")
        self.form, self.timeout = form, timeout
        self._slowest = 0.0  # of the runs that ended
        self._first_find: Find | None = None

    def search(self, seed: int, tries: int, seconds: float = float("inf")) -> Find | None:
        best = super().search(seed, tries, seconds)
        if best and best.violation and best.violation.check is IN_TIME:
            self.best = None  # shrinking used a shorter limit, so try the result with the whole one
            self.best = self._run(best.network) or self._first_find
        return self.best

    def _run(self, network: Network) -> Find | None:
        limit = self.timeout
        if self.best and self._slowest:
            limit = min(limit, max(0.1, 5 * self._slowest))
        begun = monotonic()
        status, printed, errors = self._execute(input_text(network, self.form), limit)
        if status is None:
            find = failure(network, IN_TIME, f"It has not ended after {self.timeout:g} seconds.")
            self._first_find = self._first_find or find
            return find
        self._slowest = max(self._slowest, monotonic() - begun)
        if status:
            said = errors.strip().rpartition("\n")[2][:200]
            return failure(network, COMPLETES, f"It {how_it_ended(status)}. {said}".strip())
        if (value := last_number(printed)) is None:
            return failure(network, COMPLETES, "It prints no number.")
        return judge_value(network, value, "prints")

    def _execute(self, text: str, limit: float) -> tuple[int | None, str, str]:
        """The exit status, which is None after a time-out, and the ends of the two outputs."""
        with tempfile.TemporaryFile() as given:
            given.write(text.encode())
            given.seek(0)
            try:
                # In a session of its own, the program can be ended together with any that it starts.
                process = subprocess.Popen(
                    self.words,
                    stdin=given,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    start_new_session=True,
                )
            except OSError as error:
                raise InputError(f"cannot be run: {error.strerror}", self.words[0]) from None
        tails = bytearray(), bytearray()
        readers = [
            threading.Thread(target=_keep_tail, args=pair, daemon=True)
            for pair in zip((process.stdout, process.stderr), tails, strict=True)
        ]
        status = None
        try:
            for reader in readers:
                reader.start()
            with suppress(subprocess.TimeoutExpired):
                status = process.wait(limit)
        finally:
            with suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()
            process.wait()
        for reader in readers:
            reader.join(self.timeout)
        return status, tails[0].decode(errors="replace"), tails[1].decode(errors="replace")


def _keep_tail(pipe: IO[bytes], tail: bytearray) -> None:
    """A program that prints for ever must not fill the memory."""
    with pipe:
        while piece := pipe.read(1 << 16):
            tail[:] = (tail + piece)[-_TAIL:]

"""Long work that a screen can wait for a little at a time, and can stop waiting for."""

from collections.abc import Callable, Generator
from threading import Thread
from typing import Generic, TypeVar

T = TypeVar("T")
Work = Generator[str, None, T]  # yields reports of its progress, and returns its result
_GLANCE = 0.005  # seconds of waiting for a thread between two reports


def outcome(work: Work[T]) -> T:
    """Do the work to its end, however long that takes."""
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result


class Background(Generic[T]):
    """A call that runs in a thread. The program can exit without waiting for it."""

    def __init__(self, call: Callable[[], T]) -> None:
        self._error: BaseException | None = None
        self._thread = Thread(target=self._run, args=(call,), daemon=True)
        self._thread.start()

    def _run(self, call: Callable[[], T]) -> None:
        try:
            self._result = call()
        except BaseException as error:
            self._error = error

    def wait(self, seconds: float | None) -> bool:
        """Whether the call has ended within that time."""
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def result(self) -> T:
        """Return what the call returned, or raise what it raised."""
        self._thread.join()
        if self._error:
            raise self._error
        return self._result


def in_background(call: Callable[[], T], report: str) -> Work[T]:
    """Make a call that cannot report its own progress. If the work is cancelled, its result is dropped."""
    background = Background(call)
    while not background.wait(_GLANCE):
        yield report
    return background.result()

"""Ending in good order when the terminal closes or the process is told to stop."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_PATIENCE = 3  # seconds, after which the program ends even if a step or a dead terminal holds it up
# Turn off mouse, focus, paste and key reports, leave the alternate screen, and show the cursor.
_RESET = (
    b"\x1b[?1000l\x1b[?1003l\x1b[?1015l\x1b[?1006l\x1b[?1004l\x1b[?2004l\x1b[<u\x1b[?7h\x1b[?1049l\x1b[?25h"
)


@contextmanager
def on_termination(stop: Callable[[], None]) -> Iterator[list[int]]:
    """Call `stop` at the first SIGHUP or SIGTERM. The list that this gives holds the signal, if one came."""
    received: list[int] = []
    restore = _terminal_restorer()

    def give_up() -> None:
        restore()
        os._exit(128 + received[0])

    timer = threading.Timer(_PATIENCE, give_up)
    timer.daemon = True

    def handle(number: int, frame: object) -> None:
        if not received:
            received.append(number)
            try:
                stop()
            finally:
                timer.start()

    names = ("SIGHUP", "SIGTERM") if threading.current_thread() is threading.main_thread() else ()
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    before = {n: signal.signal(n, handle) for n in numbers if signal.getsignal(n) == signal.SIG_DFL}
    try:
        yield received
    finally:
        timer.cancel()
        for number, handler in before.items():
            signal.signal(number, handler)


def _terminal_restorer() -> Callable[[], None]:
    if sys.platform == "win32" or not os.isatty(0):
        return lambda: None
    import termios

    modes = termios.tcgetattr(0)

    def restore() -> None:
        with suppress(OSError, termios.error):
            termios.tcsetattr(0, termios.TCSANOW, modes)
            os.write(2, _RESET)

    return restore

"""Opening the application on a terminal."""

import os
import sys
from collections.abc import Callable

from algorithms.core.errors import InputError
from scenarios.scenario import Scenario
from visualizer.player.app import Flowscope
from visualizer.player.screen import Player

Begin = Callable[[Flowscope], object]


def start(begin: Begin, theme: str | None = None, ascii: bool = False, guest: bool = False) -> None:
    if not guest:  # a served player talks to its server, not to a terminal
        _claim_terminal()
    app = Flowscope(begin, theme, ascii, guest)
    app.run()
    print(*dict.fromkeys(app.errors), sep="\n", end="", file=sys.stderr)


def _claim_terminal() -> None:
    """Take keys from the terminal even if the network came down a pipe."""
    refusal = InputError(
        "the player needs a terminal; without one, use `flowscope run INPUT`, "
        "`flowscope export INPUT -o FILE` or `flowscope serve INPUT`"
    )
    if not (sys.stdout.isatty() and sys.stderr.isatty()):
        raise refusal
    if not sys.stdin.isatty():
        try:
            terminal = os.open("CONIN$" if os.name == "nt" else os.ttyname(sys.stdout.fileno()), os.O_RDWR)
        except OSError:
            raise refusal from None
        os.dup2(terminal, 0)


def pick_lesson(app: Flowscope) -> None:
    from scenarios.course import lesson
    from visualizer.player.picker import Picker

    app.push_screen(
        Picker("Esc quits", "clrs"), lambda name: app.show(Player(lesson(name))) if name else app.exit()
    )


def compare(first: Scenario, second: Scenario, theme: str | None = None, ascii: bool = False) -> None:
    from visualizer.player.side_by_side import SideBySide

    screen = SideBySide(first, second)
    start(lambda app: app.show(screen), theme, ascii)

"""Opening the application on a terminal."""

import asyncio
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from algorithms.core.errors import InputError
from scenarios.scenario import Scenario
from visualizer.player import recovery
from visualizer.player.app import Flowscope
from visualizer.player.document import Document
from visualizer.player.screen import Player
from visualizer.player.signals import on_termination
from visualizer.text.rows import span

Begin = Callable[[Flowscope], object]


def start(begin: Begin, theme: str | None = None, ascii: bool = False, guest: bool = False) -> None:
    """Run the application until the user quits. `begin` opens its first screen."""
    sys.setswitchinterval(0.001)  # so that a key seldom waits for the thread that computes a long step
    if guest:  # a served player talks to its server, not to a terminal, and keeps no files
        app = Flowscope(begin, theme, ascii, guest)
        app.run()
        _print_errors(app)
    else:
        _claim_terminal()
        _Visit(begin, theme, ascii).run()


def _print_errors(app: Flowscope) -> None:
    print(*dict.fromkeys(app.errors), sep="\n", end="", file=sys.stderr)


class _Visit:
    """One run on a terminal, which offers the work that the last one left and keeps its own."""

    def __init__(self, begin: Begin, theme: str | None, ascii: bool) -> None:
        self.begin, self.app = begin, Flowscope(self._offer_copies, theme, ascii)
        self.loop: asyncio.AbstractEventLoop | None = None
        self.recovered: recovery.Copy | None = None
        self.farewell = ""

    def run(self) -> None:
        with on_termination(self._stop) as signals:
            try:
                self.app.run()
            finally:
                if self.app.return_code != 0 and not signals:  # a crash
                    self._keep_unsaved()
        if self.recovered and not self.farewell:  # it has been saved, or discarded after a question
            self.recovered.discard()
        with suppress(OSError):  # the terminal may be gone
            _print_errors(self.app)
            print(self.farewell, end="", file=sys.stderr, flush=True)
        if signals:
            raise SystemExit(128 + signals[0])

    def _stop(self) -> None:
        self._keep_unsaved()
        if self.loop:
            self.loop.call_soon_threadsafe(self.app.exit)

    def _keep_unsaved(self) -> None:
        player = self.app.shown
        if isinstance(player, Player) and player.document.unsaved:
            try:
                path = recovery.keep(player.document.scenario, player.document.file)
            except (OSError, InputError) as error:
                self.farewell = f"flowscope: the unsaved changes could not be kept: {error}\n"
                return
            self.farewell = (
                f"flowscope: the unsaved changes are in {path}, and are offered at the next start\n"
            )
            if self.recovered:
                self.recovered.discard()

    def _offer_copies(self, app: Flowscope) -> None:
        self.loop, copies = asyncio.get_running_loop(), recovery.copies()
        if not copies:
            self.begin(app)
            return
        from visualizer.player.dialogs import Choose, Item

        def chosen(answer: recovery.Copy | str | None) -> None:
            if isinstance(answer, recovery.Copy):
                self.recovered, player = answer, Player(answer.scenario, file=answer.file)
                player.document.recovered, player.document.stamp = True, None  # the file may have changed
                app.show(player)
                return
            for copy in copies if answer == "discard" else ():
                copy.discard()
            self.begin(app)

        def named(copy: recovery.Copy) -> str:
            return os.path.basename(copy.file) or copy.scenario.title or "a network"

        items = [
            Item(f"Recover {named(copy)}, as it was on {copy.kept:%d %B at %H:%M}", copy) for copy in copies
        ]
        items += Item("Ask again next time", "later"), Item("Discard the unsaved changes", "discard")
        app.push_screen(
            Choose("Flowscope was closed with unsaved changes", items, hint="Esc leaves them"), chosen
        )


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
    """Open the picker, and then what is chosen in it."""
    from visualizer.player.dialogs import Page, wait_for
    from visualizer.player.picker import opened, picker

    def chosen(choice: str | Path | None) -> None:
        if choice is None:
            app.exit()
        else:
            wait_for(app, f"Reading {choice}", lambda: opened(choice), read)

    def read(result: Callable[[], Document] | None) -> None:
        if result is None:
            pick_lesson(app)
            return
        try:
            document = result()
            app.show(Player(document.scenario, document.reopen, document.file))
        except InputError as error:
            app.push_screen(Page("It cannot be opened", [[span(str(error))]]), lambda _: pick_lesson(app))

    app.push_screen(picker("Esc quits", guest=app.guest), chosen)


def compare(first: Scenario, second: Scenario, theme: str | None = None, ascii: bool = False) -> None:
    """Play two runs side by side until the user quits."""
    from visualizer.player.side_by_side import SideBySide

    screen = SideBySide(first, second)
    start(lambda app: app.show(screen), theme, ascii)

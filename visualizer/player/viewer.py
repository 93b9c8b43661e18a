"""The player's first layer: moving through a run and choosing what to look at."""

from textual import events
from textual.timer import Timer

from algorithms.core.errors import InputError
from algorithms.core.network import Pair
from visualizer.drawing.legend import legend
from visualizer.ink import Row, Span
from visualizer.panels.sheet import Command
from visualizer.player import bars, moves
from visualizer.player.actions import BY_KEY, GROUPS, HOST_ONLY, Action
from visualizer.player.dialogs import Ask, Choose, Item, Page
from visualizer.player.frame import Frame, compose
from visualizer.player.session import READ_AHEAD, Session, Task
from visualizer.player.stage import FrameScreen
from visualizer.rows import flow, span

SPEEDS = (0.5, 1, 2, 4, 8, 15, 30, 120, 1000)  # steps a second


class Viewer(FrameScreen):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.pace = SPEEDS.index(2)
        self._player: Timer | None = None

    def picture(self, width: int, height: int) -> Frame:
        return compose(self.session, width, height)

    def say(self, message: str) -> None:
        self.session.message = message

    def action_for(self, key: str) -> Action | None:
        return BY_KEY.get(key)

    def on_mount(self) -> None:
        self.session.timeline.record(READ_AHEAD, seconds=0.004)
        self.set_interval(0.05, self._read_ahead)

    def on_screen_suspend(self) -> None:
        self.pause()

    def _read_ahead(self) -> None:
        session, timeline = self.session, self.session.timeline
        if self.job or not self.is_active:
            return
        if not timeline.finished and len(timeline.events) < READ_AHEAD:
            timeline.record(READ_AHEAD, seconds=0.015)
            self.redraw()
        for watch in session.watches:
            if len(timeline.events) - watch.upto > 0 and not session.speed:
                self.perform(Command("replot"))

    # Moving

    def perform(self, command: Command) -> None:
        if command.action in ("step", "mark", "seek", "end", "over", "out", "resume", "back"):
            self.pause()
        super().perform(command)

    def do_say(self, message: str) -> None:
        self.say(message)

    def do_step(self, direction: int) -> None:
        moves.step(self.session, direction)

    def do_mark(self, direction: int) -> Task:
        return moves.to_mark(self.session, direction)

    def do_seek(self, step: int) -> Task:
        return moves.go_to(self.session, step)

    def do_end(self) -> Task:
        return moves.to_end(self.session)

    def do_over(self, direction: int) -> Task:
        return moves.step_over(self.session, direction)

    def do_out(self) -> Task:
        return moves.step_over(self.session, 1, out=True)

    def do_open_fold(self) -> None:
        moves.open_fold(self.session)

    def do_folding(self) -> None:
        session = self.session
        session.folding, session.opened, session.fold = not session.folding, [], None
        self.say("Repeated rounds are folded." if session.folding else "Every round is shown.")

    def do_replot(self) -> Task:
        for watch in self.session.watches:
            yield from moves.sample(self.session, watch)

    def do_go_to(self) -> None:
        def read(text: str) -> Command:
            digits = text.replace(",", "").replace("_", "")
            if not (digits.isascii() and digits.isdigit() and len(digits) < 12):
                raise InputError("Write a step's number, such as 12.")
            return Command("seek", (int(digits),))

        self.ask(Ask("Go to step", "Step 0 is the network before the run.", read))

    def ask(self, dialog: Ask[Command] | Choose) -> None:
        """Open a dialog whose answer is a command."""
        self.app.push_screen(dialog, lambda command: self.perform(command) if command else None)

    # Playing

    def do_play(self) -> None:
        timeline = self.session.timeline
        if self.session.speed:
            self.pause()
            return
        if timeline.at_end:
            self.session.seek(0)
        self._start()

    def do_speed(self, change: int) -> None:
        self.pace = max(0, min(len(SPEEDS) - 1, self.pace + change))
        if self.session.speed:
            self._start()
        else:
            self.say(f"Play at {SPEEDS[self.pace]:g} steps a second.")

    def pause(self) -> None:
        self.session.speed = None
        if self._player:
            self._player.stop()
            self._player = None

    def _start(self) -> None:
        self.pause()
        self.session.speed = SPEEDS[self.pace]
        self._player = self.set_interval(1 / min(30, SPEEDS[self.pace]), self._tick)

    def advance(self) -> bool:
        """One step of play, unless something has to be asked first."""
        moves.step(self.session, 1)
        return True

    def _tick(self) -> None:
        session, timeline = self.session, self.session.timeline
        for _ in range(max(1, int(session.speed or 0) // 30) if session.speed else 0):
            if not self.advance():
                self.pause()
                break
            self.say(moves.stop_reason(session, timeline.step, timeline.state))
            if session.message or timeline.at_end:
                self.pause()
                break
        self.redraw()

    # Looking

    def do_residual(self) -> None:
        self.session.lens = self.session.lens._replace(residual=not self.session.lens.residual)

    def do_units(self) -> None:
        session = self.session
        if units := session.timeline.scene.algorithm.display.scaled_units:
            session.lens = session.lens._replace(scaled=not session.lens.scaled)
            self.say(f"Showing {units}." if session.lens.scaled else "Showing plain quantities.")
        else:
            session.lens = session.lens._replace(scaled=False)
            self.say("This algorithm has no scaled units.")

    def do_panel(self, title: str | None) -> None:
        self.session.show(title)

    def do_next_panel(self, direction: int) -> None:
        session = self.session
        tabs = [None, *session.tabs()]
        here = tabs.index(session.panel) if session.panel in tabs else 0
        session.show(tabs[(here + direction) % len(tabs)])

    def do_maximise(self, title: str | None = None) -> None:
        if title:
            self.session.show(title)
        self.session.maximised = not self.session.maximised

    def do_scroll(self, rows: int, title: str | None = None) -> None:
        session, shown = self.session, self.frame.panels
        title = title or (session.panel if session.panel in shown else next(iter(shown), None))
        if title == "Log":
            session.seek(session.timeline.step + rows)
        elif title in shown:
            top = shown[title][1]
            pending = session.scroll.get(title, top) if self._stale else top
            session.scroll[title] = max(0, pending + rows)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._wheel(event, 2)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._wheel(event, -2)

    def _wheel(self, event: events.MouseEvent, rows: int) -> None:
        for title, (box, _) in self.frame.panels.items():
            if box.holds(event.screen_x, event.screen_y):
                self.perform(Command("scroll", (rows, title)))

    def do_light(self, path: tuple[Pair, ...]) -> None:
        self.session.path = () if self.session.path == path else path

    def do_network(self) -> None:
        self.session.outer = not self.session.outer
        if len(self.session.networks()) == 1:
            self.say("There is no derived network beside this one now.")

    def do_printed(self) -> None:
        session = self.session
        if any(line.printed or line.reason for line in session.timeline.scene.algorithm.code):
            session.printed = not session.printed
            session.show("Code")
        else:
            self.say("No line of this pseudo-code departs from its paper.")

    def do_back(self) -> None:
        session = self.session
        if session.maximised:
            session.maximised = False
        elif session.chosen or session.path:
            session.chosen, session.path = None, ()
        else:
            session.show(None)

    def do_story(self) -> None:
        paragraphs = [*bars.story(self.session), bars.notice(self.session)]
        for _, check, witness in self.session.timeline.violations_at(self.session.timeline.step)[1:]:
            paragraphs.append([span(f"✗ {check.name}: {witness.message} ", "bad"), span(check.statement)])
        rows = [row for paragraph in paragraphs if paragraph for row in ([], paragraph)]
        self.app.push_screen(Page(f"Step {self.session.timeline.step:,}", rows[1:]))

    def offered(self, actions: tuple[Action, ...]) -> list[Action]:
        return [action for action in actions if not (self.host.guest and action.command.action in HOST_ONLY)]

    def do_help(self) -> None:
        session = self.session
        entries = legend(session.states()[session.front()], session.lens)
        marks = ("● this step", "• phase", "◆ caption", "▼ bookmark", "✗ failed check")
        rows: list[Row] = [
            [span("The network", "heading", True)],
            *flow(entries, min(90, self.size.width - 10), 3),
        ]
        rows += [[], [span("The scrub bar", "heading", True)], [span("   ".join(marks))]]
        for group, actions in GROUPS.items():
            rows += [[], [span(group, "heading", True)], *map(described, self.offered(actions))]
        self.app.push_screen(Page("Help", rows))

    def do_palette(self) -> None:
        actions = [action for group in GROUPS.values() for action in self.offered(group)]
        items = [Item(action.meaning, action.command, described(action)) for action in actions]
        for title in self.session.tabs():
            said = f"Show the panel {title}"
            items.append(Item(said, Command("panel", (title,)), [Span(" " * 11), span(said)], title))
        self.ask(Choose("Actions", items))


def described(action: Action) -> Row:
    return [span(f"{action.shown:>9}  ", "current", True), span(action.meaning)]

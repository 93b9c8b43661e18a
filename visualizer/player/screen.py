"""The player's screen, which holds a document, a session, the playback and one mode."""

from collections.abc import Callable, Mapping, Sequence
from time import perf_counter
from typing import TYPE_CHECKING

from textual import events

from scenarios.files import refuse_to_overwrite
from scenarios.scenario import Scenario
from visualizer.frame import moves, words
from visualizer.frame.keys import HOST_ONLY, Action, Command
from visualizer.frame.regions import Frame
from visualizer.frame.session import READ_AHEAD, Session, Task
from visualizer.player.document import Document
from visualizer.player.frame_screen import FrameScreen, Handler
from visualizer.player.modes.mode import Mode, Watch
from visualizer.player.motion import Motion
from visualizer.timeline import Work

if TYPE_CHECKING:
    from visualizer.player.dialogs import Ask, Choose

_IDLE_SLICE = 0.015  # seconds of work that nobody waits for


class Player(FrameScreen):
    """The commands, the dialogs and the other modes are imported after the first frame, to show it sooner."""

    def __init__(
        self,
        scenario: Scenario,
        reopen: Callable[[], Scenario] | None = None,
        file: str = "",
        until: str | None = None,
        editing: bool = False,
        view: str | None = None,
        result: str = "",
    ) -> None:
        """`reopen` and `file` are as for Document. `until` is a breakpoint to run to.

        `result` is a result of the paper, on which the Checks panel opens.
        """
        super().__init__()
        self.document = Document(scenario, reopen, file)
        self.session = Session(scenario, lazy=True)
        self.mode: Mode = Watch(self)
        if editing:
            from visualizer.player.modes.edit import Edit

            self.mode = Edit(self)
        self.check_output: Callable[[str], None] = refuse_to_overwrite  # raises if an export may not go there
        self.motion = Motion(self.after, self.redraw)
        self._plotting: Task | None = None  # brings the watches up to date while the player is idle
        self.session.show_view(view, keep=True)
        if until:
            self.session.breakpoints.append(self.session.breakpoint(until))
        if scenario.prepared and not scenario.prepared.recorded:
            self.session.show("Code")
        if result:
            self.session.result = result
            self.session.show("Checks")
        elif not (editing or view):
            self.introduce()

    def introduce(self) -> None:
        """Show the chapter's introduction if this is its first lesson."""
        if words.opens_chapter(self.session.scenario) and not self.mode.editing:
            self.session.show(None)
            self.session.showing = "introduction"

    @property
    def commands(self) -> Mapping[str, Handler]:
        from visualizer.player.commands import COMMANDS

        return COMMANDS

    @property
    def sessions(self) -> Sequence[Session]:
        return (self.session,)

    def picture(self, width: int, height: int) -> Frame:
        self.session.speed = self.playback.speed if self.playback.playing else None
        self.motion.update(self.session, self.app.animation_level != "none")
        return self.mode.frame(width, height)

    def say(self, message: str) -> None:
        self.session.message = message

    def action_for(self, key: str) -> Action | None:
        return self.mode.keys.get(key)

    def typing(self, event: events.Key) -> bool:
        self.motion.finish()
        return self.mode.type_key(event.key, event.character if event.is_printable else None)

    def perform(self, command: Command) -> None:
        self.motion.finish()
        if command.action in self.mode.ended_by:
            self.leave_mode()
        super().perform(command)

    def advance(self) -> Work[bool]:
        if not (yield from self.mode.advance()):
            return False
        timeline = self.session.timeline
        self.say(moves.stop_reason(self.session, timeline.step, timeline.state))
        return not (self.session.message or timeline.at_end)

    def offered(self, actions: Sequence[Action]) -> list[Action]:
        """Those of the actions that this user may take."""
        return [action for action in actions if not (self.host.guest and action.command.action in HOST_ONLY)]

    def ask(self, dialog: "Ask[Command] | Choose") -> None:
        """Open a dialog whose answer is a command."""
        self.app.push_screen(dialog, lambda command: self.perform(command) if command else None)

    def leave_mode(self) -> None:
        """Leave the mode that the player is in."""
        self.mode.leave()
        self.mode = Watch(self)

    def toggle(self, mode: type[Mode]) -> None:
        """Enter that mode, or leave it if the player is in it."""
        entering = not isinstance(self.mode, mode)
        self.playback.pause()
        self.leave_mode()
        if entering:
            self.session.showing = ""
            self.mode = mode(self)

    def open(self, scenario: Scenario, debugging: bool = True) -> None:
        """Play another scenario with the same settings. With `debugging`, breakpoints and watches stay."""
        from visualizer.player.commands.debug import carry_over

        if not self.mode.editing:
            self.leave_mode()
        session = Session(scenario, lazy=True)
        session.settings = settings = self.session.settings.for_another_run()
        session.show(settings.panel if settings.panel in session.tabs() else None)
        session.timeline.record(seconds=0.03)
        self.playback.pause()
        session.message = carry_over(self.session, session) if debugging else ""
        self.session, self._plotting = session, None

    def on_mount(self) -> None:
        self.session.timeline.record(READ_AHEAD, seconds=0.002)
        self.redraw()
        self.app.call_later(self.call_after_refresh, self.set_interval, 0.05, self._while_idle)
        if not self.mode.editing and (self.session.scenario.step or self.session.breakpoints):
            self.perform(Command("begin"))

    def on_paste(self, event: events.Paste) -> None:
        if self.mode.editing:
            self.perform(Command("paste", (event.text.replace("\r\n", "\n").replace("\r", "\n"),)))

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._wheel(event, 2)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._wheel(event, -2)

    def _wheel(self, event: events.MouseEvent, rows: int) -> None:
        for title, (box, _) in self.frame.panels.items():
            if box.holds(event.screen_x, event.screen_y):
                self.perform(Command("scroll", (rows, title)))

    def _while_idle(self) -> None:
        if self.is_active and self.commands and not self.job:  # the first look at the commands imports them
            try:
                self._read_ahead()
            except Exception as error:  # as for a command, it must not end the program
                self._complain(error)
                self.redraw()

    def _read_ahead(self) -> None:
        """Spend a moment on the layout, on recording the steps ahead, and on the plots of the watches."""
        session, timeline = self.session, self.session.timeline
        if session.improve():
            self.redraw()
        recorded = len(timeline.events)
        if not timeline.finished and recorded < READ_AHEAD:
            timeline.record(READ_AHEAD, seconds=_IDLE_SLICE)
        if len(timeline.events) > recorded:
            self.redraw()
        if any(watch.upto < len(timeline.events) for watch in session.watches) and not self.playback.playing:
            plotting, deadline = self._plotting or moves.sample(session), perf_counter() + _IDLE_SLICE
            self._plotting = None
            if any(perf_counter() > deadline for _ in plotting):
                self._plotting = plotting
            self.redraw()

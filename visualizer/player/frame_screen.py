"""A screen that paints frames, takes keys and clicks as commands, and runs long work in slices.

No handler records or replays without bound. A command that moves through a run returns a Task, which
reports after every step or two, and the screen stops it at the first report after its slice of time.
"""

from collections.abc import Callable, Mapping, Sequence
from time import perf_counter
from typing import cast

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region
from textual.screen import Screen
from textual.strip import Strip
from textual.timer import Timer

from algorithms.core.errors import InputError
from visualizer.frame.keys import HOST_ONLY, Action, Command
from visualizer.frame.regions import Frame
from visualizer.frame.session import Session, Task
from visualizer.player.host import Host
from visualizer.player.playback import Playback
from visualizer.player.rows_widget import RowsWidget
from visualizer.text.rows import clip, span, wrap
from visualizer.text.styles import how_many
from visualizer.timeline import Work

# It takes the screen and the command's arguments. One that has far to go returns a Task.
Handler = Callable[..., Task | None]

_PAUSING = ("step", "mark", "phase", "seek", "end", "over", "out", "resume", "back")
_REPEATING = ("step", "mark", "phase", "over")  # pressed again, these wait their turn and cancel nothing
_FIRST_SLICE = 0.05  # seconds of work before the screen shows progress
_SLICE = 0.02  # and then between two looks at the keyboard


def blank_lines(screen: Screen[None], crop: Region) -> list[Strip]:
    """A screen's own background. Textual would style each line by itself, even those that a widget covers."""
    return [Strip.blank(crop.width, None if screen.app.no_color else screen.rich_style)] * crop.height


class FrameScreen(Screen[None], inherit_bindings=False, inherit_css=False):
    """A subclass gives the methods that raise NotImplementedError here."""

    DEFAULT_CSS = "FrameScreen { layout: vertical; background: $background; }"

    def __init__(self) -> None:
        super().__init__()
        self.rows_widget = RowsWidget()
        self.frame = Frame([])
        self.job: Task | None = None
        self.playback = Playback(self.set_interval, self._tick)
        self.stale = False  # a repaint is due
        self._slicer: Timer | None = None
        self._doing: Command | None = None  # the command whose task is the job
        self._repeats = 0  # how often it has been asked for again since

    @property
    def host(self) -> Host:
        return cast(Host, self.app)

    @property
    def commands(self) -> Mapping[str, Handler]:
        raise NotImplementedError

    @property
    def sessions(self) -> Sequence[Session]:
        raise NotImplementedError

    def advance(self) -> Work[bool]:
        """Take one step of play, and return whether play should go on."""
        raise NotImplementedError

    def picture(self, width: int, height: int) -> Frame:
        raise NotImplementedError

    def say(self, message: str) -> None:
        raise NotImplementedError

    def action_for(self, key: str) -> Action | None:
        raise NotImplementedError

    def typing(self, event: events.Key) -> bool:
        """Whether the key was taken as text."""
        return False

    def compose(self) -> ComposeResult:
        yield self.rows_widget

    def after(self, seconds: float, callback: Callable[[], None]) -> Timer:
        """Call back once. Textual's `set_timer` never does if the process is held up just as it starts."""

        def fire() -> None:
            timer.stop()
            self.call_next(callback)

        timer = self.set_interval(seconds, fire)
        return timer

    def render_lines(self, crop: Region) -> list[Strip]:
        return blank_lines(self, crop)

    def redraw(self) -> None:
        """Painting waits for the keys already queued, so that a held key never lags behind."""
        if not self.stale:
            self.stale = True
            self.app.call_later(self._paint)

    def _paint(self) -> None:
        self.stale = False
        width, height = self.app.size
        try:
            self.frame = self.picture(width, height)
        except Exception as error:  # a lecture goes on even if one step cannot be drawn
            said = [span(f"This step cannot be drawn. {self.host.report(error)}", "bad")]
            self.frame = Frame(clip(wrap(said, width), width, height))
        self.rows_widget.paint(self.frame.rows, self.host.palette)

    def on_resize(self) -> None:
        self.redraw()

    def on_screen_suspend(self) -> None:
        self.playback.pause()

    def on_screen_resume(self) -> None:
        self.redraw()

    def on_key(self, event: events.Key) -> None:
        event.stop()
        event.prevent_default()
        if self.typing(event):
            self.redraw()
        elif action := self.action_for(event.key):
            self.perform(action.command)

    def on_click(self, event: events.Click) -> None:
        if command := self.frame.command(event.screen_x, event.screen_y):
            self.perform(command)

    def perform(self, command: Command) -> None:
        """Any command cancels the work in hand. One that has far to go returns a Task."""
        if self.job and command == self._doing and command.action in _REPEATING:
            self._repeats += 1
            return
        cancelled = self.job is not None and not self.playback.playing
        if command.action in _PAUSING:
            self.playback.pause()
        self.job, self._doing, self._repeats = None, command, 0
        self.say("Cancelled." if cancelled else "")
        if self.host.guest and command.action in HOST_ONLY:
            self.say("A served visitor cannot open, save or run files.")
        elif not (cancelled and command.action == "back"):
            try:
                task = self.commands[command.action](self, *command.arguments)
                self.job = task and self._with_repeats(task, command)
            except Exception as error:
                self._complain(error)
        self._work(_FIRST_SLICE)

    def _with_repeats(self, task: Task, command: Command) -> Task:
        yield from task
        while self._repeats:
            yield "Catching up"
            self._repeats -= 1
            yield from self.commands[command.action](self, *command.arguments) or ()

    def _tick(self, steps: int) -> None:
        if self.job is None:  # or else play waits for the steps that it asked for last time
            self.job, self._doing = self._playing(steps), None
            self._work(_FIRST_SLICE)

    def _playing(self, steps: int) -> Task:
        for taken in range(steps):
            if taken:
                yield "Playing"
            if not (yield from self.advance()):
                self.playback.pause()
                return

    def _work(self, seconds: float, shown: object = None) -> None:
        """Do one slice of the job. `shown` is the message and the steps that the slice before left."""
        if self._slicer:
            self._slicer.stop()
            self._slicer = None
        if job := self.job:
            self.say("")
            deadline = perf_counter() + seconds
            try:
                progress = next((report for report in job if perf_counter() > deadline), None)
            except Exception as error:
                progress = None
                self.playback.pause()
                self._complain(error)
            if progress is None:
                self.job = None
            else:
                queued = f"{how_many(self._repeats, 'more key')} to follow; " if self._repeats else ""
                message = f"{progress} ({queued}Esc cancels)"
                self.say(message)
                now = message, [session.timeline.step for session in self.sessions]
                self._slicer = self.after(0.002, lambda: self._work(_SLICE, now))
                if now == shown:  # painting would only slow the work
                    return
        self.redraw()

    def _complain(self, error: Exception) -> None:
        self.say(str(error).split("\n")[0] if isinstance(error, InputError) else self.host.report(error))

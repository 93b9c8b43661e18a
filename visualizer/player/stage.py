"""A screen that paints frames, takes keys and clicks as commands, and runs long work in slices."""

from functools import lru_cache
from time import perf_counter
from typing import TYPE_CHECKING, cast

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.app import ComposeResult
from textual.geometry import Region
from textual.screen import Screen
from textual.strip import Strip
from textual.timer import Timer
from textual.widget import Widget

from algorithms.core.errors import InputError
from visualizer.ink import Ink, Row
from visualizer.palette import PALETTES
from visualizer.panels.sheet import Command
from visualizer.player.actions import HOST_ONLY, Action
from visualizer.player.frame import Frame
from visualizer.player.session import Task
from visualizer.rows import clip, span, wrap

if TYPE_CHECKING:
    from visualizer.player.app import Flowscope

_SLICE = 0.04  # seconds of work between two looks at the keyboard


@lru_cache(maxsize=2048)
def style(ink: Ink, palette: str | None) -> Style:
    """Without a palette, as under NO_COLOR, only weight and reverse video are left."""
    if palette is None:
        return Style(bold=ink.bold, dim=ink.dim, reverse=ink.solid)
    colour, ground = PALETTES[palette].colours(ink)
    return Style(color=colour, bgcolor=ground, bold=ink.bold)


class Stage(Widget):
    """Paints rows, and repaints only those that changed."""

    ALLOW_SELECT = False
    DEFAULT_CSS = "Stage { width: 1fr; height: 1fr; }"

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.palette: str | None = None
        self.strips: list[Strip] = []

    def paint(self, rows: list[Row], palette: str | None) -> None:
        if palette != self.palette or len(rows) != len(self.rows):
            self.rows, self.strips = [[]] * len(rows), [Strip([])] * len(rows)
        changed = [y for y, row in enumerate(rows) if row != self.rows[y]]
        self.rows, self.palette = rows, palette
        for y in changed:
            self.strips[y] = Strip([Segment(text, style(ink, palette)) for text, ink in rows[y] if text])
        if changed:
            self.refresh(*(Region(0, y, self.size.width, 1) for y in changed))

    def render_lines(self, crop: Region) -> list[Strip]:
        # There are no borders or padding to add, so Textual's cache of styled lines would only cost time.
        filters, background = self.get_line_filters(), self.background_colors[1]
        strips = [self.render_line(y).crop_extend(crop.x, crop.right, None) for y in crop.line_range]
        for line_filter in filters:
            strips = [strip.apply_filter(line_filter, background) for strip in strips]
        return strips

    def render_line(self, y: int) -> Strip:
        return self.strips[y] if y < len(self.strips) else Strip([])


class FrameScreen(Screen[None], inherit_bindings=False):
    """A subclass gives `picture`, `say`, `action_for`, and a `do_NAME` method for each command."""

    def __init__(self) -> None:
        super().__init__()
        self.stage = Stage()
        self.frame = Frame([])
        self.job: Task | None = None
        self._stale = False
        self._slicer: Timer | None = None

    @property
    def host(self) -> "Flowscope":
        return cast("Flowscope", self.app)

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
        yield self.stage

    def redraw(self) -> None:
        """Painting waits for the keys already queued, so that a held key never lags behind."""
        if not self._stale:
            self._stale = True
            self.app.call_later(self._paint)

    def _paint(self) -> None:
        self._stale = False
        width, height = self.app.size
        try:
            self.frame = self.picture(width, height)
        except Exception as error:  # a lecture goes on even if one step cannot be drawn
            said = [span(f"This step cannot be drawn. {self.host.report(error)}", "bad")]
            self.frame = Frame(clip(wrap(said, width), width, height))
        self.stage.paint(self.frame.rows, self.host.palette)

    def on_resize(self) -> None:
        self.redraw()

    def on_screen_resume(self) -> None:
        self.redraw()

    def on_key(self, event: events.Key) -> None:
        event.stop()
        event.prevent_default()
        if not self.typing(event) and (action := self.action_for(event.key)):
            self.perform(action.command)

    def on_click(self, event: events.Click) -> None:
        if command := self.frame.command(event.screen_x, event.screen_y):
            self.perform(command)

    def perform(self, command: Command) -> None:
        """Any command cancels the work in hand. One that has far to go returns a Task."""
        cancelled, self.job = self.job is not None, None
        self.say("Cancelled." if cancelled else "")
        if self.host.guest and command.action in HOST_ONLY:
            self.say("A served visitor cannot open, save or run files.")
        elif not (cancelled and command.action == "back"):
            try:
                self.job = getattr(self, f"do_{command.action}")(*command.arguments)
            except Exception as error:
                self._complain(error)
        self._work()

    def _work(self) -> None:
        if self._slicer:
            self._slicer.stop()
            self._slicer = None
        if job := self.job:
            self.say("")
            deadline = perf_counter() + _SLICE
            try:
                progress = next((report for report in job if perf_counter() > deadline), None)
            except Exception as error:
                progress = None
                self._complain(error)
            if progress is None:
                self.job = None
            else:
                self.say(f"{progress} (Esc cancels)")
                self._slicer = self.set_timer(0.002, self._work)
        self.redraw()

    def _complain(self, error: Exception) -> None:
        self.say(str(error).split("\n")[0] if isinstance(error, InputError) else self.host.report(error))

    def do_theme(self) -> None:
        self.say(self.host.next_theme())

    def do_quit(self) -> None:
        self.host.exit()

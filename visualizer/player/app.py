"""The Textual application: themes, and which screen is open."""

import traceback
from collections.abc import Callable, Sequence

from rich.segment import Segment
from textual.app import App
from textual.color import Color
from textual.filter import LineFilter, NoColor
from textual.screen import Screen
from textual.theme import Theme

from visualizer.drawing.ascii import to_ascii
from visualizer.palette import PALETTES


class _Ascii(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(to_ascii(text), style, control) for text, style, control in segments]


def _theme(name: str) -> Theme:
    dark, background, surface, _, roles = PALETTES[name]
    return Theme(
        name,
        roles["heading"],
        accent=roles["current"],
        error=roles["bad"],
        foreground=roles["plain"],
        background=background,
        surface=surface,
        panel=surface,
        dark=dark,
    )


class Flowscope(App[None], inherit_bindings=False):
    TITLE = "Flowscope"
    CSS_PATH = "app.tcss"
    # Textual's own palette can save screenshots, which a served visitor must not do.
    ENABLE_COMMAND_PALETTE = False
    BINDINGS = [("ctrl+c,ctrl+q", "interrupt")]  # noqa: RUF012

    def __init__(
        self,
        begin: Callable[["Flowscope"], object],
        theme: str | None = None,
        ascii: bool = False,
        guest: bool = False,
    ) -> None:
        super().__init__()
        self.begin, self.guest = begin, guest
        self.errors: list[str] = []  # tracebacks of what went wrong without ending the program
        # Screens paint true colours and never Textual's own dim, so its filters would only cost time.
        self._line_filters: list[LineFilter] = [_Ascii()] if ascii else []
        if self.no_color:
            self._line_filters.append(NoColor())
        for name in PALETTES:
            self.register_theme(_theme(name))
        self.theme = theme or "dark"

    @property
    def palette(self) -> str | None:
        return None if self.no_color else self.theme

    def get_line_filters(self) -> Sequence[LineFilter]:
        return self._line_filters

    def on_mount(self) -> None:
        self.begin(self)

    def show(self, screen: Screen[None]) -> None:
        """Make it the only screen."""
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.push_screen(screen)

    def next_theme(self) -> str:
        names = list(PALETTES)
        self.theme = names[(names.index(self.theme) + 1) % len(names)]
        return "NO_COLOR is set, so themes have no effect." if self.no_color else f"Theme: {self.theme}"

    def report(self, error: Exception) -> str:
        self.errors = [*self.errors[-9:], "".join(traceback.format_exception(error))]
        return f"Internal error, printed on exit: {type(error).__name__}: {error}"

    def action_interrupt(self) -> None:
        """In a dialog, close it, so that the screen below can ask about unsaved work."""
        close = getattr(self.screen, "action_close", self.exit)
        close()

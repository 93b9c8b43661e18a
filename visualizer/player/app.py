"""The Textual application: themes, and which screen is open."""

import asyncio
import traceback
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress

from rich.segment import Segment
from textual import events
from textual.app import App
from textual.color import Color
from textual.filter import LineFilter, NoColor
from textual.geometry import Region
from textual.screen import Screen
from textual.strip import Strip
from textual.theme import Theme

from visualizer.player.frame_screen import FrameScreen, blank_lines
from visualizer.text.ascii import to_ascii
from visualizer.text.palette import PALETTES

_IN_ORDER = (events.Key, events.Paste, events.MouseDown, events.MouseUp)


class _Ascii(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(to_ascii(text), style, control) for text, style, control in segments]


def _theme(name: str) -> Theme:
    dark, background, surface, roles = PALETTES[name]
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


class _Blank(Screen[None], inherit_css=False):
    """What lies under the player."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return blank_lines(self, crop)


class Flowscope(App[None], inherit_bindings=False, inherit_css=False):
    """The application. `begin` opens its first screen."""

    TITLE = "Flowscope"
    # Textual's own style sheets are for widgets that the player lacks, and parsing them delays its start.
    DEFAULT_CSS = "Flowscope { background: $background; color: $foreground; }"
    # Textual's own palette can save screenshots, which a served visitor must not do.
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        begin: Callable[["Flowscope"], object],
        theme: str | None = None,
        ascii: bool = False,
        guest: bool = False,
    ) -> None:
        super().__init__()
        self.begin, self.guest = begin, guest
        self._disable_tooltips = self._disable_notifications = True  # neither is used
        self.shown: Screen[None] | None = None  # the screen under the dialogs; it stays known after the exit
        self.errors: list[str] = []  # tracebacks of what went wrong without ending the program
        self.typed_ahead: deque[events.Event] = deque()  # the first one is being handled
        # Screens paint true colours and never Textual's own dim, so its filters would only cost time.
        self._line_filters: list[LineFilter] = [_Ascii()] if ascii else []
        if self.no_color:
            self._line_filters.append(NoColor())
        for name in PALETTES:
            self.register_theme(_theme(name))
        # Setting it the usual way would parse every stylesheet a second time.
        self.set_reactive(App.theme, theme or "dark")
        self.stylesheet.set_variables(self.get_css_variables())

    @property
    def palette(self) -> str | None:
        return None if self.no_color else self.theme

    def get_css_variables(self) -> dict[str, str]:
        # Textual first asks for those of a theme of its own, which is never shown.
        return super().get_css_variables() if self.theme in PALETTES else {}

    def get_line_filters(self) -> Sequence[LineFilter]:
        return self._line_filters

    def get_default_screen(self) -> Screen[None]:
        return _Blank()

    def on_mount(self) -> None:
        self.begin(self)

    async def on_event(self, event: events.Event) -> None:
        """Each key goes where the keys before it lead.

        Textual routes a key as it arrives, so the text typed for a dialog that has yet to open
        would reach the player as commands.
        """
        if not isinstance(event, _IN_ORDER) or event.is_forwarded:
            await super().on_event(event)
        elif self.typed_ahead or not self._tell_player(event):
            self.typed_ahead.append(event)
            if len(self.typed_ahead) == 1:
                self._feeder = asyncio.create_task(self._feed())

    def _tell_player(self, event: events.Event) -> bool:
        """Whether the event has been dealt with at once."""
        screen = self.screen
        if self.return_code is not None:  # on the way out, no dialog may open
            return True
        if isinstance(event, events.Key) and isinstance(screen, FrameScreen) and screen.is_mounted:
            if not self.app_focus:  # as Textual does: else a dialog would open with nothing focused
                self.app_focus = True
            screen.on_key(event)
            return True
        return False

    async def _feed(self) -> None:
        await self._catch_up()
        while self.typed_ahead and self.is_running:
            event, screen, told = self.typed_ahead[0], self.screen, False
            try:
                if not (told := self._tell_player(event)):
                    await super().on_event(event)
            except Exception as error:
                self.report(error)
            if not told or self.screen is not screen:
                await self._catch_up()
            self.typed_ahead.popleft()

    async def _catch_up(self) -> None:
        """Wait while a key bubbles up to its binding, the answer bubbles up, and the next screen opens."""
        for _ in range(3):
            for node in (self.focused or self.screen).ancestors_with_self if self.screen_stack else ():
                reached = asyncio.Event()
                if node.call_later(reached.set):
                    with suppress(TimeoutError):  # a widget that is closing may never get to it
                        await asyncio.wait_for(reached.wait(), 2)

    def show(self, screen: Screen[None]) -> None:
        """Make it the only screen."""
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self.shown = screen
        self.push_screen(screen)

    def next_theme(self) -> str:
        names = list(PALETTES)
        self.theme = names[(names.index(self.theme) + 1) % len(names)]
        return "NO_COLOR is set, so themes have no effect." if self.no_color else f"Theme: {self.theme}"

    def report(self, error: Exception) -> str:
        self.errors = [*self.errors[-9:], "".join(traceback.format_exception(error))]
        return f"Internal error, printed on exit: {type(error).__name__}: {error}"

"""The one widget of the player. It paints rows of styled text."""

from functools import lru_cache

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from visualizer.text.palette import PALETTES
from visualizer.text.rows import length
from visualizer.text.styles import Row, TextStyle


@lru_cache(maxsize=2048)
def rich_style(style: TextStyle, palette: str | None) -> Style:
    """Without a palette, as under NO_COLOR, only weight and reverse video are left."""
    if palette is None:
        return Style(bold=style.bold, dim=style.dim, reverse=style.solid, underline=bool(style.term))
    colour, ground = PALETTES[palette].colours(style)
    return Style(color=colour, bgcolor=ground, bold=style.bold, underline=bool(style.term))


class RowsWidget(Widget):
    """Paints rows, and repaints only those that changed."""

    ALLOW_SELECT = False
    DEFAULT_CSS = "RowsWidget { width: 1fr; height: 1fr; }"

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.palette: str | None = None
        self.strips: list[Strip] = []

    def paint(self, rows: list[Row], palette: str | None) -> None:
        """Show these rows in the palette's colours, or without colour if it is None."""
        if palette != self.palette or len(rows) != len(self.rows):
            self.rows, self.strips = [[]] * len(rows), [Strip([])] * len(rows)
        changed = [y for y, row in enumerate(rows) if row != self.rows[y]]
        self.rows, self.palette = rows, palette
        width = length(rows[0]) if rows else 0  # of every row; Textual would measure each
        for y in changed:
            segments = [Segment(text, rich_style(style, palette)) for text, style in rows[y] if text]
            self.strips[y] = Strip(segments, width)
        if changed:
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def render_lines(self, crop: Region) -> list[Strip]:
        # There are no borders or padding to add, so Textual's cache of styled lines would only cost time.
        strips = [self.render_line(y).crop_extend(crop.x, crop.right, None) for y in crop.line_range]
        for line_filter in self.get_line_filters():
            background = self.background_colors[1]
            strips = [strip.apply_filter(line_filter, background) for strip in strips]
        return strips

    def render_line(self, y: int) -> Strip:
        return self.strips[y] if y < len(self.strips) else Strip([])

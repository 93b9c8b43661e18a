"""A grid of cells to paint on, and text measured in cells."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress
from operator import is_not

from rich.cells import get_character_cell_size

from algorithms.core.views import Mark
from visualizer.drawing.cell_drawing import CellDrawing
from visualizer.drawing.moves import Move
from visualizer.drawing.router import NodeBox
from visualizer.scene.highlights import Choice
from visualizer.text.styles import Row, Span, TextStyle, printable

_PLAIN = TextStyle()


@lru_cache(maxsize=4096)
def cells(text: str) -> tuple[str, ...]:
    """One item a cell: a wide character is followed by "", and an accent joins its letter."""
    found: list[str] = []
    for c in printable(text):
        size = get_character_cell_size(c)
        if size:
            found += (c, "")[:size]
        elif found and not "\ufe00" <= c <= "\ufe0f":  # terminals disagree on a variation's width
            found[-1 if found[-1] else -2] += c
    return tuple(found)


def clip(text: str, width: int) -> str:
    """The text in at most `width` cells, ending in … if it is cut."""
    parts = cells(text[: 4 * width + 8])
    if len(parts) <= width:
        return "".join(parts)
    if width <= 0:
        return ""
    return "".join(parts[: width - 1 if parts[width - 1] else width - 2]) + "…"


def shorten(name: str, width: int) -> str:
    """Like clip, but it keeps the end, which is where names such as `depot-1` and `depot-2` differ."""
    if len(cells(name[: 4 * width + 8])) <= width or width < 3:
        return clip(name, width)
    end = cells(name[-4 * width :])[-max(1, width // 3) :]
    ending = "".join(end)  # without a wide character of which only the second cell is left
    return clip(name, width - len(cells(ending))) + ending


class Canvas:
    """Cells are numbered row by row."""

    def __init__(self, width: int, height: int, earlier: "Canvas | None" = None) -> None:
        """Rows that come out the same as in an `earlier` finished canvas are taken from it, to save time."""
        self.width: int = width
        self.height: int = height
        self.rows: list[Row] = []  # once it is finished
        self._earlier = earlier if earlier and (earlier.width, len(earlier.rows)) == (width, height) else None
        self.glyphs = [" "] * (width * height)
        self.styles: list[TextStyle | None] = [None] * (width * height)  # None where nothing is drawn
        self.owners: list[Choice | None] = [None] * (width * height)

    def write(self, cell: int, text: str, style: TextStyle, owner: Choice | None) -> None:
        """The caller sees to it that the text fits its row."""
        parts = cells(text)
        end = cell + len(parts)
        self.glyphs[cell:end] = parts
        self.styles[cell:end] = [style] * len(parts)
        self.owners[cell:end] = [owner] * len(parts)

    def put(self, x: int, y: int, text: str, style: TextStyle, owner: Choice | None = None) -> None:
        """Write at a column and a row. What does not fit is cut off."""
        if 0 <= y < self.height and 0 <= x < self.width:
            self.write(y * self.width + x, clip(text, self.width - x), style, owner)

    def paste(self, box: NodeBox, picture: "Canvas", owner: Choice) -> None:
        """Copy a canvas of the box's size into the box."""
        width, owners = box.width, [owner] * box.width
        for y in range(box.height):
            at, start = (box.y + y) * self.width + box.x, y * width
            self.glyphs[at : at + width] = picture.glyphs[start : start + width]
            self.styles[at : at + width] = picture.styles[start : start + width]
            self.owners[at : at + width] = owners

    def cut_out(self, box: NodeBox) -> list[Row]:
        """A copy of what is drawn in this box."""
        return [self._row(y * self.width + box.x, box.width) for y in range(box.y, box.y + box.height)]

    def finish(self, note: str = "", marks: Iterable[Mark] = (), moves: Sequence[Move] = ()) -> CellDrawing:
        """What has been painted, as rows of styled text."""
        starts = [y * self.width for y in range(self.height)]
        owners = [self.owners[start : start + self.width] for start in starts]
        earlier, self._earlier, self.rows = self._earlier, None, []
        for y, start in enumerate(starts):
            row = slice(start, start + self.width)
            if (
                earlier
                and earlier.glyphs[row] == self.glyphs[row]
                and earlier.styles[row] == self.styles[row]
            ):
                self.rows.append(earlier.rows[y])
            else:
                self.rows.append(self._row(start, self.width))
        return CellDrawing(list(self.rows), note, frozenset(marks), owners, moves)

    def _row(self, start: int, width: int) -> Row:
        """Blanks join the span before them unless it has a background: fewer spans are quicker to show."""
        styles, glyphs = self.styles[start : start + width], self.glyphs[start : start + width]
        row, first, current = [], 0, _PLAIN
        for x in compress(range(width), map(is_not, styles, [None, *styles])):
            style = styles[x]
            if style != current and (style or current.solid or current.wash):
                if x > first:
                    row.append(Span("".join(glyphs[first:x]), current))
                first, current = x, style or _PLAIN
        return [*row, Span("".join(glyphs[first:]), current)] if width else row

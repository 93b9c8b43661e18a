"""A grid of cells to paint on, and text measured in cells."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from rich.cells import get_character_cell_size

from algorithms.core.views import Mark
from visualizer.drawing.scene import Choice, Scene
from visualizer.ink import Ink, Row, Span, printable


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

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.glyphs = [" "] * (width * height)
        self.inks: list[Ink | None] = [None] * (width * height)  # None where nothing is drawn
        self.owners: list[Choice | None] = [None] * (width * height)

    def write(self, cell: int, text: str, ink: Ink, owner: Choice | None) -> None:
        """The caller sees to it that the text fits its row."""
        parts = cells(text)
        end = cell + len(parts)
        self.glyphs[cell:end] = parts
        self.inks[cell:end] = [ink] * len(parts)
        self.owners[cell:end] = [owner] * len(parts)

    def scene(self, note: str = "", marks: Iterable[Mark] = ()) -> Scene:
        starts = [y * self.width for y in range(self.height)]
        owners = [self.owners[start : start + self.width] for start in starts]
        return Scene([self._row(start) for start in starts], note, frozenset(marks), owners)

    def _row(self, start: int) -> Row:
        """Blanks join the span before them unless it has a background: fewer spans are quicker to show."""
        row, end, current, glyphs = [], start, Ink(), self.glyphs
        for ink, run in groupby(self.inks[start : start + self.width]):
            if ink != current and (ink or current.solid or current.wash):
                if end > start:
                    row.append(Span("".join(glyphs[start:end]), current))
                start, current = end, ink or Ink()
            end += len(list(run))
        return [*row, Span("".join(glyphs[start:end]), current)] if end > start else row

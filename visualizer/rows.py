"""Measuring, cutting and wrapping rows of styled text, in terminal cells."""

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, chop_cells, set_cell_size

from algorithms.core.views import Cell, Role
from visualizer.ink import Ink, Row, Span, printable

_WORDS = re.compile(r" *[^ ]+| +")
_FORMULAS = re.compile(r" *[^ ]{1,12} [=≤≥<>] [^ ]{1,14}(?![^ ])| *[^ ]+| +")  # Δ = 16 stays on one line


def span(
    text: str, role: Role = "plain", bold: bool = False, solid: bool = False, wash: bool = False
) -> Span:
    return Span(printable(text), Ink(role, bold, solid, wash))


def cell(content: Cell) -> Span:
    return span(content) if isinstance(content, str) else span(content.text, content.role)


def cells(text: str) -> int:
    return len(text) if text.isascii() else cell_len(text)


def length(row: Iterable[Span]) -> int:
    return sum(cells(piece.text) for piece in row)


def fit(row: Row, width: int, filler: Ink | None = None) -> Row:
    """Exactly `width` cells: padded, or cut with an ellipsis."""
    spare = width - length(row)
    if spare >= 0:
        return [*row, Span(" " * spare, filler or Ink())] if spare else row
    kept: Row = []
    for text, ink in row if width > 0 else ():
        if cells(text) >= width:
            return [*kept, Span(set_cell_size(text, width - 1) + "…", ink)]
        kept.append(Span(text, ink))
        width -= cells(text)
    return kept


def apart(left: Row, right: Row, width: int) -> Row:
    """One at each end of the row; the left gives way."""
    return fit([*fit(left, max(0, width - length(right) - 1)), Span(" "), *right], width)


def wrap(row: Row, width: int, indent: int = 0) -> list[Row]:
    """Break at blanks, and inside a word only if it is wider than a line."""
    width = max(width, 2)
    indent = min(indent, width // 2)
    if length(row) <= width:
        return [row]
    lines: list[Row] = [[]]
    used = 0
    words = _FORMULAS if width >= 60 else _WORDS
    for text, ink in row:
        for word in words.findall(text):
            if used + cells(word) > width and used > indent:
                lines.append([Span(" " * indent)])
                used, word = indent, word.lstrip(" ")
            if used + cells(word) > width:
                *full, word = chop_cells(word, width - max(used, indent))
                for piece in full:
                    lines[-1].append(Span(piece, ink))
                    lines.append([Span(" " * indent)])
                    used = indent
            if lines[-1] and lines[-1][-1].ink == ink:
                lines[-1][-1] = Span(lines[-1][-1].text + word, ink)
            else:
                lines[-1].append(Span(word, ink))
            used += cells(word)
    return lines


def flow(items: Sequence[Row], width: int, gap: int = 2) -> list[Row]:
    """Items side by side, on as many rows as they need."""
    lines: list[Row] = []
    for item in items:
        if lines and length(lines[-1]) + gap + length(item) <= width:
            lines[-1] += [Span(" " * gap), *item]
        else:
            lines.append(list(item))
    return lines


def clip(lines: list[Row], width: int, height: int) -> list[Row]:
    """Exactly `height` rows of `width` cells, with an ellipsis if some are cut."""
    if len(lines) > height > 0:
        lines = [*lines[: height - 1], [*lines[height - 1], Span(" …")]]
    return [fit(lines[y] if y < len(lines) else [], width) for y in range(height)]


def bar(fill: float, width: int) -> str:
    """A bar in half cells, not padded. Anything above nothing is visible, and stacked bars stay apart."""
    halves = max(round(min(fill, 1) * width * 2), fill > 0)
    return "▄" * (halves // 2) + "▖" * (halves % 2)


def on_bar(row: Row) -> Row:
    """The row on a bar's ground; a solid piece keeps its own."""
    return [Span(text, ink._replace(surface=not ink.solid)) for text, ink in row]


def plain(rows: Iterable[Row]) -> str:
    return "\n".join("".join(piece.text for piece in row).rstrip() for row in rows)

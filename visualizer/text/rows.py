"""Measuring, cutting and wrapping rows of styled text, in terminal cells."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import itemgetter

from rich.cells import cell_len, chop_cells, set_cell_size

from algorithms.core.views import Cell, Role
from visualizer.text.styles import Row, Span, TextStyle, printable

_TEXT = itemgetter(0)
_WORDS = re.compile(r" *[^ ]+| +")
_FORMULAS = re.compile(r" *[^ ]{1,12} [=≤≥<>] [^ ]{1,14}(?![^ ])| *[^ ]+| +")  # Δ = 16 stays on one line


@lru_cache(maxsize=4096)
def span(
    text: str, role: Role = "plain", bold: bool = False, solid: bool = False, wash: bool = False
) -> Span:
    """A piece of styled text, with any control characters made visible."""
    return Span(printable(text), TextStyle(role, bold, solid, wash))


def cell(content: Cell) -> Span:
    """An algorithm's table cell as a piece of styled text."""
    return span(content) if isinstance(content, str) else span(content.text, content.role)


@lru_cache(maxsize=8192)
def cells(text: str) -> int:
    """How many terminal cells the text takes."""
    return len(text) if text.isascii() else cell_len(text)


def length(row: Iterable[Span]) -> int:
    """How many terminal cells the row takes."""
    return sum(map(cells, map(_TEXT, row)))


def fit(row: Row, width: int, filler: TextStyle | None = None) -> Row:
    """Exactly `width` cells: padded, or cut with an ellipsis."""
    spare = width - length(row)
    if spare >= 0:
        return [*row, Span(" " * spare, filler) if filler else span(" " * spare)] if spare else row
    kept: Row = []
    for text, style in row if width > 0 else ():
        if cells(text) >= width:
            return [*kept, Span(set_cell_size(text, width - 1) + "…", style)]
        kept.append(Span(text, style))
        width -= cells(text)
    return kept


def justify(left: Row, right: Row, width: int) -> Row:
    """One at each end of the row; the left gives way."""
    return fit([*fit(left, max(0, width - length(right) - 1)), Span(" "), *right], width)


def wrap(row: Row, width: int, indent: int = 0) -> list[Row]:
    """Break at blanks, and inside a word only if it is wider than a line."""
    width = max(width, 2)
    indent = min(indent, width // 2)
    if length(row) <= width:
        return [row]
    first, *rest = (_part(row, *ends) for ends in _lines("".join(map(_TEXT, row)), width, indent))
    return [first, *([Span(" " * indent), *line] for line in rest)]


@lru_cache(maxsize=1024)
def _lines(text: str, width: int, indent: int) -> list[tuple[int, int]]:
    """Where each line starts and ends in the text."""
    lines, start, end, used = [], 0, 0, 0
    for word in (_FORMULAS if width >= 60 else _WORDS).findall(text):
        if used + cells(word) > width and used > indent:
            lines.append((start, end))
            start = end = end + len(word) - len(word := word.lstrip(" "))
            used = indent
        if used + cells(word) > width:
            *full, word = chop_cells(word, width - max(used, indent))
            for piece in full:
                end += len(piece)
                lines.append((start, end))
                start, used = end, indent
        end, used = end + len(word), used + cells(word)
    return [*lines, (start, end)]


def _part(row: Row, start: int, end: int) -> Row:
    kept, at = [], 0
    for text, style in row:
        if at < end and at + len(text) > start:
            kept.append(Span(text[max(0, start - at) : end - at], style))
        at += len(text)
    return kept


def pack(items: Sequence[Row], width: int, gap: int = 2) -> list[Row]:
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
    return list(map(_on_bar, row))


@lru_cache(maxsize=512)
def _on_bar(piece: Span) -> Span:
    return Span(piece.text, piece.style._replace(surface=not piece.style.solid))


def plain(rows: Iterable[Row]) -> str:
    """The rows as text without styles."""
    return "\n".join("".join(piece.text for piece in row).rstrip() for row in rows)

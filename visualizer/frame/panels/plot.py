"""Quantities over the run. What lies ahead of the cursor is dimmed."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from algorithms.core.numbers import Num
from algorithms.core.views import Role
from visualizer.text.rows import span, wrap
from visualizer.text.styles import Row, Span, TextStyle

_PENS: tuple[tuple[str, Role], ...] = (("●", "flow"), ("×", "saturated"), ("◆", "abundant"), ("+", "active"))


class Series(NamedTuple):
    """One quantity: its value at this step, and its samples over the run."""

    name: str
    now: Num | None
    points: Sequence[tuple[int, Num]]  # by step
    formula: str = ""


def plot(
    series: Sequence[Series], step: int, steps: int, width: int, height: int, show: Callable[[Num, int], str]
) -> list[Row]:
    """One series is drawn as an area; several, or one that falls below 0, as marks on shared axes."""
    rows: list[Row] = []
    for i, (name, now, _, formula) in enumerate(series):
        glyph, role = _PENS[i % len(_PENS)]
        key = f"{glyph} {name}" if len(series) > 1 else name
        figure = " is undefined here" if now is None else f" = {show(now, 16)}".replace("= ≈", "≈ ")
        rows += wrap(
            [span(key, role, True), span(figure, bold=True), span("  " + formula, "muted")], width, 2
        )
    size = max(4, width - 8)
    columns = [_columns(one.points, steps, size) for one in series]
    values = [value for column in columns for value in column if value is not None]
    if not values:
        return rows
    low, high = min(0, min(values)), max(0, max(values))
    tall = max(2, height - len(rows))
    cursor = min(size - 1, step * size // (steps + 1))
    grid = [
        [Span("│" if x == cursor else " ", TextStyle("current")) for x in range(size)] for _ in range(tall)
    ]
    if low < 0:
        zero = tall - 1 - round(float(Fraction(-low) / (high - low)) * (tall - 1))
        grid[zero] = [Span("┄", TextStyle("muted")) if piece.text == " " else piece for piece in grid[zero]]
    for i, column in enumerate(columns):
        glyph, role = _PENS[i % len(_PENS)]
        for x, value in enumerate(column):
            if value is None:
                continue
            share = float(Fraction(value - low) / (high - low or 1))
            style = TextStyle("current" if x == cursor else role, dim=x > cursor)
            if len(series) > 1 or low < 0:
                line = grid[tall - 1 - round(share * (tall - 1))]
                line[x] = Span(glyph if line[x].text in " │┄" else "⊗", style)
                continue
            eighths = max(1, round(share * tall * 8))
            for y in range((eighths + 7) // 8):
                grid[tall - 1 - y][x] = Span(" ▁▂▃▄▅▆▇█"[min(8, eighths - 8 * y)], style)
    for y, line in enumerate(grid):
        figure = show(high, 7) if y == 0 and high != low else show(low, 7) if y == tall - 1 else ""
        rows.append([span(f"{figure:>7}" + ("┤" if figure else "│"), "muted"), *line])
    return rows


def _columns(points: Sequence[tuple[int, Num]], steps: int, size: int) -> list[Num | None]:
    """Each column's value of largest magnitude, so that no spike is lost; without any, the one before."""
    ends = [bisect_right(points, (x * (steps + 1) - 1) // size, key=lambda p: p[0]) for x in range(size + 1)]
    within = ([value for _, value in points[min(a, b - 1) : b]] if b else [] for a, b in pairwise(ends))
    return [max(max(values), min(values), key=lambda x: max(x, -x)) if values else None for values in within]

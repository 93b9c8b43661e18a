"""The height view: nodes on rows by distance label, each excess as a bar."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Heights, Lens, Role, Tick
from visualizer.ink import Row, Span
from visualizer.panels.sheet import Command, Sheet
from visualizer.rows import bar, cells, fit, flow, span

_MOST_BARS = 8  # on one level
_MOST_LIT = 20


def add_heights(sheet: Sheet, heights: Heights, state: State, lens: Lens, width: int, height: int) -> None:
    levels: dict[int, list[Node]] = {}
    for v, (label, rep) in enumerate(zip(state.label, state.rep, strict=True)):
        if label is not None and rep == v:
            levels.setdefault(label, []).append(v)
    if not levels:
        sheet.add([[span("No node has a label yet.", "muted")]])
        return
    lit = [state.rep[v] for v in state.event.focus(state).nodes[:_MOST_LIT]] if state.event else []
    labels = sorted(levels)
    middle = bisect_left(labels, state.d(lit[0]) if lit else 0)
    shown = labels[max(0, middle - height) : middle + height][::-1]
    amount = heights.amount or state.e
    gutter = max(2, len(str(labels[-1])))
    names = min(8, max(cells(state.name(v)) for label in shown for v in levels[label][:_MOST_BARS]))
    figures = lens._replace(width=9)
    size = max(4, min(40, width - gutter - names - figures.width - 5))
    full = max((tick.value for tick in heights.levels), default=state.largest_capacity or 1)
    marks = {min(size - 1, int(Fraction(tick.value) * size / full)): tick for tick in heights.levels}
    sheet.add([[span("d".rjust(gutter), "heading"), Span(" " * (names + 4)), *_scale(marks, size)]])

    def with_bar(v: Node, excess: Num) -> Row:
        role: Role = "current" if v in lit else "active" if excess > 0 else "bad"
        filled = bar(float(min(max(excess, -excess), full) / full), size)
        filled = filled if excess > 0 else "▀" * len(filled)
        rest = "".join("┊" if x in marks else " " for x in range(len(filled), size))
        name = fit([span(state.name(v), role, True, v in lit)], names)
        figure = state.algorithm.display.number(state, excess, figures)
        return [*name, Span(" "), span(filled, role), span(rest, "muted"), span(" " + figure, role)]

    for above, label in zip([labels[-1] + 1, *shown], shown, strict=False):
        if above > label + 1:
            sheet.add([[span(" " * gutter + " ┊", "muted")]])
        nodes = (
            sorted(levels[label], key=lambda v: v not in lit) if len(levels[label]) > 20 else levels[label]
        )
        barred = [v for v in nodes[:200] if not state.is_terminal(v) and amount(v)][:_MOST_BARS]
        lines = [(with_bar(v, amount(v)), Command("choose", ("node", v))) for v in barred]
        idle = [v for v in nodes[: 20 + _MOST_BARS] if v not in barred]
        items = [[span(state.name(v), "current" if v in lit else "plain", v in lit, v in lit)] for v in idle]
        if rest := len(nodes) - len(barred) - len(idle):
            items.append([span(f"+{rest}", "muted")])
        rows: Sequence[tuple[Row, Command | None]] = [
            *lines,
            *((r, None) for r in flow(items, width - gutter - 3, 1)),
        ]
        for i, (row, command) in enumerate(rows):
            axis = f"{label:>{gutter}} ┤ " if i == 0 else " " * gutter + " │ "
            if command is None:
                sheet.spots[len(sheet.rows)] = partial(_chosen, state, idle, row, len(axis))
            sheet.add([[span(axis, "heading"), *row]], bool(lit) and label == state.d(lit[0]), command)
    if shown[-1] > labels[0]:
        sheet.add([[span(" " * gutter + " ┊", "muted")]])


def _chosen(state: State, nodes: list[Node], row: Row, left: int, x: int) -> Command | None:
    """The node whose name stands in that column."""
    named = {span(state.name(v)).text: v for v in nodes}
    for text, _ in row:
        if left <= x < left + cells(text) and text in named:
            return Command("choose", ("node", named[text]))
        left += cells(text)
    return None


def _scale(marks: dict[int, Tick], size: int) -> Row:
    """The levels' names, each ending above its mark where there is room."""
    text = ""
    for x, tick in sorted(marks.items()):
        text = text.ljust(max(x + 1 - len(tick.name), len(text) + bool(text))) + tick.name
    return [span(text or "excess", "heading")]

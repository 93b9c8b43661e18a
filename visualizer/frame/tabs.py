"""A row of tabs."""

from collections.abc import Sequence

from visualizer.frame.keys import Command
from visualizer.frame.regions import Box, Frame
from visualizer.text.rows import cells, fit, length, span
from visualizer.text.styles import Row, Span, TextStyle

RULE = TextStyle("muted", dim=True)
Tab = tuple[str, Command | None]


def tabs_width(tabs: Sequence[Tab]) -> int:
    """The cells that these tabs take."""
    return sum(cells(name) + 1 for name, _ in tabs) + 1


def put_tabs(
    frame: Frame,
    box: Box,
    tabs: Sequence[Tab],
    current: str,
    corner: str,
    tail: Row | None = None,
    fill: str = "─",
    chosen: bool = False,
) -> None:
    """No name is ever cut. If they do not all fit, an arrow stands for those at either end."""
    tail = tail or []
    row, after = [Span(corner, RULE)], False
    for name, command in _in_sight(tabs, current, box.width - len(corner) - length(tail)):
        if name == current:
            piece = span(f" {name} ", "current" if chosen and frame.wide else "heading", True, True)
            after = True
        else:
            piece = span(f" {name}" if after else f"{name} ", "muted")
        if command:
            frame.click(Box(box.x + length(row), box.y, length([piece]), 1), command)
        row.append(piece)
    rule = Span(fill * (box.width - length(row) - length(tail)), RULE)
    frame.put(box._replace(height=1), [fit([*row, rule, *tail], box.width)])


def _in_sight(tabs: Sequence[Tab], current: str, room: int) -> list[Tab]:
    here = next((i for i, (name, _) in enumerate(tabs) if name == current), 0)
    first, end = 0, len(tabs)
    while True:
        shown = list(tabs[first:end])
        shown[:0] = [("‹", tabs[first - 1][1])] if first else []
        shown += [("›", tabs[end][1])] if end < len(tabs) else []
        if tabs_width(shown) <= room or end - first <= 1:
            return shown
        if end - 1 - here >= here - first:
            end -= 1
        else:
            first += 1

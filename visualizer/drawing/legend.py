"""What the strokes and marks of a drawing mean."""

from collections.abc import Container

from algorithms.core.state import State
from algorithms.core.views import Lens, Mark
from visualizer.drawing import strokes
from visualizer.drawing.strokes import BOND, STROKES
from visualizer.ink import Ink, Row, Span


def legend(state: State, lens: Lens, used: Container[Mark] | None = None) -> list[Row]:
    """One short entry a row, the most telling first. Given a scene's marks, only those."""
    display = state.algorithm.display
    nameless = {mark[1:]: mark for mark in (strokes.TINTED, strokes.BAR)}
    entries = [
        (_arc(strokes.FAULT), strokes.FAULT),
        (_arc(strokes.CURRENT), strokes.CURRENT),
        ("◀═▷", strokes.AGAINST),
        (strokes.SOURCE_SIDE.glyph, strokes.SOURCE_SIDE),
        ("━█━", strokes.CROSSING),
        ("…3", strokes.UNDRAWN),
        (BOND[:2], strokes.MERGED),
        *((_arc(mark), mark) for mark in display.arc_marks),
    ]
    rows = [_entry(sample, mark) for sample, mark in entries if used is None or mark in used]
    for mark in display.node_marks:
        if used is None or nameless.get(mark[1:], mark) in used or mark in used:
            rows.append(_entry(mark.glyph or "┏━┓", mark))
    labels = _entry("arcs:", Mark(display.caption(lens), "muted"))
    if lens.residual:
        heads = _entry("▶", Mark("room forward", "plain")), _entry("◁", Mark("room back", "plain"))
        return [labels, *rows, *heads]
    if used is None or strokes.BACKWARDS in used:
        rows.append(_entry("◁╌▶", strokes.BACKWARDS))
    return [*rows, labels]


def _arc(mark: Mark) -> str:
    return STROKES[mark.stroke][0] * 2 + mark.glyph


def _entry(sample: str, mark: Mark) -> Row:
    return [Span(sample, Ink(mark.role, bold=True)), Span(" " + mark.meaning, Ink("muted"))]

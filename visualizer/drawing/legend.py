"""What the strokes and marks of a drawing mean."""

from algorithms.core.state import State
from algorithms.core.views import Lens, Mark
from visualizer.drawing.strokes import BOND, CROSSING, CURRENT, MERGED, SOURCE_SIDE, STROKES
from visualizer.ink import Ink, Row, Span


def legend(state: State, lens: Lens) -> list[Row]:
    """One short entry a row, the most telling first."""
    display = state.algorithm.display
    done = state.vars.get("done")
    rows = [_arc(CURRENT)]
    if done and done.cut:
        rows = [_node(SOURCE_SIDE), _entry("━█━", CROSSING)]
    if state.groups:
        rows.append(_entry(BOND[:2], MERGED))
    if lens.residual:
        rows += [_entry("▶", Mark("room forward", "plain")), _entry("◁", Mark("room back", "plain"))]
    rows += map(_arc, display.arc_marks)
    rows += map(_node, display.node_marks)
    if not lens.residual:
        rows.append(_entry("◀═▷", CURRENT._replace(meaning="step against the arc")))
        rows.append(_entry("◁╌▶", Mark("mark holds backwards", "muted")))
    return rows


def _arc(mark: Mark) -> Row:
    return _entry(STROKES[mark.stroke][0] * 2 + mark.glyph, mark)


def _node(mark: Mark) -> Row:
    return _entry(mark.glyph or "□", mark)


def _entry(sample: str, mark: Mark) -> Row:
    return [Span(sample, Ink(mark.role, bold=True)), Span(" " + mark.meaning, Ink("muted"))]

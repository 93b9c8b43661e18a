"""What the strokes and marks of a drawing mean."""

from collections.abc import Container, Iterable

from algorithms.core.state import State
from algorithms.core.views import Lens, Mark
from visualizer.drawing import strokes
from visualizer.drawing.strokes import ACROSS, BOND, STROKES, TOP_LEFT, TOP_RIGHT
from visualizer.ink import Ink, Row, Span

_RARE = (
    ("══" + strokes.FAULT.glyph, strokes.FAULT),
    (strokes.SOURCE_SIDE.glyph, strokes.SOURCE_SIDE),
    ("━█━", strokes.CROSSING),
    ("…3", strokes.UNDRAWN),
    (BOND[:2], strokes.MERGED),
)
_USUAL = (("══", strokes.CURRENT), ("◀═▷", strokes.AGAINST), ("◁╌▶", strokes.BACKWARDS))


def legend(state: State, lens: Lens, used: Container[Mark] | None = None) -> list[Row]:
    """One short entry a row, the most telling first. Given a scene's marks, only those."""
    display = state.algorithm.display
    nameless = {mark[1:]: mark for mark in (strokes.FADED, strokes.TINTED, strokes.BAR)}
    shown = [m for m in display.node_marks if used is None or m in used or nameless.get(m[1:]) in used]
    own = [_entry(_node(mark), mark) for mark in shown]
    own += _entries(((_arc(mark), mark) for mark in display.arc_marks), used)
    labels = _entry("arcs:", Mark(display.caption(lens), "muted"))
    rare, usual = _entries(_RARE, used), _entries(_USUAL, used)
    rows = [*own, *usual, *rare] if used is None else [*rare, *own, *usual]
    if lens.residual:
        heads = _entry("▶", Mark("room forward", "plain")), _entry("◁", Mark("room back", "plain"))
        return [labels, *heads, *rows]
    return [*rows, labels]


def _entries(samples: Iterable[tuple[str, Mark]], used: Container[Mark] | None) -> list[Row]:
    return [_entry(sample, mark) for sample, mark in samples if used is None or mark in used]


def _node(mark: Mark) -> str:
    glyphs = STROKES[mark.stroke]
    return mark.glyph or glyphs[TOP_LEFT] + glyphs[ACROSS] + glyphs[TOP_RIGHT]


def _arc(mark: Mark) -> str:
    return STROKES[mark.stroke][0] * 2 + mark.glyph


def _entry(sample: str, mark: Mark) -> Row:
    return [Span(sample, Ink(mark.role, bold=True)), Span(" " + mark.meaning, Ink("muted"))]

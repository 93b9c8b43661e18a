"""What the strokes and marks of a drawing mean."""

from collections.abc import Collection, Iterable

from algorithms.core.display import FLOWING
from algorithms.core.state import State
from algorithms.core.views import Lens, Mark
from visualizer.drawing.strokes import ACROSS, STROKES, TOP_LEFT, TOP_RIGHT
from visualizer.scene import marks
from visualizer.scene.scene import weighted
from visualizer.text.styles import Row, Span, TextStyle

_RARE = (
    ("══" + marks.FAULT.glyph, marks.FAULT),
    (marks.SOURCE_SIDE.glyph, marks.SOURCE_SIDE),
    ("━█━", marks.CROSSING),
    ("…3", marks.UNDRAWN),
    ("┏╍┓", marks.MERGED),
)
_USUAL = (("══", marks.CURRENT), ("◀═▷", marks.AGAINST), ("◀╌▷", marks.BACKWARDS))


def legend(state: State, lens: Lens, used: Collection[Mark] | None = None) -> list[Row]:
    """The entries of the network view, the most telling first: for the marks `used`, or else for all."""
    display = state.algorithm.display
    own = node_entries(state, used)
    for mark in display.arc_marks:
        if strokes := _strokes(mark, used):
            own.append(entry((strokes * 2)[:2] + mark.glyph, mark))
    if used is None or (marks.HEAVY in used and FLOWING._replace(stroke="heavy") not in used):
        own.append([Span("thick:", TextStyle(bold=True)), Span(" has flow", TextStyle("muted"))])
    labels = entry("arcs:", Mark(display.caption(lens), "muted"))
    rare, usual = _entries(_RARE, used), _entries(_USUAL, used)
    rows = [*own, *usual, *rare] if used is None else [*rare, *own, *usual]
    if lens.residual:
        heads = entry("▶", Mark("room forward", "plain")), entry("◁", Mark("room back", "plain"))
        return [labels, *heads, *rows]
    return [*rows, labels]


def node_entries(state: State, used: Collection[Mark] | None) -> list[Row]:
    """The entries for the algorithm's marks on nodes."""
    nameless = {mark[1:]: mark for mark in (marks.FADED, marks.TINTED, marks.BAR)}
    own = state.algorithm.display.node_marks
    shown = [m for m in own if used is None or m in used or nameless.get(m[1:]) in used]
    return [entry(_node(m), m) for m in (*shown, *[marks.DEBT] * (marks.DEBT in (used or ())))]


def entry(sample: str, mark: Mark) -> Row:
    """A sample in the mark's colour, and what the mark means."""
    return [Span(sample, TextStyle(mark.role, bold=True)), Span(" " + mark.meaning, TextStyle("muted"))]


def _entries(samples: Iterable[tuple[str, Mark]], used: Collection[Mark] | None) -> list[Row]:
    return [entry(sample, mark) for sample, mark in samples if used is None or mark in used]


def _node(mark: Mark) -> str:
    glyphs = STROKES[mark.stroke]
    return mark.glyph or glyphs[TOP_LEFT] + glyphs[ACROSS] + glyphs[TOP_RIGHT]


def _strokes(mark: Mark, used: Collection[Mark] | None) -> str:
    """A piece of line for each weight at which an arc with this mark is drawn."""
    if used is None:
        return STROKES["heavy" if mark == FLOWING else mark.stroke][ACROSS]
    drawn = (mark._replace(stroke=weighted(mark.stroke, flowing)) for flowing in (False, True))
    return "".join(STROKES[m.stroke][ACROSS] for m in drawn if m in used)

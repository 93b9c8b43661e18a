"""What the strokes and marks of a drawing mean."""

from collections.abc import Collection, Iterable, Iterator

from algorithms.core.display import EMPTY, FLOWING, SATURATED
from algorithms.core.state import State
from algorithms.core.views import Lens, Mark
from visualizer.drawing.cell_drawing import CellDrawing, LineKind
from visualizer.drawing.strokes import ACROSS, STROKES, TOP_LEFT, TOP_RIGHT
from visualizer.scene import marks
from visualizer.scene.scene import label_key, weighted
from visualizer.text.rows import span
from visualizer.text.styles import Row

_RARE = (
    (marks.FAULT.glyph, marks.FAULT),
    (marks.SOURCE_SIDE.glyph, marks.SOURCE_SIDE),
    ("…3", marks.UNDRAWN),
)
_NAMELESS = {mark[1:]: mark for mark in (marks.FADED, marks.TINTED, marks.BAR)}
_WITH_A_SAMPLE = (EMPTY, FLOWING, marks.CURRENT, marks.FAULT, marks.CROSSING)  # arc marks, of their own


def legend(state: State, lens: Lens, drawing: CellDrawing | None = None) -> list[Row]:
    """The entries of the network view, the most telling first: for what is in the drawing, or for all."""
    drawing = drawing or _everything(state, lens)
    used, lines, framed = drawing.marks, drawing.lines, drawing.framed
    rows = [entry(sample, mark) for sample, mark in _RARE if mark in used]
    if marks.CROSSING in used:
        line = span("━", "cut", True)
        rows.append(
            [
                line,
                span("full", "cut", True, True),
                *entry("━", marks.CROSSING),
            ]
        )
    if name := drawing.counted_group:
        member, _, others = name.strip("{}").rpartition("+")
        rows.append(entry(name, marks.MERGED._replace(meaning=f"{member} and {others} more, merged")))
    elif marks.MERGED in used:
        rows.append(entry("{ }", marks.MERGED))
    rows += node_entries(state, used, framed)
    rows += _line_entries(state.algorithm.display.arc_marks, lines)
    if any(line.flowing and line.mark.meaning != SATURATED.meaning for line in lines):
        rows.append(entry("━─", marks.WEIGHT))
    rows += step_entries(drawing)
    if not drawing.labels:
        return rows
    labels = label_entries(drawing)
    if lens.residual:
        heads = entry("▶", Mark("room forward", "plain")), entry("◁", Mark("room back", "plain"))
        return [*labels, *heads, *rows]
    return [*rows, *labels]


def label_entries(drawing: CellDrawing) -> list[Row]:
    """The entries for the forms that the labels of the arcs take."""
    return [entry(f"{sample or 'arcs'}:", Mark(meaning, "muted")) for sample, meaning in drawing.labels]


def _everything(state: State, lens: Lens) -> CellDrawing:
    display = state.algorithm.display
    used = {*display.node_marks, *(mark for _, mark in _RARE), marks.CROSSING, marks.MERGED, marks.CURRENT}
    lines = {LineKind(mark, mark in (FLOWING, SATURATED)) for mark in display.arc_marks}
    lines |= {LineKind(marks.CURRENT), LineKind(marks.CURRENT, backward=True)}
    labels = label_key(state, lens, ("0", *dict(display.label_words)))
    return CellDrawing([], marks=frozenset(used), lines=frozenset(lines), labels=labels)


def node_entries(state: State, used: Collection[Mark], framed: bool = True) -> list[Row]:
    """The entries for the algorithm's marks on nodes."""
    shown = [m for m in state.algorithm.display.node_marks if m in used or _NAMELESS.get(m[1:]) in used]
    return [entry(_node(m, framed), m) for m in (*shown, *[marks.DEBT] * (marks.DEBT in used))]


def step_entries(drawing: CellDrawing, frameless: str = "") -> list[Row]:
    """The entry for the step, which shows a node unless the step has an arc in sight.

    A node without a frame looks like `frameless`, or else is a filled block.
    """
    if found := _ways("═", marks.CURRENT, drawing.lines):
        return [found]
    if marks.CURRENT not in drawing.marks:
        return []
    if drawing.framed or frameless:
        return [entry(_node(marks.CURRENT, True) if drawing.framed else frameless, marks.CURRENT)]
    return [[span("   ", "current", solid=True), span(" " + marks.CURRENT.meaning, "muted")]]


def entry(sample: str, mark: Mark) -> Row:
    """A sample in the mark's colour, and what the mark means."""
    return [span(sample, mark.role, True), span(" " + mark.meaning, "muted")]


def _node(mark: Mark, framed: bool) -> str:
    glyphs = STROKES[mark.stroke]
    if not framed:
        return mark.glyph or ("▏ ▕" if mark.stroke == "light" else "▌ ▐")
    return mark.glyph or glyphs[TOP_LEFT] + glyphs[ACROSS] + glyphs[TOP_RIGHT]


def _line_entries(listed: Iterable[Mark], lines: Collection[LineKind]) -> Iterator[Row]:
    """In the order in which the display lists its marks. One that it does not list comes last."""
    drawn = {line.mark for line in lines}.difference(_WITH_A_SAMPLE)
    for mark in dict.fromkeys(mark for mark in (*listed, *sorted(drawn)) if mark in drawn):
        flowing = all(line.flowing for line in lines if line.mark == mark)
        yield _ways(STROKES[weighted(mark.stroke, flowing)][ACROSS], mark, lines)


def _ways(stroke: str, mark: Mark, lines: Collection[LineKind]) -> Row:
    """The entry of an arc's mark, for the directions in which it is drawn. Empty if it is not drawn."""
    ways = {line.backward for line in lines if line.mark == mark}
    forward, backward = entry(stroke * 2 + mark.glyph, mark), f"◀{mark.glyph or stroke}▷"
    if True not in ways:
        return forward if ways else []
    if False not in ways:
        return entry(backward, mark._replace(meaning=mark.meaning + ", backwards"))
    return [*forward, span(" (", "muted"), span(backward, mark.role, True), span(" backwards)", "muted")]

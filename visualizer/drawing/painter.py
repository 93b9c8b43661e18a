"""A scene on a layout: which stroke, colour and words each node and arc gets."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import Mark, NodeLook
from visualizer.drawing.canvas import Canvas, cells, clip
from visualizer.drawing.cards import Card, bar_mark, paint_card, room
from visualizer.drawing.cell_drawing import CellDrawing, LineKind
from visualizer.drawing.lines import Head, Line, label_room, paint_label, paint_line, thin_out
from visualizer.drawing.moves import Move
from visualizer.drawing.router import NodeBox, Track
from visualizer.drawing.strokes import STROKES
from visualizer.scene.highlights import ArcHighlight, Choice
from visualizer.scene.marks import (
    CHOSEN,
    CROSSING,
    FADED,
    FAULT,
    MERGED,
    SOURCE_SIDE,
    TINTED,
    UNDRAWN,
)
from visualizer.scene.scene import BACK, Scene, SceneArc, SceneNode, label_key, weighted
from visualizer.text.styles import Row, TextStyle

_CROWDED = 20  # crossings
_WIDTHS = (12, 10, 9, 8, 7, 6, 5, 4)  # characters for a number: it gets the most that fit


def group_name(state: State, v: Node, space: int) -> str:
    """The name of a merged node: `{a,b}` if that fits, or else one member and how many more, as `{a+3}`."""
    members = state.members(v)
    others = f"+{len(members) - 1}}}"
    shown = next((w for w in members if w in (state.s, state.t)), members[0])
    short = "{" + clip(state.network.nodes[shown], max(1, space - 1 - len(others))) + others
    fits = len(members) <= 4 and len(cells(state.name(v))) <= max(space, len(cells(short)))
    return state.name(v) if fits else short


def member(name: str, box: NodeBox) -> list[Row]:
    """The picture of a node on its way into a merged one."""
    box, canvas = box._replace(x=0, y=0), Canvas(box.width, box.height)
    card = Card(name, NodeLook(), "heavy-dashed", MERGED.role, MERGED.role)
    paint_card(canvas, box, card, Choice("node", 0))
    return canvas.cut_out(box)


@dataclass
class Painter:
    """Paints on a canvas, and notes what the legend has to explain."""

    scene: Scene
    canvas: Canvas
    crossings: frozenset[int] = frozenset()  # the cells that two tracks pass through
    used: set[Mark | None] = field(default_factory=set)
    lines: set[LineKind] = field(default_factory=set)
    labels: list[str] = field(default_factory=list)
    counted_group: str = ""
    framed: bool = True

    def nodes(self, boxes: Iterable[tuple[Node, NodeBox]], undrawn: Mapping[Node, int]) -> None:
        """`undrawn` is the number of a node's neighbours that are out of sight."""
        for v, box in boxes:
            node = self._node(v, room(box))
            card, used = _card(node, *self._titles(v, node, room(box)), undrawn.get(v, 0))
            paint_card(self.canvas, box, card, Choice("node", v))
            self.used |= used
            if node.group is not None and "," not in card.name:
                self.counted_group = card.name
            self.framed = box.height > 2

    def arcs(self, tracks: Mapping[int, Track]) -> None:
        """The lines come first, so that none crosses a label."""
        near, drawn = self._near(), []
        for i, track in tracks.items():
            arc = self.scene.arc(i, _WIDTHS[0])
            line, kinds = _line(
                LineKind(arc.look.mark, arc.fill.numerator > 0, arc.look.backward),
                arc.highlight,
                arc.crosses_cut,
                arc.chosen,
                self._residual_heads(i) if self.scene.lens.residual else None,
                near is not None and arc.tail not in near and arc.head not in near,
            )
            self.lines |= kinds
            drawn.append((track, line, Choice("arc", i), arc))
        for track, line, owner, _ in sorted(drawn, key=lambda item: item[1].rank):
            paint_line(self.canvas, track, line, owner)
        # A label that outgrows its slot comes last, so that it keeps clear of the others.
        for track, line, owner, arc in sorted(drawn, key=lambda x: len(x[3].look.text) >= len(x[0].slot)):
            self._label(owner, track, arc, line)
            if 0 < arc.fill.numerator < arc.fill.denominator and not (arc.highlight or arc.crosses_cut):
                thin_out(self.canvas, track, line, STROKES[weighted(arc.stroke, False)], arc.fill)

    def finish(self, note: str, moves: list[Move]) -> CellDrawing:
        """What has been painted."""
        used = filter(None, self.used | {line.mark for line in self.lines})
        labels = label_key(self.scene.state, self.scene.lens, self.labels)
        drawing = self.canvas.finish(note, used, moves)
        return replace(
            drawing,
            lines=frozenset(self.lines),
            labels=labels,
            counted_group=self.counted_group,
            framed=self.framed,
        )

    def _near(self) -> Container[Node] | None:
        """On a crowded drawing, the nodes whose arcs stay bright."""
        highlights = self.scene.highlights
        if len(self.crossings) <= _CROWDED or not (
            highlights.nodes or highlights.arcs or highlights.chosen_nodes or highlights.chosen_arcs
        ):
            return None
        return {
            x for v in (*highlights.nodes, *highlights.chosen_nodes) for x in self.scene.state.members(v)[:99]
        }

    def _titles(self, v: Node, node: SceneNode, space: int) -> tuple[str, str]:
        """The node's name, and `source` or `sink` if the name does not say so."""
        state = self.scene.state
        if node.group is not None:
            return group_name(state, v, space - len(node.look.mark.glyph if node.look.mark else "")), ""
        word = "source" if v == state.s else "sink"
        return node.name, word * (
            node.terminal and len(word) <= space and node.name.lower() not in ("s", "t", word)
        )

    def _node(self, v: Node, space: int) -> SceneNode:
        """With numbers as long as the card allows."""
        for width in _WIDTHS:
            node = self.scene.whole_node(v, width)
            if max(len(node.look.label), len(node.look.amount), len(node.look.extra)) <= space:
                break
        return node

    def _residual_heads(self, i: int) -> tuple[Head, Head]:
        state = self.scene.state
        x, unlimited = state.flow(i), state.shape.arcs[i].capacity is None
        return "solid" if unlimited or x < state.shape.capacities[i] else "", "hollow" if x > 0 else ""

    def _label(self, owner: Choice, track: Track, arc: SceneArc, line: Line) -> None:
        """A long label takes spare cells, then shorter numbers, then loses its glyph; last, it is cut."""
        canvas, look, highlight = self.canvas, arc.look, arc.highlight
        glyph = FAULT.glyph if highlight and highlight.mark is FAULT else look.mark.glyph
        if highlight and not glyph and highlight.backward and not look.text[:1].isalpha():
            glyph = "◀▲▶▼"[track.headings[track.cells.index(track.anchor)]]
        text = look.text
        # A word can be spared, and one that stood close to another label would read as part of that.
        margin = 1 + text.endswith(BACK)
        space = label_room(canvas, track, len(cells(glyph + text)), owner, self.crossings, margin)
        terse = len(cells(text)) > len(space) and text.endswith(BACK)
        text = text.removesuffix(BACK) if terse else text
        for width in _WIDTHS[1:]:
            if len(cells(text)) + bool(look.mark.glyph) <= len(space):
                break
            text = self.scene.arc(owner.index, width).look.text.removesuffix(BACK * terse)
        self.labels.append(text + BACK * terse)
        if len(cells(glyph + text)) <= len(space):
            text = glyph + text
        paint_label(canvas, track, space, _clipped(text, len(space)), line, owner)


_clipped = lru_cache(maxsize=1024)(clip)


@lru_cache(maxsize=512)
def _card(node: SceneNode, name: str, title: str, undrawn: int) -> tuple[Card, set[Mark | None]]:
    """A node's card and the marks on it. Remembered, since a step changes few of the nodes."""
    look = node.look
    card = Card(
        name, look, "light", "plain" if node.terminal else "muted", title=title, terminal=node.terminal
    )
    used = {None if node.source_side else look.mark, bar_mark(look.bar), FADED if look.faded else None}
    if look.mark:
        card = card._replace(role=look.mark.role, badge=look.mark.glyph)
    if node.group is not None:
        used.add(MERGED)
        card = card._replace(stroke="heavy-dashed", role=MERGED.role, wash=MERGED.role)
    if node.source_side:
        used.add(SOURCE_SIDE)
        card = card._replace(stroke="heavy", role="cut", wash="cut", badge=SOURCE_SIDE.glyph)
    elif look.tinted:
        used.add(None if card.wash or node.highlight else TINTED)  # another frame takes the place of its own
        role = card.role if look.mark or card.wash else TINTED.role
        stroke = card.stroke if card.wash else TINTED.stroke
        card = card._replace(stroke=stroke, role=role, wash=card.wash or TINTED.role)
    if undrawn:
        used.add(UNDRAWN)
        card = card._replace(foot=f"…{undrawn}")
    if node.chosen:
        card = card._replace(stroke=CHOSEN.stroke, role=CHOSEN.role, chosen=True)
    if mark := node.highlight:
        used.add(mark)
        card = card._replace(
            stroke=mark.stroke, role=mark.role, badge=mark.glyph + card.badge, highlighted=True
        )
    return card, used


@lru_cache(maxsize=512)
def _line(
    own: LineKind,
    step: ArcHighlight | None,
    crosses_cut: bool,
    chosen: ArcHighlight | None,
    residual: tuple[Head, Head] | None,
    dim: bool,
) -> tuple[Line, set[LineKind]]:
    """An arc's line, and what of it the legend explains. `residual` has the heads of the residual view."""

    def heads(backward: bool) -> tuple[Head, Head]:
        return residual or (("hollow", "solid") if backward else ("solid", ""))

    mark = own.mark
    kinds = {own._replace(backward=own.backward and not residual)}
    if step or crosses_cut:
        kinds = {LineKind(mark)} if mark.glyph else set()  # only the glyph stays, in the label
    if step:
        kinds.add(LineKind(step.mark, backward=step.backward and not residual))
        style, flow = TextStyle(step.mark.role, bold=True), -1 if step.backward else 1
        stroke = STROKES[step.mark.stroke]
        line = Line(stroke, style, style._replace(solid=True), *heads(step.backward), flow, 3)
    elif crosses_cut:
        kinds.add(LineKind(CROSSING))
        style = TextStyle(CROSSING.role, bold=True)
        line = Line(STROKES[CROSSING.stroke], style, style._replace(solid=True), *heads(False), rank=1)
    else:  # only the line is dimmed: its number must stay readable
        stroke = STROKES[weighted(mark.stroke, own.flowing)]
        label = TextStyle(mark.role, mark.role != "muted" and not dim)
        line = Line(stroke, TextStyle(mark.role, dim=dim), label, *heads(own.backward))
    if chosen:  # it keeps the stroke, and the direction of a step
        style = TextStyle(CHOSEN.role, bold=True)
        line = line._replace(style=style._replace(wash=True), label_style=style._replace(solid=True))
        line = line._replace(flow=line.flow or (-1 if chosen.backward else 1), rank=max(2, line.rank))
    return line, kinds

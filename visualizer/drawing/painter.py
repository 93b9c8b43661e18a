"""A scene on a layout: which stroke, colour and words each node and arc gets."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Mark, NodeLook
from visualizer.drawing.canvas import Canvas, cells, clip
from visualizer.drawing.cards import Card, bar_mark, paint_card, room
from visualizer.drawing.layout import Layout
from visualizer.drawing.lines import Head, Line, label_room, paint_label, paint_line
from visualizer.drawing.router import Track
from visualizer.drawing.strokes import STROKES
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import (
    AGAINST,
    BACKWARDS,
    CHOSEN,
    CROSSING,
    FADED,
    FAULT,
    HEAVY,
    MERGED,
    SOURCE_SIDE,
    TINTED,
    UNDRAWN,
)
from visualizer.scene.scene import BACK, Scene, SceneArc, SceneNode
from visualizer.text.styles import Row, TextStyle

_CROWDED = 20  # crossings
_WIDTHS = (12, 10, 9, 8, 7, 6, 5, 4)  # characters for a number: it gets the most that fit


def group_name(state: State, v: Node, space: int) -> str:
    """The name of a merged node: `{a,b}` if that fits, or else one member and how many more, as `{a+3}`."""
    members = state.members(v)
    if len(members) <= 4 and len(cells(name := state.name(v))) <= space:
        return name
    others = f"+{len(members) - 1}}}"
    shown = next((w for w in members if w in (state.s, state.t)), members[0])
    return "{" + clip(state.network.nodes[shown], max(1, space - 1 - len(others))) + others


@dataclass
class Painter:
    scene: Scene
    layout: Layout
    undrawn: Mapping[Node, int]  # how many of a node's neighbours are out of sight
    used: set[Mark | None] = field(default_factory=set)

    def paint(self, canvas: Canvas, tracks: Mapping[int, Track]) -> set[Mark]:
        """Returns the marks that it used."""
        for v, box in self.layout.boxes.items():
            paint_card(canvas, box, self._card(v, room(box)), Choice("node", v))
        arcs, near = {i: self.scene.arc(i, _WIDTHS[0]) for i in tracks}, self._near()
        lines = {i: self._line(i, arc, near) for i, arc in arcs.items()}
        for i in sorted(lines, key=lambda i: lines[i].rank):
            paint_line(canvas, tracks[i], lines[i], Choice("arc", i))
        for i, arc in arcs.items():
            self._label(canvas, i, tracks[i], arc, lines[i])
        return set(filter(None, self.used))

    def member(self, v: Node) -> list[Row]:
        """The picture of a node on its way into a merged one."""
        box = self.layout.boxes[v]._replace(x=0, y=0)
        canvas, name = Canvas(box.width, box.height), self.scene.state.network.nodes[v]
        paint_card(
            canvas, box, Card(name, NodeLook(), "heavy-dashed", MERGED.role, MERGED.role), Choice("node", v)
        )
        return canvas.cut_out(box)

    def _near(self) -> Container[Node] | None:
        """On a crowded drawing, the nodes whose arcs stay bright."""
        highlights = self.scene.highlights
        if len(self.layout.crossings) <= _CROWDED or not (
            highlights.nodes or highlights.arcs or highlights.chosen_nodes or highlights.chosen_arcs
        ):
            return None
        return {
            x for v in (*highlights.nodes, *highlights.chosen_nodes) for x in self.scene.state.members(v)[:99]
        }

    def _card(self, v: Node, space: int) -> Card:
        state, node = self.scene.state, self._node(v, space)
        look, name, rep = node.look, node.name, node.group
        card = Card(name, look, terminal=node.terminal)
        if card.terminal and rep is None:
            word = "source" if v == state.s else "sink"
            card = card._replace(role="plain", title="" if name.lower() in ("s", "t", word) else word)
        if look.mark:
            card = card._replace(role=look.mark.role, badge=look.mark.glyph)
        if rep is not None:
            self.used.add(MERGED)
            name = group_name(state, v, space - len(card.badge))
            card = card._replace(name=name, stroke="heavy-dashed", role=MERGED.role, wash=MERGED.role)
        self.used |= {card.look.mark, bar_mark(card.look.bar), FADED if look.faded else None}
        if look.tinted:
            self.used.add(TINTED)
            role = card.role if look.mark or card.wash else TINTED.role
            stroke = card.stroke if card.wash else TINTED.stroke
            card = card._replace(stroke=stroke, role=role, wash=card.wash or TINTED.role)
        if node.source_side:
            self.used.add(SOURCE_SIDE)
            card = card._replace(stroke="heavy", role="cut", wash="cut", badge=SOURCE_SIDE.glyph)
        if self.undrawn.get(v):
            self.used.add(UNDRAWN)
            card = card._replace(foot=f"…{self.undrawn[v]}")
        if node.chosen:
            card = card._replace(stroke=CHOSEN.stroke, role=CHOSEN.role, chosen=True)
        if mark := node.highlight:
            self.used.add(mark)
            card = card._replace(
                stroke=mark.stroke, role=mark.role, badge=mark.glyph + card.badge, highlighted=True
            )
        return card

    def _node(self, v: Node, space: int) -> SceneNode:
        """With numbers as long as the card allows."""
        for width in _WIDTHS:
            node = self.scene.whole_node(v, width)
            if max(len(node.look.label), len(node.look.amount), len(node.look.extra)) <= space:
                break
        return node

    def _line(self, i: int, arc: SceneArc, near: Container[Node] | None) -> Line:
        look, mark = arc.look, arc.look.mark
        dim = near is not None and arc.tail not in near and arc.head not in near
        head, tail = self._heads(i, look)
        # Only the line is dimmed: its number must stay readable.
        label_style = TextStyle(mark.role, mark.role != "muted" and not dim)
        line = Line(STROKES[arc.stroke], TextStyle(mark.role, dim=dim), label_style, head, tail)
        if not (arc.highlight or arc.crosses_cut):
            self.used |= {mark._replace(stroke=arc.stroke), HEAVY if arc.fill > 0 else None}
            self.used.add(BACKWARDS if look.backward and not self.scene.lens.residual else None)
        elif mark.glyph:  # the glyph stays in the label
            self.used.add(mark._replace(stroke=arc.stroke))
        if arc.crosses_cut:
            self.used.add(CROSSING)
            style = TextStyle(CROSSING.role, bold=True)
            if not self.scene.lens.residual:
                head, tail = "solid", ""
            line = Line(STROKES[CROSSING.stroke], style, style._replace(solid=True), head, tail, rank=1)
        if highlight := arc.highlight:
            style = TextStyle(highlight.mark.role, bold=True)
            self.used.add(highlight.mark)
            if not self.scene.lens.residual:
                self.used.add(AGAINST if highlight.backward else None)
                head, tail = ("hollow", "solid") if highlight.backward else ("solid", "")
            flow = -1 if highlight.backward else 1
            line = Line(
                STROKES[highlight.mark.stroke], style, style._replace(solid=True), head, tail, flow, 3
            )
        if highlight := arc.chosen:  # it keeps the stroke, and the direction of a step
            style = TextStyle(CHOSEN.role, bold=True)
            line = line._replace(style=style._replace(wash=True), label_style=style._replace(solid=True))
            line = line._replace(flow=line.flow or (-1 if highlight.backward else 1), rank=max(2, line.rank))
        return line

    def _heads(self, i: int, look: ArcLook) -> tuple[Head, Head]:
        if not self.scene.lens.residual:
            return ("hollow", "solid") if look.backward else ("solid", "")
        state = self.scene.state
        x, unlimited = state.flow(i), state.shape.arcs[i].capacity is None
        return "solid" if unlimited or x < state.shape.capacities[i] else "", "hollow" if x > 0 else ""

    def _label(self, canvas: Canvas, i: int, track: Track, arc: SceneArc, line: Line) -> None:
        """A long label takes spare cells, then shorter numbers, then loses its glyph; last, it is cut."""
        look, highlight, owner = arc.look, arc.highlight, Choice("arc", i)
        glyph = FAULT.glyph if highlight and highlight.mark is FAULT else look.mark.glyph
        if highlight and not glyph and highlight.backward:
            glyph = "◀▲▶▼"[track.headings[track.cells.index(track.anchor)]]
        text = look.text
        space = label_room(canvas, track, len(cells(glyph + text)), owner, self.layout.crossings)
        terse = len(cells(text)) > len(space) and text.endswith(BACK)
        text = text.removesuffix(BACK) if terse else text
        for width in _WIDTHS[1:]:
            if len(cells(text)) + bool(look.mark.glyph) <= len(space):
                break
            text = self.scene.arc(i, width).look.text.removesuffix(BACK * terse)
        if len(cells(glyph + text)) <= len(space):
            text = glyph + text
        paint_label(canvas, track, space, clip(text, len(space)), line, owner)

"""A state on a layout: which stroke, colour and words each node and arc gets."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Lens, Mark, NodeLook, Role
from visualizer.drawing.canvas import Canvas, cells, clip
from visualizer.drawing.cards import Card, paint_card, room
from visualizer.drawing.layout import Layout
from visualizer.drawing.lighting import Lit
from visualizer.drawing.lines import Head, Line, label_room, paint_label, paint_line
from visualizer.drawing.router import Track
from visualizer.drawing.scene import Choice
from visualizer.drawing.strokes import (
    AGAINST,
    BACKWARDS,
    BAR,
    BOND,
    CHOSEN,
    CROSSING,
    FADED,
    FAULT,
    MERGED,
    SOURCE_SIDE,
    STROKES,
    TINTED,
    UNDRAWN,
)
from visualizer.ink import Ink

_CROWDED = 20  # crossings
_WIDTHS = (12, 10, 9, 8, 7, 6, 5, 4)  # characters for a number: it gets the most that fit
_GROUP_ROLES: tuple[Role, ...] = (MERGED.role, "forest", "special", "heading")


@dataclass
class Painter:
    state: State
    layout: Layout
    lens: Lens
    lit: Lit
    cut: Container[Node] | None  # the source side, at the end
    undrawn: Mapping[Node, int]  # how many of a node's neighbours are out of sight
    used: set[Mark | None] = field(default_factory=set)

    def paint(self, canvas: Canvas, tracks: Mapping[int, Track]) -> set[Mark]:
        """Returns the marks that it used."""
        for v, box in self.layout.boxes.items():
            paint_card(canvas, box, self._card(v, room(box)), Choice("node", v))
        display, near = self.state.algorithm.display, self._near()
        lens = self.lens._replace(width=_WIDTHS[0])
        looks = {i: display.arc(self.state, i, lens) for i in tracks}
        lines = {i: self._line(i, look, near) for i, look in looks.items()}
        for i in sorted(lines, key=lambda i: lines[i].rank):
            paint_line(canvas, tracks[i], lines[i], Choice("arc", i))
        for i, look in looks.items():
            self._label(canvas, i, tracks[i], look, lines[i])
        return set(filter(None, self.used))

    def _near(self) -> Container[Node] | None:
        """On a crowded drawing, the nodes whose arcs stay bright."""
        lit = self.lit
        if len(self.layout.crossings) <= _CROWDED or not (
            lit.nodes or lit.arcs or lit.chosen_nodes or lit.chosen_arcs
        ):
            return None
        return {x for v in (*lit.nodes, *lit.chosen_nodes) for x in self.state.members(v)[:99]}

    def _group_role(self, v: Node) -> Role:
        state = self.state
        if state.is_terminal(v):
            return _GROUP_ROLES[state.rep[v] == state.rep[state.t]]
        return _GROUP_ROLES[2 + state.rep[v] % 2]

    def _card(self, v: Node, space: int) -> Card:
        state, lit = self.state, self.lit
        look, name, rep = self._node_look(v, space), state.network.nodes[v], state.rep[v]
        card = Card(name, look, terminal=v in (state.s, state.t))
        if card.terminal:
            word = "source" if v == state.s else "sink"
            card = card._replace(role="plain", title="" if name.lower() in ("s", "t", word) else word)
        if look.mark:
            card = card._replace(role=look.mark.role, badge=look.mark.glyph)
        if rep in state.groups:
            role = self._group_role(v)
            self.used.add(MERGED)
            if v != rep and rep in self.layout.boxes:  # the joint excess is shown once
                card = card._replace(look=look._replace(amount="", bar=None, extra="", mark=None), badge="")
            card = card._replace(
                stroke="heavy-dashed", role=role, wash=role, title=self._group_name(v, space)
            )
        self.used |= {card.look.mark, BAR if card.look.bar else None, FADED if look.faded else None}
        if look.tinted:
            self.used.add(TINTED)
            role = card.role if look.mark or card.wash else TINTED.role
            stroke = card.stroke if card.wash else TINTED.stroke
            card = card._replace(stroke=stroke, role=role, wash=card.wash or TINTED.role)
        if self.cut is not None and v in self.cut:
            self.used.add(SOURCE_SIDE)
            card = card._replace(stroke="heavy", role="cut", wash="cut", badge=SOURCE_SIDE.glyph)
        if self.undrawn.get(v):
            self.used.add(UNDRAWN)
            card = card._replace(foot=f"…{self.undrawn[v]}")
        if v in lit.chosen_nodes:
            card = card._replace(stroke=CHOSEN.stroke, role=CHOSEN.role, chosen=True)
        if mark := next((mark for w, mark in lit.nodes.items() if state.rep[w] == rep), None):
            self.used.add(mark)
            card = card._replace(stroke=mark.stroke, role=mark.role, badge=mark.glyph + card.badge, lit=True)
        return card

    def _group_name(self, v: Node, space: int) -> str:
        state = self.state
        members = state.members(v)
        if len(members) <= 4 and len(cells(name := state.name(v))) <= space:
            return name
        others = f"+{len(members) - 1}}}"
        return "{" + clip(state.network.nodes[members[0]], max(1, space - 1 - len(others))) + others

    def _node_look(self, v: Node, space: int) -> NodeLook:
        """With numbers as long as the card allows."""
        display = self.state.algorithm.display
        for width in _WIDTHS:
            look = display.node(self.state, v, self.lens._replace(width=width))
            if max(len(look.label), len(look.amount), len(look.extra)) <= space:
                break
        return look

    def _crosses(self, i: int) -> bool:
        v, w, _, _ = self.state.shape.arcs[i]
        return (
            self.cut is not None and v in self.cut and w not in self.cut and i < len(self.state.network.arcs)
        )

    def _line(self, i: int, look: ArcLook, near: Container[Node] | None) -> Line:
        state, mark = self.state, look.mark
        v, w, _, _ = state.shape.arcs[i]
        dim = near is not None and v not in near and w not in near
        ink = Ink(mark.role, dim=dim)
        head, tail = self._heads(i, look)
        # Only the line is dimmed: its number must stay readable.
        line = Line(STROKES[mark.stroke], ink, Ink(mark.role, mark.role != "muted" and not dim), head, tail)
        if v != w and state.rep[v] == state.rep[w]:
            ink = Ink(self._group_role(v), dim=dim)
            line = Line(BOND, ink, Ink(ink.role, wash=True), head)
        else:
            self.used |= {
                mark,
                BACKWARDS if tail and not self.lens.residual and i not in self.lit.arcs else None,
            }
        if self._crosses(i):
            self.used.add(CROSSING)
            ink = Ink(CROSSING.role, bold=True)
            line = Line(STROKES[CROSSING.stroke], ink, ink._replace(solid=True), head, tail, rank=1)
        if beam := self.lit.arcs.get(i):
            ink = Ink(beam.mark.role, bold=True)
            self.used.add(beam.mark)
            if not self.lens.residual:
                self.used.add(AGAINST if beam.backward else None)
                head, tail = ("hollow", "solid") if beam.backward else ("solid", "")
            flow = -1 if beam.backward else 1
            line = Line(STROKES[beam.mark.stroke], ink, ink._replace(solid=True), head, tail, flow, 3)
        if beam := self.lit.chosen_arcs.get(i):  # it keeps the stroke, and the direction of a step
            ink = Ink(CHOSEN.role, bold=True)
            line = line._replace(ink=ink._replace(wash=True), label_ink=ink._replace(solid=True))
            line = line._replace(flow=line.flow or (-1 if beam.backward else 1), rank=max(2, line.rank))
        return line

    def _heads(self, i: int, look: ArcLook) -> tuple[Head, Head]:
        if not self.lens.residual:
            return "solid", "hollow" if look.backward else ""
        state = self.state
        x, unlimited = state.flow(i), state.shape.arcs[i].capacity is None
        return "solid" if unlimited or x < state.shape.capacities[i] else "", "hollow" if x > 0 else ""

    def _label(self, canvas: Canvas, i: int, track: Track, look: ArcLook, line: Line) -> None:
        """A long label takes spare cells, then shorter numbers, then loses its glyph; last, it is cut."""
        beam, owner = self.lit.arcs.get(i), Choice("arc", i)
        glyph = FAULT.glyph if beam and beam.mark is FAULT else look.mark.glyph
        if beam and not glyph and beam.backward:
            glyph = "◀▲▶▼"[track.headings[track.cells.index(track.anchor)]]
        text, display = look.text, self.state.algorithm.display
        space = label_room(canvas, track, len(cells(glyph + text)), owner, self.layout.crossings)
        for width in _WIDTHS[1:]:
            if len(cells(text)) + bool(look.mark.glyph) <= len(space):
                break
            text = display.arc(self.state, i, self.lens._replace(width=width)).text
        if len(cells(glyph + text)) <= len(space):
            text = glyph + text
        paint_label(canvas, track, space, clip(text, len(space)), line, owner)

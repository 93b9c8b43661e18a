"""Nodes and arcs as shapes, in a theme's colours."""

from algorithms.core.views import Mark, Role, Stroke
from visualizer.export.board import LABEL_SIZE, LINE, NAME_SIZE, NEAR, Layout, cut_tick
from visualizer.export.content import Diagram
from visualizer.export.layout import BAR, arc_text, note_lines
from visualizer.export.shapes import Bezier, Curve, Polygon, Rect, Rectangle, Shape, centred, text_width
from visualizer.scene.marks import CROSSING, MERGED
from visualizer.scene.scene import SceneArc, SceneNode
from visualizer.text.palette import Palette
from visualizer.text.styles import TextStyle

_STROKES: dict[Stroke, tuple[float, tuple[float, ...]]] = {
    "light": (1.4, ()),
    "heavy": (3.4, ()),
    "double": (5.2, ()),
    "dashed": (1.7, (7, 4)),
    "heavy-dashed": (3.4, (9, 4)),
    "dotted": (1.5, (1.6, 3.4)),
    "heavy-dotted": (3.4, (3, 3.5)),
}


class ShapePainter:
    def __init__(self, palette: Palette) -> None:
        self.palette, self.paper = palette, palette.background
        self._colours: dict[tuple[Role, bool], str] = {}

    def colour(self, role: Role, dim: bool = False) -> str:
        if (role, dim) not in self._colours:
            self._colours[role, dim] = self.palette.colours(TextStyle(role, dim=dim))[0]
        return self._colours[role, dim]

    def wash(self, role: Role) -> str:
        return self.palette.colours(TextStyle(role, wash=True))[1]

    def diagram(self, diagram: Diagram, layout: Layout) -> list[Shape]:
        arcs = sorted(diagram.arcs.items(), key=lambda item: item[1].highlight is not None)
        keyed = [((i, arc.tail, arc.head), arc) for i, arc in arcs]
        shapes: list[Shape] = []
        for key, arc in keyed:
            shapes += self.arc(layout.tracks[key], arc)
        for v, node in diagram.nodes.items():
            shapes += self.node(layout.nodes[v], node)
            if v in layout.notes:
                shapes += self.note(layout.notes[v], layout.nodes[v], node)
        for key, arc in keyed:
            if key in layout.labels:
                shapes += self.label(layout.labels[key], arc)
        return shapes

    def disc(self, rect: Rect, fill: str, outline: str = "", width: float = 0) -> Rectangle:
        return Rectangle(rect, fill, rect.height / 2, outline, width)

    def arrow(self, track: Bezier, mark: Mark, weight: float | None = None) -> list[Shape]:
        """`weight` takes the place of the width of the mark's stroke."""
        width, dash = _STROKES[mark.stroke]
        width = weight or width
        length = 8.5 + 1.4 * width
        shaft = track.outside(Rect(track.end, 1.5 * length, 1.5 * length))
        core = [Curve(shaft, self.paper, 1.6)] if mark.stroke == "double" else []
        head = self._head(track.end, track.end - shaft.end, length, mark.role)
        return [Curve(shaft, self.colour(mark.role), width, dash), *core, head]

    def _head(self, tip: complex, way: complex, length: float, role: Role) -> Polygon:
        way *= length / (abs(way) or 1)
        points = tip, tip - way * (1 + 0.42j), tip - way * 0.8, tip - way * (1 - 0.42j)
        return Polygon(points, self.colour(role))

    def arc(self, track: Bezier, arc: SceneArc) -> list[Shape]:
        """The width shows the flow. The solid head points the way that the mark holds.

        If that is against the arc, a hollow head shows which way the arc itself runs.
        """
        mark, weight = arc.mark, None
        if not arc.highlight:
            mark, weight = mark._replace(stroke=arc.stroke), 2.4 + 2.4 * float(arc.fill) if arc.fill else 1.3
        if not arc.backward:
            return self.arrow(track, mark, weight) + self._ticks(track, arc.mark)
        return self.arrow(track.outside(Rect(track.end, 20, 20)).backwards(), mark, weight) + self._hollow(
            track, mark
        )

    def _hollow(self, track: Bezier, mark: Mark) -> list[Shape]:
        way = track.heading(1)
        rim = track.end, track.end - way * (11 + 5.5j), track.end - way * (11 - 5.5j)
        centre = track.end - way * 7.6
        core = tuple(centre + (point - centre) * 0.6 for point in rim)
        return [Polygon(rim, self.colour(mark.role)), Polygon(core, self.paper)]

    def _ticks(self, track: Bezier, mark: Mark) -> list[Shape]:
        """The cut crosses its arcs, so that it shows without colour."""
        if mark != CROSSING:
            return []
        return [Curve(cut_tick(track), self.colour("cut"), 2.6)]

    def label(self, rect: Rect, arc: SceneArc) -> list[Shape]:
        text, lit = arc_text(arc), arc.highlight is not None
        if not text:
            return []
        role = arc.mark.role
        rect = rect._replace(width=text_width(text, LABEL_SIZE, lit) + 6)
        style = self.colour(role if lit or role != "flow" else "plain")
        return [
            Rectangle(rect, self.wash(role) if lit else self.paper, 5),
            centred(rect.centre, text, style, LABEL_SIZE, lit),
        ]

    def node(self, rect: Rect, node: SceneNode, size: float = NAME_SIZE) -> list[Shape]:
        look = node.look
        role: Role = "cut" if node.source_side else look.mark.role if look.mark else "plain"
        fill = self.paper if role == "plain" else self.wash(role)
        rim, style, width = (
            self.colour(role, look.faded),
            self.colour("muted" if look.faded else "plain"),
            1.5,
        )
        if look.tinted:
            fill, width = self.wash("heading"), 3.2
        if node.source_side:
            fill, style = self.colour("cut"), self.paper
        if node.highlight:
            rim, fill, width = self.colour(node.highlight.role), self.wash(node.highlight.role), 4
            fill, style = self.wash("heading") if look.tinted else fill, self.colour("plain")
        shapes: list[Shape] = [self.disc(rect, fill, rim, width)]
        if node.group is not None:
            shapes.insert(0, self.disc(rect.grown(4), self.colour(MERGED.role, True)))
        if node.terminal:
            shapes.append(self.disc(rect.grown(-4), fill, self.paper if node.source_side else rim, 1))
        return [*shapes, centred(rect.centre, node.name, style, size, True)] if node.name else shapes

    def note(self, rect: Rect, beside: Rect, node: SceneNode) -> list[Shape]:
        """A node's figures, drawn up against it within the room that the layout keeps for them."""
        look = node.look
        role = look.mark.role if look.mark else "plain"
        roles: tuple[Role, ...] = ("plain", role, "muted")
        lines = [(text, tint) for text, tint in zip(note_lines(node), roles, strict=True) if text]
        if not lines:
            return []
        bar = BAR if look.bar else 0j
        width = max(bar.real, *(text_width(text, LABEL_SIZE, True) for text, _ in lines))
        height = LINE * len(lines) + bar.imag
        slack, way = complex(rect.width - width, rect.height - height) / 2, beside.centre - rect.centre
        at = rect.centre + complex(
            max(-slack.real, min(slack.real, way.real)), max(-slack.imag, min(slack.imag, way.imag))
        )
        if not bar and [len(text) for text, _ in lines] == [1]:  # a lone sign stands right at the rim
            tip = at + (beside.centre - at) / abs(beside.centre - at) * max(0, beside.distance(at) - 12)
            return [centred(tip, lines[0][0], self.colour(lines[0][1]), LABEL_SIZE)]
        shapes: list[Shape] = []
        if beside.gap(Rect(at, width, height)) > NEAR:
            way = beside.centre - at
            rim = at + way / max(2 * abs(way.real) / width, 2 * abs(way.imag) / height)
            shapes.append(Curve(Bezier.bowed(rim, beside.centre).outside(beside), self.colour("muted"), 0.7))
        at -= 0.5j * (height - LINE)
        for text, tint in lines:
            shapes.append(Rectangle(Rect(at, text_width(text, LABEL_SIZE), LINE - 2), self.paper, 5))
            shapes.append(centred(at, text, self.colour("muted" if look.faded else tint), LABEL_SIZE))
            at += LINE * 1j
        if look.bar:
            at -= 4j
            filled = max(1.5, BAR.real * min(1, abs(float(look.bar))))
            shift = (BAR.real - filled) / 2 * (-1 if look.bar > 0 else 1)
            shapes.append(Rectangle(Rect(at, BAR.real, 4), self.palette.surface))
            shapes.append(Rectangle(Rect(at + shift, filled, 4), self.colour(role)))
        return shapes

"""The heights view as a figure: each node at the height of its label."""

from collections.abc import Iterator, Sequence
from itertools import product

from algorithms.core.network import Node
from algorithms.core.views import ArcLook
from visualizer.export.blocks import blocks_part
from visualizer.export.content import ContentReader
from visualizer.export.legend import Picture, arrow_sample, node_entries
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import (
    NOTHING,
    SMALLEST,
    Bezier,
    Curve,
    Part,
    Point,
    Rect,
    Rectangle,
    Shape,
    Text,
    centred,
    stacked,
    text_width,
)
from visualizer.scene.heights import HeightsView, Level, ResidualArc, left_to_right
from visualizer.scene.highlights import ArcHighlight
from visualizer.scene.scene import SceneArc, SceneNode

_AXIS, _HIGH, _NAME = 52, 30, 15
_LEAST_ROW, _MOST_ROW = 42, 84
_MOST_ARCS = 24


def heights(view: HeightsView, reader: ContentReader, painter: ShapePainter, room: Point) -> Picture:
    """As many levels around the step as the room holds."""
    above = blocks_part(reader, painter, view.scene.state, view.blocks, room.real + 80j)
    height = room.imag - above.height - 8
    levels = _window(view, max(2, int((height - _HIGH - 4) // _LEAST_ROW) + 1))
    row = min(_MOST_ROW, (height - _HIGH - 4) / max(1, len(levels) - 1))
    tall = row * (len(levels) - 1) + _HIGH + 4
    nodes, rects = _placed(view, levels, reader, room.real - _AXIS, row)
    shapes = _axis(levels, painter, room.real, row)
    entries = {"arcs: room": NOTHING}
    if len(nodes) < (total := sum(len(level.nodes) for level in view.levels)):
        entries[f"{len(nodes)} of {total:,} nodes are shown."] = NOTHING
    taken, labels = [rect.grown(2) for rect in rects.values()], []
    arcs = [arc for arc, _ in zip(view.arcs(list(nodes)), range(_MOST_ARCS), strict=False)]
    drawn = {(arc.tail, arc.head) for arc in arcs}
    tracks = [_route(rects, arc, (arc.head, arc.tail) in drawn) for arc in arcs]
    taken += [Rect(complex(_AXIS, tall) / 2, _AXIS, tall)]
    taken += [Rect(track.end - 5 * track.heading(1), 10, 10) for track in tracks]
    for arc, track in zip(arcs, tracks, strict=True):
        shapes += painter.arrow(track, arc.mark)
        entries.setdefault(reader.words(arc.mark.meaning), arrow_sample(painter, arc.mark))
        look = ArcLook(reader.figures(arc.text), arc.mark._replace(glyph=""))
        width = text_width(look.text, SMALLEST, True) + 6
        places = _label_places(track, width, Rect(complex(room.real, tall) / 2, room.real, tall))
        if place := next((p for p in places if not any(map(p.meets, taken))), None):
            taken.append(place)
            highlight = ArcHighlight(arc.mark) if arc.essential else None
            labels += painter.label(place, SceneArc(arc.tail, arc.head, look, highlight))
    for v, node in nodes.items():
        shapes += _node(painter, rects[v], node, [float(tick.value) for tick in view.ticks])
    if any(node.look.bar for node in nodes.values()):
        entries[f"bar: excess, up to {reader.figures(view.full_bar)}"] = NOTHING
    entries = node_entries(painter, list(nodes.values())) | entries
    rows = Part(shapes + labels, room.real, tall)
    return Picture(stacked([above, rows], 8), entries)


def _label_places(track: Bezier, width: float, frame: Rect) -> Iterator[Rect]:
    """On the arc, or beside one that is too short for that."""
    yield from (Rect(track.at(t), width, 16) for t in (0.5, 0.38, 0.62, 0.26, 0.74))
    across = track.heading(0.5) * 1j
    clear = abs(across.real) * width / 2 + abs(across.imag) * 8 + 3
    for more, side in product((0, 5, 10), (-1, 1)):
        place = Rect(track.at(0.5) + across * side * (clear + more), width, 16)
        if all(map(frame.holds, place.corners)):
            yield place


def _window(view: HeightsView, most: int) -> Sequence[Level]:
    wanted = {*view.acting[:1], *(v for pair in list(view.essential())[:1] for v in pair)}
    rows = [k for k, level in enumerate(view.levels) if wanted.intersection(level.nodes)]
    middle = (rows[0] + rows[-1] + 1) // 2 if rows else len(view.levels)
    first = max(0, min(middle - most // 2, len(view.levels) - most))
    return view.levels[first : first + most]


def _text(node: SceneNode) -> str:
    return f"{node.name}  {node.look.amount}".strip()


def _placed(
    view: HeightsView, levels: Sequence[Level], reader: ContentReader, width: float, row: float
) -> tuple[dict[Node, SceneNode], dict[Node, Rect]]:
    """A node keeps to its own column where it can, so that a relabel lifts it straight up."""
    network = view.scene.state.network
    rank = left_to_right(network, reader.session.scenario.positions)
    ends = {v for pair in view.essential() for v in pair}
    nodes, rects = {}, {}
    for k, level in enumerate(levels):
        widths: dict[Node, float] = {}
        for v in sorted(
            level.nodes, key=lambda v: (v not in view.acting, v not in ends, not view.holds_excess(v))
        ):
            node = reader.node(view.node(v))
            size = max(text_width(_text(node), _NAME, True) + 18, 56 if node.look.bar else _HIGH)
            if widths and sum(widths.values()) + size + 10 * len(widths) > width - 6:
                break
            nodes[v], widths[v] = node, size
        # Neighbours keep room for an arc between them, if the level has it.
        gap = max(10, min(44, (width - 6 - sum(widths.values())) / len(widths))) if widths else 0
        left, rest = 0.0, sum(widths.values()) + gap * (len(widths) - 1)
        for v in sorted(widths, key=rank.__getitem__):
            wanted = width * (rank[v] + 0.5) / network.n - widths[v] / 2
            left = max(left, min(wanted, width - rest - 4))
            rects[v] = Rect(complex(_AXIS + left + widths[v] / 2, 2 + _HIGH / 2 + k * row), widths[v], _HIGH)
            left, rest = left + widths[v] + gap, rest - widths[v] - gap
    return nodes, rects


def _axis(levels: Sequence[Level], painter: ShapePainter, width: float, row: float) -> list[Shape]:
    shapes: list[Shape] = []
    for k, level in enumerate(levels):
        y = 2 + _HIGH / 2 + k * row
        shapes.append(Curve(Bezier.bowed(complex(_AXIS, y), complex(width, y)), painter.palette.surface, 1.5))
        shapes.append(
            Text(complex(1, y + 4.5), f"d={level.label}", painter.colour("heading"), SMALLEST, "start", True)
        )
        if level.empty_below and k + 1 < len(levels):
            dots = (Rect(complex(16, y + row / 2 + dy), 2.4, 2.4) for dy in (-6, 0, 6))
            shapes += [painter.disc(dot, painter.colour("muted")) for dot in dots]
    return shapes


def _route(rects: dict[Node, Rect], arc: ResidualArc, has_reverse: bool) -> Bezier:
    """Straight, unless that would cross a node. An arc that is not downhill bows, clear of its reverse."""
    tail, head = rects[arc.tail], rects[arc.head]
    others = [rect for rect in rects.values() if rect not in (tail, head)]
    bowed = head.centre.imag < tail.centre.imag or (has_reverse and head.centre.imag == tail.centre.imag)

    def crossed(curve: Bezier) -> int:
        return sum(rect.distance(curve.at(t / 12)) < 5 for rect in others for t in range(2, 11))

    bows = (16, -16, 30, -30) if bowed else (0, 22, -22, 36, -36)
    curves = [Bezier.bowed(tail.centre, head.centre, bow) for bow in bows]
    curve = min(curves, key=crossed) if crossed(curves[0]) else curves[0]
    return curve.outside(head.grown(2)).backwards().outside(tail).backwards()


def _node(painter: ShapePainter, rect: Rect, node: SceneNode, ticks: Sequence[float]) -> list[Shape]:
    look = node.look
    if not look.bar:
        return painter.node(rect, node._replace(name=_text(node)), _NAME)
    length, middle = rect.width - 26, rect.centre + 9j
    filled = max(2, length * abs(float(look.bar)))
    colour = painter.colour("bad" if look.bar < 0 else look.mark.role if look.mark else "flow")
    return [
        *painter.node(rect, node._replace(name="")),
        centred(rect.centre - 3j, _text(node), painter.colour("plain"), _NAME, True),
        Rectangle(Rect(middle, length, 4), painter.paper),
        Rectangle(Rect(middle - (length - filled) / 2, filled, 4), colour),
        *(Rectangle(Rect(middle + length * (x - 0.5), 1.2, 6), painter.colour("plain")) for x in ticks),
    ]

"""The network view as a figure. Steps that are drawn together share one layout, so that nothing jumps."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

from algorithms.core.network import Node
from visualizer.export.board import Layout
from visualizer.export.content import Diagram
from visualizer.export.layout import Variant, fit_in, lay_out, variant
from visualizer.export.legend import Picture, diagram_entries, legend
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import SMALLEST, Part, Point, Text, moved, stacked, text_width
from visualizer.scene.placement import Positions

_ZOOMS = (1.45, 1.2)  # tried first where there is a frame to fill
_HEADING = 22
_PHONE_ARCS = 9  # of a large network, around the step
_SHORTEST = 12  # steps that share a layout on a phone
_MOST_MISSES = 2  # what has not fitted so often is not tried at later steps, since trying is slow
_PHONE = 560  # the height of a picture that leaves room for its words
_NODE_AREA = 100 * 100  # the least that a node takes, with its share of arcs and labels
Near = Callable[[int, int], Diagram]  # gives the kth diagram again, with only n nodes around its step


class Networks:
    """Draws a series of diagrams of one network."""

    def __init__(self, painter: ShapePainter, positions: Positions) -> None:
        self.painter, self.positions = painter, positions
        self._placings: list[Positions] = [positions, {}] if positions else [{}]  # the given one, or our own
        self._misses = Counter[object]()

    def at_any_size(self, series: Sequence[Diagram], room: Point) -> list[Picture]:
        return self._drawn(series, lay_out(series, self.positions, room))

    def in_width(self, series: Sequence[Diagram], width: float, near: Near) -> list[Picture]:
        """A narrow screen gets it turned upright if need be, and shows less of what still does not fit."""
        flaws = 1 + len(series[0].arcs) // 3
        for upright in (False, True) if width < 600 else (False,):
            if layouts := fit_in(
                series, self.positions, complex(width, 2000 if upright else 400), flaws * upright, upright
            ):
                return self._drawn(series, layouts)
        return self.at_any_size(series, 0) if width >= 600 else self._narrow(series, width, near)

    def _narrow(self, series: Sequence[Diagram], width: float, near: Near, first: int = 0) -> list[Picture]:
        """A few crossed labels, other places, or a new layout in mid-run are better than showing less."""
        room, flaws = complex(width, _PHONE), 3 + len(series[0].arcs)

        def fitted(diagrams: Sequence[Diagram]) -> dict[Variant, Layout] | None:
            options = product(self._placings, (True, False)) if len(series[0].sites) <= 12 else ()
            return next(
                filter(None, (fit_in(diagrams, at, room, flaws, turned) for at, turned in options)), None
            )

        if layouts := fitted(series):
            return self._drawn(series, layouts)
        half = len(series) // 2
        if half >= _SHORTEST and len(series[0].sites) <= 8:
            before = self._narrow(series[:half], width, near, first)
            return before + self._narrow(series[half:], width, near, first + half)
        most = _PHONE_ARCS if len(series[0].sites) > 8 else math.inf
        return [self._alone(d, room, partial(near, k), 0, most) for k, d in enumerate(series, first)]

    def in_frame(
        self, series: Sequence[Diagram], room: Point, near: Near, legend_width: float
    ) -> list[Picture]:
        """Each within the room, which its legend shares. What does not fit is left out, never shrunk."""
        for zoom in (*_ZOOMS, 1):
            flaws = 0 if zoom > 1 else 1 + len(series[0].arcs) // 4
            free = self._free(series, room, legend_width, zoom)
            if layouts := fit_in(series, self.positions, free, flaws):
                return [p._replace(part=p.part.zoomed(zoom)) for p in self._drawn(series, layouts)]
        return [self._alone(series[k], room, partial(near, k), legend_width) for k in range(len(series))]

    def _free(self, series: Sequence[Diagram], room: Point, legend_width: float, zoom: float = 1) -> Point:
        legends = (legend(diagram_entries(self.painter, d), self.painter, legend_width) for d in series)
        below = max(part.height for part in legends) + 6 if legend_width else 0
        return (room - below * 1j) / zoom - _HEADING * 1j * bool(series[0].heading)

    def _alone(
        self,
        whole: Diagram,
        room: Point,
        near: Callable[[int], Diagram],
        legend_width: float,
        most_arcs: float = math.inf,
    ) -> Picture:
        """As much of one diagram as fits, in a layout of its own."""
        for less, diagram in enumerate(_with_less(whole, near)):
            kind = less, variant(diagram), room
            crowded = len(diagram.sites) * _NODE_AREA > room.real * room.imag or len(diagram.arcs) > most_arcs
            if crowded or self._misses[kind] >= _MOST_MISSES:
                continue
            self._misses[kind] += 1
            free, flaws = self._free([diagram], room, legend_width), 1 + len(diagram.arcs) // 3
            for upright, positions in product((False, True), self._placings):
                if layouts := fit_in([diagram], positions, free, flaws, upright):
                    self._misses[kind] = 0
                    return self._drawn([diagram], layouts)[0]
        least = _labelled_at(near(2), set())
        layouts = fit_in([least], {}, self._free([least], room, legend_width), 99, room.real < room.imag)
        return (self._drawn([least], layouts) if layouts else self.at_any_size([least], 0))[0]

    def _drawn(self, series: Sequence[Diagram], layouts: dict[Variant, Layout]) -> list[Picture]:
        pictures = []
        for diagram in series:
            layout, painter = layouts[variant(diagram)], self.painter
            shapes = moved(painter.diagram(diagram, layout), -layout.bounds.corners[0])
            part = Part(shapes, layout.bounds.width, layout.bounds.height)
            if diagram.heading:
                heading = Text(13j, diagram.heading, painter.colour("heading"), SMALLEST, "start", True)
                part = stacked(
                    [Part([heading], text_width(diagram.heading, SMALLEST, True), _HEADING), part], 0
                )
            pictures.append(Picture(part, diagram_entries(painter, diagram)))
        return pictures


def _with_less(diagram: Diagram, near: Callable[[int], Diagram]) -> Iterator[Diagram]:
    """The diagram, and then versions of it that need less and less room."""
    yield diagram
    if len(diagram.nodes) < len(diagram.sites):  # merged nodes give up their places
        yield (diagram := diagram._replace(sites=tuple(diagram.nodes)))
    acting = {v for v, node in diagram.nodes.items() if node.highlight}
    nodes = {
        v: node if v in acting else node._replace(look=node.look._replace(extra=""))
        for v, node in diagram.nodes.items()
    }
    if nodes != diagram.nodes:
        yield diagram._replace(nodes=nodes)
    for ends in (acting, set()) if acting else (acting,):
        yield _labelled_at(diagram._replace(nodes=nodes), ends)
    yield from (near(n) for n in (8, 6, 4, 3, 2) if n < diagram.network.n)


def _labelled_at(diagram: Diagram, ends: set[Node]) -> Diagram:
    """With labels only on the arcs of the step, of the cut, and at these nodes."""
    arcs = {
        i: arc
        if arc.highlight or arc.crosses_cut or ends & {arc.tail, arc.head}
        else arc._replace(look=arc.look._replace(text="", mark=arc.look.mark._replace(glyph="")))
        for i, arc in diagram.arcs.items()
    }
    return diagram._replace(arcs=arcs, note=f"{diagram.note} Only the arcs of this step have labels.".strip())

"""The network view as a figure. Steps that are drawn together share one layout, so that nothing jumps."""

from collections.abc import Callable, Iterator, Sequence

from visualizer.export.board import Layout
from visualizer.export.content import Diagram
from visualizer.export.layout import Variant, fit_in, lay_out, variant
from visualizer.export.legend import Picture, diagram_entries, legend
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import SMALLEST, Part, Point, Text, moved, stacked, text_width
from visualizer.scene.placement import Positions

_ZOOMS = (1.45, 1.2)  # tried first where there is a frame to fill
_HEADING = 22


class Networks:
    """Draws a series of diagrams of one network."""

    def __init__(self, painter: ShapePainter, positions: Positions) -> None:
        self.painter, self.positions = painter, positions

    def at_any_size(self, series: Sequence[Diagram], room: Point) -> list[Picture]:
        return self._drawn(series, lay_out(series, self.positions, room))

    def in_width(self, series: Sequence[Diagram], width: float) -> list[Picture]:
        """Turned upright if a narrow screen needs that, and wider only if nothing else will do."""
        flaws = 1 + len(series[0].arcs) // 3
        for upright in (False, True) if width < 600 else (False,):
            if layouts := fit_in(
                series, self.positions, complex(width, 2000 if upright else 400), flaws * upright, upright
            ):
                return self._drawn(series, layouts)
        # Sideways scrolling is worse than a few crossed labels, or than other places for the nodes.
        for positions in (self.positions, {}) if width < 600 and len(series[0].sites) <= 12 else ():
            if layouts := fit_in(series, positions, complex(width, 2000), 3 * flaws, True):
                return self._drawn(series, layouts)
        return self.at_any_size(series, 0)

    def in_frame(
        self, series: Sequence[Diagram], room: Point, near: Callable[[int, int], Diagram], legend_width: float
    ) -> list[Picture]:
        """Each within the room, which its legend shares. What does not fit is left out, never made smaller.

        `near(k, n)` gives the kth diagram again, with only n nodes around its step.
        """

        def fitted(diagrams: Sequence[Diagram], zoom: float = 1, pinned: bool = True) -> list[Picture] | None:
            legends = (legend(diagram_entries(self.painter, d), self.painter, legend_width) for d in diagrams)
            below = max(part.height for part in legends) + 6 if legend_width else 0
            free = (room - below * 1j) / zoom - _HEADING * 1j * bool(diagrams[0].heading)
            layouts = fit_in(
                diagrams,
                self.positions if pinned else {},
                free,
                0 if zoom > 1 else 1 + len(diagrams[0].arcs) // 4,
            )
            return (
                [p._replace(part=p.part.zoomed(zoom)) for p in self._drawn(diagrams, layouts)]
                if layouts
                else None
            )

        def alone(k: int) -> Picture:
            options = (
                fitted([diagram], 1, pinned)
                for diagram in _with_less(series[k], lambda n: near(k, n))
                for pinned in (True, False)
            )
            return (next(filter(None, options), None) or self.at_any_size([near(k, 2)], 0))[0]

        together = next(filter(None, (fitted(series, zoom) for zoom in (*_ZOOMS, 1))), None)
        return together or [alone(k) for k in range(len(series))]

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
    arcs = {
        i: arc
        if arc.highlight or arc.crosses_cut or acting & {arc.tail, arc.head}
        else arc._replace(look=arc.look._replace(text="", mark=arc.look.mark._replace(glyph="")))
        for i, arc in diagram.arcs.items()
    }
    note = f"{diagram.note} Only the arcs of this step have labels.".strip()
    yield diagram._replace(nodes=nodes, arcs=arcs, note=note)
    yield from (near(n) for n in (8, 6, 4, 3, 2) if n < diagram.network.n)

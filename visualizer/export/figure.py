"""Whole figures: heading, networks, forest, legend and caption. A series shares one page size."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from algorithms.core.network import Network, Node
from algorithms.core.views import NodeLook, Role
from visualizer.export.forest import Part, forest
from visualizer.export.layout import lay_out
from visualizer.export.pen import Pen
from visualizer.export.shapes import (
    Bezier,
    Drawing,
    Point,
    Rect,
    Shape,
    Text,
    centred,
    moved,
    text_width,
    wrap,
)
from visualizer.export.sheet import Diagram, Sheet, ShownArc, ShownNode
from visualizer.palette import Palette

_MARGIN, _GAP, _SMALL = 16, 36, 12
_BLANK = ShownNode("", NodeLook(), None, False, None, False)


def _identity(diagram: Diagram) -> tuple[Network, tuple[Node, ...]]:
    return diagram.network, tuple(diagram.nodes)


class Figures:
    def __init__(
        self,
        sheets: Sequence[Sheet],
        positions: Mapping[str, tuple[float, float]],
        palette: Palette,
        room: Point = 0,
    ) -> None:
        self.sheets, self.pen = sheets, Pen(palette)
        series = defaultdict(list)
        for sheet in sheets:
            for diagram in sheet.diagrams:
                series[_identity(diagram)].append(diagram)
        self.layouts = {
            key: lay_out(diagrams, positions, 0 if diagrams[0].heading else room)
            for key, diagrams in series.items()
        }

    def drawings(self, words: bool, legend: bool, least_width: float) -> Iterator[Drawing]:
        """Without `words`, the heading and the caption are left to the document that takes the figure."""
        stages = [self._stage(sheet) for sheet in self.sheets]
        widest = max(stage.width for stage in stages)
        width = max(widest, least_width if words or legend else 0)
        bands = [[stage._replace(shapes=moved(stage.shapes, (width - widest) / 2)) for stage in stages]]
        if legend:
            bands.append([self._legend(width)] * len(stages))
        if words:
            bands.insert(0, [self._heading(sheet, width) for sheet in self.sheets])
        bands.append([self._caption(sheet, width, words) for sheet in self.sheets])
        heights = [max(part.height for part in band) for band in bands]
        for sheet, *parts in zip(self.sheets, *bands, strict=True):
            shapes: list[Shape] = []
            top = float(_MARGIN)
            for part, height in zip(parts, heights, strict=True):
                shapes += moved(part.shapes, complex(_MARGIN, top))
                top += height + 12 * bool(height)
            description = f"{sheet.title}, step {sheet.step}. {sheet.explanation}".strip()
            yield Drawing(
                math.ceil(width) + 2 * _MARGIN, math.ceil(top) + 4, self.pen.paper, shapes, description
            )

    def _stage(self, sheet: Sheet) -> Part:
        """The network, and in a column to its right whatever goes with it."""
        main, *derived = (self._network(diagram) for diagram in sheet.diagrams)
        room = max([330, *(part.width for part in derived)])
        side = derived + [
            self._titled(title, forest(trees, self.pen, room)) for title, trees in sheet.forests
        ]
        shapes, width, top = list(main.shapes), main.width, 0.0
        for part in side:
            shapes += moved(part.shapes, complex(main.width + _GAP, top))
            width, top = max(width, main.width + _GAP + part.width), top + part.height + 16
        return Part(shapes, width, max(main.height, top - 16))

    def _network(self, diagram: Diagram) -> Part:
        layout = self.layouts[_identity(diagram)]
        bounds = layout.bounds
        part = Part(moved(self.pen.diagram(diagram, layout), -bounds.corners[0]), bounds.width, bounds.height)
        return self._titled(diagram.heading, part) if diagram.heading else part

    def _titled(self, title: str, part: Part) -> Part:
        heading = Text(13j, title, self.pen.colour("heading"), 13, "start", True)
        width = max(part.width, text_width(title, 13, True))
        return Part([heading, *moved(part.shapes, 26j)], width, part.height + 26)

    def _heading(self, sheet: Sheet, width: float) -> Part:
        if text_width(sheet.title, 16, True) + text_width(sheet.status, 13) + 24 > width:
            return self._paragraphs(
                [(sheet.title, "heading", 16, True), (sheet.status, "muted", 13, False)], width
            )
        title = Text(16j, sheet.title, self.pen.colour("heading"), 16, "start", True)
        return Part([title, Text(width + 16j, sheet.status, self.pen.colour("muted"), 13, "end")], width, 22)

    def _caption(self, sheet: Sheet, width: float, words: bool) -> Part:
        paragraphs: list[tuple[str, Role, int, bool]] = [
            (sheet.caption, "plain", 15, True),
            (sheet.explanation, "plain", 14, False),
            (sheet.failure, "bad", 14, True),
            (sheet.warning, "special", 13, False),
        ]
        left_out: list[tuple[str, Role, int, bool]] = [(d.note, "muted", 13, False) for d in sheet.diagrams]
        return self._paragraphs(left_out + (paragraphs if words else []), width)

    def _paragraphs(self, paragraphs: list[tuple[str, Role, int, bool]], width: float) -> Part:
        shapes: list[Shape] = []
        top = 0.0
        for text, role, size, bold in paragraphs:
            for line in wrap(text, width, size, bold):
                shapes.append(Text((top + size) * 1j, line, self.pen.colour(role), size, "start", bold))
                top += size * 1.35
            top += 4 * bool(text)
        return Part(shapes, width, top)

    def _legend(self, width: float) -> Part:
        shapes: list[Shape] = []
        at = 9j
        for meaning, sample in self._entries().items():
            indent = sample.width + 6 * bool(sample.width)
            length = indent + text_width(meaning, _SMALL)
            if at.real and at.real + length > width:
                at = (at.imag + 21) * 1j
            shapes += moved(sample.shapes, at)
            shapes.append(Text(at + indent + 4j, meaning, self.pen.colour("muted"), _SMALL, "start"))
            at += length + 16
        return Part(shapes, width, at.imag + 9)

    def _entries(self) -> dict[str, Part]:
        """Only what occurs somewhere in the series."""
        diagrams = [diagram for sheet in self.sheets for diagram in sheet.diagrams]
        arcs = [arc for diagram in diagrams for arc in diagram.arcs.values()]
        nodes = [node for diagram in diagrams for node in diagram.nodes.values()]
        entries = {f"arcs: {diagram.label_meaning}": Part([], 0, 0) for diagram in diagrams}
        for arc in arcs:
            backward = arc.against if arc.light else arc.look.backward
            meaning = (arc.light or arc.look.mark).meaning + ", backwards" * backward
            if meaning not in entries:
                entries[meaning] = self._arc_sample(arc)
        for light in dict.fromkeys(node.light for node in nodes if node.light):
            entries.setdefault(light.meaning, self._node_sample(_BLANK._replace(light=light)))
        for mark in dict.fromkeys(node.look.mark for node in nodes if node.look.mark):
            entries.setdefault(mark.meaning, self._node_sample(_BLANK._replace(look=NodeLook(mark=mark))))
        for diagram in diagrams:
            if any(node.look.tinted for node in diagram.nodes.values()):
                entries[diagram.tint_meaning] = self._node_sample(_BLANK._replace(look=NodeLook(tinted=True)))
        if any(node.source_side for node in nodes):
            entries["source side"] = self._node_sample(_BLANK._replace(source_side=True))
        if any(node.group is not None for node in nodes):
            halo = self.pen.disc(Rect(14, 28, 19), self.pen.palette.surface)
            entries["merged nodes"] = Part([halo], 28, 0)
        return entries

    def _arc_sample(self, arc: ShownArc) -> Part:
        mark = arc.light or arc.look.mark
        shapes = self.pen.arc(Bezier.bowed(0, 38), arc)
        glyph = [centred(46, mark.glyph, self.pen.colour(mark.role), _SMALL)] if mark.glyph else []
        return Part([*shapes, *glyph], 38 + 14 * len(glyph), 0)

    def _node_sample(self, node: ShownNode) -> Part:
        shapes = self.pen.node(Rect(8, 16, 16), node)
        if node.look.mark and node.look.mark.glyph:
            shapes.append(centred(8, node.look.mark.glyph, self.pen.colour(node.look.mark.role), 10))
        return Part(shapes, 16, 0)

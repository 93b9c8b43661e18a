"""A picture with the marks that are in sight in it, and their legend."""

from collections.abc import Mapping
from typing import NamedTuple

from algorithms.core.views import Mark, NodeLook
from visualizer.export.content import Diagram
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import (
    NOTHING,
    SMALLEST,
    Bezier,
    Part,
    Rect,
    Shape,
    Text,
    centred,
    moved,
    text_width,
    wrap,
)
from visualizer.scene.marks import MERGED, SOURCE_SIDE
from visualizer.scene.scene import SceneArc, SceneNode

ROW = 20
_INSET, _ARROW = 2, 28
Entries = dict[str, Part]  # each meaning with its sample, which is centred on the height 0
_BLANK = SceneNode("", NodeLook())


class Picture(NamedTuple):
    part: Part
    entries: Entries

    @property
    def omissions(self) -> Entries:
        """The entries that say what is left out. Only they are sentences."""
        return {meaning: sample for meaning, sample in self.entries.items() if meaning.endswith(".")}


def legend(entries: Mapping[str, Part], painter: ShapePainter, width: float) -> Part:
    """The entries, on as many rows of that width as they need."""
    shapes: list[Shape] = []
    at = _INSET + 9j
    for meaning, sample in entries.items():
        indent = sample.width + 4 * bool(sample.width)
        for k, line in enumerate(wrap(meaning, width - indent - 2 * _INSET, SMALLEST)):
            length = indent + text_width(line, SMALLEST)
            if at.real > _INSET and (k or at.real + length > width - _INSET):
                at = complex(_INSET, at.imag + ROW)
            shapes += [] if k else moved(sample.shapes, at)
            shapes.append(Text(at + indent + 4.5j, line, painter.colour("muted"), SMALLEST, "start"))
            at += length + 10
    return Part(shapes, width, at.imag + 9) if entries else NOTHING


def arrow_sample(painter: ShapePainter, mark: Mark) -> Part:
    return Part(painter.arrow(Bezier.bowed(0, _ARROW), mark), _ARROW, 0)


def node_entries(painter: ShapePainter, nodes: list[SceneNode], tint_meaning: str = "") -> Entries:
    """The marks that these nodes have."""
    samples: dict[str, SceneNode] = {}
    for node in nodes:
        if node.highlight:
            samples[node.highlight.meaning] = _BLANK._replace(highlight=node.highlight)
        if node.look.mark:
            samples[node.look.mark.meaning] = _BLANK._replace(look=NodeLook(mark=node.look.mark))
        if node.look.tinted and tint_meaning:
            samples[tint_meaning] = _BLANK._replace(look=NodeLook(tinted=True))
        if node.source_side:
            samples[SOURCE_SIDE.meaning] = _BLANK._replace(source_side=True)
        if node.group is not None:
            samples[MERGED.meaning] = _BLANK._replace(group=0)
    return {meaning: _node_sample(painter, node) for meaning, node in samples.items()}


def diagram_entries(painter: ShapePainter, diagram: Diagram) -> Entries:
    """What the labels and the marks of one network mean, and what it leaves out."""
    entries = dict.fromkeys(
        filter(None, (diagram.note, diagram.label_meaning and f"arcs: {diagram.label_meaning}")), NOTHING
    )
    for arc in diagram.arcs.values():
        meaning = arc.mark.meaning + ", against the arc" * arc.backward
        if meaning not in entries:
            entries[meaning] = _arc_sample(painter, arc)
    nodes = node_entries(painter, list(diagram.nodes.values()), diagram.tint_meaning)
    return entries | {meaning: sample for meaning, sample in nodes.items() if meaning not in entries}


def _arc_sample(painter: ShapePainter, arc: SceneArc) -> Part:
    mark, length = arc.mark, _ARROW + 8 * (arc.backward or arc.crosses_cut)
    glyph = [centred(length + 9, mark.glyph, painter.colour(mark.role), SMALLEST)] if mark.glyph else []
    return Part([*painter.arc(Bezier.bowed(0, length), arc), *glyph], length + 16 * len(glyph), 0)


def _node_sample(painter: ShapePainter, node: SceneNode) -> Part:
    thick = node.highlight or node.look.tinted
    size, mark = 10 if node.group is not None else 14 if thick else 16, node.look.mark
    shapes = painter.node(Rect(9, size, size), node)
    if mark and mark.glyph:
        shapes.append(centred(9, mark.glyph, painter.colour(mark.role), SMALLEST))
    return Part(shapes, 18, 0)

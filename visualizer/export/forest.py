"""The forest view as a figure: roots at the top, and each node with its note."""

from algorithms.core.views import Mark, NodeLook
from visualizer.export.blocks import blocks_part
from visualizer.export.content import ContentReader
from visualizer.export.legend import Entries, Picture, arrow_sample
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import (
    NOTHING,
    SMALLEST,
    Bezier,
    Part,
    Point,
    Rect,
    Rectangle,
    Shape,
    Text,
    moved,
    side_by_side,
    stacked,
    text_width,
    wrap,
)
from visualizer.scene.forest import ForestView
from visualizer.scene.marks import BRANCH, CURRENT
from visualizer.scene.scene import SceneNode

_NODE, _NAME, _LINE, _BRANCH, _GAP, _BAR = 36, 16, 16, 36, 18, 70
_MOST_ZOOM = 1.5
_BESIDE = 270  # the width of words that stand beside the trees
# How wide a note may be, how many of its clauses are shown, and how many nodes. The first that fits is taken.
_DETAIL = (
    (260, 9, 48),
    (170, 9, 48),
    (120, 9, 48),
    (260, 1, 48),
    (0, 0, 48),
    (0, 0, 12),
    (0, 0, 6),
    (0, 0, 3),
)


def forest(view: ForestView, reader: ContentReader, painter: ShapePainter, room: Point) -> Picture:
    """The trees with as much detail as the room holds. Their sentences go beside them if they are tall."""
    state = view.scene.state
    words = blocks_part(reader, painter, state, view.blocks, complex(room.real, 80 if view.nodes else 240))
    options = [(room - (words.height + 12) * 1j, words, False)]
    if words.shapes and view.nodes and room.real > 2 * _BESIDE:
        words = blocks_part(reader, painter, state, view.blocks, complex(_BESIDE, min(room.imag - 6, 200)))
        options.append((room - words.width - 2 * _GAP, words, True))
    for detail in _DETAIL:
        trees = _Trees(view, reader, painter, *detail)
        tried = [(trees.in_rows(free.real), free, words, beside) for free, words, beside in options]
        part, free, words, beside = max(tried, key=lambda option: min(1.25, _zoom(*option[:2])))
        if part.fits(free):
            break
    entries: Entries = {}
    for node in view.nodes[: trees.most]:
        if node.parent is not None:
            mark = CURRENT if node.carries else BRANCH
            entries[mark.meaning] = arrow_sample(painter, mark)
    if len(view.nodes) > trees.most:
        entries[f"{trees.most} of {len(view.nodes):,} nodes are shown."] = NOTHING
    part = part.zoomed(max(1, min(_MOST_ZOOM, _zoom(part, free))))
    if beside:
        parts = [part.centred_in(words.height * 1j), words.centred_in(part.height * 1j)]
        return Picture(side_by_side(parts, 2 * _GAP), entries)
    return Picture(stacked([part.centred_in(words.width), words.centred_in(part.width)], 12), entries)


def _zoom(part: Part, room: Point) -> float:
    return min(room.real / (part.width or 1), room.imag / (part.height or 1))


class _Trees:
    def __init__(
        self,
        view: ForestView,
        reader: ContentReader,
        painter: ShapePainter,
        width: int,
        clauses: int,
        most: int,
    ) -> None:
        self.view, self.reader, self.painter = view, reader, painter
        self.width, self.clauses, self.most = width, clauses, most

    def in_rows(self, width: float) -> Part:
        rows: list[list[Part]] = [[]]
        for part in (self._tree(i)[0] for i in self.view.roots if i < self.most):
            if rows[-1] and sum(p.width + 2 * _GAP for p in rows[-1]) + part.width > width:
                rows.append([])
            rows[-1].append(part)
        return stacked([side_by_side(row, 2 * _GAP) for row in rows], _BRANCH)

    def _tree(self, index: int, on_left: bool = False) -> tuple[Part, Rect]:
        """The tree, and where its root is. A note on the left is clear of the branch from its parent."""
        node, painter = self.view.nodes[index], self.painter
        name, note = self.reader.name(node.name), self._note(index)
        width, own = max(_NODE, text_width(name, _NAME, True) + 14), max(_NODE + 3, note.height)
        children = [i for i in node.children if i < self.most]
        shapes: list[Shape] = []
        roots, x, height = [], 0.0, own
        for child in children:
            part, root = self._tree(child, child == children[0] != children[-1])
            corner = complex(x, own + _BRANCH)
            shapes += moved(part.shapes, corner)
            roots.append(root._replace(centre=root.centre + corner))
            x, height = x + part.width + _GAP, max(height, corner.imag + part.height)
        middle = (roots[0].centre.real + roots[-1].centre.real) / 2 if roots else 0
        rect = Rect(complex(middle, own - _NODE / 2), width, _NODE)
        for child, root in zip(children, roots, strict=True):
            below = self.view.nodes[child]
            branch = (
                Bezier.bowed(root.centre, rect.centre)
                .outside(rect.grown(1))
                .backwards()
                .outside(root.grown(1))
            )
            shapes[:0] = painter.arrow(
                branch.backwards() if below.upward else branch, CURRENT if below.carries else BRANCH
            )
        shapes += painter.node(
            rect, SceneNode(name, NodeLook(mark=Mark("", node.role)), node.highlight), _NAME
        )
        left = middle - width / 2 - 7 - note.width if on_left else middle + width / 2 + 7
        shapes += moved(note.shapes, complex(left, (own - note.height) / 2))
        shift = max(0, width / 2 - middle, -left) + 2
        part = Part(
            moved(shapes, shift), max(x - _GAP, left + note.width, middle + width / 2) + 2 + shift, height + 2
        )
        return part, rect._replace(centre=rect.centre + shift)

    def _note(self, index: int) -> Part:
        node, painter = self.view.nodes[index], self.painter
        clauses = map(self.reader.prose, node.lines[: self.clauses])
        lines = [line for clause in clauses for line in wrap(clause, self.width, SMALLEST)]
        shapes: list[Shape] = [
            Text((12 + _LINE * k) * 1j, line, painter.colour("plain"), SMALLEST, "start")
            for k, line in enumerate(lines)
        ]
        widths, height = [text_width(line, SMALLEST) for line in lines], _LINE * len(lines)
        if node.fill and lines:
            filled, y = max(2, _BAR * abs(float(node.fill))), (height + 4) * 1j
            shapes.append(Rectangle(Rect(_BAR / 2 + y, _BAR, 5), painter.palette.surface))
            shapes.append(
                Rectangle(
                    Rect(filled / 2 + y, filled, 5), painter.colour("bad" if node.fill < 0 else "forest")
                )
            )
            widths, height = [*widths, _BAR], height + 8
        return Part(shapes, max(widths, default=0), height)

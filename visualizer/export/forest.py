"""A Display's trees as a figure: roots at the top, each node with its note."""

from collections.abc import Sequence
from typing import NamedTuple

from algorithms.core.views import Mark, NodeLook, Tinted, Tree
from visualizer.export.pen import Pen
from visualizer.export.shapes import Bezier, Rect, Shape, Text, moved, text_width, wrap
from visualizer.export.sheet import CURRENT, ShownNode

_BRANCH = Mark("", "forest", stroke="heavy")
_NODE, _NAME, _NOTE, _LEVEL, _GAP = 30, 13, 12, 62, 14
_APART = 44  # between rows of trees: more than a branch is long


class Part(NamedTuple):
    """Shapes whose top left corner is at 0."""

    shapes: list[Shape]
    width: float
    height: float


def forest(trees: Sequence[Tree], pen: Pen, room: float) -> Part:
    """The trees in rows no wider than `room`, unless a single one is."""
    shapes: list[Shape] = []
    x = top = width = height = 0.0
    for tree in trees:
        part, _ = _tree(tree, pen)
        if x and x + part.width > room:
            x, top = 0, height + _APART
        shapes += moved(part.shapes, complex(x, top))
        width, height = max(width, x + part.width), max(height, top + part.height)
        x += part.width + _GAP
    return Part(shapes, width, height)


def _tree(tree: Tree, pen: Pen) -> tuple[Part, Rect]:
    """The tree, and where its root is."""
    name, role = tree.text if isinstance(tree.text, Tinted) else Tinted(tree.text, "plain")
    lines = wrap(tree.note, 130, _NOTE)
    own = max(_NODE, 14 * len(lines))
    below: list[Shape] = []
    roots = []
    x, height = 0.0, float(own)
    for child in tree.children:
        part, root = _tree(child, pen)
        corner = complex(x, own + _LEVEL - _NODE)
        below += moved(part.shapes, corner)
        roots.append(root._replace(centre=root.centre + corner))
        x, height = x + part.width + _GAP, max(height, corner.imag + part.height)

    width = max(_NODE, text_width(name, _NAME, True) + 12)
    middle = (roots[0].centre.real + roots[-1].centre.real) / 2 if roots else 0
    shift = max(0, width / 2 - middle)
    rect = Rect(complex(middle, _NODE / 2), width, _NODE)
    for child, root in zip(tree.children, roots, strict=True):
        branch = Bezier.bowed(root.centre, rect.centre).outside(rect).backwards().outside(root)
        below[:0] = pen.line(branch, CURRENT if child.lit else _BRANCH)
    below += pen.node(rect, ShownNode(name, NodeLook(mark=Mark("", role)), None, False, None, False), _NAME)
    left = middle + width / 2 + 5
    top = 11 + (own - 14 * len(lines)) / 2 - 5 * (len(roots) > 1 and len(lines) == 1)
    below += [
        Text(complex(left, top + 14 * i), line, pen.colour("muted"), _NOTE, "start")
        for i, line in enumerate(lines)
    ]
    right = max(x - _GAP, left + max((text_width(line, _NOTE) for line in lines), default=0))
    return Part(moved(below, shift), right + shift, height), rect._replace(centre=rect.centre + shift)

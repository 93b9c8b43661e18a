"""Where the nodes of a forest go: each parent centred on its children, and the trees side by side."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from visualizer.drawing.router import NodeBox
from visualizer.scene.forest import TreeNode


class Shape(NamedTuple):
    """The room that a node takes."""

    width: int
    height: int
    port: int  # where its arcs meet it: a column in a tree that grows down, and a row in one that grows right


class Placed(NamedTuple):
    boxes: dict[int, NodeBox]  # by index of the node
    width: int
    height: int


def place_forest(
    nodes: Sequence[TreeNode],
    shapes: Mapping[int, Shape],
    roots: Sequence[int],
    down: bool,
    gap: int,
    width: int,
) -> Placed:
    """The trees in rows no wider than `width`, unless a single one is. `gap` is the length of an arc."""
    boxes: dict[int, NodeBox] = {}
    x = top = right = bottom = 0
    for root in roots:
        tree = _place_tree(nodes, shapes, root, down, gap)
        if x and x + tree.width > width:
            x, top = 0, bottom + 1
        boxes |= {k: box._replace(x=box.x + x, y=box.y + top) for k, box in tree.boxes.items()}
        right, bottom = max(right, x + tree.width), max(bottom, top + tree.height)
        x += tree.width + 4
    return Placed(boxes, right, bottom)


def _place_tree(
    nodes: Sequence[TreeNode], shapes: Mapping[int, Shape], root: int, down: bool, gap: int
) -> Placed:
    """Breadth is measured across the direction in which the tree grows, and length along it."""
    members = [root]
    for k in members:
        members += nodes[k].children
    apart = 2 if down else 0
    breadth, own, offset = dict[int, int](), dict[int, int](), {root: 0}
    for k in reversed(members):
        children, used = nodes[k].children, 0
        for child in children:
            offset[child] = used
            used += breadth[child] + apart
        ports = [offset[child] + own[child] + shapes[child].port for child in children]
        start = (ports[0] + ports[-1]) // 2 - shapes[k].port if ports else 0
        for child in children:
            offset[child] += max(0, -start)
        own[k] = max(0, start)
        breadth[k] = max(own[k] + shapes[k][not down], used - apart + max(0, -start))
    lengths: dict[int, int] = {}
    for k in members:
        lengths[nodes[k].depth] = max(lengths.get(nodes[k].depth, 0), shapes[k][down])
    boxes = {}
    for k in members:
        if (parent := nodes[k].parent) is not None:
            offset[k] += offset[parent]
        across, along = offset[k] + own[k], sum(lengths[d] + gap for d in range(nodes[k].depth))
        boxes[k] = NodeBox(*((across, along) if down else (along, across)), shapes[k].width, shapes[k].height)
    length = sum(lengths.values()) + gap * (len(lengths) - 1)
    return Placed(boxes, *((breadth[root], length) if down else (length, breadth[root])))

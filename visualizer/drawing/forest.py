"""The forest view in cells: the trees as large as the pane allows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from algorithms.core.views import Mark
from visualizer.drawing.canvas import Canvas, cells, clip, shorten
from visualizer.drawing.cards import bar, bar_mark
from visualizer.drawing.cell_drawing import CellDrawing, LineKind
from visualizer.drawing.lines import join_frame
from visualizer.drawing.moves import Spot, packets
from visualizer.drawing.router import NodeBox
from visualizer.drawing.strokes import HEADS, STROKES
from visualizer.drawing.tree_layout import Placed, Shape, place_forest
from visualizer.scene.forest import ForestView, TreeNode
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import BRANCH, CHOSEN, CURRENT
from visualizer.text.styles import TextStyle, how_many

# A card holds its note. A small card has its name in its frame. A tag has its note beside its name, and a
# line is a tag of one row. A label has its note below its name.
Kind = Literal["card", "small card", "tag", "line", "label"]
# From the largest to the smallest: the kind of node, whether the tree grows down, and the lengths of an arc.
_STYLES: tuple[tuple[Kind, bool, tuple[int, ...]], ...] = (
    ("card", True, (5, 4, 3)),
    ("small card", True, (3, 2)),
    ("card", False, (12, 8, 5)),
    ("small card", False, (8, 5, 4)),
    ("tag", True, (3, 2, 1)),
    ("line", True, (3, 2, 1)),
    ("label", True, (2, 1)),
    ("label", False, (5, 3)),
)
_MOST_NODES = 80
_NAME, _LINE, _BAR = 20, 44, 8  # cells at most
# A junction by its arms: east 1, south 2, west 4 and north 8.
_JUNCTIONS = {False: " ━┃┏━━┓┳┃┗┃┣┛┻┫╋", True: " ═║╔══╗╦║╚║╠╝╩╣╬"}
_HEADINGS = {(1, 0): 0, (0, 1): 1, (-1, 0): 2, (0, -1): 3}


class Arrangement(NamedTuple):
    kind: Kind
    down: bool
    gap: int
    shapes: dict[int, Shape]
    placed: Placed
    left_out: int  # trees


def arrange_forest(view: ForestView, width: int, height: int) -> Arrangement | None:
    """All trees in the largest style that fits, or else fewer, the step's first. None if not one fits."""
    nodes = view.nodes
    ends = [*view.roots[1:], len(nodes)]
    trees = {root: nodes[root:end] for root, end in zip(view.roots, ends, strict=False)}
    roots = sorted(trees, key=lambda root: not any(n.carries or n.highlight or n.chosen for n in trees[root]))
    while roots:
        if sum(len(trees[root]) for root in roots) <= _MOST_NODES:
            for kind, down, gaps in _STYLES:
                shapes = {k: _shape(n, kind, down) for r in roots for k, n in enumerate(trees[r], r)}
                for gap in gaps:
                    placed = place_forest(nodes, shapes, sorted(roots), down, gap, width)
                    if placed.width <= width and placed.height <= height:
                        return Arrangement(kind, down, gap, shapes, placed, len(trees) - len(roots))
        roots = roots[: min(len(roots) * 2 // 3, 8)]
    return None


def _name(node: TreeNode) -> str:
    return f" {shorten(node.name, _NAME)} "


def _lines(node: TreeNode, kind: Kind) -> list[str]:
    lines = [clip(line, _LINE) for line in node.lines]
    return [", ".join(lines)] if kind == "line" and lines else lines


def _shape(node: TreeNode, kind: Kind, down: bool) -> Shape:
    name, lines, barred = len(cells(_name(node))), _lines(node, kind), node.fill is not None
    text = max((len(cells(line)) for line in lines), default=0)
    if kind == "line":
        return Shape(name + bool(text) + text + (_BAR + 1) * barred, 1, name // 2)
    text, rows = max(text, _BAR * barred), len(lines) + barred
    if kind == "tag":
        return Shape(name + 2 + bool(text) + text, max(3, rows), 1 + name // 2)
    if kind == "label":
        return Shape(max(name, text), 1 + rows, max(name, text) // 2 if down else 0)
    width = max(text + 4, name + 4, 13 if kind == "card" else 0) | 1
    return Shape(width, 2 + max(1, rows + (kind == "card")), width // 2 if down else 1)


def draw_forest(view: ForestView, plan: Arrangement, width: int, height: int) -> CellDrawing:
    """The arranged trees in the middle of the pane, with a packet of flow for the arcs of the step."""
    canvas, nodes = Canvas(width, height), view.nodes
    dx, dy = (width - plan.placed.width) // 2, (height - plan.placed.height) // 2
    boxes = {k: box._replace(x=box.x + dx, y=box.y + dy) for k, box in plan.placed.boxes.items()}
    paths = {k: _path(plan, boxes, parent, k) for k in boxes if (parent := nodes[k].parent) is not None}
    paths = {k: path[::-1] if nodes[k].upward else path for k, path in paths.items()}
    _paint_arcs(canvas, paths, nodes)
    for k, box in boxes.items():
        _paint_node(canvas, box, nodes[k], plan.kind)
    for k, path in paths.items():
        (x, y), _, heading = next(_steps(path))
        join_frame(canvas, y * width + x, heading, "═" if nodes[k].carries else "━")
    used: set[Mark | None] = {CURRENT if nodes[k].carries else BRANCH for k in paths}
    used |= {mark for k in boxes for mark in (nodes[k].highlight, bar_mark(nodes[k].fill))}
    carrying = sorted((k for k in paths if nodes[k].carries), key=lambda k: -k if nodes[k].upward else k)
    moves = packets([(paths[k][1:-1], "●") for k in carrying if view.scene.changes], in_turn=True)
    note = f"{how_many(plan.left_out, 'more tree')} not shown" if plan.left_out else ""
    drawing = canvas.finish(note, filter(None, used), list(moves))
    lines = frozenset([LineKind(CURRENT)] if carrying else [])
    return replace(drawing, lines=lines, framed=plan.kind not in ("line", "label"))


def _path(plan: Arrangement, boxes: dict[int, NodeBox], parent: int, child: int) -> list[Spot]:
    """The cells from the parent's edge to the child's, both included."""
    a, b = boxes[parent], boxes[child]
    if plan.down:
        start, end = a.y + (3 if plan.kind == "tag" else a.height) - 1, b.y
        first, last = a.x + plan.shapes[parent].port, b.x + plan.shapes[child].port
    else:
        start, end = a.x + a.width - 1, b.x
        first, last = a.y + plan.shapes[parent].port, b.y + plan.shapes[child].port
    turn, sign = end - 1 - plan.gap // 2, 1 if last >= first else -1
    path = [(first, along) for along in range(start, turn)]
    path += [(across, turn) for across in range(first, last + sign, sign)]
    path += [(last, along) for along in range(turn + 1, end + 1)]
    return path if plan.down else [(along, across) for across, along in path]


def _steps(path: Sequence[Spot]) -> Iterator[tuple[Spot, Spot, int]]:
    return ((a, b, _HEADINGS[b[0] - a[0], b[1] - a[1]]) for a, b in pairwise(path))


def _paint_arcs(canvas: Canvas, paths: dict[int, list[Spot]], nodes: Sequence[TreeNode]) -> None:
    """The arcs to the children of one node share a trunk, which is double where the step uses it."""
    arms: dict[Spot, int] = {}
    for path in paths.values():
        for a, b, heading in _steps(path):
            arms[a] = arms.get(a, 0) | 1 << heading
            arms[b] = arms.get(b, 0) | 1 << (heading ^ 2)
    order = sorted(paths, key=lambda k: nodes[k].carries)
    styles = {False: TextStyle(BRANCH.role), True: TextStyle(CURRENT.role, bold=True)}
    for k in order:
        for spot in paths[k][1:-1]:
            canvas.put(*spot, _JUNCTIONS[nodes[k].carries][arms[spot]], styles[nodes[k].carries])
    for k in order:
        *_, (spot, _, heading) = _steps(paths[k])
        canvas.put(*spot, HEADS[heading], styles[nodes[k].carries])


def _paint_node(canvas: Canvas, box: NodeBox, node: TreeNode, kind: Kind) -> None:
    owner = None if node.node is None else Choice("node", node.node)
    mark = node.highlight or (CHOSEN if node.chosen else None)
    role, name, lines = mark.role if mark else node.role, _name(node), _lines(node, kind)
    size, (x, y, width, height) = len(cells(name)), box
    if kind in ("card", "small card", "tag"):
        inner, last = (size, 2) if kind == "tag" else (width - 2, height - 1)
        stroke = mark.stroke if mark else "heavy" if node.parent is None else "light"
        across, down, *corners = tuple(STROKES[stroke])
        canvas.put(x, y, corners[0] + across * inner + corners[1], TextStyle(role), owner)
        for row in range(1, last):
            canvas.put(x, y + row, down + " " * inner + down, TextStyle(role), owner)
        canvas.put(x, y + last, corners[2] + across * inner + corners[3], TextStyle(role), owner)
    strong = bool(mark) or node.parent is None
    named = TextStyle(role, bold=True, solid=strong, wash=not strong)
    if kind == "card":
        canvas.put(x + 1, y + 1, " " * (width - 2), named, owner)
    if kind in ("tag", "line"):
        framed = kind == "tag"
        canvas.put(x + framed, y + framed, name, named, owner)
        x += size + 1 + 2 * framed
        y += framed and len(lines) + (node.fill is not None) == 1
    else:
        y += kind == "card"
        canvas.put(x + (width - size) // 2, y, name, named, owner)
        x, y = x + 2 * (kind != "label"), y + 1
    for row, line in enumerate(lines, y):
        canvas.put(x, row, line, TextStyle(), owner)
    if node.fill is not None:
        length = width - 4 if kind in ("card", "small card") else _BAR
        x, y = (x + len(cells(lines[0])) + 1, y) if kind == "line" and lines else (x, y + len(lines))
        canvas.put(x, y, "·" * length, TextStyle("muted", dim=True), owner)
        if node.fill:
            canvas.put(x, y, bar(node.fill, length), TextStyle("bad" if node.fill < 0 else "flow"), owner)

"""A layout changed for one step: with merged nodes as one box, or with an arc that had found no room."""

from collections.abc import Mapping, Sequence

from algorithms.core.network import Node, Pair
from visualizer.drawing.elbows import elbow
from visualizer.drawing.layout import Layout
from visualizer.drawing.router import Board, NodeBox, Route

# Cells searched for one arc, before only urgent arcs are routed, and in all. A key waits for this.
_PATIENCE, _EFFORT, _MOST_EFFORT = 4_000, 5_000, 8_000
_SHORTEST_LABEL = 5


def variant(base: Layout, places: Mapping[Node, Node], wanted: Mapping[int, Pair]) -> Layout:
    """Each node goes to its place, and the arcs inside a merged node go. The `wanted` arcs are urgent.

    No other node moves. An arc keeps its track unless an end has moved or an urgent arc needs the room.
    """
    boxes = {v: box for v, box in base.boxes.items() if places.get(v, v) == v}
    ends = {i: (places.get(v, v), places.get(w, w)) for i, (v, w) in {**base.graph.arcs, **wanted}.items()}
    ends = {i: (v, w) for i, (v, w) in ends.items() if (v != w or v not in places) and {v, w} <= boxes.keys()}
    unmoved = {i: route for i, route in base.routes.items() if ends.get(i) == base.graph.arcs[i]}
    urgent = [i for i in wanted if i in ends]
    best = _rerouted(base, boxes, ends, unmoved, urgent, [])
    stuck = [i for i in urgent if i not in best.routes]
    if not stuck and best.board.effort < _MOST_EFFORT:
        stuck = [i for i in ends if i not in best.routes and ends[i] != base.graph.arcs.get(i)][:3]

    def lost(layout: Layout) -> tuple[int, int]:
        return sum(i not in layout.routes for i in urgent), layout.missing

    if stuck:
        best = min(best, _rerouted(base, boxes, ends, unmoved, urgent, stuck), key=lost)
    if lost(best)[0]:
        best = min(best, _rerouted(base, boxes, ends, unmoved, urgent, [*stuck, *urgent]), key=lost)
    return best


def _rerouted(
    base: Layout,
    boxes: dict[Node, NodeBox],
    ends: dict[int, Pair],
    unmoved: Mapping[int, Route],
    urgent: Sequence[int],
    first: Sequence[int],
) -> Layout:
    """The `first` arcs get an empty board, then old tracks are laid where they still fit, then the rest."""
    board = Board(base.board.width, base.board.height, boxes.values(), base.sizes.label, base.board.hubs)
    board.patience = _PATIENCE
    routes: dict[int, Route] = {}

    def lay(i: int, route: Route | None) -> None:
        if route:
            board.lay(route)
            routes[i] = route

    def find(i: int) -> Route | None:
        tail, head = (boxes[v] for v in ends[i])
        # A shorter number is better than no arc, but an urgent arc takes the room for its whole label.
        whole = base.sizes.label
        short = whole if i in urgent else min(whole, max(_SHORTEST_LABEL, whole * 2 // 3))
        for board.label in dict.fromkeys((whole, short)):
            route = (
                board.route(tail, head)
                if board.effort <= (_MOST_EFFORT if i in urgent else _EFFORT)
                else None
            )
            if route := route or (elbow(board, tail, head) if tail != head else None):
                break
        board.label = whole
        return route

    for i in dict.fromkeys(first):
        lay(i, find(i))
    for i in sorted(unmoved, key=lambda i: i not in urgent):
        if i not in routes and board.admits(unmoved[i]):
            lay(i, unmoved[i])
    for i in sorted(ends, key=lambda i: (i not in urgent, i not in base.routes)):
        if i not in routes:
            lay(i, find(i))
    graph = base.graph._replace(nodes=tuple(boxes), arcs=ends)
    return Layout(graph, base.sizes, boxes, dict(sorted(routes.items())), board)

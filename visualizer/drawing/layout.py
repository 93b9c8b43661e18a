"""Where everything goes: the best of a few plans, each placed and routed within a fixed effort."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from algorithms.core.network import Arc, Node, Pair
from visualizer.drawing.placement import Graph, Site, arrange, snap
from visualizer.drawing.plans import grid_plans
from visualizer.drawing.router import Board, Box, Route, Track
from visualizer.drawing.sizes import Sizes
from visualizer.drawing.spacing import Spots, boxes, scalings


class Effort(NamedTuple):
    """Counted in cells searched, never in seconds, so that a layout is the same on any machine."""

    content: int  # stop here once every arc is drawn
    most: int  # stop here in any case
    moves: int  # of the placement, for each node


THOROUGH = Effort(4_000, 150_000, 50)
HASTY = Effort(0, 6_000, 10)
_MOST_PLANS = 24
_TANGLED = 45  # score for each arc: worth a longer search
_ADDED_EFFORT = 60_000


@dataclass
class Layout:
    graph: Graph
    sizes: Sizes
    boxes: dict[Node, Box]
    tracks: dict[int, Track]  # an arc of the graph that is not here found no room
    board: Board
    _added: list[tuple[Pair, Route | None]] = field(default_factory=list)
    _later: Board | None = None

    @property
    def missing(self) -> int:
        return len(self.graph.arcs) - len(self.tracks)

    @cached_property
    def crossings(self) -> frozenset[int]:
        """The cells that two tracks pass through."""
        uses = Counter(cell for track in self.tracks.values() for cell in track.cells)
        return frozenset(cell for cell, count in uses.items() if count > 1)

    def added_tracks(self, arcs: Sequence[Arc], shown: Sequence[int]) -> dict[int, Track]:
        """Tracks for the shown ones of the arcs that a run added, numbered from 0.

        They are routed in the order in which they came, shown or not, so each always has the same track.
        """
        ends = [(arc.tail, arc.head) for arc in arcs[: max(shown, default=-1) + 1]]
        if self._later is None or any(a != b for a, (b, _) in zip(ends, self._added, strict=False)):
            self._later, self._added = self.board.copy(), []
        for v, w in ends[len(self._added) :]:
            route = (
                self._later.route(self.boxes[v], self.boxes[w])
                if self._later.effort < _ADDED_EFFORT
                else None
            )
            if route:
                self._later.lay(route)
            self._added.append(((v, w), route))
        return {k: route.track for k in shown if (route := self._added[k][1])}


def lay_out(
    graph: Graph,
    options: Sequence[Sizes],
    width: int,
    height: int,
    given: Spots,
    effort: Effort = THOROUGH,
    urgent: Sequence[int] = (),
) -> Layout | None:
    """The best layout found, or None if the nodes do not fit. `urgent` arcs are routed first."""
    best: tuple[float, Sizes, _Routing] | None = None
    spent, m = 0, len(graph.arcs)
    for sizes, placed, penalty in islice(
        _candidates(graph, options, width, height, given, effort), _MOST_PLANS
    ):
        penalty += sizes.loss * (4 + 1.5 * m)
        spent += 4 * effort.moves * len(graph.nodes)
        if best is None or penalty < best[0]:
            hubs = [placed[v] for v in (graph.first, graph.last) if v is not None]
            routing = _Routing(graph, placed, Board(width, height, placed.values(), sizes.label, hubs))
            routing.complete(urgent, effort.most - spent)
            spent += routing.board.effort
            score = penalty + _waste(routing.routes.values()) + 10_000 * routing.missing
            if best is None or score < best[0]:
                best = score, sizes, routing
        tangled = best[0] > _TANGLED * m
        if spent >= (effort.most if best[2].missing else effort.content * (1 + 3 * tangled)):
            break
    if best is None:
        return None
    _, sizes, routing = best
    tracks = {i: route.track for i, route in sorted(routing.routes.items())}
    return Layout(graph, sizes, routing.placed, tracks, routing.board)


def _candidates(
    graph: Graph, options: Sequence[Sizes], width: int, height: int, given: Spots, effort: Effort
) -> Iterator[tuple[Sizes, dict[Node, Box], float]]:
    """Sizes with boxes, and a penalty for straying from the given positions or the natural grid."""
    if len(given) == len(graph.nodes):
        fitting = []
        for sizes in options:
            for penalty, spots in enumerate(scalings(given)):
                placed = boxes(graph, spots, sizes, width, height)
                if placed:
                    fitting.append(
                        (sizes.loss + penalty + _cramp(graph, placed, sizes), sizes, placed, penalty)
                    )
        fitting.sort(key=lambda candidate: candidate[:2])
        yield from (
            (sizes, placed, 30 * penalty) for _, sizes, placed, penalty in fitting[: _MOST_PLANS // 2]
        )
    plans = grid_plans(graph, options, width, height)
    # A grid or a kind of node that has been tried gives way to others; a grid gets a new seed each time.
    grids: Counter[Site] = Counter()
    heights: Counter[int] = Counter()
    while plans and grids.total() < _MOST_PLANS:
        plan = min(plans, key=lambda p: p.doubt + 1.5 * grids[p.columns, p.rows] + heights[p.sizes.height])
        doubt, sizes, columns, rows = plan
        plans[plans.index(plan)] = plan._replace(doubt=doubt + 2)
        seed = grids[columns, rows]
        grids[columns, rows] += 1
        heights[sizes.height] += 1
        sites = arrange(graph, columns, rows, seed, snap(given, columns, rows), moves=effort.moves)
        used = sorted({column for column, _ in sites.values()})
        spots = {v: (used.index(column), row) for v, (column, row) in sites.items()}
        if placed := boxes(graph, spots, sizes, width, height):
            backward = sum(spots[w][0] < spots[v][0] for v, w in graph.arcs.values())
            yield sizes, placed, 2_000 * (len(given) == len(spots)) + 12 * backward


def _cramp(graph: Graph, placed: dict[Node, Box], sizes: Sizes) -> float:
    """A guess at the trouble with arcs between boxes too close for a label."""
    trouble = 0
    for v, w in graph.arcs.values():
        across = abs(placed[v].x - placed[w].x) - sizes.width
        down = abs(placed[v].y - placed[w].y) - sizes.height
        trouble += v != w and across < sizes.label + 2 and down < 3
    return 30 * trouble / max(1, len(graph.arcs))


def _waste(routes: Iterable[Route]) -> int:
    return sum(route.track.waste for route in routes)


class _Routing:
    """The arcs of a graph on one board."""

    def __init__(self, graph: Graph, placed: dict[Node, Box], board: Board) -> None:
        self.ends = {i: (placed[v], placed[w]) for i, (v, w) in graph.arcs.items()}
        twins: dict[frozenset[Box], list[int]] = {}
        for i, ends in self.ends.items():
            twins.setdefault(frozenset(ends), []).append(i)
        self.lean = {
            i: lean for arcs in twins.values() if arcs[1:] for i, lean in zip(arcs, (-1, 1), strict=False)
        }
        self.placed, self.board = placed, board
        self.routes: dict[int, Route] = {}

    @property
    def missing(self) -> int:
        return len(self.ends) - len(self.routes)

    def complete(self, urgent: Sequence[int], most: int) -> None:
        """Short straight arcs first. If a few find no room, start again with those."""
        order = sorted(self.ends, key=lambda i: (i not in urgent, self._length(i)))
        best: dict[int, Route] = {}
        for _ in range(3):
            self._lift_all()
            failed = [i for i in order if self.board.effort > max(most, 30_000) or not self._lay(i)]
            if len(self.routes) >= len(best):
                best = dict(self.routes)
            if not 0 < len(failed) <= 3 or self.board.effort > most:
                break
            order = sorted(order, key=lambda i: (i not in urgent, i not in failed))
        self._lift_all()
        self.routes = best
        for route in best.values():
            self.board.lay(route)

    def _lay(self, i: int) -> bool:
        route = self.board.route(*self.ends[i], self.lean.get(i, 0))
        if route:
            self.board.lay(route)
            self.routes[i] = route
        return route is not None

    def _lift_all(self) -> None:
        while self.routes:
            self.board.lift(self.routes.popitem()[1])

    def _length(self, i: int) -> int:
        a, b = self.ends[i]
        return 999 if a == b else abs(a.x - b.x) + 2 * abs(a.y - b.y) + 20 * (a.x != b.x and a.y != b.y)

"""Where everything goes: the best of a few plans, each placed and routed within a fixed effort."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from algorithms.core.network import Arc, Node, Pair
from visualizer.drawing.placement import Graph, Site, arrange, snap
from visualizer.drawing.plans import Spots, boxes, grid_plans, scalings
from visualizer.drawing.router import Board, Box, Route, Track
from visualizer.drawing.sizes import Sizes


class Effort(NamedTuple):
    """Counted in cells searched, never in seconds, so that a layout is the same on any machine."""

    content: int  # stop here once every arc is drawn
    most: int  # stop here in any case
    moves: int  # of the placement, for each node


THOROUGH = Effort(9_000, 260_000, 40)
HASTY = Effort(0, 6_000, 10)
_MOST_PLANS = 24
_ADDED_EFFORT = 120_000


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
    best: tuple[float, Layout] | None = None
    spent = 0
    for tried, (sizes, placed, penalty) in enumerate(
        _candidates(graph, options, width, height, given, effort)
    ):
        penalty += sizes.loss * (3 + len(graph.arcs))
        if best is None or penalty < best[0]:
            routing = _Routing(graph, placed, Board(width, height, placed.values(), sizes.label))
            routing.complete(urgent, effort.most - spent)
            if effort.content:
                routing.polish()
            spent += routing.board.effort + 12 * effort.moves * len(graph.nodes)
            tracks = {i: route.track for i, route in sorted(routing.routes.items())}
            layout = Layout(graph, sizes, placed, tracks, routing.board)
            score = penalty + sum(track.waste for track in tracks.values()) + 10_000 * layout.missing
            if best is None or score < best[0]:
                best = score, layout
        if spent >= (effort.most if best[1].missing else effort.content) or tried >= _MOST_PLANS:
            break
    return best[1] if best else None


def _candidates(
    graph: Graph, options: Sequence[Sizes], width: int, height: int, given: Spots, effort: Effort
) -> Iterator[tuple[Sizes, dict[Node, Box], float]]:
    """Sizes with boxes, and a penalty for straying from the given positions or the natural grid."""
    density = len(graph.arcs) / len(graph.nodes)
    if len(given) == len(graph.nodes):
        fitting = []
        for sizes in options:
            for penalty, spots in enumerate(scalings(given)):
                placed = boxes(spots, sizes, width, height, density)
                if placed and (not fitting or placed != fitting[-1][2]):
                    fitting.append(
                        (sizes.loss + penalty + _cramp(graph, placed, sizes), sizes, placed, penalty)
                    )
        fitting.sort(key=lambda candidate: candidate[:2])
        yield from (
            (sizes, placed, 30 * penalty) for _, sizes, placed, penalty in fitting[: _MOST_PLANS // 2]
        )
    plans = grid_plans(graph, options, width, height)
    # A grid that has been tried gives way to others, and gets a new seed if it comes up again.
    uses: Counter[Site] = Counter()
    for _ in range(_MOST_PLANS if plans else 0):
        k = min(range(len(plans)), key=lambda k: plans[k].doubt + 1.5 * uses[plans[k].columns, plans[k].rows])
        doubt, sizes, columns, rows = plans[k]
        plans[k] = plans[k]._replace(doubt=doubt + 3)
        seed = uses[columns, rows]
        uses[columns, rows] += 1
        sites = arrange(graph, columns, rows, seed, snap(given, columns, rows), moves=effort.moves)
        used = sorted({column for column, _ in sites.values()})
        spots = {v: (used.index(column), row) for v, (column, row) in sites.items()}
        if placed := boxes(spots, sizes, width, height, density):
            backward = sum(spots[w][0] < spots[v][0] for v, w in graph.arcs.values())
            yield sizes, placed, 2_000 * (len(given) == len(spots)) + 4 * (doubt - sizes.loss) + 6 * backward


def _cramp(graph: Graph, placed: dict[Node, Box], sizes: Sizes) -> float:
    """A guess at the trouble with arcs between boxes too close for a label."""
    trouble = 0
    for v, w in graph.arcs.values():
        across = abs(placed[v].x - placed[w].x) - sizes.width
        down = abs(placed[v].y - placed[w].y) - sizes.height
        trouble += v != w and across < sizes.label + 2 and down < 3
    return 30 * trouble / max(1, len(graph.arcs))


class _Routing:
    """The arcs of a graph on one board."""

    def __init__(self, graph: Graph, placed: dict[Node, Box], board: Board) -> None:
        self.ends = {i: (placed[v], placed[w]) for i, (v, w) in graph.arcs.items()}
        self.twins = Counter(frozenset(ends) for ends in self.ends.values())
        self.board = board
        self.routes: dict[int, Route] = {}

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

    def polish(self) -> None:
        """Route each arc of a small drawing again, now that it can see all the others."""
        if len(self.routes) == len(self.ends) <= 16:
            for i, old in list(self.routes.items()):
                self.board.lift(old)
                if not self._lay(i, alone=True):
                    self.board.lay(old)

    def _lay(self, i: int, alone: bool = False) -> bool:
        ends = self.ends[i]
        route = self.board.route(*ends, aside=not alone and self.twins[frozenset(ends)] > 1)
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

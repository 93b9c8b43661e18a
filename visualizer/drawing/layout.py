"""Where everything goes: the best of a few plans, each placed and routed within a fixed effort."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from heapq import heappop, heappush
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from visualizer.drawing.plans import Plan, grid_plans
from visualizer.drawing.router import Board, NodeBox, Route, Track
from visualizer.drawing.sizes import Sizes
from visualizer.drawing.spacing import Spots, boxes, scalings
from visualizer.scene.placement import Graph, Site, arrange, fanned, snap
from visualizer.scene.work import Work, finish


class Effort(NamedTuple):
    """Counted in cells searched, never in seconds, so that a layout is the same on any machine."""

    content: int  # stop here once every arc is drawn
    most: int  # stop here in any case
    moves: int  # of the placement, for each node


THOROUGH = Effort(4_000, 150_000, 50)
HASTY = Effort(0, 6_000, 10)
MOST_MISSING = 6  # arcs without room, in a layout that is of any use
_MOST_PLANS = 24
_ONE_PASS = 30_000
_MOST_FOR_AN_ARC = 5_000
_CANDIDATE = 1_500  # the effort of spacing one out
_TANGLED = 45  # score for each arc: worth a longer search
_ADDED_EFFORT, _ADDED_LABEL, _MOST_ADDED = 15_000, 12, 24
_KEPT = 64  # sets of added arcs


@dataclass
class Layout:
    graph: Graph
    sizes: Sizes
    boxes: dict[Node, NodeBox]
    routes: dict[int, Route]  # an arc of the graph that is not here found no room
    board: Board
    variants: dict[Hashable, "Layout"] = field(default_factory=dict)  # made from this one for some steps
    _alone: dict[Pair, Route | None] = field(default_factory=dict)
    _added: dict[tuple[Pair, ...], list[Route | None]] = field(default_factory=dict)

    @cached_property
    def tracks(self) -> dict[int, Track]:
        """The track of each arc that has one."""
        return {i: route.track for i, route in self.routes.items()}

    @property
    def missing(self) -> int:
        """How many arcs found no room."""
        return len(self.graph.arcs) - len(self.tracks)

    @cached_property
    def crossings(self) -> frozenset[int]:
        """The cells that two tracks pass through."""
        uses = Counter(cell for track in self.tracks.values() for cell in track.cells)
        return frozenset(cell for cell, count in uses.items() if count > 1)

    def added_tracks(self, shown: Mapping[int, Pair]) -> dict[int, Track]:
        """Tracks for arcs that a run added. Each has its best track, unless an earlier one is in its way."""
        ends = tuple(shown.values())[:_MOST_ADDED]
        if ends not in self._added:
            if len(self._added) > _KEPT:
                self._added.clear()
            self._added[ends] = list(self._route_added(ends))
        return {i: route.track for i, route in zip(shown, self._added[ends], strict=False) if route}

    def _route_added(self, ends: Iterable[Pair]) -> Iterator[Route | None]:
        board = self.board.copy(_ADDED_LABEL)
        for v, w in ends:
            if (v, w) not in self._alone:
                self._alone[v, w] = self.board.copy(_ADDED_LABEL).route(self.boxes[v], self.boxes[w])
            route = self._alone[v, w]
            if route and not board.admits(route):
                route = board.route(self.boxes[v], self.boxes[w]) if board.effort < _ADDED_EFFORT else None
            if route:
                board.lay(route)
            yield route


class _Candidate(NamedTuple):
    sizes: Sizes
    placed: dict[Node, NodeBox]
    penalty: float  # for straying from the given positions or the natural grid
    scaling: int | None = None  # of the given positions, if it keeps them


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
    search = LayoutSearch(graph, width, height, effort, urgent)
    finish(search.run(options, given))
    return search.layout()


def _area(graph: Graph, sizes: Sizes) -> float:
    """Cells without which routing is not worth trying."""
    nodes = len(graph.nodes) * (sizes.width + 2) * (sizes.height + 1)
    return nodes + max(0, len(graph.arcs) - 2) * (sizes.label + 4) * 1.8


class LayoutSearch:
    """Routes candidates until the effort is spent, and keeps the best."""

    def __init__(
        self, graph: Graph, width: int, height: int, effort: Effort = THOROUGH, urgent: Sequence[int] = ()
    ) -> None:
        self.graph, self.width, self.height, self.effort, self.urgent = graph, width, height, effort, urgent
        self.best: tuple[float, Sizes, _Routing] | None = None
        self.failed: list[Sizes] = []  # those at which arcs found no room, until all have found some
        self.spent, self.most = 0, min(effort.most, _MOST_FOR_AN_ARC * len(graph.arcs))

    def run(self, options: Sequence[Sizes], given: Spots) -> Work[None]:
        """Try the given positions, and then grids if those leave an arc without room."""
        graph, width, height = self.graph, self.width, self.height
        options = [sizes for sizes in options if _area(graph, sizes) <= width * height]
        yield from self._weigh(_as_given(graph, options, width, height, fanned(graph, given)))
        if self.best is None or self.best[2].missing:
            yield from self._weigh(
                _on_grids(graph, options, width, height, given, self.effort.moves, self.failed)
            )

    @property
    def is_whole(self) -> bool:
        """Whether the best so far has room for every arc."""
        return self.best is not None and not self.best[2].missing

    def layout(self) -> Layout | None:
        """The best so far, or None if the nodes have not fitted."""
        if self.best is None:
            return None
        _, sizes, routing = self.best
        return Layout(self.graph, sizes, routing.placed, dict(sorted(routing.routes.items())), routing.board)

    def _weigh(self, candidates: Iterable[_Candidate | None]) -> Work[None]:
        """None in place of a candidate is a pause in the making of one."""
        graph, effort, m = self.graph, self.effort, len(self.graph.arcs)
        hopeless = set()
        for candidate in candidates:
            yield
            if candidate is None:
                continue
            sizes, placed, penalty, scaling = candidate
            kind = scaling, sizes.height, sizes.label
            penalty += sizes.loss * (4 + 1.5 * m)
            self.spent += 4 * effort.moves * len(graph.nodes) if scaling is None else _CANDIDATE
            if self.best is None or (penalty < self.best[0] and kind not in hopeless):
                hubs = [placed[v] for v in (graph.first, graph.last) if v is not None]
                board = Board(self.width, self.height, placed.values(), sizes.label, hubs)
                routing = _Routing(graph, placed, board)
                yield from routing.complete(
                    self.urgent, self.most - self.spent, min(_ONE_PASS, 2 * effort.most)
                )
                self.spent += board.effort
                if scaling is not None and routing.missing > 1:
                    hopeless.add(kind)
                score = penalty + _waste(routing.routes.values()) + 10_000 * routing.missing
                if self.best is None or score < self.best[0]:
                    self.best = score, sizes, routing
                self.failed[:] = (
                    [*self.failed, *[sizes] * min(3, routing.missing)] if self.best[2].missing else []
                )
            tangled = self.best[0] > _TANGLED * m
            if self.spent >= (self.most if self.best[2].missing else effort.content * (1 + 3 * tangled)):
                return


def _as_given(
    graph: Graph, options: Sequence[Sizes], width: int, height: int, given: Spots
) -> Iterator[_Candidate | None]:
    """The most promising first. One is spaced out only once its turn may have come."""
    if len(given) < len(graph.nodes):
        return
    scaled = list(scalings(given))
    queue: list[tuple[float, int, Sizes, tuple[NodeBox, ...]]] = sorted(
        (sizes.loss + stray, k, sizes, ()) for sizes in options for k, (stray, _) in enumerate(scaled)
    )
    offered = 0
    while queue and offered < _MOST_PLANS // 2:
        yield None
        doubt, k, sizes, spaced = heappop(queue)
        stray, spots = scaled[k]
        if spaced:
            offered += 1
            yield _Candidate(sizes, dict(zip(spots, spaced, strict=True)), 20 * stray, k)
        elif placed := boxes(graph, spots, sizes, width, height):
            heappush(queue, (doubt + _cramp(graph, placed, sizes), k, sizes, tuple(placed.values())))


def _on_grids(
    graph: Graph,
    options: Sequence[Sizes],
    width: int,
    height: int,
    given: Spots,
    moves: int,
    failed: Sequence[Sizes],
) -> Iterator[_Candidate | None]:
    """A grid or a kind of node that has been tried gives way to others; a grid gets a new seed each time.

    Sizes no smaller than some that have `failed` give way to smaller ones.
    """
    plans = grid_plans(graph, options, width, height)
    grids: Counter[Site] = Counter()
    heights: Counter[int] = Counter()

    def worn(plan: Plan) -> float:
        sizes = plan.sizes
        larger = sum((sizes.height >= other.height) + (sizes.label >= other.label) for other in failed)
        return plan.doubt + 1.5 * grids[plan.columns, plan.rows] + heights[sizes.height] + 2 * larger

    while plans and grids.total() < _MOST_PLANS:
        plan = min(plans, key=worn)
        doubt, sizes, columns, rows = plan
        plans[plans.index(plan)] = plan._replace(doubt=doubt + 2)
        seed = grids[columns, rows]
        grids[columns, rows] += 1
        heights[sizes.height] += 1
        # Given positions get one try on each grid: an arc matters more than a place.
        fixed = snap(given, columns, rows) if not seed or len(given) < len(graph.nodes) else {}
        sites = yield from arrange(graph, columns, rows, seed, fixed, moves=moves)
        used = sorted({column for column, _ in sites.values()})
        spots = {v: (used.index(column), row) for v, (column, row) in sites.items()}
        if placed := boxes(graph, spots, sizes, width, height):
            backward = sum(spots[w][0] < spots[v][0] for v, w in graph.arcs.values())
            yield _Candidate(sizes, placed, 12 * backward + 500 * (len(fixed) < len(given)))


def _cramp(graph: Graph, placed: dict[Node, NodeBox], sizes: Sizes) -> float:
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

    def __init__(self, graph: Graph, placed: dict[Node, NodeBox], board: Board) -> None:
        self.ends = {i: (placed[v], placed[w]) for i, (v, w) in graph.arcs.items()}
        twins: dict[frozenset[NodeBox], list[int]] = {}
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

    def complete(self, urgent: Sequence[int], most: int, least: int) -> Work[None]:
        """Short straight arcs first. If a few find no room, start again with those.

        A pass is cut off after `most` or `least` cells of search, whichever is more.
        """
        order = sorted(self.ends, key=lambda i: (i not in urgent, self._length(i)))
        best: dict[int, Route] = {}
        for _ in range(3):
            self._lift(order)
            failed: list[int] = []
            for i in order:
                if self.board.effort > max(most, least) or len(failed) > MOST_MISSING or not self._lay(i):
                    failed.append(i)
                yield
            if len(self.routes) >= len(best):
                best = dict(self.routes)
            if not 0 < len(failed) <= 3 or self.board.effort > most:
                break
            order = sorted(order, key=lambda i: (i not in urgent, i not in failed))
        self._lift(order)
        self._restore(best)

    def _lay(self, i: int) -> bool:
        route = self.board.route(*self.ends[i], self.lean.get(i, 0))
        if route:
            self.board.lay(route)
            self.routes[i] = route
        return route is not None

    def _lift(self, arcs: Iterable[int]) -> None:
        for i in arcs:
            if route := self.routes.pop(i, None):
                self.board.lift(route)

    def _restore(self, routes: dict[int, Route]) -> None:
        self.routes |= routes
        for route in routes.values():
            self.board.lay(route)

    def _length(self, i: int) -> int:
        a, b = self.ends[i]
        return 999 if a == b else abs(a.x - b.x) + 2 * abs(a.y - b.y) + 20 * (a.x != b.x and a.y != b.y)

"""Nodes on a grid: the source at the left, the sink at the right, arcs short and seldom crossing."""

import math
import random
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from algorithms.core.network import Network, Node, Pair
from visualizer.scene.work import Work, finish

Site = tuple[int, int]  # column, row
_Segment = tuple[int, int, int, int]  # two sites
Positions = Mapping[str, tuple[float, float]]
_HOPE = 24  # how much longer a move may make the arcs before its crossings are not worth counting
_MOST_IMPROVED = 150  # nodes and arcs; a larger graph keeps its breadth-first layers
_MOST_BEHIND_A_FAN = 12  # nodes; more would not fit beside it


class Graph(NamedTuple):
    """A network, or the part of one that is to be drawn."""

    nodes: tuple[Node, ...]
    arcs: dict[int, Pair]  # by index
    first: Node | None  # belongs at the left
    last: Node | None  # belongs at the right

    @classmethod
    def of(cls, network: Network) -> "Graph":
        """The whole network."""
        arcs = {i: (arc.tail, arc.head) for i, arc in enumerate(network.arcs)}
        return cls(tuple(range(network.n)), arcs, network.source, network.sink)


def place(
    network: Network, positions: Positions, columns: int | None = None, rows: int | None = None
) -> dict[Node, Site]:
    """A site of its own for each node. The grid is as asked, or as much larger as the nodes need."""
    graph, given = Graph.of(network), pinned(network, positions)
    if given:
        columns = columns or len({x for x, _ in given.values()}) + 2 * (len(given) < network.n)
        rows = rows or len({y for _, y in given.values()})
    sizes = Counter(layers(graph).values())
    columns = columns or len(sizes)
    staggered = not rows
    rows = max(rows or max(sizes.values()), math.ceil(network.n / columns))
    sites = finish(arrange(graph, columns, rows, fixed=snap(given, columns, rows), staggered=staggered))
    if staggered and any(row % 2 for _, row in sites.values()):
        return sites
    return {v: (column, row // 2) for v, (column, row) in sites.items()}


def pinned(network: Network, positions: Positions) -> dict[Node, tuple[float, float]]:
    """The positions by node, without those of unknown names and those that are not finite."""
    known = ((network.index.get(name), xy) for name, xy in positions.items())
    return dict(sorted((v, xy) for v, xy in known if v is not None and all(map(math.isfinite, xy))))


def fan(graph: Graph) -> list[Node]:
    """The middle nodes, if all that leaves the first node is three or more paths of two arcs to one node."""
    pairs = graph.arcs.values()
    middle = dict.fromkeys(w for v, w in pairs if v == graph.first)
    onward = [w for v, w in pairs if v in middle]
    if len(middle) < 3 or len(onward) != len(middle) or len(set(onward)) > 1:
        return []
    entering = sum(w in middle or w == graph.first for _, w in pairs)
    return list(middle) if entering == len(middle) and graph.last not in middle else []


def fanned(graph: Graph, given: Mapping[Node, tuple[float, float]]) -> Mapping[Node, tuple[float, float]]:
    """Spots with the `fan` in one column before the rest, if it has no positions. Otherwise `given`."""
    first, middle = graph.first, fan(graph)
    if first is None or not middle or any(v in given for v in (first, *middle)):
        return given
    nodes = tuple(v for v in graph.nodes if v != first and v not in middle)
    sites = given
    if not given and 1 < len(nodes) <= _MOST_BEHIND_A_FAN:
        hub = next(w for v, w in graph.arcs.values() if v == middle[0])
        arcs = {i: (v, w) for i, (v, w) in graph.arcs.items() if v in nodes}
        rest = Graph(nodes, arcs, None if hub == graph.last else hub, graph.last)
        sizes = Counter(layers(rest).values())
        columns = min(len(sizes), 1 + math.ceil(len(nodes) / 2))
        sites = finish(arrange(rest, columns, max(2, *sizes.values()), moves=10))
    if len(sites) < len(nodes):
        return given
    xs, ys = (sorted({xy[axis] for xy in sites.values()}) for axis in (0, 1))
    low = len(middle) - 1
    down = {y: low * k / (len(ys) - 1) if ys[1:] else low / 2 for k, y in enumerate(ys)}
    spots = {v: (2.0 + xs.index(x), down[y]) for v, (x, y) in sites.items()}
    return spots | {first: (0, low / 2)} | {v: (1, k) for k, v in enumerate(middle)}


def snap(given: Mapping[Node, tuple[float, float]], columns: int, rows: int) -> dict[Node, Site]:
    """Positions of any scale on a grid, in half rows. Of two that fall together, the later gives way."""
    across = _ranks((x for x, _ in given.values()), columns)
    down = _ranks((y for _, y in given.values()), rows)
    taken: dict[Site, Node] = {}
    for v, (x, y) in given.items():
        taken[_nearest_free((across[x], 2 * down[y]), taken, columns, rows)] = v
    return {v: site for site, v in taken.items()}


def _ranks(values: Iterable[float], count: int) -> dict[float, int]:
    distinct = sorted(set(values))
    if len(distinct) == 1:
        return {distinct[0]: (count - 1) // 2}
    return {x: round(k * (count - 1) / (len(distinct) - 1)) for k, x in enumerate(distinct)}


def _nearest_free(site: Site, taken: Mapping[Site, Node], columns: int, rows: int) -> Site:
    if site not in taken:
        return site
    free = ((c, r) for c in range(columns) for r in range(0, 2 * rows, 2) if (c, r) not in taken)
    return min(free, key=lambda other: 3 * abs(other[0] - site[0]) + abs(other[1] - site[1]))


def layers(graph: Graph) -> dict[Node, int]:
    """Breadth-first depth, in the order of the search; the last node has the last layer to itself."""
    out: dict[Node, list[Node]] = {v: [] for v in graph.nodes}
    for v, w in graph.arcs.values():
        out[v].append(w)
    heads = {w for v, w in graph.arcs.values() if v != w}
    roots = [] if graph.first is None else [graph.first]
    depth: dict[Node, int] = {}
    for root in (*roots, *(v for v in graph.nodes if v not in heads), *graph.nodes):
        if root in depth or root == graph.last:
            continue
        depth[root] = int(graph.first not in (None, root))
        queue = [root]
        for v in queue:
            for w in out[v]:
                if w not in depth and w != graph.last:
                    depth[w] = depth[v] + 1
                    queue.append(w)
    if graph.last is not None:
        depth[graph.last] = max(depth.values(), default=-1) + 1
    return depth


def arrange(
    graph: Graph,
    columns: int,
    rows: int,
    seed: int = 0,
    fixed: Mapping[Node, Site] | None = None,
    staggered: bool = True,
    moves: int = 40,
) -> Work[dict[Node, Site]]:
    """Sites in half rows, so that a short column can be centred. `moves` are tried for each node."""
    fixed = dict(fixed or {})
    taken = {site: v for v, site in fixed.items()}
    depth = layers(graph)
    deepest = max(1, *depth.values())
    ends = {
        v: column
        for v, column in ((graph.first, 0), (graph.last, columns - 1))
        if v is not None and v not in fixed
    }
    # The terminals have their columns to themselves if the rest can spare them.
    alone = not fixed and len(graph.nodes) - len(ends) <= (columns - len(ends)) * rows
    inner = range(alone and graph.first is not None, columns - (alone and graph.last is not None))
    for v, column in ends.items():
        middle = rows - 1 if alone and staggered and columns > 1 else (rows - 1) // 2 * 2
        fixed[v] = _nearest_free((column, middle), taken, columns, rows)
        taken[fixed[v]] = v
    free = [v for v in depth if v not in fixed]
    vacant = {c: [r for r in range(0, 2 * rows, 2) if (c, r) not in taken] for c in inner}
    for v in free:
        wanted = round(depth[v] * (columns - 1) / deepest)
        if not vacant.get(wanted):
            wanted = min((c for c in vacant if vacant[c]), key=lambda c: abs(c - wanted))
        taken[wanted, vacant[wanted].pop(0)] = v
    sites = {v: site for site, v in taken.items()}
    if free and len(graph.nodes) + len(graph.arcs) <= _MOST_IMPROVED:
        choices = [(c, r) for c in inner for r in range(0, 2 * rows - 1, 1 if staggered else 2)]
        sites = yield from _Annealing(graph, sites, rows).run(
            free, choices, moves * len(free), random.Random(seed)
        )
    if free and alone and staggered:
        # Terminals face the middle of the rest, and the first of the rest is in its upper half.
        low, high = min(sites[v][1] for v in free), max(sites[v][1] for v in free)
        if 2 * sites[free[0]][1] > low + high:
            sites = {v: (column, low + high - row) for v, (column, row) in sites.items()}
        sites |= {v: (column, (low + high) // 2) for v, column in ends.items()}
    return {v: sites[v] for v in graph.nodes}


class _Annealing:
    """Moves and swaps nodes, judging arcs as straight lines."""

    def __init__(self, graph: Graph, sites: dict[Node, Site], rows: int) -> None:
        self.sites, self.middle = sites, rows - 1
        self.taken = {site: v for v, site in sites.items()}
        self.pairs = [(v, w) for v, w in dict.fromkeys(graph.arcs.values()) if v != w]
        self.incident = {x: [pair for pair in self.pairs if x in pair] for x in sites}

    def run(
        self, free: list[Node], choices: list[Site], moves: int, rng: random.Random
    ) -> Work[dict[Node, Site]]:
        sites, taken, movable = self.sites, self.taken, set(free)
        best, excess = dict(sites), 0
        for move in range(moves):
            if move % 32 == 0:
                yield
            v, (c, r) = free[move % len(free)], choices[int(rng.random() * len(choices))]
            near = [w for dr in (-1, 0, 1) if (w := taken.get((c, r + dr))) is not None and w != v]
            if len(near) > 1 or not movable.issuperset(near) or sites[v] == (c, r):
                continue
            old = {w: sites[w] for w in (v, *near)}
            new = {v: sites[near[0]], near[0]: sites[v]} if near else {v: (c, r)}
            allowed = -16 * (1 - move / moves) ** 2 * math.log(1 - rng.random())
            change = self._length(new) - self._length(old)
            if change > allowed + _HOPE:
                continue
            change -= self._tangle(old)
            if change > allowed:
                continue
            self._move(new)
            change += self._tangle(new)
            if change > allowed:
                self._move(old)
            elif (excess := excess + change) < 0:
                best, excess = dict(sites), 0
        return best

    def _move(self, moved: dict[Node, Site]) -> None:
        for v in moved:
            del self.taken[self.sites[v]]
        for v, site in moved.items():
            self.sites[v], self.taken[site] = site, v

    def _length(self, moved: dict[Node, Site]) -> int:
        """What the arcs of these nodes would cost with them at these sites: length, bends, going back."""
        sites, cost = self.sites, 0
        for v, w in {pair for x in moved for pair in self.incident[x]}:
            (a, b), (c, d) = moved.get(v) or sites[v], moved.get(w) or sites[w]
            cost += 8 * abs(a - c) + 3 * abs(b - d) + (4 if a == c else 7 * (b != d) + 7 * (c < a))
        return cost + sum(abs(r - self.middle) for _, r in moved.values())

    def _tangle(self, moved: dict[Node, Site]) -> int:
        """The crossings, and the nodes in the way of a straight arc, in which these nodes have a part."""
        sites, cost = self.sites, 0
        own: list[_Segment] = []
        others: list[_Segment] = []
        for v, w in self.pairs:
            (a, b), (c, d) = sites[v], sites[w]
            mine = v in moved or w in moved
            (own if mine else others).append((a, b, c, d))
            if (b == d and abs(a - c) > 1) or (a == c and abs(b - d) > 3):
                for x, y in self.taken if mine else moved.values():
                    cost += 20 * (
                        (y == b == d and (x - a) * (x - c) < 0) or (x == a == c and (y - b) * (y - d) < 0)
                    )
        for a, b, c, d in own:
            dx, dy = c - a, d - b
            side = dx * b - dy * a
            for e, f, g, h in others:
                if (dx * f - dy * e - side) * (dx * h - dy * g - side) < 0:
                    ex, ey = g - e, h - f
                    cost += 18 * ((ex * (b - f) - ey * (a - e)) * (ex * (d - f) - ey * (c - e)) < 0)
            others.append((a, b, c, d))
        return cost

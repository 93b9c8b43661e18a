"""§7: a starting flow, an upper bound, and the network on which scaling can start from U*."""

import math
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from algorithms.core.network import Arc, Network, Node, Residual
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.search import path_to, search
from algorithms.core.spec import Params


class Estimate(NamedTuple):
    """What the fast heuristics of §7 find."""

    paths: list[tuple[tuple[Node, ...], Num]]  # with their amounts, which add up to U1
    cut: tuple[Node, ...]  # the source side of a cut of capacity U2
    missing: Num  # U2 − U1


def uses_feeders(params: Params) -> bool:
    """Whether the run follows §7. Asking for a starting flow implies it."""
    return bool(params.get("u-star") or params.get("start-paths"))


def estimate(network: Network, most_paths: int) -> Estimate:
    """Augment along the widest paths, then take the better of two cuts. With no paths, U2 = Σ u(s, v)."""
    r, (s, t) = network.residual(), network.terminals
    if not most_paths:
        return Estimate([], (s,), sum(r[s].values()))
    paths: list[tuple[tuple[Node, ...], Num]] = []
    path, width = widest_path(r, s, t)
    while width and len(paths) < most_paths:
        paths.append((path, width))
        for v, w in pairwise(path):
            r[v][w] -= width
            r[w][v] += width
        path, width = widest_path(r, s, t)
    wide_side = set(search([s], lambda v: (w for w, room in r[v].items() if room > width)))
    side = min({s}, wide_side, key=lambda side: _room_out_of(r, side))
    return Estimate(paths, tuple(sorted(side)), _room_out_of(r, side))


def _room_out_of(r: Residual, side: set[Node]) -> Num:
    return sum(room for v in side for w, room in r[v].items() if w not in side)


def widest_path(r: Residual, s: Node, t: Node) -> tuple[tuple[Node, ...], Num]:
    """An augmenting path whose bottleneck is largest, and that bottleneck. It is 0 if there is no path."""
    parent: dict[Node, Node | None] = {s: None}
    heap: list[tuple[Num, Node, Node]] = []
    v = s
    while v != t:
        for w, room in r[v].items():
            if room > 0:
                heappush(heap, (-room, w, v))
        while v in parent:
            if not heap:
                return (), 0
            _, v, before = heappop(heap)
        parent[v] = before
    path = path_to(t, parent)
    return path, min(r[v][w] for v, w in pairwise(path))


def u_star(network: Network, U: int, missing: Num) -> int:
    """⌈U*⌉ = max{4, min{U, ⌈(U2 − U1)/n⌉}}, counted in units."""
    return max(4, min(U, math.ceil(divide(missing, network.unit * network.n))))


def with_feeders(network: Network, U: int, r: Residual | None = None) -> Network:
    """The network, or its residual network r, with a new source that feeds s through n new vertices."""
    n, s, u = network.n, network.terminals[0], tidy(U * network.unit)
    names = ["s0", *(f"u{i + 1}" for i in range(n))]
    while any(name in network.index for name in names):
        names = [name + "'" for name in names]
    if r is None:
        arcs = [Arc(v, w, size) for (v, w, _, _), size in zip(network.arcs, network.capacities, strict=True)]
    else:
        arcs = [Arc(v, w, tidy(room)) for v, row in enumerate(r) for w, room in row.items() if room]
    arcs += [arc for v in range(n + 1, 2 * n + 1) for arc in (Arc(n, v, u), Arc(v, s, u))]
    return Network((*network.nodes, *names), tuple(arcs), n, network.sink)

"""The binary blocking flow algorithm. Its Δ is called δ here, to keep Δ for Orlin's flow bound."""

import math
from collections import defaultdict
from collections.abc import Generator, Iterable
from itertools import count

from algorithms.core.events import Done, Event
from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.core.spec import Events, Params
from algorithms.orlin.goldberg_rao.events import (
    AugmentComponents,
    BinaryDistances,
    BoundRound,
    ContractComponent,
    ExpandComponent,
    FirstBound,
    FlowBound,
    SpecialArcs,
    StepValue,
    WithinTarget,
)
from algorithms.orlin.goldberg_rao.lengths import Lengths
from algorithms.orlin.graphs import Digraph, neighbourhood, rooted, spread
from algorithms.orlin.packing import pack_arcs, pack_nodes
from algorithms.orlin.residual import cut_capacity, set_aside, trimmed


def steps_per_round(n: int, m: int) -> int:
    """Λ = min(⌈n^(2/3)⌉, ⌈√m⌉)."""
    return min(next(k for k in count(1) if k**3 >= n * n), math.isqrt(max(0, m - 1)) + 1)


class GoldbergRao:
    """Sends flow until the cut S has residual capacity F ≤ target.

    Orlin's algorithm gives it a first cut and a target. On its own it starts from {s}, with the target 0.
    """

    def __init__(self, network: Network, params: Params, cut: Iterable[Node] = (), target: Num = 0) -> None:
        self.network, self.n, self.target = network, network.n, target
        self.s, self.t = network.terminals
        self.r = trimmed(network)
        self.unit = network.unit
        self.Lambda = steps_per_round(self.n, sum(map(len, self.r)))
        self.S = tuple(cut) or (self.s,)
        self.F = cut_capacity(self.r, self.S)
        self.delta: Num = 0
        self.d: list[int | None] = []
        self.lengths = Lengths(self.r)

    def __iter__(self) -> Events:
        yield from set_aside(self.network)
        yield FirstBound(self.S, self.F, self.target, self.Lambda, at="start")
        while self.target < self.F:
            yield from self.round()
        yield WithinTarget(self.S, at="done") if self.F else Done(cut=self.S, at="done")

    def round(self) -> Events:
        """Send flow, δ at a time, until a cut shows that F has halved."""
        self.delta = tidy(-(-self.F // (self.Lambda * self.unit)) * self.unit)
        yield BoundRound(self.delta, at="round")
        self.lengths.rescale(self.delta)
        while True:
            self.d = self.distances()
            yield BinaryDistances(tuple(self.d), at="distances")
            if better := self.better_cut():
                self.S, self.F = better, cut_capacity(self.r, better)
                yield FlowBound(pack_nodes(self.S), self.F, at="halve")
                return
            yield from self.step()

    def distances(self) -> list[int | None]:
        """The distance from each node to t, where an arc has length 0 if r ≥ 3δ and length 1 otherwise."""
        self.lengths.refresh()
        d: list[int | None] = [None] * self.n
        unlabelled, nearest, k = set(range(self.n)), {self.t}, 0
        while nearest:
            level = spread(nearest, self.lengths.zero_into, unlabelled)
            for v in level:
                d[v] = k
            nearest, k = neighbourhood(level, self.lengths.one_into) & unlabelled, k + 1
        return d

    def better_cut(self) -> tuple[Node, ...]:
        """The cheapest canonical cut {v : d(v) ≥ k}, if it holds at most F/2."""
        d, top = self.d, self.d[self.s]
        if top is None:
            return tuple(v for v in range(self.n) if d[v] is None)
        capacity: dict[int, Num] = dict.fromkeys(range(1, top + 1), 0)
        for v, k in enumerate(d):
            if k is not None and k in capacity:
                capacity[k] += sum(room for w, room in self.r[v].items() if d[w] == k - 1)
        if not capacity or 2 * min(capacity.values()) > self.F:
            return ()
        cheapest = min(capacity, key=capacity.__getitem__)
        return tuple(v for v, k in enumerate(d) if k is None or k >= cheapest)

    def step(self) -> Events:
        """Send δ units, or a blocking flow, through the admissible graph."""
        if special := self.special_arcs():
            yield SpecialArcs(special, at="special")
        zero = self.lengths.level_graph(self.d, special)
        components = [rooted(c, self.s, self.t) for c in zero.strong_components() if len(c) > 1]
        rep = list(range(self.n))
        for members in components:
            for v in members:
                rep[v] = members[0]
            nodes = pack_nodes(members)
            yield ContractComponent(nodes, pack_arcs(members, zero, self.lengths.heads), at="contract")
        surplus: dict[Node, Num] = defaultdict(int)
        value = yield from self.blocking_flow(zero, rep, surplus)
        surplus[self.s] += value
        surplus[self.t] -= value
        for members in reversed(components):
            inside = set(members)
            moves = zero.route_on_trees(members[0], {v: surplus[v] for v in inside & set(surplus)}, inside)
            for move in moves:
                self.send(*move)
            yield ExpandComponent(tuple(moves), at="expand")
        yield StepValue(value, at="step")

    def special_arcs(self) -> tuple[Pair, ...]:
        """The arcs within a level that have 2δ ≤ r < 3δ and a reverse of length 0."""
        d = self.d
        return tuple(pair for pair in self.lengths.nearly_zero() if d[pair[0]] == d[pair[1]] is not None)

    def blocking_flow(
        self, zero: Digraph, rep: list[Node], surplus: dict[Node, Num]
    ) -> Generator[Event, None, Num]:
        """Augment between components until δ is sent or no path is left. Returns the value."""
        s, t, r, d = rep[self.s], rep[self.t], self.r, self.d
        if s == t:
            return self.delta
        untried: list[list[Pair]] = [[] for _ in rep]
        for v in reversed(range(self.n)):
            if (k := d[v]) is not None:
                heads = zero.onward[v] + [w for w, room in r[v].items() if room and d[w] == k - 1]
                untried[rep[v]] += [(v, w) for w in reversed(heads) if rep[v] != rep[w]]
        value: Num = 0
        path: list[Pair] = []
        while value < self.delta and untried[s]:
            tip = rep[path[-1][1]] if path else s
            if tip == t:
                amount = tidy(min(self.allowance(value), *(r[v][w] for v, w in path)))
                for v, w in path:
                    self.send(v, w, amount)
                    surplus[v] -= amount
                    surplus[w] += amount
                    if not r[v][w]:
                        untried[rep[v]].pop()
                yield AugmentComponents(tuple(path), amount, at="augment")
                value, path = value + amount, []
            elif untried[tip]:
                path.append(untried[tip][-1])
            else:
                untried[rep[path.pop()[0]]].pop()
        return tidy(value)

    def allowance(self, sent: Num) -> Num:
        """How much the next path may carry. More than δ in all might not fit through a component."""
        return self.delta - sent

    def send(self, v: Node, w: Node, amount: Num) -> None:
        """Move flow on one residual arc."""
        self.lengths.stale.update((v, w))
        self.r[v][w] -= amount
        self.r[w][v] += amount

"""Olver and Végh's algorithm (survey §5): a whole-numbered flow that fits μ but need not be feasible."""

from collections.abc import Collection, Iterator
from heapq import heappop, heappush
from itertools import groupby
from math import ceil, floor

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import path_to, search
from algorithms.core.spec import Events
from algorithms.generalized.events.search import Epoch, Limit, Route, SetFlow
from algorithms.generalized.olver_vegh.events import LowerInOnePass, LowerLabels, Plentiful, Repair, RoundFlow
from algorithms.generalized.quantities import amounts
from algorithms.generalized.rational import Rational, plain, rational
from algorithms.generalized.search import Search, lowest


class OlverVegh(Search):
    """Alternate unit augmentations and scalings until a node is plentiful, then contract."""

    def __iter__(self) -> Events:
        yield from self.feasible_flow()
        if not self.largest_excess():
            yield from self.finish("balanced")
            return
        yield self.round()
        while self.has_demands():
            yield Epoch(at="epoch")
            # Definition 5.3. An epoch changes no degree and the sign of no demand.
            self.plenty = {v: 3 * self.n * (self.degree[v] + 1) for v in self.others if self.b[v]}
            self.supplies = {v for v in self.others if self.b[v] < 0}
            self._residual: object = None
            v = self.plentiful()
            while v is None and not (self.params["early"] and self.abundant() is not None):
                S = self.reaching_deficits()
                if (start := self.sender(S)) is not None:
                    yield self.augment(path_to(start, S)[::-1])
                elif limits := lowest(self.limits(S)):
                    yield self.scale_in_one_pass(S) if self.params["one-pass"] else self.scale(S, limits)
                    v = self.plentiful()
                else:
                    yield from self.finish("no-limit", (v for v in self.others if v not in S))
                    return
            if v is not None:
                yield Plentiful(v, at="plentiful")
            yield self.repair()
            while (i := self.abundant()) is not None:
                yield from self.contract(i)
        yield from self.finish()

    def feasible_flow(self) -> Events:
        """§5.5: μ is safe, so tight arcs can meet every demand."""
        flow = self.zero_flow()
        flow.fill(self.demands())
        self.set_flow(flow.x)
        if self.x:
            yield SetFlow(amounts(self.x), at="feasible")

    def round(self) -> RoundFlow:
        """§5.5: scale the excesses down to 1, then make the flow whole."""
        factor = rational(self.largest_excess())
        scaled = {v: self.net[v] / factor for v in self.others}
        self.scale_labels(self.members, factor)
        flow = self.zero_flow()
        flow.fill({v: floor(amount) for v, amount in scaled.items()})
        flow.drain({v: ceil(amount) for v, amount in scaled.items()})
        self.set_flow(flow.x)
        return RoundFlow(amounts(self.x), plain(factor), at="round")

    def plentiful(self) -> Node | None:
        """The first node with |b^μ| ≥ 3n(d + 1)."""
        b = self.b
        return next((v for v, k in self.plenty.items() if abs(b[v].numerator) >= k * b[v].denominator), None)

    def reaching_deficits(self) -> dict[Node, Node | None]:
        """S, the nodes with a tight residual path to the sink or a deficit, each with its next node."""
        if self._residual != (self.tight, self.x.keys()):  # most rounds change no residual arc
            self._residual = set(self.tight), set(self.x)
            self._senders = {w: self.senders(w) for w in self.members}
        b, net = self.b, self.net
        return search([self.t, *[v for v in self.others if b[v] > net[v]]], self._senders.__getitem__)

    def senders(self, w: Node) -> list[Node]:
        """The nodes with a tight residual arc to w."""
        tight, x = self.tight, self.x
        return [v for i, v in self.into[w] if i in tight] + [v for i, v in self.out[w] if i in x]

    def sender(self, S: Collection[Node]) -> Node | None:
        """A supply node with a whole unit to spare."""
        return next((v for v in S if v in self.supplies and self.b[v] <= self.net[v] - 1), None)

    def augment(self, path: tuple[Node, ...]) -> Route:
        """§5.3: send one unit."""
        arcs = self.arcs_along(path, self.x.__contains__)
        self.send(path, arcs, 1)
        return self.shared(Route(path, arcs, 1, at="augment"), (path, arcs))

    def limits(self, S: Collection[Node]) -> Iterator[Limit]:
        """§5.3: the values of α at which something happens, as μ is divided by it on S."""
        for i, (v, w) in self.ends.items():
            if w in S and v not in S:
                yield 1 / self.gain[i], "tight", i
        yield from self.node_limits([v for v in self.plenty if v in S])

    def node_limits(self, nodes: Collection[Node]) -> Iterator[Limit]:
        """The α at which each node turns plentiful, and at which each supply node's excess reaches 1."""
        for v in nodes:
            if v in self.supplies:
                yield -self.plenty[v] / self.b[v], "plentiful", v
                yield (self.net[v] - 1) / self.b[v], "excess", v
            elif v in self.plenty:
                yield self.plenty[v] / self.b[v], "plentiful", v

    def alpha(self, limits: tuple[Limit, ...]) -> Num:
        """The first candidate stops the scaling."""
        return limits[0][0]

    def scale(self, S: Collection[Node], limits: tuple[Limit, ...]) -> LowerLabels:
        """§5.3: divide μ and f by α on S, which leaves f^μ as it is."""
        alpha = self.alpha(limits)
        self.scale_labels(S, 1 / rational(alpha))
        return LowerLabels(self.shared(tuple(sorted(S))), alpha, limits, at="scale")

    def scale_in_one_pass(self, S: Collection[Node]) -> LowerInOnePass:
        """§5.3: Dijkstra's algorithm finds the α at which each node joins S, until a node stops it."""
        level: dict[Node, Rational] = {}  # a node's label starts to fall when α reaches this
        joined: list[tuple[Num, int, Node]] = []
        stops: list[Limit] = []
        heap = [(Rational(1), -1, v) for v in sorted(S)]
        while heap and not (stops and stops[0][0] <= heap[0][0]):
            alpha, i, w = heappop(heap)
            if w in level:
                continue
            level[w] = alpha
            if w not in S:
                joined.append((plain(alpha), i, w))
            for more, what, _ in self.node_limits([w]):
                heappush(stops, (alpha * max(more, 1), what, w))
            for i, v in self.into[w]:
                heappush(heap, (alpha / self.gain[i], i, v))
            for i, v in self.out[w]:
                if i in self.x:
                    heappush(heap, (alpha, i, v))
        alpha = rational(stops[0][0]) if stops else max(level.values())
        for start, nodes in groupby(level, level.__getitem__):
            self.scale_labels(set(nodes), start / alpha)
        limits = lowest(sorted(stops))
        return LowerInOnePass(self.shared(tuple(sorted(S))), plain(alpha), limits, tuple(joined), at="pass")

    def repair(self) -> Repair:
        """Theorem 5.3: μ is safe, so every deficit can be brought below 1."""
        flow = self.zero_flow()
        flow.start_from(self.x)
        flow.fill({v: floor(b) for v, b in self.demands().items()})
        self.set_flow(flow.x)
        return Repair(amounts(self.x), at="repair")

    def imbalance(self) -> Num:
        """Ex + Def."""
        return sum(abs(self.excess(v)) for v in self.others)

    def abundant(self) -> int | None:
        """Corollary 5.2.1: the heaviest arc, if it carries more than Ex + Def."""
        i = self.heaviest_arc()
        return i if i is not None and self.x[i] > self.imbalance() else None

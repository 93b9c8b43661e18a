"""Olver and Végh's algorithm (survey §5): a whole-numbered flow that fits μ but need not be feasible."""

from collections.abc import Collection, Iterator
from math import ceil, floor

from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.search import path_to, search
from algorithms.core.spec import Events
from algorithms.generalized.events import Epoch, Limit, Route, SetFlow
from algorithms.generalized.olver_vegh_events import (
    LowerLabels,
    Plentiful,
    Repair,
    RoundFlow,
    imbalance,
    plenty,
)
from algorithms.generalized.relabelled import amounts
from algorithms.generalized.search import Search, lowest
from algorithms.generalized.tight import TightFlow, demands


class OlverVegh(Search):
    def __iter__(self) -> Events:
        yield from self.feasible_flow()
        if not self.largest_excess():
            yield from self.finish("balanced")
            return
        yield self.round()
        while self.has_demands():
            yield self.do(Epoch(at="epoch"))
            self.plenty = {v: plenty(self.state, v) for v in self.graph.others}
            while (v := self.plentiful()) is None and not (
                self.params["early"] and self.abundant() is not None
            ):
                S = self.reaching_deficits()
                if (start := self.rich(S)) is not None:
                    yield self.augment(path_to(start, S)[::-1])
                elif limits := lowest(self.limits(S)):
                    yield self.do(LowerLabels(tuple(sorted(S)), self.alpha(limits), limits, at="scale"))
                else:
                    yield from self.finish("no-limit", (v for v in self.graph.others if v not in S))
                    return
            if v is not None:
                yield Plentiful(v, at="plentiful")
            yield self.repair()
            while (i := self.abundant()) is not None:
                yield from self.contract(i)
        yield from self.finish()

    def feasible_flow(self) -> Events:
        flow = TightFlow.within(self.state)
        flow.fill(demands(self.state))
        if x := amounts(flow.x):
            yield self.do(SetFlow(x, at="feasible"))

    def round(self) -> RoundFlow:
        """§5.5: scale the excesses down to 1, then make the flow whole."""
        factor, net = self.largest_excess(), self.state.table("net")
        scaled = {v: divide(net[v], factor) for v in self.graph.others}
        flow = TightFlow.within(self.state)
        flow.fill({v: floor(amount) for v, amount in scaled.items()})
        flow.drain({v: ceil(amount) for v, amount in scaled.items()})
        return self.do(RoundFlow(amounts(flow.x), factor, at="round"))

    def plentiful(self) -> Node | None:
        b = self.b
        return next((v for v, k in self.plenty.items() if abs(b[v].numerator) >= k * b[v].denominator), None)

    def reaching_deficits(self) -> dict[Node, Node | None]:
        """S, the nodes with a tight residual path to the sink or a deficit, each with its next node."""
        return search([self.t, *[v for v in self.graph.others if self.e[v].numerator < 0]], self.senders)

    def senders(self, w: Node) -> list[Node]:
        """The nodes with a tight residual arc to w."""
        graph, gain, x = self.graph, self.gain, self.x
        return [v for i, v in graph.into[w] if gain[i] == 1] + [v for i, v in graph.out[w] if i in x]

    def rich(self, S: Collection[Node]) -> Node | None:
        """A supply node with a whole unit to spare."""
        b, e = self.b, self.e
        return next((v for v in S if b[v].numerator < 0 and e[v].numerator >= e[v].denominator), None)

    def augment(self, path: tuple[Node, ...]) -> Route:
        return self.do(Route(path, self.arcs_along(path, self.x.__contains__), 1, at="augment"))

    def limits(self, S: Collection[Node]) -> Iterator[Limit]:
        """§5.3: the values of α at which something happens, as μ is divided by it on S."""
        net = self.state.table("net")
        for i, (v, w) in self.graph.ends.items():
            if w in S and v not in S:
                yield divide(1, self.gain[i]), "tight", i
        for v in sorted(S):
            if b := self.b[v]:
                yield divide(self.plenty[v], max(b, -b)), "plentiful", v
                if b < 0:
                    yield divide(net[v] - 1, b), "excess", v

    def alpha(self, limits: tuple[Limit, ...]) -> Num:
        return limits[0][0]

    def repair(self) -> Repair:
        """Theorem 5.3: μ is safe, so every deficit can be brought below 1."""
        flow = TightFlow.within(self.state)
        flow.start_from(self.x)
        flow.fill({v: floor(b) for v, b in demands(self.state).items()})
        return self.do(Repair(amounts(flow.x), at="repair"))

    def abundant(self) -> int | None:
        i = self.heaviest_arc()
        return i if i is not None and self.x[i] > imbalance(self.state) else None

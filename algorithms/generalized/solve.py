"""From any network to one with feasible, safe labels, and from a search's labels to the answer."""

from collections.abc import Collection, Generator, Iterable
from dataclasses import dataclass, replace

from algorithms.core.events import Event
from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, divide
from algorithms.core.spec import Algorithm, Events, Params
from algorithms.core.state import State
from algorithms.generalized.capacities import Reduction, fresh_name, without_surplus
from algorithms.generalized.events import NodeLabels, SetLabels
from algorithms.generalized.flooding import Spring, raise_labels, spring, supply
from algorithms.generalized.problem import Verdict, minimum_cut
from algorithms.generalized.relabelled import amounts, demand, has_capacities
from algorithms.generalized.search import Search, Working
from algorithms.generalized.solve_events import (
    Adopt,
    EndFirstPhase,
    FirstPhase,
    Flood,
    ReduceCapacities,
    Supply,
    Withdraw,
)
from algorithms.generalized.tight import unsafe_set

_PRIVATE = Algorithm("", "", "", lambda network, params: (), (), ())


@dataclass(frozen=True)
class Solver:
    """A whole algorithm, made of its search."""

    search: type[Search]

    def __call__(self, network: Network, params: Params) -> Events:
        run = _Run(network, params, self.search)
        verdict = yield from (run.with_capacities() if has_capacities(network) else run.without_capacities())
        if verdict.status != "infeasible":
            flow = run.state.table("flow")
            less = without_surplus(network, flow)
            if changed := tuple((i, f) for i, f in sorted(less.items()) if f != flow[i]):
                yield Withdraw(changed, at="withdraw")
        yield replace(verdict, cut=minimum_cut(run.state) if verdict.status == "optimal" else (), at="done")


class _Run(Working):
    def __init__(self, network: Network, params: Params, search: type[Search]) -> None:
        super().__init__(State(network, _PRIVATE, params))
        self.network, self.params, self.search = network, params, search
        self.mu: dict[Node, Num] = self.state.table("mu")

    def with_capacities(self) -> Generator[Event, None, Verdict]:
        reduction = Reduction(self.network)
        yield ReduceCapacities(
            "capacities become demands", reduction.network, "", reduction.offset, at="reduce"
        )
        inner = _Run(reduction.network, self.params, self.search)
        verdict = yield from inner.without_capacities()
        labels, worthless = inner.result_for(reduction.nodes)
        flow = () if verdict.status == "infeasible" else amounts(reduction.flow(inner.state.table("flow")))
        yield self.do(Adopt("back to the capacities", verdict.status, labels, worthless, flow, at="read"))
        return replace(verdict, cycle=reduction.arcs(verdict.cycle), path=reduction.arcs(verdict.path))

    def without_capacities(self) -> Generator[Event, None, Verdict]:
        springs, mu = yield from self.flood()
        if mu:
            yield self.do(SetLabels(_listed(mu), at="labels"))
        if self.t not in mu or unsafe_set(self.state):
            # The sink can supply whatever it reaches, so only the rest can be infeasible.
            W = spring(self.network, self.t, mu).parent if self.t in mu else {}
            U = [v for v in mu if v not in W]
            if any(demand(self.network, v) > 0 for v in U) and not (yield from self.first_phase(U)):
                return Verdict("infeasible")
            if W:
                yield self.do(SetLabels(self.safe_labels(U, W), at="safe"))
        if self.t in mu:
            yield from self.search(self.state)
        if flow := amounts(supply(self.network, springs)):
            yield self.do(Supply(flow, at="supply"))
        for flooded in springs:
            if self.t in flooded.parent:
                return Verdict("unbounded", cycle=flooded.cycle, path=flooded.path(self.t))
        return Verdict()

    def flood(self) -> Generator[Event, None, tuple[list[Spring], dict[Node, Num]]]:
        """Set aside what the source and the cycles of gain > 1 reach. The rest has feasible labels."""
        network = self.network
        springs: list[Spring] = []
        rest: dict[Node, Num] = dict.fromkeys(range(network.n), 1)
        root, cycle = network.source, tuple[int, ...]()
        while True:
            if root is None:
                mu, cycle = raise_labels(network, rest)
                if not cycle:
                    return springs, mu
                root = network.arcs[cycle[0]].tail
            springs.append(spring(network, root, rest, cycle))
            yield self.do(Flood(tuple(springs[-1].parent), cycle, at="flood"))
            root, rest = None, {v: 1 for v in rest if v not in springs[-1].parent}

    def first_phase(self, U: list[Node]) -> Generator[Event, None, bool]:
        """§5.5: whether the demands of U can be met. A new sink lends to them, along tight arcs."""
        network, number, lender = self.network, {v: k for k, v in enumerate(U)}, len(U)
        kept = [i for i, (v, w, _, _) in enumerate(network.arcs) if v in number and w in number]
        arcs = [Arc(number[v], number[w], None, gain) for v, w, _, gain in (network.arcs[i] for i in kept)]
        arcs += [Arc(lender, number[v], None, self.mu[v]) for v in U if demand(network, v) > 0]
        names = (*(network.nodes[v] for v in U), fresh_name(network.nodes[self.t], network.index))
        derived = Network(names, tuple(arcs), None, lender, (*(demand(network, v) for v in U), 0))
        yield FirstPhase("first phase", derived, at="first")
        inner = _Run(derived, self.params, self.search)
        yield inner.do(SetLabels((*((number[v], self.mu[v]) for v in U), (lender, 1)), at="lend"))
        yield from self.search(inner.state)
        labels, worthless = inner.result_for(U)
        flow = inner.state.table("flow")
        borrowed = sum(f for i, f in flow.items() if i >= len(kept))
        # Only an unbounded answer needs the flow: a second phase finds its own.
        own = (
            () if borrowed or self.t in self.mu else amounts({i: flow.get(k, 0) for k, i in enumerate(kept)})
        )
        status, worthless = ("infeasible", worthless) if borrowed else ("feasible", ())
        yield self.do(
            EndFirstPhase("end of the first phase", status, labels, worthless, own, borrowed, at="lent")
        )
        return not borrowed

    def safe_labels(self, U: list[Node], W: Collection[Node]) -> NodeLabels:
        """On W the highest gain of a path from the sink; on U the labels it has, scaled to be feasible."""
        mu, _ = raise_labels(self.network, {v: int(v == self.t) for v in W})
        entering = [
            divide(g * self.mu[v], mu[w]) for v, w, _, g in self.network.arcs if w in W and v not in W
        ]
        return _listed(mu | {v: divide(self.mu[v], max(entering, default=1)) for v in U})

    def result_for(self, nodes: Iterable[Node]) -> tuple[NodeLabels, tuple[Node, ...]]:
        """The labels and the worthless nodes, for an outer network that calls our first nodes `nodes`."""
        outer = list(enumerate(nodes))
        labels = tuple((v, self.mu[k]) for k, v in outer if k in self.mu)
        return labels, tuple(v for k, v in outer if k in self.state.table("worthless"))


def _listed(mu: dict[Node, Num]) -> NodeLabels:
    return tuple(sorted(mu.items()))

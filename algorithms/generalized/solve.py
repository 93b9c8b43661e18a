"""From any network to one with feasible, safe labels, and from a search's labels to the answer."""

from collections.abc import Collection, Generator, Iterable
from dataclasses import dataclass, replace

from algorithms.core.events import Event, Note
from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.spec import Events, Params
from algorithms.generalized.capacities import Reduction, fresh_name, without_surplus
from algorithms.generalized.events.search import NodeLabels, SetLabels
from algorithms.generalized.events.solve import (
    Adopt,
    EndFirstPhase,
    FirstPhase,
    Flood,
    ReduceCapacities,
    Supply,
    Withdraw,
)
from algorithms.generalized.flooding import UnlimitedSupply, raise_labels, reach, supply
from algorithms.generalized.problem import Verdict
from algorithms.generalized.quantities import amounts, demand, has_capacities
from algorithms.generalized.rational import plain
from algorithms.generalized.search import Search
from algorithms.generalized.working import Working
from algorithms.generalized.zero_start import zero_flow_labels


@dataclass(frozen=True)
class Solver:
    """A whole algorithm: the preparation and the ending that both share, around its own search."""

    search: type[Search]

    def __call__(self, network: Network, params: Params) -> Events:
        run = _Run(network, params, self.search)
        verdict = yield from (run.with_capacities() if has_capacities(network) else run.without_capacities())
        if verdict.status != "infeasible":
            less = without_surplus(network, run.flow)
            if changed := tuple((i, f) for i, f in sorted(less.items()) if f != run.flow[i]):
                yield Withdraw(changed, at="withdraw")
        yield replace(verdict, cut=run.minimum_cut() if verdict.status == "optimal" else (), at="done")


class _Run:
    """The run on one network, with the labels and the flow that it has found so far."""

    def __init__(self, network: Network, params: Params, search: type[Search]) -> None:
        self.network, self.t, self.params, self.search = network, network.sink, params, search
        self.mu: dict[Node, Num] = {}
        self.worthless: Collection[Node] = ()
        self.flow: dict[int, Num] = {}

    def with_capacities(self) -> Generator[Event, None, Verdict]:
        """§2.1: solve a network in which demands have taken the place of the capacities."""
        reduction = Reduction(self.network)
        yield ReduceCapacities(
            "capacities become demands", reduction.network, "", reduction.offset, at="reduce"
        )
        inner = _Run(reduction.network, self.params, self.search)
        verdict = yield from inner.without_capacities(reduction.slack.values())
        labels, self.worthless = inner.result_for(reduction.nodes)
        flow = () if verdict.status == "infeasible" else amounts(reduction.flow(inner.flow))
        self.mu, self.flow = dict(labels), dict(flow)
        yield Adopt("back to the capacities", verdict.status, labels, self.worthless, flow, at="read")
        return replace(verdict, cycle=reduction.arcs(verdict.cycle), path=reduction.arcs(verdict.path))

    def without_capacities(self, slack: Collection[int] = ()) -> Generator[Event, None, Verdict]:
        """`slack` lists the arcs that carry unused capacity, if the network comes from the reduction."""
        origins, mu = yield from self.flood()
        started = self.params.get("start") == "zero" and (yield from self.start_from_zero(mu, slack))
        if not (started or (yield from self.start_from_ones(mu))):
            return Verdict("infeasible")
        if self.t in mu:
            yield from self.optimize()
        if flow := amounts(supply(self.network, origins)):
            self.flow |= dict(flow)
            yield Supply(flow, at="supply")
        for flooded in origins:
            if self.t in flooded.parent:
                return Verdict("unbounded", cycle=flooded.cycle, path=flooded.path(self.t))
        return Verdict()

    def flood(self) -> Generator[Event, None, tuple[list[UnlimitedSupply], dict[Node, Num]]]:
        """Set aside what the source and the cycles of gain > 1 reach. The rest has feasible labels."""
        network = self.network
        origins: list[UnlimitedSupply] = []
        rest: dict[Node, Num] = dict.fromkeys(range(network.n), 1)
        root, cycle = network.source, tuple[int, ...]()
        while True:
            if root is None:
                mu, cycle = raise_labels(network, rest)
                if not cycle:
                    return origins, mu
                root = network.arcs[cycle[0]].tail
            origins.append(reach(network, root, rest, cycle))
            yield Flood(tuple(origins[-1].parent), cycle, at="flood")
            root, rest = None, {v: 1 for v in rest if v not in origins[-1].parent}

    def start_from_zero(
        self, nodes: Collection[Node], slack: Collection[int]
    ) -> Generator[Event, None, bool]:
        """§4.1: labels that the zero flow fits. Returns whether there are any."""
        found = zero_flow_labels(self.network, nodes, slack)
        if isinstance(found, str):
            yield Note(f"The zero flow is no start, since {found}.", at="no-zero")
            return False
        yield self.set_labels(found, "zero")
        return True

    def start_from_ones(self, mu: dict[Node, Num]) -> Generator[Event, None, bool]:
        """Make these feasible labels safe as well. Returns whether the demands can be met."""
        if mu:
            yield self.set_labels(mu, "labels")
        if self.t in mu and Working(self.network, mu).is_safe():
            return True
        # The sink can supply whatever it reaches, so only the rest can be infeasible.
        W = reach(self.network, self.t, mu).parent if self.t in mu else {}
        U = [v for v in mu if v not in W]
        if any(demand(self.network, v) > 0 for v in U) and not (yield from self.first_phase(U)):
            return False
        if W:
            yield self.set_labels(self.safe_labels(U, W), "safe")
        return True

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
        yield inner.set_labels({number[v]: self.mu[v] for v in U} | {lender: 1}, "lend")
        yield from inner.optimize()
        labels, worthless = inner.result_for(U)
        borrowed = sum(f for i, f in inner.flow.items() if i >= len(kept))
        # Only an unbounded answer needs the flow, because a second phase finds its own.
        if not borrowed and self.t not in self.mu:
            self.flow = {i: inner.flow[k] for k, i in enumerate(kept) if k in inner.flow}
        status, self.worthless = ("infeasible", worthless) if borrowed else ("feasible", ())
        self.mu = dict(labels)
        yield EndFirstPhase(
            "end of the first phase", status, labels, self.worthless, amounts(self.flow), borrowed, at="lent"
        )
        return not borrowed

    def safe_labels(self, U: list[Node], W: Collection[Node]) -> dict[Node, Num]:
        """On W, the highest gain of a path from the sink. On U, the labels it has, scaled to be feasible."""
        mu, _ = raise_labels(self.network, {v: int(v == self.t) for v in W})
        entering = [
            divide(g * self.mu[v], mu[w]) for v, w, _, g in self.network.arcs if w in W and v not in W
        ]
        return mu | {v: divide(self.mu[v], max(entering, default=1)) for v in U}

    def optimize(self) -> Events:
        """Run the algorithm's own search from the present labels."""
        search = self.search(self.network, self.params, self.mu)
        yield from search
        self.mu = {v: plain(mu) for v, mu in search.mu.items()}
        self.worthless, self.flow = set(search.worthless), search.flow

    def set_labels(self, mu: dict[Node, Num], at: str) -> SetLabels:
        self.mu = mu
        return SetLabels(tuple((v, tidy(mu[v])) for v in sorted(mu)), at=at)

    def result_for(self, nodes: Iterable[Node]) -> tuple[NodeLabels, tuple[Node, ...]]:
        """The labels and the worthless nodes, for an outer network that calls our first nodes `nodes`."""
        outer = list(enumerate(nodes))
        labels = tuple((v, self.mu[k]) for k, v in outer if k in self.mu)
        return labels, tuple(v for k, v in outer if k in self.worthless)

    def minimum_cut(self) -> tuple[Node, ...]:
        """On an ordinary network, the nodes at which a unit is worth less than at the sink."""
        if self.network.generalized:
            return ()
        mu, nodes = self.mu, range(self.network.n)
        return tuple(v for v in nodes if v not in mu or v in self.worthless or mu[v] > mu[self.t])

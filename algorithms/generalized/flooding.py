"""Flooded nodes, which can be given any amount because the source or a cycle of gain > 1 reaches them."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.search import path_to, search
from algorithms.generalized.problem import gain_of
from algorithms.generalized.quantities import demand


class UnlimitedSupply(NamedTuple):
    """The source, or a cycle through `root`, with a search tree of the nodes that it floods."""

    root: Node
    cycle: tuple[int, ...]
    parent: dict[Node, Node | None]
    arc: dict[Node, int]  # from each node's parent

    def path(self, v: Node) -> tuple[int, ...]:
        """The arcs from the root to v."""
        return tuple(self.arc[w] for w in path_to(v, self.parent)[1:])


def reach(
    network: Network, root: Node, nodes: Collection[Node], cycle: tuple[int, ...] = ()
) -> UnlimitedSupply:
    """What the root reaches among these nodes."""
    out: dict[Node, dict[Node, int]] = {v: {} for v in nodes}
    for i, (v, w, _, _) in enumerate(network.arcs):
        if v in out and w in out:
            out[v].setdefault(w, i)
    parent = search([root], out.__getitem__)
    return UnlimitedSupply(root, cycle, parent, {w: out[v][w] for w, v in parent.items() if v is not None})


def raise_labels(network: Network, start: Mapping[Node, Num]) -> tuple[dict[Node, Num], tuple[int, ...]]:
    """Bellman-Ford with products: raise μ_j to γ·μ_i until μ is feasible, or a cycle of gain > 1 shows."""
    mu = dict(start)
    arcs = [(i, v, w, gain) for i, (v, w, _, gain) in enumerate(network.arcs) if v in mu and w in mu]
    cause: dict[Node, int] = {}
    for _ in range(len(mu) + 1):
        last = None
        for i, v, w, gain in arcs:
            if gain * mu[v] > mu[w]:
                mu[w], cause[w], last = tidy(gain * mu[v]), i, w
        if last is None:
            return mu, ()
        # The arcs that last raised each label can close only a cycle of gain > 1.
        trail: dict[Node, int] = {}
        while last in cause and last not in trail:
            trail[last] = cause[last]
            last = network.arcs[cause[last]].tail
        if last in trail:
            return mu, tuple(trail.values())[list(trail).index(last) :][::-1]
    raise AssertionError("a label that rises in round n must lead back to a cycle")


def supply(network: Network, origins: Iterable[UnlimitedSupply]) -> dict[int, Num]:
    """A flow that meets the demands of the flooded nodes."""
    flow: dict[int, Num] = {}
    for root, cycle, parent, arc in origins:
        need = {v: max(0, demand(network, v)) for v in parent}
        for v, i in reversed(arc.items()):
            flow[i] = divide(need[v], network.arcs[i].gain)
            need[network.arcs[i].tail] += flow[i]
        amount = divide(need[root], gain_of(network, cycle) - 1) if cycle else 0
        for i in cycle:
            flow[i] = flow.get(i, 0) + amount
            amount *= network.arcs[i].gain
    return flow

"""How far a state is from optimal, and the dual solutions that spanning trees give (survey §3.1)."""

from functools import lru_cache
from itertools import combinations
from math import comb
from typing import NamedTuple

from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State
from algorithms.generalized.problem import prices, worth
from algorithms.generalized.relabelled import demand, graph_of, net_flow

MOST_TREES = 40


def _is_measured(state: State) -> bool:
    """A first phase has another objective, which does not belong in the same plot."""
    return "stage" in state.vars and not state.vars.get("first_phase")


def dual_bound(state: State) -> Num | None:
    """What the supplies are worth at the prices μ_t/μ, less the demands. No flow delivers more."""
    if not _is_measured(state):
        return None
    supply, cost = worth(state.network, prices(state))
    return tidy(supply - cost + state.vars.get("offset", 0))


def primal_value(state: State) -> Num | None:
    """What the sink is sure of: its inflow, less the deficits that remain to be paid for."""
    if not _is_measured(state) or state.vars["stage"] == "expand":
        return None
    network, offset = state.network, state.vars.get("offset", 0)
    if state.vars["stage"] == "final":
        return tidy(net_flow(network, state.table("flow"))[state.t] + offset)
    mu, e = state.table("mu"), state.table("excess")
    absorbed = sum(divide(demand(network, v), mu[v]) for v in state.members(state.t))
    deficits = sum(min(0, e[v]) for v in graph_of(state).others)
    return tidy(mu[state.t] * (e[state.t] - absorbed + deficits) + offset)


class TreeLabels(NamedTuple):
    arcs: tuple[int, ...]
    mu: tuple[Num, ...]  # with μ_t = 1 and every arc of the tree tight
    violated: int | None  # an arc with γ^μ > 1
    objective: Num  # of (D): μ_t·Σ b/μ, which is minus the dual bound


@lru_cache(maxsize=8)
def spanning_trees(network: Network) -> tuple[TreeLabels, ...]:
    """Infeasible trees first, then by rising objective. None if there are capacities, or too many to list."""
    plain = network.source is None and all(arc.capacity is None for arc in network.arcs)
    if not plain or not 1 < network.n <= 6 or comb(len(network.arcs), network.n - 1) > MOST_TREES:
        return ()
    choices = combinations(range(len(network.arcs)), network.n - 1)
    trees = [tree for arcs in choices if (tree := _labels(network, arcs))]
    return tuple(sorted(trees, key=lambda tree: (tree.violated is None, tree.objective)))


def _labels(network: Network, arcs: tuple[int, ...]) -> TreeLabels | None:
    mu: dict[int, Num] = {network.sink: 1}
    for i in arcs * len(arcs):
        v, w, _, gain = network.arcs[i]
        if v in mu and w not in mu:
            mu[w] = tidy(gain * mu[v])
        elif w in mu and v not in mu:
            mu[v] = divide(mu[w], gain)
    if len(mu) < network.n:
        return None
    violated = next((i for i, (v, w, _, gain) in enumerate(network.arcs) if gain * mu[v] > mu[w]), None)
    objective = tidy(sum(divide(demand(network, v), mu[v]) for v in mu))
    return TreeLabels(arcs, tuple(mu[v] for v in range(network.n)), violated, objective)

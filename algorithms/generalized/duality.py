"""How far a state is from optimal, and the dual solutions that spanning trees give (survey §3.1)."""

from functools import lru_cache
from itertools import combinations
from math import comb
from typing import NamedTuple

from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State
from algorithms.generalized.problem import prices, worth
from algorithms.generalized.relabelled import demand, graph_of, has_capacities, net_flow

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
    if state.vars["stage"] == "final":
        return tidy(net_flow(state.network, state.table("flow"))[state.t] + state.vars.get("offset", 0))
    deficits = sum(min(0, state.table("excess")[v]) for v in graph_of(state).others)
    return tidy(state.table("mu")[state.t] * (sink_inflow(state) + deficits))


def sink_inflow(state: State) -> Num:
    """∇f^μ at the sink, with what it was paid in advance and the net supply of the nodes merged into it."""
    mu = state.table("mu")
    absorbed = sum(divide(demand(state.network, v), mu[v]) for v in state.members(state.t))
    inflow: Num = state.table("excess")[state.t] - absorbed
    return inflow + divide(state.vars.get("offset", 0), mu[state.t])


class TreeLabels(NamedTuple):
    arcs: tuple[int, ...]
    mu: tuple[Num, ...]  # with μ_t = 1 and every arc of the tree tight
    violated: int | None  # an arc with γ^μ > 1
    objective: Num  # of (D): μ_t·Σ b/μ, which is minus the dual bound


@lru_cache(maxsize=8)
def spanning_trees(network: Network) -> tuple[TreeLabels, ...]:
    """Infeasible trees first, then by rising objective. None if there are capacities, or too many to list."""
    plain = network.source is None and not has_capacities(network)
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

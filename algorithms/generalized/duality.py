"""How far a state is from optimal, and the dual solutions that spanning trees give (survey §3.1)."""

from functools import lru_cache
from itertools import combinations
from math import comb
from typing import NamedTuple

from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State
from algorithms.generalized.problem import prices, worth
from algorithms.generalized.quantities import (
    FLOW,
    IS_FIRST_PHASE,
    OFFSET,
    STAGE,
    demand,
    has_capacities,
    net_flow,
)
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import relabelled

MOST_TREES = 40


def _is_measured(state: State) -> bool:
    """A first phase has another objective, which does not belong in the same plot."""
    return STAGE.is_set(state) and not IS_FIRST_PHASE.get(state)


def dual_bound(state: State) -> Num | None:
    """What the supplies are worth at the prices μ_t/μ, less the demands. No flow delivers more."""
    if not _is_measured(state):
        return None
    supply, cost = worth(state.network, prices(state))
    return tidy(supply - cost + OFFSET.get(state, 0))


def primal_value(state: State) -> Num | None:
    """What the sink is sure of: its inflow, less the deficits that remain to be paid for."""
    if not _is_measured(state) or STAGE.of(state) == "expand":
        return None
    if STAGE.of(state) == "final":
        return tidy(net_flow(state.network, FLOW.of(state))[state.t] + OFFSET.get(state, 0))
    now = relabelled(state)
    return plain(now.mu[state.t] * (sink_inflow(state) - now.total_deficit))


def sink_inflow(state: State) -> Num:
    """∇f^μ at the sink, with what it was paid in advance and the net supply of the nodes merged into it."""
    now = relabelled(state)
    absorbed = sum(demand(state.network, v) / now.mu[v] for v in state.members(state.t))
    return now.e[state.t] - absorbed + OFFSET.get(state, 0) / now.mu[state.t]


class TreeLabels(NamedTuple):
    """The labels that make every arc of a spanning tree tight."""

    arcs: tuple[int, ...]
    mu: tuple[Num, ...]  # with μ_t = 1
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

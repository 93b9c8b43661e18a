"""§8's bit-mask sweeps, and the forest of Appendix B.3."""

import random
from collections import Counter

import networkx as nx
import pytest

from algorithms.orlin.compaction.induced import flows_around_cycles
from algorithms.orlin.compaction.quantities import CLOSURE
from scenarios.load import load
from tests.algorithms.orlin.instances import FILES, SWEEPS, instance, outer_events, switchboard, watch


def first_compact_arcs(network, params):
    compact = next(
        event for event in outer_events(network, {"case": "2,auto", **params}) if event.kind == "compact"
    )
    return sorted(arc[:4] for arc in compact.arcs)


@pytest.mark.parametrize("K", [1, 3, 64])
def test_sweeps_build_the_same_compact_network_as_the_closure(K):
    for network in [*map(instance, FILES[:6]), *map(switchboard, range(10))]:
        assert first_compact_arcs(network, {"reach": "sweeps", "K": K}) == first_compact_arcs(network, {})


def test_sweeps_keep_no_closure():
    *_, (_, with_closure) = watch(instance("lecture-8"))
    *_, (_, with_sweeps) = watch(instance("lecture-8"), params=SWEEPS)
    assert CLOSURE.of(with_closure) and not CLOSURE.of(with_sweeps)


@pytest.mark.parametrize(("K", "sizes"), [(1, [1, 1, 1, 1]), (3, [3, 1]), (4, [4])])
def test_a_sweep_serves_k_sources(K, sizes):
    events = outer_events(load("bit-sweeps").network, {"reach": "sweeps", "K": K})
    sweeps = [len(event.sources) for event in events if event.kind == "call" and event.at == "forward"]
    assert sweeps == sizes


def test_one_backward_sweep_routes_two_pseudo_arcs():
    steps = watch(load("bit-sweeps").network, params=SWEEPS)
    moves = {
        state.path(*e.moves[0][:2]): (e.mask, e.moves[0][2]) for e, state in steps if e.at == "backward-arc"
    }
    assert moves == {
        "z→d": (1, 4), "z→c": (2, 4), "y→z": (3, 8), "x→y": (3, 8), "a→x": (1, 4), "b→x": (2, 4),
    }  # fmt: skip


def test_all_three_stages_and_the_forest_step_fire():
    anchors = Counter(
        event.at
        for seed in range(20)
        for event in outer_events(switchboard(seed), {"case": "2,auto", **SWEEPS})
    )
    assert all(anchors[stage] for stage in ("forest", "induce-fan", "backward-arc", "induce-abundant"))


@pytest.mark.parametrize("seed", range(20))
def test_shifting_round_cycles_leaves_a_forest_with_the_same_balances(seed):
    def balances():
        return [sum(y * ((j == v) - (i == v)) for (i, j), y in flow.items()) for v in range(7)]

    rng = random.Random(seed)
    flow = {ends: rng.randint(1, 4) for ends in rng.sample([(i, j) for j in range(7) for i in range(j)], 12)}
    before = balances()
    assert list(flows_around_cycles(flow))
    assert balances() == before and min(flow.values()) > 0
    assert nx.is_forest(nx.Graph(list(flow)))

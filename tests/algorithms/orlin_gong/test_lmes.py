from collections import Counter

import pytest

from algorithms.core.errors import InputError
from algorithms.orlin_gong.quantities import MEDIUM_PUSH_IN
from tests.algorithms.orlin_gong.instances import FAMILIES, generated, steps
from tests.support import CLRS, checked, make_run, net, oracle, random_network


@pytest.mark.parametrize("family", FAMILIES)
def test_capacities_of_any_size(family):
    for seed in range(25):
        network = generated(family, seed)
        assert checked(network, "lmes").result().value == oracle(network), seed


@pytest.mark.parametrize("k", [2, 4, 8])
def test_delta_starts_above_u_and_falls_by_k(k):
    deltas = [
        event.delta
        for event, _ in steps(net("sa 256, sb 1, at 256, bt 1"), "lmes", {"k": k})
        if event.kind == "phase"
    ]
    assert len(deltas) > 2
    assert deltas == [512 // k**i for i in range(len(deltas))]


def test_medium_pushes_occur_unless_k_is_2():
    counts = {k: Counter() for k in (2, 8)}
    for k, total in counts.items():
        for seed in range(30):
            total.update(checked(random_network(seed), "lmes", {"k": k}).state.counts)
    assert counts[2]["large"] and counts[8]["large"] and counts[8]["medium"]
    assert not counts[2]["medium"]


def test_a_push_stops_at_delta():
    pushes = [
        (e.amount, s.e(e.target))
        for e, s in steps(net("sa 15, sb 7, ab 15, bt 15"), "lmes")
        if e.kind == "push"
    ]
    assert (9, 16) in pushes


def test_the_potentials_fall_as_section_5_says():
    """A push of δ lowers Φ1 by δ/Δ, and a medium one from P lowers Φ2 by at least that."""
    from_p = 0
    for seed in range(60):
        was = None
        for event, state in steps(random_network(seed), "lmes", {"k": 8}):
            phi1, phi2 = (potential.value(state) for potential in state.algorithm.potentials)
            pushed, medium = dict(MEDIUM_PUSH_IN.of(state)), state.counts.get("medium")
            if event.kind == "phase":
                assert phi2 == 0
            elif event.kind == "push" and event.target != state.s:
                assert (was[0] - phi1) * state.delta == event.amount
                if medium != was[3] and was[2].get(event.source) == state.counts["phase"]:
                    assert (was[1] - phi2) * state.delta >= event.amount
                    from_p += 1
            was = phi1, phi2, pushed, medium
    assert from_p > 10


def test_excess_goes_home_over_an_added_arc_which_is_then_emptied():
    shown = []
    for event, state in steps(net("sa 9, ab 9, ba 9, bc 9, ct 1"), "lmes"):
        added = range(len(state.network.arcs), len(state.shape.arcs))
        visible = [i for i in added if not state.algorithm.display.hides(state, i)]
        assert visible == [i for i in added if state.flow(i)]
        shown += [event.kind] * bool(visible)
    assert "push" in shown and not visible
    assert state.counts["cancel"]


@pytest.mark.parametrize("k", [1, 3, "two"])
def test_k_is_a_power_of_2(k):
    with pytest.raises(InputError, match="power of 2"):
        make_run(CLRS, "lmes", {"k": k})

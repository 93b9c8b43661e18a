"""The runs are those of the two algorithms, and not merely right in the end."""

from fractions import Fraction
from itertools import product
from math import ceil

import pytest

from algorithms.core.numbers import bits
from algorithms.core.run import Replay
from algorithms.generalized.names import arc_name
from algorithms.generalized.quantities import FLOODED_NODES, FLOW_CHANGES, MU, WORTHLESS
from algorithms.generalized.relabelled import Relabelled, relabelled
from algorithms.generalized.vegh import solver as vegh
from tests.algorithms.generalized.networks import ALGORITHMS, NAMES, gains, market, random_gains, stored
from tests.support import checked, make_run

EXAMPLE = stored("survey-example-3-1-reconstructed")


def moments(network, algorithm, kind, params=None):
    """Each event of this kind, with the state that it leaves."""
    replay = Replay(make_run(network, algorithm, params), check=False)
    return [(event, replay.state.holding(event).copy()) for event in replay if event.kind == kind]


def tiny_gain(digits):
    return gains(f"ac 1, at 1/2, ct 1/4, bt 1/10^{digits}", a=-8, b=-1)


def test_olver_vegh_on_the_surveys_example():
    ((rounding, _),) = moments(EXAMPLE, "olver-vegh", "round")
    assert rounding.factor == 8
    alphas = [event.alpha for event, _ in moments(EXAMPLE, "olver-vegh", "mu_scale")]
    assert alphas == [2, 2, *(Fraction(k + 1, k) for k in range(2, 27))]
    ((event, state),) = moments(EXAMPLE, "olver-vegh", "plentiful")
    assert (state.name(event.node), relabelled(state).b[event.node]) == ("i", -27)
    abundant = moments(EXAMPLE, "olver-vegh", "abundant")
    assert [(arc_name(s, e.arc), relabelled(s).x[e.arc]) for e, s in abundant] == [("i→t", 26), ("j→t", 13)]


def test_vegh_on_the_surveys_example():
    params = {"short-fractions": False}
    assert moments(EXAMPLE, "vegh", "phase", params)[0][0].delta == 8
    assert [e.alpha for e, _ in moments(EXAMPLE, "vegh", "mu_scale", params)] == [
        16,
        2,
        2,
        Fraction(8, 3),
        32,
    ]
    assert [arc_name(s, e.arc) for e, s in moments(EXAMPLE, "vegh", "contract", params)] == ["i→t", "j→t"]


def test_every_step_of_olver_vegh_occurs_on_its_short_run():
    kinds = checked(stored("olver-vegh-short"), "olver-vegh").kinds
    expected = {"round": 1, "augment": 12, "mu_scale": 13, "plentiful": 1, "repair": 1, "abundant": 2}
    assert {kind: kinds[kind] for kind in expected} == expected
    assert kinds["contract"] == kinds["expand"] == 2


def test_every_step_of_vegh_occurs_on_its_short_run():
    kinds = checked(stored("vegh-short"), "vegh").kinds
    assert [kinds[kind] for kind in ("augment", "mu_scale", "filtration", "contract")] == [25, 6, 1, 2]


def test_each_candidate_for_alpha_stops_some_scaling():
    def stops(name, algorithm):
        return {event.limits[0][1] for event, _ in moments(stored(name), algorithm, "mu_scale")}

    assert stops("olver-vegh-short", "olver-vegh") == {"tight", "excess", "plentiful"}
    assert stops("vegh-short", "vegh") == {"tight", "high"}


@pytest.mark.parametrize(("name", "algorithm"), [("leaky-pipes", "olver-vegh"), ("vegh-short", "vegh")])
def test_flow_is_sent_back_along_an_arc(name, algorithm):
    routes = moments(stored(name), algorithm, "augment")
    assert any(sign < 0 for event, state in routes for _, sign in event.directions(state))


def test_early_contraction_is_an_option_that_skips_plentiful_nodes():
    plain, early = (checked(EXAMPLE, "olver-vegh", params) for params in ({}, {"early": True}))
    assert (plain.steps, plain.kinds["plentiful"]) == (80, 1)
    assert (early.steps, early.kinds["plentiful"]) == (20, 0)


def test_a_repair_changes_the_flow():
    assert any(FLOW_CHANGES.of(state) for _, state in moments(stored("leaky-pipes"), "olver-vegh", "repair"))


def test_filtration_makes_the_work_independent_of_the_gain():
    assert checked(stored("vegh-filtration"), "vegh").steps == 61
    assert [checked(tiny_gain(k), "vegh").steps for k in (3, 6, 12, 100)] == [61] * 4
    assert [checked(tiny_gain(k), "vegh", {"short-fractions": False}).steps for k in (3, 100)] == [58] * 2
    assert [checked(tiny_gain(k), "vegh", {"filtration": False}).steps for k in (3, 6, 12)] == [125, 190, 294]


def test_without_filtration_an_endless_epoch_is_given_up(monkeypatch):
    monkeypatch.setattr(vegh, "PATIENCE", 5)
    *_, last = Replay(make_run(tiny_gain(100), "vegh", {"filtration": False}))
    assert last.kind == "halt" and "No arc is abundant" in last.text


def test_short_fractions_lower_the_peak_length_of_numbers():
    def longest(params):
        scalings = [m for seed in range(10) for m in moments(market(seed), "vegh", "mu_scale", params)]
        return max(bits(x) for event, state in scalings for x in (event.delta, *MU.of(state).values()))

    assert 2 * longest({}) < longest({"short-fractions": False})


def test_simplest_has_the_smallest_denominator():
    points = sorted({Fraction(p, q) for p in range(1, 20) for q in range(1, 8)})
    for low, high in product(points[::3], points[::2]):
        if low <= high:
            found = vegh.simplest(low, high)
            assert low <= found <= high
            assert found.denominator == next(q for q in range(1, 8) if ceil(low * q) <= high * q)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_first_phase_runs_only_where_labels_are_unsafe(algorithm):
    assert [event.at for event, _ in moments(stored("two-phase"), algorithm, "enter")] == ["first"]
    assert not moments(stored("olver-vegh-short"), algorithm, "enter")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_harmless_cycle_and_a_dead_end_are_priced_at_zero(algorithm):
    replay = checked(stored("flooded-dead-end"), algorithm)
    state, labels = replay.state, replay.result().labels
    flooded, worthless = set(FLOODED_NODES.of(state)), set(WORTHLESS.of(state))
    assert flooded and worthless and not flooded & worthless
    assert {v for v, name in enumerate(state.network.nodes) if labels[name] is None} == flooded | worthless


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_relabelled_problem_is_the_same_whether_updated_or_derived_afresh(algorithm):
    for network in [*map(stored, NAMES), *map(random_gains, range(20))]:
        replay = Replay(make_run(network, algorithm), check=False)
        for event in replay:
            if event.kind in ("augment", "mu_scale"):
                now, fresh = relabelled(replay.state.innermost), Relabelled(replay.state.innermost)
                for part in ("gain", "tight", "x", "b", "net", "e", "graph", "supplies", "total_supply"):
                    assert getattr(now, part) == getattr(fresh, part), part


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_counters_include_the_inner_runs(algorithm):
    replay = checked(stored("currency-arbitrage"), algorithm)
    counts = {counter.name: counter.value(replay.state) for counter in replay.run.algorithm.counters}
    assert counts["augmentations"] == replay.kinds["augment"] > 0
    assert counts["contractions"] == replay.kinds["contract"] > 0

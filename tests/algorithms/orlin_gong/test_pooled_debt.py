"""One pull repays a debt, even when a contraction has added up the debts of many nodes."""

from dataclasses import replace

import pytest

from algorithms.core.run import finish
from scenarios.load import load
from tests.algorithms.orlin_gong.instances import DATA, in_debt, nested_rings, one_root, ring, steps
from tests.support import checked, make_run, oracle


@pytest.mark.parametrize(
    ("file", "params", "value"), [("pooled-debt-9", {}, 17 * 8**18), ("pooled-debt-3", {"k": 2}, 3 * 2**40)]
)
def test_the_jump_is_shallow_enough_and_a_deeper_one_is_not(file, params, value):
    network = load(str(DATA / f"{file}.csv")).network
    result = finish(make_run(network, "enhanced-lmes", params), check=True)
    assert (result.value, result.violations) == (value, ())
    deep = finish(make_run(network, "enhanced-lmes", params, "deep-gamma2"), check=True)
    assert deep.violations[0].check.name == "debt"


def test_200_random_rings_pass_every_check():
    for seed in range(200):
        network = in_debt(ring, seed)
        assert checked(network, "enhanced-lmes").result().value == oracle(network), seed


def test_the_deeper_jump_fails_on_some_of_those_rings():
    runs = (make_run(in_debt(ring, seed), "enhanced-lmes", {}, "deep-gamma2") for seed in range(200))
    assert any(finish(run, check=True).violations for run in runs)


@pytest.mark.parametrize("shape", [nested_rings, one_root])
def test_many_debtors(shape):
    longest = most_waiting = 0
    for seed in range(4):
        network = in_debt(shape, seed)
        for event, state in steps(network):
            longest = max(longest, len(event.nodes) if event.kind == "contract" else 0)
            most_waiting = max(most_waiting, state.counts.get("newly violating", 0))
        assert state.e(state.t) == oracle(network)
        assert all(c.bound is None or c.value(state) <= c.bound(state) for c in state.algorithm.counters)
    assert (most_waiting if shape is one_root else longest) >= 3


def test_a_trace_with_the_first_releases_jump_still_checks():
    run = load("frf-two-roots").run()
    stored = list(replace(run, fault="deep-gamma2").events())
    assert [event.delta for event in stored if event.kind == "delta_jump"] == [4**9]
    assert finish(replace(run, recorded=stored.__iter__), check=True).violations == ()

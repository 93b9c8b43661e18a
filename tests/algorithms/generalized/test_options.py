"""The scaling in one pass, and the start from the zero flow."""

from dataclasses import fields, replace
from fractions import Fraction
from itertools import pairwise

import pytest

from algorithms.core.network import Network
from algorithms.core.run import finish
from tests.algorithms.generalized.networks import (
    ALGORITHMS,
    NAMES,
    NEW_VARIANTS,
    gains,
    lossy,
    market,
    random_gains,
    stored,
)
from tests.support import checked, describe_every_step, failed_checks, make_run, net

CHAIN = gains("ij 1/2, jk 2/3, kt 1/2", i=-6)
ONE_PASS, ZERO = {"one-pass": True}, {"start": "zero"}


@pytest.mark.parametrize(("algorithm", "params"), NEW_VARIANTS)
def test_the_answers_are_those_of_the_default_run(algorithm, params):
    for network in [*map(stored, NAMES), *map(random_gains, range(15)), *(lossy(k, 3) for k in range(10))]:
        result, usual = checked(network, algorithm, params).result(), finish(make_run(network, "vegh"))
        assert (result.status, result.value) == (usual.status, usual.value)


@pytest.mark.parametrize(("algorithm", "params"), NEW_VARIANTS[1:])
def test_every_step_can_be_shown_and_undone(algorithm, params):
    for network in (CHAIN, net("sa 8, ab 4 1/2, bt 4")):
        describe_every_step(make_run(network, algorithm, params))


def test_one_pass_does_the_work_of_several_scalings():
    first = next(
        event for event in make_run(CHAIN, "olver-vegh", ONE_PASS).events() if event.kind == "mu_scale"
    )
    assert (first.nodes, first.joined, first.alpha) == ((3,), ((2, 2, 2), (3, 1, 1), (6, 0, 0)), 6)


def test_one_pass_seldom_scales_twice_between_augmentations():
    def repeats(params):
        runs = (make_run(market(seed, 6), "olver-vegh", params) for seed in range(3))
        return sum(a.kind == b.kind == "mu_scale" for run in runs for a, b in pairwise(run.events()))

    assert 3 * repeats(ONE_PASS) < repeats({})


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"joined": ((2, 2, 2), (4, 1, 1), (6, 0, 0))}, "feasible-labels"),
        ({"joined": ((2, 2, 2), (Fraction(5, 2), 1, 1), (6, 0, 0))}, "first-stop"),
        ({"joined": ((2, 2, 2), (3, 1, 1)), "alpha": 5}, "first-stop"),
        ({"alpha": 9}, "first-stop"),
    ],
)
def test_a_wrong_pass_fails_a_check(change, check):
    run = make_run(CHAIN, "olver-vegh", ONE_PASS)
    events = list(run.events())[:4]
    assert check in failed_checks(run, [*events[:3], replace(events[3], **change)])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_zero_start_needs_no_first_phase(algorithm):
    network = net("sa 1, ab 4 2, bt 9")
    anchors = [[e.at for e in make_run(network, algorithm, params).events()] for params in ({}, ZERO)]
    assert "first" in anchors[0] and "first" not in anchors[1] and anchors[1][1] == "zero"


@pytest.mark.parametrize(
    ("name", "reason"),
    [("currency-arbitrage", "a cycle"), ("olver-vegh-short", "demand unmet"), ("unbounded", "the sink")],
)
def test_where_the_zero_flow_is_no_start_a_step_says_why(name, reason):
    events = list(make_run(stored(name), "vegh", ZERO).events())
    (note,) = (event for event in events if event.kind == "note")
    events.remove(note)
    assert reason in note.text and events == list(make_run(stored(name), "vegh").events())


@pytest.mark.parametrize(("algorithm", "params"), [*NEW_VARIANTS, ("olver-vegh", {}), ("highest-gain", {})])
def test_events_and_answers_hold_only_standard_numbers(algorithm, params):
    def types(value):
        if isinstance(value, Network):
            return types((value.arcs, value.demands))
        return set().union(*map(types, value)) if isinstance(value, tuple) else {type(value)}

    run = make_run(stored("leaky-pipes"), algorithm, params)
    result = finish(run)
    values = [getattr(event, field.name) for event in run.events() for field in fields(event)]
    found = types((*values, result.value, result.flow, *result.labels.values()))
    assert found <= {int, Fraction, str, type(None)}

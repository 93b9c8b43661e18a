"""Every check fails on some wrong run, and every planted fault is caught."""

from dataclasses import replace
from fractions import Fraction

import pytest

from algorithms.core.events import Done
from algorithms.core.run import Replay, finish
from algorithms.generalized.events import ContractArc, SetLabels
from algorithms.generalized.problem import Verdict
from algorithms.generalized.solve_events import Supply
from algorithms.registry import get_algorithm
from tests.generalized.networks import ALGORITHMS, gains, stored
from tests.support import checked, describe_every_step, failed_checks, make_run, net

EXAMPLE = stored("survey-example-3-1-reconstructed")
CHAIN = stored("olver-vegh-short")  # a→b→t; a supplies 24 and b demands 20
TRIANGLE = stored("vegh-short")  # a→b, a→t, b→t
FADING = gains("bt 1/3, ta 1, ba 18/5, ab 3/16", a=-1, b=-2)

FAULTS = {
    ("olver-vegh", "scale-too-far"): (EXAMPLE, "feasible-labels"),
    ("olver-vegh", "forget-reverse-arcs"): (stored("two-phase"), "closed-border"),
    ("olver-vegh", "contract-any-flow"): (net("ta 1, ta 1 1/786432"), "contract-abundant"),
    ("vegh", "scale-too-far"): (EXAMPLE, "feasible-labels"),
    ("vegh", "keep-delta"): (gains("ab 1/3, bt 1", a=-1), "excess-bound"),
    ("vegh", "no-fading"): (FADING, "nearly-fitting"),
}


def changed(**fields):
    return lambda event: [replace(event, **fields)]


def repeated(times):
    return lambda event: [event] * times


def contracted_at_once(event):
    return [event, ContractArc((2, 0), ((0, 2),), 0)]


# By check: a network, an event of its right run (kind, and which), and what is put in its place.
MISTAKES = {
    "olver-vegh": {
        "feasible-labels": (EXAMPLE, "mu_scale", 0, changed(alpha=3)),
        "safe-labels": (CHAIN, "phase", 0, lambda event: [SetLabels(((0, 4), (1, 8), (2, 8))), event]),
        "alpha-above-one": (EXAMPLE, "mu_scale", 0, changed(alpha=1)),
        "tight-path": (EXAMPLE, "augment", 0, changed(path=(1, 2), arcs=(2,))),
        "whole-and-fitting": (EXAMPLE, "augment", 0, changed(amount=Fraction(1, 2))),
        "closed-border": (EXAMPLE, "mu_scale", 1, changed(nodes=(2,))),
        "excess-bound": (EXAMPLE, "mu_scale", 2, changed(alpha=2)),
        "rounded-excess": (EXAMPLE, "round", 0, changed(factor=4)),
        "repair-bounds": (EXAMPLE, "repair", 0, changed(x=((0, 28), (2, 13)))),
        "small-imbalance": (EXAMPLE, "repair", 0, changed(x=((0, 26),))),
        "plentiful-has-arc": (EXAMPLE, "repair", 0, changed(x=((0, 13), (2, 13)))),
        "contract-abundant": (EXAMPLE, "augment", 0, contracted_at_once),
        "phi-range": (EXAMPLE, "mu_scale", 2, changed(alpha=4)),
        "psi-rises": (EXAMPLE, "mu_scale", 2, changed(alpha=Fraction(1, 2))),
        "augmentations-paid": (EXAMPLE, "augment", 0, repeated(13)),
    },
    "vegh": {
        "feasible-labels": (TRIANGLE, "mu_scale", 1, changed(alpha=3)),
        "safe-labels": (CHAIN, "phase", 0, lambda event: [SetLabels(((0, 1), (1, 2), (2, 1))), event]),
        "alpha-above-one": (TRIANGLE, "mu_scale", 1, changed(alpha=1)),
        "tight-path": (TRIANGLE, "augment", 0, changed(path=(1, 2), arcs=(2,))),
        "nearly-fitting": (TRIANGLE, "augment", 0, changed(path=(1, 0))),
        "reserve": (TRIANGLE, "augment", 1, changed(amount=6)),
        "excess-bound": (TRIANGLE, "mu_scale", 0, changed(alpha=24, delta=Fraction(1, 2))),
        "high-nodes": (TRIANGLE, "mu_scale", 0, changed(high=(0, 1))),
        "plentiful-has-arc": (TRIANGLE, "mu_scale", 0, changed(alpha=1200, delta=Fraction(1, 100))),
        "filtered-low": (TRIANGLE, "filtration", 0, changed(outside=(1, 2))),
        "demand-ratio": (TRIANGLE, "mu_scale", 1, changed(nodes=())),
        "psi-steps": (TRIANGLE, "augment", 1, changed(amount=Fraction(3, 4))),
        "contract-abundant": (EXAMPLE, "augment", 0, contracted_at_once),
    },
}


def test_every_check_and_every_fault_has_a_case():
    for name in ALGORITHMS:
        algorithm = get_algorithm(name)
        assert set(MISTAKES[name]) == {check.name for check in algorithm.checks}
        assert {fault for owner, fault in FAULTS if owner == name} == {f.name for f in algorithm.faults}


@pytest.mark.parametrize(("algorithm", "check"), [(a, check) for a in ALGORITHMS for check in MISTAKES[a]])
def test_a_mistake_fails_its_check(algorithm, check):
    network, kind, nth, mistake = MISTAKES[algorithm][check]
    run = make_run(network, algorithm)
    events = list(run.events())
    at = [k for k, event in enumerate(events) if event.kind == kind][nth]
    assert not failed_checks(run, events[: at + 1])
    assert check in failed_checks(run, [*events[:at], *mistake(events[at])])


@pytest.mark.parametrize(("algorithm", "fault"), FAULTS)
def test_a_planted_fault_is_caught_on_a_small_network(algorithm, fault):
    network, check = FAULTS[algorithm, fault]
    assert network.n <= 8 and checked(network, algorithm)
    violation = finish(make_run(network, algorithm, fault=fault), check=True).violations[0]
    assert violation.check.name == check
    assert violation.witness.nodes or violation.witness.arcs


@pytest.mark.parametrize(("algorithm", "fault"), FAULTS)
def test_a_faulty_run_can_be_shown_to_its_end(algorithm, fault):
    describe_every_step(make_run(FAULTS[algorithm, fault][0], algorithm, fault=fault))


@pytest.mark.parametrize(
    ("network", "ending", "complaint"),
    [
        (EXAMPLE, [Supply(((0, 7),)), Verdict()], "value 5.5, the dual bound is 6"),
        (EXAMPLE, [Supply(((0, 9),)), Verdict()], "below its demand"),
        (EXAMPLE, [Supply(((1, -1),)), Verdict()], "outside its bounds"),
        (EXAMPLE, [SetLabels(((0, 4), (1, 2), (2, 1))), Verdict()], "The unlimited arc i→t"),
        (EXAMPLE, [Verdict("infeasible")], "prove nothing"),
        (EXAMPLE, [Verdict("unbounded", path=(0,))], "neither at the source nor at a cycle"),
        (EXAMPLE, [Done()], "does not end as"),
        (net("sa 5, at 3"), [Supply(((0, 4),)), Verdict()], "Inflow minus outflow"),
        (net("sa 5, at 3"), [Supply(((0, 4), (1, 4))), Verdict()], "outside its bounds"),
        (net("sa 5, at 3"), [SetLabels(((0, 1), (1, 1), (2, 1))), Verdict()], "cannot have the price"),
        (net("sa 5, at 3"), [Verdict(cut=(0,))], "The cut is not"),
        (net("sa inf, at 3"), [Verdict("unbounded", path=(0, 1))], "no unlimited way"),
        (gains("ab 1, ba 1, at 1"), [Verdict("unbounded", cycle=(0, 1), path=(2,))], "gain above 1"),
        (stored("infeasible"), [SetLabels(((0, 4), (1, 1))), Verdict("infeasible")], "The unlimited arc a→b"),
    ],
)
def test_a_false_certificate_is_refused(network, ending, complaint):
    replay = Replay(make_run(network, "olver-vegh"), check=False)
    for event in [*list(replay.run.events())[:-1], *ending]:
        replay.take(event)
    (violation,) = replay.violations
    assert violation.check.name == "certificate" and complaint in violation.witness.message
    assert replay.result().status == "stopped"

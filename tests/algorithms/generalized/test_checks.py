"""Every check fails on some wrong run, and every planted fault is caught."""

from dataclasses import replace
from fractions import Fraction
from operator import ge, gt, le, lt

import pytest

from algorithms.core.events import Done, Note
from algorithms.core.run import Replay, finish
from algorithms.generalized.events.search import (
    Abundant,
    ContractArc,
    ExpandArc,
    OptimalLabels,
    Route,
    SetFlow,
    SetLabels,
)
from algorithms.generalized.events.solve import Supply
from algorithms.generalized.olver_vegh import events as olver_vegh_events
from algorithms.generalized.olver_vegh.solver import OlverVegh
from algorithms.generalized.problem import Verdict
from algorithms.generalized.quantities import FLOW
from algorithms.generalized.vegh.events import SendDelta
from algorithms.generalized.vegh.solver import Vegh
from algorithms.registry import get_algorithm
from tests.algorithms.generalized.networks import ALGORITHMS, gains, stored
from tests.support import checked, describe_every_step, failed_checks, make_run, net

EXAMPLE = stored("survey-example-3-1-reconstructed")
CHAIN = stored("olver-vegh-short")  # a→b→t; a supplies 24 and b demands 20
TRIANGLE = stored("vegh-short")  # a→b, a→t, b→t
FADING = gains("bt 1/3, ta 1, ba 18/5, ab 3/16", a=-1, b=-2)
PIPES = stored("leaky-pipes")
TWO_SUPPLIES = gains("ik 1, kj 1, jt 1/2", i=-4, j=3, k=-2)
TWO_PHASE = stored("two-phase")
FLOODED = gains("aa 2, ab 1/2, ct 1/2", b=3, c=-2)
SURPLUS = net("sa 8, at 3")
PATHS = net("sp 8, pt 8 1/2, pq 4, qt 4 3/4")
EACH = [*ALGORITHMS, "highest-gain"]
PARAMS = {check: {"start": "zero"} for check in ("zero-start", "zero-start-tried")}

FAULTS = {
    ("olver-vegh", "scale-too-far"): (EXAMPLE, "feasible-labels"),
    ("olver-vegh", "forget-reverse-arcs"): (stored("two-phase"), "closed-border"),
    ("olver-vegh", "contract-any-flow"): (net("ta 1, ta 1 1/786432"), "contract-abundant"),
    ("highest-gain", "scale-too-far"): (PATHS, "feasible-labels"),
    ("vegh", "scale-too-far"): (EXAMPLE, "feasible-labels"),
    ("vegh", "keep-delta"): (gains("ab 1/3, bt 1", a=-1), "next-delta"),
    ("vegh", "no-fading"): (FADING, "nearly-fitting"),
}


def changed(**fields):
    return lambda event: [replace(event, **fields)]


def repeated(times):
    return lambda event: [event] * times


def contracted_at_once(event):
    return [event, ContractArc((2, 0), ((0, 2),), 0)]


def instead(*events):
    return lambda event: events


def then(*events):
    return lambda event: [event, *events]


def with_arcs_cut_off(event):
    return [replace(event, network=replace(event.network, arcs=event.network.arcs[:-1]))]


def with_a_demand_at_the_sink(event):
    demands = tuple(b + (v == event.network.sink) for v, b in enumerate(event.network.demands))
    return [replace(event, network=replace(event.network, demands=demands))]


def ends_with_labels(*mu):
    return lambda event: [SetLabels(tuple(enumerate(mu))), event]


SHARED = {
    "conservative-pair": (CHAIN, "tight_flow", 0, changed(x=((0, 19),))),
    "expand-order": (EXAMPLE, "expand", 0, changed(arc=0)),
    "step-order": (EXAMPLE, "abundant", 0, instead(ContractArc((2, 0), (), 0))),
    "finish-rule": (EXAMPLE, "augment", 0, instead(OptimalLabels())),
    "optimal-labels": (EXAMPLE, "phase", 0, then(OptimalLabels())),
    "close-optimum": (EXAMPLE, "mu_optimal", 0, ends_with_labels(2, 1, 1)),
    "optimal-flow": (EXAMPLE, "tight_flow", -1, changed(x=((0, 4), (2, 1)))),
    "reduction": (PIPES, "enter", 0, changed(offset=7)),
    "flooded-set": (FLOODED, "flood", 0, changed(nodes=(0,))),
    "first-labels": (EXAMPLE, "mu_set", 0, changed(labels=((0, 1), (1, 2), (2, 1)))),
    "zero-start": (EXAMPLE, "mu_set", 0, changed(labels=((0, 1), (1, 1), (2, 1)))),
    "zero-start-tried": (PIPES, "mu_set", 0, instead(Note("No start.", at="no-zero"))),
    "first-phase": (TWO_PHASE, "enter", 0, with_arcs_cut_off),
    "adopted-result": (PIPES, "leave", 0, changed(flow=())),
    "flooded-supplied": (FLOODED, "supply", 0, changed(flow=((1, 6),))),
    "surplus-withdrawn": (SURPLUS, "withdraw", 0, changed(flow=((0, 4),))),
    "ending": (SURPLUS, "withdraw", 0, instead(Verdict(cut=(0, 1)))),
    "minimum-cut": (SURPLUS, "done", 0, changed(cut=(0,))),
}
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
        "close-feasible": (CHAIN, "repair", 0, ends_with_labels(1, 2, 1)),
        "few-arrivals": (EXAMPLE, "augment", 1, instead(*[Route((2, 0), (0,), 1)] * 2)),
        "rounding-rule": (CHAIN, "round", 0, changed(x=((0, 6),))),
        "epoch-goes-on": (EXAMPLE, "plentiful", 0, instead(Route((0, 2), (0,), 1))),
        "epoch-ends": (EXAMPLE, "plentiful", 0, changed(node=1)),
        "unit-augmentation": (EXAMPLE, "augment", 0, repeated(2)),
        "scaled-set": (EXAMPLE, "mu_scale", 0, changed(nodes=(1, 2))),
        "first-stop": (EXAMPLE, "mu_scale", 0, changed(alpha=Fraction(3, 2))),
        **SHARED,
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
        "next-delta": (TRIANGLE, "phase", 1, changed(delta=1)),
        "epoch-goes-on": (TRIANGLE, "abundant", 0, instead(SendDelta((0, 2), (1,), Fraction(9, 104), (0,)))),
        "delta-augmentation": (TRIANGLE, "augment", 0, changed(amount=Fraction(3, 16))),
        "high-set": (TRIANGLE, "augment", 0, changed(high=())),
        "filtration-rule": (TRIANGLE, "filtration", 0, changed(x=((0, Fraction(1, 104)),))),
        "scaled-set": (TRIANGLE, "mu_scale", 1, changed(nodes=(0, 1))),
        "labels-scaled": (TRIANGLE, "mu_scale", 1, changed(delta=Fraction(1, 2))),
        "first-stop": (TRIANGLE, "mu_scale", 0, changed(alpha=15, delta=Fraction(4, 5))),
        **SHARED,
    },
    "highest-gain": {
        "feasible-labels": (PATHS, "mu_scale", 0, changed(alpha=2)),
        "feasible-flow": (PATHS, "augment", 0, changed(amount=4)),
        "tight-path": (PATHS, "augment", 0, changed(path=(0, 1, 2), arcs=(0, 1))),
        "finish-rule": (PATHS, "augment", 0, instead(Verdict("unbounded", path=(0, 2, 3)))),
        "minimum-cut": SHARED["minimum-cut"],
        "bottleneck": (PATHS, "augment", 0, changed(amount=2)),
        "scaled-set": (PATHS, "mu_scale", 0, changed(nodes=(0,))),
        "alpha-above-one": (PATHS, "mu_scale", 0, changed(alpha=1)),
        "first-stop": (PATHS, "mu_scale", 0, changed(alpha=Fraction(7, 6))),
    },
}
# These fail only if an event does something other than what it says, or the labels are wrong already.
TESTED_APART = {("olver-vegh", "flow-kept"), ("olver-vegh", "labels-scaled")} | {
    (name, "acyclic-difference") for name in ALGORITHMS
}


def test_every_check_and_every_fault_has_a_case():
    for name in EACH:
        algorithm = get_algorithm(name)
        apart = {check for owner, check in TESTED_APART if owner == name}
        assert set(MISTAKES[name]) | apart == {check.name for check in algorithm.checks}
        assert {fault for owner, fault in FAULTS if owner == name} == {f.name for f in algorithm.faults}


@pytest.mark.parametrize(("algorithm", "check"), [(a, check) for a in EACH for check in MISTAKES[a]])
def test_a_mistake_fails_its_check(algorithm, check):
    network, kind, nth, mistake = MISTAKES[algorithm][check]
    run = make_run(network, algorithm, PARAMS.get(check))
    events = list(run.events())
    at = [k for k, event in enumerate(events) if event.kind == kind][nth]
    assert not failed_checks(run, events[: at + 1])
    replay = Replay(run)
    for event in [*events[:at], *mistake(events[at])]:
        replay.take(event)
    (message, *_) = [v.witness.message for v in replay.violations if v.check.name == check]
    assert "cannot be evaluated" not in message


@pytest.mark.parametrize(
    ("network", "kind", "nth", "mistake", "complaint"),
    [
        (EXAMPLE, "done", 0, changed(status="unbounded"), "its steps make it optimal"),
        (stored("unbounded"), "done", 0, changed(status="optimal"), "its steps make it unbounded"),
        (stored("infeasible"), "done", 0, changed(status="optimal"), "its steps make it infeasible"),
        (EXAMPLE, "tight_flow", -1, instead(Verdict()), "before its search has found the last flow"),
        (PIPES, "enter", 0, instead(Verdict()), "before an inner run"),
        (SURPLUS, "done", 0, changed(cut=()), "the source on the sink side"),
        (EXAMPLE, "contract", 0, changed(pairs=()), "not the ends of"),
        (EXAMPLE, "abundant", 0, instead(Abundant(2), ContractArc((2, 0), ((0, 2),), 0)), "found abundant"),
        (EXAMPLE, "mu_optimal", 0, instead(ExpandArc((), 2)), "before the labels are optimal"),
        (PIPES, "enter", 0, with_a_demand_at_the_sink, "The sink of the derived network has a demand"),
        (TWO_PHASE, "leave", 0, changed(flow=((0, 1),)), "hand back no flow"),
        (gains("aa 2, at 1, bc 1/2", b=-2, c=1), "leave", 0, changed(flow=()), "hand back its own flow"),
    ],
)
def test_a_wrong_step_around_a_search_is_named(network, kind, nth, mistake, complaint):
    replay = Replay(make_run(network, "olver-vegh"))
    events = list(replay.run.events())
    at = [k for k, event in enumerate(events) if event.kind == kind][nth]
    for event in [*events[:at], *mistake(events[at])]:
        replay.take(event)
    assert complaint in replay.violations[0].witness.message


@pytest.mark.parametrize("arcs", ["at 1/2, ab 3", "at 1/2, bb 1"])
def test_a_dead_end_may_not_start_with_a_higher_label_than_it_needs(arcs):
    run = make_run(gains(arcs, a=-1), "vegh", {"start": "zero"})
    first, dead_end = next(run.events()), run.network.index["b"]
    higher = replace(first, labels=tuple((v, mu * (1 + (v == dead_end))) for v, mu in first.labels))
    assert (failed_checks(run, [first]), failed_checks(run, [higher])) == (set(), {"zero-start"})


@pytest.mark.parametrize(("algorithm", "network"), [("vegh", TRIANGLE), ("highest-gain", PATHS)])
def test_a_scaling_may_not_leave_out_a_candidate(algorithm, network):
    run = make_run(network, algorithm)
    events = list(run.events())
    at = next(k for k, event in enumerate(events) if event.kind == "mu_scale")
    assert failed_checks(run, [*events[:at], replace(events[at], limits=events[at].limits[:-1])]) == {
        "first-stop"
    }


def test_an_unlimited_path_must_join_the_source_to_the_sink():
    run = make_run(net("sa inf, at inf"), "highest-gain")
    *steps, done = run.events()
    for path in (), done.path[:1], done.path[1:]:
        assert "finish-rule" in failed_checks(run, [*steps, replace(done, path=path)])


def first_failure(run):
    """The step of the first violation, the kind of its event, and every check that fails there."""
    replay = Replay(run)
    event = next(event for event in replay if replay.violations)
    return replay.steps, event.kind, {violation.check.name for violation in replay.violations}


def first_difference(run, right):
    return next(k for k, (a, b) in enumerate(zip(run.events(), right, strict=False), 1) if a != b)


def test_a_scaling_that_leaves_the_flow_unscaled_fails_at_once(monkeypatch):
    def lower(state, factors):
        flow = dict(FLOW.of(state))
        right(state, factors)
        FLOW.rewrite(state, flow.items())

    right = olver_vegh_events.lower
    monkeypatch.setattr(olver_vegh_events, "lower", lower)
    step, _, failed = first_failure(make_run(EXAMPLE, "olver-vegh"))
    assert step == 6 and "flow-kept" in failed  # the first scaling of an arc with flow


def test_a_scaling_that_leaves_the_labels_unchanged_fails_at_once(monkeypatch):
    monkeypatch.setattr(olver_vegh_events, "lower", lambda state, factors: None)
    step, _, failed = first_failure(make_run(EXAMPLE, "olver-vegh"))
    assert step == 4 and "labels-scaled" in failed


def test_a_solver_that_takes_the_imbalance_as_zero_fails_at_its_first_wrong_step(monkeypatch):
    run = make_run(EXAMPLE, "olver-vegh", {"early": True})
    right = list(run.events())
    monkeypatch.setattr(OlverVegh, "imbalance", lambda self: 0)
    assert first_failure(run) == (first_difference(run, right), "repair", {"epoch-ends"})


def test_a_solver_that_contracts_at_a_seventeenth_fails_at_its_first_wrong_step(monkeypatch):
    def abundant(self):
        i = self.heaviest_arc()
        return i if i is not None and self.x[i] >= len(self.ends) * self.delta else None

    run = make_run(TRIANGLE, "vegh")
    right = list(run.events())
    monkeypatch.setattr(Vegh, "abundant", abundant)
    assert first_failure(run) == (first_difference(run, right), "abundant", {"contract-abundant"})


@pytest.mark.parametrize("algorithm", EACH)
def test_an_augmentation_split_in_two_fails_at_its_first_half(algorithm):
    run = make_run(PATHS, algorithm)
    events = list(run.events())
    at = next(k for k, event in enumerate(events) if event.kind == "augment")
    half = replace(events[at], amount=Fraction(events[at].amount, 2))
    split = replace(run, recorded=lambda: [*events[:at], half, half, *events[at + 1 :]])
    assert first_failure(split)[0] == at + 1


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_difference_with_a_cycle_that_makes_flow_is_noticed(algorithm):
    """a→t looks abundant under labels that are not feasible, while a→b→t has twice its gain."""
    replay = Replay(make_run(gains("at 1/2, ab 1, bt 1, ct 1", a=-2, c=-8), algorithm))
    wrong = [SetLabels(((0, 2), (1, 1), (2, 1), (3, 1))), SetFlow(((0, Fraction(1, 2)),)), Abundant(0)]
    for event in [*wrong, SetLabels(((0, 1), (1, 1), (2, 1), (3, 1))), OptimalLabels()]:
        replay.take(event)
    assert "acyclic-difference" in {violation.check.name for violation in replay.violations}


@pytest.mark.parametrize("algorithm", EACH)
def test_every_measure_holds_and_is_given_at_some_step(algorithm):
    relations = {"<": lt, "≤": le, ">": gt, "≥": ge}
    measured = [check for check in get_algorithm(algorithm).checks if check.measure]
    seen = set()
    for network in [PATHS] if algorithm == "highest-gain" else [TRIANGLE, CHAIN, TWO_SUPPLIES, PIPES]:
        replay = Replay(make_run(network, algorithm), check=False)
        for _ in replay:
            for check in measured:
                if found := check.measure(replay.state.innermost):
                    assert relations[found.relation](found.value, found.bound), (check.name, found)
                    assert {type(found.value), type(found.bound)} <= {int, Fraction}
                    seen.add(check.name)
    assert seen == {check.name for check in measured}


@pytest.mark.parametrize(("algorithm", "fault"), FAULTS)
def test_a_planted_fault_is_caught_on_a_small_network(algorithm, fault):
    network, check = FAULTS[algorithm, fault]
    assert network.n <= 8 and checked(network, algorithm)
    violation = finish(make_run(network, algorithm, fault=fault), check=True).violations[0]
    assert violation.check.name == check
    assert violation.witness.nodes or violation.witness.arcs or "Δ" in violation.witness.message


@pytest.mark.parametrize(("algorithm", "fault"), FAULTS)
def test_a_faulty_run_can_be_shown_to_its_end(algorithm, fault):
    describe_every_step(make_run(FAULTS[algorithm, fault][0], algorithm, fault=fault))


@pytest.mark.parametrize(
    ("network", "ending", "complaint"),
    [
        (EXAMPLE, [Supply(((0, 7),)), Verdict()], "value 11/2, the dual bound is 6"),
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

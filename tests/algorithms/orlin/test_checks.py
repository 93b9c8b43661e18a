"""Every check fails on a run that has been tampered with, and every planted fault is caught."""

from dataclasses import replace
from itertools import islice
from operator import eq, ge, gt, le, lt

import pytest

from algorithms.core.network import Arc
from algorithms.core.run import Replay, finish
from algorithms.orlin.compaction.spec import ORLIN
from algorithms.orlin.goldberg_rao.spec import GOLDBERG_RAO
from algorithms.testing import networks
from scenarios.course import lesson, lessons
from scenarios.load import load
from tests.algorithms.orlin.instances import SWEEPS, TREES, instance
from tests.support import failed_checks, make_run, net

LECTURE, SPECIAL = instance("lecture-8"), instance("gr-special-arc")


def find(events, anchor, nth=0):
    return [k for k, event in enumerate(events) if event.at == anchor][nth]


def change(anchor, nth=0, **fields):
    """The run up to that event, in which each field gets a value, or a function of its old one."""

    def tamper(events):
        k = find(events, anchor, nth)
        new = {name: x(getattr(events[k], name)) if callable(x) else x for name, x in fields.items()}
        return [*events[:k], replace(events[k], **new)]

    return tamper


def omit(anchor, until, nth=0):
    """The run without that event, up to the next one at `until`."""

    def tamper(events):
        k = find(events, anchor, nth)
        rest = events[k + 1 :]
        return [*events[:k], *rest[: find(rest, until) + 1]]

    return tamper


def repeat(anchors, times, until):
    """The run up to `until`, then the first event at each anchor again and again."""

    def tamper(events):
        return events[: find(events, until) + 1] + [events[find(events, at)] for at in anchors] * times

    return tamper


def amend(anchor, until, **fields):
    """Like `change`, but the run goes on to the last event at `until`."""

    def tamper(events):
        changed = change(anchor, **fields)(events)
        return changed + events[len(changed) : find(events, until, -1) + 1]

    return tamper


def scaled(factor):
    return lambda moves: tuple((v, w, factor * x) for v, w, x in moves)


def wider(arcs):
    return tuple(arc._replace(capacity=2 * arc.capacity) for arc in arcs)


def with_shortcut(network):
    return replace(network, arcs=(*network.arcs, Arc(network.source, network.sink, 1)))


# c is critical by its imbalance alone. The idle nodes e and x raise m to case 2.
TILTED = net("sa 5, ab 10, bc 3, cb 10, cd 1, dc 10, dt 10, ex 0")
STALLED = ("phase", "classify", "case-2")
SHARED, CROSSED = load("transfer-trees").network, load("bit-sweeps").network
ORLIN_CASES = {
    "arc-count": (LECTURE, {}, change("start", m=1)),
    "merge": (LECTURE, {}, change("contract", nodes=(1, 2, 3))),
    "stop": (LECTURE, {}, lambda events: [events[0], events[-1]]),
    "transfer-rule": (LECTURE, {}, change("transfer", amount=2)),
    "transfer-complete": (LECTURE, {}, omit("transfer", "compact")),
    "induced-arcs": (LECTURE, {}, change("induce-transferred", moves=scaled(2))),
    "stages": (CROSSED, SWEEPS, change("backward", ends=lambda ends: ends[:1])),
    "shift": (CROSSED, {}, change("forest", amount=1)),
    "expansion": (instance("abundant-cycle"), {}, change("expand", -1, moves=())),
    "cancel": (instance("erratum-cycle-cancel"), {}, change("cancel", amount=1)),
    "cut-bounds-flow": (LECTURE, {}, change("update", moves=scaled(2))),
    "tree-link": (SHARED, TREES, change("link", value=3)),
    "tree-cut": (SHARED, TREES, change("cut-empty", source=3, target=4)),
    "tree-path": (SHARED, TREES, change("add-value", end=4)),
    "replay": (SHARED, TREES, change("replay-add", 1, amount=3)),
    "trees-complete": (CROSSED, TREES, omit("cycle-cut", "induce")),
    "flow-bound": (LECTURE, {}, change("phase", delta=8)),
    "abundant": (LECTURE, {}, change("abundant", source=0, target=1)),
    "stays-abundant": (LECTURE, {}, repeat(["update", "phase"], 1, "update")),
    "closure": (LECTURE, {}, amend("abundant", "classify", gained=())),
    "masks": (load("bit-sweeps").network, SWEEPS, omit("forward-arc", "forward")),
    "sweep-arc": (CROSSED, SWEEPS, change("forward-arc", mask=3)),
    "contraction": (LECTURE, {}, omit("contract", "classify")),
    "critical-nodes": (LECTURE, {}, change("classify", critical=lambda nodes: nodes[1:])),
    "case": (LECTURE, {}, change("case-2", case=1)),
    "medium-phases": (LECTURE, {}, repeat(STALLED, 3, "case-2")),
    "special-nodes": (TILTED, {}, repeat(STALLED, 4, "case-2")),
    "transfer-path": (LECTURE, {}, change("transfer", amount=5)),
    "lost-capacity": (LECTURE, {}, amend("transfer", "compact", lost=True)),
    "compact-arcs": (LECTURE, {}, change("compact", arcs=lambda arcs: arcs[:-1])),
    "old-cut": (LECTURE, {}, change("compact", arcs=wider)),
    "solver-input": (LECTURE, {}, change("solve", network=with_shortcut)),
    "induced-flow": (LECTURE, {}, omit("induce-transferred", "induce")),
    "forest": (LECTURE, {}, amend("induce-abundant", "induce", ends=lambda ends: ends * 4)),
    "phase-flow": (LECTURE, {}, change("update", moves=lambda moves: moves[1:])),
    "acyclic-flow": (
        instance("erratum-cycle-cancel"),
        {},
        change("update", moves=((1, 2, 1), (2, 3, 1), (3, 1, 1))),
    ),
    "induced-cut": (LECTURE, {}, change("cut", cut=(0,))),
    "cut-gap": (LECTURE, {}, change("cut", cut=lambda side: tuple(v for v in side if v != 3))),
    "improvement": (LECTURE, {}, omit("update", "cut")),
}
GOLDBERG_RAO_CASES = {
    "start": change("start", steps=1000),
    "step-limit": change("round", delta=3),
    "round-ends": lambda events: [*events[: find(events, "halve")], events[find(events, "augment")]],
    "stop": lambda events: [events[0], events[-1]],
    "component": change("contract", nodes=(0, 1, 2)),
    "path-amount": change("augment", 2, amount=1),
    "blocking": lambda events: [
        *events[: find(events, "contract") + 1],
        replace(events[find(events, "step")], value=1),
    ],
    "capacity": change("augment", amount=2),
    "canonical-cuts": change("distances", labels=(3, 1, 1, 0)),
    "distances": change("distances", labels=(1, 1, 1, 0)),
    "labels-rise": change("distances", 1, labels=(1, 1, 1, 0)),
    "blocking-progress": lambda events: [*change("step", value=1)(events), events[find(events, "distances")]],
    "special-arcs": change("special", pairs=lambda pairs: (*pairs, (0, 1))),
    "acyclic": omit("contract", "augment"),
    "admissible-path": change("augment", pairs=((1, 0),)),
    "component-load": change("expand", moves=scaled(5)),
    "step-flow": omit("expand", "step"),
    "round-length": repeat(["step"], 3, "step"),
    "flow-bound": change("halve", bound=0),
}


def test_every_check_has_a_case():
    assert set(ORLIN_CASES) == {check.name for check in ORLIN.checks}
    assert set(GOLDBERG_RAO_CASES) == {check.name for check in GOLDBERG_RAO.checks}


def assert_caught(check, run, tamper):
    events = list(run.events())
    assert not failed_checks(run, events)
    assert check in failed_checks(run, tamper(events))


@pytest.mark.parametrize("check", ORLIN_CASES)
def test_a_check_of_orlin_fails(check):
    network, params, tamper = ORLIN_CASES[check]
    assert_caught(check, make_run(network, "orlin", params), tamper)


@pytest.mark.parametrize("check", GOLDBERG_RAO_CASES)
def test_a_check_of_goldberg_rao_fails(check):
    assert_caught(check, make_run(SPECIAL, "goldberg-rao"), GOLDBERG_RAO_CASES[check])


def first_failure(run, events):
    replay = Replay(run)
    next(event for event in map(replay.take, events) if replay.violations)
    return replay.violations[0].step, replay.violations[0].check.name


@pytest.mark.parametrize(
    ("anchor", "nth", "fields", "check"),
    [
        ("start", 0, {"m": 1}, "arc-count"),
        ("start", 0, {"m": 23}, "arc-count"),
        ("phase", 0, {"delta": 10}, "flow-bound"),
        ("start", 1, {"steps": 1000}, "start"),
        ("start", 1, {"target": 1}, "start"),
        ("round", 0, {"delta": 2}, "step-limit"),
        ("augment", 0, {"amount": 1}, "path-amount"),
    ],
)
def test_one_altered_number_fails_at_its_own_step(anchor, nth, fields, check):
    run = make_run(LECTURE, "orlin")
    events = list(run.events())
    assert first_failure(run, change(anchor, nth, **fields)(events)) == (find(events, anchor, nth) + 1, check)


def test_arcs_into_the_source_must_be_set_aside():
    for name, check in (("orlin", "arc-count"), ("goldberg-rao", "start")):
        run = make_run(net("sa 2, as 1, at 2"), name)
        assert first_failure(run, list(run.events())[1:]) == (1, check)


def test_a_phase_must_expand_its_merged_nodes():
    run = make_run(net("sa 1, at 9"), "orlin")
    events = list(run.events())
    assert "induced-cut" in failed_checks(run, omit("expand", "cut")(events))


def test_a_sweep_must_keep_to_abundant_arcs():
    run = make_run(CROSSED, "orlin", SWEEPS)
    wrong = change("forward-arc", target=CROSSED.sink)(list(run.events()))
    assert first_failure(run, wrong) == (len(wrong), "sweep-arc")


@pytest.mark.parametrize("name", ["orlin", "goldberg-rao"])
def test_every_measure_holds_and_is_given_at_some_step(name):
    relations, seen = {"<": lt, "≤": le, "=": eq, ">": gt, "≥": ge}, set()
    for entry in (entry for entry in lessons() if entry.algorithm == name and not entry.fault):
        replay = Replay(lesson(entry.name).run(), check=False)
        measured = [check for check in replay.run.algorithm.checks if check.measure]
        for _ in replay:
            for check in measured:
                if found := check.measure(replay.state):
                    assert relations[found.relation](found.value, found.bound), (entry.name, found)
                    seen.add(check.name)
    assert seen == {check.name for check in measured}


def test_a_gamma_that_is_not_the_least_fails():
    run = make_run(instance("gamma-choice"), "orlin")
    assert failed_checks(run, change("case-3", gamma=14401)(list(run.events()))) == {"case"}


def test_the_inner_run_is_checked_too():
    run = make_run(LECTURE, "orlin")
    assert "canonical-cuts" in failed_checks(
        run, change("distances", labels=(9, 1, 1, 0))(list(run.events()))
    )


def all_failures(run):
    replay = Replay(run)
    for _ in islice(replay, 300):
        pass
    return {violation.check.name for violation in replay.violations}


@pytest.mark.parametrize("fault", ["no-abundant-pseudo-arcs", "no-transferred-arcs"])
def test_lecture_8_needs_both_kinds_of_pseudo_arc(fault):
    """The lemmas break too, and not only the definition of the compact network."""
    assert all_failures(make_run(LECTURE, "orlin", fault=fault)) >= {"compact-arcs", "improvement"}


def test_a_cycle_that_is_kept_breaks_lemma_2():
    run = make_run(instance("erratum-cycle-cancel"), "orlin", fault="as-printed-keeps-cycles")
    assert all_failures(run) >= {"acyclic-flow", "phase-flow", "stays-abundant"}


def test_without_special_arcs_a_blocking_step_makes_no_progress():
    run = make_run(instance("gr-special-needed"), "goldberg-rao", fault="no-special-arcs")
    assert all_failures(run) == {"special-arcs", "blocking-progress"}


@pytest.mark.parametrize(
    ("name", "fault"), [(a.name, fault.name) for a in (ORLIN, GOLDBERG_RAO) for fault in a.faults]
)
def test_a_small_generated_network_catches_the_fault(name, fault):
    runs = (make_run(network, name, fault=fault) for network in islice(networks(0, most_nodes=8), 1000))
    assert any(finish(run, check=True).violations for run in runs)

"""Each check fails on some wrong step, and each planted fault is caught on a small network."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

import pytest

from algorithms.ahuja_orlin_tarjan.preflow.events import Gap, GlobalRelabel, Pass, Saturate
from algorithms.ahuja_orlin_tarjan.scaling.events import (
    CapacityBound,
    Cut,
    Link,
    NextArc,
    Stack,
    TreePush,
    UpperBound,
    Wave,
)
from algorithms.core.events import Augment, Done, Enter, Labels, Leave, Phase, Push, Relabel, Return, Send
from algorithms.core.run import Replay
from algorithms.core.spec import explain
from algorithms.core.views import Lens
from algorithms.registry import get_algorithm
from tests.algorithms.ahuja_orlin_tarjan.instances import failing, first_violation, mixed_network
from tests.support import CLRS, failed_checks, make_run, net

# After the start a, b and c have labels 3, 2 and 1, and excesses 7, 6 and 0. The first Δ is 8.
NETWORK = net("sa 7, sb 6, ab 8, bc 8, ct 8")
s, a, b, c, t = range(5)

EVERYWHERE = [
    ("capacity", [Push(a, b, 9)]),
    ("non-negative-excess", [Push(a, b, 8)]),
    ("valid-labels", [Relabel(a, 4)]),
    ("labels-rise", [Relabel(a, 3)]),
    ("admissible-push", [Push(a, s, 7)]),
    ("no-residual-path", [Push(a, s, 7)]),
    ("label-bound", [Relabel(a, 10)]),
    ("relabel-rule", [Relabel(a, 4)]),
    ("relabel-rule", [Push(b, c, 8), Relabel(b, 7)]),
    ("push-amount", [Push(b, c, 1)]),
    ("selection-rule", [Push(c, t, 1)]),
    ("first-preflow", [Saturate(((a, b, 1),))]),
    ("first-preflow", [Saturate(((s, a, -1),))]),
    ("first-labels", [Labels((5, 3, 2, 2, 0), at="labels")]),
    ("stop-rule", [Done()]),
]
HEURISTICS = [
    ("gap-rule", [Gap(2, (a,))]),
    ("gap-rule", [Gap(4, (a,))]),
    ("gap-rule", [Relabel(c, 3), Gap(1, (a,))]),
    ("heuristics-due", [Gap(4, ())]),
    ("heuristics-due", [GlobalRelabel((5, 3, 2, 1, 0))]),
    ("exact-labels", [GlobalRelabel((5, 4, 2, 1, 0))]),
]
SCALED = [
    *EVERYWHERE,
    ("excess-bound", [Push(a, b, 7)]),
    ("excess-bound", [Phase(4)]),
    ("delta-rule", [Phase(2)]),
    ("phase-rule", [Phase(4)]),
    ("bound-rule", [CapacityBound(9, 1)]),
    ("bound-rule", [CapacityBound(4, 2)]),
    ("start-path", [Augment((a, b, c, t), 1)]),
    ("upper-bound", [UpperBound((a,))]),
    ("feeder-rule", [Enter("", NETWORK)]),
    ("copy-rule", [Enter("", NETWORK), Leave(""), Send(())]),
]
STACKED = [
    *SCALED,
    ("selection-rule", [Stack(a), Push(b, c, 6)]),
    ("receiver-has-room", [Stack(a), NextArc(a, b), Push(a, b, 2)]),
    ("current-arc", [Stack(b), Push(b, c, 6)]),
    ("current-arc", [Stack(b), NextArc(b, a)]),
    ("current-arc", [Stack(b), NextArc(b, c), NextArc(b, c)]),
    ("stack-rule", [Stack(c)]),
    ("stack-rule", [Stack(a), Stack(c)]),
]
WAVE = Wave("The wave")
WAVES = [
    *STACKED,
    ("stack-rule", [WAVE, Stack(b)]),
    ("stack-rule", [WAVE, Relabel(a, 4), Stack(a)]),
    ("stack-rule", [WAVE, Stack(a), NextArc(a, b), Stack(b), NextArc(b, c), Stack(c)]),
    ("wave-rule", [WAVE, Return("The wave"), WAVE]),
    ("wave-rule", [Phase(4)]),
    ("phase-potential", [Phase(Fraction(1, 4))]),
    ("wave-drains", [WAVE, Return("The wave")]),
]
TREES = [
    *WAVES,
    ("active-roots", [Link(a, b)]),
    ("tree-arcs-eligible", [Link(c, b)]),
    ("tree-arcs-eligible", [Link(c, t), TreePush(b, c, 8, t), Stack(a)]),
    ("tree-arcs-eligible", [Link(b, c), Relabel(c, 3), Stack(a)]),
    ("link-rule", [Link(c, t)]),
    ("link-rule", [TreePush(b, c, 6, c), Stack(a)]),
    ("cut-rule", [Cut(c, t)]),
    ("cut-rule", [Link(c, t), Cut(c, t)]),
    ("push-to-root", [Link(c, t), TreePush(b, c, 6, c)]),
    ("tree-size", [Link(c, t), Link(b, c)]),
]
# Parameters, how many true steps come first, and the wrong ones.
CASES = {
    "push-relabel": ({}, 2, [*EVERYWHERE, *HEURISTICS]),
    "fifo": (
        {},
        2,
        [
            *EVERYWHERE,
            *HEURISTICS,
            ("selection-rule", [Push(b, c, 6)]),
            ("pass-rule", [Pass(), Pass()]),
            ("pass-rule", [Push(a, b, 7)]),
        ],
    ),
    "highest-label": ({}, 2, [*EVERYWHERE, *HEURISTICS, ("selection-rule", [Push(b, c, 6)])]),
    "excess-scaling": (
        {},
        4,
        [*SCALED, ("selection-rule", [Push(a, b, 2)]), ("large-push", [Push(b, c, 3)])],
    ),
    "stack-scaling": ({"k": 2}, 4, [*STACKED, ("stack-rule", [Stack(b)])]),
    "wave-scaling": ({"l": 1}, 4, WAVES),
    "tree-scaling": ({"l": 1, "z": 2}, 4, TREES),
}


@pytest.mark.parametrize("name", CASES)
def test_every_check_fails_on_its_wrong_step(name):
    params, kept, cases = CASES[name]
    run = make_run(NETWORK, name, params)
    assert not failing(run, kept)
    for check, wrong in cases:
        assert check in failing(run, kept, *wrong), (check, wrong)
    assert {check for check, _ in cases} == {check.name for check in run.algorithm.checks}


def test_waves_may_not_stop_while_the_total_excess_is_large():
    assert failing(make_run(NETWORK, "wave-scaling", {"l": 8}), 4, Stack(a)) == {"stack-rule"}


def test_a_small_excess_must_wait():
    run = make_run(net("sa 7, sb 2, ab 8, bc 8, ct 8"), "excess-scaling")
    assert failing(run, 4, Push(b, c, 2)) == {"selection-rule", "large-push"}


def test_a_run_may_not_end_before_it_has_started():
    assert "stop-rule" in failing(make_run(NETWORK, "fifo"), 0, Done())


def test_a_cut_makes_room_in_a_tree():
    run = make_run(NETWORK, "tree-scaling", {"z": 2})
    assert "tree-size" not in failing(run, 4, Link(c, t), Cut(c, t), Link(b, c))


def test_the_cuts_after_a_relabel_belong_to_it():
    run = make_run(NETWORK, "tree-scaling", {"z": 2})
    assert "tree-arcs-eligible" not in failing(run, 4, Link(b, c), Relabel(c, 3), Cut(b, c), Stack(a))


def test_labels_may_not_fall_together():
    assert "labels-rise" in failing(make_run(NETWORK, "fifo"), 2, Labels((5, 2, 2, 1, 0)))


def first_failure(run, events):
    """The step at which these events first fail a check, and the checks that fail there."""
    replay = Replay(run)
    for event in events:
        replay.take(event)
        if replay.violations:
            return replay.steps, {violation.check.name for violation in replay.violations}
    return None


@pytest.mark.parametrize("name", [*CASES, "semilog-scaling"])
def test_a_push_split_in_two_or_an_altered_delta_fails_at_that_step(name):
    run = make_run(CLRS, name)
    events = list(run.events())
    for i, event in enumerate(events):
        if event.kind == "push" and event.amount > 1:
            wrong, check = [replace(event, amount=1), replace(event, amount=event.amount - 1)], "push-amount"
        elif event.kind == "phase" and event.delta:
            wrong, check = [replace(event, delta=2 * event.delta)], "delta-rule"
        else:
            continue
        step, checks = first_failure(run, [*events[:i], *wrong])
        assert step == i + 1 and check in checks


def test_a_run_that_never_links_fails_where_the_first_link_is_due():
    run = make_run(CLRS, "tree-scaling", {"z": 4})
    due = 1 + [event.kind for event in run.events()].index("link")
    assert first_failure(run, replace(run, fault="never-link").events()) == (due, {"link-rule"})


@pytest.mark.parametrize(("option", "kind"), [("gap", "gap"), ("global-relabel", "global_relabel")])
def test_a_heuristic_that_is_left_out_is_missed_at_once(option, kind):
    chain = net("sa 8, ab 9, bc 9, cd 9, dt 3")
    run = make_run(chain, "highest-label", {option: True})
    due = 1 + [event.kind for event in run.events()].index(kind)
    assert first_failure(run, make_run(chain, "highest-label").events()) == (due, {"heuristics-due"})


def test_zero_labels_must_start_at_zero():
    exact = make_run(NETWORK, "fifo").events()
    assert "first-labels" in failed_checks(make_run(NETWORK, "fifo", {"labels": "zero"}), exact)


CAUGHT_BY = {
    "relabel-too-high": "relabel-rule",
    "inadmissible-push": "admissible-push",
    "forget-reverse-arc": "relabel-rule",
    "overshoot-delta": "push-amount",
    "forget-cut": "tree-arcs-eligible",
    "relabel-to-highest": "relabel-rule",
    "never-link": "link-rule",
}


@pytest.mark.parametrize(
    ("name", "fault"), [(name, fault.name) for name in CASES for fault in get_algorithm(name).faults]
)
def test_a_planted_fault_is_caught_within_8_nodes_and_can_be_shown(name, fault):
    params = {"z": 4} if name == "tree-scaling" else {}
    runs = (make_run(mixed_network(seed, 8), name, params, fault) for seed in range(1000))
    run = next(
        run for run in runs if (found := first_violation(run)) and found.check.name == CAUGHT_BY[fault]
    )
    replay = Replay(run)
    for _ in islice(replay, 200):
        assert explain(replay.state)
        for panel in run.algorithm.display.panels:
            assert panel.build(replay.state, Lens())

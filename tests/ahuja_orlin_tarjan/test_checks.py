"""Each check fails on some wrong step, and each planted fault is caught on a small network."""

from itertools import islice

import pytest

from algorithms.ahuja_orlin_tarjan.preflow_events import Gap, GlobalRelabel
from algorithms.ahuja_orlin_tarjan.scaling_events import Cut, Link, NextArc, Stack, TreePush, Wave
from algorithms.core.events import Labels, Phase, Push, Relabel, Return
from algorithms.core.run import Replay
from algorithms.core.spec import explain
from algorithms.core.views import Lens
from algorithms.registry import get_algorithm
from tests.ahuja_orlin_tarjan.instances import failing, first_violation, mixed_network
from tests.support import make_run, net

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
]
HEURISTICS = [
    ("gap-rule", [Gap(2, (a,))]),
    ("gap-rule", [Gap(4, (a,))]),
    ("exact-labels", [GlobalRelabel((5, 4, 2, 1, 0))]),
]
SCALED = [
    *EVERYWHERE,
    ("excess-bound", [Push(a, b, 7)]),
    ("excess-bound", [Phase(4)]),
    ("delta-rule", [Phase(2)]),
]
STACKED = [
    *SCALED,
    ("selection-rule", [Stack(a), Push(b, c, 6)]),
    ("receiver-has-room", [Stack(a), NextArc(a, b), Push(a, b, 2)]),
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
    ("wave-drains", [WAVE, Return("The wave")]),
]
TREES = [
    *WAVES,
    ("active-roots", [Link(a, b)]),
    ("tree-arcs-eligible", [Link(c, b)]),
    ("tree-arcs-eligible", [Link(c, t), TreePush(b, c, 8, t), Stack(a)]),
    ("tree-arcs-eligible", [Link(b, c), Relabel(c, 3), Stack(a)]),
    ("tree-size", [Link(c, t), Link(b, c)]),
]
# Parameters, how many true steps come first, and the wrong ones.
CASES = {
    "push-relabel": ({}, 2, [*EVERYWHERE, *HEURISTICS]),
    "fifo": ({}, 2, [*EVERYWHERE, *HEURISTICS, ("selection-rule", [Push(b, c, 6)])]),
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


def test_a_cut_makes_room_in_a_tree():
    run = make_run(NETWORK, "tree-scaling", {"z": 2})
    assert "tree-size" not in failing(run, 4, Link(c, t), Cut(c, t), Link(b, c))


def test_the_cuts_after_a_relabel_belong_to_it():
    run = make_run(NETWORK, "tree-scaling", {"z": 2})
    assert "tree-arcs-eligible" not in failing(run, 4, Link(b, c), Relabel(c, 3), Cut(b, c), Stack(a))


def test_labels_may_not_fall_together():
    assert "labels-rise" in failing(make_run(NETWORK, "fifo"), 2, Labels((5, 2, 2, 1, 0)))


CAUGHT_BY = {
    "relabel-too-high": "relabel-rule",
    "inadmissible-push": "admissible-push",
    "forget-reverse-arc": "relabel-rule",
    "overshoot-delta": "push-amount",
    "forget-cut": "tree-arcs-eligible",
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

"""Each standard check fails on a wrong step, and names its witness."""

from dataclasses import replace

import pytest

from algorithms.core import standard
from algorithms.core.checks import Check
from algorithms.core.events import Done, Labels, Phase, Push, Relabel, Send
from algorithms.core.run import Replay, Run
from algorithms.registry import get_algorithm
from tests.support import net

NETWORK = net("sa 5, ab 6, at 2, bt 9")
s, a, b, t = range(4)
START = [Send(((s, a, 5),)), Labels((4, 1, 1, 0))]
LABEL_BOUND = standard.label_bound("Lemma 2.1", "2n − 1", lambda state: 2 * state.n - 1)
CHECKS = (*(check for check in vars(standard).values() if isinstance(check, Check)), LABEL_BOUND)


def replayed(checks, events):
    algorithm = replace(get_algorithm("push-relabel"), checks=checks, observers=(standard.count_pushes,))
    replay = Replay(Run.of(NETWORK, algorithm))
    for event in events:
        replay.take(event)
    return replay


CASES = [
    (standard.CAPACITY, [Push(a, t, 3)], "a→t carries 3, but its capacity is 2."),
    (standard.CAPACITY, [Push(b, a, 1)], "b→a carries 1, but its capacity is 0."),
    (standard.NON_NEGATIVE_EXCESS, [Push(a, b, 6)], "e(a) = -1: it sent more than it had."),
    (standard.VALID_LABELS, [Relabel(b, 2)], "b→t has residual capacity 9, but d(b) = 2 > d(t) + 1 = 1."),
    (standard.VALID_LABELS, [Push(a, s, 1)], "s→a has residual capacity 1, but d(s) = 4 > d(a) + 1 = 2."),
    (
        standard.VALID_LABELS,
        [Push(a, t, 2), Relabel(a, 2), Relabel(b, 0)],
        "a→b has residual capacity 6, but d(a) = 2 > d(b) + 1 = 1.",
    ),
    (standard.LABELS_RISE, [Relabel(a, 1)], "d(a) goes from 1 to 1."),
    (standard.LABELS_RISE, [Labels((4, 1, 0, 0))], "d(b) falls from 1 to 0."),
    (standard.ADMISSIBLE_PUSH, [Push(a, b, 1)], "a→b is not admissible: d(a) = 1 but d(b) + 1 = 2."),
    (
        standard.ADMISSIBLE_PUSH,
        [Push(a, t, 2), Push(a, t, 1)],
        "a→t is not admissible: it has no residual capacity.",
    ),
    (standard.ADMISSIBLE_PUSH, [Push(a, t, 0)], "The push on a→t moves 0."),
    (standard.NO_RESIDUAL_PATH, [Push(a, s, 1)], "s→a→t has room on every arc."),
    (standard.NO_RESIDUAL_PATH, [Send(((a, s, 5),)), Done(cut=(s,))], "s→a→t has room on every arc."),
    (standard.EXCESS_BOUND, [Phase(4)], "e(a) = 5 > Δ = 4."),
    (LABEL_BOUND, [Relabel(a, 7), Relabel(a, 8)], "d(a) = 8 > 2n − 1 = 7."),
]


@pytest.mark.parametrize(("check", "wrong", "message"), CASES)
def test_a_wrong_step_fails_at_once(check, wrong, message):
    first = replayed((check,), START + wrong).violations[0]
    assert (first.step, first.check, first.witness.message) == (len(START + wrong), check, message)
    assert first.witness.nodes or first.witness.pairs


def test_every_standard_check_has_a_case():
    defined = {check.name for check in vars(standard).values() if isinstance(check, Check)}
    assert {check.name for check, _, _ in CASES} == defined | {LABEL_BOUND.name}


def test_a_right_run_passes_and_its_pushes_are_counted():
    steps = [Phase(8), Push(a, t, 2), Relabel(a, 2), Push(a, b, 3), Push(b, t, 3), Done(cut=(s,))]
    replay = replayed(CHECKS, START + steps)
    assert not replay.violations
    assert (replay.state.counts["saturating"], replay.state.counts["non-saturating"]) == (1, 2)

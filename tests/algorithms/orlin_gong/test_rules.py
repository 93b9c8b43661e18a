"""A run that breaks one of the algorithm's own rules fails a check at the first step that differs."""

from dataclasses import replace
from itertools import zip_longest

import pytest

from algorithms.core.numbers import divide
from algorithms.core.run import Replay
from algorithms.orlin_gong.enhanced.solver import EnhancedLargeMedium
from algorithms.orlin_gong.lmes.solver import LargeMedium
from scenarios.load import load
from tests.algorithms.orlin_gong.instances import instance, run_by
from tests.support import make_run, net


def lowest_medium_first(solver):
    class Wrong(solver):
        def select(self):
            v = super().select()
            if v is None or self.spare(v) >= self.half:
                return v
            return min((w for w in self.inner if self.spare(w) >= self.K), key=self.d.__getitem__)

    return Wrong


class HalfPush(LargeMedium):
    def push_amount(self, i, j):
        return divide(super().push_amount(i, j), 2)


class EnhancedHalfPush(EnhancedLargeMedium):
    def push_amount(self, r_ij, r_ji, D):
        amount, line = super().push_amount(r_ij, r_ji, D)
        return amount // 2, line


def repeats_phases(solver):
    class Wrong(solver):
        def scaling_phase(self):
            yield from super().scaling_phase()
            yield from super().scaling_phase()

    return Wrong


class NeverJumps(EnhancedLargeMedium):
    def gamma(self, v):
        return 0


class LargeNeededFlow(EnhancedLargeMedium):
    def set_delta(self, amount):
        super().set_delta(amount)
        self.scale = self.scale._replace(needed=self.scale.needed * self.k)


class NoExtraPull(EnhancedLargeMedium):
    def frf_pull(self, v, at):
        if at != "extra-pull":
            yield from super().frf_pull(v, at)


class NeverStarts(EnhancedLargeMedium):
    def initialize(self):
        yield from ()


STAIRS = net("sa 3, sb 2, ab 15, bt 15")
WRONG = [
    ("lmes", lowest_medium_first(LargeMedium), STAIRS, 8, "selection"),
    ("lmes", HalfPush, STAIRS, 8, "push-amount"),
    ("lmes", repeats_phases(LargeMedium), net("sa 64, sb 1, at 64, bt 1"), 4, "next-delta"),
    ("enhanced-lmes", lowest_medium_first(EnhancedLargeMedium), STAIRS, 8, "selection"),
    ("enhanced-lmes", EnhancedHalfPush, STAIRS, 8, "push-amount"),
    ("enhanced-lmes", repeats_phases(EnhancedLargeMedium), STAIRS, 4, "next-delta"),
    ("enhanced-lmes", NeverStarts, STAIRS, 4, "start"),
    ("enhanced-lmes", NeverJumps, instance("jump-gamma1"), 4, "next-delta"),
    ("enhanced-lmes", NeverJumps, instance("jump-gamma2"), 4, "next-delta"),
    ("enhanced-lmes", LargeNeededFlow, instance("frf-pull"), 4, "needed-flow"),
    ("enhanced-lmes", NoExtraPull, instance("frf-push"), 4, "extra-pull"),
]


def first_failures(run):
    """The first step at which a check fails, and the checks that fail there."""
    replay = Replay(run)
    assert any(replay.violations for _ in replay)
    return replay.steps, {violation.check.name for violation in replay.violations}


@pytest.mark.parametrize(("name", "solver", "network", "k", "check"), WRONG)
def test_a_wrong_variant_fails_where_it_first_goes_wrong(name, solver, network, k, check):
    wrong = run_by(solver, network, name, {"k": k})
    both = zip_longest(make_run(network, name, {"k": k}).events(), wrong.events())
    step, failed = first_failures(wrong)
    assert step == next(i for i, (right, made) in enumerate(both, 1) if right != made)
    assert check in failed


def split(push):
    return [replace(push, amount=divide(push.amount, 2))] * 2


def doubled(field):
    return lambda event: [replace(event, **{field: 2 * getattr(event, field)})]


@pytest.mark.parametrize(
    ("lesson", "kind", "alter", "check"),
    [
        ("large-medium", "push", split, "push-amount"),
        ("large-medium", "phase", doubled("delta"), "next-delta"),
        ("small-pull", "push", split, "push-amount"),
        ("small-pull", "first_delta", doubled("delta"), "next-delta"),
        ("small-pull", "frf_add", doubled("amount"), "needed-flow"),
        ("small-jump", "phase", doubled("delta"), "next-delta"),
        ("small-jump", "delta_jump", doubled("delta"), "next-delta"),
        ("small-whole-story", "delta_jump", doubled("delta"), "next-delta"),
        ("frf-two-roots", "delta_jump", doubled("delta"), "next-delta"),
    ],
)
def test_an_altered_trace_fails_at_that_step(lesson, kind, alter, check):
    run = load(lesson).run()
    events = list(run.events())
    places = [i for i, event in enumerate(events) if event.kind == kind]
    assert places
    for i in places:
        altered = [*events[:i], *alter(events[i]), *events[i + 1 :]]
        step, failed = first_failures(replace(run, recorded=altered.__iter__))
        assert step == i + 1 and check in failed


@pytest.mark.parametrize("lesson", ["large-medium", "frf-pull", "frf-two-roots"])
def test_what_a_check_measures_holds_in_a_sound_run(lesson):
    holds = {"≤": "__le__", "<": "__lt__", "=": "__eq__", "≥": "__ge__", ">": "__gt__"}
    replay, measured = Replay(load(lesson).run(), check=False), set()
    for _ in replay:
        for check in replay.state.algorithm.checks:
            if check.measure and (sides := check.measure(replay.state)):
                assert getattr(sides.value - sides.bound, holds[sides.relation])(0), (
                    check.name,
                    replay.steps,
                )
                measured.add(check.name)
    assert {"phase-flow", "phase-end", "value-kept"} <= measured

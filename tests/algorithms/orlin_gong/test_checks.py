"""Every check can fail: each is shown a wrong solver, or a right run with one wrong event put in."""

from fractions import Fraction
from pathlib import Path

import pytest

from algorithms.core.events import Contract, Done, Expand, Labels, Phase, Push, Relabel, Reshape, Send
from algorithms.core.network import Arc
from algorithms.core.run import Replay, finish
from algorithms.orlin_gong.enhanced.events.forest import FrfAdd, FrfDelete, FrfPull, FrfRelease, FrfSearch
from algorithms.orlin_gong.enhanced.events.phase import (
    ContractCycle,
    EnhancedPhase,
    TurnAbundant,
    TurnSpecial,
)
from algorithms.orlin_gong.events import CancelCycle, RoundCycle, Settled
from algorithms.registry import get_algorithm
from tests.support import failed_checks, make_run, net

# Nodes are numbered as they appear.
S, A, B, T = 0, 1, 2, 3
PATH = net("sa 8, ab 6, bt 9")
DEEP = net("sa 4^14-1, ab 4^14, bt 4^14")  # the forest t→b→a, with e(a) = -1
ROOTED = net("sa 4^20-1, ab 4^20, sb 4^5, bt 4^20")  # the forest b→a, whose root is an inner node


def after(anchor, *wrong, nth=1):
    """The run as far as the nth event of this pseudo-code line, and then the wrong events."""

    def events(run):
        seen = 0
        for event in run.events():
            yield event
            seen += event.at == anchor
            if seen == nth:
                yield from wrong
                return
        raise AssertionError(f"the run has no event {nth} at {anchor}")

    return events


def send(v, w, amount):
    return Send(((v, w, amount),))


def to_and_fro(amount, times):
    return [Push(A, B, amount), Push(B, A, amount)] * times


def phases(first, count):
    return [EnhancedPhase(Fraction(first, 4**i)) for i in range(count)]


SELECT = Relabel(B, 9)  # many checks fall due when a node is selected

SHARED = {
    "start": (PATH, after("saturate", Labels((3, 0, 0, 0)))),
    "relabel-step": (PATH, after("phase", Relabel(A, 2))),
    "stop": (PATH, after("phase", Settled())),
    "cancel-amount": (PATH, after("settled", CancelCycle((S, B, A, S), 7))),
    "added-arcs": (PATH, after("settled", Done())),
    "push-amount": (PATH, after("relabel", Push(A, B, 1))),
}
LMES = SHARED | {
    "label-distance": (PATH, after("phase", Relabel(B, 2), Phase(4))),
    "next-delta": (PATH, after("labels", Phase(32))),
    "capacity": (PATH, after("relabel", Push(A, B, 7))),
    "non-negative-excess": (PATH, after("phase", Push(B, T, 1))),
    "excess-bound": (PATH, after("labels", Phase(4))),
    "valid-labels": (PATH, after("phase", Relabel(A, 2))),
    "labels-rise": (PATH, after("relabel", Relabel(A, 0))),
    "label-bound": (PATH, after("phase", Relabel(A, 6))),
    "admissible-push": (PATH, after("phase", Push(A, B, 1))),
    "no-residual-path": (PATH, after("phase", Push(A, S, 1))),
    "selection": (PATH, after("phase", Relabel(B, 1))),
    "phase-end": (PATH, after("phase", Phase(8))),
    "phase-flow": (PATH, after("phase", *to_and_fro(5, 52))),
    "large-pushes": (net("sa 15, ab 15, ba 1, bt 1"), after("phase", *to_and_fro(8, 33))),
    "value-kept": (PATH, after("settled", send(T, S, 1))),
}
ENHANCED = SHARED | {
    "next-delta": (PATH, after("phase", EnhancedPhase(8))),
    "initial-flow": (PATH, after("first-delta", EnhancedPhase(8))),
    "imbalance-drift": (DEEP, after("classify", Reshape((Arc(A, T, 4**9),)), EnhancedPhase(4**8))),
    "merge-rule": (PATH, after("phase", TurnAbundant(((A, B), (B, A))), SELECT)),
    "contract-labels": (PATH, after("phase", ContractCycle((A, B), ((A, B), (B, A)), (3, 0, 0, 0)))),
    "expansion": (net("sa 1, ab 2, bt 1"), after("settled", Expand(()))),
    "rounding": (PATH, after("settled", RoundCycle((S, A, B, S), 7))),
    "search-walk": (DEEP, after("frf-add", FrfSearch(A, ((B, A),)))),
    "needed-flow": (DEEP, after("search", FrfAdd((A,), ((T, B), (B, A)), 64))),
    "pull-due": (DEEP, after("graft", FrfPull(((T, B, 4**6), (B, A, 4**6)), at="pull"))),
    "extra-pull": (DEEP, after("release", FrfPull(((T, B, 16), (B, A, 16))))),
    "forest-push": (DEEP, after("graft", SELECT)),
    "forest-delete": (DEEP, after("graft", FrfDelete(A))),
    "capacity": (PATH, after("phase", send(A, B, 7))),
    "valid-labels": (PATH, after("phase", Relabel(A, 2))),
    "invariant-2": (PATH, after("relabel", Push(A, B, Fraction(1, 3)))),
    "admissible-push": (PATH, after("phase", Push(A, B, 2))),
    "labels-rise": (PATH, after("relabel", Labels((4, 0, 0, 0)))),
    "label-bound": (PATH, after("phase", Relabel(A, 6))),
    "relabels": (PATH, after("phase", *[Relabel(A, 1)] * 6)),
    "no-residual-path": (PATH, after("phase", Push(A, S, 2))),
    "selection": (DEEP, after("graft", Relabel(A, 9))),
    "phase-end": (PATH, after("phase", EnhancedPhase(2))),
    "abundant-stays": (PATH, after("phase", TurnAbundant(((A, B),)), SELECT)),
    "abundant-room": (PATH, after("phase", TurnAbundant(((A, B),)), Push(A, B, 6))),
    "abundant-cycle": (PATH, after("phase", Contract((A, B), ((A, B), (B, A))))),
    "special": (PATH, after("phase", TurnSpecial((A,), ()), SELECT)),
    "debt": (DEEP, after("graft", send(A, S, 4**6), SELECT)),
    "special-debt": (DEEP, after("graft", send(B, A, 1), SELECT)),
    "special-aligned": (DEEP, after("graft", send(T, B, 4), SELECT)),
    "excess-bound": (DEEP, after("graft", send(T, B, 4**8), SELECT)),
    "buffer": (PATH, after("phase", send(A, S, 8), EnhancedPhase(2))),
    "special-empty": (DEEP, after("classify", EnhancedPhase(4**8))),
    "contraction-lemma": (DEEP, after("graft", *[EnhancedPhase(4**7)] * 14)),
    "phase-flow": (PATH, after("phase", *to_and_fro(4, 160))),
    "progress": (PATH, after("phase", *[EnhancedPhase(8)] * 70)),
    "value-kept": (PATH, after("settled", send(T, S, 1))),
    "eligible-path": (DEEP, after("frf-add", Relabel(A, 9), FrfSearch(A, ()))),
    "deadline": (DEEP, after("graft", FrfRelease(A), SELECT)),
    "forest-leaves": (DEEP, after("pull", SELECT)),
    "forest-roots": (ROOTED, after("graft", send(B, S, 4**5), SELECT)),
    "forest-arcs": (DEEP, after("graft", Relabel(A, 9), SELECT)),
    "forest-flow": (DEEP, after("graft", FrfPull(((S, A, 4**6),)))),
    "pull-cures": (DEEP, after("graft", FrfPull(((T, B, 1), (B, A, 1)), at="pull"))),
    "violating-phases": (DEEP, after("graft", *phases(4**6, 5))),
    "violating-count": (DEEP, after("graft", *[FrfAdd((A,), (), 16)] * 14)),
}
WRONG = {"lmes": LMES, "enhanced-lmes": ENHANCED}


@pytest.mark.parametrize("name", WRONG)
def test_no_check_is_left_out(name):
    assert set(WRONG[name]) == {check.name for check in get_algorithm(name).checks}


@pytest.mark.parametrize(("name", "check"), [(name, check) for name in WRONG for check in WRONG[name]])
def test_the_check_fails(name, check):
    network, events = WRONG[name][check]
    run = make_run(network, name, {"k": 4, "powers": True} if name == "enhanced-lmes" else {})
    replay = Replay(run)
    for event in events(run):
        replay.take(event)
    messages = [v.witness.message for v in replay.violations if v.check.name == check]
    assert messages and "cannot be evaluated" not in messages[0], replay.violations


@pytest.mark.parametrize(
    ("fault", "network", "check"),
    [
        ("overshoot-delta", net("sa 15, sb 7, ab 12, bt 15"), "excess-bound"),
        ("highest-large-first", net("sa 15, sb 15, ab 12, bt 15"), "selection"),
        ("skip-medium", net("sa 5, at 15"), "phase-end"),
    ],
)
def test_a_students_mistake_is_caught(fault, network, check):
    assert not failed_checks(make_run(network, "lmes"))
    violations = finish(make_run(network, "lmes", fault=fault), check=True).violations
    assert check in {violation.check.name for violation in violations}


@pytest.mark.parametrize("name", WRONG)
def test_the_docs_name_every_check_and_fault(name):
    page = (Path(__file__).parents[3] / "docs" / "orlin-gong.md").read_text(encoding="utf-8")
    algorithm = get_algorithm(name)
    rows = [f"| `{check.name}` | {check.place} |" for check in algorithm.checks]
    rows += [f"| `{name}` | `{fault.name}` |" for fault in algorithm.faults]
    assert [row for row in rows if row not in page] == []

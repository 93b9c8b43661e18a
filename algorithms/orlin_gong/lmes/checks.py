"""The invariants of LMES, and the rules by which it chooses each step."""

from dataclasses import replace

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event, Phase, Push
from algorithms.core.numbers import Num, divide
from algorithms.core.search import search
from algorithms.core.standard import (
    ADMISSIBLE_PUSH,
    CAPACITY,
    EXCESS_BOUND,
    LABELS_RISE,
    NO_RESIDUAL_PATH,
    NON_NEGATIVE_EXCESS,
    label_bound,
)
from algorithms.core.state import State
from algorithms.orlin_gong import checks
from algorithms.orlin_gong.quantities import large_pushes, widest_arc


def _few_large_pushes(state: State, event: Event) -> Witness | None:
    if large_pushes(state) <= 4 * state.n**2:
        return None
    return Witness(f"This phase has made {large_pushes(state)} large pushes; 4n² = {4 * state.n**2}.")


def _amount_is_right(state: State, push: Push) -> Witness | None:
    i, j = push.source, push.target
    amount = min(state.e(i), state.r(i, j))
    if not state.is_terminal(j):
        amount = min(amount, (state.delta or 0) - state.e(j))
    if push.amount == amount:
        return None
    shown = f"{state.show(push.amount)}, but the rule gives {state.show(amount)}"
    return Witness(f"The push on {state.path(i, j)} moves {shown}.", (i,), ((i, j),))


def _delta_is_right(state: State, phase: Phase) -> Witness | None:
    wanted: Num
    if state.delta is None:
        rule, wanted, U = "the least power of 2 above U", state.network.unit, widest_arc(state)
        while wanted <= U:
            wanted *= 2
    else:
        rule, wanted = "the last Δ divided by k", divide(state.delta, state.params["k"])
    if phase.delta == wanted:
        return None
    return Witness(f"The phase has Δ = {state.show(phase.delta or 0)}, but {rule} is {state.show(wanted)}.")


def _labels_bound_distances(state: State, event: Event) -> Witness | None:
    distance: dict[int, int] = {}
    reached = search([state.t], lambda w: (i for i in state.neighbours(w) if state.r(i, w) > 0))
    for v, nearer in reached.items():
        distance[v] = 0 if nearer is None else distance[nearer] + 1
        if state.d(v) > distance[v]:
            return Witness(
                f"d({state.name(v)}) = {state.d(v)}, but its distance to t is {distance[v]}.", (v,)
            )
    return None


CHECKS = (
    replace(CAPACITY, place="§2"),
    replace(NON_NEGATIVE_EXCESS, place="(2.2)"),
    replace(EXCESS_BOUND, place="(4.1)"),
    checks.INVARIANT_1,
    replace(LABELS_RISE, place="Lemma 3.2"),
    label_bound("Lemma 3.2", "n + 1", lambda state: state.n + 1),
    replace(ADMISSIBLE_PUSH, place="§3"),
    replace(NO_RESIDUAL_PATH, place="Lemma 3.1"),
    checks.selection("§4", "e", State.e),
    checks.phase_end("§4", "e", State.e),
    checks.phase_flow("Lemma 5.1", 2, ("push",)),
    Check(
        "large-pushes",
        "Corollary 5.2",
        "A phase makes at most 4n² large pushes.",
        _few_large_pushes,
        ("push",),
        measure=lambda state: Comparison("large pushes", large_pushes(state), "≤", "4n²", 4 * state.n**2),
    ),
    checks.VALUE_KEPT,
    Check(
        "label-distance",
        "Lemma 3.1",
        "No label exceeds its node's distance to t in the residual network.",
        _labels_bound_distances,
        checks.PHASE_ENDS,
    ),
    Check(
        "push-amount",
        "§4",
        "A push sends the least of e(i), r(i,j) and, if j is an inner node, Δ − e(j).",
        _amount_is_right,
        ("push",),
        before=True,
    ),
    Check(
        "next-delta",
        "§4",
        "Δ starts at the least power of 2 above U, and each phase divides it by k.",
        _delta_is_right,
        ("phase",),
        before=True,
    ),
    *checks.RULES,
)

"""The rules and invariants of §6. The rest are those of wave scaling, on available excess."""

from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow.quantities import available
from algorithms.ahuja_orlin_tarjan.scaling.checks import WAVE_SCALING, divides_delta
from algorithms.ahuja_orlin_tarjan.scaling.feeder_checks import FEEDER_CHECKS
from algorithms.ahuja_orlin_tarjan.scaling.quantities import largest_capacity
from algorithms.ahuja_orlin_tarjan.semilog.events import Refine
from algorithms.ahuja_orlin_tarjan.semilog.quantities import (
    FIRST_RESIDUALS,
    STEP,
    base,
    fullest,
    inflow,
    least_holdback,
)
from algorithms.core.checks import Check, Comparison, Witness, each_node
from algorithms.core.events import Done, Event, Phase, Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, magnitude
from algorithms.core.state import State

_MOVES_FLOW = ("push", "send", "refine")


def _step_rule(state: State, event: Refine) -> Witness | None:
    N, unit, old = base(state), state.network.unit, STEP.get(state)
    if old is None:
        step, U = unit, largest_capacity(state) * unit
        while step * N < U:
            step *= N
    elif old == unit:
        return Witness("The capacities are exact already, so there is no further problem.")
    else:
        step = divide(old, N)
    if event.step == step:
        return None
    return Witness(f"δ becomes {state.show(event.step)}, but it must become {state.show(step)}.")


def _takes_back_overflow(state: State, event: Refine) -> Witness | None:
    """That no overflow is left is the capacity check's business."""
    for w, v, amount in event.moves:
        if amount <= 0 or state.r(v, w) > 0:
            message = f"{state.show(amount)} is taken back on {state.path(v, w)}, which is not its overflow."
            return Witness(message, pairs=((v, w),))
    return None


def _problem_rule(state: State, event: Event) -> Witness | None:
    if not STEP.is_set(state):
        unbounded = isinstance(event, Done) and event.status == "unbounded"  # then no problem is posed
        return None if event.kind == "refine" or unbounded else Witness("The capacities are not rounded yet.")
    v, enough = fullest(state), 2 * least_holdback(state)
    if v is not None and (a := available(state, v)) > enough:
        if event.kind == "phase":
            return None
        sides = f"a({state.name(v)}) = {state.show(a)} > 2N(δ − 1) = {state.show(enough)}"
        return Witness(f"The problem is not solved yet: {sides}.", (v,))
    if event.kind == "phase":
        return Witness(f"The problem is solved: no available excess is above {state.show(enough)}.")
    if event.kind == "done" and STEP.of(state) != state.network.unit:
        return Witness("The run ends before the capacities are exact.")
    return None


def _most_available(state: State) -> Comparison | None:
    if not STEP.is_set(state) or (v := fullest(state)) is None:
        return None
    a, enough = available(state, v), 2 * least_holdback(state)
    return Comparison(f"a({state.name(v)})", a, ">" if a > enough else "≤", "2N(δ − 1)", enough)


def _holds_back(state: State, v: Node) -> Witness | None:
    e, held = state.excess[v], least_holdback(state)
    if not held or e >= held or state.is_terminal(v) or e >= inflow(state, v):
        return None
    return Witness(
        f"{state.name(v)} has sent flow on and keeps only {state.show(e)}, but it must hold back "
        f"N(δ − 1) = {state.show(held)}.",
        (v,),
    )


def _least_kept(state: State) -> Comparison | None:
    senders = [v for v in range(state.n) if not state.is_terminal(v) and state.excess[v] < inflow(state, v)]
    if not senders or not STEP.is_set(state):
        return None
    v = min(senders, key=state.e)
    return Comparison(f"e({state.name(v)})", state.e(v), "≥", "N(δ − 1)", least_holdback(state))


def _change(state: State, push: Push) -> Num:
    """How far the flow on the push's arc has moved since this problem began."""
    slot = state.shape.slot[push.source][push.target]
    return magnitude(state.residuals[slot] - FIRST_RESIDUALS.of(state)[slot])


def _numbers_are_small(state: State, push: Push) -> Witness | None:
    step, arc = STEP.of(state), (push.source, push.target)
    if push.amount % step:
        return Witness(
            f"{state.show(push.amount)} is not a multiple of δ = {state.show(step)}.", pairs=(arc,)
        )
    if (change := _change(state, push)) > 8 * base(state) ** 5 * step:
        message = f"The flow on {state.path(*arc)} has changed by {state.show(change)}, more than 8N⁵δ."
        return Witness(message, pairs=(arc,))
    return None


def _change_measure(state: State) -> Comparison | None:
    if not isinstance(state.event, Push) or not STEP.is_set(state):
        return None
    size = divide(_change(state, state.event), STEP.of(state))
    return Comparison("change of flow / δ", size, "≤", "8N⁵", 8 * base(state) ** 5)


def _within_delta(state: State, v: Node) -> Witness | None:
    if state.delta is None or (a := available(state, v)) <= state.delta or state.is_terminal(v):
        return None
    return Witness(f"a({state.name(v)}) = {state.show(a)} > Δ = {state.show(state.delta)}.", (v,))


def _delta_measure(state: State) -> Comparison | None:
    if state.delta is None or (v := fullest(state)) is None:
        return None
    return Comparison(f"a({state.name(v)})", available(state, v), "≤", "Δ", state.delta)


def _delta_rule(state: State, phase: Phase) -> Witness | None:
    if state.delta is not None:
        return divides_delta(state, phase)
    if phase.delta == (first := 4 * base(state) ** 2 * STEP.get(state, 0)):
        return None
    return Witness(f"Δ starts at {state.show(phase.delta or 0)}, but 4N²δ = {state.show(first)}.")


_OWN = (
    Check(
        "holdback",
        "§6 (5)",
        "A node that has sent any flow on keeps an excess of at least N(δ − 1).",
        each_node(_holds_back),
        _MOVES_FLOW,
        measure=_least_kept,
    ),
    Check(
        "step-rule",
        "§6",
        "δ starts at U/N, with U rounded up to a power of N, and each problem divides it by N.",
        _step_rule,
        ("refine",),
        before=True,
    ),
    Check(
        "overflow-rule",
        "§6",
        "A new problem takes back only the flow that exceeds the new capacities.",
        _takes_back_overflow,
        ("refine",),
    ),
    Check(
        "problem-rule",
        "§6",
        "A problem runs phases exactly until no available excess is above 2N(δ − 1).",
        _problem_rule,
        ("phase", "refine", "done"),
        before=True,
        measure=_most_available,
    ),
    Check(
        "small-numbers",
        "§6",
        "Every push is a multiple of δ, and no arc's flow changes by more than 8N⁵δ in one problem.",
        _numbers_are_small,
        ("push",),
        measure=_change_measure,
    ),
    Check(
        "excess-bound",
        "§6",
        "No available excess exceeds Δ.",
        each_node(_within_delta),
        ("push", "phase"),
        measure=_delta_measure,
    ),
    Check(
        "delta-rule",
        "§6",
        "Each problem starts with Δ = 4N²δ, and each later phase halves it.",
        _delta_rule,
        ("phase",),
        before=True,
    ),
)
# A new problem can raise Φ by more than Lemma 4.1 allows a new phase.
_LEFT_OUT = {"phase-potential", *(check.name for check in (*FEEDER_CHECKS, *_OWN))}


def _also_on_refine(check: Check) -> Check:
    if check.name in ("capacity", "non-negative-excess", "valid-labels", "no-residual-path") and check.due:
        return replace(check, due=(*check.due, "refine"))
    return check


SEMILOG_SCALING = (*_OWN, *(_also_on_refine(check) for check in WAVE_SCALING if check.name not in _LEFT_OUT))

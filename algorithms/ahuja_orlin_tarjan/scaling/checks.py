"""The rules and invariants of excess scaling, the stack and the waves (§3 and §4)."""

from dataclasses import replace
from itertools import pairwise

from algorithms.ahuja_orlin_tarjan.preflow.checks import (
    INVARIANTS,
    MOVES_FLOW,
    Rule,
    any_active,
    selection_rule,
)
from algorithms.ahuja_orlin_tarjan.preflow.quantities import (
    active_nodes,
    available,
    is_active,
    is_large,
    rival,
)
from algorithms.ahuja_orlin_tarjan.scaling import quantities
from algorithms.ahuja_orlin_tarjan.scaling.events import NextArc, Stack, route
from algorithms.ahuja_orlin_tarjan.scaling.feeder_checks import FEEDER_CHECKS
from algorithms.ahuja_orlin_tarjan.scaling.quantities import (
    CAPACITY_BOUND,
    UNIT,
    WAVE_LIST,
    WAVE_PHASE,
    WAVE_POSITION,
    to_root,
)
from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event, Phase, Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.standard import EXCESS_BOUND
from algorithms.core.state import State


def _has_large_excess(state: State, v: Node) -> Witness | None:
    if is_large(state, v):
        return None
    if not is_active(state, v):
        return any_active(state, v)
    k = state.params.get("k", 2)
    least = state.show(divide(state.delta or 0, k))
    held = state.show(available(state, v))
    return Witness(f"{state.name(v)} has {held} to push, which is not above Δ/{k} = {least}.", (v,))


def _large_excess(highest: bool) -> Rule:
    def rule(state: State, v: Node) -> Witness | None:
        if not is_large(state, v):
            return _has_large_excess(state, v)
        if (w := rival(state, v, max if highest else min)) is None:
            return None
        return Witness(
            f"{state.name(w)} has large excess at label {state.d(w)}, "
            f"{'above' if highest else 'below'} d({state.name(v)}) = {state.d(v)}.",
            (v, w),
        )

    return rule


lowest_large, highest_large = _large_excess(highest=False), _large_excess(highest=True)


def _top_of_stack(state: State, v: Node) -> Witness | None:
    S = quantities.stack(state)
    if S and S[-1] == v:
        return None if is_active(state, v) else any_active(state, v)
    top = f"{state.name(S[-1])} is on top of the stack" if S else "The stack is empty"
    return Witness(f"{top}, so {state.name(v)} may not act.", (v, *S[-1:]))


def on_stack_or(start: Rule) -> Rule:
    """The top of the stack acts next; if it is empty, a node with which it may start."""
    return lambda state, v: (_top_of_stack if quantities.stack(state) else start)(state, v)


def next_in_wave(state: State, v: Node) -> Witness | None:
    """Why a stack may not start at v: it must be next in the wave, or large once the waves are over."""
    if not state.calls:
        return _waves_over(state) or _has_large_excess(state, v)
    if quantities.relabelled_in_wave(state, v):
        return Witness(f"{state.name(v)} has been relabelled in this wave.", (v,))
    for w in WAVE_LIST.of(state)[WAVE_POSITION.of(state) : quantities.wave_position(state, v)]:
        if is_active(state, w) and not quantities.relabelled_in_wave(state, w):
            return Witness(f"{state.name(w)} is active and comes before {state.name(v)} in L.", (v, w))
    return any_active(state, v)


def _waves_over(state: State) -> Witness | None:
    if WAVE_PHASE.get(state) != state.counts.get("phase"):
        return Witness("Every phase begins with a wave, but this one has had none.")
    total = quantities.total_excess(state)
    if total * state.params["l"] < state.n * (state.delta or 0):
        return None
    threshold = quantities.wave_threshold(state)
    return Witness(f"The total excess {state.show(total)} ≥ nΔ/l = {state.show(threshold)} calls for a wave.")


def _is_blocked(state: State, x: Node) -> bool:
    return x != state.t and 2 * available(state, x) > (state.delta or 0)


def _stack_rule(place: str, statement: str, start: Rule) -> Check:
    def test(state: State, event: Stack) -> Witness | None:
        S, x = quantities.stack(state), event.node
        if not S:
            return start(state, x)
        v, w = S[-1], quantities.current_head(state, S[-1])
        if w is None or not state.admissible(v, w) or to_root(state, w)[-1] != x:
            return Witness(
                f"No admissible current arc leads from {state.name(v)} to {state.name(x)}.", (v, x)
            )
        if _is_blocked(state, x):
            return None
        return Witness(f"{state.name(x)} has room for a push, so it does not belong on the stack.", (x,))

    return Check("stack-rule", place, statement, test, ("stack",), before=True)


def _current_arc(state: State, event: NextArc | Push) -> Witness | None:
    if isinstance(event, Push):
        v, w = event.source, event.target
        if quantities.current_head(state, v) == w:
            return None
        return Witness(f"{state.path(v, w)} is not the current arc of {state.name(v)}.", (v,), ((v, w),))
    v, w, old = event.node, event.head, quantities.current_head(state, event.node)
    if old is not None and state.admissible(v, old):
        return Witness(f"The current arc {state.path(v, old)} is still admissible.", (v,), ((v, old),))
    if not state.admissible(v, w):
        return Witness(
            f"The current arc stops at {state.path(v, w)}, which is not admissible.", (v,), ((v, w),)
        )
    return _top_of_stack(state, v)


def _receiver_has_room(state: State, push: Push) -> Witness | None:
    x = to_root(state, push.target)[-1]
    if not _is_blocked(state, x):
        return None
    held = state.show(available(state, x))
    return Witness(
        f"{state.name(x)} has {held} to push, more than Δ/2, so it must go on the stack first.", (x,)
    )


def _receiver_measure(state: State) -> Comparison | None:
    if not isinstance(push := state.event, Push) or state.is_terminal(x := route(state, push)[-1]):
        return None
    had = max(0, available(state, x) - push.amount)
    return Comparison(f"{state.name(x)}'s excess before", had, "≤", "Δ/2", divide(state.delta or 0, 2))


def _push_amount(state: State, push: Push) -> Witness | None:
    v, path = push.source, to_root(state, push.target)
    x, excess, room = path[-1], available(state, v), state.r(v, push.target)
    if len(path) > 1:
        room = min(room, *(state.r(a, b) for a, b in pairwise(path)))
    most = min(excess, room)
    space = None if x == state.t or state.delta is None else state.delta - available(state, x)
    if push.amount == (most := most if space is None else min(most, space)):
        return None
    what = "excess" if excess == state.excess[v] else "available excess"
    limit = "" if space is None else f", Δ − e({state.name(x)}) = {state.show(space)}"
    return Witness(
        f"The push on {state.path(v, *path)} moves {state.show(push.amount)}, "
        f"but min({what} {state.show(excess)}, room {state.show(room)}{limit}) = {state.show(most)}.",
        (v, x),
        tuple(pairwise((v, *path))),
    )


def _delta_rule(state: State, phase: Phase) -> Witness | None:
    if state.delta is not None:
        return divides_delta(state, phase)
    power, k, U = 1, state.params.get("k", 2), CAPACITY_BOUND.of(state)
    while power < U:
        power *= k
    if phase.delta == (first := power * UNIT.of(state)):
        return None
    return Witness(f"Δ starts at {state.show(phase.delta or 0)}, but it must start at {state.show(first)}.")


def divides_delta(state: State, phase: Phase) -> Witness | None:
    """The rule for every Δ but the first."""
    k, old = state.params.get("k", 2), state.delta or 0
    if phase.delta == divide(old, k):
        return None
    return Witness(f"Δ goes from {state.show(old)} to {state.show(phase.delta or 0)}, not to Δ/{k}.")


def _phase_rule(state: State, event: Event) -> Witness | None:
    active = active_nodes(state)
    if event.kind == "phase" and not active:
        return Witness("A phase begins although no node is active.")
    for v in active:
        if is_large(state, v) or v in quantities.stack(state):
            where = "has large excess" if is_large(state, v) else "is on the stack"
            return Witness(f"The phase ends while {state.name(v)} {where}.", (v,))
    return None


def _push_is_large(state: State, push: Push) -> Witness | None:
    v, w, k = push.source, push.target, state.params["k"]
    if state.r(v, w) == 0 or push.amount * k >= (state.delta or 0):
        return None
    return Witness(f"{state.path(v, w)} is not full, yet got only {state.show(push.amount)} < Δ/{k}.", (v, w))


def _push_size(state: State) -> Comparison | None:
    if not isinstance(push := state.event, Push) or state.r(push.source, push.target) == 0:
        return None
    return Comparison("amount", push.amount, "≥", "Δ/k", divide(state.delta or 0, state.params["k"]))


def _wave_rule(state: State, event: Event) -> Witness | None:
    if event.kind != "wave":  # the phase is ending
        return None if state.delta is None else _waves_over(state)
    if _waves_over(state):
        return None
    return Witness(
        f"The total excess is already below nΔ/l = {state.show(quantities.wave_threshold(state))}."
    )


def _phi_limit(state: State) -> Num:
    return divide(4 * state.n**2, state.params["l"])


def _phi_is_low(state: State, phase: Phase) -> Witness | None:
    phi, limit = quantities.phi(state) or 0, _phi_limit(state)
    if phi <= limit:
        return None
    return Witness(f"The phase begins with Φ = {state.show(phi)}, above 4n²/l = {state.show(limit)}.")


def _phi_measure(state: State) -> Comparison | None:
    if not isinstance(state.event, Phase) or state.counts["phase"] == 1:
        return None
    return Comparison("Φ", quantities.phi(state) or 0, "≤", "4n²/l", _phi_limit(state))


def _wave_drains(state: State, event: Event) -> Witness | None:
    for v in active_nodes(state):
        if not quantities.relabelled_in_wave(state, v):
            return Witness(f"The wave leaves {state.name(v)} active, although it did not relabel it.", (v,))
    return None


_SCALING = (
    *INVARIANTS,
    replace(EXCESS_BOUND, due=(*MOVES_FLOW, "phase")),
    Check(
        "push-amount",
        "§3",
        "A push moves the least of the available excess, the room and the receiver's space below Δ.",
        _push_amount,
        ("push",),
        before=True,
    ),
    Check(
        "delta-rule",
        "§3",
        "Δ starts at the least power of k that is at least U, and each later phase divides it by k.",
        _delta_rule,
        ("phase",),
        before=True,
    ),
    Check(
        "phase-rule",
        "§3",
        "A phase ends only when no excess is large, and the next begins only if some node is active.",
        _phase_rule,
        ("phase", "refine"),
        before=True,
    ),
    *FEEDER_CHECKS,
)
EXCESS_SCALING = (
    selection_rule("§3", "Among the nodes of large excess, one with the lowest label acts.", lowest_large),
    *_SCALING,
    Check(
        "large-push",
        "Lemma 3.1",
        "A non-saturating push moves at least Δ/k.",
        _push_is_large,
        ("push",),
        measure=_push_size,
    ),
)
_STACKED = (
    selection_rule("§3", "The node on top of the stack acts.", _top_of_stack),
    *_SCALING,
    Check(
        "current-arc",
        "§3, Case 1a",
        "A node pushes along its current arc, which moves on only when it is not admissible.",
        _current_arc,
        ("next_arc", "push"),
        before=True,
    ),
    Check(
        "receiver-has-room",
        "§3, Case 2b",
        "A push ends at the sink, or at a node whose excess is at most Δ/2.",
        _receiver_has_room,
        ("push",),
        before=True,
        measure=_receiver_measure,
    ),
)
STACK_SCALING = (
    *_STACKED,
    _stack_rule(
        "§3",
        "The stack starts at the highest node of large excess, and grows by nodes with excess above Δ/2.",
        highest_large,
    ),
)
WAVE_SCALING = (
    *_STACKED,
    _stack_rule(
        "§4",
        "The stack starts at the next active node of L, or after the waves at a node of large excess.",
        next_in_wave,
    ),
    Check(
        "wave-rule",
        "§4",
        "A phase begins with a wave, and repeats it exactly while the total excess is at least nΔ/l.",
        _wave_rule,
        ("wave", "phase", "refine"),
        before=True,
    ),
    Check(
        "wave-drains",
        "Lemma 4.2",
        "After a wave, only nodes that it relabelled are active.",
        _wave_drains,
        ("return",),
    ),
    Check(
        "phase-potential",
        "Lemma 4.1",
        "Every phase but the first begins with Φ at most 4n²/l.",
        _phi_is_low,
        ("phase",),
        lambda state, event: state.counts["phase"] > 1,
        measure=_phi_measure,
    ),
)

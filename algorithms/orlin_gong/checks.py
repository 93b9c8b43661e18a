"""The checks that LMES and Enhanced LMES share."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import pairwise

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Augment, Event, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.standard import VALID_LABELS
from algorithms.core.state import State
from algorithms.orlin_gong.quantities import (
    MOVED,
    RANK,
    RANK_COUNT,
    SETTLED_VALUE,
    Spare,
    in_phase,
    inner_nodes,
    is_scaling,
    widest_arc,
)


def closest(
    state: State, symbol: str, values: Iterable[tuple[Node, Num]], relation: str, right: str, bound: Num
) -> Comparison | None:
    """The comparison at the node whose value comes closest to breaking it. None if there is no node."""
    pick = max if relation in ("≤", "<") else min
    worst = pick(values, key=lambda entry: entry[1], default=None)
    if worst is None:
        return None
    return Comparison(f"{symbol}({state.name(worst[0])})", worst[1], relation, right, bound)


def phase_flow(place: str, factor: int, due: tuple[str, ...]) -> Check:
    """The bound on the flow that one phase moves."""

    def test(state: State, event: Event) -> Witness | None:
        total, delta = MOVED.get(state, 0), state.delta or 0
        # Multiplied out, since this runs after every push and a product of fractions is slow.
        if total.numerator * delta.denominator < factor * state.n**2 * delta.numerator * total.denominator:
            return None
        bound = state.show(factor * state.n**2 * delta)
        return Witness(f"This phase has moved {state.show(total)} ≥ {factor}n²Δ = {bound}.")

    def measure(state: State) -> Comparison | None:
        if not state.delta:
            return None
        bound = factor * state.n**2 * state.delta
        return Comparison("flow moved", MOVED.get(state, 0), "<", f"{factor}n²Δ", bound)

    statement = f"A phase moves less than {factor}n²Δ of flow."
    return Check("phase-flow", place, statement, test, due, measure=measure)


def selection_rule(symbol: str, spare: Spare) -> Callable[[State, Node], Witness | None]:
    """Why LMES-Select-Node cannot choose a node now. It looks at every node."""

    def forbids(state: State, v: Node) -> Witness | None:
        delta, v = state.delta or 0, state.rep[v]
        ready = [w for w in inner_nodes(state) if delta and spare(state, w) * state.params["k"] >= delta]
        if v not in ready:
            return Witness(f"{state.name(v)} is not an inner node with {symbol} ≥ Δ/k.", (v,))
        large = [w for w in ready if 2 * spare(state, w) >= delta]
        best = min(large, key=state.d) if large else max(ready, key=state.d)
        if v in (large or ready) and state.d(v) == state.d(best):
            return None
        rule = "The lowest large node" if large else "No node is large, so the highest medium one"
        return Witness(f"{rule} goes first: {state.name(best)}, at label {state.d(best)}.", (v, best))

    return forbids


def selection(place: str, symbol: str, spare: Spare) -> Check:
    """The whole selection rule. The ranks that an observer keeps save a look at every node."""
    forbids = selection_rule(symbol, spare)

    def test(state: State, event: Event) -> Witness | None:
        if isinstance(event, Relabel):
            v = event.node
        else:
            v = event.source if isinstance(event, Push) else event.focus(state).nodes[0]
        rank = RANK.of(state).get(state.rep[v])
        return None if rank is not None and rank == min(RANK_COUNT.of(state)) else forbids(state, v)

    statement = "The lowest large node is selected or, if no node is large, the highest medium one."
    return Check("selection", place, statement, test, ("push", "relabel", "frf_push"), before=True)


def phase_end(place: str, symbol: str, spare: Spare) -> Check:
    """No large or medium node is left when Δ changes."""

    def test(state: State, event: Event) -> Witness | None:
        K = divide(state.delta or 0, state.params["k"])
        for v in inner_nodes(state):
            if spare(state, v) >= K:
                shown = f"{symbol}({state.name(v)}) = {state.show(spare(state, v))} ≥ Δ/k = {state.show(K)}"
                return Witness(f"The phase ends although {shown}.", (v,))
        return None

    def measure(state: State) -> Comparison | None:
        if not in_phase(state) or not is_scaling(state) or RANK.of(state):
            return None
        values = ((v, spare(state, v)) for v in inner_nodes(state))
        return closest(state, symbol, values, "<", "Δ/k", divide(state.delta or 0, state.params["k"]))

    statement = f"A phase ends with every {symbol} below Δ/k."
    return Check("phase-end", place, statement, test, PHASE_ENDS, in_phase, before=True, measure=measure)


def _starts_right(state: State, event: Event) -> Witness | None:
    if "labels" not in state.counts:
        return Witness("The arcs out of s were never filled, and no labels were set.")
    s, t = state.network.terminals
    ample = state.n * widest_arc(state)
    for v in range(state.n):
        if state.label[v] != (label := state.n if v == s else 0):
            return Witness(f"d({state.name(v)}) starts at {state.label[v]}, not at {label}.", (v,))
        for arc in ((v, s), (t, v)):
            if state.u(*arc) != (wanted := 0 if v in (s, t) else ample):
                shown = f"{state.show(state.u(*arc))}, not {state.show(wanted)}"
                return Witness(f"{state.path(*arc)} has capacity {shown}.", pairs=(arc,))
    for v, w in state.pairs():
        if w != s and state.r(v, w) != (0 if v == s else state.u(v, w)):
            return Witness(f"{state.path(v, w)} must start {'full' if v == s else 'empty'}.", pairs=((v, w),))
    return None


def _rises_by_one(state: State, event: Relabel) -> Witness | None:
    v = event.node
    if event.label == state.d(v) + 1:
        return None
    return Witness(f"d({state.name(v)}) goes from {state.d(v)} to {event.label}, not up by 1.", (v,))


def _stops_on_time(state: State, event: Event) -> Witness | None:
    v = next((v for v in inner_nodes(state) if state.e(v)), None)
    if event.kind != "settled":
        return Witness("Scaling goes on although every excess is 0.") if v is None else None
    if v is None:
        return None
    return Witness(f"Scaling ends although e({state.name(v)}) = {state.show(state.e(v))}.", (v,))


def _cancels_bottleneck(state: State, event: Augment) -> Witness | None:
    least = min(state.u(i, j) - state.r(i, j) for j, i in pairwise(event.path))
    if event.path[0] == event.path[-1] and event.amount == least > 0:
        return None
    shown = f"{state.show(event.amount)} is taken off {state.path(*reversed(event.path))}"
    return Witness(f"{shown}, which must be a cycle whose least flow is that much.", event.path)


def _added_arcs_removed(state: State, event: Event) -> Witness | None:
    added = set(range(len(state.network.arcs), len(state.shape.arcs)))
    if not (left := tuple(sorted(added.difference(state.shape.dropped)))):
        return None
    return Witness(f"The added arc {state.path(*state.shape.arcs[left[0]][:2])} is never removed.", arcs=left)


def _value_kept(state: State, event: Event) -> Witness | None:
    was, now = SETTLED_VALUE.of(state), state.e(state.t)
    if was == now:
        return None
    return Witness(
        f"The value was {state.show(was)} when scaling ended, and is now {state.show(now)}.", (state.t,)
    )


def _values(state: State) -> Comparison | None:
    if is_scaling(state):
        return None
    return Comparison("value", state.e(state.t), "=", "value when scaling ended", SETTLED_VALUE.of(state))


PHASE_ENDS = ("phase", "delta_jump", "settled")
INVARIANT_1 = replace(VALID_LABELS, place="Invariant 1", when=is_scaling)
RULES = (
    Check(
        "start",
        "§2-3",
        "At the start the added arcs have capacity nU, only the arcs out of s are full, and "
        "only s is raised.",
        _starts_right,
        ("labels", "first_delta", *PHASE_ENDS),
        lambda state, event: event.kind == "labels" or "labels" not in state.counts,
    ),
    Check("relabel-step", "§3", "A relabel raises a label by 1.", _rises_by_one, ("relabel",), before=True),
    Check(
        "stop", "§8", "Scaling ends exactly when every excess is 0.", _stops_on_time, PHASE_ENDS, before=True
    ),
    Check(
        "cancel-amount",
        "§2",
        "A cycle of flow is cancelled by the least flow on any of its arcs.",
        _cancels_bottleneck,
        ("cancel",),
        before=True,
    ),
    Check(
        "added-arcs",
        "§2",
        "The added arcs are removed before the end.",
        _added_arcs_removed,
        ("done",),
        before=True,
    ),
)
VALUE_KEPT = Check(
    "value-kept",
    "§2, App. A",
    "Once every excess is 0, no later step changes the value.",
    _value_kept,
    ("send", "augment", "expand", "cancel", "round", "reshape", "done"),
    lambda state, event: not is_scaling(state),
    measure=_values,
)

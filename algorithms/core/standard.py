"""The checks and counters that every preflow algorithm shares. `replace` gives one another place."""

from collections.abc import Callable
from itertools import pairwise

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event, Labels, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.search import path_to, search
from algorithms.core.state import State

# These invariants are tested at nearly every step, so each scans what changed without a call per item.


def _within_capacity(state: State, event: Event) -> Witness | None:
    if event.kind == "relabel":  # it moves no flow
        return None
    r, slots = state.residuals, state.shape.slot
    for v, w in event.changed_pairs(state):
        if (slot := slots[v].get(w)) is not None and r[slot] < 0:
            u = state.u(v, w)
            flow, capacity = state.show(u - r[slot]), state.show(u)
            return Witness(
                f"{state.path(v, w)} carries {flow}, but its capacity is {capacity}.", (), ((v, w),)
            )
    return None


def _not_overdrawn(state: State, event: Event) -> Witness | None:
    for v in event.changed_nodes(state):
        if (state.groups or state.excess[v] < 0) and state.e(v) < 0 and not state.is_terminal(v):
            return Witness(f"e({state.name(v)}) = {state.show(state.e(v))}: it sent more than it had.", (v,))
    return None


def _labels_valid(state: State, event: Event) -> Witness | None:
    label, r, slots = state.label, state.residuals, state.shape.slot
    for v, w in event.changed_pairs(state):
        if (label[v] or 0) > (label[w] or 0) + 1:
            slot = slots[v].get(w)
            if slot is not None and r[slot] > 0 and (witness := valid_label(state, v, w)):
                return witness
    return None


def valid_label(state: State, v: Node, w: Node) -> Witness | None:
    above, below = state.label[v], state.label[w]
    if above is None or below is None or above <= below + 1 or state.r(v, w) <= 0:
        return None
    return Witness(
        f"{state.path(v, w)} has residual capacity {state.show(state.r(v, w))}, "
        f"but d({state.name(v)}) = {above} > d({state.name(w)}) + 1 = {below + 1}.",
        (v, w),
        ((v, w),),
    )


def _labels_rise(state: State, event: Event) -> Witness | None:
    if isinstance(event, Relabel):
        v, old = event.node, state.label[event.node]
        if old is not None and event.label <= old:
            return Witness(f"d({state.name(v)}) goes from {old} to {event.label}.", (v,))
    elif isinstance(event, Labels):
        for v, (old, new) in enumerate(zip(state.label, event.labels, strict=True)):
            if old is not None and new is not None and new < old:
                return Witness(f"d({state.name(v)}) falls from {old} to {new}.", (v,))
    return None


def _push_admissible(state: State, push: Push) -> Witness | None:
    v, w = push.source, push.target
    if push.amount.numerator <= 0:
        return Witness(f"The push on {state.path(v, w)} moves {state.show(push.amount)}.", (v,), ((v, w),))
    # Saturating the source's arcs is the start of a run, not one of its steps.
    if v == state.s or state.admissible(v, w):
        return None
    why = state.algorithm.display.why_admissible(state, v, w)
    return Witness(f"{state.path(v, w)} is {why}.", (v, w), ((v, w),))


def _no_residual_path(state: State, event: Event) -> Witness | None:
    s, t = state.network.terminals
    r, slots = state.residuals, state.shape.slot
    reached = search([s], lambda v: [w for w, slot in slots[v].items() if r[slot] > 0])
    if t not in reached:
        return None
    path = path_to(t, reached)
    return Witness(f"{state.path(*path)} has room on every arc.", pairs=tuple(pairwise(path)))


def _may_open_path(state: State, event: Event) -> bool:
    """A push one level down opens only an arc that leads up, which valid labels keep from mattering."""
    s, label = state.s, state.label
    if s is None or not label[s]:
        return False
    if isinstance(event, Push):
        return event.source != s and (label[event.source] or 0) != (label[event.target] or 0) + 1
    return True


def _within_delta(state: State, event: Event) -> Witness | None:
    if (delta := state.delta) is None:
        return None
    for v in event.changed_nodes(state):
        if (state.groups or state.excess[v] > delta) and state.e(v) > delta and not state.is_terminal(v):
            return Witness(f"e({state.name(v)}) = {state.show(state.e(v))} > Δ = {state.show(delta)}.", (v,))
    return None


def _largest_excess(state: State) -> Comparison | None:
    v = max((v for v in state.nodes() if not state.is_terminal(v)), key=state.e, default=None)
    if v is None or state.delta is None:
        return None
    return Comparison(f"e({state.name(v)})", state.e(v), "≤", "Δ", state.delta)


def label_bound(place: str, formula: str, bound: Callable[[State], int]) -> Check:
    def test(state: State, event: Event) -> Witness | None:
        most = bound(state)
        for v in event.changed_nodes(state):
            if (state.label[v] or 0) > most:
                return Witness(f"d({state.name(v)}) = {state.d(v)} > {formula} = {most}.", (v,))
        return None

    def highest(state: State) -> Comparison | None:
        v = max(range(state.n), key=state.d)
        if state.label[v] is None:
            return None
        return Comparison(f"d({state.name(v)})", state.d(v), "≤", formula, bound(state))

    statement = f"No label exceeds {formula}."
    return Check("label-bound", place, statement, test, ("relabel", *BULK_LABELS), measure=highest)


BULK_LABELS = ("labels", "gap", "global_relabel")
CAPACITY = Check("capacity", "§1 (1)", "No arc carries more than its capacity.", _within_capacity)
NON_NEGATIVE_EXCESS = Check(
    "non-negative-excess",
    "§2 (4)",
    "No node but the source sends more than it receives.",
    _not_overdrawn,
)
VALID_LABELS = Check("valid-labels", "§2", "d(v) ≤ d(w) + 1 on every residual arc v→w.", _labels_valid)
LABELS_RISE = Check(
    "labels-rise", "Lemma 2.1", "A relabel raises its label, and no label ever falls.", _labels_rise,
    ("relabel", *BULK_LABELS), before=True,
)  # fmt: skip
ADMISSIBLE_PUSH = Check(
    "admissible-push", "§2", "A push uses a residual arc that leads one level down.", _push_admissible,
    ("push",), before=True,
)  # fmt: skip
NO_RESIDUAL_PATH = Check(
    "no-residual-path", "§2", "The residual network has no path from s to t.", _no_residual_path,
    ("labels", "push", "global_relabel", "done"), _may_open_path,
)  # fmt: skip
EXCESS_BOUND = Check("excess-bound", "§3", "No excess exceeds Δ.", _within_delta, measure=_largest_excess)


def count_pushes(state: State, event: Event) -> None:
    """An observer that counts `saturating` and `non-saturating` pushes."""
    if isinstance(event, Push):
        state.count("non-saturating" if state.r(event.source, event.target) else "saturating")

"""The rules of §2 that say which step may come next."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow.events import Saturate
from algorithms.ahuja_orlin_tarjan.preflow.heuristic_checks import HEURISTICS, labels_exact
from algorithms.ahuja_orlin_tarjan.preflow.quantities import (
    FRONT,
    PASS_END,
    active_nodes,
    front,
    is_active,
    lowest_neighbour,
    rival,
)
from algorithms.core import standard
from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Done, Event, Labels, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.state import State

Rule = Callable[[State, Node], Witness | None]


def selection_rule(place: str, statement: str, rule: Rule) -> Check:
    """A check that `rule` allows the node that pushes or is relabelled."""
    return Check(
        "selection-rule",
        place,
        statement,
        lambda state, event: rule(state, event.source if event.kind == "push" else event.node),
        ("push", "relabel"),
        before=True,
    )


def any_active(state: State, v: Node) -> Witness | None:
    """The generic rule: why v may not act, if it is not active."""
    if is_active(state, v):
        return None
    why = (
        "it is the source" if v == state.s else "it is the sink" if v == state.t else "it has nothing to push"
    )
    return Witness(f"{state.name(v)} is not active: {why}.", (v,))


def first_in_queue(state: State, v: Node) -> Witness | None:
    """The FIFO rule: why v may not act, if it is not at the front of the queue."""
    first = front(state)
    if first is None or first == v or not is_active(state, v):
        return any_active(state, v)
    return Witness(f"{state.name(first)} is at the front of the queue, not {state.name(v)}.", (v, first))


def highest_active(state: State, v: Node) -> Witness | None:
    """The highest-label rule: why v may not act, if an active node stands higher."""
    if not is_active(state, v):
        return any_active(state, v)
    if (w := rival(state, v, max)) is None:
        return None
    return Witness(
        f"{state.name(w)} is active at label {state.d(w)}, above d({state.name(v)}) = {state.d(v)}.", (v, w)
    )


def _push_amount(state: State, push: Push) -> Witness | None:
    v, w = push.source, push.target
    e, r = state.excess[v], state.r(v, w)
    if push.amount == min(e, r):
        return None
    return Witness(
        f"The push on {state.path(v, w)} moves {state.show(push.amount)}, "
        f"but min(excess {state.show(e)}, room {state.show(r)}) = {state.show(min(e, r))}.",
        (v,),
        ((v, w),),
    )


def _relabel_rule(state: State, relabel: Relabel) -> Witness | None:
    v, w = relabel.node, lowest_neighbour(state, relabel.node)
    if w is None:
        return Witness(f"No residual arc leaves {state.name(v)}, so it has no label to take.", (v,))
    if state.label[v] == (above := state.d(w) + 1):
        return Witness(f"{state.path(v, w)} is admissible, so {state.name(v)} must push.", (v,), ((v, w),))
    if relabel.label == above:
        return None
    return Witness(
        f"{state.name(v)} takes label {relabel.label}, but its lowest residual neighbour, "
        f"{state.name(w)}, has label {state.d(w)}, so it should take {above}.",
        (v, w),
        ((v, w),),
    )


def _push_measure(state: State) -> Comparison | None:
    if not isinstance(push := state.event, Push):
        return None
    most = push.amount + min(state.excess[push.source], state.r(push.source, push.target))
    return Comparison("amount", push.amount, "=", "min(excess, room)", most)


def _source_is_full(state: State, event: Saturate) -> Witness | None:
    s = state.network.terminals[0]
    for v, w, _ in event.moves:
        if v != s:
            return Witness(f"The first step sends flow on {state.path(v, w)}.", pairs=((v, w),))
    for w in state.neighbours(s):
        if state.r(s, w) > 0:
            return Witness(f"{state.path(s, w)} still has room {state.show(state.r(s, w))}.", pairs=((s, w),))
    return None


def _first_labels(state: State, event: Labels) -> Witness | None:
    if state.params["labels"] == "exact":
        return labels_exact(state, event)
    for v in range(state.n):
        if state.d(v) != (label := state.n if v == state.s else 0):
            return Witness(f"d({state.name(v)}) starts at {state.d(v)}, not at {label}.", (v,))
    return None


def _stop_rule(state: State, done: Done) -> Witness | None:
    if done.status == "optimal" and state.left is None and None in state.label:
        return Witness("The run ends before it has filled the source's arcs and set the labels.")
    for v in active_nodes(state):
        return Witness(f"The run ends while {state.name(v)} holds {state.show(state.e(v))}.", (v,))
    return None


def _pass_rule(state: State, event: Event) -> Witness | None:
    is_over = FRONT.get(state, 0) >= PASS_END.get(state, 0)
    if event.kind != "phase":
        return Witness("The pass is over, but no new one has begun.") if is_over else None
    if (first := front(state)) is None:
        return Witness("A pass begins although the queue is empty.")
    return None if is_over else Witness(f"{state.name(first)} has not had its turn in this pass.", (first,))


MOVES_FLOW = ("push", "send", "augment", "done")
INVARIANTS = (
    replace(standard.CAPACITY, due=MOVES_FLOW),
    replace(standard.NON_NEGATIVE_EXCESS, due=MOVES_FLOW),
    replace(standard.VALID_LABELS, due=(*MOVES_FLOW, "relabel", *standard.BULK_LABELS)),
    standard.LABELS_RISE,
    standard.ADMISSIBLE_PUSH,
    standard.NO_RESIDUAL_PATH,
    standard.label_bound("Lemma 2.1", "2n − 1", lambda state: 2 * state.n - 1),
    Check(
        "relabel-rule",
        "§2",
        "A node is relabelled only if it has no admissible arc. It rises to one above the lowest node that "
        "it has room to send to.",
        _relabel_rule,
        ("relabel",),
        before=True,
    ),
    Check(
        "first-preflow",
        "§2",
        "The run starts by filling the arcs out of the source, and no others.",
        _source_is_full,
        ("send",),
        lambda state, event: isinstance(event, Saturate),
    ),
    Check(
        "first-labels",
        "§2",
        "The source starts at n. The other labels start exact, or at 0 if that was asked for.",
        _first_labels,
        ("labels",),
        lambda state, event: event.at == "labels",  # a run taken over by hand brings its own labels
    ),
    Check(
        "stop-rule",
        "§2",
        "The run ends only when it has been started and no node is active any more.",
        _stop_rule,
        ("done",),
        before=True,
    ),
)
PUSH_AMOUNT = Check(
    "push-amount",
    "§2",
    "A push moves the node's excess or the arc's room, whichever is smaller.",
    _push_amount,
    ("push",),
    before=True,
    measure=_push_measure,
)
_SHARED = (*INVARIANTS, PUSH_AMOUNT, *HEURISTICS)

GENERIC_CHECKS = (
    selection_rule("§2", "Only an active node pushes or is relabelled.", any_active),
    *_SHARED,
)

FIFO_CHECKS = (
    selection_rule("§2", "The node at the front of the queue acts.", first_in_queue),
    *_SHARED,
    Check(
        "pass-rule",
        "§2",
        "A pass gives one turn to each node that was in the queue when it began.",
        _pass_rule,
        ("phase", "push", "relabel"),
        before=True,
    ),
)

HIGHEST_LABEL_CHECKS = (
    selection_rule("§2", "An active node of highest label acts.", highest_active),
    *_SHARED,
)

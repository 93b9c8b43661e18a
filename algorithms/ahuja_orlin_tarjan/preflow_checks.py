"""The rules of §2 that say which step may come next."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow_events import Gap, GlobalRelabel
from algorithms.ahuja_orlin_tarjan.selection import actor, front, is_active, rival
from algorithms.core import standard
from algorithms.core.checks import Check, Witness
from algorithms.core.events import Push, Relabel
from algorithms.core.network import Node
from algorithms.core.search import search
from algorithms.core.state import State

Rule = Callable[[State, Node], Witness | None]


def selection_rule(place: str, statement: str, rule: Rule) -> Check:
    return Check(
        "selection-rule",
        place,
        statement,
        lambda state, event: rule(state, actor(event)),
        ("push", "relabel"),
        before=True,
    )


def any_active(state: State, v: Node) -> Witness | None:
    if is_active(state, v):
        return None
    why = "it is the source" if v == state.s else "it is the sink" if v == state.t else "it has no excess"
    return Witness(f"{state.name(v)} is not active: {why}.", (v,))


def first_in_queue(state: State, v: Node) -> Witness | None:
    first = front(state)
    if first is None or first == v or not is_active(state, v):
        return any_active(state, v)
    return Witness(f"{state.name(first)} is at the front of the queue, not {state.name(v)}.", (v, first))


def highest_active(state: State, v: Node) -> Witness | None:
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


def lowest_neighbour(state: State, v: Node) -> Node | None:
    """The lowest node to which v has a residual arc."""
    r = state.residuals
    return min((w for w, slot in state.shape.slot[v].items() if r[slot] > 0), key=state.d, default=None)


def _relabel_rule(state: State, relabel: Relabel) -> Witness | None:
    v, w = relabel.node, lowest_neighbour(state, relabel.node)
    if w is None:
        return Witness(f"No residual arc leaves {state.name(v)}, so it has no label to take.", (v,))
    if state.admissible(v, w):
        return Witness(f"{state.path(v, w)} is admissible, so {state.name(v)} must push.", (v,), ((v, w),))
    if relabel.label == state.d(w) + 1:
        return None
    return Witness(
        f"{state.name(v)} takes label {relabel.label}, but its lowest residual neighbour, "
        f"{state.name(w)}, has label {state.d(w)}: the new label is {state.d(w) + 1}.",
        (v, w),
        ((v, w),),
    )


def _gap_rule(state: State, gap: Gap) -> Witness | None:
    if gap.level in state.label:
        v = state.label.index(gap.level)
        return Witness(f"There is no gap at {gap.level}: {state.name(v)} has that label.", (v,))
    for v in gap.nodes:
        if not gap.level < state.d(v) < state.n:
            return Witness(f"d({state.name(v)}) = {state.d(v)} is not between the gap and n.", (v,))
    return None


def _labels_exact(state: State, event: GlobalRelabel) -> Witness | None:
    s, t = state.network.terminals
    r, slots = state.residuals, state.shape.slot
    exact = {s: state.n, t: 0}
    for root in (t, s):
        found = search([root], lambda w: [v for v, i in slots[w].items() if r[i ^ 1] > 0 and v not in exact])
        for v, nearer in found.items():
            if nearer is not None:
                exact[v] = exact[nearer] + 1
    for v, label in exact.items():
        if state.d(v) != label:
            return Witness(f"d({state.name(v)}) = {state.d(v)}, but its exact label is {label}.", (v,))
    return None


_MOVES_FLOW = ("push", "send", "augment", "done")
INVARIANTS = (
    replace(standard.CAPACITY, due=_MOVES_FLOW),
    replace(standard.NON_NEGATIVE_EXCESS, due=_MOVES_FLOW),
    standard.VALID_LABELS,
    standard.LABELS_RISE,
    standard.ADMISSIBLE_PUSH,
    standard.NO_RESIDUAL_PATH,
    standard.label_bound("Lemma 2.1", "2n − 1", lambda state: 2 * state.n - 1),
    Check(
        "relabel-rule",
        "§2",
        "Only a node without an admissible arc is relabelled, to 1 + its lowest residual neighbour.",
        _relabel_rule,
        ("relabel",),
        before=True,
    ),
)
PUSH_AMOUNT = Check(
    "push-amount", "§2", "A push moves min(e(v), r(v,w)).", _push_amount, ("push",), before=True
)
HEURISTICS = (
    Check(
        "gap-rule",
        "heuristic",
        "A gap lifts only nodes between an empty label and n.",
        _gap_rule,
        ("gap",),
        before=True,
    ),
    Check(
        "exact-labels",
        "heuristic",
        "After a global relabel, d(v) is the distance to t, or n + the distance to s.",
        _labels_exact,
        ("global_relabel",),
    ),
)

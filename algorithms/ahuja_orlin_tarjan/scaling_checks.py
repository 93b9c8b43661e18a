"""The rules and invariants of §3-5."""

from itertools import pairwise

from algorithms.ahuja_orlin_tarjan import scaling_folds as folds
from algorithms.ahuja_orlin_tarjan.preflow_checks import INVARIANTS, Rule, any_active, selection_rule
from algorithms.ahuja_orlin_tarjan.scaling_events import Cut, Link, Stack, route, to_root
from algorithms.ahuja_orlin_tarjan.selection import active_nodes, is_active, is_large, rival
from algorithms.core.checks import Check, Witness, each_node
from algorithms.core.events import Event, Phase, Push
from algorithms.core.network import Node
from algorithms.core.numbers import divide
from algorithms.core.standard import EXCESS_BOUND
from algorithms.core.state import State


def _has_large_excess(state: State, v: Node) -> Witness | None:
    if is_large(state, v) or not is_active(state, v):
        return any_active(state, v)
    k = state.params.get("k", 2)
    least = state.show(divide(state.delta or 0, k))
    return Witness(f"e({state.name(v)}) = {state.show(state.e(v))} is not above Δ/{k} = {least}.", (v,))


def _large_excess(highest: bool) -> Rule:
    def rule(state: State, v: Node) -> Witness | None:
        if not is_large(state, v) or (w := rival(state, v, max if highest else min)) is None:
            return _has_large_excess(state, v)
        return Witness(
            f"{state.name(w)} has large excess at label {state.d(w)}, "
            f"{'above' if highest else 'below'} d({state.name(v)}) = {state.d(v)}.",
            (v, w),
        )

    return rule


lowest_large, highest_large = _large_excess(highest=False), _large_excess(highest=True)


def _top_of_stack(state: State, v: Node) -> Witness | None:
    S = folds.stack(state)
    if S and S[-1] == v:
        return any_active(state, v)
    top = f"{state.name(S[-1])} is on top of the stack" if S else "The stack is empty"
    return Witness(f"{top}, so {state.name(v)} may not act.", (v, *S[-1:]))


def on_stack_or(start: Rule) -> Rule:
    """The top of the stack acts next; if it is empty, a node with which it may start."""
    return lambda state, v: (_top_of_stack if folds.stack(state) else start)(state, v)


def next_in_wave(state: State, v: Node) -> Witness | None:
    if not state.calls:
        return _waves_over(state) or _has_large_excess(state, v)
    if folds.relabelled_in_wave(state, v):
        return Witness(f"{state.name(v)} has been relabelled in this wave.", (v,))
    for w in state.vars["L"][state.vars["passed"] : folds.wave_position(state, v)]:
        if is_active(state, w) and not folds.relabelled_in_wave(state, w):
            return Witness(f"{state.name(w)} is active and comes before {state.name(v)} in L.", (v, w))
    return any_active(state, v)


def _waves_over(state: State) -> Witness | None:
    total, threshold = folds.total_excess(state), folds.wave_threshold(state)
    if total < threshold:
        return None
    return Witness(f"The total excess {state.show(total)} ≥ nΔ/l = {state.show(threshold)} calls for a wave.")


def _is_blocked(state: State, x: Node) -> bool:
    return x != state.t and 2 * state.excess[x] > (state.delta or 0)


def _stack_rule(place: str, statement: str, start: Rule) -> Check:
    def test(state: State, event: Stack) -> Witness | None:
        S, x = folds.stack(state), event.node
        if not S:
            return start(state, x)
        v, w = S[-1], folds.current_head(state, S[-1])
        if w is None or not state.admissible(v, w) or to_root(state, w)[-1] != x:
            return Witness(
                f"No admissible current arc leads from {state.name(v)} to {state.name(x)}.", (v, x)
            )
        if _is_blocked(state, x):
            return None
        return Witness(f"{state.name(x)} has room for a push, so it does not belong on the stack.", (x,))

    return Check("stack-rule", place, statement, test, ("stack",), before=True)


def _receiver_has_room(state: State, push: Push) -> Witness | None:
    x = route(state, push)[-1]
    if not _is_blocked(state, x):
        return None
    return Witness(
        f"e({state.name(x)}) = {state.show(state.e(x))} > Δ/2: it must go on the stack first.", (x,)
    )


def _push_amount(state: State, push: Push) -> Witness | None:
    path = route(state, push)
    limits = {"excess": state.excess[path[0]], "room": min(state.r(v, w) for v, w in pairwise(path))}
    if path[-1] != state.t and state.delta is not None:
        limits[f"Δ − e({state.name(path[-1])}) ="] = state.delta - state.excess[path[-1]]
    if push.amount == min(limits.values()):
        return None
    terms = ", ".join(f"{name} {state.show(x)}" for name, x in limits.items())
    return Witness(
        f"The push on {state.path(*path)} moves {state.show(push.amount)}, "
        f"but min({terms}) = {state.show(min(limits.values()))}.",
        (path[0], path[-1]),
        tuple(pairwise(path)),
    )


def _delta_rule(state: State, phase: Phase) -> Witness | None:
    k, old = state.params.get("k", 2), state.delta
    if old is None or phase.delta == divide(old, k):
        return None
    return Witness(f"Δ goes from {state.show(old)} to {state.show(phase.delta or 0)}, not to Δ/{k}.")


def _push_is_large(state: State, push: Push) -> Witness | None:
    v, w, k = push.source, push.target, state.params["k"]
    if state.r(v, w) == 0 or push.amount * k >= (state.delta or 0):
        return None
    return Witness(f"{state.path(v, w)} is not full, yet got only {state.show(push.amount)} < Δ/{k}.", (v, w))


def _wave_needed(state: State, event: Event) -> Witness | None:
    if state.vars.get("wave phase") != state.counts.get("phase") or _waves_over(state):
        return None
    return Witness(f"The total excess is already below nΔ/l = {state.show(folds.wave_threshold(state))}.")


def _wave_drains(state: State, event: Event) -> Witness | None:
    for v in active_nodes(state):
        if not folds.relabelled_in_wave(state, v):
            return Witness(
                f"The wave leaves {state.show(state.e(v))} at {state.name(v)}, unrelabelled.", (v,)
            )
    return None


def _active_is_root(state: State, v: Node) -> Witness | None:
    parent = state.table("parent").get(v)
    if parent is None or not is_active(state, v):
        return None
    return Witness(f"{state.name(v)} is active, but hangs from {state.name(parent)}.", (v,), ((v, parent),))


def _active_are_roots(state: State, event: Event) -> Witness | None:
    if isinstance(event, Link):
        return _active_is_root(state, event.child)
    return each_node(_active_is_root)(state, event)


def _tree_arcs_eligible(state: State, event: Event) -> Witness | None:
    """Asked before each step but a cut, since the cuts that follow a push or a relabel belong to it."""
    parent = state.table("parent")
    arcs = [(v, w) for v, w in state.vars.get("suspect", ()) if parent.get(v) == w]
    if isinstance(event, Link):
        arcs.append((event.child, event.parent))
    for v, w in arcs:
        if not state.admissible(v, w):
            why = state.algorithm.display.why_admissible(state, v, w)
            return Witness(f"The tree arc {state.path(v, w)} is {why}.", (v, w), ((v, w),))
    return None


def _tree_size(state: State, link: Link | Cut) -> Witness | None:
    size, z = folds.tree_size(state, link.parent), state.params["z"]
    if size <= z:
        return None
    return Witness(f"The tree has {size} nodes, more than z = {z}.", to_root(state, link.child))


_SCALING = (
    *INVARIANTS,
    EXCESS_BOUND,
    Check(
        "push-amount",
        "§3",
        "A push moves min(excess, room, Δ − e(w)).",
        _push_amount,
        ("push",),
        before=True,
    ),
    Check("delta-rule", "§3", "Each phase divides Δ by k.", _delta_rule, ("phase",), before=True),
)
EXCESS_SCALING = (
    selection_rule("§3", "Among the nodes of large excess, one of smallest label acts.", lowest_large),
    *_SCALING,
    Check("large-push", "Lemma 3.1", "A non-saturating push moves at least Δ/k.", _push_is_large, ("push",)),
)
_STACKED = (
    selection_rule("§3", "The node on top of the stack acts.", _top_of_stack),
    *_SCALING,
    Check(
        "receiver-has-room",
        "§3, Case 2b",
        "A push ends at the sink, or at a node with e ≤ Δ/2.",
        _receiver_has_room,
        ("push",),
        before=True,
    ),
)
STACK_SCALING = (
    *_STACKED,
    _stack_rule(
        "§3",
        "The stack starts at the highest large excess, and grows by nodes with e > Δ/2.",
        highest_large,
    ),
)
WAVE_SCALING = (
    *_STACKED,
    _stack_rule(
        "§4",
        "The stack starts at the next active node of L, or after the waves at a large excess.",
        next_in_wave,
    ),
    Check(
        "wave-rule",
        "§4",
        "A phase repeats its wave only while the total excess is at least nΔ/l.",
        _wave_needed,
        ("wave",),
        before=True,
    ),
    Check(
        "wave-drains",
        "Lemma 4.2",
        "After a wave, only nodes that it relabelled are active.",
        _wave_drains,
        ("return",),
    ),
)
TREE_SCALING = (
    *WAVE_SCALING,
    Check(
        "active-roots",
        "§5",
        "Every active node is the root of its tree.",
        _active_are_roots,
        ("push", "link"),
    ),
    Check(
        "tree-arcs-eligible",
        "§5",
        "Every tree arc is admissible.",
        _tree_arcs_eligible,
        ("push", "relabel", "link", "stack", "next_arc", "return", "phase", "done"),
        before=True,
    ),
    Check("tree-size", "§5", "No tree has more than z nodes.", _tree_size, ("link",)),
)

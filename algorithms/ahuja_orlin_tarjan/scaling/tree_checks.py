"""The rules and invariants of the dynamic trees (§5)."""

from algorithms.ahuja_orlin_tarjan.preflow.quantities import is_active
from algorithms.ahuja_orlin_tarjan.scaling.checks import WAVE_SCALING
from algorithms.ahuja_orlin_tarjan.scaling.events import Cut, Link, TreePush
from algorithms.ahuja_orlin_tarjan.scaling.quantities import (
    EMPTIED_BY,
    PARENT,
    SUBTREE_SIZE,
    SUSPECT_ARCS,
    to_root,
    tree_size,
)
from algorithms.core.checks import Check, Comparison, Witness, each_node
from algorithms.core.events import Event, Push
from algorithms.core.network import Node, Pair
from algorithms.core.state import State

# The cuts that follow a push or a relabel belong to the same step of the paper.
_ALL_BUT_CUTS = ("push", "relabel", "link", "stack", "next_arc", "return", "phase", "done")


def _active_is_root(state: State, v: Node) -> Witness | None:
    parent = PARENT.of(state).get(v)
    if parent is None or not is_active(state, v):
        return None
    return Witness(f"{state.name(v)} is active, but hangs from {state.name(parent)}.", (v,), ((v, parent),))


_touched_are_roots = each_node(_active_is_root)


def _active_are_roots(state: State, event: Event) -> Witness | None:
    if isinstance(event, Link):
        return _active_is_root(state, event.child)
    return _touched_are_roots(state, event)


def _tree_arcs_eligible(state: State, event: Event) -> Witness | None:
    arcs = [(event.child, event.parent)] if isinstance(event, Link) else []
    if suspects := SUSPECT_ARCS.get(state):
        parent = PARENT.of(state)
        arcs += [(v, w) for v, w in suspects if parent.get(v) == w]
    for v, w in arcs:
        if not state.admissible(v, w):
            why = state.algorithm.display.why_admissible(state, v, w)
            return Witness(f"The tree arc {state.path(v, w)} is {why}.", (v, w), ((v, w),))
    return None


def _tree_size(state: State, link: Link) -> Witness | None:
    size, z = tree_size(state, link.parent), state.params["z"]
    if size <= z:
        return None
    return Witness(f"The tree has {size} nodes, more than z = {z}.", to_root(state, link.child))


def _largest_tree(state: State) -> Comparison:
    size = max(SUBTREE_SIZE.of(state).values(), default=1)
    return Comparison("largest tree", size, "≤", "z", state.params["z"])


def _link_due(state: State) -> Pair | None:
    """The arc of the latest push, if that emptied its tail and left room, and the two trees may be joined."""
    if (arc := EMPTIED_BY.get(state)) is None:
        return None
    v, w = arc
    return (
        arc if state.r(v, w) > 0 and tree_size(state, v) + tree_size(state, w) <= state.params["z"] else None
    )


def _link_rule(state: State, event: Event) -> Witness | None:
    due = _link_due(state)
    made = (event.child, event.parent) if isinstance(event, Link) else None
    if made == due:
        return None
    if due:
        v, w = due
        return Witness(
            f"{state.path(v, w)} must be linked: {state.name(v)} is empty, the arc has room, and the two "
            f"trees have {tree_size(state, v) + tree_size(state, w)} ≤ z = {state.params['z']} nodes.",
            (v,),
            (due,),
        )
    assert made
    return Witness(f"{state.path(*made)} is linked, but the latest push does not call for it.", pairs=(made,))


def _cut_rule(state: State, cut: Cut) -> Witness | None:
    v, w = cut.child, cut.parent
    if PARENT.of(state).get(v) != w:
        return Witness(f"{state.path(v, w)} is not a tree arc.", pairs=((v, w),))
    if state.admissible(v, w):
        return Witness(
            f"{state.path(v, w)} is still admissible, so it must stay in its tree.", pairs=((v, w),)
        )
    return None


def _ends_at_root(state: State, push: Push) -> Witness | None:
    root = to_root(state, push.target)[-1]
    end = push.root if isinstance(push, TreePush) else push.target
    if end == root:
        return None
    return Witness(f"The push ends at {state.name(end)}, but the root is {state.name(root)}.", (end, root))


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
        _ALL_BUT_CUTS,
        before=True,
    ),
    Check("tree-size", "§5", "No tree has more than z nodes.", _tree_size, ("link",), measure=_largest_tree),
    Check(
        "link-rule",
        "§5, Case 2b",
        "An arc is linked exactly when a push empties its tail, leaves it room, and the two trees together "
        "have at most z nodes.",
        _link_rule,
        _ALL_BUT_CUTS,
        before=True,
    ),
    Check(
        "cut-rule",
        "§5, Lemma 5.1",
        "A tree arc is cut only when it is full or its head has been relabelled.",
        _cut_rule,
        ("cut",),
        before=True,
    ),
    Check(
        "push-to-root",
        "§5, Case 2b",
        "A tree push ends at the root of the tree.",
        _ends_at_root,
        ("push",),
        before=True,
    ),
)

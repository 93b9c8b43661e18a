"""The stack, the wave and the trees as folds of the events, and the potentials of §3."""

from itertools import pairwise

from algorithms.ahuja_orlin_tarjan.scaling_events import Cut, Link, NextArc, Stack, route, to_root
from algorithms.ahuja_orlin_tarjan.selection import active_nodes
from algorithms.core.events import Event, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State


def stack(state: State) -> tuple[Node, ...]:
    """S, bottom first."""
    return tuple(state.vars.get("stack", ()))


def current_head(state: State, v: Node) -> Node | None:
    return state.table("current arc").get(v, next(state.neighbours(v), None))


def total_excess(state: State) -> Num:
    return -state.excess[state.network.terminals[0]] - state.excess[state.t]


def wave_threshold(state: State) -> Num:
    """nΔ/l."""
    return divide(state.n * (state.delta or 0), state.params["l"])


def relabelled_in_wave(state: State, v: Node) -> bool:
    return bool(state.table("relabelled in").get(v) == state.counts.get("wave", 0))


def push_kind(state: State, push: Push) -> str:
    """Just after a push or a tree push: saturating, big or little."""
    if any(state.r(v, w) == 0 for v, w in pairwise(route(state, push))):
        return "saturating"
    return "big" if 2 * push.amount >= (state.delta or 0) else "little"


def fold_stack(state: State, event: Event) -> None:
    S, marks = stack(state), state.vars
    if isinstance(event, Push):
        kind = push_kind(state, event)
        state.count(kind)
        if kind != "saturating":
            state.count("non-saturating")
        if state.excess[event.source] == 0:
            state.put(marks, "stack", S[:-1])
            if kind == "little" and len(S) == 1:
                state.count("emptying")
                state.put(state.table("emptied in"), event.source, state.counts.get("phase"))
    elif isinstance(event, Stack):
        state.put(marks, "stack", (*S, event.node))
        if not S:
            state.put(marks, "lowest start", min(state.d(event.node), marks.get("lowest start", 2 * state.n)))
    elif isinstance(event, NextArc):
        state.put(state.table("current arc"), event.node, event.head)
    elif isinstance(event, Relabel):
        state.put(marks, "stack", S[:-1])
        state.drop(state.table("current arc"), event.node)
    elif event.kind == "phase":
        state.put(marks, "lowest start", 2 * state.n)


def fold_wave(state: State, event: Event) -> None:
    """The list L, the node `crest` that the wave has reached, and how many of L lie above that node."""
    marks = state.vars
    if event.kind == "wave":
        inner = (v for v in range(state.n) if not state.is_terminal(v))
        state.put(marks, "L", tuple(sorted(inner, key=lambda v: -state.d(v))))
        state.put(marks, "passed", 0)
        state.put(marks, "crest", None)
        state.put(marks, "wave phase", state.counts.get("phase"))
    elif state.calls and isinstance(event, Relabel):
        state.put(state.table("relabelled in"), event.node, state.counts["wave"])
    elif state.calls and isinstance(event, Stack) and len(stack(state)) == 1:
        state.put(marks, "passed", wave_position(state, event.node))
        state.put(marks, "crest", event.node)


def wave_position(state: State, v: Node) -> int:
    """Where in L the nodes of v's label begin."""
    L, i = state.vars["L"], int(state.vars["passed"])
    while i < len(L) and (relabelled_in_wave(state, L[i]) or state.d(L[i]) > state.d(v)):
        i += 1
    return i


def fold_trees(state: State, event: Event) -> None:
    """The size of each node's subtree, and the tree arcs that the latest push or relabel may have spoilt."""
    if isinstance(event, Link):
        size = state.table("subtree")
        change = size.get(event.child, 1) * (-1 if isinstance(event, Cut) else 1)
        for v in to_root(state, event.parent):
            state.put(size, v, size.get(v, 1) + change)
    elif isinstance(event, Push):
        path = route(state, event)
        state.put(state.vars, "suspect", tuple(pairwise(path[1:])))
        state.count("arcs crossed", len(path) - 1)
    elif isinstance(event, Relabel):
        v, parent = event.node, state.table("parent")
        children = [(y, v) for y in state.neighbours(v) if parent.get(y) == v]
        state.put(state.vars, "suspect", (*children, *([(v, parent[v])] if v in parent else [])))


def tree_size(state: State, v: Node) -> int:
    return int(state.table("subtree").get(to_root(state, v)[-1], 1))


def phi(state: State) -> Num | None:
    """Lemma 3.1."""
    if state.delta is None:
        return None
    return divide(sum(state.excess[v] * state.d(v) for v in active_nodes(state)), state.delta)


def phi_2(state: State) -> Num | None:
    """Lemma 3.2."""
    if state.delta is None:
        return None
    l, emptied = state.vars.get("lowest start", 2 * state.n), state.table("emptied in")
    P = (
        v
        for v in active_nodes(state)
        if state.d(v) > l or (state.d(v) == l and emptied.get(v) == state.counts["phase"])
    )
    return divide(sum(state.excess[v] * (state.d(v) - l + 1) for v in P), state.delta)

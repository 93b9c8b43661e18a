"""Observers that keep the quantities of the scaling algorithms up to date after each event."""

from itertools import pairwise
from typing import Any

from algorithms.ahuja_orlin_tarjan.preflow.quantities import available
from algorithms.ahuja_orlin_tarjan.scaling.events import Cut, Link, Stack, push_kind
from algorithms.ahuja_orlin_tarjan.scaling.quantities import (
    CURRENT_ARC,
    EMPTIED_BY,
    EMPTIED_IN,
    LOWEST_START,
    PARENT,
    RELABELLED_IN,
    STACK,
    SUBTREE_SIZE,
    SUSPECT_ARCS,
    WAVE_LIST,
    WAVE_NODE,
    WAVE_PHASE,
    WAVE_POSITION,
    stack,
    to_root,
    wave_position,
)
from algorithms.core.events import Event, Push, Relabel
from algorithms.core.state import State


def track_stack(state: State, event: Any) -> None:
    """Follow the stack and the current arcs, and count the kinds of push."""
    kind = event.kind
    if kind == "push":
        _count_push(state, event)
    elif kind == "stack":
        S = stack(state)
        STACK.set(state, (*S, event.node))
        if not S and (label := state.d(event.node)) < LOWEST_START.get(state, 2 * state.n):
            LOWEST_START.set(state, label)
    elif kind == "next_arc":
        state.put(CURRENT_ARC.of(state), event.node, event.head)
    elif kind == "relabel":
        STACK.set(state, stack(state)[:-1])
        state.drop(CURRENT_ARC.of(state), event.node)
    elif kind == "phase":
        LOWEST_START.set(state, 2 * state.n)


def _count_push(state: State, push: Push) -> None:
    kind = push_kind(state, push)
    state.count(kind)
    if kind != "saturating":
        state.count("non-saturating")
    if available(state, push.source) == 0:
        S = stack(state)
        STACK.set(state, S[:-1])
        if kind == "little" and len(S) == 1:
            state.count("emptying")
            state.put(EMPTIED_IN.of(state), push.source, state.counts.get("phase"))


def track_wave(state: State, event: Event) -> None:
    """Follow the list L, the place that the wave has reached in it, and the nodes that it relabels."""
    if event.kind == "wave":
        inner = (v for v in range(state.n) if not state.is_terminal(v))
        WAVE_LIST.set(state, tuple(sorted(inner, key=lambda v: -state.d(v))))
        WAVE_POSITION.set(state, 0)
        WAVE_NODE.set(state, None)
        WAVE_PHASE.set(state, state.counts.get("phase"))
    elif state.calls and isinstance(event, Relabel):
        state.put(RELABELLED_IN.of(state), event.node, state.counts["wave"])
    elif state.calls and isinstance(event, Stack) and len(stack(state)) == 1:
        WAVE_POSITION.set(state, wave_position(state, event.node))
        WAVE_NODE.set(state, event.node)


def track_trees(state: State, event: Event) -> None:
    """Follow the sizes of subtrees, and the links and cuts that the latest step may call for."""
    if not isinstance(event, Cut):
        if EMPTIED_BY.get(state):
            EMPTIED_BY.set(state, None)
        if SUSPECT_ARCS.get(state):
            SUSPECT_ARCS.set(state, ())
    if isinstance(event, Link):
        size = SUBTREE_SIZE.of(state)
        change = size.get(event.child, 1) * (-1 if isinstance(event, Cut) else 1)
        for v in to_root(state, event.parent):
            state.put(size, v, size.get(v, 1) + change)
    elif isinstance(event, Push):
        path = to_root(state, event.target)
        if len(path) > 1:
            SUSPECT_ARCS.set(state, tuple(pairwise(path)))
        if not state.excess[event.source]:
            EMPTIED_BY.set(state, (event.source, event.target))
        state.count("arcs crossed", len(path))
    elif isinstance(event, Relabel):
        v, parent = event.node, PARENT.of(state)
        children = [(y, v) for y in state.neighbours(v) if parent.get(y) == v]
        SUSPECT_ARCS.set(state, (*children, *([(v, parent[v])] if v in parent else [])))

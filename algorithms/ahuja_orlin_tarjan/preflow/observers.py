"""Observers that keep the quantities of the preflow algorithms up to date after each event."""

from collections import Counter
from collections.abc import Callable

from algorithms.ahuja_orlin_tarjan.preflow.quantities import (
    BUCKET,
    BUCKET_SIZE,
    FRONT,
    HOLDER,
    LEVEL_SIZE,
    PASS_END,
    REAR,
    TICKET,
    is_active,
)
from algorithms.core.events import Event, Relabel
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.variables import OLD_LABEL, refile


def track_queue(state: State, event: Event) -> None:
    """Each active node holds a ticket. It draws one when it becomes active, and when it is relabelled."""
    ticket, holder, rear = TICKET.of(state), HOLDER.of(state), REAR.get(state, 0)
    if event.kind == "phase":
        PASS_END.set(state, rear)
    for v in event.changed_nodes(state):
        active = is_active(state, v)
        if v in ticket and (not active or event.kind == "relabel"):
            state.drop(holder, ticket[v])
            state.drop(ticket, v)
        if active and v not in ticket:
            state.put(ticket, v, rear)
            state.put(holder, rear, v)
            rear += 1
            REAR.set(state, rear)
    first = FRONT.get(state, 0)
    while first not in holder and first < rear:
        first += 1
        FRONT.set(state, first)


def track_levels(state: State, event: Event) -> None:
    """Count the nodes of each label, so that a check can tell at once whether a relabel left a gap."""
    if event.kind == "push" or not state.params["gap"]:
        return
    if isinstance(event, Relabel):
        size, old = LEVEL_SIZE.of(state), OLD_LABEL.of(state) or 0
        state.put(size, old, size.get(old, 0) - 1)
        state.put(size, event.label, size.get(event.label, 0) + 1)
    elif event.kind in ("labels", "gap", "global_relabel"):
        LEVEL_SIZE.rewrite(state, Counter(label or 0 for label in state.label).items())


def track_buckets(belongs: Callable[[State, Node], bool]) -> Callable[[State, Event], None]:
    """An observer that files the nodes for which `belongs` holds under their labels."""

    def observe(state: State, event: Event) -> None:
        if not (nodes := event.changed_nodes(state)):
            return
        bucket, size = BUCKET.of(state), BUCKET_SIZE.of(state)
        for v in nodes:
            if (new := state.label[v] if belongs(state, v) else None) != bucket.get(v):
                refile(state, bucket, size, v, new)

    return observe

"""The FIFO queue and the label buckets as folds of the events, for checks and panels to read."""

from collections.abc import Callable, Iterable

from algorithms.core.events import Event, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.state import State


def is_active(state: State, v: Node) -> bool:
    return state.excess[v] > 0 and v != state.t and v != state.s


def active_nodes(state: State) -> list[Node]:
    return [v for v, e in enumerate(state.excess) if e > 0 and v != state.t and v != state.s]


def is_large(state: State, v: Node) -> bool:
    """Active, with e(v) > Δ/k. Wave and tree scaling fix k = 2."""
    delta = state.delta
    return delta is not None and is_active(state, v) and state.excess[v] * state.params.get("k", 2) > delta


def actor(event: Event) -> Node:
    """The node that pushes or is relabelled."""
    if isinstance(event, Push):
        return event.source
    assert isinstance(event, Relabel)
    return event.node


def fold_queue(state: State, event: Event) -> None:
    """Each active node holds a ticket. It draws one when it becomes active, and when it is relabelled."""
    ticket, holder, marks = state.table("ticket"), state.table("holder"), state.vars
    for v in event.changed_nodes(state):
        active = is_active(state, v)
        if v in ticket and (not active or event.kind == "relabel"):
            state.drop(holder, ticket[v])
            state.drop(ticket, v)
        if active and v not in ticket:
            number = marks.get("rear", 0)
            state.put(ticket, v, number)
            state.put(holder, number, v)
            state.put(marks, "rear", number + 1)
    while (number := marks.get("front", 0)) not in holder and number < marks.get("rear", 0):
        state.put(marks, "front", number + 1)


def front(state: State) -> Node | None:
    return state.table("holder").get(state.vars.get("front", 0))


def queue(state: State) -> list[Node]:
    return [v for _, v in sorted(state.table("holder").items())]


def fold_buckets(belongs: Callable[[State, Node], bool]) -> Callable[[State, Event], None]:
    """An observer that files the nodes for which `belongs` holds under their labels."""

    def observe(state: State, event: Event) -> None:
        _refile(state, event.changed_nodes(state), belongs)

    return observe


def _refile(state: State, nodes: Iterable[Node], belongs: Callable[[State, Node], bool]) -> None:
    bucket, size = state.table("bucket"), state.table("bucket size")
    for v in nodes:
        old, new = bucket.get(v), state.label[v] if belongs(state, v) else None
        if old == new:
            continue
        if old is not None and size[old] == 1:
            state.drop(size, old)
        elif old is not None:
            state.put(size, old, size[old] - 1)
        if new is None:
            state.drop(bucket, v)
        else:
            state.put(bucket, v, new)
            state.put(size, new, size.get(new, 0) + 1)


def buckets(state: State) -> dict[int, list[Node]]:
    """The filed nodes by label, highest first."""
    filed: dict[int, list[Node]] = {}
    for v, label in sorted(state.table("bucket").items(), key=lambda item: (-item[1], item[0])):
        filed.setdefault(label, []).append(v)
    return filed


def rival(state: State, v: Node, best: Callable[[Iterable[int]], int]) -> Node | None:
    """A filed node whose label is `best` (min or max), unless v's own is as good."""
    sizes = state.table("bucket size")
    if not sizes or (label := best(sizes)) == state.label[v]:
        return None
    return buckets(state)[label][0]

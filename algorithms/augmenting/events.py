"""The steps of the augmenting-path algorithms. A node's label is its level: its distance from the source."""

from collections.abc import Iterable
from itertools import pairwise

from algorithms.core.events import Event, Focus, Labels, Phase, event
from algorithms.core.network import Node, Pair
from algorithms.core.state import State


@event("labels")
class Levels(Labels):
    """A breadth-first search that opens no new phase."""

    def title(self, state: State) -> str:
        return "search from the source"

    def explain(self, state: State) -> str:
        length = self.labels[state.t]
        if length is None:
            return "A breadth-first search of the residual network no longer reaches the sink."
        return f"A breadth-first search reaches the sink in {length} arc{'s' * (length != 1)} again."


@event("phase")
class LongerPaths(Phase):
    """A breadth-first search that finds the sink farther away than before."""

    labels: tuple[int | None, ...] = ()

    def apply(self, state: State) -> None:
        state.assign("label", list(self.labels))

    def title(self, state: State) -> str:
        return f"new phase: paths of length {self.labels[state.t]}"

    def explain(self, state: State) -> str:
        length = self.labels[state.t]
        return (
            f"Phase {state.counts['phase']}: a breadth-first search of the residual network "
            f"reaches the sink in {length} arc{'s' * (length != 1)}."
        )


@event("advance")
class Advance(Event):
    """The path of the depth-first search grows by one arc."""

    source: Node
    target: Node

    def title(self, state: State) -> str:
        return f"advance on {state.path(self.source, self.target)}"

    def explain(self, state: State) -> str:
        room = state.show(state.r(self.source, self.target))
        return f"The search advances on {state.path(self.source, self.target)}, which has room {room}."

    def focus(self, state: State) -> Focus:
        return Focus((self.target,), tuple(pairwise(search_path(state))))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return ()

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()


@event("retreat")
class Retreat(Event):
    """`node` is a dead end for the rest of the phase."""

    node: Node

    def title(self, state: State) -> str:
        return f"retreat from {state.network.nodes[self.node]}"

    def explain(self, state: State) -> str:
        return f"{state.name(self.node)} is a dead end: no arc with room leads to a live node one level on."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return ()

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()


def search_path(state: State) -> tuple[Node, ...]:
    return tuple(state.vars.get("path", ()))


def is_dead(state: State, v: Node) -> bool:
    return bool(state.table("dead in").get(v) == state.vars.get("searches", 0))


def leads_on(state: State, v: Node, w: Node) -> bool:
    """Whether v→w is in the level graph."""
    level = state.label[v]
    return level is not None and state.label[w] == level + 1 and state.r(v, w) > 0


def fold_search(state: State, event: Event) -> None:
    """An observer that keeps the depth-first search's path and its dead ends."""
    path = search_path(state)
    if isinstance(event, Advance):
        state.put(state.vars, "path", (*(path or (event.source,)), event.target))
    elif isinstance(event, Retreat):
        state.put(state.vars, "path", path[:-1])
        state.put(state.table("dead in"), event.node, state.vars.get("searches", 0))
    elif event.kind == "augment":
        full = next((i for i, pair in enumerate(pairwise(path)) if state.r(*pair) == 0), 0)
        state.put(state.vars, "path", path[: full + 1])
    elif event.kind in ("phase", "labels"):
        state.put(state.vars, "path", ())
        state.put(state.vars, "searches", state.vars.get("searches", 0) + 1)

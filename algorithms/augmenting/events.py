"""The steps of the augmenting-path algorithms. A node's label is its level: its distance from the source."""

from collections.abc import Iterable
from itertools import pairwise

from algorithms.augmenting.quantities import REACHED, search_path
from algorithms.core.events import Event, Focus, Labels, Phase, event
from algorithms.core.network import Node, Pair
from algorithms.core.state import State


@event("search")
class PathFound(Event):
    """A search of the residual network has found this path from the source to the sink."""

    path: tuple[Node, ...]

    def title(self, state: State) -> str:
        return f"find {state.path(*self.path)}"

    def explain(self, state: State) -> str:
        rooms = [state.show(state.r(v, w)) for v, w in pairwise(self.path)]
        listed = f" Its arcs have room {', '.join(rooms)}." if 1 < len(rooms) <= 8 else ""
        return f"A search finds the augmenting path {state.path(*self.path)}.{listed}"

    def focus(self, state: State) -> Focus:
        return Focus(pairs=tuple(pairwise(self.path)))


@event("search")
class NoPathLeft(Event):
    """A search of the residual network reaches these nodes, and the sink is not among them."""

    reached: tuple[Node, ...]

    def apply(self, state: State) -> None:
        REACHED.set(state, frozenset(self.reached))

    def title(self, state: State) -> str:
        return "find no path"

    def explain(self, state: State) -> str:
        few = len(self.reached) <= 8
        nodes = ", ".join(map(state.name, self.reached)) if few else f"{len(self.reached):,} nodes"
        return f"The search from the source reaches only {nodes}, and not the sink."

    def focus(self, state: State) -> Focus:
        return Focus(self.reached)


@event("labels")
class Levels(Labels):
    """A breadth-first search that opens no new phase."""

    def title(self, state: State) -> str:
        return "search from the source"

    def explain(self, state: State) -> str:
        length = self.labels[state.t]
        if length is None:
            return "A breadth-first search no longer reaches the sink."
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
        return f"The walk advances on {state.path(self.source, self.target)}, which has room {room}."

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
        return f"{state.name(self.node)} is a dead end: it has no way left to the next level."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return ()

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()

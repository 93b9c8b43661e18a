"""The events of §3-5 and §7."""

from collections.abc import Iterable
from itertools import pairwise

from algorithms.core.events import Call, Event, Focus, Push, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State


class _Bookkeeping(Event):
    """It changes no flow and no label."""

    __slots__ = ()

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return ()

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()


@event("bound")
class CapacityBound(_Bookkeeping):
    """Scaling starts from `bound` times `unit`: U, or U* on the network of §7."""

    bound: int
    unit: Num

    def apply(self, state: State) -> None:
        state.put(state.vars, "U", self.bound)
        state.put(state.vars, "unit", self.unit)

    def title(self, state: State) -> str:
        return f"{'U*' if state.params['u-star'] else 'U'} = {state.show(self.bound)}"

    def explain(self, state: State) -> str:
        what = "No arc out of the new source exceeds" if state.params["u-star"] else "No capacity exceeds"
        units = (
            "" if self.unit == 1 else f" units of {state.show(self.unit)}, and each is a whole number of them"
        )
        return f"{what} {self.title(state)}{units}."


@event("stack")
class Stack(_Bookkeeping):
    """`node` goes on the stack S. It leaves when it is relabelled or emptied."""

    node: Node

    def title(self, state: State) -> str:
        return f"stack {state.network.nodes[self.node]}"

    def explain(self, state: State) -> str:
        return f"{state.name(self.node)} goes on the stack with excess {state.show(state.e(self.node))}."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("next_arc")
class NextArc(_Bookkeeping):
    """Case 1a, as often as it applies: the current arc of `node` moves on to `head`."""

    node: Node
    head: Node

    def title(self, state: State) -> str:
        return f"current arc {state.path(self.node, self.head)}"

    def explain(self, state: State) -> str:
        return f"The current arc of {state.name(self.node)} moves on to {state.path(self.node, self.head)}."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("wave")
class Wave(Call):
    def title(self, state: State) -> str:
        return "new wave"

    def explain(self, state: State) -> str:
        return f"Wave {state.counts['wave']} begins."


@event("link")
class Link(_Bookkeeping):
    child: Node
    parent: Node

    def apply(self, state: State) -> None:
        state.put(state.table("parent"), self.child, self.parent)

    def title(self, state: State) -> str:
        return f"link {state.path(self.child, self.parent)}"

    def explain(self, state: State) -> str:
        room = state.show(state.r(self.child, self.parent))
        return f"{state.path(self.child, self.parent)} becomes a tree arc of value {room}."

    def focus(self, state: State) -> Focus:
        return Focus((self.child,), ((self.child, self.parent),))


@event("cut")
class Cut(Link):
    def apply(self, state: State) -> None:
        state.drop(state.table("parent"), self.child)

    def title(self, state: State) -> str:
        return f"cut {state.path(self.child, self.parent)}"

    def explain(self, state: State) -> str:
        return f"{state.path(self.child, self.parent)} is cut, and {state.name(self.child)} becomes a root."


def to_root(state: State, v: Node) -> tuple[Node, ...]:
    """v and its ancestors. Without a forest, v alone."""
    parent, path = state.table("parent"), [v]
    while path[-1] in parent and len(path) <= state.n:  # a wrong run may have linked a cycle
        path.append(parent[path[-1]])
    return tuple(path)


def route(state: State, push: Push) -> tuple[Node, ...]:
    """The nodes that a push or a tree push passes."""
    return (push.source, *to_root(state, push.target))


@event("push")
class TreePush(Push):
    """The amount crosses source→target, then every tree arc up to `root`.

    The fold walks the path, so that the algorithm need not.
    """

    root: Node

    def apply(self, state: State) -> None:
        for v, w in pairwise(route(state, self)):
            state.send(v, w, self.amount)

    def title(self, state: State) -> str:
        if self.root == self.target:
            return Push.title(self, state)
        names = state.network.nodes
        return f"tree push {state.show(self.amount)} from {names[self.source]} to {names[self.root]}"

    def explain(self, state: State) -> str:
        if self.root == self.target:
            return Push.explain(self, state)
        return f"One tree push sends {state.show(self.amount)} along {state.path(*route(state, self))}."

    def focus(self, state: State) -> Focus:
        return Focus((self.source,), tuple(pairwise(route(state, self))))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return route(state, self)

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return [pair for v, w in pairwise(route(state, self)) for pair in ((v, w), (w, v))]

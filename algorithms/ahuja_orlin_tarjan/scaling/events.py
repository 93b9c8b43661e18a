"""The events of §3-5 and §7."""

from collections.abc import Iterable
from itertools import pairwise

from algorithms.ahuja_orlin_tarjan.scaling.feeders import uses_feeders
from algorithms.ahuja_orlin_tarjan.scaling.quantities import (
    CAPACITY_BOUND,
    MISSING_FLOW,
    PARENT,
    UNIT,
    room_out_of,
    to_root,
)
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
        CAPACITY_BOUND.set(state, self.bound)
        UNIT.set(state, self.unit)

    def title(self, state: State) -> str:
        return f"{'U*' if uses_feeders(state.params) else 'U'} = {state.show(self.bound)}"

    def explain(self, state: State) -> str:
        what = "No arc out of the new source exceeds" if uses_feeders(state.params) else "No capacity exceeds"
        units = (
            "" if self.unit == 1 else f" units of {state.show(self.unit)}, and each is a whole number of them"
        )
        return f"{what} {self.title(state)}{units}."


@event("upper_bound")
class UpperBound(_Bookkeeping):
    """§7: the cut with this source side shows how much the starting flow can be missing."""

    cut: tuple[Node, ...]

    def apply(self, state: State) -> None:
        MISSING_FLOW.set(state, room_out_of(state, set(self.cut)))

    def title(self, state: State) -> str:
        return "find an upper bound"

    def explain(self, state: State) -> str:
        U1, missing = state.e(state.t), MISSING_FLOW.of(state)
        return (
            f"The starting flow has value U1 = {state.show(U1)}, and the highlighted cut has capacity "
            f"U2 = {state.show(U1 + missing)}. So at most {state.show(missing)} is still missing."
        )

    def focus(self, state: State) -> Focus:
        side = set(self.cut)
        leaving = ((v, w) for v in self.cut for w in state.neighbours(v) if w not in side)
        return Focus(self.cut, tuple(pair for pair in leaving if state.u(*pair) or state.r(*pair)))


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
    """A wave begins."""

    def title(self, state: State) -> str:
        return "new wave"

    def explain(self, state: State) -> str:
        return f"Wave {state.counts['wave']} begins."


@event("link")
class Link(_Bookkeeping):
    """The arc from `child` to `parent` becomes a tree arc."""

    child: Node
    parent: Node

    def apply(self, state: State) -> None:
        state.put(PARENT.of(state), self.child, self.parent)

    def title(self, state: State) -> str:
        return f"link {state.path(self.child, self.parent)}"

    def explain(self, state: State) -> str:
        room = state.show(state.r(self.child, self.parent))
        return f"{state.path(self.child, self.parent)} is linked: it becomes a tree arc, with room {room}."

    def focus(self, state: State) -> Focus:
        return Focus((self.child,), ((self.child, self.parent),))


@event("cut")
class Cut(Link):
    """The arc from `child` to `parent` leaves its tree."""

    def apply(self, state: State) -> None:
        state.drop(PARENT.of(state), self.child)

    def title(self, state: State) -> str:
        return f"cut {state.path(self.child, self.parent)}"

    def explain(self, state: State) -> str:
        arc = state.path(self.child, self.parent)
        return f"{arc} is cut from its tree, so {state.name(self.child)} is a root."


def route(state: State, push: Push) -> tuple[Node, ...]:
    """The nodes that a push or a tree push passes."""
    return (push.source, *to_root(state, push.target))


@event("push")
class TreePush(Push):
    """The amount crosses source→target, then every tree arc up to `root`.

    The replay walks that path, so that the algorithm need not.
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


def push_kind(state: State, push: Push) -> str:
    """Just after a push or a tree push: saturating, big or little."""
    if state.r(push.source, push.target) == 0:
        return "saturating"
    if isinstance(push, TreePush) and any(
        state.r(v, w) == 0 for v, w in pairwise(to_root(state, push.target))
    ):
        return "saturating"
    return "big" if 2 * push.amount >= (state.delta or 0) else "little"

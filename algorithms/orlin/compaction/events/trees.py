"""The events of Appendix B. None names a path: the replayed trees say which one is meant."""

from collections.abc import Sequence
from typing import ClassVar

from algorithms.core.events import Event, Focus, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import PROGRESS
from algorithms.orlin.compaction.events.compact import Path, TransferCapacity
from algorithms.orlin.compaction.events.induce import ShiftRoundCycle, gather
from algorithms.orlin.compaction.forest import (
    TreeArc,
    Use,
    arcs_to_root,
    child_of,
    make_root,
    to_root,
    tree_path,
)
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    COMPACT,
    MAPPED,
    OPERATIONS,
    REPLAYED,
    TREE,
    TREE_STEPS,
    TREE_USE,
    compact_flow,
)
from algorithms.orlin.graphs import Move
from algorithms.orlin.residual import highlight
from algorithms.orlin.words import route


def _link(state: State, use: Use, source: Node, target: Node) -> None:
    child = state.rep[source]
    make_root(state, child)
    state.put(TREE.of(state), child, TreeArc(state.rep[target], (source, target)))
    TREE_USE.set(state, use)
    PROGRESS.set(state, (use, source, target))


def _cut(state: State, source: Node, target: Node) -> None:
    state.drop(TREE.of(state), child_of(state, (source, target)))


def _count_step(state: State) -> None:
    TREE_STEPS.set(state, TREE_STEPS.get(state, 0) + 1)


def _record(state: State, operation: Event) -> None:
    state.put(OPERATIONS.of(state), len(OPERATIONS.of(state)), operation)


def _advance(state: State) -> None:
    REPLAYED.set(state, REPLAYED.get(state, 0) + 1)


def _position(state: State) -> str:
    return f"Operation {REPLAYED.of(state)} of {len(OPERATIONS.of(state))}"


@event("link")
class TreeArcEvent(Event):
    """A link or a cut of the arc from `source` to `target`."""

    source: Node
    target: Node

    def title(self, state: State) -> str:
        return f"{self.kind} {state.path(self.source, self.target)}"

    def focus(self, state: State) -> Focus:
        return highlight(state, [(self.source, self.target)], [self.source])


# B.1: transfer-capacity


@event("link")
class LinkTreeArc(TreeArcEvent):
    """The search goes on from a root, over an arc that has `value` to give."""

    value: Num

    def apply(self, state: State) -> None:
        _link(state, "transfer", self.source, self.target)
        _record(state, self)
        _count_step(state)

    def explain(self, state: State) -> str:
        arc = state.path(self.source, self.target)
        return f"{arc} is linked into a tree, with q = {state.tell(self.value)} to give."


@event("transfer")
class TransferOnTree(Event):
    """The tree path from `start` to its root, `end`, gives up `amount`."""

    start: Node
    end: Node
    amount: Num
    lost: bool
    pairs: ClassVar[Path] = ()  # no path is stored

    def ends(self, rep: Sequence[Node]) -> Pair:
        """The first and the last node of the path."""
        return self.start, self.end

    def spelt_out(self, state: State) -> TransferCapacity:
        """The same step, with its path."""
        return TransferCapacity(arcs_to_root(state, self.start), self.amount, self.lost)

    def apply(self, state: State) -> None:
        self.spelt_out(state).apply(state)
        _record(state, self)

    def title(self, state: State) -> str:
        verb = "lose" if self.lost else "transfer"
        return f"{verb} {state.show(self.amount)} from {state.path(self.start)} to {state.path(self.end)}"

    def explain(self, state: State) -> str:
        return self.spelt_out(state).explain(state)

    def focus(self, state: State) -> Focus:
        return self.spelt_out(state).focus(state)


@event("cut")
class CutTreeArc(TreeArcEvent):
    """An arc with nothing left to give leaves its tree."""

    def apply(self, state: State) -> None:
        _cut(state, self.source, self.target)
        _record(state, self)
        _count_step(state)

    def explain(self, state: State) -> str:
        return f"{state.path(self.source, self.target)} has q = 0, and is cut out of its tree."


# B.2: transform-flows


@event("link")
class ReplayLink(TreeArcEvent):
    """A link of the operation list is made again."""

    def apply(self, state: State) -> None:
        _link(state, "replay", self.source, self.target)
        _advance(state)
        _count_step(state)

    def explain(self, state: State) -> str:
        return f"{_position(state)}: {state.path(self.source, self.target)} is linked again, with flow 0."


@event("induce")
class ReplayAddValue(Event):
    """Where the transfer took capacity from a tree path, the path now gets `amount` of flow."""

    start: Node
    end: Node
    amount: Num

    def apply(self, state: State) -> None:
        tree, mapped, ends = TREE.of(state), MAPPED.of(state), (self.start, self.end)
        for v in to_root(state, self.start)[:-1]:
            state.put(tree, v, tree[v]._replace(flow=tree[v].flow + self.amount))
        state.put(mapped, ends, mapped.get(ends, 0) + self.amount)
        _advance(state)

    def title(self, state: State) -> str:
        return f"map back A3 {state.path(self.start, self.end)}"

    def explain(self, state: State) -> str:
        path = route(state, arcs_to_root(state, self.start))
        if not self.amount:
            return f"{_position(state)}: no flow is left to map back to {path}."
        return f"{_position(state)}: {path} takes {state.tell(self.amount)} of its pseudo-arc's flow."

    def focus(self, state: State) -> Focus:
        return highlight(state, arcs_to_root(state, self.start), [self.start])


@event("cut")
class ReplayCut(TreeArcEvent):
    """A cut of the operation list is made again, and the arc's flow is read off."""

    flow: Num

    @property
    def moves(self) -> tuple[Move, ...]:
        """What the phase's flow gains."""
        return ((self.source, self.target, self.flow),) if self.flow else ()

    def apply(self, state: State) -> None:
        _cut(state, self.source, self.target)
        gather(state, self.moves)
        _advance(state)
        _count_step(state)

    def explain(self, state: State) -> str:
        arc = state.path(self.source, self.target)
        return f"{_position(state)}: {arc} is cut again. It has gathered a flow of {state.tell(self.flow)}."


# B.3: flows-around-cycles


@event("link")
class LinkPseudoArc(TreeArcEvent):
    """An abundant pseudo-arc with flow joins two trees."""

    def apply(self, state: State) -> None:
        _link(state, "cycles", self.source, self.target)

    def explain(self, state: State) -> str:
        flow = state.tell(compact_flow(state, ABUNDANT_PSEUDO, self.source, self.target))
        return f"The pseudo-arc {state.path(self.source, self.target)}, with flow {flow}, links two trees."

    def focus(self, state: State) -> Focus:
        ends = self.source, self.target
        paths = (arc.pairs for arc in COMPACT.of(state).arcs if arc[:3] == (ABUNDANT_PSEUDO, *ends))
        return highlight(state, next(paths, ()), ends)


@event("cut")
class CutPseudoArc(LinkPseudoArc):
    """An abundant pseudo-arc whose flow has fallen to 0 leaves its tree."""

    def apply(self, state: State) -> None:
        _cut(state, self.source, self.target)

    def explain(self, state: State) -> str:
        return f"The pseudo-arc {state.path(self.source, self.target)} has no flow now, and is cut."


@event("shift")
class ShiftOnTree(Event):
    """`amount` moves from a pseudo-arc to the tree path between its ends."""

    source: Node
    target: Node
    amount: Num

    def spelt_out(self, state: State) -> ShiftRoundCycle:
        """The same step, with its cycle."""
        return ShiftRoundCycle((*tree_path(state, self.source, self.target), self.source), self.amount)

    def apply(self, state: State) -> None:
        self.spelt_out(state).apply(state)
        PROGRESS.set(state, ("shift", self.source, self.target))

    def title(self, state: State) -> str:
        return f"shift {state.show(self.amount)} off {state.path(self.source, self.target)}"

    def explain(self, state: State) -> str:
        return self.spelt_out(state).explain(state)

    def focus(self, state: State) -> Focus:
        return self.spelt_out(state).focus(state)

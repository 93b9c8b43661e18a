"""From the compact network back to the input.

A phase's flow gathers in the table `induced`, and reaches the residual capacities only in its last step.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from algorithms.core.events import Event, Expand, Focus, Send, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import EXPANDED
from algorithms.orlin.compaction.events.compact import Path
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    APPLIED,
    COMPACT,
    COMPACTIBLE_NODES,
    CRITICAL_NODES,
    CUT,
    INDUCED,
    MAPPED,
    ORIGINAL,
    SOLVED,
    TRANSFERRED,
    TREE,
    mark_routed,
    pending,
    this_phase,
)
from algorithms.orlin.graphs import Move
from algorithms.orlin.residual import highlight, highlight_cut, leaving
from algorithms.orlin.words import count, listed, node_set, route


def along(path: Path, amount: Num) -> tuple[Move, ...]:
    """The same amount on every arc of a path."""
    return tuple((v, w, amount) for v, w in path)


def gather(state: State, moves: Iterable[Move]) -> None:
    """Add these amounts to the flow of this phase."""
    table = INDUCED.of(state)
    for v, w, amount in moves:
        net = pending(state, v, w) + amount
        state.put(table, (v, w), net)
        state.put(table, (w, v), -net)


def _amounts(state: State, moves: Sequence[Move]) -> str:
    return listed((f"{state.show(x)} on {state.path(v, w)}" for v, w, x in moves), 4)


@event("induce")
class InduceFlow(Event):
    """Flow on arcs of the compact network becomes flow on the arcs that they stand for."""

    arc_kind: str
    moves: tuple[tuple[Node, Node, Num], ...]
    ends: tuple[Pair, ...]  # of the pseudo-arcs

    def apply(self, state: State) -> None:
        gather(state, self.moves)
        if self.arc_kind == ABUNDANT_PSEUDO:
            mark_routed(state, self.ends)
        elif self.arc_kind == TRANSFERRED:
            mapped = MAPPED.of(state)
            state.put(mapped, self.ends[0], mapped.get(self.ends[0], 0) + self.moves[0][2])

    def title(self, state: State) -> str:
        arcs = listed((state.path(*ends) for ends in self.ends), 2)
        return f"map back {self.arc_kind} {arcs}".strip()

    def explain(self, state: State) -> str:
        if self.arc_kind == ORIGINAL:
            return f"Original arcs keep their flow: {_amounts(state, self.moves)}."
        arcs = listed((f"{state.name(v)}→{state.name(w)}" for v, w in self.ends), 3)
        if self.at == "induce-fan":
            return (
                f"The flow on {arcs} is routed at once, on trees of "
                f"abundant arcs: {_amounts(state, self.moves)}."
            )
        path = route(state, [(v, w) for v, w, _ in self.moves])
        source = "its abundant path" if self.arc_kind == ABUNDANT_PSEUDO else "the path that gave it capacity"
        return f"{state.show(self.moves[0][2])} on the pseudo-arc {arcs} goes back to {source}, {path}."

    def focus(self, state: State) -> Focus:
        return highlight(state, (move[:2] for move in self.moves))


@event("shift")
class ShiftRoundCycle(Event):
    """Flow moves round an undirected cycle of abundant pseudo-arcs, and empties one."""

    cycle: tuple[Node, ...]
    amount: Num

    def apply(self, state: State) -> None:
        if solved := state.left:
            solved.journal = state.journal  # the inner run is over, so nothing else sets it
            for v, w in pairwise(map(COMPACT.of(state).nodes.index, self.cycle)):
                solved.send(v, w, self.amount)

    def title(self, state: State) -> str:
        return f"shift {state.show(self.amount)} round a cycle on {node_set(state, self.cycle[:-1])}"

    def explain(self, state: State) -> str:
        arcs = {(v, w) for kind, v, w, _, _ in COMPACT.of(state).arcs if kind == ABUNDANT_PSEUDO}
        more = listed((state.path(v, w) for v, w in pairwise(self.cycle) if (v, w) in arcs), 3)
        less = listed((state.path(w, v) for v, w in pairwise(self.cycle) if (v, w) not in arcs), 3)
        return (
            f"Ignoring directions, these pseudo-arcs form a cycle. {state.show(self.amount)} more on {more} "
            f"and as much less on {less} empties at least one."
        )

    def focus(self, state: State) -> Focus:
        steps = set(pairwise(self.cycle))
        arcs = (arc for arc in COMPACT.of(state).arcs if arc.kind == ABUNDANT_PSEUDO)
        return highlight(
            state, (p for _, v, w, _, path in arcs if {(v, w), (w, v)} & steps for p in path), self.cycle
        )


@event("expand")
class ExpandAbundant(Expand):
    """A merged node is opened, and the phase's flow is routed across it."""

    def apply(self, state: State) -> None:
        Expand(()).apply(state)
        gather(state, self.moves)

    def explain(self, state: State) -> str:
        opened = f"{node_set(state, (part[0] for part in EXPANDED.of(state)))} is expanded"
        if not self.moves:
            return f"{opened}. No flow has to cross it."
        return f"{opened}, and abundant arcs carry the flow across it: {_amounts(state, self.moves)}."

    def focus(self, state: State) -> Focus:
        return highlight(state, (move[:2] for move in self.moves), Expand.focus(self, state).nodes)


@event("cancel")
class CancelPhaseCycle(Event):
    """Flow that only goes round a cycle is taken out of the phase's flow."""

    cycle: tuple[Node, ...]
    amount: Num

    def apply(self, state: State) -> None:
        gather(state, ((w, v, self.amount) for v, w in pairwise(self.cycle)))

    def title(self, state: State) -> str:
        return f"cancel {state.show(self.amount)} round {state.path(*self.cycle)}"

    def explain(self, state: State) -> str:
        cycle = state.path(*self.cycle)
        return f"{state.tell(self.amount)} of this phase's flow only circles {cycle}, and is cancelled."

    def focus(self, state: State) -> Focus:
        return highlight(state, pairwise(self.cycle))


@event("send")
class UpdateResiduals(Send):
    """The phase's flow is added to the network's."""

    def apply(self, state: State) -> None:
        Send.apply(self, state)
        APPLIED.set(state, True)

    def title(self, state: State) -> str:
        return "apply the phase's flow"

    def explain(self, state: State) -> str:
        value, arcs = state.show(SOLVED.of(state)[0]), count(self.moves, "arc")
        return f"The phase's flow of {value} is added to the network, on {arcs}."


@event("new_cut")
class InducedCut(Event):
    """The solver's cut, extended to all nodes. Its room is the next Δ."""

    cut: tuple[Node, ...]

    def apply(self, state: State) -> None:
        CUT.set(state, frozenset(self.cut))
        TREE.clear(state)
        CRITICAL_NODES.clear(state)
        COMPACTIBLE_NODES.clear(state)

    def title(self, state: State) -> str:
        return f"new cut {node_set(state, self.cut)}"

    def explain(self, state: State) -> str:
        room = sum(state.r(*pair) for pair in leaving(state, self.cut))
        return (
            f"The new cut is {node_set(state, self.cut)}. "
            f"It has room for {state.show(room)}, where Δ was {state.show(this_phase(state).delta)}."
        )

    def focus(self, state: State) -> Focus:
        return highlight_cut(state, self.cut)

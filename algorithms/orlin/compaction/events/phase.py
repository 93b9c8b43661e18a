"""The start of a phase: abundant arcs, contraction, critical nodes and the case."""

from collections.abc import Iterable
from typing import Any

from algorithms.core.events import Contract, Event, Focus, Phase, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_SINCE,
    APPLIED,
    ARC_COUNT,
    CLOSURE,
    COMPACT,
    COMPACTIBLE_NODES,
    CRITICAL_NODES,
    CUT,
    INDUCED,
    LOST,
    MAPPED,
    OPERATIONS,
    PHASE_REP,
    PHASES,
    REPLAYED,
    ROUTED,
    ROUTED_ARCS,
    SOLVED,
    STANDINGS,
    TRANSFERRED_CAPACITY,
    TRANSFERS,
    TREE_STEPS,
    PhaseRecord,
    derive_arc_count,
    is_left_out,
    standing,
    this_phase,
    why_case,
)
from algorithms.orlin.residual import highlight, leaving
from algorithms.orlin.words import count, listed, node_set


def _record(state: State, **facts: Any) -> None:
    state.put(PHASES.of(state), state.counts["phase"], this_phase(state)._replace(**facts))


@event("start")
class CountArcs(Event):
    """The run starts, with the number of arcs that the algorithm will use in its thresholds."""

    m: int

    def apply(self, state: State) -> None:
        ARC_COUNT.set(state, derive_arc_count(state))
        CUT.set(state, frozenset(state.network.terminals[:1]))

    def title(self, state: State) -> str:
        return f"start with m = {self.m}"

    def explain(self, state: State) -> str:
        return (
            f"Start from zero flow and the cut {node_set(state, CUT.of(state))}. The network has "
            f"{count(state.network.arcs, 'arc')}, but the paper counts m = {self.m}."
        )


@event("phase")
class ImprovementPhase(Phase):
    """A phase begins, with Δ as the room of its cut."""

    def apply(self, state: State) -> None:
        Phase.apply(self, state)
        state.put(PHASES.of(state), state.counts["phase"], PhaseRecord(self.delta or 0))
        for stale in (
            INDUCED,
            TRANSFERRED_CAPACITY,
            STANDINGS,
            COMPACT,
            SOLVED,
            MAPPED,
            OPERATIONS,
            REPLAYED,
            TREE_STEPS,
        ):
            stale.clear(state)
        TRANSFERS.set(state, ())
        LOST.set(state, 0)
        ROUTED.set(state, 0)
        ROUTED_ARCS.clear(state)
        APPLIED.set(state, False)

    def explain(self, state: State) -> str:
        delta, cut = self.delta or 0, node_set(state, sorted(CUT.of(state)))
        return f"Phase {state.counts['phase']}: at most Δ = {state.show(delta)} more can cross the cut {cut}."

    def focus(self, state: State) -> Focus:
        return Focus(pairs=tuple(pair for pair in leaving(state, CUT.of(state)) if state.r(*pair)))


@event("abundant")
class AbundantArc(Event):
    """An arc has room for 2Δ for the first time."""

    source: Node
    target: Node
    gained: tuple[tuple[Node, int], ...]  # rows of the closure; bit w is node w, newly reached

    def apply(self, state: State) -> None:
        state.put(ABUNDANT_SINCE.of(state), (self.source, self.target), state.counts["phase"])
        closure = CLOSURE.of(state)
        for x, mask in self.gained:
            state.put(closure, x, closure.get(x, 0) | mask)

    def title(self, state: State) -> str:
        return f"{state.path(self.source, self.target)} is abundant"

    def explain(self, state: State) -> str:
        room, enough = state.show(state.r(self.source, self.target)), state.show(2 * this_phase(state).delta)
        arc, names = state.path(self.source, self.target), state.network.nodes
        text = f"{arc} has room {room} ≥ 2Δ = {enough}, so it is abundant."
        if (pairs := sum(mask.bit_count() for _, mask in self.gained)) > 4:
            return f"{text} The closure grows by {pairs} pairs."
        new = [f"{names[x]}⇒{names[w]}" for x, mask in self.gained for w in range(state.n) if mask >> w & 1]
        return f"{text} New in the closure: {listed(new)}." if new else text

    def focus(self, state: State) -> Focus:
        return highlight(state, [(self.source, self.target)])


@event("contract")
class ContractAbundant(Contract):
    """Nodes that no minimum cut separates become one node for this phase."""

    def title(self, state: State) -> str:
        return f"contract {node_set(state, self.nodes)}"

    def explain(self, state: State) -> str:
        root, rest = self.nodes[0], listed(state.network.nodes[v] for v in self.nodes[1:])
        if root == state.s:
            return f"The source reaches {rest} by abundant arcs, so they merge."
        if root == state.t:
            return f"Abundant arcs lead from {rest} to the sink, so they merge."
        return f"Abundant cycles join {node_set(state, self.nodes)}, so they merge."


@event("classify")
class ClassifyNodes(Event):
    """The nodes are divided into critical and compactible ones."""

    critical: tuple[Node, ...]  # with Γ = Δ

    def apply(self, state: State) -> None:
        PHASE_REP.set(state, tuple(state.rep))
        STANDINGS.set(state, {v: standing(state, v) for v in state.nodes()})
        _mark_critical(state, self.critical)
        _record(state, C=len(self.critical))

    def title(self, state: State) -> str:
        return count(self.critical, "critical node")

    def explain(self, state: State) -> str:
        others = [state.name(v) for v in state.nodes() if is_left_out(state, v)]
        rest = f"Compactible: {listed(others, 4)}."
        return (
            f"C = {len(self.critical)} nodes are critical: {listed(map(state.name, self.critical), 6)}. "
            + (rest if others else "None is compactible.")
        )


def _mark_critical(state: State, nodes: Iterable[Node]) -> None:
    """By input node, so that the marks outlast the expansion."""
    critical = frozenset(v for node in nodes for v in state.members(node))
    CRITICAL_NODES.set(state, critical)
    COMPACTIBLE_NODES.set(state, frozenset(range(state.n)) - critical)


@event("case")
class ChooseCase(Event):
    """The phase's case and Γ, with the nodes that are critical for that Γ."""

    case: int
    gamma: Num
    critical: tuple[Node, ...]

    def apply(self, state: State) -> None:
        _mark_critical(state, self.critical)
        if self.case == 1:
            COMPACTIBLE_NODES.clear(state)
        _record(state, case=self.case, gamma=self.gamma, size=len(self.critical))
        state.count("critical nodes", len(self.critical) - 2)

    def title(self, state: State) -> str:
        return f"case {self.case}, Γ = {state.show(self.gamma)}"

    def explain(self, state: State) -> str:
        plan = {
            1: "Γ = Δ, and every node stays.",
            2: "Γ = Δ, and only the critical nodes stay.",
            3: f"Γ = {state.show(self.gamma)} leaves {len(self.critical)} critical nodes.",
        }
        return f"{why_case(state)} {plan[self.case]}"

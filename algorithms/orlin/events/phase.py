"""The start of a phase: abundant arcs, contraction, critical nodes and the case."""

from collections.abc import Iterable
from typing import Any

from algorithms.core.events import Contract, Event, Focus, Phase, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.reading import PhaseRecord, is_left_out, standing, this_phase, why_case
from algorithms.orlin.residual import leaving, lit
from algorithms.orlin.words import count, listed, node_set


def clear(state: State, name: str) -> None:
    table = state.table(name)
    for key in list(table):
        state.drop(table, key)


def _record(state: State, **facts: Any) -> None:
    state.put(state.table("phases"), state.counts["phase"], this_phase(state)._replace(**facts))


@event("start")
class CountArcs(Event):
    m: int

    def apply(self, state: State) -> None:
        state.put(state.vars, "m", self.m)
        state.put(state.vars, "cut", frozenset(state.network.terminals[:1]))

    def title(self, state: State) -> str:
        return f"start with m = {self.m}"

    def explain(self, state: State) -> str:
        return (
            f"Start from zero flow and the cut {node_set(state, state.vars['cut'])}. The paper counts every "
            f"reverse arc, and s→i and i→t at each inner node, so m = {self.m}."
        )


@event("phase")
class ImprovementPhase(Phase):
    def apply(self, state: State) -> None:
        Phase.apply(self, state)
        state.put(state.table("phases"), state.counts["phase"], PhaseRecord(self.delta or 0))
        for table in ("induced", "transferred"):
            clear(state, table)
        for stale in ("standings", "compact", "solved"):
            state.drop(state.vars, stale)
        for name, empty in (("transfers", ()), ("lost", 0), ("routed", 0), ("applied", False)):
            state.put(state.vars, name, empty)

    def explain(self, state: State) -> str:
        delta, cut = self.delta or 0, node_set(state, sorted(state.vars["cut"]))
        return (
            f"Phase {state.counts['phase']}: at most Δ = {state.show(delta)} more can cross the cut {cut}. "
            f"So an arc with room ≥ 2Δ = {state.show(2 * delta)} can never fill."
        )

    def focus(self, state: State) -> Focus:
        return Focus(pairs=tuple(pair for pair in leaving(state, state.vars["cut"]) if state.r(*pair)))


@event("abundant")
class AbundantArc(Event):
    source: Node
    target: Node
    gained: tuple[tuple[Node, int], ...]  # rows of the closure; bit w is node w, newly reached

    def apply(self, state: State) -> None:
        state.put(state.table("abundant"), (self.source, self.target), state.counts["phase"])
        closure = state.table("closure")
        for x, mask in self.gained:
            state.put(closure, x, closure.get(x, 0) | mask)

    def title(self, state: State) -> str:
        return f"{state.path(self.source, self.target)} is abundant"

    def explain(self, state: State) -> str:
        room, enough = state.show(state.r(self.source, self.target)), state.show(2 * this_phase(state).delta)
        arc, names = state.path(self.source, self.target), state.network.nodes
        text = f"{arc} has room {room} ≥ 2Δ = {enough}: it is abundant from now on."
        if (pairs := sum(mask.bit_count() for _, mask in self.gained)) > 4:
            return f"{text} The closure gains {pairs} pairs."
        new = [f"{names[x]}⇒{names[w]}" for x, mask in self.gained for w in range(state.n) if mask >> w & 1]
        return f"{text} The closure gains {listed(new)}." if new else text

    def focus(self, state: State) -> Focus:
        return lit(state, [(self.source, self.target)])


@event("contract")
class ContractAbundant(Contract):
    def title(self, state: State) -> str:
        return f"contract {node_set(state, self.nodes)}"

    def explain(self, state: State) -> str:
        root, rest = self.nodes[0], listed(state.network.nodes[v] for v in self.nodes[1:])
        if root == state.s:
            return f"The source reaches {rest} by abundant arcs, so no minimum cut parts them. They merge."
        if root == state.t:
            return f"Abundant arcs lead from {rest} to the sink, so no minimum cut parts them. They merge."
        return (
            f"Abundant cycles join {node_set(state, self.nodes)}, so no minimum cut parts them. They merge."
        )


@event("classify")
class ClassifyNodes(Event):
    critical: tuple[Node, ...]  # with Γ = Δ

    def apply(self, state: State) -> None:
        state.put(state.vars, "standings", {v: standing(state, v) for v in state.nodes()})
        _mark_critical(state, self.critical)
        _record(state, C=len(self.critical))

    def title(self, state: State) -> str:
        return count(self.critical, "critical node")

    def explain(self, state: State) -> str:
        others = [state.name(v) for v in state.nodes() if is_left_out(state, v)]
        rest = f"Compactible, with no medium arc and little or no imbalance: {listed(others, 4)}."
        return (
            f"C = {len(self.critical)} nodes are critical: {listed(map(state.name, self.critical), 6)}. "
            + (rest if others else "None is compactible.")
        )


def _mark_critical(state: State, nodes: Iterable[Node]) -> None:
    """By input node, so that the marks outlast the expansion."""
    critical = frozenset(v for node in nodes for v in state.members(node))
    state.put(state.vars, "critical", critical)
    state.put(state.vars, "compactible", frozenset(range(state.n)) - critical)


@event("case")
class ChooseCase(Event):
    case: int
    gamma: Num
    critical: tuple[Node, ...]

    def apply(self, state: State) -> None:
        _mark_critical(state, self.critical)
        if self.case == 1:
            state.drop(state.vars, "compactible")
        _record(state, case=self.case, gamma=self.gamma, size=len(self.critical))
        state.count("critical nodes", len(self.critical) - 2)

    def title(self, state: State) -> str:
        return f"case {self.case}, Γ = {state.show(self.gamma)}"

    def explain(self, state: State) -> str:
        plan = {
            1: "Nothing is compacted: Γ = Δ, and every node stays.",
            2: "Γ = Δ, and Goldberg-Rao will run on the critical nodes alone.",
            3: f"Γ = {state.show(self.gamma)} leaves {len(self.critical)} critical nodes to solve exactly.",
        }
        return f"{why_case(state)} {plan[self.case]}"

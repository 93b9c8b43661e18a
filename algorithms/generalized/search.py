"""What both algorithms do around their own rounds: contract abundant arcs, then finish (survey §3.1)."""

from collections.abc import Callable, Iterable
from heapq import nsmallest
from itertools import pairwise
from typing import TypeVar

from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Events
from algorithms.core.state import State
from algorithms.generalized.events import (
    LIMITS_KEPT,
    Abundant,
    ContractArc,
    ExpandArc,
    FinalFlow,
    Limit,
    OptimalLabels,
)
from algorithms.generalized.relabelled import Graph, amounts, graph_of
from algorithms.generalized.tight import tight_flow

E = TypeVar("E", bound=Event)


class Working:
    """A procedure whose variables are a private state, which it changes by the events that it yields."""

    def __init__(self, state: State) -> None:
        self.state, self.t = state, state.t

    def do(self, event: E) -> E:
        event.apply(self.state)
        return event


class Search(Working):
    """The search for optimal labels. It starts from labels that are feasible and safe."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.params = state.params
        self.n = len(state.table("mu"))  # never updated by a contraction
        self.gain: dict[int, Num] = state.table("gain")  # γ^μ
        self.x: dict[int, Num] = state.table("x")  # f^μ
        self.b: dict[Node, Num] = state.table("b")  # b^μ
        self.e: dict[Node, Num] = state.table("excess")

    def __iter__(self) -> Events:
        raise NotImplementedError

    @property
    def graph(self) -> Graph:
        return graph_of(self.state)

    def has_demands(self) -> bool:
        return any(self.b.values())

    def largest_excess(self) -> Num:
        return max((self.e[v] for v in self.graph.others), default=0)

    def heaviest_arc(self) -> int | None:
        return max(sorted(self.x), key=self.x.__getitem__, default=None)

    def arcs_along(self, path: Iterable[Node], reversible: Callable[[int], bool]) -> tuple[int, ...]:
        """Cancel flow where that is allowed, and otherwise go forwards."""
        arc = self.graph.arc
        return tuple(
            arc[w, v] if (w, v) in arc and reversible(arc[w, v]) else arc[v, w] for v, w in pairwise(path)
        )

    def contract(self, i: int) -> Events:
        """The merged node is named after the sink if it has it, and otherwise after the arc's head."""
        yield Abundant(i, at="abundant")
        v, w = self.graph.ends[i]
        pair = self.state.network.arcs[i][:2]
        yield self.do(ContractArc((v, w) if v == self.t else (w, v), (pair,), i, at="contract"))

    def finish(self, at: str = "optimal", worthless: Iterable[Node] = ()) -> Events:
        yield self.do(OptimalLabels(tuple(sorted(worthless)), at=at))
        for i in reversed(self.state.vars.get("contracted", ())):
            yield self.do(ExpandArc((), i, at="expand"))
        yield self.do(FinalFlow(amounts(tight_flow(self.state)), at="final"))


def lowest(limits: Iterable[Limit]) -> tuple[Limit, ...]:
    """The first few candidates for α. Among equals the one listed first leads."""
    return tuple(nsmallest(LIMITS_KEPT, limits, key=lambda limit: limit[0]))

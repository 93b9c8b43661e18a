"""What both algorithms do around their own rounds: contract abundant arcs, then finish (survey §3.1)."""

from collections.abc import Callable, Iterable, Mapping
from heapq import nsmallest
from itertools import pairwise
from operator import itemgetter
from typing import Any, TypeVar

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.packing import LONG
from algorithms.core.spec import Events, Params
from algorithms.generalized.events.search import (
    LIMITS_KEPT,
    Abundant,
    ContractArc,
    ExpandArc,
    FinalFlow,
    Limit,
    OptimalLabels,
)
from algorithms.generalized.quantities import amounts
from algorithms.generalized.rational import plain
from algorithms.generalized.working import Working

T = TypeVar("T")


class Search(Working):
    """The search for optimal labels. It starts from labels that are feasible and safe.

    When it has been run, `mu`, `worthless` and `flow` hold its result.
    """

    def __init__(self, network: Network, params: Params, labels: Mapping[Node, Num]) -> None:
        super().__init__(network, labels)
        self.params = params
        self.n = len(labels)  # never updated by a contraction
        self.contracted: list[int] = []
        self.worthless: list[Node] = []
        self.flow: dict[int, Num] = {}
        self._stored: dict[Any, Any] = {}

    def __iter__(self) -> Events:
        raise NotImplementedError

    def shared(self, value: T, key: object = None) -> T:
        """An equal value that an earlier event holds, if there is one, so that a recording stays small."""
        if isinstance(value, tuple) and len(value) >= LONG:  # a recording packs it instead
            return value
        known: T = self._stored.setdefault(key or value, value)
        return known

    def has_demands(self) -> bool:
        """Whether some node but the sink still has a demand or a supply."""
        return any(self.b.values())

    def largest_excess(self) -> Num:
        """The largest e^μ."""
        return max(map(self.excess, self.others), default=0)

    def heaviest_arc(self) -> int | None:
        """The first arc with the largest f^μ."""
        return max(sorted(self.x), key=self.x.__getitem__, default=None)

    def arcs_along(self, path: Iterable[Node], reversible: Callable[[int], bool]) -> tuple[int, ...]:
        """Cancel flow where that is allowed, and otherwise go forwards."""
        arc = self.arc
        return self.shared(
            tuple(
                arc[w, v] if (w, v) in arc and reversible(arc[w, v]) else arc[v, w] for v, w in pairwise(path)
            )
        )

    def contract(self, i: int) -> Events:
        """The merged node is named after the sink if it has it, and otherwise after the arc's head."""
        yield Abundant(i, at="abundant")
        v, w = self.ends[i]
        nodes = (v, w) if v == self.t else (w, v)
        self.merge(*nodes)
        self.contracted.append(i)
        self._stored.clear()
        yield ContractArc(nodes, (self.network.arcs[i][:2],), i, at="contract")

    def finish(self, at: str = "optimal", worthless: Iterable[Node] = ()) -> Events:
        """Undo the contractions, and find an optimal flow on the tight arcs."""
        merged = tuple(sorted(worthless))
        self.worthless = [member for v in merged for member in self.members[v]]
        yield OptimalLabels(merged, at=at)
        for i in reversed(self.contracted):
            yield ExpandArc((), i, at="expand")
        self.mu = {v: mu / self.mu[self.t] for v, mu in self.mu.items()}
        self.members = {v: [v] for v in self.mu}
        self.relabel()
        x = self.tight_flow()
        self.flow = {i: plain(self.mu[self.ends[i][0]] * amount) for i, amount in x.items() if amount}
        yield FinalFlow(amounts(x), at="final")


def lowest(limits: Iterable[Limit]) -> tuple[Limit, ...]:
    """The first few candidates for α. Among equals, the one listed first leads."""
    kept: list[Limit] = []
    for alpha, what, index in nsmallest(LIMITS_KEPT, limits, key=itemgetter(0)):
        # Ties are common, and a recording is smaller if they share one number.
        kept.append((kept[-1][0] if kept and alpha == kept[-1][0] else plain(alpha), what, index))
    return tuple(kept)

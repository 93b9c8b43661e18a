"""The solver's lists of arcs by length. A step changes few arcs, so only their ends are listed again."""

from collections.abc import Iterator, Sequence

from algorithms.core.network import Node, Pair, Residual
from algorithms.core.numbers import Num
from algorithms.orlin.graphs import Digraph


class Lengths:
    """Each node's residual arcs, by length. Whoever changes r adds both ends of the arc to `stale`."""

    def __init__(self, r: Residual) -> None:
        self.r = r
        self.delta: Num = 0
        self.heads = [tuple(out) for out in r]
        self.stale: set[Node] = set()
        self.zero_from: list[list[Node]] = [[] for _ in r]  # in input order
        self.zero_into: list[list[Node]] = [[] for _ in r]  # by node number
        self.one_into: list[list[Node]] = [[] for _ in r]
        self._nearly_zero: dict[Node, list[Pair]] = {}

    def rescale(self, delta: Num) -> None:
        """A new δ can change every length."""
        self.delta = delta
        self.stale.update(range(len(self.r)))

    def refresh(self) -> None:
        """Bring the lists up to date with r."""
        r, near, large = self.r, 2 * self.delta, 3 * self.delta
        for v in self.stale:
            self.zero_from[v] = [w for w, room in r[v].items() if room >= large]
            self.zero_into[v] = sorted([w for w in r[v] if r[w][v] >= large])
            self.one_into[v] = [w for w in r[v] if 0 < r[w][v] < large]
            self._nearly_zero.pop(v, None)
            if pairs := [(v, w) for w, room in r[v].items() if near <= room < large <= r[w][v]]:
                self._nearly_zero[v] = pairs
        self.stale.clear()

    def nearly_zero(self) -> Iterator[Pair]:
        """The arcs with 2δ ≤ r < 3δ whose reverse has length 0."""
        return (pair for v in sorted(self._nearly_zero) for pair in self._nearly_zero[v])

    def level_graph(self, d: Sequence[int | None], special: Sequence[Pair]) -> Digraph:
        """The admissible arcs of length 0, special ones included. Each lies within one level."""

        def within_levels(lists: list[list[Node]]) -> list[list[Node]]:
            return [
                [] if k is None else [w for w in ends if d[w] == k] for k, ends in zip(d, lists, strict=True)
            ]

        graph = Digraph(0)
        graph.onward, graph.backward = within_levels(self.zero_from), within_levels(self.zero_into)
        for v, w in special:
            graph.add(v, w)
            graph.onward[v].sort(key=self.heads[v].index)
            graph.backward[w].sort()
        return graph

"""§8: sweeps of K-bit masks through the abundant arcs, in place of the closure."""

from collections import Counter
from collections.abc import Generator, Sequence

from algorithms.core.events import Event, Return
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import Events
from algorithms.orlin.compaction.abundance import Abundance, Contraction, Paths
from algorithms.orlin.compaction.events.induce import InduceFlow
from algorithms.orlin.compaction.events.sweep import (
    BACKWARD,
    FORWARD,
    BackwardMask,
    BackwardSearch,
    ForwardMask,
    ForwardSearch,
)
from algorithms.orlin.compaction.quantities import ABUNDANT_PSEUDO

Through = dict[Pair, int]  # F(i, j) where it is not empty, in the order of the sweep


class Sweeps(Abundance):
    """Finds and routes abundant paths K at a time, and keeps no closure."""

    def __init__(self, n: int, K: int) -> None:
        super().__init__(n)
        self.K = K

    def find_paths(self, nodes: Sequence[Node], merged: Contraction) -> Generator[Event, None, Paths]:
        paths: Paths = {}
        rep = merged.rep
        for first in range(0, len(nodes) if len(nodes) > 1 else 0, self.K):
            sources = tuple(nodes[first : first + self.K])
            through = yield from self.forward_search(sources, merged)
            for k, source in enumerate(sources):
                last = {rep[j]: (i, j) for (i, j), mask in through.items() if mask >> k & 1}
                for end in filter(last.__contains__, nodes):
                    path = [last[end]]
                    while rep[path[-1][0]] != source:
                        path.append(last[rep[path[-1][0]]])
                    paths[source, end] = tuple(reversed(path))
        return paths

    def forward_search(
        self, sources: tuple[Node, ...], merged: Contraction
    ) -> Generator[Event, None, Through]:
        """Bit k of F(j): source k reaches j. Bit k of F(i, j): it does so by that arc."""
        yield ForwardSearch(FORWARD, sources, at="forward")
        rep, through = merged.rep, {}
        F = {source: 1 << k for k, source in enumerate(sources)}
        for members in merged.groups:
            if here := F.get(members[0]):
                for i, j in [(v, w) for v in members for w in self.onward[v]]:
                    if mask := here & ~F.get(rep[j], 0):
                        through[i, j] = mask
                        F[rep[j]] = F.get(rep[j], 0) | here
                        yield ForwardMask(i, j, mask, at="forward-arc")
        yield Return(FORWARD, at="forward")
        return through

    def backward_search(self, flow: dict[Pair, Num], merged: Contraction) -> Events:
        """Route K independent pseudo-arcs at once. Bit k of B(i, j): the arc is on path k."""
        through = yield from self.forward_search(tuple(i for i, _ in flow), merged)
        yield BackwardSearch(BACKWARD, tuple(flow), at="backward")
        rep = merged.rep
        B = {end: 1 << k for k, (_, end) in enumerate(flow)}
        for (i, j), forward in reversed(through.items()):
            if mask := B.get(rep[j], 0) & forward:
                B[rep[i]] = B.get(rep[i], 0) | mask
                amount = sum(y for k, y in enumerate(flow.values()) if mask >> k & 1)
                yield BackwardMask(ABUNDANT_PSEUDO, ((i, j, amount),), (), mask, at="backward-arc")
        yield Return(BACKWARD, at="backward")

    def induce(self, flow: dict[Pair, Num], paths: Paths, merged: Contraction) -> Events:
        """The three stages: busy nodes by trees, then K independent arcs a sweep, then the rest singly."""
        flow = dict(flow)
        while flow and (busiest := Counter(v for ends in flow for v in ends).most_common(1)[0])[1] >= self.K:
            yield self.fan(busiest[0], flow)
        while len(batch := self.independent(flow)) == self.K:
            yield from self.backward_search({ends: flow.pop(ends) for ends in batch}, merged)
        yield from super().induce(flow, paths, merged)

    def fan(self, hub: Node, flow: dict[Pair, Num]) -> Event:
        """Take every pseudo-arc at `hub` out of `flow`, and route them on its in-tree and out-tree."""
        star = tuple(ends for ends in flow if hub in ends)
        surplus = {i if j == hub else j: flow.pop((i, j)) * (1 if j == hub else -1) for i, j in star}
        moves = self.route_on_trees(hub, surplus, range(len(self.onward)))
        return InduceFlow(ABUNDANT_PSEUDO, tuple(moves), star, at="induce-fan")

    def independent(self, flow: dict[Pair, Num]) -> list[Pair]:
        """Greedily, up to K pseudo-arcs with no node in common."""
        chosen: list[Pair] = []
        used: set[Node] = set()
        for ends in flow:
            if len(chosen) < self.K and used.isdisjoint(ends):
                chosen.append(ends)
                used.update(ends)
        return chosen

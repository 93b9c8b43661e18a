"""The flow that a phase finds, on its way from the compact network to the input's arcs."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.core.search import path_to, search
from algorithms.orlin.compaction.events.induce import CancelPhaseCycle, ShiftRoundCycle
from algorithms.orlin.graphs import Move


class PhaseFlow:
    """y[v][w] = −y[w][v], so opposite flows cancel as they are added."""

    def __init__(self, n: int) -> None:
        self.y: list[dict[Node, Num]] = [{} for _ in range(n)]

    def add(self, moves: Iterable[Move]) -> None:
        """Add these amounts to the flow."""
        y = self.y
        for v, w, amount in moves:
            y[v][w] = tidy(y[v].get(w, 0) + amount)
            y[w][v] = -y[v][w]

    def surplus(self, v: Node) -> Num:
        """Inflow minus outflow at v."""
        return -sum(self.y[v].values())

    def moves(self) -> tuple[Move, ...]:
        """The arcs that carry flow, with their amounts."""
        return tuple((v, w, x) for v, out in enumerate(self.y) for w, x in out.items() if x > 0)

    def cancel_cycles(self) -> Iterator[CancelPhaseCycle]:
        """Depth first: a node from which no flow goes on is on no cycle, and is never entered again."""
        y = self.y
        untried = [list(reversed(out)) for out in y]
        for root in range(len(y)):
            path = {root: None}  # ordered, with a quick test for membership
            while path:
                v = next(reversed(path))
                if not untried[v]:
                    path.popitem()
                elif y[v][w := untried[v][-1]] <= 0 or not untried[w]:
                    untried[v].pop()
                elif w not in path:
                    path[w] = None
                else:
                    nodes = list(path)
                    start = nodes.index(w)
                    cycle = (*nodes[start:], w)
                    amount = min(y[a][b] for a, b in pairwise(cycle))
                    self.add((b, a, amount) for a, b in pairwise(cycle))
                    yield CancelPhaseCycle(cycle, amount, at="cancel")
                    path = dict.fromkeys(nodes[: start + 1])


def flows_around_cycles(flow: dict[Pair, Num]) -> Iterator[ShiftRoundCycle]:
    """Appendix B.3: change `flow`, on abundant pseudo-arcs, until the arcs that it uses form a forest."""
    forest: dict[Node, list[Node]] = {v: [] for ends in flow for v in ends}
    for i, j in list(flow):
        reached = search([i], forest.__getitem__)
        if j in reached:
            cycle = (*path_to(j, reached), i)
            against = [(w, v) for v, w in pairwise(cycle) if (w, v) in flow]
            amount = min(flow[arc] for arc in against)
            for v, w in pairwise(cycle):
                if (v, w) in flow:
                    flow[v, w] += amount
            for v, w in against:
                flow[v, w] -= amount
                if not flow[v, w]:
                    del flow[v, w]
                    if (v, w) != (i, j):
                        forest[v].remove(w)
                        forest[w].remove(v)
            yield ShiftRoundCycle(cycle, amount, at="forest")
        if (i, j) in flow:
            forest[i].append(j)
            forest[j].append(i)

"""Ordinary flows on the tight arcs, where relabelled flow neither grows nor shrinks (survey §3.1)."""

from collections.abc import Collection, Mapping
from math import lcm

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.relabelled import demand, graph_of

Bounds = Mapping[Node, Num]  # on ∇x, for every node but the sink


class TightFlow:
    """A flow x on arcs without capacities, changed along shortest paths. Integer data stay integer."""

    def __init__(self, ends: Mapping[int, Pair], nodes: Collection[Node], t: Node) -> None:
        self.t, self.ends = t, ends
        self.x: dict[int, Num] = dict.fromkeys(ends, 0)
        self.net: dict[Node, Num] = dict.fromkeys(nodes, 0)
        self.touching: dict[Node, list[tuple[int, Node, int]]] = {v: [] for v in nodes}
        for i, (v, w) in ends.items():
            self.touching[v].append((i, w, 1))
            self.touching[w].append((i, v, -1))

    @classmethod
    def within(cls, state: State, nodes: Collection[Node] | None = None) -> "TightFlow":
        """The zero flow on the tight arcs among these nodes of the contracted graph, or among all."""
        graph, gain = graph_of(state), state.table("gain")
        inside = dict.fromkeys(graph.degree if nodes is None else nodes)
        ends = {i: (v, w) for i, (v, w) in graph.ends.items() if gain[i] == 1 and v in inside and w in inside}
        return cls(ends, inside, state.t)

    def start_from(self, x: Mapping[int, Num]) -> None:
        for i, amount in x.items():
            v, w = self.ends[i]
            self.x[i] += amount
            self.net[v] -= amount
            self.net[w] += amount

    def fill(self, lo: Bounds) -> tuple[Node, ...]:
        """Raise every ∇x to lo, from the sink or from nodes above theirs.

        Returns nothing, or a set that stays short although no tight arc enters it.
        """
        for v in lo:
            if stuck := self._level(v, lo, -1):
                return stuck
        return ()

    def drain(self, hi: Bounds) -> None:
        """Lower every ∇x toward hi, as far as paths lead to the sink or to nodes below theirs."""
        for v in hi:
            self._level(v, hi, 1)

    def _level(self, v: Node, bound: Bounds, sign: int) -> tuple[Node, ...]:
        """Send flow from v (sign 1) or to it (sign −1) until it meets its bound or no path is left."""
        x, net = self.x, self.net
        while (gap := sign * (net[v] - bound[v])) > 0:
            end, came = self._nearest(v, bound, sign)
            if end is None:
                return tuple(sorted(came))
            steps, w = [], end
            while w != v:
                i, w, change = came[w]
                steps.append((i, change))
            room = gap if end == self.t else sign * (bound[end] - net[end])
            amount = min(gap, room, *[x[i] for i, change in steps if change < 0])
            for i, change in steps:
                x[i] += change * amount
            net[v] -= sign * amount
            net[end] += sign * amount
        return ()

    def _nearest(
        self, start: Node, bound: Bounds, sign: int
    ) -> tuple[Node | None, dict[Node, tuple[int, Node, int]]]:
        came, queue = {start: (-1, start, 0)}, [start]
        for v in queue:
            for i, w, direction in self.touching[v]:
                if w not in came and (direction == sign or self.x[i] > 0):
                    came[w] = i, v, sign * direction
                    if w == self.t or sign * (bound[w] - self.net[w]) > 0:
                        return w, came
                    queue.append(w)
        return None, came


def demands(state: State, nodes: Collection[Node] | None = None) -> dict[Node, Num]:
    """b^μ on these nodes of the contracted graph, or on all, without the sink."""
    b = state.table("b")
    return {v: b[v] for v in graph_of(state).others if nodes is None or v in nodes}


def tight_flow(state: State, nodes: Collection[Node] | None = None) -> dict[int, Num]:
    """Meet the demands of these nodes along tight arcs, then send what is left toward the sink."""
    flow, b = TightFlow.within(state, nodes), demands(state, nodes)
    flow.fill(b)
    flow.drain(b)
    return flow.x


def unsafe_set(state: State) -> tuple[Node, ...]:
    """Nothing if μ is safe; else an inward-loose cut of positive demand (Lemma 5.1).

    It is judged on the uncontracted graph. A feasible fitting flow there is one on the contracted graph too.
    """
    network, mu = state.network, state.table("mu")
    wanted = [(v, demand(network, v), mu[v]) for v in sorted(mu) if v != state.t]
    if all(b.numerator <= 0 for _, b, _ in wanted):
        return ()
    # In a common unit b^μ is whole, and ints are many times faster than fractions.
    ratios = [(v, b.numerator * m.denominator, b.denominator * m.numerator) for v, b, m in wanted]
    unit = lcm(*[under for _, _, under in ratios])
    ends = {i: network.arcs[i][:2] for i, gain in state.table("gain").items() if gain == 1}
    return TightFlow(ends, mu, state.t).fill({v: over * (unit // under) for v, over, under in ratios})

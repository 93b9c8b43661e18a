"""Ordinary flows on the tight arcs, where relabelled flow neither grows nor shrinks (survey §3.1)."""

from collections.abc import Collection, Mapping

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num

Bounds = Mapping[Node, Num]  # on ∇x, for every node but the sink


class TightFlow:
    """A flow x on arcs without capacities, changed along shortest paths. Whole numbers stay whole."""

    def __init__(self, ends: Mapping[int, Pair], nodes: Collection[Node], t: Node) -> None:
        self.t, self.ends = t, ends
        self.x: dict[int, Num] = dict.fromkeys(ends, 0)
        self.net: dict[Node, Num] = dict.fromkeys(nodes, 0)
        self.touching: dict[Node, list[tuple[int, Node, int]]] = {v: [] for v in nodes}
        for i, (v, w) in ends.items():
            self.touching[v].append((i, w, 1))
            self.touching[w].append((i, v, -1))

    def start_from(self, x: Mapping[int, Num]) -> None:
        """Add this flow."""
        for i, amount in x.items():
            v, w = self.ends[i]
            self.x[i] += amount
            self.net[v] -= amount
            self.net[w] += amount

    def fill(self, lo: Bounds) -> tuple[Node, ...]:
        """Raise every ∇x to lo, from the sink or from nodes above theirs.

        Returns nothing if that succeeds, and otherwise a set that stays short and that no tight arc enters.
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
            assert amount > 0, "a path that was found must have room"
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

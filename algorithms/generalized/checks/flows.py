"""The checks' own flow computation, for the lemmas which say that some flow exists."""

from collections.abc import Mapping
from typing import NamedTuple

from algorithms.core.network import Node
from algorithms.core.numbers import Num


class Range(NamedTuple):
    """An arc of gain 1, with the least and the most that it may carry."""

    tail: Node
    head: Node
    least: Num = 0
    most: Num | None = None


class Balancing:
    """Changes a flow within its ranges until the excesses are as asked. The sink gives and takes freely."""

    def __init__(
        self, arcs: Mapping[int, Range], x: Mapping[int, Num], b: Mapping[Node, Num], t: Node
    ) -> None:
        self.arcs, self.t = arcs, t
        self.x = {i: x.get(i, 0) for i in arcs}
        self.excess = {v: -amount for v, amount in b.items()}
        self._touching: dict[Node, list[tuple[int, Node, int]]] = {v: [] for v in b}
        for i, (v, w, _, _) in arcs.items():
            self._touching[v].append((i, w, 1))
            self._touching[w].append((i, v, -1))
            if self.x[i]:
                self.excess[v] -= self.x[i]
                self.excess[w] += self.x[i]

    def remove_deficits(self) -> tuple[Node, ...]:
        """Returns nothing if that succeeds, and otherwise a set with a deficit that no more can enter."""
        return self._remove(-1)

    def remove_excesses(self) -> tuple[Node, ...]:
        """Returns nothing if that succeeds, and otherwise a set with an excess that no more can leave."""
        return self._remove(1)

    def _remove(self, sign: int) -> tuple[Node, ...]:
        excess = self.excess
        for v in excess:
            while v != self.t and excess[v].numerator * sign > 0:
                end, came = self._nearest(v, sign)
                if end is None:
                    return tuple(sorted(came))
                steps, w = [], end
                while w != v:
                    i, w, change = came[w]
                    steps.append((i, change))
                rooms = [self._room(i, change) for i, change in steps]
                rooms.append(None if end == self.t else -sign * excess[end])
                amount = min([sign * excess[v], *(room for room in rooms if room is not None)])
                for i, change in steps:
                    self.x[i] += change * amount
                excess[v] -= sign * amount
                excess[end] += sign * amount
        return ()

    def _room(self, i: int, change: int) -> Num | None:
        _, _, least, most = self.arcs[i]
        if change < 0:
            return self.x[i] - least
        return None if most is None else most - self.x[i]

    def _nearest(self, start: Node, sign: int) -> tuple[Node | None, dict[Node, tuple[int, Node, int]]]:
        came, queue = {start: (-1, start, 0)}, [start]
        for v in queue:
            for i, w, direction in self._touching[v]:
                change = sign * direction
                if w not in came and self.x[i] != (self.arcs[i].most if change > 0 else self.arcs[i].least):
                    came[w] = i, v, change
                    if w == self.t or self.excess[w].numerator * sign < 0:
                        return w, came
                    queue.append(w)
        return None, came

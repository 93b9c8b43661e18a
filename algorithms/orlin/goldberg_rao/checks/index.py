"""The checks' own lists of arcs by length, made from the replayed residual capacities.

They are a cache: each use compares the capacities with those last seen, and moves the arcs that differ.
"""

from itertools import compress, count
from operator import ne

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.goldberg_rao.quantities import ROOMS


class ArcIndex:
    """The residual arcs of one network shape, for one δ."""

    def __init__(self, state: State) -> None:
        self.shape, self.delta = state.shape, state.delta or 0
        self.ends = {slot: (v, w) for v, slots in enumerate(state.shape.slot) for w, slot in slots.items()}
        self.rooms: tuple[Num, ...] = (0,) * len(self.ends)
        self.zero_from: list[set[Node]] = [set() for _ in range(state.n)]  # r ≥ 3δ
        self.zero_into: list[set[Node]] = [set() for _ in range(state.n)]
        self.one_into: list[set[Node]] = [set() for _ in range(state.n)]  # 0 < r < 3δ
        self.nearly_zero: set[Pair] = set()  # 2δ ≤ r < 3δ

    def update(self, rooms: tuple[Num, ...]) -> None:
        """Move the arcs whose room has changed."""
        near, large = 2 * self.delta, 3 * self.delta
        for slot in () if rooms is self.rooms else compress(count(), map(ne, rooms, self.rooms)):
            (v, w), room = self.ends[slot], rooms[slot]
            self.zero_from[v].discard(w)
            self.zero_into[w].discard(v)
            self.one_into[w].discard(v)
            self.nearly_zero.discard((v, w))
            if room >= large:
                self.zero_from[v].add(w)
                self.zero_into[w].add(v)
            elif room > 0:
                self.one_into[w].add(v)
                if room >= near:
                    self.nearly_zero.add((v, w))
        self.rooms = rooms


_indexes: dict[int, ArcIndex] = {}  # by the identity of the shape, which each index keeps alive


def arcs_by_length(state: State) -> ArcIndex:
    """The arcs as they were when this step's distances were computed."""
    index = _indexes.get(id(state.shape))
    if index is None or index.delta != state.delta:
        if len(_indexes) > 3:
            _indexes.clear()
        index = _indexes[id(state.shape)] = ArcIndex(state)
    index.update(ROOMS.of(state))
    return index


def forget(state: State) -> None:
    """Free the lists of a run that has ended."""
    _indexes.pop(id(state.shape), None)

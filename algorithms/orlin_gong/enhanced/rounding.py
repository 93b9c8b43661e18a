"""Not in the paper: make the final flow as whole as the capacities are."""

from collections.abc import Iterator
from itertools import pairwise

from algorithms.core.network import Node
from algorithms.core.numbers import Num, tidy
from algorithms.orlin_gong.preflow import ScalingPreflow


def fractional_cycles(preflow: ScalingPreflow) -> Iterator[tuple[tuple[Node, ...], Num]]:
    """Each cycle of fractional arcs, directions ignored, and the amount that makes one of them whole.

    The value is whole, so no node has exactly one fractional arc, and a walk along them must close.
    """
    r, unit = preflow.r, preflow.unit

    def onward(v: Node, back: Node | None) -> Node | None:
        return next((w for w in r[v] if w != back and r[v][w] % unit), None)

    for start in range(preflow.n):
        while onward(start, None) is not None:
            place: dict[Node, int] = {}
            v: Node | None = start
            back = None
            while v is not None and v not in place:
                place[v] = len(place)
                v, back = onward(v, back), v
            if v is None:
                return  # the value is not whole: the run is wrong, and its certificate will say so
            cycle = (*list(place)[place[v] :], v)
            amount = tidy(min(r[i][j] % unit for i, j in pairwise(cycle)))
            for i, j in pairwise(cycle):
                preflow.send(i, j, amount)
            yield cycle, preflow.real(amount)

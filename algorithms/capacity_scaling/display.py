"""The marks of capacity scaling."""

from algorithms.augmenting.display import PathDisplay
from algorithms.capacity_scaling.quantities import is_wide
from algorithms.core.display import FLOWING, SATURATED
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Mark

WIDE = Mark("wide: room for Δ", "admissible", stroke="dashed")


class ScalingDisplay(PathDisplay):
    arc_marks = (WIDE, FLOWING, SATURATED)
    node_marks = ()
    scaled_units = "multiples of Δ"

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        return (WIDE, False) if x < u and is_wide(state, v, w) else super().arc_mark(state, i, x, u)

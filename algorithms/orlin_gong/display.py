"""What LMES and Enhanced LMES both show on screen."""

from algorithms.core.display import ADMISSIBLE, EMPTY, FLOWING, Display
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, Tick
from algorithms.orlin_gong.quantities import is_scaling

LARGE = Mark("large excess", "active", "●")
MEDIUM = Mark("medium excess", "active", "○")


def excess_levels(state: State) -> list[Tick]:
    """The levels against which the Heights panel draws each excess."""
    if not state.delta:
        return []
    k = state.params["k"]
    levels = [Tick("Δ", state.delta), Tick("Δ/2", divide(state.delta, 2))]
    return levels if k == 2 else [*levels, Tick("Δ/k", divide(state.delta, k))]


def excess_mark(state: State, excess: Num) -> Mark | None:
    """Large, medium or neither."""
    if not state.delta or excess * state.params["k"] < state.delta:
        return None
    return LARGE if 2 * excess >= state.delta else MEDIUM


def why_excess(state: State, symbol: str, excess: Num) -> str:
    """Large, medium or neither, with the inequality."""
    delta, shown = state.delta or 0, f"{symbol} = {state.show(excess)}"
    half, K = f"Δ/2 = {state.show(divide(delta, 2))}", f"Δ/k = {state.show(divide(delta, state.params['k']))}"
    mark = excess_mark(state, excess)
    if mark is None:
        return f"neither large nor medium: {shown} < {K}"
    return f"large: {shown} ≥ {half}" if mark is LARGE else f"medium: {K} ≤ {shown} < {half}"


class ScalingDisplay(Display):
    scaled_units = "multiples of Δ"
    label_words = (*Display.label_words, ("3 added", "on an added arc"))

    def status(self, state: State) -> list[Fact]:
        *scale, value = super().status(state)
        phase = [Fact("phase", state.counts["phase"])] if "phase" in state.counts else []
        return [*scale, *phase, value]

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        """Once scaling has ended nothing is pushed, so no arc is marked as admissible."""
        mark, backward = super().arc_mark(state, i, x, u)
        if mark is ADMISSIBLE and not is_scaling(state):
            return FLOWING if x else EMPTY, False
        return mark, backward

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        """An added arc never fills up, so its label gives only the flow."""
        look = super().arc(state, i, lens)
        if i < len(state.network.arcs) or lens.residual:
            return look
        return look._replace(text=f"{self.number(state, state.flow(i), lens)} added")

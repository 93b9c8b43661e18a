"""The event of §6."""

from collections.abc import Iterable

from algorithms.ahuja_orlin_tarjan.preflow.quantities import HOLDBACK
from algorithms.ahuja_orlin_tarjan.scaling.quantities import CAPACITY_BOUND, largest_capacity
from algorithms.ahuja_orlin_tarjan.semilog.quantities import (
    FIRST_RESIDUALS,
    STEP,
    least_holdback,
    problem_count,
    round_up,
)
from algorithms.core.events import Send, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.core.state import State
from algorithms.core.variables import DELTA, PROGRESS


@event("refine")
class Refine(Send):
    """A problem begins: capacities are rounded up to multiples of `step`, and `moves` undo any overflow."""

    step: Num

    def apply(self, state: State) -> None:
        if not STEP.is_set(state):
            CAPACITY_BOUND.set(state, largest_capacity(state))
        _round_capacities(state, self.step)
        STEP.set(state, self.step)
        PROGRESS.set(state, self.step)
        HOLDBACK.set(state, round_up(least_holdback(state), self.step))
        DELTA.set(state, None)
        Send.apply(self, state)
        FIRST_RESIDUALS.set(state, tuple(state.residuals))

    def title(self, state: State) -> str:
        return f"new problem, δ = {state.show(self.step)}"

    def explain(self, state: State) -> str:
        problem = f"Problem {state.counts['refine']} of {problem_count(state)}"
        if self.step == state.network.unit:
            text = f"{problem} has the true capacities."
        else:
            text = f"{problem} rounds the capacities up to multiples of δ = {state.show(self.step)}."
        if not self.moves:
            return text
        taken = ", ".join(f"{state.show(x)} on {state.path(w, v)}" for v, w, x in self.moves[:3])
        more = f" and some on {len(self.moves) - 3} more arcs" if len(self.moves) > 3 else ""
        return f"{text} Flow that no longer fits is taken back: {taken}{more}."

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return range(state.n)

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return state.pairs()


def _round_capacities(state: State, step: Num) -> None:
    """Parallel arcs are rounded as one, and the last of them takes the difference."""
    shape, true = state.shape, state.network.capacities
    sizes, arcs, r = list(shape.capacities), list(shape.arcs), list(state.residuals)
    for slot, bundle in enumerate(shape.bundles):
        if bundle and (last := bundle[-1]) < len(true):
            total = sum(true[i] for i in bundle)
            sizes[last] = tidy(true[last] + round_up(total, step) - total)
            r[slot] += sizes[last] - shape.capacities[last]
            if arcs[last].capacity not in (None, sizes[last]):
                arcs[last] = arcs[last]._replace(capacity=sizes[last])
    state.assign("shape", shape._replace(arcs=tuple(arcs), capacities=tuple(sizes)))
    state.assign("residuals", r)

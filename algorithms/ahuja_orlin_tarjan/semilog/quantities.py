"""The quantities of §6, read from the replayed state."""

from algorithms.ahuja_orlin_tarjan.preflow.quantities import active_nodes, available
from algorithms.ahuja_orlin_tarjan.scaling.quantities import scaling_bound
from algorithms.core.network import Node
from algorithms.core.numbers import Num, tidy
from algorithms.core.state import State
from algorithms.core.variables import Variable

STEP = Variable[Num]("step")  # δ, of which the present capacities are multiples
FIRST_RESIDUALS = Variable[tuple[Num, ...]]("first residuals")  # when the present problem began
LARGEST_PUSH = Variable[Num]("largest push")  # so far, in units of its problem's δ


def base(state: State) -> int:
    """N: the number of nodes, rounded up to a power of two."""
    return 1 << (state.n - 1).bit_length()


def round_up(x: Num, step: Num) -> Num:
    """The least multiple of `step` that is at least x."""
    return tidy(-(-x // step) * step)


def least_holdback(state: State) -> Num:
    """N(δ − 1), the amount that constraint (5) names."""
    return base(state) * (STEP.of(state) - state.network.unit)


def problem_count(state: State) -> int:
    """⌈log_N U⌉, and at least 1."""
    bits = (scaling_bound(state) - 1).bit_length()
    return max(1, -(-bits // (base(state).bit_length() - 1)))


def fullest(state: State) -> Node | None:
    """An active node with the most available excess."""
    return max(active_nodes(state), key=lambda v: available(state, v), default=None)


def inflow(state: State, v: Node) -> Num:
    """The flow on the arcs that carry any into v."""
    return sum(max(0, state.r(v, w) - state.u(v, w)) for w in state.neighbours(v))


def phase_bound(state: State) -> int:
    """log N + 2 phases for each problem, and 2 log N + 3 for the last."""
    log_N = base(state).bit_length() - 1
    return (problem_count(state) - 1) * (log_N + 2) + 2 * log_N + 3

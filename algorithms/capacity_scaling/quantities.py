"""The quantities of capacity scaling, read from the replayed state."""

from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.variables import Variable

EARLIER_PATHS = Variable[int]("earlier paths")  # how many augmentations came before this phase


def paths_this_phase(state: State) -> int:
    return state.counts.get("augment", 0) - EARLIER_PATHS.get(state, 0)


def largest_capacity(state: State) -> Num:
    """U, with parallel arcs added up."""
    return max((state.u(v, w) for v, w in state.pairs()), default=0)


def phase_count(state: State) -> int:
    """⌊log₂ U⌋ + 1, with U counted in units."""
    return int(divide(largest_capacity(state), state.network.unit)).bit_length()


def is_wide(state: State, v: Node, w: Node) -> bool:
    return state.delta is not None and state.r(v, w) >= state.delta

"""The quantities of LMES and Enhanced LMES, read from the replayed state."""

from collections.abc import Callable

from algorithms.core.events import Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable

SETTLED_VALUE = Variable[Num]("settled")  # the flow value when every excess became 0
MOVED = Variable[Num]("moved")  # the flow that this phase has moved
LARGE_PUSHES = Variable[int]("large_pushes")  # in this phase
ELL = Variable[int]("ell")  # ℓ, the lowest label from which this phase has made a medium push
MEDIUM_PUSH_IN = StateTable[Node, int | None]("medium_push_in")  # the phase of the node's latest medium push

RANK = StateTable[Node, int]("rank")  # of each large or medium node; the least is selected next
RANK_COUNT = StateTable[int, int]("rank_count")  # how many nodes have each rank

Spare = Callable[[State, Node], Num]  # the excess that makes a node large or medium: e or ê

# The lines of Enhanced-LMES-Push whose pushes are neither large nor medium (Lemma 11.3).
_ALIGNING = ("push-07", "push-08")


def widest_arc(state: State) -> Num:
    """U: the largest capacity from one node to another, not counting arcs into s or out of t."""
    return max((state.u(v, w) for v, w in state.pairs() if w != state.s and v != state.t), default=0)


def inner_nodes(state: State) -> list[Node]:
    """The nodes of the contracted network, without the terminals."""
    return [v for v in state.nodes() if not state.is_terminal(v)]


def is_scaling(state: State, event: object = None) -> bool:
    """Whether some excess may still be left to move."""
    return not SETTLED_VALUE.is_set(state)


def push_size(state: State, push: Push) -> str:
    """Whether the push just made was saturating, aligning, large or medium."""
    if state.r(push.source, push.target) == 0:
        return "saturating"
    if push.at in _ALIGNING or state.delta is None:
        return "aligning"
    x, delta = push.amount, state.delta
    return "large" if 2 * x.numerator * delta.denominator >= delta.numerator * x.denominator else "medium"


def ell(state: State) -> int:
    """ℓ: the lowest label from which this phase has made a medium push."""
    return ELL.get(state, state.n + 1)


def label_potential(state: State, excess: Callable[[Node], Num]) -> Num | None:
    """Φ1, or Φ3 if the excess leaves out reserves."""
    if not state.delta:
        return None
    return divide(sum(excess(v) * state.d(v) for v in inner_nodes(state)), state.delta)


def medium_potential(state: State, excess: Callable[[Node], Num]) -> Num | None:
    """Φ2, or Φ4 if the excess leaves out reserves."""
    if not state.delta:
        return None
    low, phase, pushed = ell(state), state.counts.get("phase", 0), MEDIUM_PUSH_IN.of(state)
    P = [v for v in inner_nodes(state) if state.d(v) > low or (state.d(v) == low and pushed.get(v) == phase)]
    return divide(sum(excess(v) * (state.d(v) - low + 1) for v in P), state.delta)


def moved(state: State) -> Num:
    """The flow that this phase has moved, in multiples of Δ."""
    return divide(MOVED.get(state, 0), state.delta or 1)


def in_phase(state: State, event: object = None) -> bool:
    """A phase has begun, and Δ is still that phase's."""
    return "phase" in state.counts and state.event is not None and state.event.kind != "delta_jump"


def large_pushes(state: State) -> int:
    """How many large pushes this phase has made."""
    return LARGE_PUSHES.get(state, 0)

"""The quantities of Goldberg-Rao, read from the replayed state."""

from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable

CUT = Variable[frozenset[Node]]("cut")  # the source side of the cut that gives F
FLOW_BOUND = Variable[Num]("F")  # F
TARGET = Variable[Num]("target")  # the run stops when F is at most this
LAMBDA = Variable[int]("Lambda")  # Λ, worked out from the network and not taken from the algorithm
ROUNDS = StateTable[int, "Round"]("rounds")  # by number
# The cut and the target that a caller wants this run to start from.
ASKED = Variable[tuple[frozenset[Node], Num]]("asked")
ROOMS = Variable[tuple[Num, ...]]("rooms")  # state.residuals as it was when the distances were computed
SPECIAL_ARCS = Variable[frozenset[Pair]]("special")
SENT = Variable[Num]("sent")  # in this step
BLOCKED = Variable[bool]("blocked")  # whether the latest step ended with a blocking flow
VALUE = Variable[Num]("value")  # of all finished steps together


class Round(NamedTuple):
    """F and δ of one round, and its steps so far."""

    bound: Num
    delta: Num
    full: int = 0  # steps that sent δ
    blocking: int = 0


def this_round(state: State) -> Round:
    """The round under way."""
    return ROUNDS.of(state).get(state.counts.get("phase", 0), Round(0, 0))


def derive_lambda(state: State) -> int:
    """Λ by its definition: the least k ≥ 1 with k³ ≥ n² or k² ≥ m, where m counts both directions."""
    m = sum(state.r(v, w) + state.r(w, v) > 0 for v, w in state.pairs())
    return next(k for k in range(1, state.n + 1) if k**3 >= state.n**2 or k**2 >= m)


def room_at_start(state: State, v: Node, w: Node) -> Num:
    """r(v,w) when this step's distances were computed."""
    slot, rooms = state.shape.slot[v].get(w), ROOMS.get(state, ())
    return 0 if slot is None or slot >= len(rooms) else rooms[slot]


def length(state: State, v: Node, w: Node) -> int:
    """The arc's length, 0 or 1, as fixed for this step."""
    roomy = room_at_start(state, v, w) >= 3 * (state.delta or 1)
    return 0 if roomy or (v, w) in SPECIAL_ARCS.get(state, ()) else 1


def is_admissible(state: State, v: Node, w: Node) -> bool:
    """Whether v→w has room and lies on a shortest path to t."""
    above, below = state.label[v], state.label[w]
    if above is None or below is None or not 0 <= above - below <= 1:
        return False
    return state.r(v, w) > 0 and above == below + length(state, v, w)


def canonical_side(state: State, k: int) -> list[Node]:
    """The source side of canonical cut k: the nodes at distance k or more."""
    return [v for v, d in enumerate(state.label) if d is None or d >= k]


def canonical_cuts(state: State) -> list[Num]:
    """The room of canonical cuts 1 to d(s), when this step's distances were computed."""
    d, rooms = state.label, ROOMS.get(state, ())
    cuts: list[Num] = [0] * (d[state.network.terminals[0]] or 0)
    for k, slots in zip(d, state.shape.slot, strict=True) if cuts and rooms else ():
        if k and k <= len(cuts):
            cuts[k - 1] += sum([rooms[slot] for w, slot in slots.items() if d[w] == k - 1])
    return cuts


def most_full_steps(state: State) -> int:
    """Λ, or 0 before the run has chosen it."""
    return LAMBDA.get(state, 0)

"""The quantities of the scaling algorithms, read from the replayed state."""

from collections.abc import Collection

from algorithms.ahuja_orlin_tarjan.preflow.quantities import HOLDBACK, active_nodes, arc_count, available
from algorithms.ahuja_orlin_tarjan.scaling.bounds import ceil_log
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable

CAPACITY_BOUND = Variable[int]("U")  # U, in units
UNIT = Variable[Num]("unit")  # every capacity is a whole multiple of it
STACK = Variable[tuple[Node, ...]]("stack")  # S, bottom first
CURRENT_ARC = StateTable[Node, Node]("current arc")  # the head of each node's current arc
LOWEST_START = Variable[int]("lowest start")  # the lowest label at which a stack began in this phase
EMPTIED_IN = StateTable[Node, int | None]("emptied in")  # the phase of the node's latest emptying push
WAVE_LIST = Variable[tuple[Node, ...]]("L")  # L, the nodes in the order that the wave visits them
WAVE_NODE = Variable[Node | None]("crest")  # the node that the wave has reached
WAVE_POSITION = Variable[int]("passed")  # how many nodes of L lie above that node
WAVE_PHASE = Variable[int | None]("wave phase")  # the phase of the latest wave
RELABELLED_IN = StateTable[Node, int]("relabelled in")  # the wave of the node's latest relabel
PARENT = StateTable[Node, Node]("parent")  # in the dynamic trees
SUBTREE_SIZE = StateTable[Node, int]("subtree")  # a node that is not listed has size 1
# Tree arcs that the latest push or relabel may have spoilt.
SUSPECT_ARCS = Variable[tuple[Pair, ...]]("suspect")
EMPTIED_BY = Variable[Pair | None]("emptied by")  # the arc of a push that has just emptied its tail
MISSING_FLOW = Variable[Num]("missing flow")  # U2 − U1 of §7


def largest_capacity(state: State) -> int:
    """U, in units, worked out from the network."""
    largest = max((state.u(v, w) for v, w in state.pairs()), default=0)
    return max(1, largest // state.network.unit)


def room_out_of(state: State, side: Collection[Node]) -> Num:
    """The residual capacity of a cut."""
    return sum(state.r(v, w) for v in side for w in state.neighbours(v) if w not in side)


def to_root(state: State, v: Node) -> tuple[Node, ...]:
    """v and its ancestors. Without a forest, v alone."""
    parent = PARENT.of(state)
    if v not in parent:
        return (v,)
    path = [v]
    while path[-1] in parent and len(path) <= state.n:  # a wrong run may have linked a cycle
        path.append(parent[path[-1]])
    return tuple(path)


def stack(state: State) -> tuple[Node, ...]:
    """S, bottom first."""
    return STACK.get(state, ())


def current_head(state: State, v: Node) -> Node | None:
    """The head of v's current arc."""
    w = CURRENT_ARC.of(state).get(v)
    return next(state.neighbours(v), None) if w is None else w


def total_excess(state: State) -> Num:
    """What all the active nodes have to push."""
    if HOLDBACK.get(state):
        return sum(available(state, v) for v in active_nodes(state))
    return -state.excess[state.network.terminals[0]] - state.excess[state.t]


def wave_threshold(state: State) -> Num:
    """nΔ/l."""
    return divide(state.n * (state.delta or 0), state.params["l"])


def relabelled_in_wave(state: State, v: Node) -> bool:
    """Whether v has been relabelled during the latest wave."""
    return bool(RELABELLED_IN.of(state).get(v) == state.counts.get("wave", 0))


def wave_position(state: State, v: Node) -> int:
    """Where in L the nodes of v's label begin."""
    L, i = WAVE_LIST.of(state), WAVE_POSITION.of(state)
    while i < len(L) and (relabelled_in_wave(state, L[i]) or state.d(L[i]) > state.d(v)):
        i += 1
    return i


def tree_size(state: State, v: Node) -> int:
    """How many nodes the tree that holds v has."""
    return int(SUBTREE_SIZE.of(state).get(to_root(state, v)[-1], 1))


def phi(state: State) -> Num | None:
    """The potential Φ of Lemma 3.1."""
    if state.delta is None:
        return None
    return divide(sum(available(state, v) * state.d(v) for v in active_nodes(state)), state.delta)


def phi_2(state: State) -> Num | None:
    """The potential Φ2 of Lemma 3.2."""
    if state.delta is None:
        return None
    l, emptied = LOWEST_START.get(state, 2 * state.n), EMPTIED_IN.of(state)
    P = (
        v
        for v in active_nodes(state)
        if state.d(v) > l or (state.d(v) == l and emptied.get(v) == state.counts["phase"])
    )
    return divide(sum(state.excess[v] * (state.d(v) - l + 1) for v in P), state.delta)


def scaling_bound(state: State) -> int:
    """The U or U* that scaling starts from, and the network's own U until a step has named it."""
    return CAPACITY_BOUND.get(state) or largest_capacity(state)


def phase_bound(state: State) -> int:
    """⌈log_k U + 1⌉."""
    return ceil_log(scaling_bound(state), state.params.get("k", 2)) + 1


def wave_bound(state: State) -> Num:
    """Lemma 4.2's argument, with fewer than 2n² relabels in all."""
    return min(2 * state.n * state.params["l"] + phase_bound(state), 2 * state.n**2)


def phi_drop_bound(state: State) -> Num:
    """How far Φ can fall in a run with waves (Lemma 4.1).

    It starts below 2n², relabels add less than 2n², and each later phase begins with less than 4n²/l.
    """
    return 4 * state.n**2 * (1 + divide(phase_bound(state) - 1, state.params["l"]))


def wave_push_bound(state: State) -> int:
    """Lemma 4.1. Big pushes and little pushes from large excess each cost Φ a half; a wave adds n more."""
    return int(4 * phi_drop_bound(state)) + state.n * state.counts.get("wave", 0)


def cut_bound(state: State) -> int:
    """Lemma 5.1. An arc is filled at most n times, and its head is relabelled fewer than 2n times."""
    return 3 * state.n * arc_count(state)


def tree_push_bound(state: State) -> int:
    """Lemma 5.3, with the charges of its proof added up.

    A link is charged 3 times, a cut 5 times and a saturating push once, which with the n first activations
    is at most 29nm. Four kinds of charge each cost Φ a half, and a wave's large trees take 4n/z.
    """
    per_wave = divide(4 * state.n, state.params["z"]) * state.counts.get("wave", 0)
    return 29 * state.n * arc_count(state) + int(8 * phi_drop_bound(state) + per_wave)

"""What the replayed state says about an improvement phase. Checks, explanations and panels read it here."""

from typing import TYPE_CHECKING, NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, log2, magnitude
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable

if TYPE_CHECKING:
    from algorithms.core.events import Event
    from algorithms.orlin.compaction.events.compact import CompactNetwork, TransferCapacity
    from algorithms.orlin.compaction.forest import TreeArc, Use

ORIGINAL, ABUNDANT_PSEUDO, TRANSFERRED = "A1", "A2", "A3"  # the kinds of arc in a compact network

ARC_COUNT = Variable[int]("m")  # m, worked out from the network and not taken from the algorithm
CUT = Variable[frozenset[Node]]("cut")  # S, the source side of the cut that gives Δ
PHASES = StateTable[int, "PhaseRecord"]("phases")  # by number
ABUNDANT_SINCE = StateTable[Pair, int]("abundant")  # the phase in which the arc became abundant
CLOSURE = StateTable[Node, int]("closure")  # a bit for each node that it reaches on abundant arcs
PHASE_REP = Variable[tuple[Node, ...]]("phase rep")  # state.rep after this phase's contractions
STANDINGS = Variable[dict[Node, "Standing"]]("standings")
CRITICAL_NODES = Variable[frozenset[Node]]("critical")
COMPACTIBLE_NODES = Variable[frozenset[Node]]("compactible")
TRANSFERS: "Variable[tuple[TransferCapacity, ...]]" = Variable("transfers")  # of this phase
TRANSFERRED_CAPACITY = StateTable[Pair, Num]("transferred")  # what the transfers took from each arc
LOST = Variable[Num]("lost")  # the capacity that this phase's transfers lost
COMPACT: "Variable[CompactNetwork]" = Variable("compact")
COMPACT_INDEX = Variable[dict[Node, int]]("compact index")  # each node's number in the compact network
SOLVED = Variable[tuple[Num, tuple[Node, ...]]]("solved")  # the value and the cut that the subroutine found
INDUCED = StateTable[Pair, Num]("induced")  # this phase's net flow, before it is applied
MAPPED = StateTable[Pair, Num]("mapped")  # how much of each A3 arc's flow is back on its paths
ROUTED_ARCS = StateTable[Pair, bool]("routed arcs")  # the abundant pseudo-arcs that are mapped back
ROUTED = Variable[int]("routed")  # how many abundant pseudo-arcs have had their flow routed
APPLIED = Variable[bool]("applied")  # whether the induced flow has been added to x
SWEEP_SOURCES = Variable[tuple[Node, ...]]("sweep")
FORWARD_MASKS = StateTable[Node, int]("F")  # F of §8
BACKWARD_MASKS = StateTable[Node, int]("B")  # B of §8
MEDIUM_SINCE = Variable[dict[Pair, int]]("medium since")  # the phase in which each medium arc became so
# By phase: each special node and its size.
SPECIAL_NODES = StateTable[int, tuple[tuple[Node, int], ...]]("special")
ARC_KINDS = Variable[tuple[str, ...]]("kinds")  # of a compact network: A1, A2 or A3
ARC_ROUTES = Variable[tuple[str, ...]]("routes")  # of a compact network: what each arc stands for
NODE_NAMES = Variable[tuple[str, ...]]("names")  # of a compact network: what each node stands for
TREE: "StateTable[Node, TreeArc]" = StateTable("tree")  # the arc to the node's parent
TREE_USE: "Variable[Use]" = Variable("tree use")
OPERATIONS: "StateTable[int, Event]" = StateTable("operations")  # this phase's OpList, counted from 0
REPLAYED = Variable[int]("replayed")  # how many of them have been replayed
TREE_STEPS = Variable[int]("tree steps")  # links and cuts of the transfer and the replay, in this phase


class PhaseRecord(NamedTuple):
    """The figures of one phase, filled in as they become known."""

    delta: Num
    C: int | None = None  # Δ-critical nodes
    case: int | None = None
    gamma: Num | None = None
    size: int | None = None  # Γ-critical nodes


class Standing(NamedTuple):
    """What decides whether a node is critical."""

    imbalance: Num = 0  # r̂_out − r̂_in of §5
    weight: Num = 0  # of its heaviest pair that is abundant in neither direction
    pair: Pair | None = None


def derive_arc_count(state: State) -> int:
    """m as §2 counts it: inner arcs with their reverses, s→v and v→t at every inner node, and s→t."""
    s, t = state.network.terminals
    inner = {frozenset((v, w)) for v, w, u, _ in state.network.arcs if u != 0 and v != w}
    return 2 * sum(pair.isdisjoint((s, t)) for pair in inner) + 2 * (state.n - 2) + (state.u(s, t) > 0)


def requested_case(state: State) -> int:
    """The case that the parameter `case` forces on this phase, or 0."""
    cases = state.params["case"].replace("auto", "0").split(",")
    return int(cases[: state.counts["phase"]][-1])


def is_few(C: int, m: int) -> bool:
    """Whether C critical nodes are few enough for case 3."""
    return C == 2 or m > C**3


def this_phase(state: State) -> PhaseRecord:
    """The phase under way."""
    return PHASES.of(state).get(state.counts.get("phase", 0), PhaseRecord(0))


def gamma(state: State) -> Num:
    """Γ, which is Δ until a case is chosen."""
    record = this_phase(state)
    return record.gamma or record.delta


def arc_count(state: State) -> int:
    """m, or 0 before the run has begun."""
    return ARC_COUNT.get(state, 0)


def is_abundant(state: State, v: Node, w: Node) -> bool:
    """Whether v→w has been marked abundant."""
    return (v, w) in ABUNDANT_SINCE.of(state)


def weight(state: State, v: Node, w: Node) -> Num:
    """The room of v→w and of its reverse together, which no flow changes."""
    return state.r(v, w) + state.r(w, v)


def is_medium(state: State, weighing: Num, scale: Num) -> bool:
    """Whether a pair of this weight is too large to be small, with Γ = scale."""
    return 64 * arc_count(state) ** 3 * weighing >= scale


def arc_class(state: State, v: Node, w: Node) -> str:
    """`abundant`, `anti-abundant`, `medium` or `small`."""
    if is_abundant(state, v, w):
        return "abundant"
    if is_abundant(state, w, v):
        return "anti-abundant"
    return "medium" if is_medium(state, weight(state, v, w), gamma(state)) else "small"


def standing(state: State, node: Node) -> Standing:
    """The imbalance of a node, and its heaviest pair that is abundant neither way."""
    imbalance: Num = 0
    heaviest: Num = 0
    pair, abundant, r = None, ABUNDANT_SINCE.of(state), state.residuals
    for v in state.members(node):
        for w, slot in state.shape.slot[v].items():
            if state.rep[w] == node:
                continue
            if (w, v) in abundant:
                imbalance += r[slot]
            elif (v, w) in abundant:
                imbalance -= r[slot ^ 1]
            elif r[slot] + r[slot ^ 1] > heaviest:
                heaviest, pair = r[slot] + r[slot ^ 1], (v, w) if state.shape.bundles[slot] else (w, v)
    return Standing(imbalance, heaviest, pair)


def cause(state: State, node: Node, scale: Num) -> str:
    """What makes the node critical with Γ = scale: `terminal`, `medium` or `imbalance`; "" if nothing."""
    found: Standing = STANDINGS.of(state)[node]
    if node in (state.s, state.t):
        return "terminal"
    if is_medium(state, found.weight, scale):
        return "medium"
    return "imbalance" if 16 * arc_count(state) ** 2 * magnitude(found.imbalance) > scale else ""


def pending(state: State, v: Node, w: Node) -> Num:
    """This phase's net flow from v to w. It stays readable after r is updated, until the next phase."""
    return INDUCED.of(state).get((v, w), 0)


def is_left_out(state: State, v: Node) -> bool:
    """Whether v is, or lies in, a compactible node of this phase."""
    return v in COMPACTIBLE_NODES.get(state, ())


def gives_capacity(state: State, v: Node, w: Node) -> bool:
    """Whether v→w is in H: anti-abundant, with room, and at a compactible node."""
    at_compactible = is_left_out(state, v) or is_left_out(state, w)
    return at_compactible and is_abundant(state, w, v) and state.rep[v] != state.rep[w] and state.r(v, w) > 0


def untransferred(state: State, v: Node, w: Node) -> Num:
    """q: the room of v→w that no transfer has taken yet."""
    return state.r(v, w) - TRANSFERRED_CAPACITY.of(state).get((v, w), 0)


def compact_flow(state: State, kind: str, v: Node, w: Node) -> Num:
    """The solver's flow on the compact arc of this kind from v to w, or 0 if there is no such arc."""
    solved, index = state.left, COMPACT_INDEX.of(state)
    if solved is None or v not in index or w not in index:
        return 0
    return sum(solved.flow(i) for i in solved.between(index[v], index[w]) if ARC_KINDS.of(solved)[i] == kind)


def mark_routed(state: State, arcs: tuple[Pair, ...]) -> None:
    """Note that the flow of these abundant pseudo-arcs is being mapped back."""
    ROUTED.set(state, ROUTED.of(state) + len(arcs))
    for ends in arcs:
        state.put(ROUTED_ARCS.of(state), ends, True)


def unmapped(state: State, v: Node, w: Node) -> Num:
    """The flow of the A3 arc v→w that is not yet back on its paths."""
    return compact_flow(state, TRANSFERRED, v, w) - MAPPED.of(state).get((v, w), 0)


def why_case(state: State) -> str:
    """C against the paper's two thresholds."""
    C, m, case = this_phase(state).C or 0, arc_count(state), this_phase(state).case
    low, high = _threshold("m^(1/3)", m, 1 / 3, C), _threshold("m^(9/16)", m, 9 / 16, C)
    if m > C**3:
        due, reason = 3, f"C = {C} < {low}"
    elif C == 2:
        due, reason = 3, "C = 2 (only s and t, which overrides the limits)"
    elif m**9 <= C**16:
        due, reason = 1, f"C = {C} ≥ {high}"
    else:
        due, reason = 2, f"{low} ≤ C = {C} < {high}"
    return (
        f"Case {due}: {reason}." if case == due else f"Case {case} is forced; {reason} calls for case {due}."
    )


def _threshold(name: str, m: int, exponent: float, C: int) -> str:
    """Rounded for the eye only, with enough digits to tell it from C."""
    value = 2 ** (log2(m) * exponent)
    digits = next((k for k in range(1, 7) if round(value, k) != C), 1)
    return f"{name} ≈ {value:.{digits}f}"

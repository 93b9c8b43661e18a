"""The introduction and the glossary of Goldberg-Rao."""

from collections.abc import Callable

from algorithms.core.glossary import Term
from algorithms.core.state import State
from algorithms.core.terms import acting_pair, admissibility
from algorithms.orlin.goldberg_rao.quantities import (
    CUT,
    FLOW_BOUND,
    LAMBDA,
    ROOMS,
    SENT,
    SPECIAL_ARCS,
    TARGET,
    canonical_cuts,
    length,
    room_at_start,
    this_round,
)
from algorithms.orlin.words import listed, node_set

INTRODUCTION = """\
Ford-Fulkerson learns how far it is from the maximum only when it gets there. Goldberg-Rao always holds a \
cut, and the room F left across that cut is a bound on all the flow still to come. It works in rounds, and \
each round halves F.

A round sends flow along shortest paths, in steps of at most δ, a fraction of F. The new idea is how length \
is measured. An arc with room for 3δ cannot be filled by a step, so it has length 0. Every other arc has \
length 1. The distance from s to t then counts only the narrow arcs on the way.

Each step either sends a whole δ, which can happen only a few times, or blocks every shortest path, which \
raises the distance. When the distance is large, there are many levels, and few narrow arcs lie between some \
two of them. That is a cut with little room, and it becomes the new bound."""

_PLACE = "Goldberg and Rao; not verified against the paper"
Value = Callable[[State], str | None]


def _running(value: Value) -> Value:
    """A value that is defined only while Goldberg-Rao runs, on its own or inside Orlin's algorithm."""
    return lambda state: value(state.innermost) if FLOW_BOUND.is_set(state.innermost) else None


def _measured(value: Value) -> Value:
    """A value that is defined only once the distances have been computed."""
    return _running(lambda state: value(state) if ROOMS.is_set(state) else None)


def _bound(state: State) -> str:
    return f"F = {state.tell(FLOW_BOUND.of(state))}, from the cut {node_set(state, sorted(CUT.of(state)))}."


def _limit(state: State) -> str | None:
    now = this_round(state)
    return f"δ = {state.tell(now.delta)}, from F = {state.tell(now.bound)}." if now.delta else None


def _length(state: State) -> str:
    text = f"Length 0 needs room 3δ = {state.tell(3 * (state.delta or 0))}."
    if (pair := acting_pair(state)) and (room := room_at_start(state, *pair)):
        return (
            f"{text} {state.path(*pair)} had room {state.tell(room)}, and has length {length(state, *pair)}."
        )
    return text


def _distance(state: State) -> str:
    top = state.label[state.network.terminals[0]]
    return f"The source is at distance {'∞' if top is None else top}."


def _cuts(state: State) -> str:
    rooms = listed(map(state.tell, canonical_cuts(state)), 8)
    return f"From the sink outwards, they have room {rooms}." if rooms else "There is none now."


def _special(state: State) -> str:
    return f"Special now: {listed(state.path(*pair) for pair in sorted(SPECIAL_ARCS.of(state))) or 'no arc'}."


def merged_nodes(state: State) -> str:
    """The nodes that are contracted at this step."""
    return f"Merged now: {listed(map(state.name, sorted(state.groups))) or 'no nodes'}."


FLOW_BOUND_TERM = Term(
    "flow bound",
    "The room left across a cut that Goldberg-Rao has found. At most F more can be sent.",
    "It says how far the flow may still be from the maximum, and it sets the size of the steps. Without "
    "it, the algorithm could not tell which arcs are too wide to matter, or when it is close enough to stop.",
    _PLACE,
    ("F",),
    "F = r(S), the sum of r(v,w) over v in S and w outside S",
    ("bound", "bound F"),
    _running(_bound),
)

TERMS = (
    FLOW_BOUND_TERM,
    Term(
        "source side",
        "The nodes on the source's side of the cut that gives the flow bound. A cut is named by this set.",
        "All further flow must leave this set, so the room on the arcs out of it bounds that flow. A bound "
        "without its cut could not be verified.",
        _PLACE,
        ("S", "S'"),
        value=lambda state: f"S = {node_set(state, sorted(CUT.of(state)))}." if CUT.is_set(state) else None,
    ),
    Term(
        "round",
        "The steps between one value of F and the next, which is at most half of it. The log calls it a "
        "phase.",
        "Halving brings F to 0 in about log₂ F rounds. A bound that only fell by 1 could take F rounds.",
        _PLACE,
        value=_running(lambda state: f"This is round {k}." if (k := state.counts.get("phase")) else None),
    ),
    Term(
        "step limit",
        "The most flow that Goldberg-Rao sends before it measures the distances again.",
        "Because a step is limited, an arc with room for a few δ is sure not to fill, and can be treated as "
        "free. Without the limit, a step could overfill the arcs inside a contracted component. Goldberg and "
        "Rao call it Δ.",
        _PLACE,
        ("δ",),
        "δ = ⌈F/Λ⌉",
        ("limit",),
        _running(_limit),
    ),
    Term(
        "steps per round",
        "The number of parts into which a round divides F. Here m counts each arc and its reverse.",
        "A round has up to Λ steps that send δ, and about 6m/Λ blocking steps. A larger Λ would mean more of "
        "the first kind, and a smaller one more of the second. The sum is least near √m. With very many "
        "arcs, counting the nodes of two small levels shows that n^(2/3) is enough.",
        _PLACE,
        ("Λ",),
        "Λ = min(⌈n^(2/3)⌉, ⌈√m⌉)",
        value=_running(lambda state: f"Λ = {LAMBDA.of(state)}."),
    ),
    Term(
        "binary length",
        "An arc has length 0 if it has room for 3δ, and length 1 if it has less, but some.",
        "Only arcs of length 1 can lead down a level, so every arc across a canonical cut is narrow. If all "
        "arcs had length 1, one wide arc could make such a cut useless as a bound.",
        _PLACE,
        formula="length(v,w) = 0 if r(v,w) ≥ 3δ, else 1",
        spellings=("length",),
        value=_measured(_length),
    ),
    Term(
        "distance",
        "The least total length of a path with room from a node to the sink, which is the fewest narrow arcs "
        "that it must cross. It is the node's label. Nodes of equal distance form a level.",
        "Flow takes shortest paths only, so within a round no distance falls. Without that, a step could "
        "undo the progress of an earlier one.",
        _PLACE,
        ("d",),
        "d(t) = 0, and d(v) = the least d(w) + length(v,w)",
        ("label", "level", "binary distance"),
        _measured(_distance),
    ),
    Term(
        "admissible",
        "An arc is admissible if it has room and lies on a shortest path to the sink.",
        "Sending flow on any other arc could open a short cut, and distances would no longer only rise.",
        _PLACE,
        formula="r(v,w) > 0 and d(v) = d(w) + length(v,w)",
        value=_measured(admissibility),
    ),
    Term(
        "canonical cut",
        "A cut between two levels: all nodes from some distance upwards are on its source side.",
        "Each arc across it has less room than 3δ, and no arc crosses two of them. So when there are many "
        "levels, one of these cuts is small. Without them, finding a small cut would be as hard as the flow.",
        _PLACE,
        formula="{v : d(v) ≥ k}, for k from 1 to d(s)",
        value=_measured(_cuts),
    ),
    Term(
        "special arc",
        "An arc within a level that just misses length 0, while its reverse has it. It gets length 0 too.",
        "Flow on the reverse adds to this arc's room, and could give it length 0 after the step. That would "
        "open a shortest path that the step never saw, and a blocking step might not raise d(s).",
        _PLACE,
        formula="d(v) = d(w), 2δ ≤ r(v,w) < 3δ and r(w,v) ≥ 3δ",
        spellings=("special",),
        value=_measured(_special),
    ),
    Term(
        "contraction",
        "Treating a set of nodes as one, written {a,b}. Goldberg-Rao contracts each strong component: a "
        "largest set of nodes that all reach each other by admissible arcs.",
        "Arcs of length 0 can form cycles, and a blocking flow is quick to find only without cycles. It is "
        "safe because each arc inside has room for 2δ, so any flow of the step can be carried across.",
        _PLACE,
        spellings=("contract", "contracted", "component", "strong component", "merged", "merge"),
        value=merged_nodes,
    ),
    Term(
        "expansion",
        "Opening a merged node again. The flow that entered it is gathered at one node, the root, along an "
        "in-tree of its arcs, and goes from there to the exits along an out-tree.",
        "Flow may have entered at one member and left from another. Without this routing, those two would be "
        "out of balance. An arc can be in both trees, which is why it needs room for twice the flow.",
        _PLACE,
        spellings=("expand", "expanded", "in-tree", "out-tree"),
    ),
    Term(
        "blocking step",
        "A step that sends less than δ, because every admissible path has a full arc. One that sends all of "
        "δ is a δ step.",
        "Both kinds make progress. A blocking step raises d(s), and Λ steps of δ use up F. A step that "
        "stopped sooner would do neither, and a round could go on for long.",
        _PLACE,
        spellings=("blocking", "blocking flow", "δ step"),
        value=_measured(lambda state: f"This step has sent {state.tell(SENT.of(state))}."),
    ),
    Term(
        "target",
        "The run stops when F is at most this. It is 0 unless Orlin's algorithm is the caller.",
        "Orlin's algorithm needs only a nearly maximum flow in each phase. Going on to 0 would take a number "
        "of rounds that grows with the capacities.",
        "Orlin, §7",
        spellings=("within target",),
        value=_running(lambda state: f"The target is {state.tell(TARGET.of(state))}."),
    ),
)

"""The terms that every flow algorithm uses, and those that every preflow algorithm uses."""

from algorithms.core.glossary import Term
from algorithms.core.network import Node, Pair
from algorithms.core.state import State

_BASIC = "standard; see Ahuja, Orlin and Tarjan, §1-2"
_PREFLOW = "Ahuja, Orlin and Tarjan, §2"


def acting_node(state: State) -> Node | None:
    """The node at which the latest step happened, for working out a term's value."""
    return next(iter(state.event.focus(state).nodes), None) if state.event else None


def acting_pair(state: State) -> Pair | None:
    """The first residual arc that the latest step names."""
    return next(iter(state.event.focus(state).pairs), None) if state.event else None


def _residual(state: State) -> str | None:
    if state.network.generalized or (pair := acting_pair(state)) is None:
        return None
    v, w = pair
    return f"{state.path(v, w)} can now take {state.show(state.r(v, w))} more."


def _excess(state: State) -> str | None:
    v = acting_node(state)
    return None if v is None else f"e({state.name(v)}) = {state.show(state.e(v))}."


def _label(state: State) -> str | None:
    v = acting_node(state)
    return None if v is None or state.label[v] is None else f"d({state.name(v)}) = {state.d(v)}."


def _active(state: State) -> str:
    nodes = [state.name(v) for v in state.nodes() if state.e(v) > 0 and not state.is_terminal(v)]
    more = f" and {len(nodes) - 6} more" if len(nodes) > 6 else ""
    return f"Active now: {', '.join(nodes[:6])}{more}." if nodes else "No node is active now."


def admissibility(state: State) -> str | None:
    """Whether the arc of the latest step is admissible now, and why."""
    pair = acting_pair(state)
    if pair is None or any(state.label[v] is None for v in pair):
        return None
    return f"{state.path(*pair)} is now {state.algorithm.display.why_admissible(state, *pair)}."


COMMON_TERMS = (
    Term(
        "source",
        "The node where flow starts. It may send out more than it receives.",
        "Every other node must pass on what it gets, so without a source nothing could reach the sink.",
        _BASIC,
        ("s",),
    ),
    Term(
        "sink",
        "The node where flow ends. It may keep everything that it receives.",
        "The goal is to bring as much as possible here. Without a sink there would be nothing to maximize.",
        _BASIC,
        ("t",),
    ),
    Term(
        "inner node",
        "Any node other than the source and the sink, which are called the terminals.",
        "In the answer, an inner node must send on exactly what it receives. Otherwise flow would appear "
        "or vanish on the way.",
        _BASIC,
        spellings=("terminal", "conservation"),
    ),
    Term(
        "number of nodes",
        "How many nodes the network has.",
        "A path without repeats has fewer than n arcs, so most bounds on labels and steps are given in n.",
        _BASIC,
        ("n",),
        value=lambda state: f"n = {state.n:,}.",
    ),
    Term(
        "number of arcs",
        "How many arcs the network has. Some papers also count the reverse of every arc.",
        "A search looks at each arc once, so running times are given in m.",
        _BASIC,
        ("m",),
        value=lambda state: f"The input has {len(state.network.arcs):,} arcs.",
    ),
    Term(
        "capacity",
        "The most flow that an arc may carry. The label 3/5 on an arc means flow 3 of capacity 5.",
        "Capacities are what limits the flow. Without them, any path would carry an unlimited amount.",
        _BASIC,
        ("u",),
        "0 ≤ flow(v,w) ≤ u(v,w)",
        ("capacities",),
    ),
    Term(
        "flow",
        "An amount on every arc, within its capacity, such that each inner node sends on what it receives.",
        "It is what we are looking for. A flow that breaks either rule could not really be shipped.",
        _BASIC,
        ("f", "x"),
        spellings=("feasible",),
    ),
    Term(
        "value",
        "The net amount that has reached the sink. A maximum flow has the largest value possible.",
        "It measures progress, and the run is finished when it equals the capacity of some cut.",
        _BASIC,
        spellings=("maximum flow",),
    ),
    Term(
        "residual capacity",
        "How much more can be sent from v to w: the unused capacity of v→w, plus the flow on w→v, which can "
        "be taken back. It is also called the room of v→w. The arcs with room form the residual network.",
        "It lets an algorithm undo an earlier choice. Without the reverse arcs, one bad path could block "
        "the way for good, and the flow would stop short of the maximum.",
        _BASIC,
        ("r",),
        "r(v,w) = u(v,w) − flow(v,w) + flow(w,v)",
        ("residual", "residual network", "residual arc", "room", "reverse arc"),
        _residual,
    ),
    Term(
        "saturated",
        "An arc is saturated, or full, when it has no room left. A step that fills an arc is saturating.",
        "A full arc leaves the residual network until flow is sent back along it. That happens rarely, "
        "which is how the number of saturating steps is bounded.",
        _BASIC,
        formula="r(v,w) = 0",
        spellings=("saturate", "saturating", "non-saturating"),
    ),
    Term(
        "augmenting path",
        "A path from the source to the sink on which every arc has room. To augment is to send flow along "
        "it. Its bottleneck is the arc with the least room.",
        "Sending the same amount on every arc of a path keeps each inner node balanced and raises the "
        "value. When no such path is left, the flow is maximum.",
        _BASIC,
        spellings=("augment", "augmentation", "augmenting", "bottleneck"),
    ),
    Term(
        "cut",
        "A split of the nodes into a source side and a sink side. Its capacity is the total capacity of the "
        "arcs from the first side to the second. A minimum cut has the least capacity of all.",
        "All flow must cross every cut, so a flow and a cut of equal size prove each other optimal. Without "
        "the cut, we would have to take the algorithm's word that no larger flow exists.",
        _BASIC,
        spellings=("minimum cut", "source side", "sink side", "certificate"),
    ),
    Term(
        "phase",
        "A stretch of the run during which one setting stays fixed, such as the scale or the path length.",
        "The running time is the number of phases times the work in one, and each is bounded separately.",
        _BASIC,
        value=lambda state: f"This is phase {k}." if (k := state.counts.get("phase")) else None,
    ),
    Term(
        "invariant",
        "A statement that holds at every step of a correct run. Flowscope checks each one as the run goes.",
        "The proof that an algorithm is right rests on its invariants, so the first one to fail shows "
        "where a mistake is.",
        "any proof of correctness",
    ),
    Term(
        "potential function",
        "A number worked out from the state, which some steps must lower and others can raise only a little.",
        "It cannot fall below zero, so it bounds the number of the steps that lower it. It is used only in "
        "the proof: the algorithm never looks at it.",
        "any proof of a running time",
        spellings=("potential",),
    ),
)

PREFLOW_TERMS = (
    Term(
        "preflow",
        "Like a flow, but a node may receive more than it sends on. The surplus waits there as excess.",
        "It lets flow move one arc at a time. With a true flow, every step would have to find a whole path "
        "to the sink, and long shared stretches would be walked again and again.",
        _PREFLOW,
        formula="e(v) ≥ 0 at every node but s",
    ),
    Term(
        "excess",
        "What a node has received and not yet sent on. A node shows it as +3.",
        "It is the work left to do. When no inner node has any, the preflow is a flow.",
        _PREFLOW,
        ("e",),
        "e(v) = inflow − outflow",
        ("excesses",),
        _excess,
    ),
    Term(
        "active",
        "An inner node is active while it has excess.",
        "Only an active node has anything to push. The run ends when none is left.",
        _PREFLOW,
        formula="e(v) > 0",
        value=_active,
    ),
    Term(
        "distance label",
        "A node's height: an estimate, never too high, of how many arcs with room lie between it and the "
        "sink. Labels are valid if no arc with room drops more than one level. The source stands at n.",
        "Flow goes only downhill, so it cannot circle for ever. And a path from height n to height 0 would "
        "need n arcs, one more than a path can have, so no augmenting path exists and the final flow is "
        "maximum.",
        _PREFLOW,
        ("d",),
        "d(t) = 0, d(s) = n, and d(v) ≤ d(w) + 1 if r(v,w) > 0",
        ("label", "height", "valid", "level"),
        _label,
    ),
    Term(
        "admissible",
        "An arc is admissible if it has room and leads exactly one level down.",
        "Pushes use only these arcs. A push on a level or uphill arc would open a reverse arc that could "
        "drop too steeply, or let the same excess go back and forth for ever.",
        _PREFLOW,
        formula="r(v,w) > 0 and d(v) = d(w) + 1",
        value=admissibility,
    ),
    Term(
        "push",
        "A step that moves excess from a node to a neighbour, along one admissible arc.",
        "It is the only way that flow moves. It never takes more than the node has or the arc has room "
        "for, so the result is still a preflow.",
        _PREFLOW,
        formula="amount ≤ min(e(v), r(v,w))",
        spellings=("pushes",),
    ),
    Term(
        "relabel",
        "A step that raises the label of a node that must push but has no admissible arc.",
        "Without it the excess would be stuck. The node rises no further than one above its lowest "
        "neighbour with room, so the labels stay valid. Excess that cannot reach the sink rises until it "
        "runs back to the source.",
        _PREFLOW,
        spellings=("relabelled", "relabelling"),
    ),
)

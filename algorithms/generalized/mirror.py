"""An inner run as it looks on the network around it, so that the screen can stay on the user's own."""

from collections.abc import Mapping

from algorithms.core.events import Focus
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.generalized.derivation import derivation_of
from algorithms.generalized.quantities import CONTRACTED, FLOW, IS_FIRST_PHASE, MU, STAGE
from algorithms.generalized.rational import plain, rational


def locate(state: State, v: Node) -> tuple[State, Node]:
    """The innermost run that has this node, and its number there."""
    if state.inner and (inside := derivation_of(state.inner).nodes.get(v)) is not None:
        return locate(state.inner, inside)
    return state, v


def locate_arc(state: State, i: int) -> tuple[State, int, int | None]:
    """The innermost run that has this arc, the arc that carries its flow there, and that of its slack."""
    slack = None
    while state.inner and i in (derived := derivation_of(state.inner)).carrier:
        slack = derived.slack.get(i) if slack is None else derived.carrier.get(slack)
        state, i = state.inner, derived.carrier[i]
    return state, i, slack


def shown_flow(state: State, i: int) -> Num | None:
    """The flow on an arc, also while an inner run is finding it. None while a contraction leaves it open."""
    if state.inner is None:
        return FLOW.of(state).get(i, 0)
    if i in (full := derivation_of(state.inner).full):
        return full[i]
    run, carrier, slack = locate_arc(state, i)
    flow, u, gain = FLOW.of(run), state.network.arcs[i].capacity, state.network.arcs[i].gain
    if not _is_open(run, carrier):
        return flow.get(carrier, 0) if u is None else min(u, flow.get(carrier, 0))
    # The arc's node has merged with the tail, which now pays for whatever the slack does not.
    if u is None or slack is None or _is_open(run, slack) or STAGE.get(run) != "search":
        return None
    return u - min(rational(u), flow[slack] / gain) if slack in flow else u


def _is_open(run: State, i: int) -> bool:
    """Whether the arc is tight within a merged node, where the search keeps no flow for it."""
    v, w, _, gain = run.network.arcs[i]
    if v == w or run.rep[v] != run.rep[w]:
        return False
    return i in CONTRACTED.of(run) or MU.of(run)[v] * gain == MU.of(run)[w]


def loans(run: State) -> dict[int, Num] | None:
    """The flow on each loan arc of a first phase. None in any other run, and while a loan is not known."""
    if not IS_FIRST_PHASE.get(run) or STAGE.get(run) == "expand":
        return None
    lending = [i for i, arc in enumerate(run.network.arcs) if arc.tail == run.t]
    return None if run.t in run.groups else {i: plain(FLOW.of(run).get(i, 0)) for i in lending}


def mirror(state: State, focus: Focus, changes: Mapping[int, Num]) -> tuple[Focus, Mapping[int, Num]] | None:
    """A step of the direct inner run, on this network. A node that stands for an arc highlights that arc."""
    if state.inner is None or not (derived := derivation_of(state.inner)).nodes:
        return None
    arcs, inner_arcs = state.network.arcs, state.inner.network.arcs
    node = {inside: v for v, inside in derived.nodes.items()}
    carried = {j: i for i, j in derived.carrier.items()}
    unused = {j: i for i, j in derived.slack.items()}
    stood_for = {inner_arcs[j].head: i for j, i in unused.items()}
    moved: dict[int, Num] = {}
    # A contraction drops the flow of its arc from the search, but the arc goes on carrying it.
    contracted = (event := state.innermost.event) is not None and event.kind == "contract"
    paid = []  # slack that changes no drawn flow: it is shown at the node that pays it
    for j, change in () if contracted else changes.items():
        if j in carried:
            moved[carried[j]] = change
        elif j in unused and _is_open(*locate_arc(state, unused[j])[:2]):
            moved.setdefault(unused[j], divide(-change, arcs[unused[j]].gain))
        elif j in unused:
            paid.append(j)
    named = [i for j in focus.arcs if j not in paid and (i := carried.get(j, unused.get(j))) is not None]
    named += [stood_for[v] for v in focus.nodes if v in stood_for]
    pairs: list[Pair] = [(node[v], node[w]) for v, w in focus.pairs if v in node and w in node]
    payers = [inner_arcs[j].tail for j in paid if unused[j] not in moved]
    nodes = tuple(dict.fromkeys(node[v] for v in (*focus.nodes, *payers) if v in node))
    return Focus(nodes, tuple(pairs), tuple(dict.fromkeys(named))), moved

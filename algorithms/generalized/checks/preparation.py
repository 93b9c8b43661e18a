"""Checks of the steps around a search: the reduction, flooded nodes, the first labels and the way back."""

from itertools import pairwise

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.problem import misplaced_terminal
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.generalized.checks.search import unsafe_set, wrong_set
from algorithms.generalized.derivation import derivation_of
from algorithms.generalized.events.search import SetLabels
from algorithms.generalized.events.solve import Adopt, EndFirstPhase, FirstPhase, Flood, ReduceCapacities
from algorithms.generalized.names import arc_name, input_name, sentence, set_name
from algorithms.generalized.problem import Verdict, gain_of
from algorithms.generalized.quantities import (
    FLOODED_NODES,
    FLOW,
    MU,
    OFFSET,
    STAGE,
    demand,
    has_capacities,
    is_priced,
    net_flow,
)
from algorithms.generalized.relabelled import relabelled, relabelled_before


def _reachable(state: State, start: Node, nodes: set[Node]) -> set[Node]:
    onward: dict[Node, list[Node]] = {v: [] for v in range(state.n)}
    for v, w, _, _ in state.network.arcs:
        if w in nodes:
            onward[v].append(w)
    return set(search([start], onward.__getitem__))


def _reduction(state: State, step: ReduceCapacities) -> Witness | None:
    outer, inner = state.network, step.network
    names = [name for name in outer.nodes if name in inner.index]
    number = {outer.index[name]: k for k, name in enumerate(names)}
    b = {k: demand(outer, v) for v, k in number.items()}
    arcs: list[tuple[Node, Node, None, Num]] = []
    for v, w, u, gain in outer.arcs:
        if u is None:
            arcs.append((number.get(v, -1), number.get(w, -1), None, gain))
        elif u and w != state.s and (v != w or gain > 1):
            b[number[w]] -= (gain - (v == w)) * u
            if v not in (state.s, w):
                arcs += (number[v], len(b), None, gain), (number[w], len(b), None, 1)
                b[len(b)] = gain * u
    source = None if state.s is None else number.get(state.s)
    if (source is not None) != any(u is None and state.s in (v, w) for v, w, u, _ in outer.arcs):
        return Witness("The source should be kept exactly if it has an arc without a limit.")
    if (tuple(arcs), len(b), number[state.t], source) != (inner.arcs, inner.n, inner.sink, inner.source):
        return Witness("The derived network does not have a node and two arcs for each limited arc.")
    if inner.demands and inner.demands[inner.sink]:
        return Witness("The sink of the derived network has a demand.")
    for k, due in b.items():
        if (given := -step.offset if k == inner.sink else demand(inner, k)) != due:
            return Witness(f"{inner.nodes[k]} has the demand {state.show(given)}, not {state.show(due)}.")
    return None


def _flood(state: State, step: Flood) -> Witness | None:
    arcs, rest = state.network.arcs, set(range(state.n)) - FLOODED_NODES.of(state).keys()
    closed = all(arcs[i].head == arcs[j].tail for i, j in pairwise(step.cycle + step.cycle[:1]))
    if step.cycle and not (closed and gain_of(state.network, step.cycle) > 1):
        return Witness("These arcs are not a cycle of gain above 1.", arcs=step.cycle)
    root = arcs[step.cycle[0]].tail if step.cycle else state.s
    if root is None or root not in rest:
        return Witness("Nothing new floods these nodes.", step.nodes)
    return wrong_set(state, "the flooded set", step.nodes, _reachable(state, root, rest))


def _first_labels(state: State, step: SetLabels) -> Witness | None:
    now, rest = relabelled(state), set(range(state.n)) - FLOODED_NODES.of(state).keys() - {state.s}
    if witness := wrong_set(state, "the set of labelled nodes", now.mu, rest):
        return witness
    if step.at != "labels":
        short = unsafe_set(now)
        return (
            Witness(f"No tight arc brings {set_name(state, short)} what it demands.", short)
            if short
            else None
        )
    raised = {state.network.arcs[i].head for i in now.tight}
    for v, mu in now.mu.items():
        if mu < 1 or (mu > 1 and v not in raised):
            return Witness(f"μ({input_name(state, v)}) = {state.show(mu)}, which no arc calls for.", (v,))
    return None


def _zero_start(state: State, step: SetLabels) -> Witness | None:
    now, arcs = relabelled(state), state.network.arcs
    slack = [i for i in derivation_of(state).slack.values() if i in now.gain]
    if loose := tuple(i for i in slack if i not in now.tight):
        return Witness(
            f"The zero flow does not fit μ, as {arc_name(state, loose[0])} is not tight.", arcs=loose
        )
    if now.mu[state.t] != 1:
        return Witness("The label of the sink is not 1.", (state.t,))

    def reaching(usable: list[int]) -> set[Node]:
        into: dict[Node, list[Node]] = {v: [] for v in now.mu}
        for v, w in [arcs[i][:2] for i in usable] + [(arcs[i].head, arcs[i].tail) for i in slack]:
            into[w].append(v)
        return set(search([state.t], into.__getitem__))

    alive = reaching(list(now.gain))
    if stranded := tuple(sorted(alive - reaching(list(now.tight)))):
        return Witness(f"{set_name(state, stranded)} reaches the sink, but not on tight arcs.", stranded)
    dead = tuple(v for v in now.mu if v not in alive)
    entering = {i for i in now.gain if arcs[i].tail in alive and arcs[i].head not in alive}
    if entering & now.tight if entering else min((now.mu[v] for v in dead), default=1) == 1:
        return None
    due = "make an arc into it tight" if entering else "start from 1"
    return Witness(f"{set_name(state, dead)} cannot reach the sink, so its labels should {due}.", dead)


def _zero_start_tried(state: State, event: Event) -> Witness | None:
    if event.at == "labels":
        told = state.event is not None and state.event.at == "no-zero"
        return None if told else Witness("The run does not try to start from the zero flow.")
    network, nodes = state.network, set(range(state.n)) - FLOODED_NODES.of(state).keys()
    slack = [network.arcs[i] for i in derivation_of(state).slack.values()]
    lack = {v: demand(network, v) for v in range(state.n)}
    for v, w, _, _ in slack:
        lack[v] += demand(network, w)
        lack[w] = 0
    if state.t not in nodes or any(lack[v] > 0 for v in nodes - {state.t}):
        return None
    arcs = [(v, w, gain) for v, w, _, gain in network.arcs] + [(w, v, 1) for v, w, _, _ in slack]
    best: dict[Node, Num] = dict.fromkeys(nodes, 1)
    for _ in range(len(nodes) + 1):  # only a cycle of gain above 1 keeps every round busy
        before = dict(best)
        for v, w, gain in arcs:
            if v in nodes and w in nodes:
                best[w] = max(best[w], gain * best[v])
        if best == before:
            return Witness("The zero flow is feasible and no cycle has a gain above 1, so it is a start.")
    return None


def _first_phase(state: State, step: FirstPhase) -> Witness | None:
    now, outer, inner = relabelled(state), state.network, step.network
    if state.t in now.mu and not unsafe_set(now):
        return Witness("The labels are safe already.")
    U = sorted(now.mu.keys() - (_reachable(state, state.t, set(now.mu)) if state.t in now.mu else set()))
    number = {v: k for k, v in enumerate(U)}
    arcs = [(number[v], number[w], None, gain) for v, w, _, gain in outer.arcs if v in number and w in number]
    loans = [(len(U), number[v], None, now.mu[v]) for v in U if demand(outer, v) > 0]
    if not loans or (*arcs, *loans) != inner.arcs or inner.sink != len(U):
        return Witness(
            "Its arcs are not those that the sink cannot reach, with a loan for each demand.", tuple(U)
        )
    if inner.demands != (*(demand(outer, v) for v in U), 0):
        return Witness("Its demands are not those of the nodes that it keeps.", tuple(U))
    return None


def _adopted(state: State, step: Adopt) -> Witness | None:
    inner = state.left
    if inner is None:
        return Witness("No inner run has ended.")
    for v, name in enumerate(state.network.nodes):
        k = inner.network.index.get(name)
        same = MU.of(state).get(v) == (None if k is None else MU.of(inner).get(k))
        if step.status != "feasible":
            same = same and is_priced(state, v) == (k is not None and is_priced(inner, k))
        if not same:
            return Witness(f"The label of {input_name(state, v)} is not the one that was found.", (v,))
    found = net_flow(inner.network, FLOW.of(inner))[inner.t] + OFFSET.get(inner, 0)
    if isinstance(step, EndFirstPhase):
        right = step.borrowed == -found and (step.status == "infeasible") == (found < 0)
        if not right:
            return Witness(f"The first phase has borrowed {state.show(-found)}.")
        # A search on this network finds its own flow. None follows if the sink is flooded.
        is_kept = not found and state.t in FLOODED_NODES.of(state)
        carrier = derivation_of(inner).carrier if is_kept else {}
        if FLOW.of(state) == {i: FLOW.of(inner)[j] for i, j in carrier.items() if j in FLOW.of(inner)}:
            return None
        return Witness(f"The first phase should hand back {'its own flow' if is_kept else 'no flow'}.")
    value = net_flow(state.network, FLOW.of(state))[state.t]
    if step.status == "optimal" and value != found:
        return Witness(f"The flow has the value {state.show(value)}, but {state.show(found)} was found.")
    return None if step.status == "infeasible" else _demands_met(state, step)


def _demands_met(state: State, event: Event) -> Witness | None:
    flow = FLOW.of(state)
    for i, f in sorted(flow.items()):
        if f < 0 or ((u := state.network.arcs[i].capacity) is not None and f > u):
            return Witness(sentence(f"{arc_name(state, i)} carries {state.show(f)}."), arcs=(i,))
    for v, net in enumerate(net_flow(state.network, flow)):
        if v not in (state.s, state.t) and (lack := demand(state.network, v) - net) > 0:
            return Witness(sentence(f"{input_name(state, v)} lacks {state.show(lack)}."), (v,))
    return None


def _withdrawn(state: State, event: Event) -> Witness | None:
    network, before, flow = state.network, relabelled_before(state).flow, FLOW.of(state)
    if risen := tuple(i for i, f in flow.items() if f > before.get(i, 0)):
        return Witness(f"The flow on {arc_name(state, risen[0])} has risen.", arcs=risen)
    if net_flow(network, flow)[state.t] < net_flow(network, before)[state.t]:
        return Witness("The sink has lost flow.", (state.t,))
    return _surplus_left(state) or _demands_met(state, event)


def _surplus_left(state: State) -> Witness | None:
    for v, net in enumerate(net_flow(state.network, FLOW.of(state))):
        if v not in (state.s, state.t) and net > max(0, demand(state.network, v)):
            return Witness(sentence(f"{input_name(state, v)} still receives more than it needs."), (v,))
    return None


def _ending(state: State, done: Verdict) -> Witness | None:
    searched = state.left if has_capacities(state.network) else state
    if searched is None or state.inner:
        return Witness("The run ends before an inner run has handed back its result.")
    if isinstance(searched.event, EndFirstPhase) and searched.event.borrowed:
        due = "infeasible"
    else:
        due = "unbounded" if searched.t in FLOODED_NODES.of(searched) else "optimal"
    if done.status != due:
        return Witness(f"The run ends as {done.status}, but its steps make it {due}.")
    if due == "optimal" and STAGE.get(searched) != "final":
        return Witness("The run ends before its search has found the last flow.")
    return None if due == "infeasible" else _surplus_left(state)


def _minimum_cut(state: State, done: Verdict) -> Witness | None:
    side, flow = set(done.cut), FLOW.of(state)
    if state.s not in side or state.t in side:
        return misplaced_terminal(side, *state.network.terminals)
    for i, (v, w, u, _) in enumerate(state.network.arcs):
        if (v in side) != (w in side) and flow.get(i, 0) != (u if v in side else 0):
            wrong = "leaves the cut, but is not full" if v in side else "enters the cut, but is not empty"
            return Witness(sentence(f"{arc_name(state, i)} {wrong}."), done.cut, arcs=(i,))
    return None


def _ends_with_cut(state: State, done: Event) -> bool:
    return isinstance(done, Verdict) and done.status == "optimal" and not state.network.generalized


MINIMUM_CUT = Check(
    "minimum-cut", "§2.2",
    "On an ordinary network, the arcs out of the last cut are full, and those into it empty.",
    _minimum_cut, ("done",), _ends_with_cut, before=True,
)  # fmt: skip
PREPARATION_CHECKS = (
    Check(
        "reduction", "§2.1",
        "Each limited arc becomes a node that demands gain × capacity from its two ends.",
        _reduction, ("enter",), lambda state, event: isinstance(event, ReduceCapacities), before=True,
    ),
    Check(
        "flooded-set", "§2.1",
        "The flooded nodes are those that the source or a cycle of gain above 1 reaches.",
        _flood, ("flood",), before=True,
    ),
    Check(
        "first-labels", "§4.1, §5.5",
        "The nodes that are not flooded get the lowest feasible labels from 1 up, or else safe labels.",
        _first_labels, ("mu_set",),
    ),
    Check(
        "zero-start", "§4.1",
        "With start=zero, the zero flow fits μ, and 1/μ is the highest gain to the sink. "
        "Dead ends get labels just high enough.",
        _zero_start, ("mu_set",), lambda state, event: event.at == "zero",
    ),
    Check(
        "zero-start-tried", "§4.1",
        "With start=zero, the usual start is taken only if the zero flow is none.",
        _zero_start_tried, ("note", "mu_set"),
        lambda state, event: state.params.get("start") == "zero" and event.at in ("no-zero", "labels"),
        before=True,
    ),
    Check(
        "first-phase", "§5.5", "A first phase runs only if μ is unsafe, and offers a loan to every demand.",
        _first_phase, ("enter",), lambda state, event: isinstance(event, FirstPhase), before=True,
    ),
    Check(
        "adopted-result", "§2.1, §5.5",
        "An inner run hands back its own labels, and a flow of its own value.",
        _adopted, ("leave",),
    ),
    Check(
        "flooded-supplied", "§2.1", "Once the flooded nodes are supplied, every demand is met.",
        _demands_met, ("supply",),
    ),
    Check(
        "surplus-withdrawn", "§2.2",
        "A withdrawal leaves no surplus, and takes nothing from a demand or the sink.",
        _withdrawn, ("withdraw",),
    ),
    Check(
        "ending", "§2.1, §5.5",
        "The run ends as infeasible after a loan, as unbounded if the sink is flooded, and otherwise after "
        "its search. No surplus is left.",
        _ending, ("done",), lambda state, event: isinstance(event, Verdict), before=True,
    ),
    MINIMUM_CUT,
)  # fmt: skip

"""§6: the flow and the cut that the solver's answer induces on the whole network."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event, Expand
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.variables import EXPANDED
from algorithms.orlin.compaction.checks.compact import compact_cut
from algorithms.orlin.compaction.checks.phase import abundance_graph, end_of
from algorithms.orlin.compaction.events.compact import (
    INDUCE,
)
from algorithms.orlin.compaction.events.induce import (
    CancelPhaseCycle,
    InducedCut,
    InduceFlow,
    ShiftRoundCycle,
    UpdateResiduals,
)
from algorithms.orlin.compaction.events.sweep import BackwardSearch
from algorithms.orlin.compaction.events.trees import ShiftOnTree
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    COMPACT,
    CUT,
    INDUCED,
    LOST,
    ORIGINAL,
    ROUTED,
    ROUTED_ARCS,
    SOLVED,
    TRANSFERRED,
    TRANSFERS,
    arc_class,
    arc_count,
    compact_flow,
    gamma,
    is_abundant,
    pending,
    this_phase,
    unmapped,
)
from algorithms.orlin.graphs import Digraph, Move
from algorithms.orlin.residual import leaving
from algorithms.orlin.words import node_set, route

# Mapping back


def _unbalanced(state: State, flow: list[tuple[Node, Node, Num]]) -> Witness | None:
    """Conservation at merged nodes, with the solver's value from s to t."""
    net: list[Num] = [0] * state.n
    for v, w, amount in flow:
        net[state.rep[v]] -= amount
        net[state.rep[w]] += amount
    for v in state.nodes():
        due = SOLVED.of(state)[0] * ((v == state.t) - (v == state.s))
        if net[v] != due:
            return Witness(
                f"The phase's inflow minus outflow at {state.name(v)} is "
                f"{state.show(net[v])}, not {state.show(due)}.",
                (v,),
            )
    return None


def _net(state: State, moves: Iterable[Move]) -> dict[Node, Num]:
    """Inflow minus outflow at each merged node where it is not 0."""
    net: dict[Node, Num] = {}
    for v, w, amount in moves:
        net[state.rep[v]] = net.get(state.rep[v], 0) - amount
        net[state.rep[w]] = net.get(state.rep[w], 0) + amount
    return {v: x for v, x in net.items() if x}


def _induced_arcs(state: State, event: InduceFlow) -> Witness | None:
    pairs, kind = tuple((v, w) for v, w, _ in event.moves), event.arc_kind
    if kind == ORIGINAL:
        carried: dict[Pair, Num] = {}
        for v, w, amount in event.moves:
            carried[state.rep[v], state.rep[w]] = carried.get((state.rep[v], state.rep[w]), 0) + amount
        right = all(0 < x <= state.r(v, w) for v, w, x in event.moves) and all(
            x == compact_flow(state, ORIGINAL, *ends) for ends, x in carried.items()
        )
    elif kind == TRANSFERRED:
        gave = (path.amount for path in TRANSFERS.of(state) if path.pairs == pairs and not path.lost)
        due = min(next(gave, 0), unmapped(state, *event.ends[0]))
        right = due > 0 and all(x == due for _, _, x in event.moves)
    else:
        # A sweep routes one arc at a time, so only its last step balances.
        flows = [(v, w, compact_flow(state, kind, v, w)) for v, w in event.ends]
        right = (
            all(x for _, _, x in flows)
            and all(x > 0 and is_abundant(state, v, w) for v, w, x in event.moves)
            and (event.kind == "sweep_backward" or _net(state, event.moves) == _net(state, flows))
        )
    return None if right else Witness(f"This is not the flow that the solver put on {kind}.", pairs=pairs)


def _stages(state: State, event: InduceFlow | BackwardSearch) -> Witness | None:
    K, routed = state.params["K"], ROUTED_ARCS.of(state)
    pseudo = ((v, w) for kind, v, w, _, _ in COMPACT.of(state).arcs if kind == ABUNDANT_PSEUDO)
    left = [ends for ends in pseudo if ends not in routed and compact_flow(state, ABUNDANT_PSEUDO, *ends)]
    busiest = max(Counter(v for ends in left for v in ends).values(), default=0)
    nodes = Counter(v for ends in event.ends for v in ends)
    if event.at == "induce-fan":
        right = K <= len(event.ends) == max(nodes.values())
    elif isinstance(event, BackwardSearch):
        right = busiest < K == len(event.ends) and len(nodes) == 2 * K
    elif state.event and state.event.at == event.at:  # the last stage has begun, and takes all that is left
        right = True
    else:  # each arc that a greedy choice takes rules out at most 2·busiest − 2 others
        right = busiest < K and len(left) <= (K - 1) * (2 * busiest - 1)
    if right and set(event.ends) <= set(left):
        return None
    return Witness(
        f"This stage is not due: {len(left)} pseudo-arcs are left, up to {busiest} at a node, and K = {K}.",
        tuple(nodes),
    )


def _routes_in_stages(state: State, event: Event) -> bool:
    return state.params["reach"] == "sweeps" and (
        isinstance(event, BackwardSearch) or event.at in ("induce-fan", "induce-abundant")
    )


def _shift(state: State, event: ShiftRoundCycle | ShiftOnTree) -> Witness | None:
    cycle = (event.spelt_out(state) if isinstance(event, ShiftOnTree) else event).cycle
    flows = [
        (compact_flow(state, ABUNDANT_PSEUDO, v, w), compact_flow(state, ABUNDANT_PSEUDO, w, v))
        for v, w in pairwise(cycle)
    ]
    if cycle[0] != cycle[-1] or not all(map(any, flows)):
        return Witness(f"{state.path(*cycle)} is no cycle of abundant pseudo-arcs with flow.", cycle)
    due = min((against for _, against in flows if against), default=0)
    if 0 < event.amount == due:
        return None
    return Witness(f"{state.show(event.amount)} is shifted, but {state.show(due)} empties an arc.", cycle)


def _expansion(state: State, event: Expand) -> Witness | None:
    members = {v for part in EXPANDED.of(state) for v in part}
    for v, w, amount in event.moves:
        if amount <= 0 or not {v, w} <= members or not is_abundant(state, v, w):
            return Witness(f"{state.path(v, w)} is no abundant arc within the node.", pairs=((v, w),))
    for v in sorted(members.difference(state.network.terminals)):
        if out := sum(pending(state, v, w) for w in state.neighbours(v)):
            return Witness(
                f"The phase's inflow minus outflow at {state.name(v)} is {state.show(-out)}.", (v,)
            )
    return None


def _cancel(state: State, event: CancelPhaseCycle) -> Witness | None:
    pairs = tuple(pairwise(event.cycle))
    least = min(pending(state, *pair) for pair in pairs)
    if event.cycle[0] == event.cycle[-1] and 0 < event.amount == least:
        return None
    return Witness(
        f"{state.show(event.amount)} is cancelled on {state.path(*event.cycle)}, which carries "
        f"{state.show(least)}.",
        pairs=pairs,
    )


def _induced_flow(state: State, event: Event) -> Witness | None:
    return _unbalanced(state, [(v, w, x) for (v, w), x in INDUCED.of(state).items() if x > 0])


def _forest(state: State, event: Event) -> Witness | None:
    routed, C = ROUTED.of(state), len(COMPACT.of(state).nodes)
    if routed >= C:
        return Witness(f"{routed} abundant pseudo-arcs carry flow, among {C} nodes.")
    tree = {v: {v} for v in COMPACT.of(state).nodes}
    for kind, v, w, _, _ in COMPACT.of(state).arcs:
        if kind == ABUNDANT_PSEUDO and compact_flow(state, kind, v, w):
            if tree[v] is tree[w]:
                return Witness(f"The pseudo-arc {state.path(v, w)} closes a cycle of arcs with flow.", (v, w))
            tree |= dict.fromkeys(both := tree[v] | tree[w], both)
    return None


def _routed(state: State) -> Comparison | None:
    if not ROUTED.get(state):
        return None
    return Comparison("pseudo-arcs routed", ROUTED.of(state), "<", "C", len(COMPACT.of(state).nodes))


def _cut_bounds_flow(state: State, event: Event) -> Witness | None:
    pairs, value = leaving(state, CUT.of(state)), SOLVED.of(state)[0]
    room, delta = sum(state.r(*pair) for pair in pairs), this_phase(state).delta
    if 0 <= room == delta - value:
        return None
    return Witness(
        f"The phase sent {state.show(value)}, but the room of its cut went from {state.show(delta)} "
        f"to {state.show(room)}.",
        pairs=tuple(pairs),
    )


def _value(state: State) -> Comparison | None:
    if not SOLVED.is_set(state):
        return None
    return Comparison("the phase's flow", SOLVED.of(state)[0], "≤", "Δ", this_phase(state).delta)


def _phase_flow(state: State, event: UpdateResiduals) -> Witness | None:
    value, delta = SOLVED.of(state)[0], this_phase(state).delta
    for v, w, amount in event.moves:
        if state.r(v, w) < 0:
            why = f", but had room for {state.show(state.r(v, w) + amount)}"
        elif not amount <= value <= delta:
            why = f"; the value is {state.show(value)} and Δ = {state.show(delta)}"
        elif w == state.s or v == state.t:
            why = ", into the source or out of the sink"
        else:
            continue
        return Witness(
            f"{state.path(v, w)} carries {state.show(amount)} in this phase{why}.", pairs=((v, w),)
        )
    if set(event.moves) != {(v, w, x) for (v, w), x in INDUCED.of(state).items() if x > 0}:
        return _unbalanced(state, list(event.moves)) or Witness("This is not the flow that was mapped back.")
    return _unbalanced(state, list(event.moves))


def _acyclic_flow(state: State, event: UpdateResiduals) -> Witness | None:
    graph = Digraph(state.n, (move[:2] for move in event.moves))
    if cycle := graph.a_cycle():
        return Witness(
            f"The phase's flow circles through {node_set(state, cycle)}.", pairs=graph.within(cycle)
        )
    return None


# The new cut


def _solver_side(state: State) -> frozenset[Node]:
    return frozenset(COMPACT.of(state).nodes[k] for k in SOLVED.of(state)[1])


def _induced_cut(state: State, event: InducedCut) -> Witness | None:
    if state.groups:
        return Witness("The phase ends before all its merged nodes are expanded.", tuple(state.groups))
    side, Sc = CUT.of(state), _solver_side(state)
    for v in COMPACT.of(state).nodes:
        if (v in side) != (v in Sc):
            return Witness(f"The new cut and the solver's put {state.name(v)} on different sides.", (v,))
    if wrong := side ^ abundance_graph(state).reached(*Sc).keys():
        v = min(wrong)
        return Witness(f"Abundant paths from the solver's cut put {state.name(v)} on the other side.", (v,))
    for path in TRANSFERS.of(state):
        crossings = sum(v in side and w not in side for v, w in path.pairs)
        if crossings != (path.pairs[0][0] in side and path.pairs[-1][1] not in side):
            return Witness(f"{route(state, path.pairs)} leaves the cut {crossings} times.", pairs=path.pairs)
    return None


def _gap(state: State) -> tuple[Num, list[Pair]]:
    """By how much the new cut exceeds the solver's, in the capacities of the phase's start."""
    pairs = leaving(state, CUT.of(state))
    start = sum(state.r(*pair) + pending(state, *pair) for pair in pairs)
    return start - compact_cut(COMPACT.of(state), _solver_side(state)), pairs


def _cut_gap(state: State, event: Event) -> Witness | None:
    gap, pairs = _gap(state)
    kept = {pair for arc in COMPACT.of(state).arcs if arc.kind == ORIGINAL for pair in arc.pairs}
    omitted = [pair for pair in pairs if pair not in kept and arc_class(state, *pair) == "small"]
    allowed = LOST.of(state) + sum(state.r(*pair) + pending(state, *pair) for pair in omitted)
    if 0 <= gap <= allowed and 16 * arc_count(state) * gap <= gamma(state):
        return None
    return Witness(
        f"The new cut holds {state.show(gap)} more than the solver's. Lost capacity and small arcs explain "
        f"{state.show(allowed)}, and Γ/(16m) = {state.show(gamma(state))}/{16 * arc_count(state)}.",
        pairs=tuple(pairs),
    )


def _gap_size(state: State) -> Comparison | None:
    if not isinstance(state.event, InducedCut):
        return None
    return Comparison("the gap", _gap(state)[0], "≤", "Γ/(16m)", divide(gamma(state), 16 * arc_count(state)))


def _next_delta(state: State) -> Comparison | None:
    if not isinstance(state.event, InducedCut):
        return None
    room = sum(state.r(*pair) for pair in leaving(state, CUT.of(state)))
    share = 16 if this_phase(state).case == 3 else 8
    return Comparison(
        "the next Δ", room, "≤", f"Γ/({share}m)", divide(gamma(state), share * arc_count(state))
    )


def _improvement(state: State, event: Event) -> Witness | None:
    gap, pairs = _gap(state)
    room = sum(state.r(*pair) for pair in pairs)
    left = compact_cut(COMPACT.of(state), _solver_side(state)) - SOLVED.of(state)[0]
    factor = (16 if this_phase(state).case == 3 else 8) * arc_count(state)
    if room == left + gap and factor * room <= gamma(state):
        return None
    return Witness(
        f"The next Δ is {state.show(room)}. The solver left {state.show(left)}, the cuts differ by "
        f"{state.show(gap)}, and the limit is {state.show(gamma(state))}/{factor}.",
        pairs=tuple(pairs),
    )


INDUCED_CHECKS = (
    Check("induced-arcs", "§6", "A compact arc hands its own flow to the arcs that it stands for.",
          _induced_arcs, ("induce", "sweep_backward"), lambda _, event: isinstance(event, InduceFlow),
          before=True),
    Check("stages", "§8", "Nodes with K pseudo-arcs are routed first, then K arcs a sweep, then the rest.",
          _stages, ("induce", "call"), _routes_in_stages, before=True),
    Check("shift", "Theorem 6", "A shift goes round a cycle of abundant pseudo-arcs until one is empty.",
          _shift, ("shift",), before=True),
    Check("induced-flow", "Lemma 4", "All of the solver's flow is mapped back, with its value.",
          _induced_flow, ("return",), end_of(INDUCE)),
    Check("forest", "Theorem 6", "The abundant pseudo-arcs with flow form a forest of fewer than C arcs.",
          _forest, ("return",), end_of(INDUCE), measure=_routed),
    Check("expansion", "§4", "An expansion balances the members of a node, on abundant arcs between them.",
          _expansion, ("expand",)),
    Check("cancel", "Lemma 2", "Cancelling a cycle takes the least flow on it off each of its arcs.",
          _cancel, ("cancel",), before=True),
    Check("phase-flow", "Lemma 4",
          "The phase's flow is feasible, conserved, and at most its value on each arc.",
          _phase_flow, ("send",)),
    Check("acyclic-flow", "Lemma 2", "The phase's flow has no cycle.", _acyclic_flow, ("send",)),
    Check("cut-bounds-flow", "Lemma 1", "All of a phase's flow crosses its cut, so its value is at most Δ.",
          _cut_bounds_flow, ("send",), measure=_value),
    Check("induced-cut", "Lemma 5",
          "The new cut extends the solver's by abundant paths, and a transfer path leaves it at most once.",
          _induced_cut, ("new_cut",)),
    Check("cut-gap", "Lemma 6", "The new cut exceeds the solver's by at most Γ/(16m).",
          _cut_gap, ("new_cut",), measure=_gap_size),
    Check("improvement", "Theorem 2", "The next Δ is at most Γ/(8m), or Γ/(16m) in case 3.",
          _improvement, ("new_cut",), measure=_next_delta),
)  # fmt: skip

"""§6: the compact network, and the flow and the cut that it induces."""

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.checks.phase import abundance_graph, end_of
from algorithms.orlin.events.compact import (
    ABUNDANT_PSEUDO,
    INDUCE,
    ORIGINAL,
    TRANSFERRED,
    CompactNetwork,
    EnterCompact,
    TransferCapacity,
)
from algorithms.orlin.events.induce import InducedCut, UpdateResiduals
from algorithms.orlin.graphs import Digraph
from algorithms.orlin.reading import (
    arc_class,
    arc_count,
    gamma,
    is_abundant,
    is_left_out,
    pending,
    this_phase,
)
from algorithms.orlin.residual import leaving
from algorithms.orlin.words import node_set, route

# The compact network


def _transfer_path(state: State, event: TransferCapacity) -> Witness | None:
    rep, path = state.rep, route(state, event.pairs)
    for k, (v, w) in enumerate(event.pairs):
        if not is_abundant(state, w, v):
            return Witness(f"{state.path(v, w)} is not anti-abundant.", pairs=((v, w),))
        if (taken := state.table("transferred")[v, w]) > state.r(v, w):
            return Witness(
                f"{state.path(v, w)} gives {state.show(taken)} but has {state.show(state.r(v, w))}.",
                pairs=((v, w),),
            )
        if k and (rep[event.pairs[k - 1][1]] != rep[v] or not is_left_out(state, v)):
            return Witness(
                f"{path} does not pass through a compactible node at {state.name(v)}.", (v,), event.pairs
            )
    if event.lost != any(is_left_out(state, v) for v in event.ends(rep)):
        return Witness(
            f"The capacity of {path} is wrongly {'lost' if event.lost else 'kept'}.", pairs=event.pairs
        )
    return None


def _lost_capacity(state: State, event: Event) -> Witness | None:
    nodes = tuple(v for v in state.nodes() if is_left_out(state, v))
    lost, imbalance = state.vars["lost"], sum(abs(state.vars["standings"][v].imbalance) for v in nodes)
    if lost <= imbalance and 16 * arc_count(state) * lost < gamma(state):
        return None
    return Witness(
        f"{state.show(lost)} is lost, with imbalances of {state.show(imbalance)} in all "
        f"and Γ/(16m) = {state.show(gamma(state))}/{16 * arc_count(state)}.",
        nodes,
    )


def _due_arcs(state: State) -> dict[tuple[str, Node, Node], Num]:
    """The compact network by its definition."""
    due: dict[tuple[str, Node, Node], Num] = {}
    rep, kept = state.rep, [v for v in state.nodes() if not is_left_out(state, v)]
    parts = [
        (ORIGINAL, rep[v], rep[w], state.r(v, w))
        for v, w in state.pairs()
        if rep[v] not in (rep[w], state.t) and rep[w] != state.s
        if not is_left_out(state, v) and not is_left_out(state, w)
    ]
    parts += [
        (TRANSFERRED, path.ends(rep)[0], path.ends(rep)[1], path.amount)
        for path in state.vars["transfers"]
        if not path.lost
    ]
    if this_phase(state).case != 1:
        graph, inner = abundance_graph(state), {v for v in kept if not state.is_terminal(v)}
        ample = 2 * this_phase(state).delta
        parts += [
            (ABUNDANT_PSEUDO, v, w, ample) for v in inner for w in graph.reached(v) if w in inner and w != v
        ]
    for kind, v, w, amount in parts:
        due[kind, v, w] = due.get((kind, v, w), 0) + amount
    return due


def _compact_arcs(state: State, event: CompactNetwork) -> Witness | None:
    due, built = _due_arcs(state), {arc[:3]: arc.capacity for arc in event.arcs}
    for arc in sorted(due.keys() | built.keys()):
        if due.get(arc, 0) != built.get(arc, 0):
            kind, v, w = arc
            found = f"has {state.show(built[arc])}" if arc in built else "is missing"
            return Witness(
                f"The {kind} arc {state.name(v)}→{state.name(w)} should have "
                f"capacity {state.show(due.get(arc, 0))}, but {found}.",
                (v, w),
            )
    for kind, v, w, _, path in event.arcs:
        if kind == ABUNDANT_PSEUDO and not all(is_abundant(state, *pair) for pair in path):
            return Witness(f"The path {route(state, path)} is not abundant.", (v, w), path)
    return None


def _compact_cut(compact: CompactNetwork, side: frozenset[Node]) -> Num:
    return sum(capacity for _, v, w, capacity, _ in compact.arcs if v in side and w not in side)


def _old_cut(state: State, event: CompactNetwork) -> Witness | None:
    room, delta = _compact_cut(event, state.vars["cut"]), this_phase(state).delta
    if room <= delta:
        return None
    return Witness(f"In the compact network the old cut holds {state.show(room)} > Δ = {state.show(delta)}.")


def _solver_input(state: State, event: EnterCompact) -> Witness | None:
    kept = tuple(v for v in state.nodes() if not is_left_out(state, v))
    compact = state.vars["compact"]
    if compact.nodes == kept and event.network == compact.build(state.network):
        return None
    return Witness(f"The solver's network is not the compact one on {node_set(state, kept)}.", kept)


# Mapping back


def _unbalanced(state: State, flow: list[tuple[Node, Node, Num]]) -> Witness | None:
    """Conservation at merged nodes, with the solver's value from s to t."""
    net: list[Num] = [0] * state.n
    for v, w, amount in flow:
        net[state.rep[v]] -= amount
        net[state.rep[w]] += amount
    for v in state.nodes():
        due = state.vars["solved"][0] * ((v == state.t) - (v == state.s))
        if net[v] != due:
            return Witness(
                f"The phase's inflow minus outflow at {state.name(v)} is "
                f"{state.show(net[v])}, not {state.show(due)}.",
                (v,),
            )
    return None


def _induced_flow(state: State, event: Event) -> Witness | None:
    return _unbalanced(state, [(v, w, x) for (v, w), x in state.table("induced").items() if x > 0])


def _forest(state: State, event: Event) -> Witness | None:
    routed, C = state.vars["routed"], len(state.vars["compact"].nodes)
    return Witness(f"{routed} abundant pseudo-arcs carry flow, among {C} nodes.") if routed >= C else None


def _phase_flow(state: State, event: UpdateResiduals) -> Witness | None:
    value, delta = state.vars["solved"][0], this_phase(state).delta
    for v, w, amount in event.moves:
        carries = f"{state.path(v, w)} carries {state.show(amount)} in this phase"
        if state.r(v, w) < 0:
            return Witness(
                f"{carries}, but had room for {state.show(state.r(v, w) + amount)}.", pairs=((v, w),)
            )
        if not amount <= value <= delta:
            return Witness(
                f"{carries}; the value is {state.show(value)} and Δ = {state.show(delta)}.", pairs=((v, w),)
            )
        if w == state.s or v == state.t:
            return Witness(f"{carries}, into the source or out of the sink.", pairs=((v, w),))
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
    return frozenset(state.vars["compact"].nodes[k] for k in state.vars["solved"][1])


def _induced_cut(state: State, event: InducedCut) -> Witness | None:
    side, Sc = state.vars["cut"], _solver_side(state)
    for v in state.vars["compact"].nodes:
        if (v in side) != (v in Sc):
            return Witness(f"The new cut and the solver's put {state.name(v)} on different sides.", (v,))
    for path in state.vars["transfers"]:
        crossings = sum(v in side and w not in side for v, w in path.pairs)
        if crossings != (path.pairs[0][0] in side and path.pairs[-1][1] not in side):
            return Witness(f"{route(state, path.pairs)} leaves the cut {crossings} times.", pairs=path.pairs)
    return None


def _gap(state: State) -> tuple[Num, list[Pair]]:
    """By how much the new cut exceeds the solver's, in the capacities of the phase's start."""
    pairs = leaving(state, state.vars["cut"])
    start = sum(state.r(*pair) + pending(state, *pair) for pair in pairs)
    return start - _compact_cut(state.vars["compact"], _solver_side(state)), pairs


def _cut_gap(state: State, event: Event) -> Witness | None:
    gap, pairs = _gap(state)
    kept = {pair for arc in state.vars["compact"].arcs if arc.kind == ORIGINAL for pair in arc.pairs}
    omitted = [pair for pair in pairs if pair not in kept and arc_class(state, *pair) == "small"]
    allowed = state.vars["lost"] + sum(state.r(*pair) + pending(state, *pair) for pair in omitted)
    if 0 <= gap <= allowed and 16 * arc_count(state) * gap <= gamma(state):
        return None
    return Witness(
        f"The new cut holds {state.show(gap)} more than the solver's. Lost capacity and small arcs explain "
        f"{state.show(allowed)}, and Γ/(16m) = {state.show(gamma(state))}/{16 * arc_count(state)}.",
        pairs=tuple(pairs),
    )


def _improvement(state: State, event: Event) -> Witness | None:
    gap, pairs = _gap(state)
    room = sum(state.r(*pair) for pair in pairs)
    left = _compact_cut(state.vars["compact"], _solver_side(state)) - state.vars["solved"][0]
    factor = (16 if this_phase(state).case == 3 else 8) * arc_count(state)
    if room == left + gap and factor * room <= gamma(state):
        return None
    return Witness(
        f"The next Δ is {state.show(room)}. The solver left {state.show(left)}, the cuts differ by "
        f"{state.show(gap)}, and the limit is {state.show(gamma(state))}/{factor}.",
        pairs=tuple(pairs),
    )


_BUILT = ("compact", "whole_network")
COMPACT_CHECKS = (
    Check("transfer-path", "§6", "A transfer takes unused anti-abundant capacity through compactible nodes.",
          _transfer_path, ("transfer",)),
    Check("lost-capacity", "Lemma 3", "The capacity lost is at most the imbalances, and below Γ/(16m).",
          _lost_capacity, ("compact",)),
    Check("compact-arcs", "§6", "The compact network has exactly the arcs of A1, A2 and A3.",
          _compact_arcs, _BUILT),
    Check("old-cut", "§6", "In the compact network the old cut holds at most Δ.", _old_cut, _BUILT),
    Check("solver-input", "§7", "The inner solver gets the compact network and nothing else.",
          _solver_input, ("enter",)),
    Check("induced-flow", "Lemma 4", "All of the solver's flow is mapped back, with its value.",
          _induced_flow, ("return",), end_of(INDUCE)),
    Check("forest", "Theorem 6", "Fewer than C abundant pseudo-arcs carry flow.",
          _forest, ("return",), end_of(INDUCE)),
    Check("phase-flow", "Lemma 4",
          "The phase's flow is feasible, conserved, and at most its value on each arc.",
          _phase_flow, ("send",)),
    Check("acyclic-flow", "Lemma 2", "The phase's flow has no cycle.", _acyclic_flow, ("send",)),
    Check("induced-cut", "Lemma 5",
          "The new cut extends the solver's, and a transfer path leaves it at most once.",
          _induced_cut, ("new_cut",)),
    Check("cut-gap", "Lemma 6", "The new cut exceeds the solver's by at most Γ/(16m).",
          _cut_gap, ("new_cut",)),
    Check("improvement", "Theorem 2", "The next Δ is at most Γ/(8m), or Γ/(16m) in case 3.",
          _improvement, ("new_cut",)),
)  # fmt: skip

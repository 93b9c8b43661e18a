"""§4, §5 and §7: abundance, contraction, critical nodes and the case."""

from collections.abc import Callable

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event, Return
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.events.phase import AbundantArc, ChooseCase, ClassifyNodes
from algorithms.orlin.events.sweep import FORWARD, mask_at
from algorithms.orlin.graphs import Digraph
from algorithms.orlin.reading import arc_class, arc_count, cause, gamma, is_abundant, this_phase
from algorithms.orlin.residual import adjacent, leaving
from algorithms.orlin.solver import forced_case
from algorithms.orlin.words import node_set


def abundance_graph(state: State) -> Digraph:
    return Digraph(state.n, sorted(state.table("abundant")))


def _short_of_abundant(state: State, v: Node, w: Node) -> Witness | None:
    room, enough = state.r(v, w), 2 * this_phase(state).delta
    if room >= enough:
        return None
    return Witness(
        f"{state.path(v, w)} has room {state.show(room)} < 2Δ = {state.show(enough)}.", pairs=((v, w),)
    )


# Abundance and contraction


def _abundant(state: State, event: AbundantArc) -> Witness | None:
    return _short_of_abundant(state, event.source, event.target)


def _stays_abundant(state: State, event: Event) -> Witness | None:
    return next(
        filter(None, (_short_of_abundant(state, *pair) for pair in sorted(state.table("abundant")))), None
    )


def _flow_bound(state: State, event: Event) -> Witness | None:
    pairs = leaving(state, state.vars["cut"])
    room, delta = sum(state.r(*pair) for pair in pairs), this_phase(state).delta
    if room == delta:
        return None
    return Witness(f"Δ = {state.show(delta)}, but the cut has room {state.show(room)}.", pairs=tuple(pairs))


def _closure(state: State, event: Event) -> Witness | None:
    for v, w in state.pairs():
        if not is_abundant(state, v, w) and state.r(v, w) >= 2 * this_phase(state).delta:
            return Witness(
                f"{state.path(v, w)} has room {state.show(state.r(v, w))} ≥ 2Δ, but was passed over.",
                pairs=((v, w),),
            )
    if state.params["reach"] == "sweeps":
        return None
    graph = abundance_graph(state)
    for x in range(state.n):
        if wrong := (state.table("closure").get(x, 0) | 1 << x) ^ sum(1 << w for w in graph.reached(x)):
            w, names = wrong.bit_length() - 1, state.network.nodes
            return Witness(
                f"The closure and a plain search disagree on whether {names[x]} reaches {names[w]}.", (x, w)
            )
    return None


def _masks(state: State, event: Event) -> Witness | None:
    graph = abundance_graph(state)
    reached = [{state.rep[v] for v in graph.reached(source)} for source in state.vars["sweep"]]
    for v in state.nodes():
        due = "".join(str(int(v in nodes)) for nodes in reached)
        if mask_at(state, "F", v) != due:
            return Witness(
                f"F({state.name(v)}) = {mask_at(state, 'F', v)}, but a plain search gives {due}.", (v,)
            )
    return None


def _contraction(state: State, event: Event) -> Witness | None:
    rep, side = state.rep, state.vars["cut"]
    for v, root in enumerate(rep):
        if (v in side) != (root in side):
            return Witness(f"{state.name(v)} has nodes on both sides of the cut.", (v, root))
    between = [(v, w) for v, w in sorted(state.table("abundant")) if rep[v] != rep[w]]
    for v, w in between:
        if rep[v] == state.s or rep[w] == state.t:
            return Witness(
                f"The abundant external arc {state.path(v, w)} is not contracted.", pairs=((v, w),)
            )
    if cycle := Digraph(state.n, ((rep[v], rep[w]) for v, w in between)).a_cycle():
        return Witness(f"An abundant cycle through {node_set(state, cycle)} is not contracted.", cycle)
    return None


# Critical nodes and the case


def _critical(state: State, event: ClassifyNodes | ChooseCase) -> Witness | None:
    for v in state.nodes():
        if bool(cause(state, v, gamma(state))) != (v in state.vars["critical"]):
            said, truth = ("critical", "compactible")[:: 1 if v in event.critical else -1]
            return Witness(
                f"{state.name(v)} is called {said}, but is {truth} with Γ = {state.show(gamma(state))}.", (v,)
            )
    return None


def _case(state: State, event: ChooseCase) -> Witness | None:
    record, m = this_phase(state), arc_count(state)

    def few(scale: Num) -> bool:
        C = sum(bool(cause(state, v, scale)) for v in state.nodes())
        return C == 2 or m > C**3

    C, step = record.C or 0, state.network.unit
    due = forced_case(state.params, state.counts["phase"]) or (3 if few(record.delta) else 1 + (m**9 > C**16))
    if event.case != due:
        return Witness(f"Case {event.case} is chosen, but C = {C} and m = {m} call for case {due}.")
    if due == 3 and few(record.delta):
        right = few(event.gamma) and (event.gamma == step or not few(event.gamma - step))
    else:
        right = event.gamma == record.delta
    return None if right else Witness(f"Γ = {state.show(event.gamma)} is not the Γ of case {due}.")


def remember_critical(state: State, event: Event) -> None:
    """An observer for Theorem 1: since when each pair is medium, and each phase's special nodes."""
    if not isinstance(event, ChooseCase):
        return
    phase, since = state.counts["phase"], state.vars.get("medium since", {})
    medium = [
        (v, w)
        for v, w in adjacent(state)
        if state.rep[v] != state.rep[w] and arc_class(state, v, w) == "medium"
    ]
    state.put(state.vars, "medium since", {pair: since.get(pair, phase) for pair in medium})
    special = [v for v in event.critical if cause(state, v, event.gamma) == "imbalance"]
    state.put(state.table("special"), phase, tuple((v, len(state.members(v))) for v in special))


def _medium_phases(state: State, event: Event) -> Witness | None:
    for pair, first in state.vars["medium since"].items():
        if state.counts["phase"] - first >= 3:
            return Witness(f"{state.path(*pair)} has been medium since phase {first}.", pairs=(pair,))
    return None


def _special_nodes(state: State, event: Event) -> Witness | None:
    then = state.counts["phase"] - 4
    for v, size in state.table("special").get(then, ()):
        if len(state.members(v)) <= size:
            return Witness(
                f"{state.name(v)} was critical by its imbalance in phase {then}, and has not merged since.",
                (v,),
            )
    return None


def end_of(name: str) -> Callable[[State, Return], bool]:
    return lambda state, event: event.text == name


PHASE_CHECKS = (
    Check("flow-bound", "§3", "Δ is the residual capacity of the phase's cut.", _flow_bound, ("phase",)),
    Check("abundant", "§4", "An abundant arc has r ≥ 2Δ.", _abundant, ("abundant",)),
    Check("stays-abundant", "Lemma 2", "An abundant arc stays abundant.", _stays_abundant, ("phase",)),
    Check("closure", "§4", "Every abundant arc is known, and the closure agrees with a plain search.",
          _closure, ("classify",)),
    Check("masks", "§8", "After a forward sweep, F(j) holds just the sources that reach j.",
          _masks, ("return",), end_of(FORWARD)),
    Check("contraction", "§4", "No merged node straddles the cut; no abundant cycle or external arc is left.",
          _contraction, ("classify",)),
    Check("critical-nodes", "§5",
          "Critical are s, t, the ends of medium arcs, and imbalances above Γ/(16m²).",
          _critical, ("classify", "case")),
    Check("case", "§7", "The case and Γ follow from C and m, unless the case is forced.", _case, ("case",)),
    Check("medium-phases", "Theorem 1", "An arc is medium in at most 3 phases running.",
          _medium_phases, ("case",)),
    Check("special-nodes", "Theorem 1", "A node critical by imbalance alone merges within 4 phases.",
          _special_nodes, ("case",)),
)  # fmt: skip

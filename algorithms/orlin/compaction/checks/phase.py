"""§4, §5 and §7: abundance, contraction, critical nodes and the case."""

from collections.abc import Callable

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Contract, Done, Event, Return
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.orlin.compaction.events.phase import AbundantArc, ChooseCase, ClassifyNodes, CountArcs
from algorithms.orlin.compaction.events.sweep import FORWARD, ForwardMask, bits, mask_at
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_SINCE,
    APPLIED,
    CLOSURE,
    CRITICAL_NODES,
    CUT,
    FORWARD_MASKS,
    MEDIUM_SINCE,
    PHASE_REP,
    SPECIAL_NODES,
    SWEEP_SOURCES,
    arc_count,
    cause,
    gamma,
    is_abundant,
    is_few,
    requested_case,
    this_phase,
)
from algorithms.orlin.graphs import Digraph, neighbourhood
from algorithms.orlin.residual import leaving, wrongly_set_aside
from algorithms.orlin.words import node_set


def abundance_graph(state: State) -> Digraph:
    """The arcs that have been marked abundant."""
    return Digraph(state.n, sorted(ABUNDANT_SINCE.of(state)))


def _short_of_abundant(state: State, v: Node, w: Node) -> Witness | None:
    room, enough = state.r(v, w), 2 * this_phase(state).delta
    if room >= enough:
        return None
    return Witness(
        f"{state.path(v, w)} has room {state.show(room)} < 2Δ = {state.show(enough)}.", pairs=((v, w),)
    )


def _arc_count(state: State, event: CountArcs) -> Witness | None:
    if event.m != arc_count(state):
        return Witness(f"m is taken as {event.m}, but this network has m = {arc_count(state)}.")
    return wrongly_set_aside(state)


def _stop(state: State, event: Done) -> Witness | None:
    if not CUT.is_set(state):  # the network is unbounded, so the algorithm never ran
        return None
    room = sum(state.r(*pair) for pair in leaving(state, CUT.of(state)))
    if room:
        return Witness(f"The run stops while its cut has room {state.show(room)}.", event.cut)
    return (
        None
        if set(event.cut) == CUT.of(state)
        else Witness("The last cut is not the last phase's.", event.cut)
    )


# Abundance and contraction


def _abundant(state: State, event: AbundantArc) -> Witness | None:
    if is_abundant(state, event.source, event.target):
        return Witness(f"{state.path(event.source, event.target)} is abundant already.")
    return _short_of_abundant(state, event.source, event.target)


def _least_abundant(state: State) -> Comparison | None:
    older = [pair for pair, since in ABUNDANT_SINCE.of(state).items() if since < state.counts["phase"]]
    if not older or APPLIED.get(state):
        return None
    room, pair = min((state.r(*pair), pair) for pair in older)
    return Comparison(f"the room of {state.path(*pair)}", room, "≥", "2Δ", 2 * this_phase(state).delta)


def _stays_abundant(state: State, event: Event) -> Witness | None:
    return next(
        filter(None, (_short_of_abundant(state, *pair) for pair in sorted(ABUNDANT_SINCE.of(state)))), None
    )


def _flow_bound(state: State, event: Event) -> Witness | None:
    pairs = leaving(state, CUT.of(state))
    room, delta = sum(state.r(*pair) for pair in pairs), this_phase(state).delta
    if 0 < room == delta:
        return None
    return Witness(f"Δ = {state.show(delta)}, but the cut has room {state.show(room)}.", pairs=tuple(pairs))


def _closure(state: State, event: Event) -> Witness | None:
    enough = 2 * this_phase(state).delta
    for v, w in state.pairs():
        if state.r(v, w) >= enough and not is_abundant(state, v, w):
            return Witness(
                f"{state.path(v, w)} has room {state.show(state.r(v, w))} ≥ 2Δ, but was passed over.",
                pairs=((v, w),),
            )
    if state.params["reach"] == "sweeps":
        return None
    graph, reach = abundance_graph(state), [0] * state.n
    for members in reversed(graph.strong_components()):  # so that all that they lead to is known
        mask = sum(1 << x for x in members)
        for w in neighbourhood(members, graph.onward):
            mask |= reach[w]
        for x in members:
            reach[x] = mask
            if wrong := (CLOSURE.of(state).get(x, 0) | 1 << x) ^ mask:
                w, names = wrong.bit_length() - 1, state.network.nodes
                return Witness(
                    f"The closure and a plain search disagree on whether {names[x]} reaches {names[w]}.",
                    (x, w),
                )
    return None


def _masks(state: State, event: Event) -> Witness | None:
    graph = abundance_graph(state)
    reached = [{state.rep[v] for v in graph.reached(source)} for source in SWEEP_SOURCES.of(state)]
    for v in state.nodes():
        due = "".join(str(int(v in nodes)) for nodes in reached)
        if mask_at(state, FORWARD_MASKS, v) != due:
            return Witness(
                f"F({state.name(v)}) = {mask_at(state, FORWARD_MASKS, v)}, but a plain search gives {due}.",
                (v,),
            )
    return None


def _sweep_arc(state: State, event: ForwardMask) -> Witness | None:
    pair, masks = (event.source, event.target), FORWARD_MASKS.of(state)
    if not is_abundant(state, *pair):
        return Witness(f"{state.path(*pair)} is not abundant.", pairs=(pair,))
    tail, head = (masks.get(state.rep[v], 0) for v in pair)
    if event.mask == tail & ~head != 0:
        return None
    brings, due = bits(state, event.mask), bits(state, tail & ~head)
    return Witness(
        f"{state.path(*pair)} brings {brings}, but the bits new to its head are {due}.", pairs=(pair,)
    )


def _merge(state: State, event: Contract) -> Witness | None:
    root, members = event.nodes[0], set(event.nodes)

    def joined(forwards: bool) -> bool:
        def onward(v: Node) -> list[Node]:
            inside = (w for w in state.neighbours(v) if w in members)
            return [w for w in inside if is_abundant(state, *((v, w) if forwards else (w, v)))]

        return members == search([root], onward).keys()

    inside = {
        (v, w) for v in members for w in state.neighbours(v) if w in members and is_abundant(state, v, w)
    }
    if set(event.pairs) != inside:
        return Witness(
            "The arcs given for this merge are not the abundant ones between its nodes.", event.nodes
        )
    if len(members) > 1 and (root == state.t or joined(True)) and (root == state.s or joined(False)):
        return None
    return Witness(f"Abundant arcs do not justify merging {node_set(state, event.nodes)}.", event.nodes)


def _contraction(state: State, event: Event) -> Witness | None:
    rep, side = state.rep, CUT.of(state)
    for v, root in enumerate(rep):
        if (v in side) != (root in side):
            return Witness(f"{state.name(v)} has nodes on both sides of the cut.", (v, root))
    between = [(v, w) for v, w in sorted(ABUNDANT_SINCE.of(state)) if rep[v] != rep[w]]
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
        if bool(cause(state, v, gamma(state))) != (v in CRITICAL_NODES.of(state)):
            said, truth = ("critical", "compactible")[:: 1 if v in event.critical else -1]
            return Witness(
                f"{state.name(v)} is called {said}, but is {truth} with Γ = {state.show(gamma(state))}.", (v,)
            )
    return None


def _case(state: State, event: ChooseCase) -> Witness | None:
    record, m = this_phase(state), arc_count(state)

    def few(scale: Num) -> bool:
        return is_few(sum(bool(cause(state, v, scale)) for v in state.nodes()), m)

    C, step = record.C or 0, state.network.unit
    due = requested_case(state) or (3 if few(record.delta) else 1 + (m**9 > C**16))
    if event.case != due:
        return Witness(f"Case {event.case} is chosen, but C = {C} and m = {m} call for case {due}.")
    if due == 3 and few(record.delta):
        right = few(event.gamma) and (event.gamma == step or not few(event.gamma - step))
    else:
        right = event.gamma == record.delta
    return None if right else Witness(f"Γ = {state.show(event.gamma)} is not the Γ of case {due}.")


def _medium_phases(state: State, event: Event) -> Witness | None:
    for pair, first in MEDIUM_SINCE.of(state).items():
        if state.counts["phase"] - first >= 3:
            return Witness(f"{state.path(*pair)} has been medium since phase {first}.", pairs=(pair,))
    return None


def _special_nodes(state: State, event: Event) -> Witness | None:
    then = state.counts["phase"] - 4
    for v, size in SPECIAL_NODES.of(state).get(then, ()):
        if len(state.members(v)) <= size:
            return Witness(
                f"{state.name(v)} was critical by its imbalance in phase {then}, and has not merged since.",
                (v,),
            )
    return None


def _longest_medium(state: State) -> Comparison | None:
    since = MEDIUM_SINCE.get(state)
    if not since or this_phase(state).case is None:
        return None
    first, pair = min((first, pair) for pair, first in since.items())
    return Comparison(
        f"phases with {state.path(*pair)} medium", state.counts["phase"] - first + 1, "≤", "the limit", 3
    )


def _longest_special(state: State) -> Comparison | None:
    if this_phase(state).case is None:
        return None
    now, rep = state.counts["phase"], PHASE_REP.of(state)
    for then in range(now - 4, now + 1):
        for v, size in SPECIAL_NODES.of(state).get(then, ()):
            grown = rep.count(rep[v]) > size
            if then == now - 4:
                return Comparison(
                    f"nodes merged with {state.path(v)}", rep.count(rep[v]), ">", "4 phases ago", size
                )
            if not grown:
                return Comparison(
                    f"phases that {state.path(v)} has not merged", now - then + 1, "≤", "the limit", 4
                )
    return None


def end_of(name: str) -> Callable[[State, Event], bool]:
    """A test for the event that ends the procedure of this name."""
    return lambda state, event: isinstance(event, Return) and event.text == name


PHASE_CHECKS = (
    Check("arc-count", "§2", "m counts the inner arcs with their reverses, and two arcs for each inner node.",
          _arc_count, ("start",)),
    Check("flow-bound", "§3", "Δ is the residual capacity of the phase's cut.", _flow_bound, ("phase",)),
    Check("abundant", "§4", "An abundant arc has r ≥ 2Δ.", _abundant, ("abundant",), before=True),
    Check("stays-abundant", "Lemma 2", "An abundant arc stays abundant.", _stays_abundant, ("phase",),
          measure=_least_abundant),
    Check("closure", "§4", "Every abundant arc is known, and the closure agrees with a plain search.",
          _closure, ("classify",)),
    Check("masks", "§8", "After a forward sweep, F(j) holds just the sources that reach j.",
          _masks, ("return",), end_of(FORWARD)),
    Check("sweep-arc", "§8", "A forward sweep carries over an abundant arc the bits that its head lacks.",
          _sweep_arc, ("sweep_forward",), before=True),
    Check("merge", "§4", "Merged nodes lie on abundant cycles, or on abundant paths from s or to t.",
          _merge, ("contract",), before=True),
    Check("contraction", "§4", "No merged node straddles the cut; no abundant cycle or external arc is left.",
          _contraction, ("classify",)),
    Check("critical-nodes", "§5",
          "Critical are s, t, the ends of medium arcs, and imbalances above Γ/(16m²).",
          _critical, ("classify", "case")),
    Check("case", "§7", "The case and Γ follow from C and m, unless the case is forced.", _case, ("case",)),
    Check("medium-phases", "Theorem 1", "An arc is medium in at most 3 phases in a row.",
          _medium_phases, ("case",), measure=_longest_medium),
    Check("special-nodes", "Theorem 1", "A node critical by imbalance alone merges within 4 phases.",
          _special_nodes, ("case",), measure=_longest_special),
    Check("stop", "§7", "The run stops with the last phase's cut, once that has no room.", _stop, ("done",)),
)  # fmt: skip

"""The checks of one step: special arcs, components, paths, and the flow that it sends."""

from dataclasses import replace
from itertools import pairwise

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Contract, Event, Expand
from algorithms.core.network import Pair
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.standard import CAPACITY
from algorithms.core.state import State
from algorithms.orlin.goldberg_rao.checks.index import arcs_by_length
from algorithms.orlin.goldberg_rao.checks.rounds import PLACE, STEP_KINDS, opens_step
from algorithms.orlin.goldberg_rao.events import AugmentComponents, SpecialArcs, StepValue
from algorithms.orlin.goldberg_rao.quantities import (
    SENT,
    SPECIAL_ARCS,
    VALUE,
    is_admissible,
    this_round,
)
from algorithms.orlin.graphs import Digraph, spread
from algorithms.orlin.words import node_set, route


def _special(state: State, event: Event) -> Witness | None:
    arcs, d = arcs_by_length(state), state.label
    named = set(event.pairs) if isinstance(event, SpecialArcs) else set()
    due = {(v, w) for v, w in arcs.nearly_zero if d[v] == d[w] is not None and v in arcs.zero_from[w]}
    if named == due:
        return None
    v, w = min(named ^ due)
    verdict = "was special, but kept length 1" if (v, w) in due else "was not special"
    return Witness(
        f"{state.path(v, w)} {verdict}. Before this step, it had room {state.show(state.r(v, w))} and its "
        f"reverse {state.show(state.r(w, v))}, with its ends on "
        f"{'one level' if d[v] == d[w] else 'two levels'} and δ = {state.show(this_round(state).delta)}.",
        pairs=((v, w),),
    )


def _component(state: State, event: Contract) -> Witness | None:
    arcs, nodes = arcs_by_length(state), event.nodes
    onward, backward = list(arcs.zero_from), list(arcs.zero_into)
    for v, w in SPECIAL_ARCS.of(state):
        onward[v], backward[w] = onward[v] | {w}, backward[w] | {v}
    root, k = nodes[0], state.label[nodes[0]]
    level = {v for v, d in enumerate(state.label) if d == k}
    due = spread({root}, backward, spread({root}, onward, level))
    if k is not None and len(due) > 1 and due == set(nodes):
        return None
    return Witness(f"{node_set(state, nodes)} is not a strong component of the admissible arcs.", nodes)


def _acyclic(state: State, event: Event) -> Witness | None:
    """A cycle cannot drop a level, so it would consist of arcs of length 0."""
    rep, d = state.rep, state.label
    zero = [
        (v, w) for v, heads in enumerate(arcs_by_length(state).zero_from) for w in heads if rep[v] != rep[w]
    ]
    arcs = ((rep[v], rep[w]) for v, w in (*zero, *SPECIAL_ARCS.of(state)) if d[v] == d[w] is not None)
    if cycle := Digraph(state.n, arcs).a_cycle():
        return Witness(f"Admissible arcs still form a cycle through {node_set(state, cycle)}.", cycle)
    return None


def _admissible_path(state: State, event: AugmentComponents) -> Witness | None:
    for v, w in event.pairs:
        if not is_admissible(state, v, w):
            why = state.algorithm.display.why_admissible(state, v, w)
            return Witness(f"{state.path(v, w)} is {why}.", pairs=((v, w),))
    s, t = state.network.terminals
    if any(state.rep[a[1]] != state.rep[b[0]] for a, b in pairwise([(s, s), *event.pairs, (t, t)])):
        return Witness(f"{route(state, event.pairs)} is no path from source to sink.", pairs=event.pairs)
    return None


def _path_amount(state: State, event: AugmentComponents) -> Witness | None:
    left, room = this_round(state).delta - SENT.of(state), min(state.r(*pair) for pair in event.pairs)
    if 0 < event.amount == min(left, room):
        return None
    return Witness(
        f"The path is to carry {state.show(event.amount)}. Before this step, it had room for "
        f"{state.show(room)}, and {state.show(left)} of δ was left.",
        pairs=event.pairs,
    )


def _sent(state: State) -> Comparison | None:
    return Comparison("sent", SENT.of(state), "≤", "δ", state.delta or 0) if SENT.get(state) else None


def _component_load(state: State, event: Expand) -> Witness | None:
    load: dict[Pair, Num] = {}
    for v, w, amount in event.moves:
        if amount <= 0 or state.rep[v] != state.rep[w] or not is_admissible(state, v, w):
            return Witness(f"{state.path(v, w)} is not a way across the component.", pairs=((v, w),))
        load[v, w] = load.get((v, w), 0) + amount
    limit = 2 * this_round(state).delta
    for (v, w), amount in load.items():
        if not amount <= limit <= state.r(v, w):
            return Witness(
                f"{state.path(v, w)} is to carry {state.show(amount)} and had room "
                f"{state.show(state.r(v, w))} before this step, but 2δ = {state.show(limit)}.",
                pairs=((v, w),),
            )
    return None


def _step_flow(state: State, event: StepValue) -> Witness | None:
    delta, (s, t) = this_round(state).delta, state.network.terminals
    if not 0 < event.value <= delta:
        return Witness(f"The step sends {state.show(event.value)}, with δ = {state.show(delta)}.", (t,))
    if state.groups:
        return Witness("The step ends with a component still contracted.", tuple(state.groups))
    due: list[Num] = [0] * state.n
    due[s], due[t] = -VALUE.of(state), VALUE.of(state)
    if state.excess == due:
        return None
    v = next(v for v in range(state.n) if state.excess[v] != due[v])
    return Witness(
        f"Inflow minus outflow at {state.name(v)} is {state.show(state.excess[v])}, not "
        f"{state.show(due[v])}.",
        (v,),
    )


def _blocking(state: State, event: StepValue) -> Witness | None:
    s, t = state.network.terminals
    reached = search([s], lambda v: (w for w in state.neighbours(v) if is_admissible(state, v, w)))
    if t not in reached:
        return None
    return Witness(f"The step ends at {state.show(event.value)} < δ, but an admissible path is left.", (s, t))


STEP_CHECKS = (
    replace(CAPACITY, place=PLACE, due=("augment", "expand")),
    Check("special-arcs", PLACE,
          "An arc is special exactly if it lies within a level, 2δ ≤ r < 3δ, and its reverse has r ≥ 3δ.",
          _special, STEP_KINDS, opens_step, before=True),
    Check("component", PLACE, "What is contracted is a whole strong component of admissible arcs.",
          _component, ("contract",), before=True),
    Check("acyclic", PLACE, "With its components contracted, the admissible graph is acyclic.",
          _acyclic, ("augment",), lambda state, _: not SENT.of(state), before=True),
    Check("admissible-path", PLACE, "Flow goes from source to sink on admissible arcs only.",
          _admissible_path, ("augment",), before=True),
    Check("path-amount", PLACE, "A path carries all that its room and the rest of δ allow.",
          _path_amount, ("augment",), before=True, measure=_sent),
    Check("component-load", PLACE, "An arc inside a component carries at most 2δ, and has room for that.",
          _component_load, ("expand",), before=True),
    Check("step-flow", PLACE, "A step sends more than 0 and at most δ, and conserves flow.",
          _step_flow, ("step",)),
    Check("blocking", PLACE, "A step sends less than δ only if no admissible path is left.",
          _blocking, ("step",), lambda state, event: event.value < state.delta),
)  # fmt: skip

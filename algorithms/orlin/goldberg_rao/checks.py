"""The invariants of Goldberg-Rao."""

import math
from dataclasses import replace

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event, Expand, Labels
from algorithms.core.numbers import Num
from algorithms.core.standard import CAPACITY
from algorithms.core.state import State
from algorithms.orlin.goldberg_rao.events import (
    AugmentComponents,
    FirstBound,
    FlowBound,
    SpecialArcs,
    StepValue,
    is_admissible,
    this_round,
)
from algorithms.orlin.graphs import Digraph
from algorithms.orlin.residual import leaving
from algorithms.orlin.words import node_set

PLACE = "Goldberg-Rao"


def _canonical_cuts(state: State, event: Event) -> Witness | None:
    large = 3 * this_round(state).delta
    for v, w in state.pairs():
        above, below, room = state.label[v], state.label[w], state.r(v, w)
        if room > 0 and below is not None and (above is None or above > below + (room < large)):
            return Witness(
                f"{state.path(v, w)} has room {state.show(room)} and length {int(room < large)}, "
                f"but leads from d = {'∞' if above is None else above} down to {below}.",
                pairs=((v, w),),
            )
    return None


def _distances(state: State, event: Event) -> Witness | None:
    reaching = Digraph(state.n, (p for p in state.pairs() if is_admissible(state, *p))).reaching(state.t)
    for v, d in enumerate(state.label):
        if (d is not None and v not in reaching) or (v == state.t and d != 0):
            return Witness(
                f"d({state.name(v)}) = {d}, but no shortest path to the sink has that length.", (v,)
            )
    return None


def _labels_rise(state: State, event: Labels) -> Witness | None:
    if "zero" not in state.vars:  # the round's first distances
        return None
    for v, (old, new) in enumerate(zip(state.label, event.labels, strict=True)):
        if new is not None and new < (math.inf if old is None else old):
            return Witness(f"d({state.name(v)}) falls from {'∞' if old is None else old} to {new}.", (v,))
    return None


def _blocking_progress(state: State, event: Labels) -> Witness | None:
    s = state.network.terminals[0]
    new = event.labels[s]
    if state.vars.get("blocked") and new is not None and new <= state.d(s):
        return Witness(f"The last step was blocking, but d({state.name(s)}) is still {new}.", (s,))
    return None


def _special(state: State, event: Event) -> Witness | None:
    delta, named = this_round(state).delta, event.pairs if isinstance(event, SpecialArcs) else ()
    for v, w in state.pairs():
        level = state.label[v] is not None and state.label[v] == state.label[w]
        special = level and 2 * delta <= state.r(v, w) < 3 * delta <= state.r(w, v)
        if special != ((v, w) in named):
            verdict = "is special, but keeps length 1" if special else "is not special"
            return Witness(
                f"{state.path(v, w)} {verdict}: its ends are {'' if level else 'not '}level, it has room "
                f"{state.show(state.r(v, w))}, its reverse {state.show(state.r(w, v))}, "
                f"and δ = {state.show(delta)}.",
                pairs=((v, w),),
            )
    return None


def _opens_step(state: State, event: Event) -> bool:
    """Before the first event of a step, flow has not moved since the distances were found."""
    return isinstance(state.event, Labels)


def _acyclic(state: State, event: Event) -> Witness | None:
    rep = state.rep
    arcs = ((rep[v], rep[w]) for v, w in state.pairs() if is_admissible(state, v, w))
    if cycle := Digraph(state.n, arcs).a_cycle():
        return Witness(f"Admissible arcs still form a cycle through {node_set(state, cycle)}.", cycle)
    return None


def _admissible_path(state: State, event: AugmentComponents) -> Witness | None:
    for v, w in event.pairs:
        if not is_admissible(state, v, w):
            why = state.algorithm.display.why_admissible(state, v, w)
            return Witness(f"{state.path(v, w)} is {why}.", pairs=((v, w),))
    return None


def _component_load(state: State, event: Expand) -> Witness | None:
    load: dict[tuple[int, int], Num] = {}
    for v, w, amount in event.moves:
        load[v, w] = load.get((v, w), 0) + amount
    limit = 2 * this_round(state).delta
    for (v, w), amount in load.items():
        if not amount <= limit <= state.r(v, w):
            return Witness(
                f"{state.path(v, w)} is to carry {state.show(amount)} and has room "
                f"{state.show(state.r(v, w))}, but 2δ = {state.show(limit)}.",
                pairs=((v, w),),
            )
    return None


def _step_flow(state: State, event: StepValue) -> Witness | None:
    delta = this_round(state).delta
    if not 0 < event.value <= delta:
        return Witness(f"The step sends {state.show(event.value)}, with δ = {state.show(delta)}.", (state.t,))
    for v, excess in enumerate(state.excess):
        due = state.vars["value"] * ((v == state.t) - (v == state.s))
        if excess != due:
            return Witness(
                f"Inflow minus outflow at {state.name(v)} is {state.show(excess)}, not {state.show(due)}.",
                (v,),
            )
    return None


def _round_length(state: State, event: Event) -> Witness | None:
    now, most = this_round(state), state.vars["Lambda"]
    if now.full > most or now.full + now.blocking > 13 * most:
        return Witness(
            f"The round has had {now.full} δ steps and {now.blocking} blocking steps, with Λ = {most}."
        )
    return None


def _bound(state: State, event: FlowBound) -> Witness | None:
    pairs = leaving(state, event.cut)
    room, bound = sum(state.r(*pair) for pair in pairs), state.show(event.bound)
    if state.s not in event.cut or state.t in event.cut:
        return Witness(f"{node_set(state, event.cut)} does not separate source from sink.", event.cut)
    if room != event.bound:
        return Witness(f"F = {bound}, but its cut has room {state.show(room)}.", pairs=tuple(pairs))
    if not isinstance(event, FirstBound) and 2 * event.bound > this_round(state).bound:
        return Witness(f"F goes from {state.show(this_round(state).bound)} to {bound}.", event.cut)
    return None


CHECKS = (
    replace(CAPACITY, place=PLACE, due=("augment", "expand")),
    Check("canonical-cuts", PLACE, "An arc that leaves a canonical cut drops one level and has r < 3δ.",
          _canonical_cuts, ("labels",)),
    Check("distances", PLACE, "Each label is the binary length of a path to t.", _distances, ("labels",)),
    Check("labels-rise", PLACE, "Within a round no label falls.", _labels_rise, ("labels",), before=True),
    Check("blocking-progress", PLACE, "After a blocking step, d(s) rises.",
          _blocking_progress, ("labels",), before=True),
    Check("special-arcs", PLACE, "Special are just the level arcs with 2δ ≤ r < 3δ and a reverse of r ≥ 3δ.",
          _special, ("special", "contract", "augment", "step"), _opens_step, before=True),
    Check("acyclic", PLACE, "With its components contracted, the admissible graph is acyclic.",
          _acyclic, ("augment",), lambda state, _: not state.vars["sent"], before=True),
    Check("admissible-path", PLACE, "Flow crosses admissible arcs only.",
          _admissible_path, ("augment",), before=True),
    Check("component-load", PLACE, "An arc inside a component carries at most 2δ, and has room for that.",
          _component_load, ("expand",), before=True),
    Check("step-flow", PLACE, "A step sends more than 0 and at most δ, and conserves flow.",
          _step_flow, ("step",)),
    Check("round-length", PLACE, "A round has at most Λ steps of value δ, and 13Λ in all.",
          _round_length, ("step",)),
    Check("flow-bound", PLACE, "F is the residual capacity of a cut, and each round halves it.",
          _bound, ("bound",)),
)  # fmt: skip

"""The checks of rounds: the flow bound, the step limit, the distances and the canonical cuts."""

import math

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Done, Event, Labels, Phase
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.orlin.goldberg_rao.checks.index import arcs_by_length, forget
from algorithms.orlin.goldberg_rao.events import FirstBound, FlowBound, WithinTarget
from algorithms.orlin.goldberg_rao.quantities import (
    ASKED,
    BLOCKED,
    CUT,
    FLOW_BOUND,
    LAMBDA,
    ROOMS,
    ROUNDS,
    TARGET,
    canonical_cuts,
    canonical_side,
    this_round,
)
from algorithms.orlin.graphs import neighbourhood, spread
from algorithms.orlin.residual import leaving, wrongly_set_aside
from algorithms.orlin.words import node_set

PLACE = "Goldberg-Rao"


def opens_step(state: State, event: Event) -> bool:
    """Whether the event is the first of a step, so that no flow has moved since the distances."""
    return isinstance(state.event, Labels)


def _start(state: State, event: FirstBound) -> Witness | None:
    cut, target = ASKED.get(state, ({state.network.terminals[0]}, 0))
    if event.steps != LAMBDA.of(state):
        return Witness(f"Λ is taken as {event.steps}, but this network has Λ = {LAMBDA.of(state)}.")
    if event.target != target:
        return Witness(f"The target is {state.show(event.target)}, but should be {state.show(target)}.")
    if set(event.cut) != cut:
        return Witness(f"The first cut should be {node_set(state, sorted(cut))}.", event.cut)
    return wrongly_set_aside(state)


def _bound(state: State, event: FlowBound) -> Witness | None:
    pairs = leaving(state, event.cut)
    room, bound = sum(state.r(*pair) for pair in pairs), state.show(event.bound)
    if state.s not in event.cut or state.t in event.cut:
        return Witness(f"{node_set(state, event.cut)} does not separate source from sink.", event.cut)
    if room != event.bound:
        return Witness(f"F = {bound}, but its cut has room {state.show(room)}.", pairs=tuple(pairs))
    if isinstance(event, FirstBound):
        return None
    if 2 * event.bound > this_round(state).bound:
        return Witness(f"F goes from {state.show(this_round(state).bound)} to {bound}.", event.cut)
    k = min(state.n if (d := state.label[v]) is None else d for v in event.cut)
    if room != min(canonical_cuts(state), default=0) or sorted(event.cut) != canonical_side(state, k):
        return Witness(f"{node_set(state, event.cut)} is not the smallest canonical cut.", event.cut)
    return None


def _halving(state: State) -> Comparison | None:
    before, now = this_round(state).bound, FLOW_BOUND.get(state, 0)
    return Comparison("2F", 2 * now, "≤", "the last F", before) if now < before else None


def _step_limit(state: State, event: Phase) -> Witness | None:
    bound, steps, delta, unit = FLOW_BOUND.of(state), LAMBDA.of(state), event.delta or 0, state.network.unit
    if not isinstance(state.event, FlowBound):
        return Witness("A round begins, but the last one has not halved F.")
    if bound <= TARGET.of(state):
        return Witness(f"A round begins, although F = {state.show(bound)} is within the target.")
    if delta % unit or not steps * (delta - unit) < bound <= steps * delta:
        return Witness(
            f"δ = {state.show(delta)} is not F = {state.show(bound)} over Λ = {steps}, rounded up."
        )
    return None


def _round_ends(state: State, event: Event) -> Witness | None:
    cuts, bound = canonical_cuts(state), FLOW_BOUND.of(state)
    if state.label[state.network.terminals[0]] is None:
        return Witness("A step begins, although the source cannot reach the sink.")
    if cuts and 2 * min(cuts) <= bound:
        return Witness(
            f"A step begins, although a canonical cut has room {state.show(min(cuts))}, "
            f"at most half of F = {state.show(bound)}.",
            tuple(canonical_side(state, cuts.index(min(cuts)) + 1)),
        )
    return None


def _stop(state: State, event: Done | WithinTarget) -> Witness | None:
    forget(state)
    if not FLOW_BOUND.is_set(state):  # the network is unbounded, so the algorithm never ran
        return None
    bound, target = FLOW_BOUND.of(state), TARGET.of(state)
    if bound > (0 if isinstance(event, Done) else target):
        return Witness(f"The run stops with F = {state.show(bound)}, and the target {state.show(target)}.")
    if not bound and isinstance(event, WithinTarget):
        return Witness("F = 0, but the run does not say that its flow is maximum.")
    return None if set(event.cut) == CUT.of(state) else Witness("The last cut is not that of F.", event.cut)


def _levels(state: State) -> list[tuple[int, set[Node]]]:
    levels: dict[int, set[Node]] = {k: set() for k in set(state.label) if k is not None}
    for v, k in enumerate(state.label):
        if k is not None:
            levels[k].add(v)
    return sorted(levels.items())


def _canonical_cuts(state: State, event: Event) -> Witness | None:
    arcs, levels = arcs_by_length(state), dict(_levels(state))
    higher = set(range(state.n))
    for k, level in levels.items():
        higher -= level
        steep = (
            neighbourhood(level, arcs.zero_into) & higher,
            (neighbourhood(level, arcs.one_into) & higher).difference(levels.get(k + 1, ())),
        )
        for length, (tails, into) in enumerate(zip(steep, (arcs.zero_into, arcs.one_into), strict=True)):
            if tails:
                v, w = min((v, w) for w in level for v in into[w] & tails)
                return Witness(
                    f"{state.path(v, w)} has room {state.show(state.r(v, w))} and length {length}, "
                    f"but leads from d = {'∞' if state.label[v] is None else state.label[v]} down to {k}.",
                    pairs=((v, w),),
                )
    return None


def _distances(state: State, event: Event) -> Witness | None:
    arcs, levels = arcs_by_length(state), dict(_levels(state))
    if state.label[state.t] != 0:
        return Witness("The sink is not at distance 0 from itself.", (state.t,))
    for k, level in levels.items():
        exits = neighbourhood(levels.get(k - 1, ()), arcs.one_into) & level if k else {state.t}
        stranded = set(level)
        spread(exits, arcs.zero_into, stranded)
        if stranded:
            v = min(stranded)
            return Witness(f"d({state.name(v)}) = {k}, but no path to the sink has that length.", (v,))
    return None


def _labels_rise(state: State, event: Labels) -> Witness | None:
    labels = list(event.labels)
    if not ROOMS.is_set(state) or labels == state.label:  # a round's first distances may be anything
        return None
    for v, (old, new) in enumerate(zip(state.label, labels, strict=True)):
        if new is not None and new < (math.inf if old is None else old):
            return Witness(f"d({state.name(v)}) falls from {'∞' if old is None else old} to {new}.", (v,))
    return None


def _blocking_progress(state: State, event: Labels) -> Witness | None:
    s = state.network.terminals[0]
    if BLOCKED.get(state) and (new := event.labels[s]) is not None and new <= state.d(s):
        return Witness(f"The last step was blocking, but d({state.name(s)}) is still {new}.", (s,))
    return None


def _round_length(state: State, event: Event) -> Witness | None:
    now, most = this_round(state), LAMBDA.of(state)
    if now.full > most or now.full + now.blocking > 13 * most:
        return Witness(
            f"The round has had {now.full} δ steps and {now.blocking} blocking steps, with Λ = {most}."
        )
    return None


def _full_steps(state: State) -> Comparison | None:
    return (
        Comparison("δ steps", this_round(state).full, "≤", "Λ", LAMBDA.of(state))
        if ROUNDS.of(state)
        else None
    )


STEP_KINDS = ("special", "contract", "augment", "step")
ROUND_CHECKS = (
    Check("start", PLACE, "The run starts from its given cut and target, with Λ = min(⌈n^(2/3)⌉, ⌈√m⌉).",
          _start, ("bound",), lambda _, event: isinstance(event, FirstBound)),
    Check("flow-bound", PLACE, "F is the room of a cut, and the smallest canonical cut of a round halves it.",
          _bound, ("bound",), measure=_halving),
    Check("step-limit", PLACE, "A round begins only while F exceeds the target, and takes δ = ⌈F/Λ⌉.",
          _step_limit, ("phase",), before=True),
    Check("canonical-cuts", PLACE, "An arc that leaves a canonical cut drops one level and has r < 3δ.",
          _canonical_cuts, ("labels",)),
    Check("distances", PLACE, "Each label is the binary length of a path to t.", _distances, ("labels",)),
    Check("labels-rise", PLACE, "Within a round no label falls.", _labels_rise, ("labels",), before=True),
    Check("blocking-progress", PLACE, "After a blocking step, d(s) rises.",
          _blocking_progress, ("labels",), before=True),
    Check("round-ends", PLACE, "No step begins once a canonical cut has room for at most F/2.",
          _round_ends, STEP_KINDS, opens_step, before=True),
    Check("round-length", PLACE, "A round has at most Λ steps of value δ, and 13Λ in all.",
          _round_length, ("step",), measure=_full_steps),
    Check("stop", PLACE, "The run stops with the cut of F, once F is within the target.",
          _stop, ("done", "within_target")),
)  # fmt: skip

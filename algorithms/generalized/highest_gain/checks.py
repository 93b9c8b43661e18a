"""The invariants and rules of Truemper's algorithm."""

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.checks.preparation import MINIMUM_CUT
from algorithms.generalized.checks.search import (
    alpha_above_one,
    compared,
    latest_alpha,
    missing_candidate,
    wrong_candidate,
    wrong_labels,
    wrong_set,
)
from algorithms.generalized.events.search import Route, Scaling
from algorithms.generalized.highest_gain.events import CutFound
from algorithms.generalized.highest_gain.quantities import reached, residual_arcs
from algorithms.generalized.names import arc_name
from algorithms.generalized.problem import Verdict
from algorithms.generalized.quantities import STAGE
from algorithms.generalized.rational import rational
from algorithms.generalized.relabelled import relabelled, relabelled_before


def _feasible_labels(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    if len(now.mu) < state.n or min(now.mu.values()) <= 0 or now.mu[state.t] != 1:
        return Witness("Every node needs a positive label, and the sink the label 1.")
    for i, v, w, gain in residual_arcs(now):
        if gain.numerator > gain.denominator:
            message = f"The residual arc {state.path(v, w)} has γ^μ = {state.show(gain)} > 1."
            return Witness(message, (v, w), arcs=(i,))
    return None


def _nearest_to_tight(state: State) -> Comparison | None:
    arcs = [(gain, v, w) for _, v, w, gain in residual_arcs(relabelled(state)) if gain != 1]
    if not arcs or STAGE.is_set(state):
        return None
    gain, v, w = max(arcs)
    return compared(f"γ^μ({state.path(v, w)})", gain, "≤", "1", 1)


def _feasible_flow(state: State, route: Route) -> Witness | None:
    now = relabelled(state)
    for i in route.arcs:
        f, u = now.flow.get(i, 0), state.network.arcs[i].capacity
        if f < 0 or (u is not None and f > u):
            return Witness(
                f"{arc_name(state, i)} carries {state.show(f)}, which is outside its bounds.", arcs=(i,)
            )
    for v in route.path:
        if not state.is_terminal(v) and now.e[v]:
            return Witness(f"{state.name(v)} is left with {state.show(now.e[v] * now.mu[v])}.", (v,))
    return None


def _tight_path(state: State, route: Route) -> Witness | None:
    now = relabelled(state)
    if (route.path[0], route.path[-1]) != state.network.terminals:
        return Witness("The path does not lead from the source to the sink.", route.path)
    for i, (v, w) in route.steps():
        if state.network.arcs[i][:2] not in ((v, w), (w, v)):
            return Witness(
                f"{arc_name(state, i)} does not join {state.name(v)} and {state.name(w)}.", arcs=(i,)
            )
        if i not in now.tight:
            return Witness(
                f"γ^μ({arc_name(state, i)}) = {state.show(now.gain[i])}, so it is not tight.", arcs=(i,)
            )
    return None


def _bottleneck(state: State, route: Route) -> Witness | None:
    flow, arcs = relabelled(state).flow, state.network.arcs
    blocked = any(
        flow.get(i, 0) == (arcs[i].capacity if sign > 0 else 0) for i, sign in route.directions(state)
    )
    if blocked and route.amount > 0:
        return None
    return Witness(f"{state.show(route.amount)} is not the most that the path can deliver.", arcs=route.arcs)


def _scaled_set(state: State, step: Scaling | CutFound) -> Witness | None:
    now = relabelled(state)
    if state.t in (R := reached(now)):
        return Witness("A tight residual path still leads to the sink.", (state.t,))
    if isinstance(step, CutFound):
        for i, v, w, _ in residual_arcs(now):
            if v in R and w not in R:
                return Witness(f"The residual arc {state.path(v, w)} leaves R.", arcs=(i,))
    return wrong_set(state, "R", step.nodes, R)


def _first_stop(state: State, step: Scaling) -> Witness | None:
    R = set(step.nodes)
    leaving: dict[int, Num] = {
        i: 1 / gain for i, v, w, gain in residual_arcs(relabelled_before(state)) if v in R and w not in R
    }
    if step.alpha != (first := min(leaving.values(), default=1)):
        return Witness(f"α = {state.show(step.alpha)}, but the first arc turns tight at {state.show(first)}.")
    factors = dict.fromkeys(R, rational(step.alpha))
    return (
        wrong_labels(state, factors)
        or wrong_candidate(state, step, lambda limit: leaving.get(limit[2]))
        or missing_candidate(state, step, leaving.values())
    )


def _finish(state: State, done: Verdict) -> Witness | None:
    if done.status != "unbounded":
        return (
            None if STAGE.is_set(state) else Witness("The run ends before a set without a way out is found.")
        )
    arcs = [state.network.arcs[i] for i in done.path]
    if [state.s, *(arc.head for arc in arcs)] != [*(arc.tail for arc in arcs), state.t]:
        return Witness("The path does not lead from the source to the sink.", arcs=done.path)
    for i in done.path:
        if i not in relabelled(state).tight or state.network.arcs[i].capacity is not None:
            return Witness(f"{arc_name(state, i)} is not both tight and unlimited.", arcs=(i,))
    return None


CHECKS = (
    Check(
        "feasible-labels", "§2.2 (D)",
        "No residual arc has γ^μ above 1, so no path has a higher gain than a tight one.",
        _feasible_labels, ("mu_set", "mu_scale"), measure=_nearest_to_tight,
    ),
    Check(
        "feasible-flow", "§2.1", "The flow keeps to the capacities, and inner nodes pass on what they get.",
        _feasible_flow, ("augment",),
    ),
    Check(
        "tight-path", "Definition 2.1", "Flow is augmented along tight arcs from the source to the sink.",
        _tight_path, ("augment",), before=True,
    ),
    Check(
        "bottleneck", "the algorithm's rule",
        "An augmentation fills an arc, or empties one that it uses backwards.",
        _bottleneck, ("augment",),
    ),
    Check(
        "scaled-set", "the algorithm's rule",
        "R is what the source reaches on tight residual arcs, and does not hold the sink.",
        _scaled_set, ("mu_scale", "mu_optimal"), before=True,
    ),
    Check(
        "alpha-above-one", "the algorithm's rule", "Every scaling has α > 1, so the highest gain only falls.",
        alpha_above_one, ("mu_scale",), before=True, measure=latest_alpha,
    ),
    Check(
        "first-stop", "the algorithm's rule",
        "μ is multiplied on R by the first α that makes an arc out of R tight.",
        _first_stop, ("mu_scale",),
    ),
    Check(
        "finish-rule", "the algorithm's rule",
        "The run ends when no residual arc leaves R, or at a tight path without a limit.",
        _finish, ("done",), before=True,
    ),
    MINIMUM_CUT,
)  # fmt: skip

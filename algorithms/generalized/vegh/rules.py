"""Checks that each step of Végh's algorithm is the one that its rules call for."""

from collections.abc import Collection

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.checks.search import (
    missing_candidate,
    order_check,
    unfit_flow,
    wrong_candidate,
    wrong_labels,
    wrong_set,
)
from algorithms.generalized.events.search import Limit, OptimalLabels
from algorithms.generalized.names import arc_name, node_name, sentence
from algorithms.generalized.quantities import is_searching
from algorithms.generalized.rational import Rational, rational
from algorithms.generalized.relabelled import Relabelled, relabelled, relabelled_before
from algorithms.generalized.vegh.events import DeltaEpoch, ElementaryStep, Filtration, SendDelta
from algorithms.generalized.vegh.quantities import STEPS, abundance, fading_arcs, is_low, reached

_ORDER: dict[str, Collection[str]] = {
    "phase": ("mu_set", "tight_flow", "contract"),
    "augment": STEPS,
    "filtration": STEPS,
    "mu_scale": STEPS,
    "abundant": STEPS,
    "contract": ("abundant",),
}


def _next_delta(state: State, step: DeltaEpoch) -> Witness | None:
    now = relabelled(state)
    if not any(now.b.values()):
        return Witness("No demand or supply is left.")
    if now.mu[state.t] != 1:
        return Witness("The label of the sink is not 1.", (state.t,))
    if is_searching(state):
        rule, due = "16 times the last Δ", 16 * now.delta
    elif witness := unfit_flow(state, now):
        return witness
    else:
        rule, due = "the largest excess", max(now.e[v] for v in now.graph.others)
    return (
        None
        if step.delta == due
        else Witness(f"Δ = {state.show(step.delta)}, but {rule} is {state.show(due)}.")
    )


def _epoch_goes_on(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    level = abundance(now)
    # After an augmentation, only its arcs can have become abundant.
    arcs = state.event.arcs if isinstance(state.event, SendDelta) else now.x
    i = next((i for i in arcs if level <= now.x.get(i, 0)), None)
    return None if i is None else Witness(sentence(f"{arc_name(state, i)} is abundant."), arcs=(i,))


def _augmentation(state: State, route: SendDelta) -> Witness | None:
    now, start, end = relabelled(state), route.path[0], route.path[-1]
    if route.amount != state.delta:
        return Witness(
            f"{state.show(route.amount)} is sent, but Δ = {state.show(now.delta)}.", arcs=route.arcs
        )
    if start not in now.high:
        return Witness(sentence(f"{node_name(state, start)} is not high."), (start,))
    if not is_low(now, end):
        return Witness(sentence(f"{node_name(state, end)} is not low."), (end,))
    for i, sign in route.directions(state):
        if sign < 0 and now.x.get(i, 0) <= now.delta:
            return Witness(
                sentence(f"{arc_name(state, i)} carries too little to be used backwards."), arcs=(i,)
            )
    return None


def _margin(state: State) -> int:
    return 7 if state.params["short-fractions"] else 8


def _high_set(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    e, d, delta = now.e, now.graph.degree, now.delta
    due = {v for v in relabelled_before(state).high if e[v] >= (d[v] + 2) * delta}
    if isinstance(event, ElementaryStep):
        outside = set(now.graph.others).difference(event.nodes)
        due |= {v for v in outside if e[v] >= (4 * d[v] + _margin(state)) * delta}
    return wrong_set(state, "H", now.high, due)


def _is_isolated(state: State, now: Relabelled, R: Collection[Node]) -> bool:
    small = now.delta / (16 ** state.counts.get("contract", 0) * len(now.mu))
    return state.params["filtration"] and all(abs(b) < small for v, b in now.b.items() if v not in R)


def _low_in(state: State, now: Relabelled, R: Collection[Node]) -> Witness | None:
    v = next((v for v in sorted(R) if is_low(now, v)), None)
    return (
        None
        if v is None
        else Witness(f"R holds the low node {node_name(state, v)}, so Δ should be sent.", (v,))
    )


def _filtration(state: State, step: Filtration) -> Witness | None:
    before, now = relabelled_before(state), relabelled(state)
    R = reached(before)
    if witness := _low_in(state, before, R) or wrong_set(state, "V − R", step.outside, before.b.keys() - R):
        return witness
    if not _is_isolated(state, before, R):
        return Witness("Filtration is off, or a demand outside R is too large for it.", step.outside)
    if before.x == now.x:
        return Witness("The filtration changes nothing.", step.outside)
    for i, (v, _) in now.graph.ends.items():
        if (before.x.get(i) != now.x.get(i)) if v in R else i in now.x and i in fading_arcs(now, R):
            return Witness(f"The filtration leaves a wrong flow on {arc_name(state, i)}.", arcs=(i,))
    return None


def _scaled_set(state: State, step: ElementaryStep) -> Witness | None:
    now = relabelled(state)
    R = reached(now)
    if witness := _low_in(state, now, R) or wrong_set(state, "R", step.nodes, R):
        return witness
    if _is_isolated(state, now, R) and (
        fading_arcs(now, R) or not all(is_low(now, v) for v in now.b.keys() - R)
    ):
        return Witness("Every demand outside R is tiny, so a filtration should come first.")
    return None


def _scaled(state: State, step: ElementaryStep) -> Witness | None:
    before, now, alpha = relabelled_before(state), relabelled(state), rational(step.alpha)
    if now.delta * alpha != before.delta:
        return Witness(
            f"Δ = {state.show(now.delta)}, but the last Δ over α is {state.show(before.delta / alpha)}."
        )
    fading = fading_arcs(before, set(step.nodes))
    for i, f in before.flow.items():
        if now.flow.get(i) != (due := f / alpha if i in fading else f):
            return Witness(f"The flow on {arc_name(state, i)} should now be {state.show(due)}.", arcs=(i,))
    return wrong_labels(state, dict.fromkeys(step.nodes, alpha))


def _first_stop(state: State, step: ElementaryStep) -> Witness | None:
    before, now, alpha = relabelled_before(state), relabelled(state), rational(step.alpha)
    R, d = set(step.nodes), now.graph.degree
    # Outside R, e^μ/Δ grows in a straight line with α. So its two ends give the α of any other value.
    lines = {v: (before.e[v] / before.delta, now.e[v] / now.delta) for v in now.graph.others if v not in R}

    def reaches(v: Node, margin: int) -> Rational:
        start, end = lines[v]
        return 1 + (4 * d[v] + margin - start) * (alpha - 1) / (end - start)

    rising = [v for v, (start, end) in lines.items() if end > start]
    tight = {i: 1 / before.gain[i] for i, (v, w) in now.graph.ends.items() if v in R and w not in R}
    high = {v: reaches(v, 8) for v in rising}
    first = min([*tight.values(), *high.values()], default=None)
    if first is None:
        return Witness("Nothing limits α, so the search should end.")
    least = first if first in tight.values() else min(reaches(v, _margin(state)) for v in rising)
    if not _is_simplest(alpha, least, first):
        due = f"the simplest fraction from {state.show(least)} to " * (least != first) + state.show(first)
        return Witness(f"α = {state.show(alpha)}, but it should be {due}.", step.nodes)

    def truth(limit: Limit) -> Num | None:
        return (tight if limit[1] == "tight" else high).get(limit[2])

    return wrong_candidate(state, step, truth) or missing_candidate(
        state, step, [*tight.values(), *high.values()]
    )


def _is_simplest(x: Rational, least: Rational, most: Rational) -> bool:
    """Whether x is in the range, while its two neighbours among the simpler fractions are not."""
    p, q = x.numerator, x.denominator
    if q == 1:
        return least <= x <= most < x + 1
    below = pow(p, -1, q)
    top = (p * below - 1) // q
    return Rational(top, below) < least <= x <= most < Rational(p - top, q - below)


def _finish(state: State, step: OptimalLabels) -> Witness | None:
    now = relabelled(state)
    if not any(now.b.values()) or not (is_searching(state) or any(now.e[v] for v in now.graph.others)):
        return wrong_set(state, "the worthless set", step.worthless, ())
    R = reached(now)
    if any(v in R and w not in R for v, w in now.graph.ends.values()):
        return Witness("The search ends although an arc leaves R.", tuple(R))
    return _low_in(state, now, R) or wrong_set(state, "the worthless set", step.worthless, R)


RULES = (
    order_check(lambda state: _ORDER, _ORDER),
    Check(
        "next-delta", "§4.1", "Δ starts as the largest excess, and is multiplied by 16 after a contraction.",
        _next_delta, ("phase",), before=True,
    ),
    Check(
        "epoch-goes-on", "§4.2", "An epoch lasts only while no arc has f^μ ≥ 17MΔ.",
        _epoch_goes_on, STEPS[1:], before=True,
    ),
    Check(
        "delta-augmentation", "§4.2",
        "Δ goes from a high node to a low one, and backwards only where f^μ > Δ.",
        _augmentation, ("augment",), before=True,
    ),
    Check(
        "high-set", "§4.2, Figure 2",
        "A node joins H when a scaling takes it to the top, and leaves below (d + 2)Δ.",
        _high_set, STEPS[1:],
    ),
    Check(
        "filtration-rule", "§4.2",
        "A filtration needs tiny demands outside R, and leaves flow from there only on tight arcs outside R.",
        _filtration, ("filtration",),
    ),
    Check(
        "scaled-set", "§4.2",
        "R is what H reaches, and is scaled only if no augmentation or filtration is due.",
        _scaled_set, ("mu_scale",), before=True,
    ),
    Check(
        "labels-scaled", "§4.2", "A scaling multiplies μ by α on R, and divides Δ and the fading flow by α.",
        _scaled, ("mu_scale",),
    ),
    Check(
        "first-stop", "§4.2",
        "α grows exactly until an arc out of R turns tight or a node outside R turns high.",
        _first_stop, ("mu_scale",),
    ),
    Check(
        "finish-rule", "§3.1",
        "The search ends when no demand or no excess is left, or nothing would stop α.",
        _finish, ("mu_optimal",), before=True,
    ),
)  # fmt: skip

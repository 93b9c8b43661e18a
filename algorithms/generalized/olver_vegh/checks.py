"""The lemmas of Olver and Végh's algorithm (survey §5.2 to §5.6), as checks."""

from math import ceil, floor

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event
from algorithms.core.numbers import magnitude
from algorithms.core.state import State
from algorithms.generalized.checks.flows import Balancing, Range
from algorithms.generalized.checks.optimality import optimality_checks
from algorithms.generalized.checks.preparation import PREPARATION_CHECKS
from algorithms.generalized.checks.search import SEARCH_CHECKS, compared, wrong_contraction
from algorithms.generalized.events.search import Abundant, ContractArc, Route, Scaling
from algorithms.generalized.names import arc_name, node_name, sentence, set_name
from algorithms.generalized.olver_vegh.quantities import (
    ARRIVALS,
    EPOCH_START,
    STEPS,
    imbalance,
    plentiful_nodes,
    supply_excess,
)
from algorithms.generalized.olver_vegh.rules import RULES
from algorithms.generalized.quantities import is_searching
from algorithms.generalized.rational import Rational
from algorithms.generalized.relabelled import relabelled, relabelled_before


def _fits(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for i in event.arcs if isinstance(event, Route) else now.x:
        if (x := now.x.get(i)) and (x.numerator < 0 or x.denominator > 1 or i not in now.tight):
            numbers = f"f^μ = {state.show(x)} and γ^μ = {state.show(now.gain[i])}"
            return Witness(sentence(f"{arc_name(state, i)} has {numbers}."), arcs=(i,))
    return None


def _closed_border(state: State, step: Scaling) -> Witness | None:
    now, S = relabelled(state), set(step.nodes)
    for i, x in now.x.items():
        v, w = now.graph.ends[i]
        if (v in S) != (w in S):
            message = f"{arc_name(state, i)} carries f^μ = {state.show(x)} across the border of S."
            return Witness(sentence(message), arcs=(i,))
    return None


def _flow_kept(state: State, step: Scaling) -> Witness | None:
    before, now = relabelled_before(state).x, relabelled(state).x
    if before == now:
        return None
    i = min(i for i in before | now if before.get(i) != now.get(i))
    numbers = f"{state.show(before.get(i, 0))} to {state.show(now.get(i, 0))}"
    return Witness(f"f^μ({arc_name(state, i)}) changes from {numbers}.", arcs=(i,))


def _bounded_excess(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    e, others = now.e, now.graph.others
    above_two = False
    for v in event.changed_nodes(state) if isinstance(event, Route | Scaling) else others:
        top, unit, size = e[v].numerator, e[v].denominator, now.graph.size[v]
        if v == state.t or -unit < top < 2 * unit:
            continue
        if top >= 2 * size * unit or (top <= -size * unit and now.b[v] <= 0):
            limit = f"≥ {2 * size}" if top > 0 else f"≤ −{size}, at a node without demand"
            return Witness(f"e^μ({node_name(state, v)}) = {state.show(e[v])} {limit}.", (v,))
        above_two |= top > 2 * unit
    # The sum can have grown only if a term above 2 has changed.
    most = 2 * (len(now.mu) - 1)
    if above_two and (total := sum(max(e[v], Rational(2)) for v in others)) > most:
        return Witness(f"Σ max(e^μ, 2) = {state.show(total)} > 2(n − 1) = {most}.", others)
    return None


def _largest_excess(state: State) -> Comparison | None:
    now = relabelled(state)
    if not (is_searching(state) and now.graph.others):
        return None
    v = max(now.graph.others, key=lambda v: now.e[v] / now.graph.size[v])
    return compared(f"e^μ({node_name(state, v)})", now.e[v], "<", "2 × members", 2 * now.graph.size[v])


def _rounded(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for v in now.graph.others:
        if not -1 < now.e[v] < 2:
            return Witness(f"e^μ({node_name(state, v)}) = {state.show(now.e[v])} after rounding.", (v,))
    return None


def _nearest_feasible(state: State) -> tuple[Balancing, tuple[int, ...]]:
    """A feasible flow within Def of the present one, or the nodes that show there is none."""
    now = relabelled(state)
    ranges = {
        i: Range(v, w, max(0, now.x.get(i, 0) - now.total_deficit), now.x.get(i, 0) + now.total_deficit)
        for i, (v, w) in now.graph.ends.items()
        if i in now.tight
    }
    flow = Balancing(ranges, now.x, now.b, state.t)
    return flow, flow.remove_deficits()


def _close_feasible(state: State, event: Event) -> Witness | None:
    now, (flow, short) = relabelled(state), _nearest_feasible(state)
    if short:
        change = f"Changes of at most Def = {state.show(now.total_deficit)}"
        return Witness(f"{change} on tight arcs cannot meet the demands of {set_name(state, short)}.", short)
    if (excess := sum(flow.excess[v] for v in now.graph.others)) > now.total_excess:
        return Witness(f"The feasible flow has Ex = {state.show(excess)} > {state.show(now.total_excess)}.")
    return None


def _distance_to_feasible(state: State) -> Comparison | None:
    now = relabelled(state)
    if not (is_searching(state) and now.total_deficit):
        return None
    flow, short = _nearest_feasible(state)
    change = max((magnitude(x - now.x.get(i, 0)) for i, x in flow.x.items()), default=0)
    return (
        None
        if short
        else compared("largest change to a feasible flow", change, "≤", "Def", now.total_deficit)
    )


def _repaired(state: State, event: Event) -> Witness | None:
    before, now = relabelled_before(state), relabelled(state)
    for v in now.graph.others:
        least, most = floor(now.b[v]), max(before.net[v], Rational(ceil(now.b[v])))
        if not least <= now.net[v] <= most:
            span = f"{state.show(least)} to {state.show(most)}"
            return Witness(f"∇f^μ({node_name(state, v)}) = {state.show(now.net[v])}, outside {span}.", (v,))
    return None


def _imbalance_after_repair(state: State) -> Comparison | None:
    now = relabelled(state)
    repaired = state.event is not None and state.event.kind == "repair"
    return compared("Ex + Def", imbalance(now), "<", "3n", 3 * len(now.mu)) if repaired else None


def _small_imbalance(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    total, most = imbalance(now), 3 * len(now.mu)
    return None if total < most else Witness(f"Ex + Def = {state.show(total)} ≥ 3n = {most}.")


def _plentiful_has_arc(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for v in plentiful_nodes(now):
        if (most := now.heaviest(now.touching(v))) <= imbalance(now):
            numbers = f"{state.show(most)} ≤ Ex + Def = {state.show(imbalance(now))}"
            message = f"{node_name(state, v)} is plentiful, but its heaviest arc has f^μ = {numbers}."
            return Witness(sentence(message), (v,))
    return None


def _arc_of_plentiful(state: State) -> Comparison | None:
    now = relabelled(state)
    if _imbalance_after_repair(state) is None or not (nodes := plentiful_nodes(now)):
        return None
    left = f"largest f^μ at {node_name(state, nodes[0])}"
    return compared(left, now.heaviest(now.touching(nodes[0])), ">", "Ex + Def", imbalance(now))


def _abundant(state: State, step: Abundant | ContractArc) -> Witness | None:
    now = relabelled(state)
    met = now.x.get(step.arc, 0) > imbalance(now)
    return wrong_contraction(state, step, met, f"Ex + Def = {state.show(imbalance(now))}")


def _abundant_arc(state: State) -> Comparison | None:
    now, step = relabelled(state), state.event
    if not isinstance(step, Abundant):
        return None
    return compared(
        f"f^μ({arc_name(state, step.arc)})", now.x.get(step.arc, 0), ">", "Ex + Def", imbalance(now)
    )


def _few_arrivals(state: State, route: Route) -> Witness | None:
    v = route.path[-1]
    if (count := ARRIVALS.of(state).get(v, 0)) <= len(state.members(v)):
        return None
    return Witness(f"{count} augmentations of this epoch end at the supply node {node_name(state, v)}.", (v,))


def _most_arrivals(state: State) -> Comparison | None:
    arrivals = ARRIVALS.of(state)
    if not (is_searching(state) and arrivals):
        return None
    v = max(sorted(arrivals), key=arrivals.__getitem__)
    return compared(
        f"arrivals at {node_name(state, v)}", arrivals[v], "≤", "its members", len(state.members(v))
    )


def _phi_range(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    value, n = supply_excess(now), len(now.mu)
    return None if -n < value < 2 * n else Witness(f"Φ = {state.show(value)}, with n = {n}.")


def _phi(state: State) -> Comparison | None:
    now = relabelled(state)
    return compared("Φ", supply_excess(now), "<", "2n", 2 * len(now.mu)) if is_searching(state) else None


def _psi_rises(state: State, event: Event) -> Witness | None:
    before, now = relabelled_before(state).total_supply, relabelled(state).total_supply
    return None if now >= before else Witness(f"Ψ falls from {state.show(before)} to {state.show(now)}.")


def _paid_for(state: State, event: Event) -> Witness | None:
    now, (start, earlier) = relabelled(state), EPOCH_START.of(state)
    done, rise, n = state.counts["augment"] - earlier, now.total_supply - start, len(now.mu)
    if rise >= done - 4 * n:
        return None
    return Witness(
        f"This epoch has {done} augmentations, but Ψ has risen by {state.show(rise)} and 4n = {4 * n}."
    )


def _payment(state: State) -> Comparison | None:
    if not is_searching(state) or state.event is None or state.event.kind not in ("augment", "mu_scale"):
        return None
    now, (start, earlier) = relabelled(state), EPOCH_START.of(state)
    done, allowed = state.counts.get("augment", 0) - earlier, now.total_supply - start + 4 * len(now.mu)
    return compared("augmentations of this epoch", done, "≤", "rise of Ψ + 4n", allowed)


CHECKS = (
    *SEARCH_CHECKS,
    Check(
        "whole-and-fitting", "Corollary 5.4.1, Lemma 5.5",
        "f^μ is whole, not negative, and uses tight arcs only.",
        _fits, STEPS,
    ),
    Check(
        "closed-border", "Lemma 5.5, proof", "No flow enters or leaves the set being scaled.",
        _closed_border, ("mu_scale",), before=True,
    ),
    Check(
        "flow-kept", "Lemma 5.4", "A scaling leaves f^μ unchanged on every arc.", _flow_kept, ("mu_scale",),
    ),
    Check(
        "excess-bound", "Theorem 5.3, Lemma 5.8",
        "For each of its members, a node has an excess below 2, and without a demand a deficit below 1. "
        "Also Σ max(e^μ, 2) ≤ 2(n − 1).",
        _bounded_excess, STEPS, measure=_largest_excess,
    ),
    Check("rounded-excess", "§5.5", "After rounding, −1 < e^μ < 2 at every node.", _rounded, ("round",)),
    Check(
        "close-feasible", "Lemma 5.2",
        "Some feasible flow is within Def of f^μ on every arc, with no larger Ex.",
        _close_feasible, ("repair",), before=True, measure=_distance_to_feasible,
    ),
    Check(
        "repair-bounds", "Theorem 5.3", "A repair leaves ⌊b^μ⌋ ≤ ∇f^μ ≤ max(the old ∇f^μ, ⌈b^μ⌉).",
        _repaired, ("repair",),
    ),
    Check(
        "small-imbalance", "Theorem 5.3", "After a repair, Ex + Def < 3n.",
        _small_imbalance, ("repair",), measure=_imbalance_after_repair,
    ),
    Check(
        "plentiful-has-arc", "Theorem 5.3", "After a repair, a plentiful node touches an abundant arc.",
        _plentiful_has_arc, ("repair",), measure=_arc_of_plentiful,
    ),
    Check(
        "contract-abundant", "§5.2", "A contracted arc is tight, and its f^μ exceeds Ex + Def.",
        _abundant, ("abundant", "contract"), before=True, measure=_abundant_arc,
    ),
    Check(
        "few-arrivals", "Lemma 5.8",
        "In an epoch, at most one augmentation for each of its members ends at a supply node.",
        _few_arrivals, ("augment",), measure=_most_arrivals,
    ),
    Check("phi-range", "Lemma 5.7", "Φ stays between −n and 2n.", _phi_range, STEPS, measure=_phi),
    Check("psi-rises", "Lemma 5.7", "Ψ never falls between contractions.", _psi_rises, ("mu_scale",)),
    Check(
        "augmentations-paid", "Lemma 5.7", "An epoch has at most 4n more augmentations than Ψ has risen.",
        _paid_for, ("augment",), measure=_payment,
    ),
    *RULES,
    *optimality_checks("Corollary 5.2.1", "Ex + Def"),
    *PREPARATION_CHECKS,
)  # fmt: skip

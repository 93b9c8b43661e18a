"""The invariants and the potential of Végh's algorithm (survey §4.1 to §4.3), as checks."""

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.generalized.checks.optimality import optimality_checks
from algorithms.generalized.checks.preparation import PREPARATION_CHECKS
from algorithms.generalized.checks.search import SEARCH_CHECKS, compared, wrong_contraction
from algorithms.generalized.events.search import Abundant, ContractArc, Route
from algorithms.generalized.names import arc_name, node_name, sentence
from algorithms.generalized.relabelled import relabelled, relabelled_before
from algorithms.generalized.vegh.events import ElementaryStep, Filtration
from algorithms.generalized.vegh.quantities import (
    STEPS,
    abundance,
    high_potential,
    is_in_epoch,
    is_low,
    plenty,
    reached,
)
from algorithms.generalized.vegh.rules import RULES


def _changed(state: State, event: Event) -> list[Node]:
    nodes = event.changed_nodes(state) if isinstance(event, Route) else relabelled(state).graph.others
    return [v for v in nodes if v != state.t]


def _nearly_fits(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for i in event.arcs if isinstance(event, Route) else now.x:
        if (x := now.x.get(i)) and (x.numerator < 0 or (i not in now.tight and x > now.delta)):
            why = "< 0" if x < 0 else f"> Δ = {state.show(now.delta)}, though γ^μ = {state.show(now.gain[i])}"
            return Witness(f"f^μ({arc_name(state, i)}) = {state.show(x)} {why}.", arcs=(i,))
    return None


def _flow_off_tight_arcs(state: State) -> Comparison | None:
    now = relabelled(state)
    if not (is_in_epoch(state) and (loose := now.x.keys() - now.tight)):
        return None
    return compared("largest f^μ on a non-tight arc", now.heaviest(loose), "≤", "Δ", now.delta)


def _reserve(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for v in _changed(state, event):
        inflow = sum(
            now.gain[i] * now.x[i] for i, _ in now.graph.into[v] if i in now.x and i not in now.tight
        )
        if now.e[v] < inflow:
            numbers = f"{state.show(now.e[v])}, but {state.show(inflow)}"
            return Witness(f"e^μ({node_name(state, v)}) = {numbers} arrives on non-tight arcs.", (v,))
    return None


def _bounded_excess(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for v in _changed(state, event):
        if now.e[v] > (most := 4 * (now.graph.degree[v] + 2) * now.delta):
            numbers = f"{state.show(now.e[v])} > 4(d + 2)Δ = {state.show(most)}"
            return Witness(f"e^μ({node_name(state, v)}) = {numbers}.", (v,))
    return None


def _largest_excess(state: State) -> Comparison | None:
    now = relabelled(state)
    if not is_in_epoch(state):
        return None
    d = now.graph.degree
    v = max(now.graph.others, key=lambda v: now.e[v] / (d[v] + 2))
    return compared(f"e^μ({node_name(state, v)})", now.e[v], "≤", "4(d + 2)Δ", 4 * (d[v] + 2) * now.delta)


def _high(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for v in sorted(now.high):
        if now.e[v] < (least := (now.graph.degree[v] + 2) * now.delta):
            numbers = f"e^μ = {state.show(now.e[v])} < (d + 2)Δ = {state.show(least)}"
            return Witness(sentence(f"{node_name(state, v)} is in H with {numbers}."), (v,))
    return None


def _least_high(state: State) -> Comparison | None:
    now = relabelled(state)
    if not (is_in_epoch(state) and now.high):
        return None
    d = now.graph.degree
    v = min(sorted(now.high), key=lambda v: now.e[v] / (d[v] + 2))
    return compared(f"e^μ({node_name(state, v)})", now.e[v], "≥", "(d + 2)Δ", (d[v] + 2) * now.delta)


def _plentiful_has_arc(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    level = plenty(now)
    for v in _changed(state, event):
        if abs(now.b[v]) >= level and (most := now.heaviest(now.touching(v))) < abundance(now):
            numbers = f"{state.show(most)} < 17MΔ = {state.show(abundance(now))}"
            message = f"{node_name(state, v)} is plentiful, but its heaviest arc has f^μ = {numbers}."
            return Witness(sentence(message), (v,))
    return None


def _demand_without_arc(state: State) -> Comparison | None:
    """The claim read backwards: a node without an abundant arc is not plentiful."""
    now = relabelled(state)
    nodes = [v for v in now.graph.others if now.heaviest(now.touching(v)) < abundance(now)]
    if not (is_in_epoch(state) and nodes):
        return None
    v = max(nodes, key=lambda v: abs(now.b[v]))
    left = f"|b^μ({node_name(state, v)})|, without an abundant arc"
    return compared(left, abs(now.b[v]), "<", "20nMΔ", plenty(now))


def _filtered(state: State, step: Filtration) -> Witness | None:
    now = relabelled(state)
    for v in step.outside:
        if not is_low(now, v):
            ratio = state.show(now.e[v] / now.delta)
            return Witness(sentence(f"{node_name(state, v)} is not low: e^μ = {ratio}·Δ."), (v,))
    return None


def _ratios(state: State, step: ElementaryStep) -> Witness | None:
    before, now = relabelled_before(state), relabelled(state)
    R, fall = reached(before), before.delta / now.delta
    for v, b in before.b.items():
        due = 1 if v in R else step.alpha
        if b and (growth := fall * now.b[v] / b) != due:
            factors = f"{state.show(growth)}, not by {state.show(due)}"
            return Witness(f"|b^μ|/Δ at {node_name(state, v)} is multiplied by {factors}.", (v,))
    return None


def _total_ratio(state: State) -> Comparison | None:
    if not isinstance(state.event, ElementaryStep):
        return None
    before, now = (
        sum(map(abs, at.b.values())) / at.delta for at in (relabelled_before(state), relabelled(state))
    )
    return compared("Σ |b^μ|/Δ", now, "≥", "its value before", before)


def _psi_steps(state: State, event: Event) -> Witness | None:
    before, now = relabelled_before(state), relabelled(state)
    old, new = high_potential(before), high_potential(now)
    allowed = sum(3 * now.graph.degree[v] + 7 for v in now.high - before.high)
    if new == old - 1 if isinstance(event, Route) else new <= old + allowed:
        return None
    due = "fall by 1" if isinstance(event, Route) else f"rise by {allowed} at most"
    return Witness(f"Ψ goes from {state.show(old)} to {state.show(new)}, but it should {due}.")


def _abundant(state: State, step: Abundant | ContractArc) -> Witness | None:
    now = relabelled(state)
    met = now.x.get(step.arc, 0) >= abundance(now)
    return wrong_contraction(state, step, met, f"17MΔ = {state.show(abundance(now))}")


def _abundant_arc(state: State) -> Comparison | None:
    now, step = relabelled(state), state.event
    if not isinstance(step, Abundant):
        return None
    return compared(f"f^μ({arc_name(state, step.arc)})", now.x.get(step.arc, 0), "≥", "17MΔ", abundance(now))


CHECKS = (
    *SEARCH_CHECKS,
    Check(
        "nearly-fitting", "§4.1", "No flow is negative, and f^μ ≤ Δ on arcs that are not tight.",
        _nearly_fits, STEPS, measure=_flow_off_tight_arcs,
    ),
    Check("reserve", "§4.1", "A node's excess covers its inflow on non-tight arcs.", _reserve, STEPS),
    Check(
        "excess-bound", "§4.2", "No excess exceeds 4(d + 2)Δ.", _bounded_excess, STEPS,
        measure=_largest_excess,
    ),
    Check("high-nodes", "§4.2", "Every node in H has e^μ ≥ (d + 2)Δ.", _high, STEPS, measure=_least_high),
    Check(
        "plentiful-has-arc", "Claim 4.1", "A node with |b^μ| ≥ 20nMΔ touches an abundant arc.",
        _plentiful_has_arc, STEPS, measure=_demand_without_arc,
    ),
    Check("filtered-low", "§4.2", "A filtration leaves all nodes outside R low.", _filtered, ("filtration",)),
    Check(
        "demand-ratio", "Claim 4.2",
        "A scaling multiplies |b^μ|/Δ by α outside R, and does not change it inside.",
        _ratios, ("mu_scale",), measure=_total_ratio,
    ),
    Check(
        "psi-steps", "§4.3",
        "Ψ falls by 1 at an augmentation, and rises by at most 3d + 7 for a node joining H.",
        _psi_steps, STEPS[1:],
    ),
    Check(
        "contract-abundant", "§4.2", "A contracted arc is tight, and has f^μ ≥ 17MΔ.",
        _abundant, ("abundant", "contract"), before=True, measure=_abundant_arc,
    ),
    *RULES,
    *optimality_checks("Lemma 3.1", "Ex"),
    *PREPARATION_CHECKS,
)  # fmt: skip

"""The invariants and the potential of Végh's algorithm (survey §4.1 to §4.3)."""

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.generalized.checks import SHARED_CHECKS, not_abundant
from algorithms.generalized.events import ContractArc, Route
from algorithms.generalized.relabelled import arc_name, graph_of, node_name
from algorithms.generalized.vegh_events import (
    ElementaryStep,
    Filtration,
    abundance,
    delta_of,
    is_low,
    plenty,
    reachable,
)

_STEPS = ("phase", "augment", "filtration", "mu_scale")


def track_sets(state: State, event: Event) -> None:
    """R, and Ψ = Σ over H of ⌊e/Δ⌋ − (d + 1) as it is and was. Both lapse at a contraction."""
    if event.kind in _STEPS:
        e, degree, delta = state.table("excess"), graph_of(state).degree, delta_of(state)
        state.put(state.vars, "psi_before", state.vars.get("psi"))
        state.put(state.vars, "psi", sum(e[v] // delta - degree[v] - 1 for v in state.table("high")))
        state.put(state.vars, "R", frozenset(reachable(state)))
    elif event.kind in ("contract", "mu_optimal"):
        state.put(state.vars, "psi", None)
        state.put(state.vars, "R", frozenset())


def _changed(state: State, event: Event) -> list[Node]:
    nodes = event.changed_nodes(state) if isinstance(event, Route) else graph_of(state).others
    return [v for v in nodes if v != state.t]


def _nearly_fits(state: State, event: Event) -> Witness | None:
    x, gain, delta = state.table("x"), state.table("gain"), delta_of(state)
    for i in event.arcs if isinstance(event, Route) else sorted(x):
        if i in x and (x[i] < 0 or (gain[i] != 1 and x[i] > delta)):
            why = "< 0" if x[i] < 0 else f"> Δ = {state.show(delta)}, though γ^μ = {state.show(gain[i])}"
            return Witness(f"f^μ({arc_name(state, i)}) = {state.show(x[i])} {why}.", arcs=(i,))
    return None


def _reserve(state: State, event: Event) -> Witness | None:
    x, gain, e = state.table("x"), state.table("gain"), state.table("excess")
    for v in _changed(state, event):
        reserve = sum(gain[i] * x[i] for i, _ in graph_of(state).into[v] if i in x and gain[i] != 1)
        if e[v] < reserve:
            return Witness(
                f"e^μ({node_name(state, v)}) = {state.show(e[v])} < its reserve {state.show(reserve)}.", (v,)
            )
    return None


def _bounded_excess(state: State, event: Event) -> Witness | None:
    for v in _changed(state, event):
        e, most = state.table("excess")[v], 4 * (graph_of(state).degree[v] + 2) * delta_of(state)
        if e > most:
            return Witness(
                f"e^μ({node_name(state, v)}) = {state.show(e)} > 4(d + 2)Δ = {state.show(most)}.", (v,)
            )
    return None


def _high(state: State, event: Event) -> Witness | None:
    for v in sorted(state.table("high")):
        e, least = state.table("excess")[v], (graph_of(state).degree[v] + 2) * delta_of(state)
        if e < least:
            return Witness(
                f"{node_name(state, v)} is in H with e^μ = {state.show(e)} < (d + 2)Δ = {state.show(least)}.",
                (v,),
            )
    return None


def _plentiful_has_arc(state: State, event: Event) -> Witness | None:
    graph, x, threshold = graph_of(state), state.table("x"), plenty(state, state.t)
    for v in _changed(state, event):
        if abs(state.table("b")[v]) >= threshold:
            most = max((x.get(i, 0) for i, _ in graph.out[v] + graph.into[v]), default=0)
            if most < abundance(state):
                numbers = f"{state.show(most)} < 17MΔ = {state.show(abundance(state))}"
                return Witness(
                    f"{node_name(state, v)} is plentiful, but its heaviest arc has f^μ = {numbers}.", (v,)
                )
    return None


def _filtered(state: State, step: Filtration) -> Witness | None:
    for v in step.outside:
        if not is_low(state, v):
            ratio = divide(state.table("excess")[v], delta_of(state))
            return Witness(f"{node_name(state, v)} is not low: e^μ = {state.show(ratio)}·Δ.", (v,))
    return None


def _ratios(state: State, step: ElementaryStep) -> Witness | None:
    fall = divide(delta_of(state), step.delta)
    for v in graph_of(state).others:
        growth: Num = divide(fall, step.alpha) if v in step.nodes else fall
        due = 1 if v in state.vars["R"] else step.alpha
        if growth != due and state.table("b")[v]:
            factors = f"{state.show(growth)}, not by {state.show(due)}"
            return Witness(f"|b^μ|/Δ at {node_name(state, v)} is multiplied by {factors}.", (v,))
    return None


def _psi_steps(state: State, event: Event) -> Witness | None:
    before, now = state.vars["psi_before"], state.vars["psi"]
    allowed = sum(3 * graph_of(state).degree[v] + 7 for v in state.vars["joined"])
    if now == before - 1 if isinstance(event, Route) else now <= before + allowed:
        return None
    due = "fall by 1" if isinstance(event, Route) else f"rise by {allowed} at most"
    return Witness(f"Ψ goes from {state.show(before)} to {state.show(now)}; it should {due}.")


def _abundant(state: State, step: ContractArc) -> Witness | None:
    if state.table("x").get(step.arc, 0) >= abundance(state) and state.table("gain")[step.arc] == 1:
        return None
    return not_abundant(state, step, f"17MΔ = {state.show(abundance(state))}")


CHECKS = (
    *SHARED_CHECKS,
    Check("nearly-fitting", "§4.1", "f ≥ 0, and f^μ ≤ Δ on arcs that are not tight.", _nearly_fits, _STEPS),
    Check("reserve", "§4.1", "A node's excess covers its inflow on non-tight arcs.", _reserve, _STEPS),
    Check("excess-bound", "§4.2", "No excess exceeds 4(d + 2)Δ.", _bounded_excess, _STEPS),
    Check("high-nodes", "§4.2", "Every node in H has e ≥ (d + 2)Δ.", _high, _STEPS),
    Check(
        "plentiful-has-arc", "Claim 4.1", "A node with |b^μ| ≥ 20nMΔ touches an abundant arc.",
        _plentiful_has_arc, _STEPS,
    ),
    Check("filtered-low", "§4.2", "A filtration leaves all nodes outside R low.", _filtered, ("filtration",)),
    Check(
        "demand-ratio", "Claim 4.2",
        "In a scaling, |b^μ|/Δ grows α-fold outside R and does not change inside.",
        _ratios, ("mu_scale",), before=True,
    ),
    Check(
        "psi-steps", "§4.3",
        "Ψ falls by 1 at an augmentation, and rises by at most 3d + 7 for a node joining H.",
        _psi_steps, _STEPS[1:],
    ),
    Check(
        "contract-abundant", "§4.2", "A contracted arc is tight, and has f^μ ≥ 17MΔ.",
        _abundant, ("contract",), before=True,
    ),
)  # fmt: skip

"""The paper's claims about the flow-return forest."""

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.checks.phase import at_rest, every_node
from algorithms.orlin_gong.enhanced.events.forest import FrfFlow, FrfSearch
from algorithms.orlin_gong.enhanced.quantities import (
    ARC_INTO,
    NEEDED_FLOW,
    VIOLATING_FOR,
    flavour,
    forest,
    scale,
)
from algorithms.orlin_gong.quantities import in_phase


def _has_forest(state: State, event: Event) -> bool:
    return bool(ARC_INTO.of(state)) and in_phase(state)


def _has_deadline(state: State, v: Node) -> str | None:
    at, needed = scale(state), NEEDED_FLOW.of(state).get(v, 0)
    if not needed and quantities.excess(state, v) >= at.buffer:  # as nearly every node is
        return None
    kind, K = flavour(state, v), at.K
    waits = v in ARC_INTO.of(state) and 0 < needed <= K
    if waits if kind == "violating" else not needed:
        return None
    return f"{state.name(v)} is {kind}, with NeededFlow = {state.show(needed)} and Δ/k = {state.show(K)}."


def _leaves_violate(state: State, event: Event) -> Witness | None:
    for v in forest(state).leaves():
        if flavour(state, v) != "violating":
            return Witness(f"The leaf {state.name(v)} is not violating: e = {state.show(state.e(v))}.", (v,))
    return None


def _arcs_are_eligible(state: State, event: Event) -> Witness | None:
    for v, w in sorted(arc for arc in forest(state).arc_into.values() if arc):
        if not quantities.is_eligible(state, v, w):
            why = f"it leads from label {state.d(v)} up to {state.d(w)}"
            why = why if quantities.is_abundant(state, v, w) else "it is not abundant"
            return Witness(f"{state.path(v, w)} is in the forest, but {why}.", pairs=((v, w),))
    return None


def _roots_are_normal(state: State, event: Event) -> Witness | None:
    buffer = scale(state).buffer
    for v in forest(state).roots():
        if not state.is_terminal(v) and state.e(v) < buffer:
            shown = f"e = {state.show(state.e(v))} < εΔ = {state.show(buffer)}"
            return Witness(f"The root {state.name(v)} has {shown}.", (v,))
    return None


def _eligible_path_exists(state: State, event: FrfSearch) -> Witness | None:
    def into(v: Node) -> list[Node]:
        return [state.rep[j] for i, j in quantities.arcs_out(state, v) if quantities.is_eligible(state, j, i)]

    reached = tuple(search([event.node], into))
    if any(state.is_terminal(v) or state.e(v) >= scale(state).buffer for v in reached):
        return None
    v = event.node
    return Witness(
        f"{state.name(v)} is violating at label {state.d(v)}, "
        "and no FRF-eligible path leads to it from a terminal or a normal node.",
        reached,
    )


def _flow_follows_forest(state: State, event: FrfFlow) -> Witness | None:
    F, K = forest(state), scale(state).K
    for v, w, amount in event.moves:
        if F.arc_into.get(state.rep[w]) != (v, w):
            return Witness(f"{state.path(v, w)} is not an arc of the forest.", pairs=((v, w),))
        if amount != K:
            return Witness(f"It sends {state.show(amount)}, not Δ/k = {state.show(K)}.", pairs=((v, w),))
    return None


def _pull_cures(state: State, event: FrfFlow) -> Witness | None:
    v, K = event.ends[1], scale(state).K
    if 2 * state.e(v) >= K and flavour(state, v) != "violating":
        return None
    shown = f"e({state.name(v)}) = {state.show(state.e(v))}"
    return Witness(f"After a pull of Δ/k = {state.show(K)}, {shown} is still too little.", (v,))


def _violates_briefly(state: State, v: Node) -> str | None:
    phases, Q = VIOLATING_FOR.of(state).get(v, 0) + 1, state.params["Q"]
    return f"{state.name(v)} has violated for {phases} phases; Q = {Q}." if phases > 2 * Q + 1 else None


def most_violating(state: State) -> int:
    """2m + n, where m counts pairs of nodes."""
    return len(state.residuals) + state.n


def _few_violate(state: State, event: Event) -> Witness | None:
    count = state.counts["newly violating"]
    if count <= most_violating(state):
        return None
    return Witness(f"Nodes have turned violating {count} times; 2m + n = {most_violating(state)}.")


FOREST_CHECKS = (
    Check(
        "eligible-path",
        "Lemma 12.5",
        "An FRF-eligible path reaches each violating node from a normal one, s or t.",
        _eligible_path_exists,
        ("frf_search",),
    ),
    at_rest(
        "deadline",
        "§12.2",
        "A violating node is in the forest, with 0 < NeededFlow ≤ Δ/k; no other node has any.",
        every_node(_has_deadline),
    ),
    at_rest("forest-leaves", "FRF 1", "Every leaf of the forest is violating.", _leaves_violate, _has_forest),
    at_rest("forest-roots", "FRF 2", "A root other than s and t has e ≥ εΔ.", _roots_are_normal, _has_forest),
    at_rest(
        "forest-arcs",
        "§12.1",
        "A forest arc is abundant, and climbs at most one label.",
        _arcs_are_eligible,
        _has_forest,
    ),
    Check(
        "forest-flow",
        "§12.5",
        "FRF-Pull and FRF-Push send Δ/k down arcs of the forest.",
        _flow_follows_forest,
        ("frf_pull", "frf_push"),
    ),
    Check(
        "pull-cures",
        "§7.4 (9)",
        "A pull that is due leaves e ≥ Δ/2k, and the node not violating.",
        _pull_cures,
        ("frf_pull",),
        lambda state, event: event.at == "pull",
    ),
    Check(
        "violating-phases",
        "Lemma 12.7",
        "A node violates for at most 2Q + 1 phases in a row.",
        every_node(_violates_briefly),
        ("phase",),
    ),
    Check(
        "violating-count",
        "Lemma 12.1",
        "Nodes turn violating at most 2m + n times.",
        _few_violate,
        ("frf_add",),
    ),
)

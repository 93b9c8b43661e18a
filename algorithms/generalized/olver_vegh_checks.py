"""The invariants and potentials of Olver and Végh's algorithm (survey §5.2 to §5.6)."""

from math import ceil, floor

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.numbers import Num, tidy
from algorithms.core.state import State
from algorithms.generalized.checks import SHARED_CHECKS, not_abundant
from algorithms.generalized.events import ContractArc, Route, Scaling
from algorithms.generalized.olver_vegh_events import Repair, imbalance, plenty
from algorithms.generalized.relabelled import arc_name, graph_of, node_name

_STEPS = ("round", "augment", "mu_scale", "repair", "contract")


def track_psi(state: State, event: Event) -> None:
    """Ψ = −Σ b^μ over the supply nodes, as it is, was a step ago, and was when the epoch began."""
    if event.kind in ("round", "phase", "mu_scale", "contract"):
        state.put(state.vars, "psi_before", state.vars.get("psi"))
        state.put(state.vars, "psi", -tidy(sum(b for b in state.table("b").values() if b.numerator < 0)))
    if event.kind == "phase":
        state.put(state.vars, "epoch_start", (state.vars["psi"], state.counts.get("augment", 0)))


def psi(state: State) -> Num | None:
    return state.vars.get("psi") if state.vars.get("stage") == "search" else None


def phi(state: State) -> Num | None:
    """Φ = Σ e over the supply nodes."""
    return None if psi(state) is None else _phi(state)


def _phi(state: State) -> Num:
    net = state.table("net")
    return tidy(state.vars["psi"] + sum(net[v] for v, b in state.table("b").items() if b.numerator < 0))


def _fits(state: State, event: Event) -> Witness | None:
    x, gain = state.table("x"), state.table("gain")
    for i in event.arcs if isinstance(event, Route) else sorted(x):
        if i in x and (x[i] < 0 or x[i].denominator > 1 or gain[i] != 1):
            message = f"{arc_name(state, i)} has f^μ = {state.show(x[i])} and γ^μ = {state.show(gain[i])}."
            return Witness(message, arcs=(i,))
    return None


def _closed_border(state: State, step: Scaling) -> Witness | None:
    S, ends = set(step.nodes), graph_of(state).ends
    for i, x in sorted(state.table("x").items()):
        if (ends[i][0] in S) != (ends[i][1] in S):
            return Witness(
                f"{arc_name(state, i)} carries f^μ = {state.show(x)} across the border of S.", arcs=(i,)
            )
    return None


def _bounded_excess(state: State, event: Event) -> Witness | None:
    e, b, others = state.table("excess"), state.table("b"), graph_of(state).others
    changed = event.changed_nodes(state) if isinstance(event, Route | Scaling) else others
    above_two = False
    for v in changed:
        top, unit, size = e[v].numerator, e[v].denominator, len(state.members(v))
        if v != state.t and (top >= 2 * size * unit or (top <= -size * unit and b[v] <= 0)):
            limit = f"≥ {2 * size}" if top > 0 else f"≤ −{size} at a node without demand"
            return Witness(f"e^μ({node_name(state, v)}) = {state.show(e[v])} {limit}.", (v,))
        above_two |= v != state.t and top > 2 * unit
    # The sum can have grown only if a term above 2 has changed.
    most = 2 * (len(state.table("mu")) - 1)
    if above_two and (total := sum(max(e[v], 2) for v in others)) > most:
        return Witness(f"Σ max(e, 2) = {state.show(total)} > 2(n − 1) = {most}.", others)
    return None


def _rounded(state: State, event: Event) -> Witness | None:
    for v in graph_of(state).others:
        if not -1 < (e := state.table("excess")[v]) < 2:
            return Witness(f"e^μ({node_name(state, v)}) = {state.show(e)} after rounding.", (v,))
    return None


def _repaired(state: State, repair: Repair) -> Witness | None:
    graph, b, before = graph_of(state), state.table("b"), state.table("net")
    net: dict[int, Num] = dict.fromkeys(b, 0)
    for i, x in repair.x:
        net[graph.ends[i][0]] -= x
        net[graph.ends[i][1]] += x
    for v in graph.others:
        least, most = floor(b[v]), max(before[v], ceil(b[v]))
        if not least <= net[v] <= most:
            span = f"{state.show(least)} to {state.show(most)}"
            return Witness(f"∇f^μ({node_name(state, v)}) = {state.show(net[v])}, outside {span}.", (v,))
    return None


def _small_imbalance(state: State, event: Event) -> Witness | None:
    total, most = imbalance(state), 3 * len(state.table("mu"))
    return None if total < most else Witness(f"Ex + Def = {state.show(total)} ≥ 3n = {most}.")


def _plentiful_has_arc(state: State, event: Event) -> Witness | None:
    graph, x, threshold = graph_of(state), state.table("x"), imbalance(state)
    for v in graph.others:
        most = max((x.get(i, 0) for i, _ in graph.out[v] + graph.into[v]), default=0)
        if abs(state.table("b")[v]) >= plenty(state, v) and most <= threshold:
            numbers = f"{state.show(most)} ≤ Ex + Def = {state.show(threshold)}"
            return Witness(
                f"{node_name(state, v)} is plentiful, but its heaviest arc has f^μ = {numbers}.", (v,)
            )
    return None


def _abundant(state: State, step: ContractArc) -> Witness | None:
    if state.table("x").get(step.arc, 0) > imbalance(state) and state.table("gain")[step.arc] == 1:
        return None
    return not_abundant(state, step, f"Ex + Def = {state.show(imbalance(state))}")


def _phi_range(state: State, event: Event) -> Witness | None:
    value, n = _phi(state), len(state.table("mu"))
    return None if -n < value < 2 * n else Witness(f"Φ = {state.show(value)}, with n = {n}.")


def _psi_rises(state: State, event: Event) -> Witness | None:
    before, now = state.vars["psi_before"], state.vars["psi"]
    return None if now >= before else Witness(f"Ψ falls from {state.show(before)} to {state.show(now)}.")


def _paid_for(state: State, event: Event) -> Witness | None:
    start, earlier = state.vars["epoch_start"]
    done, rise, n = state.counts["augment"] - earlier, state.vars["psi"] - start, len(state.table("mu"))
    if done - 4 * n <= rise:
        return None
    return Witness(
        f"{done} augmentations in this epoch, but Ψ has risen by {state.show(rise)} and 4n = {4 * n}."
    )


CHECKS = (
    *SHARED_CHECKS,
    Check(
        "whole-and-fitting", "Cor. 5.4.1, Lemma 5.5", "f^μ is whole, not negative, and uses tight arcs only.",
        _fits, _STEPS,
    ),
    Check(
        "closed-border", "Lemma 5.4", "No flow enters or leaves the set being scaled.",
        _closed_border, ("mu_scale",), before=True,
    ),
    Check(
        "excess-bound", "Thm 5.3, Lemma 5.8",
        "A node made of s nodes has e < 2s, and e > −s if b ≤ 0; Σ max(e, 2) ≤ 2(n − 1).",
        _bounded_excess, _STEPS,
    ),
    Check("rounded-excess", "§5.5", "After rounding, −1 < e < 2 at every node.", _rounded, ("round",)),
    Check(
        "repair-bounds", "Theorem 5.3", "A repair leaves ⌊b^μ⌋ ≤ ∇f^μ ≤ max(the old ∇f^μ, ⌈b^μ⌉).",
        _repaired, ("repair",), before=True,
    ),
    Check("small-imbalance", "Theorem 5.3", "After a repair, Ex + Def < 3n.", _small_imbalance, ("repair",)),
    Check(
        "plentiful-has-arc", "Theorem 5.3", "After a repair, a plentiful node touches an abundant arc.",
        _plentiful_has_arc, ("repair",),
    ),
    Check(
        "contract-abundant", "Corollary 5.2.1", "A contracted arc is tight, and its f^μ exceeds Ex + Def.",
        _abundant, ("contract",), before=True,
    ),
    Check("phi-range", "Lemma 5.7", "−n < Φ < 2n.", _phi_range, _STEPS),
    Check("psi-rises", "Lemma 5.7", "Ψ never falls between contractions.", _psi_rises, ("mu_scale",)),
    Check(
        "augmentations-paid", "Lemma 5.7", "An epoch has at most 4n more augmentations than Ψ has risen.",
        _paid_for, ("augment",),
    ),
)  # fmt: skip

"""The pseudo-code of LMES, and why each step is allowed."""

from algorithms.core.events import Push, Relabel
from algorithms.core.numbers import divide
from algorithms.core.spec import Line
from algorithms.core.state import State
from algorithms.orlin_gong.pseudocode import (
    ADD_ARCS,
    ADMISSIBLE_PRINTED,
    ADMISSIBLE_REASON,
    DONE,
    LABELS,
    REMOVE_ARCS,
    SATURATE,
    SETTLED,
)


def _why_phase(state: State, event: object) -> str:
    delta = state.delta or 0
    half, K = state.show(divide(delta, 2)), state.show(divide(delta, state.params["k"]))
    if state.params["k"] == 2:
        return f"Excess is large from Δ/2 = {half}; with k = 2 none is medium."
    return f"Excess is large from Δ/2 = {half} and medium from Δ/k = {K}."


def _why_push(state: State, push: Push) -> str:
    i, j, x, delta = push.source, push.target, push.amount, state.delta or 0
    had = state.e(i) + x
    limits = [f"e = {state.show(had)}", f"r = {state.show(state.r(i, j) + x)}"]
    if not state.is_terminal(j):
        limits.append(f"Δ − e({state.name(j)}) = {state.show(delta - state.e(j) + x)}")
    chosen = "lowest large" if 2 * had >= delta else "highest medium"
    return f"It was the {chosen} node, and sends the least of {', '.join(limits)}."


def _why_relabel(state: State, relabel: Relabel) -> str:
    e = state.e(relabel.node)
    size = "large" if 2 * e >= (state.delta or 0) else "medium"
    return f"Its excess {state.show(e)} is {size}, and no arc with room led one level down, so it must rise."


LMES_CODE = (
    Line("LMES(network, k)"),
    ADD_ARCS,
    SATURATE,
    LABELS,
    Line(
        "  Δ := the least power of 2 above the largest capacity U",
        printed="the same, for integer capacities",
        reason="Fractional capacities are counted in their common unit, such as tenths.",
    ),
    Line(
        "  while some inner node has excess",
        printed="continue until Δ < 1",
        reason="Stopping when no excess is left saves idle phases, and suits fractional capacities.",
    ),
    Line("    ScalingPhase(Δ)"),
    Line("    Δ := Δ/k"),
    SETTLED,
    *REMOVE_ARCS,
    DONE,
    Line("ScalingPhase(Δ)", "phase", _why_phase),
    Line("  while some inner node has e ≥ Δ/k"),
    Line("    if some node is large (e ≥ Δ/2), i := the large node with the lowest label"),
    Line("    else i := the medium node (e ≥ Δ/k) with the highest label"),
    Line(
        "    if some arc i→j is admissible: r(i,j) > 0 and d(i) = d(j) + 1",
        printed=ADMISSIBLE_PRINTED,
        reason=ADMISSIBLE_REASON,
    ),
    Line("      amount := min(e(i), r(i,j))"),
    Line(
        "      if j is an inner node, amount := min(amount, Δ − e(j))",
        printed="δ = min{e(i), r(i,j), Δ − e(j)} for every j",
        reason="The sink's excess may pass Δ, and then nothing more could reach it.",
    ),
    Line("      push amount from i to j", "push", _why_push),
    Line("    else relabel: d(i) := d(i) + 1", "relabel", _why_relabel),
)

"""The pseudo-code that both algorithms share, and that of LMES."""

from algorithms.core.events import Push, Relabel
from algorithms.core.numbers import divide
from algorithms.core.spec import Line
from algorithms.core.state import State

ADD_ARCS = Line(
    "  add j→s, t→j of capacity nU",
    "add-arcs",
    printed="add (j,s) and (t,j) with capacity U",
    reason="With capacity U they can fill up: a label then passes n + 1, or Invariant 2 breaks.",
)
SATURATE = Line("  saturate the arcs out of s", "saturate", "This fills every arc out of the source.")
LABELS = Line("  d(s) := n; d(i) := 0 otherwise", "labels", "The source starts at n and the rest at 0.")
REMOVE_ARCS = (
    Line("  cancel cycles on added arcs", "cancel", "Flow round a cycle adds nothing to the value."),
    Line("  remove the added arcs", "drop-arcs"),
)
DONE = Line("  the flow is maximum", "done")
ADMISSIBLE_PRINTED = "(i,j) is admissible if d(i) = d(j) + 1"
ADMISSIBLE_REASON = "It also needs r(i,j) > 0, or the same push of 0 repeats for ever."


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
    return f"Its excess {state.show(e)} is {size}, and no residual arc led one level down."


LMES_CODE = (
    Line("LMES"),
    ADD_ARCS,
    SATURATE,
    LABELS,
    Line(
        "  Δ := least power of 2 above U",
        printed="the same, for integer capacities",
        reason="Fractional capacities are counted in their common unit, such as tenths.",
    ),
    Line(
        "  while some e(i) > 0: Δ-phase",
        "phase",
        _why_phase,
        printed="continue until Δ < 1",
        reason="Stopping when no excess is left saves idle phases, and suits fractional capacities.",
    ),
    Line("    while some e(i) ≥ Δ/k"),
    Line("      i := lowest with e ≥ Δ/2,"),
    Line("        or highest with e ≥ Δ/k"),
    Line("      if some i→j is admissible", printed=ADMISSIBLE_PRINTED, reason=ADMISSIBLE_REASON),
    Line("        push min(e(i), r, Δ−e(j))", "push", _why_push),
    Line(
        "        (no Δ−e(j) for s or t)",
        printed="δ = min{e(i), r(i,j), Δ − e(j)} for every j",
        reason="The sink's excess may pass Δ, and then nothing more could reach it.",
    ),
    Line("      else d(i) := d(i) + 1", "relabel", _why_relabel),
    Line("    Δ := Δ/k"),
    Line("  no excess is left", "settled"),
    *REMOVE_ARCS,
    DONE,
)

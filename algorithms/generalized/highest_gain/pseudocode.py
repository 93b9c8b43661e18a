"""The pseudo-code of Truemper's algorithm, and why each step is allowed."""

from algorithms.core.events import Event
from algorithms.core.spec import Line
from algorithms.core.state import State
from algorithms.generalized.highest_gain.quantities import best_gain
from algorithms.generalized.pseudocode import FEASIBLE


def _why_best(state: State, event: Event) -> str:
    return (
        f"The path is tight, so no path has a higher gain than its {state.show(best_gain(state) or 0, 10)}."
    )


HIGHEST_GAIN_CODE = (
    Line("Solve(network)"),
    Line(
        "  f := 0; μ := 1 everywhere; while some arc i→j has γ·μ(i) > μ(j): μ(j) := γ·μ(i); divide every "
        "label by μ(t)", "labels", FEASIBLE,
    ),
    Line("  repeat:"),
    Line("    R := the nodes that s reaches on tight residual arcs"),
    Line("    if t is in R:"),
    Line("      take a tight residual path from s to t with the fewest arcs"),
    Line("      if it has no limit: stop as unbounded", "unbounded", "Any amount could be sent."),
    Line(
        "      send flow along it until an arc is full, or one used backwards is empty", "augment", _why_best,
    ),
    Line("    else if a residual arc leaves R:"),
    Line("      α := the least μ(j)/(γ·μ(i)) of such an arc i→j"),
    Line("      multiply μ by α on R, which makes that arc tight", "scale", "No tight path led to the sink."),
    Line(
        "    else μ := ∞ on R, which means price 0; leave the loop", "cut",
        "Nothing more can get from there to the sink.",
    ),
    Line("  return f and the prices 1/μ", "done", "This proof does not rely on the search."),
)  # fmt: skip

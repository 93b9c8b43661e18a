"""The pseudo-code of Végh's algorithm, and why each step is allowed."""

from algorithms.core.events import Event
from algorithms.core.spec import Line
from algorithms.core.state import State
from algorithms.generalized.events.search import Route, Scaling
from algorithms.generalized.names import node_name, sentence
from algorithms.generalized.pseudocode import (
    AROUND_THE_SEARCH,
    BALANCED,
    EVERY_OPTIMUM,
    FINISH,
    OPTIMAL,
    SOLVE,
    no_limit,
)
from algorithms.generalized.quantities import EPOCH
from algorithms.generalized.relabelled import relabelled
from algorithms.generalized.vegh.quantities import arc_count


def _why_delta(state: State, route: Route) -> str:
    start, end = route.path[0], route.path[-1]
    target = "the sink counts as" if end == state.t else f"{node_name(state, end)} was"
    return sentence(f"{node_name(state, start)} was high, and {target} low.")


def _why_scale(state: State, step: Scaling) -> str:
    if not step.limits or step.alpha >= step.limits[0][0]:
        return "Before this, no high node could send." if step.nodes else "Before this, no node was high."
    return f"α stops just short of {state.show(step.limits[0][0], 8)}, to keep the numbers short."


def _why_raised(state: State, event: Event) -> str:
    if EPOCH.of(state) == 1:
        return "Δ starts as the largest excess."
    return "Δ has been multiplied by 16, to keep every excess within its limit."


VEGH_CODE = (
    *SOLVE,
    Line("Search(μ)"),
    Line("  divide every label by μ(t)", "normalize", "The sink's label stays 1 from here on."),
    Line(
        "  f := a flow on tight arcs that meets every demand and sends what it can to t", "feasible",
        "It meets every demand.",
    ),
    BALANCED,
    Line("  Δ := the largest e^μ"),
    Line("  while some node but t has b ≠ 0: start with no high node, H := ∅", "epoch", _why_raised),
    Line(
        "    until some arc has f^μ ≥ 17MΔ:", "abundant",
        lambda state, _: f"That reaches 17MΔ = {17 * arc_count(relabelled(state))}Δ. {EVERY_OPTIMUM}",
        "17mΔ", "M = max(m, n − 1), because dead ends allow m < n − 1.",
    ),
    Line("      R := the nodes that H reaches on tight arcs, forwards, or backwards where f^μ > Δ"),
    Line(
        "      if R holds t or a low node, with e^μ < (d+1)Δ: send Δ units to it from H", "augment",
        _why_delta,
        "along tight paths", "The sink counts as low, and an arc is used backwards only if f^μ > Δ.",
    ),
    Line(
        "      else if every |b^μ| outside R is below Δ/n, divided by 16 for each contraction so far: "
        "filtration, which recomputes the flow out of those nodes on their own tight arcs", "filtration",
        "Their demands are too small for a scaling to help.",
        "if |b^μ|/Δ < 1/n outside R", "The threshold is divided by 16 at each contraction, as Δ rises.",
        when=lambda params: params["filtration"],
    ),
    Line("      remove from H the nodes with e^μ < (d+2)Δ"),
    Line("      if nothing was sent, H is unchanged and R has no low node: Scale(R)"),
    Line(
        "    drop the flow on non-tight arcs; contract the abundant arc; Δ := 16Δ", "contract",
        "The ratio of the labels at its ends is now final.",
        "Δ only falls", "Unless Δ rises, the merged node breaks the bound on the excess.",
    ),
    OPTIMAL,
    Line("Scale(R)"),
    Line(
        "  α := the least factor at which an arc out of R turns tight, or a node outside R reaches "
        "e^μ = 4(d+2)Δ"
    ),
    Line(
        "  if a node sets α: lower α to the simplest fraction that leaves a node within Δ of that excess",
        when=lambda params: params["short-fractions"],
    ),
    no_limit("  ", "R"),
    Line(
        "  Δ := Δ/α; multiply μ by α on R; divide f by α on the fading arcs, which start outside R and enter "
        "R or are not tight", "scale", _why_scale,
        "f is unchanged", "Flow on non-tight arcs must fall with Δ.",
    ),
    Line("  add to H the nodes that have reached that excess, and remove those below (d+2)Δ"),
    *FINISH,
    *AROUND_THE_SEARCH,
)  # fmt: skip

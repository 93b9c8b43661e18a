"""The pseudo-code of Olver and Végh's algorithm, and why each step is allowed."""

from algorithms.core.spec import Line, Params
from algorithms.core.state import State
from algorithms.generalized.events.search import Route
from algorithms.generalized.names import equals, node_name, sentence
from algorithms.generalized.olver_vegh.quantities import imbalance
from algorithms.generalized.pseudocode import (
    AROUND_THE_SEARCH,
    BALANCED,
    EVERY_OPTIMUM,
    FINISH,
    OPTIMAL,
    SOLVE,
    no_limit,
)
from algorithms.generalized.quantities import FLOW_CHANGES
from algorithms.generalized.relabelled import relabelled


def _why_unit(state: State, route: Route) -> str:
    start, end = route.path[0], route.path[-1]
    e = relabelled(state).e
    target = "" if end == state.t else f", and {node_name(state, end)} lacked {state.show(1 - e[end], 8)}"
    return sentence(f"{node_name(state, start)} had e^μ {equals(state, e[start] + 1, 8)} to spare{target}.")


def _one_pass(params: Params) -> bool:
    return bool(params.get("one-pass"))


OLVER_VEGH_CODE = (
    *SOLVE,
    Line("Search(μ)"),
    Line("  f := a flow on tight arcs that meets every demand", "feasible", "It meets every demand."),
    BALANCED,
    Line(
        "  multiply every label by the largest e^μ; round f^μ to whole numbers", "round",
        "Now every excess is below 2 units.",
    ),
    Line("  while some node but t has b ≠ 0:", "epoch", "It lasts until an arc can be contracted."),
    Line("    until some node has |b^μ| ≥ 3n(d+1):", "plentiful", "So one of its arcs must be abundant."),
    Line("      leave this loop early if some arc has f^μ > Ex + Def", when=lambda params: params["early"]),
    Line("      S := the nodes with a tight residual path to t or to a deficit"),
    Line(
        "      if a node of S has b < 0 and e^μ ≥ 1: send 1 unit from it along that path", "augment",
        _why_unit
    ),
    Line("      else Scale(S)"),
    Line(
        "    repair: send whole units on tight arcs until no deficit is 1 or more", "repair",
        lambda state, _: "Safe labels always allow this." * bool(FLOW_CHANGES.of(state)),
    ),
    Line(
        "    while the heaviest arc has f^μ > Ex + Def:", "abundant",
        lambda state,
        _: f"That exceeds Ex + Def {equals(state, imbalance(relabelled(state)), 8)}. {EVERY_OPTIMUM}",
        "contract one arc at the plentiful node", "Corollary 5.2.1 holds for every abundant arc.",
    ),
    Line(
        "      contract it: merge its ends, add their b^μ, and keep the best of parallel arcs", "contract",
        "The ratio of the labels at its ends is now final.",
        "add the demands b", "The two ends count in different units, so it is the b^μ that add up.",
    ),
    OPTIMAL,
    Line("Scale(S)"),
    Line(
        "  α := the least factor at which an arc into S turns tight, or a node of S turns plentiful, or one "
        "with b < 0 reaches e^μ = 1", when=lambda params: not _one_pass(params),
    ),
    Line(
        "  let α grow from 1 until a node of S turns plentiful, or one with b < 0 reaches e^μ = 1; whenever "
        "an arc into S turns tight, add its tail to S (Dijkstra's algorithm)", when=_one_pass,
    ),
    no_limit("  ", "the nodes outside S"),
    Line(
        "  divide μ and f by α on S, which keeps f^μ", "scale", "Before this, no node of S could send.",
        "S grows within one scaling", "Each arc that turns tight gets its own step, unless one-pass is on.",
        when=lambda params: not _one_pass(params),
    ),
    Line(
        "  at each node of S, divide μ and f by the growth of α since it joined", "pass",
        "Before this, no node of S could send.", when=_one_pass,
    ),
    *FINISH,
    *AROUND_THE_SEARCH,
)  # fmt: skip

"""How the two algorithms describe themselves."""

from collections.abc import Callable

from algorithms.core.events import Event
from algorithms.core.numbers import bits
from algorithms.core.spec import Algorithm, Counter, Line, Potential, flag
from algorithms.core.state import State
from algorithms.generalized import olver_vegh_checks, vegh_checks
from algorithms.generalized.display import OlverVeghDisplay, VeghDisplay
from algorithms.generalized.duality import dual_bound, primal_value
from algorithms.generalized.events import Route, Scaling
from algorithms.generalized.faults import OLVER_VEGH_FAULTS, VEGH_FAULTS
from algorithms.generalized.olver_vegh import OlverVegh
from algorithms.generalized.olver_vegh_events import imbalance
from algorithms.generalized.problem import GENERALIZED_FLOW
from algorithms.generalized.relabelled import has_capacities, node_name
from algorithms.generalized.solve import Solver
from algorithms.generalized.vegh import Vegh
from algorithms.generalized.vegh_events import abundance

SURVEY = "Cangialosi, Lewis and Palmer, Strongly Polynomial Algorithms for Generalized Flow Maximization"
_EVERY_OPTIMUM = "So an optimal flow uses it, and all optimal labels make it tight."


def _why_unit(state: State, route: Route) -> str:
    start, end = route.path[0], route.path[-1]
    e = state.table("excess")
    target = (
        "the sink takes any amount"
        if end == state.t
        else f"{node_name(state, end)} lacked {state.show(1 - e[end], 8)}"
    )
    return f"{node_name(state, start)} has a supply and had e^μ = {state.show(e[start] + 1, 8)}; {target}."


def _why_delta(state: State, route: Route) -> str:
    start, end = route.path[0], route.path[-1]
    target = "the sink counts as" if end == state.t else f"{node_name(state, end)} was"
    return f"{node_name(state, start)} was high, and {target} low."


def _why_short(state: State, step: Scaling) -> str:
    if not step.limits or step.alpha >= step.limits[0][0]:
        return ""
    return f"α is the shortest fraction just under the limit {state.show(step.limits[0][0], 8)}."


def _why_raised(state: State, event: Event) -> str:
    if state.vars["epoch"] == 1:
        return "Δ starts as the largest excess."
    return "Δ rose 16-fold, to keep the merged node's excess in bounds."


def _runs(state: State) -> list[State]:
    """A run with those inside it, open or ended. None has more than one directly inside."""
    inner = state.inner or state.left
    return [state, *_runs(inner)] if inner else [state]


def _total(kind: str) -> Callable[[State], int]:
    return lambda state: sum(run.counts.get(kind, 0) for run in _runs(state))


def _most_contractions(state: State) -> int:
    return sum(run.n - 1 for run in _runs(state) if not has_capacities(run.network))


def _longest_label(state: State) -> int:
    return max(map(bits, state.innermost.table("mu").values()), default=0)


_PREPARE = (
    Line("Prepare"),
    Line("  turn capacities into demands", "reduce"),
    Line(
        "  set flooded nodes aside", "flood", "Such nodes are set aside, at price 0.",
        "assume no cycle has gain > 1", "Such a cycle is harmless unless it reaches the sink.",
    ),
    Line(
        "  μ := 1; raise until γ^μ ≤ 1", "labels", "Each starts at 1 and rises until no arc has γ^μ > 1.",
        "μ from the best path to t", "Those can be unsafe, or leave nothing to search for.",
    ),
    Line("  if μ is unsafe: first phase", "first", reason="§5.5 names a first phase but builds none."),
    Line("    t' lends on tight arcs", "lend", "The new sink's arcs are tight, so these labels are safe."),
    Line("    if it must lend: infeasible", "lent"),
    Line("    else take safe labels", "safe", "Now some feasible flow uses tight arcs only: they are safe."),
)  # fmt: skip
_FEASIBLE = Line("  f := a feasible tight flow", "feasible", "It meets every demand.")
_BALANCED = Line("  if no excess: Finish", "balanced", "A feasible flow on tight arcs left no excess.")
_NO_LIMIT = Line(
    "      if α has no limit: Finish", "no-limit", "Nothing would stop α.",
    "assume every node reaches t", "Dead ends are priced at 0 instead of being joined to the sink.",
)  # fmt: skip
_FINISH = (
    Line("Finish"),
    Line("  μ is optimal", "optimal", "No demand or supply is left outside the sink."),
    Line("  undo the contractions", "expand"),
    Line("  f := a maximum tight flow", "final"),
    Line("  supply the flooded nodes", "supply", reason="The survey has no flooded nodes."),
    Line("  read f on the input's arcs", "read"),
    Line(
        "  withdraw discarded surplus", "withdraw", reason="(P) may discard flow; users expect conservation."
    ),
    Line("  answer, with a certificate", "done"),
)
_COUNTERS = (
    Counter("augmentations", _total("augment")),
    Counter("scalings", _total("mu_scale")),
    Counter("contractions", _total("contract"), _most_contractions, "n−1 in each phase", "§3.1"),
    Counter("bits in a label", _longest_label),
)
_VALUES = (
    Potential("dual bound", dual_bound, "−μ_t·Σ b/μ", "value"),
    Potential("primal value", primal_value, "∇f_t − μ_t·Def", "value"),
)

OLVER_VEGH = Algorithm(
    name="olver-vegh",
    title="Olver-Végh",
    citation=f"Olver and Végh (2017), as presented in {SURVEY}, §5",
    solve=Solver(OlverVegh),
    code=(
        *_PREPARE,
        Line("Olver-Végh"),
        _FEASIBLE,
        _BALANCED,
        Line("  scale e to ≤ 1; round f^μ", "round"),
        Line("  while some b ≠ 0", "epoch", "It lasts until an arc can be contracted."),
        Line("    until a node is plentiful", "plentiful", "So one of its arcs must be abundant."),
        Line("      S := all that reach t or a"),
        Line("        deficit on tight arcs"),
        Line("      if b < 0, e ≥ 1 in S: send 1", "augment", _why_unit),
        Line(
            "      else μ := μ/α on S", "scale", "",
            "S grows within one scaling, by Dijkstra", "Each arc that turns tight gets its own step.",
        ),
        _NO_LIMIT,
        Line("    fill deficits up to ⌊b^μ⌋", "repair"),
        Line(
            "    while some f^μ > Ex + Def", "abundant",
            lambda state, _: f"above Ex + Def = {state.show(imbalance(state), 10)}. {_EVERY_OPTIMUM}",
            "contract one arc at the plentiful node", "Corollary 5.2.1 holds for every abundant arc.",
        ),
        Line("      contract that arc", "contract", "", "add the demands b", "It is the b^μ that add up."),
        *_FINISH,
    ),
    checks=olver_vegh_checks.CHECKS,
    parameters=(flag("early", "contract an abundant arc without waiting for a plentiful node"),),
    counters=(*_COUNTERS, Counter("plentiful nodes", _total("plentiful"))),
    potentials=(
        *_VALUES,
        Potential("Ψ", olver_vegh_checks.psi, "−Σ b^μ over supply nodes"),
        Potential("Φ", olver_vegh_checks.phi, "Σ e over supply nodes"),
    ),
    faults=OLVER_VEGH_FAULTS,
    observers=(olver_vegh_checks.track_psi,),
    display=OlverVeghDisplay(),
    problem=GENERALIZED_FLOW,
)  # fmt: skip

VEGH = Algorithm(
    name="vegh",
    title="Végh",
    citation=f"Végh (2013), as presented in {SURVEY}, §4",
    solve=Solver(Vegh),
    code=(
        *_PREPARE,
        Line("Végh"),
        Line("  divide μ by μ(t)", "normalize", "The sink's label stays 1 from here on."),
        _FEASIBLE,
        _BALANCED,
        Line("  Δ := the largest excess"),
        Line("  while some b ≠ 0: H := ∅", "epoch", _why_raised),
        Line("    until some f^μ ≥ 17MΔ", "abundant",
            lambda state, _: f"at least 17MΔ = {state.show(abundance(state), 10)}. {_EVERY_OPTIMUM}",
            "17mΔ", "M = max(m, n − 1), as dead ends allow m < n − 1.",
        ),
        Line("      R := all that H reaches"),
        Line(
            "      if R has a low node: send Δ", "augment", _why_delta,
            "along tight paths", "The sink counts as low, and an arc is used backwards only if f^μ > Δ.",
        ),
        Line(
            "      else if V−R is poor: filter", "filtration", "Their demands are too small for scaling.",
            "if |b^μ|/Δ < 1/n outside R", "The threshold falls 16-fold at each contraction, as Δ rises.",
        ),
        Line(
            "      Δ := Δ/α; μ := αμ on R", "scale", _why_short,
            "f is unchanged", "Flow on non-tight arcs must fall with Δ.",
        ),
        _NO_LIMIT,
        Line(
            "    contract that arc; Δ := 16Δ", "contract", "",
            "Δ only falls", "Unless Δ rises, the merged node breaks the excess bound.",
        ),
        *_FINISH,
    ),
    checks=vegh_checks.CHECKS,
    parameters=(
        flag("short-fractions", "stop a scaling a little early, at a short fraction", True),
        flag("filtration", "redo the flow outside R when all demands there are tiny", True),
    ),
    counters=(*_COUNTERS, Counter("filtrations", _total("filtration"))),
    potentials=(*_VALUES, Potential("Ψ", lambda state: state.vars.get("psi"), "Σ over H of ⌊e/Δ⌋ − (d+1)")),
    faults=VEGH_FAULTS,
    observers=(vegh_checks.track_sets,),
    display=VeghDisplay(),
    problem=GENERALIZED_FLOW,
)  # fmt: skip

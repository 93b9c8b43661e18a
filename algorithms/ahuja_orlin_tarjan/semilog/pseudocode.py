"""The pseudo-code of §6, and why each of its steps is allowed."""

from algorithms.ahuja_orlin_tarjan.preflow.pseudocode import DONE, START
from algorithms.ahuja_orlin_tarjan.preflow.quantities import HOLDBACK
from algorithms.ahuja_orlin_tarjan.scaling.pseudocode import stack_procedure, waves_procedure, why_phase
from algorithms.core.events import Event
from algorithms.core.spec import Line
from algorithms.core.state import State


def _why_refine(state: State, event: Event) -> str:
    if held := HOLDBACK.of(state):
        return f"A node must now hold back {state.show(held)} of its excess, in case a capacity shrinks."
    return "Nothing more will be taken back, so all excess is now available."


CODE = (
    Line("Semilog-Scaling(s, t)"),
    Line(
        "  N := n, rounded up to a power of 2",
        printed="n is a power of two and U is a power of n",
        reason="The paper assumes both; here they are rounded up.",
    ),
    Line("  δ := the least power of N with Nδ ≥ U"),
    Line("  round every capacity up to a multiple of δ", "round", _why_refine),
    Line("  Start()"),
    Line("  Solve-Problem()"),
    Line("  while δ > 1:"),
    Line("    δ := δ/N"),
    Line(
        "    round the true capacities up to multiples of δ, and take back flow that no longer fits",
        "refine",
        _why_refine,
    ),
    Line("    Solve-Problem()"),
    DONE,
    Line("Solve-Problem()"),
    Line(
        "  the holdback is N(δ − 1), rounded up to a multiple of δ",
        printed="a(v) = max{0, e(v) − n(δ − 1)}",
        reason="Unrounded, a push of a(v) would not be a multiple of δ, and numbers would not stay short.",
    ),
    Line("  a(v) stands for max(0, e(v) − holdback), and v is active if a(v) > 0"),
    Line("  Δ := 4N²δ"),
    Line("  while some a(v) > 2N(δ − 1), run a phase:", "phase", why_phase),
    Line("    Waves()"),
    Line("    Δ := Δ/2"),
    *waves_procedure("Stack-Push/Relabel", "a"),
    *stack_procedure("a"),
    *START,
)

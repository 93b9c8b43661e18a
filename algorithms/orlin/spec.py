"""How Orlin's algorithm describes itself."""

from algorithms.core.events import Event
from algorithms.core.numbers import divide
from algorithms.core.spec import Algorithm, Counter, Line, Parameter, Potential, choice, counted, integer
from algorithms.core.state import State
from algorithms.orlin.checks.compact import COMPACT_CHECKS
from algorithms.orlin.checks.phase import PHASE_CHECKS, remember_critical
from algorithms.orlin.display import OrlinDisplay
from algorithms.orlin.faults import ORLIN_FAULTS
from algorithms.orlin.reading import arc_count, gamma, this_phase
from algorithms.orlin.solver import Orlin

_LISTS = "Paths are kept on plain lists. The paper's time bound needs dynamic trees."


def _why_transfers(state: State, event: Event) -> str:
    if event.kind == "call":
        return (
            "Anti-abundant arcs at compactible nodes are about to be left "
            "out, so their capacity q moves to pseudo-arcs."
        )
    lost = state.vars["lost"]
    if not lost:
        return "No capacity was lost."
    return (
        f"The capacity lost, {state.show(lost)}, is below Γ/(16m) = "
        f"{state.show(gamma(state))}/{16 * arc_count(state)}."
    )


def _why_induce(state: State, event: Event) -> str:
    if event.kind == "call":
        return "Each arc of the compact network hands its flow to the arcs that it stands for."
    return (
        f"The flow of {state.show(state.vars['solved'][0])} is now on the input's arcs, but not yet applied."
    )


def _why_forward(state: State, event: Event) -> str:
    return "" if event.kind == "call" else "One pass found every node that its sources reach."


CODE = (
    Line("Max flow"),
    Line("  x := 0; S := {s}", "start", reason="The paper names no first flow or cut."),
    Line("  while Δ := r(S) > 0", "phase"),
    Line("    improve-approx-2"),
    Line("  x is maximum, S minimum", "maximum"),
    Line("improve-approx-2"),
    Line(
        "  r ≥ 2Δ: the arc is abundant",
        "abundant",
        printed="the arcs (i,s) and (t,i) are not present",
        reason="Theorem 1 needs them: a full arc at s or t could otherwise never stop being medium.",
    ),
    Line("  contract cycles, external arcs", "contract"),
    Line(
        "  C := number of critical nodes",
        "classify",
        printed="s and t are tested like any node",
        reason="They could drop out of the compact network, so here they are always critical.",
    ),
    Line("  case 1, C ≥ m^(9/16): Γ := Δ", "case-1"),
    Line("    keep the whole network", "whole"),
    Line("  case 2, C ≥ m^(1/3): Γ := Δ", "case-2"),
    Line(
        "  case 3: least Γ, C < m^(1/3)",
        "case-3",
        printed="else, if C < m^(1/3), choose the minimum value Γ",
        reason="Γ is a positive integer, so that a least one exists. C = 2 is case 3 however small m is.",
    ),
    Line("  transfer-capacity", "transfers", _why_transfers),
    Line("    a path's q: to A3, or lost", "transfer", reason=_LISTS),
    Line("  compact network: A1, A2, A3", "compact"),
    Line("  y := the case's solver on it", "solve"),
    Line("  transform-flows", "induce", _why_induce),
    Line("    A1: keep y", "induce-original"),
    Line("    A3: back to its paths", "induce-transferred", reason=_LISTS),
    Line("    A2: make y a forest", "forest", reason=_LISTS),
    Line("    A2: along its abundant path", "induce-abundant"),
    Line("  expand the merged nodes", "expand"),
    Line("  cancel the cycles of y", "cancel", reason="Lemmas 2 and 4 hold only for a flow without cycles."),
    Line("  x := x + y; update r", "update"),
    Line("  S := the induced cut", "cut"),
    Line("With reach = sweeps (§8)"),
    Line("  A2 at a busy node: use trees", "induce-fan"),
    Line("  forward-search, K sources", "forward", _why_forward),
    Line("    F(i,j) := F(i) − F(j); unite", "forward-arc"),
    Line(
        "  backward-search: B(head k) ∋ k",
        "backward",
        printed="B(j) := {j + K}",
        reason="The two indices are swapped in print, and nothing would be sent.",
    ),
    Line("    B(i,j) := B(j) ∩ F(i,j); send", "backward-arc"),
)


def _read_cases(text: str) -> str | None:
    cases = [case.strip() for case in text.split(",")]
    return ",".join(cases) if set(cases) <= {"auto", "1", "2", "3"} else None


ORLIN = Algorithm(
    name="orlin",
    title="Orlin's O(nm)",
    citation="Orlin, Max Flows in O(nm) Time, or Better",
    solve=Orlin,
    code=CODE,
    checks=PHASE_CHECKS + COMPACT_CHECKS,
    parameters=(
        Parameter(
            "case",
            "force a case, whatever C is",
            "auto, 1, 2 or 3, or one per phase as in 1,2,auto (the last repeats)",
            "auto",
            _read_cases,
        ),
        choice("reach", "how abundant paths are found: §4's closure or §8's bit masks", "closure", "sweeps"),
        integer(
            "K",
            "sources per sweep, with reach=sweeps",
            lambda network, _: max(2, (network.n.bit_length() - 1) // 3),
            1,
            64,
            "⌊(log₂ n)/3⌋, at least 2",
        ),
    ),
    counters=(
        Counter("phases", counted("phase")),
        Counter("abundant arcs", counted("abundant")),
        Counter("inner critical nodes, all phases", counted("critical nodes"), place="Theorem 1"),
        Counter("transfers", counted("transfer")),
        Counter(
            "capacity lost this phase",
            lambda state: state.vars.get("lost", 0),
            lambda state: divide(gamma(state), 16 * max(1, arc_count(state))),
            "Γ/(16m)",
            "Lemma 3",
        ),
    ),
    potentials=(
        Potential("Δ", lambda state: state.delta, "r(S), the flow bound", "bounds"),
        Potential("Γ", lambda state: this_phase(state).gamma, "the compactness parameter", "bounds"),
    ),
    faults=ORLIN_FAULTS,
    observers=(remember_critical,),
    display=OrlinDisplay(),
)

"""How Goldberg-Rao describes itself."""

from algorithms.core.spec import Algorithm, Counter, Line, Potential, counted
from algorithms.core.state import State
from algorithms.orlin.faults import GOLDBERG_RAO_FAULTS
from algorithms.orlin.goldberg_rao.checks import CHECKS, PLACE
from algorithms.orlin.goldberg_rao.display import GoldbergRaoDisplay
from algorithms.orlin.goldberg_rao.events import this_round
from algorithms.orlin.goldberg_rao.solver import GoldbergRao

CODE = (
    Line("Goldberg-Rao"),
    Line("  F := r(S), for a first cut S", "start"),
    Line("  while F > target"),
    Line("    δ := ⌈F/Λ⌉", "round"),
    Line("    repeat"),
    Line("      d := 0/1 distances to t", "distances"),
    Line("      if a level cut has r ≤ F/2"),
    Line("        F := its r; next round", "halve"),
    Line("      special arcs get length 0", "special"),
    Line("      contract length-0 cycles", "contract", "Each of its arcs has room for 2δ."),
    Line(
        "      send δ, or a blocking flow",
        "augment",
        reason="One path at a time, on plain lists. The time bound needs dynamic trees.",
    ),
    Line("      expand, routing on trees", "expand"),
    Line("      end of the step", "step"),
    Line("  return the flow and S", "done"),
)


def _most_full_steps(state: State) -> int:
    return int(state.vars.get("Lambda", 0))


GOLDBERG_RAO = Algorithm(
    name="goldberg-rao",
    title="Goldberg-Rao",
    citation="Goldberg and Rao, Beyond the Flow Decomposition Barrier",
    solve=GoldbergRao,
    code=CODE,
    checks=CHECKS,
    counters=(
        Counter("rounds", counted("phase")),
        Counter("δ steps this round", lambda state: this_round(state).full, _most_full_steps, "Λ", PLACE),
        Counter(
            "steps this round",
            lambda state: this_round(state).full + this_round(state).blocking,
            lambda state: 13 * _most_full_steps(state),
            "13Λ",
            PLACE,
        ),
        Counter("paths", counted("augment")),
        Counter("contractions", counted("contract")),
    ),
    potentials=(
        Potential("F", lambda state: state.vars.get("F"), "r(S), the bound on what can still be sent"),
        Potential(
            "d(s)", lambda state: state.label[state.network.terminals[0]], "binary distance from s to t"
        ),
    ),
    faults=GOLDBERG_RAO_FAULTS,
    display=GoldbergRaoDisplay(),
)

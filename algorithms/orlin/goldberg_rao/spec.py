"""How Goldberg-Rao describes itself."""

from algorithms.core.spec import Algorithm, Counter, Potential, counted
from algorithms.orlin.goldberg_rao.checks.rounds import PLACE, ROUND_CHECKS
from algorithms.orlin.goldberg_rao.checks.steps import STEP_CHECKS
from algorithms.orlin.goldberg_rao.display import GoldbergRaoDisplay
from algorithms.orlin.goldberg_rao.faults import GOLDBERG_RAO_FAULTS
from algorithms.orlin.goldberg_rao.pseudocode import CODE
from algorithms.orlin.goldberg_rao.quantities import FLOW_BOUND, most_full_steps, this_round
from algorithms.orlin.goldberg_rao.solver import GoldbergRao
from algorithms.orlin.goldberg_rao.terms import INTRODUCTION, TERMS

GOLDBERG_RAO = Algorithm(
    name="goldberg-rao",
    title="Goldberg-Rao",
    citation="Goldberg and Rao, Beyond the Flow Decomposition Barrier",
    solve=GoldbergRao,
    code=CODE,
    checks=ROUND_CHECKS + STEP_CHECKS,
    counters=(
        Counter("rounds", counted("phase")),
        Counter("δ steps this round", lambda state: this_round(state).full, most_full_steps, "Λ", PLACE),
        Counter(
            "steps this round",
            lambda state: this_round(state).full + this_round(state).blocking,
            lambda state: 13 * most_full_steps(state),
            "13Λ",
            PLACE,
        ),
        Counter("paths", counted("augment")),
        Counter("contractions", counted("contract")),
    ),
    potentials=(
        Potential("F", lambda state: FLOW_BOUND.get(state), "r(S), the bound on what can still be sent"),
        Potential(
            "d(s)", lambda state: state.label[state.network.terminals[0]], "binary distance from s to t"
        ),
    ),
    faults=GOLDBERG_RAO_FAULTS,
    display=GoldbergRaoDisplay(),
    introduction=INTRODUCTION,
    terms=TERMS,
)

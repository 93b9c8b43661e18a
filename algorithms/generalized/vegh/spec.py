"""The description of Végh's algorithm."""

from algorithms.core.spec import Algorithm, Counter, Potential, flag
from algorithms.generalized.problem import GENERALIZED_FLOW
from algorithms.generalized.solve import Solver
from algorithms.generalized.spec import COUNTERS, OBSERVERS, START, SURVEY, VALUES, total
from algorithms.generalized.vegh.checks import CHECKS
from algorithms.generalized.vegh.display import VeghDisplay
from algorithms.generalized.vegh.faults import VEGH_FAULTS
from algorithms.generalized.vegh.pseudocode import VEGH_CODE
from algorithms.generalized.vegh.quantities import psi
from algorithms.generalized.vegh.solver import Vegh
from algorithms.generalized.vegh.terms import INTRODUCTION, TERMS

VEGH = Algorithm(
    name="vegh",
    title="Végh",
    citation=f"Végh (2013), as presented in {SURVEY}, §4",
    solve=Solver(Vegh),
    code=VEGH_CODE,
    checks=CHECKS,
    parameters=(
        flag("short-fractions", "stop a scaling a little early, at a short fraction", True),
        flag("filtration", "recompute the flow outside R when all demands there are tiny", True),
        START,
    ),
    counters=(
        Counter("augmentations", total("augment")),
        *COUNTERS,
        Counter("filtrations", total("filtration")),
    ),
    potentials=(*VALUES, Potential("Ψ", psi, "Σ over H of ⌊e^μ/Δ⌋ − (d+1)")),
    faults=VEGH_FAULTS,
    observers=OBSERVERS,
    display=VeghDisplay(),
    problem=GENERALIZED_FLOW,
    introduction=INTRODUCTION,
    terms=TERMS,
)

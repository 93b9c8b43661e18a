"""The description of Olver and Végh's algorithm."""

from dataclasses import replace

from algorithms.core.spec import Algorithm, Counter, Potential, flag
from algorithms.core.state import State
from algorithms.generalized.olver_vegh import checks, observers, quantities
from algorithms.generalized.olver_vegh.display import OlverVeghDisplay
from algorithms.generalized.olver_vegh.faults import OLVER_VEGH_FAULTS
from algorithms.generalized.olver_vegh.pseudocode import OLVER_VEGH_CODE
from algorithms.generalized.olver_vegh.solver import OlverVegh
from algorithms.generalized.olver_vegh.terms import INTRODUCTION, TERMS
from algorithms.generalized.problem import GENERALIZED_FLOW
from algorithms.generalized.solve import Solver
from algorithms.generalized.spec import COUNTERS, OBSERVERS, START, SURVEY, VALUES, runs, total


def _most_augmentations(state: State) -> int:
    return sum(quantities.MOST_AUGMENTATIONS.get(run, 0) for run in runs(state))


OLVER_VEGH = Algorithm(
    name="olver-vegh",
    title="Olver-Végh",
    citation=f"Olver and Végh (2017), as presented in {SURVEY}, §5",
    solve=Solver(OlverVegh),
    code=OLVER_VEGH_CODE,
    checks=checks.CHECKS,
    parameters=(
        flag("early", "contract an abundant arc without waiting for a plentiful node"),
        replace(flag("one-pass", "let S grow during a scaling, by Dijkstra's algorithm"), added=True),
        START,
    ),
    counters=(
        Counter(
            "augmentations",
            total("augment"),
            _most_augmentations,
            "4n + Σ 3n(d+1) over supply nodes, in each epoch",
            "Lemma 5.7",
        ),
        *COUNTERS,
        Counter("plentiful nodes", total("plentiful")),
    ),
    potentials=(
        Potential("Φ", quantities.phi, "Σ e^μ over supply nodes"),
        Potential("Ψ", quantities.psi, "the total supply, in units"),
        *VALUES,
    ),
    faults=OLVER_VEGH_FAULTS,
    observers=(*OBSERVERS, observers.track_epoch),
    display=OlverVeghDisplay(),
    problem=GENERALIZED_FLOW,
    introduction=INTRODUCTION,
    terms=TERMS,
)

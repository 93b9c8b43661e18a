"""How LMES describes itself."""

from algorithms.core.spec import UNPROVED, Algorithm, Counter, Potential, counted, integer
from algorithms.core.state import State
from algorithms.orlin_gong import checks, observers, pseudocode
from algorithms.orlin_gong.enhanced.scale import ceil_log
from algorithms.orlin_gong.lmes.checks import CHECKS
from algorithms.orlin_gong.lmes.display import LmesDisplay
from algorithms.orlin_gong.lmes.faults import LMES_FAULTS
from algorithms.orlin_gong.lmes.pseudocode import LMES_CODE
from algorithms.orlin_gong.lmes.solver import LargeMedium
from algorithms.orlin_gong.lmes.terms import INTRODUCTION, TERMS
from algorithms.orlin_gong.quantities import (
    label_potential,
    large_pushes,
    medium_potential,
    moved,
    widest_arc,
)


def _most_phases(state: State) -> int:
    """Δ starts at no more than 2U, and the phase with Δ/k ≤ 1 leaves no excess."""
    return 1 + ceil_log(2 * widest_arc(state) // state.network.unit, state.params["k"])


LMES = Algorithm(
    name="lmes",
    title="LMES",
    citation=f"{pseudocode.CITATION}, §4-5",
    solve=LargeMedium,
    code=LMES_CODE,
    checks=CHECKS,
    parameters=(integer("k", "Δ is divided by k after each phase", 4, 2, 2**16, power_of_two=True),),
    counters=(
        Counter("phases", counted("phase"), _most_phases, "1 + ⌈log_k 2U⌉", "Theorem 4.2"),
        Counter("pushes", counted("push")),
        Counter("relabels", counted("relabel"), lambda s: (s.n - 2) * (s.n + 1), "(n−2)(n+1)", "Lemma 3.2"),
        Counter(
            "saturating pushes",
            counted("saturating"),
            lambda s: s.n * len(s.residuals),
            "nm",
            "Lemma 3.2",
            note="m counts each arc and its reverse.",
        ),
        Counter("large pushes", counted("large")),
        Counter(
            "medium pushes",
            counted("medium"),
            lambda s: 2 * s.n**2 * (s.params["k"] + _most_phases(s)),
            "2n²(k + 1 + ⌈log_k 2U⌉)",
            "Lemma 5.3",
            UNPROVED,
        ),
        Counter("large, this phase", large_pushes, lambda s: 4 * s.n**2, "4n²", "Corollary 5.2"),
        Counter("flow/Δ, this phase", moved, lambda s: 2 * s.n**2, "2n²", "Lemma 5.1"),
    ),
    potentials=(
        Potential("Φ1", lambda s: label_potential(s, s.e), "Σ e(i)·d(i)/Δ"),
        Potential("Φ2", lambda s: medium_potential(s, s.e), "Σ over P of e(j)·(d(j)−ℓ+1)/Δ"),
    ),
    faults=LMES_FAULTS,
    observers=(observers.track_pushes, observers.track_ranks(State.e)),
    selection=checks.selection_rule("e", State.e),
    introduction=INTRODUCTION,
    terms=TERMS,
    display=LmesDisplay(),
)

"""How LMES describes itself."""

from dataclasses import replace

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.spec import Algorithm, Counter, Potential, counted, integer
from algorithms.core.standard import (
    ADMISSIBLE_PUSH,
    CAPACITY,
    EXCESS_BOUND,
    LABELS_RISE,
    NO_RESIDUAL_PATH,
    NON_NEGATIVE_EXCESS,
    label_bound,
)
from algorithms.core.state import State
from algorithms.orlin_gong import analysis
from algorithms.orlin_gong.display import LmesDisplay
from algorithms.orlin_gong.faults import LMES_FAULTS
from algorithms.orlin_gong.lmes import LargeMedium
from algorithms.orlin_gong.pseudocode import LMES_CODE


def _large_pushes(state: State) -> int:
    return int(state.vars.get("large_pushes", 0))


def _few_large_pushes(state: State, event: Event) -> Witness | None:
    if _large_pushes(state) <= 4 * state.n**2:
        return None
    return Witness(f"This phase has made {_large_pushes(state)} large pushes; 4n² = {4 * state.n**2}.")


LMES = Algorithm(
    name="lmes",
    title="LMES",
    citation=f"{analysis.CITATION}, §4-5",
    solve=LargeMedium,
    code=LMES_CODE,
    checks=(
        replace(CAPACITY, place="§2"),
        replace(NON_NEGATIVE_EXCESS, place="(2.2)"),
        replace(EXCESS_BOUND, place="(4.1)"),
        analysis.INVARIANT_1,
        replace(LABELS_RISE, place="Lemma 3.2"),
        label_bound("Lemma 3.2", "n + 1", lambda state: state.n + 1),
        replace(ADMISSIBLE_PUSH, place="§3"),
        replace(NO_RESIDUAL_PATH, place="Lemma 3.1"),
        analysis.selection("§4", "e", State.e),
        analysis.phase_end("§4", "e", State.e),
        analysis.phase_flow("Lemma 5.1", 2, ("push",)),
        Check(
            "large-pushes",
            "Corollary 5.2",
            "A phase makes at most 4n² large pushes.",
            _few_large_pushes,
            ("push",),
        ),
        analysis.VALUE_KEPT,
    ),
    parameters=(integer("k", "Δ is divided by k after each phase", 4, 2, 2**16, power_of_two=True),),
    counters=(
        Counter("phases", counted("phase")),
        Counter("pushes", counted("push")),
        Counter("relabels", counted("relabel"), lambda s: (s.n - 2) * (s.n + 1), "(n−2)(n+1)", "Lemma 3.2"),
        Counter(
            "saturating pushes", counted("saturating"), lambda s: s.n * len(s.residuals), "nm", "Lemma 3.2"
        ),
        Counter("large pushes", counted("large")),
        Counter("medium pushes", counted("medium")),
        Counter("large, this phase", _large_pushes, lambda s: 4 * s.n**2, "4n²", "Corollary 5.2"),
        Counter("flow/Δ, this phase", analysis.moved, lambda s: 2 * s.n**2, "2n²", "Lemma 5.1"),
    ),
    potentials=(
        Potential("Φ1", lambda s: analysis.label_potential(s, s.e), "Σ e(i)·d(i)/Δ"),
        Potential("Φ2", lambda s: analysis.medium_potential(s, s.e), "Σ over P of e(j)·(d(j)−ℓ+1)/Δ"),
    ),
    faults=LMES_FAULTS,
    observers=(analysis.watch_pushes,),
    selection=analysis.selection_rule("e", State.e),
    display=LmesDisplay(),
)

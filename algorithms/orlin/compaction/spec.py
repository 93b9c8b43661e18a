"""How Orlin's algorithm describes itself."""

from dataclasses import replace

from algorithms.core.spec import Algorithm, Parameter, Potential, choice, flag, integer
from algorithms.orlin.compaction.checks.compact import COMPACT_CHECKS
from algorithms.orlin.compaction.checks.induced import INDUCED_CHECKS
from algorithms.orlin.compaction.checks.phase import PHASE_CHECKS
from algorithms.orlin.compaction.checks.trees import TREE_CHECKS
from algorithms.orlin.compaction.counters import COUNTERS
from algorithms.orlin.compaction.display import OrlinDisplay
from algorithms.orlin.compaction.faults import ORLIN_FAULTS
from algorithms.orlin.compaction.observers import track_critical
from algorithms.orlin.compaction.pseudocode import CODE
from algorithms.orlin.compaction.quantities import this_phase
from algorithms.orlin.compaction.solver import Orlin
from algorithms.orlin.compaction.subroutines import SUBROUTINES
from algorithms.orlin.compaction.terms import INTRODUCTION, TERMS


def _read_cases(text: str) -> str | None:
    cases = [case.strip() for case in text.split(",")]
    return ",".join(cases) if set(cases) <= {"auto", "1", "2", "3"} else None


ORLIN = Algorithm(
    name="orlin",
    title="Orlin's O(nm)",
    citation="Orlin, Max Flows in O(nm) Time, or Better",
    solve=Orlin,
    code=CODE,
    checks=PHASE_CHECKS + COMPACT_CHECKS + INDUCED_CHECKS + TREE_CHECKS,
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
        replace(flag("dynamic-trees", "keep paths in dynamic trees, as Appendix B does"), added=True),
    ),
    counters=COUNTERS,
    potentials=(
        Potential("Δ", lambda state: state.delta, "r(S), the flow bound", "bounds"),
        Potential("Γ", lambda state: this_phase(state).gamma, "the compactness parameter", "bounds"),
    ),
    faults=ORLIN_FAULTS,
    observers=(track_critical,),
    display=OrlinDisplay(),
    introduction=INTRODUCTION,
    terms=TERMS,
    subroutines=SUBROUTINES,
)

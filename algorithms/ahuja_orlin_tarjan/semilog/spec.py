"""How the algorithm of §6 describes itself."""

from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow.spec import CITATION, LABELS, PUSHES, RELABELS, SATURATING
from algorithms.ahuja_orlin_tarjan.scaling.spec import WAVE_L, WAVE_SCALING
from algorithms.ahuja_orlin_tarjan.semilog import checks, pseudocode, quantities, terms
from algorithms.ahuja_orlin_tarjan.semilog.display import SemilogDisplay
from algorithms.ahuja_orlin_tarjan.semilog.faults import NO_HOLDBACK
from algorithms.ahuja_orlin_tarjan.semilog.observers import track_sizes
from algorithms.ahuja_orlin_tarjan.semilog.solver import SemilogScaling
from algorithms.core.spec import Counter, counted

SEMILOG_SCALING = replace(
    WAVE_SCALING,
    name="semilog-scaling",
    title="Semilog scaling",
    citation=f"{CITATION}, §6",
    solve=SemilogScaling,
    code=pseudocode.CODE,
    checks=checks.SEMILOG_SCALING,
    parameters=(WAVE_L, LABELS),
    counters=(
        PUSHES,
        Counter("problems", counted("refine"), quantities.problem_count, "⌈log_N U⌉", "§6"),
        Counter("phases", counted("phase"), quantities.phase_bound, "(log N + 2)·problems + log N + 1", "§6"),
        Counter(
            "waves",
            counted("wave"),
            lambda s: 2 * s.n * s.params["l"] + quantities.phase_bound(s),
            "2nl + phases",
            "§6",
        ),
        Counter("non-saturating pushes", counted("non-saturating")),
        SATURATING,
        RELABELS,
    ),
    faults=(NO_HOLDBACK,),
    observers=(*WAVE_SCALING.observers, track_sizes),
    display=SemilogDisplay(),
    introduction=terms.INTRODUCTION,
    terms=terms.TERMS,
)

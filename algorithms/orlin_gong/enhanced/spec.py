"""How Enhanced LMES describes itself."""

from collections.abc import Callable
from functools import partial

from algorithms.core.network import Node
from algorithms.core.numbers import Num, parse
from algorithms.core.spec import Algorithm, Counter, Parameter, Potential, counted, flag, integer
from algorithms.core.state import State
from algorithms.orlin_gong import analysis
from algorithms.orlin_gong.enhanced.algorithm import EnhancedLargeMedium
from algorithms.orlin_gong.enhanced.checks import CHECKS, watch_nodes
from algorithms.orlin_gong.enhanced.display import EnhancedDisplay
from algorithms.orlin_gong.enhanced.faults import FAULTS
from algorithms.orlin_gong.enhanced.forest_checks import FOREST_CHECKS, most_violating
from algorithms.orlin_gong.enhanced.pseudocode import CODE
from algorithms.orlin_gong.enhanced.reading import modified_excess, unreserved
from algorithms.orlin_gong.enhanced.scale import paper_k, paper_q


def _read_m(text: str) -> int | None:
    M = parse(text)
    return M if isinstance(M, int) and 2 <= M <= 2**2048 else None


def _without_reserves(
    potential: Callable[[State, Callable[[Node], Num]], Num | None],
) -> Callable[[State], Num | None]:
    return lambda state: potential(state, partial(unreserved, state))


PARAMETERS = (
    integer(
        "k", "Δ is divided by k after each phase", lambda network, _: paper_k(network), 2, 2**16,
        "the least power of 2 ≥ max(4, m/n, log log n)", power_of_two=True,
    ),
    integer(
        "Q", "ε = k^-Q", lambda network, given: paper_q(network.n, given["k"]), 1, 64, "max(2, ⌈log_k 4n⌉)"
    ),
    Parameter(
        "M", "a large arc is abundant from r = MΔ", "a whole number from 2 to 2^2048",
        lambda _, given: given["k"] ** (2 * given["Q"]), _read_m, "k^2Q",
    ),
    flag("powers", "round the first Δ and each jump up to a power of k, for shorter numbers"),
)  # fmt: skip

ENHANCED_LMES = Algorithm(
    name="enhanced-lmes",
    title="Enhanced LMES",
    citation=f"{analysis.CITATION}, §6-14",
    solve=EnhancedLargeMedium,
    code=CODE,
    checks=(*CHECKS, *FOREST_CHECKS),
    parameters=PARAMETERS,
    counters=(
        Counter("phases", counted("phase")),
        Counter("jumps", counted("delta_jump")),
        Counter("contractions", counted("contract"), lambda s: s.n - 2, "n−2", "§9"),
        Counter("newly violating", counted("newly violating"), most_violating, "2m+n", "Lemma 12.1"),
        Counter("FRF-Push", counted("frf_push"), most_violating, "2m+n", "Theorem 12.6"),
        Counter("FRF-Pull", counted("frf_pull"), lambda s: 2 * most_violating(s), "4m+2n", "Theorem 12.6"),
        Counter("relabels", counted("relabel"), lambda s: (s.n - 2) * (s.n + 1), "(n−2)(n+1)", "Lemma 9.1"),
        Counter("pushes", counted("push")),
        Counter("large pushes", counted("large")),
        Counter("medium pushes", counted("medium")),
        Counter("other pushes", lambda s: s.counts.get("saturating", 0) + s.counts.get("aligning", 0)),
        Counter("flow/Δ, this phase", analysis.moved, lambda s: 5 * s.n**2, "5n²", "Lemma 14.6"),
    ),
    potentials=(
        Potential("Φ3", _without_reserves(analysis.label_potential), "Σ (e(v)−Reserve(v))·d(v)/Δ"),
        Potential("Φ4", _without_reserves(analysis.medium_potential), "Σ over P of (e−Reserve)·(d−ℓ+1)/Δ"),
    ),
    faults=FAULTS,
    observers=(analysis.watch_pushes, watch_nodes),
    selection=analysis.selection_rule("ê", modified_excess),
    display=EnhancedDisplay(),
)

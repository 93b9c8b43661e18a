"""How Enhanced LMES describes itself."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from algorithms.core.network import Node
from algorithms.core.numbers import Num, parse
from algorithms.core.spec import Algorithm, Parameter, Potential, flag, integer
from algorithms.core.state import State
from algorithms.orlin_gong import checks, observers, pseudocode, quantities
from algorithms.orlin_gong.enhanced.checks.forest import FOREST_CHECKS
from algorithms.orlin_gong.enhanced.checks.forest_rules import FOREST_RULE_CHECKS
from algorithms.orlin_gong.enhanced.checks.measures import MEASURES
from algorithms.orlin_gong.enhanced.checks.phase import CHECKS
from algorithms.orlin_gong.enhanced.checks.rules import RULE_CHECKS
from algorithms.orlin_gong.enhanced.counters import COUNTERS
from algorithms.orlin_gong.enhanced.display import EnhancedDisplay
from algorithms.orlin_gong.enhanced.faults import FAULTS
from algorithms.orlin_gong.enhanced.observers import track_merged_excess, track_nodes
from algorithms.orlin_gong.enhanced.pseudocode import CODE
from algorithms.orlin_gong.enhanced.quantities import modified_excess, unreserved
from algorithms.orlin_gong.enhanced.scale import paper_k, paper_q
from algorithms.orlin_gong.enhanced.solver import EnhancedLargeMedium
from algorithms.orlin_gong.enhanced.terms import INTRODUCTION, TERMS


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
    citation=f"{pseudocode.CITATION}, §6-14",
    solve=EnhancedLargeMedium,
    code=CODE,
    checks=tuple(
        replace(check, measure=MEASURES.get(check.name, check.measure))
        for check in (*CHECKS, *FOREST_CHECKS, *RULE_CHECKS, *FOREST_RULE_CHECKS)
    ),
    parameters=PARAMETERS,
    counters=COUNTERS,
    potentials=(
        Potential("Φ3", _without_reserves(quantities.label_potential), "Σ (e(v)−Reserve(v))·d(v)/Δ"),
        Potential("Φ4", _without_reserves(quantities.medium_potential), "Σ over P of (e−Reserve)·(d−ℓ+1)/Δ"),
    ),
    faults=FAULTS,
    observers=(
        track_merged_excess,
        observers.track_pushes,
        track_nodes,
        observers.track_ranks(modified_excess),
    ),
    compiled_fractions=True,
    selection=checks.selection_rule("ê", modified_excess),
    introduction=INTRODUCTION,
    terms=TERMS,
    display=EnhancedDisplay(),
)

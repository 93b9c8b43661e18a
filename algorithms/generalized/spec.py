"""The citation, counters and potentials that both algorithms share."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.core.numbers import bits
from algorithms.core.spec import Counter, Potential, choice
from algorithms.core.state import State
from algorithms.generalized.checks.optimality import remember_moment
from algorithms.generalized.duality import dual_bound, primal_value
from algorithms.generalized.quantities import MU, has_capacities
from algorithms.generalized.relabelled import observe

SURVEY = "Cangialosi, Lewis and Palmer, Strongly Polynomial Algorithms for Generalized Flow Maximization"


START = replace(
    choice(
        "start", "begin with every label at 1, or with the labels that the zero flow fits", "ones", "zero"
    ),
    added=True,
)
OBSERVERS = (observe, remember_moment)


def runs(state: State) -> list[State]:
    """A run with those inside it, open or ended. None has more than one directly inside."""
    inner = state.inner or state.left
    return [state, *runs(inner)] if inner else [state]


def total(kind: str) -> Callable[[State], int]:
    """Counts the events of this kind, in the inner runs too."""
    return lambda state: sum(run.counts.get(kind, 0) for run in runs(state))


def _most_contractions(state: State) -> int:
    return sum(run.n - 1 for run in runs(state) if not has_capacities(run.network))


def _longest_label(state: State) -> int:
    return max(map(bits, MU.of(state.innermost).values()), default=0)


COUNTERS = (
    Counter("scalings", total("mu_scale")),
    Counter("contractions", total("contract"), _most_contractions, "n−1 in each phase", "§3.1"),
    Counter("bits in a label", _longest_label, note="Labels are exact fractions. This is the longest."),
)
VALUES = (
    Potential("dual bound", dual_bound, "upper limit", "value"),
    Potential("primal value", primal_value, "sure so far", "value"),
)

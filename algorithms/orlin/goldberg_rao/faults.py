"""Mistakes planted in Goldberg-Rao."""

from algorithms.core.network import Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault
from algorithms.orlin.goldberg_rao.solver import GoldbergRao


class NoSpecialArcs(GoldbergRao):
    """A blocking step may then leave d(s) where it was."""

    def special_arcs(self) -> tuple[Pair, ...]:
        return ()


class UntrimmedPath(GoldbergRao):
    """A step may then send more than a component can carry."""

    def allowance(self, sent: Num) -> Num:
        return self.delta


GOLDBERG_RAO_FAULTS = (
    Fault("no-special-arcs", "never gives a special arc length 0", NoSpecialArcs),
    Fault("untrimmed-path", "limits each path to δ, and not the whole step", UntrimmedPath),
)

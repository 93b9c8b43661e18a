"""Mistakes planted in Truemper's algorithm."""

from algorithms.core.numbers import Num
from algorithms.core.spec import Fault
from algorithms.generalized.events.search import Limit
from algorithms.generalized.faults import TOO_FAR
from algorithms.generalized.highest_gain.solver import HighestGain


class SkipsBestArc(HighestGain):
    def alpha(self, limits: tuple[Limit, ...]) -> Num:
        return limits[-1][0]


FAULTS = (Fault("scale-too-far", TOO_FAR, lambda network, params: SkipsBestArc(network)),)

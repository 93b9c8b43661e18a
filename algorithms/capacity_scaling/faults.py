"""A mistake planted in capacity scaling."""

from algorithms.capacity_scaling.solver import CapacityScaling
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault


class IgnoresDelta(CapacityScaling):
    def wide_path(self, delta: Num) -> tuple[Node, ...]:
        return super().wide_path(self.unit)


FAULTS = (Fault("ignore-delta", "the search also uses arcs with less room than Δ", IgnoresDelta),)

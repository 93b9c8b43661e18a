"""A mistake planted in §6."""

from algorithms.ahuja_orlin_tarjan.semilog.solver import SemilogScaling
from algorithms.core.spec import Fault


class NoHoldback(SemilogScaling):
    def holdback(self) -> int:
        return 0


NO_HOLDBACK = Fault("no-holdback", "a node pushes all its excess and holds nothing back", NoHoldback)

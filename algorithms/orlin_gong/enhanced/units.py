"""Whole numbers for the solver. Δ falls far below 1, and fractions would take most of the running time."""

from math import lcm

from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.spec import Params
from algorithms.orlin_gong.enhanced.scale import Scale, power_above
from algorithms.orlin_gong.preflow import ScalingPreflow


class WholePreflow(ScalingPreflow):
    """Every amount is counted in units of 1/`per_one`, which become finer as Δ falls.

    Events report amounts in the units of the input, through `real`.
    """

    scale: Scale
    delta: Num  # in the units of the input

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.per_one = 1
        self._real: dict[Num, Num] = {}

    def real(self, amount: Num) -> Num:
        known = self._real.get(amount)
        if known is None:
            known = self._real[amount] = divide(amount, self.per_one)
        return known

    def refine(self, factor: int) -> None:
        """Count in units that are `factor` times finer."""
        self.per_one *= factor
        self._real = {}
        self.unit = tidy(self.unit * factor)
        self.e = [tidy(x * factor) for x in self.e]
        for out in (*self.r, *self.u):
            for w, x in out.items():
                out[w] = (x * factor).numerator

    def set_delta(self, amount: Num) -> None:
        """Set Δ to this amount, and make every threshold a whole number."""
        delta = self.real(amount)
        self.delta = power_above(delta, self.k) if self.params["powers"] else delta
        if self.per_one == 1:
            # Twice as fine as the capacities, since a push may stop in the middle of an arc.
            self.refine(2 * lcm(*(u.denominator for out in self.u for u in out.values())))
        finer = lcm(*(x.denominator for x in Scale.of(self.delta * self.per_one, self.params)))
        if finer > 1:
            self.refine(finer)
        self.scale = Scale.of(tidy(self.delta * self.per_one), self.params)
        self.half, self.K = self.scale.half, self.scale.K

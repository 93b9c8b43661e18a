"""Slips of the manuscript left as printed, so that a reader can watch them fail."""

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide
from algorithms.core.spec import Fault
from algorithms.orlin_gong.enhanced.algorithm import EnhancedLargeMedium


class PrintedPush07(EnhancedLargeMedium):
    def push_amount(self, r_ij: Num, r_ji: Num, D: Num) -> tuple[Num, str]:
        amount, line = super().push_amount(r_ij, r_ji, D)
        return (divide(r_ij - r_ji, 2), "07") if line == "08" else (amount, line)


class PrintedPush08(EnhancedLargeMedium):
    def push_amount(self, r_ij: Num, r_ji: Num, D: Num) -> tuple[Num, str]:
        amount, line = super().push_amount(r_ij, r_ji, D)
        return (D - r_ij % self.K if line == "08" else amount), line


class PrintedGamma2(EnhancedLargeMedium):
    def gamma(self, v: Node) -> Num:
        return self.e[v] if self.e[v] >= 0 else divide(-self.e[v], self.k ** (3 * self.params["Q"]))


class PrintedLabels(EnhancedLargeMedium):
    def label_afresh(self, eligible: set[Pair]) -> None:
        super().label_afresh(set())


FAULTS = (
    Fault("as-printed-push-07", "Push line 07 also takes equal residuals, and sends 0", PrintedPush07),
    Fault("as-printed-push-08", "Push line 08 subtracts Mod(r, Δ/k), not Mod(−r, Δ/k)", PrintedPush08),
    Fault("as-printed-gamma2", "Γ2 multiplies a debt by ε³ instead of dividing it", PrintedGamma2),
    Fault("as-printed-labels", "labels after a contraction are plain residual distances", PrintedLabels),
)

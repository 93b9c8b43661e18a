"""Slips of the manuscript left as printed, and mechanisms left out, so that a reader can watch them fail."""

from collections.abc import Callable

from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.spec import Events, Fault
from algorithms.orlin_gong.enhanced.solver import EnhancedLargeMedium


class PrintedPush07(EnhancedLargeMedium):
    def push_amount(self, r_ij: Num, r_ji: Num, D: Num) -> tuple[Num, str]:
        amount, line = super().push_amount(r_ij, r_ji, D)
        return (0, "push-07") if line == "push-08" else (amount, line)


class PrintedPush08(EnhancedLargeMedium):
    def push_amount(self, r_ij: Num, r_ji: Num, D: Num) -> tuple[Num, str]:
        amount, line = super().push_amount(r_ij, r_ji, D)
        return (D - r_ij % self.K if line == "push-08" else amount), line


class PrintedGamma2(EnhancedLargeMedium):
    def gamma(self, v: Node) -> Num:
        return self.e[v] if self.e[v] >= 0 else divide(-self.e[v], self.k ** (3 * self.params["Q"]))


class PrintedLabels(EnhancedLargeMedium):
    def label_afresh(self, was_eligible: Callable[[Node, Node], bool]) -> None:
        super().label_afresh(lambda i, j: False)


class DeepGamma2(EnhancedLargeMedium):
    def gamma(self, v: Node) -> Num:
        return self.e[v] if self.e[v] >= 0 else -self.e[v] * int(self.k ** (3 * self.params["Q"]))


class NoSpecialNodes(EnhancedLargeMedium):
    def is_special(self, v: Node) -> bool:
        return False


class NoForest(EnhancedLargeMedium):
    def add_violating_nodes(self) -> Events:
        yield from ()


FAULTS = (
    Fault("as-printed-push-07", "Push line 07 also takes equal residuals, and sends 0", PrintedPush07),
    Fault("as-printed-push-08", "Push line 08 subtracts Mod(r, Δ/k), not Mod(−r, Δ/k)", PrintedPush08),
    Fault("as-printed-gamma2", "Γ2 multiplies a debt by ε³ instead of dividing it", PrintedGamma2),
    Fault("as-printed-labels", "labels after a contraction are plain residual distances", PrintedLabels),
    Fault("deep-gamma2", "Γ2 is −e/ε³, too deep a jump for a cycle of nodes in debt", DeepGamma2),
    Fault("no-special-nodes", "no node turns special, so each keeps its buffer for ever", NoSpecialNodes),
    Fault("no-forest", "there is no flow-return forest, so a debt is never repaid", NoForest),
)

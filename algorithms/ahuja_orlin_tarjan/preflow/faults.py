"""The mistakes that students make, each planted in one small method."""

from algorithms.ahuja_orlin_tarjan.preflow.solver import Preflow
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault


class RelabelTooHigh(Preflow):
    def new_label(self, v: Node) -> int:
        return super().new_label(v) + 1


class RelabelToHighest(Preflow):
    def new_label(self, v: Node) -> int:
        return 1 + max(self.d[w] for w, room in self.r[v].items() if room > 0)


class InadmissiblePush(Preflow):
    def eligible(self, v: Node) -> Node | None:
        return next((w for w, room in self.r[v].items() if room > 0 and self.d[w] <= self.d[v]), None)


class ForgetReverseArc(Preflow):
    def send(self, v: Node, w: Node, amount: Num) -> None:
        super().send(v, w, amount)
        if v != self.s:
            self.r[w][v] -= amount


def preflow_faults(solver: type[Preflow]) -> tuple[Fault, ...]:
    """The mistakes, planted in any selection rule."""
    mistakes = (
        ("relabel-too-high", "a relabel goes one above the right label", RelabelTooHigh),
        ("inadmissible-push", "a push may also go to a node on the same level", InadmissiblePush),
        ("forget-reverse-arc", "a push gives the reverse arc no residual capacity", ForgetReverseArc),
        (
            "relabel-to-highest",
            "a relabel goes above the highest neighbour, not the lowest",
            RelabelToHighest,
        ),
    )
    return tuple(
        Fault(name, meaning, type(cls.__name__, (cls, solver), {})) for name, meaning, cls in mistakes
    )

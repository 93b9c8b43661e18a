"""Planted faults of LMES: students' mistakes, and a slip of the manuscript left as printed."""

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault
from algorithms.orlin_gong.lmes.solver import LargeMedium


class OvershootDelta(LargeMedium):
    def push_amount(self, i: Node, j: Node) -> Num:
        return min(self.e[i], self.r[i][j])


class HighestLargeFirst(LargeMedium):
    def select(self) -> Node | None:
        large = [v for v in self.inner if self.e[v] >= self.half]
        return max(large, key=self.d.__getitem__) if large else super().select()


class SkipMedium(LargeMedium):
    def select(self) -> Node | None:
        v = super().select()
        return v if v is not None and self.e[v] >= self.half else None


class PrintedPush(LargeMedium):
    def push_amount(self, i: Node, j: Node) -> Num:
        return min(self.e[i], self.r[i][j], self.delta - self.e[j])


LMES_FAULTS = (
    Fault("overshoot-delta", "a push ignores the limit Δ − e(j)", OvershootDelta),
    Fault("highest-large-first", "the highest large node is selected, not the lowest", HighestLargeFirst),
    Fault("skip-medium", "a phase ends when no node is large, yet Δ falls by k", SkipMedium),
    Fault("as-printed-push", "the limit Δ − e(j) also holds for a push into the sink", PrintedPush),
)

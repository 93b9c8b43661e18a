"""Planted faults: students' mistakes, and slips of the manuscript left as printed."""

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Fault
from algorithms.orlin_gong.lmes import LargeMedium


class OvershootDelta(LargeMedium):
    def push_amount(self, i: Node, j: Node) -> Num:
        return min(self.e[i], self.r[i][j])


LMES_FAULTS = (Fault("overshoot-delta", "a push ignores the limit Δ − e(j)", OvershootDelta),)

"""Mistakes planted in the scaling algorithms."""

from algorithms.ahuja_orlin_tarjan.scaling.solver import ExcessScaling
from algorithms.ahuja_orlin_tarjan.scaling.tree import TreeScaling
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Events, Fault


class OvershootDelta(ExcessScaling):
    def within_delta(self, amount: Num, w: Node) -> Num:
        return amount


class ForgetCut(TreeScaling):
    def lift(self, v: Node) -> Events:
        yield self.relabel(v)


class NeverLink(TreeScaling):
    def may_link(self, v: Node, w: Node) -> bool:
        return False


def overshoot(solver: type[ExcessScaling]) -> Fault:
    """The fault of ignoring the limit Δ − e(w), in any scaling algorithm."""
    planted = type("OvershootDelta", (OvershootDelta, solver), {})
    return Fault("overshoot-delta", "a push ignores the limit Δ − e(w)", planted)


FORGET_CUT = Fault("forget-cut", "a relabelled node keeps its children in the tree", ForgetCut)
NEVER_LINK = Fault("never-link", "no arc is ever linked, so no tree grows", NeverLink)

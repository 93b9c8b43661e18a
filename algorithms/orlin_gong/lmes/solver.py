"""The Large-Medium Excess-Scaling algorithm of §4."""

from algorithms.core.events import Done, Event, Phase, Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.search import source_side
from algorithms.core.spec import Events
from algorithms.orlin_gong.events import Settled
from algorithms.orlin_gong.preflow import ScalingPreflow


class LargeMedium(ScalingPreflow):
    delta: Num

    def __iter__(self) -> Events:
        yield from self.add_arcs()
        yield from self.saturate_source()
        # Counted in the capacities' common unit, so that fractional input ends as integer input does.
        self.delta = tidy(2 ** (self.U // self.unit).bit_length() * self.unit)
        while self.has_excess():
            yield from self.scaling_phase()
            self.delta = self.K
        yield Settled(at="settled")
        yield from self.remove_added_arcs()
        yield Done(cut=source_side(self.r, self.s), at="done")

    def scaling_phase(self) -> Events:
        self.half, self.K = divide(self.delta, 2), divide(self.delta, self.k)
        self.offer_all()
        yield Phase(self.delta, at="phase")
        while (i := self.select()) is not None:
            arc = self.admissible_arc(i)
            yield self.relabel(i) if arc is None else self.lmes_push(*arc)

    def lmes_push(self, i: Node, j: Node) -> Event:
        amount = self.push_amount(i, j)
        self.send(i, j, amount)
        self.offer(i)
        self.offer(j)
        return Push(i, j, amount, at="push")

    def push_amount(self, i: Node, j: Node) -> Num:
        amount = min(self.e[i], self.r[i][j])
        return amount if j in (self.s, self.t) else min(amount, self.delta - self.e[j])

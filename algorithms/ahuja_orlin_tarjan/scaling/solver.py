"""The scaling and stack scaling algorithms of §3, the wave scaling algorithm of §4, and §7's U*."""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import pairwise

from algorithms.ahuja_orlin_tarjan.preflow.solver import Preflow
from algorithms.ahuja_orlin_tarjan.scaling import bounds, feeders
from algorithms.ahuja_orlin_tarjan.scaling.events import CapacityBound, NextArc, Stack, UpperBound, Wave
from algorithms.core.events import Augment, Enter, Event, Leave, Phase, Send, procedure
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.spec import Events, Params


class ExcessScaling(Preflow):
    """The scaling algorithm of Ahuja and Orlin: large excess, smallest label."""

    order = 1  # of labels in the selection: 1 takes the smallest, -1 the highest

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.network = network
        self.k: int = params.get("k", 2)
        self.delta: Num = 0
        self.large: list[int] = []  # a heap of keys, some of them out of date

    def __iter__(self) -> Events:
        U = bounds.capacity_bound(self.network)
        return (
            self.through_feeders(U) if feeders.uses_feeders(self.params) else self.scale(U, self.network.unit)
        )

    def scale(self, U: int, unit: Num) -> Events:
        """The phases, from the least Δ that is a power of k and at least U."""
        yield CapacityBound(U, unit, at="bound")
        yield from self.initialize()
        self.delta = tidy(self.k ** bounds.ceil_log(U, self.k) * unit)
        while self.total_excess() > 0:
            yield Phase(self.delta, at="phase")
            self.file_all()
            yield from self.phase()
            self.delta = divide(self.delta, self.k)
        yield self.done()

    def phase(self) -> Events:
        while (v := self.select()) is not None:
            w = self.eligible(v)
            yield self.relabel(v) if w is None else self.push(v, w)
            self.file(v if w is None else w)

    def amount(self, v: Node, w: Node) -> Num:
        return self.within_delta(super().amount(v, w), w)

    def within_delta(self, amount: Num, w: Node) -> Num:
        """The source needs no case of its own: its excess is never positive."""
        return amount if w == self.t else min(amount, self.delta - self.e[w])

    def is_large(self, v: Node) -> bool:
        return self.is_active(v) and self.e[v] * self.k > self.delta

    def total_excess(self) -> Num:
        return -self.e[self.s] - self.e[self.t]

    def key(self, v: Node) -> int:
        return self.order * self.d[v] * self.n + v

    def file(self, v: Node) -> None:
        """Take note that v has gained excess or a new label."""
        if self.is_large(v):
            heappush(self.large, self.key(v))

    def file_all(self) -> None:
        """Find the vertices of large excess anew, since Δ has changed."""
        self.large = sorted(self.key(v) for v in range(self.n) if self.is_large(v))

    def select(self) -> Node | None:
        while self.large:
            v = self.large[0] % self.n
            if self.is_large(v) and self.large[0] == self.key(v):
                return v
            heappop(self.large)
        return None

    def through_feeders(self, U: int) -> Events:
        """§7: from a starting flow, solve a network whose source arcs carry at most U*, and add its flow."""
        found = feeders.estimate(self.network, self.params["start-paths"])
        for path, amount in found.paths:
            for v, w in pairwise(path):
                self.send(v, w, amount)
            yield Augment(path, amount, at="start-path")
        if self.params["start-paths"]:
            yield UpperBound(found.cut, at="upper-bound")
        U = feeders.u_star(self.network, U, found.missing)
        fed = feeders.with_feeders(self.network, U, self.r if found.paths else None)
        inner = type(self)(fed, self.params)
        yield Enter(f"a new source, with {self.n} feeders", fed, at="feed")
        yield from inner.scale(U, self.network.unit)
        yield Leave("back to the input network", at="unfeed")
        net = ((v, w, room - inner.r[v].get(w, 0)) for v in range(self.n) for w, room in self.r[v].items())
        moves = tuple(move for move in net if move[2] > 0)
        for move in moves:
            self.send(*move)
        yield Send(moves, at="unfeed")
        yield self.done()


class StackScaling(ExcessScaling):
    """Large excess, highest label. A stack clears the way when the next vertex is too full."""

    order = -1

    def phase(self) -> Events:
        while (r := self.select()) is not None:
            yield from self.stack_push_relabel(r, "select")

    def stack_push_relabel(self, r: Node, at: str) -> Events:
        S = [r]
        yield Stack(r, at=at)
        while S:
            v = S[-1]
            was = self.current[v]
            w = self.eligible(v)
            if w is None:  # Case 1b
                yield from self.lift(v)
                self.file(S.pop())
                continue
            if self.current[v] != was:  # Case 1a
                yield NextArc(v, w, at="next")
            x = self.receiver(w)
            if 2 * self.e[x] > self.delta and x != self.t:  # Case 2a
                S.append(x)
                yield Stack(x, at="stack")
            else:  # Case 2b
                yield from self.deliver(v, w, x)
                self.file(x)
                if self.e[v] == 0:
                    S.pop()

    # The three steps that §5 does differently.

    def lift(self, v: Node) -> Iterable[Event]:
        return (self.relabel(v),)

    def receiver(self, w: Node) -> Node:
        return w

    def deliver(self, v: Node, w: Node, x: Node) -> Iterable[Event]:
        return (self.push(v, w),)


class WaveScaling(StackScaling):
    """Waves while the total excess is large, then the vertices that still have large excess."""

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.l: Num = params["l"]
        self.relabelled: set[Node] = set()  # since the latest wave began

    def phase(self) -> Events:
        while True:
            yield from procedure(Wave("The wave", at="wave"), self.wave())
            if self.total_excess() * self.l < self.n * self.delta:
                break
        yield from super().phase()

    def wave(self) -> Events:
        L = self.wave_list()
        self.relabelled = set()
        for v in L:
            if self.is_active(v) and v not in self.relabelled:
                yield from self.stack_push_relabel(v, "sweep")

    def wave_list(self) -> Iterable[Node]:
        return sorted(range(self.n), key=self.key)

    def relabel(self, v: Node) -> Event:
        self.relabelled.add(v)
        return super().relabel(v)

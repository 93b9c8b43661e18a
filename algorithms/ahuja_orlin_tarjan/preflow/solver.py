"""The preflow algorithm of §2, and its three selection rules."""

from collections import deque
from heapq import heappop, heappush

from algorithms.ahuja_orlin_tarjan.preflow.events import GlobalRelabel, Pass, Saturate
from algorithms.ahuja_orlin_tarjan.preflow.heuristics import Gaps, exact_labels
from algorithms.core.events import Done, Event, Labels, Push, Relabel
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.search import source_side
from algorithms.core.spec import Events, Params


class Preflow:
    """A preflow f (as residual capacities r and excesses e), a valid labeling d, and current arcs."""

    def __init__(self, network: Network, params: Params) -> None:
        self.params = params
        self.n = network.n
        self.s, self.t = network.terminals
        self.r = network.residual()
        self.A = [list(neighbours) for neighbours in self.r]
        self.current = [0] * self.n
        self.e: list[Num] = [0] * self.n
        self.d = [0] * self.n

    def initialize(self) -> Events:
        moves = tuple((self.s, w, u) for w, u in self.r[self.s].items() if u > 0)
        for move in moves:
            self.send(*move)
        yield Saturate(moves, at="saturate")
        self.d[self.s] = self.n
        if self.params["labels"] == "exact":
            self.d = exact_labels(self.r, self.s, self.t)
        yield Labels(tuple(self.d), at="labels")

    def eligible(self, v: Node) -> Node | None:
        """Advance v's current arc to an eligible one and return its head; None at the end of A(v)."""
        A, r, d = self.A[v], self.r[v], self.d
        below = d[v] - 1
        for i in range(self.current[v], len(A)):
            w = A[i]
            if d[w] == below and r[w] > 0:
                self.current[v] = i
                return w
        return None

    def push(self, v: Node, w: Node) -> Event:
        amount = self.amount(v, w)
        self.send(v, w, amount)
        return Push(v, w, amount, at="push")

    def amount(self, v: Node, w: Node) -> Num:
        return min(self.e[v], self.r[v][w])

    def relabel(self, v: Node) -> Event:
        self.d[v] = self.new_label(v)
        self.current[v] = 0
        return Relabel(v, self.d[v], at="relabel")

    def new_label(self, v: Node) -> int:
        d = self.d
        return 1 + min([d[w] for w, room in self.r[v].items() if room > 0])

    def send(self, v: Node, w: Node, amount: Num) -> None:
        self.r[v][w] -= amount
        self.r[w][v] += amount
        self.e[v] -= amount
        self.e[w] += amount

    def is_active(self, v: Node) -> bool:
        return self.e[v] > 0 and v != self.t and v != self.s

    def done(self) -> Done:
        return Done(cut=source_side(self.r, self.s), at="done")


class Generic(Preflow):
    """Any active vertex may be selected: take the first in input order."""

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.waiting: list[int] = []
        self.gaps: Gaps | None = None
        self.relabels = 0

    def __iter__(self) -> Events:
        yield from self.initialize()
        self.gaps = Gaps(self.d) if self.params["gap"] else None
        for v in filter(self.is_active, self.A[self.s]):
            self.activate(v)
        yield from self.steps()
        yield self.done()

    def steps(self) -> Events:
        while self.waiting:
            yield from self.discharge(heappop(self.waiting) % self.n)

    def activate(self, v: Node) -> None:
        heappush(self.waiting, v)

    def discharge(self, v: Node) -> Events:
        """Push/Relabel(v), repeated until v is empty or relabelled."""
        e = self.e
        while (w := self.eligible(v)) is not None:
            if not e[w] and w != self.t and w != self.s:
                self.activate(w)
            yield self.push(v, w)
            if not e[v]:
                return
        old = self.d[v]
        yield self.relabel(v)
        if self.gaps and (gap := self.gaps.after_relabel(v, old)):
            for w in gap.nodes:
                self.current[w] = 0
            yield gap
        self.activate(v)
        self.relabels += 1
        if self.relabels % self.n == 0 and self.params["global-relabel"]:
            yield from self.global_relabel()

    def global_relabel(self) -> Events:
        d = exact_labels(self.r, self.s, self.t)
        if d != self.d:
            self.d, self.current = d, [0] * self.n
            self.gaps = self.gaps and Gaps(d)
            yield GlobalRelabel(tuple(d), at="global")


class Fifo(Generic):
    """First active, first selected. A pass takes the vertices that are queued when it begins."""

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.queue: deque[Node] = deque()

    def steps(self) -> Events:
        while self.queue:
            yield Pass(at="pass")
            for _ in range(len(self.queue)):
                yield from self.discharge(self.queue.popleft())

    def activate(self, v: Node) -> None:
        self.queue.append(v)


class HighestLabel(Generic):
    """Always an active vertex of highest label; among those, the first in input order."""

    def activate(self, v: Node) -> None:
        heappush(self.waiting, v - self.n * self.d[v])

    def global_relabel(self) -> Events:
        yield from super().global_relabel()
        active = (key % self.n for key in self.waiting)
        self.waiting = sorted(v - self.n * self.d[v] for v in active)

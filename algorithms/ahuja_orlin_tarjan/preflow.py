"""The preflow algorithm of §2."""

from algorithms.core.events import Done, Event, Labels, Push, Relabel, Send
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

    def __iter__(self) -> Events:
        yield from self.initialize()
        while (v := self.select()) is not None:
            yield self.push_relabel(v)
        yield Done(cut=source_side(self.r, self.s), at="done")

    def initialize(self) -> Events:
        moves = tuple((self.s, w, u) for w, u in self.r[self.s].items() if u > 0)
        self.d[self.s] = self.n
        for move in moves:
            self.send(*move)
        yield Send(moves, at="saturate")
        if self.params.get("labels", "exact") == "exact":
            self.d = self.exact_labels()
        self.rebuild()
        yield Labels(tuple(self.d), at="labels")

    def exact_labels(self) -> list[int]:
        """d(v) = min{d_f(v, s) + n, d_f(v, t)}. A vertex that reaches neither gets the largest label."""
        r, unreached = self.r, 2 * self.n - 1
        d = [unreached] * self.n
        d[self.t], d[self.s] = 0, self.n
        for root in (self.t, self.s):
            queue = [root]
            for w in queue:
                for v in self.A[w]:
                    if d[v] == unreached and r[v][w] > 0:
                        d[v] = d[w] + 1
                        queue.append(v)
        return d

    def push_relabel(self, v: Node) -> Event:
        w = self.eligible(v)
        return self.relabel(v) if w is None else self.push(v, w)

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
        amount = min(self.e[v], self.r[v][w])
        self.send(v, w, amount)
        return Push(v, w, amount, at="push")

    def relabel(self, v: Node) -> Event:
        d = self.d
        d[v] = 1 + min([d[w] for w, room in self.r[v].items() if room > 0])
        self.current[v] = 0
        return Relabel(v, d[v], at="relabel")

    def send(self, v: Node, w: Node, amount: Num) -> None:
        self.r[v][w] -= amount
        self.r[w][v] += amount
        self.e[v] -= amount
        self.e[w] += amount

    def is_active(self, v: Node) -> bool:
        return self.e[v] > 0 and v != self.t and v != self.s

    def rebuild(self) -> None:
        """Set up the selection rule after labels changed wholesale."""

    def select(self) -> Node | None:
        """The generic rule allows any active vertex: take the first in input order."""
        return next(filter(self.is_active, range(self.n)), None)

"""What LMES and Enhanced LMES share: the network of §2, current arcs (§3) and node selection (§4)."""

from heapq import heappop, heappush
from itertools import pairwise

from algorithms.core.events import Event, Labels, Relabel, Send
from algorithms.core.network import Arc, Network, Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.core.search import path_to
from algorithms.core.spec import Events, Params
from algorithms.orlin_gong.events import AddReturnArcs, CancelCycle, DropReturnArcs


def _shortest_path(onward: list[list[Node]], start: Node, goal: Node) -> list[Node]:
    """A breadth-first search that stops as soon as it meets the goal."""
    before: dict[Node, Node | None] = {start: None}
    queue = [start]
    for v in queue:
        for w in onward[v]:
            if w not in before:
                before[w] = v
                if w == goal:
                    return list(path_to(goal, before))
                queue.append(w)
    raise ValueError("the flow on an added arc is not part of a cycle")


class ScalingPreflow:
    """A preflow as residual capacities r and excesses e, with labels d.

    Arcs always join input nodes. `rep` names the node that an input node is merged into, and indexes
    e, A and current; every member of a merged node carries its label.
    """

    def __init__(self, network: Network, params: Params) -> None:
        self.network, self.params = network, params
        self.k: int = params["k"]
        self.n = network.n
        self.s, self.t = network.terminals
        self.inner = [v for v in range(self.n) if v not in (self.s, self.t)]
        self.unit = network.unit
        self.r = network.residual()
        self.u = self.r
        self.U: Num = 0
        self.added: tuple[Arc, ...] = ()
        self.rep = list(range(self.n))
        self.e: list[Num] = [0] * self.n
        self.d = [0] * self.n
        self.A: list[list[Pair]] = []
        self.arc_order: dict[Pair, Num] = {}  # minus the bi-capacity
        self.current = [0] * self.n
        self.half: Num = 0  # Δ/2
        self.K: Num = 0  # Δ/k
        self.large: list[tuple[int, Node]] = []  # heaps, whose stale entries select() discards
        self.medium: list[tuple[int, Node]] = []

    # §2

    def add_arcs(self) -> Events:
        """Give every inner node j the arcs (j,s) and (t,j), and sort the arc lists by bi-capacity."""
        r, s, t = self.r, self.s, self.t
        arcs = self.network.arcs
        aside = tuple(i for i, (v, w, _, _) in enumerate(arcs) if v != w and (w == s or v == t))
        for i in aside:
            r[arcs[i].tail][arcs[i].head] = 0
        self.U = max((u for out in r for u in out.values()), default=0)
        ample = self.added_capacity()
        self.added = tuple(Arc(v, w, ample) for j in self.inner for v, w in ((j, s), (t, j)) if ample)
        for v, w, _, _ in self.added:
            r[v][w] = ample
            r[w].setdefault(v, 0)
        self.u = [dict(out) for out in r]
        self.arc_order = {(v, w): -self.bi_capacity(v, w) for v in range(self.n) for w in r[v]}
        self.A = [self.by_bi_capacity([(v, w) for w in r[v]]) for v in range(self.n)]
        if self.added or aside:
            yield AddReturnArcs(self.added, aside, at="add-arcs")

    def added_capacity(self) -> Num:
        return tidy(self.n * self.U)

    def bi_capacity(self, v: Node, w: Node) -> Num:
        return self.u[v][w] + self.u[w][v]

    def by_bi_capacity(self, arcs: list[Pair]) -> list[Pair]:
        return sorted(arcs, key=self.arc_order.__getitem__)

    def flow(self, v: Node, w: Node) -> Num:
        return self.u[v][w] - self.r[v][w]

    def remove_added_arcs(self) -> Events:
        """Flow on an added arc can only be part of a cycle, as a maximum flow has no path from t to s."""
        feeders = [[i for i in self.r[j] if self.flow(i, j) > 0] for j in range(self.n)]
        for v, w, _, _ in self.added:
            while self.flow(v, w) > 0:
                cycle = (w, *_shortest_path(feeders, v, w))
                amount = min(self.flow(i, j) for j, i in pairwise(cycle))
                for j, i in pairwise(cycle):
                    self.send(j, i, amount)
                    if self.flow(i, j) <= 0:
                        feeders[j].remove(i)
                yield CancelCycle(cycle, self.real(amount), at="cancel")
        for v, w, _, _ in self.added:
            self.r[v][w] -= self.u[v][w]
            self.u[v][w] = 0
        if self.added:
            first = len(self.network.arcs)
            yield DropReturnArcs(dropped=tuple(range(first, first + len(self.added))), at="drop-arcs")

    # §3

    def saturate_source(self) -> Events:
        moves = tuple((self.s, w, u) for w, u in self.r[self.s].items() if u > 0)
        if moves:
            yield Send(self.send_all(moves), at="saturate")
        self.d[self.s] = self.n
        yield Labels(tuple(self.d), at="labels")

    def admissible_arc(self, v: Node) -> Pair | None:
        """Advance v's current arc to an admissible one; None at the end of its list."""
        A, r, d = self.A[v], self.r, self.d
        below = d[v] - 1
        for position in range(self.current[v], len(A)):
            i, j = A[position]
            if d[j] == below and r[i][j] > 0:
                self.current[v] = position
                return i, j
        return None

    def relabel(self, v: Node) -> Event:
        self.d[v] += 1
        self.current[v] = 0
        self.offer(v)
        return Relabel(v, self.d[v], at="relabel")

    def send(self, i: Node, j: Node, amount: Num) -> None:
        self.r[i][j] -= amount
        self.r[j][i] += amount
        self.e[self.rep[i]] -= amount
        self.e[self.rep[j]] += amount

    def send_all(self, moves: tuple[tuple[Node, Node, Num], ...]) -> tuple[tuple[Node, Node, Num], ...]:
        """Make the moves, and return them as an event reports them."""
        for move in moves:
            self.send(*move)
        return tuple((i, j, self.real(amount)) for i, j, amount in moves)

    def real(self, amount: Num) -> Num:
        """An amount of the solver's, in the units of the input."""
        return amount

    def has_excess(self) -> bool:
        return any(self.e[v] for v in self.inner)

    # §4

    def spare(self, v: Node) -> Num:
        """The excess that makes v large or medium."""
        return self.e[v]

    def select(self) -> Node | None:
        """LMES-Select-Node: the lowest large-excess node, else the highest medium one."""
        large, medium, d = self.large, self.medium, self.d
        while large:
            label, v = large[0]
            if label == d[v] and self.spare(v) >= self.half:
                return v
            heappop(large)
        while medium:
            label, v = medium[0]
            if -label == d[v] and self.spare(v) >= self.K:
                return v
            heappop(medium)
        return None

    def offer(self, v: Node) -> None:
        """Enter v in LargeSet or MediumSet, after its excess or its label has changed."""
        if v != self.s and v != self.t:
            spare = self.spare(v)
            if spare >= self.half:
                heappush(self.large, (self.d[v], v))
            elif spare >= self.K:
                heappush(self.medium, (-self.d[v], v))

    def offer_all(self) -> None:
        self.large, self.medium = [], []
        for v in self.inner:
            self.offer(v)

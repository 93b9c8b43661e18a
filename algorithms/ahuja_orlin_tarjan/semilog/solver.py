"""Wave scaling in the semilogarithmic model (§6), where arithmetic is cheap only on O(log n) bits."""

from algorithms.ahuja_orlin_tarjan.preflow.events import Saturate
from algorithms.ahuja_orlin_tarjan.preflow.heuristics import exact_labels
from algorithms.ahuja_orlin_tarjan.scaling import bounds
from algorithms.ahuja_orlin_tarjan.scaling.solver import WaveScaling
from algorithms.ahuja_orlin_tarjan.semilog.events import Refine
from algorithms.core.events import Event, Labels, Phase, Push
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.spec import Events, Params


class SemilogScaling(WaveScaling):
    """Problems 1, 2, … round the capacities up to ever smaller multiples δ.

    r, e and Δ are counted in units of δ, and r is capped, so all are polynomial in n. Only the input's
    digits are read from long numbers. Events report an amount times δ, and the flow is their sum.
    e[v] is the excess less the holdback, so v is active, as in §4, just when e[v] is positive.
    """

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.bits = (self.n - 1).bit_length()
        self.N = 1 << self.bits  # n, rounded up to a power of two
        self.u = [{w: u // network.unit for w, u in row.items()} for row in self.r]
        self.digits = max(1, bounds.ceil_log(bounds.capacity_bound(network), self.N))  # still to be read
        # "Problem 0" has δ = U, so an arc has capacity 1 or 0.
        self.r = [{w: min(1, u) for w, u in row.items()} for row in self.u]
        self.held = 0  # the holdback, in units of δ
        self.step: Num = 0  # δ, in the input's own numbers

    def __iter__(self) -> Events:
        yield self.refine("round")
        yield from self.initialize()
        yield from self.solve_problem()
        while self.digits:
            yield self.refine("refine")
            yield from self.solve_problem()
        yield self.done()

    def initialize(self) -> Events:
        moves = [(self.s, w, u) for w, u in self.r[self.s].items() if u > 0]
        for move in moves:
            self.send(*move)
        yield Saturate(tuple((v, w, tidy(x * self.step)) for v, w, x in moves), at="saturate")
        self.d[self.s] = self.n
        if self.params["labels"] == "exact":
            self.d = exact_labels(self.r, self.s, self.t)
        yield Labels(tuple(self.d), at="labels")

    def refine(self, at: str) -> Event:
        """Read one more digit of every capacity, and take back the flow that no longer fits."""
        N, held = self.N, self.held
        self.digits -= 1
        shift = self.bits * self.digits
        self.step = tidy(self.network.unit * (1 << shift))
        self.held = self.holdback()
        self.e = [N * (e + held) - self.held for e in self.e]
        self.e[self.s] = self.e[self.t] = 0  # their totals would be long, and are never needed
        for row, capacities in zip(self.r, self.u, strict=True):
            for w, u in capacities.items():
                # ⌈u/δ⌉ is 1 more than the leading digits of u − 1.
                digit = (u - 1) >> shift & (N - 1)
                row[w] = min(N * row[w] - (N - 1 - digit), 9 * N**5)
        moves = [(w, v, -room) for v, row in enumerate(self.r) for w, room in row.items() if room < 0]
        for move in moves:
            self.send(*move)
        return Refine(tuple((v, w, tidy(x * self.step)) for v, w, x in moves), self.step, at=at)

    def holdback(self) -> int:
        """N(δ − 1), rounded up to a multiple of δ so that every flow stays one."""
        return {0: 0, 1: self.N - 1}.get(self.digits, self.N)

    def solve_problem(self) -> Events:
        self.delta = 4 * self.N**2
        while not self.is_solved():
            yield Phase(tidy(self.delta * self.step), at="phase")
            self.file_all()
            yield from self.phase()
            self.delta = divide(self.delta, 2)

    def is_solved(self) -> bool:
        """Whether no available excess is above 2N(δ − 1), which is here rounded down to units of δ."""
        enough = {0: 0, 1: 2 * self.N - 2}.get(self.digits, 2 * self.N - 1)
        return all(a <= enough for a in self.available())

    def available(self) -> list[Num]:
        return [self.e[v] for v in range(self.n) if self.is_active(v)]

    def total_excess(self) -> Num:
        return sum(self.available())

    def within_delta(self, amount: Num, w: Node) -> Num:
        return amount if w in (self.s, self.t) else min(amount, self.delta - max(0, self.e[w]))

    def send(self, v: Node, w: Node, amount: Num) -> None:
        super().send(v, w, amount)
        self.e[self.s] = self.e[self.t] = 0

    def push(self, v: Node, w: Node) -> Event:
        amount = self.amount(v, w)
        self.send(v, w, amount)
        return Push(v, w, tidy(amount * self.step), at="push")

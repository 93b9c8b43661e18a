"""Végh's algorithm (survey §4): a feasible flow that nearly fits μ, and a scale Δ that falls."""

from collections.abc import Collection, Iterable, Iterator
from math import ceil, floor

from algorithms.core.events import Halt
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import path_to
from algorithms.core.spec import Events
from algorithms.generalized.events.search import Limit, SetFlow, SetLabels
from algorithms.generalized.quantities import amounts
from algorithms.generalized.rational import Rational, plain, rational
from algorithms.generalized.search import Search, lowest
from algorithms.generalized.vegh.events import DeltaEpoch, ElementaryStep, Filtration, SendDelta

PATIENCE = 200  # times n(m + n) rounds an epoch, where no theorem promises an end


class Vegh(Search):
    """Send Δ from high nodes to low ones, and lower Δ when that is impossible, until an arc is abundant."""

    delta: Rational
    H: tuple[Node, ...]
    L: set[Node]

    def __iter__(self) -> Events:
        yield from self.start()
        self.delta = rational(self.largest_excess())
        if not self.delta:
            yield from self.finish("balanced")
            return
        while self.has_demands():
            self.H, rounds = (), 0
            self.find_low()
            yield DeltaEpoch(plain(self.delta), at="epoch")
            while (i := self.abundant()) is None:
                if self.gives_up(rounds := rounds + 1):
                    yield Halt(f"No arc is abundant after {rounds:,} rounds, and none may ever be.")
                    return
                R, low = self.reach()
                if low is not None:
                    yield self.augment(path_to(low, R))
                    continue
                if self.params["filtration"] and self.is_isolated(R):
                    H = self.H
                    yield from self.filtration(R)
                    if H != self.H or not self.L.isdisjoint(R):
                        continue
                if not (limits := lowest(self.limits(R))):
                    yield from self.finish("no-limit", R)
                    return
                yield self.elementary_step(R, limits)
            yield from self.contract(i)
            self.delta = self.raised_delta()
        yield from self.finish()

    def start(self) -> Events:
        """§4.1: a conservative pair with μ_t = 1."""
        if self.mu[self.t] != 1:
            self.scale_labels(self.members, 1 / self.mu[self.t])
            yield SetLabels(tuple((v, plain(mu)) for v, mu in self.mu.items()), at="normalize")
        self.set_flow(self.tight_flow())
        if self.x:
            yield SetFlow(amounts(self.x), at="feasible")

    def abundant(self) -> int | None:
        """§4.2: the heaviest arc, if it carries 17MΔ."""
        enough = 17 * max(len(self.ends), len(self.others)) * self.delta
        return self.heaviest_arc() if any(enough <= amount for amount in self.x.values()) else None

    def raised_delta(self) -> Rational:
        """Δ after a contraction, which has added two excesses together."""
        return 16 * self.delta

    def gives_up(self, rounds: int) -> bool:
        """Without filtration an epoch need not end."""
        if self.params["filtration"]:
            return False
        m = sum(v in self.mu and w in self.mu for v, w, _, _ in self.network.arcs)
        return rounds >= PATIENCE * self.n * (m + self.n)

    def reach(self) -> tuple[dict[Node, Node | None], Node | None]:
        """Search from H for the nearest low node. If there is none, the nodes reached are all of R."""
        parent: dict[Node, Node | None] = dict.fromkeys(self.H)
        queue = list(parent)
        for v in queue:
            onward = [w for i, w in self.out[v] if i in self.tight]
            for w in onward + [w for i, w in self.into[v] if w not in parent and self.reversible(i)]:
                if w not in parent:
                    parent[w] = v
                    if w in self.L:
                        return parent, w
                    queue.append(w)
        return parent, None

    def reversible(self, i: int) -> bool:
        """Whether Δ can be sent backwards along the arc."""
        return i in self.x and i in self.tight and self.delta < self.x[i]

    def is_low(self, v: Node) -> bool:
        """Whether the node belongs in the set L."""
        return v == self.t or self.excess(v) < (self.degree[v] + 1) * self.delta

    def find_low(self) -> None:
        """Work out L afresh."""
        self.L = set(filter(self.is_low, self.members))

    def stays_high(self, v: Node) -> bool:
        """Whether a node of H remains in it."""
        return self.excess(v) >= (self.degree[v] + 2) * self.delta

    def set_high(self, nodes: Iterable[Node]) -> tuple[Node, ...]:
        """Replace H, and return it."""
        self.H = self.shared(tuple(sorted(nodes)))
        return self.H

    def augment(self, path: tuple[Node, ...]) -> SendDelta:
        """§4.2, step (3)a."""
        arcs = self.arcs_along(path, self.reversible)
        self.send(path, arcs, self.delta)
        if not self.is_low(path[-1]):
            self.L.remove(path[-1])
        if not self.stays_high(path[0]):
            self.set_high(v for v in self.H if v != path[0])
        return SendDelta(self.shared(path), arcs, self.shared(plain(self.delta)), self.H, at="augment")

    def is_isolated(self, R: Collection[Node]) -> bool:
        """Whether no demand outside R is large enough for scaling to make it plentiful soon."""
        small = self.delta / (16 ** len(self.contracted) * self.n)
        return all(abs(self.b[v]) < small for v in self.others if v not in R)

    def filtration(self, R: Collection[Node]) -> Events:
        """§4.2, step (3)c, which the survey calls de-isolation."""
        outside, before = tuple(v for v in self.members if v not in R), self.x
        kept = {i: amount for i, amount in self.x.items() if self.ends[i][0] in R}
        self.set_flow(kept | self.tight_flow(outside))
        if self.x != before:
            self.find_low()
            high = self.set_high(filter(self.stays_high, self.H))
            yield Filtration(amounts(self.x), outside, high, at="filtration")

    def fading(self, R: Collection[Node]) -> tuple[int, ...]:
        """The arcs with flow that start outside R and are not tight, or are about to be so no longer."""
        ends = self.ends
        return tuple(
            i for i in sorted(self.x) if ends[i][0] not in R and (ends[i][1] in R or i not in self.tight)
        )

    def limits(self, R: Collection[Node]) -> Iterator[Limit]:
        """The values of α at which an arc turns tight or a node high."""
        for i, (v, w) in self.ends.items():
            if v in R and w not in R:
                yield 1 / self.gain[i], "tight", i
        yield from self.turning_high(R, 8)

    def turning_high(self, R: Collection[Node], margin: int) -> Iterator[Limit]:
        """The α at which each excess outside R would be (4d + margin)Δ. Its share c shrinks with Δ."""
        c: dict[Node, Num] = dict.fromkeys(self.members, 0)
        for i in self.fading(R):
            v, w = self.ends[i]
            c[v] -= self.x[i]
            c[w] += self.gain[i] * self.x[i]
        for v in self.others:
            if v not in R and (lasting := self.excess(v) - c[v]) > 0:
                yield ((4 * self.degree[v] + margin) * self.delta - c[v]) / lasting, "high", v

    def alpha(self, R: Collection[Node], limits: tuple[Limit, ...]) -> Num:
        """The first candidate, or a short fraction just below it."""
        alpha, what, _ = limits[0]
        if what == "tight" or not self.params["short-fractions"]:
            return alpha
        return simplest(min(self.turning_high(R, 7))[0], alpha)

    def elementary_step(self, R: Collection[Node], limits: tuple[Limit, ...]) -> ElementaryStep:
        """§4.2, step (3)b: multiply μ by α on R, and divide Δ and the fading flow by it."""
        alpha, fading = rational(self.alpha(R, limits)), self.fading(R)
        shrinking = {*fading, *(i for i in self.x if self.ends[i][0] in R)}
        self.scale_labels(R, alpha)
        self.delta /= alpha
        self.set_flow(self.x | {i: self.x[i] / alpha for i in shrinking})
        self.find_low()
        margin = 7 if self.params["short-fractions"] else 8
        outside = (v for v in self.others if v not in R)
        risen = [v for v in outside if self.excess(v) >= (4 * self.degree[v] + margin) * self.delta]
        high = self.set_high([*filter(self.stays_high, self.H), *risen])
        nodes, delta = self.shared(tuple(sorted(R))), self.shared(plain(self.delta))
        return ElementaryStep(nodes, plain(alpha), limits, delta, self.shared(fading), high, at="scale")


def simplest(low: Num, high: Num) -> Num:
    """The fraction of smallest denominator in [low, high]. Of several whole numbers it is the largest."""
    if floor(high) >= low:
        return floor(high)
    terms = []
    while (whole := ceil(low)) > high:
        terms.append(whole - 1)
        low, high = 1 / rational(high - terms[-1]), 1 / rational(low - terms[-1])
    value = Rational(whole)
    for term in reversed(terms):
        value = term + 1 / value
    return plain(value)

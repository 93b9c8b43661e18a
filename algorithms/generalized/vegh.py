"""Végh's algorithm (survey §4): a feasible flow that nearly fits μ, and a scale Δ that falls."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from typing import TypeVar

from algorithms.core.events import Halt
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.search import path_to
from algorithms.core.spec import Events
from algorithms.generalized.events import Limit, SetFlow, SetLabels
from algorithms.generalized.relabelled import amounts
from algorithms.generalized.search import Search, lowest
from algorithms.generalized.tight import tight_flow
from algorithms.generalized.vegh_events import (
    DeltaEpoch,
    ElementaryStep,
    Filtration,
    SendDelta,
    abundance,
    delta_of,
    is_low,
    reachable,
    set_high,
)

S = TypeVar("S", Filtration, ElementaryStep)
PATIENCE = 200  # times n(m + n) rounds an epoch, where no theorem promises an end


class Vegh(Search):
    def __iter__(self) -> Events:
        yield from self.start()
        if not (delta := self.largest_excess()):
            yield from self.finish("balanced")
            return
        self.k = 0  # contractions so far
        while self.has_demands():
            yield self.do(DeltaEpoch(delta, at="epoch"))
            rounds = 0
            while (i := self.abundant()) is None:
                if self.gives_up(rounds := rounds + 1):
                    yield Halt(f"No arc is abundant after {rounds:,} rounds, and none may ever be.")
                    return
                R = self.reach()
                if (low := self.first_low(R)) is not None:
                    yield self.augment(path_to(low, R))
                    continue
                if self.params["filtration"] and self.is_isolated(R):
                    H = self.H
                    yield from self.filtration(R)
                    if H != self.H or self.first_low(R) is not None:
                        continue
                if not (limits := lowest(self.limits(R))):
                    yield from self.finish("no-limit", R)
                    return
                yield self.elementary_step(R, limits)
            yield from self.contract(i)
            delta, self.k = self.raised_delta(), self.k + 1
        yield from self.finish()

    @property
    def delta(self) -> Num:
        return delta_of(self.state)

    @property
    def H(self) -> tuple[Node, ...]:
        return tuple(sorted(self.state.table("high")))

    def start(self) -> Events:
        """§4.1: a conservative pair with μ_t = 1."""
        mu = self.state.table("mu")
        if mu[self.t] != 1:
            yield self.do(
                SetLabels(tuple((v, divide(mu[v], mu[self.t])) for v in sorted(mu)), at="normalize")
            )
        if x := amounts(tight_flow(self.state)):
            yield self.do(SetFlow(x, at="feasible"))

    def abundant(self) -> int | None:
        i = self.heaviest_arc()
        return i if i is not None and self.x[i] >= abundance(self.state) else None

    def raised_delta(self) -> Num:
        return tidy(16 * self.delta)

    def gives_up(self, rounds: int) -> bool:
        return not self.params["filtration"] and rounds >= PATIENCE * self.n * (len(self.gain) + self.n)

    def reach(self) -> dict[Node, Node | None]:
        return reachable(self.state)

    def first_low(self, R: Iterable[Node]) -> Node | None:
        return next((v for v in R if is_low(self.state, v)), None)

    def reversible(self, i: int) -> bool:
        return self.gain[i] == 1 and self.x.get(i, 0) > self.delta

    def stays_high(self, v: Node, spent: Num = 0) -> bool:
        return self.e[v] - spent >= (self.graph.degree[v] + 2) * self.delta

    def augment(self, path: tuple[Node, ...]) -> SendDelta:
        """§4.2, step (3)a."""
        high = tuple(v for v in self.H if v != path[0] or self.stays_high(v, self.delta))
        return self.do(
            SendDelta(path, self.arcs_along(path, self.reversible), self.delta, high, at="augment")
        )

    def is_isolated(self, R: Collection[Node]) -> bool:
        """No demand outside R is large enough for scaling to make it plentiful soon."""
        small = divide(self.delta, 16**self.k * self.n)
        return all(-small < self.b[v] < small for v in self.graph.others if v not in R)

    def filtration(self, R: Collection[Node]) -> Events:
        """§4.2, step (3)c, which the survey calls de-isolation."""
        outside = tuple(v for v in self.graph.degree if v not in R)
        kept = {i: amount for i, amount in self.x.items() if self.graph.ends[i][0] in R}
        if (x := amounts(kept | tight_flow(self.state, outside))) != amounts(self.x):
            step = self.do(Filtration(x, outside, self.H, at="filtration"))
            yield self.keep_high(step, filter(self.stays_high, self.H))

    def fading(self, R: Collection[Node]) -> tuple[int, ...]:
        """Arcs with flow that start outside R and are not tight, or are about to be so no longer."""
        ends = self.graph.ends
        return tuple(
            i for i in sorted(self.x) if ends[i][0] not in R and (ends[i][1] in R or self.gain[i] != 1)
        )

    def limits(self, R: Collection[Node]) -> Iterator[Limit]:
        for i, (v, w) in self.graph.ends.items():
            if v in R and w not in R:
                yield divide(1, self.gain[i]), "tight", i
        yield from self.turning_high(R, 8)

    def turning_high(self, R: Collection[Node], margin: int) -> Iterator[Limit]:
        """The α at which each excess outside R would be (4d + margin)Δ. Its share c shrinks with Δ."""
        c: dict[Node, Num] = dict.fromkeys(self.e, 0)
        for i in self.fading(R):
            v, w = self.graph.ends[i]
            c[v] -= self.x[i]
            c[w] += self.gain[i] * self.x[i]
        for v in self.graph.others:
            if v not in R and self.e[v] > c[v]:
                level = (4 * self.graph.degree[v] + margin) * self.delta
                yield divide(level - c[v], self.e[v] - c[v]), "high", v

    def alpha(self, R: Collection[Node], limits: tuple[Limit, ...]) -> Num:
        alpha, what, _ = limits[0]
        if what == "tight" or not self.params["short-fractions"]:
            return alpha
        return simplest(min(self.turning_high(R, 7))[0], alpha)

    def elementary_step(self, R: Collection[Node], limits: tuple[Limit, ...]) -> ElementaryStep:
        """§4.2, step (3)b."""
        alpha, H = self.alpha(R, limits), self.H
        delta, margin = divide(self.delta, alpha), 7 if self.params["short-fractions"] else 8
        step = self.do(ElementaryStep(tuple(sorted(R)), alpha, limits, delta, self.fading(R), H, at="scale"))
        degree = self.graph.degree
        risen = [v for v in self.graph.others if v not in R and self.e[v] >= (4 * degree[v] + margin) * delta]
        return self.keep_high(step, [*filter(self.stays_high, H), *risen])

    def keep_high(self, step: S, nodes: Iterable[Node]) -> S:
        """H depends on the excesses that a step leaves, so it is entered into the step afterwards."""
        high = tuple(sorted(nodes))
        set_high(self.state, high)
        return replace(step, high=high)


def simplest(low: Num, high: Num) -> Num:
    """The fraction of smallest denominator in [low, high]; of several whole numbers the largest."""
    if floor(high) >= low:
        return floor(high)
    terms = []
    while (whole := ceil(low)) > high:
        terms.append(whole - 1)
        low, high = 1 / Fraction(high - terms[-1]), 1 / Fraction(low - terms[-1])
    value = Fraction(whole)
    for term in reversed(terms):
        value = term + 1 / value
    return tidy(value)

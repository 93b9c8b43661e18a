"""The relabelled problem (survey §2.2), derived from the network, f and μ for the checks and the screen.

No event writes to it and no solver reads it. So it shows what the replayed f and μ really amount to,
whatever the solver believes and whatever an event claims.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.quantities import FLOW, HIGH_NODES, MU, RELABELLED, RELABELLED_BEFORE, demand
from algorithms.generalized.rational import Rational, rational


class Graph(NamedTuple):
    """The contracted graph on the labelled nodes. It has no loops, and of parallel arcs only the best."""

    others: tuple[Node, ...]  # every node but the sink
    ends: dict[int, Pair]
    arc: dict[Pair, int]
    out: dict[Node, list[tuple[int, Node]]]  # (arc, head)
    into: dict[Node, list[tuple[int, Node]]]  # (arc, tail)
    degree: dict[Node, int]
    size: dict[Node, int]  # how many input nodes each holds


_DERIVED = ("gain", "tight", "x", "b", "net", "e", "graph", "supplies", "_ends")


class Relabelled:
    """γ^μ, f^μ, b^μ and e^μ at one step. They never change, so steps share the parts that are equal."""

    gain: dict[int, Rational]  # γ^μ, by labelled arc
    tight: frozenset[int]
    x: dict[int, Rational]  # f^μ by arc, where it is not zero
    b: dict[Node, Rational]  # b^μ, by merged node
    net: dict[Node, Rational]  # ∇f^μ
    e: dict[Node, Rational]  # ∇f^μ − b^μ
    graph: Graph
    supplies: tuple[Node, ...]  # the merged nodes with b < 0

    def __init__(self, state: State, earlier: "Relabelled | None" = None) -> None:
        self.network, self.t = state.network, state.t
        self.mu, self.flow, self.rep = dict(MU.of(state)), dict(FLOW.of(state)), state.rep[:]
        self.delta = rational(state.delta or 0)
        self.high = frozenset(HIGH_NODES.of(state))
        # The arcs of a feasible flow that fits μ, once a check has found one.
        self.safe_on: frozenset[int] | None = None
        self.reached: frozenset[Node] | None = None  # Végh's set R, once it has been asked for
        if not (earlier and self._update(earlier)):
            self._derive()

    def forget(self) -> None:
        """Keep only f and μ, so that checkpoints stay small. The rest is derived again if it is read."""
        for name in _DERIVED:
            vars(self).pop(name, None)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name not in _DERIVED:
                raise AttributeError(name)
            self._derive()
            return vars(self)[name]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Relabelled) and self._source() == other._source()

    def _source(self) -> tuple[object, ...]:
        return self.mu, self.flow, self.rep, self.delta, self.high

    @cached_property
    def total_excess(self) -> Num:
        """Ex (Definition 2.2)."""
        return sum(self.e[v] for v in self.graph.others if self.e[v] > 0)

    @cached_property
    def total_deficit(self) -> Num:
        """Def (Definition 2.2)."""
        return -sum(self.e[v] for v in self.graph.others if self.e[v] < 0)

    @cached_property
    def total_supply(self) -> Num:
        """−Σ b^μ over the supply nodes."""
        return -sum(self.b[v] for v in self.supplies)

    def heaviest(self, arcs: Iterable[int]) -> Num:
        """The largest f^μ on these arcs."""
        return max((self.x.get(i, 0) for i in arcs), default=0)

    def touching(self, v: Node) -> list[int]:
        """The arcs into and out of a merged node."""
        return [i for i, _ in self.graph.out[v] + self.graph.into[v]]

    def _derive(self) -> None:
        network, mu, rep = self.network, self.mu, self.rep
        self._ends = {i: arc[:2] for i, arc in enumerate(network.arcs) if arc.tail in mu and arc.head in mu}
        self.gain = {i: mu[v] * rational(network.arcs[i].gain) / mu[w] for i, (v, w) in self._ends.items()}
        self.tight = frozenset(i for i, gain in self.gain.items() if gain == 1)
        self.graph = self._contracted()
        self.b = dict.fromkeys(self.graph.degree, Rational(0))
        self.net, self.x = dict(self.b), {}
        for v in mu:
            if rep[v] != self.t and (b := demand(network, v)):
                self.b[rep[v]] += rational(b) / mu[v]
        for i, f in self.flow.items():
            v, w, _, gain = network.arcs[i]
            if v in mu:
                self.x[i] = f / mu[v]
                self.net[rep[v]] -= self.x[i]
            if w in mu:
                self.net[rep[w]] += f * rational(gain) / mu[w]
        self.e = {v: self.net[v] - b for v, b in self.b.items()}
        self.supplies = tuple(v for v, b in self.b.items() if b < 0)

    def _contracted(self) -> Graph:
        gain, rep = self.gain, self.rep
        best: dict[Pair, int] = {}
        for i, (v, w) in self._ends.items():
            pair = rep[v], rep[w]
            if pair[0] != pair[1] and (pair not in best or gain[i] > gain[best[pair]]):
                best[pair] = i
        size = {v: 0 for v in sorted(self.mu) if rep[v] == v}
        for v in self.mu:
            size[rep[v]] += 1
        ends = dict(sorted((i, pair) for pair, i in best.items()))
        out: dict[Node, list[tuple[int, Node]]] = {v: [] for v in size}
        into: dict[Node, list[tuple[int, Node]]] = {v: [] for v in size}
        for i, (v, w) in ends.items():
            out[v].append((i, w))
            into[w].append((i, v))
        degree = {v: len(out[v]) + len(into[v]) for v in size}
        return Graph(tuple(v for v in size if v != self.t), ends, best, out, into, degree, size)

    def _update(self, old: "Relabelled") -> bool:
        """Work out again only what depends on an entry of f or μ that differs. False if the graph does."""
        if old.rep != self.rep or old.mu.keys() != self.mu.keys():
            return False
        if not self.flow.keys() | old.flow.keys() <= old._ends.keys():
            return False
        self._ends, self.graph, self.supplies, self.rep = old._ends, old.graph, old.supplies, old.rep
        self.gain, self.tight, self.b, self.safe_on = old.gain, old.tight, old.b, old.safe_on
        factors = {v: mu / old.mu[v] for v, mu in self.mu.items() if mu is not old.mu[v]}
        if not factors:
            self.mu = old.mu
            if "total_supply" in vars(old):
                self.total_supply = old.total_supply
        elif not self._follow_labels(factors):
            return False
        self._follow_flow(old, factors)
        return True

    def _follow_labels(self, factors: dict[Node, Rational]) -> bool:
        """False unless the labels that moved did so by one positive factor, and merged nodes as a whole."""
        factor, mu, rep = next(iter(factors.values())), self.mu, self.rep
        merged = {rep[v] for v in factors}
        if factor <= 0 or any(other != factor for other in factors.values()):
            return False
        if sum(map(self.graph.size.__getitem__, merged)) != len(factors):
            return False
        self.b = self.b | {v: self.b[v] / factor for v in merged}
        crossing = {
            i: mu[v] * rational(self.network.arcs[i].gain) / mu[w]
            for i, (v, w) in self._ends.items()
            if (v in factors) != (w in factors)
        }
        if crossing:
            self.gain = self.gain | crossing
            self.tight = self.tight.difference(crossing).union(i for i, g in crossing.items() if g == 1)
            # A fitting flow scales along with its nodes, unless it crosses the border of the scaled set.
            if self.safe_on and not self.safe_on.isdisjoint(crossing):
                self.safe_on = None
        return True

    def _follow_flow(self, old: "Relabelled", moved: dict[Node, Rational]) -> None:
        mu, rep, flow, ends = self.mu, self.rep, self.flow, self._ends
        self.x, self.net = x, net = dict(old.x), dict(old.net)
        changed = {rep[v] for v in moved}
        earlier = old.flow.get
        touched = [
            i
            for i, f in flow.items()
            if f is not earlier(i) or (moved and not moved.keys().isdisjoint(ends[i]))
        ]
        for i in (*touched, *old.flow.keys() - flow.keys()):
            (v, w), f = ends[i], flow.get(i)
            now, before = f / mu[v] if f else Rational(0), old.x.get(i, 0)
            if now != before or self.gain[i] is not old.gain[i]:
                net[rep[v]] -= now - before
                net[rep[w]] += now * self.gain[i] - before * old.gain[i]
                changed.update((rep[v], rep[w]))
                x[i] = now
                if not now:
                    del x[i]
        self.e = old.e | {v: net[v] - self.b[v] for v in changed}


def observe(state: State, event: Event) -> None:
    """Derive the relabelled problem after each event, and keep the one before it."""
    if past := RELABELLED_BEFORE.get(state):
        past.forget()
    earlier = RELABELLED.get(state)
    if earlier:
        RELABELLED_BEFORE.set(state, earlier)
    RELABELLED.set(state, Relabelled(state, earlier))


def relabelled(state: State) -> Relabelled:
    """The relabelled problem as the latest event left it. Within an event's `apply`, make a new one."""
    return RELABELLED.get(state) or Relabelled(state)


def relabelled_before(state: State) -> Relabelled:
    """The relabelled problem as the latest event found it."""
    return RELABELLED_BEFORE.of(state)

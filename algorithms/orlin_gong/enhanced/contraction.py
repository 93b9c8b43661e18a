"""Abundant arcs, special nodes, contraction (§9-11.1) and expansion (Appendix A)."""

from collections.abc import Callable
from itertools import accumulate

from algorithms.core.events import Event, Expand
from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import Events, Params
from algorithms.orlin_gong.enhanced.events.phase import ContractCycle, CycleFound, TurnAbundant, TurnSpecial
from algorithms.orlin_gong.enhanced.units import WholePreflow


class ContractedPreflow(WholePreflow):
    """Arcs stay as in the input, since Invariant 2 holds for each of a merged node's but not for a sum."""

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.members: list[tuple[Node, ...]] = [(v,) for v in range(self.n)]
        self.abundant: set[Pair] = set()
        self.bi_abundant: list[Pair] = []  # not yet contracted
        self.special: set[Node] = set()
        self.contracted: list[tuple[tuple[Pair, ...], list[tuple[Node, ...]]]] = []  # cycles, and their parts

    def nodes(self) -> list[Node]:
        return [self.s, *self.inner, self.t]

    def find_abundant_arcs(self) -> Events:
        """§7.2: large, with r ≥ MΔ at the start of the phase."""
        at = self.scale
        found = tuple(
            (i, j)
            for v in self.nodes()
            for i, j in self.A[v]
            if (i, j) not in self.abundant
            and self.r[i][j] >= at.abundant
            and self.bi_capacity(i, j) >= at.large
        )
        for i, j in found:
            self.abundant.add((i, j))
            if (j, i) in self.abundant:
                self.bi_abundant.append((i, j))
        if found:
            yield TurnAbundant(found, at="abundant")

    def find_special_nodes(self) -> Events:
        was, self.special = self.special, set(filter(self.is_special, self.inner))
        if was != self.special:
            yield TurnSpecial(
                tuple(sorted(self.special - was)), tuple(sorted(was - self.special)), at="classify"
            )

    def is_special(self, v: Node) -> bool:
        """§11.1."""
        if any(self.scale.size(self.bi_capacity(i, j)) == "medium" for i, j in self.A[v]):
            return False
        return -self.scale.balanced <= self.imbalance(v) <= self.scale.balanced

    def imbalance(self, v: Node) -> Num:
        """IMB(v, Δ) of §10.2."""
        into = sum(self.r[j][i] for i, j in self.A[v] if self.is_anti_abundant(j, i))
        out = sum(self.r[i][j] for i, j in self.A[v] if self.is_anti_abundant(i, j))
        return self.e[v] + into - out

    def is_anti_abundant(self, i: Node, j: Node) -> bool:
        return (j, i) in self.abundant and (i, j) not in self.abundant

    def is_eligible(self, i: Node, j: Node) -> bool:
        """FRF-eligible (§12.1)."""
        return (i, j) in self.abundant and self.d[j] <= self.d[i] + 1

    def relabel(self, v: Node) -> Event:
        event = super().relabel(v)
        for member in self.members[v]:
            self.d[member] = self.d[v]
        return event

    def contract(self, cycle: tuple[Pair, ...]) -> Events:
        """§9. A merged node that holds s or t is that terminal."""
        tails = [self.rep[i] for i, _ in cycle]
        first = tails.index(min(tails, key=lambda v: (v not in (self.s, self.t), v)))
        cycle, parts = cycle[first:] + cycle[:first], (*tails[first:], *tails[:first])
        yield CycleFound(cycle, at="cycle")
        self.contracted.append((cycle, [self.members[v] for v in parts]))
        self.merge(parts)
        self.label_afresh(self.is_eligible)
        if parts[0] in self.inner and self.is_special(parts[0]):
            self.special.add(parts[0])
        yield ContractCycle(parts, cycle, tuple(self.d), parts[0] in self.special, at="contract")

    def merge(self, parts: tuple[Node, ...]) -> None:
        w, rep = parts[0], self.rep
        self.members[w] = tuple(i for v in parts for i in self.members[v])
        for i in self.members[w]:
            rep[i] = w
        self.e[w] = sum(self.e[v] for v in parts)
        self.A[w] = self.by_bi_capacity([(i, j) for v in parts for i, j in self.A[v] if rep[j] != w])
        self.inner = [v for v in self.inner if rep[v] == v]
        self.bi_abundant = [(i, j) for i, j in self.bi_abundant if rep[i] != rep[j]]
        self.special.difference_update(parts)

    def label_afresh(self, was_eligible: Callable[[Node, Node], bool]) -> None:
        """§9.1, repaired: distances to t, along residual arcs and the reversals of FRF-eligible ones.

        So an arc that was eligible stays so, and the flow that it may later carry keeps the labels valid.
        """
        rep, r, size = self.rep, self.r, len(self.inner) + 2
        distance, queue = {self.s: size, self.t: 0}, [self.t]
        for v in queue:
            for i, j in self.A[v]:
                if rep[j] not in distance and (r[j][i] > 0 or was_eligible(i, j)):
                    distance[rep[j]] = distance[v] + 1
                    queue.append(rep[j])
        self.d = [distance.get(v, size + 1) for v in rep]
        self.current = [0] * self.n

    def expand(self) -> Events:
        """Appendix A: last to first, balance the parts of each cycle with the least flow round it."""
        excess = [-sum(self.flow(i, j) for j in self.r[i]) for i in range(self.n)]
        for cycle, parts in reversed(self.contracted):
            surplus = [sum(excess[i] for i in part) for part in parts[1:]]
            # Only the first part can hold a terminal, which takes whatever the others are left with.
            surplus.insert(0, -sum(surplus))
            carried = list(accumulate(surplus))
            least = min(carried)
            moves = tuple((i, j, x - least) for (i, j), x in zip(cycle, carried, strict=True) if x > least)
            for i, j, amount in moves:
                excess[i] -= amount
                excess[j] += amount
            yield Expand(self.send_all(moves), at="expand")

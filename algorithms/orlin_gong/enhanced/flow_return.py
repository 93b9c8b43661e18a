"""The procedures of the flow-return forest (§12.5, §13.1)."""

from itertools import chain, islice

from algorithms.core.events import Call, procedure
from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import Events, Params
from algorithms.orlin_gong.enhanced.contraction import ContractedPreflow
from algorithms.orlin_gong.enhanced.events.forest import (
    DeleteAndMergeCall,
    FrfAdd,
    FrfAddCall,
    FrfDelete,
    FrfPull,
    FrfPush,
    FrfRelease,
    FrfSearch,
)
from algorithms.orlin_gong.enhanced.forest import Forest


class Stuck(Exception):
    """The run cannot go on. Only a planted fault or constants that are too small lead here."""


def nested(call: Call, body: Events) -> Events:
    """As a procedure that can be stepped over, if it takes more than one step."""
    first = list(islice(body, 2))
    yield from procedure(call, chain(first, body)) if len(first) > 1 else first


class FlowReturn(ContractedPreflow):
    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.F = Forest({}, {}, self.rep)

    def refine(self, factor: int) -> None:
        super().refine(factor)
        for v in self.F.needed:
            self.F.needed[v] *= factor

    def spare(self, v: Node) -> Num:
        """The modified excess ê (§11.1, §12.2). A root counts as normal."""
        if v in self.F.arc_into and self.F.is_root(v):
            return self.e[v] - self.F.reserve(v) - self.scale.buffer
        return self.e[v] + self.scale.overdraft if v in self.special else self.e[v] - self.scale.buffer

    def is_violating(self, v: Node) -> bool:
        if v in (self.s, self.t) or v in self.special or self.F.is_root(v):
            return False
        return self.e[v] < self.scale.buffer

    def add_violating_nodes(self) -> Events:
        """Every violating node needs a NeededFlow, also one that is in F already."""
        while waiting := [v for v in self.inner if v not in self.F.needed and self.is_violating(v)]:
            v = waiting[0]
            if self.F.holds(v):
                yield from self.graft(v, (), "deadline")
            else:
                yield from procedure(FrfAddCall("FRF-Add", v, at="frf-add"), self.frf_add(v))

    def frf_add(self, v: Node) -> Events:
        while self.is_violating(v):
            W = self.frf_reverse_dfs(v)
            yield FrfSearch(v, W, at="search")
            heads = [self.rep[j] for _, j in W]
            first = self.rep[W[0][0]] if W else v
            if first in heads:
                yield from self.contract(W[: heads.index(first) + 1])
                v = self.rep[v]
            elif self.can_lend(first):
                yield from self.graft(v, W, "graft")
                return
            else:
                name = self.network.nodes[first]
                raise Stuck(f"FRF-Add cannot go on: no FRF-eligible arc enters {name}.")

    def frf_reverse_dfs(self, v: Node) -> tuple[Pair, ...]:
        """Walk back along each node's first eligible arc, to a lender or round a cycle."""
        arc_into: dict[Node, Pair] = {}
        while v not in arc_into and not self.can_lend(v):
            arc = next(((j, i) for i, j in self.A[v] if self.is_eligible(j, i)), None)
            if arc is None:
                break
            arc_into[v] = arc
            v = self.rep[arc[0]]
        return tuple(reversed(arc_into.values()))

    def can_lend(self, v: Node) -> bool:
        return self.F.holds(v) or v in (self.s, self.t) or self.e[v] >= self.scale.buffer

    def graft(self, v: Node, W: tuple[Pair, ...], at: str) -> Events:
        """FRF-Add, lines 07-14. Reserve is not stored: it is the sum (12.2)."""
        if W:
            self.F.arc_into.setdefault(self.rep[W[0][0]], None)
        joining = {self.rep[j]: (i, j) for i, j in W}
        self.F.arc_into.update(joining)
        violating = tuple(filter(self.is_violating, joining or [v]))
        self.F.needed.update(dict.fromkeys(violating, self.scale.needed))
        yield FrfAdd(violating, W, self.real(self.scale.needed), at=at)

    def pull_due_nodes(self) -> Events:
        for v, needed in sorted(self.F.needed.items()):
            if needed == self.K and self.is_violating(v):
                yield from self.frf_pull(v, "pull")

    def frf_pull(self, v: Node, at: str) -> Events:
        yield FrfPull(self.send_down(self.F.path(v)), at=at)

    def frf_push(self, v: Node) -> Events:
        leaf = v
        while children := self.F.children(leaf):
            leaf = children[0]
        yield FrfPush(self.send_down(self.F.path(leaf, top=v)), at="frf-push")

    def send_down(self, path: tuple[Pair, ...]) -> tuple[tuple[Node, Node, Num], ...]:
        for _, j in path:
            self.current[self.rep[j]] = 0  # the arc's reversal may be admissible, and behind the pointer
        return self.send_all(tuple((i, j, self.K) for i, j in path))

    def cured(self) -> list[Node]:
        """The nodes that still have a NeededFlow but no longer violate."""
        return [v for v in sorted(self.F.needed) if not self.is_violating(v)]

    def frf_release(self, v: Node) -> Events:
        """FRF-Delete, lines 02-06. An inner node is released too, without waiting to become a leaf."""
        w, needed = self.F.root(v), self.F.needed.pop(v)
        yield FrfRelease(v, at="release")
        if needed < self.K and w not in (self.s, self.t) and self.spare(w) >= self.K:
            yield from self.frf_pull(v, "extra-pull")

    def frf_delete(self, v: Node) -> Events:
        del self.F.arc_into[v]
        yield FrfDelete(v, at="delete")

    def delete_and_merge(self) -> Events:
        call = DeleteAndMergeCall("Delete-and-Merge", at="delete-and-merge")
        yield from nested(call, self.frf_recursive_delete_and_merge())

    def frf_recursive_delete_and_merge(self) -> Events:
        F, rep = self.F, self.rep
        while True:
            if cured := self.cured():
                yield from self.frf_release(cured[0])
            elif leaves := [v for v in F.leaves() if not self.is_violating(v)]:
                yield from self.frf_delete(leaves[0])
            elif arcs := [(i, j) for i, j in self.bi_abundant if not (F.holds(rep[i]) and F.holds(rep[j]))]:
                i, j = arcs[0]
                yield from self.contract(((i, j), (j, i)))
                yield from self.add_violating_nodes()
            else:
                return

    def merge(self, parts: tuple[Node, ...]) -> None:
        """A part's parent in F and its NeededFlow pass to the merged node. A terminal is a root."""
        super().merge(parts)
        w, (arc_into, needed, _) = parts[0], self.F
        for v in parts[1:]:
            if v in arc_into:
                arc_into[w] = arc_into.pop(v)
            if v in needed:
                needed[w] = needed.pop(v)
        if w in arc_into and w in (self.s, self.t):
            arc_into[w] = None
            needed.pop(w, None)

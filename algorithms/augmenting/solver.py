"""Augmenting paths: any path (Ford and Fulkerson), a shortest one (Edmonds and Karp), or many (Dinic)."""

from collections import deque
from collections.abc import Iterable, Sequence
from itertools import pairwise

from algorithms.augmenting.events import Advance, Levels, LongerPaths, NoPathLeft, PathFound, Retreat
from algorithms.core.events import Augment, Done, Event
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.search import path_to, search, source_side
from algorithms.core.spec import Events, Params


class Augmenting:
    """The residual network, and how a path changes it."""

    def __init__(self, network: Network, params: Params) -> None:
        self.n = network.n
        self.s, self.t = network.terminals
        self.r = network.residual()

    def augment(self, path: Sequence[Node]) -> Event:
        amount = min(self.r[v][w] for v, w in pairwise(path))
        for v, w in pairwise(path):
            self.send(v, w, amount)
        return Augment(tuple(path), amount, at="augment")

    def send(self, v: Node, w: Node, amount: Num) -> None:
        self.r[v][w] -= amount
        self.r[w][v] += amount


class FordFulkerson(Augmenting):
    def __iter__(self) -> Events:
        arcs = [deque(neighbours) for neighbours in self.r]
        while path := self.depth_first(arcs):
            yield PathFound(path, at="search")
            yield self.augment(path)
            # Any order would do. Taking turns is a natural one, and it shows how slow a bad choice can be.
            for v, w in pairwise(path):
                arcs[v].rotate(-1 - arcs[v].index(w))
        side = source_side(self.r, self.s)
        yield NoPathLeft(side, at="stop")
        yield Done(cut=side, at="done")

    def depth_first(self, arcs: Sequence[Iterable[Node]]) -> tuple[Node, ...]:
        """A path with room from s to t, or () if there is none."""
        seen, stack = {self.s}, [(self.s, iter(arcs[self.s]))]
        while stack and stack[-1][0] != self.t:
            v, untried = stack[-1]
            w = next((w for w in untried if w not in seen and self.r[v][w] > 0), None)
            if w is None:
                stack.pop()
            else:
                seen.add(w)
                stack.append((w, iter(arcs[w])))
        return tuple(v for v, _ in stack)


class EdmondsKarp(Augmenting):
    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.parent: dict[Node, Node | None] = {}
        self.level: list[int | None] = [None] * self.n

    def __iter__(self) -> Events:
        while True:
            yield self.search()
            if self.level[self.t] is None:
                break
            yield from self.use_levels()
        yield Done(cut=source_side(self.r, self.s), at="done")

    def search(self) -> Event:
        r, before = self.r, self.level[self.t]
        self.parent = search([self.s], lambda v: [w for w, room in r[v].items() if room > 0])
        depth: dict[Node, int] = {}
        for v, parent in self.parent.items():
            depth[v] = 0 if parent is None else depth[parent] + 1
        self.level = [depth.get(v) for v in range(self.n)]
        if self.level[self.t] is None:
            return Levels(tuple(self.level), at="stop")
        if self.level[self.t] == before:
            return Levels(tuple(self.level), at="search")
        return LongerPaths(labels=tuple(self.level), at="search")

    def use_levels(self) -> Events:
        yield self.augment(path_to(self.t, self.parent))


class Dinic(EdmondsKarp):
    def use_levels(self) -> Events:
        """A blocking flow, by depth-first search. A node's current arc is the last of its list."""
        r, level = self.r, self.level
        arcs = [
            [] if here is None else [w for w in reversed(r[v]) if level[w] == here + 1]
            for v, here in enumerate(level)
        ]
        dead = [False] * self.n
        path = [self.s]
        while path:
            v = path[-1]
            if v == self.t:
                yield self.augment(path)
                full = next(i for i, (a, b) in enumerate(pairwise(path)) if r[a][b] == 0)
                del path[full + 1 :]
            elif not arcs[v]:
                dead[path.pop()] = True
                yield Retreat(v, at="retreat")
            elif r[v][w := arcs[v][-1]] == 0 or dead[w]:
                arcs[v].pop()
            else:
                path.append(w)
                yield Advance(v, w, at="advance")

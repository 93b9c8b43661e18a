"""§4: the abundance graph, its contraction, and its transitive closure."""

from collections.abc import Generator, Sequence
from itertools import pairwise
from typing import NamedTuple

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.search import path_to
from algorithms.core.spec import Events
from algorithms.orlin.events.compact import ABUNDANT_PSEUDO, Path
from algorithms.orlin.events.induce import InduceFlow, along
from algorithms.orlin.graphs import Digraph, rooted

Paths = dict[Pair, Path]


class Contraction(NamedTuple):
    rep: list[Node]
    groups: list[tuple[Node, ...]]  # root first; in topological order of the abundant arcs


class Abundance(Digraph):
    """The abundant arcs, on the input's nodes. It only grows (Lemma 2)."""

    def __init__(self, n: int) -> None:
        self.pairs: set[Pair] = set()
        super().__init__(n)

    def insert(self, i: Node, j: Node) -> tuple[tuple[Node, int], ...]:
        """Returns what the closure gains, if one is kept: a node, and a mask of the nodes it now reaches."""
        self.pairs.add((i, j))
        self.add(i, j)
        return ()

    def contraction(self, s: Node, t: Node) -> Contraction:
        """s takes all that it reaches, t all that reaches it, and each strong component becomes a node."""
        source, sink = self.reached(s), self.reaching(t)
        inner = [c for c in self.strong_components() if c[0] not in source and c[0] not in sink]
        groups = [rooted(sink, t), *inner, rooted(source, s)]
        rep = list(range(len(self.onward)))
        for members in groups:
            for v in members:
                rep[v] = members[0]
        return Contraction(rep, groups)

    def find_paths(self, nodes: Sequence[Node], merged: Contraction) -> Generator[Event, None, Paths]:
        """An abundant path from i to j, for all distinct i and j among `nodes` that have one."""
        raise NotImplementedError

    def induce(self, flow: dict[Pair, Num], paths: Paths, merged: Contraction) -> Events:
        """The flow on abundant pseudo-arcs, as flow on abundant arcs."""
        for ends, amount in flow.items():
            yield InduceFlow(ABUNDANT_PSEUDO, along(paths[ends], amount), (ends,), at="induce-abundant")


class Closure(Abundance):
    """Italiano's incremental closure: row M[x] is a tree of abundant paths from x, stored as parents."""

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self.M: list[dict[Node, Node | None]] = [{x: None} for x in range(n)]

    def insert(self, i: Node, j: Node) -> tuple[tuple[Node, int], ...]:
        super().insert(i, j)
        return tuple((x, self.extend(row, i, j)) for x, row in enumerate(self.M) if i in row and j not in row)

    def extend(self, row: dict[Node, Node | None], i: Node, j: Node) -> int:
        row[j] = i
        gained, queue = 0, [j]
        for v in queue:
            gained |= 1 << v
            for w in self.onward[v]:
                if w not in row:
                    row[w] = v
                    queue.append(w)
        return gained

    def find_paths(self, nodes: Sequence[Node], merged: Contraction) -> Generator[Event, None, Paths]:
        yield from ()  # a look-up, with no steps to show
        M = self.M
        return {
            (i, j): tuple(pairwise(path_to(j, M[i]))) for i in nodes for j in nodes if i != j and j in M[i]
        }

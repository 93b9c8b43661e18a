"""§4: the abundance graph, its contraction, and its transitive closure."""

from array import array
from collections import defaultdict
from collections.abc import Generator, Sequence
from itertools import pairwise
from typing import NamedTuple

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import Events
from algorithms.orlin.compaction.events.compact import Path
from algorithms.orlin.compaction.events.induce import InduceFlow, along
from algorithms.orlin.compaction.quantities import ABUNDANT_PSEUDO
from algorithms.orlin.graphs import Digraph, rooted

Paths = dict[Pair, Path]


class Contraction(NamedTuple):
    """The merged nodes of a phase."""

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
    """Italiano's incremental closure: row M[x] is a tree of abundant paths from x."""

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self.reach = [1 << x for x in range(n)]  # a bit for each node of the tree
        # M[x][v] is v's parent in that tree. The matrix is the bulk of a run's memory, so it is kept small.
        self.M: dict[Node, array[int]] = defaultdict(lambda: array("H" if n <= 2**16 else "I", [0]) * n)

    def insert(self, i: Node, j: Node) -> tuple[tuple[Node, int], ...]:
        super().insert(i, j)
        tail, head = 1 << i, 1 << j
        rows = [x for x, reached in enumerate(self.reach) if reached & tail and not reached & head]
        return tuple([(x, self.extend(x, i, j)) for x in rows])

    def extend(self, x: Node, i: Node, j: Node) -> int:
        """Add to row x all that is newly reached over i→j. Returns those nodes as a bit mask."""
        before, queue = self.reach[x], [(j, i)]
        self.reach[x] |= 1 << j
        for v, parent in queue:
            self.M[x][v] = parent
            for w in self.onward[v]:
                if not self.reach[x] >> w & 1:
                    self.reach[x] |= 1 << w
                    queue.append((w, v))
        return self.reach[x] - before

    def find_paths(self, nodes: Sequence[Node], merged: Contraction) -> Generator[Event, None, Paths]:
        yield from ()  # a look-up, with no steps to show
        return {(i, j): self.path(i, j) for i in nodes for j in nodes if i != j and self.reach[i] >> j & 1}

    def path(self, i: Node, j: Node) -> Path:
        """The path from i to j in the tree of row i."""
        back = [j]
        while back[-1] != i:
            back.append(self.M[i][back[-1]])
        return tuple(pairwise(reversed(back)))

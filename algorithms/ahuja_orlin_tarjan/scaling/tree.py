"""The tree scaling algorithm of §5."""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush

from algorithms.ahuja_orlin_tarjan.scaling.events import Cut, Link, TreePush
from algorithms.ahuja_orlin_tarjan.scaling.link_cut import DynamicTrees
from algorithms.ahuja_orlin_tarjan.scaling.solver import WaveScaling
from algorithms.core.events import Done, Event
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Events, Params


class TreeScaling(WaveScaling):
    """Wave scaling with Tree-Push/Relabel. A tree arc's flow lives in the trees; r has its old value."""

    def __init__(self, network: Network, params: Params) -> None:
        super().__init__(network, params)
        self.z: int = params["z"]
        self.trees = DynamicTrees(self.n)
        self.children: list[dict[Node, None]] = [{} for _ in range(self.n)]
        self.L = WaveList(self.n, self.z)

    def initialize(self) -> Events:
        yield from super().initialize()
        for v in filter(self.is_active, self.A[self.s]):
            self.L.add(v, self.d[v])

    def lift(self, v: Node) -> Events:
        """Case 1b. r[v][y] is out of date for a child y, but positive: y pushed before it was linked."""
        yield self.relabel(v)
        for y in list(self.children[v]):
            yield self.cut(y, "orphan")

    def receiver(self, w: Node) -> Node:
        return self.trees.find_root(w)

    def deliver(self, v: Node, w: Node, x: Node) -> Events:
        """Case 2b."""
        trees = self.trees
        epsilon = min(self.e[v], self.r[v][w])
        if (narrowest := trees.find_value(trees.find_min(w))) is not None:
            epsilon = min(epsilon, narrowest)
        delta = self.within_delta(epsilon, x)
        self.move(v, w, delta)
        trees.change_value(w, -delta)
        self.e[v] -= delta
        self.e[x] += delta
        yield TreePush(v, w, delta, x, at="push")
        # find_min prefers the root's end, so the full arcs that remain are still on w's path.
        while trees.find_value(y := trees.find_min(w)) == 0:
            yield self.cut(y, "cut")
        if self.e[v] == 0 and self.may_link(v, w):
            trees.link(v, w, self.r[v][w])
            self.children[w][v] = None
            yield Link(v, w, at="link")

    def may_link(self, v: Node, w: Node) -> bool:
        return self.r[v][w] > 0 and self.trees.find_size(w) + self.trees.find_size(v) <= self.z

    def cut(self, y: Node, at: str) -> Event:
        parent = self.A[y][self.current[y]]
        self.move(y, parent, self.r[y][parent] - (self.trees.cut(y) or 0))
        del self.children[parent][y]
        return Cut(y, parent, at=at)

    def move(self, v: Node, w: Node, amount: Num) -> None:
        """Add to f(v, w), leaving the excesses alone."""
        self.r[v][w] -= amount
        self.r[w][v] += amount

    def done(self) -> Done:
        """Read the flow on the arcs that are still in trees."""
        for parent, children in enumerate(self.children):
            for y in children:
                self.move(y, parent, self.r[y][parent] - (self.trees.find_value(y) or 0))
        return super().done()

    def file(self, v: Node) -> None:
        super().file(v)
        if self.is_active(v) and v not in self.relabelled:
            self.L.add(v, self.d[v])

    def wave_list(self) -> Iterable[Node]:
        for v in sorted(self.relabelled):
            self.L.add(v, self.d[v])
        return (v for v, label in self.L.drain() if self.d[v] == label)


class WaveList:
    """L as §5 keeps it, so that a wave costs O(n/z) beyond its pushes and relabels.

    K[i] holds vertices of label i, and the heap H[j] the labels i with i // z = j. An entry that is
    out of date is not removed, but passed over when its turn comes.
    """

    def __init__(self, n: int, z: int) -> None:
        self.z = z
        self.K: dict[int, dict[Node, None]] = {}
        self.H: list[list[int]] = [[] for _ in range(2 * n // z + 1)]

    def add(self, v: Node, label: int) -> None:
        if label not in self.K:
            self.K[label] = {}
            heappush(self.H[label // self.z], -label)
        self.K[label][v] = None

    def drain(self) -> Iterator[tuple[Node, int]]:
        """Highest label first. Vertices may be added meanwhile, below the label reached."""
        for heap in reversed(self.H):
            while heap:
                label = -heappop(heap)
                for v in self.K.pop(label):
                    yield v, label

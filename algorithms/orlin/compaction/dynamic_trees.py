"""Appendix A: dynamic trees whose arcs have a value in each direction, and whose root can be moved.

They extend the link-cut trees of Ahuja, Orlin and Tarjan. Each arc is a vertex of its own, between those of
its two ends, so that a path can be turned round. Every operation takes O(log n) amortised time. A value of
None stands for infinity.
"""

from typing import cast

from algorithms.ahuja_orlin_tarjan.scaling.link_cut import Vertex
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num

Value = Num | None


class _TwoWayVertex(Vertex):
    """Each of its lists has two entries: towards the root, then away from it."""

    __slots__ = ("ends", "flipped", "minima", "pending", "values")

    def __init__(self, tail: Node, head: Node, forward: Value = None, backward: Value = None) -> None:
        super().__init__(tail)
        self.ends = [tail, head]  # the child, then the parent
        self.values = [forward, backward]
        self.minima = [forward, backward]  # over this splay subtree
        self.pending: list[Num] = [0, 0]  # still to be added to both splay children
        self.flipped = False  # both splay children are still to be turned round

    def children(self) -> list["_TwoWayVertex"]:
        return [cast(_TwoWayVertex, child) for child in (self.left, self.right) if child]

    def flip(self) -> None:
        self.left, self.right, self.flipped = self.right, self.left, not self.flipped
        for both in (self.ends, self.values, self.minima, self.pending):
            both.reverse()

    def increase(self, way: int, x: Num) -> None:
        self.pending[way] += x
        for both in (self.values, self.minima):
            if (value := both[way]) is not None:
                both[way] = value + x

    def pay(self) -> None:
        for child in self.children():
            if self.flipped:
                child.flip()
            for way, x in enumerate(self.pending):
                child.increase(way, x)
        self.flipped, self.pending = False, [0, 0]

    def update(self) -> None:
        for way in (0, 1):
            known = (self.values[way], *(child.minima[way] for child in self.children()))
            self.minima[way] = min((x for x in known if x is not None), default=None)


class TwoWayTrees:
    """The operations of Appendix A. Making one is create-tree: every node is a tree of its own."""

    def __init__(self, n: int) -> None:
        self._nodes = [_TwoWayVertex(v, v) for v in range(n)]

    def link(self, i: Node, j: Node, forward: Value, backward: Value = None) -> None:
        """Hang i's tree from j, which is in another tree, by an arc with these values for i→j and j→i."""
        self.make_root(i)
        arc = _TwoWayVertex(i, j, forward, backward)
        self._nodes[i].up, arc.up = arc, self._nodes[j]

    def cut(self, j: Node) -> Value:
        """Delete the arc from j to its parent, and return that arc's value."""
        arc = cast(_TwoWayVertex, self._exposed(j).left)
        arc.pay()
        while arc.right:
            arc = cast(_TwoWayVertex, arc.right)
            arc.pay()
        arc.splay()
        for part in arc.children():
            part.up = None
        return arc.values[0]

    def find_root(self, i: Node) -> Node:
        """The root of i's tree."""
        vertex: Vertex = self._exposed(i)
        while vertex.left:
            vertex = vertex.left
            vertex.pay()
        vertex.splay()
        return vertex.name

    def make_root(self, j: Node) -> None:
        """Turn round the path from j to its root."""
        self._exposed(j).flip()

    def add_value(self, i: Node, j: Node, x: Num) -> None:
        """Add x to every arc on the path from i to j. Like the next two, it leaves j the root."""
        self._path(i, j).increase(0, x)

    def find_min_value(self, i: Node, j: Node) -> Value:
        """The least value on the path from i to j."""
        return self._path(i, j).minima[0]

    def find_min(self, i: Node, j: Node) -> Pair:
        """The arc of that path with the least value, which must be finite. Ties go to the one nearest j."""
        vertex = self._path(i, j)
        least = vertex.minima[0]
        while True:
            vertex.pay()
            nearer = cast(_TwoWayVertex | None, vertex.left)
            if nearer and nearer.minima[0] == least:
                vertex = nearer
            elif vertex.values[0] != least:
                vertex = cast(_TwoWayVertex, vertex.right)
            else:
                vertex.splay()
                return vertex.ends[0], vertex.ends[1]

    def _exposed(self, v: Node) -> _TwoWayVertex:
        self._nodes[v].expose()
        return self._nodes[v]

    def _path(self, i: Node, j: Node) -> _TwoWayVertex:
        self.make_root(j)
        return self._exposed(i)

"""The dynamic trees of Sleator and Tarjan, with the seven operations that §5 lists.

Each tree is split into paths, and each path is a splay tree ordered from the root down. Every
operation takes O(log z) amortised time in trees of at most z vertices. None stands for infinity.
"""

from algorithms.core.network import Node
from algorithms.core.numbers import Num


class Vertex:
    """A vertex of a tree, and a node of the splay tree that holds its path."""

    __slots__ = ("hanging", "least", "left", "name", "owed", "right", "size", "up", "value")

    def __init__(self, name: Node) -> None:
        self.name = name
        self.left: Vertex | None = None
        self.right: Vertex | None = None
        self.up: Vertex | None = None  # the parent in the splay tree, or else that of the whole path
        self.value: Num = 0  # of the arc to the parent; never read at a tree's root
        self.least: Num = 0  # the least value in this splay subtree
        self.owed: Num = 0  # still to be added to both splay children
        self.hanging = 0  # the vertices on and below other paths that hang from this vertex
        self.size = 1  # this splay subtree and all that hangs from it

    def add(self, x: Num) -> None:
        self.value += x
        self.least += x
        self.owed += x

    def pay(self) -> None:
        if self.owed:
            for child in (self.left, self.right):
                if child:
                    child.add(self.owed)
            self.owed = 0

    def update(self) -> None:
        self.size, self.least = 1 + self.hanging, self.value
        for child in (self.left, self.right):
            if child:
                self.size += child.size
                self.least = min(self.least, child.least)

    def splay_parent(self) -> "Vertex | None":
        up = self.up
        return up if up and (up.left is self or up.right is self) else None

    def rotate(self, parent: "Vertex") -> None:
        if above := parent.splay_parent():
            if above.left is parent:
                above.left = self
            else:
                above.right = self
        if parent.left is self:
            moved, parent.left, self.right = self.right, self.right, parent
        else:
            moved, parent.right, self.left = self.left, self.left, parent
        if moved:
            moved.up = parent
        self.up, parent.up = parent.up, self
        parent.update()
        self.update()

    def splay(self) -> None:
        line = [self]
        while parent := line[-1].splay_parent():
            line.append(parent)
        for vertex in reversed(line):
            vertex.pay()
        while parent := self.splay_parent():
            above = parent.splay_parent()
            if above and (above.left is parent) == (parent.left is self):
                parent.rotate(above)
                self.rotate(parent)
            else:
                self.rotate(parent)
                if above:
                    self.rotate(above)

    def expose(self) -> None:
        """Make the path from the root to this vertex one splay tree, with this vertex on top."""
        below: Vertex | None = None
        vertex: Vertex | None = self
        while vertex:
            vertex.splay()
            vertex.hanging += (vertex.right.size if vertex.right else 0) - (below.size if below else 0)
            vertex.right = below
            vertex.update()
            below, vertex = vertex, vertex.up
        self.splay()


class DynamicTrees:
    """Rooted trees on the vertices 0 to n − 1, with a value on each arc from a child to its parent."""

    def __init__(self, n: int) -> None:
        self._vertices = [Vertex(v) for v in range(n)]

    def find_root(self, v: Node) -> Node:
        return self._root(v).name

    def find_size(self, v: Node) -> int:
        return self._exposed(v).size

    def find_value(self, v: Node) -> Num | None:
        vertex = self._exposed(v)
        return vertex.value if vertex.left else None

    def find_min(self, v: Node) -> Node:
        """The ancestor of v with the least value; in a tie, the one closest to the root."""
        vertex = self._root(v).right
        if vertex is None:
            return v
        least = vertex.least
        while True:
            vertex.pay()
            if vertex.left and vertex.left.least == least:
                vertex = vertex.left
            elif vertex.right and vertex.value != least:
                vertex = vertex.right
            else:
                vertex.splay()
                return vertex.name

    def change_value(self, v: Node, x: Num) -> None:
        root = self._root(v)
        if root.right:
            root.right.add(x)
            root.update()

    def link(self, v: Node, w: Node, x: Num) -> None:
        """Does nothing if v is not a root, or if w is in v's tree."""
        if self.find_root(v) != v or self.find_root(w) == v:
            return
        child, parent = self._exposed(v), self._exposed(w)
        child.value, child.up = x, parent
        child.update()
        parent.hanging += child.size
        parent.update()

    def cut(self, v: Node) -> Num | None:
        vertex = self._exposed(v)
        if vertex.left is None:
            return None
        vertex.left.up = None
        vertex.left = None
        vertex.update()
        return vertex.value

    def _exposed(self, v: Node) -> Vertex:
        self._vertices[v].expose()
        return self._vertices[v]

    def _root(self, v: Node) -> Vertex:
        """The root, splayed so that its right subtree is the rest of the path to v."""
        vertex = self._exposed(v)
        while vertex.left:
            vertex = vertex.left
        vertex.splay()
        return vertex

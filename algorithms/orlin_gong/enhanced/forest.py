"""The flow-return forest F as a data structure (§12.1-12.2)."""

from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num


class Forest(NamedTuple):
    """Its nodes are those of the contracted network; its arcs join input nodes."""

    arc_into: dict[Node, Pair | None]  # None at a root
    needed: dict[Node, Num]  # NeededFlow, where it is positive
    rep: list[Node]

    def holds(self, v: Node) -> bool:
        return v in self.arc_into

    def is_root(self, v: Node) -> bool:
        return v in self.arc_into and self.arc_into[v] is None

    def roots(self) -> list[Node]:
        return sorted(v for v, arc in self.arc_into.items() if arc is None)

    def children(self, v: Node) -> list[Node]:
        return sorted(w for w, arc in self.arc_into.items() if arc and self.rep[arc[0]] == v)

    def leaves(self) -> list[Node]:
        parents = {self.rep[arc[0]] for arc in self.arc_into.values() if arc}
        return sorted(self.arc_into.keys() - parents)

    def path(self, v: Node, top: Node | None = None) -> tuple[Pair, ...]:
        """The arcs down to v from `top`, or from its root."""
        arcs: list[Pair] = []
        while v != top and (arc := self.arc_into[v]):
            if len(arcs) > len(self.arc_into):
                raise ValueError("the flow-return forest has a cycle")
            arcs.append(arc)
            v = self.rep[arc[0]]
        return tuple(reversed(arcs))

    def root(self, v: Node) -> Node:
        path = self.path(v)
        return self.rep[path[0][0]] if path else v

    def reserve(self, root: Node) -> Num:
        """(12.2)."""
        return sum(amount for v, amount in self.needed.items() if self.root(v) == root)

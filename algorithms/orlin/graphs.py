"""The graph routines that Goldberg-Rao and Orlin's algorithm share."""

from collections.abc import Container, Iterable, Mapping, Sequence

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.search import search

Move = tuple[Node, Node, Num]


class Digraph:
    """Adjacency lists in both directions, in the order that the arcs came."""

    def __init__(self, n: int, pairs: Iterable[Pair] = ()) -> None:
        self.onward: list[list[Node]] = [[] for _ in range(n)]
        self.backward: list[list[Node]] = [[] for _ in range(n)]
        for v, w in pairs:
            self.add(v, w)

    def add(self, v: Node, w: Node) -> None:
        self.onward[v].append(w)
        self.backward[w].append(v)

    def reached(self, *starts: Node) -> dict[Node, Node | None]:
        return search(starts, self.onward.__getitem__)

    def reaching(self, *ends: Node) -> dict[Node, Node | None]:
        return search(ends, self.backward.__getitem__)

    def within(self, nodes: Sequence[Node]) -> tuple[Pair, ...]:
        inside = set(nodes)
        return tuple((v, w) for v in nodes for w in self.onward[v] if w in inside)

    def strong_components(self) -> list[tuple[Node, ...]]:
        """In topological order, each sorted (Kosaraju's two passes)."""
        components: list[tuple[Node, ...]] = []
        placed: set[Node] = set()
        for root in reversed(self._finishing_order()):
            if root not in placed:
                members = search([root], lambda w: (v for v in self.backward[w] if v not in placed))
                placed.update(members)
                components.append(tuple(sorted(members)))
        return components

    def a_cycle(self) -> tuple[Node, ...]:
        """The nodes of some strong component that has a cycle; none if the graph is acyclic."""
        return next((nodes for nodes in self.strong_components() if len(nodes) > 1), ())

    def _finishing_order(self) -> list[Node]:
        order: list[Node] = []
        seen: set[Node] = set()
        everything = iter(range(len(self.onward)))
        stack = [(-1, everything)]
        while stack:
            for w in stack[-1][1]:
                if w not in seen:
                    seen.add(w)
                    stack.append((w, iter(self.onward[w])))
                    break
            else:
                order.append(stack.pop()[0])
        return order[:-1]

    def route_on_trees(self, root: Node, surplus: Mapping[Node, Num], inside: Container[Node]) -> list[Move]:
        """Balance the nodes by way of the root: what is spare flows in to it, and what is lacking out.

        The two trees can share an arc, whose load is then up to double the amount moved.
        """
        moves: list[Move] = []
        for sign, arcs in ((1, self.backward), (-1, self.onward)):
            load = {v: sign * x for v, x in surplus.items() if sign * x > 0 and v != root}
            if not load:
                continue
            tree = _tree(root, arcs, inside)
            for v, parent in reversed(tree.items()):
                if parent is not None and v in load:
                    load[parent] = load.get(parent, 0) + load[v]
                    moves.append((v, parent, load[v]) if sign > 0 else (parent, v, load[v]))
        return moves


def _tree(root: Node, arcs: list[list[Node]], inside: Container[Node]) -> dict[Node, Node | None]:
    return search([root], lambda v: (w for w in arcs[v] if w in inside))


def rooted(members: Iterable[Node], *preferred: Node) -> tuple[Node, ...]:
    """The members with their root first: a preferred node if there is one, else the earliest."""
    return tuple(sorted(members, key=lambda v: (v not in preferred, v)))

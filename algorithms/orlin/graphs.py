"""The graph routines that Goldberg-Rao and Orlin's algorithm share."""

from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import chain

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
        """Add the arc v→w."""
        self.onward[v].append(w)
        self.backward[w].append(v)

    def reached(self, *starts: Node) -> dict[Node, Node | None]:
        """The nodes to which a path leads from one of these."""
        return search(starts, self.onward.__getitem__)

    def reaching(self, *ends: Node) -> dict[Node, Node | None]:
        """The nodes from which a path leads to one of these."""
        return search(ends, self.backward.__getitem__)

    def within(self, nodes: Sequence[Node]) -> tuple[Pair, ...]:
        """The arcs with both ends among these nodes."""
        inside = set(nodes)
        return tuple((v, w) for v in nodes for w in self.onward[v] if w in inside)

    def strong_components(self) -> list[tuple[Node, ...]]:
        """The components in topological order, each sorted. This is Kosaraju's method."""
        components: list[tuple[Node, ...]] = []
        unplaced = set(range(len(self.onward)))
        for root in reversed(self._finishing_order()):
            if root in unplaced:
                components.append(tuple(sorted(spread({root}, self.backward, unplaced))))
        return components

    def a_cycle(self) -> tuple[Node, ...]:
        """The nodes of some strong component that has a cycle, or none if the graph is acyclic."""
        return next((nodes for nodes in self.strong_components() if len(nodes) > 1), ())

    def _finishing_order(self) -> list[Node]:
        order: list[Node] = []
        onward, seen = self.onward, [False] * len(self.onward)
        stack = [(-1, iter(range(len(onward))))]
        for _ in range(2 * len(onward)):  # each node is entered once, and left once
            for w in stack[-1][1]:
                if not seen[w]:
                    seen[w] = True
                    stack.append((w, iter(onward[w])))
                    break
            else:
                order.append(stack.pop()[0])
        return order

    def route_on_trees(self, root: Node, surplus: Mapping[Node, Num], inside: Container[Node]) -> list[Move]:
        """Balance the nodes by way of the root: surpluses flow in to it, and shortages are met from it.

        The two trees can share an arc, which then carries up to twice the amount moved.
        """
        moves: list[Move] = []
        for sign, arcs in ((1, self.backward), (-1, self.onward)):
            load = {v: sign * x for v, x in surplus.items() if sign * x > 0 and v != root}
            for v, parent in reversed(_tree(root, arcs, inside, set(load)).items()):
                if parent is not None and v in load:
                    load[parent] = load.get(parent, 0) + load[v]
                    moves.append((v, parent, load[v]) if sign > 0 else (parent, v, load[v]))
        return moves


def _tree(
    root: Node, arcs: list[list[Node]], inside: Container[Node], wanted: set[Node]
) -> dict[Node, Node | None]:
    """A breadth-first tree, grown only until it holds the wanted nodes."""
    parent: dict[Node, Node | None] = {root: None}
    queue = [root]
    for v in queue:
        if not wanted:
            break
        for w in arcs[v]:
            if w not in parent and w in inside:
                parent[w] = v
                queue.append(w)
                wanted.discard(w)
    return parent


def neighbourhood(nodes: Iterable[Node], arcs: Sequence[Iterable[Node]]) -> set[Node]:
    """The nodes that are one arc away from these."""
    return set(chain.from_iterable(map(arcs.__getitem__, nodes)))


def spread(starts: set[Node], arcs: Sequence[Iterable[Node]], unvisited: set[Node]) -> set[Node]:
    """The starts and all that they reach through `unvisited`, from which the result is removed.

    It works on whole sets, which is several times faster than a search that visits one arc at a time.
    """
    found: set[Node] = set()
    while starts:
        found |= starts
        unvisited -= starts
        starts = neighbourhood(starts, arcs) & unvisited
    return found


def rooted(members: Iterable[Node], *preferred: Node) -> tuple[Node, ...]:
    """The members with their root first: a preferred node if there is one, else the earliest."""
    rest = set(members)
    first = rest.intersection(preferred)
    return (*sorted(first), *sorted(rest - first))

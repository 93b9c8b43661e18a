"""Breadth-first search, which nearly every algorithm and check needs."""

from collections.abc import Callable, Iterable

from algorithms.core.network import Node, Residual


def search(starts: Iterable[Node], onward: Callable[[Node], Iterable[Node]]) -> dict[Node, Node | None]:
    """Each node reached, in order of distance, with the node it was reached from."""
    parent: dict[Node, Node | None] = dict.fromkeys(starts)
    queue = list(parent)
    for v in queue:
        for w in onward(v):
            if w not in parent:
                parent[w] = v
                queue.append(w)
    return parent


def path_to(v: Node, parent: dict[Node, Node | None]) -> tuple[Node, ...]:
    path = [v]
    while (before := parent[path[-1]]) is not None:
        path.append(before)
    return tuple(reversed(path))


def source_side(r: Residual, s: Node) -> tuple[Node, ...]:
    """The nodes that s reaches in the residual network: a minimum cut, once the flow is maximum."""
    return tuple(sorted(search([s], lambda v: (w for w, room in r[v].items() if room > 0))))

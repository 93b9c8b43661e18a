"""The dynamic trees as the events leave them: plain parent pointers, which checks and panels walk."""

from typing import Literal, NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    TREE,
    TREE_USE,
    compact_flow,
    untransferred,
)

Use = Literal["transfer", "replay", "cycles"]  # Appendix B.1, B.2 and B.3


class TreeArc(NamedTuple):
    """The arc between a node and its parent."""

    parent: Node
    pair: Pair  # the residual arc or pseudo-arc that was linked; it may point either way
    flow: Num = 0  # what the replay has added to it


def to_root(state: State, v: Node) -> list[Node]:
    """v and its ancestors. It stops after n nodes, in case a wrong run has linked a cycle."""
    tree, path = TREE.of(state), [v]
    while path[-1] in tree and len(path) <= state.n:
        path.append(tree[path[-1]].parent)
    return path


def arcs_to_root(state: State, v: Node) -> tuple[Pair, ...]:
    """The linked arcs on the way from v to its root."""
    return tuple(TREE.of(state)[child].pair for child in to_root(state, v)[:-1])


def tree_path(state: State, i: Node, j: Node) -> list[Node]:
    """The nodes from i to j, which are in one tree."""
    up, down = to_root(state, i), to_root(state, j)
    while len(up) > 1 and len(down) > 1 and up[-2] == down[-2]:
        del up[-1], down[-1]
    return up + down[-2::-1]


def make_root(state: State, v: Node) -> None:
    """Turn round the path from v to its root."""
    tree = TREE.of(state)
    arcs = [(child, tree[child]) for child in to_root(state, v)[:-1]]
    state.drop(tree, v)
    for child, arc in arcs:
        state.put(tree, arc.parent, arc._replace(parent=child))


def child_of(state: State, pair: Pair) -> Node | None:
    """The lower end of this linked arc, or None if it is not in a tree."""
    tree = TREE.of(state)
    return next((v for v in (state.rep[x] for x in pair) if v in tree and tree[v].pair == pair), None)


def tree_value(state: State, arc: TreeArc) -> Num:
    """The capacity q that the arc has left to give during the transfer, and its flow afterwards."""
    use = TREE_USE.of(state)
    if use == "transfer":
        return untransferred(state, *arc.pair)
    return arc.flow if use == "replay" else compact_flow(state, ABUNDANT_PSEUDO, *arc.pair)

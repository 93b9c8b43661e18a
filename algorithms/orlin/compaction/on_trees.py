"""Appendix B: the three procedures on dynamic trees. None of them ever lists a path."""

from collections.abc import Iterator, Sequence

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, tidy
from algorithms.orlin.compaction.abundance import Contraction
from algorithms.orlin.compaction.dynamic_trees import TwoWayTrees
from algorithms.orlin.compaction.events.trees import (
    CutPseudoArc,
    CutTreeArc,
    LinkPseudoArc,
    LinkTreeArc,
    ReplayAddValue,
    ReplayCut,
    ReplayLink,
    ShiftOnTree,
    TransferOnTree,
)


def _cut_empty_arcs(trees: TwoWayTrees, i: Node, j: Node) -> Iterator[Pair]:
    """Cut every arc of value 0 on the path from i to j, starting at j's end."""
    while trees.find_min_value(i, j) == 0:
        j, parent = trees.find_min(i, j)
        trees.cut(j)
        yield j, parent


def transfer_capacity_on_trees(
    q: dict[Pair, Num], merged: Contraction, critical: set[Node]
) -> Iterator[Event]:
    """B.1. The search links each arc of H once, and later paths share what is still linked.

    The events are also the operation list.
    """
    rep = merged.rep
    trees = TwoWayTrees(len(rep))
    H: list[list[Pair]] = [[] for _ in rep]
    for i, j in reversed(q):
        H[rep[i]].append((i, j))
    # In this order, every arc into a node has been used up before a path starts there.
    for start, *_ in reversed(merged.groups):
        while H[start]:
            while H[end := trees.find_root(start)] and (end == start or end not in critical):
                i, j = H[end][-1]
                trees.link(end, rep[j], q[i, j])
                yield LinkTreeArc(i, j, q[i, j], at="link")
            amount = tidy(trees.find_min_value(start, end) or 0)
            trees.add_value(start, end, -amount)
            yield TransferOnTree(start, end, amount, not {start, end} <= critical, at="add-value")
            for v, _parent in _cut_empty_arcs(trees, start, end):
                yield CutTreeArc(*H[v].pop(), at="cut-empty")


def replay_operations(operations: Sequence[Event], w: dict[Pair, Num], rep: list[Node]) -> Iterator[Event]:
    """B.2. The same links and cuts rebuild each path in turn, but now an arc's value is its flow.

    What is mapped back is taken out of `w`.
    """
    trees = TwoWayTrees(len(rep))
    for operation in operations:
        if isinstance(operation, LinkTreeArc):
            trees.link(rep[operation.source], rep[operation.target], 0)
            yield ReplayLink(operation.source, operation.target, at="replay-link")
        elif isinstance(operation, CutTreeArc):
            flow = tidy(trees.cut(rep[operation.source]) or 0)
            yield ReplayCut(operation.source, operation.target, flow, at="replay-cut")
        elif isinstance(operation, TransferOnTree):
            ends = operation.start, trees.find_root(operation.start)
            if amount := tidy(min(operation.amount, w.get(ends, 0))):
                trees.add_value(*ends, amount)
                w[ends] -= amount
            yield ReplayAddValue(*ends, amount, at="replay-add")


def flows_around_cycles_on_trees(flow: dict[Pair, Num], n: int) -> Iterator[Event]:
    """B.3. Change `flow`, on abundant pseudo-arcs, until the arcs that it uses form a forest.

    A pseudo-arc has the value ∞ forwards, and its flow backwards.
    """
    trees = TwoWayTrees(n)
    for (i, j), y in list(flow.items()):
        if trees.find_root(i) == trees.find_root(j):
            least = trees.find_min_value(i, j)
            amount = tidy(y if least is None else min(y, least))
            trees.add_value(i, j, -amount)
            trees.add_value(j, i, amount)
            yield ShiftOnTree(i, j, amount, at="cycle-shift")
            for head, tail in _cut_empty_arcs(trees, i, j):
                del flow[tail, head]
                yield CutPseudoArc(tail, head, at="cycle-cut")
            y -= amount
        if y:
            trees.link(i, j, None, y)
            yield LinkPseudoArc(i, j, at="cycle-link")
        else:
            del flow[i, j]
    for i, j in flow:
        flow[i, j] = tidy(trees.find_min_value(j, i) or 0)

"""The nodes and arcs of a component, packed more tightly than a recording could do without the graph."""

import pickle
import zlib
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from operator import sub
from typing import Any, cast

from algorithms.core.network import Node, Pair
from algorithms.core.packing import LONG, Packed
from algorithms.orlin.graphs import Digraph


class _Nodes(Packed):
    """Nodes that are nearly in order, stored as their differences."""

    __slots__ = ()

    def __init__(self, nodes: Sequence[Node]) -> None:
        super().__init__(pickle.dumps(list(map(sub, nodes, (0, *nodes)))))

    def unpack(self) -> Any:
        return tuple(accumulate(pickle.loads(zlib.decompress(self.data))))


# A component often stays the same from one step to the next, and then shares its bytes.
_shared_nodes = lru_cache(maxsize=4)(_Nodes)


class _Arcs(Packed):
    """Arcs, stored as one flag for each arc of the network that leaves these nodes."""

    __slots__ = ("heads", "nodes")

    def __init__(self, nodes: Sequence[Node], graph: Digraph, heads: Sequence[Sequence[Node]]) -> None:
        self.nodes, self.heads = _shared_nodes(tuple(nodes)), heads
        super().__init__(bytes([w in graph.onward[v] for v in nodes for w in heads[v]]))

    def unpack(self) -> Any:
        nodes, flags = self.nodes.unpack(), iter(zlib.decompress(self.data))
        inside = set(nodes)
        return tuple([(v, w) for v in nodes for w in self.heads[v] if next(flags) and w in inside])


def pack_nodes(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
    """These nodes, for a field that is unpacked on reading."""
    return nodes if len(nodes) < LONG else cast(Any, _shared_nodes(nodes))


def pack_arcs(nodes: Sequence[Node], graph: Digraph, heads: Sequence[Sequence[Node]]) -> tuple[Pair, ...]:
    """The graph's arcs among these nodes. `heads` lists the arcs of the whole network, and never changes."""
    return tuple(graph.within(nodes)) if len(nodes) < LONG else cast(Any, _Arcs(nodes, graph, heads))

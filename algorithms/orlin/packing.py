"""Compressed storage for the long tuples in events.

Every step of Goldberg-Rao lists all labels, and the nodes and arcs of each component. A recorded run keeps
every event. So a long tuple is stored compressed, and whoever reads the field gets the plain tuple.
"""

import pickle
import zlib
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from operator import sub
from typing import Any, TypeVar, cast

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.orlin.graphs import Digraph

T = TypeVar("T")
LONG = 24  # a shorter tuple of numbers is smaller as it is


class _Packed:
    """Any tuple. The bytes never leave this process."""

    __slots__ = ("data",)

    def __init__(self, items: Sequence[object]) -> None:
        self.data = zlib.compress(pickle.dumps(tuple(items)), 3)

    def unpack(self) -> Any:
        return pickle.loads(zlib.decompress(self.data))


class _Nodes(_Packed):
    """Nodes that are nearly in order, stored as their differences."""

    __slots__ = ()

    def __init__(self, nodes: Sequence[Node]) -> None:
        super().__init__(list(map(sub, nodes, (0, *nodes))))

    def unpack(self) -> Any:
        return tuple(accumulate(super().unpack()))


class _Arcs(_Packed):
    """Arcs, stored as one flag for each arc of the network that leaves these nodes."""

    __slots__ = ("heads", "nodes")

    def __init__(self, nodes: Sequence[Node], graph: Digraph, heads: Sequence[Sequence[Node]]) -> None:
        self.nodes, self.heads = _packed(_Nodes, tuple(nodes)), heads
        self.data = zlib.compress(bytes([w in graph.onward[v] for v in nodes for w in heads[v]]), 3)

    def unpack(self) -> Any:
        nodes, flags = self.nodes.unpack(), iter(zlib.decompress(self.data))
        inside = set(nodes)
        return tuple([(v, w) for v in nodes for w in self.heads[v] if next(flags) and w in inside])


@lru_cache(maxsize=4)
def _packed(kind: type[_Packed], numbers: tuple[int | None, ...]) -> _Packed:
    """Labels and components often stay the same from one step to the next, and then share their bytes."""
    return kind(numbers)


@lru_cache(maxsize=2)
def _unpacked(packed: _Packed) -> Any:
    return packed.unpack()


def pack_labels(labels: Sequence[int | None]) -> tuple[int | None, ...]:
    """These labels, for a field that is unpacked on reading."""
    return tuple(labels) if len(labels) < LONG else cast(Any, _packed(_Packed, tuple(labels)))


def pack_nodes(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
    """These nodes, for a field that is unpacked on reading."""
    return nodes if len(nodes) < LONG else cast(Any, _packed(_Nodes, nodes))


def pack_rows(rows: Sequence[T]) -> tuple[T, ...]:
    """These pairs or moves, for a field that is unpacked on reading."""
    return tuple(rows) if len(rows) < LONG // 4 else cast(Any, _Packed(rows))


def pack_arcs(nodes: Sequence[Node], graph: Digraph, heads: Sequence[Sequence[Node]]) -> tuple[Pair, ...]:
    """The graph's arcs among these nodes. `heads` lists the arcs of the whole network, and never changes."""
    return pack_rows(graph.within(nodes)) if len(nodes) < LONG else cast(Any, _Arcs(nodes, graph, heads))


def unpack_on_reading(cls: type[Event], *names: str) -> None:
    """Let these fields of an event class hold packed values."""
    for name in names:
        slot = getattr(cls, name)

        def read(event: Event, slot: Any = slot) -> Any:
            value = slot.__get__(event)
            return _unpacked(value) if isinstance(value, _Packed) else value

        setattr(cls, name, property(read, slot.__set__))

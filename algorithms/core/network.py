"""The input: an immutable network whose nodes are numbered in input order."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.numbers import Num, divide, parse, tidy

# The annotation tells the trace format to write the node's name.
Node = Annotated[int, "node"]
Pair = tuple[Node, Node]
Residual = list[dict[int, Num]]


class Arc(NamedTuple):
    tail: Node
    head: Node
    capacity: Num | None  # None is unlimited
    gain: Num = 1


@dataclass(frozen=True)
class Network:
    """Parallel arcs and loops are kept as given. Only a generalized network may lack a source."""

    nodes: tuple[str, ...]
    arcs: tuple[Arc, ...]
    source: Node | None
    sink: Node
    demands: tuple[Num, ...] = ()  # one per node, or none at all; negative is supply

    def __post_init__(self) -> None:
        if self.source == self.sink:
            raise InputError(f"the source and the sink are the same node, {self.nodes[self.sink]}")
        for arc in self.arcs:
            if (arc.capacity is not None and arc.capacity < 0) or arc.gain <= 0:
                cause = "a gain that is not positive" if arc.gain <= 0 else "a negative capacity"
                raise InputError(f"arc {self.nodes[arc.tail]}→{self.nodes[arc.head]} has {cause}")

    @classmethod
    def of(
        cls,
        arcs: Iterable[tuple[Any, ...]],
        source: object = "s",
        sink: object = "t",
        *,
        nodes: Iterable[object] = (),
        demands: Mapping[Any, Any] | None = None,
    ) -> "Network":
        """From (tail, head, capacity) or (tail, head, capacity, gain) tuples that name their nodes."""
        index: dict[str, int] = {}

        def number(name: object) -> int:
            return index.setdefault(str(name), len(index))

        for name in nodes:
            number(name)
        built = tuple(Arc(number(v), number(w), _capacity(u), *map(_number, gain)) for v, w, u, *gain in arcs)
        wanted = {number(name): _number(b) for name, b in (demands or {}).items()}
        s, t = None if source is None else number(source), number(sink)
        listed = tuple(wanted.get(v, 0) for v in range(len(index))) if any(wanted.values()) else ()
        return cls(tuple(index), built, s, t, listed)

    @classmethod
    def from_networkx(cls, graph: Any, source: object, sink: object) -> "Network":
        """As in networkx, an edge without `capacity` is unlimited. `gain` and `demand` are read too."""
        for terminal in (source, sink):
            if terminal is not None and terminal not in graph:
                raise InputError(f"the graph has no node {terminal!r}")
        if len({str(v) for v in graph}) < len(graph):
            raise InputError("two nodes of the graph have the same name when written as text")
        arcs = [(v, w, data.get("capacity"), data.get("gain", 1)) for v, w, data in graph.edges(data=True)]
        if not graph.is_directed():
            arcs = [arc for v, w, u, gain in arcs for arc in ((v, w, u, gain), (w, v, u, gain))]
        return cls.of(arcs, source, sink, nodes=graph, demands=dict(graph.nodes(data="demand", default=0)))

    @property
    def n(self) -> int:
        return len(self.nodes)

    @property
    def terminals(self) -> Pair:
        """(s, t) of a network that has a source."""
        if self.source is None:
            raise InputError("this network has no source")
        return self.source, self.sink

    @cached_property
    def index(self) -> dict[str, Node]:
        return {name: v for v, name in enumerate(self.nodes)}

    @cached_property
    def generalized(self) -> bool:
        return self.source is None or any(self.demands) or any(arc.gain != 1 for arc in self.arcs)

    @cached_property
    def capacities(self) -> tuple[Num, ...]:
        """Finite capacities: an unlimited arc gets 1 + the sum of the others, which no minimum cut pays."""
        ample = 1 + sum(arc.capacity or 0 for arc in self.arcs)
        return tuple(ample if arc.capacity is None else arc.capacity for arc in self.arcs)

    @cached_property
    def unit(self) -> Num:
        """What the papers call 1: every capacity is a whole multiple of it."""
        return divide(1, math.lcm(*{u.denominator for u in self.capacities}))

    def residual(self) -> Residual:
        """A fresh r[v][w] for the zero flow, as the papers have it.

        Parallel arcs are summed, every arc has its reverse, loops are left out, and each node lists
        its neighbours in input order.
        """
        r: Residual = [{} for _ in self.nodes]
        for (v, w, _, _), u in zip(self.arcs, self.capacities, strict=True):
            if v != w:
                r[v][w] = r[v].get(w, 0) + u
                r[w].setdefault(v, 0)
        return r


def _number(value: Any) -> Num:
    # Through its text, so that the float 0.1 is 1/10.
    return tidy(value) if isinstance(value, int | Fraction) else parse(str(value))


def _capacity(value: Any) -> Num | None:
    return None if value is None or value in (math.inf, "inf") else _number(value)

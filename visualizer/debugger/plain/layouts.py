"""Finding which cells hold the flow and the labels, from snapshots of a run on a test network.

The test network's capacities are distinct multiples of 10, and larger than any label or node number. So a
cell that holds one of them belongs to that arc.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, permutations
from numbers import Integral
from typing import Any, NamedTuple

from visualizer.debugger.plain.cells import Keys, Pattern, Snapshot, fields
from visualizer.debugger.plain.plan import Graph, Layout, Pair

_KEY = re.compile(r"\[k\d\]")
_MOST = (
    0.75  # the share of the capacities that a residual network holds at first, even with the source's full
)


class _Name(NamedTuple):
    """A way in which a cell may name a node: by one of its keys, or by a cell that goes with it."""

    text: str  # an expression in the keys; for another cell, its path
    other: Pattern | None
    node: Callable[[Keys, Snapshot], Any]


def _names(pattern: Pattern, snapshot: Snapshot) -> Iterator[_Name]:
    keys = next(iter(snapshot.cells[pattern]))
    for i, key in enumerate(keys):
        if isinstance(key, Integral):
            yield _Name(f"k{i}", None, lambda keys, _, i=i: keys[i])  # type: ignore[misc]
        for j in range(len(key)) if isinstance(key, tuple) else ():
            yield _Name(f"k{i}[{j}]", None, lambda keys, _, i=i, j=j: keys[i][j])  # type: ignore[misc]
        for field in fields(key):
            yield _Name(f"k{i}.{field}", None, lambda keys, _, i=i, f=field: getattr(keys[i], f))  # type: ignore[misc]

    def beside(other: Pattern, depth: int, flip: bool = False) -> _Name:
        def node(keys: Keys, snapshot: Snapshot) -> Any:
            return snapshot.cells[other].get((keys[0] ^ 1,) if flip else keys[:depth], 0)

        return _Name(other.path.replace("[k0]", "[k0 ^ 1]") if flip else other.path, other, node)

    # A field of the same record is likelier than an entry of another list, and a short path than a long one.
    stem = pattern.path[: pattern.path.rindex("[k")]
    for other in sorted(
        snapshot.cells, key=lambda p: (p.root != pattern.root, not p.path.startswith(stem), len(p.path))
    ):
        depth = len(_KEY.findall(other.path))
        if other != pattern and (depth == len(keys) or (depth < len(keys) and other.root == pattern.root)):
            yield beside(other, depth)
            if depth == len(keys) == 1:  # in a flat list, arc i ^ 1 is the reverse of arc i
                yield beside(other, 1, flip=True)


def _by_arc(pattern: Pattern, ends: Sequence[_Name], first: int, snapshot: Snapshot) -> dict[Pair, Any]:
    total: dict[Pair, Any] = {}
    try:
        for keys, x in snapshot.cells[pattern].items():
            pair = ends[0].node(keys, snapshot) - first, ends[1].node(keys, snapshot) - first
            total[pair] = total.get(pair, 0) + x
    except (LookupError, TypeError, AttributeError):
        return {}
    return total


def _addresses(pattern: Pattern, snapshot: Snapshot, graph: Graph) -> Iterator[tuple[Sequence[_Name], int]]:
    """The ways to read a tail and a head from each cell that put nearly all cells on real arcs."""
    usable: dict[tuple[Any, ...], _Name] = {}
    for name in _names(pattern, snapshot):
        try:
            nodes = tuple(name.node(keys, snapshot) for keys in snapshot.cells[pattern])
        except (LookupError, TypeError, AttributeError):
            continue
        if all(isinstance(v, Integral) and 0 <= int(v) <= graph.n for v in nodes) and len(set(nodes)) > 1:
            usable.setdefault(nodes, name)
    adjacent = {pair for v, w, _ in graph.arcs for pair in ((v, w), (w, v))}
    for (tails, tail), (heads, head) in permutations(usable.items(), 2):
        for first in (0, 1):
            strays = sum((v - first, w - first) not in adjacent for v, w in zip(tails, heads, strict=True))
            if strays <= len(tails) // 8:
                yield (tail, head), first


def _layout(kind: str, pattern: Pattern, ends: Sequence[_Name], first: int, whole: Pattern | None) -> Layout:
    """With `whole`, the value is that cell less the pattern's: a capacity less a flow."""
    roots = list(dict.fromkeys([pattern.root, *(end.other.root for end in ends if end.other)]))
    nodes = tuple(f"R{roots.index(end.other.root)}{end.text}" if end.other else end.text for end in ends)
    containers = tuple(f"R0{pattern.path[: key.start()]}" for key in _KEY.finditer(pattern.path))
    value = shown = f"R0{whole.path} - R0{pattern.path}" if whole else f"R0{pattern.path}"
    for i in range(3):
        letter = "vw"[nodes.index(f"k{i}")] if f"k{i}" in nodes else "ijk"[i] if "[i]" in shown else "i"
        shown = shown.replace(f"[k{i}]", "[v, w]" if nodes == (f"k{i}[0]", f"k{i}[1]") else f"[{letter}]")
    shown = shown.replace("R0", pattern.root[1]).replace("._adj[", "[").replace("._node[", ".nodes[")
    return Layout(kind, tuple(roots), containers, value, nodes, first, shown)


def _history(pattern: Pattern, snapshots: list[Snapshot]) -> list[Snapshot]:
    return [snapshot for snapshot in snapshots if pattern in snapshot.cells]


def _steadiness(pattern: Pattern, history: list[Snapshot]) -> tuple[int, ...]:
    """Lower is better: a container that is never replaced, that lives long, and that has a short name."""
    outermost = Pattern(pattern.root, pattern.path[: pattern.path.index("[k0]")])
    replaced = len({id(snapshot.containers.get(outermost)) for snapshot in history}) > 1
    return replaced, -len(history), len(pattern.path)


def flow_layouts(snapshots: list[Snapshot], graph: Graph, value: Any, is_right: bool) -> list[Layout]:
    """The layouts that behave like a flow or a residual network, the likeliest first.

    `value` is what the run should have sent, and `is_right` whether the code solved every test network.
    """
    capacity = graph.capacities()
    sizes = set(capacity.values())
    ranked: list[tuple[tuple[int, ...], Layout]] = []
    for pattern in dict.fromkeys(p for snapshot in snapshots for p in snapshot.cells):
        history = _history(pattern, snapshots)
        last = history[-1]
        held = max(len(sizes.intersection(snapshot.cells[pattern].values())) for snapshot in history)
        if not held:
            continue
        fullest = max(reversed(history), key=lambda snapshot: len(snapshot.cells[pattern]))
        for ends, first in _addresses(pattern, fullest, graph):
            readings = [_by_arc(pattern, ends, first, snapshot) for snapshot in history]
            for kind in _kinds(readings, capacity, is_right):
                if kind in ("flow", "skew") and held >= _MOST * len(sizes):
                    continue  # no flow fills that many arcs, so these are capacities under a wrong address
                sent = {arc: readings[-1].get(arc, 0) for arc in capacity}
                if kind in ("residual", "spare"):
                    sent = {arc: capacity[arc] - x for arc, x in sent.items()}
                arrived = sum(x for (_, w), x in sent.items() if w == graph.n - 1)
                rank = arrived != value, *_steadiness(pattern, history)
                # Capacity less flow is what the program itself goes by, so it comes first.
                stem = pattern.path[: pattern.path.rindex("[k") + 4]
                for whole in last.cells if kind in ("flow", "skew") and stem != pattern.path else ():
                    if whole.root == pattern.root and whole.path.startswith(stem) and whole != pattern:
                        given = _by_arc(whole, ends, first, last)
                        if all(given.get(arc) == u for arc, u in capacity.items()):
                            ranked.append((rank, _layout("residual", pattern, ends, first, whole)))
                ranked.append((rank, _layout(kind, pattern, ends, first, None)))
    return list(dict.fromkeys(layout for _, layout in sorted(ranked, key=lambda entry: entry[0])))


def _kinds(readings: list[dict[Pair, Any]], capacity: dict[Pair, int], is_right: bool) -> list[str]:
    def full(reading: dict[Pair, Any], backwards: bool = False) -> int:
        return sum(reading.get(arc[::-1] if backwards else arc) == u for arc, u in capacity.items())

    most = _MOST * len(capacity)
    on_reverse = [x for reading in readings for arc, x in reading.items() if arc not in capacity]
    start = max(range(len(readings)), key=lambda i: full(readings[i]))
    if full(readings[start]) >= most:
        later = readings[start:]
        if all(reading == later[0] for reading in later):
            return []  # the capacities themselves
        rises = any(b.get(arc, 0) > a.get(arc, 0) for a, b in pairwise(later) for arc in capacity)
        # Right code without reverse cells must work them out from the capacities.
        return ["spare"] if not on_reverse and (is_right or rises) else ["residual"]
    if any(full(reading, backwards=True) >= most for reading in readings) or not full(readings[start]):
        return []
    if all(reading == readings[0] for reading in readings):
        return []
    if any(x < 0 for x in on_reverse):
        return ["skew"]
    return ["flow", "skew"] if on_reverse else ["flow"]


def label_layouts(snapshots: list[Snapshot], graph: Graph, first: int) -> list[Layout]:
    """The layouts with one small, changing number for each node. Only a run can tell which are labels."""
    ranked = []
    for pattern in dict.fromkeys(p for snapshot in snapshots for p in snapshot.cells):
        history = _history(pattern, snapshots)
        tables = [snapshot.cells[pattern] for snapshot in history]
        small = any(0 < x <= graph.n for table in tables for x in table.values())
        if len(_KEY.findall(pattern.path)) == 1 and small and any(table != tables[0] for table in tables):
            layout = _layout("labels", pattern, [_Name("k0", None, lambda keys, _: keys[0])], first, None)
            ranked.append((_steadiness(pattern, history), layout))
    return [layout for _, layout in sorted(ranked, key=lambda entry: entry[0])]

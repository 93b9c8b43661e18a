"""From spots of any scale to boxes in a pane. Columns move apart where a label has to fit between them."""

from collections.abc import Iterator, Mapping
from itertools import accumulate, combinations, pairwise

from algorithms.core.network import Node
from visualizer.drawing.router import NodeBox
from visualizer.drawing.sizes import Sizes
from visualizer.scene.placement import Graph, fan

Spots = Mapping[Node, tuple[float, float]]
Distances = dict[tuple[int, int], int]  # the least from one column to a later one
_APART_X, _APART_Y = 3, 2  # free cells between two boxes
_LONGEST_X, _LONGEST_Y = 26, 18  # of a gap, beyond its label: a longer arc is only harder to follow


def scalings(given: Spots) -> Iterator[tuple[float, Spots]]:
    """Positions as given, evenly spaced, and in a zigzag for long labels; each after how far it strays."""
    yield 0, given
    xs, ys = ({x: k for k, x in enumerate(sorted({xy[axis] for xy in given.values()}))} for axis in (0, 1))
    even = {v: (xs[x], ys[y]) for v, (x, y) in given.items()}
    if even != given:
        yield 1, even
    yield 3, {v: (x, 5 * y + 2 * (x % 2)) for v, (x, y) in even.items()}


def boxes(graph: Graph, spots: Spots, sizes: Sizes, width: int, height: int) -> dict[Node, NodeBox] | None:
    """The spots spread over the pane and centred in it, or None if two boxes would touch."""
    columns, rows = (_lines(spots, axis) for axis in (0, 1))
    # Room around the outside lets arcs go round, but the gaps inside come first.
    dense = len(graph.arcs) > 1.6 * len(spots)
    spare_x = width - columns * sizes.width - (columns - 1) * (sizes.label + 4)
    spare_y = height - rows * sizes.height - (rows - 1) * (5 if dense else 4)
    margin_x = max(0, min(3, (spare_x + 4) // 6))
    margin_y = max(0, min(3 if dense else 2, (spare_y + 2) // 3))
    across = min(width - sizes.width - 2 * margin_x, (columns - 1) * (sizes.width + sizes.label + _LONGEST_X))
    down = min(height - sizes.height - 2 * margin_y, (rows - 1) * (sizes.height + _LONGEST_Y))
    down = min(down, (len({y for _, y in spots.values()}) - 1) * (sizes.height + _LONGEST_Y // 2 + 1))
    if across < 0 or down < 0:
        return None
    ys = _spread(_shares(spots, 1), down, height - sizes.height)
    shares = _shares(spots, 0)
    column = {x: k for k, x in enumerate(shares)}
    sites = {v: (column[x], ys[y]) for v, (x, y) in spots.items()}
    room, stacked = width - sizes.width, fan(graph)
    for span, slack in ((across, 5), (across, 3), (room, 3), (room, 2), (across, None), (room, None)):
        if fitted := _fit(shares, _needs(graph, sites, sizes, slack), span):
            xs = (_spread if fitted is shares and slack != 2 else _centre)(fitted, span, room)
            found = {v: NodeBox(xs[x], ys[y], sizes.width, sizes.height) for v, (x, y) in spots.items()}
            # No line has to pass between two nodes of a fan.
            pairs = ((found[v], found[w], v in stacked and w in stacked) for v, w in combinations(found, 2))
            if not any(_touch(a, b, 1 if close else _APART_Y) for a, b, close in pairs):
                return found
    return None


def _touch(a: NodeBox, b: NodeBox, rows: int) -> bool:
    return abs(a.x - b.x) < a.width + _APART_X and abs(a.y - b.y) < a.height + rows


def _needs(graph: Graph, sites: dict[Node, tuple[int, int]], sizes: Sizes, slack: int | None) -> Distances:
    """What keeps boxes apart and leaves each arc room to turn, or for its label and `slack` cells more."""
    joined = {frozenset(pair) for pair in graph.arcs.values()}
    needs: Distances = {}
    for (v, (a, y)), (w, (b, z)) in combinations(sorted(sites.items(), key=lambda item: item[1]), 2):
        need = sizes.width + _APART_X if abs(y - z) < sizes.height + _APART_Y else 2
        if frozenset((v, w)) in joined:
            need = max(need, sizes.width // 2 + 3)
            if slack and abs(y - z) < sizes.height:
                need = sizes.width + sizes.label + slack
        if a < b:
            needs[a, b] = max(need, needs.get((a, b), 0))
    return needs


def _fit(shares: dict[float, float], needs: Distances, span: int) -> dict[float, float] | None:
    """The shares themselves if they meet the needs, else the nearest that do."""
    at = list(shares.values())
    if all((at[b] - at[a]) * span >= need for (a, b), need in needs.items()):
        return shares
    # Midway between all columns pushed left and all pushed right, so that a symmetric network stays so.
    left, right = [0] * len(at), [0] * len(at)
    for (a, b), need in sorted(needs.items()):
        left[b] = max(left[b], left[a] + need)
    for (a, b), need in sorted(needs.items(), reverse=True):
        right[a] = max(right[a], right[b] + need)
    if left[-1] > span:
        return None
    gaps = [b - a for a, b in pairwise((x - y) // 2 for x, y in zip(left, right, strict=True))]
    wanted = [(b - a) * span for a, b in pairwise(at)]
    for _ in range(span - sum(gaps)):
        gaps[max(range(len(gaps)), key=lambda k: wanted[k] - gaps[k])] += 1
    return {x: cell / span for x, cell in zip(shares, accumulate(gaps, initial=0), strict=True)}


def _lines(spots: Spots, axis: int) -> int:
    """How many columns or rows of boxes the spots amount to. Staggered rows count as half."""
    values = sorted({xy[axis] for xy in spots.values()})
    if len(values) == 1:
        return 1
    stacked = [
        abs(a[axis] - b[axis])
        for a, b in combinations(spots.values(), 2)
        if a[1 - axis] == b[1 - axis] and a != b
    ]
    pitch = min(stacked) if stacked and axis else min(b - a for a, b in pairwise(values))
    return max(2, round(min(len(values), 1 + (values[-1] / 2 - values[0] / 2) / pitch * 2)))


def _shares(spots: Spots, axis: int) -> dict[float, float]:
    """Each coordinate, in order, on a scale from 0 to 1."""
    values = sorted({xy[axis] for xy in spots.values()})
    low, high = values[0] / 2, values[-1] / 2  # halved, so that their difference cannot overflow
    return {x: (x / 2 - low) / (high - low) if low < high else 0.5 for x in values}


def _spread(shares: dict[float, float], span: int, room: int) -> dict[float, int]:
    """Equal gaps look deliberate, so give up a cell or two for them."""
    for size in (span, span - 1, span - 2):
        if size > span * 0.88 and all(abs(x * size - round(x * size)) < 0.01 for x in shares.values()):
            return _centre(shares, size, room)
    return _centre(shares, span, room)


def _centre(shares: dict[float, float], span: int, room: int) -> dict[float, int]:
    return {x: (room - span) // 2 + round(share * span) for x, share in shares.items()}

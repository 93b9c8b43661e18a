"""Ways to fit a graph in a pane, ranked before any is routed."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from algorithms.core.network import Node
from visualizer.drawing.placement import Graph, layers
from visualizer.drawing.router import Box
from visualizer.drawing.sizes import Sizes

Spots = Mapping[Node, tuple[float, float]]


class Plan(NamedTuple):
    doubt: float  # a guess at how bad it will look
    sizes: Sizes
    columns: int
    rows: int


def grid_plans(graph: Graph, options: Sequence[Sizes], width: int, height: int) -> list[Plan]:
    """Every grid that holds the nodes, the most promising first."""
    n = len(graph.nodes)
    counts = Counter(layers(graph).values())
    ends = (graph.first is not None) + (graph.last is not None)
    density = len(graph.arcs) / n
    deep, broad = len(counts), max(counts.values())
    plans = []
    for sizes in options:
        for columns in range(1, min(n, (width + 3) // (sizes.width + 3)) + 1):
            least = math.ceil(n / columns)
            for rows in range(max(1, least - 1), min(least + 3, (height + 2) // (sizes.height + 2) + 1)):
                if columns * rows < n:
                    continue
                across = (width - columns * sizes.width) / (columns - 1) if columns > 1 else width
                down = (height - rows * sizes.height) / (rows - 1) if rows > 1 else height
                doubt = sizes.loss + 1.2 * abs(columns - deep) + 1.2 * abs(rows - broad)
                doubt += 8 * (across < sizes.label + 2) + 0.7 * max(0, min(8, sizes.label + 6 - across))
                doubt += 2.5 * max(0, 1.5 + 1.6 * density - down)
                doubt += 3 * (n - ends > (columns - ends) * rows) + 6 * (columns < min(n, 3))
                doubt += 5 * (rows == 1 and len(graph.arcs) >= n)
                # Arcs grow longer as they grow more numerous.
                free = width * height - n * (sizes.width + 2) * (sizes.height + 2)
                doubt += 3 * max(0, 8 - free / (1 + len(graph.arcs) ** 1.5))
                plans.append(Plan(doubt, sizes, columns, rows))
    return sorted(plans)


def scalings(given: Spots) -> Iterator[Spots]:
    """Given positions to scale, then evenly spaced in the same order."""
    yield given
    xs, ys = ({x: k for k, x in enumerate(sorted({xy[axis] for xy in given.values()}))} for axis in (0, 1))
    yield {v: (xs[x], ys[y]) for v, (x, y) in given.items()}


def boxes(spots: Spots, sizes: Sizes, width: int, height: int, density: float) -> dict[Node, Box] | None:
    """The spots spread over the pane and centred in it, or None if two boxes would touch."""
    columns, rows = (_lines(spots, axis) for axis in (0, 1))
    # Room around the outside lets arcs go round, but the gaps inside come first.
    spare_x = width - columns * sizes.width - (columns - 1) * (sizes.label + 6)
    spare_y = height - rows * sizes.height - (rows - 1) * 5
    margin_x = max(0, min(3, spare_x // 4))
    margin_y = max(0, min(3 if density > 1.6 else 2, (spare_y + 2) // 3))
    across = min(width - sizes.width - 2 * margin_x, (columns - 1) * (sizes.width + sizes.label + 22))
    down = min(height - sizes.height - 2 * margin_y, (rows - 1) * (sizes.height + 12))
    if across < 0 or down < 0:
        return None
    xs = _spread([x for x, _ in spots.values()], across, width - sizes.width)
    ys = _spread([y for _, y in spots.values()], down, height - sizes.height)
    found = {v: Box(xs[x], ys[y], sizes.width, sizes.height) for v, (x, y) in spots.items()}
    for a, b in combinations(found.values(), 2):
        if abs(a.x - b.x) < sizes.width + 3 and abs(a.y - b.y) < sizes.height + 2:
            return None
    return found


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


def _spread(values: list[float], span: int, room: int) -> dict[float, int]:
    low, high = min(values) / 2, max(values) / 2  # halved, so that their difference cannot overflow
    if low == high:
        return dict.fromkeys(values, room // 2)
    shares = {x: (x / 2 - low) / (high - low) for x in values}
    # Equal gaps look deliberate, so give up a cell or two for them.
    for size in (span, span - 1, span - 2):
        if size > span * 0.88 and all(
            abs(share * size - round(share * size)) < 0.01 for share in shares.values()
        ):
            span = size
            break
    return {x: (room - span) // 2 + round(share * span) for x, share in shares.items()}

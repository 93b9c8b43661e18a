"""Ways to fit a graph in a pane, ranked before any is routed."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from visualizer.drawing.sizes import Sizes
from visualizer.scene.placement import Graph, layers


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
        channel = sizes.label + max(6, 4 * density - 1)  # the gap that two columns would like
        for columns in range(1, min(n, (width + 3) // (sizes.width + 3)) + 1):
            least = math.ceil(n / columns)
            for rows in range(max(1, least - 1), min(least + 3, (height + 2) // (sizes.height + 2) + 1)):
                if columns * rows < n:
                    continue
                across = (width - columns * sizes.width) / (columns - 1) if columns > 1 else width
                down = (height - rows * sizes.height) / (rows - 1) if rows > 1 else height
                doubt = sizes.loss + 1.2 * abs(columns - deep) + 1.2 * abs(rows - broad)
                doubt += 8 * (across < sizes.label + 2) + 0.7 * max(0, min(8, channel - across))
                doubt += 2.5 * max(0, 1.5 + 1.6 * density - down) + 5 * (down < 3)
                doubt += 3 * (n - ends > (columns - ends) * rows) + 6 * (columns < min(n, 3))
                doubt += 5 * (rows == 1 and len(graph.arcs) >= n)
                # Arcs grow longer as they grow more numerous.
                free = width * height - n * (sizes.width + 2) * (sizes.height + 2)
                doubt += 3 * max(0, 8 - free / (1 + len(graph.arcs) ** 1.5))
                plans.append(Plan(doubt, sizes, columns, rows))
    return sorted(plans)

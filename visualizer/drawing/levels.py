"""Where the levels of the heights view go, and the nodes within a level."""

from collections.abc import Sequence
from typing import NamedTuple

from visualizer.scene.heights import Level

_STYLES = ((3, 3), (3, 2), (1, 3), (1, 2), (1, 1))  # rows for a node, and between two levels
_MOST_EXTRA = 3  # rows between two levels, for their arcs
_PLANNED = 4  # levels that there is room for from the start, so that the first relabels rescale nothing


class Rows(NamedTuple):
    levels: Sequence[Level]  # those in sight, the highest first
    tops: dict[int, int]  # by label, the first row of its nodes; some empty levels have one too
    node_height: int


def place_levels(
    levels: Sequence[Level], wanted: Sequence[int], n: int, height: int, roomy: bool = False
) -> Rows:
    """The lowest level at the bottom. If not all fit, those around the `wanted` labels are in sight.

    Spare rows open the folds: first the short ones, and the rest goes to the highest. So the source stays
    at the top, and a node rises into free space. If `roomy`, they first go between neighbouring levels.
    """
    planned = max(len(levels), min(n, _PLANNED + (height > 20)))
    node, gap = next((s for s in _STYLES if planned * sum(s) - s[1] <= height), _STYLES[-1])
    pitch = node + gap
    shown = _in_sight(levels, wanted, (height + gap) // pitch)
    spare = height + gap - len(shown) * pitch
    folds = [level for level in shown[:-1] if level.empty_below]
    opened = {}
    for level in shown[:-1] if roomy else ():
        if not level.empty_below:
            opened[level.label] = min(spare, len(level.nodes), _MOST_EXTRA)
            spare -= opened[level.label]
    for level in reversed(folds[1:]):
        opened[level.label] = (
            level.empty_below * pitch if level.empty_below * pitch <= min(spare, pitch) else 0
        )
        spare -= opened[level.label]
    if folds:
        opened[folds[0].label] = min(spare, folds[0].empty_below * pitch)
    y = height - node
    tops = {shown[-1].label: y}
    for lower, level in zip(shown[::-1], shown[-2::-1], strict=False):
        extra = opened.get(level.label, 0)
        tops |= {lower.label + k: y - k * pitch for k in range(1, min(extra // pitch, level.empty_below) + 1)}
        y = tops[level.label] = y - pitch - extra
    return Rows(shown, tops, node)


def _in_sight(levels: Sequence[Level], wanted: Sequence[int], most: int) -> Sequence[Level]:
    """The window moves by half its height, so that it does not slide at every step."""
    most = max(1, most)
    if len(levels) <= most:
        return levels
    rising = levels[::-1]
    at = [k for k, level in enumerate(rising) if level.label in wanted] or [0]
    if at[-1] - at[0] >= most:
        at = [k for k in at if rising[k].label == wanted[0]]
    half = max(1, most // 2)
    first = min(max(0, (at[0] - 1) // half * half, at[-1] - most + 1), at[0], len(levels) - most)
    return rising[first : first + most][::-1]


def spread(wanted: Sequence[tuple[float, int]], room: int, gap: int = 2) -> list[int]:
    """The left edges of boxes, given in order by their centres and widths, pushed apart within the room."""
    edges, free = [], 0
    for centre, size in wanted:
        edges.append(max(free, int(centre - size / 2)))
        free = edges[-1] + size + gap
    limit = room
    for k in reversed(range(len(edges))):
        edges[k] = min(edges[k], limit - wanted[k][1])
        limit = edges[k] - gap
    return edges

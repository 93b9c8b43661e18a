"""Arcs set out like words on a page, each straight from left to right. A node is repeated where need be.

This needs no routing, so it holds far more arcs than a drawing of the network does.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from visualizer.drawing.router import NodeBox, Track
from visualizer.drawing.sizes import Sizes
from visualizer.drawing.strokes import ACROSS, EAST, WEST

_APART = 3  # cells between two chains in one row
_LONGEST = 16  # of a line, beyond its label


class Link(NamedTuple):
    ends: Pair  # from left to right
    backward: bool  # the arc of the network runs from right to left


class Chains(NamedTuple):
    boxes: list[tuple[Node, NodeBox]]
    tracks: dict[int, Track]


def rows_needed(links: Mapping[int, Link], sizes: Sizes, width: int) -> int:
    """The fewest rows of nodes that hold all the arcs."""
    return len(_rows(list(_end_to_end(links)), links, sizes, width, True))


def chains(
    links: Mapping[int, Link], options: Sequence[Sizes], width: int, height: int, top: int = 0
) -> Chains:
    """All the arcs at the first size that holds them, or else as many as fit at the last size.

    They take `height` rows, from the row `top` down.
    """
    order = list(_end_to_end(links))
    for sizes, between in (*((sizes, 1) for sizes in options), (options[-1], 0)):
        most = (height + between) // (sizes.height + between)
        for shared in (False, True):
            rows = _rows(order, links, sizes, width, shared)
            if 0 < len(rows) <= most:
                return _placed(rows, links, sizes, between, width, range(top, top + height))
    return _placed(rows[:most], links, sizes, between, width, range(top, top + height))


def _end_to_end(links: Mapping[int, Link]) -> Iterator[int]:
    """The arcs in their order, except that each path comes in one piece."""
    leaving: dict[Node, list[int]] = {}
    for i in reversed(list(links)):
        leaving.setdefault(links[i].ends[0], []).append(i)
    entered = {link.ends[1] for link in links.values()}
    for v in sorted((link.ends[0] for link in links.values()), key=entered.__contains__):
        while leaving.get(v):
            yield (i := leaving[v].pop())
            v = links[i].ends[1]


_Row = list[list[int]]  # of chains, each a list of arcs


def _length(row: _Row, sizes: Sizes, line: int) -> int:
    return sum(sizes.width + len(chain) * (line + sizes.width) + _APART for chain in row) - _APART


def _rows(
    order: Sequence[int], links: Mapping[int, Link], sizes: Sizes, width: int, shared: bool
) -> list[_Row]:
    """Unless rows are `shared`, each has one chain."""
    rows, line = list[_Row](), sizes.label + 3
    for i in order if 2 * sizes.width + line <= width else ():
        row = rows[-1] if rows else []
        joins = bool(row) and links[row[-1][-1]].ends[1] == links[i].ends[0]
        longer = [*row[:-1], [*row[-1], i]] if joins else [*row, [i]]
        if row and (joins or shared) and _length(longer, sizes, line) <= width:
            rows[-1] = longer
        else:
            rows.append([[i]])
    return rows


def _placed(
    rows: Sequence[_Row], links: Mapping[int, Link], sizes: Sizes, between: int, width: int, ys: range
) -> Chains:
    found, line = Chains([], {}), sizes.label + _LONGEST
    if not rows:
        return found
    while (widest := max(_length(row, sizes, line) for row in rows)) > width:
        line -= 1
    pitch = sizes.height + between
    for k, row in enumerate(rows):
        x, y = (width - widest) // 2, ys.start + (len(ys) + between - len(rows) * pitch) // 2 + k * pitch
        for chain in row:
            found.boxes.append((links[chain[0]].ends[0], NodeBox(x, y, sizes.width, sizes.height)))
            for i in chain:
                first = (y + (sizes.height > 2)) * width + x + sizes.width
                found.tracks[i] = _track(range(first, first + line), links[i].backward)
                x += sizes.width + line
                found.boxes.append((links[i].ends[1], NodeBox(x, y, sizes.width, sizes.height)))
            x += sizes.width + _APART
    return found


def _track(cells: range, backward: bool) -> Track:
    headings = (WEST if backward else EAST,) * (len(cells) + 1)
    path = tuple(reversed(cells) if backward else cells)
    return Track(path, (ACROSS,) * len(cells), headings, cells[1:-1], cells[len(cells) // 2], 0)

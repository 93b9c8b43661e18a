"""The overview: the whole network on a grid of cells, coloured by label, excess or side of the cut."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.views import Mark, Role
from visualizer.scene.marks import CHOSEN, CURRENT, TINTED
from visualizer.scene.placement import Graph, Positions, Site, layers, pinned
from visualizer.scene.scene import Scene

LABEL, EXCESS, CUT, STATUS = "label", "excess", "cut", "status"
_SHADES: tuple[Role, ...] = ("shade1", "shade2", "shade3", "shade4", "shade5", "shade6")
_RAMP = "▁▂▃▄▅▆"


class Grid(NamedTuple):
    """Where the nodes go. Every node is in exactly one cell, and a cell holds several only if it must."""

    columns: int
    rows: int
    cells: dict[Site, tuple[Node, ...]]


def grid(network: Network, positions: Positions, columns: int, rows: int) -> Grid:
    """The nodes on at most this many columns and rows: by their positions if all have one, else in layers."""
    given = pinned(network, positions)
    if len(given) == network.n:
        cells = _as_given(given, columns, rows) or _in_bands(given, columns, rows)
    else:
        cells = _in_layers(layers(Graph.of(network)), columns, rows)
    return Grid(1 + max(x for x, _ in cells), 1 + max(y for _, y in cells), cells)


def _as_given(
    given: Mapping[Node, tuple[float, float]], columns: int, rows: int
) -> dict[Site, tuple[Node, ...]]:
    """Each node in the cell nearest to its position, or nothing if that is too crowded."""
    if len(given) > columns * rows:
        return {}
    across, down = (
        _scale([xy[axis] for xy in given.values()], most) for axis, most in enumerate((columns, rows))
    )
    cells: dict[Site, tuple[Node, ...]] = {}
    for v, (x, y) in given.items():
        near = ((across[x] + dx, down[y] + dy) for dx in (0, 1, -1, 2, -2) for dy in (0, 1, -1))
        site = next((s for s in near if s not in cells and 0 <= s[0] < columns and 0 <= s[1] < rows), None)
        if site is None:
            return {}
        cells[site] = (v,)
    return cells


def _scale(values: Sequence[float], most: int) -> dict[float, int]:
    """A column or row for each coordinate. A rare one, such as that of a grid's source, shares."""
    counts = Counter(values)
    common = sorted(x for x, count in counts.items() if count > 2)
    rare = sorted(x for x in counts if x not in set(common)) if len(counts) - len(common) <= 2 else []
    own = sorted(counts)
    if len(common) > 2 and rare:
        own = sorted([*common, *(x for x in rare if not common[0] < x < common[-1])])
    ranks = {x: k if len(own) <= most else k * most // len(own) for k, x in enumerate(own)}
    return ranks | {x: ranks[max(y for y in own if y < x)] for x in counts if x not in ranks}


def _in_bands(
    given: Mapping[Node, tuple[float, float]], columns: int, rows: int
) -> dict[Site, tuple[Node, ...]]:
    """Rows of equally many nodes from top to bottom, each in order from left to right."""
    size = ceil(len(given) / (columns * rows))
    each = size * ceil(len(given) / size / rows)
    # Nodes of one height are dealt out across the width, so that a row that ends among them stays whole.
    order = sorted(given, key=lambda v: (given[v][1], v * 0.618034 % 1))
    cells = {}
    for y, first in enumerate(range(0, len(order), each)):
        band = sorted(order[first : first + each], key=given.__getitem__)
        for k in range(0, len(band), size):
            cells[k * each // len(band) // size, y] = tuple(band[k : k + size])
    return cells


def _in_layers(depth: Mapping[Node, int], columns: int, rows: int) -> dict[Site, tuple[Node, ...]]:
    """By distance from the source, column by column. Each layer starts a new column if there is room."""
    order = sorted(depth, key=depth.__getitem__)
    parts = [list(layer) for _, layer in groupby(order, depth.__getitem__)]
    size = ceil(len(order) / (columns * rows))
    if sum(ceil(len(part) / size / rows) for part in parts) > columns:
        parts = [order]
    stacks = []
    for part in parts:
        groups = [tuple(part[k : k + size]) for k in range(0, len(part), size)]
        tall = ceil(len(groups) / ceil(len(groups) / rows))
        stacks += [groups[k : k + tall] for k in range(0, len(groups), tall)]
    tallest = max(map(len, stacks))
    return {
        (x, y): group
        for x, stack in enumerate(stacks)
        for y, group in enumerate(stack, (tallest - len(stack)) // 2)
    }


class Overview:
    """How to draw it: lay the nodes out with `grid`, and fill each cell in the colour of its class.

    `classes` is the legend, and `of_node[v]` is an index of it. A cell of several nodes takes the last of
    their classes. Put a dot in a cell that has a node of `holding`, and outline those of `marked`.
    This costs a few operations for each node, except with gains, where it asks the display about each.
    """

    def __init__(self, scene: Scene, colouring: str = "") -> None:
        """The default colouring is the final cut, else the label if nodes have one, else the excess."""
        self.scene, state = scene, scene.state
        labelled = state.label.count(None) < state.n
        self.colourings = [STATUS] if state.network.generalized else [LABEL] * labelled + [EXCESS, CUT]
        usual = CUT if scene.cut and CUT in self.colourings else self.colourings[0]
        self.colouring = colouring if colouring in self.colourings else usual
        self._excess = [] if state.network.generalized else self._excesses()
        self.holding = {v for v, excess in enumerate(self._excess) if excess and excess > 0}
        by = {LABEL: self._by_label, EXCESS: self._by_excess, CUT: self._by_cut, STATUS: self._by_status}
        self.classes, self.of_node = by[self.colouring]()
        highlights, arcs = scene.highlights, state.shape.arcs
        self.marked: dict[Node, Mark] = {}
        for i, highlight in (*highlights.chosen_arcs.items(), *highlights.arcs.items()):
            self.marked |= dict.fromkeys(arcs[i][:2], highlight.mark)
        for v, mark in highlights.nodes.items():
            self.marked |= dict.fromkeys(state.members(v), mark)
        self.marked |= {v: CHOSEN for v in highlights.chosen_nodes if self.marked.get(v, CURRENT) is CURRENT}

    def _excesses(self) -> list[Num]:
        state = self.scene.state
        excess = list(state.excess)
        for rep, members in state.groups.items():
            joint = state.e(rep)
            for v in members:
                excess[v] = joint
        for terminal in (state.s, state.t):
            for v in () if terminal is None else state.members(terminal):
                excess[v] = 0
        return excess

    def _by_label(self) -> tuple[list[Mark], list[int]]:
        """Six bands of labels below n. A node at n or above can no longer reach the sink."""
        labels, n = self.scene.state.label, self.scene.state.n
        present = {d for d in set(labels) if d is not None}
        highest, band = max((d for d in present if d < n), default=0), 1
        while band * len(_SHADES) <= highest:  # it doubles, so that the colours seldom change their meaning
            band *= 2
        classes = [Mark("no label", "muted", "·")]
        for k, role in enumerate(_SHADES):
            last = min(n, (k + 1) * band) - 1
            classes.append(Mark(f"d={k * band}" + (f"–{last}" if last > k * band else ""), role, _RAMP[k]))
        classes.append(Mark(f"d≥{n}, cut off", "shade7", "█"))
        index = {None: 0} | {d: len(classes) - 1 if d >= n else 1 + max(0, d) // band for d in present}
        return classes, [index[d] for d in labels]

    def _by_excess(self) -> tuple[list[Mark], list[int]]:
        state = self.scene.state
        full, name = (state.delta, "Δ") if state.delta else (state.largest_capacity or 1, "")
        name = name or state.show(full, 8)
        classes = [
            Mark("no excess", "muted", "·"),
            Mark("deficit", "bad", "▼"),
            Mark(f"excess up to ¼ of {name}", "shade2", "▂"),
            Mark("up to ½", "shade4", "▄"),
            Mark("more", "shade6", "█"),
        ]
        return classes, [
            0 if not e else 1 if e < 0 else 2 if 4 * e <= full else 3 if 2 * e <= full else 4
            for e in self._excess
        ]

    def _by_status(self) -> tuple[list[Mark], list[int]]:
        """With gains, only the display knows the nodes' quantities. The classes are its marks."""
        scene, own = self.scene, self.scene.state.algorithm.display.node_marks
        tinted = next((mark.meaning for mark in own if mark[1:] == TINTED[1:]), "being worked on")
        classes = {Mark("no mark", "muted", "·"): 0, Mark(tinted, "shade2", "░"): 1}
        looks = [scene.whole_node(v).look for v in range(scene.state.n)]
        of_node = [classes.setdefault(x.mark, len(classes)) if x.mark else int(x.tinted) for x in looks]
        return [mark._replace(glyph=mark.glyph or "▒") for mark in classes], of_node

    def _by_cut(self) -> tuple[list[Mark], list[int]]:
        """The final cut, or before the end the nodes that have no residual path to the sink."""
        state, cut = self.scene.state, self.scene.cut
        if cut:
            classes = [Mark("sink side of the cut", "shade2", "░"), Mark("source side", "shade7", "█")]
            return classes, [int(v in cut) for v in range(state.n)]
        reach = search([state.t], lambda w: (v for v in state.neighbours(w) if state.r(v, w) > 0))
        classes = [Mark("can reach the sink", "shade2", "░"), Mark("cannot reach it", "shade7", "█")]
        return classes, [int(v not in reach) for v in range(state.n)]

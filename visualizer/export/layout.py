"""Where a network's nodes, arcs and labels go. One layout serves many steps, so nothing jumps."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from algorithms.core.network import Arc, Network, Node
from visualizer.drawing.placement import place
from visualizer.export.shapes import Bezier, Point, Rect, text_width
from visualizer.export.sheet import Diagram, ShownArc, ShownNode

NAME_SIZE, LABEL_SIZE, LINE = 16, 13, 16
BAR = complex(34, 7)
NEAR = 12  # figures further than this from their node are tied to it by a line
_NODE = 38  # a node's diameter
_CLEAR = 13  # between a node and an arc that passes it
_TILE = 12
_OVERLAP = 10_000

Key = tuple[int, Node, Node]  # an added arc's index may serve different ends at different steps


class Layout(NamedTuple):
    nodes: dict[Node, Rect]
    notes: dict[Node, Rect]  # the figures beside each node
    tracks: dict[Key, Bezier]
    labels: dict[Key, Rect]
    bounds: Rect

    def overlaps(self) -> int:
        rects = [*self.nodes.values(), *self.notes.values(), *self.labels.values()]
        return sum(a.meets(b) for i, a in enumerate(rects) for b in rects[:i])


def arc_text(arc: ShownArc) -> str:
    return f"{arc.look.mark.glyph} {arc.look.text}".strip()


def note_lines(node: ShownNode) -> list[str]:
    """The label, the amount with its mark, and the extra line; any may be empty."""
    look = node.look
    glyph = node.light.glyph if node.light and node.light.glyph else look.mark.glyph if look.mark else ""
    return [look.label, f"{glyph} {look.amount}".strip(), look.extra]


def node_rect(at: Point, name: str) -> Rect:
    return Rect(at, max(_NODE, text_width(name, NAME_SIZE, True) + 12), _NODE)


def lay_out(
    diagrams: Sequence[Diagram], positions: Mapping[str, tuple[float, float]], room: Point = 0
) -> Layout:
    """For diagrams of the same nodes, leaving room for all that any of them shows."""
    labels: dict[Key, float] = defaultdict(float)
    notes: dict[Node, complex] = defaultdict(complex)
    for diagram in diagrams:
        for i, arc in diagram.arcs.items():
            key = i, arc.tail, arc.head
            labels[key] = max(labels[key], text_width(arc_text(arc), LABEL_SIZE, True) + 6)
        for v, node in diagram.nodes.items():
            if lines := [line for line in note_lines(node) if line]:
                bar = BAR if node.look.bar else 0j
                width = max(bar.real, *(text_width(line, LABEL_SIZE, True) for line in lines))
                notes[v] = complex(
                    max(notes[v].real, width), max(notes[v].imag, LINE * len(lines) + bar.imag)
                )

    first = diagrams[0]
    spots = _spots(first, positions)
    widest = max(node_rect(0, node.name).width for node in first.nodes.values())
    across = widest + 30 + max((note.real for note in notes.values()), default=0)
    for (_, v, w), width in labels.items():
        # A level arc holds its whole label between its ends; a slanting one lets it stick out.
        way = spots[v] - spots[w]
        across = max(
            across, (widest + 70 + width * (0.5 if abs(way.imag) > 0.7 else 1)) / max(1, abs(way.real))
        )
    last = max(spot.real for spot in spots.values()), max(spot.imag for spot in spots.values())
    across = max(across, 150, (room.real - 160) / (last[0] or 1))
    down = max(165 if last[1] <= 1 else 115, (room.imag - 260) / (last[1] or 1))

    tried = []
    for spread in (1, 1.25, 1.55, 1.9, 2.4):
        nodes = {
            v: node_rect(complex(spots[v].real * across, spots[v].imag * down) * spread, node.name)
            for v, node in first.nodes.items()
        }
        board = _Board(nodes)
        layout = board.fill(dict(sorted(labels.items())), notes, len(first.network.arcs))
        strays = sum(nodes[v].gap(note) > NEAR for v, note in layout.notes.items())
        tried.append((layout.overlaps() * 10 + board.covered + strays, spread, layout))
        if tried[-1][0] <= len(labels) // 12:
            break
    return min(tried, key=lambda attempt: attempt[0] + 4 * attempt[1])[2]


def _spots(diagram: Diagram, positions: Mapping[str, tuple[float, float]]) -> dict[Node, Point]:
    """Each node's place, in columns and rows from 0."""
    network, kept = diagram.network, list(diagram.nodes)
    if len(kept) == 1:
        return {kept[0]: 0j}
    if len(kept) < network.n:
        number = {v: i for i, v in enumerate(kept)}
        arcs = tuple(Arc(number[arc.tail], number[arc.head], 1) for arc in diagram.arcs.values())
        sink = number.get(network.sink, 0 if kept[-1] == network.source else len(kept) - 1)
        source = next((i for v, i in number.items() if v == network.source), int(sink == 0))
        network = Network(tuple(network.nodes[v] for v in kept), arcs, source, sink)
    pinned = [complex(*positions[name]) for name in network.nodes if name in positions]
    if len(set(pinned)) == network.n and (even := _evenly(pinned)):
        return dict(zip(kept, even, strict=True))
    # A derived network shares only some names, and their old places would stretch it.
    grid = place(network, {} if diagram.heading else positions)
    corner = complex(min(x for x, _ in grid.values()), min(y for _, y in grid.values()))
    # Where columns are staggered, the grid counts half rows.
    sites = sorted(grid.values())
    row = min((b[1] - a[1] for a, b in pairwise(sites) if a[0] == b[0]), default=2)
    spots = {v: complex(*grid[i]) - corner for i, v in enumerate(kept)}
    return {v: complex(spot.real, spot.imag / min(row, 2)) for v, spot in spots.items()}


def _evenly(pinned: list[Point]) -> list[Point] | None:
    """Pinned positions keep their proportions, scaled until the closest nodes are a column or row apart."""
    xs, ys = sorted({p.real for p in pinned}), sorted({p.imag for p in pinned})
    # At first each distinct x is a column and each distinct y a row, on average.
    across, down = ((len(line) - 1) / (line[-1] - line[0] or 1) for line in (xs, ys))
    spots = [complex((p.real - xs[0]) * across, (p.imag - ys[0]) * down) for p in pinned]
    gaps = (a - b for i, a in enumerate(spots) for b in spots[:i])
    closest = min(max(abs(gap.real), abs(gap.imag)) for gap in gaps)
    return [spot / closest for spot in spots] if closest > 0.4 else None


class _Board:
    """Places arcs, then labels, each where it disturbs least what is already there."""

    def __init__(self, nodes: dict[Node, Rect]) -> None:
        self.nodes = nodes
        self.middle = sum(rect.centre for rect in nodes.values()) / len(nodes)
        self.taken = [rect.grown(5) for rect in nodes.values()]
        self.tiles: dict[tuple[int, int], list[tuple[Point, Key]]] = defaultdict(list)
        self.covered = 0  # labels that lie on an arc not their own

    def fill(self, widths: dict[Key, float], notes: dict[Node, complex], given: int) -> Layout:
        bundles: dict[frozenset[Node], list[Key]] = defaultdict(list)
        for key in widths:
            bundles[frozenset(key[1:])].append(key)
        tracks: dict[Key, Bezier] = {}
        # Short arcs have the least choice, and a loop goes wherever room is left.
        for keys in sorted(bundles.values(), key=lambda keys: self._length(keys[0]) or 1e9):
            _, v, w = keys[0]
            options = self._loops(v, keys, widths) if v == w else self._bows(keys, widths, given)
            for key, curves in zip(keys, options, strict=False):
                tracks[key] = self._route(key, curves)
        for track in tracks.values():  # arrowheads stay in view
            self.taken.append(Rect(track.end - 5 * track.heading(1), 10, 10))
        labels = {
            key: self._settle(self._along(tracks[key], widths[key]), key)
            for key in sorted(tracks, key=self._length)
        }
        beside = {v: self._settle(self._around(v, size)) for v, size in notes.items()}
        rects = [*(rect.grown(9) for rect in self.nodes.values()), *labels.values(), *beside.values()]
        points = [p for rect in rects for p in rect.corners] + [p for t in self.tiles.values() for p, _ in t]
        xs, ys = [p.real for p in points], [p.imag for p in points]
        bounds = Rect(complex(min(xs) + max(xs), min(ys) + max(ys)) / 2, max(xs) - min(xs), max(ys) - min(ys))
        return Layout(self.nodes, beside, tracks, labels, bounds.grown(4))

    def _length(self, key: Key) -> float:
        return abs(self.nodes[key[1]].centre - self.nodes[key[2]].centre)

    def _bows(
        self, keys: list[Key], widths: dict[Key, float], given: int
    ) -> Iterator[list[tuple[float, Bezier]]]:
        """For each arc between two nodes, its possible curves with their costs."""
        _, v, w = keys[0]
        start, end = self.nodes[v].centre, self.nodes[w].centre
        way = (end - start) / abs(end - start)
        lane = abs(way.imag) * (max(widths[key] for key in keys) / 2 + 8) + abs(way.real) * 20 + 8
        count = sum(key[0] < given for key in keys) or len(keys)
        for rank, key in enumerate(keys):
            wanted = (rank - (count - 1) / 2) * lane
            curves = []
            for shift in (0, *(sign * k for k in (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6) for sign in (1, -1))):
                bow = wanted + shift * lane
                curve = Bezier.bowed(start, end, bow)
                outward = abs(curve.at(0.5) - self.middle) / 1000
                curves.append((abs(shift) * lane / 5 - outward, curve if key[1] == v else curve.backwards()))
            yield curves

    def _loops(
        self, v: Node, keys: list[Key], widths: dict[Key, float]
    ) -> Iterator[list[tuple[float, Bezier]]]:
        node = self.nodes[v]
        for rank, key in enumerate(keys):
            curves = []
            for turn in range(8):
                way = cmath.rect(1, cmath.pi * (turn / 4 - 0.5))
                reach = 95 + 35 * (rank // 2) + abs(way.real) * (node.width + widths[key]) / 3
                arms = (node.centre + reach * way * cmath.rect(1, side * 0.62) for side in (-1, 1))
                curves.append((3 * abs(way.real), Bezier(node.centre, next(arms), next(arms), node.centre)))
            yield curves

    def _route(self, key: Key, curves: list[tuple[float, Bezier]]) -> Bezier:
        _, v, w = key
        others = [rect for x, rect in self.nodes.items() if x not in (v, w)]
        best: tuple[float, Bezier] | None = None
        for cost, curve in sorted(curves, key=lambda option: option[0]):
            if best and cost >= best[0]:
                break
            curve = curve.outside(self.nodes[w].grown(2)).backwards().outside(self.nodes[v]).backwards()
            points = curve.points(8)
            reach = max(abs(point - curve.at(0.5)) for point in curve)
            near = [rect for rect in others if rect.distance(curve.at(0.5)) < reach + _CLEAR]
            cost += sum(max(0, _CLEAR - rect.distance(p)) for rect in near for p in points) * 8
            cost += sum(2.5 for p in points if self._arcs_in(Rect(p, 12, 12), key))
            if best is None or cost < best[0]:
                best = cost, curve
        assert best
        for point in best[1].points(5):
            self.tiles[int(point.real // _TILE), int(point.imag // _TILE)].append((point, key))
        return best[1]

    def _arcs_in(self, rect: Rect, but: Key | None) -> int:
        low, high = rect.corners
        return sum(
            key != but and rect.holds(point)
            for x in range(int(low.real // _TILE), int(high.real // _TILE) + 1)
            for y in range(int(low.imag // _TILE), int(high.imag // _TILE) + 1)
            for point, key in self.tiles.get((x, y), ())
        )

    def _along(self, track: Bezier, width: float) -> Iterator[tuple[float, Rect]]:
        for k in range(13):
            for sign in (-1, 1) if k else (1,):
                yield k, Rect(track.at(0.5 + sign * k * 0.03), width, LINE)

    def _around(self, v: Node, size: complex) -> list[tuple[float, Rect]]:
        node = self.nodes[v]
        outward = node.centre - self.middle - 1j
        options = []
        for gap in (7, 16, 30):
            for turn in range(24):
                way = cmath.rect(1, cmath.pi * turn / 12)
                across, down = (node.width + size.real) / 2 + gap, (node.height + size.imag) / 2 + gap
                # On the rim of the rectangle that just clears the node.
                at = complex(way.real * across, way.imag * down) / max(abs(way.real), abs(way.imag))
                cost = (
                    2 * gap
                    + 3 * abs(cmath.phase(way / (outward or 1)))
                    + 4 * bool(turn % 6)
                    + 4 * abs(way.real)
                )
                options.append((cost, Rect(node.centre + at, size.real, size.imag)))
        return sorted(options, key=lambda option: option[0])

    def _settle(self, options: Iterable[tuple[float, Rect]], own: Key | None = None) -> Rect:
        """The best of the options, which come cheapest first."""
        best: tuple[float, int, Rect] | None = None
        for cost, rect in options:
            if best and cost >= best[0]:
                break
            hidden = self._arcs_in(rect.grown(2), own)
            cost += 30 * bool(hidden) + 4 * hidden + _OVERLAP * sum(map(rect.meets, self.taken))
            if best is None or cost < best[0]:
                best = cost, hidden, rect
        assert best
        self.covered += bool(best[1])
        self.taken.append(best[2].grown(2))
        return best[2]

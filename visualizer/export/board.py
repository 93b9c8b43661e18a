"""Routing the arcs between nodes that have their places, and finding room for the labels."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from algorithms.core.network import Node
from visualizer.export.shapes import SMALLEST, Bezier, Point, Rect

NAME_SIZE, LABEL_SIZE, LINE = 16, SMALLEST, 16
NEAR = 12  # figures further than this from their node are tied to it by a line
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


def cut_tick(track: Bezier) -> Bezier:
    """The stroke with which the cut crosses an arc, near its tail."""
    tail = track.backwards().outside(Rect(track.start, 18, 18))
    across = tail.heading(1) * 9j
    return Bezier.bowed(tail.end - across, tail.end + across)


class Board:
    """Places arcs, then labels, each where it disturbs least what is already there."""

    def __init__(self, nodes: dict[Node, Rect], frame: Rect | None = None) -> None:
        """Everything stays inside the frame, if that can be done."""
        self.nodes, self.frame = nodes, frame
        self.middle = sum(rect.centre for rect in nodes.values()) / len(nodes)
        self.taken = [rect.grown(5) for rect in nodes.values()]
        self.tiles: dict[tuple[int, int], list[tuple[Point, Key]]] = defaultdict(list)
        self.covered = 0  # labels that lie on an arc not their own
        self.hiding = 0  # those of them that are a node's figures, which hide much more

    def fill(self, widths: dict[Key, float], notes: dict[Node, complex], given: int, cut: set[Key]) -> Layout:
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
        for key in sorted(cut):
            self._occupy(cut_tick(tracks[key]), key)
        labels = {
            key: self._settle(self._along(tracks[key], widths[key]), key)
            for key in sorted(tracks, key=self._length)
            if widths[key]
        }
        beside = {v: self._settle(self._around(v, size)) for v, size in notes.items()}
        rects = [*(rect.grown(3) for rect in self.nodes.values()), *labels.values(), *beside.values()]
        points = [p for rect in rects for p in rect.corners] + [p for t in self.tiles.values() for p, _ in t]
        return Layout(self.nodes, beside, tracks, labels, Rect.around(points).grown(4))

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
            cost += 40 * self._outside(points)
            if best and cost >= best[0]:
                continue
            cost += sum(2.5 for p in points if self._arcs_in(Rect(p, 12, 12), key))
            if best is None or cost < best[0]:
                best = cost, curve
        assert best
        self._occupy(best[1], key)
        return best[1]

    def _occupy(self, curve: Bezier, key: Key) -> None:
        for point in curve.points(5):
            self.tiles[int(point.real // _TILE), int(point.imag // _TILE)].append((point, key))

    def _outside(self, points: Iterable[Point]) -> int:
        return sum(not self.frame.holds(point) for point in points) if self.frame else 0

    def _arcs_in(self, rect: Rect, but: Key | None) -> int:
        low, high = rect.corners
        left, top, right, bottom = low.real, low.imag, high.real, high.imag
        return sum(
            left < point.real < right and top < point.imag < bottom and key != but
            for x in range(int(left // _TILE), int(right // _TILE) + 1)
            for y in range(int(top // _TILE), int(bottom // _TILE) + 1)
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
            cost += _OVERLAP * (sum(map(rect.meets, self.taken)) + self._outside(rect.corners))
            if best and cost >= best[0]:
                continue
            hidden = self._arcs_in(rect.grown(2), own)
            cost += 30 * bool(hidden) + 4 * hidden
            if own and not hidden and self._arcs_in(rect.grown(11), own):  # it might be read as that arc's
                cost += 7
            if best is None or cost < best[0]:
                best = cost, hidden, rect
        assert best
        self.covered += bool(best[1])
        self.hiding += bool(best[1]) and own is None
        self.taken.append(best[2].grown(2))
        return best[2]

"""Orthogonal tracks between boxes. Each arc owns its ports, its track and a slot for its label."""

from collections.abc import Container, Iterable, Iterator, Sequence
from copy import copy
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from visualizer.drawing.strokes import ACROSS, DOWN, EAST, NORTH, SOUTH, WEST, piece

# What a cell holds. A straight piece may be crossed at right angles; nothing else is shared.
_ACROSS, _DOWN, _SOLID = 1, 2, 4
_LANE = (_ACROSS, _DOWN)  # by heading & 1
_STEP = (2, 4)  # a cell is twice as high as it is wide
_BEND, _CROSSING, _BENT_END, _NEAR = 14, 26, 40, 5
_CUT_HEAD = 24  # a crossing just before an arrowhead parts it from its line


class NodeBox(NamedTuple):
    x: int
    y: int
    width: int
    height: int


class Track(NamedTuple):
    """Cells are numbered as on a Canvas."""

    cells: tuple[int, ...]  # from tail to head
    pieces: tuple[int, ...]
    headings: tuple[int, ...]  # into each cell, then into the head's box
    slot: range  # the cells kept for the label
    anchor: int  # the cell of the track that the label must cover
    waste: int  # what it costs beyond a direct line


class Route(NamedTuple):
    """A track, and what it claims of its board."""

    track: Track
    claims: dict[int, int]
    tolls: list[tuple[int, int]]


class Board:
    """The pane, inside a wall, with what has been drawn on it so far."""

    def __init__(
        self, width: int, height: int, boxes: Iterable[NodeBox], label: int, hubs: Container[NodeBox]
    ) -> None:
        """Arcs fan out of the top and bottom of a hub, and prefer the sides of any other box."""
        self.width, self.height, self.label, self.hubs = width, height, label, hubs
        self.stride = stride = width + 1
        self.steps = (1, stride, -1, -stride)
        wall = bytes([_SOLID])
        self.held = bytearray(wall * stride + (bytes(width) + wall) * height + wall * (stride + 1))
        self.toll = [0] * len(self.held)
        self.effort = 0  # cells searched
        self.patience = 16_000  # cells after which one search gives up, so that none holds a key for long
        for box in boxes:
            for y in range(box.y - 1, box.y + box.height + 1):
                # Passing close to a box would shut its ports.
                for cell in range(self._cell(box.x - 1, y), self._cell(box.x + box.width + 1, y)):
                    self.toll[cell] += _NEAR
                if box.y <= y < box.y + box.height:
                    start = self._cell(box.x, y)
                    self.held[start : start + box.width] = wall * box.width

    def copy(self, label: int) -> "Board":
        """To route more arcs on, with labels of at most this width."""
        twin = copy(self)
        twin.label = min(label, self.label)
        twin.held, twin.toll, twin.effort = self.held.copy(), self.toll.copy(), 0
        return twin

    def lay(self, route: Route, sign: int = 1) -> None:
        """Claim the route's cells, so that later routes avoid them."""
        for cell, claim in route.claims.items():
            self.held[cell] += sign * claim
        for cell, toll in route.tolls:
            self.toll[cell] += sign * toll

    def admits(self, route: Route) -> bool:
        """Whether a route found on an emptier board can still be laid."""
        return all(
            not (held := self.held[cell]) or {held, claim} == set(_LANE)
            for cell, claim in route.claims.items()
        )

    def lift(self, route: Route) -> None:
        """Free the cells of a route that was laid."""
        self.lay(route, -1)

    def route(self, tail: NodeBox, head: NodeBox, lean: int = 0, never: int | None = None) -> Route | None:
        """The cheapest track with room for a label. It leans left (-1) or right (1) to spare a twin.

        It neither leaves its tail nor meets its head on the heading `never`.
        """
        for labelled in (False, True):
            found = self._search(tail, head, lean, labelled, never)
            if found is None:
                return None
            path, headings, waste = found
            if len(set(path)) == len(path) and (route := self._claim(path, headings, waste, lean)):
                return route
        return None

    def price(self, corners: Sequence[tuple[int, int]]) -> int | None:
        """The tolls and crossings of a track with these corners, or None if it is not free.

        The first and the last corner are cells of the two boxes.
        """
        cost = 0
        for k, (run, heading) in enumerate(self._runs(corners)):
            held = self.held[run.start : run.stop : run.step]
            crossings = held.count(_LANE[~heading & 1])
            if not held or held[-1] or (held[0] and not k) or held.count(0) + crossings < len(held):
                return None
            cost += crossings * _CROSSING + sum(self.toll[run.start : run.stop : run.step])
        return cost

    def through(self, corners: Sequence[tuple[int, int]]) -> Route | None:
        """The route on a track that has a price, if it has room for a label."""
        runs = self._runs(corners)
        headings = [heading for run, heading in runs for _ in run]
        path, headings = [cell for run, _ in runs for cell in run], [*headings, headings[-1]]
        return self._claim(path, headings, 0, 0) or self._claim_short(path, headings)

    def _claim_short(self, path: list[int], headings: list[int]) -> Route | None:
        """An upright line that is too short to pass through its label has the label beside it."""
        for slot in (
            (path[0] + 2, path[0] - self.label - 1, path[0] + 1, path[0] - self.label)
            if len(path) < 3 and len(set(headings)) == 1 and headings[0] & 1
            else ()
        ):
            if not any(self.held[slot - 1 : slot + self.label + 1]):
                *cells, first = map(self._on_canvas, (*path, slot))
                kept = range(first, first + self.label)
                track = Track(tuple(cells), (DOWN,) * len(path), tuple(headings), kept, first, 0)
                return Route(
                    track, dict.fromkeys((*path, *range(slot - 1, slot + self.label + 1)), _SOLID), []
                )
        return None

    def _on_canvas(self, cell: int) -> int:
        return cell - self.stride - (cell // self.stride - 1)

    def _runs(self, corners: Sequence[tuple[int, int]]) -> list[tuple[range, int]]:
        """The cells after each corner, up to the next one or to the head's box, and their heading."""
        runs = []
        for (a, b), (x, y) in pairwise(corners):
            heading = (EAST if x > a else WEST) if b == y else SOUTH if y > b else NORTH
            step = self.steps[heading]
            runs.append((range(self._cell(a, b) + step, self._cell(x, y) + step, step), heading))
        return [*runs[:-1], (runs[-1][0][:-1], runs[-1][1])]

    def _cell(self, x: int, y: int) -> int:
        return (y + 1) * self.stride + x

    def _ports(self, box: NodeBox, sides: Iterable[int], lean: int) -> Iterator[tuple[int, int, int]]:
        """The free cells beside a box: each with its outward heading and its cost."""
        frame = box.height > 2
        best = box.x + box.width // 2 + lean * min(3, box.width // 2 - 2 + (not frame))
        for side in sides:
            if side & 1:
                y = box.y + box.height if side == SOUTH else box.y - 1
                shy = 0 if box in self.hubs else 6
                spots = [
                    (x, y, shy + 7 * abs(x - best) // 2) for x in range(box.x + 1, box.x + box.width - 1)
                ]
            else:
                x = box.x + box.width if side == EAST else box.x - 1
                top, shy = box.y + frame, 10 if box in self.hubs else 0
                spots = [(x, y, shy + 3 * (y - top)) for y in range(top, box.y + box.height - frame)]
            for x, y, cost in spots:
                if not self.held[cell := self._cell(x, y)]:
                    yield cell, side, cost

    def _search(
        self, tail: NodeBox, head: NodeBox, lean: int, labelled: bool, never: int | None
    ) -> tuple[list[int], list[int], int] | None:
        """A* over (cell, whether the label still needs a place, heading), packed in one int."""
        held, toll, steps, stride, label = self.held, self.toll, self.steps, self.stride, self.label
        leaving = [NORTH, SOUTH] if tail == head else [side for side in range(4) if side != never]
        arriving = [EAST, WEST] if tail == head else [side for side in range(4) if side ^ 2 != never]
        goals = {cell: (side ^ 2, cost) for cell, side, cost in self._ports(head, arriving, lean)}
        # An overestimate: it searches far fewer cells, for tracks that look the same.
        far_x = [_gap(x, head.x - 1, head.x + head.width) * 5 // 2 for x in range(stride)]
        far_y = [_gap(y - 1, head.y - 1, head.y + head.height) * 5 for y in range(self.height + 2)]
        heap: list[tuple[int, int, int, int]] = []
        for cell, side, cost in self._ports(tail, leaving if goals else (), lean):
            far, cost = far_x[cell % stride] + far_y[cell // stride], cost + toll[cell] - _NEAR
            heap.append((cost + far, -cost, cell << 3 | labelled << 2 | side, -1))
        heapify(heap)
        direct = heap[0][0] * 3 // 5 if heap else 0
        before: dict[int, int] = {}
        offered: dict[int, int] = {}
        patience = self.patience
        while heap and len(before) < patience:
            _, spent, state, parent = heappop(heap)
            if state < 0:
                self.effort += len(before)
                path, headings = self._unwind(before, parent)
                return path, [*headings, goals[path[-1]][0]], max(0, -spent - direct)
            if state in before:
                continue
            before[state] = parent
            cell, needy, heading, spent = state >> 3, state & 4, state & 3, -spent
            if cell in goals and not needy and parent >= 0:
                inward, cost = goals[cell]
                cost += spent + (0 if heading == inward else _BEND + _BENT_END)
                cost += _CUT_HEAD * bool(held[cell - steps[heading]])
                heappush(heap, (cost - 2 * _NEAR, -cost, -1, state))
            moves = [(cell, heading, needy, spent)]
            if not held[cell]:
                bent = spent + _BEND + (_BENT_END if parent < 0 else 0)
                moves += (cell, (heading + 1) & 3, needy, bent), (cell, (heading - 1) & 3, needy, bent)
                if needy and heading & 1:
                    if parent >= 0 and self._clearance(cell) >= label + 2:
                        moves.append((cell, heading, 0, spent + 4))
                elif needy:
                    first = cell + 1 if heading == EAST else cell - label
                    if held.count(0, first, first + label) == label:
                        moves.append((cell + label * steps[heading], heading, 0, spent + label * _STEP[0]))
            for at, turn, wants, cost in moves:
                at += steps[turn]
                if holds := held[at]:
                    if holds != _LANE[~turn & 1]:
                        continue
                    cost += _CROSSING
                cost += _STEP[turn & 1] + toll[at]
                after = at << 3 | wants | turn
                if cost < offered.get(after, cost + 1):
                    offered[after] = cost
                    x, y = far_x[at % stride], far_y[at // stride]
                    far = x + y + (_BEND if (x if turn & 1 else y) else 0) or -_NEAR
                    heappush(heap, (cost + far, -cost, after, state))
        self.effort += len(before)
        return None

    def _clearance(self, cell: int) -> int:
        """The length of the free stretch of row around a cell, as far as a label could use it."""
        if self.held[cell - 1] or self.held[cell + 1]:  # a label has a free cell at either end
            return 0
        reach = self.label + 1
        left, right = self.held[max(0, cell - reach) : cell], self.held[cell : cell + reach + 1]
        return len(left) - len(left.rstrip(b"\0")) + len(right) - len(right.lstrip(b"\0"))

    def _unwind(self, before: dict[int, int], state: int) -> tuple[list[int], list[int]]:
        path, headings = [], []
        while state >= 0:
            parent, step = before[state], self.steps[state & 3]
            cell = state >> 3
            run = range(cell, parent >> 3 if parent >= 0 else cell - step, -step)
            path += list(run)
            headings += [state & 3] * len(run)
            state = parent
        return path[::-1], headings[::-1]

    def _claim(self, path: list[int], headings: list[int], waste: int, lean: int) -> Route | None:
        pieces = [piece(a, b) for a, b in pairwise(headings)]
        best = min(self._slots(path, pieces, lean), default=None) if self.label else (0, 0, path[0], path[0])
        if best is None:
            return None
        awkward, _, slot, anchor = best
        claims = {cell: _LANE[p] if p <= DOWN else _SOLID for cell, p in zip(path, pieces, strict=True)}
        claims[path[0]] = claims[path[-1]] = _SOLID
        beside = range(slot - 1, slot + self.label + 1) if self.label else ()
        claims |= {cell: _SOLID for cell in beside if not self.held[cell]}
        # Lines in neighbouring columns are hard to tell apart, and lines beside a label crowd it.
        upright = [cell for cell, p in zip(path, pieces, strict=True) if p != ACROSS]
        tolls = [(cell + dx, 8 if dx & 1 else 1) for cell in upright for dx in (-2, -1, 1, 2)]
        tolls += [(cell + dy, 1) for cell in range(slot, slot + self.label) for dy in self.steps[1::2]]
        tolls += [(cell, _CUT_HEAD) for cell in path[-2:-1]]
        *outside, slot, anchor = map(self._on_canvas, (*path, slot, anchor))
        kept = range(slot, slot + self.label)
        track = Track(tuple(outside), tuple(pieces), tuple(headings), kept, anchor, waste + awkward)
        return Route(track, claims, tolls)

    def _slots(self, path: list[int], pieces: list[int], lean: int) -> Iterator[tuple[int, int, int, int]]:
        """Places for the label: how awkward, how far off the middle, its first cell, its anchor."""
        held, label, own, last = self.held, self.label, set(path), len(path) - 1
        start = 1
        for k in range(1, last + 1):
            if k < last and pieces[k] == ACROSS and not held[path[k]]:
                continue
            if (spare := k - start - label) >= 0:
                slot = min(path[start], path[k - 1]) + spare // 2
                crowded = sum(self.toll[slot : slot + label]) // label
                off = abs(start + k - 1 - last) - 2 * spare
                # A label that touches another arc's line could be taken for that arc's.
                touching = bool(held[slot - 1]) + bool(held[slot + label])
                yield 4 * (spare < 2) + 14 * touching + crowded, off, slot, slot + label // 2
            start = k + 1
        centre = label // 2
        wanted = centre if not lean else min(centre, 3) if lean > 0 else max(centre, label - 4)
        for k in range(1, last):
            if pieces[k] != DOWN or self._clearance(cell := path[k]) < label + 2:
                continue
            for shift in sorted(range(label), key=lambda shift: abs(shift - wanted)):
                span = range(cell - shift - 1, cell - shift + label + 1)
                if held.count(0, span.start, span.stop) == len(span) and len(own.intersection(span)) == 1:
                    cramped = (pieces[k - 1] != DOWN) + (pieces[k + 1] != DOWN) + (k in (1, last - 1))
                    crowded = sum(self.toll[span.start : span.stop]) // label
                    awkward = 5 + 2 * cramped + crowded + min(4, abs(shift - wanted))
                    yield awkward, abs(2 * k - last), cell - shift, cell
                    break


def _gap(x: int, low: int, high: int) -> int:
    return low - x if x < low else x - high if x > high else 0

"""Motion: things that travel over a finished drawing for a moment after a step."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from rich.cells import set_cell_size

from visualizer.drawing.router import NodeBox, Track
from visualizer.scene.scene import Scene
from visualizer.text.rows import cells, length
from visualizer.text.styles import Row, Span, TextStyle

Spot = tuple[int, int]  # column, row
_PACKET = TextStyle("flow", bold=True, solid=True)
_MOST_IN_TURN = 8  # arcs of a path that flow crosses one after another


class Move(NamedTuple):
    path: Sequence[Spot]  # of the sprite's top left corner
    sprite: Sequence[Row]
    hides: NodeBox | None = None  # the part of the drawing that has yet to arrive
    start: float = 0  # the part of the motion during which it travels
    end: float = 1


def glide(start: NodeBox, end: NodeBox, sprite: Sequence[Row], hide: bool = True) -> Move:
    """A node that goes from one place to another in a straight line, and slows down as it arrives."""
    shares = [1 - (1 - k / 12) ** 2 for k in range(13)]
    path = [(round(start.x + (end.x - start.x) * f), round(start.y + (end.y - start.y) * f)) for f in shares]
    return Move(path, sprite, end if hide else None)


def packets(paths: Sequence[tuple[Sequence[Spot], str]], in_turn: bool) -> Iterator[Move]:
    """A packet of flow along each path, with its text. They go one after another, or all at once."""
    count = len(paths) if in_turn and len(paths) <= _MOST_IN_TURN else 1
    for k, (path, text) in enumerate(paths):
        centred = [(x - 1 - cells(text) // 2, y) for x, y in path]
        yield Move(centred, [[Span(f" {text} ", _PACKET)]], None, k % count / count, (k % count + 1) / count)


def flow_along(scene: Scene, tracks: Mapping[int, tuple[Track, bool]], width: int) -> Iterator[Move]:
    """Packets for the arcs whose flow the step changed. Each track says if flow runs against it."""
    state, paths, ends = scene.state, [], []
    for i in scene.highlights.arcs:
        if i in tracks and (change := scene.changes.get(i)):
            track, against = tracks[i]
            spots = [(cell % width, cell // width) for cell in track.cells]
            amount = state.algorithm.display.number(state, max(change, -change), scene.lens._replace(width=6))
            # With gains, the amount changes on the way.
            paths.append((spots[::-1] if against else spots, "●" if state.network.generalized else amount))
            ends.append([state.rep[v] for v in state.shape.arcs[i][:2]][:: 1 if change > 0 else -1])
    return packets(paths, all(a[1] == b[0] for a, b in pairwise(ends)))


def in_motion(rows: Sequence[Row], moves: Sequence[Move], progress: float) -> list[Row]:
    """The rows of a drawing as they look when its motion has come this far, from 0 to 1."""
    moved = list(rows)
    for box in (move.hides for move in moves if move.hides and progress < move.end):
        for y in range(box.y, box.y + box.height):
            moved[y] = _over(moved[y], box.x, [Span(" " * box.width)])
    for path, sprite, _, start, end in moves:
        if start <= progress < end:
            x, top = path[int((progress - start) / (end - start) * len(path))]
            for y, row in enumerate(sprite, top):
                if 0 <= y < len(moved) and length(row) <= length(moved[y]):
                    moved[y] = _over(moved[y], max(0, min(x, length(moved[y]) - length(row))), row)
    return moved


def _over(row: Row, x: int, top: Row) -> Row:
    """The row with `top` laid over it from column x. Half of a wide character becomes a blank."""
    before, after, at, end = [], [], 0, x + length(top)
    for text, style in row:
        size = cells(text)
        if at < x:
            before.append(Span(set_cell_size(text, min(size, x - at)), style))
        if at + size > end:
            kept, rest = min(size, at + size - end), text
            while cells(rest) > kept:
                rest = rest[max(1, (cells(rest) - kept) // 2) :]
            after.append(Span(" " * (kept - cells(rest)) + rest, style))
        at += size
    return [*before, *top, *after]

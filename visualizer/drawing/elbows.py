"""Tracks of at most two bends between two boxes. Trying these is far quicker than a search."""

from collections.abc import Iterator

from visualizer.drawing.router import Board, NodeBox, Route

_Corners = tuple[tuple[int, int], ...]  # from a cell of the tail's edge to one of the head's
_ROWS = 4  # tried for the level part of a track with two bends
_TRIED = 4  # of the cheapest tracks, for room for the label


def elbow(board: Board, tail: NodeBox, head: NodeBox) -> Route | None:
    """The cheapest such track that is free and has room for its label."""
    if tail.y != head.y and tail.x + tail.width // 2 == head.x + head.width // 2:  # as a rule, it is free
        x, down = tail.x + tail.width // 2, head.y > tail.y
        upright = (x, tail.y + (tail.height - 1) * down), (x, head.y + (head.height - 1) * (not down))
        if board.price(upright) is not None and (route := board.through(upright)):
            return route
    priced = ((board.price(corners), extra, corners) for extra, corners in _shapes(tail, head))
    free = sorted((price + extra, corners) for price, extra, corners in priced if price is not None)
    return next(filter(None, (board.through(corners) for _, corners in free[:_TRIED])), None)


def _shapes(tail: NodeBox, head: NodeBox) -> Iterator[tuple[int, _Corners]]:
    """Each with what it costs to look at. A track that meets its head from above or below looks best."""
    if tail.y == head.y:
        yield from _level(tail, head)
        return
    down, right = head.y > tail.y, head.x > tail.x
    leaves, meets = tail.y + (tail.height - 1) * down, head.y + (head.height - 1) * (not down)
    outs, ins = _ports(tail, right), _ports(head, not right)[:3]
    side, other = tail.x + (tail.width - 1) * right, head.x + (head.width - 1) * (not right)
    row, last = tail.y + tail.height // 2, head.y + head.height // 2
    for x in range(max(tail.x, head.x) + 1, min(tail.x + tail.width, head.x + head.width) - 1):
        yield abs(x - ins[0]), ((x, leaves), (x, meets))
    for k, x in enumerate(ins):
        if (x - side) * (1 if right else -1) > 1:
            yield 10 + k, ((side, row), (x, row), (x, meets))
    for k, x in enumerate(outs):
        if (other - x) * (1 if right else -1) > 1:
            yield 22 + k, ((x, leaves), (x, last), (other, last))
        end = ins[k % len(ins)]
        rows = range(leaves + 1, meets - 1) if down else range(leaves - 1, meets + 1, -1)
        for n, y in enumerate(rows[: _ROWS + 1] if abs(x - end) > 1 else ()):
            yield 26 + k + 20 * (n == 0), ((x, leaves), (x, y), (end, y), (end, meets))


def _level(tail: NodeBox, head: NodeBox) -> Iterator[tuple[int, _Corners]]:
    """Straight across, or else over the boxes in between."""
    right, row = head.x > tail.x, tail.y + tail.height // 2
    yield 0, ((tail.x + (tail.width - 1) * right, row), (head.x + (head.width - 1) * (not right), row))
    for k, x in enumerate(_ports(tail, right)):
        for end in _ports(head, not right)[:2]:
            for y in range(tail.y - 2, -1, -1)[: _ROWS + 2]:
                yield 20 + k + 2 * (tail.y - y), ((x, tail.y), (x, y), (end, y), (end, head.y))


def _ports(box: NodeBox, right: bool) -> list[int]:
    """Columns in which to leave the top or the bottom: the middle, then towards the other box, then away."""
    middle, step = box.x + box.width // 2, 2 if right else -2
    return [x for x in (middle + k * step for k in (0, 1, -1, 2, -2)) if box.x < x < box.x + box.width - 1]

"""The heights view in cells: an axis of labels, a row of nodes for each level, and residual arcs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.views import Mark
from visualizer.drawing.canvas import Canvas, cells, shorten
from visualizer.drawing.cards import bar_mark
from visualizer.drawing.cell_drawing import CellDrawing, LineKind
from visualizer.drawing.elbows import elbow
from visualizer.drawing.excess_bars import paint_with_bar
from visualizer.drawing.levels import Rows, place_levels, spread
from visualizer.drawing.lines import Line, paint_label, paint_line
from visualizer.drawing.moves import Move, flow_along, glide
from visualizer.drawing.router import Board, NodeBox, Track
from visualizer.drawing.strokes import NORTH, SOUTH, STROKES
from visualizer.scene.heights import HeightsView, Level, ResidualArc, left_to_right, sideways
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import DOWNHILL, NOT_DOWNHILL, TICK
from visualizer.scene.placement import Positions
from visualizer.text.styles import TextStyle, how_many, printable

_NARROWEST, _WIDEST = 8, 17  # of a node with a bar
_USUAL = 11  # the width of a node that has no column of its own
_FEW_NODES = 7  # with more, spare rows go to the arcs from the start
_LONGEST_NAME = 10
_FEW_ARCS, _MOST_ARCS = 8, 64
_RETRIED = 3  # arcs without room; with more, a second try would only hold up the key
# Cells searched for an essential arc, for another arc, and for all the others together.
_ESSENTIAL_EFFORT, _PATIENCE, _EFFORT = 4_000, 400, 900
_NAMED = 3  # admissible arcs in the note
_AXIS = TextStyle("muted", dim=True)

_Ends = tuple[NodeBox, NodeBox, int, bool]  # with the length of the label, and whether the arc is essential


class Places(NamedTuple):
    """Where nodes go from left to right, for a whole run."""

    ranks: Mapping[Node, int]  # if each has a column of its own
    shares: Mapping[Node, float]  # of the width, if not

    @classmethod
    def of(cls, network: Network, positions: Positions) -> "Places":
        return cls(left_to_right(network, positions), sideways(network, positions))


def draw_heights(view: HeightsView, places: Places, width: int, height: int) -> CellDrawing:
    """The levels around the step, or all if they fit."""
    canvas, state = Canvas(max(0, width), max(0, height)), view.scene.state
    gutter = max(2, len(str(max(view.levels[0].label, 2 * state.n)))) + 3
    if width < gutter + 2 * _NARROWEST or height < 1:
        return canvas.finish("no room for the heights")
    ends = [v for pair in view.essential() for v in pair]
    near = [w for v in view.acting[:1] for w in view.heads(v)]
    needed = {v: rank for rank, v in enumerate(dict.fromkeys((*view.acting[:1], *ends, *view.acting, *near)))}
    tries = []
    for roomy in (False, True) if state.n <= _FEW_NODES else (True,):
        rows = place_levels(view.levels, [state.d(v) for v in islice(needed, 3)], state.n, height, roomy)
        boxes, counts = _place_nodes(view, rows, places, needed, gutter, width - 1)
        arcs = list(view.arcs(list(boxes), 7))
        tracks = _tracks(arcs[:_MOST_ARCS], boxes, (NodeBox(0, 0, gutter - 1, height), *counts), canvas)
        tries.append((rows, boxes, counts, tracks))
        if not _lost(arcs, tracks):
            break
    rows, boxes, counts, tracks = min(tries, key=lambda tried: _loss(arcs, tried[-1]))
    _paint_axis(canvas, rows, gutter)
    used: set[Mark | None] = set()
    for v, box in boxes.items():
        node = paint_with_bar(canvas, box, view, v)
        used |= {node.look.mark, node.highlight, bar_mark(node.look.bar)}
        middle = (box.y + box.height // 2) * width + box.x
        used.add(TICK if node.look.bar and TICK.glyph in canvas.glyphs[middle : middle + box.width] else None)
    for box, count in counts.items():
        canvas.put(box.x, box.y + box.height // 2, f"+{count}".rjust(box.width), TextStyle("muted"))
    lines = {arc: _line(view, arc, len(tracks) > _FEW_ARCS) for arc in tracks}
    for arc in sorted(tracks, key=lambda arc: arc.essential):
        paint_line(canvas, tracks[arc], lines[arc], Choice("arc", arc.arc))
    for arc, track in tracks.items():
        if track.slot:
            paint_label(canvas, track, track.slot, arc.text, lines[arc], Choice("arc", arc.arc))
        used.add(arc.mark)
    flowing = {arc.arc: (track, False) for arc, track in tracks.items() if arc.essential}
    moves = [*_rising(view, canvas, rows, boxes), *flow_along(view.scene, flowing, width)]
    drawing = canvas.finish(_note(view, rows, arcs, tracks), filter(None, used), moves)
    kinds = frozenset(LineKind(_dotted(view, tracks) if a.mark is NOT_DOWNHILL else a.mark) for a in tracks)
    labels = (("", "room; other arcs are hidden"),) if tracks else ()
    return replace(drawing, lines=kinds, labels=labels, framed=rows.node_height > 1)


def _dotted(view: HeightsView, arcs: Collection[ResidualArc]) -> Mark:
    """The mark of the arcs that are not admissible, with the reason why these few are drawn."""
    state, tails = view.scene.state, {arc.tail for arc in arcs if arc.mark is NOT_DOWNHILL}
    acting = [printable(shorten(state.name(v), _LONGEST_NAME)) for v in view.acting if v in tails]
    why = [f"from {', '.join(acting)}"] * bool(acting) + ["to the lowest neighbour"] * (
        len(acting) < len(tails)
    )
    return NOT_DOWNHILL._replace(meaning=f"{NOT_DOWNHILL.meaning} ({', or '.join(why)})")


def _paint_axis(canvas: Canvas, rows: Rows, gutter: int) -> None:
    """A tick for each label that has a row. The axis is dotted where empty levels are folded."""
    x, middle = gutter - 2, rows.node_height // 2
    ticks = sorted((y + middle, label) for label, y in rows.tops.items())
    for y in range(canvas.height):
        above = next((label for at, label in reversed(ticks) if at < y), None)
        below = next((label for at, label in ticks if at > y), None)
        folded = above is not None and below is not None and above > below + 1
        if below is not None:
            canvas.put(x, y, "┊" if folded else "│", _AXIS)
    held = {level.label for level in rows.levels}
    for y, label in ticks:
        text = f"d={label}" if y == ticks[0][0] and len(str(label)) + 2 <= x else str(label)
        canvas.put(0, y, text.rjust(x), TextStyle("heading", True) if label in held else _AXIS)
        canvas.put(x, y, "┤", _AXIS)


def _place_nodes(
    view: HeightsView,
    rows: Rows,
    places: Places,
    needed: Mapping[Node, int],
    left: int,
    right: int,
) -> tuple[dict[Node, NodeBox], dict[NodeBox, int]]:
    """The box of each node in sight, and at the end of a crowded level a box for the number of the others."""
    state, room, tall = view.scene.state, right - left, rows.node_height
    column = room / state.n
    if column >= _NARROWEST + 2 and all(column >= _name_width(view, v) + 4 for v in state.nodes()):
        size = min(_WIDEST, int(column) - 2)
        return {
            v: NodeBox(
                left + int((places.ranks[v] + 0.5) * column - size / 2), rows.tops[level.label], size, tall
            )
            for level in rows.levels
            for v in level.nodes
        }, {}
    boxes, counts = {}, {}
    for level in rows.levels:
        sizes = _widths(view, level, needed, room)
        y, rest = rows.tops[level.label], len(level.nodes) - len(sizes)
        reserve = _count_width(level) if rest else 0
        if rest:
            counts[NodeBox(right - reserve + 2, y, reserve - 2, tall)] = rest
        nodes = sorted(sizes, key=lambda v: (places.shares[v], places.ranks[v]))
        wanted = [(places.shares[v] * room, sizes[v]) for v in nodes]
        for v, x in zip(nodes, spread(wanted, room - reserve), strict=True):
            boxes[v] = NodeBox(left + x, y, sizes[v], tall)
    return boxes, counts


def _name_width(view: HeightsView, v: Node) -> int:
    return min(_LONGEST_NAME, len(cells(view.scene.state.name(v)[:40])))


def _count_width(level: Level) -> int:
    return len(f"  +{len(level.nodes)}")


def _widths(view: HeightsView, level: Level, needed: Mapping[Node, int], room: int) -> dict[Node, int]:
    """As many nodes of a level as fit, each with its width. In a crowd, only those with a number are wide."""
    sizes, spare = dict[Node, int](), room + 2
    for v in _by_importance(view, level, needed, room // 5 + 1):
        wide = view.holds_excess(v) or view.scene.state.is_terminal(v)
        size = _name_width(view, v) + (8 if wide else 4 if v in needed else 2)
        if spare - size - 2 < (_count_width(level) if len(sizes) + 1 < len(level.nodes) else 0):
            break
        sizes[v], spare = size, spare - size - 2
    if len(sizes) == len(level.nodes):  # a wider node has room for more arcs
        for least in (_USUAL, _USUAL - 2, _USUAL - 4, _USUAL - 6):
            if sum(max(0, least - size) for size in sizes.values()) <= spare - 2 * len(sizes) + 2:
                return {v: max(least, size) for v, size in sizes.items()}
    return sizes


def _by_importance(view: HeightsView, level: Level, needed: Mapping[Node, int], most: int) -> list[Node]:
    """The first nodes of a level: those of the step, the terminals, those with excess, and the rest."""
    state = view.scene.state
    first = [
        v
        for v in (*needed, state.s, state.t)
        if v is not None and state.rep[v] == v and state.d(v) == level.label
    ]
    holding = islice((v for v in level.nodes if state.excess[v]), most)
    return list(dict.fromkeys((*first, *holding, *level.nodes[:most])))


def _tracks(
    arcs: Sequence[ResidualArc], boxes: Mapping[Node, NodeBox], walls: tuple[NodeBox, ...], canvas: Canvas
) -> dict[ResidualArc, Track]:
    """Arcs are routed in an order that does not depend on the step. Those that fail then go first."""

    def order(arc: ResidualArc) -> tuple[bool, bool, int, NodeBox, NodeBox]:
        tail, head = boxes[arc.tail], boxes[arc.head]
        across = abs(2 * (tail.x - head.x) + tail.width - head.width)
        return len(arcs) > _FEW_ARCS and not arc.essential, arc.mark is NOT_DOWNHILL, across, tail, head

    ordered, tries = sorted(arcs, key=order), list[dict[ResidualArc, Track]]()
    for _ in range(2):
        ends = tuple(
            (boxes[arc.tail], boxes[arc.head], len(cells(arc.text)), arc.essential) for arc in ordered
        )
        routed = _route(ends, (*boxes.values(), *walls), canvas.width, canvas.height)
        tries.append({arc: track for arc, track in zip(ordered, routed, strict=True) if track})
        failed = _lost(arcs, tries[-1])
        if not failed or (len(failed) > _RETRIED and not failed[0].essential):
            break
        ordered.sort(key=lambda arc: (not arc.essential, arc not in failed))
    return min(tries, key=lambda found: _loss(arcs, found))


def _lost(arcs: Sequence[ResidualArc], tracks: Mapping[ResidualArc, Track]) -> list[ResidualArc]:
    """The essential and the admissible arcs that found no room. Among few, any that lack line or number."""
    if len(arcs) <= _FEW_ARCS:
        return [arc for arc in arcs if arc not in tracks or not tracks[arc].slot]
    return [arc for arc in arcs if arc not in tracks and arc.mark is not NOT_DOWNHILL]


def _loss(arcs: Sequence[ResidualArc], tracks: Mapping[ResidualArc, Track]) -> list[int]:
    """How many arcs lack room, the most important kind first, and then how many lack their number."""
    missing = [arc for arc in arcs if arc not in tracks]
    essential, admissible = (
        sum(arc.essential for arc in missing),
        sum(arc.mark is DOWNHILL for arc in missing),
    )
    return [essential, admissible, len(missing), sum(not track.slot for track in tracks.values())]


@lru_cache(maxsize=64)
def _route(
    ends: tuple[_Ends, ...], boxes: tuple[NodeBox, ...], width: int, height: int
) -> list[Track | None]:
    board, tracks = Board(width, height, boxes, 1, boxes), list[Track | None]()
    for tail, head, label, essential in ends:
        board.patience = _ESSENTIAL_EFFORT if essential else _PATIENCE
        most = 3 * _ESSENTIAL_EFFORT if essential else _EFFORT
        # An arc that runs downhill must not end pointing up, nor the other way round.
        wrong = NORTH if head.y > tail.y else SOUTH if head.y < tail.y else None
        # An arc without its number is better than none.
        for board.label, never in ((label, wrong), (label if essential else 0, None)):
            route = elbow(board, tail, head)
            if route is None and board.effort < most:
                route = board.route(tail, head, never=never)
            if route:
                break
            most += _EFFORT
        if route:
            board.lay(route)
        tracks.append(route.track if route else None)
    return tracks


def _line(view: HeightsView, arc: ResidualArc, crowded: bool) -> Line:
    """In a crowd, an arc is dim unless its tail acts or has excess to send along it."""
    dim = crowded and not (arc.essential or arc.tail in view.acting or view.holds_excess(arc.tail))
    style = TextStyle(arc.mark.role, bold=arc.essential, dim=dim)
    label = TextStyle(arc.mark.role, arc.mark is not NOT_DOWNHILL and not dim, arc.essential)
    return Line(STROKES[arc.mark.stroke], style, label, flow=int(arc.essential), rank=int(arc.essential))


def _rising(view: HeightsView, canvas: Canvas, rows: Rows, boxes: Mapping[Node, NodeBox]) -> Iterator[Move]:
    if (rise := view.rise()) and rise[0] in boxes:
        box = boxes[rise[0]]
        lower = [label for label in rows.tops if label <= rise[1]]
        y = rows.tops[max(lower)] if lower else canvas.height - box.height
        yield glide(box._replace(y=y), box, canvas.cut_out(box))


def _note(
    view: HeightsView, rows: Rows, arcs: Sequence[ResidualArc], tracks: Mapping[ResidualArc, Track]
) -> str:
    """What is out of sight. An essential arc is named."""
    state, top, bottom = view.scene.state, rows.levels[0].label, rows.levels[-1].label
    above = sum(len(level.nodes) for level in view.levels if level.label > top)
    below = sum(len(level.nodes) for level in view.levels if level.label < bottom)
    said = [f"{how_many(k, 'node')} {where}" for k, where in ((above, "higher"), (below, "lower")) if k]
    drawn = {(arc.tail, arc.head) for arc in tracks}
    named = [f"{state.name(v)}→{state.name(w)}" for v, w in view.essential() if (v, w) not in drawn]
    said += named[:8] + [f"{len(named) - 8} more arcs of the step"] * (len(named) > 8)
    others = [state.path(arc.tail, arc.head) for arc in arcs if arc.mark is DOWNHILL and arc not in tracks]
    if len(others) > _NAMED:
        said.append(how_many(len(others), "admissible arc"))
    elif others:
        said.append("admissible " + ", ".join(others))
    return printable("not shown: " + ", ".join(said)) if said else ""

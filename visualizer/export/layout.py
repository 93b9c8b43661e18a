"""Where a network's nodes, arcs and labels go. One layout serves many steps, so nothing jumps."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from algorithms.core.network import Arc, Network, Node
from visualizer.export.board import LABEL_SIZE, LINE, NAME_SIZE, NEAR, Board, Key, Layout
from visualizer.export.content import Diagram
from visualizer.export.shapes import Point, Rect, text_width
from visualizer.scene.placement import Positions, place
from visualizer.scene.scene import SceneArc, SceneNode

BAR = complex(34, 7)
_NODE = 38  # a node's diameter
Variant = tuple[str, ...]


def arc_text(arc: SceneArc) -> str:
    return f"{arc.look.mark.glyph} {arc.look.text}".strip()


def note_lines(node: SceneNode) -> list[str]:
    """The label, the amount with its mark, and the extra line; any may be empty."""
    look = node.look
    glyph = (
        node.highlight.glyph
        if node.highlight and node.highlight.glyph
        else look.mark.glyph
        if look.mark
        else ""
    )
    if look.label and not look.amount:  # a sign alone needs no line of its own
        return [f"{glyph} {look.label}".strip(), "", look.extra]
    return [look.label, f"{glyph} {look.amount}".strip(), look.extra]


def node_rect(at: Point, name: str) -> Rect:
    return Rect(at, max(_NODE, text_width(name, NAME_SIZE, True) + 12), _NODE)


class _Needs(NamedTuple):
    """The room that some diagrams with the same nodes need for their labels."""

    first: Diagram
    labels: dict[Key, float]
    notes: dict[Node, complex]
    cut: set[Key]


def variant(diagram: Diagram) -> Variant:
    """Diagrams of one variant have the same nodes merged, and share their curves."""
    return tuple(node.name for node in diagram.nodes.values())


def _needs(diagrams: Sequence[Diagram]) -> dict[Variant, _Needs]:
    found: dict[Variant, _Needs] = {}
    for diagram in diagrams:
        _, labels, notes, cut = found.setdefault(variant(diagram), _Needs(diagram, {}, {}, set()))
        for i, arc in diagram.arcs.items():
            key, text = (i, arc.tail, arc.head), arc_text(arc)
            labels[key] = max(labels.get(key, 0), text_width(text, LABEL_SIZE, True) + 6 * bool(text))
            if arc.crosses_cut:
                cut.add(key)
        for v, node in diagram.nodes.items():
            if lines := [line for line in note_lines(node) if line]:
                bar, old = BAR if node.look.bar else 0j, notes.get(v, 0j)
                width = max(old.real, bar.real, *(text_width(line, LABEL_SIZE, True) for line in lines))
                notes[v] = complex(width, max(old.imag, LINE * len(lines) + bar.imag))
    return found


class _Attempt(NamedTuple):
    overlaps: int
    flaws: int  # labels on another arc, and figures far from their node
    layouts: dict[Variant, Layout]
    clutter: float  # the flaws, weighted, and figures that stand at a corner of their node


def _attempt(needs: dict[Variant, _Needs], centres: Mapping[Node, Point], frame: Rect | None) -> _Attempt:
    layouts, overlaps, flaws, clutter = {}, 0, 0, 0.0
    for key, (first, labels, notes, cut) in needs.items():
        nodes = {v: node_rect(centres[v], node.name) for v, node in first.nodes.items()}
        board = Board(nodes, frame)
        layouts[key] = layout = board.fill(dict(sorted(labels.items())), notes, len(first.network.arcs), cut)
        strays = sum(nodes[v].gap(note) > NEAR for v, note in layout.notes.items())
        overlaps, flaws = overlaps + layout.overlaps(), max(flaws, board.covered + strays)
        ways = (note.centre - nodes[v].centre for v, note in layout.notes.items())
        askew = sum(min(abs(way.real), abs(way.imag)) > 24 for way in ways)
        clutter = max(clutter, board.covered + strays + 2 * board.hiding + askew / 2)
    bounds = Rect.around(corner for layout in layouts.values() for corner in layout.bounds.corners)
    layouts = {key: layout._replace(bounds=bounds) for key, layout in layouts.items()}
    return _Attempt(overlaps, flaws, layouts, clutter)


def _spread(spots: Mapping[Node, Point], across: float, down: float) -> dict[Node, Point]:
    return {v: complex(spot.real * across, spot.imag * down) for v, spot in spots.items()}


def _extent(points: Iterable[Point]) -> Point:
    points = list(points)
    return complex(max((p.real for p in points), default=0), max((p.imag for p in points), default=0))


def lay_out(diagrams: Sequence[Diagram], positions: Positions, room: Point = 0) -> dict[Variant, Layout]:
    """For diagrams of one network, as large as their labels need, and at least about as large as `room`."""
    needs, spots = _needs(diagrams), _spots(diagrams[0], positions)
    widest = max(node_rect(0, name).width for names in needs for name in names)
    across = widest + 30 + _extent(note for need in needs.values() for note in need.notes.values()).real
    for (_, v, w), width in (label for need in needs.values() for label in need.labels.items()):
        # A level arc holds its whole label between its ends; a slanting one lets it stick out.
        way = spots[v] - spots[w]
        across = max(
            across, (widest + 70 + width * (0.5 if abs(way.imag) > 0.7 else 1)) / max(1, abs(way.real))
        )
    last = _extent(spots.values())
    across = max(across, 150, (room.real - 160) / (last.real or 1))
    down = max(165 if last.imag <= 1 else 115, (room.imag - 260) / (last.imag or 1))
    tried = []
    for spread in (1, 1.25, 1.55, 1.9, 2.4):
        overlaps, flaws, layouts, _ = _attempt(needs, _spread(spots, across * spread, down * spread), None)
        tried.append((overlaps * 10 + flaws + 4 * spread, layouts))
        if overlaps * 10 + flaws <= len(diagrams[0].arcs) // 12:
            break
    return min(tried, key=lambda attempt: attempt[0])[1]


def fit_in(
    diagrams: Sequence[Diagram], positions: Positions, room: Point, flaws: int, upright: bool = False
) -> dict[Variant, Layout] | None:
    """A layout that fills the room, or None if labels would overlap there or have more than `flaws` flaws.

    An upright one has the source at the top, for a narrow screen, and takes only the height that it needs.
    """
    needs, spots = _needs(diagrams), _spots(diagrams[0], positions)
    if upright:
        spots = {v: complex(spot.imag, spot.real) for v, spot in spots.items()}
    widest = max(node_rect(0, name).width for names in needs for name in names)
    note = _extent(note for need in needs.values() for note in need.notes.values())
    last, tried = _extent(spots.values()), []
    gaps = {(abs((a - b).real), abs((a - b).imag)) for a, b in combinations(spots.values(), 2)}
    # The label of an upright arc at the edge sticks out as far as figures beside a node would.
    edges = (
        width
        for need in needs.values()
        for (_, v, w), width in need.labels.items()
        if spots[v].real == spots[w].real and spots[v].real in (0, last.real)
    )
    least = max(0, max(edges, default=0) - widest - 16) / 2
    # The nodes' figures go above and below the network, or to its sides, and at last between the nodes.
    beside = complex(note.real, max(0, note.imag - _NODE) / 2)
    margins = complex(note.real * upright, note.imag + 2), beside, note / 2, 0j
    wanted = (complex(max(least, margin.real), margin.imag) for margin in margins)
    for margin, most_down in dict(zip(wanted, (125, 160, 160, 200), strict=True)).items():
        across = min(380, (room.real - widest - 2 * margin.real - 30) / (last.real or 1))
        down = min(
            most_down if upright else 200, (room.imag - _NODE - 2 * margin.imag - 20) / (last.imag or 1)
        )
        spare = 0 if flaws else 26  # so that labels do not hide most of their arcs
        if any(x * across < widest + 34 + 2 * spare and y * down < _NODE + 24 + spare for x, y in gaps):
            continue
        frame = Rect(complex(last.real * across, last.imag * down) / 2, room.real - 8, room.imag - 8)
        attempt = _attempt(needs, _spread(spots, across, down), frame)
        bounds = next(iter(attempt.layouts.values())).bounds
        fits = bounds.width <= room.real and bounds.height <= room.imag
        if fits and not attempt.overlaps and attempt.flaws <= flaws:
            squat = bool(last.imag) and down < 115 and across > 2 * down
            tried.append(attempt := attempt._replace(clutter=attempt.clutter + squat / 4))
            if attempt.clutter <= len(diagrams[0].arcs) // 12:
                break
    return min(tried, key=lambda attempt: attempt.clutter).layouts if tried else None


def _spots(diagram: Diagram, positions: Positions) -> dict[Node, Point]:
    """Each node's place, in columns and rows from 0."""
    network, kept = diagram.network, list(diagram.sites)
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

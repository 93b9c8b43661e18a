"""The network view. A layout is made once for a network and a pane, and a step only repaints it."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from time import process_time
from typing import Any, NamedTuple, TypeVar

from algorithms.core.network import Node, Pair
from algorithms.core.state import State
from algorithms.core.variables import EXPANDED, MERGES
from visualizer.drawing.canvas import Canvas, cells
from visualizer.drawing.cell_drawing import CellDrawing
from visualizer.drawing.chains import Chains, Link, chains, rows_needed
from visualizer.drawing.layout import HASTY, MOST_MISSING, Layout, LayoutSearch, lay_out
from visualizer.drawing.moves import Move, flow_along, glide
from visualizer.drawing.painter import Painter, member
from visualizer.drawing.router import Track
from visualizer.drawing.sizes import Needs, Sizes
from visualizer.drawing.variants import variant
from visualizer.scene.marks import FAULT
from visualizer.scene.neighbourhood import Centre, around
from visualizer.scene.placement import Graph, Positions, pinned
from visualizer.scene.scene import BACK, Scene
from visualizer.scene.work import Work
from visualizer.text.styles import TextStyle, how_many, printable

T = TypeVar("T")
_KEPT = 48  # layouts, and neighbourhoods of each
_LONGEST_NAME = 10  # of a node that has only one row
_LISTED = 3  # arcs named in a note
_CELLS_PER_ARC = 6  # times the root of their number; with fewer, routing is not worth trying
_MOST_NODES, _MOST_ARCS = 48, 96
# Seconds of processor time that a hurried renderer gives a layout: before the first picture, and later.
_AT_ONCE, _SLICE = 0.08, 0.025
_FEW_ARCS = 26  # with more, the layout will not be ready at once


def _nodes_that_fit(width: int, height: int) -> int:
    """Nodes that a neighbourhood has in such a pane: few enough to lay out between two key presses."""
    return max(2, min(9, (width // 20) * (height + 2) // 10))


class NetworkRenderer:
    """Draws scenes, and remembers their layouts."""

    def __init__(self, positions: Positions | None = None, hurried: bool = False) -> None:
        """A hurried renderer draws a quick layout in place of a slow one, until `improve` has found that."""
        self.positions, self.hurried = positions or {}, hurried
        self._kept: dict[Hashable, tuple[object, Any]] = {}
        self._latest: _Pane | None = None
        self._canvas: Canvas | None = None

    def draw(self, scene: Scene, width: int, height: int) -> CellDrawing:
        """The network, or else a neighbourhood, if that holds the essential arcs; or else those alone."""
        canvas = self._canvas = Canvas(max(0, width), max(0, height), self._canvas)
        state, lens = scene.state, scene.lens
        scaled = lens.scaled and bool(state.algorithm.display.scaled_units)
        key = id(state.algorithm), scaled
        needs = self.keep(state, key, lambda: Needs(state, scaled))
        pane = self._latest = self.keep(
            state,
            (key, width, height),
            lambda: _Pane(state, needs, width, height, self.positions, self.hurried),
        )
        view = pane.view(scene)
        if view is None:
            return _only_essential(scene, canvas, needs)
        base, layout, places, tracks, _ = view
        whole = base is pane.whole
        painter = Painter(scene, canvas, layout.crossings)
        if not whole and _has_choice(scene):
            tracks = tracks | _elsewhere(painter, needs, view)
        painter.nodes(layout.boxes.items(), {} if whole else _undrawn(state, base))
        painter.arcs(tracks)
        note = _no_room(scene, view) if whole else _beyond(scene, view, tracks)
        moves = [*_merging(scene, canvas, base, places), *_flowing(scene, tracks, canvas)]
        return painter.finish("laying out the whole network…" if pane.work and not whole else note, moves)

    def improve(self) -> bool:
        """Go on for a moment with the layout of the latest drawing. Returns whether that has just ended."""
        pane = self._latest
        return pane is not None and pane.work is not None and pane.search_for(_SLICE)

    def keep(self, state: State, key: Hashable, make: Callable[[], T]) -> T:
        """What `make` returns, remembered for this key and this state's network."""
        # By identity, since hashing a network would cost as much as its size at every step. The network
        # and the algorithm are held, so that no other object can take their ids.
        key, subject = (id(state.network), key), (state.network, state.algorithm)
        kept = self._kept[key] = self._kept.pop(key) if key in self._kept else (subject, make())
        if len(self._kept) > _KEPT:
            del self._kept[next(iter(self._kept))]
        value: T = kept[1]
        return value


class _View(NamedTuple):
    """A layout, adapted to one step."""

    base: Layout
    layout: Layout
    places: Mapping[Node, Node]
    tracks: dict[int, Track]
    missing: list[int]  # arcs that found no room


class _Pane:
    """One network at one size: all of it if it fits, else the neighbourhoods seen so far."""

    def __init__(
        self, state: State, needs: Needs, width: int, height: int, positions: Positions, hurried: bool
    ) -> None:
        self.needs, self.width, self.height = needs, width, height
        self.seen: deque[tuple[Centre, int, Layout | None]] = deque(maxlen=_KEPT)
        self.whole: Layout | None = None
        self.work: Work[None] | None = None  # the search for a layout of the whole network, until it ends
        network, m = state.network, len(state.network.arcs)
        if network.n <= _MOST_NODES and m <= _MOST_ARCS and _CELLS_PER_ARC * m**1.5 <= width * height:
            graph = Graph.of(network)
            self.search = LayoutSearch(graph, width, height)
            given = pinned(network, positions)
            self.work = self.search.run(needs.options(graph.nodes), given)
            seconds = _AT_ONCE * (m <= _FEW_ARCS) if hurried else float("inf")
            # With given positions, the first layout that has room for every arc is nearly always the best.
            if not self.search_for(seconds, until_whole=hurried and len(given) == network.n):
                self._adopt()

    def search_for(self, seconds: float, until_whole: bool = False) -> bool:
        """Returns whether the search has ended."""
        deadline = process_time() + seconds
        if any(process_time() > deadline or (until_whole and self.search.is_whole) for _ in self.work or ()):
            return False
        self.work = None
        self._adopt()
        return True

    def _adopt(self) -> None:
        layout = self.search.layout()
        if layout and not self.work and 0 < layout.missing <= MOST_MISSING:
            layout = variant(layout, {}, {})  # which tries shorter labels
        if layout and layout.missing <= min(MOST_MISSING, 1 + len(layout.graph.arcs) // 8):
            self.whole = layout

    def view(self, scene: Scene) -> _View | None:
        """None if the essential arcs do not fit. Rows stay free for those that lie far from a choice."""
        needed = _between_nodes(scene, scene.essential)
        if self.whole:
            view = _adapted(scene, self.whole, needed, True)
            if all(i in view.tracks for i in needed):
                return view
        wanted = _wanted(scene)
        ends = {scene.state.rep[v] for i in wanted for v in scene.state.shape.arcs[i][:2]}
        height = self.height - (self._rows_apart(scene, needed) if _has_choice(scene) else 0)
        if len(ends) <= _nodes_that_fit(self.width, height) and (base := self._neighbourhood(scene, height)):
            view = _adapted(scene, base, needed, False)
            if all(i in view.tracks for i in wanted):
                return view
        return None

    def _rows_apart(self, scene: Scene, arcs: Mapping[int, Pair]) -> int:
        """For these arcs and their heading: a row even if there are none, so that the rest stays put."""
        links = _links(scene, arcs, self.width * self.height // 24)
        rows = (
            rows_needed(links, _options(scene, self.needs, links, self.width)[-1], self.width) if links else 1
        )
        return min(1 + rows, self.height // 2)

    def _neighbourhood(self, scene: Scene, height: int) -> Layout | None:
        """The latest one that shows the centre. A chosen node gets its own, to show where its arcs go."""
        most = _nodes_that_fit(self.width, height)
        state, centre = scene.state, scene.centre(most)
        for entry in self.seen:
            earlier, rows, layout = entry
            if rows != height:
                continue
            if earlier == centre or (layout and _shows(state, layout, centre, scene.highlights.chosen_nodes)):
                self.seen.remove(entry)
                break
        else:
            entry = centre, height, self._lay_out(scene, most, height)
        self.seen.appendleft(entry)
        return entry[2]

    def _lay_out(self, scene: Scene, most: int, height: int) -> Layout | None:
        for size in dict.fromkeys((most, max(2, most * 2 // 3), 2)):
            state, centre = scene.state, scene.centre(size)
            graph = around(state, centre, size)
            options = self.needs.options(graph.nodes)
            hub = graph.nodes[0]
            middle = size > 3 and len(centre.nodes) < 4 and hub not in (state.s, state.t)
            given = {hub: (0.0, 0.0)} if middle and graph.nodes[1:] else {}
            layout = lay_out(graph, options, self.width, height, given, HASTY, centre.arcs)
            if layout and all(i in layout.tracks for i in centre.arcs[:1]):
                # A neighbour whose arc found no room would float, unexplained.
                joined = {v for i in layout.tracks for v in graph.arcs[i]} | {hub, *centre.nodes}
                layout.boxes = {v: box for v, box in layout.boxes.items() if v in joined}
                return layout
        return None


def _shows(state: State, layout: Layout, centre: Centre, chosen: Sequence[Node]) -> bool:
    inside = all(v in layout.boxes for v in centre.nodes) and all(i in layout.tracks for i in centre.arcs)
    return inside and not any(_undrawn(state, layout)[v] for v in chosen)


def _undrawn(state: State, layout: Layout) -> dict[Node, int]:
    drawn: dict[Node, set[Node]] = {v: {v} for v in layout.boxes}
    for i in layout.tracks:
        v, w = layout.graph.arcs[i]
        drawn[v].add(w)
        drawn[w].add(v)
    return {v: max(0, len(state.shape.slot[v]) + 1 - len(near)) for v, near in drawn.items()}


def _places(scene: Scene, layout: Layout) -> dict[Node, Node]:
    """Where each member of a merged node is drawn. In a neighbourhood, a member in sight may stand in."""
    merged, stand_ins = scene.merged(), dict[Node, Node]()
    return {
        v: merged[v] if merged[v] in layout.boxes else stand_ins.setdefault(merged[v], v)
        for v in layout.boxes
        if v in merged
    }


def _between_nodes(scene: Scene, arcs: Iterable[int]) -> dict[int, Pair]:
    """Those of the arcs that do not lie inside a merged node, with their ends."""
    state = scene.state
    ends = ((i, *state.shape.arcs[i][:2]) for i in arcs)
    return {i: (v, w) for i, v, w in ends if state.rep[v] != state.rep[w] or state.rep[v] not in state.groups}


def _has_choice(scene: Scene) -> bool:
    return bool(scene.highlights.chosen_nodes or scene.highlights.chosen_arcs)


def _wanted(scene: Scene) -> dict[int, Pair]:
    """The arcs that a neighbourhood must have."""
    return _between_nodes(scene, scene.highlights.chosen_arcs if _has_choice(scene) else scene.essential)


def _adapted(scene: Scene, base: Layout, needed: Mapping[int, Pair], whole: bool) -> _View:
    """With merged nodes as one, and with a track for every needed arc if that can be had."""
    places, state = _places(scene, base), scene.state
    needed = {i: ends for i, ends in needed.items() if all(v in base.boxes for v in ends)}
    added = range(len(state.network.arcs), len(state.shape.arcs)) if whole else ()
    extra = _between_nodes(scene, filter(scene.shows, added))
    extra = {i: (places.get(v, v), places.get(w, w)) for i, (v, w) in extra.items()}
    for urgent in ({}, needed):
        layout = _variant(base, places, urgent) if places or urgent else base
        tracks = {i: track for i, track in layout.tracks.items() if whole or scene.shows(i)}
        tracks |= layout.added_tracks({i: ends for i, ends in extra.items() if i not in tracks})
        if all(i in tracks for i in needed):
            break
    return _View(base, layout, places, tracks, [i for i in (*layout.graph.arcs, *extra) if i not in tracks])


def _variant(base: Layout, places: Mapping[Node, Node], urgent: Mapping[int, Pair]) -> Layout:
    key = tuple(places.items()), tuple(urgent.items())
    if key not in base.variants:
        if len(base.variants) > _KEPT:
            base.variants.clear()
        base.variants[key] = variant(base, places, urgent)
    return base.variants[key]


def _merging(scene: Scene, canvas: Canvas, base: Layout, places: Mapping[Node, Node]) -> Iterator[Move]:
    """At a contraction the parts draw together, and at an expansion they go back to their places."""
    state, boxes = scene.state, base.boxes
    kind = state.event.kind if state.event and scene.highlights.nodes else ""
    if kind not in ("contract", "expand"):
        return
    parts = MERGES.get(state, ((),))[-1] if kind == "contract" else EXPANDED.get(state, ())
    homes = [next((v for v in part if v in (state.s, state.t)), part[0]) for part in parts]
    joint = next((v for v in homes if v in (state.s, state.t)), homes[0] if homes else None)
    for v in homes:
        if v == joint or v not in boxes or joint not in boxes:
            continue
        if kind == "expand":
            yield glide(boxes[joint], boxes[v], canvas.cut_out(boxes[v]))
        else:
            yield glide(boxes[v], boxes[places[v]], member(state.network.nodes[v], boxes[v]), hide=False)


def _flowing(scene: Scene, tracks: Mapping[int, Track], canvas: Canvas) -> Iterator[Move]:
    along = {i: (tracks[i], arc.backward) for i, arc in scene.highlights.arcs.items() if i in tracks}
    return flow_along(scene, along, canvas.width)


def _no_room(scene: Scene, view: _View) -> str:
    """The note under a picture of the whole network."""
    missing = view.missing
    return f"no room for {how_many(len(missing), 'arc')}: {_listed(scene, missing)}" if missing else ""


def _beyond(scene: Scene, view: _View, tracks: Mapping[int, Track]) -> str:
    """The note under a neighbourhood. The rows below that of a choice may be too few for their arcs."""
    state = scene.state
    shown = {*view.layout.boxes, *(v for i in tracks for v in state.shape.arcs[i][:2])}
    nodes = state.n - sum(len(state.members(v)) for v in {state.rep[v] for v in shown})
    note = _left_out(nodes, len(state.shape.arcs) - len(tracks))
    outside = [i for i in _between_nodes(scene, scene.essential) if i not in tracks]
    return f"{note}; also of {_subject(scene, outside[0])}: {_listed(scene, outside)}" if outside else note


def _links(scene: Scene, arcs: Mapping[int, Pair], most: int) -> dict[int, Link]:
    """The first of the arcs, each turned the way of its highlight."""
    links, places = {}, scene.merged()
    for i, (v, w) in islice(arcs.items(), most):
        highlight = scene.highlights.arcs.get(i) or scene.highlights.chosen_arcs.get(i)
        backward = bool(highlight and highlight.backward)
        v, w = places.get(v, v), places.get(w, w)
        links[i] = Link((w, v) if backward else (v, w), backward)
    return links


def _options(scene: Scene, needs: Needs, links: Mapping[int, Link], width: int) -> list[Sizes]:
    """The sizes for chains of these links, down to nodes of one row."""
    ends = [v for link in links.values() for v in link.ends]
    label = max(len(cells(scene.arc(i).look.text)) + 1 for i in links)
    name = max(len(cells(scene.state.name(v)[:_LONGEST_NAME])) for v in ends)
    least = Sizes(0, max(3, min(name + 3, (width - label - 3) // 2)), 1, label)
    return [*dict.fromkeys(sizes._replace(loss=0, label=label) for sizes in needs.options(ends)), least]


def _elsewhere(painter: Painter, needs: Needs, view: _View) -> dict[int, Track]:
    """Paint the ends of the essential arcs outside a neighbourhood, below it. Returns their tracks."""
    scene, canvas, top = painter.scene, painter.canvas, view.base.board.height + 1
    outside = _between_nodes(scene, (i for i in scene.essential if i not in view.tracks))
    links = _links(scene, outside, canvas.width * (canvas.height - top) // 12) if top < canvas.height else {}
    if not links:
        return {}
    least = _options(scene, needs, links, canvas.width)[-1]
    boxes, tracks = chains(links, [least], canvas.width, canvas.height - top, top)
    if tracks:
        heading = f" also of {_subject(scene, next(iter(tracks)))} ".center(canvas.width, "─")
        canvas.write((top - 1) * canvas.width, heading[: canvas.width], TextStyle("muted"), None)
        painter.nodes(boxes, {})
    return tracks


def _only_essential(scene: Scene, canvas: Canvas, needs: Needs) -> CellDrawing:
    """The essential arcs alone. Without any, a pane too small for a network gets the first arcs."""
    state, area = scene.state, canvas.width * canvas.height
    wanted = _between_nodes(scene, (*scene.highlights.chosen_arcs, *scene.essential))
    arcs = wanted or _between_nodes(scene, range(min(area // 16, len(state.network.arcs))))
    links, painter = _links(scene, arcs, area // 12), Painter(scene, canvas)
    boxes, tracks = Chains([], {})
    if links:
        boxes, tracks = chains(
            links, _options(scene, needs, links, canvas.width), canvas.width, canvas.height
        )
        painter.nodes(boxes, {})
        painter.arcs(tracks)
    nodes = {x for v in dict(boxes) for x in state.members(v)}
    note = _left_out(state.n - len(nodes), len(state.shape.arcs) - len(tracks))
    if wanted and tracks:
        share = "the" if len(tracks) == len(wanted) else f"{len(tracks):,} of the {len(wanted):,}"
        drawn = [i for i in wanted if i in tracks]
        subjects = " and ".join(dict.fromkeys(_subject(scene, i) for i in (drawn[0], drawn[-1])))
        note = f"only {share} arcs of {subjects} are drawn" + f"; {note}" * bool(note)
    return painter.finish(note, list(_flowing(scene, tracks, canvas)))


def _subject(scene: Scene, i: int) -> str:
    """What makes the arc essential."""
    arc = scene.arc(i)
    if arc.highlight and not arc.chosen:
        return "the failed check" if arc.highlight.mark is FAULT else "this step"
    return "your choice" if arc.chosen else "the cut"


def _listed(scene: Scene, arcs: Sequence[int]) -> str:
    more = f" and {len(arcs) - _LISTED:,} more" if len(arcs) > _LISTED else ""
    return ", ".join(_describe(scene, i) for i in arcs[:_LISTED]) + more


def _describe(scene: Scene, i: int) -> str:
    arc = scene.arc(i)
    ends = (arc.head, arc.tail) if arc.look.text.endswith(BACK) else (arc.tail, arc.head)
    return printable(f"{scene.state.path(*ends)} {arc.look.text}")


def _left_out(nodes: int, arcs: int) -> str:
    counts = [how_many(k, noun) for k, noun in ((nodes, "node"), (arcs, "arc")) if k]
    return " and ".join(counts) + " not shown" if counts else ""

"""The network view. A layout is made once for a network and a pane, and a step only repaints it."""

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from time import process_time
from typing import Any, TypeVar

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.variables import EXPANDED, MERGES
from visualizer.drawing.canvas import Canvas, clip
from visualizer.drawing.cell_drawing import CellDrawing
from visualizer.drawing.layout import HASTY, Layout, LayoutSearch, lay_out
from visualizer.drawing.moves import Move, flow_along, glide
from visualizer.drawing.painter import Painter
from visualizer.drawing.router import Track
from visualizer.drawing.sizes import Needs
from visualizer.drawing.variants import variant
from visualizer.scene.highlights import Choice
from visualizer.scene.neighbourhood import Centre
from visualizer.scene.placement import Graph, Positions, pinned
from visualizer.scene.scene import BACK, Scene
from visualizer.scene.work import Work
from visualizer.text.styles import TextStyle, how_many, printable

T = TypeVar("T")
_KEPT = 48  # layouts, and neighbourhoods of each
_LISTED = 3  # arcs named in a note, unless they are essential
_CELLS_PER_ARC = 6  # times the root of their number; with fewer, routing is not worth trying
_MOST_NODES, _MOST_ARCS, _MOST_MISSING = 48, 96, 6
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
        """The whole network if it fits in the pane, or else the neighbourhood of the step."""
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
        base = pane.whole or pane.neighbourhood(scene)
        if base is None:
            return _listing(canvas, scene)
        places = _places(scene, base)
        layout = _for_step(scene, base, places)
        tracks, note = (_whole if pane.whole else _part)(scene, layout, places)
        if pane.work and not pane.whole:
            note = "laying out the whole network…"
        marks = Painter(scene, layout, {} if pane.whole else _undrawn(state, base)).paint(canvas, tracks)
        flowing = {i: (tracks[i], arc.backward) for i, arc in scene.highlights.arcs.items() if i in tracks}
        moves = [*_merging(scene, canvas, base, places), *flow_along(scene, flowing, canvas.width)]
        return canvas.finish(note, marks, moves)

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


class _Pane:
    """One network at one size: all of it if it fits, else the neighbourhoods seen so far."""

    def __init__(
        self, state: State, needs: Needs, width: int, height: int, positions: Positions, hurried: bool
    ) -> None:
        self.needs, self.width, self.height = needs, width, height
        self.seen: deque[tuple[Centre, Layout | None]] = deque(maxlen=_KEPT)
        self.whole: Layout | None = None
        self.work: Work[None] | None = None  # the search for a layout of the whole network, until it ends
        network, m = state.network, len(state.network.arcs)
        if network.n <= _MOST_NODES and m <= _MOST_ARCS and _CELLS_PER_ARC * m**1.5 <= width * height:
            graph = Graph.of(network)
            self.search = LayoutSearch(graph, width, height)
            self.work = self.search.run(needs.options(graph.nodes), pinned(network, positions))
            if not self.search_for(_AT_ONCE * (m <= _FEW_ARCS) if hurried else float("inf")):
                self._adopt()

    def search_for(self, seconds: float) -> bool:
        """Returns whether the search has ended."""
        deadline = process_time() + seconds
        if any(process_time() > deadline for _ in self.work or ()):
            return False
        self.work = None
        self._adopt()
        return True

    def _adopt(self) -> None:
        layout = self.search.layout()
        if layout and layout.missing <= min(_MOST_MISSING, 1 + len(layout.graph.arcs) // 8):
            self.whole = layout

    def neighbourhood(self, scene: Scene) -> Layout | None:
        """The latest one that shows the centre. A chosen node gets its own, to show where its arcs go."""
        most = _nodes_that_fit(self.width, self.height)
        state, centre = scene.state, scene.centre(most)
        for entry in self.seen:
            earlier, layout = entry
            if earlier == centre or (layout and _shows(state, layout, centre, scene.highlights.chosen_nodes)):
                self.seen.remove(entry)
                break
        else:
            entry = centre, self._lay_out(scene, most)
        self.seen.appendleft(entry)
        return entry[1]

    def _lay_out(self, scene: Scene, most: int) -> Layout | None:
        for size in dict.fromkeys((most, max(2, most * 2 // 3), 2)):
            state, centre, graph = scene.state, scene.centre(size), scene.around(size)
            options = self.needs.options(graph.nodes)
            hub = graph.nodes[0]
            middle = size > 3 and len(centre.nodes) < 4 and hub not in (state.s, state.t)
            given = {hub: (0.0, 0.0)} if middle and graph.nodes[1:] else {}
            layout = lay_out(graph, options, self.width, self.height, given, HASTY, centre.arcs)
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


def _for_step(scene: Scene, base: Layout, places: Mapping[Node, Node]) -> Layout:
    """The layout with merged nodes as one, and with a track for every essential arc if that can be had."""
    layout = base
    for urgent in ((), tuple(i for i in scene.essential if i in base.graph.arcs)):
        if any(i in layout.graph.arcs and i not in layout.tracks for i in urgent) or (places and not urgent):
            key = tuple(places.items()), urgent
            if key not in base.variants:
                if len(base.variants) > _KEPT:
                    base.variants.clear()
                base.variants[key] = variant(base, places, urgent)
            layout = base.variants[key]
    return layout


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
            yield glide(boxes[v], boxes[places[v]], Painter(scene, base, {}).member(v), hide=False)


def _whole(scene: Scene, layout: Layout, places: Mapping[Node, Node]) -> tuple[dict[int, Track], str]:
    """The tracks to paint, and a note of the arcs that have none."""
    state, essential = scene.state, set(scene.essential)
    ends = {i: (places.get(v, v), places.get(w, w)) for i, (v, w, _, _) in enumerate(state.shape.arcs)}
    shown = [i for i, (v, w) in ends.items() if (v != w or v not in places) and scene.shows(i)]
    added = [i for i in shown if i >= len(state.network.arcs)]
    tracks = layout.tracks | layout.added_tracks({i: ends[i] for i in added})
    if any(i in essential and i not in tracks for i in added):
        added.sort(key=lambda i: i not in essential)
        tracks = layout.tracks | layout.added_tracks({i: ends[i] for i in added})
    missing = sorted((i for i in shown if i not in tracks), key=lambda i: i not in essential)
    if not missing:
        return tracks, ""
    listed = max(_LISTED, len(essential.intersection(missing)))
    return tracks, f"no room for {how_many(len(missing), 'arc')}: {_listed(scene, missing, listed)}"


def _part(scene: Scene, layout: Layout, places: Mapping[Node, Node]) -> tuple[dict[int, Track], str]:
    """As `_whole`. The essential arcs that lie outside the neighbourhood are given in words."""
    state = scene.state
    tracks = {i: track for i, track in layout.tracks.items() if scene.shows(i)}
    nodes = state.n - sum(len(state.members(v)) for v in layout.boxes)
    note = _left_out(nodes, len(state.shape.arcs) - len(tracks))
    outside = [
        i
        for i in scene.essential
        if i not in tracks and len({state.rep[v] for v in state.shape.arcs[i][:2]}) > 1
    ]
    if outside:
        kind = "in the cut" if scene.arc(outside[0]).crosses_cut else "in this step"
        most = max(_LISTED, layout.board.width * layout.board.height // 64)
        note += f"; also {kind}: {_listed(scene, outside, most)}"
    return tracks, note


def _listing(canvas: Canvas, scene: Scene) -> CellDrawing:
    """For a pane too small for two nodes: arcs in words, the highlighted ones first."""
    state, highlights = scene.state, scene.highlights.chosen_arcs | scene.highlights.arcs
    first = (*highlights, *scene.essential)
    arcs = list(dict.fromkeys((*first, *range(min(canvas.height, len(state.network.arcs))))))
    arcs = arcs[: canvas.height if canvas.width else 0]
    for y, i in enumerate(arcs):
        style = TextStyle(highlights[i].mark.role, solid=True) if i in highlights else TextStyle()
        canvas.write(y * canvas.width, clip(_describe(scene, i), canvas.width), style, Choice("arc", i))
    return canvas.finish(_left_out(state.n, len(state.shape.arcs) - len(arcs)))


def _listed(scene: Scene, arcs: Sequence[int], most: int) -> str:
    more = f" and {len(arcs) - most:,} more" if len(arcs) > most else ""
    return ", ".join(_describe(scene, i) for i in arcs[:most]) + more


def _describe(scene: Scene, i: int) -> str:
    arc = scene.arc(i)
    ends = (arc.head, arc.tail) if arc.look.text.endswith(BACK) else (arc.tail, arc.head)
    return printable(f"{scene.state.path(*ends)} {arc.look.text}")


def _left_out(nodes: int, arcs: int) -> str:
    counts = [how_many(k, noun) for k, noun in ((nodes, "node"), (arcs, "arc")) if k]
    return " and ".join(counts) + " not shown" if counts else ""

"""The drawing of a state. A layout is made once for a network and a pane; a step only repaints it."""

from collections import deque
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import Lens
from visualizer.drawing.canvas import Canvas, clip
from visualizer.drawing.layout import HASTY, Layout, lay_out
from visualizer.drawing.lighting import Cut, Lit
from visualizer.drawing.neighbourhood import Action, around, capacity
from visualizer.drawing.painter import Painter
from visualizer.drawing.placement import Graph, Positions, pinned
from visualizer.drawing.router import Track
from visualizer.drawing.scene import Choice, Lights, Scene
from visualizer.drawing.sizes import Needs
from visualizer.ink import Ink, how_many, printable

__all__ = ["Choice", "Lights", "Picture", "Scene"]

T = TypeVar("T")
_DARK = Lights()
_KEPT = 48  # layouts, and neighbourhoods of each
_LISTED = 4  # arcs named in a note
_CELLS_PER_ARC = 6  # times the root of their number; with fewer, routing is not worth trying
_MOST_NODES, _MOST_ARCS = 48, 96


class Picture:
    """Draws states, and remembers their layouts."""

    def __init__(self, positions: Positions | None = None) -> None:
        self.positions = positions or {}
        self._kept: dict[Hashable, tuple[object, Any]] = {}

    def draw(self, state: State, width: int, height: int, lens: Lens, lights: Lights = _DARK) -> Scene:
        canvas, lit = Canvas(max(0, width), max(0, height)), Lit.of(state, lights)
        scaled = lens.scaled and bool(state.algorithm.display.scaled_units)
        # By identity: hashing a network would cost as much as its size at every step.
        subject, key = (state.network, state.algorithm), (id(state.network), id(state.algorithm), scaled)
        needs = self._keep(key, subject, lambda: Needs(state, scaled))
        pane = self._keep(
            (key, width, height), subject, lambda: _Pane(state, needs, width, height, self.positions)
        )
        done = state.vars.get("done")
        cut = self._keep(id(done), done, lambda: Cut.of(state, done.cut)) if done and done.cut else None
        layout = pane.whole or pane.neighbourhood(state, cut.lit(lit) if cut else lit)
        if layout is None:
            return _listing(canvas, state, lens, lit)
        tracks, note = (_whole if pane.whole else _part)(state, layout, lens, lit)
        undrawn = {} if pane.whole else _undrawn(state, layout)
        return canvas.scene(
            note, Painter(state, layout, lens, lit, cut and cut.side, undrawn).paint(canvas, tracks)
        )

    def _keep(self, key: Hashable, subject: object, make: Callable[[], T]) -> T:
        """The subject is held so that no other object can take its id."""
        kept = self._kept[key] = self._kept.pop(key) if key in self._kept else (subject, make())
        if len(self._kept) > _KEPT:
            del self._kept[next(iter(self._kept))]
        value: T = kept[1]
        return value


class _Pane:
    """One network at one size: all of it if it fits, else the neighbourhoods seen so far."""

    def __init__(self, state: State, needs: Needs, width: int, height: int, positions: Positions) -> None:
        self.needs, self.width, self.height = needs, width, height
        self.seen: deque[tuple[Action, Layout | None]] = deque(maxlen=_KEPT)
        self.whole: Layout | None = None
        network, m = state.network, len(state.network.arcs)
        if network.n <= _MOST_NODES and m <= _MOST_ARCS and _CELLS_PER_ARC * m**1.5 <= width * height:
            graph = Graph.of(network)
            layout = lay_out(graph, needs.options(graph.nodes), width, height, pinned(network, positions))
            if layout and layout.missing <= min(_LISTED, 1 + m // 8):
                self.whole = layout

    def neighbourhood(self, state: State, lit: Lit) -> Layout | None:
        """The latest one that shows the action. A chosen node gets its own, to show where its arcs go."""
        most = capacity(self.width, self.height)
        action = Action.of(state, lit, most)
        for entry in self.seen:
            centre, layout = entry
            if centre == action or (layout and _shows(state, layout, action, lit.chosen_nodes)):
                self.seen.remove(entry)
                break
        else:
            entry = action, self._lay_out(state, lit, most)
        self.seen.appendleft(entry)
        return entry[1]

    def _lay_out(self, state: State, lit: Lit, most: int) -> Layout | None:
        for size in dict.fromkeys((most, max(2, most * 2 // 3), 2)):
            action = Action.of(state, lit, size)
            graph = around(state, action, size)
            options = self.needs.options(graph.nodes)
            hub = graph.nodes[0]
            middle = size > 3 and len(action.nodes) < 4 and hub not in (state.s, state.t)
            given = {hub: (0.0, 0.0)} if middle and graph.nodes[1:] else {}
            layout = lay_out(graph, options, self.width, self.height, given, HASTY, action.arcs)
            if layout and all(i in layout.tracks for i in action.arcs[:1]):
                # A neighbour whose arc found no room would float, unexplained.
                joined = {v for i in layout.tracks for v in graph.arcs[i]} | {hub, *action.nodes}
                layout.boxes = {v: box for v, box in layout.boxes.items() if v in joined}
                return layout
        return None


def _shows(state: State, layout: Layout, action: Action, chosen: Sequence[Node]) -> bool:
    inside = all(v in layout.boxes for v in action.nodes) and all(i in layout.tracks for i in action.arcs)
    return inside and not any(_undrawn(state, layout)[v] for v in chosen)


def _undrawn(state: State, layout: Layout) -> dict[Node, int]:
    drawn: dict[Node, set[Node]] = {v: {v} for v in layout.boxes}
    for i in layout.tracks:
        v, w = layout.graph.arcs[i]
        drawn[v].add(w)
        drawn[w].add(v)
    return {v: max(0, len(state.shape.slot[v]) + 1 - len(near)) for v, near in drawn.items()}


def _shown(state: State, i: int, lens: Lens, lit: Lit) -> bool:
    if i >= len(state.shape.arcs):
        return False
    asked = i < len(state.network.arcs) or i in lit.arcs or i in lit.chosen_arcs
    return asked or not state.algorithm.display.arc(state, i, lens).hidden


def _whole(state: State, layout: Layout, lens: Lens, lit: Lit) -> tuple[dict[int, Track], str]:
    """The tracks to paint, and a note of the arcs that have none."""
    inputs = len(state.network.arcs)
    shown = [i for i in range(len(state.shape.arcs)) if _shown(state, i, lens, lit)]
    tracks = layout.tracks | layout.added_tracks({i: state.shape.arcs[i][:2] for i in shown[inputs:]})
    missing = sorted((i for i in shown if i not in tracks), key=lambda i: i not in lit.arcs | lit.chosen_arcs)
    if not missing:
        return tracks, ""
    listed = ", ".join(_describe(state, i, lens) for i in missing[:_LISTED])
    return tracks, f"no room for {how_many(len(missing), 'arc')}: {listed}{', …' * (len(missing) > _LISTED)}"


def _part(state: State, layout: Layout, lens: Lens, lit: Lit) -> tuple[dict[int, Track], str]:
    tracks = {i: track for i, track in layout.tracks.items() if _shown(state, i, lens, lit)}
    return tracks, _left_out(state.n - len(layout.boxes), len(state.shape.arcs) - len(tracks))


def _listing(canvas: Canvas, state: State, lens: Lens, lit: Lit) -> Scene:
    """For a pane too small for two nodes: arcs in words, the lit ones first."""
    beams = lit.chosen_arcs | lit.arcs
    arcs = list(dict.fromkeys((*beams, *range(min(canvas.height, len(state.network.arcs))))))
    arcs = arcs[: canvas.height if canvas.width else 0]
    for y, i in enumerate(arcs):
        ink = Ink(beams[i].mark.role, solid=True) if i in beams else Ink()
        canvas.write(y * canvas.width, clip(_describe(state, i, lens), canvas.width), ink, Choice("arc", i))
    return canvas.scene(_left_out(state.n, len(state.shape.arcs) - len(arcs)))


def _describe(state: State, i: int, lens: Lens) -> str:
    v, w, _, _ = state.shape.arcs[i]
    return printable(f"{state.path(v, w)} {state.algorithm.display.arc(state, i, lens).text}")


def _left_out(nodes: int, arcs: int) -> str:
    counts = [how_many(k, noun) for k, noun in ((nodes, "node"), (arcs, "arc")) if k]
    return " and ".join(counts) + " not shown" if counts else ""

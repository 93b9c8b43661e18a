"""Networks to draw, and ways to read a drawing back."""

import random

from algorithms.core.events import Focus
from algorithms.core.network import Network
from algorithms.core.views import Lens
from tests.support import make_run
from visualizer.drawing.canvas import cells
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.scene.highlights import Highlights
from visualizer.scene.scene import Scene
from visualizer.timeline import Timeline


def generated(seed, n=12, m=25):
    """Connected from s, with the other arcs anywhere."""
    rng = random.Random(seed)
    pairs = dict.fromkeys((rng.randrange(max(0, v - 4), v), v) for v in range(1, n))
    while len(pairs) < m:
        pairs[tuple(rng.sample(range(n), 2))] = None
    names = ["s", *range(1, n - 1), "t"]
    return Network.of([(names[v], names[w], rng.randint(1, 30)) for v, w in pairs], nodes=names)


def start(network, *events):
    state = make_run(network, "push-relabel").start()
    for event in events:
        state.apply(event)
    return state


def steps(network, algorithm="push-relabel"):
    return (state for _, state in Timeline(make_run(network, algorithm), check=False).replay())


def draw(state, size=(82, 31), picture=None, lens=Lens(), **given):  # noqa: B008
    given.setdefault("focus", state.event.focus(state) if state.event else Focus())
    return (picture or NetworkRenderer()).draw(Scene(state, lens, Highlights.of(state, **given)), *size)


def text(scene):
    return "\n".join("".join(span.text for span in row) for row in scene.rows)


def owned(scene, kind, index):
    """The glyph and ink of each cell of one node or arc, by (x, y)."""
    return {
        (x, y): cell
        for y, row in enumerate(scene.rows)
        for x, cell in enumerate((glyph, span.style) for span in row for glyph in cells(span.text))
        if scene.at(x, y) == (kind, index)
    }


def glyphs(scene, kind, index):
    return "".join(glyph for glyph, _ in owned(scene, kind, index).values())


def boxes(scene):
    """Which node is in which cell."""
    return {
        (x, y): owner.index
        for y, row in enumerate(scene.owners)
        for x, owner in enumerate(row)
        if owner and owner.kind == "node"
    }

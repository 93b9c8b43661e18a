import random
from dataclasses import replace
from itertools import combinations

import pytest

from algorithms.core.display import Display
from algorithms.core.events import Contract, Done, Enter, Leave, Push
from algorithms.core.network import Network
from algorithms.core.run import Run
from algorithms.core.views import Panel, Tree
from algorithms.registry import get_algorithm
from scenarios.course import lesson, lessons
from scenarios.scenario import Scenario
from tests.support import CLRS, net, random_network
from visualizer.export.layout import lay_out
from visualizer.export.pen import Pen
from visualizer.export.shapes import Box, Curve, Rect, Text, text_width
from visualizer.export.sheet import BROKEN, CURRENT, CUT
from visualizer.export.writers import Export
from visualizer.palette import PALETTES
from visualizer.player.session import Session


def whole(scenario, steps=None):
    session = Session(scenario)
    session.timeline.record()
    return Export(session, steps or range(len(session.timeline.events) + 1))


def scripted(network, events, display=None):
    algorithm = replace(get_algorithm("fifo"), checks=(), observers=(), display=display or Display())
    run = replace(Run.of(network, algorithm), recorded=lambda: events)
    return whole(Scenario(network, prepared=run))


def texts(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Text)]


def assert_readable(drawing):
    """No text lies on other text or off the page."""
    rects = []
    for text in texts(drawing):
        width = text_width(text.text, text.size, text.bold)
        shift = {"start": 0.5, "middle": 0, "end": -0.5}[text.anchor] * width
        rects.append((Rect(text.at + shift - 0.35j * text.size, width, 0.9 * text.size), text.text))
    page = Rect(complex(drawing.width, drawing.height) / 2, drawing.width, drawing.height)
    assert not [text for rect, text in rects if not all(map(page.holds, rect.corners))]
    assert not [(a, b) for (first, a), (second, b) in combinations(rects, 2) if first.meets(second)]


@pytest.mark.parametrize("name", [entry.name for entry in lessons()])
def test_every_lessons_captioned_steps_are_readable(name):
    session = Session(lesson(name))
    for drawing in Export(session, sorted(session.captions) or [0]).drawings():
        assert_readable(drawing)


@pytest.mark.parametrize("seed", range(8))
def test_arcs_are_labelled_and_miss_other_nodes(seed):
    rng = random.Random(seed)
    arcs = [(*rng.sample(range(12), 2), rng.randint(1, 99)) for _ in range(25)]
    network = random_network(seed) if seed % 2 else Network.of(arcs, 0, 11, nodes=range(12))
    export = whole(Scenario(network), [2])
    layout = lay_out(export.sheets[0].diagrams, {})
    assert [key[0] for key in sorted(layout.labels)] == list(range(len(network.arcs)))
    for (i, v, w), track in layout.tracks.items():
        assert abs(layout.nodes[v].distance(track.start)) < 1 and layout.nodes[w].distance(track.end) < 3
        others = [rect for x, rect in layout.nodes.items() if x not in (v, w)]
        assert all(rect.distance(point) > 2 for rect in others for point in track.points(4))
        assert any(layout.labels[i, v, w].holds(point) for point in track.points(4))
    assert_readable(export.drawings()[0])


def test_parallel_and_opposite_arcs_have_their_own_curves():
    layout = lay_out(whole(Scenario(net("st 1, st 2, ts 3")), [0]).sheets[0].diagrams, {})
    middles = [track.at(0.5) for track in layout.tracks.values()]
    assert len(middles) == 3 and all(abs(a - b) > 20 for a, b in combinations(middles, 2))


def test_nothing_jumps_between_steps():
    drawings = whole(Scenario(CLRS)).drawings()
    assert len({(drawing.width, drawing.height) for drawing in drawings}) == 1
    assert len({tuple(t.at for t in texts(drawing) if t.text in CLRS.nodes) for drawing in drawings}) == 1


def test_the_step_lights_the_arc_that_it_used_in_its_true_direction():
    pushes = [Push(0, 1, 2), Push(0, 1, 3), Push(1, 0, 1)]
    sheets = scripted(net("sa 2, sa 5, as 4, at 1"), pushes).sheets
    lit = [
        {i: a.against for i, a in sheet.diagrams[0].arcs.items() if a.light == CURRENT} for sheet in sheets
    ]
    assert lit[:4] == [{}, {0: False}, {1: False}, {1: True}]


def test_a_step_that_moves_no_flow_lights_the_given_arc_and_not_an_added_one():
    export = whole(lesson("frf-two-roots"))
    joins = [step for step, event in enumerate(export.session.timeline.events, 1) if event.kind == "frf_add"]
    (diagram,) = Export(export.session, joins[-1:]).sheets[0].diagrams
    lit = [(i, arc.against) for i, arc in diagram.arcs.items() if arc.light]
    assert lit and all(i < len(diagram.network.arcs) and against for i, against in lit)


def test_numbers_are_typeset_and_names_are_not():
    reader = whole(Scenario(CLRS), [0]).reader
    assert reader.prose("4^30-1, -2^-3, 1e-9, step-2") == "4³⁰−1, −2⁻³, 1e-9, step-2"
    assert [reader.label(text) for text in ("4^9-1/4^9", "3/4")] == ["4⁹−1 / 4⁹", "3/4"]
    named = whole(Scenario(Network.of([("s", "2^3", 1), ("2^3", "t", 1)])), [1])
    assert "s→2^3" in named.sheets[0].explanation


def test_figures_that_stand_off_from_their_node_are_tied_to_it():
    node = whole(Scenario(CLRS), [2]).sheets[0].diagrams[0].nodes[1]
    pen = Pen(PALETTES["light"])
    near, far = (pen.note(Rect(y * 1j, 50, 39), Rect(0, 38, 38), node) for y in (45, 90))
    assert [sum(isinstance(shape, Curve) for shape in shapes) for shapes in (near, far)] == [0, 1]


def test_the_cut_is_marked_only_if_it_is_one():
    cut = whole(Scenario(CLRS)).sheets[-1].diagrams[0]
    assert sum(CLRS.arcs[i].capacity for i, arc in cut.arcs.items() if arc.look.mark == CUT) == 23
    claimed = scripted(CLRS, [Done(cut=(0,))]).sheets[-1]
    assert "certificate" in claimed.failure
    assert not any(arc.look.mark == CUT for arc in claimed.diagrams[0].arcs.values())


def test_a_failed_check_shows_its_witness():
    run = replace(Run.of(CLRS, get_algorithm("fifo")), recorded=lambda: [Push(0, 1, 99)])
    sheet = whole(Scenario(CLRS, prepared=run)).sheets[1]
    assert "capacity is 16" in sheet.failure and sheet.diagrams[0].arcs[0].light == BROKEN


def test_merged_nodes_are_joined():
    export = scripted(CLRS, [Contract((1, 2))])
    halo = export.palette.surface
    before, after = (
        [type(s) for s in d.shapes if isinstance(s, Curve | Box) and s[1] == halo]
        for d in export.drawings()[:2]
    )
    assert before == [Box]  # the legend's
    assert after == [Curve, Box, Box, Box]
    assert "in a" in [text.text for text in texts(export.drawings()[1])]


def test_the_forest_hangs_from_its_roots_and_a_deep_one_is_cut():
    deep = Tree("leaf")
    for _ in range(3000):
        deep = Tree("x", children=[deep])

    class Wooded(Display):
        trees = (Tree("root", "needs 4", [Tree("left", "2", lit=True), Tree("right")]), deep)
        panels = (Panel("Forest", lambda state, lens: ["words", *Wooded.trees]),)

    drawing = scripted(CLRS, [], Wooded()).drawings()[0]
    at = {text.text: text.at for text in texts(drawing)}
    assert at["left"].real < at["root"].real < at["right"].real and at["root"].imag < at["left"].imag
    assert {"Forest", "needs 4", "…"} <= set(at) and "leaf" not in at
    assert_readable(drawing)


def test_a_derived_network_stands_beside_its_original():
    events = [Enter("derive", net("sx 7, xt 7")), Push(0, 1, 7), Leave("derive")]
    sheets = scripted(CLRS, events).sheets
    assert [len(sheet.diagrams) for sheet in sheets[:4]] == [1, 2, 2, 1]
    outer, inner = sheets[2].diagrams
    assert inner.arcs[0].light == CURRENT and not any(arc.light for arc in outer.arcs.values())


def test_a_large_network_shows_the_neighbourhood_and_says_so():
    network = Network.of([(v, v + 1, 5) for v in range(300)], 0, 300)
    export = scripted(network, [Push(150, 151, 1)])
    shown = [text.text for text in texts(export.drawings()[1])]
    assert {"150", "151", "1/5", "Near this step: 12 of 301 nodes and 11 of 300 arcs."} <= set(shown)

import random
import re
from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest

from algorithms.core.display import Display
from algorithms.core.events import Contract, Done, Enter, Leave, Push
from algorithms.core.network import Network
from algorithms.core.run import Run
from algorithms.core.views import Panel, Table, Tinted, Tree
from algorithms.registry import get_algorithm
from scenarios.course import find_result, lesson, lessons
from scenarios.load import load
from scenarios.scenario import Caption, Scenario
from tests.support import CLRS, net, random_network
from visualizer.export import tex
from visualizer.export.blocks import Typesetter
from visualizer.export.figure import Figures
from visualizer.export.layout import lay_out
from visualizer.export.markup import NARROW
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import Bezier, Curve, Rect, Rectangle, Text, text_width
from visualizer.export.slides import slide_drawings, slides
from visualizer.export.writers import Export
from visualizer.frame.session import Session
from visualizer.scene.marks import CROSSING, CURRENT, FAULT
from visualizer.text.palette import PALETTES


def whole(scenario, steps=None):
    session = Session(scenario)
    session.timeline.record()
    return Export(session, steps or range(len(session.timeline.events) + 1))


def scripted(network, events, display=None):
    algorithm = replace(get_algorithm("fifo"), checks=(), observers=(), display=display or Display())
    run = replace(Run.of(network, algorithm), recorded=lambda: events)
    return whole(Scenario(network, prepared=run))


def diagrams(export, step):
    export.session.seek(step)
    return [export.reader.diagram(depth) for depth in export.session.networks()]


def layout_of(export, step):
    (layout,) = lay_out(diagrams(export, step), {}).values()
    return layout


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
def test_every_lessons_slides_are_readable_from_the_back_row(name):
    session = Session(lesson(name))
    export = Export(session, sorted(session.captions))
    drawings = slide_drawings(export.reader, export.contents, export.palette, False)
    source = "".join(slides(export.reader, export.contents, drawings, export.palette, False))
    for drawing in drawings:
        assert_readable(drawing)
        assert 0.7 * 763 < drawing.width <= 765 and drawing.height <= 410
    assert min(map(float, re.findall(r"scale=([0-9.]+)", source))) * 10 >= 8 and "resizebox" not in source
    assert source.isascii() and not tex.lacking(source)
    assert not re.search(r"\bPress |\b[Tt]he key \w\b|In the player", source)
    said = (text.text for drawing in drawings for text in texts(drawing))
    assert not [
        text for text in said if re.search("Near this step|Only the arcs|are shown|rows? left out", text)
    ]


def slide_texts(scenario, step=None):
    session = Session(scenario)
    export = Export(session, [max(session.captions) if step is None else step])
    (drawing,) = slide_drawings(export.reader, export.contents, export.palette, False)
    assert_readable(drawing)
    return " ".join(text.text for text in texts(drawing))


def test_the_checks_on_a_slide_are_those_that_the_caption_speaks_of():
    named = Caption("By Lemma 3.1, and not Lemma 2.1.", "done", panel="Checks")
    said = slide_texts(Scenario(CLRS, "excess-scaling", captions=(named,)))
    assert "Lemma 3.1" in said and "non-saturating pushes =" in said and "Lemma 2.1" not in said
    example = find_result("Lemma 5.8", "olver-vegh").examples[0]
    unnamed = Caption("Look.", example.event, example.nth, panel="Checks")
    said = slide_texts(replace(lesson(example.lesson), captions=(unnamed,)))
    assert "Lemma 5.8" in said and "Lemma 5.1" not in said
    faulty = replace(lesson("right-by-luck"), captions=(Caption("Look.", "done", panel="Checks"),))
    assert "excess-bound fails at step" in slide_texts(faulty)


@pytest.mark.parametrize(("text", "charts"), [("Ψ rises.", "Ψ"), ("Φ falls, and Ψ rises.", "ΦΨ")])
def test_a_slide_plots_the_potentials_that_its_caption_names(text, charts):
    scenario = replace(lesson("why-an-epoch-ends"), captions=(Caption(text, "mu_scale", panel="Plot"),))
    said = slide_texts(scenario)
    assert {name for name in ("Φ", "Ψ", "dual bound") if f"{name} =" in said} == set(charts)


@pytest.mark.parametrize(("title", "shown"), [("Code", "push"), ("Log", "relabel"), ("Inspect", "excess")])
def test_any_panel_can_stand_on_a_slide(title, shown):
    said = slide_texts(Scenario(CLRS, "fifo", captions=(Caption("Look.", "relabel", panel=title),)))
    assert title in said and shown in said.lower() and "why?" not in said


def test_a_long_table_keeps_its_current_row_and_says_what_it_leaves_out():
    export = whole(Scenario(CLRS), [0])
    setter = Typesetter(export.reader, ShapePainter(export.palette), export.session.timeline.state, 200)
    table = Table(("row",), [(f"r{k}",) for k in range(100)], current=70)
    part = setter.column([setter.block(table), setter.block(Tinted("An explanation.", "muted"))], 7 * 16)
    assert [text.text for text in texts(part)] == [
        "row",
        "r68",
        "r69",
        "r70",
        "r71",
        "r72",
        "95 more rows left out",
    ]


def test_a_network_too_wide_for_a_phone_shows_the_nodes_near_the_step():
    export = whole(load("grid:n=5"), [9])
    (picture,) = Figures(export.reader, [9], export.palette, complex(NARROW, 400), "width").pictures(
        "network"
    )
    assert picture.part.width <= NARROW and "of 27 nodes" in next(iter(picture.omissions))
    export.session.seek(1)  # the source fills five arcs, and still no more nodes are given than asked for
    assert len(export.reader.diagram(0, 2).nodes) == 2


@pytest.mark.parametrize("name", ["clrs", "small-pull", "lecture-8", "survey-example"])
def test_figures_are_readable(name):
    session = Session(lesson(name))
    for drawing in Export(session, sorted(session.captions)).drawings():
        assert_readable(drawing)


def test_a_figure_shows_the_panel_of_its_caption_and_only_the_marks_in_sight():
    captions = (Caption("Counted.", "done", panel="Counts"),)
    start, end = (
        {t.text for t in texts(d)} for d in whole(Scenario(CLRS, captions=captions), [0, 38]).drawings()
    )
    assert {"Counts", "pushes", "crosses the cut"} <= end - start and "no flow" in start


@pytest.mark.parametrize("seed", range(8))
def test_arcs_are_labelled_and_miss_other_nodes(seed):
    rng = random.Random(seed)
    arcs = [(*rng.sample(range(12), 2), rng.randint(1, 99)) for _ in range(25)]
    network = random_network(seed) if seed % 2 else Network.of(arcs, 0, 11, nodes=range(12))
    export = whole(Scenario(network), [2])
    layout = layout_of(export, 2)
    assert [key[0] for key in sorted(layout.labels)] == list(range(len(network.arcs)))
    for (i, v, w), track in layout.tracks.items():
        assert abs(layout.nodes[v].distance(track.start)) < 1 and layout.nodes[w].distance(track.end) < 3
        others = [rect for x, rect in layout.nodes.items() if x not in (v, w)]
        assert all(rect.distance(point) > 2 for rect in others for point in track.points(4))
        assert any(layout.labels[i, v, w].holds(point) for point in track.points(4))
    assert_readable(export.drawings()[0])


def test_parallel_and_opposite_arcs_have_their_own_curves():
    layout = layout_of(whole(Scenario(net("st 1, st 2, ts 3"))), 0)
    middles = [track.at(0.5) for track in layout.tracks.values()]
    assert len(middles) == 3 and all(abs(a - b) > 20 for a, b in combinations(middles, 2))


def test_nothing_jumps_between_steps():
    drawings = whole(Scenario(CLRS)).drawings()
    assert len({(drawing.width, drawing.height) for drawing in drawings}) == 1
    assert len({tuple(t.at for t in texts(drawing) if t.text in CLRS.nodes) for drawing in drawings}) == 1


def test_the_step_lights_the_arc_that_it_used_in_its_true_direction():
    pushes = [Push(0, 1, 2), Push(0, 1, 3), Push(1, 0, 1)]
    export = scripted(net("sa 2, sa 5, as 4, at 1"), pushes)
    lit = [
        {i: a.backward for i, a in diagrams(export, k)[0].arcs.items() if a.mark == CURRENT} for k in range(4)
    ]
    assert lit[:4] == [{}, {0: False}, {1: False}, {1: True}]


def test_a_step_that_moves_no_flow_lights_the_given_arc_and_not_an_added_one():
    export = whole(lesson("frf-two-roots"))
    joins = [step for step, event in enumerate(export.session.timeline.events, 1) if event.kind == "frf_add"]
    (diagram,) = diagrams(export, joins[-1])
    lit = [(i, arc.backward) for i, arc in diagram.arcs.items() if arc.highlight]
    assert lit and all(i < len(diagram.network.arcs) for i, _ in lit)


def test_numbers_are_typeset_and_names_are_not():
    reader = whole(Scenario(CLRS), [0]).reader
    assert reader.prose("4^30-1, -2^-3, 1e-9, step-2") == "4³⁰−1, −2⁻³, 1e-9, step-2"
    named = whole(Scenario(Network.of([("s", "2^3", 1), ("2^3", "t", 1)])), [1])
    assert "s→2^3" in named.contents[0].explanation


def test_sentences_about_the_players_keys_are_left_out():
    caption = Caption("Press ? for help. It fills. In the player, ● is you. Why? Press r to see 2.5 left.")
    assert whole(Scenario(CLRS, captions=(caption,)), [0]).contents[0].caption == "It fills. Why?"


def test_a_lesson_does_not_name_the_fault_that_the_class_is_to_find():
    puzzle = lesson("stops-too-soon")
    assert whole(puzzle, [0]).reader.title.endswith("with a fault")
    assert whole(replace(puzzle, goal=""), [0]).reader.title.endswith("with the fault forget-reverse-arc")


def test_the_heights_view_labels_even_a_short_arc():
    export = whole(Scenario(net("sa 9, ab 11, bc 12, cd 13, de 14, et 15"), "highest-label"), [3])
    figures = Figures(export.reader, [3], export.palette, complex(450, 400), "frame")
    shown = {text.text for text in texts(figures.pictures("heights")[0].part)}
    assert {"9 sent", "12", "13", "14", "15"} <= shown


def test_figures_that_stand_off_from_their_node_are_tied_to_it():
    node = diagrams(whole(Scenario(CLRS)), 2)[0].nodes[1]
    pen = ShapePainter(PALETTES["light"])
    near, far = (pen.note(Rect(y * 1j, 50, 39), Rect(0, 38, 38), node) for y in (45, 90))
    assert [sum(isinstance(shape, Curve) for shape in shapes) for shapes in (near, far)] == [0, 1]


def test_the_cut_is_marked_only_if_it_is_one():
    cut = diagrams(whole(Scenario(CLRS)), 999)[0]
    assert sum(CLRS.arcs[i].capacity for i, arc in cut.arcs.items() if arc.look.mark == CROSSING) == 23
    claimed = scripted(CLRS, [Done(cut=(0,))])
    assert "certificate" in claimed.contents[-1].failure
    assert not any(arc.look.mark == CROSSING for arc in diagrams(claimed, 1)[0].arcs.values())


def test_a_failed_check_shows_its_witness():
    run = replace(Run.of(CLRS, get_algorithm("fifo")), recorded=lambda: [Push(0, 1, 99)])
    export = whole(Scenario(CLRS, prepared=run))
    assert "room 16" in export.contents[1].failure and diagrams(export, 1)[0].arcs[0].mark == FAULT


def test_a_merged_node_is_one_shape_and_the_others_stay():
    before, after = (
        {t.text: t.at for t in texts(d)} for d in scripted(CLRS, [Contract((1, 2))]).drawings()[:2]
    )
    assert after["{a,b}"] == before["a"] and not {"a", "b"} & set(after)
    assert all(after[name] == before[name] for name in "scdt")


def test_the_width_of_an_arc_shows_its_flow():
    painter, export = (
        ShapePainter(PALETTES["light"]),
        scripted(net("sa 9, sb 9, st 9"), [Push(0, 1, 1), Push(0, 2, 8)]),
    )
    arcs = diagrams(export, 3)[0].arcs.values()
    little, much, none = (painter.arc(Bezier.bowed(0, 99), arc)[0].width for arc in arcs)
    assert none < little < much


def test_equal_labels_share_a_row_and_the_overview_holds_every_node():
    export = whole(Scenario(CLRS), [3])
    export.session.show_view("heights", keep=True)
    rows = {t.text.split()[0]: round(t.at.imag / 12) for t in texts(export.drawings()[0]) if t.bold}
    assert abs(rows["a"] - rows["b"]) <= 1 < rows["c"] - rows["a"] and rows["c"] == rows["d"] < rows["t"]
    export = Export(Session(load("grid:n=10")), [150], bare=True)
    export.session.show_view("overview", keep=True)
    squares = [shape for shape in export.drawings()[0].shapes if isinstance(shape, Rectangle)]
    side = Counter(shape.rect.width for shape in squares).most_common(1)[0][0]
    assert sum(shape.rect.width == side for shape in squares) == 102


def test_the_forest_hangs_from_its_roots_and_a_deep_one_is_cut():
    deep = Tree("leaf")
    for _ in range(3000):
        deep = Tree("x", children=[deep])

    class Wooded(Display):
        trees = (Tree("root", "needs 4", [Tree("left", "2", lit=True), Tree("right")]), deep)
        panels = (Panel("Forest", lambda state, lens: ["words", *Wooded.trees]),)

    export = scripted(CLRS, [], Wooded())
    export.session.show_view("forest", keep=True)
    drawing = export.drawings()[0]
    at = {text.text: text.at for text in texts(drawing)}
    assert at["left"].real < at["root"].real < at["right"].real and at["root"].imag < at["left"].imag
    assert any(text.endswith("of 3,004 nodes are shown.") for text in at) and "leaf" not in at
    assert_readable(drawing)


def test_a_derived_network_is_shown_while_its_run_lasts():
    events = [Enter("derive", net("sx 7, xt 7")), Push(0, 1, 7), Leave("derive")]
    export = scripted(CLRS, events)
    assert [diagrams(export, k)[-1].network.n for k in range(4)] == [6, 3, 3, 6]
    assert diagrams(export, 2)[-1].arcs[0].mark == CURRENT


def test_a_large_network_shows_the_neighbourhood_and_says_so():
    network = Network.of([(v, v + 1, 5) for v in range(300)], 0, 300)
    export = scripted(network, [Push(150, 151, 1)])
    shown = [text.text for text in texts(export.drawings()[1])]
    assert {"150", "151", "1/5", "Near this step: 12 of 301 nodes and 11 of 300 arcs."} <= set(shown)

"""The heights, forest and overview views, and the legend, as the screen composes them."""

import re
from dataclasses import replace

import pytest

from algorithms.core.display import Display
from algorithms.core.events import Contract, Focus, Labels, Push
from algorithms.core.network import Network
from algorithms.core.views import Lens, Panel, Table, Tree
from scenarios.course import lesson
from scenarios.load import load
from scenarios.scenario import Caption
from tests.support import CLRS, make_run, net
from tests.visualizer.drawing.helpers import boxes, glyphs, owned, start, text
from visualizer.drawing.forest import arrange_forest, draw_forest
from visualizer.drawing.heights import Places, draw_heights
from visualizer.drawing.overview import OverviewPane
from visualizer.frame.main_area import put_networks
from visualizer.frame.regions import Box, Frame
from visualizer.frame.session import Session
from visualizer.frame.views import picture
from visualizer.scene.forest import ForestView
from visualizer.scene.heights import HeightsView, left_to_right
from visualizer.scene.highlights import Highlights
from visualizer.scene.overview import Overview, grid
from visualizer.scene.scene import Scene
from visualizer.scene.views import source_of
from visualizer.text.rows import length, plain
from visualizer.timeline import Timeline

PANES = [(80, 12), (80, 28)]


def scene_of(state):
    return Scene(state, Lens(), Highlights.of(state, state.event.focus(state) if state.event else Focus()))


def heights(state, size):
    view = HeightsView(scene_of(state), source_of(state, "heights")[1])
    return draw_heights(view, Places.of(state.network, {}), *size)


def session_of(scenario, view):
    session = Session(scenario)
    session.timeline.record(upto=4000)
    session.show_view(view, keep=True)
    return session


def area(session, width, height):
    frame = Frame([[] for _ in range(height)])
    put_networks(frame, session, Box(0, 0, width, height), 1)
    assert [length(row) for row in frame.rows] == [width] * height
    return frame


def corners(drawing):
    """The top left cell of each node."""
    return {v: cell for cell, v in reversed(boxes(drawing).items())}


@pytest.mark.parametrize("size", PANES)
def test_equal_labels_share_a_row_and_a_relabel_lifts_a_node_straight_up(size):
    session, columns = session_of(lesson("clrs"), "heights"), set()
    for _, state in session.timeline.replay():
        drawing = heights(state, size)
        at = corners(drawing)
        assert len(at) == state.n or "not shown" in drawing.note
        for v in at:
            for w in at:
                assert (at[v][1] < at[w][1]) == (state.d(v) > state.d(w))
        columns |= {(v, x) for v, (x, _) in at.items()}
    assert len(columns) == state.n


@pytest.mark.parametrize("size", PANES)
def test_heights_draw_the_admissible_arcs_and_fold_empty_levels(size):
    drawing = heights(start(net("sa 5, at 9, ab 3, bt 4"), Push(0, 1, 5), Labels((400, 1, 0, 1))), size)
    assert "9" in glyphs(drawing, "arc", 1) and "4" in glyphs(drawing, "arc", 3)
    assert not glyphs(drawing, "arc", 2) and "+5" in glyphs(drawing, "node", 1)
    assert "400┤" in text(drawing) and "┊" in text(drawing) and not drawing.note


@pytest.mark.parametrize("size", [(80, 13), (80, 28)])
@pytest.mark.parametrize(("name", "step"), [("feeders", 5), ("wave-in-a-grid", 8), ("small-forest", 95)])
def test_crowded_heights_draw_every_admissible_arc_and_say_which_arcs_they_draw(name, step, size):
    session = session_of(lesson(name), "heights")
    session.seek(step)
    state, shown = session.states()[-1], picture(session, 0, True, *size)
    drawn = {
        frozenset(state.shape.arcs[owner.index][:2])
        for row in shown.drawing.owners
        for owner in row
        if owner and owner.kind == "arc"
    }
    admissible = {frozenset(pair) for pair in state.pairs() if state.admissible(*pair)}
    assert len(admissible) > 3 and admissible <= drawn and not shown.drawing.note
    assert "other arcs are hidden" in plain(shown.legend)


def test_heights_name_an_admissible_arc_that_finds_no_room():
    arcs = [(v, w, 1) for v in "abc" for w in "xyz"]
    state = start(Network.of([*arcs, ("s", "t", 0)]), Labels((2, 1, 1, 1, 2, 2, 2, 1)))
    assert re.match(r"not shown: (\d admissible arcs|admissible [abc]→[xyz])", heights(state, (50, 3)).note)


def test_heights_give_all_that_a_push_sends_over_parallel_arcs():
    run = make_run(net("sa 4, as 3, at 1"), "push-relabel")
    timeline = Timeline(replace(run, recorded=lambda: [Push(1, 0, 3), Push(0, 1, 5)]), check=False)
    timeline.seek(2)
    view = HeightsView(Scene.of(timeline, Lens()), source_of(timeline.state, "heights")[1])
    assert next(view.arcs([0, 1, 2])).text == "5 sent"


def test_the_columns_of_a_chain_follow_it_whatever_the_positions():
    positions = {"s": (0, 0), "a": (1, 0), "b": (3, 0), "c": (3, 1), "d": (2, 1), "t": (4, 1)}
    network = net("sa 1, ab 1, bc 1, cd 1, dt 1")
    assert "".join(network.nodes[v] for v in left_to_right(network, positions)) == "sabcdt"


def test_a_larger_excess_has_a_longer_bar_without_colour():
    state = start(net("sa 16, sb 4, at 1, bt 1"), Push(0, 1, 16), Push(0, 2, 4), Labels((4, 1, 1, 0)))
    for size in PANES:
        bars = [
            sum(c == "█" or ink.solid for c, ink in owned(heights(state, size), "node", v).values())
            for v in (1, 2)
        ]
        assert bars[0] >= 3 * bars[1] - 1 and bars[1] > 0


def test_the_step_stays_in_sight_in_the_heights_of_a_large_network():
    session = session_of(replace(load("grid:n=10"), algorithm="highest-label"), "heights")
    for step in range(20, 2000, 97):
        session.seek(step)
        drawing, scene = picture(session, 0, True, 80, 12).drawing, session.scene(0)
        assert set(list(scene.highlights.nodes)[:1]) <= set(boxes(drawing).values())
        assert all(glyphs(drawing, "arc", i) for i in scene.changes), step


def forest(trees, size):
    view = ForestView(scene_of(start(CLRS)), Panel("Forest", lambda state, lens: trees))
    plan = arrange_forest(view, *size)
    return plan and draw_forest(view, plan, *size)


@pytest.mark.parametrize("size", [*PANES, (44, 12)])
def test_a_tree_shows_every_clause_and_the_path_of_the_pull(size):
    leaves = [Tree("a", "owes 16; pull now", lit=True, node=1, fill=-1), Tree("c", "owes 4", node=3)]
    drawing = forest([Tree("t", "Reserve 20", [Tree("b", "", leaves, True, node=2)], node=5)], size)
    shown, at = text(drawing), corners(drawing)
    assert all(words in shown for words in ("Reserve 20", "owes 16", "pull now", "owes 4", "▄"))
    heads = [span.style.role for row in drawing.rows for span in row for c in span.text if c in "▼▶"]
    assert sorted(heads) == ["current", "current", "forest"]
    assert any(at[5][axis] < at[2][axis] < at[1][axis] == at[3][axis] for axis in (0, 1))


def test_a_forest_too_large_keeps_the_tree_of_the_step_and_counts_the_rest():
    trees = [Tree(f"r{k}", "root", [Tree(f"x{k}", "room 3", lit=k == 57, upward=True)]) for k in range(60)]
    drawing = forest(trees, (80, 12))
    assert "x57" in text(drawing) and set("▲◀") & set(text(drawing))
    assert drawing.note == f"{60 - text(drawing).count('root')} more trees not shown"


def test_a_tree_too_deep_to_draw_is_an_outline_that_shows_the_step():
    tree = Tree("leaf", lit=True)
    for k in range(3000):
        tree = Tree(f"v{k}", children=[tree])

    class Deep(Display):
        panels = (Panel("Forest", lambda state, lens: [tree]),)

    session = session_of(load("random:n=6"), "forest")
    state = session.timeline.state
    state.algorithm = replace(state.algorithm, display=Deep())
    assert "leaf" in plain(area(session, 80, 14).rows)


def test_the_header_of_a_table_below_the_forest_never_stands_without_a_row():
    class Tabled(Display):
        table = Table(("header",), [(f"row {k}",) for k in range(9)])
        panels = (
            Panel("Forest", lambda state, lens: [Tree("r", "root" + "; line" * 5), "text", Tabled.table]),
        )

    session = session_of(load("random:n=6"), "forest")
    state = session.timeline.state
    state.algorithm = replace(state.algorithm, display=Tabled())
    shown = [plain(picture(session, 0, True, 40, height).drawing.rows) for height in range(9, 16)]
    assert {("header" in rows, "row 0" in rows) for rows in shown} == {(False, False), (True, True)}


@pytest.mark.parametrize(
    ("family", "size", "most"),
    [
        ("grid:n=10", (80, 10), 1),
        ("grid:n=44", (80, 27), 1),
        ("random:n=2000,m=4000", (80, 27), 1),
        ("random:n=2000,m=4000", (80, 10), 3),
        ("grid:n=44", (40, 10), 6),
    ],
)
def test_the_overview_holds_every_node_and_groups_them_only_if_it_must(family, size, most):
    scenario = load(family)
    network, pane = scenario.network, OverviewPane(scenario.network, scenario.positions, *size)
    assert sorted(v for group in pane.grid.cells.values() for v in group) == list(range(network.n))
    drawing = pane.draw(Overview(scene_of(start(network))))
    assert pane.most == most and [length(row) for row in drawing.rows] == [size[0]] * size[1]
    assert set(boxes(drawing).values()) == {group[0] for group in pane.grid.cells.values()}


def test_the_overview_keeps_given_positions_and_parts_nodes_that_share_one():
    network = Network.of([("s", "a", 1), ("a", "b", 1), ("b", "t", 1)])
    cells = grid(network, {"s": (9, 0), "a": (5, 7.5), "b": (5, 7.5), "t": (-3, 0)}, 20, 8).cells
    at = {network.nodes[v]: site for site, (v,) in cells.items()}
    assert at["t"][0] < at["a"][0] < at["s"][0] and at["s"][1] < at["a"][1] and len(at) == 4


def test_the_overview_marks_the_step_and_ends_with_the_cut_without_colour():
    session = session_of(replace(load("grid:n=6"), algorithm="highest-label"), "overview")
    session.seek(40)
    (v,) = session.scene(0).highlights.nodes
    assert "◆" in glyphs(picture(session, 0, True, 80, 13).drawing, "node", v)
    session.seek(len(session.timeline.events))
    drawing, cut = picture(session, 0, True, 80, 13).drawing, session.scene(0).cut
    assert {v for v in range(38) if "█" in glyphs(drawing, "node", v)} == cut != set()


def test_a_standing_notice_is_whole_in_a_narrow_pane():
    session = session_of(lesson("small-special"), "network")
    state = session.timeline.state
    notice = state.algorithm.display.notice(state)
    assert len(notice) > 42 and notice in " ".join(plain(area(session, 42, 16).rows).split())


def test_the_overview_marks_every_member_of_a_merged_node():
    state = start(CLRS, Contract((1, 2, 3)))
    scene = Scene(state, Lens(), Highlights.of(state, Focus(nodes=(1,))))
    assert set(Overview(scene).marked) == {1, 2, 3}


@pytest.mark.parametrize("width", [80, 44])
@pytest.mark.parametrize("name", ["frf-two-roots", "contract-inner", "clrs"])
def test_the_legend_explains_every_mark_in_sight(name, width):
    session = session_of(lesson(name), "network")
    for step in range(0, len(session.timeline.events) + 1, 5):
        session.seek(step)
        shown = " ".join(plain(area(session, width, 16).rows).split())
        marks = picture(session, 0, True, width, 15).drawing.marks
        assert all(
            mark.meaning in shown for mark in marks if mark.meaning not in ("no flow", "carries flow")
        ), step


@pytest.mark.parametrize("name", ["frf-depth2", "dynamic-trees", "lecture-8", "leaky-pipes"])
def test_every_view_fills_any_pane_exactly(name):
    session = session_of(lesson(name), None)
    for step in range(0, len(session.timeline.events), 1 + len(session.timeline.events) // 4):
        session.seek(step)
        for view in session.views()[1:]:
            session.show_view(view, keep=True)
            for size in ((80, 14), (44, 14), (16, 5), (30, 3), (200, 50)):
                area(session, *size)


def test_a_caption_names_a_view_and_a_released_panel_title_still_finds_it():
    captions = (
        Caption("one", "push", panel="Heights"),
        Caption("two", "push", 2),
        Caption("three", "push", 3, view="overview"),
    )
    session = Session(replace(lesson("clrs"), captions=captions))
    seen = []
    for step in session.captions:
        session.seek(step)
        seen.append(session.view())
    assert seen == ["heights", "network", "overview"] and "Heights" not in session.tabs()
    session.show_view("heights", keep=True)
    session.seek(step)
    assert session.view() == "heights"


def test_a_renamed_panel_is_found_by_its_former_title_and_one_that_is_off_is_not():
    class Renamed(Display):
        panels = (
            Panel("New", lambda state, lens: ["text"], former_titles=("Old",)),
            Panel("Forest", lambda state, lens: [], when=lambda params: params.get("trees")),
        )

    session = Session(load("random:n=6"))
    state = session.timeline.state
    state.algorithm = replace(state.algorithm, display=Renamed())
    session.show("Old")
    assert session.settings.panel == "New" and session.views() == ["network", "overview"]

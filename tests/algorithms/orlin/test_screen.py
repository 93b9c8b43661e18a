"""What the player shows of a phase."""

from dataclasses import replace

import pytest

from algorithms.core.spec import explain
from algorithms.core.views import Lens
from scenarios.course import lessons
from scenarios.load import load
from tests.algorithms.orlin.instances import SWEEPS, TREES, instance, switchboard
from tests.support import describe_every_step, make_run, net
from tests.support.player import SIZES, in_loop, playing
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.frame.compose import compose
from visualizer.frame.session import Session
from visualizer.scene.scene import Scene
from visualizer.text.rows import plain

LESSONS = [entry.name for entry in lessons() if entry.algorithm in ("goldberg-rao", "orlin")]


def step_of(session, anchor, nth=0):
    session.timeline.record()
    return [k for k, event in enumerate(session.timeline.events, 1) if event.at == anchor][nth]


def at(lesson, anchor, nth=0, **params):
    scenario = load(lesson)
    session = Session(replace(scenario, params={**scenario.params, **params}))
    session.seek(step_of(session, anchor, nth))
    return session


def screen(session, size=(120, 40)):
    return " ".join(plain(compose(session, *size).rows).split())


def looks(state):
    display = state.algorithm.display
    return {name: display.node(state, v, Lens()) for v, name in enumerate(state.network.nodes)}


def panel(state, title):
    (found,) = (panel for panel in state.algorithm.display.panels if panel.title == title)
    return found.build(state, Lens())


@pytest.mark.parametrize(
    ("network", "name", "params", "fault"),
    [
        (instance("lecture-8"), "orlin", {}, None),
        (instance("gr-special-needed"), "goldberg-rao", {}, "untrimmed-path"),
        (instance("gamma-choice"), "orlin", {}, None),
        (instance("erratum-cycle-cancel"), "orlin", {"case": "3"}, None),
        (load("bit-sweeps").network, "orlin", SWEEPS, None),
        (switchboard(2), "orlin", {"case": "3", **SWEEPS}, None),
        (net("sa 1/2, sa 1, as 3, aa 1, ab inf, ba inf, bt 2/3, tb 1, cd 0"), "orlin", {}, None),
        (net("sa 1/2, sa 1, as 3, aa 1, ab inf, ba inf, bt 2/3, tb 1, cd 0"), "goldberg-rao", {}, None),
        (instance("gr-special-needed"), "goldberg-rao", {}, None),
        (net("ab 1"), "orlin", {}, None),
        (instance("lecture-8"), "orlin", TREES, None),
        (load("bit-sweeps").network, "orlin", TREES, None),
        (instance("lecture-8"), "orlin", {"case": "1"}, None),
        (net("sa 1, at 9, sb 1, bt 9"), "orlin", {}, None),
    ],
)
def test_every_step_is_described_and_undone(network, name, params, fault):
    describe_every_step(make_run(network, name, params, fault))


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lessons_last_word_is_not_spent_on_the_inner_run(lesson):
    session = Session(load(lesson))
    assert [session.captions[step] for step in sorted(session.captions)] == list(session.scenario.captions)
    session.seek(max(session.captions))
    assert session.timeline.state.inner is None


def test_an_arc_about_to_be_abundant_is_not_drawn_as_anti_abundant():
    def mark(lesson, nth, arc):
        state = at(lesson, "abundant", nth).timeline.state
        return state.algorithm.display.arc(state, arc, Lens()).mark.meaning

    assert mark("abundant-cycle", 0, 2) != "anti-abundant"
    assert mark("abundant-cycle", 1, 2) == "abundant"
    assert mark("capacity-transfer", 0, 1) == "anti-abundant"


def test_compactible_nodes_fade():
    nodes = looks(at("lecture-8", "classify").timeline.state)
    assert [name for name, look in nodes.items() if look.faded] == ["c", "e"]
    assert {name for name, look in nodes.items() if look.mark.meaning == "critical"} == set("sabdft")


@pytest.mark.parametrize(
    ("nth", "line"),
    [
        (1, "Case 1: C = 6 ≥ m^(9/16) ≈ 4.0."),
        (2, "Case 2: m^(1/3) ≈ 2.3 ≤ C = 4 < m^(9/16) ≈ 4.05."),
        (3, "Case 3: C = 2 < m^(1/3) ≈ 2.3."),
    ],
)
def test_a_line_says_why_the_case_was_chosen(nth, line):
    assert line in screen(at("three-cases", f"case-{nth}"), (80, 24))


@pytest.mark.parametrize("size", SIZES)
def test_the_screen_says_when_a_case_is_forced(size):
    assert "forced" not in screen(at("lecture-8", "case-2"), size)
    shown = screen(at("lecture-8", "case-3", case="3"), size)
    assert "Case 3 is forced: the answer holds, the time bound does not." in shown
    assert "calls for case 2" in shown


def test_the_table_of_phases():
    _, table, *_ = panel(at("three-cases", "maximum").timeline.state, "Phases")
    assert table.header == ("#", "Δ", "Γ", "C", "case")
    assert table.rows == [
        ["1", "40020", "40020", "6", "1"],
        ["2", "312", "312", "4", "2"],
        ["3", "1", "1", "2", "3"],
    ]


def test_the_log_names_each_phases_own_solver():
    session = at("three-cases", "maximum")
    titles = [session.timeline.title(step_of(session, "solve", nth)) for nth in (0, 2, 4)]
    assert titles == ["run Goldberg-Rao", "run Goldberg-Rao", "run FIFO push-relabel"]


@pytest.mark.parametrize(
    ("lesson", "nth", "node", "reason"),
    [
        ("lecture-8", 0, "s", "critical: the source and the sink always are"),
        ("lecture-8", 0, "d", "critical: d→t is medium"),
        (
            "lecture-8",
            0,
            "e",
            "compactible: it has no medium arc, and its imbalance has size 0 ≤ Γ/(16m²) ≈ 0.00116",
        ),
        (
            "lost-capacity",
            2,
            "b",
            "critical: its anti-abundant capacity in and out differs by 1 > Γ/(16m²) = 0.000625",
        ),
    ],
)
def test_the_inspector_says_why_a_node_is_critical(lesson, nth, node, reason):
    state = at(lesson, "classify", nth).timeline.state
    assert dict(state.algorithm.display.node_facts(state, state.network.index[node]))["class"].startswith(
        reason
    )


def lit_arcs(state, lit):
    return [(state.path(*state.shape.arcs[i][:2]), beam.backward) for i, beam in lit.items()]


def test_a_transfer_lights_its_own_arcs_and_not_their_opposites():
    timeline = at("lecture-8", "transfer").timeline
    lit = Scene.of(timeline, Lens()).highlights
    assert lit_arcs(timeline.state, lit.arcs) == [("d→e", False), ("e→f", False)]


def test_lost_capacity_is_shown():
    session = at("lost-capacity", "transfer", 1)
    assert "s→a→b ends at b, which is compactible, so its capacity 1 is lost" in explain(
        session.timeline.state
    )
    assert "Capacity lost: 1, where Γ/(16m) = 10." in panel(session.timeline.state, "Compact")


def test_masks_are_shown_on_the_nodes():
    forward = looks(at("bit-sweeps", "forward-arc", 2).timeline.state)
    assert [forward[name].label for name in "abxyz"] == ["F=10", "F=01", "F=11", "F=11", "F=00"]
    assert screen(at("bit-sweeps", "backward-arc", 2), (80, 24)).count("B=11") == 2


def test_the_compact_network_shows_a_shift_round_a_cycle():
    session = at("bit-sweeps", "forest")

    def flows():
        return [row[2] for row in panel(session.timeline.state, "Compact")[0].rows[:4]]

    assert flows() == ["0/16", "4/16", "4/16", "0/16"]
    session.seek(session.timeline.step - 1)
    assert flows() == ["2/16"] * 4


def test_the_networks_stand_side_by_side_or_in_tabs():
    session = at("lecture-8", "solve")
    wide, small = screen(session), screen(session, (80, 24))
    assert "0/20" in wide and "»0/18" in wide
    assert "0/20" not in small and "»0/18" in small
    session.settings.show_outer = True
    assert "0/20" in screen(session, (80, 24))


@pytest.mark.parametrize(
    ("lesson", "word"),
    [("lecture-8", "compact"), ("abundant-cycle", "contracted"), ("three-cases", "residual")],
)
def test_the_solvers_network_is_called_compact_only_if_it_is(lesson, word):
    state = at(lesson, "solve").timeline.state
    assert state.algorithm.display.derived_name(state) == word


def test_the_forest_shows_the_shared_stretch_and_the_operation_list():
    root, _, operations = panel(at("transfer-trees", "link", 3).timeline.state, "Forest")
    (y,) = root.children
    (x,) = y.children
    assert [(tree.text, tree.note) for tree in (root, y, x, *x.children)] == [
        ("c", "root"), ("y", "q = 3"), ("x", "q = 3"), ("b", "q = 3"),
    ]  # fmt: skip
    assert operations.items[operations.current] == "6. link b→x"


def test_a_pseudo_arc_made_on_trees_still_shows_its_path():
    state = at("transfer-trees", "solve").timeline.state
    table = panel(state, "Compact")[0]
    paths = {
        row[1]: [state.path(*pair) for pair in path]
        for row, path in zip(table.rows, table.paths, strict=True)
    }
    assert paths["b→c"] == ["b→x", "x→y", "y→c"]


@in_loop
async def test_choosing_a_pseudo_arc_lights_its_path(monkeypatch):
    drawn, draw = {}, NetworkRenderer.draw

    def spy(self, scene, width, height):
        drawn[scene.state.n] = lit_arcs(scene.state, scene.highlights.chosen_arcs)
        return draw(self, scene, width, height)

    monkeypatch.setattr(NetworkRenderer, "draw", spy)
    async with playing(load("lecture-8")) as seat:
        seat.session.seek(step_of(seat.session, "solve"))
        await seat.press("A")
        assert drawn == {8: [("a→b", False), ("b→c", False), ("c→d", False)], 4: [("a→d", False)]}
        await seat.click("arc", 2, 1)
        assert drawn == {8: [("d→e", False), ("e→f", False)], 4: [("d→t", False)]}


@in_loop
async def test_the_inner_run_can_be_stepped_into_out_of_and_over():
    async with playing(load("lecture-8")) as seat:
        enter, leave = (step_of(seat.session, "solve", nth) for nth in (0, 1))
        seat.session.seek(enter)
        await seat.press("right", "right")
        assert seat.session.timeline.acting_state.algorithm.name == "goldberg-rao"
        await seat.press("O")
        assert seat.step == leave
        await seat.press("shift+left")
        assert seat.step == enter - 1
        await seat.press("shift+right")
        assert seat.step == leave


@pytest.mark.parametrize(
    ("nth", "sequel"),
    [(0, "Flow will go on shortest paths."), (1, "That cut will end the round."), (5, "No path is left")],
)
def test_the_distances_promise_flow_only_if_the_round_goes_on(nth, sequel):
    assert sequel in screen(at("gr-flow-bound", "distances", nth))


def test_a_shift_names_its_arcs_in_their_own_directions():
    assert "2 more on b→c, a→d and as much less on a→c, b→d" in screen(at("bit-sweeps", "forest"))


def test_the_header_tells_the_solvers_flow_from_the_value_of_the_run():
    assert "new flow 0" in screen(at("three-cases", "solve", 2))


def test_case_3_leaves_a_compactible_node_nearly_critical():
    state = at("adding-up-the-time", "case-3").timeline.state
    value = {term.name: term.value for term in state.algorithm.terms}
    assert value["critical"](state) == "In this phase: s, t."
    assert value["nearly critical"](state) == "In this phase: s, b, t."

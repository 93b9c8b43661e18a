"""An arc of the step, of a failed check or of the minimum cut is drawn, with its whole label."""

from dataclasses import replace

import pytest

from algorithms.core.checks import Witness
from algorithms.core.events import Augment, Contract, Focus
from algorithms.core.network import Network
from scenarios.load import load
from tests.support import net
from tests.visualizer.drawing.helpers import boxes, draw, glyphs, start, text
from visualizer.frame.session import Session
from visualizer.frame.views import picture
from visualizer.scene.highlights import Choice

LADDER = Network.of([(k, k + 1, 5) for k in range(60)] + [(k, k + 2, 7) for k in range(59)], 0, 60)


@pytest.mark.parametrize(
    ("name", "algorithm", "size", "stride"),
    [
        ("random:n=25", "highest-label", (80, 15), 4),
        ("random:n=25", "highest-label", (80, 29), 16),
        ("random:n=40,seed=3", "edmonds-karp", (80, 15), 1),
        ("grid:n=10", "dinic", (80, 15), 3),
        ("transfer-trees", "orlin", (80, 11), 3),
        ("gap-in-a-grid", "highest-label", (80, 11), 20),
    ],
)
def test_every_essential_arc_is_drawn(name, algorithm, size, stride):
    scenario = load(name)
    session = Session(replace(scenario, algorithm=algorithm) if ":" in name else scenario)
    session.timeline.record()
    session.show_view("network", keep=True)
    end, seen = len(session.timeline.events), 0
    for step in (*range(1, end, stride), end):
        session.seek(step)
        scene, drawing = (
            session.scene(session.front()),
            picture(session, session.front(), True, *size).drawing,
        )
        owners = {owner for row in drawing.owners for owner in row}
        for i in scene.essential:
            if len({scene.state.rep[v] for v in scene.state.shape.arcs[i][:2]}) > 1:
                assert ("arc", i) in owners, (step, i)
                seen += 1
    assert seen > 3 and all(scene.arc(i).look.text in glyphs(drawing, "arc", i) for i in scene.essential)


def test_the_part_of_a_network_that_a_figure_shows_has_the_whole_cut():
    session = Session(replace(load("grid:n=10"), algorithm="edmonds-karp"))
    session.timeline.record()
    session.seek(len(session.timeline.events))
    scene = session.scene(0)
    assert len(scene.essential) == 11 and set(scene.essential) <= scene.around(12).arcs.keys()


def test_a_path_too_long_for_a_neighbourhood_is_drawn_alone_from_end_to_end():
    drawing = draw(start(LADDER, Augment(tuple(range(21)), 2)), (80, 15))
    assert all("2/5" in glyphs(drawing, "arc", i) for i in range(20))
    assert list(dict.fromkeys(boxes(drawing).values())) == list(range(21))
    assert drawing.note == "only the arcs of this step are drawn; 40 nodes and 99 arcs not shown"


def test_an_arc_drawn_alone_points_the_way_of_its_mark():
    witness = Witness("", pairs=tuple((k + 1, k) for k in range(0, 24, 2)))
    drawing = draw(start(LADDER), (80, 15), witnesses=[witness])
    arc = glyphs(drawing, "arc", 0)
    assert (arc[0], arc[-1]) == ("◁", "▶") and "✗0/5" in arc and "the failed check" in drawing.note
    assert list(dict.fromkeys(boxes(drawing).values()))[:2] == [1, 0]


@pytest.mark.parametrize("size", [(80, 15), (30, 4), (16, 2)])
def test_arcs_beyond_what_a_pane_can_hold_are_counted(size):
    drawing = draw(start(LADDER), size, focus=Focus(arcs=tuple(range(119))))
    drawn = {owner.index for row in drawing.owners for owner in row if owner and owner.kind == "arc"}
    assert len(drawn) >= size[1] * (size[0] // 20 or 1) and f"only {len(drawn)} of the 119" in drawing.note


@pytest.mark.parametrize("arcs", [1, 4, 14])
@pytest.mark.parametrize("choice", [Choice("node", 40), Choice("arc", 40)])
def test_a_step_far_from_the_choice_is_drawn_below_it(choice, arcs):
    drawing = draw(start(LADDER, Augment(tuple(range(arcs + 1)), 2)), (80, 15), chosen=choice)
    assert all("2/5" in glyphs(drawing, "arc", i) for i in range(arcs))
    assert 40 in boxes(drawing).values() and "0/5" in glyphs(drawing, "arc", 40)
    assert all(str(v) in glyphs(drawing, "node", v) for v in range(arcs + 1))
    assert "also of this step" in text(drawing) and "also" not in drawing.note


def test_arcs_beyond_what_fits_below_the_choice_are_named():
    drawing = draw(start(LADDER, Augment(tuple(range(38)), 2)), (80, 8), chosen=Choice("node", 50))
    assert 50 in boxes(drawing).values() and "also of this step: " in drawing.note


def test_a_witness_does_not_turn_an_arc_of_the_step_round():
    drawing = draw(start(net("sa 5, at 5")), changes={0: 2}, witnesses=[Witness("", pairs=((1, 0), (2, 1)))])
    moved, other = glyphs(drawing, "arc", 0), glyphs(drawing, "arc", 1)
    assert "✗" in moved and moved[-1] == "▶" and "◀" not in moved
    assert (other[0], other[-1]) == ("◀", "▷")


def test_arcs_between_two_merged_nodes_that_stand_close_all_find_room():
    state = start(net("sa 3, ac 1, ac 3, ca 10, ct 4"), Contract((0, 1)), Contract((2, 3)))
    for height in range(11, 16):
        drawing = draw(state, (30, height), focus=Focus())
        assert not drawing.note and "0/10" in text(drawing)

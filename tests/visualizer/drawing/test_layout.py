import os
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from unittest.mock import patch

import pytest
from rich.cells import cell_len

from algorithms.core.events import Focus
from algorithms.core.network import Network
from algorithms.core.variables import ANSWER
from algorithms.core.views import Lens
from scenarios import course
from scenarios.course import lesson, lesson_names
from scenarios.load import load
from tests.support import CLRS, net, random_network
from tests.visualizer.drawing.helpers import boxes, draw, generated, glyphs, owned, start, steps, text
from visualizer.drawing.layout import LayoutSearch, lay_out
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.drawing.sizes import Needs
from visualizer.drawing.strokes import ACROSS, DOWN
from visualizer.frame.compose import compose
from visualizer.frame.session import Session
from visualizer.scene.placement import Graph, place
from visualizer.text.rows import plain

PANES = [(82, 31), (120, 31), (80, 16), (50, 16), (41, 31), (60, 20)]


def assert_sound(layout, width):
    """Each track joins its own two boxes, and meets another only to cross it at right angles."""
    inside = {
        y * width + x: v
        for v, box in layout.boxes.items()
        for y in range(box.y, box.y + box.height)
        for x in range(box.x, box.x + box.width)
    }
    moves, users = (1, width, -1, -width), {}
    for i, track in layout.tracks.items():
        assert [b - a for a, b in pairwise(track.cells)] == [moves[h] for h in track.headings[1:-1]]
        ends = track.cells[0] - moves[track.headings[0]], track.cells[-1] + moves[track.headings[-1]]
        assert tuple(inside[cell] for cell in ends) == layout.graph.arcs[i]
        slot = track.slot
        assert len(slot) == layout.sizes.label and track.anchor in slot and track.anchor in track.cells[1:-1]
        uses = dict(zip(track.cells, track.pieces, strict=True))
        for cell, use in (uses | dict.fromkeys((*slot, track.cells[0], track.cells[-1]), -1)).items():
            users.setdefault(cell, []).append(use)
    assert not inside.keys() & users.keys()
    assert all(len(uses) == 1 or sorted(uses) == [ACROSS, DOWN] for uses in users.values())


def pane_of_player(width, height):
    with patch.object(NetworkRenderer, "draw", autospec=True, side_effect=NetworkRenderer.draw) as drawn:
        compose(Session(load("random:n=12,m=25")), width, height)
    return drawn.call_args.args[2:4]


def test_a_hundred_networks_have_every_arc_labelled_on_a_track_of_its_own(monkeypatch):
    layouts, size = [], pane_of_player(120, 40)
    found = LayoutSearch.layout
    monkeypatch.setattr(LayoutSearch, "layout", lambda search: layouts.append(found(search)) or layouts[-1])
    for seed in range(100):
        network = generated(seed)
        scene = draw(start(network), size)
        assert not scene.note and len(layouts[-1].tracks) == 25, seed
        assert_sound(layouts[-1], size[0])
        shown = dict.fromkeys(range(25), "")
        for line, owners in zip(text(scene).split("\n"), scene.owners, strict=True):
            for glyph, owner in zip(line, owners, strict=True):
                if owner and owner.kind == "arc":
                    shown[owner.index] += glyph
        for i, arc in enumerate(network.arcs):
            assert f"0/{arc.capacity}" in shown[i] and sum(map(shown[i].count, "▶▼◀▲")) == 1, (seed, i)


def test_loops_and_parallel_arcs_get_tracks_of_their_own():
    network = net("sa 1, sa 2, as 3, aa 4, aa 5, at 6, st 7, tt 8")
    graph = Graph.of(network)
    layout = lay_out(graph, Needs(start(network), False).options(graph.nodes), 80, 16, {})
    assert not layout.missing
    assert_sound(layout, 80)


def test_added_arcs_get_tracks_of_their_own_and_keep_them_as_more_come():
    graph = Graph.of(CLRS)
    layout = lay_out(graph, Needs(start(CLRS), False).options(graph.nodes), 82, 31, {})
    added = dict(enumerate([(5, 1), (5, 1), (5, 2), (3, 0), (4, 0)], 9))
    tracks = layout.added_tracks(added)
    assert tracks.keys() == added.keys() and layout.added_tracks({9: added[9]}) == {9: tracks[9]}
    whole = replace(layout, graph=graph._replace(arcs=graph.arcs | added))
    whole.tracks = layout.tracks | tracks
    assert_sound(whole, 82)


@pytest.mark.parametrize("size", PANES)
def test_nothing_moves_between_steps_or_views(size):
    picture, seen = NetworkRenderer(), set()
    for state in steps(CLRS):
        for lens in (Lens(), Lens(residual=True)):
            scene = draw(state, size, picture, lens)
            labels = [
                next(y for (_, y), (c, _) in owned(scene, "arc", i).items() if c.isdigit()) for i in (0, 5)
            ]
            seen.add((tuple(boxes(scene).items()), *labels))
            assert not scene.note
    assert len(seen) == 1
    assert draw(state, size).rows == draw(state, size, picture).rows  # whichever step was drawn first


def test_the_drawing_is_the_same_under_any_hash_seed():
    code = "from tests.visualizer.drawing.helpers import *; print(ascii([draw(start(generated(1, *k))).rows for k in ((8, 14), (99, 300))]))"  # noqa: E501
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", code],
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=Path(__file__).parents[3],
        )
        for seed in ("1", "2")
    }
    assert len(outputs) == 1


@pytest.mark.parametrize(
    "size", [(0, 0), (1, 1), (7, 0), (9, 3), (18, 5), (30, 7), (12, 30), (200, 4), (50, 16)]
)
def test_any_pane_is_filled_exactly_and_no_arc_is_dropped_silently(size):
    names = [
        "漢字の名前がとても長い" * 9,
        "e\u0301\x1b[2J\n",
        "",
        "❤\ufe0f",
        "x" * 500,
        "👍🏽👩\u200d👧🇩🇪",
        "\u202e[b]",
    ]
    odd = Network.of([(v, w, 7**99) for v, w in pairwise(names)], names[0], names[-1], nodes=["alone"])
    for network in (odd, Network.of([]), *(random_network(seed, most_nodes=4) for seed in range(4))):
        scene = draw(start(network), size)
        assert [cell_len(line) for line in text(scene).split("\n")[: size[1]]] == [size[0]] * size[1]
        assert all(span.text.isprintable() for row in scene.rows for span in row)
        drawn = {owner.index for row in scene.owners for owner in row if owner and owner.kind == "arc"}
        missing = len(network.arcs) - len(drawn)
        assert not missing or f"{missing} arc" in scene.note


@pytest.mark.parametrize("scale", [1, 1e-9, -250, 5e307])
def test_given_positions_are_kept_at_any_scale(scale):
    given = {"s": (3, 0), "a": (0, 0), "b": (3, 2), "t": (0, 2)}
    picture = NetworkRenderer({name: (x * scale, y * scale) for name, (x, y) in given.items()})
    corners = {v: xy for xy, v in boxes(draw(start(net("sa 1, sb 1, at 1, bt 1")), picture=picture)).items()}
    s, a, b, t = (corners[v] for v in range(4))
    assert s[1] == a[1] and s[0] == b[0] and (a[0] < s[0]) == (s[1] < t[1]) == (scale > 0)


def test_positions_that_are_partial_or_coincide_still_draw_everything():
    for given in (
        {"a": (1, 1), "nobody": (0, 0)},
        dict.fromkeys(CLRS.nodes, (2, 2)),
        {"s": (float("nan"), 0)},
    ):
        scene = draw(start(CLRS), picture=NetworkRenderer(given))
        assert not scene.note and len(set(boxes(scene).values())) == 6


def test_place_gives_each_node_a_site_with_the_terminals_outermost():
    sites = place(CLRS, {})
    assert [sites[v][0] for v in range(6)] == [0, 1, 1, 2, 2, 3]
    for seed in range(20):
        network = random_network(seed)
        for sites in (
            place(network, {}),
            place(network, {"1": (5, 5), "0": (9, 5)}),
            place(network, {}, 3, 3),
        ):
            assert len(set(sites.values())) == network.n
        assert all(0 <= column < 3 and 0 <= row < 3 for column, row in sites.values())


@pytest.mark.parametrize("size", PANES)
def test_powers_stay_exact_where_there_is_room(size):
    scene = draw(start(net("sa 2^60-1, sb 2^14, sc 2^60-1, ab 2^60, bt 2^60, ct 2^60")), size)
    assert "0 of 2^60-1" in glyphs(scene, "arc", 0) and "≈" not in text(scene)


@pytest.mark.parametrize("name", lesson_names())
def test_every_lesson_is_drawn_whole_at_both_sizes_or_uses_the_overview(name):
    scenario = lesson(name)
    if scenario.network.n > 16:
        assert "overview" in [caption.view for caption in scenario.captions]
        return
    state, picture = scenario.run().start(), NetworkRenderer(scenario.positions)
    for size in ((82, 31), (80, 16)):
        scene = draw(state, size, picture)
        assert not scene.note and "…" not in text(scene)


def test_a_small_network_uses_the_height_of_a_large_pane():
    clrs = lesson("clrs")
    for positions in (clrs.positions, {}):
        rows = [y for _, y in boxes(draw(start(clrs.network), picture=NetworkRenderer(positions)))]
        assert max(rows) - min(rows) >= 24


def test_columns_give_way_to_the_label_between_two_neighbours():
    network = net("sa 100000, sb 100000, ac 100000, bd 100000, ct 100000, dt 100000")
    given = {"s": (0, 1), "a": (1, 0), "b": (1, 2), "c": (2, 0), "d": (2, 2), "t": (3, 1)}
    scene = draw(start(network), (64, 20), NetworkRenderer(given))
    assert len({y for _, y in owned(scene, "arc", 2)}) == 1 and "0/100000" in glyphs(scene, "arc", 2)


@pytest.mark.parametrize(("width", "exact"), [(80, True), (26, False)])
def test_a_number_is_exact_where_its_track_has_room_and_marked_where_not(width, exact):
    label = glyphs(draw(start(net("st 2^40-997")), (width, 4)), "arc", 0)
    assert ("2^40-997" in label) == exact and ("≈" in label) != exact


def test_with_given_positions_a_hurried_renderer_draws_the_first_whole_layout():
    scenario = course.lesson("frf-two-roots")
    state, hurried = scenario.run().start(), NetworkRenderer(scenario.positions, hurried=True)
    quick = draw(state, picture=hurried)
    assert any(hurried.improve() for _ in range(100))
    assert not quick.note and quick.rows == draw(state, picture=hurried).rows


def test_a_hurried_renderer_draws_a_quick_picture_and_ends_with_the_patient_one():
    state, hurried = start(generated(3, 14, 28)), NetworkRenderer(hurried=True)
    quick = draw(state, picture=hurried)
    assert "laying out" in quick.note and 1 < len(set(boxes(quick).values())) < 14
    while not hurried.improve():
        pass
    assert draw(state, picture=hurried).rows == draw(state).rows != quick.rows and not hurried.improve()


def test_an_arc_that_found_no_room_gets_it_when_it_is_the_step():
    network, picture = generated(1, 10, 26), NetworkRenderer()
    size = next(
        size
        for size in ((width, height) for height in (14, 15, 16) for width in (64, 72, 80))
        if draw(start(network), size, picture).note.startswith("no room")
    )
    state = start(network)
    before = draw(state, size, picture)
    missing = [i for i in range(26) if not glyphs(before, "arc", i)]
    assert missing
    for i in missing:
        scene = draw(state, size, picture, focus=Focus(arcs=(i,)))
        assert glyphs(scene, "arc", i) and boxes(scene) == boxes(before)


@pytest.mark.parametrize("size", [(80, 14), (50, 14)])
def test_every_arc_of_the_cut_is_drawn_or_named(size):
    *_, state = steps(load("random:n=25").network, "highest-label")
    scene, side = draw(state, size), set(ANSWER.of(state).cut)
    cut = {i: arc for i, arc in enumerate(state.network.arcs) if arc.tail in side and arc.head not in side}
    assert len(cut) > 3
    assert all(glyphs(scene, "arc", i) or state.path(*arc[:2]) + " " in scene.note for i, arc in cut.items())


@pytest.mark.parametrize("name", ["feeders", "starting-flow"])
def test_feeders_stand_in_one_column(name):
    session = Session(lesson(name))
    session.seek(
        next(step for step in sorted(session.captions) if session.timeline.events[step - 1].kind == "enter")
    )
    scene = session.scene(session.front())
    drawing = session.renderer(1, True).draw(scene, 80, 13)
    left = {scene.state.name(v): x for (x, _), v in sorted(boxes(drawing).items(), reverse=True)}
    assert not drawing.note and left["s0"] < left["u1"] == left["u2"] == left["u3"] == left["u4"] < left["s"]


def test_a_summary_takes_no_rows_from_the_last_picture_of_a_small_screen():
    session, heights = Session(lesson("tree-cycles")), []
    for step in (0, 999):
        session.seek(step)
        rows = plain(compose(session, 80, 24).rows).splitlines()
        heights.append(next(y for y, row in enumerate(rows) if "arcs:" in row))
    assert heights[0] == heights[1] and "→ summary" in rows[-2]

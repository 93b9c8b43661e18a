from itertools import islice

import pytest

from algorithms.core.events import Push
from algorithms.core.network import Network
from scenarios.load import load
from tests.support import PUBLIC, needs_public
from tests.visualizer.drawing.helpers import boxes, draw, generated, glyphs, start, steps
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.scene.highlights import Choice
from visualizer.scene.marks import CROSSING

LARGE = generated(0, 200, 600)


def test_the_action_is_in_sight_and_the_rest_is_counted():
    picture = NetworkRenderer()
    for state in islice(steps(LARGE), 60):
        scene = draw(state, (80, 16), picture)
        drawn = {owner for row in scene.owners for owner in row if owner}
        nodes = {index for kind, index in drawn if kind == "node"}
        assert scene.note == f"{200 - len(nodes)} nodes and {600 - len(drawn) + len(nodes)} arcs not shown"
        if isinstance(state.event, Push):
            assert {state.event.source, state.event.target} <= nodes
            assert any(
                span.style.solid and span.style.role == "current" for row in scene.rows for span in row
            )


def test_a_neighbourhood_stays_while_the_action_is_inside_it():
    picture, (v, w, _, _) = NetworkRenderer(), LARGE.arcs[90]
    first = draw(start(LARGE, Push(v, w, 1)), picture=picture)
    other = next(o.index for row in first.owners for o in row if o and o.kind == "arc" and o.index != 90)
    assert boxes(draw(start(LARGE, Push(*LARGE.arcs[other][:2], 1)), picture=picture)) == boxes(first)


def test_a_chosen_node_is_shown_with_its_neighbours_or_their_number():
    star = Network.of([("s", k, 1) for k in range(300)] + [(0, "t", 1)])
    scene = draw(start(star), chosen=Choice("node", 0))
    assert f"…{301 - len(set(boxes(scene).values()) - {star.sink})}" in glyphs(scene, "node", 0)
    assert "77" in glyphs(
        draw(start(star), chosen=Choice("node", star.index["77"])), "node", star.index["77"]
    )


def test_a_step_asks_about_no_more_of_a_larger_network(monkeypatch):
    counts = []
    for n in (200, 4000):
        state = start(Network.of([(k, k + 1, 5) for k in range(n)], 0, n))
        picture, asked = NetworkRenderer(), []
        draw(state, picture=picture)
        for name in ("r", "e", "flow", "between", "neighbours"):
            method = getattr(state, name)
            monkeypatch.setattr(state, name, lambda *a, f=method, log=asked: log.append(a) or f(*a))
        state.apply(Push(100, 101, 1))
        draw(state, picture=picture)
        counts.append(len(asked))
    assert counts[0] == counts[1] > 0


def test_the_end_shows_arcs_of_the_cut_wherever_the_last_step_was():
    network = Network.of([(k, k + 1, 1 if k == 30 else 2) for k in range(60)], 0, 60)
    picture = NetworkRenderer()
    *_, state = steps(network, "edmonds-karp")
    draw(start(network), picture=picture)
    draw(state, picture=picture, chosen=Choice("node", 55))
    scene = draw(state, picture=picture)
    assert "1/1" in glyphs(scene, "arc", 30) and CROSSING in scene.marks
    assert "S" in glyphs(scene, "node", 30) and "S" not in glyphs(scene, "node", 31)


@needs_public
@pytest.mark.parametrize("size", [(82, 31), (80, 16), (43, 16)])
def test_a_public_network_accounts_for_every_arc(size):
    network, picture = load(str(PUBLIC / "networkx-gw1.max.gz")).network, NetworkRenderer()
    for state in islice(steps(network, "fifo"), 0, 120, 6):
        scene = draw(state, size, picture)
        drawn = {owner.index for row in scene.owners for owner in row if owner and owner.kind == "arc"}
        assert scene.note.endswith(f" and {len(network.arcs) - len(drawn):,} arcs not shown")
        assert set(boxes(scene).values()) == {v for i in drawn for v in network.arcs[i][:2]}

from fractions import Fraction

from textual import events

from scenarios.course import lesson
from scenarios.load import load
from tests.player.support import in_loop, playing
from visualizer.editing import BLANK


def arcs(seat):
    network = seat.session.scenario.network
    return [(network.nodes[v], network.nodes[w], u) for v, w, u, _ in network.arcs]


async def fill(seat, key, text):
    await seat.press(key)
    await seat.enter(text)


@in_loop
async def test_a_network_is_built_rerun_undone_and_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with playing(BLANK, (80, 24)) as seat:
        await seat.press("e")
        await fill(seat, "a", "s a 5")
        await fill(seat, "a", "a t -3")
        assert "negative capacity" in seat.text
        await seat.enter("a t 3")
        assert "value 3" in seat.text
        await seat.click("arc", 1)
        await fill(seat, "c", "4.5")
        assert "value 4.5" in seat.text
        await seat.click("node", 2)
        await fill(seat, "r", "mid")
        await seat.press("x")
        assert arcs(seat) == []
        await seat.press("u", "u", "U")
        assert arcs(seat) == [("s", "mid", 5), ("mid", "t", Fraction(9, 2))]
        await fill(seat, "s", "dinic")
        await fill(seat, "ctrl+s", "mine.toml")
        saved = load("mine.toml")
        assert saved.network == seat.session.scenario.network and saved.algorithm == "dinic"


@in_loop
async def test_nodes_move_and_terminals_gains_and_demands_change():
    async with playing(lesson("clrs")) as seat:
        await seat.press("e")
        await seat.click("node", 1)
        await seat.press("left")
        positions = seat.session.scenario.positions
        assert positions["s"][0] < positions["v1"][0] < positions["v2"][0]
        await seat.press("1")
        assert "value 12" in seat.text
        await seat.click("node", 3)
        await seat.press("2")
        await seat.click("arc", 2)
        await fill(seat, "g", "1/2")
        assert "now olver-vegh" in seat.text
        await seat.click("node", 4)
        await fill(seat, "d", "-2")
        network = seat.session.scenario.network
        assert (network.source, network.sink) == (1, 3)
        assert network.arcs[2].gain == Fraction(1, 2) and network.demands[4] == -2


@in_loop
async def test_a_pasted_edge_list_replaces_the_network():
    async with playing(lesson("clrs")) as seat:
        await seat.press("e")
        seat.app.post_message(events.Paste("s x 7\r\nx t 4\r\n"))
        await seat.settle()
        await seat.press("ctrl+s")
        assert arcs(seat) == [("s", "x", 7), ("x", "t", 4)]
        await seat.press("enter", "end")
        assert "Maximum flow 4" in seat.text


@in_loop
async def test_parameters_are_checked_then_rerun():
    async with playing(load("two-paths")) as seat:
        await fill(seat, "s", "lmes")
        await fill(seat, "S", "k=3")
        assert "must be a power of 2" in seat.text
        await seat.enter("k=8")
        assert seat.session.timeline.run.params["k"] == 8


@in_loop
async def test_unsaved_work_is_never_lost_without_a_question(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.toml").write_text("precious", encoding="utf-8")
    async with playing(lesson("clrs")) as seat:
        await seat.press(*["right"] * 6)
        await fill(seat, "k", "Look here.")
        await fill(seat, "B", "halfway")
        for keys in (["q"], ["ctrl+c"], ["l", "enter"], ["s", "down", "enter"]):
            await seat.press(*keys)
            assert "There are unsaved changes" in seat.text
            await seat.press("escape")
        await seat.press("q", "enter")
        await seat.enter("old.toml")
        assert "old.toml exists" in seat.text
        await seat.enter("nowhere/new.toml")
        assert "cannot be written" in seat.text and seat.app.is_running
        await seat.enter("new.toml")
    assert (tmp_path / "old.toml").read_text(encoding="utf-8") == "precious"
    async with playing(load("new.toml")) as seat:
        assert seat.session.captions[6].text == "Look here."
        await fill(seat, "j", "halfway")
        assert seat.step == 6

from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest
from textual import events

from algorithms import InputError, Network
from scenarios.course import lesson
from scenarios.files import refuse_to_overwrite
from scenarios.load import load
from scenarios.scenario import Bookmark, Scenario
from scenarios.scenario_file import dumps
from tests.support.player import in_loop, playing
from visualizer.cli.algorithm_options import with_algorithm
from visualizer.frame.editor import drawn_positions
from visualizer.frame.keys import Command
from visualizer.player.dialogs import Ask
from visualizer.player.edits import BLANK, add_arc, rename

MARKED = replace(lesson("clrs"), bookmarks=(Bookmark("here", 5),), step=3)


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
        await seat.enter("a t -3")
        assert "negative capacity" in seat.text
        await seat.enter("a t 3")
        await seat.press("enter")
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
        await seat.burst("p", "half a list", "escape", "p")
        assert "half a list" in seat.text
        await seat.press("escape", "question_mark")
        assert "Make it the source" in seat.text
        await seat.press("escape")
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


@in_loop
async def test_discarding_captions_for_another_algorithm_leaves_the_edits_unsaved():
    async with playing(lesson("clrs")) as seat:
        await seat.burst(
            "ea", "s t 9", "enter", "enter", "enter", "kMine", "enter", "sdinic", "enter", "down", "enter"
        )
        assert seat.session.scenario.algorithm == "dinic"
        await seat.press("q")
        assert "There are unsaved changes" in seat.text


@in_loop
async def test_a_run_taken_over_does_not_hide_unsaved_captions():
    async with playing(lesson("clrs")) as seat:
        await seat.burst("kMine", "enter", "d", "ctrl+p", "switch", "enter", "dinic", "enter")
        assert "There are unsaved changes" in seat.text


@in_loop
async def test_trying_another_algorithm_is_not_work_and_the_lesson_comes_back():
    async with playing(lesson("gap")) as seat:
        await seat.burst("s", "enter", "sdinic", "enter")
        assert not seat.session.captions and not seat.player.document.unsaved
        await seat.burst("s", lesson("gap").algorithm, "enter")
        assert seat.session.scenario == lesson("gap")


@in_loop
async def test_setting_a_parameter_keeps_the_fault():
    async with playing(Scenario(MARKED.network, "fifo", fault="relabel-too-high")) as seat:
        await seat.burst("Sgap=true", "enter")
        run = seat.session.timeline.run
        assert run.params["gap"] and run.fault == "relabel-too-high"


@in_loop
async def test_an_edit_says_what_it_drops_and_undo_brings_all_back():
    async with playing(MARKED, (80, 24)) as seat:
        await seat.burst("ea", "s t 9", "enter", "enter")
        assert "Dropped 1 bookmark, the opening step" in seat.text
        await seat.burst("sdinic", "enter")
        assert f"Dropped {len(MARKED.captions)} captions, the goal" in seat.text
        await seat.press("u", "u")
        assert seat.session.scenario == MARKED and not seat.player.document.unsaved
        await seat.burst("nx", "enter", "enter", "BLater", "enter", "eu")
        assert "took back 1 bookmark" in seat.text and "x" in seat.session.scenario.network.nodes
    assert rename(MARKED, 1, "one").bookmarks == MARKED.bookmarks


@in_loop
async def test_saving_over_the_open_file_asks_only_if_something_would_be_lost(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = tmp_path / "week.toml"
    file.write_text(text := "# for Monday\n" + dumps(MARKED), encoding="utf-8")
    async with playing(with_algorithm(load("week.toml"), "dinic", {}, None), file="week.toml") as seat:
        await seat.burst("ctrl+s", "enter")
        assert all(
            lost in seat.text
            for lost in ("captions, 1 bookmark, the goal", "summary", "opening step", "comments")
        )
        assert file.read_text(encoding="utf-8") == text
        await seat.burst("enter", "kNo. #1", "enter", "ctrl+s", "enter", "ctrl+s", "enter")
        assert "Saved week.toml" in seat.text
        file.write_text(text, encoding="utf-8")
        await seat.burst("ctrl+s", "enter")
        assert "has changed since it was read" in seat.text


@in_loop
async def test_a_network_edited_under_ones_own_algorithm_can_be_saved(tmp_path, monkeypatch):
    own = f"{Path(__file__).parents[3] / 'docs' / 'examples' / 'my_algo.py'}:solve"
    monkeypatch.chdir(tmp_path)
    async with playing(with_algorithm(lesson("clrs"), own, {}, None)) as seat:
        await seat.burst("ea", "s t 9", "enter", "escape", "ctrl+s", "enter")
        assert "value 32" in seat.text and seat.session.scenario.prepared
        assert load("lesson.toml").network == seat.session.scenario.network


@in_loop
async def test_a_bug_behind_a_dialog_does_not_end_the_program():
    async with playing(BLANK) as seat:
        seat.player.ask(Ask("Number", "", int))
        await seat.burst("x", "enter")
        assert "Internal error" in seat.text and "ValueError" in seat.app.errors.pop()


@in_loop
async def test_the_editor_lists_the_chosen_node_of_a_large_network_and_finishes_its_run(monkeypatch):
    monkeypatch.setattr("visualizer.frame.editor._LISTED", 20)
    monkeypatch.setattr("visualizer.player.screen.READ_AHEAD", 0)
    async with playing(load("fifo-hard:n=80")) as seat:
        last = seat.session.scenario.network.nodes[-1]
        await seat.press("e")
        seat.player.perform(Command("choose", ("node", seat.session.scenario.network.n - 1)))
        await seat.settle()
        assert f"│ {last} " in seat.text and "finish the run" in seat.text
        await seat.press("end")
        assert "value " in seat.text and "finish the run" not in seat.text


@pytest.mark.parametrize(
    ("line", "tail", "head"),
    [
        ("New York St Louis 5", "New York", "St Louis"),
        ('"Los Angeles" -> New York 5', "Los Angeles", "New York"),
        ("v' v'' 5", "v'", "v''"),
        ("a->b, 5", "a", "b"),
        ("1,2,5", "1", "2"),
        ("1,2 5", "1", "2"),
    ],
)
def test_an_arc_is_read_whatever_its_names(line, tail, head):
    cities = Scenario(Network.of([("New York", "St Louis", 1)], source="New York", sink="St Louis"))
    network = add_arc(cities, line).network
    assert network.arcs[-1] == (network.index[tail], network.index[head], 5, 1)


def test_a_thousands_comma_is_no_gain():
    with pytest.raises(InputError):
        add_arc(BLANK, "s t 1,500")


@in_loop
async def test_a_lesson_is_typed_titled_and_saved_and_keeps_the_editors_layout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    typed = ["s a 3", "s b 2", "a c 2", "b c 1", "b d 4", "c t 3"]
    async with playing(BLANK, (80, 24)) as seat:
        await seat.burst("ea", *(word for arc in typed for word in (arc, "enter")), "enter")
        assert len(arcs(seat)) == len(typed) and seat.app.screen is seat.player
        drawn = drawn_positions(seat.session, 80, 24)
        await seat.burst("t", "Week 3", "enter", "See it flow.", "enter", "enter", "ctrl+s", "week3", "enter")
        saved = load("week3.toml")
        assert (saved.title, saved.goal) == ("Week 3", "See it flow.")
        assert saved.positions == drawn == seat.session.scenario.positions and len(drawn) == 6
        (tmp_path / "pyproject.toml").write_text("[project]\n", encoding="utf-8")
        await seat.press("l")
        assert seat.listed[:2] == ["Scenarios in this folder", "Week 3"]
        await seat.burst("week3", "enter")
        assert seat.player.document.file == "week3.toml" and not seat.player.document.unsaved


@in_loop
async def test_the_palette_exports_but_not_over_the_input_and_not_for_a_guest(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.txt").write_text("s t 4\n", encoding="utf-8")
    async with playing(load("net.txt"), (80, 24)) as seat:
        seat.player.check_output = partial(refuse_to_overwrite, inputs=["net.txt"])
        await seat.burst("right", "ctrl+p", "export", "enter", "net.txt", "enter", "enter")
        assert "this is the input" in seat.text
        await seat.enter("step.txt")
        assert "Wrote step 1 to step.txt" in seat.text and "4/4" in (tmp_path / "step.txt").read_text("utf-8")
        await seat.burst("ctrl+p", "export", "enter", "enter")
        assert "to lesson.html" in seat.session.message
        assert "<html" in (tmp_path / "lesson.html").read_text("utf-8") and seat.step == 1
        seat.app.guest = True
        seat.player.perform(Command("write_export", ("other.txt",)))
        await seat.press("ctrl+p")
        assert not any("Export" in row for row in seat.listed) and not (tmp_path / "other.txt").exists()
        await seat.burst("escape", "l")
        assert "Scenarios in this folder" not in seat.listed


@in_loop
async def test_breakpoints_and_watches_survive_an_edit_and_another_algorithm():
    async with playing(Scenario(Network.of([("s", "a", 5), ("a", "t", 2)]), "fifo"), (80, 24)) as seat:
        await seat.burst("be(a) = 3", "enter", "We(a)", "enter", "shighest", "enter", "c")
        assert "Stopped at the breakpoint e(a) = 3" in seat.text
        seat.player.perform(Command("edit"))
        seat.player.perform(Command("apply", (rename(seat.session.scenario, 1, "b"),)))
        assert "without meaning in this run: the breakpoint e(a) = 3, the watch e(a)" in seat.screen
        await seat.press("u", "enter", "c")
        await seat.wait(lambda: seat.session.watches[0].points)
        assert "Stopped at the breakpoint" in seat.text and (1, 5) in seat.session.watches[0].points

"""The parts of the player, and what they share with the side-by-side screen."""

import re
from pathlib import Path

import pytest

import visualizer
from algorithms import InputError
from algorithms.core.run import Replay
from scenarios.scenario import Scenario
from tests.support import CLRS
from tests.support.player import in_loop, playing, showing
from visualizer.frame.keys import ACTIONS, EDITING_BY_KEY, SIDE_BY_SIDE
from visualizer.player import edits
from visualizer.player.commands import COMMANDS
from visualizer.player.document import Document
from visualizer.player.side_by_side import SideBySide

FIFO = Scenario(CLRS, "fifo")


def test_every_command_has_a_handler():
    assert {action.command.action for action in (*ACTIONS, *EDITING_BY_KEY.values())} <= set(COMMANDS)
    pair = SideBySide(FIFO, FIFO).commands
    assert {action.command.action for action in SIDE_BY_SIDE} <= set(pair)
    source = "".join(path.read_text("utf-8") for path in Path(visualizer.__file__).parent.rglob("*.py"))
    assert set(re.findall(r'\bCommand\(\s*"(\w+)"', source)) <= {*COMMANDS, *pair}


def test_a_new_edit_clears_the_redo_stack():
    document = Document(FIFO)
    first, second = edits.add_node(FIFO, "x"), edits.add_node(FIFO, "y")
    document.change(first)
    assert (document.undo(), document.redo(), document.undo()) == (FIFO, first, FIFO)
    document.change(second)
    with pytest.raises(InputError, match="nothing to redo"):
        document.redo()
    assert document.scenario == second and document.undo() == FIFO


@in_loop
async def test_continuing_backwards_stops_at_the_nearest_of_several_hits():
    replay = Replay(FIFO.run())
    hits = [replay.steps for event in replay if event.kind == "relabel"]
    assert len(hits) >= 3
    async with playing(FIFO) as user:
        await user.press("end")
        await user.answer("b", "relabel")
        for hit in hits[:-4:-1]:
            await user.press("C")
            assert user.step == hit


@in_loop
async def test_two_runs_play_as_one_does():
    screen = SideBySide(FIFO, Scenario(CLRS, "dinic"))
    async with showing(screen) as user:
        await user.press("end", "minus", "minus", "space")
        assert screen.playback.playing and all(timeline.step < 5 for timeline in screen.timelines)
        await user.press("escape", *["plus"] * 8)
        assert screen.playback.speed == 1000

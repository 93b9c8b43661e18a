from dataclasses import replace

import pytest

from algorithms.registry import algorithm_names
from scenarios.course import lesson, lesson_names, lessons
from tests.player.support import SIZES, in_loop, playing
from visualizer.captions import caption_steps
from visualizer.player import bars, moves
from visualizer.player.app import Flowscope
from visualizer.player.frame import compose
from visualizer.player.launch import pick_lesson
from visualizer.player.session import Session
from visualizer.rows import length, plain


def test_every_algorithm_has_a_lesson():
    assert {entry.algorithm for entry in lessons()} == set(algorithm_names())


@pytest.mark.parametrize("name", lesson_names())
def test_each_caption_is_reached_and_fits_a_small_screen(name):
    scenario = lesson(name)
    session = Session(scenario)
    assert scenario.goal and len(scenario.captions) >= 2
    for caption in scenario.captions:
        steps = caption_steps(replace(scenario, captions=(caption,)), session.timeline)
        assert steps, caption
        session.seek(*steps)
        assert not caption.panel or caption.panel in session.tabs(), caption
        assert " ".join(caption.text.split()) in " ".join(plain(bars.narration(session, 80, 4)).split())
    session.timeline.record()
    assert bool(session.timeline.violations) == bool(scenario.fault)


@pytest.mark.parametrize("name", lesson_names())
def test_every_panel_draws_at_every_caption(name):
    session = Session(lesson(name))
    for step in session.captions:
        session.seek(step)
        for tab in session.tabs():
            session.show(tab)
            for session.maximised in (False, True):
                assert [length(row) for row in compose(session, 80, 24).rows] == [80] * 24


@pytest.mark.parametrize("size", SIZES, ids=str)
@pytest.mark.parametrize("name", lesson_names())
@in_loop
async def test_a_lesson_plays_to_its_end_and_back(name, size):
    async with playing(replace(lesson(name), step=0), size) as seat:
        timeline = seat.session.timeline
        timeline.record()
        start = seat.session.timeline.state.copy()
        while seat.step < len(timeline.events):
            seat.tap("right")
        await seat.settle()
        assert f"step {seat.step:,}/{seat.step:,}" in seat.text
        while seat.step:
            seat.tap("left")
        assert timeline.state == start


@in_loop
async def test_a_clicker_moves_from_caption_to_caption():
    async with playing(lesson("clrs"), (80, 24)) as seat:
        await seat.press("z")
        steps = sorted(seat.session.captions)
        for step in steps[1:]:
            await seat.press("pagedown")
            assert seat.step == step and seat.session.captions[step].text in seat.text
        assert "Checks" not in seat.text
        await seat.press("pageup")
        assert seat.step == steps[-2]


@in_loop
async def test_the_picker_opens_the_lesson_searched_for():
    app = Flowscope(pick_lesson)
    async with app.run_test() as pilot:
        await pilot.press(*"leaky", "enter")
        await pilot.pause()
        assert app.screen.session.scenario == lesson("leaky-pipes")


@pytest.mark.parametrize("name", ["frf-two-roots", "lecture-8", "vegh-no-filtration"])
@pytest.mark.parametrize("key", ["step", "mark"])
def test_captions_found_on_the_way_are_the_same_and_none_is_skipped(name, key):
    session, visited = Session(lesson(name), lazy=True), {0}
    assert not session.timeline.events
    while not session.timeline.at_end:
        list(moves.to_mark(session, 1)) if key == "mark" else moves.step(session, 1)
        visited.add(session.timeline.step)
    assert session.captions == Session(lesson(name)).captions and visited >= set(session.captions)

from collections import Counter
from dataclasses import replace

import pytest

from algorithms.registry import algorithm_names
from scenarios.course import lesson, lesson_names, lessons
from tests.support.player import SIZES, in_loop, playing
from visualizer.drawing.renderer import NetworkRenderer
from visualizer.frame import bars, moves, words
from visualizer.frame.compose import compose, panel_content
from visualizer.frame.narration import paragraphs
from visualizer.frame.session import Session
from visualizer.player.app import Flowscope
from visualizer.player.launch import pick_lesson
from visualizer.text.rows import length, plain


def test_every_algorithm_has_a_lesson():
    assert {entry.algorithm for entry in lessons()} == set(algorithm_names())


@pytest.fixture
def essential_arcs_are_drawn(monkeypatch):
    """No drawing of a network that the test makes leaves out an arc of the step, a witness or the cut."""
    draw = NetworkRenderer.draw

    def checked(renderer, scene, width, height):
        drawing, state = draw(renderer, scene, width, height), scene.state
        owners = set().union(*drawing.owners)
        between = [i for i in scene.essential if len({state.rep[v] for v in state.shape.arcs[i][:2]}) > 1]
        assert owners >= {("arc", i) for i in between}, (state.event, width, height)
        return drawing

    monkeypatch.setattr(NetworkRenderer, "draw", checked)


def drawn(session, size):
    """The screen's text, once it is known to fill the window exactly."""
    rows = compose(session, *size).rows
    assert [length(row) for row in rows] == [size[0]] * size[1], session.timeline.step
    return " ".join(plain(rows).split())


def check_caption(session, caption):
    assert not caption.panel or session.tab_named(caption.panel) or caption.panel.lower() in session.views()
    for size in SIZES:
        assert " ".join(caption.text.split()) in drawn(session, size)
    for tab in session.tabs():
        for width, height in (36, 13), (79, 13):
            panel_content(session, tab, width, height)
    assert words.explanation(session)


@pytest.mark.usefixtures("essential_arcs_are_drawn")
@pytest.mark.parametrize("name", lesson_names())
def test_a_lesson_plays_to_its_end_and_back(name):
    """Every step is put into words and marks. Drawing is dear, so of steps alike only the first is drawn."""
    scenario = lesson(name)
    session = Session(scenario)
    timeline = session.timeline
    timeline.record()
    assert scenario.goal and len(scenario.captions) >= 2
    assert bool(timeline.violations) == bool(scenario.fault)
    assert Counter(c for part in session.captions.parts.values() for c in part) == Counter(scenario.captions)
    start, seen = timeline.state.copy(), set()
    while True:
        event, scene = timeline.event, session.scene(session.front())
        assert paragraphs(session) and bars.header(session, 80)
        assert all(map(scene.node, range(scene.state.n)))
        assert all(map(scene.arc, range(len(scene.state.shape.arcs))))
        for state, panel in session.own_panels().values():
            panel.build(state, session.settings.lens)
        kind = type(event), event and event.at, session.front()
        if timeline.step in session.captions:
            check_caption(session, session.captions[timeline.step])
        elif kind not in seen:
            drawn(session, SIZES[len(seen) % 2])
        seen.add(kind)
        if timeline.at_end:
            break
        moves.step(session, 1)
    moves.step(session, 1)
    assert " ".join(scenario.summary.split()) in drawn(session, SIZES[0])
    while timeline.step:
        moves.step(session, -1)
    assert timeline.state == start


@pytest.mark.parametrize(("name", "size"), [("clrs", SIZES[0]), ("lecture-8", SIZES[1])], ids=str)
@in_loop
async def test_the_real_screen_plays_a_lesson_with_every_panel(name, size):
    async with playing(replace(lesson(name), step=0), size) as seat:
        timeline = seat.session.timeline
        while not timeline.at_end:
            seat.tap("right")
            seat.tap("tab" if seat.step % 3 else "m")
        await seat.settle()
        assert f"step {seat.step:,}/{seat.step:,}" in seat.text
        while seat.step:
            seat.tap("left")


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
        await pilot.pause()
        options, first = app.screen.query_one("OptionList"), lessons()[0]
        assert str(options.options[options.highlighted].prompt).strip() == first.title
        while "arcs" not in str(app.screen.query_one("#preview").content):
            await pilot.pause(0.02)
        assert first.goal in str(app.screen.query_one("#about").content)
        await pilot.press(*"leaky-p", "enter")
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

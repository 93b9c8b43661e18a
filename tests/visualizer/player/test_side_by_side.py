import asyncio
import random

import pytest

from scenarios.course import lesson
from scenarios.load import load
from tests.support.player import showing
from visualizer.frame.keys import SIDE_BY_SIDE
from visualizer.player.side_by_side import SideBySide
from visualizer.text.rows import length, plain


def pair(input, first, second, fault=None, **params):
    scenario = load(input)
    return SideBySide(scenario.with_algorithm(first, {}), scenario.with_algorithm(second, params, fault))


def play(screen, script, size=(80, 24)):
    """`script(press, pilot)` drives the real application; `press` gives the two runs' steps."""

    async def run():
        async with showing(screen, size) as user:

            async def press(*keys):
                await user.press(*keys)
                await user.settle()
                return [timeline.step for timeline in screen.timelines]

            await script(press, user.pilot)

    for timeline in screen.timelines:
        timeline.record()
    asyncio.run(run())


def halves(screen, width=120, height=40):
    lines = [line.ljust(width) for line in plain(screen.picture(width, height).rows).splitlines()]
    return ["\n".join(line[part] for line in lines) for part in (slice(width // 2), slice(width // 2, None))]


@pytest.mark.parametrize("size", [(80, 24), (120, 40), (61, 18)])
def test_both_halves_show_their_network_and_counters(size):
    screen = pair("clrs", "fifo", "dinic")
    assert {length(row) for row in screen.picture(*size).rows} == {size[0]}
    for half, words in zip(halves(screen, *size), (("FIFO", "passes"), ("Dinic", "phases")), strict=True):
        assert all(word in half for word in words)
        assert size[0] < 120 or all(f"0/{arc.capacity}" in half for arc in lesson("clrs").network.arcs)


def test_two_runs_of_one_algorithm_are_told_apart():
    left, right = halves(pair("clrs", "lmes", "lmes", k="16"), 80, 24)
    assert "k=16" in right and "k=" in left and "k=16" not in left


def test_by_step_the_shorter_run_waits_at_its_end():
    screen = pair("clrs", "fifo", "edmonds-karp")

    async def script(press, pilot):
        long, short = (len(timeline.events) for timeline in screen.timelines)
        assert await press("right", "right", "right", "left") == [2, 2]
        assert await press("end") == [long, short]
        assert await press("left") == [long - 1, short]
        await pilot.click(offset=(1, 17))  # the left end of the scrub bar
        assert await press() == [0, 0]

    play(screen, script)


def test_by_phase_the_runs_keep_to_one_number():
    screen = pair("two-paths", "lmes", "enhanced-lmes")

    async def script(press, pilot):
        many, few = (timeline.phases for timeline in screen.timelines)
        end, last = len(screen.timelines[1].events), len(few)
        assert len(many) > last + 2
        assert await press("pagedown", "pagedown") == [many[1], few[1]]
        assert await press(*["pagedown"] * last) == [many[last + 1], end]
        assert await press("pageup") == [many[last], end]
        assert await press("pageup") == [many[last - 1], few[-1]]
        # Single steps take the two into different phases; the next phase brings them together.
        await press("home", *["right"] * many[2])
        assert await press("pagedown") == [many[3], few[3]]

    play(screen, script)


def test_a_run_without_phases_says_so():
    screen = pair("clrs", "highest-label", "dinic")

    async def script(press, pilot):
        await press("pagedown")
        assert "has no phases" in plain(screen.frame.rows)

    play(screen, script)


def test_play_and_end_stop_at_a_failed_check():
    screen = pair("clrs", "fifo", "fifo", "relabel-too-high")

    async def script(press, pilot):
        failure = screen.timelines[1].violations[0].step
        await press("plus", "plus", "plus", "plus", "space")
        while screen.playback.playing:
            await pilot.pause(0.02)
        assert await press() == [failure, failure]
        assert ["✗ failed" in half for half in halves(screen)] == [False, True]
        assert (await press("home", "end"))[1] == failure and "failed check" in screen.message

    play(screen, script)


def test_details_give_each_counter_its_bound():
    screen = pair("clrs", "fifo", "dinic")

    async def script(press, pilot):
        await press("end", "i")
        state = screen.timelines[0].state
        relabels = next(counter for counter in state.algorithm.counters if counter.name == "relabels")
        expected = f"relabels {relabels.value(state)} at most {relabels.bound(state)}"
        assert expected in " ".join(plain(pilot.app.screen.rows).split())

    play(screen, script)


def test_random_keys_and_sizes_raise_no_error():
    rng = random.Random(1)
    keys = [action.keys.split(",")[0] for action in SIDE_BY_SIDE if action.command.action != "quit"]

    async def script(press, pilot):
        for size in ((20, 5), (60, 18), (121, 41)):
            await pilot.resize_terminal(*size)
            for key in rng.sample(keys, 10):
                await press(key, *["escape"] * (key in ("i", "question_mark")))

    play(pair("lecture-8", "orlin", "enhanced-lmes"), script)

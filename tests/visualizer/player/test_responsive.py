"""No handler records or replays without bound, and a source that has nothing yet blocks nothing."""

import asyncio
import random
import threading
from collections import Counter
from dataclasses import replace
from types import SimpleNamespace

import pytest
from textual import _time, events

from algorithms.core.events import WAITING
from algorithms.core.state import State
from scenarios.load import load
from scenarios.scenario import Caption, Scenario
from tests.support import CLRS
from tests.support.player import in_loop, playing, showing
from visualizer.frame import moves
from visualizer.frame.keys import BY_KEY, Command
from visualizer.frame.session import Session
from visualizer.player.dialogs import wait_for
from visualizer.player.side_by_side import SideBySide
from visualizer.timeline import folds

STEP = 0.005  # seconds that each step takes on the test's own clock
MOST = 0.2 / STEP
CLOCKED = ("visualizer.timeline", "visualizer.player.frame_screen", "visualizer.player.screen")
# Each is one key, or a key and the answer to its dialog.
ERRANDS = [
    *["right", "left", "end", "home", "pagedown", "pageup", "shift+right", "shift+left", "O", "enter"],
    *["c", "C", "space", "p", "d", "f", "e"],
    *[("k", "Look here."), ("B", "here"), ("g", "1290"), ("g", "99999"), ("b", "d(t) = 0"), ("W", "n")],
    *[("w", ""), ("j", ""), ("i", "")],
]


class Steps:
    """Counts the steps that are recorded or replayed between two turns of the event loop."""

    def __init__(self, monkeypatch):
        self.total = self.most = 0
        apply, turn = State.apply, asyncio.Handle._run

        def counted(state, event):
            self.total += 1
            apply(state, event)

        def watched(handle):
            before = self.total
            turn(handle)
            self.most = max(self.most, self.total - before)

        monkeypatch.setattr(State, "apply", counted)
        monkeypatch.setattr(asyncio.Handle, "_run", watched)
        for module in CLOCKED:
            monkeypatch.setattr(f"{module}.perf_counter", lambda: self.total * STEP, raising=False)


async def hit(seat, *keys):
    """Press keys without waiting for the work that they start."""
    for key in keys:
        seat.app.post_message(events.Key(key, key if len(key) == 1 else None))
    await seat.pilot.pause(0)
    while seat.app.typed_ahead:
        await seat.pilot.pause(0)


@pytest.mark.parametrize(
    ("name", "algorithm"), [("fifo-hard:n=200", "fifo"), ("random:n=9,m=18", "olver-vegh")]
)
@in_loop
async def test_no_handler_does_more_steps_than_fit_in_a_fifth_of_a_second(name, algorithm, monkeypatch):
    never_reached = Caption("Never.", "gap")
    scenario = replace(load(name).with_algorithm(algorithm, {}), captions=(never_reached,))
    rng = random.Random(name)
    async with playing(scenario, (60, 14)) as seat:
        seat.player.playback.speed = 1000
        seat.session.seek(min(1281, len(seat.session.timeline.events) // 2))
        await seat.settle()
        steps = Steps(monkeypatch)
        for errand in [*rng.sample(ERRANDS, len(ERRANDS)), *rng.sample(sorted(BY_KEY), 12)]:
            if errand in ("q", "ctrl+c", "ctrl+q", "ctrl+s", "l"):
                continue
            await hit(seat, errand if isinstance(errand, str) else errand[0])
            if not isinstance(errand, str) and seat.app.screen is not seat.player:
                for field in seat.app.screen.query("Input"):
                    field.value = errand[1]
                await hit(seat, "enter")
            await hit(seat, *["escape"] * (seat.app.screen is not seat.player or errand in ("p", "d", "e")))
            assert steps.most <= MOST, errand
        await hit(seat, "escape", "home")
        before = steps.total
        seat.player.perform(Command("seek", (250,)))
        await seat.settle()
        assert steps.total - before > 2 * MOST  # so the bound was met by dividing the work
        assert steps.most <= MOST


@in_loop
async def test_two_runs_side_by_side_keep_the_same_bound(monkeypatch):
    scenario = load("fifo-hard:n=200")
    screen = SideBySide(scenario, scenario.with_algorithm("highest-label", {}))
    async with showing(screen, (60, 18)) as seat:
        for session in screen.sessions:
            session.seek(513)
        await seat.settle()
        steps = Steps(monkeypatch)
        for key in ("left", "left", "pageup", "pagedown", "end", "right", "escape"):
            await hit(seat, key)
        assert 0 < steps.most <= MOST


@in_loop
async def test_a_long_fold_shows_progress_waits_for_repeats_and_can_be_cancelled(monkeypatch):
    async with playing(load("olver-vegh-short"), (80, 14)) as seat:
        session = seat.session
        while not (fold := folds.find_fold(session.timeline, 1)):
            moves.step(session, 1)
        monkeypatch.setattr("visualizer.player.frame_screen._FIRST_SLICE", -1)
        right, escape = events.Key("right", None), events.Key("escape", None)
        seat.player.on_key(right)
        assert "Esc cancels" in session.message and seat.step == fold.start
        seat.player.on_key(escape)
        assert session.message == "Cancelled." and seat.step == fold.start and not seat.player.job
        seat.player.on_key(right)
        seat.player.on_key(right)
        await seat.settle()
        assert seat.step > fold.end


def test_a_fold_ends_where_its_search_runs_out_of_time(monkeypatch):
    session = Session(load("olver-vegh-short").with_algorithm("olver-vegh", {}))
    while not (whole := folds.find_fold(session.timeline, 1)):
        moves.step(session, 1)
    monkeypatch.setattr(folds, "monotonic", iter(range(99)).__next__)
    monkeypatch.setattr(folds, "_LONGEST_SEARCH", 18)
    assert folds.find_fold(session.timeline, 1).end < whole.end


@in_loop
async def test_the_screen_answers_while_the_source_of_events_has_nothing():
    run, allowed = Scenario(CLRS, "fifo").run(), [2000]

    def arriving():
        for count, event in enumerate(run.events()):
            while count >= allowed[0]:
                yield WAITING
            yield event

    async with playing(Scenario(CLRS), (80, 24)) as seat:
        allowed[0] = 2
        seat.player.open(Scenario(CLRS, prepared=replace(run, recorded=arriving)))
        await seat.press("right", "right")
        await hit(seat, "right")
        assert seat.step == 2 and "Waiting for step 3" in seat.session.message
        await seat.press("escape", "left", "p", "escape")
        await hit(seat, "end")
        assert seat.step == 1 and "step 1/2+" in seat.screen
        allowed[0] = 2000
        await seat.settle()
        assert "Maximum flow 23" in seat.text


@in_loop
async def test_the_screen_answers_during_one_long_step_and_the_step_is_not_lost():
    run, gate = Scenario(CLRS, "fifo").run(), threading.Event()

    def slow(network, params):
        for count, event in enumerate(run.algorithm.solve(network, params)):
            assert count != 2 or gate.wait(30)
            yield event

    scenario = Scenario(CLRS, prepared=replace(run, algorithm=replace(run.algorithm, solve=slow)))
    async with playing(Scenario(CLRS), (80, 24)) as seat:
        seat.player.open(scenario)
        timeline = seat.session.timeline
        await hit(seat, "end")
        await seat.wait(lambda: "step 0/2+" in seat.screen)
        assert "Esc cancels" in seat.session.message
        await seat.press("escape", "f", "right", "right")
        await hit(seat, "right", "right")
        await seat.wait(lambda: "1 more key to follow" in seat.session.message)
        assert seat.step == len(timeline.events) == 2
        gate.set()
        await seat.settle()
        assert seat.step == 4
        timeline.record()
        assert timeline.events == list(run.events())


@in_loop
async def test_esc_cancels_the_reading_of_a_file():
    gate = threading.Event()

    def reopen():
        assert gate.wait(30)
        return Scenario(CLRS, "dinic")

    async with playing(Scenario(CLRS, "fifo"), (80, 24), reopen=reopen) as seat:
        seat.player.perform(Command("reload"))
        assert "Reading the input again" in seat.session.message
        await seat.press("escape")
        gate.set()
        await seat.settle()
        assert seat.session.message == "Cancelled." and seat.session.scenario.algorithm == "fifo"

        gate.clear()
        answers = []
        wait_for(seat.app, "Reading a.toml", reopen, answers.append)
        await seat.press("escape")
        wait_for(seat.app, "Reading a.toml", reopen, answers.append)
        gate.set()
        await seat.wait(lambda: len(answers) == 2)
        assert answers[0] is None and answers[1]().algorithm == "dinic"


@in_loop
async def test_work_goes_on_although_the_process_is_held_up_between_slices(monkeypatch):
    readings, clock = Counter(), _time.get_time

    def held_up():
        """Each timer loses a second after its first look at the clock."""
        readings[asyncio.current_task()] += 1
        return clock() + (readings[asyncio.current_task()] > 1)

    async with playing(Scenario(CLRS, "fifo"), (80, 24)) as seat:
        monkeypatch.setattr("visualizer.player.frame_screen._FIRST_SLICE", -1)
        monkeypatch.setattr("textual.timer._time", SimpleNamespace(get_time=held_up))
        seat.player.perform(Command("seek", (9,)))
        assert seat.player.job
        async with asyncio.timeout(10):
            await seat.settle()
        assert seat.step == 9


@pytest.mark.parametrize("key", ["l", "g", "i"])
@in_loop
async def test_ctrl_c_closes_a_dialog(key):
    async with playing(Scenario(CLRS), (80, 24)) as seat:
        await seat.press(key)
        assert seat.app.screen is not seat.player
        await seat.press("ctrl+c")
        assert seat.app.screen is seat.player and seat.app.is_running

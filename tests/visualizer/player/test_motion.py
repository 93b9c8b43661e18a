"""When motion starts and ends."""

from unittest.mock import Mock

import pytest

from scenarios.course import lesson
from tests.support.player import in_loop, playing
from visualizer.frame.session import Session
from visualizer.player.motion import Motion


@pytest.fixture
def clock(monkeypatch):
    now = Mock(return_value=100.0)
    monkeypatch.setattr("visualizer.player.motion.perf_counter", now)
    return now


@pytest.mark.parametrize(
    ("step", "pause", "speed", "allowed", "moves"),
    [
        (5, 1, None, True, True),
        (5, 0.5, 2, True, True),
        (5, 1, 8, True, False),
        (5, 0.05, None, True, False),
        (5, 1, None, False, False),
        (3, 1, None, True, False),
        (9, 1, None, True, False),
    ],
)
def test_only_an_unhurried_step_forwards_moves_and_for_at_most_300_ms(
    clock, step, pause, speed, allowed, moves
):
    session, motion = Session(lesson("clrs")), Motion(Mock(), Mock())
    session.seek(4)
    motion.update(session, allowed)
    session.seek(step)
    session.speed = speed
    clock.return_value += pause
    motion.update(session, allowed)
    assert session.progress == (0 if moves else None)
    clock.return_value += 0.3
    motion.update(session, allowed)
    assert session.progress is None


@in_loop
async def test_any_key_completes_the_motion_and_the_settled_frame_is_the_same_as_without(clock):
    async with playing(lesson("clrs"), (80, 24)) as seat:
        while seat.session.timeline.events[seat.step].kind != "push":
            seat.tap("right")
        seat.app.animation_level = "full"
        clock.return_value += 1
        seat.tap("right")
        moving = seat.player.frame.rows
        seat.tap("f12")
        settled = seat.player.frame.rows
        seat.app.animation_level = "none"
        seat.tap("left")
        clock.return_value += 1
        seat.tap("right")
        assert moving != settled == seat.player.frame.rows

"""Finding runs of near-identical rounds, which the player takes as one step."""

from collections.abc import Callable, Container
from typing import NamedTuple

from algorithms.core.display import Display
from visualizer.timeline import Timeline

_LONGEST_ROUND = 6
_LEAST_ROUNDS = 3
_LONGEST_FOLD = 2000
_SHOWN_FIRST = 4  # routine steps that are played before the rest is folded


class Fold(NamedTuple):
    start: int  # the step at which one round has been seen
    end: int
    rounds: int


def find_fold(timeline: Timeline, direction: int, stops: Container[int] = ()) -> Fold | None:
    """The fold that begins (direction 1) or ends (-1) at the cursor. None holds a stop or a violation."""

    def foldable(step: int) -> bool:
        timeline.record(upto=step)
        return 0 < step <= len(timeline.events) and step not in stops and not timeline.violations_at(step)

    knows_routine = type(timeline.run.algorithm.display).is_routine is not Display.is_routine
    return (_routine if knows_routine else _repeated)(timeline, direction, foldable)


def _routine(timeline: Timeline, direction: int, foldable: Callable[[int], bool]) -> Fold | None:
    """Rounds of augmentations that differ in detail, but that the algorithm calls routine."""
    here, events, display = timeline.step, timeline.events, timeline.run.algorithm.display
    step, steps = here + (direction > 0), 0
    while steps < _LONGEST_FOLD and step > _SHOWN_FIRST and foldable(step):
        if not all(map(display.is_routine, events[step - 1 - _SHOWN_FIRST : step])):
            break
        step, steps = step + direction, steps + 1
    start, end = sorted((here, here + direction * steps))
    rounds = sum(event.kind == "augment" for event in events[start:end])
    return Fold(start, end, rounds) if rounds >= _LEAST_ROUNDS else None


def _repeated(timeline: Timeline, direction: int, foldable: Callable[[int], bool]) -> Fold | None:
    """Two events are alike if they have the same type and pseudo-code line, and light the same things."""
    here, events = timeline.step, timeline.events
    lit: dict[int, object] = {}

    def lights(step: int) -> object:
        if step not in lit:
            timeline.seek(step)
            lit[step] = events[step - 1].focus(timeline.scene)
        return lit[step]

    def repeats(step: int, period: int, closely: bool) -> bool:
        if step <= period or not foldable(step):
            return False
        new, old = events[step - 1], events[step - 1 - period]
        return (
            type(new) is type(old)
            and new.at == old.at
            and (not closely or lights(step) == lights(step - period))
        )

    first = here + 1 if direction > 0 else here
    try:
        for period in range(1, _LONGEST_ROUND + 1):
            if not all(repeats(first + direction * i, period, False) for i in range(_LEAST_ROUNDS * period)):
                continue
            steps = 0
            while steps < _LONGEST_FOLD and repeats(first + direction * steps, period, True):
                steps += 1
            if (rounds := steps // period) >= _LEAST_ROUNDS:
                start, end = sorted((here, here + direction * rounds * period))
                return Fold(start, end, rounds)
        return None
    finally:
        timeline.seek(here)

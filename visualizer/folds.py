"""Finding runs of near-identical rounds, which the player takes as one step."""

from collections.abc import Container
from typing import NamedTuple

from visualizer.timeline import Timeline

_LONGEST_ROUND = 6
_LEAST_ROUNDS = 3
_LONGEST_FOLD = 2000


class Fold(NamedTuple):
    start: int  # the step at which one round has been seen
    end: int
    rounds: int


def find_fold(timeline: Timeline, direction: int, stops: Container[int] = ()) -> Fold | None:
    """The fold that begins (direction 1) or ends (-1) at the cursor. None holds a stop or a violation.

    Two events are alike if they have the same type and pseudo-code line, and light the same things.
    """
    here, events = timeline.step, timeline.events
    lit: dict[int, object] = {}

    def lights(step: int) -> object:
        if step not in lit:
            timeline.seek(step)
            lit[step] = events[step - 1].focus(timeline.scene)
        return lit[step]

    def repeats(step: int, period: int, closely: bool) -> bool:
        timeline.record(upto=step)
        if not period < step <= len(events) or step in stops or timeline.violations_at(step):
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

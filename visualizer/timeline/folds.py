"""Finding runs of near-identical rounds, which the player takes as one step."""

from collections.abc import Container
from time import monotonic
from typing import NamedTuple

from algorithms.core.display import Display
from visualizer.timeline import Timeline, Work, outcome
from visualizer.timeline.cursor import Cursor

_LONGEST_ROUND = 6
_LEAST_ROUNDS = 3
_LONGEST_FOLD = 2000
_LONGEST_SEARCH = 1.5  # seconds, after which a fold ends where the search has got to
_LONGEST_STEP = 0.5  # seconds for which the search waits for one step
_AHEAD, _SLICE = 16, 0.002  # the steps and the seconds that are recorded at a time
_SHOWN_FIRST = 4  # routine steps that are played before the rest is folded


class Fold(NamedTuple):
    """A stretch of repeated rounds."""

    start: int  # the step at which one round has been seen
    end: int
    rounds: int


def find_fold(timeline: Timeline, direction: int, stops: Container[int] = ()) -> Fold | None:
    """The fold that begins (direction 1) or ends (-1) at the cursor. None holds a stop or a violation."""
    return outcome(finding_fold(timeline, direction, stops))


def finding_fold(timeline: Timeline, direction: int, stops: Container[int] = ()) -> Work[Fold | None]:
    """As `find_fold`, with reports."""
    search = _Search(timeline, direction, stops)
    knows_routine = type(timeline.run.algorithm.display).is_routine is not Display.is_routine
    return search.routine() if knows_routine else search.repeated()


class _Search:
    def __init__(self, timeline: Timeline, direction: int, stops: Container[int]) -> None:
        self.timeline, self.direction, self.stops = timeline, direction, stops
        self.first = timeline.step + (direction > 0)  # the first step that the fold would hold
        self.deadline = monotonic() + _LONGEST_SEARCH
        self.cursor: Cursor | None = None
        self.highlighted: dict[int, object] = {}
        self.starved = False  # the source is slow or has nothing, and a fold is not worth waiting for

    def routine(self) -> Work[Fold | None]:
        """Rounds of augmentations that differ in detail, but that the algorithm calls routine."""
        events, display = self.timeline.events, self.timeline.run.algorithm.display
        step, steps = self.first, 0
        while self._may_grow(steps) and step > _SHOWN_FIRST and (yield from self._foldable(step)):
            if not all(map(display.is_routine, events[step - 1 - _SHOWN_FIRST : step])):
                break
            step, steps = step + self.direction, steps + 1
        start, end = self._span(steps)
        rounds = sum(event.kind == "augment" for event in events[start:end])
        return Fold(start, end, rounds) if rounds >= _LEAST_ROUNDS else None

    def repeated(self) -> Work[Fold | None]:
        """Two events are alike if they have the same class and pseudo-code line, and highlight the same."""
        for period in range(1, _LONGEST_ROUND + 1):
            steps = 0
            while steps < _LEAST_ROUNDS * period and (yield from self._alike(steps, period, False)):
                steps += 1
            if steps < _LEAST_ROUNDS * period:
                continue
            steps = 0
            while self._may_grow(steps) and (yield from self._alike(steps, period, True)):
                steps += 1
            if (rounds := steps // period) >= _LEAST_ROUNDS:
                return Fold(*self._span(rounds * period), rounds)
        return None

    def _may_grow(self, steps: int) -> bool:
        return steps < _LONGEST_FOLD and monotonic() < self.deadline

    def _span(self, steps: int) -> tuple[int, int]:
        here = self.timeline.step
        return (here, here + steps) if self.direction > 0 else (here - steps, here)

    def _foldable(self, step: int) -> Work[bool]:
        timeline, asked = self.timeline, monotonic()
        while len(timeline.events) < step and not (timeline.finished or self.starved):
            timeline.record(step + _AHEAD, _SLICE)
            self.starved = timeline.waiting or monotonic() > min(self.deadline, asked + _LONGEST_STEP)
            yield self._report(step)
        return (
            0 < step <= len(timeline.events) and step not in self.stops and not timeline.violations_at(step)
        )

    def _alike(self, distance: int, period: int, closely: bool) -> Work[bool]:
        """Whether the step at that distance into the fold repeats the one a period before it."""
        step = self.first + self.direction * distance
        if step <= period or not (yield from self._foldable(step)):
            return False
        new, old = self.timeline.events[step - 1], self.timeline.events[step - 1 - period]
        if type(new) is not type(old) or new.at != old.at:
            return False
        return not closely or (yield from self._focus(step - period)) == (yield from self._focus(step))

    def _focus(self, step: int) -> Work[object]:
        if step not in self.highlighted:
            self.cursor = yield from self.timeline.visit(step, self.cursor)
            event = self.timeline.events[step - 1]
            self.highlighted[step] = event.focus(self.cursor.state.holding(event))
            yield self._report(step)
        return self.highlighted[step]

    def _report(self, step: int) -> str:
        return f"Folding repeated rounds: step {step:,}. f turns folding off"

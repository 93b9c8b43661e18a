"""A run that can be stepped either way and sought."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from time import perf_counter

from algorithms.core.checks import Violation
from algorithms.core.events import Event
from algorithms.core.numbers import Num
from algorithms.core.run import Replay, Run
from algorithms.core.state import Journal, State

MAX_STEPS = 5_000_000
MAX_VIOLATIONS = 200
_SAMPLES = 400

Sample = tuple[int, dict[str, Num]]


class Timeline:
    """Records events lazily at its head, and shows the state at a cursor.

    The cursor journals its changes since the checkpoint that it came from, so a step back undoes
    them, and a step back past that checkpoint replays from the one before.
    """

    def __init__(self, run: Run, check: bool = True, limit: int = MAX_STEPS) -> None:
        self.run, self.limit = run, limit
        self.head = Replay(run, check)
        self.events: list[Event] = []  # step N is the state after events[:N]
        self.phases: list[int] = []
        self.samples: list[Sample] = []  # of the potentials, thinned as the run grows
        self.finished = False
        self.cut_short = ""  # why recording stopped before the run's end
        self.listener: Callable[[int, Event, State], None] | None = None  # told each step as it is recorded
        self.step = 0
        self._source = iter(self.head)
        self._stride = 1
        # Spaced by the state's size, so that checkpoints cost a few bytes a step on any network.
        self._interval = max(256, (len(self.head.state.residuals) + 3 * run.network.n) // 4)
        self._checkpoints = [self.head.state.copy()]
        self._speakers = [(0, self.head.state)]
        self._restore(0)

    @property
    def violations(self) -> list[Violation]:
        return self.head.violations

    @property
    def event(self) -> Event | None:
        return self.events[self.step - 1] if self.step else None

    @property
    def at_end(self) -> bool:
        return self.finished and self.step == len(self.events)

    @property
    def scene(self) -> State:
        """The state, outer or inner, that the current event was applied to."""
        return self.state.holding(self.event)

    def title(self, step: int) -> str:
        """A few words on any recorded event, in the names of the network that it ran on."""
        _, state = self._speakers[bisect_right(self._speakers, step, key=lambda entry: entry[0]) - 1]
        return self.events[step - 1].title(state)

    def violations_at(self, step: int) -> list[Violation]:
        found = self.violations
        first = bisect_left(found, step, key=lambda violation: violation.step)
        return found[first : bisect_right(found, step, key=lambda violation: violation.step)]

    def record(self, upto: int | None = None, seconds: float | None = None) -> None:
        """Pull events until there are `upto`, the time is up, or the run ends."""
        deadline = None if seconds is None else perf_counter() + seconds
        events = self.events
        while not self.finished and (upto is None or len(events) < upto):
            event = next(self._source)
            events.append(event)
            self._note(event, len(events))
            if deadline and perf_counter() > deadline:
                return

    def seek(self, step: int) -> None:
        """Go to the step, or as near as the run allows."""
        self.record(upto=step)
        step = max(0, min(step, len(self.events)))
        if len(self._marks) > 3 * self._interval and step > self.step:
            del self._journal[:], self._marks[:]
        if step < self.step - len(self._marks) or abs(step - self.step) > self._interval:
            self._restore(step // self._interval)
        if step < self.step:
            keep = len(self._marks) - (self.step - step)
            self.state.undo(self._marks[keep])
            del self._marks[keep:]
        for event in self.events[self.step : step]:
            self._marks.append(len(self._journal))
            self.state.apply(event)
        self.step = step

    def replay(self, first: int = 0, last: int | None = None) -> Iterator[tuple[int, State]]:
        """Each step from first to last with its state, recording as needed. The cursor stays put.

        The one state is changed in place between steps.
        """
        self.record(upto=first)
        step = min(first, len(self.events)) // self._interval * self._interval
        state = self._checkpoints[step // self._interval].copy()
        while last is None or step <= last:
            if step >= first:
                yield step, state
            if step == last:
                return
            self.record(upto=step + 1)
            if step == len(self.events):
                return
            state.apply(self.events[step])
            step += 1

    def search(self, holds: Callable[[int, State], bool], backwards: bool = False) -> Iterator[int | None]:
        """Look for the nearest step beyond the cursor at which `holds`.

        Yields None after each step tried, so that a caller can stay responsive, then the step if any.
        """
        if not backwards:
            for step, state in self.replay(self.step + 1):
                yield step if holds(step, state) else None
            return
        for last in range(self.step - 1, -1, -self._interval):
            found = []
            for step, state in self.replay(max(0, last - self._interval + 1), last):
                if holds(step, state):
                    found.append(step)
                yield None
            yield from reversed(found)

    def _restore(self, checkpoint: int) -> None:
        self.state = self._checkpoints[checkpoint].copy()
        self._journal: Journal = []
        self._marks: list[int] = []  # the journal's length before each step that can be undone
        self.state.journal = self._journal
        self.step = checkpoint * self._interval

    def _checkpoint(self, state: State) -> None:
        """Checkpoints are never changed, so they can share the tables that have stayed the same."""
        for name, table in self._checkpoints[-1].tables.items():
            if state.tables.get(name) == table:
                state.tables[name] = table
        self._checkpoints.append(state)

    def _note(self, event: Event, step: int) -> None:
        head = self.head.state
        if self.listener:
            self.listener(step, event, head)
        if step % self._interval == 0:
            self._checkpoint(head.copy())
        if event.kind in ("enter", "leave"):
            self._speakers.append((step + (event.kind == "enter"), head.innermost))
        if event.kind == "phase" and (head.inner is None or not head.counts.get("phase")):
            self.phases.append(step)
        self.finished = event.kind == "halt" or (event.kind == "done" and head.inner is None)
        if step % self._stride == 0 or self.finished:
            self.samples.append((step, potentials(head)))
            if len(self.samples) > 2 * _SAMPLES and not self.finished:
                self._stride *= 2
                self.samples = [sample for sample in self.samples if sample[0] % self._stride == 0]
        if not self.finished and (step >= self.limit or len(self.violations) >= MAX_VIOLATIONS):
            self.finished = True
            self.cut_short = (
                f"Recording stops at its cap of {self.limit:,} steps. `flowscope run` has no cap."
                if step >= self.limit
                else f"Recording stops after {MAX_VIOLATIONS} failed checks."
            )


def potentials(state: State) -> dict[str, Num]:
    """The defined potentials of this state and of the runs inside it."""
    defined = {}
    for potential in state.algorithm.potentials:
        with suppress(Exception):  # a wrong run can reach states that no formula foresaw
            if (value := potential.value(state)) is not None:
                defined[potential.name] = value
    return defined | potentials(state.inner) if state.inner else defined

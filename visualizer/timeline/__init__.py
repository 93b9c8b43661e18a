"""A run that can be stepped either way and sought.

`record`, `seek` and `replay` take as long as they need. The player uses `recording`, `travel`, `visit`
and `search` instead. These are generators that report after every step or two, so that the screen can
answer keys in between, and can cancel the work by dropping the generator.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, suppress
from time import perf_counter
from typing import TypeVar

from algorithms.core.checks import Violation
from algorithms.core.events import Event
from algorithms.core.numbers import Num
from algorithms.core.run import Replay, Run
from algorithms.core.state import State
from visualizer.timeline.cursor import Cursor
from visualizer.timeline.memory import Meter, memory_cap

MAX_STEPS = 5_000_000
MAX_VIOLATIONS = 200
_SAMPLES = 400
_SLICE = 0.005  # seconds of recording between two reports

T = TypeVar("T")
Sample = tuple[int, dict[str, Num]]
Work = Generator[str, None, T]  # yields reports of its progress, and returns its result


def outcome(work: Work[T]) -> T:
    """Do the work to its end, however long that takes."""
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result


class Timeline:
    """Records events as they are needed, and shows the state at a cursor.

    A step back undoes the cursor's latest change. A longer way starts from a checkpoint, which is a copy
    of the state that is kept every few hundred steps.
    """

    def __init__(self, run: Run, check: bool = True, limit: int = MAX_STEPS) -> None:
        self.run, self.limit = run, limit
        self.memory_limit = memory_cap()  # in bytes
        self.head = Replay(run, check)
        self.events: list[Event] = []  # step N is the state after events[:N]
        self.phases: list[int] = []
        self.samples: list[Sample] = []  # of the potentials, thinned as the run grows
        self.finished = False
        self.waiting = False  # the source of the events had nothing when it was last asked
        self.cut_short = ""  # why recording stopped before the run's end
        self.listener: Callable[[int, Event, State], None] | None = None  # told each step as it is recorded
        self.meter = Meter()
        self._source = self.head.poll()
        self._stride = 1
        # Spaced by the state's size, so that checkpoints cost a few bytes a step on any network.
        self._interval = max(256, (len(self.head.state.residuals) + 3 * run.network.n) // 4)
        self._checkpoints = [self.head.state.copy()]
        self._speakers = [(0, self.head.state)]
        self._cursor = Cursor(self.head.state, 0)

    @property
    def step(self) -> int:
        return self._cursor.step

    @property
    def state(self) -> State:
        return self._cursor.state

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
    def acting_state(self) -> State:
        """The state, outer or inner, that the current event was applied to."""
        return self.state.holding(self.event)

    def before(self) -> AbstractContextManager[None]:
        """Within the block, `state` reads as it did before the current step."""
        return self.state.rewound(self._cursor.changes)

    def flow_changes(self) -> dict[int, Num]:
        """By how much the step at the cursor changed the flow on each arc of the acting state."""
        if not self.step:
            return {}
        state, changes = self.acting_state, self._cursor.changes
        problem = state.algorithm.problem
        after = {i: problem.flow(state, i) for i in problem.arcs_touched(state, changes)}
        with state.rewound(changes if after else []):
            before = {i: problem.flow(state, i) for i in after if i < len(state.shape.arcs)}
        return {i: x - before.get(i, 0) for i, x in after.items() if x != before.get(i, 0)}

    def title(self, step: int) -> str:
        """A few words on any recorded event, in the names of the network that it ran on."""
        _, state = self._speakers[bisect_right(self._speakers, step, key=lambda entry: entry[0]) - 1]
        return self.events[step - 1].title(state)

    def violations_at(self, step: int) -> list[Violation]:
        found = self.violations
        first = bisect_left(found, step, key=lambda violation: violation.step)
        return found[first : bisect_right(found, step, key=lambda violation: violation.step)]

    def record(self, upto: int | None = None, seconds: float | None = None) -> None:
        """Pull events until there are `upto` or the run ends.

        With `seconds`, stop also when that time is up, or when the source has nothing yet.
        """
        deadline = None if seconds is None else perf_counter() + seconds
        events = self.events
        while not self.finished and (upto is None or len(events) < upto):
            event = next(self._source)
            self.waiting = event is None
            if event is not None:
                events.append(event)
                self._note(event, len(events))
            if deadline is not None and (self.waiting or perf_counter() > deadline):
                return

    def recording(self, upto: int | None = None) -> Work[None]:
        """As `record`, with reports."""
        while not self.finished and (upto is None or len(self.events) < upto):
            self.record(upto, _SLICE)
            if self.waiting:
                yield f"Waiting for step {len(self.events) + 1:,} to arrive"
            else:
                yield f"Running: step {len(self.events):,}"

    def seek(self, step: int) -> None:
        """Go to the step, or as near as the run allows."""
        if step != self.step:
            self.record(upto=step)
            outcome(self.travel(step))

    def travel(self, step: int) -> Work[None]:
        """As `seek`, with reports. The cursor moves only at the end, so cancelling leaves it where it was."""
        yield from self.recording(step)
        step = max(0, min(step, len(self.events)))
        near = self._cursor.earliest < step <= self.step + 1
        self._cursor = yield from self.visit(step, self._cursor if near else None)

    def visit(self, step: int, cursor: Cursor | None = None) -> Work[Cursor]:
        """A cursor at a recorded step: the one given if it is near, or else a new one."""
        # The last step always stays in the journal, where `before` and `flow_changes` read it.
        earlier = max(0, step - 1)
        base = self.checkpoint_before(earlier)
        if cursor is None or cursor.earliest > earlier or cursor.step < base:
            from_here = base <= self.step <= earlier
            start = self.state if from_here else self._checkpoints[base // self._interval]
            cursor = Cursor(start, self.step if from_here else base)
        cursor.back_to(step)
        if cursor.step < step and cursor.step - cursor.earliest > 3 * self._interval:
            cursor.forget()
        while cursor.step < step:
            cursor.forward(self.events)
            if cursor.step < step:
                yield f"Going to step {step:,}"
        return cursor

    def checkpoint_before(self, step: int) -> int:
        """The latest step, up to this one, from which a replay can start at once."""
        return step // self._interval * self._interval

    def replay(self, first: int = 0, last: int | None = None) -> Iterator[tuple[int, State]]:
        """Each step from first to last with its state, recording as needed. The cursor stays put.

        The one state is changed in place between steps.
        """
        self.record(upto=first)
        step = self.checkpoint_before(min(first, len(self.events)))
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

    def walk(self, first: int, last: int | None, look: Callable[[int, State], object]) -> Work[int | None]:
        """Show `look` each step from first to last, and return the first at which it answers true."""
        yield from self.recording(first)
        if first > len(self.events) or (last is not None and first > last):
            return None
        cursor = yield from self.visit(first)
        while not look(cursor.step, cursor.state):
            if cursor.step == last:
                return None
            yield f"Looking at step {cursor.step:,}"
            if cursor.step == len(self.events):
                self.record(cursor.step + 64, _SLICE)
                yield from self.recording(cursor.step + 1)
                if cursor.step == len(self.events):
                    return None
            cursor.forget()
            cursor.forward(self.events)
        return cursor.step

    def search(self, holds: Callable[[int, State], bool], backwards: bool = False) -> Work[int | None]:
        """The nearest step beyond the cursor at which `holds`, if there is one."""
        if not backwards:
            return (yield from self.walk(self.step + 1, None, holds))
        found: list[int] = []
        for last in range(self.step - 1, -1, -self._interval):
            first = max(0, last - self._interval + 1)
            yield from self.walk(
                first, last, lambda at, state: found.append(at) if holds(at, state) else None
            )
            if found:
                return found[-1]
        return None

    def _checkpoint(self, state: State) -> None:
        """Checkpoints are never changed, so they can share the tables that have stayed the same."""
        for name, table in self._checkpoints[-1].tables.items():
            if state.tables.get(name) == table:
                state.tables[name] = table
        self.meter.add_checkpoint(state, self._checkpoints[-1])
        self._checkpoints.append(state)

    def _note(self, event: Event, step: int) -> None:
        head = self.head.state
        self.meter.add_event(event)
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
        if self.finished:
            return
        if step >= self.limit:
            self.cut_short = (
                f"Recording stops at its cap of {self.limit:,} steps. `flowscope run` has no cap."
            )
        elif self.meter.bytes >= self.memory_limit:
            self.cut_short = (
                f"Recording stops at its cap of {self.memory_limit / 1e6:,g} MB of memory. "
                "`flowscope run` keeps no steps, and has no cap."
            )
        elif len(self.head.violations) >= MAX_VIOLATIONS:
            self.cut_short = f"Recording stops after {MAX_VIOLATIONS} failed checks."
        self.finished = bool(self.cut_short)


def potentials(state: State) -> dict[str, Num]:
    """The defined potentials of this state and of the runs inside it."""
    defined = {}
    for potential in state.algorithm.potentials:
        with suppress(Exception):  # a wrong run can reach states that no formula foresaw
            if (value := potential.value(state)) is not None:
                defined[potential.name] = value
    return defined | potentials(state.inner) if state.inner else defined

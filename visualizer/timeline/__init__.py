"""A run that can be stepped either way and sought.

`record`, `seek` and `replay` take as long as they need. The player uses `recording`, `travel`, `visit`
and `search` instead. These are generators that report after every step or two, so that the screen can
answer keys in between, and can cancel the work by dropping the generator. They compute new steps in a
thread, so that they also report during one long step.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, suppress
from threading import Lock
from time import perf_counter

from algorithms.core.checks import Violation
from algorithms.core.events import Event
from algorithms.core.numbers import Num
from algorithms.core.run import Replay, Run
from algorithms.core.state import State
from visualizer.timeline.cursor import Cursor
from visualizer.timeline.memory import Meter, memory_cap
from visualizer.timeline.work import Background, Work, outcome

__all__ = ["Timeline", "Work", "outcome"]

MAX_STEPS = 5_000_000
MAX_VIOLATIONS = 200
_SAMPLES = 400
_SLICE = 0.005  # seconds of recording between two reports
_PATIENCE = 0.02  # seconds by which a step may overrun that time before it is left to go on in the background

Sample = tuple[int, dict[str, Num]]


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
        self.violations: list[Violation] = []  # of the recorded steps
        self.samples: list[Sample] = []  # of the potentials, thinned as the run grows
        self.finished = False
        self.waiting = False  # the source of the events had nothing when it was last asked
        self.cut_short = ""  # why recording stopped before the run's end
        self.listener: Callable[[int, Event, State], None] | None = None  # told each step as it is recorded
        self.meter = Meter()
        self._source = self.head.poll()
        self._pulling: Background[Event | None] | None = None  # the thread that is computing a step
        self._noting = Lock()  # held while that thread changes the timeline
        self._deadline = 0.0  # after which that thread leaves the timeline alone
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

        With `seconds`, stop also when that time is up, or when the source has nothing yet. A step that is
        still being computed then goes on in the background, and a later call records it.
        """
        if seconds is None:
            while self._lacks(upto):
                self._receive()
        elif self._lacks(upto):
            wait = _SLICE if self._pulling else seconds + _PATIENCE
            if not self._pulling:
                self._deadline = perf_counter() + seconds
                self._pulling = Background(lambda: self._pull(upto))
            if self._pulling.wait(wait):
                self._receive()
            else:
                with self._noting:  # the deadline has passed, so after this the thread changes nothing
                    self.waiting = False

    def recording(self, upto: int | None = None) -> Work[None]:
        """As `record`, with reports."""
        while self._lacks(upto):
            self.record(upto, _SLICE)
            if self.waiting:
                yield f"Waiting for step {len(self.events) + 1:,} to arrive"
            elif self._pulling and (spent := int(perf_counter() - self._deadline)):
                yield f"Computing step {len(self.events) + 1:,}: {spent:,} s so far"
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

    def _lacks(self, upto: int | None) -> bool:
        return not self.finished and (upto is None or len(self.events) < upto)

    def _pull(self, upto: int | None) -> Event | None:
        """Record in a thread, while the caller waits. The last event is left for `_receive` to record."""
        while True:
            event = next(self._source)
            with self._noting:
                if event is None or perf_counter() > self._deadline or len(self.events) + 1 == upto:
                    return event
                self._note(event)
                if self.finished:
                    return None

    def _receive(self) -> None:
        """Record the event that the thread was left with, or else the source's next one."""
        pulling, self._pulling = self._pulling, None
        event = pulling.result() if pulling else next(self._source)
        self.waiting = event is None and not self.finished
        if event is not None:
            self._note(event)

    def _checkpoint(self, state: State) -> None:
        """Checkpoints are never changed, so they can share the tables that have stayed the same."""
        for name, table in self._checkpoints[-1].tables.items():
            if state.tables.get(name) == table:
                state.tables[name] = table
        self.meter.add_checkpoint(state, self._checkpoints[-1])
        self._checkpoints.append(state)

    def _note(self, event: Event) -> None:
        head, step = self.head.state, len(self.events) + 1
        self.events.append(event)
        self.violations += self.head.violations[len(self.violations) :]
        if event.tuple_slots:
            event.pack()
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
        elif len(self.violations) >= MAX_VIOLATIONS:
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

"""Running an algorithm: its events, their replay, and the checks that fall due on the way."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from operator import is_not
from typing import Any

from algorithms.core.checks import Check, Test, Violation, Witness
from algorithms.core.events import WAITING, Done, Event, Halt
from algorithms.core.network import Network
from algorithms.core.problem import Answer
from algorithms.core.spec import Algorithm, Events, Params
from algorithms.core.state import State
from algorithms.core.variables import PROGRESS

COMPLETES = Check(
    "completes",
    "any run",
    "The run goes on to an answer, without an error or an endless loop.",
    lambda state, halt: Witness(halt.text),
    due=("halt",),
)


def certificate(algorithm: Algorithm) -> Check:
    problem = algorithm.problem
    return Check("certificate", "duality", problem.certificate, lambda s, _: problem.verify(s), due=("done",))


@dataclass(frozen=True)
class Run:
    """An algorithm bound to its input. It can be started any number of times."""

    network: Network
    algorithm: Algorithm
    params: Params  # resolved
    fault: str | None = None
    recorded: Callable[[], Iterable[Event]] | None = None  # a trace, replayed in place of the algorithm

    @classmethod
    def of(
        cls, network: Network, algorithm: Algorithm, params: Params | None = None, fault: str | None = None
    ) -> "Run":
        algorithm.problem.accept(network, algorithm.name)
        algorithm.solver(fault)
        return cls(network, algorithm, algorithm.resolve(network, params or {}), fault)

    def start(self) -> State:
        return State(self.network, self.algorithm, self.params)

    def events(self) -> Events:
        """The run's events, waiting for each as long as it takes."""
        return filter(partial(is_not, WAITING), self.poll())

    def poll(self) -> Events:
        """The events, with WAITING whenever their source has nothing yet.

        An error in the algorithm becomes a last event, so that the steps before it can be studied.
        """
        try:
            if self.recorded:
                yield from self.recorded()
                return
            for event in self.algorithm.problem.prelude(self.network):
                yield event
                if isinstance(event, Done):
                    return
            yield from self.algorithm.solver(self.fault)(self.network, self.params)
        except MemoryError:
            raise
        except Exception as error:
            yield Halt(f"The algorithm raised {type(error).__name__}: {error}")


@dataclass(frozen=True)
class Result(Answer):
    algorithm: str = ""
    steps: int = 0
    events: Counter[str] | None = None
    evaluated: int = 0
    violations: tuple[Violation, ...] = ()


# Checks with their tests, under the condition that they share, so that a step asks it once.
_Due = list[tuple[Callable[[State, Any], bool] | None, list[tuple[Check, Test]]]]


def _by_condition(checks: list[Check]) -> _Due:
    conditions = dict.fromkeys(check.when for check in checks)
    return [(when, [(c, c.test) for c in checks if c.when is when]) for when in conditions]


def _cannot_evaluate(error: Exception) -> Witness:
    """A wrong run can reach states that no check foresaw."""
    if isinstance(error, MemoryError):
        raise error
    return Witness(f"The check cannot be evaluated: {type(error).__name__}: {error}")


class Replay:
    """Iterate over it to replay a run into `state`, one event at a time.

    The certificate is always verified; the other checks only with `check`. Iteration goes on past a
    violation, and the last event is always Done or Halt.
    """

    def __init__(self, run: Run, check: bool = True, observe: bool = True) -> None:
        self.run, self.check = run, check
        self.state = run.start()
        if not (check or observe):
            self.state.observers = ()
        self.steps = self.evaluated = 0
        self.kinds: Counter[str] = Counter()
        self.violations: list[Violation] = []
        self._due: dict[tuple[Algorithm, str], tuple[_Due, _Due, list[Check]]] = {}

    def __iter__(self) -> Iterator[Event]:
        return filter(None, self.poll())

    def poll(self) -> Iterator[Event | None]:
        """As iterating, but with None whenever the source has nothing yet, so that a screen can go on."""
        root, progress = self.state, _Progress()
        for event in self.run.poll():
            if event is WAITING:
                yield None
                continue
            event = self.take(event)
            yield event
            if event.kind == "halt" or (event.kind == "done" and root.inner is None):
                return
            if self.steps >= progress.next and progress.is_stuck(root, self.steps):
                yield self.take(
                    Halt(f"The run makes no progress: it is where it was at step {progress.step}.")
                )
                return
        yield self.take(Halt("The run ends without an answer."))

    def take(self, event: Event) -> Event:
        """Apply one event and judge it. Returns it, or a Halt if it cannot be applied."""
        root = self.state
        state = root if root.inner is None else root.target(event)
        before, after, order = self._due.get((state.algorithm, event.kind)) or self._schedule(
            state, event.kind
        )
        self.steps += 1
        if before:
            self._judge(before, order, state, event)
        try:
            root.apply(event)
        except MemoryError:
            raise
        except Exception as error:
            self.steps -= 1
            return self.take(Halt(f"A {event.kind} event cannot be applied: {type(error).__name__}: {error}"))
        self.kinds[event.kind] += 1
        if after:
            self._judge(after, order, state, event)
        return event

    def result(self) -> Result:
        try:
            answer = self.run.algorithm.problem.answer(self.state)
        except Exception:
            if not self.violations:
                raise
            answer = Answer("stopped", None, ())  # a wrong run can leave a state that holds no flow to read
        return Result(
            **vars(replace(answer, status="stopped") if self.violations else answer),
            algorithm=self.run.algorithm.name,
            steps=self.steps,
            events=self.kinds,
            evaluated=self.evaluated,
            violations=tuple(self.violations),
        )

    def _schedule(self, state: State, kind: str) -> tuple[_Due, _Due, list[Check]]:
        algorithm = state.algorithm
        checks = [
            COMPLETES,
            *(algorithm.checks if self.check and kind != "halt" else ()),
            certificate(algorithm),
        ]
        due = [check for check in checks if check.due is None or kind in check.due]
        before, after = [c for c in due if c.before], [c for c in due if not c.before]
        return self._due.setdefault((algorithm, kind), (_by_condition(before), _by_condition(after), due))

    def _judge(self, due: _Due, order: list[Check], state: State, event: Event) -> None:
        failed: list[tuple[Check, Witness]] = []
        for when, tests in due:
            try:
                if when and not when(state, event):
                    continue
            except Exception as error:
                failed += [(check, _cannot_evaluate(error)) for check, _ in tests]
            else:
                for check, test in tests:
                    try:
                        if witness := test(state, event):
                            failed.append((check, witness))
                    except Exception as error:
                        failed.append((check, _cannot_evaluate(error)))
            self.evaluated += len(tests)
        if failed:
            failed.sort(key=lambda entry: order.index(entry[0]))
            self.violations += [Violation(self.steps, *entry) for entry in failed]


class _Progress:
    """Finds a run that goes round in circles, by Brent's method on sampled flows and labels.

    Samples lie far enough apart that a stretch of bookkeeping is not taken for a loop. An algorithm
    whose progress shows in none of these keeps a changing value in `variables.PROGRESS`.
    """

    def __init__(self) -> None:
        self.next = self.step = 0
        self.saved: object = None

    def is_stuck(self, root: State, steps: int) -> bool:
        state = root.innermost
        stride = 1009 + 4 * len(state.residuals)
        self.next = steps + stride
        now = state.residuals[:], state.label[:], state.rep[:], state.delta, PROGRESS.get(state)
        if now == self.saved and steps >= self.step + 4 * stride:
            return True
        if now != self.saved and steps >= 2 * self.step:
            self.saved, self.step = now, steps
        return False


def finish(run: Run, check: bool = False) -> Result:
    """Run to the end, or to the first violation."""
    replay = Replay(run, check, observe=False)
    for _ in replay:
        if replay.violations:
            break
    return replay.result()

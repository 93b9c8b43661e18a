"""Finding an exercise: a few steps on a small network, in which the algorithm's own idea matters.

`hunt`'s search would shrink each find to the smallest network, and so give nearly the same one for all seeds.
"""

from collections.abc import Callable, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.events import Event
from algorithms.core.network import Arc, Network
from algorithms.core.run import Replay, Run
from algorithms.core.state import State
from algorithms.core.views import Lens
from algorithms.registry import get_algorithm
from algorithms.testing.samples import names
from scenarios.scenario import Caption, Scenario
from visualizer.classroom.choices import Choices
from visualizer.classroom.exercise_ideas import FALLS, IDEAS, Idea
from visualizer.classroom.exercise_questions import Asked, ask
from visualizer.debugger.conditions import parse_condition

_TRIES, _MOST_STEPS = 1500, 200
_NEAREST, _AROUND = 4, 8  # how many steps are asked about, and how far from the key step they may lie
_FEWEST, _MOST = 3, 7  # steps with a question


class Step(NamedTuple):
    number: int
    prompt: str  # for a sheet, where one question must not give away the answer to another
    questions: Sequence[Choices]  # for a page; none if the step is not asked about
    answer: str  # what the prompt asks for, where the step's narration leaves some of it out


class Exercise(NamedTuple):
    scenario: Scenario  # it opens at the step whose state is given
    steps: list[Step]
    idea: Idea

    @property
    def rule(self) -> str:
        """How ties are broken. Only networks on which the run agrees with it become exercises."""
        order = ", ".join(self.scenario.network.nodes)
        return (
            f"Where the algorithm leaves a choice, take the node that comes first in the order {order}. "
            "Of two arcs or paths, take the one whose nodes come first in that order."
        )


def find_exercise(name: str, seed: int, until: str | None = None) -> Exercise:
    """The same seed always gives the same exercise. `until` is a condition that takes the idea's place."""
    algorithm, idea = get_algorithm(name), IDEAS.get(name, FALLS)
    holds = None
    if until is not None:
        sample = Network(names(7), (Arc(0, 1, 1),), 0, 6)
        holds = parse_condition(until, Run.of(sample, algorithm, idea.params)).holds
        idea = idea._replace(words=f"the condition {until} comes to hold", closes="")
    for network in islice(idea.networks(seed), _TRIES):
        run = Run.of(network, algorithm, idea.params)
        if (key := _key_step(run, idea, holds)) and (steps := _steps(run, key, idea)):
            first = steps[0].number - 1
            task = f"Carry out the next steps by hand. Among them, {idea.words}."
            captions = (_caption_at(run, first, f"This state is given. {task}"),)
            title = f"Exercise {seed}"
            scenario = Scenario(
                network, name, dict(idea.params), title=title, goal=task, captions=captions, step=first
            )
            return Exercise(scenario, steps, idea)
    raise InputError(f"none of {_TRIES:,} small networks gives an exercise for {name} in which {idea.words}")


def _key_step(run: Run, idea: Idea, holds: Callable[[State], bool] | None) -> int | None:
    """The first step at which the idea shows, unless that is late."""
    replay = Replay(run, check=False)
    for event in islice(run.events(), _MOST_STEPS):
        if holds is None and idea.happens(replay.state, event):
            return replay.steps + 1
        if event.kind == "enter":
            return None
        replay.take(event)
        if holds and holds(replay.state):
            return replay.steps
    return None


def _span(events: Sequence[Event], key: int, idea: Idea) -> range:
    """The steps that may belong to the exercise."""
    if idea.paths:
        return range(1, len(events) + 1)
    if not idea.opens:
        return range(max(1, key - _AROUND), min(key + _AROUND, len(events)) + 1)
    first = max((k for k, event in enumerate(events[:key], 1) if event.kind == idea.opens), default=1)
    return range(first, key + 1 + (key < len(events) and events[key].kind == idea.closes))


def _steps(run: Run, key: int, idea: Idea) -> list[Step] | None:
    """The steps around the key step, if they can be done by hand and the stated rule settles every tie."""
    events = list(islice(run.events(), _MOST_STEPS if idea.paths else key + _AROUND))
    span = _span(events, key, idea)
    if idea.opens and len(span) > _MOST + 2:
        return None
    replay, steps = Replay(run, check=False), list[Step]()
    for number, event in enumerate(events[: span[-1]], 1):
        state = replay.state
        if number not in span:
            replay.take(event)
            continue
        plain, before = event.kind not in ("enter", "done", "refine") and _is_plain(state), state.residuals[:]
        prompt, questions, answer = ask(state, event, events[number:]) if plain else Asked()
        replay.take(event)
        # A step that moves flow or merges nodes cannot be passed over.
        if plain and (questions or (state.residuals == before and event.kind not in ("augment", "contract"))):
            steps.append(Step(number, prompt if questions else "", questions, answer))
        elif idea.opens:
            return None
        elif number > key:
            break
        else:
            steps.clear()
    asked = [step for step in steps if step.questions]
    if not idea.paths and not idea.opens:
        nearest = sorted(asked, key=lambda step: abs(step.number - key))[:_NEAREST]
        asked = [step for step in asked if step in nearest]
    if not _FEWEST <= len(asked) <= _MOST or steps[0].number > key:
        return None
    if any(events[a.number - 1].kind == events[b.number - 1].kind == "phase" for a, b in pairwise(asked)):
        return None  # halving Δ again and again teaches nothing
    for question in (question for step in asked for question in step.questions):
        if not next((answer.taken for answer in question.answers if answer.right), False):
            return None
    if idea.paths:
        return [step for step in steps if step.questions or step.number == 1]
    return [step for step in steps if min(key, asked[0].number) <= step.number <= max(key, asked[-1].number)]


def _is_plain(state: State) -> bool:
    """Whether every number in the picture is exact and short."""
    display = state.algorithm.display
    texts = [display.arc(state, i, Lens()).text for i in range(len(state.network.arcs))]
    texts += [text for v in range(state.n) for text in display.node(state, v, Lens())[:2]]
    short = state.delta is None or state.delta.denominator <= 4
    return short and not any("≈" in str(text) or "^" in str(text).replace("^μ", "") for text in texts)


def _caption_at(run: Run, step: int, text: str) -> Caption:
    kinds = [event.kind for event in islice(run.events(), step)]
    return Caption(text, kinds[-1], kinds.count(kinds[-1])) if kinds else Caption(text)

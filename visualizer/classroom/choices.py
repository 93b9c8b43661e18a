"""Predict mode's questions with a list of answers, each judged in advance, for pages that run no Python."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.events import Augment, Event, Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, exact
from algorithms.core.state import State
from visualizer.classroom.predict import Verdict, questions

_MOST_NODES, _MOST_NUMBERS, _MOST_PATHS = 12, 5, 9


class Answer(NamedTuple):
    text: str
    right: bool
    why: str
    taken: bool = False  # it is what the run does


class Choices(NamedTuple):
    question: str
    answers: list[Answer]  # in input order, or by size


def choices(state: State, event: Event) -> list[Choices]:
    """What to ask, in order, before the event is applied to the state."""
    found = []
    for question in questions(state, event):
        if question.clicked:
            acting = event.target if isinstance(event, Push) and question.about is not None else None
            answers = _nodes(state, event, question.judge, question.about, acting)
        else:
            answers = _numbers(state, event, question.judge)
        if len(answers) > 1 and any(answer.right for answer in answers):
            found.append(Choices(question.text, answers))
    return found


def _nodes(
    state: State, event: Event, judge: Callable[[str], Verdict], about: Node | None, taken: Node | None
) -> list[Answer]:
    taken = next(iter(event.focus(state).nodes), None) if taken is None else taken
    near = (
        [v for v in state.nodes() if not state.is_terminal(v)] if about is None else state.neighbours(about)
    )
    offered = sorted({*islice(near, _MOST_NODES - 1), *([] if taken is None else [taken])})
    answers = []
    for v in offered:
        with suppress(InputError):
            answers.append(Answer(state.name(v), *judge(state.network.nodes[v]), v == taken))
    return answers


def _numbers(state: State, event: Event, judge: Callable[[str], Verdict]) -> list[Answer]:
    """The right number, among those that a likely mistake would give."""
    given = [
        x
        for name in ("amount", "label", "alpha", "delta")
        if isinstance(x := getattr(event, name, None), Num)
    ]
    if not given:
        return []
    x = given[0]
    likely: list[Num] = []
    if isinstance(event, Push):
        v, w = event.source, event.target
        likely = [state.e(v), state.r(v, w), state.u(v, w), (state.delta or 0) - state.e(w)]
    elif isinstance(event, Augment):
        likely = [state.r(v, w) for v, w in pairwise(event.path)]
    near = [x + 1, x - 1, x + 2] if x.denominator == 1 and x < 64 and event.kind != "phase" else []
    answers: dict[str, tuple[Num, Answer]] = {}
    for y in dict.fromkeys([x, *likely, *near, divide(x, 2), 2 * x, 4 * x, divide(x, 4)]):
        with suppress(InputError):
            if y > 0 and len(answers) < _MOST_NUMBERS and not (event.kind == "relabel" and y.denominator > 1):
                answers.setdefault(state.show(y), (y, Answer(state.show(y), *judge(exact(y)), y == x)))
    return [answer for _, answer in sorted(answers.values())]


def number_choices(state: State, question: str, right: Num, rule: str, least: Num = 1) -> Choices:
    """The right number among some near it. `rule` says how it is found."""
    whole = right.denominator == 1
    near = (
        [right + 1, right - 1, 2 * right, right + 2, right // 2]
        if whole
        else [divide(right, 2), 2 * right, 3 * right]
    )
    offered = sorted(
        list(dict.fromkeys([right, *(x for x in near if x >= least or not whole)]))[:_MOST_NUMBERS]
    )
    verdicts = {-1: "is too little", 0: "it is", 1: "is too much"}
    return Choices(
        question,
        [
            Answer(
                state.show(x),
                x == right,
                f"{state.show(x)} {verdicts[(x > right) - (x < right)]}. {rule}",
                x == right,
            )
            for x in offered
        ],
    )


def path_choices(state: State, event: Augment) -> Choices:
    """Which path comes next. The algorithm's own checks judge each one."""
    rules = [check for check in state.algorithm.checks if check.before and "augment" in (check.due or ())]
    answers = []
    for path in _paths(state, (state.network.terminals[0],)):
        room, v, w = min((state.r(v, w), v, w) for v, w in pairwise(path))
        broken = (check.test(state, Augment(path, room)) for check in rules)
        witness = next(filter(None, broken), None) if room > 0 else None
        why = f"{state.path(v, w)} has no room." if room <= 0 else witness.message if witness else ""
        taken = path == event.path
        allowed = (
            "That is the path." if taken else f"The rule allows it. This run takes {state.path(*event.path)}."
        )
        answers.append(Answer(state.path(*path), not why, why or allowed, taken))
    spare = max(2, _MOST_PATHS - sum(answer.right for answer in answers))
    wrong = sorted((answer for answer in answers if not answer.right), key=lambda answer: len(answer.text))[
        :spare
    ]
    return Choices(
        "Which path is taken next?", [answer for answer in answers if answer.right or answer in wrong]
    )


def _paths(state: State, start: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
    if start[-1] == state.t:
        yield start
        return
    for w in sorted(set(state.neighbours(start[-1])) - set(start)):
        yield from _paths(state, (*start, w))

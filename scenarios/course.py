"""The bundled lessons. Each is a scenario file lessons/NNN-name.toml, and NNN orders the course."""

import os
import tomllib
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.results import Example, PaperResult
from algorithms.registry import get_algorithm, papers
from scenarios.scenario import Scenario
from scenarios.scenario_file import loads

FOLDER = Path(__file__).with_name("lessons")


class Chapter(NamedTuple):
    """The file lessons/chapter-N.toml, which introduces the lessons whose numbers begin with N."""

    title: str
    introduction: str  # a blank line separates paragraphs
    terms: tuple[str, ...]  # the new ones, by name in the glossary of one of its lessons' algorithms
    lessons: tuple[str, ...]


class Lesson(NamedTuple):
    name: str
    chapter: str
    title: str
    goal: str
    algorithm: str
    fault: str | None


@cache
def _files() -> dict[str, str]:
    """The name of each lesson's file, in course order."""
    return {
        file[4:-5]: file
        for file in sorted(os.listdir(FOLDER))
        if file[:3].isdigit() and file.endswith(".toml")
    }


def _read(file: str) -> str:
    return (FOLDER / file).read_text(encoding="utf-8")


def lesson_names() -> list[str]:
    """In course order. No file is opened."""
    return list(_files())


def chapters() -> list[Chapter]:
    """In course order."""
    return [_chapter(digit) for digit in dict.fromkeys(file[0] for file in _files().values())]


def chapter_of(name: str) -> Chapter | None:
    """The chapter that holds this lesson. No other is read."""
    return _chapter(_files()[name][0]) if name in _files() else None


@cache
def _chapter(digit: str) -> Chapter:
    top = tomllib.loads(_read(f"chapter-{digit}.toml"))
    names = tuple(name for name, file in _files().items() if file[0] == digit)
    return Chapter(top["title"], top["introduction"].strip(), tuple(top["terms"]), names)


def lessons() -> list[Lesson]:
    """In course order."""
    found, titles = [], {name: chapter.title for chapter in chapters() for name in chapter.lessons}
    for name, file in _files().items():
        top = tomllib.loads(_read(file))
        found.append(
            Lesson(name, titles[name], top["title"], top["goal"], top["algorithm"], top.get("fault"))
        )
    return found


def lesson(name: str) -> Scenario:
    file = _files().get(name)
    if file is None:
        raise InputError(f"there is no lesson {name!r}; `flowscope list` names them")
    return replace(loads(_read(file), file), lesson=name)


def find_result(item: str, algorithm: str | None = None) -> PaperResult:
    """A numbered result, such as "Lemma 12.5". Where several papers have one, the algorithm decides."""

    def plain(text: str) -> str:
        return "".join(text.lower().split())

    if algorithm:
        get_algorithm(algorithm)
    found = [
        result
        for paper in papers()
        if algorithm is None or any(algorithm in result.algorithms for result in paper.results)
        for result in paper.results
        if plain(result.item) == plain(item)
    ]
    if len(found) > 1:
        options = " or ".join(f"-a {result.algorithms[0]}" for result in found)
        raise InputError(f"several papers have a {found[0].item}; choose one with {options}")
    if not found:
        whose = f"the paper of {algorithm} has no" if algorithm else "no paper has a"
        raise InputError(f"{whose} result {item!r}; `flowscope results` lists them")
    return found[0]


def open_example(example: Example) -> Scenario:
    """The example's lesson, set to open at the example's step."""
    scenario = lesson(example.lesson)
    if example.event == "start":
        return replace(scenario, step=0)
    steps = (step for step, event in enumerate(scenario.run().events(), 1) if event.kind == example.event)
    step = next(islice(steps, example.nth - 1, None), None)
    if step is None:
        raise InputError(f"the lesson {example.lesson} has fewer than {example.nth} {example.event} events")
    return replace(scenario, step=step)


def open_result(item: str, algorithm: str | None = None) -> Scenario:
    """A lesson, of that algorithm if there is one, at a step where the result does work."""
    result = find_result(item, algorithm)
    if not result.examples:
        raise InputError(f"no lesson shows {result.item}. {result.reason}")
    preferred = (example for example in result.examples if lesson(example.lesson).algorithm == algorithm)
    return open_example(next(preferred, result.examples[0]))

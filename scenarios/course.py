"""The bundled lessons. Each is a scenario file lessons/NNN-name.toml, and NNN orders the course."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.scenario import Scenario
from scenarios.scenario_file import loads

FOLDER = Path(__file__).with_name("lessons")
CHAPTERS = {
    "1": "Augmenting paths",
    "2": "Push-relabel",
    "3": "Excess scaling",
    "4": "LMES and Enhanced LMES",
    "5": "Goldberg-Rao and Orlin",
    "6": "Generalized flow",
    "7": "Find the bug",
}


class Lesson(NamedTuple):
    name: str
    chapter: str
    title: str
    goal: str
    algorithm: str
    fault: str | None


def _files() -> dict[str, Path]:
    return {path.stem[4:]: path for path in sorted(FOLDER.glob("[0-9][0-9][0-9]-*.toml"))}


def lesson_names() -> list[str]:
    """In course order. No file is opened."""
    return list(_files())


def lessons() -> list[Lesson]:
    """In course order."""
    found = []
    for name, path in _files().items():
        top = tomllib.loads(path.read_text(encoding="utf-8"))
        chapter = CHAPTERS.get(path.name[0], "More")
        found.append(Lesson(name, chapter, top["title"], top["goal"], top["algorithm"], top.get("fault")))
    return found


def lesson(name: str) -> Scenario:
    path = _files().get(name)
    if path is None:
        raise InputError(f"there is no lesson {name!r}; `flowscope list` names them")
    return loads(path.read_text(encoding="utf-8"), path.name)

"""The lesson picker: the course by chapter, and the scenarios of the current folder."""

import os
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import groupby
from pathlib import Path

from algorithms.core.errors import InputError
from scenarios import course
from scenarios.load import load
from scenarios.scenario import Scenario
from visualizer.frame import views
from visualizer.frame.session import Session
from visualizer.player.dialogs import Choose, Item
from visualizer.player.document import Document
from visualizer.text.rows import span, wrap
from visualizer.text.styles import Row

_MOST_FILES = 50
_LARGEST_FILE = 100_000  # bytes; a larger scenario is listed by its name alone, and has no preview


def picker(hint: str, first: str = "", guest: bool = False) -> Choose:
    """A dialog whose answer is a lesson's name, or the path of a scenario file.

    A guest is a served visitor, who may not see the server's files.
    """
    own = [] if guest else list(_own_scenarios())
    # They stand first, where they are seen, but the cursor starts at the course.
    items = [*([Item("Scenarios in this folder"), *own] if own else []), *_course()]
    first = first or course.lesson_names()[0]
    return Choose("Flowscope: choose a lesson", items, first, hint, preview).add_class("picker")


def opened(choice: str | Path) -> Document:
    """The lesson or the file that the picker's answer names."""
    if isinstance(choice, Path):
        return Document(load(choice), partial(load, choice), str(choice))
    return Document(course.lesson(choice))


def preview(choice: str | Path, width: int, height: int) -> list[Row]:
    """The network before the run."""
    try:
        if isinstance(choice, Path) and choice.stat().st_size > _LARGEST_FILE:
            return wrap([span("This file is too large for a preview.", "muted")], width)
        network, positions = (scenario := opened(choice).scenario).network, scenario.positions
        session = Session(Scenario(network, positions=positions), lazy=True)
    except (InputError, OSError) as error:
        return wrap([span(str(error), "bad")], width)
    drawing = views.preview(session, width, height - 1)
    size = f"{network.n:,} nodes and {len(network.arcs):,} arcs"
    return [*drawing.rows, [span(size, "muted")]]


def _course() -> Iterator[Item]:
    for number, (chapter, members) in enumerate(groupby(course.lessons(), lambda lesson: lesson.chapter), 1):
        yield Item(f"{number}. {chapter}")
        for name, _, title, goal, algorithm, _ in members:
            about = [[span(title, "heading", True), span(f"  {name}, {algorithm}", "muted")], [span(goal)]]
            yield Item(f"{name} {title} {algorithm} {chapter}", name, [span("  " + title)], name, about)


def _own_scenarios() -> Iterator[Item]:
    """Other TOML files, such as pyproject.toml, are left out. One that is damaged is still listed."""
    names: list[str] = []
    with suppress(OSError):
        names = sorted(name for name in os.listdir() if name.endswith(".toml") and os.path.isfile(name))
    for name in names[:_MOST_FILES]:
        text, top = "", {}
        with suppress(OSError, ValueError, RecursionError), open(name, encoding="utf-8-sig") as file:
            text = file.read(_LARGEST_FILE + 1)
            top = tomllib.loads(text) if len(text) <= _LARGEST_FILE else {}
        if "version" in top and "network" in top if top else "[network]" in text:
            title = str(top.get("title") or name)
            about = [
                [span(title, "heading", True), span("  " + name, "muted")],
                [span(str(top.get("goal", "")))],
            ]
            yield Item(f"{name} {title}", Path(name), [span("  " + title)], name, about)

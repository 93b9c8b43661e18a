"""Commands that save the scenario, open another run, and quit."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from algorithms.core.spec import as_text
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.files import write_atomically
from scenarios.scenario import Scenario
from visualizer.frame import words
from visualizer.frame.keys import Command
from visualizer.frame.session import Task
from visualizer.player.commands.edit import apply
from visualizer.player.commands.move import seek
from visualizer.player.commands.table import COMMANDS, command
from visualizer.player.dialogs import Ask, Choose, Item
from visualizer.player.document import Document
from visualizer.player.modes.edit import Edit
from visualizer.player.saving import objection
from visualizer.text.rows import span
from visualizer.timeline.work import in_background

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def save(player: "Player", then: Command | None = None) -> None:
    from scenarios.load import load
    from scenarios.scenario_file import dumps

    if isinstance(player.mode, Edit):
        player.mode.keep_layout()
    scenario, advice = player.session.scenario, "The network, algorithm, captions and bookmarks."
    if not scenario.prepared:
        scenario = replace(scenario, algorithm=player.session.timeline.run.algorithm.name)
    elif scenario.algorithm is None:
        advice = "The network, captions and bookmarks. A scenario holds no code and no trace."
    warned = set()

    def read(name: str) -> Command:
        if not os.path.basename(name):
            raise InputError("Give the file a name, such as week3.")
        name += ".toml" * (not name.endswith(".toml"))
        path = os.path.expanduser(name)
        doubt = objection(name, player.document.stamp if name == player.document.file else None, scenario)
        if doubt and doubt not in warned:
            warned.add(doubt)
            raise InputError(f"{doubt} Enter again replaces it; or give another name.")
        write_atomically(path, dumps(scenario))
        if not scenario.prepared:
            player.document.reopen = partial(load, path)
        player.document.mark_saved(name)
        return then or Command("say", (f"Saved {name}",))

    player.ask(Ask("Save as", advice, read, player.document.file or "lesson.toml"))


def guarded(player: "Player", wanted: Command) -> bool:
    """Whether the command has to wait for a question about unsaved work."""
    if player.document.discarding or player.host.guest or not player.document.unsaved:
        return False
    items = [
        Item("Save first", Command("save", (wanted,))),
        Item("Discard the changes", Command("discard", (wanted,))),
    ]
    player.ask(Choose("There are unsaved changes", items, hint="Esc goes back"))
    return True


@command
def discard(player: "Player", then: Command) -> Task | None:
    player.document.discarding = True
    try:
        return COMMANDS[then.action](player, *then.arguments)
    finally:
        player.document.discarding = False


def start_afresh(player: "Player", document: Document, debugging: bool = True) -> None:
    """Open another document. With `debugging`, the breakpoints and watches stay."""
    player.open(document.scenario, debugging)
    player.document = document


def change(player: "Player", scenario: Scenario) -> None:
    if isinstance(player.mode, Edit):
        apply(player, scenario)
    else:
        player.open(scenario)
        player.document.change(scenario)


@command
def quit(player: "Player") -> None:
    if not guarded(player, Command("quit")):
        player.host.exit()


@command
def lessons(player: "Player") -> None:
    from visualizer.player.picker import picker

    dialog = picker("Esc goes back", player.session.scenario.lesson, player.host.guest)
    player.app.push_screen(dialog, lambda name: player.perform(Command("lesson", (name,))) if name else None)


@command
def lesson(player: "Player", choice: str | Path) -> Task | None:
    """Open a lesson by its name, or a scenario file by its path."""
    return None if guarded(player, Command("lesson", (choice,))) else _opening(player, choice)


def _opening(player: "Player", choice: str | Path) -> Task:
    from visualizer.player.picker import opened

    document = yield from in_background(partial(opened, choice), f"Reading {choice}")
    start_afresh(player, document, debugging=False)
    player.session.show_view(None)
    player.session.show(None)
    player.introduce()
    if step := player.session.scenario.step:
        yield from seek(player, step)


@command
def next_lesson(player: "Player") -> Task | None:
    following = words.next_lesson(player.document.saved)
    if following is None:
        raise InputError("No lesson follows this one. l lists them all.")
    return lesson(player, following.lesson)


@command
def reload(player: "Player") -> Task | None:
    if player.document.reopen is None:
        raise InputError("There is no file to reload.")
    return None if guarded(player, Command("reload")) else _reloading(player, player.document.reopen)


def _reloading(player: "Player", reopen: Callable[[], Scenario]) -> Task:
    step = player.session.timeline.step
    scenario = yield from in_background(reopen, "Reading the input again")
    start_afresh(player, Document(scenario, reopen, player.document.file))
    remark = player.session.message
    yield from seek(player, step)
    player.say(f"Reloaded. {remark}".strip())


@command
def switch(player: "Player") -> None:
    scenario, items = player.session.scenario, []
    settings = {known.algorithm: known.params for known in (player.document.saved, scenario)}

    def choice(name: str) -> Command:
        return Command("rerun", (name, dict(settings.get(name, {}))))

    for algorithm in map(get_algorithm, algorithm_names()):
        if algorithm.problem.has_gains or not scenario.network.generalized:
            name = algorithm.name
            row = [
                span(f"{name:<16}", "flow"),
                span(algorithm.title),
                span("  " + algorithm.citation, "muted"),
            ]
            items.append(Item(f"{name} {algorithm.title}", choice(name), row, name))
    player.ask(Choose("Algorithm", items, choice(player.session.timeline.run.algorithm.name)))


@command
def parameters(player: "Player") -> None:
    scenario, run = player.session.scenario, player.session.timeline.run
    if scenario.prepared or not run.algorithm.parameters:
        raise InputError("This run has no parameters to set.")

    def read(text: str) -> Command:
        params = dict(setting.partition("=")[::2] for setting in text.replace(",", " ").split())
        run.algorithm.resolve(run.network, params)
        return Command("rerun", (run.algorithm.name, params, scenario.fault))

    advice = "\n".join(
        f"{p.name}={as_text(run.params[p.name])[:20]}  {p.meaning} ({p.legal})"
        for p in run.algorithm.parameters
    )
    player.ask(
        Ask(
            "Parameters",
            advice,
            read,
            " ".join(f"{name}={value}" for name, value in scenario.params.items()),
        )
    )


@command
def rerun(player: "Player", algorithm: str, params: dict[str, str], fault: str | None = None) -> None:
    """Captions describe one run, so they go; the saved ones come back with their algorithm."""
    now, saved = player.session.scenario, player.document.saved
    running = player.session.timeline.run.algorithm.name, now.params, now.fault
    if (algorithm, params, fault) == running and not now.prepared:
        return
    written = {*now.captions, *now.bookmarks} - {*saved.captions, *saved.bookmarks}
    if not (written and guarded(player, Command("rerun", (algorithm, params, fault)))):
        unedited = (now.network, now.positions) == (saved.network, saved.positions)
        change(player, (saved if unedited else now).with_algorithm(algorithm, params, fault))

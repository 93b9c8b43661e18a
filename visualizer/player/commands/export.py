"""Exporting from the player."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from scenarios.files import write_atomically
from visualizer.frame import moves
from visualizer.frame.keys import Command
from visualizer.frame.session import Session, Task
from visualizer.player.commands.table import command
from visualizer.player.dialogs import Ask
from visualizer.timeline import Timeline
from visualizer.timeline.work import Work, in_background

if TYPE_CHECKING:
    from visualizer.player.screen import Player

_MOST_STEPS = 2000
_ADVICE = """The ending chooses what is written:
.svg .png .txt  this step
.tex            slides of the captioned steps, or else a figure of this step
.html .gif      the whole run"""


@command
def export(player: "Player") -> None:
    from visualizer.export.writers import WRITERS

    warned = set()

    def read(name: str) -> Command:
        if Path(name).suffix[1:].lower() not in WRITERS:
            raise InputError(f"The name must end in one of .{', .'.join(WRITERS)}.")
        player.check_output(os.path.expanduser(name))
        if os.path.exists(os.path.expanduser(name)) and name not in warned:
            warned.add(name)
            raise InputError(f"{name} exists. Enter again replaces it; or give another name.")
        return Command("write_export", (name,))

    stem = Path(player.document.file).stem or player.session.scenario.lesson or "lesson"
    player.ask(Ask("Export", _ADVICE, read, f"{stem}.html"))


@command
def write_export(player: "Player", name: str) -> Task:
    from visualizer.export.writers import WRITERS, Export

    session, kind = player.session, Path(name).suffix[1:].lower()
    steps = yield from _steps(session, kind)
    yield from session.timeline.recording(1)
    events, run = session.timeline.events[: max(steps[-1], _MOST_STEPS)], session.timeline.run
    scenario, settings = session.scenario, replace(session.settings, scroll={})

    def draw() -> tuple[str | bytes, set[str]]:
        # A session of its own, on the recorded events, shares nothing that the player goes on changing.
        own = Session(scenario, Timeline(replace(run, recorded=lambda: events), limit=len(events)))
        own.settings = settings
        job = Export(own, steps)
        return next(WRITERS[kind](job)), job.lacking

    content, lacking = yield from in_background(draw, f"Drawing {name}")
    write_atomically(os.path.expanduser(name), content)
    what = f"step {steps[0]:,}" if len(steps) == 1 else f"{len(steps):,} steps"
    fonts = f" Its fonts lack {' '.join(sorted(lacking)[:10])}." if lacking else ""
    player.say(f"Wrote {what} to {name}.{fonts}")


def _steps(session: Session, kind: str) -> Work[Sequence[int]]:
    timeline = session.timeline
    if kind not in ("html", "gif") and not (kind == "tex" and session.scenario.captions):
        return [timeline.step]
    yield from moves.record(session, lambda: len(timeline.events) >= _MOST_STEPS)
    if kind != "tex" and len(timeline.events) < _MOST_STEPS:
        return range(len(timeline.events) + 1)
    if not session.captions:
        raise InputError(
            f"An export holds at most {_MOST_STEPS:,} steps. Give some a caption to export those."
        )
    return sorted(session.captions)

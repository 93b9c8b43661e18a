"""What saving a scenario, or changing it, would lose."""

import os
import re
from pathlib import Path

from algorithms.core.errors import InputError
from scenarios.scenario import Scenario

Stamp = tuple[int, int] | None


def stamp(name: str) -> Stamp:
    """The file's time and size, which change when the file does. None if there is no file."""
    try:
        status = os.stat(os.path.expanduser(name))
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def losses(old: Scenario, new: Scenario) -> list[str]:
    """What the old scenario has and the new one lacks, in words."""
    fewer = {
        "caption": len(old.captions) - len(new.captions),
        "bookmark": len(old.bookmarks) - len(new.bookmarks),
    }
    gone = {
        "the goal": old.goal and not new.goal,
        "the summary": old.summary and not new.summary,
        "the fault": old.fault and not new.fault,
        "the positions": old.positions and not new.positions,
        "the opening step": old.step and old.step != new.step,
    }
    counted = [f"{count} {thing}{'s' * (count > 1)}" for thing, count in fewer.items() if count > 0]
    return counted + [thing for thing, lost in gone.items() if lost]


def objection(name: str, known: Stamp, scenario: Scenario) -> str:
    """Why to ask before writing there, or "". `known` is the stamp of a file that was opened or saved."""
    from scenarios.scenario_file import loads

    now = stamp(name)
    if now is None:
        return ""
    if now != known:
        return f"{name} has changed since it was read." if known else f"{name} exists."
    try:
        text = Path(os.path.expanduser(name)).read_text(encoding="utf-8")
        lost = losses(loads(text), scenario)
    except (InputError, OSError, UnicodeError):
        return f"{name} exists."
    if "#" in re.sub(r""""(?:[^"\\\n]|\\.)*"|'[^'\n]*\'""", "", text):
        lost.append("its comments")
    return f"{name} would lose {', '.join(lost)}." if lost else ""

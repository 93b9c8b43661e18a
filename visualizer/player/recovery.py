"""Copies of unsaved work, kept when the player is ended from outside and offered at its next start."""

import os
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_state_path

from algorithms.core.errors import InputError
from scenarios.files import write_atomically
from scenarios.scenario import Scenario
from scenarios.scenario_file import dumps, loads

_ORIGIN = "# Unsaved changes to "  # the first line of a copy, followed by the file's name in JSON


class Copy(NamedTuple):
    """A recovery copy that an earlier start left."""

    path: Path
    scenario: Scenario
    file: str  # the scenario file that was being edited, if any
    kept: datetime

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink()


def folder() -> Path:
    """Where the copies are kept."""
    return user_state_path("flowscope", appauthor=False) / "recovery"


def keep(scenario: Scenario, file: str) -> Path:
    """Write a copy, which is an ordinary scenario file."""
    import json

    path = folder() / f"{datetime.now():%Y-%m-%d-%H%M%S}-{os.getpid()}.toml"
    path.parent.mkdir(parents=True, exist_ok=True)
    origin = os.path.abspath(os.path.expanduser(file)) if file else ""
    write_atomically(path, f"{_ORIGIN}{json.dumps(origin)}\n{dumps(scenario)}")
    return path


def copies() -> list[Copy]:
    """The latest first. A file that cannot be read is left where it is."""
    found = []
    for path in sorted(folder().glob("*.toml"), reverse=True):
        import json  # most starts find no copy

        with suppress(OSError, ValueError, InputError):
            text = path.read_text(encoding="utf-8")
            file = str(json.loads(text.partition("\n")[0].removeprefix(_ORIGIN)))
            found.append(Copy(path, loads(text), file, datetime.fromtimestamp(path.stat().st_mtime)))
    return found

"""The refusal of a file that can be read in more than one way."""

import shlex
from collections.abc import Sequence
from typing import Any, NamedTuple

from algorithms.core.errors import InputError


class Reading(NamedTuple):
    """One way to read a file: what it means, and the options that choose it."""

    words: str
    options: tuple[tuple[str, str], ...]  # such as ("column", "gain=efficiency") for --column

    @property
    def typed(self) -> str:
        """The options as they are typed in a shell."""
        return " ".join(f"--{name} {shlex.quote(value)}" for name, value in self.options)

    def added_to(self, keywords: dict[str, Any]) -> dict[str, Any]:
        """These keyword arguments of `load` or `load_text`, with this reading chosen."""
        keywords = dict(keywords)
        for name, value in self.options:
            if name == "column":
                keywords["columns"] = [*keywords.get("columns", ()), value]
            else:
                keywords[name.replace("-", "_")] = value
        return keywords


class AmbiguousReading(InputError):
    """The file does not settle `question`. Each of `readings` is an answer that Flowscope can act on."""

    arc: int | None = None  # the place of the arc that raised the question, from which its line is found

    def __init__(self, question: str, readings: Sequence[Reading], line: int | None = None) -> None:
        self.question, self.readings = question, tuple(readings)
        choices = ", or ".join(f"{reading.typed} to {reading.words}" for reading in readings)
        super().__init__(f"{question}. Give {choices}", line=line)


def by_column(words: str, role: str, *names: str) -> Reading:
    """The reading that gives these columns or attributes a role. `words` starts with a verb."""
    return Reading(words, tuple(("column", f"{role}={name}") for name in names))

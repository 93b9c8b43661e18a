"""The numbered lemmas, theorems, claims, examples and figures of a paper, and where each can be seen."""

from typing import NamedTuple


class Example(NamedTuple):
    """A step of a lesson at which a result does work: the nth event of a kind, or "start"."""

    lesson: str
    event: str
    nth: int = 1


class PaperResult(NamedTuple):
    item: str  # such as "Lemma 12.5"
    statement: str  # in our own words
    algorithms: tuple[str, ...]  # those that it is about
    checks: tuple[str, ...] = ()  # by name, in one of those algorithms
    counters: tuple[str, ...] = ()  # likewise; each has a bound
    examples: tuple[Example, ...] = ()
    reason: str = ""  # why it cannot be shown, if it has no check, counter or example

    @property
    def lessons(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(example.lesson for example in self.examples))

    @property
    def is_shown(self) -> bool:
        return bool(self.checks or self.counters or self.examples)


class Paper(NamedTuple):
    """Each paper's package has one, as PAPER in its results.py."""

    citation: str  # authors and title
    page: str  # in docs/, where its table of results stands
    results: tuple[PaperResult, ...]

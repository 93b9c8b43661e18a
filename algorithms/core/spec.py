"""How an algorithm describes itself."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from algorithms.core.checks import Check, Witness
from algorithms.core.display import Display
from algorithms.core.errors import InputError
from algorithms.core.events import Event
from algorithms.core.glossary import Glossary, Term
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, exact, parse
from algorithms.core.problem import MAX_FLOW, Problem
from algorithms.core.state import State
from algorithms.core.terms import COMMON_TERMS

Params = Mapping[str, Any]
Events = Iterator[Event]
Solver = Callable[[Network, Params], Iterable[Event]]


@dataclass(frozen=True)
class Parameter:
    name: str
    meaning: str
    legal: str  # the range in words
    default: Any  # a value, or a function of the network and the parameters before this one
    read: Callable[[str], Any]  # text to a legal value, or None
    formula: str = ""  # the default in words, if it is a function
    added: bool = False  # after the first release: a trace leaves it out while it has its default


def flag(name: str, meaning: str, default: bool = False) -> Parameter:
    words = {
        "true": True,
        "on": True,
        "yes": True,
        "1": True,
        "false": False,
        "off": False,
        "no": False,
        "0": False,
    }
    return Parameter(name, meaning, "true or false", default, lambda text: words.get(text.lower()))


def choice(name: str, meaning: str, *options: str) -> Parameter:
    """The first option is the default."""
    return Parameter(name, meaning, " or ".join(options), options[0], lambda s: s if s in options else None)


def integer(
    name: str,
    meaning: str,
    default: Any,
    least: int,
    most: int,
    formula: str = "",
    power_of_two: bool = False,
) -> Parameter:
    def read(text: str) -> int | None:
        x = parse(text)
        legal = isinstance(x, int) and least <= x <= most and not (power_of_two and x & (x - 1))
        return int(x) if legal else None

    kind = "a power of 2" if power_of_two else "a whole number"
    return Parameter(name, meaning, f"{kind} from {least} to {most}", default, read, formula)


def as_text(value: object) -> str:
    """A parameter's value as users write it."""
    if isinstance(value, bool):
        return str(value).lower()
    return exact(value) if isinstance(value, Num) else str(value)


class Line(NamedTuple):
    """A line of pseudo-code. One that is not indented heads a procedure."""

    text: str
    anchor: str = ""  # events point here with `at`
    why: Callable[[State, Any], str] | str = ""  # why the step was allowed; follows the event's own words
    printed: str = ""  # what the paper has instead, if this line departs from it
    reason: str = ""  # why it departs; alone, it marks a line as our own
    when: Callable[[Params], object] | None = None  # shown only with these parameters; None is always


class Counter(NamedTuple):
    name: str
    value: Callable[[State], Num]
    bound: Callable[[State], Num] | None = None
    formula: str = ""
    place: str = ""
    note: str = ""  # what a reader must know about the bound


# Notes for a bound of which the paper gives only the order of growth.
FROM_PROOF = "The constants are ours, from the proof."
UNPROVED = "The constants are ours: tested, not proved."


def counted(name: str) -> Callable[[State], int]:
    return lambda state: state.counts.get(name, 0)


class Potential(NamedTuple):
    name: str
    value: Callable[[State], Num | None]  # None while it is undefined
    formula: str = ""
    plot: str = ""  # potentials that name the same plot share its axes


class Fault(NamedTuple):
    """The same algorithm with a mistake planted in it."""

    name: str
    meaning: str
    solve: Solver


@dataclass(frozen=True, eq=False)
class Algorithm:
    name: str
    title: str
    citation: str
    solve: Solver
    code: tuple[Line, ...]
    checks: tuple[Check, ...]
    parameters: tuple[Parameter, ...] = ()
    counters: tuple[Counter, ...] = ()
    potentials: tuple[Potential, ...] = ()
    faults: tuple[Fault, ...] = ()
    # Fold bookkeeping that checks, counters and panels need. A run that wants only the answer skips them.
    observers: tuple[Callable[[State, Any], None], ...] = ()
    # Whether the replayed flows are compiled fractions, which pays if the amounts are seldom whole.
    compiled_fractions: bool = False
    # Why the algorithm's rule forbids choosing this node now, if it does. Predict mode judges answers by it.
    selection: Callable[[State, Node], Witness | None] | None = None
    display: Display = field(default_factory=Display)
    problem: Problem = MAX_FLOW
    # For a student who knows Ford-Fulkerson only. A blank line separates paragraphs.
    introduction: str = ""
    terms: tuple[Term, ...] = ()  # its own; they take the place of common terms of the same name or symbol
    # The algorithms that it runs on a derived network, by the names that its Enter events give.
    subroutines: Mapping[str, "Algorithm"] = field(default_factory=dict)

    @cached_property
    def lines(self) -> dict[str, Line]:
        return {line.anchor: line for line in self.code if line.anchor}

    @cached_property
    def glossary(self) -> Glossary:
        """Its own terms, then those of its subroutines, then the common ones."""
        inner = (term for subroutine in self.subroutines.values() for term in subroutine.terms)
        return Glossary((*self.terms, *inner, *COMMON_TERMS))

    def resolve(self, network: Network, given: Params) -> dict[str, Any]:
        """Every parameter's value: the given ones checked, the rest by default."""
        names = [parameter.name for parameter in self.parameters]
        for name in given:
            if name not in names:
                raise InputError(
                    f"{self.name} has no parameter {name!r}; it has {', '.join(names) or 'none'}"
                )
        values: dict[str, Any] = {}
        for p in self.parameters:
            if p.name not in given:
                values[p.name] = p.default(network, values) if callable(p.default) else p.default
                continue
            text = as_text(given[p.name])
            try:
                values[p.name] = p.read(text)
            except InputError:
                values[p.name] = None
            if values[p.name] is None:
                raise InputError(f"parameter {p.name} of {self.name} must be {p.legal}, not {text[:40]!r}")
        return values

    def solver(self, fault: str | None) -> Solver:
        if fault is None:
            return self.solve
        for planted in self.faults:
            if planted.name == fault:
                return planted.solve
        known = ", ".join(planted.name for planted in self.faults) or "none"
        raise InputError(f"{self.name} has no fault {fault!r}; it has {known}")


def explain(state: State) -> str:
    """What the last event applied to this state did, and why it was allowed."""
    if state.event is None:
        return ""
    line = state.algorithm.lines.get(state.event.at)
    why = "" if line is None else line.why(state, state.event) if callable(line.why) else line.why
    return f"{state.event.explain(state)} {why}".strip().replace("= ≈", "≈ ")

"""Breakpoint conditions and watch expressions. They are parsed into closures; nothing is given to eval.

either     = both {"or" both}
both       = negation {"and" negation}
negation   = "not" negation | sum {("<" | "<=" | "=" | "!=" | ">=" | ">") sum}
sum        = product {("+" | "-") product}
product    = signed {("*" | "/" | "%") signed}
signed     = "-" signed | atom ["^" signed]
atom       = "(" either ")" | node "->" node | function "(" arguments ")" | number | name
"""

import operator
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar
from unicodedata import east_asian_width

from algorithms.core.errors import InputError
from algorithms.core.events import EVENT_TYPES
from algorithms.core.numbers import Num, bits, divide, limited, parse, power
from algorithms.core.run import Run
from algorithms.core.state import State
from algorithms.registry import algorithm_names, get_algorithm
from visualizer.debugger import quantities
from visualizer.debugger.quantities import FUNCTIONS, Reader
from visualizer.timeline.cursor import before_latest_step

if TYPE_CHECKING:
    from visualizer.timeline import Timeline

MAX_LENGTH = 2000
MAX_DEPTH = 30
MAX_WORK = 1_500_000  # bits in all the operands of one evaluation; long fractions are slow to reduce

T = TypeVar("T")
Truth = Callable[[State], bool]


@dataclass(frozen=True)
class Condition:
    """A parsed condition on a run's state."""

    text: str
    holds: Truth  # given the root state
    lasting: bool  # it speaks of quantities alone, so once true it tends to stay true


@dataclass(frozen=True)
class Watch:
    """A parsed expression, to be plotted over a run."""

    text: str
    value: Reader  # given the root state; None while undefined


def parse_condition(text: str, run: Run) -> Condition:
    """Read a condition for this run. A mistake raises InputError, which points at its place."""
    parser = _Parser(text, run)
    holds = parser.metered(parser.truth(parser.whole()))
    return Condition(text.strip(), holds, not parser.of_events)


def parse_breakpoint(text: str, timeline: "Timeline") -> Truth:
    """Where to stop. A condition on quantities alone stops where it turns true, not at every step after."""
    condition = parse_condition(text, timeline.run)

    def turns_true(root: State) -> bool:
        if root.steps == 0 or not condition.holds(root):
            return False
        if root.steps == 1:
            return True
        if not root.journal:  # not a cursor's state, so the step before has to be replayed
            return not condition.holds(next(timeline.replay(root.steps - 1))[1])
        with before_latest_step(root):
            return not condition.holds(root)

    return turns_true if condition.lasting else condition.holds


def parse_watch(text: str, run: Run) -> Watch:
    """A condition can be watched too: it is 1 where it holds and 0 elsewhere."""
    parser = _Parser(text, run)
    term = parser.whole()
    value = term.number or (lambda root: int(parser.truth(term)(root)))
    return Watch(text.strip(), parser.metered(value))


class _Term(NamedTuple):
    """`phase`, or `3` where a node has that name, reads both ways: its place decides."""

    at: int
    number: Reader | None = None
    truth: Truth | None = None
    constant: Num | None = None
    compound: bool = False  # its truth is made of other terms; any other truth is about the step's event


def _raised(base: Num, exponent: Num) -> Num:
    if exponent.denominator != 1:
        raise InputError("an exponent must be a whole number")
    return power(base, int(exponent))


_ARITHMETIC: dict[str, Callable[[Any, Any], Num]] = {
    "+": operator.add, "-": operator.sub, "−": operator.sub, "*": operator.mul, "·": operator.mul,
    "/": divide, "%": operator.mod, "^": _raised, "**": _raised,
}  # fmt: skip
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le, ">=": operator.ge, "==": operator.eq, "!=": operator.ne, "<": operator.lt,
    ">": operator.gt, "=": operator.eq, "≤": operator.le, "≥": operator.ge, "≠": operator.ne,
}  # fmt: skip
_OF_NUMBERS: dict[str, Callable[[list[Num]], Num]] = {
    "min": min,
    "max": max,
    "abs": lambda xs: max(xs[0], -xs[0]),
}
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?(?!\w)")
_WORD = re.compile(r"\w+")
_QUOTED = re.compile(r""""((?:[^"]|"")*)"|'((?:[^']|'')*)'""")
_ARROW = re.compile(r"\s*(?:->|→)")
_ARGUMENT_ENDS = re.compile(r"\s*(?:[,)]|->|→)")
_NAME_ENDS = re.compile(r"(?<!\w)|(?!\w)")


class _Parser:
    def __init__(self, text: str, run: Run) -> None:
        self.text, self.run = text.strip(), run
        self.at = self.depth = self.work = 0
        self.of_events = False
        self.nodes = run.network.index
        self.variables = quantities.variables(run)

    def whole(self) -> _Term:
        if len(self.text) > MAX_LENGTH:
            raise InputError(f"a condition may have at most {MAX_LENGTH:,} characters")
        if self.text in self.nodes and not _NUMBER.fullmatch(self.text):
            return self.named(0, self.text)
        term = self.either()
        if self.skip() < len(self.text):
            raise self.error(
                "this ) closes nothing" if self.sees(")") else "expected an operator, `and` or `or`"
            )
        return term

    # The grammar

    def either(self) -> _Term:
        return self.joined(self.both, any, "or", "||")

    def both(self) -> _Term:
        return self.joined(self.negation, all, "and", "&&")

    def joined(self, part: Callable[[], _Term], join: Callable[[Iterable[bool]], bool], *words: str) -> _Term:
        terms = [part()]
        while self.take(*words):
            terms.append(part())
        if len(terms) == 1:
            return terms[0]
        tests = [self.truth(term) for term in terms]
        return _Term(terms[0].at, truth=lambda root: join(test(root) for test in tests), compound=True)

    def negation(self) -> _Term:
        at = self.skip()
        if self.take("not"):
            with self.deeper():
                test = self.truth(self.negation())
            return _Term(at, truth=lambda root: not test(root), compound=True)
        terms, signs = [self.sum()], []
        while sign := self.take(*_COMPARISONS):
            signs.append(_COMPARISONS[sign])
            terms.append(self.sum())
        if not signs:
            return terms[0]
        readers = [self.number(term) for term in terms]

        def compare(root: State) -> bool:
            values = [read(root) for read in readers]
            return None not in values and all(f(*xy) for f, xy in zip(signs, pairwise(values), strict=True))

        return _Term(at, truth=compare, compound=True)

    def sum(self) -> _Term:
        return self.chain(self.product, "+", "-", "−")

    def product(self) -> _Term:
        return self.chain(self.signed, "*", "·", "/", "%")

    def chain(self, part: Callable[[], _Term], *signs: str) -> _Term:
        terms, steps = [part()], []
        while sign := self.take(*signs):
            steps.append(_ARITHMETIC[sign])
            terms.append(part())

        def fold(values: list[Num]) -> Num:
            total = values[0]
            for step, x in zip(steps, values[1:], strict=True):
                total = limited(step(total, x))
            return total

        return self.computed(terms[0].at, fold, terms) if steps else terms[0]

    def signed(self) -> _Term:
        at = self.skip()
        with self.deeper():
            if not self.longest(self.nodes, _ARROW) and self.take("-", "−"):
                return self.computed(at, lambda xs: -xs[0], [self.signed()])
            base = self.atom()
            if self.take("^", "**"):
                return self.computed(at, lambda xs: _raised(*xs), [base, self.signed()])
            return base

    def atom(self) -> _Term:
        at = self.skip()
        if self.longest(self.nodes, _ARROW):
            return self.arc(at, self.node(_ARROW))
        if self.take("("):
            term = self.either()
            self.expect(")")
            return term._replace(at=at)
        if (quoted := self.quoted()) is not None:
            if _ARROW.match(self.text, self.at):
                return self.arc(at, self.known_node(at, quoted))
            if quoted in self.nodes:
                return _Term(at, self.variables.get(quoted), partial(quantities.touches_node, quoted))
            return self.named(at, quoted)
        word = _WORD.match(self.text, at)
        if word and _ARROW.match(self.text, word.end()):
            self.known_node(at, word[0])
        if word and word[0] in FUNCTIONS | _OF_NUMBERS and self.text[word.end() :].lstrip().startswith("("):
            self.at = word.end()
            return self.call(at, word[0])
        if digits := _NUMBER.match(self.text, at):
            self.at = digits.end()
            with self.pointing(at):
                x = parse(digits[0])
            touched = partial(quantities.touches_node, digits[0]) if digits[0] in self.nodes else None
            return _Term(at, lambda root: x, touched, x)
        name = self.longest([*self.variables, *self.nodes], _NAME_ENDS) or (word and word[0])
        if not name:
            raise self.error("expected a number, a name or (")
        self.at += len(name)
        return self.named(at, name)

    def arc(self, at: int, tail: str) -> _Term:
        self.take("->", "→")
        return _Term(at, truth=partial(quantities.touches_arc, tail, self.node(_NAME_ENDS)))

    def call(self, at: int, function: str) -> _Term:
        self.expect("(")
        if function in _OF_NUMBERS:
            terms = [self.sum()]
            while function != "abs" and self.take(","):
                terms.append(self.sum())
            self.expect(")")
            return self.computed(at, _OF_NUMBERS[function], terms)
        if function not in quantities.functions(self.run):
            raise self.no_function(function, at)
        names = [self.node(_ARGUMENT_ENDS)]
        if FUNCTIONS[function][0] == 2:
            if not self.take(",", "->", "→"):
                raise self.error(f"{function} takes two nodes, as in {function}(v, w)")
            names.append(self.node(_ARGUMENT_ENDS))
        if self.sees(","):
            raise self.error(f"{function} takes {'one node' if len(names) == 1 else 'two nodes'}")
        self.expect(")")
        return _Term(at, quantities.at_nodes(function, names))

    # Meanings

    def named(self, at: int, name: str) -> _Term:
        known = name in self.variables or name in self.nodes
        if name in _kinds(everywhere=False) or (not known and name in _kinds(everywhere=True)):
            return _Term(at, self.variables.get(name), partial(quantities.is_kind, name))
        if not known:
            if self.sees("("):
                raise self.no_function(name, at)
            hint = _suggest(name, [*_kinds(everywhere=False), *self.variables, *self.nodes])
            raise self.error(f"{name!r} is not an event kind, a node or a quantity{hint}", at)
        touched = partial(quantities.touches_node, name) if name in self.nodes else None
        return _Term(at, self.variables.get(name), touched)

    def no_function(self, name: str, at: int) -> InputError:
        known = ", ".join(f for f in (*quantities.functions(self.run), *_OF_NUMBERS) if f.isascii())
        return self.error(f"this run has no function {name!r}; it has {known}", at)

    def node(self, ends: re.Pattern[str]) -> str:
        at = self.skip()
        name = self.longest(self.nodes, ends)
        if not name and (quoted := self.quoted()) is not None:
            return self.known_node(at, quoted)
        name = name or re.split(r"[\s,()]", self.text[at:])[0]
        if not name:
            raise self.error("expected a node")
        self.at += len(name)
        return self.known_node(at, name)

    def known_node(self, at: int, name: str) -> str:
        if name not in self.nodes:
            raise self.error(f"there is no node {name!r}{_suggest(name, self.nodes)}", at)
        return name

    def computed(self, at: int, compute: Callable[[list[Num]], Num], terms: list[_Term]) -> _Term:
        """Constants are worked out now, so that one too large is refused before the run starts."""
        readers = [self.number(term) for term in terms]
        constants = [term.constant for term in terms if term.constant is not None]
        if len(constants) == len(terms):
            with self.pointing(at):
                x = compute(self.charged(constants))
            return _Term(at, lambda root: x, constant=x)

        def value(root: State) -> Num | None:
            values = [x for read in readers if (x := read(root)) is not None]
            try:
                return compute(self.charged(values)) if len(values) == len(readers) else None
            except (InputError, ZeroDivisionError):
                return None

        return _Term(at, value)

    def charged(self, operands: list[Num]) -> list[Num]:
        self.work += sum(map(bits, operands))
        if self.work > MAX_WORK:
            raise InputError("this is too much arithmetic on very long numbers")
        return operands

    def metered(self, evaluate: Callable[[State], T]) -> Callable[[State], T]:
        def afresh(root: State) -> T:
            self.work = 0
            return evaluate(root)

        return afresh

    def number(self, term: _Term) -> Reader:
        if term.number is None:
            raise self.error("this is not a number; a node's excess is e(v), an arc's flow f(v, w)", term.at)
        return term.number

    def truth(self, term: _Term) -> Truth:
        if term.truth is None:
            raise self.error("this is a number, not a condition; compare it, as in `… > 0`", term.at)
        self.of_events |= not term.compound
        return term.truth

    # Reading characters

    def skip(self) -> int:
        while self.text[self.at : self.at + 1].isspace():
            self.at += 1
        return self.at

    def sees(self, sign: str) -> bool:
        at = self.skip()
        return self.text.startswith(sign, at) and bool(_NAME_ENDS.match(self.text, at + len(sign)))

    def take(self, *signs: str) -> str:
        sign = next(filter(self.sees, signs), "")
        self.at += len(sign)
        return sign

    def expect(self, sign: str) -> None:
        if not self.take(sign):
            raise self.error(f"expected {sign}")

    def quoted(self) -> str | None:
        """A name in quotes; a quote inside it is doubled."""
        mark = self.text[self.at : self.at + 1]
        if mark not in ("'", '"'):
            return None
        match = _QUOTED.match(self.text, self.at)
        if not match:
            raise self.error("this quote is never closed")
        self.at = match.end()
        return match[0][1:-1].replace(2 * mark, mark)

    def longest(self, names: Iterable[str], ends: re.Pattern[str]) -> str:
        """Names may hold any character, so they are recognised rather than split off."""
        text, at = self.text, self.at
        found = (name for name in names if text.startswith(name, at) and ends.match(text, at + len(name)))
        return max(found, key=len, default="")

    @contextmanager
    def deeper(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self.error(f"this is nested more than {MAX_DEPTH} deep")
        yield
        self.depth -= 1

    @contextmanager
    def pointing(self, at: int) -> Iterator[None]:
        try:
            yield
        except ZeroDivisionError:
            raise self.error("a number is divided by zero", at) from None
        except InputError as error:
            raise self.error(error.cause, at) from None

    def error(self, cause: str, at: int | None = None) -> InputError:
        at = self.skip() if at is None else at
        before = ("…" if at > 40 else "") + self.text[max(0, at - 40) : at]
        after = self.text[at : at + 25] + ("…" if len(self.text) > at + 25 else "")
        cells = sum(2 if east_asian_width(c) in "WF" else 1 for c in before)
        shown = re.sub(r"\s", " ", before + after)
        return InputError(f"{cause}\n  {shown}\n  {' ' * cells}^")


def _kinds(everywhere: bool) -> set[str]:
    """An algorithm's events are known once it is loaded."""
    for name in algorithm_names() if everywhere else ():
        get_algorithm(name)
    return {cls.kind for cls in EVENT_TYPES.values()}


def _suggest(name: str, names: Iterable[str]) -> str:
    close = get_close_matches(name, sorted(names), 1)
    return f"; did you mean {close[0]!r}?" if close else ""

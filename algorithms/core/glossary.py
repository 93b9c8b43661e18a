"""Terms and symbols: what each means, and finding them by name or in a text."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from algorithms.core.state import State

_IN_WORD, _BEFORE, _AFTER = re.compile(r"\w"), re.compile("[A-Za-z'→]"), re.compile("[A-Za-z→]")
_START = re.compile("[A-Za-z]+|[^ ]")  # no term starts inside a run of Latin letters
_SIGNS = {
    "−": "-", "∇": "nabla", "ℓ": "ell", "ê": "ehat", "∞": "inf", "≈": "~", "⌈": "ceil", "⌊": "floor",
    "⌉": "", "⌋": "", "∅": "empty", "∈": "in", "∩": "cap", "∪": "cup",
}  # fmt: skip


class Term(NamedTuple):
    name: str  # in words, as the screen says it
    meaning: str  # what it is, in whole sentences
    why: str  # why the algorithm needs it, and what would go wrong without it
    place: str  # in the paper
    symbols: tuple[str, ...] = ()  # as the screen writes them, without arguments: "e" for e(v)
    formula: str = ""
    spellings: tuple[str, ...] = ()  # other words for it; a plural in -s is found without being listed
    value: Callable[[State], str | None] | None = None  # worked out for this step; None while undefined

    @property
    def heading(self) -> str:
        return f"{self.name} ({', '.join(self.symbols)})" if self.symbols else self.name

    @property
    def words(self) -> tuple[str, ...]:
        return self.name, *self.spellings


class Mention(NamedTuple):
    start: int
    end: int
    term: Term


def in_ascii(symbol: str) -> str:
    """How a symbol is typed on a keyboard: `gamma^mu` for γ^μ, and `Delta` for Δ."""

    def typed(c: str) -> str:
        if c.isascii() or c in _SIGNS:
            return _SIGNS.get(c, c)
        name = unicodedata.name(c, "")
        if not name.startswith("GREEK"):
            return unicodedata.normalize("NFKD", c).encode("ascii", "ignore").decode()
        letter = name.split()[-1].lower().replace("lamda", "lambda")
        return letter.capitalize() if c.isupper() else letter

    return "".join(map(typed, symbol))


class Glossary:
    """Of two terms with one name or symbol, the earlier keeps it."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms: list[Term] = []
        self._words: dict[str, Term] = {}
        self._symbols: dict[str, Term] = {}
        self._initials: dict[str, tuple[list[str], list[str]]] = {}
        for term in terms:
            if term.name.lower() not in self._words:
                term = term._replace(symbols=tuple(s for s in term.symbols if s not in self._symbols))
                self.terms.append(term)
                self._symbols |= dict.fromkeys(term.symbols, term)
                self._words = {word.lower(): term for word in term.words} | self._words

    def find(self, text: str) -> Term | None:
        """By name, symbol or ASCII spelling. Case decides only where it tells two apart, as in Δ and δ."""
        text = " ".join(text.split())
        symbol = re.sub(r"(?<=.)\([\w, ]*\)$", "", text.strip("|"))
        typed = {in_ascii(s): term for s, term in reversed(self._symbols.items())}
        loose = {s.lower(): term for s, term in reversed((typed | self._symbols).items())}
        found = (
            self._symbols.get(text) or self._symbols.get(symbol),
            typed.get(symbol),
            self._word(text) or self._word(text.replace("_", " ").replace("-", " ")),
            loose.get(symbol.lower()),
        )
        return next(filter(None, found), None)

    def mentions(self, text: str, names: Iterable[str] = ()) -> Iterator[Mention]:
        """Each term in the text, the longest match first. `names` are nodes, which are not symbols."""
        nodes, end = frozenset(names), 0
        for start in map(re.Match.start, _START.finditer(text)):
            if start < end:
                continue
            words, symbols = self._by_initial(text[start])
            if word := _word_at(text, start, words):
                end = start + len(word)
                if term := self._word(word):
                    yield Mention(start, end, term)
            elif symbol := _symbol_at(text, start, symbols):
                end = start + len(symbol)
                if symbol not in nodes or text.startswith(("(", "="), end):
                    yield Mention(start, end, self._symbols[symbol])

    def _by_initial(self, c: str) -> tuple[list[str], list[str]]:
        """The words and symbols that begin so, longest first. One pattern for all would delay the launch."""
        if c not in self._initials:
            small = c.lower()
            words = (w + s for w in self._words if w[0] == small for s in ("s", ""))
            symbols = (symbol for symbol in self._symbols if symbol[0] == c)
            self._initials[c] = sorted(words, key=len, reverse=True), sorted(symbols, key=len, reverse=True)
        return self._initials[c]

    def _word(self, text: str) -> Term | None:
        text = text.lower()
        return self._words.get(text) or self._words.get(text.removesuffix("s"))


def _word_at(text: str, start: int, words: list[str]) -> str:
    for word in words if words and not (start and _IN_WORD.match(text, start - 1)) else ():
        found = text[start : start + len(word)]
        if found.lower() == word and not _IN_WORD.match(text, start + len(word)):
            return found
    return ""


def _symbol_at(text: str, start: int, symbols: list[str]) -> str:
    for symbol in symbols:
        if text.startswith(symbol, start):
            first, last = symbol[0], symbol[-1]
            joins_left = first.isascii() and first.isalpha() and start and _BEFORE.match(text, start - 1)
            joins_right = last.isascii() and last.isalnum() and _AFTER.match(text, start + len(symbol))
            if not (joins_left or joins_right):
                return symbol
    return ""

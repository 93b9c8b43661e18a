"""Lists, dicts and arrays pasted from Python, numpy, MATLAB or C. They are parsed, and never run.

Python's `ast` would round decimals to floats, and cannot read an array as numpy prints it.
"""

import re
from typing import Any

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_CELLS, MAX_NESTING, at_most, too_deep
from scenarios.formats.shapes import as_text, read_data
from scenarios.formats.text import shown
from scenarios.formats.tokens import Tokens

_TOKEN = re.compile(
    r"(?P<skip>\s+|#.*|//.*|%.*|/\*(?s:.*?)\*/|(?m:^)(?:import|from)\s.*)"
    r"""|(?P<string>[ur]?(?:'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+"))"""
    # The type and the sizes in a declaration, as in `int graph[6][6] =` or `= new int[][] {`.
    r"|(?P<name>(?:[A-Za-z_][\w.<>\[\]]{0,60}+ (?:(?:\[\])++ ?)?){0,4}[^\W\d][\w.]*+(?:\[\w*+\]){0,3} *+="
    r"(?: *new \w+(?:\[\])+)?)"
    r"|(?P<mark>\.\.\.|[\[\](){},:;])"
    r"|(?P<word>[-+]?[\w.∞](?:[\w.]|(?:\*\*?|[-+/^])[\w.])*+)"
)
_ESCAPE = re.compile(r"\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|(.))")
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {"None": None, "null": None, "True": True, "true": True, "False": False, "false": False}
_WRAPPER = re.compile(r"array|asarray|matrix|list|tuple|dict|OrderedDict|Decimal|str_?|(u?int|float)[0-9]*")
_VIEW = re.compile(r"\w*Edge\w*View|A(djacency|tlas)View")  # as networkx prints a graph's edges


class _Parser:
    """Parses a literal into the lists and dicts that `json` would give, with every number kept as text."""

    def __init__(self, text: str, draft: Draft) -> None:
        self.tokens = Tokens(_TOKEN, text, draft)
        self.variables: dict[str, Any] = {}
        self.count = 0

    def statements(self) -> Any:
        """Parse the whole text. Several values come back as a list, and assignments as a dict."""
        tokens = self.tokens
        bare: list[Any] = []
        while tokens.next.kind != "end":
            if tokens.next.kind == "name":
                name = _assigned(tokens.take().text)
                if name in self.variables:
                    raise InputError(f"{shown(name)} is assigned twice: a file holds one network")
                self.variables[name] = self.value(0)
            elif tokens.next.kind == "word" and (bare or self.variables):
                raise tokens.unexpected("only lists, dicts and assignments of them, as code is never run")
            else:
                bare.append(self.value(0))
            tokens.accept(",", ";")
        if bare and self.variables:
            return self.variables | {"edges": bare[0] if len(bare) == 1 else bare}
        return self.variables or (bare[0] if len(bare) == 1 else bare)

    def value(self, depth: int) -> Any:
        tokens = self.tokens
        self.count += 1
        at_most(self.count, MAX_CELLS, "values")
        if depth > MAX_NESTING:
            raise too_deep()
        if tokens.next.text == "...":
            raise InputError("`...` stands for values that were not printed; print the array's .tolist()")
        if tokens.next.text in _CLOSERS:
            return self.items(depth + 1)
        if tokens.next.kind not in ("string", "word"):
            raise tokens.unexpected("a value")
        line, (kind, text) = tokens.line, tokens.take()
        if kind == "string":
            return _ESCAPE.sub(_character, text.lstrip("ur")[1:-1])
        if tokens.next.text == "(" and tokens.line == line and text[0].isalpha():
            return _called(text.rpartition(".")[2], self.items(depth + 1))
        if text in self.variables:
            if isinstance(self.variables[text], list | dict):
                raise InputError(f"this uses {shown(text)}, but code is never run; paste only the data")
            return self.variables[text]
        return _CONSTANTS.get(text, re.sub(r"^(math|np|numpy)\.(?=[iI]nf)", "", text))

    def items(self, depth: int) -> Any:
        tokens = self.tokens
        closer = _CLOSERS[tokens.take().text]
        rows: list[list[Any]] = [[]]
        entries: dict[str, Any] = {}
        while not tokens.accept(closer):
            if tokens.next.kind == "name" and closer == ")" and _assigned(tokens.next.text) == "dtype":
                tokens.take()
                self.value(depth)
                continue
            item = self.value(depth)
            if closer == "}" and tokens.accept(":"):
                if (key := as_text(item)) in entries:
                    raise InputError(f"a dict has the key {shown(key)} twice")
                entries[key] = self.value(depth)
            else:
                rows[-1].append(item)
            if not tokens.accept(",") and tokens.accept(";"):  # MATLAB ends a row so
                rows.append([])
        if entries and rows[0]:
            raise InputError("a dict needs a value for each key")
        if closer == "}" and not rows[0]:
            return entries
        return rows[0] if len(rows) == 1 else [row for row in rows if row]


def _assigned(declaration: str) -> str:
    return re.sub(r"\[\w*\]", "", declaration.partition("=")[0]).split()[-1].rpartition(".")[2]


def _character(escape: re.Match[str]) -> str:
    if escape[3]:
        return {"n": "\n", "t": "\t"}.get(escape[3], escape[3])
    return chr(int(escape[1] or escape[2], 16))


def _called(function: str, arguments: list[Any]) -> Any:
    """Return the value of a call that only spells one, such as `float('inf')`. Any other call is refused."""
    if function == "Fraction" and len(arguments) in (1, 2):
        return "/".join(map(as_text, arguments))
    if len(arguments) == 1 and (_WRAPPER.fullmatch(function) or _VIEW.fullmatch(function)):
        return arguments[0]
    raise InputError(f"this calls {shown(function)}, but code is never run; paste only the list or the dict")


def parse(text: str, draft: Draft) -> Any:
    """The data that the text spells, with every number as text."""
    data = _Parser(text, draft).statements()
    draft.line = None
    return data


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    read_data(parse(text, draft), draft)

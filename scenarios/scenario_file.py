"""The scenario file: versioned TOML that holds a network and how to run and teach it."""

import re
import tomllib
from collections.abc import Collection, Iterator
from dataclasses import asdict, fields
from difflib import get_close_matches
from typing import Any

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.numbers import Num, bits, exact, limited, short
from algorithms.core.spec import Algorithm
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_NESTING, too_deep
from scenarios.formats.terminals import find_node
from scenarios.formats.text import shown
from scenarios.formats.toml_lines import Path, line_of
from scenarios.formats.values import spell, spell_coordinate
from scenarios.scenario import Bookmark, Caption, Scenario

VERSION = 1
_WORDS = ("title", "goal", "summary", "algorithm", "fault")
_KEYS = ("version", *_WORDS, "step", "params", "network", "positions", "captions", "bookmarks")
_KINDS = {str: "text in quotes", int: "a whole number", list: "a list", dict: "a table"}
# tomllib takes quadratic time over the parts of a dotted key.
_DEEP_KEY = re.compile(
    rf"""(?:^|[{{,])[ \t\[]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){{{MAX_NESTING}}}""", re.M
)


class _Misplaced(InputError):
    def __init__(self, cause: str, path: Path) -> None:
        super().__init__(cause)
        self.path = path


class _Value:
    """A piece of the document that knows its place. In `with value:`, an error is laid at its line."""

    def __init__(self, content: Any, path: Path = ()) -> None:
        self.content, self.path = content, path

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, InputError) and not isinstance(error, _Misplaced):
            raise self.error(error.cause) from None

    def error(self, cause: str) -> _Misplaced:
        return _Misplaced(cause, self.path)

    @property
    def name(self) -> str:
        keys = ".".join(key for key in self.path if isinstance(key, str))
        return f"{'an entry of ' if isinstance(self.path[-1], int) else ''}`{keys[:60]}`"

    def of(self, kind: type, default: Any = ...) -> Any:
        if self.content is None:
            if default is ...:
                raise self.error(f"{self.name} is missing")
            return default
        if type(self.content) is not kind:
            raise self.error(f"{self.name} must be {_KINDS[kind]}")
        return self.content

    def __getitem__(self, key: str) -> "_Value":
        return _Value(self.of(dict).get(key), (*self.path, key))

    def __iter__(self) -> Iterator["_Value"]:
        return (_Value(item, (*self.path, i)) for i, item in enumerate(self.of(list, [])))

    def items(self) -> Iterator[tuple[str, "_Value"]]:
        return ((key, self[key]) for key in self.of(dict, {}))

    def allow(self, keys: Collection[str]) -> None:
        for key, value in self.items():
            if key not in keys:
                near = get_close_matches(key[:40].lower(), keys, 1)
                hint = f"did you mean `{near[0]}`?" if near else f"the keys here are {', '.join(keys)}"
                raise value.error(f"unknown key {shown(key)}; {hint}")

    def text(self) -> str:
        """A name or a number, with or without quotes."""
        if isinstance(self.content, _Float):
            return self.content.replace("_", "")
        with self:
            return exact(limited(self.content)) if type(self.content) is int else str(self.of(str))

    def count(self, least: int, default: Any = ...) -> int:
        number: int = self.of(int, default)
        if not least <= number < 2**63:
            raise self.error(f"{self.name} must be at least {least}, and below 2^63")
        return number


class _Float(str):
    """A decimal as it was written, so that 0.1 is 1/10."""


def loads(text: str, file: str | None = None) -> Scenario:
    text = text.removeprefix("\ufeff")
    try:
        return _scenario(_Value(_document(text)))
    except InputError as error:
        line = line_of(text, error.path) if isinstance(error, _Misplaced) else error.line
        raise InputError(error.cause, file, line) from None


def _document(text: str) -> dict[str, Any]:
    if _DEEP_KEY.search(text):
        raise too_deep()
    try:
        return tomllib.loads(text, parse_float=_Float)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        numbers = re.findall("[0-9]+", place)
        line = int(numbers[0]) if numbers else text.rstrip().count("\n") + 1
        hint = "; a number such as 4^30-1 or 1/2 goes in quotes"
        unquoted = re.search(r"[\[,=]\s*[0-9]+[\^/*]", text.split("\n")[line - 1])
        raise InputError(f"not valid TOML: {cause[:200]}{hint if unquoted else ''}", line=line) from None
    except ValueError:
        raise InputError("a number of thousands of digits must be put in quotes") from None
    except RecursionError:
        raise too_deep() from None


def _scenario(top: _Value) -> Scenario:
    if top["version"].content is None:
        raise InputError(f"a scenario starts with `version = {VERSION}`", line=1)
    if (version := top["version"].count(1)) > VERSION:
        cause = f"this scenario is of version {version}, and this Flowscope reads up to {VERSION}: upgrade it"
        raise top["version"].error(cause)
    top.allow(_KEYS)
    algorithm = top["algorithm"].of(str, None)
    if algorithm is not None and algorithm not in algorithm_names():
        cause = f"there is no algorithm {shown(algorithm)}; choose from {', '.join(algorithm_names())}"
        own = " (a scenario never runs code: give your own with -a)" if ".py" in algorithm else ""
        raise top["algorithm"].error(cause + own)
    draft = Draft()
    network = _network(top["network"], draft)
    for name, pair in top["positions"].items():
        with pair:
            find_node(draft.index, name, "position's name")
            if len(pair.of(list)) != 2:
                raise InputError("a position is written [x, y]")
            x, y = pair
            draft.place(name, x.text(), y.text())
    params = {name: _parameter(value) for name, value in top["params"].items()}
    fault = top["fault"].of(str, None)
    if algorithm and (params or fault):
        _check_settings(top, get_algorithm(algorithm), network, params, fault)
    return Scenario(
        network,
        algorithm,
        params,
        fault,
        top["title"].of(str, ""),
        top["goal"].of(str, ""),
        draft.positions,
        tuple(map(_caption, top["captions"])),
        tuple(map(_bookmark, top["bookmarks"])),
        top["step"].count(0, default=0),
        summary=top["summary"].of(str, ""),
    )


def _check_settings(
    top: _Value, algorithm: Algorithm, network: Network, params: dict[str, str], fault: str | None
) -> None:
    """Refuse a wrong algorithm, parameter or fault here, where the error can still name its line."""
    with top["fault"]:
        algorithm.solver(fault)
    try:
        algorithm.problem.accept(network, algorithm.name)
    except InputError:
        return  # the file must still open, to be run with another algorithm
    with top["params"]:
        algorithm.resolve(network, params)


def _network(table: _Value, draft: Draft) -> Network:
    table.of(dict)
    table.allow(("source", "sink", "nodes", "arcs", "demands"))
    for node in table["nodes"]:
        with node:
            if node.text() in draft.index:
                raise InputError(f"node {shown(node.text())} is listed twice")
            draft.node(node.text())
    table["arcs"].of(list)
    for arc in table["arcs"]:
        with arc:
            if not isinstance(arc.content, list) or len(arc.content) not in (3, 4):
                raise InputError("an arc is written [tail, head, capacity] or [tail, head, capacity, gain]")
            tail, head, capacity, *gain = (part.text() for part in arc)
            draft.arc(tail, head, capacity, "".join(gain))
    for name, amount in table["demands"].items():
        with amount:
            find_node(draft.index, name, "demand's name")
            draft.demand(name, amount.text())
    source = None
    if table["source"].content is not None:
        with table["source"]:
            source = find_node(draft.index, table["source"].text(), "source")
    with table["sink"]:
        return draft.network(source, find_node(draft.index, table["sink"].text(), "sink"))


def _parameter(value: _Value) -> str:
    return str(value.content).lower() if isinstance(value.content, bool) else value.text()


def _caption(entry: _Value) -> Caption:
    entry.allow([field.name for field in fields(Caption)])
    node = "" if entry["node"].content is None else entry["node"].text()
    return Caption(
        entry["text"].of(str),
        entry["event"].of(str, "start"),
        entry["nth"].count(1, default=1),
        entry["at"].of(str, ""),
        node,
        entry["panel"].of(str, ""),
        entry["view"].of(str, ""),
    )


def _bookmark(entry: _Value) -> Bookmark:
    entry.allow(("name", "step"))
    return Bookmark(entry["name"].of(str), entry["step"].count(0))


def dumps(scenario: Scenario) -> str:
    """Write the scenario as TOML. No library is used, because none keeps each arc on one line."""
    network = scenario.network
    words = {key: getattr(scenario, key) for key in (*_WORDS, "step")}
    parts = [_pairs({"version": VERSION} | {key: value for key, value in words.items() if value})]
    if scenario.params:
        parts.append("[params]\n" + _pairs({name: str(value) for name, value in scenario.params.items()}))
    parts.append("[network]\n" + "".join(f"{line}\n" for line in _network_lines(network)))
    placed = {name: at for name, at in scenario.positions.items() if name in network.index}
    if placed:
        places = (f"{_key(name)} = [{', '.join(map(spell_coordinate, at))}]\n" for name, at in placed.items())
        parts.append("[positions]\n" + "".join(places))
    for caption in scenario.captions:
        usual = asdict(Caption("", event=""))
        unusual = {
            key: value for key, value in asdict(caption).items() if value != usual[key] and key != "text"
        }
        parts.append("[[captions]]\n" + _pairs({"event": caption.event} | unusual | {"text": caption.text}))
    parts += ["[[bookmarks]]\n" + _pairs(asdict(bookmark)) for bookmark in scenario.bookmarks]
    return "\n".join(parts)


def _network_lines(network: Network) -> Iterator[str]:
    names = [_string(name) for name in network.nodes]
    if network.source is not None:
        yield f"source = {names[network.source]}"
    yield f"sink = {names[network.sink]}"
    rows = [", ".join(names[i : i + 12]) for i in range(0, len(names), 12)]
    yield (
        f"nodes = [{rows[0]}]"
        if len(rows) == 1
        else "nodes = [\n" + "".join(f"  {row},\n" for row in rows) + "]"
    )
    yield "arcs = ["
    for v, w, u, gain in network.arcs:
        yield f"  [{names[v]}, {names[w]}, {_number(u)}{'' if gain == 1 else ', ' + _number(gain)}],"
    yield "]"
    demands = [f"{_key(network.nodes[v])} = {_number(b)}" for v, b in enumerate(network.demands) if b]
    if demands:
        yield f"demands = {{ {', '.join(demands)} }}"


def _number(x: Num | None) -> str:
    if x is not None and x.denominator == 1:
        if bits(x) < 40:
            return exact(x)
        if "≈" not in (powers := short(x, 24)):
            return _string(powers.replace("·", "*"))
    decimal = spell(x)
    return _string(decimal if x is None or len(decimal) <= len(exact(x)) + 1 else exact(x))


def _pairs(table: dict[str, Any]) -> str:
    return "".join(f"{_key(key)} = {_string(v) if isinstance(v, str) else v}\n" for key, v in table.items())


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _string(name)


def _string(text: str) -> str:
    # TOML's basic strings are JSON's, except that DEL must be escaped too.
    import json  # only for writing, so that a lesson opens without it

    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")

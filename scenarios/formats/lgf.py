"""The LEMON graph format: sections of columns, with the terminals under @attributes."""

import re

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, describe, fill
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, at_most
from scenarios.formats.text import lines
from scenarios.formats.values import spell_coordinate
from scenarios.scenario import Scenario

_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"|([^\s"]\S*)|(")')
_ESCAPES = dict(zip("ntrabfv", "\n\t\r\a\b\f\v", strict=True))
_ESCAPE = re.compile(rb"\\(?:x([0-9a-fA-F]{1,2})|([0-3][0-7]{2}|[0-7]{1,2})|(.))", re.DOTALL)
_TERMINALS = {"s": "source", "src": "source", "t": "sink", "trg": "sink"}


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    graph, section = Graph(), ""
    maps: list[str] | None = None  # the names of the section's columns
    seen = set()
    for draft.line, line in lines(text):
        if line[0] == "@":
            section, maps = line.split()[0].lower(), None
            if section in seen and section in ("@arcs", "@edges"):
                raise InputError(f"a second {section} section: a file holds one network")
            seen.add(section)
        elif line[0] == "#" or section not in ("@nodes", "@arcs", "@edges", "@attributes"):
            continue
        elif section == "@attributes":
            key, *value = _words(line)
            graph.attributes[_TERMINALS.get(key.lower(), key.lower())] = " ".join(value)
        elif maps is None:
            maps = [] if line == "-" else [word.lower() for word in _words(line)]
            # LEMON's own writer leaves out the line when there are no maps.
            if section != "@nodes" and len(maps) == 2 and graph.nodes.keys() >= set(maps):
                maps = []
                _edge(graph, _words(line), maps, section, draft.line)
        elif section == "@nodes":
            attributes = _columns(_words(line), maps)
            if "label" not in attributes:
                raise InputError("the nodes need a column named `label`")
            graph.declare(attributes.pop("label"), attributes, draft.line)
        else:
            _edge(graph, _words(line), maps, section, draft.line)
    fill(graph, draft)


def _edge(graph: Graph, words: list[str], maps: list[str], section: str, line: int) -> None:
    attributes = _columns(words, ["(tail)", "(head)", *maps])
    tail, head = attributes.pop("(tail)"), attributes.pop("(head)")
    attributes.pop("label", None)  # an arc's number, never its capacity
    if any(name.startswith("+") for name in maps):  # a value for each direction
        for sign, ends in (("+", (tail, head)), ("-", (head, tail))):
            graph.edges.append(
                Edge(
                    *ends,
                    {
                        k.removeprefix(sign): v
                        for k, v in attributes.items()
                        if k[:1] == sign or k[:1] not in "+-"
                    },
                    False,
                    line,
                )
            )
    else:
        graph.edges.append(Edge(tail, head, attributes, section == "@edges", line))
    at_most(len(graph.edges), MAX_ARCS, "arcs")


def _columns(words: list[str], maps: list[str]) -> Attributes:
    if len(words) != len(maps):
        raise InputError(
            f"expected {len(maps)} fields, as the section's header has it, but found {len(words)}"
        )
    return dict(zip(maps, words, strict=True))


def _words(line: str) -> list[str]:
    words = []
    for match in _WORD.finditer(line):
        if match[3]:
            raise InputError("a quotation mark is opened and never closed")
        words.append(match[2] or _unescaped(match[1]))
    return words


def _unescaped(text: str) -> str:
    """LEMON escapes as C does, and writes each byte of a name in UTF-8 by its number."""

    def byte(escape: re.Match[bytes]) -> bytes:
        if escape[3]:
            return _ESCAPES.get(letter := escape[3].decode("latin-1"), letter).encode("latin-1")
        return bytes([int(escape[1], 16) if escape[1] else int(escape[2], 8)])

    data = _ESCAPE.sub(byte, text.encode("utf-8", "replace"))
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    graph = describe(scenario)
    nodes = [["label"], *([name] for name in graph.nodes)]
    if scenario.network.demands:
        nodes[0].append("demand")
        for row in nodes[1:]:
            row.append(graph.nodes[row[0]].attributes["demand"])
    if scenario.positions:
        nodes[0].append("coordinates")
        for row in nodes[1:]:
            at = scenario.positions.get(row[0])
            row.append(f"({spell_coordinate(at[0])},{spell_coordinate(-at[1])})" if at else "")
    maps = "\t\tlabel\tcapacity" + "\tgain" * scenario.network.generalized
    arcs = [[edge.tail, edge.head, str(i), *edge.attributes.values()] for i, edge in enumerate(graph.edges)]
    ends = [["source", graph.attributes["source"]], ["target", graph.attributes["sink"]]]
    return f"@nodes\n{_table(nodes)}@arcs\n{maps}\n{_table(arcs)}@attributes\n{_table(ends)}"


def _table(rows: list[list[str]]) -> str:
    return "".join("\t".join(map(_word, row)) + "\n" for row in rows)


def _word(text: str) -> str:
    if re.fullmatch(r'[^\s"\\@#][^\s"\\]*', text):
        return text
    text = text.replace("\\", "\\\\").replace('"', '\\"')
    for letter, character in _ESCAPES.items():
        text = text.replace(character, "\\" + letter)
    return f'"{text}"'

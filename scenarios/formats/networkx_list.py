"""What networkx's write_edgelist writes by default: `tail head {'capacity': 3}`."""

import re

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, Vertex, fill
from scenarios.formats.draft import Draft
from scenarios.formats.text import lines, shown

_END = r"(\([^()]*+\)|[^\s,;]++)"  # a node may be a tuple
_LINE = re.compile(rf"{_END}[\s,;]++{_END}[\s,;]++(\{{.*\}})\s*+(?:#.*)?")


def matches(text: str) -> bool:
    return bool(_LINE.fullmatch(next((line for _, line in lines(text) if line[0] != "#"), "")))


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    from scenarios.formats.literal import parse
    from scenarios.formats.shapes import attributes_of

    graph = Graph()
    parsed: dict[str, Attributes] = {}
    for number, line in lines(text):
        if line[0] == "#":
            continue
        if not (match := _LINE.fullmatch(line)):
            raise InputError(f"expected `tail head {{attributes}}`, not {shown(line)}", line=number)
        try:
            if match[3] not in parsed:
                parsed[match[3]] = attributes_of(parse(match[3], draft))
        except InputError as error:
            raise InputError(error.cause, line=number) from None
        graph.edges.append(Edge(match[1], match[2], parsed[match[3]], line=number))
        for end in match[1], match[2]:
            graph.nodes.setdefault(end, Vertex({}, number))
    fill(graph, draft)

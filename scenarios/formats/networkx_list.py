"""What networkx's write_edgelist writes by default: `tail head {'capacity': 3}`."""

import re

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Edge, Graph, Vertex, fill
from scenarios.formats.draft import Draft
from scenarios.formats.text import lines, shown

_LINE = re.compile(r"([^\s,;]++)[\s,;]++([^\s,;]++)[\s,;]++(\{(?:'\w++':.*)?\})")
_ATTRIBUTE = re.compile(r"'(\w++)': (?:Fraction\((\d++), (\d++)|(?:[\w.]++\()?'?([^,')}]++))")


def matches(text: str) -> bool:
    return bool(_LINE.fullmatch(next((line for _, line in lines(text) if line[0] != "#"), "")))


def read(text: str, draft: Draft) -> None:
    graph = Graph()
    for number, line in lines(text):
        if match := _LINE.fullmatch(line):
            found = _ATTRIBUTE.findall(match[3])
            attributes = {key.lower(): value or f"{top}/{bottom}" for key, top, bottom, value in found}
            graph.edges.append(Edge(match[1], match[2], attributes, line=number))
            for end in match[1], match[2]:
                graph.nodes.setdefault(end, Vertex({}, number))
        elif line[0] != "#":
            raise InputError(f"expected `tail head {{attributes}}`, not {shown(line)}", line=number)
    fill(graph, draft)

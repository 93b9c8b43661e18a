"""Pajek's .net files: *Vertices, then *Arcs, *Edges, their list forms, or *Matrix."""

import re
from itertools import pairwise

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, Vertex, fill
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_NODES, at_most
from scenarios.formats.text import lines, shown
from scenarios.formats.values import is_integer, is_number

_WORD = re.compile(r'"([^"]*+)"|(\S+)')
_SECTIONS = ("*vertices", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
# Pajek's own parameters of a line say how it is drawn.
_DRAWING = ("w", "c", "p", "s", "a", "ap", "lp", "lr", "lphi", "lc", "la", "fos", "font")
_CURVES = ("h1", "h2", "a1", "a2", "k1", "k2")


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    graph, section, row = Graph(harmless=_DRAWING + _CURVES), "", 0
    for draft.line, line in lines(text):
        words = [quoted or bare for quoted, bare in _WORD.findall(line)]
        if line[0] in "%#" or words[0].lower() == "*network":
            continue
        if line[0] == "*":
            section, row = words[0].lower(), 0
            _open(section, words[1:], graph)
        elif section == "*vertices":
            _vertex(words, graph, draft.line)
        elif section in ("*arcs", "*edges") and len(words) > 1:
            weighted = len(words) > 2 and is_number(words[2])
            attributes = ({"weight": words[2]} if weighted else {}) | _parameters(words[2 + weighted :])
            graph.edges.append(Edge(words[0], words[1], attributes, section == "*edges", draft.line))
        elif section.endswith("list"):
            graph.edges += [Edge(words[0], w, {}, section == "*edgeslist", draft.line) for w in words[1:]]
        elif section == "*matrix" and len(words) == len(graph.nodes):
            row += 1
            entries = [(str(w), u) for w, u in enumerate(words, 1) if u.strip("0.")]
            graph.edges += [Edge(str(row), w, {"weight": u}, False, draft.line) for w, u in entries]
        else:
            raise InputError(f"{shown(line)} does not fit the section {section or 'before *Vertices'}")
        at_most(len(graph.edges), MAX_ARCS, "arcs")
    if any("weight" in edge.attributes for edge in graph.edges):
        for edge in graph.edges:
            edge.attributes.setdefault("weight", "1")  # Pajek's default
    fill(graph, draft, labelled=True)


def _open(section: str, words: list[str], graph: Graph) -> None:
    if section not in _SECTIONS:
        raise InputError(f"the Pajek section {shown(section)} is not read; keep only the network")
    if section == "*vertices":
        if graph.nodes or not words or not is_integer(words[0]):
            raise InputError("a Pajek file has one line `*Vertices N`, with the number of nodes")
        at_most(int(words[0]), MAX_NODES, "nodes")
        graph.nodes = {str(v): Vertex({}) for v in range(1, int(words[0]) + 1)}


def _vertex(words: list[str], graph: Graph, line: int) -> None:
    if words[0] not in graph.nodes:
        raise InputError(f"there is no node {shown(words[0])}: *Vertices declares 1 to {len(graph.nodes)}")
    attributes = dict(zip(("label",), words[1:2], strict=False))
    # networkx writes 0 0 for a node without a position.
    if len(at := words[2:4]) == 2 and all(map(is_number, at)) and any(each.strip("0.") for each in at):
        attributes |= {"x": at[0], "y": at[1]}
    for name, value in pairwise(words[2:]):  # such as `demand 3`, which the shared rules must see
        if is_number(value) and not is_number(name) and name not in ("x", "y"):
            attributes.setdefault(name.lower(), value)
    graph.nodes[words[0]] = Vertex(attributes, line)


def _parameters(words: list[str]) -> Attributes:
    if len(words) % 2:
        raise InputError(
            f"after its ends and its weight an arc has names with values, unlike {shown(words[-1])}"
        )
    return {
        "label" if name == "l" else name: value for name, value in zip(words[::2], words[1::2], strict=True)
    }

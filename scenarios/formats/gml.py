"""GML. networkx's reader would round decimals to floats and reorder the edges, so the text is read here."""

import html
import re
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, describe, fill, is_plain
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_NESTING, too_deep
from scenarios.formats.tokens import Tokens
from scenarios.scenario import Scenario

_TOKEN = re.compile(r'(?P<skip>\s+|#.*)|(?P<string>"[^"]*")|(?P<mark>[\[\]])|(?P<word>[^\s\[\]"]+)')
_REFERENCE = re.compile(r"&(?:#([0-9]{1,6}|10[0-9]{5}|110[0-9]{4})|#x[0-9a-fA-F]{1,5}|\w{1,30});")


class _Entry(NamedTuple):
    key: str
    value: "str | list[_Entry]"
    line: int


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    tokens = Tokens(_TOKEN, text, draft)
    top = _entries(tokens, 0)
    graphs, by_yed = _lists(top, "graph"), _attributes(top).get("creator") == "yFiles"
    if tokens.next.kind != "end":
        raise tokens.unexpected("a key")
    draft.line = None
    if len(graphs) != 1:
        raise InputError(f"a GML file must hold one `graph [ ... ]`, not {len(graphs)}")
    entries = graphs[0][0]
    graph = Graph(_attributes(entries))
    undirected = graph.attributes.get("directed", "0").lower() in ("0", "false")
    usual = {
        kind: {k: v for each, _ in _lists(entries, f"{kind}_default") for k, v in _attributes(each).items()}
        for kind in ("node", "edge")
    }
    for node, line in _lists(entries, "node"):
        attributes = usual["node"] | _attributes(node)
        for graphics, _ in _lists(node, "graphics"):
            attributes |= {key: value for key, value in _attributes(graphics).items() if key in ("x", "y")}
        attributes = _label_graphics(node) | attributes
        if "id" not in attributes:
            raise InputError("a node needs an `id`", line=line)
        graph.declare(attributes["id"], attributes, line)
    for edge, line in _lists(entries, "edge"):
        attributes = usual["edge"] | _attributes(edge)
        if "source" not in attributes or "target" not in attributes:
            raise InputError("an edge needs a `source` and a `target`", line=line)
        ends, both = [attributes.pop("source"), attributes.pop("target")], undirected
        attributes = _label_graphics(edge) | attributes
        for key, value, _ in edge:
            if isinstance(value, list) and not key.endswith(("graphics", "anchor")):
                attributes |= {f"{key} {name}": text for name, text in _attributes(value).items()}
        for graphics, _ in _lists(edge, "graphics") if by_yed else ():
            look = _attributes(graphics)
            at_tail = look.get("sourcearrow", "none") != "none" or look.get("arrow") in ("first", "both")
            at_head = look.get("targetarrow", "none") != "none" or look.get("arrow") in ("last", "both")
            ends, both = ends[::-1] if at_tail and not at_head else ends, at_tail == at_head
        graph.edges.append(Edge(ends[0], ends[1], attributes, both, line))
    fill(graph, draft, labelled=True)


def _label_graphics(entries: list[_Entry]) -> Attributes:
    """Return the labels that yEd keeps under `LabelGraphics`, which may be their only copy."""
    texts = [_attributes(each).get("text") for each, _ in _lists(entries, "labelgraphics")]
    return dict(zip(("label", "xlabel"), filter(None, texts), strict=False))


def _entries(tokens: Tokens, depth: int) -> list[_Entry]:
    if depth > MAX_NESTING:
        raise too_deep()
    entries = []
    while tokens.next.kind == "word":
        line, key = tokens.line, tokens.take().text.lower()
        if tokens.accept("["):
            entries.append(_Entry(key, _entries(tokens, depth + 1), line))
            tokens.expect("]")
        elif tokens.next.kind in ("word", "string"):
            entries.append(_Entry(key, _REFERENCE.sub(_character, tokens.take().text.strip('"')), line))
        else:
            raise tokens.unexpected(f"a value for `{key[:40]}`")
    return entries


def _character(reference: re.Match[str]) -> str:
    return chr(int(reference[1])) if reference[1] else html.unescape(reference[0])


def _lists(entries: list[_Entry], key: str) -> list[tuple[list[_Entry], int]]:
    return [(value, line) for name, value, line in entries if name == key and isinstance(value, list)]


def _attributes(entries: list[_Entry]) -> Attributes:
    """Return the plain values by key.

    Those of a repeated key are joined, because networkx writes a list that way.
    """
    values: dict[str, list[str]] = {}
    for key, value, _ in entries:
        if isinstance(value, str):
            values.setdefault(key, []).append(value)
    return {key: parts[0] if len(parts) == 1 else f"({', '.join(parts)})" for key, parts in values.items()}


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    graph, index = describe(scenario), scenario.network.index
    out = ["graph [", "  directed 1"]
    if len({edge[:2] for edge in graph.edges}) < len(graph.edges):
        out.append("  multigraph 1")
    out += [f"  {role} {_string(name)}" for role, name in graph.attributes.items()]
    for name, node in graph.nodes.items():
        out.append(f"  node [ id {index[name]} label {_string(name)}{_numbers(node.attributes)} ]")
    for edge in graph.edges:
        out.append(
            f"  edge [ source {index[edge.tail]} target {index[edge.head]}{_numbers(edge.attributes)} ]"
        )
    return "\n".join(out) + "\n]\n"


def _numbers(attributes: Attributes) -> str:
    return "".join(
        f" {key} {'INF' if text == 'inf' else text if is_plain(text) else _string(text)}"
        for key, text in attributes.items()
    )


def _string(text: str) -> str:
    return '"' + re.sub(r'[^ -~]|[&"]', lambda found: f"&#{ord(found[0])};", text) + '"'

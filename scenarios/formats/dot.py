"""Graphviz DOT. It is parsed here because pydot takes seconds for a thousand edges."""

import html
import re
from dataclasses import dataclass, field
from itertools import pairwise

from scenarios.formats.attributed import Attributes, Edge, Graph, Vertex, describe, fill, is_plain
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_CELLS, MAX_NESTING, at_most, too_deep
from scenarios.formats.tokens import Tokens
from scenarios.formats.values import is_number
from scenarios.scenario import Scenario

_TOKEN = re.compile(
    r"(?P<skip>\s+|//.*|#.*|/\*(?s:.*?)\*/)"
    r'|(?P<string>"(?:[^"\\]|\\(?s:.))*+")'
    r"|(?P<html><(?:[^<>]|<[^<>]*+>)*+>)"
    r"|(?P<mark>->|--|[{}\[\];,=:+])"
    r"|(?P<word>-?(?:[\w.]|[^\x00-\x7f\s])+)"
)
_ESCAPE = re.compile(r'\\(["\\\n])')


@dataclass
class _Scope:
    """The defaults in force between two braces."""

    node: Attributes = field(default_factory=dict)
    edge: Attributes = field(default_factory=dict)
    depth: int = 0
    # What was set between these very braces, which holds again when the subgraph is reopened.
    own: dict[str, Attributes] = field(default_factory=lambda: {"node": {}, "edge": {}})


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.graph = Graph()
        self.strict = tokens.accept("strict")
        self.undirected = tokens.next.text.lower() == "graph"
        self.known: dict[tuple[str, ...], Edge] = {}  # in a strict graph, a repeated edge is the same edge
        self.subgraphs: dict[str, dict[str, None]] = {}
        self.defaults: dict[str, dict[str, Attributes]] = {}  # of the subgraphs, by name
        self.copied = 0

    def parse(self) -> Graph:
        if not self.tokens.accept("graph", "digraph"):
            raise self.tokens.unexpected("`digraph` or `graph`")
        if self.tokens.next.text != "{":
            self.name()
        self.block(_Scope())
        self.tokens.accept(";")
        if self.tokens.next.kind != "end":
            raise self.tokens.unexpected("one graph in the file")
        for name, node in self.graph.nodes.items():
            if "label" in node.attributes:
                node.attributes["label"] = node.attributes["label"].replace("\\N", name)
        for edge in self.graph.edges:
            edge.attributes.pop("dir", None)
        # To Graphviz a weight steers the layout, so it is the capacity only if the labels are not.
        if any(is_number(edge.attributes.get("label", "")) for edge in self.graph.edges):
            self.graph.harmless = ("weight",)
        return self.graph

    def block(self, outer: _Scope, name: str | None = None) -> dict[str, None]:
        """Read `{ statements }`; returns the nodes in it."""
        if outer.depth > MAX_NESTING:
            raise too_deep()
        scope = _Scope(self.copy(outer.node), self.copy(outer.edge), outer.depth + 1)
        if name is not None:
            scope.own = self.defaults.setdefault(name, scope.own)
            scope.node |= self.copy(scope.own["node"])
            scope.edge |= self.copy(scope.own["edge"])
        members: dict[str, None] = {}
        self.tokens.expect("{")
        while not self.tokens.accept("}"):
            if not self.tokens.accept(";", ","):
                members |= self.statement(scope)
        return members

    def statement(self, scope: _Scope) -> dict[str, None]:
        tokens, line = self.tokens, self.tokens.line
        settings = self.graph.attributes if scope.depth == 1 else {}
        for keyword, defaults in (("graph", settings), ("node", scope.node), ("edge", scope.edge)):
            if tokens.accept(keyword):
                defaults |= (given := self.attributes())
                scope.own.get(keyword, {}).update(given)
                return {}
        first = None if tokens.next.text.lower() in ("{", "subgraph") else self.name()
        if first is not None and tokens.accept("="):
            settings[first.lower()] = self.name()
            return {}
        groups = [self.group(scope, first)]
        while tokens.accept("->", "--"):
            groups.append(self.group(scope, None))
        attributes = self.attributes()
        if len(groups) == 1:
            for name in groups[0]:
                self.graph.nodes[name].attributes.update(self.copy(attributes))
        for tails, heads in pairwise(groups):
            at_most(len(self.graph.edges) + len(tails) * len(heads), MAX_ARCS, "arcs")
            for tail in tails:
                for head in heads:
                    self.edge(tail, head, scope, attributes, line)
        return {name: None for group in groups for name in group}

    def group(self, scope: _Scope, name: str | None) -> dict[str, None]:
        """One end of an edge: a subgraph, or nodes with commas between them."""
        tokens = self.tokens
        if name is None and (tokens.accept("subgraph") or tokens.next.text == "{"):
            title = None if tokens.next.text == "{" else self.name()
            members = {} if title is None else self.subgraphs.setdefault(title, {})
            members |= self.block(scope, title)
            self.count(len(members))
            return members
        names = [self.name() if name is None else name]
        while True:
            if names[-1] not in self.graph.nodes:
                self.graph.nodes[names[-1]] = Vertex(self.copy(scope.node), tokens.line)
            while tokens.accept(":"):  # a port
                self.name()
            if not tokens.accept(","):
                return dict.fromkeys(names)
            names.append(self.name())

    def edge(self, tail: str, head: str, scope: _Scope, attributes: Attributes, line: int) -> None:
        merged = self.copy(scope.edge | attributes)
        key = tuple(sorted((tail, head))) if self.undirected else (tail, head)
        if key in self.known:
            self.known[key].attributes.update(attributes)
            return
        direction = merged.get("dir", "none" if self.undirected else "forward")
        ends = (head, tail) if direction == "back" else (tail, head)
        # An invisible edge only steers the layout.
        if "invis" not in merged.get("style", "") or "capacity" in merged:
            self.graph.edges.append(Edge(*ends, merged, direction in ("none", "both"), line))
            if self.strict:
                self.known[key] = self.graph.edges[-1]

    def attributes(self) -> Attributes:
        found = {}
        while self.tokens.accept("["):
            while not self.tokens.accept("]"):
                key = self.name().lower()
                found[key] = self.name() if self.tokens.accept("=") else "true"
                self.tokens.accept(",", ";")
        return found

    def name(self) -> str:
        tokens = self.tokens
        if tokens.next.kind not in ("word", "string", "html"):
            raise tokens.unexpected("a name")
        kind, text = tokens.take()
        if kind != "string":
            return text if kind == "word" else _html_text(text[1:-1])
        parts = [text[1:-1]]
        while tokens.accept("+"):
            if tokens.next.kind != "string":
                raise tokens.unexpected("a quoted string")
            parts.append(tokens.take().text[1:-1])
        return _ESCAPE.sub(lambda escape: escape[1].strip("\n"), "".join(parts))

    def copy(self, attributes: Attributes) -> Attributes:
        self.count(len(attributes) + 1)
        return dict(attributes)

    def count(self, work: int) -> None:
        """Count copied attributes against the limit, since defaults and subgraphs can make a short
        text expand greatly.
        """
        self.copied += work
        at_most(self.copied, MAX_CELLS, "attributes")


def _html_text(markup: str) -> str:
    """The text of an HTML label. Numbers that markup keeps apart stay apart, and a superscript is a power."""
    markup = re.sub(r"(?i)(?<=[0-9])(?:</?[biu]>)*+<sup>", "^", markup)
    markup = re.sub(r"(?i)</?(?:[biuo]|font|sup)\b[^>]*>", "", markup)
    markup = re.sub(r"(?<=[0-9])\s*+(?:<[^>]*>\s*+)++(?=[0-9])", " | ", markup)
    return html.unescape(re.sub("<[^>]*>", "", markup)).strip()


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    fill(_Parser(Tokens(_TOKEN, text, draft)).parse(), draft)


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    graph = describe(scenario)
    out = [
        "digraph {",
        "  rankdir=LR;",
        *(f"  {role}={_string(name)};" for role, name in graph.attributes.items()),
    ]
    for name, (attributes, _) in graph.nodes.items():
        if "x" in attributes:
            x, y = attributes.pop("x"), attributes.pop("y")
            attributes["pos"] = f"{x},{'0' if y == '0' else y[1:] if y[0] == '-' else '-' + y}!"
        out.append(f"  {_string(name)}{_list(attributes)};")
    for edge in graph.edges:
        label = {"label": " ×".join(edge.attributes.values())}
        out.append(f"  {_string(edge.tail)} -> {_string(edge.head)}{_list(edge.attributes | label)};")
    return "\n".join(out) + "\n}\n"


def _list(attributes: Attributes) -> str:
    pairs = ", ".join(
        f"{key}={text if is_plain(text) else _string(text)}" for key, text in attributes.items()
    )
    return pairs and f" [{pairs}]"


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

"""Graphs whose nodes and edges carry named attributes, as in JSON, GraphML, GML, DOT and LGF."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.text import shown
from scenarios.formats.values import is_number, spell, spell_coordinate
from scenarios.scenario import Scenario

Attributes = dict[str, str]  # keys in lower case

_CAPACITIES = ("capacity", "cap", "capacities", "upper")
_STAND_INS = ("label", "weight", "value", "xlabel")
_NOT_CAPACITIES = ("id", "key", "penwidth", "fontsize", "arrowsize", "len", "minlen", "width", "pos", "lp")
_FLOW_OF_CAPACITY = re.compile(r"(-?[0-9.]+)\s*/\s*(\S+)")
_COORDINATE = re.compile(r"[^\s,()\[\]!]+")


class Vertex(NamedTuple):
    attributes: Attributes
    line: int | None = None


class Edge(NamedTuple):
    tail: str
    head: str
    attributes: Attributes
    undirected: bool = False
    line: int | None = None


@dataclass
class Graph:
    attributes: Attributes = field(default_factory=dict)
    nodes: dict[str, Vertex] = field(default_factory=dict)  # by id
    edges: list[Edge] = field(default_factory=list)

    def declare(self, key: str, attributes: Attributes, line: int | None = None) -> None:
        if key in self.nodes:
            raise InputError(f"node {shown(key)} is declared twice", line=line)
        self.nodes[key] = Vertex(attributes, line)


def fill(graph: Graph, draft: Draft, labelled: bool = False) -> None:
    """`labelled` says that the format's ids are never meant as names."""
    names = _names(graph, labelled)
    for key, (attributes, draft.line) in graph.nodes.items():
        _node(names[key], attributes, draft)
    draft.line = None
    if any(node.attributes.get("capacity") for node in graph.nodes.values()):
        draft.remarks.append(
            "warning: ignored the nodes' capacities; split such a node in two, joined by an arc"
        )
    for role, keys in (("source", ["source"]), ("sink", ["sink", "target"])):
        for stated in filter(None, map(graph.attributes.get, keys)):
            # GML names its terminals by label. Elsewhere an id comes first, as it does in an edge.
            name = (
                stated if stated in draft.index and (labelled or stated not in names) else names.get(stated)
            )
            if name is None and role == "source":  # often a citation
                draft.remarks.append(f"warning: ignored the source {shown(stated)}, which is not a node")
            else:
                draft.state(role, name or stated)
    draft.sourceless = graph.attributes.get("source") == ""
    _edges(graph, names, draft)


def _names(graph: Graph, labelled: bool) -> dict[str, str]:
    """Labels name the nodes if they tell them apart, and the ids are mere serial numbers such as n7."""
    if labelled or all(re.fullmatch("n?[0-9]+", key) for key in graph.nodes):
        for attribute in ("label", "name"):
            names = {key: node.attributes.get(attribute) or key for key, node in graph.nodes.items()}
            if len(set(names.values())) == len(names) and any(key != name for key, name in names.items()):
                return names
            if labelled and any(attribute in node.attributes for node in graph.nodes.values()):
                break
    return {key: key for key in graph.nodes}


def _node(name: str, attributes: Attributes, draft: Draft) -> None:
    draft.node(name)
    if words := [attributes[key] for key in ("label", "name", "role", "type") if key in attributes]:
        draft.labels[name] = words
    if attributes.get("demand"):
        draft.demand(name, attributes["demand"])
    pair = _COORDINATE.findall(attributes.get("pos") or attributes.get("coordinates", ""))
    try:
        if "x" in attributes and "y" in attributes:
            draft.place(name, attributes["x"], attributes["y"])
        elif len(pair) >= 2:
            draft.place(name, pair[0], pair[1], y_up=True)
    except InputError as error:
        draft.remarks.append(f"warning: ignored the position of {name}: {error.cause}")


def _edges(graph: Graph, names: dict[str, str], draft: Draft) -> None:
    present = Counter(key for edge in graph.edges for key, value in edge.attributes.items() if value)
    generalized = "gain" in present or any(draft.demands.values())
    key = _capacity_key(graph, present, () if generalized else _STAND_INS)
    if key and key not in _CAPACITIES:
        draft.remarks.append(f"took each edge's {shown(key)} as its capacity")
    if not key and not generalized and graph.edges:
        _refuse_unknown_numbers(graph)
        draft.remarks.append("no edge has a capacity, so each was given 1")
    elif not generalized and (missing := len(graph.edges) - present[key]):
        draft.remarks.append(f"warning: edges without a capacity were taken as unlimited: {missing} of them")
    pairs = False
    for tail, head, attributes, undirected, draft.line in graph.edges:
        for end in (tail, head):
            if end not in names:
                raise InputError(f"edge {tail}→{head} uses {shown(end)}, which is not among the nodes")
        capacity = attributes.get(key) or ("inf" if key or generalized else "1")
        if key.endswith("label") and (pair := _FLOW_OF_CAPACITY.fullmatch(capacity.strip())):
            capacity, pairs = _capacity_of(pair, draft), True
        if attributes.get("lower") and draft.numbers.number(attributes["lower"]):
            raise InputError(f"edge {tail}→{head} has a lower bound; only capacities are supported")
        try:
            draft.arc(names[tail], names[head], capacity, attributes.get("gain", ""), undirected)
        except InputError as error:
            where = "" if draft.line or "→" in error.cause else f"edge {names[tail]}→{names[head]}: "
            raise InputError(where + error.cause) from None
    draft.line = None
    if pairs:
        draft.remarks.append("read labels such as 2/5 as flow/capacity, not as fractions")
    if any(edge.undirected for edge in graph.edges):
        draft.remarks.append("gave each undirected edge both directions")


def _capacity_of(pair: re.Match[str], draft: Draft) -> str:
    capacity = draft.numbers.capacity(pair[2])
    if capacity is not None and draft.numbers.number(pair[1]) > capacity:
        raise InputError(
            f"the label {shown(pair[0])} is ambiguous: as flow/capacity, its flow would be too large; "
            "give each edge a `capacity`"
        )
    return pair[2]


def _capacity_key(graph: Graph, present: Counter[str], stand_ins: tuple[str, ...]) -> str:
    for key in (*_CAPACITIES, *(key for key in present if key.startswith("capacit"))):
        if key in present:
            return key
    for key in stand_ins:
        values = (edge.attributes.get(key, "").strip() for edge in graph.edges)
        if key in present and any(is_number(text) or _FLOW_OF_CAPACITY.fullmatch(text) for text in values):
            return key
    return ""


def _refuse_unknown_numbers(graph: Graph) -> None:
    for edge in graph.edges:
        for key, value in edge.attributes.items():
            if key not in _NOT_CAPACITIES and re.search(r"(?<![#\w])[0-9]", value):
                cause = (
                    f"no edge has a `capacity`; if {shown(key)} holds it, write capacity and a plain number"
                )
                raise InputError(cause, line=edge.line)


def describe(scenario: Scenario) -> Graph:
    """The graph that `fill` turns back into this scenario's network and positions."""
    network = scenario.network
    source = "" if network.source is None else network.nodes[network.source]
    graph = Graph({"source": source, "sink": network.nodes[network.sink]})
    for v, name in enumerate(network.nodes):
        attributes = dict(zip("xy", map(spell_coordinate, scenario.positions.get(name, ())), strict=False))
        graph.declare(name, attributes | ({"demand": spell(network.demands[v])} if network.demands else {}))
    for v, w, u, gain in network.arcs:
        gains = {"gain": spell(gain)} if network.generalized else {}
        graph.edges.append(Edge(network.nodes[v], network.nodes[w], {"capacity": spell(u)} | gains))
    return graph


def is_plain(number: str) -> bool:
    """Whether other programs can take the number as a native one: no fraction, and few enough digits."""
    return bool(re.fullmatch(r"-?([0-9]{1,18}|(?=.{3,16}$)[0-9]+\.[0-9]+)", number))

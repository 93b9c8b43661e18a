"""Graphs whose nodes and edges carry named attributes, as in JSON, GraphML, GML, DOT and LGF."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.arcs import Ends, add_arcs
from scenarios.formats.draft import Draft
from scenarios.formats.readings import AmbiguousReading, by_column
from scenarios.formats.roles import Field
from scenarios.formats.text import shown
from scenarios.formats.values import is_number, spell, spell_coordinate
from scenarios.formats.vocabulary import WEAK, meaning
from scenarios.formats.ways import BOTH, FORWARD, way_of
from scenarios.scenario import Scenario

Attributes = dict[str, str]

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
    edges: list[Edge] = field(default_factory=list)  # their attributes' names keep their case
    harmless: tuple[str, ...] = ()  # attributes of edges that this format gives a meaning of its own

    def declare(self, key: str, attributes: Attributes, line: int | None = None) -> None:
        if key in self.nodes:
            raise InputError(f"node {shown(key)} is declared twice", line=line)
        self.nodes[key] = Vertex(attributes, line)


def fill(graph: Graph, draft: Draft, labelled: bool = False) -> None:
    """Put the graph's nodes, terminals and edges into the draft.

    With `labelled`, labels always win over ids as names.
    """
    names = _names(graph, labelled)
    for key, (attributes, draft.line) in graph.nodes.items():
        _node(names[key], attributes, draft)
    draft.line = None
    _account_for_nodes(graph, names, draft)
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
    """Name each node by its label if the labels all differ and the ids are serial numbers such as
    n7, or else by its id.
    """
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
    pair = _COORDINATE.findall(attributes.get("pos") or attributes.get("coordinates", ""))
    try:
        if "x" in attributes and "y" in attributes:
            draft.place(name, attributes["x"], attributes["y"])
        elif len(pair) >= 2:
            draft.place(name, pair[0], pair[1], y_up=True)
    except InputError as error:
        draft.remarks.append(f"warning: ignored the position of {name}: {error.cause}")


def _account_for_nodes(graph: Graph, names: dict[str, str], draft: Draft) -> None:
    """Read the demands, and refuse any other attribute of the nodes that could change the answer."""
    columns: dict[str, dict[str, str]] = {}
    for key, node in graph.nodes.items():
        for name, value in node.attributes.items():
            if value:
                columns.setdefault(name, {})[key] = value
    for name, values in columns.items():
        handle, (kind, rank) = f"node.{name}", meaning(name)
        role = draft.choices.role_of(handle) or ("demand" if name == "demand" else None)
        if role in ("demand", "supply"):
            for key, value in values.items():
                draft.line = graph.nodes[key].line
                amount, v = draft.numbers.number(value), draft.node(names[key])
                draft.demands[v] = draft.demands.get(v, 0) + (amount if role == "demand" else -amount)
        elif role not in (None, "ignore"):
            raise InputError(f"an attribute of the nodes can be a demand or a supply, but not a {role}")
        elif role is None and any(is_number(value) and value.strip("0.") for value in values.values()):
            line, ignore = graph.nodes[next(iter(values))].line, by_column("leave it out", "ignore", handle)
            if (kind == "capacity" and rank < WEAK) or kind in ("gain", "loss?"):
                question = (
                    f"nodes have a {shown(name)}, but only arcs can; split each in two, joined by an arc"
                )
                raise AmbiguousReading(question, [ignore], line)
            if (kind == "bound?" and len(name) > 1) or name in ("balance", "excess"):
                readings = [by_column(f"take it as a {each}", each, handle) for each in ("supply", "demand")]
                question = f"the nodes' {shown(name)} may be a supply or a demand"
                raise AmbiguousReading(question, [*readings, ignore], line)
    draft.line = None


def _edges(graph: Graph, names: dict[str, str], draft: Draft) -> None:
    fields: dict[str, Field] = {}
    ends = []
    everywhere = any(
        way_of(value, meaning(key).kind) == BOTH
        for key, value in graph.attributes.items()
        if key in ("undirected", "bidirectional", "type")
    )
    for i, (tail, head, attributes, undirected, line) in enumerate(graph.edges):
        for end in (tail, head):
            if end not in names:
                raise InputError(
                    f"edge {tail}→{head} uses {shown(end)}, which is not among the nodes", line=line
                )
        ends.append(Ends(names[tail], names[head], BOTH if undirected or everywhere else FORWARD, line))
        for name, value in attributes.items():
            if value := value.strip():
                if (key := name.lower()) not in fields:
                    fields[key] = Field(name, {}, harmless=key in graph.harmless)
                fields[key].values[i] = value
    add_arcs(ends, list(fields.values()), draft)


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

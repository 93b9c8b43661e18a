"""networkx's node-link JSON, with `edges` or `links`; also a bare list of arcs or of a matrix's rows."""

import json
from typing import Any

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, describe, fill, is_plain
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_CELLS, MAX_NESTING, MAX_NODES, at_most, too_deep
from scenarios.scenario import Scenario

_ENDS = (("source", "target"), ("from", "to"), ("tail", "head"), ("u", "v"))


def read(text: str, draft: Draft) -> None:
    at_most(text.count("{") + text.count("["), 2 * (MAX_NODES + MAX_ARCS), "lists and objects")
    at_most(text.count(","), MAX_CELLS, "values")
    try:
        # Numbers stay text, so that 0.1 is 1/10 and a long integer is within Python's limits.
        data = json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}, column {error.colno}", line=error.lineno) from None
    except RecursionError:
        raise too_deep() from None
    if isinstance(data, list) and all(isinstance(row, list) for row in data):
        from scenarios.formats.rows import Row
        from scenarios.formats.table import read_table

        read_table([Row(None, [_text(cell) for cell in row]) for row in data], draft)
    else:
        fill(_graph(data if isinstance(data, dict) else {"edges": data}), draft)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(merged := dict(pairs)) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"an object has the key {key[:40]!r} twice")
            seen.add(key)
    return {key.lower(): value for key, value in merged.items()} | merged


def _graph(data: dict[str, Any]) -> Graph:
    edges = next((data[key] for key in ("edges", "links", "arcs") if key in data), None)
    nodes, about = data.get("nodes", []), data.get("graph")
    if not isinstance(edges, list) or not isinstance(nodes, list):
        raise InputError('node-link JSON needs a list "nodes" and a list "edges" (or "links")')
    about = (about if isinstance(about, dict) else {}) | data
    graph = Graph({key: _text(about[key]) for key in ("source", "sink", "target") if key in about})
    for number, node in enumerate(nodes):
        attributes = _attributes(node) if isinstance(node, dict) else {"id": _text(node)}
        graph.declare(attributes.get("id") or attributes.get("name") or str(number), attributes)
    for number, edge in enumerate(edges, 1):
        if isinstance(edge, list) and len(edge) <= 3:
            third = "data" if edge and isinstance(edge[-1], dict) else "capacity"
            edge = dict(zip(("source", "target", third), edge, strict=False))
        attributes = _attributes(edge) if isinstance(edge, dict) else {}
        keys = next((keys for keys in _ENDS if all(key in attributes for key in keys)), None)
        if keys is None:
            raise InputError(f'edge {number} needs a "source" and a "target"')
        tail, head = attributes.pop(keys[0]), attributes.pop(keys[1])
        graph.edges.append(Edge(tail, head, attributes, data.get("directed") is False))
    ends = dict.fromkeys(end for edge in graph.edges for end in edge[:2])
    by_place = {str(number): key for number, key in enumerate(graph.nodes)}
    if not nodes:
        for end in ends:
            graph.declare(end, {})
    elif ends.keys() <= by_place.keys() and not by_place.keys() & graph.nodes.keys():
        # D3 and early networkx refer to a node by its place in the list.
        graph.edges = [
            edge._replace(tail=by_place[edge.tail], head=by_place[edge.head]) for edge in graph.edges
        ]
    return graph


def _attributes(item: dict[str, Any]) -> Attributes:
    for holder in ("data", "attributes"):  # as Cytoscape and Graphology nest them
        if isinstance(item.get(holder), dict):
            item = item[holder] | item
    return {key: _text(value) for key, value in item.items() if key == key.lower()}


def _text(value: Any, depth: int = 0) -> str:
    if isinstance(value, str):
        return value
    if depth > MAX_NESTING:
        raise too_deep()
    if isinstance(value, list):  # a position, or a node that was a tuple
        return "(" + ", ".join(_text(item, depth + 1) for item in value) + ")"
    return "" if value is None else "{…}" if isinstance(value, dict) else str(value)


def write(scenario: Scenario) -> str:
    graph = describe(scenario)
    terminals = json.dumps(
        {role: name or None for role, name in graph.attributes.items()}, ensure_ascii=False
    )
    nodes = [_item({"id": name}, node.attributes) for name, node in graph.nodes.items()]
    edges = [_item({"source": edge.tail, "target": edge.head}, edge.attributes) for edge in graph.edges]
    parallel = len({edge[:2] for edge in graph.edges}) < len(graph.edges)
    return (
        f'{{\n  "directed": true,\n  "multigraph": {json.dumps(parallel)},\n  "graph": {terminals},\n'
        f'  "nodes": [{",".join(nodes)}\n  ],\n  "edges": [{",".join(edges)}\n  ]\n}}\n'
    )


def _item(names: Attributes, numbers: Attributes) -> str:
    fields = [f'"{key}": {json.dumps(name, ensure_ascii=False)}' for key, name in names.items()]
    fields += [f'"{key}": {text if is_plain(text) else json.dumps(text)}' for key, text in numbers.items()]
    return "\n    {" + ", ".join(fields) + "}"

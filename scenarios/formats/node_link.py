"""JSON. Any shape in `shapes` is read, and networkx's node-link shape is written."""

import json
from typing import Any

from algorithms.core.errors import InputError
from scenarios.formats import literal
from scenarios.formats.attributed import Attributes, describe, is_plain
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_CELLS, MAX_NODES, at_most, too_deep
from scenarios.formats.shapes import read_data
from scenarios.scenario import Scenario


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    at_most(text.count("{") + text.count("["), 2 * (MAX_NODES + MAX_ARCS), "lists and objects")
    at_most(text.count(","), MAX_CELLS, "values")
    try:
        # Numbers stay text, so that 0.1 is 1/10 and a long integer is within Python's limits.
        data = json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        try:
            data = literal.parse(text, draft)
        except InputError:
            if '"' not in text or "'" in text or "(" in text:  # it was not meant as JSON
                raise
            raise InputError(
                f"not valid JSON: {error.msg}, column {error.colno}", line=error.lineno
            ) from None
    except RecursionError:
        raise too_deep() from None
    read_data(data, draft)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(merged := dict(pairs)) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"an object has the key {key[:40]!r} twice")
            seen.add(key)
    return merged


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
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

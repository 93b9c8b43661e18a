"""The shapes in which nested lists and dicts hold a network, whether they came from JSON or from code."""

import re
from typing import Any

from algorithms.core.errors import InputError
from scenarios.formats.attributed import Attributes, Edge, Graph, Vertex, fill
from scenarios.formats.columns import is_arc_header
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_NESTING, too_deep
from scenarios.formats.readings import AmbiguousReading, by_column
from scenarios.formats.rows import Row
from scenarios.formats.text import shown
from scenarios.formats.values import is_number
from scenarios.formats.vocabulary import meaning, words_of
from scenarios.formats.ways import BOTH, way_of

_EDGES = ("edges", "links", "arcs")
_NODES = ("nodes", "vertices", "objects", "names", "labels")
_WRAPPERS = (*_EDGES, "graph", "network", "elements", "adjacency", "adj", "matrix", "capacity", "capacities")
_TERMINALS = {
    "source": "source",
    "src": "source",
    "s": "source",
    "sink": "sink",
    "target": "sink",
    "t": "sink",
}
_ENDS = (("source", "target"), ("from", "to"), ("tail", "head"), ("u", "v"))
_PAIR_KEY = re.compile(r"\(([^,()]+), ([^,()]+)\)")
_UNKNOWN = (
    "the data has no shape that is read: give a list of arcs, a matrix, a dict of dicts, "
    'or node-link JSON with a list "edges"'
)


def as_text(value: Any, depth: int = 0) -> str:
    """Return the text of a parsed value, for use as a name or as an attribute."""
    if isinstance(value, str):
        return value
    if depth > MAX_NESTING:
        raise too_deep()
    if isinstance(value, list):  # a position, or a node that was a tuple
        return "(" + ", ".join(as_text(item, depth + 1) for item in value) + ")"
    return "" if value is None else "{…}" if isinstance(value, dict) else str(value)


def read_data(data: Any, draft: Draft) -> None:
    """Read parsed JSON, or a parsed literal. Numbers in it are text."""
    about: dict[str, Any] = {}  # what stands beside the arcs
    for _ in range(MAX_NESTING):
        if not isinstance(data, dict) or (key := _holder(data)) is None:
            break
        about |= {name.lower(): value for name, value in data.items() if name != key}
        data = data[key]
        if key.lower() == "adjacency" and _is_list_of(data, list) and "nodes" in about:
            data = _adjacency_data(about, data)
    if isinstance(data, dict):
        lists = {name: value for name, value in data.items() if isinstance(value, list)}
        if columns := _columns(data) or _columns(lists):
            about |= {name.lower(): value for name, value in data.items() if isinstance(value, str | bool)}
        data = columns or _edges_of_dict(data, about)
    if not isinstance(data, list):
        raise InputError(_UNKNOWN)
    if isinstance(about.get("columns"), list) and _is_list_of(data, list):  # pandas, orient="split"
        data = [about.pop("columns"), *data]
    if any(isinstance(item, dict) and _is_node(item) for item in data):  # Cytoscape.js mixes them
        about["nodes"] = [item for item in data if isinstance(item, dict) and _is_node(item)]
        data = [item for item in data if not (isinstance(item, dict) and _is_node(item))]
    _refuse_more_arcs(about, data, draft)
    graph = _surroundings(about, draft)
    if data and _is_list_of(data, list) and not any(isinstance(row[-1], dict) for row in data if row):
        if _is_adjacency_list(data):
            data = _edges_of_dict({str(v): row for v, row in enumerate(data)}, about)
            draft.convention = {"source": "0", "sink": about["nodes"][-1]}
            graph = _surroundings(about, draft)
        elif not (graph.nodes and {len(row) for row in data} <= {2, 3} and _has_edges(data, graph)):
            return _read_rows(data, graph, draft)
    _add_edges(data, graph, open_ended="listed" in about)
    fill(graph, draft)


def _refuse_more_arcs(about: dict[str, Any], arcs: list[Any], draft: Draft) -> None:
    """Refuse a second list of arcs beside the one that is read, since it would change the answer."""
    for key, value in about.items():
        if key in _NODES or not isinstance(value, list) or not value or value == arcs:
            continue
        kind, first = meaning(key).kind, value[0]
        if isinstance(first, dict):
            like_arcs = bool(_end_keys(_attributes(first), loosely=True))
        else:  # rows as wide as the arcs' own, that are no matrix and no positions
            like_arcs = isinstance(first, list) and isinstance(arcs[0] if arcs else None, list)
            like_arcs = like_arcs and len(first) == len(arcs[0]) and 2 < len(first) != len(value)
        named = isinstance(first, list | dict) and any(word in _EDGES for word in words_of(key))
        if (named or (like_arcs and kind == "unknown")) and draft.choices.role_of(key) != "ignore":
            question = f"{shown(key)} may hold more arcs; put all arcs in one list"
            raise AmbiguousReading(question, [by_column("leave it out", "ignore", key)])


def _is_list_of(data: Any, kind: type) -> bool:
    return isinstance(data, list) and all(isinstance(item, kind) for item in data)


def _holder(data: dict[str, Any]) -> str | None:
    """The key under which the arcs are, if the dict wraps them and is not the network itself."""
    nested = {key.lower(): key for key, value in data.items() if isinstance(value, list | dict)}
    for key in _EDGES:
        if key in nested:
            return nested[key]
    if "data" in nested and data.keys() & {"columns", "schema"}:  # pandas
        return nested["data"]
    if _columns({key: data[key] for key in nested.values()}):
        return None
    for key in ("elements", "adjacency", *_WRAPPERS):
        if key in nested and data[nested[key]]:
            return nested[key]
    # An assignment such as `G = {...}`. A node of a dict of dicts would hold numbers or attributes.
    rest = [key for low, key in nested.items() if low not in _NODES and meaning(key).kind != "harmless"]
    if len(rest) != 1:
        return None
    inner = data[rest[0]]
    if isinstance(inner, list):
        return rest[0]
    plain = len(nested) == len(data) and rest[0].lower() in ("s", "source", "0", "1")
    return None if plain or not (_is_deep(inner) or any(map(_PAIR_KEY.fullmatch, inner))) else rest[0]


def _is_deep(inner: dict[str, Any]) -> bool:
    return bool(inner) and all(isinstance(value, list | dict) for value in inner.values())


def _columns(data: dict[str, Any]) -> list[list[Any]] | None:
    """The rows of a table that is stored column by column, as pandas and OR-Tools have it."""
    if len(data) < 2 or not is_arc_header(list(data)):
        return None
    columns = list(data.values())
    if _is_list_of(columns, dict) and all(column.keys() == columns[0].keys() for column in columns):
        if columns[0].keys() & data.keys():
            return None
        columns = [[column[row] for row in columns[0]] for column in columns]
    if not _is_list_of(columns, list) or len({len(column) for column in columns}) > 1 or not columns[0]:
        return None
    return [list(data), *map(list, zip(*columns, strict=True))]


def _adjacency_data(about: dict[str, Any], rows: list[list[Any]]) -> list[Any]:
    """List the edges of networkx's adjacency_data.

    It gives an undirected edge at both ends, so all are read as arcs.
    """
    nodes = about["nodes"]
    if not all(_is_list_of(row, dict) for row in (nodes, *rows)) or len(nodes) != len(rows):
        return rows
    about["directed"] = True
    return [
        [node.get("id"), edge.pop("id", ""), edge]
        for node, row in zip(nodes, rows, strict=True)
        for edge in row
    ]


def _is_adjacency_list(rows: list[list[Any]]) -> bool:
    """Whether row v lists pairs of a head and a capacity."""
    pairs = [cell for row in rows for cell in row]
    heads = {str(v) for v in range(len(rows))}
    fit = all(isinstance(pair, list) and len(pair) == 2 and as_text(pair[0]) in heads for pair in pairs)
    return fit and bool(pairs) and any(len(row) != 2 for row in rows)


def _edges_of_dict(data: dict[str, Any], about: dict[str, Any]) -> list[Any]:
    """List the edges of {tail: {head: value}}, {tail: [(head, value)]}, {tail: [head]} or {(tail,
    head): value}.
    """
    if data and all(isinstance(item, dict) and _end_keys(item) for item in data.values()):
        return list(data.values())  # records by their index
    pairs = [_PAIR_KEY.fullmatch(key) for key in data]
    if all(pairs) and not (_is_deep(data) and any("(" in str(value) for value in data.values())):
        return [
            _edge(pair[1], pair[2], value) for pair, value in zip(pairs, data.values(), strict=True) if pair
        ]
    edges = []
    for tail, out in data.items():
        if isinstance(out, dict):
            for head, value in out.items():
                parallel = isinstance(value, dict) and value and _is_list_of(list(value.values()), dict)
                edges += [_edge(tail, head, each) for each in (value.values() if parallel else [value])]
        elif _is_list_of(out, list) and all(len(pair) == 2 for pair in out):
            if not is_number(tail) and any(as_text(b) in data and is_number(as_text(a)) for a, b in out):
                raise InputError(f"write the arcs of {shown(tail)} as (head, capacity), in that order")
            edges += [_edge(tail, head, value) for head, value in out]
        elif _is_list_of(out, dict):
            edges += [item if _end_keys(item) else {"from": tail} | item for item in out]
        elif _is_list_of(out, str) and len(set(out)) == len(out):
            if any(is_number(head) for head in out) and not is_number(tail):
                raise InputError(f"the list of {shown(tail)} holds numbers; write {{head: capacity}}")
            edges += [[tail, head, {}] for head in out]
        else:
            raise InputError(_UNKNOWN)
    if "nodes" not in about:
        about |= {"nodes": list(data), "listed": True}
    return edges


def _edge(tail: Any, head: Any, value: Any) -> list[Any]:
    if isinstance(value, dict):
        return [tail, head, value]
    # A pair of numbers goes under the name `value`, which lets the shared rules ask what they are.
    return [tail, head, {"value" if isinstance(value, list) else "capacity": value}]


def _is_node(item: dict[str, Any]) -> bool:
    inner = item.get("data")
    return isinstance(inner, dict) and "id" in inner and not inner.keys() & {"source", "target"}


def _surroundings(about: dict[str, Any], draft: Draft) -> Graph:
    """A graph with the nodes and the attributes that stand beside the arcs."""
    settings: dict[str, Any] = {}
    for holder in ("data", "options", "attributes", "graph"):
        inner: Any = about.get(holder)
        if _is_list_of(inner, list) and all(len(pair) == 2 for pair in inner):
            inner = {as_text(key): value for key, value in inner}
        settings |= {key.lower(): value for key, value in inner.items()} if isinstance(inner, dict) else {}
    graph = Graph()
    for key, value in (settings | about).items():
        kind = meaning(key).kind
        if key in _TERMINALS and (len(key) > 1 or isinstance(value, str)):
            graph.attributes[_TERMINALS[key]] = as_text(value)
        elif meaning(key) in (("tail", 0), ("head", 0)) and isinstance(value, str):  # start, sink_node
            graph.attributes.setdefault("source" if kind == "tail" else "sink", value)
        elif key in ("sources", "sinks", "targets") and isinstance(value, list):
            for name in value:
                draft.state(_TERMINALS[key[:-1]], as_text(name))
        elif kind in ("one-way", "two-way", "direction"):
            if way_of(as_text(value), kind) == BOTH:
                graph.attributes["undirected"] = "true"
        elif kind not in ("unknown", "harmless", "cosmetic", "tail", "head") and key not in _NODES:
            numbers = isinstance(value, list | dict) or (kind != "capacity" and is_number(as_text(value)))
            if value and numbers and len(key) > 1 and draft.choices.role_of(key) != "ignore":
                question = f"{shown(key)} stands apart from the arcs, where it is not read; put it on each"
                raise AmbiguousReading(question, [by_column("leave it out", "ignore", key)])
    nodes: Any = next((about[key] for key in _NODES if key in about), [])
    if isinstance(nodes, dict):
        nodes = [(item if isinstance(item, dict) else {}) | {"id": key} for key, item in nodes.items()]
    for number, node in enumerate(nodes if isinstance(nodes, list) else ()):
        if isinstance(node, dict) and "_gvid" in node and ("nodes" in node or "subgraphs" in node):
            continue  # Graphviz lists its subgraphs among the nodes
        found = _attributes(node) if isinstance(node, dict) else {"id": as_text(node)}
        found = {key.lower(): value for key, value in found.items() if value != "\\N"}
        name = next((found[key] for key in ("_gvid", "id", "key", "name") if found.get(key)), str(number))
        graph.declare(name, found)
    return graph


def _has_edges(rows: list[list[Any]], graph: Graph) -> bool:
    """Whether short rows beside a list of nodes are edges, and not a small matrix."""
    square = all(len(row) == len(rows) == len(graph.nodes) for row in rows)
    return not (square and all(row[v] == "0" for v, row in enumerate(rows)))


def _read_rows(data: list[list[Any]], graph: Graph, draft: Draft) -> None:
    from scenarios.formats.any_table import read_table

    rows = [[as_text(cell) for cell in row] for row in data]
    widths = [len(row) for row in rows]
    if len(set(widths)) > 1:
        odd = next(i for i, width in enumerate(widths) if width != widths[0])
        raise InputError(f"row {odd + 1} has {widths[odd]} values, but the first has {widths[0]}")
    if widths[0] == len(rows) == len(graph.nodes):  # a matrix, and the names of its nodes
        rows = [["", *graph.nodes], *([name, *row] for name, row in zip(graph.nodes, rows, strict=True))]
    draft.undirected |= "undirected" in graph.attributes
    draft.counted = False
    read_table([Row(None, row) for row in rows], draft)
    for role in ("source", "sink"):
        if name := graph.attributes.get(role):
            by_place = name not in draft.index and name.isdecimal() and len(name) < 9
            draft.state(
                role, list(graph.nodes)[int(name)] if by_place and int(name) < len(graph.nodes) else name
            )


def _end_keys(item: dict[str, Any], loosely: bool = False) -> tuple[str, str] | None:
    """Return the keys of a record that hold its tail and head.

    With `loosely`, any name in the vocabulary will do.
    """
    keys = {key.lower(): key for key, value in item.items() if not isinstance(value, dict)}
    for tail, head in _ENDS:
        if tail in keys and head in keys:
            return keys[tail], keys[head]
    ranked = sorted(keys.values(), key=lambda key: meaning(key).rank)
    tails, heads = ([key for key in ranked if meaning(key).kind == end] for end in ("tail", "head"))
    return (tails[0], heads[0]) if tails and heads and loosely else None


def _add_edges(items: list[Any], graph: Graph, open_ended: bool) -> None:
    """Add the edges to the graph.

    With `open_ended`, an edge may use a node that the graph does not have yet.
    """
    for number, item in enumerate(items, 1):
        if isinstance(item, list) and 2 <= len(item) <= 3 + isinstance(item[-1], dict):
            tail, head, last = _edge(item[0], item[1], item[-1] if len(item) > 2 else {})
            graph.edges.append(Edge(as_text(tail), as_text(head), _attributes(last)))
            continue
        attributes = _attributes(item) if isinstance(item, dict) else {}
        if (keys := _end_keys(attributes, loosely=True)) is None:
            raise InputError(f'edge {number} needs a "source" and a "target"')
        graph.edges.append(Edge(attributes.pop(keys[0]), attributes.pop(keys[1]), attributes))
    ends = dict.fromkeys(end for edge in graph.edges for end in edge[:2])
    by_place = {str(number): key for number, key in enumerate(graph.nodes)}
    if open_ended or not graph.nodes:
        for end in ends:
            graph.nodes.setdefault(end, Vertex({}))
    elif ends.keys() <= by_place.keys() and not by_place.keys() & graph.nodes.keys():
        # D3 and early networkx refer to a node by its place in the list.
        graph.edges = [e._replace(tail=by_place[e.tail], head=by_place[e.head]) for e in graph.edges]


def _attributes(item: dict[str, Any]) -> Attributes:
    """A record's values as text. Those of a record inside it, as Cytoscape has them, count as its own."""
    inner = {k: v for value in item.values() if isinstance(value, dict) for k, v in value.items()}
    outer = {key: value for key, value in item.items() if not isinstance(value, dict)}
    return {key: as_text(value) for key, value in (inner | outer).items()}


def attributes_of(data: Any) -> Attributes:
    """The attributes in a parsed dict."""
    if not isinstance(data, dict):
        raise InputError("expected a dict of attributes, such as {'capacity': 3}")
    return _attributes(data)

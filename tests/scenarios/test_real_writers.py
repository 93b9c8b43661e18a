"""Random networks, written by the programs that people use, are read back as they were."""

import io
import json
import random
import shutil
import subprocess
from collections import Counter
from fractions import Fraction
from pprint import pformat

import networkx as nx
import numpy as np
import pytest
import scipy.io

from scenarios.load import load


def graphs(count):
    """Each with the nodes 0 to n - 1 in order, all of them on a path."""
    for seed in range(count):
        rng = random.Random(seed)
        n = rng.randint(3, 7)
        graph = nx.path_graph(n, nx.DiGraph)
        graph.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randint(2, 2 * n)))
        for _, _, data in graph.edges(data=True):
            data["capacity"] = rng.randint(1, 160) / 4 if seed % 2 else rng.randint(1, 40)
        yield graph


def assert_read_back(write, tmp_path, first=0, count=12):
    """`first` is the name that the writer gives to node 0."""
    path = tmp_path / "network"
    for graph in graphs(count):
        if isinstance(text := write(graph, str(path)), str):
            path.write_text(text, encoding="utf-8")
        network = load(path, source=str(first), sink=str(first + len(graph) - 1)).network
        found = Counter(
            (int(network.nodes[v]) - first, int(network.nodes[w]) - first, u) for v, w, u, _ in network.arcs
        )
        assert found == Counter((v, w, Fraction(u)) for v, w, u in graph.edges(data="capacity")), (
            path.read_bytes()
        )


def weighted(graph):
    return nx.DiGraph([(v, w, {"weight": u}) for v, w, u in graph.edges(data="capacity")])


def matrix(graph):
    return nx.to_numpy_array(graph, weight="capacity")


def matrix_market(table):
    content = io.BytesIO()
    scipy.io.mmwrite(content, table)
    return content.getvalue().decode()


NETWORKX = {
    "edgelist": nx.write_edgelist,
    "weighted edgelist": lambda g, path: nx.write_weighted_edgelist(weighted(g), path),
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "pajek": lambda g, path: nx.write_pajek(weighted(g), path),
    "node-link": lambda g, _: json.dumps(nx.node_link_data(g, edges="edges")),
    "adjacency": lambda g, _: json.dumps(nx.adjacency_data(g)),
    "cytoscape": lambda g, _: json.dumps(nx.cytoscape_data(g)),
    "dict of dicts": lambda g, _: pformat(nx.to_dict_of_dicts(g)),
    "dict of a multigraph": lambda g, _: json.dumps(nx.to_dict_of_dicts(nx.MultiDiGraph(g))),
    "edge view": lambda g, _: repr(g.edges(data=True)),
    "printed edges": lambda g, _: str(g.edges(data="capacity")),
    "attributes": lambda g, _: str(nx.get_edge_attributes(g, "capacity")),
    "numpy printed": lambda g, _: str(matrix(g)),
    "numpy repr": lambda g, _: repr(matrix(g)),
    "numpy savetxt": lambda g, path: np.savetxt(path, matrix(g)),
}


@pytest.mark.parametrize("name", NETWORKX)
def test_networkx_and_numpy(name, tmp_path):
    assert_read_back(NETWORKX[name], tmp_path)


@pytest.mark.parametrize("kind", [np.asarray, scipy.sparse.coo_array])
def test_scipy(kind, tmp_path):
    assert_read_back(lambda g, _: matrix_market(kind(matrix(g))), tmp_path, first=1)


PANDAS = {
    "csv": lambda table: table.to_csv(),
    "european csv": lambda table: table.to_csv(index=False, sep=";", decimal=","),
    "text": lambda table: table.to_string(index=False),
    **{
        orient: lambda table, orient=orient: table.to_json(orient=orient)
        for orient in ("columns", "records", "index", "split", "table", "values")
    },
    "json lines": lambda table: table.to_json(orient="records", lines=True),
    "dict": lambda table: str(table.to_dict("list")),
}


@pytest.mark.parametrize("name", [*PANDAS, "matrix", "matrix without index"])
def test_pandas(name, tmp_path):
    pytest.importorskip("pandas")

    def write(graph, _):
        if name in PANDAS:
            return PANDAS[name](nx.to_pandas_edgelist(graph))
        return nx.to_pandas_adjacency(graph, weight="capacity").to_csv(index=name == "matrix")

    assert_read_back(write, tmp_path, count=8)


@pytest.mark.parametrize("format", ["graphml", "gml", "pajek", "ncol", "dot", "dimacs"])
def test_igraph(format, tmp_path):
    igraph = pytest.importorskip("igraph")

    def write(graph, path):
        other = igraph.Graph(list(graph.edges), directed=True)
        other.es["weight" if format in ("pajek", "ncol") else "capacity"] = [
            u for _, _, u in graph.edges(data="capacity")
        ]
        other.vs["name"] = [str(v + first) for v in graph]
        other.write(path, format, *([0, 1] if format == "dimacs" else []))

    first = int(format in ("pajek", "dimacs"))
    assert_read_back(write, tmp_path, first)


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
@pytest.mark.parametrize("format", ["canon", "dot", "xdot", "json", "dot_json"])
def test_graphviz(format, tmp_path):
    def write(graph, _):
        edges = "".join(f"{v} -> {w} [label={u}];" for v, w, u in graph.edges(data="capacity"))
        text = f"digraph {{ subgraph cluster_a {{ 1; 0 }} {edges} }}"
        return subprocess.run(
            ["dot", f"-T{format}"], input=text, capture_output=True, text=True, check=True
        ).stdout

    assert_read_back(write, tmp_path, count=3)

"""Writing networks: a round trip loses nothing, and other programs can read the result."""

import gzip
import io
import json
import random
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from scenarios.convert import render
from scenarios.formats import FORMATS
from scenarios.load import load
from scenarios.scenario import Scenario
from tests.scenarios.reading import read
from tests.support import CLRS, net
from visualizer.cli import main

GENERAL = [name for name in FORMATS if name not in ("matrix", "tum")]
NAMES = [
    *["s", "t", "S", "source", "capacity", "0", "1", "01", "-2", "1.0", "inf", "n0", "c", "p", "e", "graph"],
    *["New York", "Zürich", "東京", "a,b", "a;b", "a|b", 'say "x"', "it's", "a\\b", "#1", "%", "//", "a # b"],
    *["=1+1", "'=x", "@nodes", "<b>&amp;", "[red]", "{}", "a->b", "---", "Total", "Undirected", "```"],
]
NUMBERS = [
    0,
    1,
    7,
    1000,
    2**64 + 1,
    4**300 - 1,
    Fraction(1, 10),
    Fraction(9, 8),
    Fraction(1, 3),
    Fraction(1, 10**40),
]


def awkward(rng, gains):
    """Isolated nodes, loops, parallel arcs, and names and numbers that invite a misreading."""
    names = rng.sample(NAMES, rng.randint(2, 6))
    gains = gains and rng.random() < 0.4
    arcs = [
        (*rng.choices(names, k=2), rng.choice([*NUMBERS, None]), rng.choice(NUMBERS[1:]) if gains else 1)
        for _ in range(rng.randint(0, 7))
    ]
    source, sink = rng.sample(names, 2)
    demands = {
        name: rng.choice(NUMBERS) * rng.choice([1, -1]) for name in names if gains and rng.random() < 0.3
    }
    source = None if gains and rng.random() < 0.5 else source
    share = rng.choice([0, 0.5, 1])
    positions = {v: (rng.randint(-9, 9) / 8, rng.uniform(-1e3, 1e3)) for v in names if rng.random() < share}
    return Scenario(Network.of(arcs, source, sink, nodes=names, demands=demands), positions=positions)


@pytest.mark.parametrize("format", GENERAL)
def test_a_round_trip_loses_nothing(format, count=80):
    for seed in range(count // 4 if format == "xlsx" else count):
        scenario = awkward(random.Random(seed), FORMATS[format].holds_gains)
        back = read(render(scenario, format))
        assert (back.network, back.positions) == (scenario.network, scenario.positions), seed


def test_a_matrix_and_a_tum_file_hold_what_they_can():
    network = Network.of([(0, 1, Fraction(1, 3)), (0, 2, None), (1, 2, 4**40)], 0, 2)
    scenario = Scenario(network, positions={"0": (0, 1), "1": (2.5, -3), "2": (4, 0)})
    assert read(render(scenario, "matrix")).network == network
    back = read(render(scenario, "tum"))
    assert (back.network, back.positions) == (network, scenario.positions)


@pytest.mark.parametrize(
    ("network", "format", "cause"),
    [
        (net("st 1 1/2"), "dimacs", "no place for gains"),
        (net("st 1, st 2"), "matrix", "parallel arcs"),
        (net("sa 1, at 2, st 3"), "matrix", "reordered"),
        (Network.of([("a", "b", 1), ("b", "c", 1)], "b", "a"), "matrix", "the source and the sink"),
        (CLRS, "tum", "a position for every node"),
        (Network.of([("s", " a", 1)]), "csv", "the name ' a' would be lost"),
        (Network.of([("s", "\x01", 1)]), "xlsx", "a control character"),
    ],
)
def test_a_format_that_would_change_the_network_is_refused(network, format, cause):
    with pytest.raises(InputError, match=f"{format} cannot hold this network: .*{cause}"):
        render(Scenario(network), format)


@pytest.mark.parametrize(
    ("format", "parse"),
    [
        ("graphml", nx.parse_graphml),
        ("gml", nx.parse_gml),
        ("json", lambda text: nx.node_link_graph(json.loads(text), edges="edges")),
    ],
)
def test_networkx_reads_what_is_written(format, parse):
    graph = parse(render(load("clrs"), format).decode())
    assert nx.maximum_flow_value(graph, graph.graph["source"], graph.graph["sink"]) == 23
    assert (graph.nodes["v2"]["x"], graph.nodes["v2"]["y"]) == (1, 2)


def test_a_name_is_never_a_formula():
    scenario = Scenario(Network.of([("s", "=1+1", 2), ("=1+1", "t", 3)]))
    assert render(scenario, "csv") == b"source,target,capacity\ns,'=1+1,2\n'=1+1,t,3\n"
    sheet = openpyxl.load_workbook(io.BytesIO(render(scenario, "xlsx"))).active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [("s", "s"), ("=1+1", "s"), (2, "n")]


def test_convert_goes_by_the_suffix_and_says_what_is_left_behind(tmp_path, capsys):
    path = tmp_path / "clrs.MAX.gz"
    assert main(["convert", "clrs", "-o", str(path)]) == 0
    assert b"p max 6 9\n" in gzip.decompress(path.read_bytes())
    assert "only a .toml scenario keeps the algorithm, goal, " in capsys.readouterr().err
    assert main(["convert", str(path), "--to", "csv", "-o", "-"]) == 0
    back, lesson = read(capsys.readouterr().out), load("clrs")
    assert (back.network, back.positions) == (lesson.network, lesson.positions)


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("old.tum", "tum cannot hold"),
        ("old.pdf", "does not say which format"),
        ("-", "needs --to"),
        ("in.csv", "this is the input"),
        ("no/folder.csv", "cannot be written"),
    ],
)
def test_a_refused_conversion_changes_no_file(output, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"in.csv": b"from,to,cap,note\ns,t,1,keep me", "old.tum": b"old", "old.pdf": b"old"}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    assert main(["convert", "in.csv", "-o", output]) == 2
    assert message in capsys.readouterr().err
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files

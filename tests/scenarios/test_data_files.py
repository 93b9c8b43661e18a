"""The public networks and the pitfalls, against their indexes, through the command line."""

import json
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from scenarios.load import load
from tests.scenarios.reading import brief, read, said
from tests.support import PUBLIC, needs_public, oracle
from visualizer.cli import main

DATA = Path(__file__).parents[1] / "data"
FAST = ["-a", "highest-label", "-p", "gap=true", "-p", "global-relabel=true"]


def index(folder):
    path = folder / "index.json"
    entries = json.loads(path.read_text(encoding="utf-8")) if path.exists() else []
    return [pytest.param(folder / entry["file"], entry, id=entry["file"]) for entry in entries]


def assert_solved(path, entry, options, capsys):
    """Judges the printed flow and cut by itself, without the product's certificate."""
    assert main(["run", str(path), "--json", *options]) == 0
    report, network = json.loads(capsys.readouterr().out), load(path).network
    assert (report["status"], report["value"]) == ("optimal", entry["value"])
    value, side, gained, cut = Fraction(entry["value"]), set(report["cut"]), Counter(), 0
    for (v, w, u, _), item in zip(network.arcs, report["flow"], strict=True):
        tail, head, flow = item["source"], item["target"], Fraction(item["flow"])
        assert (tail, head) == (network.nodes[v], network.nodes[w])
        assert flow >= 0 and (u is None or flow <= u)
        gained.update({head: flow})
        gained.subtract({tail: flow})
        cut += u if tail in side and head not in side else 0
    assert gained == Counter({entry["source"]: -value, entry["sink"]: value})
    assert entry["source"] in side and entry["sink"] not in side and cut == value


@pytest.mark.parametrize("algorithm", ["fifo", "dinic", "lmes"])
@pytest.mark.parametrize(("path", "entry"), index(DATA / "pitfalls"))
def test_pitfall(path, entry, algorithm, capsys):
    if entry["value"] is None:
        assert main(["run", str(path), "-a", algorithm]) == 2
        assert "line 4: the source and the sink are the same node, 2" in capsys.readouterr().err
    else:
        assert_solved(path, entry, ["-a", algorithm], capsys)


@needs_public
@pytest.mark.parametrize(("path", "entry"), index(PUBLIC))
def test_public_file(path, entry, capsys):
    scenario = load(path)
    network = scenario.network
    assert (network.n, len(network.arcs)) == (entry["nodes"], entry["arcs"])
    assert [network.nodes[v] for v in network.terminals] == [entry["source"], entry["sink"]]
    assert ("warning" in said(scenario)) == (path.name == "genrmf-a3b5.max")
    assert load(path, format=entry["format"]).network == network
    if entry["nodes"] < 2000:  # the AK network takes minutes, and is the benchmark's
        assert_solved(path, entry, FAST, capsys)


@needs_public
def test_one_public_network_in_two_formats():
    plain, placed = load(PUBLIC / "nx-guides-egnetwork.graphml"), load(PUBLIC / "nx-guides-example_graph.gml")
    assert plain.network == placed.network and oracle(plain.network) == 50
    assert placed.positions["s"] == (-0.98, -0.245) and len(placed.positions) == 16


@pytest.mark.parametrize("path", sorted((DATA / "generalized").glob("*.json")), ids=lambda path: path.stem)
def test_generalized_json_is_read_exactly_and_its_answer_is_not(path):
    data, scenario = json.loads(path.read_text(encoding="utf-8")), load(path)
    arcs = (
        f"{e['source']} {e['target']} {e.get('capacity', 'inf')} ×{e['gain']}".removesuffix(" ×1")
        for e in data["edges"]
    )
    assert brief(scenario) == f"{data.get('source', '')}>{data['sink']}: {', '.join(arcs)}"
    demands = tuple(Fraction(node["demand"]) for node in data["nodes"])
    assert scenario.network.demands == (demands if any(demands) else ())
    decoy = {"status": "nonsense", "sink": "nobody", "edges": []}
    assert read(json.dumps(data | {"expected": decoy})).network == scenario.network

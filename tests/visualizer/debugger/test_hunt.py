import json
import os
from itertools import islice, pairwise
from pathlib import Path

import pytest

from algorithms.core.run import finish
from algorithms.registry import algorithm_names, get_algorithm
from algorithms.testing.samples import networks
from algorithms.testing.shrinking import shrink
from scenarios.load import load
from tests.support import make_run, net
from visualizer.cli import main
from visualizer.cli.algorithm_options import with_algorithm
from visualizer.debugger import hunt as hunting
from visualizer.debugger import hunt_workers
from visualizer.debugger.hunt import Find, Hunt, Search, find_example

EXAMPLE = Path(__file__).parents[3] / "docs" / "examples" / "my_algo.py"
FAULTS = [(name, fault.name) for name in algorithm_names() for fault in get_algorithm(name).faults]
FAULTS.remove(("enhanced-lmes", "deep-gamma2"))  # it needs a large network, and has its own test
NO_CLOCK = ("--seconds", "99999")  # so that a busy machine changes no result


def run_json(capsys, *words):
    capsys.readouterr()
    status = main(["run", *map(str, words), "--json"])
    return status, json.loads(capsys.readouterr().out)


@pytest.fixture
def brief(monkeypatch):
    monkeypatch.setattr(hunting, "_SECOND_LOOK", 0)


@pytest.mark.parametrize(("name", "fault"), FAULTS)
def test_every_fault_is_caught_shrunk_and_saved_at_its_step(name, fault, tmp_path, capsys, brief):
    file = str(tmp_path / "small.toml")
    assert main(["hunt", "-a", name, "--fault", fault, "-o", file, "--tries", "500", *NO_CLOCK]) == 1
    scenario = load(file)
    assert scenario.network.n <= 8
    status, result = run_json(capsys, file, "--check")
    assert (status, result["checks"]["violations"][0]["step"]) == (1, scenario.step)
    assert finish(make_run(scenario.network, name), check=True).violations == ()


def test_the_rings_catch_a_fault_that_no_small_network_shows():
    hunt = Hunt(get_algorithm("enhanced-lmes"), {}, "deep-gamma2")
    assert any(hunt.test(network) for network in islice(networks(3), 50) if network.n > 12)


@pytest.mark.parametrize("name", algorithm_names())
def test_nothing_is_found_without_a_fault(name, tmp_path, capsys):
    assert main(["hunt", "-a", name, "-o", str(tmp_path / "x.toml"), "--tries", "24", *NO_CLOCK]) == 0
    assert capsys.readouterr().err.endswith("No check fails on 24 networks. Nothing was written.\n")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "until", "nodes"),
    [("fifo", "relabel", 3), ("fifo", "relabel and d(b) >= 5", 4), ("enhanced-lmes", "frf_pull", 3)],
)
def test_until_finds_a_smallest_example(name, until, nodes, tmp_path, capsys):
    file = str(tmp_path / "example.toml")
    assert main(["hunt", "-a", name, "--until", until, "-o", file, *NO_CLOCK]) == 0
    scenario = load(file)
    assert scenario.network.n == nodes
    assert run_json(capsys, file, "--until", until)[1]["steps"] == scenario.step


def test_a_users_algorithm_is_hunted_but_not_named_as_the_scenarios_own(tmp_path, capsys):
    source = EXAMPLE.read_text(encoding="utf-8").replace("r[w][v] += amount", "pass")
    (tmp_path / "bad.py").write_text(source, encoding="utf-8")
    name, file = f"{tmp_path / 'bad.py'}:solve", str(tmp_path / "small.toml")
    assert main(["hunt", "-a", name, "-o", file]) == 1
    scenario = load(file)
    assert f"-a {name}" in capsys.readouterr().err
    assert with_algorithm(scenario, name, {}, None).step == scenario.step > 0
    assert scenario.algorithm is None
    status, result = run_json(capsys, file, "-a", name, "--check")
    assert (status, result["checks"]["violations"][0]["step"]) == (1, scenario.step)


def test_the_seed_decides_the_find():
    def found(seed):
        return Hunt(get_algorithm("fifo"), {}, "inadmissible-push").search(seed, 50)

    assert found(5) == found(5) is not None
    assert list(islice(networks(1), 5)) != list(islice(networks(2), 5))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="workers are forked")
def test_every_core_works_and_the_find_is_the_same(monkeypatch, tmp_path, brief):
    def test(network):
        (tmp_path / str(os.getpid())).touch()
        return Find(network) if network.n > 10 and len(network.arcs) > 24 else None

    outcomes = []
    monkeypatch.setattr(hunting, "_ALONE", 0)
    monkeypatch.setattr(hunting, "shrink", lambda network, keeps: ())
    for cores in (1, 3):
        monkeypatch.setattr(hunt_workers, "cores", lambda cores=cores: cores)
        search = Search(test)
        outcomes.append((search.search(1, 300), search.tried, len(list(tmp_path.iterdir()))))
    (alone, tried, processes), together = outcomes
    assert alone and processes == 1
    assert together[:2] == (alone, tried) and together[2] >= 4


def test_an_example_is_found_by_a_predicate_on_the_run(brief):
    def cancels(run):
        paths = [event.path for event in run.events() if event.kind == "augment"]
        arcs = {arc[:2] for arc in run.network.arcs}
        return any(pair not in arcs for path in paths for pair in pairwise(path))

    network = find_example(get_algorithm("edmonds-karp"), cancels)
    assert network.n == 6 and cancels(make_run(network, "edmonds-karp"))
    assert find_example(get_algorithm("dinic"), lambda run: False, tries=5) is None


def test_simple_networks_have_no_two_arcs_between_the_same_nodes(brief):
    def has_twins(network):
        ends = [frozenset(arc[:2]) for arc in network.arcs]
        return Find(network) if len(set(ends)) < len(ends) or min(map(len, ends), default=2) < 2 else None

    search = Search(has_twins)
    search.max_capacity, search.simple = 5, True
    assert search.search(0, 100) is None
    search.simple = False
    assert search.search(0, 200).network.n == 2


@pytest.mark.parametrize(
    ("words", "advice"),
    [([], "; faster: -a highest-label -p gap=true -p global-relabel=true"), (["-a", "fifo"], "")],
)
def test_a_long_run_of_the_default_algorithm_names_a_faster_one(words, advice, tmp_path, monkeypatch, capsys):
    file = tmp_path / "path.max"
    arcs = "".join(f"a {v} {v + 1} {20 - v}\n" for v in range(1, 15))
    file.write_text(f"p max 15 14\nn 1 s\nn 15 t\n{arcs}", encoding="utf-8")
    shown = []
    monkeypatch.setattr("visualizer.cli.common.Progress.__call__", lambda self, text: shown.append(text))
    assert main(["run", str(file), *words]) == 0
    assert shown[0] == f"step 64{advice}"
    assert main(["run", str(file), *advice.split()[2:]]) == 0


def test_progress_is_reported_and_time_is_kept():
    seen = []
    hunt = Hunt(get_algorithm("fifo"), {})
    hunt.report = lambda hunt: seen.append(hunt.tried)
    assert hunt.search(0, 5) is None
    assert set(seen) == {1, 2, 3, 4, 5}
    assert hunt.search(0, 10**9, seconds=0.05) is None


def test_runs_that_are_given_up_are_not_passed_off_as_clean(monkeypatch, capsys):
    monkeypatch.setattr(hunting, "MAX_STEPS", 3)
    assert main(["hunt", "-a", "fifo", "--tries", "5"]) == 0
    assert "were given up" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([], "name an algorithm"),
        (["-a", "fifo", "--fault", "none"], "no fault 'none'"),
        (["-a", "fifo", "-p", "x=1"], "no parameter 'x'"),
        (["-a", "fifo", "--until", "e(a"], "expected )"),
        (["-a", "fifo", "-o", "no/such/folder/x.toml"], "cannot be written"),
    ],
)
def test_bad_options_are_refused_before_the_search(words, said, capsys):
    assert main(["hunt", *words]) == 2
    assert said in capsys.readouterr().err


def test_the_networks_cover_the_awkward_cases():
    made = list(islice(networks(0), 300))
    capacities = [[u for _, _, u, _ in network.arcs] for network in made]
    assert any(None in us for us in capacities) and any(0 in us for us in capacities)
    assert any(u and u.denominator > 1 for us in capacities for u in us)
    assert sum(1 for us in capacities if us and all(us) and max(us) > 4**15 * min(us)) > 20
    assert any(v == w for network in made for v, w, _, _ in network.arcs)
    statuses = {finish(make_run(network, "olver-vegh")).status for network in islice(networks(0, True), 60)}
    assert statuses == {"optimal", "infeasible", "unbounded"}


def test_shrinking_keeps_large_numbers_close_together():
    def keeps(network):
        sizes = [arc.capacity for arc in network.arcs]
        return any(u > 1000 and u + 1 in sizes for u in sizes)

    *_, smallest = shrink(net("sa 4^50, ab 7, ac 4^50+1, ct 9, bt 4^20"), keeps)
    assert smallest.n <= 3
    assert sorted(arc.capacity for arc in smallest.arcs) in ([1023, 1024], [1024, 1025])

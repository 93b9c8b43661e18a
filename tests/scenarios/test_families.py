"""The instance families."""

import networkx as nx
import pytest

from algorithms import InputError, solve
from scenarios.families import FAMILIES, family
from tests.support import checked, oracle


def pushes(text, name):
    return solve(family(text).network, name).events["push"]


@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_runs_with_its_defaults(name):
    scenario = family(name)
    assert (
        checked(scenario.network, scenario.algorithm or "fifo").result().value == oracle(scenario.network) > 0
    )
    assert scenario.title
    if scenario.positions:
        assert set(scenario.positions) == set(scenario.network.nodes)
        assert len(set(scenario.positions.values())) == scenario.network.n


@pytest.mark.parametrize("name", [name for name in FAMILIES if "seed" in FAMILIES[name].defaults])
def test_the_seed_decides_the_network(name):
    assert family(f"{name}:n=6,seed=2") == family(f"{name}: seed = 2, n = 6")
    assert family(f"{name}:n=6,seed=2").network != family(f"{name}:n=6,seed=3").network


@pytest.mark.parametrize(
    ("text", "n", "m"),
    [
        ("two-paths:alpha=0", 4, 4),
        ("random:n=12,m=25", 12, 25),
        ("random:n=2", 2, 1),
        ("random:n=3", 3, 3),
        ("random:n=5,m=13", 5, 13),
        ("layered:n=4,width=5,degree=3", 22, 55),
        ("layered:n=1,width=1", 3, 2),
        ("grid:n=4", 18, 32),
        ("grid:n=1", 3, 2),
        ("bipartite:n=5,degree=9", 12, 35),
        ("fifo-hard:n=7", 9, 14),
        ("highest-label-hard:n=7", 16, 28),
    ],
)
def test_sizes(text, n, m):
    network = family(text).network
    assert (network.n, len(network.arcs), len({arc[:2] for arc in network.arcs})) == (n, m, m)
    assert all(v != w and w != network.source and v != network.sink for v, w, _, _ in network.arcs)


def test_two_paths_is_exact():
    assert solve(family("two-paths:alpha=300,k=8").network).value == 8**300 + 1


def test_the_flow_of_bipartite_is_a_maximum_matching():
    network = family("bipartite:n=20,degree=2,seed=4").network
    graph = nx.Graph(arc[:2] for arc in network.arcs if not {*arc[:2]} & {*network.terminals})
    assert solve(network).value == len(nx.max_weight_matching(graph)) < 20


@pytest.mark.parametrize("n", [3, 10, 30])
@pytest.mark.parametrize("seed", [1, 2])
def test_each_hard_family_is_hard_for_its_rule_alone(n, seed):
    text = f"fifo-hard:n={n},seed={seed}"
    assert (pushes(text, "fifo"), pushes(text, "highest-label")) == (n * (n + 1) // 2, n)
    text = f"highest-label-hard:n={n},seed={seed}"
    assert (pushes(text, "highest-label"), pushes(text, "fifo")) == (n * n + n + 1, 3 * n)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lattice", "there is no family 'lattice'"),
        ("grid:5", "name=value"),
        ("grid:size=5", "no setting 'size'; it has n, capacity, seed"),
        ("grid:n=2,n=3", "set twice"),
        ("grid:n=2.5", "whole number"),
        ("grid:n=many", "not a number"),
        ("grid:n=0", "n must be at least 1"),
        ("grid:n=10^9", "at most 1,000,000"),
        ("grid:n=500,capacity=10^9000", "would not fit in memory"),
        ("random:n=4,m=8", "m must be from 3 to 7"),
        ("random:n=10^5000", "at most 1,000,000"),
        ("random:m=-10^5000", "m must be at least 0"),
        ("layered:width=10^9", "at most 1,000,000"),
        ("bipartite:n=10^4,degree=10^4", "at most 1,000,000"),
        ("two-paths:alpha=10^9", "digits"),
        ("two-paths:k=1", "k must be at least 2"),
    ],
)
def test_bad_settings_are_refused_with_their_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        family(text)

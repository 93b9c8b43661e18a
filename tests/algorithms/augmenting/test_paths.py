"""Edmonds-Karp and Dinic."""

from itertools import pairwise

import pytest

from algorithms import events
from algorithms.augmenting.events import Advance, Levels, LongerPaths, Retreat
from algorithms.core.events import Augment
from algorithms.registry import get_algorithm
from scenarios.course import lesson
from scenarios.families import family
from tests.algorithms.ahuja_orlin_tarjan.instances import (
    AWKWARD,
    failing,
    first_violation,
    mixed_network,
    public_dimacs,
)
from tests.support import CLRS, checked, describe_every_step, make_run, needs_public, net, oracle

NAMES = ["edmonds-karp", "dinic"]
both = pytest.mark.parametrize("name", NAMES)

CROSSING = net("sa 5, sb 6, ac 4, ad 6, bc 3, ct 4, dt 7")
s, a, b, c, d, t = range(6)


@both
def test_random_networks(name):
    for seed in range(300):
        network = mixed_network(seed)
        result = checked(network, name).result()
        assert (result.status, result.value) == ("optimal", oracle(network)), seed


@pytest.mark.parametrize(("network", "value"), AWKWARD)
def test_awkward_networks(network, value):
    assert [checked(network, name).result().value for name in NAMES] == [value, value]


@needs_public
@both
def test_public_files_of_up_to_1000_arcs(name):
    for file, network, value in public_dimacs(lambda entry: entry["arcs"] <= 1000):
        assert checked(network, name).result().value == value, file


@both
def test_a_path_cancels_flow(name):
    paths = [(e.path, e.amount) for e in events(CROSSING, name) if e.kind == "augment"]
    assert paths == [((s, a, c, t), 4), ((s, a, d, t), 1), ((s, b, c, a, d, t), 3)]


@both
def test_the_number_of_paths_does_not_depend_on_the_capacities(name):
    assert checked(net("sa 10^9, ab 1, bt 10^9, sb 10^9, at 10^9"), name).kinds["augment"] == 2


@both
def test_each_phase_has_longer_paths(name):
    for seed in range(60):
        network = mixed_network(seed)
        lengths = [e.labels[network.sink] for e in events(network, name) if e.kind == "phase"]
        assert all(x < y for x, y in pairwise(lengths))


def test_dinic_searches_once_a_phase():
    network = lesson("blocking-flow").network
    counts = [checked(network, name).kinds for name in NAMES]
    assert [(k["augment"], k["phase"] + k["labels"]) for k in counts] == [(4, 5), (4, 3)]


def test_a_path_may_be_longer_than_the_recursion_limit():
    network = family("layered:n=1500,width=1").network
    assert checked(network, "dinic").result().value == min(network.capacities)


@both
def test_every_step_can_be_shown_and_undone(name):
    for network in (CLRS, CROSSING, *(mixed_network(seed, 7) for seed in range(8))):
        describe_every_step(make_run(network, name))


# Wrong steps just after the first search, which finds the levels 0, 1, 1, 2, 2, 3.
PATHS = [
    ("capacity", [Augment((s, a, c, t), 5)]),
    ("conservation", [Augment((s, a, c), 4)]),
    ("exact-levels", [Levels((0, 1, 1, 2, 3, 3))]),
    ("exact-levels", [Augment((s, a, d, t), 5), Levels((0, 1, 1, 2, 2, 3))]),
    ("levels-rise", [Levels((0, 1, 1, 1, 2, 3))]),
    ("shortest-path", [Augment((a, c, t), 4)]),
    ("shortest-path", [Augment((s, a, c, t), 4), Augment((s, b, c, a, d, t), 3)]),
    ("bottleneck", [Augment((s, a, c, t), 3)]),
]
BLOCKING = [
    ("blocking-flow", [LongerPaths(labels=(0, 1, 1, 2, 2, 3))]),
    ("search-rule", [Advance(s, c)]),
    ("search-rule", [Advance(s, a), Retreat(a)]),
    ("search-rule", [Augment((s, a, c, t), 4), Retreat(c), Advance(b, c)]),
]


@pytest.mark.parametrize(("name", "cases"), [("edmonds-karp", PATHS), ("dinic", PATHS + BLOCKING)])
def test_every_check_fails_on_its_wrong_step(name, cases):
    run = make_run(CROSSING, name)
    assert not failing(run, 1)
    for check, wrong in cases:
        assert check in failing(run, 1, *wrong), (check, wrong)
    assert {check for check, _ in cases} == {check.name for check in run.algorithm.checks}


CAUGHT_BY = {
    "forget-reverse-arc": "exact-levels",
    "depth-first": "shortest-path",
    "not-blocking": "blocking-flow",
}


@pytest.mark.parametrize(
    ("name", "fault"), [(name, fault.name) for name in NAMES for fault in get_algorithm(name).faults]
)
def test_a_planted_fault_is_caught_within_8_nodes(name, fault):
    found = (first_violation(make_run(mixed_network(seed, 8), name, {}, fault)) for seed in range(500))
    assert next(filter(None, found)).check.name == CAUGHT_BY[fault]

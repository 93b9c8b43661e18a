"""Right values, verified certificates, no violation, and every counter within its bound."""

import pytest

from tests.algorithms.ahuja_orlin_tarjan.instances import AWKWARD, mixed_network, public_dimacs
from tests.support import CLRS, checked, describe_every_step, make_run, needs_public, oracle

PREFLOW = ["push-relabel", "fifo", "highest-label"]
SCALING = ["excess-scaling", "stack-scaling", "wave-scaling", "tree-scaling"]
HEURISTICS = {"gap": True, "global-relabel": True}


def settings(name, seed):
    """Strides of 3, 5 and 7 meet each kind of capacity, which has stride 4."""
    params = {"labels": "zero" if seed % 3 == 0 else "exact"}
    if name in PREFLOW:
        return params | {"gap": seed % 5 < 3, "global-relabel": seed % 7 < 4}
    params["u-star"] = seed % 11 == 0
    params["start-paths"] = (seed % 13 == 0) * (1 + seed % 3)
    if seed % 5 == 0:
        return params
    if name in ("excess-scaling", "stack-scaling"):
        return params | {"k": 2 + seed % 7}
    params["l"] = ("1", "5/2", "8", "40")[seed % 5 - 1]
    return params | ({"z": 1 + seed % 7} if name == "tree-scaling" else {})


@pytest.mark.parametrize("name", PREFLOW + SCALING)
def test_random_networks(name):
    for seed in range(200):
        network = mixed_network(seed)
        replay = checked(network, name, settings(name, seed))
        assert (replay.result().status, replay.result().value) == ("optimal", oracle(network)), seed


@pytest.mark.parametrize(("network", "value"), AWKWARD)
def test_awkward_networks(network, value):
    for name in PREFLOW + SCALING:
        for params in ({}, HEURISTICS if name in PREFLOW else {"u-star": True}):
            assert checked(network, name, params).result().value == value, (name, params)


@needs_public
@pytest.mark.parametrize(
    ("name", "params"), [*((name, {}) for name in PREFLOW + SCALING), ("tree-scaling", {"z": 4})]
)
def test_public_files_of_up_to_1000_arcs(name, params):
    for file, network, value in public_dimacs(lambda entry: entry["arcs"] <= 1000):
        assert checked(network, name, params).result().value == value, file


@needs_public
def test_highest_label_on_the_files_of_1000_nodes():
    files = public_dimacs(lambda entry: 900 < entry["nodes"] < 1100)
    assert len(files) == 2
    for file, network, value in files:
        replay = checked(network, "highest-label", HEURISTICS)
        assert replay.result().value == value, file
        assert replay.kinds["gap"] and replay.kinds["global_relabel"]


@pytest.mark.parametrize("name", PREFLOW + SCALING)
def test_every_step_can_be_shown_and_undone(name):
    describe_every_step(make_run(CLRS, name))
    for seed in (9, 22, 38):
        describe_every_step(make_run(mixed_network(seed, 6), name, settings(name, seed)))

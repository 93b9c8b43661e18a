"""Both algorithms end with a verified certificate, and no check fails on the way."""

import json
from collections import Counter
from fractions import Fraction

import pytest

from algorithms.core.errors import InputError
from scenarios.load import load
from tests.algorithms.orlin.instances import FILES, SWEEPS, comment, instance, switchboard, vast
from tests.support import PUBLIC, checked, make_run, needs_public, net, oracle, random_network

BOTH = ["goldberg-rao", "orlin"]
VARIANTS = [{}, SWEEPS, {"case": "1"}, {"case": "2"}, {"case": "3"}, {"case": "3,1,2,auto", **SWEEPS}]


def value(network, name, params=None):
    result = checked(network, name, params).result()
    assert result.status == "optimal"
    return result.value


@pytest.mark.parametrize("name", BOTH)
@pytest.mark.parametrize("file", FILES)
def test_the_files_have_their_stated_values(file, name):
    assert value(instance(file), name) == int(comment(file, "max flow:"))


@pytest.mark.parametrize("params", VARIANTS[1:], ids=str)
def test_no_parameter_changes_a_value(params):
    for file in FILES:
        assert value(instance(file), "orlin", params) == int(comment(file, "max flow:")), file


@pytest.mark.parametrize("name", BOTH)
@pytest.mark.parametrize(
    "capacity",
    [lambda rng: rng.randint(0, 20), lambda rng: Fraction(rng.randint(0, 10 ** rng.randint(1, 6)), 21)],
    ids=["small", "fractions"],
)
def test_random_networks(name, capacity):
    for seed in range(60):
        network = random_network(seed, capacity)
        assert value(network, name) == oracle(network), seed


def test_goldberg_rao_over_300_orders_of_magnitude():
    for seed in range(14):
        network = random_network(seed, vast, 6)
        assert value(network, "goldberg-rao") == oracle(network), seed


@pytest.mark.parametrize("params", VARIANTS, ids=str)
def test_orlin_over_300_orders_of_magnitude(params):
    kinds = Counter()
    for seed in range(8 if params.get("case") in ("1", "2") else 40):
        network = random_network(seed, vast)
        replay = checked(network, "orlin", params)
        assert replay.result().value == oracle(network), seed
        kinds += replay.state.counts
    assert kinds["abundant"] and kinds["contract"]
    assert bool(kinds["transfer"]) == (params.get("case") != "1")


@pytest.mark.parametrize("params", [{}, SWEEPS, {"reach": "sweeps", "K": 3}], ids=str)
def test_networks_whose_flow_must_cross_pseudo_arcs(params):
    for seed in range(40):
        network = switchboard(seed)
        assert value(network, "orlin", {"case": "2,auto", **params}) == oracle(network), seed


@pytest.mark.parametrize("name", BOTH)
@pytest.mark.parametrize(
    ("arcs", "expected"),
    [
        ("sa inf, ab 3, bt inf", 3),
        ("sa 5, ab inf, ba inf, bt 4, at 1/3", Fraction(13, 3)),
        ("sa inf, sa inf, ab inf, bt 7, tb inf, as inf", 7),
        ("sa inf, bt inf", 0),
    ],
)
def test_unlimited_arcs(name, arcs, expected):
    assert value(net(arcs), name) == expected


@pytest.mark.parametrize("name", BOTH)
def test_random_unlimited_arcs(name):
    statuses = set()
    for seed in range(60):
        network = random_network(seed, lambda rng: rng.choice((None, 1, 7, 10**6)))
        result = checked(network, name).result()
        assert result.value == (None if result.status == "unbounded" else oracle(network)), seed
        statuses.add(result.status)
    assert statuses == {"optimal", "unbounded"}


@needs_public
@pytest.mark.parametrize("name", BOTH)
def test_public_dimacs_files_of_up_to_1000_arcs(name):
    index = json.loads((PUBLIC / "index.json").read_text(encoding="utf-8"))
    entries = [entry for entry in index if entry["format"] == "dimacs" and entry["arcs"] <= 1000]
    assert len(entries) == 5
    for entry in entries:
        assert value(load(PUBLIC / entry["file"]).network, name) == int(entry["value"]), entry["file"]


@pytest.mark.parametrize("params", [{"case": "4"}, {"case": ""}, {"case": "1,,2"}, {"K": 0}, {"reach": "x"}])
def test_illegal_parameters_are_refused(params):
    with pytest.raises(InputError, match=f"parameter {next(iter(params))} of orlin must be"):
        make_run(net("st 1"), "orlin", params)

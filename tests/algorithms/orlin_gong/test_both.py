"""What LMES and Enhanced LMES must both do."""

from fractions import Fraction

import pytest

from algorithms.core.network import Network
from scenarios.load import load
from tests.algorithms.orlin_gong.instances import FAMILIES, generated, instance, public_dimacs, steps
from tests.support import (
    CLRS,
    PUBLIC,
    checked,
    describe_every_step,
    make_run,
    needs_public,
    net,
    oracle,
    random_network,
)

both = pytest.mark.parametrize("name", ["lmes", "enhanced-lmes"])


@both
@pytest.mark.parametrize("k", [2, 4, 16])
def test_random_networks(name, k):
    for seed in range(50):
        network = random_network(seed)
        assert checked(network, name, {"k": k}).result().value == oracle(network), seed


@both
def test_decimal_capacities_give_a_flow_in_the_same_unit(name):
    for seed in range(30):
        network = random_network(seed, lambda rng: Fraction(rng.randint(0, 30), 10))
        result = checked(network, name).result()
        assert result.value == oracle(network), seed
        assert all((10 * x).denominator == 1 for x in result.flow), seed


@both
@pytest.mark.parametrize(
    ("arcs", "value"),
    [
        ("st 3", 3),
        ("sa 0, at 0", 0),
        ("sa 5, bt 4", 0),
        ("sa 2, sa 3, at 9, aa 7", 5),
        ("sa 4, as 9, ta 9, ts 2, at 3", 3),
        ("sa inf, ab 3, ba 5, bt inf", 3),
        ("sa 1/3, sb 1/7, at 1, bt 1", Fraction(10, 21)),
        ("sa 2^3000, at 2^3000-1", 2**3000 - 1),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_awkward_networks(name, arcs, value):
    assert checked(net(arcs), name).result().value == value


@both
def test_a_network_without_arcs(name):
    assert checked(Network.of([], nodes="sat"), name).result().value == 0


@needs_public
@both
@pytest.mark.parametrize(("file", "value"), public_dimacs())
def test_public_dimacs_files(name, file, value):
    result = checked(load(str(PUBLIC / file)).network, name).result()
    assert (result.status, result.value) == ("optimal", value)


@pytest.mark.parametrize("alpha", [10, 100, 1000])
def test_only_lmes_waits_out_the_gap_between_two_paths(alpha):
    network = load(f"two-paths:alpha={alpha}").network
    plain, enhanced = (checked(network, name).result() for name in ("lmes", "enhanced-lmes"))
    assert plain.value == enhanced.value == 4**alpha + 1
    assert (plain.events["phase"], enhanced.events["phase"]) == (alpha + 1, 5)


@both
def test_the_selection_rule_allows_the_chosen_node_and_only_its_equals(name):
    refused = 0
    for family in FAMILIES:
        for seed in range(6):
            before = None
            for event, state in steps(generated(family, seed), name):
                if event.kind in ("push", "relabel", "frf_push"):
                    v, forbids = before.rep[event.focus(before).nodes[0]], state.algorithm.selection
                    allowed = [w for w in before.nodes() if not forbids(before, w)]
                    assert v in allowed
                    assert all(before.d(w) == before.d(v) and not before.is_terminal(w) for w in allowed)
                    refused += any(
                        "goes first" in forbids(before, w).message for w in {*before.nodes()} - {*allowed}
                    )
                before = state.copy()
    assert refused > 10


@both
def test_every_step_can_be_described_and_undone(name):
    for network in (
        CLRS,
        net("sa 0, at 0"),
        net("sa inf, as 1, aa 2, at 0.5"),
        instance("frf-inner-violating"),
    ):
        describe_every_step(make_run(network, name))

"""Statuses, values and certificates, against stored answers, an LP solver and networkx."""

import json
from collections import Counter
from fractions import Fraction

import pytest

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.run import Replay, finish
from algorithms.generalized.capacities import without_surplus
from algorithms.generalized.duality import dual_bound, primal_value
from tests.algorithms.generalized.networks import (
    ALGORITHMS,
    DATA,
    NAMES,
    VARIANTS,
    gains,
    linear_program,
    market,
    random_gains,
    stored,
)
from tests.support import CLRS, checked, make_run, net, oracle, random_network
from visualizer.cli import main

each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


def balances(network, flow):
    """Written apart from the product's own, since the certificate relies on that."""
    return [
        sum(
            f * (arc.gain * (arc.head == v) - (arc.tail == v))
            for arc, f in zip(network.arcs, flow, strict=True)
        )
        for v in range(network.n)
    ]


def assert_feasible(network, result):
    for arc, f in zip(network.arcs, result.flow, strict=True):
        assert f >= 0 and (arc.capacity is None or f <= arc.capacity)
    net = balances(network, result.flow)
    for v in set(range(network.n)) - {network.source, network.sink}:
        b = network.demands[v] if network.demands else 0
        assert b <= net[v] <= max(0, b), "a demand is unmet, or flow is sent only to be discarded"
    assert result.value in (None, net[network.sink])


def run_json(capsys, *words):
    assert main(["run", *map(str, words), "--check", "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(("algorithm", "params"), VARIANTS)
def test_stored_networks(algorithm, params):
    assert len(NAMES) == 11
    for name in NAMES:
        expected = json.loads((DATA / f"{name}.json").read_text(encoding="utf-8"))["expected"]
        result = checked(stored(name), algorithm, params).result()
        value = expected.get("value")
        assert (result.status, result.value) == (expected["status"], value and Fraction(value)), name


def test_random_networks_agree_with_a_linear_program():
    statuses = Counter()
    for seed in range(150):
        network = random_gains(seed)
        status, value = linear_program(network)
        statuses[status] += 1
        for algorithm, params in VARIANTS[seed % 2 :: 2]:  # both algorithms, with their variants in turn
            result = checked(network, algorithm, params).result()
            assert result.status == status, (seed, algorithm)
            assert result.value == (None if value is None else pytest.approx(value, abs=1e-7)), seed
            if status != "infeasible":
                assert_feasible(network, result)
    assert len(statuses) == 3 and min(statuses.values()) >= 25


@each_algorithm
@pytest.mark.parametrize("capacities", [False, True])
def test_twelve_nodes(algorithm, capacities):
    network = market(0, 12, capacities)
    result = checked(network, algorithm).result()
    assert result.value == pytest.approx(linear_program(network)[1])
    assert result.events["contract"] >= 8


@pytest.mark.parametrize(("algorithm", "params"), VARIANTS)
def test_primal_value_and_dual_bound_enclose_the_optimum_and_meet(algorithm, params):
    for network in [*map(stored, NAMES), *map(random_gains, range(30))]:
        run = make_run(network, algorithm, params)
        if (optimum := finish(run).value) is None:
            continue
        replay = Replay(run, check=False)
        for _ in replay:
            low, high = primal_value(replay.state.innermost), dual_bound(replay.state.innermost)
            assert low is None or low <= optimum
            assert high is None or high >= optimum
        assert low == high == optimum


@each_algorithm
def test_ordinary_networks_give_a_maximum_flow_and_a_minimum_cut(algorithm):
    for network in [CLRS, *(random_network(seed, most_nodes=4) for seed in range(15))]:
        result = checked(network, algorithm).result()
        side = {network.index[name] for name in result.cut}
        capacity = sum(u for v, w, u, _ in network.arcs if v in side and w not in side)
        assert network.source in side and network.sink not in side
        assert result.value == capacity == oracle(network)
        assert_feasible(network, result)


@each_algorithm
@pytest.mark.parametrize(
    ("arcs", "value"),
    [
        ("sa inf, at 5", 5),
        ("sa 5, at inf", 5),
        ("sa inf, ab 3, ab 4, bt inf, ts inf, as inf", 7),
        ("sa 3, ab inf, ba inf, aa inf, bt 9", 3),
        ("sa inf 1/2, at 6 1/3", 2),
        ("sa 1, aa 4 3/2, at inf", 3),
        ("sa 0, ab inf 2, ba inf, bt 7", 7),
        ("sa 4^200 1/3, at inf 1/4^199", Fraction(4, 3)),
    ],
)
def test_unlimited_arcs(algorithm, arcs, value):
    result = checked(net(arcs), algorithm).result()
    assert (result.status, result.value) == ("optimal", value)
    assert_feasible(net(arcs), result)


@each_algorithm
@pytest.mark.parametrize(
    ("network", "witness"),
    [
        (net("sb 1, sa inf, bt 1, at inf"), {"path": ["s", "a", "t"]}),
        (gains("tt 2"), {"path": ["t"], "cycle": ["t", "t"], "gain": "2"}),
        (stored("unbounded"), {"path": ["b", "c", "t"], "cycle": ["b", "c", "b"], "gain": "4/3"}),
    ],
)
def test_an_unbounded_network_shows_its_way(algorithm, network, witness):
    result = checked(network, algorithm).result()
    assert (result.status, result.value, result.witness) == ("unbounded", None, witness)


@each_algorithm
def test_infeasibility_takes_precedence_over_a_cycle_that_reaches_the_sink(algorithm):
    assert checked(gains("aa 2, at 1, bc 1/2", b=-2, c=2), algorithm).result().status == "infeasible"
    assert checked(gains("aa 2, at 1, bc 1/2", b=-2, c=1), algorithm).result().status == "unbounded"


@each_algorithm
@pytest.mark.parametrize("arcs", ["sb 4, bc 4, cb 2, at 1", "sa 4 1/2, ab 1 1/2, sb 1 2, ba 2 2, at 1"])
def test_surplus_is_withdrawn_through_a_cycle_that_makes_no_flow(algorithm, arcs):
    result = checked(net(arcs), algorithm).result()
    assert result.events["withdraw"] and result.value == pytest.approx(linear_program(net(arcs))[1])
    assert_feasible(net(arcs), result)


def test_a_cycle_that_loses_flow_is_emptied_before_the_path_into_it():
    network = net("ba 4 1/2, ab 2, sb 3, at 1")
    assert without_surplus(network, {0: 4, 1: 1, 2: 3}) == {0: 0, 1: 0, 2: 0}


@each_algorithm
def test_the_sink_pays_for_a_demand(algorithm):
    assert checked(gains("ta 1/2", a=3), algorithm).result().value == -6


@each_algorithm
def test_new_nodes_do_not_take_the_names_of_the_users(algorithm):
    network = Network.of([("s", "a", 9), ("a", "t", 2), ("a", "t", 3), ("a", "a:t", 1), ("a:t", "t", 1)])
    replay = checked(network, algorithm)
    names = replay.state.left.network.nodes
    assert replay.result().value == 6 and len(set(names)) == len(names) == 7


def test_a_max_flow_algorithm_refuses_gains():
    with pytest.raises(InputError, match="olver-vegh or vegh"):
        make_run(stored("leaky-pipes"), "dinic")


@each_algorithm
def test_json_has_labels_and_witnesses(algorithm, capsys):
    def report(name):
        return run_json(capsys, DATA / f"{name}.json", "-a", algorithm)

    pipes = report("leaky-pipes")
    assert (pipes["value"], pipes["labels"]) == ("13/2", {"s": "inf", "a": "2", "b": "4/3", "t": "1"})
    assert [arc["flow"] for arc in pipes["flow"]] == ["8", "4", "3", "5", "4"]
    assert pipes["checks"]["evaluated"] > pipes["steps"] and "cut" not in pipes
    infeasible = report("infeasible")
    assert (infeasible["status"], infeasible["value"]) == ("infeasible", None)
    assert infeasible["witness"] == {"prices": {"a": "1/2", "b": "1", "t": "0"}, "supply": "3", "demand": "4"}
    unbounded = report("unbounded")
    assert (unbounded["status"], unbounded["value"], unbounded["witness"]["gain"]) == (
        "unbounded",
        None,
        "4/3",
    )


def test_a_table_with_a_gain_column(tmp_path, capsys):
    table = tmp_path / "pipes.csv"
    table.write_text("from,to,capacity,gain\ns,a,10,0.9\na,t,inf,1/3\n", encoding="utf-8")
    report = run_json(capsys, table)
    assert (report["algorithm"], report["value"]) == ("olver-vegh", "3")


def test_the_expected_field_is_not_read(tmp_path, capsys):
    graph = json.loads((DATA / "two-phase.json").read_text(encoding="utf-8"))
    path = tmp_path / "wrong.json"
    path.write_text(json.dumps(graph | {"expected": {"status": "infeasible"}}), encoding="utf-8")
    assert run_json(capsys, path)["value"] == "2"

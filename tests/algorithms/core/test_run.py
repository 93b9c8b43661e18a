import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import cycle

import networkx as nx
import pytest

import algorithms
from algorithms import InputError, Network
from algorithms.core.events import Augment, Done, Push
from algorithms.core.run import Run, finish
from algorithms.registry import get_algorithm
from tests.support import CLRS, checked, net

MAX_FLOW = [name for name in algorithms.algorithm_names() if not get_algorithm(name).problem.has_gains]


@pytest.mark.parametrize("name", algorithms.algorithm_names())
@pytest.mark.parametrize(
    ("arcs", "value"),
    [
        ("sa 2, sa 3, at 9", 5),
        ("sa 4, as 7, at 3, ta 2, ts 1", 3),
        ("ss 5, sa 2, aa 9, at 2, tt 1", 2),
        ("sa 0, at 4, st 0", 0),
        ("sa 0.1, sb 0.2, at 1, bt 1/3", Fraction(3, 10)),
        ("sa 3, bt 3", 0),
        ("sa inf, ab 2, ab 1, bt inf", 3),
        ("sa inf, at inf, st 1", None),
    ],
)
def test_awkward_networks(name, arcs, value):
    result = checked(net(arcs), name).result()
    assert (result.status, result.value) == ("unbounded" if value is None else "optimal", value)


@pytest.mark.parametrize("name", MAX_FLOW)
def test_a_max_flow_algorithm_refuses_gains(name):
    with pytest.raises(InputError, match="olver-vegh or vegh"):
        algorithms.solve(net("st 1 1/2"), name)


def test_a_networkx_graph_gives_events_and_a_result():
    graph = nx.DiGraph([(0, 1, {"capacity": 0.1}), (1, 2), (0, 2, {"capacity": 2})])
    network = Network.from_networkx(graph, 0, 2)
    assert algorithms.solve(network, "lmes", {"k": 2}, check=True).value == Fraction(21, 10)
    assert [event.kind for event in algorithms.events(network, "dinic")].count("augment") == 2
    assert algorithms.solve(Network.from_networkx(graph.to_undirected(), 2, 0)).cut == ("1", "2")
    with pytest.raises(InputError, match="no node 7"):
        Network.from_networkx(graph, 0, 7)


def failure(network, solve):
    algorithm = replace(get_algorithm("fifo"), solve=lambda network, params: solve())
    result = finish(Run.of(network, algorithm))
    assert result.status == "stopped"
    return result.violations[0].check.name, result.violations[0].witness.message


@pytest.mark.parametrize(
    ("events", "cause"),
    [
        ([Done(cut=(0,))], "s→a leaves the cut around {s}, but is not full"),
        ([Augment((0, 1, 2), 3), Done(cut=(0,))], "beyond its capacity"),
        ([Push(0, 1, 2), Done(cut=(0,))], "Inflow minus outflow is 2 at a"),
        ([Done(cut=(0, 1, 2))], "the sink on the source side"),
        ([Augment((0, 1, 2), 1), Push(0, 2, 1), Done(cut=(0, 1))], "the flow is 1"),
        ([Done("unbounded", witness=(0, 1, 2))], "no unlimited path"),
    ],
)
def test_the_certificate_rejects_a_wrong_answer(events, cause):
    check, message = failure(net("sa 2, at 1"), lambda: events)
    assert check == "certificate" and cause in message


def raising():
    yield Push(0, 1, 1)
    raise KeyError("oops")


@pytest.mark.parametrize(
    ("solve", "cause"),
    [
        (raising, "raised KeyError"),
        (lambda: cycle([Push(0, 1, 1), Push(1, 0, 1)]), "makes no progress"),
        (lambda: [Push(0, 1, 1)], "ends without an answer"),
        (lambda: [Push(77, 1, 1)], "cannot be applied"),
    ],
)
def test_a_run_that_cannot_finish_halts_with_the_cause(solve, cause):
    check, message = failure(CLRS, solve)
    assert check == "completes" and cause in message


def test_events_are_immutable_values():
    push = Push(0, 1, 2, at="push")
    assert push == pickle.loads(pickle.dumps(push)) != replace(push, amount=3)
    assert len({push, Push(0, 1, 2, at="push"), Augment((0, 1), 2)}) == 2
    with pytest.raises(AttributeError):
        push.amount = 3


@pytest.mark.parametrize("check", [False, True])
def test_an_event_that_no_observer_can_follow_halts_the_run(check):
    run = Run.of(net("sa 4 1/2, at 9 1/3"), get_algorithm("highest-gain"))
    first, *rest = run.events()
    worthless = replace(first, labels=tuple((v, 0) for v, _ in first.labels))
    result = finish(replace(run, recorded=lambda: [worthless, *rest]), check)
    assert (result.status, result.value, result.flow) == ("stopped", None, ())
    assert not check or "mu_set event cannot be applied" in result.violations[0].witness.message

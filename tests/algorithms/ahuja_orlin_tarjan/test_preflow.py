"""The selection rules and heuristics of the preflow algorithm really are at work."""

from collections import Counter

import pytest

from algorithms import events
from algorithms.ahuja_orlin_tarjan.preflow.quantities import active_nodes, actor, queue
from algorithms.core.run import Replay
from tests.algorithms.ahuja_orlin_tarjan.instances import mixed_network
from tests.support import CLRS, checked, make_run, net

CHAIN = net("sa 8, ab 9, bc 9, cd 9, dt 3")
LOADS = net("sb 1, sc 1, sa 1, ab 9, bc 9, ct 9")


def pushers(network, name):
    return "".join(network.nodes[e.source] for e in events(network, name) if e.kind == "push")


def test_each_rule_has_its_own_order():
    network = net("bc 9, ct 9, ab 9, sc 1, sb 1, sa 1")
    assert pushers(network, "push-relabel") == "bcabc"
    assert pushers(network, "fifo") == "cbacbc"
    assert pushers(network, "highest-label") == "abc"


@pytest.mark.parametrize(
    ("labels", "expected"), [("exact", (6, 4, 3, 2, 1, 0)), ("zero", (6, 0, 0, 0, 0, 0))]
)
def test_first_labels(labels, expected):
    assert next(e for e in events(CHAIN, "fifo", {"labels": labels}) if e.kind == "labels").labels == expected


def test_a_node_cut_off_from_the_sink_starts_above_the_source():
    assert list(events(net("sa 1, ab 1, st 1"), "fifo"))[1].labels == (4, 5, 7, 0)


def test_excess_returns_to_the_source():
    returned = [e.amount for e in events(CHAIN, "fifo") if e.kind == "push" and e.target == CHAIN.source]
    assert sum(returned) == 8 - 3


def test_the_heuristics_are_off_by_default():
    assert not {"gap", "global_relabel"} & set(checked(CHAIN, "highest-label").kinds)


def test_a_gap_lifts_all_above_it():
    (gap,) = (e for e in events(CHAIN, "highest-label", {"gap": True}) if e.kind == "gap")
    assert (gap.level, gap.nodes) == (1, (1, 2, 3, 4))


def test_a_global_relabel_follows_n_relabels():
    seen = Counter()
    for event in events(CHAIN, "highest-label", {"global-relabel": True, "labels": "zero"}):
        seen[event.kind] += 1
        if event.kind == "global_relabel":
            assert (seen["relabel"], event.labels) == (CHAIN.n, (6, 7, 8, 9, 10, 0))
    assert seen["global_relabel"] == 1


def test_the_queue_on_screen_holds_the_active_nodes():
    for seed in range(30):
        replay = Replay(make_run(mixed_network(seed), "fifo", {"gap": True, "global-relabel": True}))
        for _ in replay:
            assert sorted(queue(replay.state)) == active_nodes(replay.state)


@pytest.mark.parametrize(
    ("name", "allowed"),
    [
        ("push-relabel", "abc"),
        ("fifo", "b"),
        ("highest-label", "a"),
        ("excess-scaling", "c"),
        ("stack-scaling", "a"),
        ("wave-scaling", "a"),
        ("tree-scaling", "a"),
    ],
)
def test_selection_allows_just_the_nodes_that_the_rule_does(name, allowed):
    run = make_run(LOADS, name)
    replay = Replay(run)
    for event in run.events():
        if event.kind in ("push", "stack"):
            break
        replay.take(event)
    chosen = [LOADS.nodes[v] for v in range(LOADS.n) if not run.algorithm.selection(replay.state, v)]
    assert "".join(sorted(chosen)) == allowed


@pytest.mark.parametrize(
    "name", ["push-relabel", "fifo", "highest-label", "excess-scaling", "stack-scaling", "tree-scaling"]
)
def test_selection_allows_every_choice_of_the_run(name):
    run = make_run(CLRS, name)
    replay = Replay(run)
    for event in run.events():
        if event.kind in ("push", "relabel"):
            assert run.algorithm.selection(replay.state, actor(event)) is None
        replay.take(event)

"""Appendices A and B: the trees against plain paths, and the procedures against those on lists."""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

from algorithms.core.events import EVENT_TYPES
from algorithms.core.network import Network
from algorithms.core.run import Replay, finish
from algorithms.orlin.compaction.dynamic_trees import TwoWayTrees
from algorithms.orlin.compaction.events import trees as tree_events
from algorithms.orlin.compaction.forest import to_root
from algorithms.orlin.compaction.induced import flows_around_cycles
from algorithms.orlin.compaction.on_trees import flows_around_cycles_on_trees
from algorithms.orlin.compaction.quantities import TRANSFERS
from scenarios.load import load
from tests.algorithms.orlin.instances import DATA, SWEEPS, TREES, backwaters, instance, switchboard, watch
from tests.support import checked, make_run


@pytest.mark.parametrize("seed", range(5))
def test_the_trees_agree_with_plain_paths(seed):
    rng, n = random.Random(seed), 14
    trees, graph, value = TwoWayTrees(n), nx.empty_graph(n), {}
    for _ in range(400):
        i, j = rng.sample(range(n), 2)
        if not nx.has_path(graph, i, j):
            assert trees.find_root(i) != trees.find_root(j)
            value[i, j], value[j, i] = rng.randint(0, 9), rng.choice((None, rng.randint(0, 9)))
            trees.link(i, j, value[i, j], value[j, i])
            graph.add_edge(i, j)
            continue
        path = list(pairwise(nx.shortest_path(graph, i, j)))
        finite, x = [arc for arc in reversed(path) if value[arc] is not None], rng.randint(-3, 3)
        trees.add_value(i, j, x)
        value |= {arc: value[arc] + x for arc in finite}
        least = min(finite, key=value.get, default=None)
        assert trees.find_min_value(i, j) == value.get(least) and trees.find_root(i) == j
        assert least is None or trees.find_min(i, j) == least
        if rng.random() < 0.3:
            arc = rng.choice(path)
            assert trees.cut(arc[0]) == value[arc] and trees.find_root(i) == arc[0]
            graph.remove_edge(*arc)


@pytest.mark.parametrize("seed", range(20))
def test_flows_around_cycles_leaves_the_same_forest_as_on_lists(seed):
    rng = random.Random(seed)
    pairs = [(v, w) for v in range(8) for w in range(v + 1, 8)]
    plain = {pair: rng.randint(1, 4) for pair in rng.sample(pairs, 18)}
    linked = dict(plain)
    shifts = [event.amount for event in flows_around_cycles_on_trees(linked, 8) if event.kind == "shift"]
    assert shifts == [event.amount for event in flows_around_cycles(plain)]
    assert shifts and linked == plain and nx.is_forest(nx.Graph(list(linked)))


def phases(network, params, kinds):
    """Each phase's transfer paths and flow, with every check on."""
    found = []
    for event, state in watch(network, "orlin", params):
        kinds[event.at] += 1
        if event.kind == "compact":
            found.append([(path.pairs, path.amount, path.lost) for path in TRANSFERS.of(state)])
            kinds["lost"] += any(path.lost for path in TRANSFERS.of(state))
        elif event.kind == "new_cut":
            found.append((event.cut, list(state.residuals)))
    return found


@pytest.mark.parametrize("params", [{"case": "2,auto"}, {"case": "3", **SWEEPS}], ids=str)
def test_the_trees_give_the_same_paths_and_flows_as_lists(params):
    kinds = Counter()
    for network in (
        instance("lecture-8"),
        instance("gamma-choice"),
        *map(backwaters, range(6)),
        *map(switchboard, range(10)),
    ):
        assert phases(network, params | TREES, kinds) == phases(network, params, Counter())
    assert all(
        kinds[at]
        for at in ("link", "add-value", "cut-empty", "replay-add", "replay-cut", "cycle-link", "lost")
    )


def test_a_shift_may_use_a_tree_path_that_misses_the_root():
    run = make_run(switchboard(84), "orlin", {"case": "3", **TREES})
    replay, below = Replay(run), 0
    for event in run.events():
        if isinstance(event, tree_events.ShiftOnTree):
            below += to_root(replay.state, event.source)[-1] not in event.spelt_out(replay.state).cycle
        replay.take(event)
    assert below and not replay.violations


def test_stored_traces_have_every_event_of_the_trees_and_still_check():
    stored = set()
    for name in ("transfer-trees", "cycle-trees"):
        run = load(DATA / f"{name}.jsonl").run()
        assert finish(run, check=True).status == "optimal"
        assert list(run.events()) == list(replace(run, recorded=None).events())
        stored |= set(map(type, run.events()))
    ours = {cls for cls in EVENT_TYPES.values() if cls.__module__ == tree_events.__name__}
    assert ours - stored == {tree_events.TreeArcEvent}  # only a base of the others


def test_a_shared_stretch_is_linked_once_however_many_paths_use_it():
    narrow = [(f"i{k}", 0, 1) for k in range(6)] + [(v, v + 1, 6) for v in range(20)]
    arcs = [arc for v, w, u in narrow for arc in ((v, w, u), (w, v, 99))]
    network = Network.of([*arcs, *(("s", f"i{k}", 1) for k in range(6)), (20, "t", 6)])
    walked = sum(
        len(event.pairs) for event in make_run(network, "orlin").events() if event.kind == "transfer"
    )
    counts = checked(network, "orlin", TREES).state.counts
    assert walked == 6 * 21 and counts["link"] == counts["cut"] == 2 * len(narrow)

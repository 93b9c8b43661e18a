"""What tests of every algorithm share."""

import random
from pathlib import Path

import networkx as nx
import pytest

from algorithms.core.network import Network
from algorithms.core.run import Replay, Run
from algorithms.core.spec import explain
from algorithms.core.views import Lens
from algorithms.registry import get_algorithm
from visualizer.timeline import Timeline

PUBLIC = Path(__file__).parents[3] / "shared" / "data" / "public"
needs_public = pytest.mark.skipif(
    not PUBLIC.is_dir(), reason="the public data set is not beside the checkout"
)


def net(text):
    """`net("sa 5, at 4^9-1")`: one-letter nodes, from s to t."""
    arcs = [item.split() for item in text.split(",")]
    return Network.of([(ends[0], ends[1], *numbers) for ends, *numbers in arcs], nodes="s")


CLRS = net("sa 16, sb 13, ac 12, ba 4, bd 14, cb 9, ct 20, dc 7, dt 4")


def random_network(seed, capacity=lambda rng: rng.randint(0, 20), most_nodes=9):
    """Loops, parallel arcs, arcs into s and unreachable sinks all occur."""
    rng = random.Random(seed)
    n = rng.randint(2, most_nodes)
    arcs = [(rng.randrange(n), rng.randrange(n), capacity(rng)) for _ in range(rng.randint(0, 4 * n))]
    return Network.of(arcs, 0, n - 1, nodes=range(n))


def oracle(network):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(network.n))
    for (v, w, _, _), u in zip(network.arcs, network.capacities, strict=True):
        graph.add_edge(v, w, capacity=u + graph.get_edge_data(v, w, {"capacity": 0})["capacity"])
    return nx.maximum_flow_value(graph, network.source, network.sink, flow_func=nx.flow.edmonds_karp)


def make_run(network, name, params=None, fault=None):
    return Run.of(network, get_algorithm(name), params, fault)


def checked(network, name, params=None):
    """Replay with every check on; returns the finished Replay."""
    replay = Replay(make_run(network, name, params))
    for _ in replay:
        assert not replay.violations, (name, replay.violations[0], network)
    for counter in replay.run.algorithm.counters:
        assert counter.bound is None or counter.value(replay.state) <= counter.bound(replay.state), (
            counter.name
        )
    return replay


def failed_checks(run, events=None):
    """The names of the checks that fail on the run, or on these events in its place."""
    replay = Replay(run)
    for event in replay if events is None else map(replay.take, events):
        if event.kind == "halt" or len(replay.violations) > 50:
            break
    assert not any("cannot be evaluated" in v.witness.message for v in replay.violations), replay.violations
    return {violation.check.name for violation in replay.violations}


def describe_every_step(run):
    """Ask each step for all it has to show, then walk back: undo must restore every state."""
    timeline = Timeline(run)
    timeline.record()
    states = []
    for step in range(len(timeline.events) + 1):
        timeline.seek(step)
        states.append(timeline.state.copy())
        if step:
            assert explain(timeline.acting_state) and timeline.event.title(timeline.acting_state)
            assert timeline.event.at in timeline.acting_state.algorithm.lines or not timeline.event.at
            timeline.event.focus(timeline.acting_state)
        _describe(timeline.state)
        if timeline.state.inner:
            _describe(timeline.state.innermost)
    for step in reversed(range(len(states))):
        timeline.seek(step)
        assert timeline.state == states[step], step


def _describe(state):
    display = state.algorithm.display
    display.status(state), display.notice(state)
    for counter in state.algorithm.counters:
        counter.value(state), counter.bound and counter.bound(state)
    for lens in (Lens(), Lens(residual=True, scaled=True)):
        for panel in display.panels:
            panel.build(state, lens)
        for v in range(state.n):
            display.node(state, v, lens), display.node_facts(state, v)
        for i in range(len(state.shape.arcs)):
            display.arc(state, i, lens), display.arc_facts(state, i)

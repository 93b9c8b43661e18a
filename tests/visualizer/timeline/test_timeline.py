import random
import tracemalloc
from dataclasses import replace

import pytest

from algorithms.registry import algorithm_names
from scenarios.course import lesson
from scenarios.load import load
from tests.support import CLRS, checked, describe_every_step, make_run, net, oracle, random_network
from visualizer.timeline import Timeline
from visualizer.timeline.captions import caption_here, caption_steps


@pytest.mark.parametrize("name", algorithm_names())
def test_every_algorithm_solves_and_describes_the_textbook_network(name):
    assert checked(CLRS, name).result().value == 23
    describe_every_step(make_run(net("sa 3, sb 2, ab 2, at 1, bt 3"), name))


@pytest.mark.parametrize("name", algorithm_names())
def test_any_route_to_a_step_gives_the_same_state(name):
    timeline = Timeline(make_run(random_network(11, most_nodes=6), name), check=False)
    timeline._interval = 7
    expected = [state.copy() for _, state in timeline.replay(last=400)]
    rng = random.Random(1)
    for _ in range(300):
        step = rng.choice(
            [timeline.step - 1, timeline.step + 1, timeline.step + 5, rng.randrange(len(expected))]
        )
        timeline.seek(min(step, len(expected) - 1))
        assert timeline.state == expected[timeline.step]


def test_push_relabel_agrees_with_the_oracle():
    for seed in range(100):
        network = random_network(seed)
        assert checked(network, "push-relabel").result().value == oracle(network)


@pytest.mark.parametrize("capacity", [9, 10**3000], ids=["small", "huge"])
def test_recording_stops_at_its_cap_of_memory_which_it_estimates_well(capacity):
    network = load("random:n=60,m=200").network
    arcs = tuple(arc._replace(capacity=arc.capacity * capacity + i) for i, arc in enumerate(network.arcs))
    timeline = Timeline(make_run(replace(network, arcs=arcs), "lmes"), check=False)
    timeline.record(upto=100)  # the solver's own tables are not the recording's
    timeline.memory_limit = limit = timeline.meter.bytes + (40_000 if capacity == 9 else 1_000_000)
    before = timeline.meter.bytes
    tracemalloc.start()
    timeline.record()
    measured = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert "MB of memory" in timeline.cut_short and timeline.events[-1].kind != "done"
    assert measured / 6 < limit - before < measured * 3


def test_a_cancelled_journey_leaves_the_cursor_where_it_was():
    timeline = Timeline(make_run(CLRS, "fifo"))
    timeline.seek(3)
    timeline.record()
    state, journey = timeline.state.copy(), timeline.travel(15)
    assert [next(journey) for _ in range(5)] and timeline.step == 3 and timeline.state == state
    list(journey)
    with timeline.before():
        assert timeline.state.steps == 14
    assert timeline.state.steps == 15


def test_a_caption_on_an_event_of_the_kind_start_stays_on_its_step():
    scenario = lesson("lecture-8")
    timeline = Timeline(scenario.run())
    timeline.seek(1)
    assert timeline.event.kind == "start"
    captioned = replace(scenario, captions=(caption_here(timeline, "One."),))
    assert list(caption_steps(captioned, timeline)) == [1]
    other_anchor = replace(scenario, captions=(replace(captioned.captions[0], at="phase"),))
    assert list(caption_steps(other_anchor, timeline)) == [0]

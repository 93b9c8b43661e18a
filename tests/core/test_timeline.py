import random

import pytest

from algorithms.registry import algorithm_names
from tests.support import CLRS, checked, describe_every_step, make_run, net, oracle, random_network
from visualizer.timeline import Timeline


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

"""Truemper's algorithm takes highest-gain paths, and refuses what it cannot solve."""

from collections import Counter
from fractions import Fraction

import pytest

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from algorithms.core.run import Replay, finish
from algorithms.generalized.quantities import FLOW
from tests.algorithms.generalized.networks import gains, linear_program, lossy
from tests.algorithms.generalized.test_answers import assert_feasible
from tests.support import CLRS, checked, describe_every_step, make_run, net


def highest_residual_gain(network, flow):
    """Bellman-Ford on the residual network, without any labels."""
    best = {network.source: Fraction(1)}
    for _ in network.nodes:
        for i, (v, w, u, gain) in enumerate(network.arcs):
            f = flow.get(i, 0)
            for a, b, factor, room in ((v, w, gain, f != u), (w, v, 1 / Fraction(gain), f > 0)):
                if room and a in best and b != network.source and best[a] * factor > best.get(b, 0):
                    best[b] = best[a] * factor
    return best.get(network.sink)


def test_random_networks_agree_with_a_linear_program():
    statuses = Counter()
    for network in map(lossy, range(60)):
        result, (status, value) = checked(network, "highest-gain").result(), linear_program(network)
        assert (result.status, result.value) == (status, None if value is None else pytest.approx(value))
        assert_feasible(network, result)
        statuses[status] += 1
    assert statuses["unbounded"] >= 3


def test_every_path_has_the_highest_gain_and_some_go_backwards():
    backwards = 0
    for network in [net("sp 4, sq 4 1/2, pq 4, pt 4 1/2, qt 4"), *(lossy(seed, 8) for seed in range(40))]:
        replay, flow = Replay(make_run(network, "highest-gain"), check=False), {}
        for event in replay:
            if event.kind == "augment":
                gain = Fraction(1)
                for i, sign in event.directions(replay.state):
                    gain *= Fraction(network.arcs[i].gain) ** sign
                    backwards += sign < 0
                assert gain == highest_residual_gain(network, flow)
                flow = dict(FLOW.of(replay.state))
    assert backwards


def test_an_ordinary_network_needs_no_scaling_and_gets_a_minimum_cut():
    result = checked(CLRS, "highest-gain").result()
    assert (result.value, result.events["mu_scale"], result.cut) == (23, 0, ("s", "a", "b", "d"))


def test_every_step_can_be_shown_and_undone():
    for network in map(lossy, range(8)):
        describe_every_step(make_run(network, "highest-gain"))


@pytest.mark.parametrize(
    ("network", "cause"),
    [
        (gains("at 1/2", a=-8), "a has a supply"),
        (Network.of([("s", "a", 2), ("a", "t", 2)], demands={"a": 1}), "a has a demand"),
        (gains("at 1/2"), "needs a source"),
        (net("sa 1, sa 0, ab 4 2, ba 4 2/3, bt 1"), "(a→b→a|b→a→b) has the gain 4/3"),
    ],
)
def test_a_refusal_names_the_cause_and_vegh(network, cause):
    with pytest.raises(InputError, match=f"{cause}.*use vegh"):
        make_run(network, "highest-gain")


def test_a_cycle_through_the_source_or_a_closed_arc_is_no_obstacle():
    assert (
        finish(make_run(net("sa 4, as 4 2, ab 1 2, ba 0, at 9 1/2"), "highest-gain"), check=True).value == 2
    )

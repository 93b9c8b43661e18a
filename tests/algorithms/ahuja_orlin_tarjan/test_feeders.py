"""§7 with a starting flow."""

from dataclasses import replace

import pytest

from algorithms.ahuja_orlin_tarjan.scaling.events import UpperBound
from algorithms.ahuja_orlin_tarjan.scaling.feeders import with_feeders
from algorithms.ahuja_orlin_tarjan.scaling.quantities import CAPACITY_BOUND, MISSING_FLOW
from algorithms.core.events import Augment, Enter
from tests.algorithms.ahuja_orlin_tarjan.instances import AWKWARD, failing
from tests.support import checked, describe_every_step, make_run, net

NETWORK = net("sa 500, sb 412, ab 30, at 484, bt 430")
s, a, b, t = range(4)


@pytest.mark.parametrize(("paths", "u_star"), [(0, 228), (1, 107), (2, 4)])
def test_each_path_of_the_starting_flow_lowers_u_star(paths, u_star):
    replay = checked(NETWORK, "excess-scaling", {"u-star": True, "start-paths": paths})
    assert (replay.result().value, replay.kinds["augment"]) == (912, paths)
    assert CAPACITY_BOUND.of(replay.state.left) == u_star


def test_the_upper_bound_finds_a_narrow_place_in_the_middle():
    network = net("sa 900, ab 40, ac 30, bd 900, cd 900, dt 900")
    assert MISSING_FLOW.of(checked(network, "wave-scaling", {"start-paths": 1}).state) == 30


def test_scaling_undoes_a_bad_starting_flow():
    network = net("sa 10, ab 10, bt 10, sb 9, at 9")
    replay = checked(network, "stack-scaling", {"start-paths": 1})
    assert next(iter(replay.run.events())) == Augment((s, a, b, t), 10, at="start-path")
    assert replay.result().flow == (10, 1, 10, 9, 9)


@pytest.mark.parametrize(("network", "value"), AWKWARD)
def test_awkward_networks(network, value):
    assert checked(network, "tree-scaling", {"start-paths": 1}).result().value == value


@pytest.mark.parametrize(
    ("check", "kept", "wrong"),
    [
        ("start-path", 0, Augment((s, b, t), 412)),
        ("start-path", 0, Augment((s, a, t), 400)),
        ("start-path", 2, Augment((s, a, b, t), 16)),
        ("upper-bound", 1, UpperBound((s,))),
        ("upper-bound", 2, UpperBound((s, a))),
        ("feeder-rule", 2, Enter("", with_feeders(NETWORK, 228))),
        ("feeder-rule", 3, Enter("", with_feeders(NETWORK, 4))),
    ],
)
def test_a_wrong_step_fails_its_check(check, kept, wrong):
    assert failing(make_run(NETWORK, "excess-scaling", {"start-paths": 2}), kept, wrong) == {check}


def test_the_copy_must_be_the_flow_that_was_found():
    run = make_run(NETWORK, "excess-scaling", {"start-paths": 2})
    *before, copy, _ = run.events()
    for moves in (copy.moves[:0], (*copy.moves, (a, t, 0))):
        assert failing(run, len(before), replace(copy, moves=moves)) == {"copy-rule"}


def test_scaling_must_start_from_the_feeders_capacity():
    run = make_run(NETWORK, "excess-scaling", {"start-paths": 2})
    bound = next(event for event in run.events() if event.kind == "bound")
    assert failing(run, 4, replace(bound, bound=500)) == {"bound-rule"}


def test_every_step_can_be_shown_and_undone():
    describe_every_step(make_run(NETWORK, "wave-scaling", {"start-paths": 2}))

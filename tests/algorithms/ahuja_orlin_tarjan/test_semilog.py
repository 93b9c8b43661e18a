"""§6: the problems, the holdback, and the size of the numbers that the solver really holds."""

from dataclasses import replace

import pytest

from algorithms import events
from algorithms.ahuja_orlin_tarjan.semilog.events import Refine
from algorithms.ahuja_orlin_tarjan.semilog.solver import SemilogScaling
from algorithms.core.events import Done, Phase, Push
from algorithms.core.run import Replay
from tests.algorithms.ahuja_orlin_tarjan.instances import AWKWARD, failing, mixed_network
from tests.support import checked, describe_every_step, failed_checks, make_run, net, oracle

NAME = "semilog-scaling"
CHAIN = net("sa 49, ab 60, bt 55")
s, a, b, t = range(4)


def test_random_networks():
    for seed in range(80):
        network = mixed_network(seed, 9)
        params = {"l": 1 + seed % 5 * 3, "labels": "zero" if seed % 3 == 0 else "exact"}
        assert checked(network, NAME, params).result().value == oracle(network), seed


@pytest.mark.parametrize(("network", "value"), AWKWARD)
def test_awkward_networks(network, value):
    assert checked(network, NAME).result().value == value


def test_the_capacities_close_in_from_above_and_end_as_the_input():
    replay = Replay(make_run(CHAIN, NAME))
    seen = [replay.state.shape.capacities for event in replay if event.kind == "refine"]
    assert seen == [(64, 64, 64), (52, 60, 56), (49, 60, 55)]
    assert replay.state.shape.arcs == CHAIN.arcs


def test_the_solver_holds_only_short_numbers_however_long_the_capacities():
    network = net("sa 3^75, sb 7^42, ab 5^60, at 11^33, bt 13^32")
    solver = SemilogScaling(network, make_run(network, NAME).params)
    largest = {"room": 0, "excess": 0}
    for _ in solver:
        largest["room"] = max(largest["room"], *(room for row in solver.r for room in row.values()))
        largest["excess"] = max(largest["excess"], *solver.e)
    N = solver.N
    assert 9 * N**5 <= largest["room"] <= 17 * N**5 and 0 < largest["excess"] <= 4 * N**2
    assert checked(network, NAME).result().value == oracle(network) > 2**100


def test_without_the_holdback_a_refinement_overdraws_a_node():
    assert {"holdback", "non-negative-excess"} <= failed_checks(make_run(CHAIN, NAME, fault="no-holdback"))


def test_the_holdback_as_printed_would_give_a_push_that_is_no_multiple_of_delta():
    network = net("sa 255, ab 256, bt 256")  # in problem 2, δ = 16 and N(δ − 1) = 60
    kept, push = next((i, e) for i, e in enumerate(events(network, NAME)) if e.kind == "push")
    assert push.amount == 256 - 64
    failed = failing(make_run(network, NAME), kept, replace(push, amount=256 - 60))
    assert "small-numbers" in failed and "holdback" not in failed


# How many true steps come first, and the wrong one. Step 4 begins problem 2, and step 5 its phase.
WRONG = [
    ("step-rule", 0, Refine((), 4)),
    ("step-rule", 3, Refine(((a, s, 15),), 1)),
    ("step-rule", 21, Refine((), 1)),
    ("overflow-rule", 3, Refine(((a, s, 16),), 4)),
    ("capacity", 3, Refine((), 4)),
    ("problem-rule", 0, Phase(256)),
    ("problem-rule", 3, Phase(1024)),
    ("problem-rule", 3, Done()),
    ("problem-rule", 4, Refine(((a, s, 3),), 1)),
    ("delta-rule", 4, Phase(128)),
    ("delta-rule", 13, Phase(64)),
    ("excess-bound", 4, Phase(32)),
    ("holdback", 8, Push(a, b, 44)),
    ("small-numbers", 8, Push(a, b, 39)),
    ("small-numbers", 8, Push(a, b, 40000)),
]


@pytest.mark.parametrize(("check", "kept", "wrong"), WRONG)
def test_a_wrong_step_fails_its_check(check, kept, wrong):
    run = make_run(CHAIN, NAME)
    assert not failing(run, kept) and check in failing(run, kept, wrong)


def test_every_step_can_be_shown_and_undone():
    describe_every_step(make_run(net("sa 30, sa 19, as 3, ab inf, bb 2, bt 55/2"), NAME))

import re
from fractions import Fraction
from pathlib import Path

import pytest

from algorithms import events
from algorithms.capacity_scaling.quantities import paths_this_phase
from algorithms.core.events import Augment, Done, Phase
from algorithms.core.run import Replay
from tests.support import (
    CLRS,
    checked,
    describe_every_step,
    failed_checks,
    make_run,
    net,
    oracle,
    random_network,
)

NAME = "capacity-scaling"
DIAMOND = net("sa 100, ab 1, bt 100, sb 100, at 100")
s, a, b, t = range(4)


@pytest.mark.parametrize(
    "capacity", [lambda rng: rng.randint(0, 99), lambda rng: Fraction(rng.randint(0, 30), 6)]
)
def test_random_networks_have_the_right_value_and_few_paths_in_each_phase(capacity):
    for seed in range(80):
        network = random_network(seed, capacity)
        replay = Replay(make_run(network, NAME))
        assert all(paths_this_phase(replay.state) <= 2 * len(network.arcs) for _ in replay)
        assert checked(network, NAME).result().value == oracle(network), seed


def test_delta_is_halved_and_the_narrow_arc_is_never_used():
    run = list(events(DIAMOND, NAME))
    assert [e.delta for e in run if e.kind == "phase"] == [64, 32, 16, 8, 4, 2, 1]
    assert [e.path for e in run if e.kind == "augment"] == [(s, a, t), (s, b, t)]


def test_every_step_can_be_shown_and_undone():
    describe_every_step(make_run(CLRS, NAME))


WRONG = {
    "capacity": [Phase(64), Augment((s, a, t), 101)],
    "conservation": [Phase(64), Augment((s, a), 100)],
    "augmenting-path": [Phase(64), Augment((a, t), 100)],
    "bottleneck": [Phase(64), Augment((s, a, t), 64)],
    "wide-path": [Phase(64), Augment((s, a, b, t), 1)],
    "phase-end": [Phase(64), Done(cut=(s,))],
    "next-delta": [Phase(128)],
}


def test_every_check_fails_on_its_wrong_step():
    run = make_run(DIAMOND, NAME)
    assert [name for name, steps in WRONG.items() if name not in failed_checks(run, steps)] == []
    assert set(WRONG) == {check.name for check in run.algorithm.checks}


def test_the_planted_fault_is_caught():
    assert "wide-path" in failed_checks(make_run(CLRS, NAME, fault="ignore-delta"))


def test_the_manual_shows_this_code():
    root = Path(__file__).parents[3]
    source = "".join(path.read_text("utf-8") for path in (root / "algorithms/capacity_scaling").glob("*.py"))
    blocks = re.findall(
        r"```python\n(.*?)```", (root / "docs/adding-an-algorithm.md").read_text("utf-8"), re.S
    )
    assert len(blocks) == 10 and [block for block in blocks if block not in source] == []

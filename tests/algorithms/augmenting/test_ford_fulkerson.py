from algorithms import events
from algorithms.augmenting.events import NoPathLeft, PathFound
from algorithms.core.events import Augment
from scenarios.families import family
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

NAME = "ford-fulkerson"
ZIGZAG = net("sa 50, ab 1, bt 50, sb 50, at 50")
s, a, b, t = range(4)


def test_random_networks():
    for seed in range(150):
        network = random_network(seed)
        assert checked(network, NAME).result().value == oracle(network), seed


def test_the_zigzag_takes_one_path_for_each_unit():
    paths = [e.path for e in events(ZIGZAG, NAME) if e.kind == "augment"]
    assert paths == [(s, a, b, t), (s, b, a, t)] * 50


def test_a_path_may_be_longer_than_the_recursion_limit():
    network = family("layered:n=1500,width=1").network
    assert checked(network, NAME).result().value == min(network.capacities)


def test_every_step_can_be_shown_and_undone():
    describe_every_step(make_run(CLRS, NAME))


def test_every_check_fails_on_its_wrong_step():
    run = make_run(ZIGZAG, NAME)
    wrong = {
        "capacity": Augment((s, a, b, t), 2),
        "conservation": Augment((s, a), 50),
        "augmenting-path": PathFound((s, b, a, t)),
        "bottleneck": Augment((s, a, t), 1),
        "no-path-left": NoPathLeft((s,)),
    }
    assert [name for name, step in wrong.items() if name not in failed_checks(run, [step])] == []
    assert set(wrong) == {check.name for check in run.algorithm.checks}


def test_without_reverse_arcs_the_search_gives_up_too_soon():
    run = make_run(net("sa 1, ab 1, bt 1, sb 1, at 1"), NAME, fault="forget-reverse-arc")
    assert failed_checks(run) == {"no-path-left", "certificate"}

"""What happens inside a round of Goldberg-Rao."""

import gc
import pickle
from itertools import pairwise

import pytest

from algorithms.core.packing import LONG
from algorithms.orlin.goldberg_rao.quantities import FLOW_BOUND, LAMBDA, ROUNDS, is_admissible
from algorithms.orlin.goldberg_rao.solver import GoldbergRao, steps_per_round
from scenarios.load import load
from tests.algorithms.orlin.instances import comment, instance, watch
from tests.support import make_run, net
from visualizer.timeline import Timeline


def steps_in_words(network):
    """In the notation of the files' comments."""
    for event, state in watch(network, "goldberg-rao"):
        if event.kind == "labels":
            components, special = [], []
        elif event.kind == "contract":
            components.append(state.name(event.nodes[0]))
        elif event.kind == "special":
            special = [state.path(*pair).replace("→", "->") for pair in event.pairs]
        elif event.kind == "step":
            yield (
                f"F={FLOW_BOUND.of(state)} Lambda={LAMBDA.of(state)} delta={state.delta} "
                f"d(s)={state.d(state.s)}; "
                f"components {' '.join(components) or 'none'}; special {' '.join(special) or 'none'}; "
                f"sends {event.value}"
            )


def events(network, kind):
    return [event for event, _ in watch(network, "goldberg-rao") if event.kind == kind]


@pytest.mark.parametrize("file", ["gr-special-arc", "gr-special-needed"])
def test_the_first_step_shows_the_facts_in_the_comments(file):
    assert next(steps_in_words(instance(file))) == comment(file, "step 1 (fixed by the rules):")


def test_flow_is_routed_over_the_special_arc():
    assert events(instance("gr-special-arc"), "expand")[0].moves == ((1, 2, 1),)


def test_an_arc_turns_special_in_a_later_step():
    assert any("special 3->2" in step for step in steps_in_words(instance("gr-special-needed")))


def test_there_are_blocking_steps_and_delta_steps():
    *_, (_, state) = watch(net("sa 6, ab 5, bt 5, at 1"), "goldberg-rao")
    rounds = ROUNDS.of(state).values()
    assert any(r.blocking for r in rounds) and any(r.full for r in rounds)


def test_each_round_halves_the_bound():
    bounds = [event.bound for event in events(net("sa 10^9, ab 10^9, bt 10^9-7, at 3"), "bound")]
    assert bounds[0] == 10**9 and bounds[-1] == 0 and len(bounds) > 10
    assert all(2 * after <= before for before, after in pairwise(bounds))


def test_a_step_inside_one_component_uses_no_path():
    network = net("sa 99, ab 99, bt 99, " + ", ".join(f"s{v} 1, {v}t 1" for v in "cdefghi"))
    kinds = [event.kind for event, _ in watch(network, "goldberg-rao")]
    assert ("contract", "expand") in pairwise(kinds)


def test_it_stops_at_a_target():
    run = GoldbergRao(net("sa 1000, at 1000"), {}, target=100)
    assert [event.kind for event in run][-1] == "within_target"
    assert 0 < run.F <= 100 and run.r[0][1] == run.F


@pytest.mark.parametrize(
    ("n", "m", "expected"), [(8, 99, 4), (9, 99, 5), (99, 16, 4), (99, 17, 5), (2, 0, 1)]
)
def test_lambda(n, m, expected):
    assert steps_per_round(n, m) == expected


def test_long_tuples_are_stored_packed_and_read_plain():
    network = load("random:n=60,m=240,capacity=1000").network
    steps = watch(network, "goldberg-rao")
    event, state = next((e, state) for e, state in steps if e.kind == "contract" and len(e.nodes) >= LONG)
    inside = [(v, w) for v in event.nodes for w in state.neighbours(v) if w in event.nodes]
    assert event.pairs == tuple(pair for pair in inside if is_admissible(state, *pair))
    assert type(event.nodes) is tuple and event == pickle.loads(pickle.dumps(event))
    assert not any(isinstance(held, tuple) for held in gc.get_referents(event))


def test_a_large_component_is_merged_and_opened_like_a_small_one(monkeypatch):
    timeline = Timeline(make_run(load("random:n=40,m=160,capacity=1000").network, "goldberg-rao"))
    at_once = [state.copy() for _, state in timeline.replay(0, 30)]
    assert any(len(members) >= LONG for state in at_once for members in state.groups.values())
    timeline.seek(30)
    timeline.seek(1)
    assert timeline.state == at_once[1]
    monkeypatch.setattr("algorithms.orlin.goldberg_rao.events.LONG", 99)
    assert at_once == [state.copy() for _, state in timeline.replay(0, 30)]

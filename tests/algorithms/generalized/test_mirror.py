"""During an inner run, the user's own network shows the flow, the labels and the step."""

from fractions import Fraction

import pytest

from algorithms.core.events import Focus
from algorithms.core.run import Replay
from algorithms.core.spec import explain
from algorithms.core.views import Lens
from algorithms.generalized.mirror import shown_flow
from algorithms.generalized.quantities import FLOW
from scenarios.load import load
from tests.algorithms.generalized.networks import ALGORITHMS, random_gains, stored
from tests.support import make_run
from visualizer.frame.session import Session


def at(lesson, step):
    session = Session(load(lesson))
    session.seek(step)
    return session


@pytest.mark.parametrize("lesson", ["leaky-pipes", "currency-arbitrage", "infeasible"])
def test_the_screen_stays_on_the_users_network_and_names_no_other_node(lesson):
    session = Session(load(lesson))
    session.timeline.record()
    for step in range(1, len(session.timeline.events) + 1):
        session.seek(step)
        state = session.timeline.acting_state
        assert session.front() == 0
        said = explain(state) + session.timeline.title(step)
        assert not [name for name in state.network.nodes if ":" in name and name in said]


def test_flow_labels_marks_and_the_scaled_set_are_shown():
    state = at("leaky-pipes", 10).timeline.state  # μ has just been lowered on {t, arc p→t}
    display = state.algorithm.display
    nodes = [display.node(state, v, Lens()) for v in range(4)]
    assert [look.label for look in nodes] == ["price 0", "μ=8", "μ=16/3", "μ=4"]
    assert [look.tinted for look in nodes] == [False, False, False, True]
    arcs = [display.arc(state, i, Lens()) for i in range(5)]
    assert [look.fill for look in arcs] == [1, 1, 1, 0, 1]
    assert [look.mark.meaning for look in arcs] == ["full", "full", "full", "tight", "full, not tight"]


@pytest.mark.parametrize("lesson", ["leaky-pipes", "currency-arbitrage"])
def test_an_arc_that_gains_or_loses_units_is_never_drawn_solid(lesson):
    session, seen = Session(load(lesson)), set()
    session.timeline.record()
    for step in range(1, len(session.timeline.events) + 1):
        session.seek(step)
        state = session.timeline.state
        for i in range(len(state.network.arcs)):
            facts = dict(state.algorithm.display.arc_facts(state, i))
            if facts.get("γ^μ", 1) != 1:
                seen.add(facts["γ^μ"] > 1)
                assert state.algorithm.display.mark(state, i).stroke in ("dashed", "dotted"), (step, i)
    assert seen == {False, True}


def test_a_first_phase_shows_its_loan_and_a_merged_deficit_once():
    def shown(step):
        state = at("infeasible", step).timeline.state
        display = state.algorithm.display
        i, j = (display.node(state, v, Lens()) for v in range(2))
        return dict(display.status(state))["loan"], i.amount, j.amount, j.extra

    assert shown(14) == (0, "merged", "e^μ=-18", "demand 4")
    assert shown(21) == (1, "e=0", "e=0", "1 of 4 lent")


def test_the_nodes_show_what_the_drawn_flows_leave_them():
    state = at("leaky-pipes", 10).timeline.state  # 8, 4, 6, 0 and 4 enter the five pipes
    amounts = [state.algorithm.display.node(state, v, Lens()).amount for v in range(4)]
    assert amounts == ["-12", "+2", "+2", "+4"]


def test_a_step_is_mapped_to_the_users_arcs():
    state = at("leaky-pipes", 2).timeline.state
    inner, mirror = state.inner.network, state.algorithm.display.mirror
    assert [inner.nodes[v] for v in inner.arcs[3][:2]] == ["t", "p:t"]
    assert mirror(state, Focus(), {2: 4}) == (Focus(), {3: 4})
    assert mirror(state, Focus(arcs=(3,)), {3: 1}) == (Focus((state.t,)), {})  # t pays, and no flow moves
    named = Focus((inner.index["q"], inner.index["p:q"]))
    assert mirror(state, named, {}) == (Focus((state.network.index["q"],), (), (2,)), {})
    assert mirror(state.inner, Focus(), {}) is None
    state = at("leaky-pipes", 30).timeline.state  # once the flow is contracted, more slack is less flow
    assert mirror(state, Focus(), {3: 1}) == (Focus(), {3: -2})


def test_the_slack_gives_the_flow_of_a_contracted_arc():
    state = at("leaky-pipes", 31).timeline.state  # p→t is contracted, and so is its slack
    assert shown_flow(state, 3) is None
    state = at("leaky-pipes", 25).timeline.state  # q→t is contracted, and has no slack left
    assert shown_flow(state, 4) == 4 and isinstance(state.algorithm.problem.flow(state, 4), int | Fraction)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_flow_shown_keeps_to_the_capacities_and_is_the_one_adopted(algorithm):
    for network in [stored("currency-arbitrage"), *map(random_gains, range(0, 45, 3))]:
        replay, shown = Replay(make_run(network, algorithm), check=False), {}
        for event in replay:
            if event.at == "read" and event.status == "optimal":
                assert shown == FLOW.of(replay.state)
            shown = {i: f for i in range(len(network.arcs)) if (f := shown_flow(replay.state, i))}
            assert all(0 <= f <= (network.arcs[i].capacity or f) for i, f in shown.items())

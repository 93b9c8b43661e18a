from dataclasses import replace

import pytest

from algorithms.core.events import Contract, Done, Enter, Expand, Labels, Leave, Note, Push, Relabel, Reshape
from algorithms.core.network import Arc
from algorithms.own.outside import outside_algorithm
from algorithms.own.standard import FLOW
from algorithms.registry import algorithm_names
from scenarios.load import load
from tests.support import CLRS, make_run, net
from visualizer.debugger.history import changes
from visualizer.timeline import Timeline

S, A, B, T = range(4)


def scripted(*events):
    run = make_run(net("sa 5, sb 1, at 2, bt 1"), "fifo")
    run = replace(run, algorithm=outside_algorithm("script", FLOW), recorded=lambda: [*events, Done()])
    return Timeline(run, check=False)


def of(quantity, found):
    return [(c.step, c.before, c.after) for c in found if c and c.quantity == quantity]


def test_a_node_lists_its_excess_label_and_merging():
    timeline = scripted(
        Labels((4, 1, 1, 0)), Push(S, A, 5), Push(S, B, 1), Relabel(A, 2), Contract((A, B)), Expand(())
    )
    found = list(changes(timeline, nodes=[A]))
    assert of("e(a)", found) == [(2, 0, 5), (5, 5, 6), (6, 6, 5)]
    assert of("d(a)", found) == [(1, None, 1), (4, 1, 2)]
    assert of("node a", found) == [(5, "a", "{a,b}"), (6, "{a,b}", "a")]
    assert 3 not in {change.step for change in found if change}
    assert timeline.step == 0


def test_an_arc_lists_its_flow_and_when_it_became_admissible():
    timeline = scripted(Labels((4, 0, 0, 0)), Push(S, A, 5), Relabel(A, 1), Push(A, T, 2), Relabel(A, 5))
    found = list(changes(timeline, arcs=[2]))
    assert of("f(a,t)", found) == [(4, 0, 2)]
    assert of("a→t", found)[1:] == [(3, "not admissible", "admissible"), (4, "admissible", "not admissible")]
    assert of("r(t,a)", changes(timeline, pairs=[(T, A)])) == [(4, 0, 2)]
    assert of("f(a,t)", changes(timeline, arcs=[2], last=3)) == []


def test_an_added_arc_has_no_past():
    timeline = scripted(Note("wait"), Reshape((Arc(A, B, 3),)), Push(A, B, 1))
    assert of("f(a,b)", changes(timeline, arcs=[4])) == [(2, None, 0), (3, 0, 1)]


def test_inner_items_belong_to_the_run_at_the_cursor():
    inner = net("sx 9, xt 9")
    timeline = scripted(
        *(Enter("first", inner), Push(0, 1, 7), Leave("")),
        *(Enter("second", inner), Push(0, 1, 2), Enter("deeper", inner), Push(0, 1, 4), Leave("")),
        *(Push(1, 2, 2), Leave(""), Push(S, A, 1)),
    )
    timeline.seek(9)
    assert of("e(x)", changes(timeline, nodes=[1], depth=1)) == [(5, 0, 2), (9, 2, 0)]
    assert of("e(a)", changes(timeline, nodes=[1])) == [(11, 0, 1)]
    timeline.seek(7)
    assert of("e(x)", changes(timeline, nodes=[1], depth=2)) == [(7, 0, 4)]
    assert of("e(x)", changes(timeline, nodes=[1], depth=1, last=7)) == [(5, 0, 2)]


def test_a_reason_that_only_repeats_other_numbers_is_no_change():
    timeline = Timeline(load("frf-two-roots").run(), check=False)
    found = [change for change in changes(timeline, nodes=[2], arcs=[1], scale=True) if change]
    assert "Δ" in {change.quantity for change in found}
    verdicts = {change.after for change in found if isinstance(change.after, str)}
    assert "abundant" in verdicts and not any("=" in verdict for verdict in verdicts)


def test_it_hands_back_control_after_every_step():
    timeline = Timeline(make_run(CLRS, "fifo"))
    found = changes(timeline, nodes=[A])
    while len(timeline.events) < 5:
        recorded = len(timeline.events)
        next(found)
        assert len(timeline.events) <= recorded + 1


@pytest.mark.parametrize("name", algorithm_names())
def test_the_changes_of_a_flow_lead_to_the_answer(name):
    timeline = Timeline(make_run(CLRS, name), check=False)
    found = of("f(c,t)", changes(timeline, nodes=[A], pairs=[(S, A)], arcs=[6]))
    assert [before for _, before, _ in found] == [0] + [after for _, _, after in found[:-1]]
    assert found[-1][2] == timeline.head.result().flow[6] >= 19

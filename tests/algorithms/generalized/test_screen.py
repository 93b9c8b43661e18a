"""What the display, the panels and the lessons say."""

from dataclasses import replace
from fractions import Fraction

import pytest

from algorithms.core.network import Arc
from algorithms.core.run import finish
from algorithms.core.spec import explain
from algorithms.core.views import Gauges, Lens, Table, Tinted
from algorithms.registry import get_algorithm
from scenarios.load import load
from scenarios.scenario import Scenario
from tests.algorithms.generalized.networks import ALGORITHMS, NAMES, random_gains, stored
from tests.support import describe_every_step, make_run, net
from visualizer.frame import moves
from visualizer.frame.session import Session
from visualizer.timeline import Timeline
from visualizer.timeline.captions import caption_steps
from visualizer.timeline.folds import find_fold

EXAMPLE = stored("survey-example-3-1-reconstructed")
RELABELLED = Lens(scaled=True)
LESSONS = {
    "survey-example": "survey-example-3-1-reconstructed",
    "vegh-no-filtration": "vegh-filtration",
    **{name: name for name in ("olver-vegh-short", "vegh-short", "vegh-filtration", "leaky-pipes")},
    **{name: name for name in ("currency-arbitrage", "infeasible", "unbounded")},
}


def state_at(kind, nth=0, network=EXAMPLE, algorithm="olver-vegh"):
    timeline = Timeline(make_run(network, algorithm))
    timeline.record()
    timeline.seek([k for k, event in enumerate(timeline.events, 1) if event.kind == kind][nth])
    return timeline.acting_state


def blocks(state, title, kind):
    (panel,) = (panel for panel in state.algorithm.display.panels if panel.title == title)
    return [block for block in panel.build(state, Lens()) if isinstance(block, kind)]


@pytest.mark.parametrize(("algorithm", "params"), [("olver-vegh", {"early": True}), ("vegh", {})])
def test_every_step_can_be_shown_and_undone(algorithm, params):
    unlimited = [net("sa inf, at 5, as inf"), net("st inf"), net("sa 1")]
    # The two that are left out only repeat the same rounds for longer.
    names, seeds = set(NAMES) - {"currency-arbitrage"}, set(range(12)) - {6}
    for network in [*map(stored, sorted(names)), *map(random_gains, seeds), *unlimited]:
        describe_every_step(make_run(network, algorithm, params))


def test_one_key_relabels_nodes_and_arcs():
    state = state_at("plentiful")
    display = state.algorithm.display
    plain, relabelled = display.node(state, 0, Lens()), display.node(state, 0, RELABELLED)
    assert (plain.label, plain.extra, plain.amount) == ("μ=8/27", "supply 8", "e^μ=1")
    assert (relabelled.label, relabelled.extra, relabelled.amount) == ("μ=8/27", "b^μ=-27", "e^μ=1")
    assert (plain.bar, plain.mark.meaning) == (1, "plentiful")
    assert [display.arc(state, 0, lens).text for lens in (Lens(), RELABELLED)] == ["26 units ×1/2", "26 ×1"]
    marks = [display.arc(state, i, Lens()).mark.meaning for i in range(3)]
    assert marks == ["abundant", "not tight", "abundant"]


def test_merged_nodes_keep_their_own_labels_and_the_sink_its_inflow():
    state = state_at("contract")
    i, _, t = (state.algorithm.display.node(state, v, Lens()) for v in range(3))
    assert (i.label, t.label, t.amount) == ("μ(i)=8/27", "μ(t)=4/27", "≈+5.926")


def test_the_scaling_panel_lists_the_candidates_in_order():
    (table,) = blocks(state_at("mu_scale", 1), "Scaling", Table)
    assert [[cell.text for cell in row] for row in table.rows] == [
        ["2", "j→t turns tight ◀"],
        ["2", "i has 1 unit to send ◀"],
        ["27", "i turns plentiful"],
    ]


def test_a_search_shows_amounts_in_the_units_of_its_thresholds():
    state = state_at("abundant", 0, stored("vegh-short"), "vegh")
    display = state.algorithm.display
    assert [display.arc(state, i, Lens()).text for i in range(2)] == ["≈4.33Δ ×1/2", "52Δ ×1/2"]
    assert display.node(state, 0, Lens()).amount == "e^μ=13Δ"
    assert "f^μ = 52Δ. That reaches 17MΔ = 51Δ." in explain(state)
    assert display.arc(state_at("done", 0, stored("vegh-short"), "vegh"), 1, Lens()).text == "12 ×1/2"


def test_a_filtration_is_told_in_multiples_of_delta():
    assert "by -9Δ on" in explain(state_at("filtration", 0, stored("vegh-filtration"), "vegh"))


def test_the_reserve_lesson_breaks_a_limit_and_fades_an_arc():
    network = load("vegh-reserve").network
    (excess,) = blocks(state_at("abundant", 0, network, "vegh"), "Excess", Gauges)
    assert excess.rows[1].note == "20 of 20, high"
    state = state_at("contract", 0, network, "vegh")
    facts = dict(state.algorithm.display.node_facts(state, 1))
    assert (facts["relabelled excess"] / state.delta, facts["degree d"]) == (20, 2)
    state = state_at("mu_scale", 7, network, "vegh")
    look = state.algorithm.display.arc(state, 0, Lens())
    assert (state.event.fading, look.text, look.mark.meaning) == ((0,), "0.75Δ ×1/3", "not tight")


def test_released_captions_still_find_the_renamed_panels():
    for name in ALGORITHMS:
        former = {old: p.title for p in get_algorithm(name).display.panels for old in p.former_titles}
        assert former == {"Water": "Scaling", "Gauges": "Progress", "Dual": "Prices"}


def test_the_progress_of_arcs_and_nodes():
    arcs, nodes = blocks(state_at("plentiful"), "Progress", Gauges)
    assert [(row.name, row.fill) for row in nodes.rows] == [("i", 1), ("j", Fraction(1, 2))]
    assert [(row.name, row.fill) for row in arcs.rows] == [("i→t", 1), ("i→j", 0), ("j→t", 1)]


def test_veghs_panels_count_in_delta():
    arcs, _ = blocks(state_at("abundant", 0, stored("vegh-short"), "vegh"), "Progress", Gauges)
    assert [row.note for row in arcs.rows] == ["≈4.33 < 51", "52 > 51", "0 < 51"]
    (excess,) = blocks(state_at("mu_scale", 0, stored("vegh-short"), "vegh"), "Excess", Gauges)
    assert [row.note for row in excess.rows] == ["16 of 16, high", "≈1.33 of 16, low"]


def test_an_arc_level_with_the_imbalance_is_not_yet_abundant():
    state = state_at("augment")
    arcs, _ = blocks(state, "Progress", Gauges)
    assert (arcs.rows[0].note, arcs.rows[0].role) == ("1 = 1", "flow")
    assert state.algorithm.display.arc(state, 0, Lens()).mark.meaning == "tight"


def test_the_three_trees_of_the_surveys_example():
    trees, _ = blocks(state_at("done"), "Prices", Table)
    assert trees.rows == [
        ["i→j j→t", "8, 4", Tinted("infeasible", "bad")],
        ["i→t i→j", "2, 1", "12"],
        ["i→t j→t", "2, 4", "6"],
    ]
    assert trees.current == 2


def test_the_scaled_set_is_tinted():
    for state, tinted in [
        (state_at("mu_scale", 1), [True, False, True]),
        (state_at("mu_scale", 1, stored("vegh-short"), "vegh"), [True, False, False]),
    ]:
        assert [state.algorithm.display.node(state, v, Lens()).tinted for v in range(3)] == tinted


def test_the_sink_of_a_reduced_network_counts_its_advance():
    state = state_at("tight_flow", -1, stored("leaky-pipes"))
    assert state.algorithm.display.node(state, state.t, Lens()).amount == "+13/2"


def test_a_scaling_that_goes_too_far_says_so():
    timeline = Timeline(make_run(EXAMPLE, "olver-vegh", fault="scale-too-far"))
    timeline.seek(4)
    assert "α = 4 on S = {t}. That is past 2, where i→t turns tight." in explain(timeline.acting_state)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("leaky-pipes", ["maximum is 13/2", "a: 1/2, b: 3/4", "capacities are worth 13/2"]),
        ("infeasible", ["Infeasible", "a: 1/2, b: 1", "worth 3", "cost 4"]),
        ("unbounded", ["Unbounded", "b→c→b", "4/3", "b→c→t"]),
    ],
)
def test_the_last_step_explains_the_certificate(algorithm, name, words):
    said = explain(state_at("done", 0, stored(name), algorithm))
    assert all(word in said for word in words), said


@pytest.mark.parametrize(("algorithm", "rounds"), [("olver-vegh", 11), ("vegh", 9)])
def test_like_rounds_fold(algorithm, rounds):
    timeline = Timeline(make_run(EXAMPLE, algorithm))
    folds = []
    for step in range(20):
        timeline.seek(step)
        folds.append(find_fold(timeline, 1))
    assert max(fold.rounds for fold in folds if fold) >= rounds


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("name", ["leaky-pipes", "two-phase", "currency-arbitrage"])
def test_rounds_that_differ_in_detail_fold_alike_both_ways(algorithm, name):
    session = Session(Scenario(stored(name), algorithm=algorithm))
    timeline = session.timeline
    timeline.record()

    def stops(direction, end):
        seen = [timeline.step]
        while timeline.step != end:
            moves.step(session, direction)
            seen.append(timeline.step)
        return seen

    forwards = stops(1, len(timeline.events))
    assert stops(-1, 0) == forwards[::-1]
    assert 2 * len(forwards) < len(timeline.events) or name != "leaky-pipes"
    hidden = [event for step, event in enumerate(timeline.events, 1) if step not in forwards]
    assert all(map(timeline.run.algorithm.display.is_routine, hidden))


def test_only_rounds_that_change_no_structure_are_routine():
    run = make_run(EXAMPLE, "olver-vegh")
    routine = [k for k, event in enumerate(run.events(), 1) if run.algorithm.display.is_routine(event)]
    assert routine == [5, *range(7, 69)]  # arcs turn tight at 4 and 6, and i plentiful at 69


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_reaches_each_caption_on_its_stored_network(name):
    scenario = load(name)
    assert "b" not in scenario.network.nodes  # on screen, b is the demand
    assert len(caption_steps(scenario, Timeline(scenario.run()))) == len(scenario.captions) >= 3
    result = finish(scenario.run(), check=True)
    assert not result.violations and result.value == finish(make_run(stored(LESSONS[name]), "vegh")).value


def test_the_arbitrage_lesson_earns_less_without_its_cycle():
    network = load("currency-arbitrage").network
    back = Arc(network.index["gbp"], network.index["eur"], 4, 2)
    without = replace(network, arcs=tuple(arc for arc in network.arcs if arc != back))
    assert finish(make_run(without, "vegh")).value == Fraction(19, 2)

"""The mechanisms of §3-5 and §7, and the steps of the paper's proofs."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from algorithms import InputError, Network, events
from algorithms.ahuja_orlin_tarjan.preflow.quantities import active_nodes
from algorithms.ahuja_orlin_tarjan.scaling import bounds, feeders, quantities
from algorithms.ahuja_orlin_tarjan.scaling.events import push_kind, route
from algorithms.ahuja_orlin_tarjan.scaling.quantities import (
    CAPACITY_BOUND,
    EMPTIED_IN,
    LOWEST_START,
    PARENT,
    WAVE_LIST,
)
from algorithms.core.run import Replay
from scenarios.course import lesson
from scenarios.families import family
from tests.support import CLRS, checked, make_run, net
from visualizer.frame.compose import panel_content
from visualizer.frame.session import Session
from visualizer.text.rows import plain

NETWORKS = [family(f"layered:n=4,width=3,capacity=200,seed={seed}").network for seed in range(6)]


def steps(name, params):
    """(state, event) after each step of a run on each network."""
    for network in NETWORKS:
        replay = Replay(make_run(network, name, params))
        for event in replay:
            yield replay.state, event
        assert not replay.violations


def deltas(network, params):
    return [e.delta for e in events(network, "excess-scaling", params) if e.kind == "phase"]


def test_delta_starts_at_the_least_power_of_k():
    assert deltas(net("sa 16, sb 1, at 16, bt 1"), {"k": 4}) == [16, 4, 1]
    assert deltas(net("sa 17, sb 1, at 17, bt 1"), {"k": 4}) == [64, 16, 4, 1]


def test_fractions_scale_exactly_and_stay_in_their_own_units():
    whole = net("sa 16, sb 13, ab 3, at 12, bt 7")
    tenths = net("sa 1.6, sb 1.3, ab 0.3, at 1.2, bt 0.7")
    assert deltas(tenths, {}) == [Fraction(delta, 10) for delta in deltas(whole, {})]


@pytest.mark.parametrize("k", [2, 3, 10])
def test_logarithms_are_exact_at_any_size(k):
    for e in (1, 2, 29, 53, 3000):
        assert [bounds.floor_log(k**e + x, k) for x in (-1, 0, 1)] == [e - 1, e, e]
        assert [bounds.ceil_log(k**e + x, k) for x in (0, 1)] == [e, e + 1]


def test_defaults_are_the_formulas_of_the_paper():
    chain = net("sa 2^64, ab 1, bc 1, cd 1, de 1, ef 1, fg 1, gh 1, hi 1, it 1")  # n = 11, m = 20
    assert make_run(chain, "stack-scaling").params["k"] == 11  # 64/6
    assert make_run(chain, "wave-scaling").params["l"] == 8
    tree = make_run(chain, "tree-scaling").params
    assert (tree["z"], tree["l"]) == (11, 36)  # n, and 64·11/20
    tree = make_run(CLRS, "tree-scaling").params
    assert (tree["z"], tree["l"]) == (1, 3)  # m/n = 18/6


@pytest.mark.parametrize(
    ("name", "params"),
    [("excess-scaling", {"k": 1}), ("wave-scaling", {"l": "1/2"}), ("tree-scaling", {"z": 0})],
)
def test_illegal_parameters_are_refused(name, params):
    with pytest.raises(InputError, match="must be"):
        make_run(CLRS, name, params)


@pytest.mark.parametrize("k", [2, 5])
def test_lemma_3_1_a_non_saturating_push_lowers_phi_by_a_kth(k):
    before, seen = None, 0
    for state, event in steps("excess-scaling", {"k": k}):
        phi = quantities.phi(state)
        assert phi is None or 0 <= phi <= 2 * state.n**2
        if event.kind == "push" and state.r(event.source, event.target):
            assert before - phi >= Fraction(1, k)
            seen += 1
        before = phi
    assert seen > 100


def test_the_stack_is_an_admissible_path_and_takes_every_case():
    cases, kinds, deepest = set(), set(), 0
    for state, event in steps("stack-scaling", {"k": 4}):
        S = quantities.stack(state)
        assert all(state.admissible(v, w) for v, w in pairwise(S))
        cases.add(event.at)
        deepest = max(deepest, len(S))
        if event.kind == "push":
            kinds.add(push_kind(state, event))
    assert cases >= {"next", "relabel", "stack", "push"}
    assert kinds == {"big", "little", "saturating"}
    assert deepest >= 3


def test_lemma_3_2_an_emptying_push_joins_p_or_lowers_phi_2():
    k, outcomes = 8, Counter()
    for state, event in steps("stack-scaling", {"k": k}):
        if event.at == "select":
            r, phi_2, emptying = event.node, quantities.phi_2(state), state.counts.get("emptying", 0)
            lowest = state.d(r) == LOWEST_START.of(state)
            in_P = not lowest or EMPTIED_IN.of(state).get(r) == state.counts["phase"]
            relabels = state.counts.get("relabel")
        elif event.kind == "push" and state.counts.get("emptying", 0) > emptying:
            assert event.source == r and not quantities.stack(state)
            if in_P and relabels == state.counts.get("relabel"):
                assert phi_2 - quantities.phi_2(state) >= Fraction(1, k)
            outcomes[in_P] += 1
    assert outcomes[True] and outcomes[False]


def test_lemma_4_2_a_wave_repeats_only_after_n_over_l_relabels():
    l, repeats = 16, 0
    for state, event in steps("wave-scaling", {"l": l}):
        if event.kind == "wave":
            labels = [state.d(v) for v in WAVE_LIST.of(state)]
            assert labels == sorted(labels, reverse=True) and len(labels) == state.n - 2
            relabels = state.counts.get("relabel", 0)
        elif event.kind == "return" and quantities.total_excess(state) >= quantities.wave_threshold(state):
            assert (state.counts["relabel"] - relabels) * l >= state.n
            repeats += 1
    assert repeats > 10


def test_large_excess_that_the_waves_leave_goes_on_the_stack():
    assert {"sweep", "select"} <= {event.at for _, event in steps("wave-scaling", {"l": 1})}


def test_trees_of_4_nodes_grow_carry_flow_and_are_cut():
    anchors, longest, largest = Counter(), 0, 0
    for state, event in steps("tree-scaling", {"z": 4}):
        anchors[event.at] += 1
        parent = PARENT.of(state)
        assert not parent.keys() & {*active_nodes(state), state.s, state.t}
        if event.kind == "stack":
            assert all(state.admissible(v, w) for v, w in parent.items())
        elif event.kind == "push":
            path = route(state, event)
            assert path[-1] == event.root
            longest = max(longest, len(path) - 1)
        elif event.kind == "link":
            largest = max(largest, quantities.tree_size(state, event.child))
    assert anchors["link"] and anchors["cut"] and anchors["orphan"]
    assert largest == 4 and longest >= 3


def test_links_and_cuts_occur_on_the_textbook_network():
    kinds = checked(CLRS, "tree-scaling", {"z": 4}).kinds
    assert kinds["link"] and kinds["cut"]


def test_one_push_cuts_every_arc_that_it_fills():
    network = net("sa 5, sb 3, ac 8, bc 8, cd 8, de 8, et 8")
    run = list(events(network, "tree-scaling", {"z": 9}))
    last = max(i for i, event in enumerate(run) if event.kind == "push")
    cuts = [network.nodes[e.child] for e in run[last:] if e.kind == "cut"]
    assert cuts == ["e", "d", "c"]


def test_a_tree_push_may_end_at_the_source():
    home = [
        event
        for state, event in steps("tree-scaling", {"z": 8})
        if event.kind == "push" and event.root == state.s != event.target
    ]
    assert home


def test_without_trees_it_is_wave_scaling():
    network = family("fifo-hard:n=6").network
    pushes = [
        [(e.source, e.target, e.amount) for e in events(network, name, params) if e.kind == "push"]
        for name, params in (("wave-scaling", {"l": 2}), ("tree-scaling", {"l": 2, "z": 1}))
    ]
    assert pushes[0] == pushes[1]


def test_u_star_saves_phases_when_the_source_is_narrow():
    network = net("sa 3, sb 1, ab 2^40, bt 2^40")
    loose, tight = (checked(network, "excess-scaling", {"u-star": on}) for on in (False, True))
    assert loose.result().value == tight.result().value == 4
    assert (CAPACITY_BOUND.of(loose.state), CAPACITY_BOUND.of(tight.state.left)) == (2**40, 4)
    assert tight.kinds["phase"] <= 3 < 39 <= loose.kinds["phase"]
    phases = next(counter for counter in tight.run.algorithm.counters if counter.name == "phases")
    assert (phases.value(tight.state), phases.bound(tight.state)) == (tight.kinds["phase"], 3)


@pytest.mark.parametrize("name", ["excess-scaling", "stack-scaling", "wave-scaling", "tree-scaling"])
def test_the_network_with_feeders_has_the_screen_to_itself_and_its_panels_point_back_to_it(name):
    session = Session(replace(lesson("clrs"), algorithm=name, params={"u-star": "true"}))
    session.seek(5)
    assert session.networks() == [1]
    session.timeline.record()
    session.seek(len(session.timeline.events))
    assert session.networks() == [0]
    for title in session.own_panels():
        assert "with feeders" in plain(panel_content(session, title, 100, 20).rows), title


def test_the_feeders_of_u_star_take_names_that_are_free():
    network = Network.of([("s", "u1", 5), ("u1", "s0", 4), ("s0", "t", 3)])
    fed = feeders.with_feeders(network, 4)
    assert len(set(fed.nodes)) == 2 * network.n + 1


@pytest.mark.parametrize("name", ["excess-scaling", "stack-scaling", "wave-scaling", "tree-scaling"])
def test_the_bound_on_the_phases_is_known_before_the_first_step(name):
    (phases,) = (c for c in make_run(CLRS, name).algorithm.counters if c.name == "phases")
    assert phases.bound(make_run(CLRS, name).start()) == phases.bound(checked(CLRS, name).state) > 1

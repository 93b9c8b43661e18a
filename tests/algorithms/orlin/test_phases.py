"""What happens inside an improvement phase. A right value alone would show none of it."""

from itertools import islice

import pytest

from algorithms.core.network import Network
from algorithms.orlin.compaction import solver
from algorithms.orlin.compaction.compact_network import case_for
from algorithms.orlin.compaction.quantities import (
    ARC_COUNT,
    COMPACT,
    LOST,
    MEDIUM_SINCE,
    PHASES,
    SOLVED,
    SPECIAL_NODES,
    pending,
    this_phase,
)
from algorithms.testing import networks
from scenarios.load import load
from tests.algorithms.orlin.instances import FILES, comment, instance, outer_events, rails, watch
from tests.support import checked, make_run, net

PHASE_1 = "phase 1 (fixed by the rules):"


def phase_1_in_words(network):
    """In the notation of the files' comments."""
    state = next(state for event, state in watch(network) if event.kind == "enter")
    phase, names, arcs = this_phase(state), network.nodes, COMPACT.of(state).arcs
    facts = {
        "cycles": [state.name(v) for v in sorted(state.groups) if not state.is_terminal(v)],
        "into s": [names[v] for v in state.members(state.s)[1:]],
        "into t": [names[v] for v in state.members(state.t)[1:]],
        "compactible": [state.name(v) for v in state.nodes() if v not in COMPACT.of(state).nodes],
        "A2": [f"{names[v]}->{names[w]}" for kind, v, w, _, _ in arcs if kind == "A2"],
        "A3": [f"{names[v]}->{names[w]}={size}" for kind, v, w, size, _ in arcs if kind == "A3"],
        "lost": [str(LOST.of(state))] * bool(LOST.of(state)),
    }
    head = f"Delta={phase.delta} Gamma={phase.gamma} C={phase.C} case {phase.case}"
    return ARC_COUNT.of(state), "; ".join(
        [head, *(" ".join([k, *found]) for k, found in facts.items() if found)]
    )


def cases(network, params=None):
    return [event.case for event in outer_events(network, params) if event.kind == "case"]


def pseudo_flow(network, params=None):
    """The flow mapped back from each kind of pseudo-arc."""
    found = {}
    for event in outer_events(network, params):
        if event.kind == "induce" and event.arc_kind != "A1":
            found[event.arc_kind] = found.get(event.arc_kind, 0) + event.moves[0][2]
    return found


@pytest.mark.parametrize("file", [file for file in FILES if not file.startswith("gr-")])
def test_phase_1_shows_the_facts_in_the_comments(file):
    m, words = phase_1_in_words(instance(file))
    assert words == comment(file, PHASE_1)
    assert m == int(comment(file, "m=").split()[0])


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("lecture-8", {"A2": 7, "A3": 4}),
        ("abundant-pseudo-arc", {"A2": 3}),
        ("capacity-transfer", {"A3": 3}),
        ("case1-rails", {}),
        ("case2-rails", {"A2": 7, "A3": 4}),
        ("case3-rails", {"A2": 7, "A3": 4}),
        ("case3-dense", {"A2": 7, "A3": 4}),
    ],
)
def test_flow_crosses_the_pseudo_arcs(file, expected):
    assert pseudo_flow(instance(file)) == expected


def test_one_run_has_all_three_cases():
    assert cases(instance("three-cases")) == [1, 2, 3]
    assert set(pseudo_flow(instance("three-cases"))) == {"A2", "A3"}


@pytest.mark.parametrize(("p", "q", "case"), [(0, 0, 1), (1, 0, 2), (0, 1, 2), (6, 7, 2), (7, 7, 3)])
def test_longer_rails_move_through_the_cases(p, q, case):
    assert cases(rails(p, q)) == [case]


@pytest.mark.parametrize(
    ("C", "m", "case"),
    [(512, 2**16, 1), (511, 2**16, 2), (3, 27, 2), (3, 28, 3), (2, 1, 3), (3, 7, 1), (3, 8, 2)],
)
def test_the_thresholds_are_exact(C, m, case):
    assert case_for(C, m) == case


@pytest.mark.parametrize(("forced", "expected"), [("1", {1}), ("2", {2}), ("3", {3}), ("2,3", {2, 3})])
def test_a_case_can_be_forced(forced, expected):
    found = cases(instance("three-cases"), {"case": forced})
    assert set(found) == expected and found[0] == int(forced[0])


@pytest.mark.parametrize(
    ("file", "inner", "expected"),
    [("lecture-8", "GoldbergRao", ("1", "2", "5", "8")), ("case3-rails", "Fifo", ("1", "2", "10", "19"))],
)
def test_the_inner_solver_receives_only_the_critical_nodes(monkeypatch, file, inner, expected):
    calls = []
    for name in ("GoldbergRao", "Fifo"):

        def spy(network, *rest, name=name, real=getattr(solver, name)):  # noqa: B008
            calls.append((name, network.nodes))
            return real(network, *rest)

        monkeypatch.setattr(solver, name, spy)
    assert checked(instance(file), "orlin").result().value == 7
    assert calls == [(inner, expected)]


@pytest.mark.parametrize("file", FILES)
def test_only_the_update_changes_r_and_the_phases_add_up_to_the_answer(file):
    before, total = None, 0
    for event, state in watch(instance(file)):
        if before is not None and state.residuals != before:
            assert event.at == "update" and state.inner is None
        before = list(state.residuals)
        if event.kind == "leave":
            total += state.left.excess[state.left.t]
    assert total == int(comment(file, "max flow:"))


def test_expansion_routes_flow_through_an_abundant_cycle():
    (expand,) = (event for event in outer_events(instance("abundant-cycle")) if event.kind == "expand")
    assert expand.moves == ((1, 2, 2),)


def test_a_later_phase_contracts_arcs_at_both_terminals():
    events = outer_events(instance("abundant-external"))
    assert [event.nodes for event in events if event.kind == "contract"] == [(0, 1), (3, 2)]
    assert [event.kind for event in events if event.kind in ("phase", "send")] == ["phase", "phase", "send"]


def test_a_cycle_made_by_expansion_is_cancelled():
    steps = watch(instance("erratum-cycle-cancel"))
    state = next(state for event, state in steps if event.at == "expand" and state.inner is None)
    assert pending(state, 2, 3) > state.delta
    assert next(steps)[0].kind == "cancel"
    assert pending(state, 2, 3) <= state.delta


def test_a_small_arc_is_left_out_and_widens_the_cut():
    state = next(state for event, state in watch(instance("small-arc")) if event.kind == "new_cut")
    assert LOST.of(state) == SOLVED.of(state)[0] == 0
    assert [phase.delta for phase in PHASES.of(checked(state.network, "orlin").state).values()] == [
        10**6,
        1,
    ]


def test_full_external_arcs_do_not_keep_their_nodes_critical():
    assert 1 not in cases(instance("erratum-saturated-external"))
    paths = [arc for i in range(20) for arc in (("s", i, 10 ** (4 * i)), (i, "t", 10 ** (4 * i)))]
    state = checked(Network.of(paths), "orlin").state
    assert state.counts["critical nodes"] <= ARC_COUNT.of(state) == 40


@pytest.mark.parametrize(
    "arcs", ["st 10^{0}", "sa 10^{0}, at 10^{0}", "sa 10^{0}, ab 10^{0}, bt 10^{0}-1, at 2"]
)
def test_the_number_of_phases_does_not_grow_with_the_capacities(arcs):
    counts = [len(cases(net(arcs.format(digits)))) for digits in (50, 5000)]
    assert counts[0] == counts[1] <= 6


def test_two_terminals_alone_are_solved_in_one_phase():
    network = instance("erratum-two-terminals")
    assert cases(network) == [3]
    assert len(cases(network, {"case": "1"})) > 10  # the paper's choice for m = 1


def test_transferred_paths_with_the_same_ends_add_up():
    network = net("sa 9, ab 3, ba 20, bd 3, db 20, ac 4, ca 20, cd 4, dc 20, dt 8")
    state = next(state for event, state in watch(network) if event.kind == "compact")
    assert [arc.capacity for arc in COMPACT.of(state).arcs if arc.kind == "A3"] == [7]
    assert pseudo_flow(network) == {"A3": 7}


def test_both_premises_of_theorem_1_hold_in_a_lesson():
    """An arc is medium three phases before the end, and a node is special four phases before it."""
    network, medium = load("five-phases").network, []
    for event, state in watch(network):
        if event.kind == "case":
            medium.append([state.path(*pair) for pair in MEDIUM_SINCE.of(state)])
    assert len(medium) == 5 and medium[0] == ["s→a"]
    assert SPECIAL_NODES.of(state)[1] == ((network.index["e"], 1),)
    assert state.counts["critical nodes"] == 5


def test_the_networks_of_hunt_reach_a_shift_round_a_cycle():
    large = (network for network in islice(networks(0), 400) if network.n >= 9)
    assert any(event.kind == "shift" for network in large for event in make_run(network, "orlin").events())

"""Claims that are checked in a weaker form: as printed, each fails in a run that passes every check."""

import pytest

from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.checks.phase import FLOWS
from algorithms.orlin_gong.enhanced.quantities import SPECIAL_NODES, forest, modified_excess, scale
from algorithms.orlin_gong.quantities import inner_nodes
from scenarios.load import load
from tests.algorithms.orlin_gong.instances import DATA, generated, instance, perturbed_paths, steps
from tests.support import net


def invariant_2(event, state):
    arcs = [(v, w) for v, w in state.pairs() if state.rep[v] != state.rep[w]]
    return event.kind not in FLOWS or all(
        state.r(v, w) >= state.r(w, v) or state.r(v, w) % scale(state).K == 0 for v, w in arcs
    )


def lemma_11_1(event, state):
    at, special = scale(state), SPECIAL_NODES.of(state)
    return event.kind != "push" or all(modified_excess(state, v) % at.K <= 3 * at.balanced for v in special)


def corollary_12_9(event, state):
    return all(state.e(v) > -scale(state).buffer for v in inner_nodes(state))


def frf_5(event, state):
    return all(state.is_terminal(v) or modified_excess(state, v) >= 0 for v in forest(state).roots())


def lemma_14_5(event, state):
    bound = state.delta + (state.params["k"] - 1) * scale(state).buffer
    selected = event.kind in ("push", "relabel")
    return not selected or all(modified_excess(state, v) < bound for v in inner_nodes(state))


def lemma_14_9(event, state):
    return event.kind != "classify" or all(state.e(v) <= scale(state).balanced for v in event.gained)


@pytest.mark.parametrize(
    ("claim", "network"),
    [
        (invariant_2, generated(perturbed_paths, 112)),
        (lemma_11_1, instance("trap-midpoint")),
        (corollary_12_9, load(str(DATA / "pooled-debt-9.csv")).network),
        (frf_5, net("sa 4^30-1, sb 4^5, ab 4^30, bt 4^30")),
        (lemma_14_5, net("sb 3, ab 1, ba 3, cc 1")),
        (lemma_14_5, instance("contract-inner")),
        (lemma_14_9, instance("special-push")),
    ],
)
def test_the_printed_claim_fails(claim, network):
    held = [claim(event, state) for event, state in steps(network) if quantities.is_running(state)]
    assert not all(held)


def test_lemma_12_7_is_no_total():
    waits = []
    for event, state in steps(generated(perturbed_paths, 97)):
        if event.kind == "phase":
            waits += forest(state).needed
    assert max(map(waits.count, waits)) > 2 * state.params["Q"] + 1

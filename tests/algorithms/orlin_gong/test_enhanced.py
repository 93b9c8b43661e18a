"""Enhanced LMES gives the right value, and by the paper's means."""

from collections import Counter

import pytest

from algorithms.core.run import finish
from algorithms.core.variables import EXPANDED
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.quantities import SURVEY
from tests.algorithms.orlin_gong.instances import FAMILIES, NAMES, generated, instance, stated, steps
from tests.support import checked, make_run, net, oracle

CLASSROOM = {"k": 2, "Q": 2, "M": 16}


def mechanisms(network, params=None):
    """What happened in a checked run, counted by name; and its last state."""
    seen, deferred = Counter(), set()
    for event, state in steps(network, params=params):
        seen.update({event.kind, event.at})
        F = quantities.forest(state)
        assert all(quantities.excess(state, v) == state.e(v) for v in state.groups)
        seen["two roots"] += len(F.roots()) > 1
        seen["depth 2"] += any(len(F.path(v)) > 1 for v in F.arc_into)
        seen["two leaves"] += any(len(F.children(v)) > 1 for v in F.arc_into)
        seen["inner root"] += not all(map(state.is_terminal, F.roots()))
        if event.kind == "push" and quantities.flavour(state, event.source) == "special":
            seen["special push"] += 1
            seen["overdraft"] += state.e(event.source) < 0
            seen["special push-07"] += event.at == "push-07"
        elif event.kind == "classify":
            seen["medium arc"] += any(SURVEY.of(state)[v].medium for v in event.lost)
        elif event.kind == "frf_pull":
            seen["pull to an inner node"] += bool(F.children(state.rep[event.ends[1]]))
        elif event.kind == "frf_push":
            seen["push from below the root"] += not F.is_root(state.rep[event.ends[0]])
        elif event.kind == "abundant":
            both = [(v, w) for v, w in event.pairs if quantities.is_abundant(state, w, v)]
            deferred |= {frozenset(arc) for arc in both}
        elif event.kind == "contract":
            w = event.nodes[0]
            seen[{state.s: "merge into s", state.t: "merge into t"}.get(w, "inner merge")] += 1
            seen["long cycle"] += len(event.nodes) > 2
            seen["merge keeps NeededFlow"] += w in F.needed
        if event.kind in ("push", "relabel", "frf_push"):
            seen["deferred merge"] += any(state.rep[v] != state.rep[w] for v, w in deferred)
    return +seen, state


# What the first comment of each file says will happen.
FIRES = {
    "contract-cycle3": {"long cycle", "pull"},
    "contract-inner": {"inner merge"},
    "contract-s-t": {"merge into s", "merge into t"},
    "frf-delete-merge": {"deferred merge", "frf_push", "frf_delete", "contract"},
    "frf-depth2": {"depth 2", "pull", "frf_delete"},
    "frf-inner-push": {"pull to an inner node", "push from below the root"},
    "frf-inner-violating": {"depth 2", "deadline"},
    "frf-medium-arc": {"medium arc", "two leaves", "pull"},
    "frf-pull": {"overdraft", "frf_add", "pull", "frf_delete"},
    "frf-push": {"inner root", "frf_push", "extra-pull"},
    "frf-two-roots": {"gamma-2", "two roots", "frf_push", "pull", "merge into s", "merge into t"},
    "jump-gamma1": {"gamma-1", "merge into s"},
    "jump-gamma2": {"overdraft", "gamma-2", "frf_add", "pull", "frf_delete"},
    "section-7-2-alpha10": {"special push"},
    "section-7-2-alpha100": {"special push"},
    "section-7-2-alpha1000": {"special push"},
    "special-push": {"special push"},
    "trap-current-arc": {"pull"},
    "trap-deadline": {"merge keeps NeededFlow"},
    "trap-fractional": {"round"},
    "trap-init": {"buffer"},
    "trap-jump-forest": {"pull"},
    "trap-labels": {"merge into s", "frf_add"},
    "trap-merge-first": {"gamma-2", "frf_add", "inner merge"},
    "trap-midpoint": {"special push-07"},
    "trap-push08": {"push-08"},
}
COUNTED = {
    "phase": "phases", "push": "pushes", "graft": "FRF-Add", "pull": "timed FRF-Pull", "frf_push": "FRF-Push",
    "frf_delete": "FRF-Delete", "contract": "contraction", "delta_jump": "jump",
}  # fmt: skip


@pytest.mark.parametrize("name", NAMES)
def test_each_file_gives_its_value_and_its_events(name):
    seen, state = mechanisms(instance(name), {"k": stated(name, r"k = (\d+)")})
    assert state.event.kind == "done"
    assert state.e(state.t) == stated(name, r"value = (\d+)")
    assert state.params["Q"] == stated(name, r"Q = (\d+)")
    assert FIRES[name] <= set(seen)
    # The file's reference counts depend on tie-breaking, so this also holds runs repeatable.
    assert {key: seen[key] for key in COUNTED} == {
        key: stated(name, rf"Reference counts.*? (\d+) {words}") for key, words in COUNTED.items()
    }


def test_generated_networks_reach_every_mechanism():
    reached = Counter()
    for family, count in zip(FAMILIES, (20, 40, 60), strict=True):
        for seed in range(count):
            network = generated(family, seed)
            seen, state = mechanisms(network)
            assert state.e(state.t) == oracle(network), (family, seed)
            assert all(c.bound is None or c.value(state) <= c.bound(state) for c in state.algorithm.counters)
            assert all(state.flow(i).denominator == 1 for i in range(len(network.arcs)))
            reached.update(set(seen))
    wanted = {
        "frf_add", "deadline", "pull", "extra-pull", "frf_push", "frf_release", "frf_delete", "depth 2",
        "inner root", "gamma-1", "gamma-2", "inner merge", "merge into s", "merge into t", "expand",
        "overdraft", "cancel", "round", "push-04", "push-05", "push-06", "push-07", "push-08",
    }  # fmt: skip
    assert {name: reached[name] for name in wanted if reached[name] < 2} == {}


@pytest.mark.parametrize("params", [{"k": 2}, {"k": 64}, {"powers": True}, CLASSROOM], ids=str)
def test_other_constants(params):
    for family in FAMILIES:
        for seed in range(100, 112):
            network = generated(family, seed)
            assert checked(network, "enhanced-lmes", params).result().value == oracle(network), seed


@pytest.mark.parametrize(
    ("arcs", "fires"),
    [
        ("sa 2048, at 2049", {"pull"}),
        ("sa 4097, at 4096", {"gamma-1"}),
        ("sa 65536, at 65537", {"gamma-2"}),
        ("sa 16383, ab 16384, bt 16384", {"depth 2"}),
        ("sa 16385, sb 2, ab 16384, bt 16384", {"frf_push"}),
    ],
)
def test_classroom_constants_reach_the_forest_on_small_numbers(arcs, fires):
    seen, state = mechanisms(net(arcs), CLASSROOM)
    assert fires <= set(seen)
    assert "guarantee does not apply" in state.algorithm.display.notice(state)


@pytest.mark.parametrize(
    ("arcs", "terminal", "role"),
    [
        ("sa 272629828, ab 272629824, bt 339738692", "t", "root"),
        ("sa 4^22+4^12, at 2*4^22, sb 4^22+4^19, ba 4^22+1, bt 4^19", "s", "root"),
        ("ab 4^20, ac 3*4^14+2^19, bc 4^20, ca 4^20, sb 6*4^14, ba 6*4^14+2^19, at 3*4^14", "s", "waiting"),
    ],
)
def test_a_node_of_the_forest_merges_into_a_terminal_which_becomes_a_root(arcs, terminal, role):
    network, roles, merged = net(arcs), {}, []
    for event, state in steps(network, params={"k": 4}):
        F = quantities.forest(state)
        if event.kind == "contract" and (w := event.nodes[0]) == network.index[terminal]:
            for v in roles.keys() & event.nodes[1:]:
                merged.append(roles[v])
                assert F.is_root(w) and w not in F.needed and not F.holds(v)
        roles = {v: "root" if F.is_root(v) else "waiting" if v in F.needed else "inner" for v in F.arc_into}
    assert role in merged and state.e(state.t) == oracle(network)


def test_the_defaults_are_the_papers():
    state = make_run(instance("frf-two-roots"), "enhanced-lmes").start()
    assert state.params == {"k": 4, "Q": 3, "M": 4**6, "powers": False}
    assert state.algorithm.display.notice(state) == ""
    dense = net(", ".join(f"{v}{w} 1" for v in "sabcdefghij" for w in "abcdefghijt" if v != w))
    assert make_run(dense, "enhanced-lmes").params["k"] == 16


def test_constants_that_are_too_small_never_hang_or_pass_off_a_wrong_answer():
    stopped = 0
    for family in FAMILIES:
        for seed in range(25):
            network = generated(family, seed)
            result = finish(make_run(network, "enhanced-lmes", {"k": 2, "Q": 1, "M": 2}))
            assert result.violations or result.value == oracle(network)
            stopped += result.status == "stopped"
    assert stopped


def test_a_pull_comes_2q_phases_after_the_node_joins_the_forest():
    when = {event.at: state.counts.get("phase") for event, state in steps(instance("frf-pull"))}
    assert when["pull"] - when["graft"] == 4


@pytest.mark.parametrize(("name", "gamma"), [("jump-gamma1", 1), ("jump-gamma2", 4**7)])
def test_delta_jumps_to_gamma(name, gamma):
    assert [event.delta for event, _ in steps(instance(name)) if event.kind == "delta_jump"] == [gamma]


def test_expansion_undoes_the_contractions_last_to_first():
    merged, opened = [], []
    for event, state in steps(instance("frf-two-roots")):
        if event.kind == "contract":
            merged.append(set(state.members(event.nodes[0])))
        elif event.kind == "expand":
            opened.append({v for part in EXPANDED.of(state) for v in part})
    assert len(merged) == 3 and opened == merged[::-1]
    assert not state.groups

"""The rules by which the flow-return forest grows, pays and shrinks (§12.5)."""

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import divide
from algorithms.core.state import State
from algorithms.orlin_gong.checks import PHASE_ENDS
from algorithms.orlin_gong.enhanced.checks.phase import SELECTIONS
from algorithms.orlin_gong.enhanced.events.forest import FrfAdd, FrfDelete, FrfFlow, FrfRelease, FrfSearch
from algorithms.orlin_gong.enhanced.quantities import (
    ARC_INTO,
    NEEDED_FLOW,
    RELEASED,
    flavour,
    is_eligible,
    modified_excess,
    root_of,
    scale,
)


def _has_forest(state: State, event: Event) -> bool:
    return bool(ARC_INTO.of(state))


def _is_leaf(state: State, v: Node) -> bool:
    F = ARC_INTO.of(state)
    return v in F and not any(arc and state.rep[arc[0]] == v for arc in F.values())


def _walk_is_right(state: State, search: FrfSearch) -> Witness | None:
    def can_lend(v: Node) -> bool:
        return v in ARC_INTO.of(state) or state.is_terminal(v) or state.e(v) >= scale(state).buffer

    v, seen = search.node, set()
    if flavour(state, v) != "violating":
        return Witness(f"The search starts at {state.name(v)}, which is not violating.", (v,))
    for i, j in reversed(search.pairs):
        if can_lend(v) or v in seen:
            return Witness(f"The search should have stopped at {state.name(v)}.", (v,))
        if state.rep[j] != v or not is_eligible(state, i, j):
            return Witness(f"{state.path(i, j)} is no eligible arc into {state.name(v)}.", pairs=((i, j),))
        seen.add(v)
        v = state.rep[i]
    if can_lend(v) or v in seen:
        return None
    return Witness(f"The search stops at {state.name(v)}, which has nothing to lend.", (v,))


def _needed_flow_is_right(state: State, add: FrfAdd) -> Witness | None:
    k, Q = state.params["k"], state.params["Q"]
    if add.amount != (wanted := divide(scale(state).delta, k ** (2 * Q + 1))):
        return Witness(
            f"NeededFlow is {state.show(add.amount)}, but ε²Δ/k = {state.show(wanted)}.", add.nodes
        )
    if add.pairs and not (isinstance(state.event, FrfSearch) and state.event.pairs == add.pairs):
        return Witness(
            "The path that joins the forest is not the one that the search found.", pairs=add.pairs
        )
    joining = [state.rep[j] for _, j in add.pairs] or [v for v in add.nodes if v in ARC_INTO.of(state)]
    waiting = [v for v in joining if flavour(state, v) == "violating" and v not in NEEDED_FLOW.of(state)]
    if waiting and sorted(waiting) == sorted(add.nodes):
        return None
    return Witness("NeededFlow must go to exactly the newly violating nodes of the path.", tuple(joining))


def _pulls_on_time(state: State, event: Event) -> Witness | None:
    needed, K = NEEDED_FLOW.of(state), scale(state).K
    if not isinstance(event, FrfFlow) or event.kind != "frf_pull":
        v = next((v for v in sorted(needed) if needed[v] == K), None)
        return None if v is None else Witness(f"The pull to {state.name(v)} is due, but is not made.", (v,))
    top, v = (state.rep[end] for end in event.ends)
    if top != root_of(state, v):
        return Witness(f"The pull starts at {state.name(top)}, not at the root.", (top,))
    if isinstance(state.event, FrfRelease) or (needed.get(v) == K and flavour(state, v) == "violating"):
        return None
    shown = f"it is {flavour(state, v)}, with NeededFlow = {state.show(needed.get(v, 0))}"
    return Witness(f"No pull to {state.name(v)} is due: {shown} and Δ/k = {state.show(K)}.", (v,))


def _extra_pull_is_right(state: State, event: Event) -> Witness | None:
    (v, amount), K = RELEASED.of(state), scale(state).K
    root = root_of(state, v)
    owed = amount < K and not state.is_terminal(root) and modified_excess(state, root) >= K
    made = isinstance(event, FrfFlow) and event.kind == "frf_pull"
    if owed == made and not (isinstance(event, FrfFlow) and made and state.rep[event.ends[1]] != v):
        return None
    if owed:
        return Witness(
            f"{state.name(v)} left early and its root has ê ≥ Δ/k, so a pull to it must follow.", (v,)
        )
    return Witness(f"No pull is owed when the NeededFlow of {state.name(v)} is released.", (v,))


def _forest_pays_leaves(state: State, event: Event) -> Witness | None:
    nodes = [state.rep[v] for v in event.focus(state).nodes]
    if event.kind != "frf_push":
        if nodes[0] not in ARC_INTO.of(state):
            return None
        return Witness(f"{state.name(nodes[0])} is in the forest, so it may only pay a leaf.", (nodes[0],))
    v = nodes[1]
    return None if _is_leaf(state, v) else Witness(f"FRF-Push ends at {state.name(v)}, not at a leaf.", (v,))


def _leaves_rightly(state: State, event: FrfDelete | FrfRelease) -> Witness | None:
    v = event.node
    if flavour(state, v) == "violating":
        return Witness(f"{state.name(v)} is still violating.", (v,))
    if isinstance(event, FrfRelease):
        return None if v in NEEDED_FLOW.of(state) else Witness(f"{state.name(v)} has no NeededFlow.", (v,))
    if _is_leaf(state, v) and v not in NEEDED_FLOW.of(state):
        return None
    return Witness(f"{state.name(v)} is deleted, but has a child or a NeededFlow.", (v,))


FOREST_RULE_CHECKS = (
    Check(
        "search-walk",
        "§12.5",
        "The search walks back along eligible arcs, until it meets a node that can lend or closes a cycle.",
        _walk_is_right,
        ("frf_search",),
    ),
    Check(
        "needed-flow",
        "FRF 3",
        "Each newly violating node gets NeededFlow = ε²Δ/k.",
        _needed_flow_is_right,
        ("frf_add",),
        before=True,
    ),
    Check(
        "pull-due",
        "§8",
        "The root pays a violating node in the phase in which Δ/k equals its NeededFlow, and no sooner.",
        _pulls_on_time,
        ("frf_pull", *SELECTIONS, *PHASE_ENDS),
        _has_forest,
        before=True,
    ),
    Check(
        "extra-pull",
        "FRF-Delete 06",
        "A node that stops violating early gets one more pull, exactly if its root is an "
        "inner node with ê ≥ Δ/k.",
        _extra_pull_is_right,
        when=lambda state, event: isinstance(state.event, FrfRelease),
        before=True,
    ),
    Check(
        "forest-push",
        "FRF 7",
        "A selected node of the forest pays a leaf below it. It makes no other push, and is "
        "never relabelled.",
        _forest_pays_leaves,
        SELECTIONS,
        _has_forest,
        before=True,
    ),
    Check(
        "forest-delete",
        "§12.5",
        "Only a node that is not violating is released, and only a released leaf is deleted.",
        _leaves_rightly,
        ("frf_release", "frf_delete"),
        before=True,
    ),
)

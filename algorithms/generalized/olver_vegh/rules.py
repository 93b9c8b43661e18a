"""Checks that each step of Olver and Végh's algorithm is the one that its rules call for."""

from collections.abc import Collection
from math import ceil, floor

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.checks.search import (
    order_check,
    unfit_flow,
    wrong_candidate,
    wrong_labels,
    wrong_set,
)
from algorithms.generalized.events.search import Limit, OptimalLabels, Route, Scaling
from algorithms.generalized.names import arc_name, node_name, sentence
from algorithms.generalized.olver_vegh.events import LowerInOnePass, Plentiful, RoundFlow
from algorithms.generalized.olver_vegh.quantities import (
    imbalance,
    plentiful_nodes,
    plenty,
    reaching,
    scaled_set,
)
from algorithms.generalized.quantities import is_searching
from algorithms.generalized.rational import Rational, rational
from algorithms.generalized.relabelled import Relabelled, relabelled, relabelled_before

_ROUNDS = ("phase", "augment", "mu_scale")
_ORDER: dict[str, Collection[str]] = {
    "round": ("mu_set", "tight_flow"),
    "phase": ("round", "contract"),
    "augment": _ROUNDS,
    "mu_scale": _ROUNDS,
    "plentiful": _ROUNDS,
    "repair": ("plentiful",),
    "abundant": ("repair", "contract"),
    "contract": ("abundant",),
}
_EARLY_ORDER = _ORDER | {"repair": ("plentiful", *_ROUNDS)}


def _rounding(state: State, step: RoundFlow) -> Witness | None:
    before, now = relabelled_before(state), relabelled(state)
    if witness := unfit_flow(state, before):
        return witness
    largest = max(before.e[v] for v in before.graph.others)
    if witness := wrong_labels(state, dict.fromkeys(before.b, largest)):
        return witness
    for v in now.graph.others:
        if not floor(exact := before.net[v] / largest) <= now.net[v] <= ceil(exact):
            numbers = f"{state.show(exact)} to {state.show(now.net[v])}"
            return Witness(f"∇f^μ({node_name(state, v)}) is rounded from {numbers}.", (v,))
    return None


def _abundant_left(state: State, now: Relabelled) -> Witness | None:
    bound = imbalance(now)
    i = next((i for i, x in sorted(now.x.items()) if x > bound), None)
    return None if i is None else Witness(sentence(f"{arc_name(state, i)} is abundant."), arcs=(i,))


def _epoch_goes_on(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    if event.kind == "phase":
        if not any(now.b.values()):
            return Witness("No demand or supply is left.")
        return _abundant_left(state, now) if state.counts.get("contract") else None
    # An augmentation changes no b^μ.
    if state.event and state.event.kind != "augment" and (nodes := plentiful_nodes(now)):
        return Witness(sentence(f"{node_name(state, nodes[0])} is plentiful."), tuple(nodes))
    return _abundant_left(state, now) if state.params["early"] else None


def _epoch_ends(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    if isinstance(event, Plentiful):
        if (size := abs(now.b[event.node])) >= (level := plenty(now, event.node)):
            return None
        numbers = f"{state.show(size)} < 3n(d + 1) = {level}"
        return Witness(f"|b^μ({node_name(state, event.node)})| = {numbers}.", (event.node,))
    if (state.event and state.event.kind == "plentiful") or _abundant_left(state, now):
        return None
    return Witness("No node is plentiful, and no arc is abundant.")


def _unit(state: State, route: Route) -> Witness | None:
    now, start, end = relabelled(state), route.path[0], route.path[-1]
    if route.amount != 1:
        return Witness(f"{state.show(route.amount)} units are sent, not 1.", arcs=route.arcs)
    if now.b[start] >= 0 or now.e[start] < 1:
        numbers = f"b^μ = {state.show(now.b[start])} and e^μ = {state.show(now.e[start])}"
        return Witness(sentence(f"{node_name(state, start)} may not send, since it has {numbers}."), (start,))
    if end != state.t and now.e[end] >= 0:
        return Witness(sentence(f"{node_name(state, end)} is not the sink, and has no deficit."), (end,))
    return None


def _scaled_set(state: State, step: Scaling) -> Witness | None:
    now = relabelled(state)
    S = scaled_set(now)
    if (v := next((v for v in now.supplies if v in S and now.e[v] >= 1), None)) is not None:
        return Witness(sentence(f"{node_name(state, v)} can still send a unit."), (v,))
    if isinstance(step, LowerInOnePass) != state.params.get("one-pass", False):
        return Witness("This is not the kind of scaling that the parameter one-pass asks for.")
    return wrong_set(state, "S", step.nodes, S)


def _levels(step: Scaling) -> dict[Node, Rational]:
    """The α at which each node that joins S during the step does so."""
    return {v: rational(level) for level, _, v in step.joined} if isinstance(step, LowerInOnePass) else {}


def _labels_scaled(state: State, step: Scaling) -> Witness | None:
    shrink = 1 / rational(step.alpha)
    late = {v: level * shrink for v, level in _levels(step).items()}
    return wrong_labels(state, dict.fromkeys(step.nodes, shrink) | late)


def _first_stop(state: State, step: Scaling) -> Witness | None:
    before, now, S = relabelled_before(state), relabelled(state), set(step.scaled())
    levels = _levels(step)
    full = [v for v in plentiful_nodes(now) if v in S]
    ready = [v for v in now.supplies if v in S and now.e[v] >= 1]
    for v in full + ready:
        # A node may join S with more than a unit. It stops the scaling at once, so its label stays.
        if now.b[v] != before.b[v] and (abs(now.b[v]) > plenty(now, v) or (v in ready and now.e[v] > 1)):
            return Witness(f"α goes past the point at which {node_name(state, v)} should stop it.", (v,))
    if isinstance(step, LowerInOnePass):
        if adrift := tuple(S - reaching(now, step.nodes)):
            return Witness(
                sentence(f"{node_name(state, adrift[0])} joins S without a tight path into it."), adrift
            )
        stopped = not any(w in S and v not in S for v, w in now.graph.ends.values()) and not any(
            now.b[v] for v in S
        )
    else:
        stopped = not now.tight <= before.tight
    if not (stopped or full or ready):
        return Witness(
            f"Nothing happens at α = {state.show(step.alpha)}, so the scaling should go on.", step.nodes
        )

    def truth(limit: Limit) -> Num | None:
        _, what, k = limit
        if what == "tight":
            v, w = before.graph.ends[k]
            return 1 / before.gain[k] if w in S and v not in S else None
        if k not in S or not before.b[k] or (what == "excess" and before.b[k] > 0):
            return None
        more = (before.net[k] - 1) / before.b[k] if what == "excess" else plenty(now, k) / abs(before.b[k])
        return levels[k] * max(more, Rational(1)) if k in levels else more

    return wrong_candidate(state, step, truth)


def _finish(state: State, step: OptimalLabels) -> Witness | None:
    now = relabelled(state)
    if not any(now.b.values()) or not (is_searching(state) or any(now.e[v] for v in now.graph.others)):
        return wrong_set(state, "the worthless set", step.worthless, ())
    S = scaled_set(now)
    if any(now.b[v] for v in S) or any(w in S and v not in S for v, w in now.graph.ends.values()):
        return Witness("The search ends although a scaling is still possible.", tuple(S))
    return wrong_set(state, "the worthless set", step.worthless, now.b.keys() - S)


RULES = (
    order_check(lambda state: _EARLY_ORDER if state.params["early"] else _ORDER, _ORDER),
    Check(
        "rounding-rule", "§5.5",
        "A feasible flow is rounded up or down at each node, in units of the largest excess.",
        _rounding, ("round",),
    ),
    Check(
        "epoch-goes-on", "§5.3",
        "An epoch begins when no arc is abundant, and lasts while no node is plentiful.",
        _epoch_goes_on, _ROUNDS, before=True,
    ),
    Check(
        "epoch-ends", "Definition 5.3",
        "An epoch ends at a node with |b^μ| ≥ 3n(d + 1), or with early=true at an abundant arc.",
        _epoch_ends, ("plentiful", "repair"), before=True,
    ),
    Check(
        "unit-augmentation", "§5.3",
        "One unit goes from a supply node with e^μ ≥ 1 to the sink or a deficit.",
        _unit, ("augment",), before=True,
    ),
    Check(
        "scaled-set", "§5.3",
        "S is what reaches the sink or a deficit, and is scaled only if none of it can send.",
        _scaled_set, ("mu_scale",), before=True,
    ),
    Check(
        "labels-scaled", "§5.3", "A scaling divides μ by α on S, and nowhere else.", _labels_scaled,
        ("mu_scale",),
    ),
    Check(
        "first-stop", "§5.3", "α grows exactly until a node can send or is plentiful, or S is due to grow.",
        _first_stop, ("mu_scale",),
    ),
    Check(
        "finish-rule", "§3.1",
        "The search ends when no demand or no excess is left, or nothing would stop α.",
        _finish, ("mu_optimal",), before=True,
    ),
)  # fmt: skip

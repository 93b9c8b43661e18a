"""The rules of §7: the starting flow, the upper bound, the network with feeders, and the way back."""

import math
from bisect import bisect_left
from collections.abc import Collection
from itertools import pairwise
from operator import itemgetter

from algorithms.ahuja_orlin_tarjan.scaling.events import CapacityBound, UpperBound
from algorithms.ahuja_orlin_tarjan.scaling.feeders import uses_feeders
from algorithms.ahuja_orlin_tarjan.scaling.quantities import MISSING_FLOW, largest_capacity, room_out_of
from algorithms.core.checks import Check, Witness
from algorithms.core.events import Augment, Enter, Send
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.problem import misplaced_terminal
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.core.variables import ANSWER


def _reached(state: State, width: Num) -> Collection[Node]:
    """The nodes that the source reaches over arcs with more room than `width`."""
    s = state.network.terminals[0]
    return search([s], lambda v: (w for w in state.neighbours(v) if state.r(v, w) > width))


def _is_widest(state: State, event: Augment) -> Witness | None:
    path, pairs = event.path, tuple(pairwise(event.path))
    if state.counts.get("augment", 0) >= state.params["start-paths"]:
        return Witness(f"The starting flow may use only {state.params['start-paths']} paths.", pairs=pairs)
    room = min(state.r(v, w) for v, w in pairs)
    if (path[0], path[-1]) != (state.s, state.t) or not 0 < event.amount == room:
        return Witness(f"{state.path(*path)} is no augmenting path of room {state.show(event.amount)}.", path)
    if state.t in _reached(state, room):
        return Witness(f"Some augmenting path has more room than {state.show(room)}.", pairs=pairs)
    return None


def _is_better_cut(state: State, event: UpperBound) -> Witness | None:
    s, t = state.network.terminals
    if s not in event.cut or t in event.cut:
        return misplaced_terminal(event.cut, s, t)
    widths = sorted({0, *state.residuals})
    width = widths[bisect_left(widths, True, key=lambda width: t not in _reached(state, width))]
    if width and state.counts.get("augment", 0) < state.params["start-paths"]:
        return Witness(f"The starting flow stops early: a path of room {state.show(width)} is left.")
    best = min(room_out_of(state, side) for side in ({s}, _reached(state, width)))
    if (room := room_out_of(state, set(event.cut))) == best:
        return None
    return Witness(
        f"The cut has room {state.show(room)}, but the rule's cut has {state.show(best)}.", event.cut
    )


def _feeders_fit(state: State, event: Enter) -> Witness | None:
    n, s, unit = state.n, state.network.terminals[0], state.network.unit
    if state.params["start-paths"] and not MISSING_FLOW.is_set(state):
        return Witness("The feeders are added before an upper bound has been found.")
    missing = MISSING_FLOW.get(state, room_out_of(state, {s}))
    size = unit * max(4, min(largest_capacity(state), math.ceil(divide(missing, n * unit))))
    wanted = {(v, w): state.r(v, w) for v, w in state.pairs() if state.r(v, w)}
    wanted |= {pair: size for v in range(n + 1, 2 * n + 1) for pair in ((n, v), (v, s))}
    fed = event.network
    found = {(v, w): u for v, row in enumerate(fed.residual()) for w, u in row.items() if u}
    if (fed.n, fed.source, fed.sink, found) == (2 * n + 1, n, state.t, wanted):
        return None
    return Witness(f"This is not the residual network with {n} feeders of capacity U* = {state.show(size)}.")


def _copies_flow(state: State, event: Send) -> Witness | None:
    inner = state.left
    if inner is None or not ANSWER.is_set(inner):
        return Witness("The flow is copied before the network with feeders has been solved.")
    for v, w, amount in event.moves:
        if amount <= 0:
            return Witness(f"{state.path(v, w)} is listed, but gets no flow.", pairs=((v, w),))
    for v, w in state.pairs():
        if state.r(v, w) != inner.r(v, w):
            rooms = f"{state.show(state.r(v, w))} here, but {state.show(inner.r(v, w))} with the feeders"
            return Witness(f"The room of {state.path(v, w)} is {rooms}.", pairs=((v, w),))
    return None


def _bound_rule(state: State, event: CapacityBound) -> Witness | None:
    s, network = state.network.terminals[0], state.network
    if state.params["u-star"] or state.params["start-paths"]:
        right = max(state.u(s, v) for v in state.neighbours(s))
    else:
        right = largest_capacity(state) * network.unit
    if event.unit <= 0 or network.unit % event.unit:
        return Witness(f"The capacities are not whole multiples of {state.show(event.unit)}.")
    if (given := event.bound * event.unit) == right:
        return None
    return Witness(f"The bound is given as {state.show(given)}, but it is {state.show(right)}.")


FEEDER_CHECKS = (
    Check(
        "bound-rule",
        "§3, §7",
        "Scaling starts from the largest capacity U, or from the feeders' capacity U*.",
        _bound_rule,
        ("bound",),
        before=True,
    ),
    Check(
        "start-path",
        "§7",
        "Each path of the starting flow is a widest augmenting path, and is filled.",
        _is_widest,
        ("augment",),
        before=True,
        option=itemgetter("start-paths"),
    ),
    Check(
        "upper-bound",
        "§7",
        "U2 is the capacity of the cut around the source, or of the cut that the widest path meets if that "
        "is less.",
        _is_better_cut,
        ("upper_bound",),
        before=True,
        option=itemgetter("start-paths"),
    ),
    Check(
        "feeder-rule",
        "§7",
        "The residual network gets n feeders of capacity U* = max{4, min{U, ⌈(U2 − U1)/n⌉}}.",
        _feeders_fit,
        ("enter",),
        before=True,
        option=uses_feeders,
    ),
    Check(
        "copy-rule",
        "§7",
        "The flow that was found with the feeders is added to the input's arcs.",
        _copies_flow,
        ("send",),
        lambda state, event: state.left is not None,
        option=uses_feeders,
    ),
)

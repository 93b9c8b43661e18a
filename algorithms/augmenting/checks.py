"""What makes an augmenting path legal, and why there are few of them."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from algorithms.augmenting.events import Advance, Levels, LongerPaths, NoPathLeft, PathFound, Retreat
from algorithms.augmenting.quantities import is_dead, leads_on
from algorithms.core.checks import Check, Test, Witness, each_node
from algorithms.core.events import Augment, Event
from algorithms.core.network import Node
from algorithms.core.search import path_to, search
from algorithms.core.standard import CAPACITY
from algorithms.core.state import State

_SEARCHES = ("phase", "labels")


def _conserved(state: State, v: Node) -> Witness | None:
    if state.excess[v] == 0 or state.is_terminal(v):
        return None
    return Witness(f"Inflow minus outflow is {state.show(state.excess[v])} at {state.name(v)}.", (v,))


def _levels_exact(state: State, event: Event) -> Witness | None:
    r, slots = state.residuals, state.shape.slot
    found = search([state.network.terminals[0]], lambda v: [w for w, i in slots[v].items() if r[i] > 0])
    distance: dict[Node, int] = {}
    for v, before in found.items():
        distance[v] = 0 if before is None else distance[before] + 1
        if state.label[v] != distance[v]:
            path = path_to(v, found)
            has = "no level" if state.label[v] is None else f"level {state.label[v]}"
            message = f"{state.name(v)} has {has}, but its shortest residual path is {state.path(*path)}."
            return Witness(message, (v,), tuple(pairwise(path)))
    for v, level in enumerate(state.label):
        if level is not None and v not in found:
            return Witness(f"{state.name(v)} has level {level}, but no residual path reaches it.", (v,))
    return None


def _levels_rise(state: State, event: Levels | LongerPaths) -> Witness | None:
    if state.label[state.network.terminals[0]] is None:
        return None
    for v, (old, new) in enumerate(zip(state.label, event.labels, strict=True)):
        if new is not None and (old is None or new < old):
            return Witness(
                f"The level of {state.name(v)} falls from {'∞' if old is None else old} to {new}.", (v,)
            )
    return None


def _off_level(state: State, v: Node, w: Node) -> Witness | None:
    if leads_on(state, v, w):
        return None
    why = state.algorithm.display.why_admissible(state, v, w)
    return Witness(f"{state.path(v, w)} is {why}.", (v, w), ((v, w),))


def _shortest(state: State, augment: Augment) -> Witness | None:
    path = augment.path
    if (path[0], path[-1]) != (state.s, state.t):
        return Witness(f"{state.path(*path)} does not lead from the source to the sink.", path)
    return next(filter(None, (_off_level(state, v, w) for v, w in pairwise(path))), None)


def _bottleneck(state: State, augment: Augment) -> Witness | None:
    v, w = min(pairwise(augment.path), key=lambda pair: state.r(*pair))
    if augment.amount == state.r(v, w):
        return None
    return Witness(
        f"It sends {state.show(augment.amount)}, but the narrowest arc, {state.path(v, w)}, "
        f"has room {state.show(state.r(v, w))}.",
        pairs=((v, w),),
    )


def no_path(usable: Callable[[State, Node, Node], bool], complaint: str) -> Test:
    """A test that no path of usable arcs leads from s to t. `complaint` has {} in place of the path."""

    def test(state: State, event: Event) -> Witness | None:
        s, t = state.network.terminals
        found = search([s], lambda v: [w for w in state.neighbours(v) if usable(state, v, w)])
        if t not in found:
            return None
        path = path_to(t, found)
        return Witness(complaint.format(state.path(*path)), pairs=tuple(pairwise(path)))

    return test


def _search_step(state: State, event: Advance | Retreat) -> Witness | None:
    if isinstance(event, Advance):
        if is_dead(state, event.target):
            return Witness(f"{state.name(event.target)} is already known as a dead end.", (event.target,))
        return _off_level(state, event.source, event.target)
    for w in state.neighbours(v := event.node):
        if leads_on(state, v, w) and not is_dead(state, w):
            return Witness(f"{state.name(v)} is no dead end: {state.path(v, w)} leads on.", (v,), ((v, w),))
    return None


def _augmenting(state: State, event: PathFound | Augment) -> Witness | None:
    path = event.path
    if (path[0], path[-1]) != (state.s, state.t):
        return Witness(f"{state.path(*path)} does not lead from the source to the sink.", path)
    for v, w in pairwise(path):
        if state.r(v, w) <= 0:
            return Witness(f"{state.path(v, w)} has no room.", pairs=((v, w),))
    return None


FEASIBLE = (
    replace(CAPACITY, place="feasibility", due=("augment",)),
    Check(
        "conservation",
        "feasibility",
        "Inflow equals outflow at every inner node.",
        each_node(_conserved),
        ("augment",),
    ),
)
BOTTLENECK = Check(
    "bottleneck",
    "path rule",
    "An augmentation fills the path's narrowest arc.",
    _bottleneck,
    ("augment",),
    before=True,
)
AUGMENTING_PATH = Check(
    "augmenting-path",
    "path rule",
    "The path leads from the source to the sink, with room on every arc.",
    _augmenting,
    ("search", "augment"),
    lambda _, event: not isinstance(event, NoPathLeft),
    before=True,
)
FORD_FULKERSON = (
    *FEASIBLE,
    AUGMENTING_PATH,
    BOTTLENECK,
    Check(
        "no-path-left",
        "stopping rule",
        "The run stops only when no augmenting path is left.",
        no_path(lambda state, v, w: state.r(v, w) > 0, "The search gives up, but {} has room."),
        ("search",),
        lambda _, event: isinstance(event, NoPathLeft),
    ),
)
EDMONDS_KARP = (
    *FEASIBLE,
    Check(
        "exact-levels",
        "search",
        "A level is the residual distance from the source.",
        _levels_exact,
        _SEARCHES,
    ),
    Check("levels-rise", "analysis", "No level ever falls.", _levels_rise, _SEARCHES, before=True),
    Check(
        "shortest-path",
        "path rule",
        "Each arc of the path leads to the next level.",
        _shortest,
        ("augment",),
        before=True,
    ),
    BOTTLENECK,
)
DINIC = (
    *EDMONDS_KARP,
    Check(
        "blocking-flow",
        "analysis",
        "A phase leaves no path in its level graph.",
        no_path(leads_on, "The phase ends while {} still has room."),
        _SEARCHES,
        before=True,
    ),
    Check(
        "search-rule",
        "search",
        "The search advances to a live node of the next level, and retreats only if there is none.",
        _search_step,
        ("advance", "retreat"),
        before=True,
    ),
)

"""The pseudo-code of the augmenting-path algorithms, and why each step is allowed."""

from itertools import pairwise

from algorithms.augmenting.events import Retreat
from algorithms.core.events import Augment
from algorithms.core.spec import Line
from algorithms.core.state import State


def why_augment(state: State, augment: Augment) -> str:
    """Names the bottleneck, and the flow that the path takes back."""
    pairs = list(pairwise(augment.path))
    narrowest = min(pairs, key=lambda pair: state.r(*pair))
    words = f"That uses all the room on {state.path(*narrowest)}, the bottleneck."
    taken = [
        f"{state.show(cancelled)} on {state.path(w, v)}"
        for v, w in pairs
        if (cancelled := min(augment.amount, state.r(v, w) + augment.amount - state.u(v, w))) > 0
    ]
    if len(taken) > 2:
        taken[1:] = [f"some on {len(taken) - 1} more arcs"]
    return f"{words} It takes back {' and '.join(taken)}." if taken else words


def _why_retreat(state: State, retreat: Retreat) -> str:
    return (
        "So the flow is blocking, and the phase ends." if retreat.node == state.s else "The walk steps back."
    )


_STOP = Line(
    "    if t is not reached: stop",
    "stop",
    "The run stops, and takes the nodes reached as the source side of its cut.",
)
_SEARCH = (
    Line("  while true"),
    Line(
        "    d(v) := the fewest arcs with room from s to v, by breadth-first search",
        "search",
        "It gives each node its level: its distance from the source.",
    ),
    _STOP,
)
START = Line("  start with no flow")
DONE = Line("  return the flow, and the nodes that s reaches as a minimum cut", "done")
AUGMENT = (
    Line("Augment(path)"),
    Line("  amount := the least r(v,w) on the path"),
    Line("  for each arc v→w of the path: lower r(v,w) and raise r(w,v) by amount", "augment", why_augment),
)

FORD_FULKERSON_CODE = (
    Line("Ford-Fulkerson"),
    START,
    Line("  while true"),
    Line(
        "    search depth first from s along arcs with room; "
        "each node first tries the arc after the one that it used last",
        "search",
    ),
    _STOP,
    Line("    Augment(the path to t)"),
    DONE,
    *AUGMENT,
)

EDMONDS_KARP_CODE = (
    Line("Edmonds-Karp"),
    START,
    *_SEARCH,
    Line("    Augment(the search's path to t, which is a shortest one)"),
    DONE,
    *AUGMENT,
)

DINIC_CODE = (
    Line("Dinic"),
    START,
    *_SEARCH,
    Line("    Blocking-Flow()"),
    DONE,
    Line("Blocking-Flow()"),
    Line("  path := [s]; no node is a dead end"),
    Line("  while the path is not empty; let v be its last node"),
    Line("    if v = t: Augment(path), then shorten the path to end before its first full arc"),
    Line(
        "    else if some v→w has room, d(w) = d(v) + 1 and w is no dead end: add w to the path",
        "advance",
        "It leads to the next level, so the path stays a shortest one.",
    ),
    Line("    else: mark v as a dead end and remove it from the path", "retreat", _why_retreat),
    *AUGMENT,
)

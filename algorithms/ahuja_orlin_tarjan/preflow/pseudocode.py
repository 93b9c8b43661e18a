"""The pseudo-code of the preflow algorithms, and why each step is allowed."""

from algorithms.ahuja_orlin_tarjan.preflow.events import listed
from algorithms.ahuja_orlin_tarjan.preflow.quantities import lowest_neighbour, queue
from algorithms.core.events import Labels, Push, Relabel
from algorithms.core.spec import Line
from algorithms.core.state import State


def _why_push(state: State, push: Push) -> str:
    v, w, x = push.source, push.target, push.amount
    had, room = state.show(state.e(v) + x), state.show(state.r(v, w) + x)
    step = f"from height {state.d(v)} to {state.d(w)}"
    arc = f"leads {step}"
    if state.d(v) == state.d(w) + 1:
        arc = f"had room and leads one level down, {step}, so it was admissible"
    return f"The arc {arc}. A push takes the smaller of the excess ({had}) and the room ({room})."


def why_relabel(state: State, relabel: Relabel) -> str:
    """Why the node had to rise, and why no further."""
    w = lowest_neighbour(state, relabel.node)
    stuck = "It had excess but no admissible arc."
    if w is None:
        return stuck
    lowest = f"The lowest node that it has room to send to is {state.name(w)}, at {state.d(w)}"
    return f"{stuck} {lowest}, so the rule gives {state.d(w) + 1}."


def _why_done(state: State, event: object) -> str:
    left = any(e for v, e in enumerate(state.excess) if not state.is_terminal(v))
    return "" if left else "No excess is left, so the preflow is a flow."


def _why_labels(state: State, event: Labels) -> str:
    if state.params["labels"] == "zero":
        return (
            f"The source stands at n = {state.n} and all others at 0. "
            "No arc with room drops more than one level, since the source's arcs are full."
        )
    return (
        f"The source stands at n = {state.n}. Every other label counts the arcs with room on a shortest way "
        "to the sink, so downhill is towards the sink."
    )


def _why_pass(state: State, event: object) -> str:
    return (
        f"It serves the nodes that are in the queue now: {listed(state, queue(state))}. "
        "Nodes that join meanwhile wait for the next pass, so none is neglected."
    )


START = (
    Line("Start()"),
    Line(
        "  fill every arc out of s",
        "saturate",
        "The source's arcs are now full, so no augmenting path can begin. What arrived waits as excess.",
    ),
    Line("  d(s) := n, and label every other node v:", "labels", _why_labels),
    Line("    d(v) := 0", when=lambda params: params["labels"] == "zero"),
    Line(
        "    d(v) := its distance to t over arcs with room; if there is no way to t, n + its distance to s",
        when=lambda params: params["labels"] == "exact",
    ),
)
DONE = Line("  return the flow, which is now maximum", "done", _why_done)
NEW_LABEL = "d(v) := 1 + the least d(w) with r(v,w) > 0"
_NOT_IN_PAPER = "The paper does not have this heuristic. It is off unless you ask for it."
_DISCHARGE = (
    Line("Discharge(v)"),
    Line("  while some arc v→w is admissible, that is, r(v,w) > 0 and d(v) = d(w) + 1:"),
    Line("    push min(e(v), r(v,w)) from v to w", "push", _why_push),
    Line("    if e(v) = 0: return"),
    Line(f"  relabel v: {NEW_LABEL}", "relabel", why_relabel),
    Line(
        "  if v's old label is below n and no node has it now: lift every node between that gap and n to "
        "n + 1",
        "gap",
        "An arc with room drops one level at most, so nothing above the gap can reach the sink any more.",
        reason=_NOT_IN_PAPER,
        when=lambda params: params["gap"],
    ),
    Line(
        "  after every n relabels: set each d(v) to the distance to t, or else n + the distance to s",
        "global",
        "One is due after every n relabels. True distances are valid labels, and the highest valid ones.",
        reason=_NOT_IN_PAPER,
        when=lambda params: params["global-relabel"],
    ),
)


def _code(name: str, *loop: Line) -> tuple[Line, ...]:
    return (Line(f"{name}(s, t)"), Line("  Start()"), *loop, DONE, *_DISCHARGE, *START)


GENERIC_CODE = _code(
    "Push-Relabel",
    Line("  while some node is active:"),
    Line("    v := any active node"),
    Line("    Discharge(v)"),
)

FIFO_CODE = _code(
    "FIFO-Push-Relabel",
    Line("  put the active nodes in a queue"),
    Line("  while the queue is not empty, make a pass:", "pass", _why_pass),
    Line("    for each node v now in the queue, from the front:"),
    Line("      take v out and Discharge(v)"),
    Line("      add to the rear each node that became active, then v if it still is"),
)

HIGHEST_LABEL_CODE = _code(
    "Highest-Label",
    Line("  while some node is active:"),
    Line("    v := an active node with the highest label"),
    Line("    Discharge(v)"),
)

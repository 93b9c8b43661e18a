"""The lines of pseudo-code that LMES and Enhanced LMES share."""

from algorithms.core.spec import Line
from algorithms.core.state import State

CITATION = "Orlin and Gong, A Fast Max Flow Algorithm"


def _why_settled(state: State, event: object) -> str:
    where = " in the contracted network" if state.groups else ""
    return f"This is a flow{where}, and no augmenting path exists, so it is maximum."


ADD_ARCS = Line(
    "  give every inner node j the arcs j→s and t→j, of capacity nU",
    "add-arcs",
    "They let excess go home to s in one push, and cannot raise the maximum flow.",
    printed="add (j,s) and (t,j) with capacity U",
    reason="With capacity U they can fill up: a label then passes n + 1, or Invariant 2 breaks.",
)
SATURATE = Line(
    "  fill every arc out of s",
    "saturate",
    "This fills every arc out of the source, so no augmenting path is left.",
)
LABELS = Line(
    "  d(s) := n, and d(v) := 0 for every other node",
    "labels",
    "The source starts at height n and the rest at 0. Flow will only be pushed downhill.",
)
SETTLED = Line(
    "  now every inner node has excess 0",
    "settled",
    _why_settled,
)
REMOVE_ARCS = (
    Line("  while an added arc carries flow"),
    Line(
        "    find a cycle of flow through it, and cancel the least flow on that cycle",
        "cancel",
        "Flow round a cycle adds nothing to the value.",
    ),
    Line("  remove the added arcs", "drop-arcs", "What is left is a flow in the original network."),
)
DONE = Line("  return the flow, which is maximum", "done", "The cut proves it.")
ADMISSIBLE_PRINTED = "(i,j) is admissible if d(i) = d(j) + 1"
ADMISSIBLE_REASON = "It also needs r(i,j) > 0, or the same push of 0 repeats for ever."

"""How the preflow algorithms of §2 describe themselves."""

from collections.abc import Iterable
from dataclasses import replace

from algorithms.ahuja_orlin_tarjan import preflow_checks as checks
from algorithms.ahuja_orlin_tarjan.faults import preflow_faults
from algorithms.ahuja_orlin_tarjan.preflow import Fifo, Generic, HighestLabel
from algorithms.ahuja_orlin_tarjan.preflow_events import listed
from algorithms.ahuja_orlin_tarjan.selection import (
    active_nodes,
    buckets,
    fold_buckets,
    fold_queue,
    is_active,
    queue,
)
from algorithms.core.display import Display
from algorithms.core.events import Labels, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.spec import Algorithm, Counter, Line, Potential, choice, counted, flag
from algorithms.core.standard import count_pushes
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Heights, Lens, Panel

CITATION = "Ahuja, Orlin and Tarjan, Improved Time Bounds for the Maximum Flow Problem"
LABEL_KINDS = ("relabel", "labels", "gap", "global_relabel")


def why_push(state: State, push: Push) -> str:
    v, w, x = push.source, push.target, push.amount
    had, room = state.show(state.e(v) + x), state.show(state.r(v, w) + x)
    return f"The arc leads from label {state.d(v)} to {state.d(w)}, and takes min(excess {had}, room {room})."


def why_relabel(state: State, relabel: Relabel) -> str:
    w = checks.lowest_neighbour(state, relabel.node)
    lowest = "" if w is None else f" Its lowest residual neighbour is {state.name(w)}, at {state.d(w)}."
    return f"It has excess and had no admissible arc.{lowest}"


def why_labels(state: State, event: Labels) -> str:
    if state.params["labels"] == "zero":
        return f"The source gets n = {state.n}, and all others start at 0."
    return f"It is the residual distance to the sink, or else n = {state.n} plus the distance to the source."


def arc_count(state: State) -> int:
    """The paper's m: its networks hold the reverse of every arc."""
    return len(state.residuals)


def names(state: State, nodes: Iterable[Node]) -> list[str]:
    return [state.name(v) for v in nodes]


def _with_active(state: State, lens: Lens) -> list[Block]:
    return [Chips("active", names(state, active_nodes(state))), Heights()]


def _with_queue(state: State, lens: Lens) -> list[Block]:
    waiting = queue(state)
    return [Chips("queue", names(state, waiting), 0 if waiting else None), Heights()]


def bucket_chips(state: State, title: str, highest_first: bool = True) -> Chips:
    """One chip a label, such as `3: a b`. The next node comes from the first."""
    chips = [f"{label}: {' '.join(names(state, nodes))}" for label, nodes in buckets(state).items()]
    return Chips(title, chips if highest_first else chips[::-1], 0 if chips else None)


class GenericDisplay(Display):
    panels = (Panel("Heights", _with_active, LABEL_KINDS),)


class FifoDisplay(Display):
    panels = (Panel("Heights", _with_queue, (*LABEL_KINDS, "phase")),)


class HighestLabelDisplay(Display):
    panels = (Panel("Heights", lambda state, lens: [bucket_chips(state, "buckets"), Heights()], LABEL_KINDS),)


START = (
    Line("  saturate the arcs out of s", "saturate", "This fills every arc out of the source."),
    Line("  d(s) := n; label the rest", "labels", why_labels),
)
DONE = Line("  the flow is maximum", "done")
_NOT_IN_PAPER = "A practical heuristic that the paper does not have; it is off unless asked for."
_DISCHARGE = (
    Line("Discharge(v)"),
    Line("  while some v→w is admissible"),
    Line("    push min(e(v), r(v,w))", "push", why_push),
    Line("    if e(v) = 0: return"),
    Line("  d(v) := 1 + min residual d(w)", "relabel", why_relabel),
    Line(
        "  gap? lift those above to n+1",
        "gap",
        "A residual arc drops one level at most, so nothing above the gap can reach the sink.",
        reason=_NOT_IN_PAPER,
    ),
    Line(
        "  n relabels? make labels exact",
        "global",
        "One is due after every n relabels.",
        reason=_NOT_IN_PAPER,
    ),
)
LABELS = choice("labels", "the labels at the start", "exact", "zero")
PUSHES = Counter("pushes", counted("push"))
RELABELS = Counter(
    "relabels", counted("relabel"), lambda s: (s.n - 2) * (2 * s.n - 1), "(n−2)(2n−1)", "Lemma 2.1"
)
# Between two saturations of an arc its tail rises by 2, and labels stay below 2n.
SATURATING = Counter(
    "saturating pushes", counted("saturating"), lambda s: s.n * arc_count(s), "nm", "Lemma 2.2"
)
# Σ d(v) over active nodes gains less than 2n² from labels and 2n from each saturating push.
_NON_SATURATING = Counter(
    "non-saturating pushes",
    counted("non-saturating"),
    lambda s: 2 * s.n**2 * (arc_count(s) + 1),
    "2n²(m+1)",
    "Lemma 2.2",
)
_CUBIC = _NON_SATURATING._replace(bound=lambda s: 4 * s.n**3, formula="4n³", place="§2")
_HEURISTICS = (Counter("gaps", counted("gap")), Counter("global relabels", counted("global_relabel")))
_SHARED = (*checks.INVARIANTS, checks.PUSH_AMOUNT, *checks.HEURISTICS)
_LABEL_SUM = Potential("Φ", lambda s: sum(map(s.d, active_nodes(s))), "Σ d(v) over active v")
_TOP_LABEL = Potential("top", lambda s: max(map(s.d, active_nodes(s)), default=0), "max d(v) over active v")

GENERIC = Algorithm(
    name="push-relabel",
    title="Push-relabel",
    citation=f"{CITATION}, §2",
    solve=Generic,
    code=(
        Line("Preflow"),
        *START,
        Line("  while some node is active"),
        Line("    Discharge(any active node)"),
        DONE,
        *_DISCHARGE,
    ),
    checks=(
        checks.selection_rule("§2", "Only an active node pushes or is relabelled.", checks.any_active),
        *_SHARED,
    ),
    parameters=(
        LABELS,
        flag("gap", "lift the nodes above an empty label"),
        flag("global-relabel", "make all labels exact after every n relabels"),
    ),
    counters=(PUSHES, RELABELS, SATURATING, _NON_SATURATING, *_HEURISTICS),
    potentials=(_LABEL_SUM,),
    faults=preflow_faults(Generic),
    observers=(count_pushes,),
    selection=checks.any_active,
    display=GenericDisplay(),
)

FIFO = replace(
    GENERIC,
    name="fifo",
    title="FIFO push-relabel",
    solve=Fifo,
    code=(
        Line("FIFO preflow"),
        *START,
        Line(
            "  pass: for each queued node v",
            "pass",
            lambda state, event: (
                f"It takes the queue as it stands: {listed(state, queue(state))}. "
                "A node that becomes active, or is relabelled, joins the rear."
            ),
        ),
        Line("    Discharge(v); queue the active"),
        DONE,
        *_DISCHARGE,
    ),
    checks=(
        checks.selection_rule("§2", "The node at the front of the queue acts.", checks.first_in_queue),
        *_SHARED,
    ),
    counters=(
        PUSHES,
        Counter("passes", counted("phase"), lambda s: 4 * s.n**2, "4n²", "§2"),
        RELABELS,
        SATURATING,
        _CUBIC,
        *_HEURISTICS,
    ),
    potentials=(_TOP_LABEL, _LABEL_SUM),
    faults=preflow_faults(Fifo),
    observers=(count_pushes, fold_queue),
    selection=checks.first_in_queue,
    display=FifoDisplay(),
)

HIGHEST_LABEL = replace(
    GENERIC,
    name="highest-label",
    title="Highest-label push-relabel",
    solve=HighestLabel,
    code=(
        Line("Highest-label preflow"),
        *START,
        Line("  while some node is active"),
        Line("    Discharge(the highest of them)"),
        DONE,
        *_DISCHARGE,
    ),
    checks=(
        checks.selection_rule("§2", "An active node of highest label acts.", checks.highest_active),
        *_SHARED,
    ),
    counters=(PUSHES, RELABELS, SATURATING, _CUBIC, *_HEURISTICS),
    potentials=(_TOP_LABEL, _LABEL_SUM),
    faults=preflow_faults(HighestLabel),
    observers=(count_pushes, fold_buckets(is_active)),
    selection=checks.highest_active,
    display=HighestLabelDisplay(),
)

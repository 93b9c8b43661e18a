"""The glossary and the introductions of the preflow algorithms."""

from algorithms.ahuja_orlin_tarjan.preflow.events import listed
from algorithms.ahuja_orlin_tarjan.preflow.quantities import buckets, label_sum, queue, top_label
from algorithms.core.glossary import Term
from algorithms.core.state import State
from algorithms.core.terms import PREFLOW_TERMS

SECTION_2 = "Ahuja, Orlin and Tarjan, §2"
_HEURISTIC = "a common heuristic that is not in the paper"


def _push_counts(state: State) -> str:
    saturating, other = (state.counts.get(kind, 0) for kind in ("saturating", "non-saturating"))
    return f"Pushes so far: {saturating:,} saturating and {other:,} non-saturating."


def _next_global(state: State) -> str | None:
    if not state.params.get("global-relabel"):
        return None
    return f"{state.counts.get('relabel', 0) % state.n} of the next n = {state.n} relabels have been made."


def _highest(state: State) -> str:
    for label, nodes in buckets(state).items():
        return f"The highest active nodes, at label {label}: {listed(state, nodes)}."
    return "No node is active now."


SHARED_TERMS = (
    *PREFLOW_TERMS,
    Term(
        "non-saturating push",
        "A push that leaves room on its arc. A push that fills its arc is a saturating push.",
        "A full arc cannot be used again until both its ends have risen, so there are at most nm saturating "
        "pushes. Nothing like that limits the others, which can number about n²m. Every rule for choosing "
        "the next node is an attempt to make fewer of them.",
        f"{SECTION_2}, Lemma 2.2",
        spellings=("non-saturating pushes", "non-saturating"),
        value=_push_counts,
    ),
    Term(
        "initial preflow",
        "The first step, in which the source sends as much as each of its arcs can carry.",
        "The source stands at height n, far above its neighbours. That is valid only if its arcs have no "
        "room, so they must be full from the start. Whatever turns out to be too much comes back later.",
        SECTION_2,
        spellings=("send",),
    ),
    Term(
        "exact label",
        "The number of arcs with room on a shortest way from a node to the sink. If there is no such way, it "
        "is n plus the distance to the source.",
        "It is the highest label that is valid. A label below it can send excess the wrong way, and it then "
        "takes relabels to find that out.",
        SECTION_2,
        spellings=("exact", "distance"),
    ),
)

QUEUE = Term(
    "FIFO queue",
    "The active nodes in the order in which they became active: first in, first out. A node that is "
    "relabelled goes to the rear.",
    "Taking turns means that no excess waits long, which lowers the bound on non-saturating pushes "
    "from about n²m to n³.",
    SECTION_2,
    spellings=("FIFO", "queue"),
)
_HIGHEST = Term(
    "highest-label rule",
    "The rule that an active node with the highest label acts next. The active nodes are kept in "
    "buckets, one for each label.",
    "Excess from above joins the excess below before that moves, so they travel on in one push. Taken "
    "from the bottom, each would make the whole trip alone. The bound falls to about n²√m pushes.",
    f"{SECTION_2}, after Cheriyan and Maheshwari",
    spellings=("bucket", "highest label", "highest-label"),
)

GENERIC_TERMS = (
    *SHARED_TERMS,
    Term(
        "discharge",
        "To push from one node again and again, until it has no excess or has to be relabelled.",
        "It is the unit of work between two choices of a node. Choosing anew after every push would give "
        "the same guarantees and cost more time.",
        f"{SECTION_2}, where it is a series of Push/Relabel steps",
    ),
    Term(
        "gap",
        "A label below n that no node has, while some nodes stand between it and n.",
        "An arc with room drops one level at most, so those nodes can no longer reach the sink, and they "
        "are lifted to n + 1 at once. Otherwise they would pass their excess back and forth while their "
        "labels crept up to n.",
        _HEURISTIC,
        spellings=("gap heuristic",),
        value=lambda state: (
            f"Gaps so far: {state.counts.get('gap', 0):,}." if state.params.get("gap") else None
        ),
    ),
    Term(
        "global relabel",
        "Two searches backwards, from the sink and from the source, that give every node its exact label.",
        "A relabel sees only a node's neighbours, so labels fall behind the true distances and excess "
        "wanders. A search costs about as much as n relabels, so one is made after every n of them.",
        _HEURISTIC,
        spellings=("global relabelling",),
        value=_next_global,
    ),
    Term(
        "heuristic",
        "An extra step that often saves time in practice, but does not improve the proved bound.",
        "Plain push-relabel spends most of its time on raising labels one small step at a time. The gap "
        "heuristic and global relabelling raise many at once.",
        _HEURISTIC,
    ),
    Term(
        "label sum",
        "The sum of the labels of the active nodes. It is the potential function of the proof.",
        "A non-saturating push empties a node and activates at most one lower node, so it lowers the sum. "
        "Only relabels and saturating pushes raise it, and they are few. That bounds the pushes.",
        f"{SECTION_2}, Lemma 2.2, after Goldberg and Tarjan",
        ("Φ",),
        "Φ = Σ d(v) over the active nodes v",
        value=lambda state: f"Φ = {label_sum(state):,}.",
    ),
    QUEUE,
    _HIGHEST,
)

_TOP = Term(
    "top label",
    "The highest label of any active node. It is a potential function.",
    "Work that raises no label moves all the highest excess down, and so lowers the top label. Only "
    "relabels can raise it, which is how the bound of 4n³ non-saturating pushes is proved.",
    f"{SECTION_2}, after Goldberg and Tarjan",
    value=lambda state: f"The top label is {top_label(state)}.",
)

FIFO_TERMS = (
    QUEUE._replace(value=lambda state: f"From the front: {listed(state, queue(state)) or 'no node'}."),
    Term(
        "pass",
        "One turn for each node that is in the queue when the pass begins.",
        "Passes are what the proof counts. A node makes at most one non-saturating push in a pass, and "
        "there are at most 4n² passes.",
        f"{SECTION_2}, after Goldberg and Tarjan",
        spellings=("passes",),
        value=lambda state: f"This is pass {k:,}." if (k := state.counts.get("phase")) else None,
    ),
    _TOP,
    *GENERIC_TERMS,
)
HIGHEST_LABEL_TERMS = (_HIGHEST._replace(value=_highest), _TOP, *GENERIC_TERMS)

_IDEA = """\
An augmenting path moves flow all the way from the source to the sink, so a long stretch that many paths \
share is walked again and again. Push-relabel moves flow one arc at a time. The source first fills all its \
arcs, and a node may hold more than it has sent on. That surplus is its excess, a node with excess is \
active, and such an unfinished flow is a preflow.

To give the excess a direction, every node has a label, which is drawn as its height. The sink stands at 0 \
and the source at n, the number of nodes. An active node pushes along an admissible arc, one that has room \
and leads exactly one level down. If it has none, it is relabelled: it rises just far enough to get one. \
Excess that cannot reach the sink rises above the source and runs back into it.

No arc with room ever drops more than one level. A path has fewer than n arcs, so no augmenting path can \
get from height n down to 0. When the last excess is gone, the preflow is a flow without an augmenting \
path, and so it is maximum."""

GENERIC_INTRODUCTION = f"""{_IDEA}

Any active node may act next. This version takes the first in input order, and needs O(n²m) time."""

FIFO_INTRODUCTION = f"""{_IDEA}

In this version the active nodes take turns in a queue: first in, first out (FIFO). That lowers the time \
from O(n²m) to O(n³)."""

HIGHEST_LABEL_INTRODUCTION = f"""{_IDEA}

In this version the highest active node acts next, so that excesses meet on their way down and travel on \
together. That lowers the time from O(n²m) to O(n²√m)."""

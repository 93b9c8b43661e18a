"""The paper's notions, read from the replayed state, for checks, explanations and panels."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, compiled, divide, tidy
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable
from algorithms.orlin_gong.enhanced.forest import Forest
from algorithms.orlin_gong.enhanced.scale import Scale, ceil_log
from algorithms.orlin_gong.quantities import SETTLED_VALUE

SCALE = Variable[Scale]("scale")  # the thresholds of this phase
EARLIER_SCALE = Variable[Scale | None]("earlier_scale")  # the thresholds before Δ last changed
PROGRESS_PHASE = Variable[int]("progress_phase")  # the latest phase that made progress
ABUNDANT_ARCS = StateTable[Pair, bool]("abundant")
SPECIAL_NODES = StateTable[Node, bool]("special")
SURVEY = StateTable[Node, "Survey"]("survey")  # what decided whether the node is special
ARC_INTO = StateTable[Node, Pair | None]("arc_into")  # the forest arc by which the node hangs from its parent
NEEDED_FLOW = StateTable[Node, Num]("needed")  # of each violating node
RELEASED = Variable[tuple[Node, Num]]("released")  # the node released last, and the NeededFlow that it had
MERGED_EXCESS = StateTable[Node, Num]("merged_excess")  # of each merged inner node, while scaling lasts
COUNTED_IN = StateTable[str, int]("counted_in")  # the latest phase that each count of phases includes
RELABEL_COUNT = StateTable[Node, int]("relabels")
PART_COUNT = StateTable[Node, int]("parts")  # how many nodes were merged into it in this phase
VIOLATING_FOR = StateTable[Node, int]("violating_for")  # how many phases in a row it has been violating
# The phase since which its imbalance has been large.
IMBALANCED_SINCE = StateTable[Node, int]("imbalanced_since")


def thresholds(state: State, delta: Num) -> Scale:
    """The thresholds at this Δ. The solver works out its own, so that a slip there cannot hide here."""
    k, Q, M = (state.params[name] for name in ("k", "Q", "M"))

    def later(phases: int) -> Num:
        return divide(delta, k**phases)

    at = Scale(
        delta=delta,
        half=divide(delta, 2),
        K=later(1),
        buffer=later(Q),
        needed=later(2 * Q + 1),
        balanced=later(4 * Q),
        overdraft=divide(3 * later(4 * Q), 2),
        small=later(5 * Q),
        abundant=tidy(M * delta),
        large=tidy(2 * M * delta),
    )
    return Scale(*map(compiled, at))


scale = SCALE.of  # the thresholds of this phase


def forest(state: State) -> Forest:
    return Forest(ARC_INTO.of(state), NEEDED_FLOW.of(state), state.rep)


def root_of(state: State, v: Node) -> Node:
    """The root of the tree that holds v."""
    arc_into = ARC_INTO.of(state)
    for _ in arc_into:
        if (arc := arc_into[v]) is None:
            break
        v = state.rep[arc[0]]
    return v


def reserve(state: State, root: Node) -> Num:
    """The sum of the NeededFlow in a root's tree (12.2)."""
    return sum(amount for v, amount in NEEDED_FLOW.of(state).items() if root_of(state, v) == root)


def is_running(state: State) -> bool:
    """Nodes and arcs have classes from the first phase until every excess is 0."""
    return "phase" in state.counts and not SETTLED_VALUE.is_set(state)


# Arcs


def bi_capacity(state: State, v: Node, w: Node) -> Num:
    return state.r(v, w) + state.r(w, v)


def arc_size(state: State, v: Node, w: Node) -> str:
    """Small, medium or large, by §7.1."""
    at, both = scale(state), bi_capacity(state, v, w)
    return "small" if both < at.small else "medium" if both < at.large else "large"


def input_pairs(state: State) -> list[Pair]:
    """The input's arcs in the contracted network, one for each pair of input nodes."""
    found: dict[frozenset[Node], Pair] = {}
    for i, (v, w, _, _) in enumerate(state.network.arcs):
        if state.rep[v] != state.rep[w] and i not in state.shape.dropped:
            found.setdefault(frozenset((v, w)), (v, w))
    return list(found.values())


def arcs_out(state: State, v: Node) -> Iterator[Pair]:
    rep = state.rep
    return ((i, j) for i in state.members(v) for j in state.neighbours(i) if rep[j] != rep[i])


def is_abundant(state: State, v: Node, w: Node) -> bool:
    return (v, w) in ABUNDANT_ARCS.of(state)


def qualifies(state: State, v: Node, w: Node) -> bool:
    """Whether the arc is abundant by §7.2's definition, if a phase starts now."""
    at = scale(state)
    return state.r(v, w) >= at.abundant and bi_capacity(state, v, w) >= at.large


def is_eligible(state: State, v: Node, w: Node) -> bool:
    return is_abundant(state, v, w) and state.d(w) <= state.d(v) + 1


def is_roomy(state: State, v: Node, w: Node) -> bool:
    """Bi-abundant, or sure to be in the next phase. Invariant 2 does not hold for such an arc."""
    return 2 * min(state.r(v, w), state.r(w, v)) >= scale(state).abundant


def has_roomy_arc(state: State, v: Node) -> bool:
    """Whether one of v's arcs has at least MΔ/2 of room both ways."""
    return any(is_roomy(state, i, j) for i, j in arcs_out(state, v))


# Nodes


class Survey(NamedTuple):
    """What decided whether a node is special, when its phase began or it was merged."""

    medium: Pair | None
    imbalance: Num
    limit: Num  # ε⁴Δ
    bi_abundant: bool

    @property
    def special(self) -> bool:
        return self.medium is None and -self.limit <= self.imbalance <= self.limit


def survey(state: State, v: Node, abundant: Callable[[State, Node, Node], bool]) -> Survey:
    """Look at v's arcs, with this test of which are abundant."""
    at, medium, imbalance, both_ways = scale(state), None, state.e(v), False
    for i, j in arcs_out(state, v):
        out, back = abundant(state, i, j), abundant(state, j, i)
        if out and back:
            both_ways = True
        elif out or back:
            imbalance += state.r(j, i) if out else -state.r(i, j)
        elif medium is None and arc_size(state, i, j) == "medium":
            medium = (i, j) if state.u(i, j) else (j, i)
    return Survey(medium, imbalance, at.balanced, both_ways)


def imbalance_drift(state: State, v: Node) -> tuple[Num, Num] | None:
    """How far IMB(v) has moved since v was classified, and the bi-capacity of its small arcs (Lemma 10.2).

    None if v has a medium or a bi-abundant arc, where the lemma does not apply.
    """
    then = SURVEY.of(state).get(v)
    if then is None or then.medium or then.bi_abundant:
        return None
    small = sum(bi_capacity(state, *arc) for arc in arcs_out(state, v) if arc_size(state, *arc) == "small")
    return survey(state, v, is_abundant).imbalance - then.imbalance, small


def excess(state: State, v: Node) -> Num:
    """As `state.e`, but without adding up the members of a merged node at every step."""
    v = state.rep[v]
    if v not in state.groups:
        return state.excess[v]
    known = MERGED_EXCESS.of(state).get(v)
    return state.e(v) if known is None else known


def flavour(state: State, v: Node) -> str:
    """The class of a node (§11.1): terminal, special, normal or violating. A root counts as normal."""
    v = state.rep[v]
    if state.is_terminal(v):
        return "terminal"
    if ARC_INTO.of(state).get(v, ()) is None:
        return "normal"
    if v in SPECIAL_NODES.of(state):
        return "special"
    return "normal" if excess(state, v) >= scale(state).buffer else "violating"


def awaits_class(state: State, v: Node) -> bool:
    """A phase has begun in which v starts or stops being special, and this is yet to be announced."""
    found: Survey | None = SURVEY.of(state).get(v)
    return found is not None and found.special != (v in SPECIAL_NODES.of(state))


def unreserved(state: State, v: Node) -> Num:
    """The excess of v, less its Reserve if it is a root."""
    v = state.rep[v]
    return state.e(v) - reserve(state, v) if ARC_INTO.of(state).get(v, ()) is None else state.e(v)


def modified_excess(state: State, v: Node) -> Num:
    """ê: the excess that v may push."""
    v = state.rep[v]
    if ARC_INTO.of(state).get(v, ()) is None:
        return unreserved(state, v) - scale(state).buffer
    at, e = scale(state), excess(state, v)
    return e + at.overdraft if v in SPECIAL_NODES.of(state) else e - at.buffer


def phases_left(state: State, v: Node) -> int:
    """How many phases it will be until Δ/k has fallen to v's NeededFlow."""
    return ceil_log(divide(scale(state).K, forest(state).needed[v]), state.params["k"])


# Words


def due_in(state: State, v: Node) -> str:
    """When v's pull is due: `now` or `in 3 phases`."""
    left = phases_left(state, v)
    return f"in {left} phase{'s' * (left > 1)}" if left else "now"


def listed(items: Sequence[str], most: int = 3) -> str:
    """The items with commas between them, cut short if there are many."""
    if len(items) > most + 1:
        return f"{', '.join(items[:most])} and {len(items) - most} more"
    return ", ".join(items)


def route(state: State, pairs: Sequence[Pair]) -> str:
    """A path of the contracted network."""
    names = [state.name(pairs[0][0]), *(state.name(w) for _, w in pairs)]
    return "→".join(names if len(names) <= 8 else [*names[:4], "…", *names[-3:]])


def why_special(state: State, v: Node) -> str:
    """Why v is special or is not, by the numbers that decided it."""
    found: Survey | None = SURVEY.of(state).get(state.rep[v])
    if found is None:
        return "it has not been classified"
    if found.medium:
        return f"its arc {state.path(*found.medium)} is medium"
    sides = (
        f"imbalance |IMB| = {state.show(abs(Fraction(found.imbalance)))}",
        f"ε⁴Δ = {state.show(found.limit)}",
    )
    return "it has no medium arc, and " + " ≤ ".join(sides) if found.special else "its " + " > ".join(sides)

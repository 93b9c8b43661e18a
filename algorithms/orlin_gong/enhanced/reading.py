"""The paper's notions, read from the replayed state, for checks, explanations and panels."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced.forest import Forest
from algorithms.orlin_gong.enhanced.scale import Scale, ceil_log


def scale(state: State) -> Scale:
    found: Scale = state.vars["scale"]
    return found


def forest(state: State) -> Forest:
    return Forest(state.table("arc_into"), state.table("needed"), state.rep)


def is_running(state: State) -> bool:
    """Nodes and arcs have classes from the first phase until every excess is 0."""
    return "phase" in state.counts and "settled" not in state.vars


# Arcs


def bi_capacity(state: State, v: Node, w: Node) -> Num:
    return state.r(v, w) + state.r(w, v)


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
    return (v, w) in state.table("abundant")


def qualifies(state: State, v: Node, w: Node) -> bool:
    """Whether the arc is abundant by §7.2's definition, if a phase starts now."""
    at = scale(state)
    return state.r(v, w) >= at.abundant and bi_capacity(state, v, w) >= at.large


def is_eligible(state: State, v: Node, w: Node) -> bool:
    return is_abundant(state, v, w) and state.d(w) <= state.d(v) + 1


def is_roomy(state: State, v: Node, w: Node) -> bool:
    """Bi-abundant, or sure to be in the next phase. Invariant 2 does not hold for such an arc."""
    return 2 * min(state.r(v, w), state.r(w, v)) >= scale(state).abundant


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
    at, medium, imbalance, both_ways = scale(state), None, state.e(v), False
    for i, j in arcs_out(state, v):
        out, back = abundant(state, i, j), abundant(state, j, i)
        if out and back:
            both_ways = True
        elif out or back:
            imbalance += state.r(j, i) if out else -state.r(i, j)
        elif medium is None and at.size(bi_capacity(state, i, j)) == "medium":
            medium = (i, j) if state.u(i, j) else (j, i)
    return Survey(medium, imbalance, at.balanced, both_ways)


def flavour(state: State, v: Node) -> str:
    """§11.1. A root counts as normal."""
    v = state.rep[v]
    if state.is_terminal(v):
        return "terminal"
    if forest(state).is_root(v):
        return "normal"
    if v in state.table("special"):
        return "special"
    return "normal" if state.e(v) >= scale(state).buffer else "violating"


def awaits_class(state: State, v: Node) -> bool:
    """A phase has begun in which v starts or stops being special, and this is yet to be announced."""
    found: Survey | None = state.table("survey").get(v)
    return found is not None and found.special != (v in state.table("special"))


def unreserved(state: State, v: Node) -> Num:
    F = forest(state)
    return state.e(v) - F.reserve(state.rep[v]) if F.is_root(state.rep[v]) else state.e(v)


def modified_excess(state: State, v: Node) -> Num:
    """ê."""
    if state.rep[v] in state.table("special") and flavour(state, v) == "special":
        return state.e(v) + scale(state).overdraft
    return unreserved(state, v) - scale(state).buffer


def phases_left(state: State, v: Node) -> int:
    """Until Δ/k has fallen to v's NeededFlow."""
    return ceil_log(divide(scale(state).K, forest(state).needed[v]), state.params["k"])


# Words


def listed(items: Sequence[str], most: int = 3) -> str:
    if len(items) > most + 1:
        return f"{', '.join(items[:most])} and {len(items) - most} more"
    return ", ".join(items)


def route(state: State, pairs: Sequence[Pair]) -> str:
    """A path of the contracted network."""
    names = [state.name(pairs[0][0]), *(state.name(w) for _, w in pairs)]
    return "→".join(names if len(names) <= 8 else [*names[:4], "…", *names[-3:]])


def why_special(state: State, v: Node) -> str:
    """Why v is special or is not, by the numbers that decided it."""
    found: Survey | None = state.table("survey").get(state.rep[v])
    if found is None:
        return "it has not been classified"
    if found.medium:
        return f"its arc {state.path(*found.medium)} is medium"
    sides = (
        f"|IMB| = {state.show(abs(Fraction(found.imbalance)))}",
        f"ε⁴Δ = {state.show(found.limit)}",
    )
    return "it has no medium arc, and " + " ≤ ".join(sides) if found.special else " > ".join(sides)

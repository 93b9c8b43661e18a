"""The terms that LMES and Enhanced LMES share."""

from collections.abc import Callable

from algorithms.core.glossary import Term
from algorithms.core.numbers import divide
from algorithms.core.state import State
from algorithms.core.terms import acting_node
from algorithms.orlin_gong.display import why_excess
from algorithms.orlin_gong.quantities import Spare, ell, is_scaling, widest_arc


def place(where: str) -> str:
    """A place in the paper, as a glossary entry cites it."""
    return f"Orlin and Gong, {where}"


def _delta(state: State) -> str | None:
    if not state.delta:
        return None
    half, K = divide(state.delta, 2), divide(state.delta, state.params["k"])
    return f"Δ = {state.tell(state.delta)}, so Δ/2 = {state.tell(half)} and Δ/k = {state.tell(K)}."


def excess_terms(symbol: str, spare: Spare) -> tuple[Term, ...]:
    """Large and medium excess, judged by e in LMES and by ê in Enhanced LMES."""

    def value(state: State) -> str | None:
        v = acting_node(state)
        if v is None or state.is_terminal(v) or "phase" not in state.counts or not is_scaling(state):
            return None
        return f"{state.name(v)} is now {why_excess(state, symbol, spare(state, v))}."

    return (
        Term(
            "large excess",
            "An excess of at least Δ/2. Large nodes are served first, and of those the one "
            "with the lowest label.",
            "The lowest large node pushes to a node that is not large, so there is room there for Δ/2. Every "
            "push that does not fill its arc is then big. In another order, pushes could be tiny and many.",
            place("§4"),
            formula=f"{symbol}(v) ≥ Δ/2",
            spellings=("large", "large node", "large push", "large pushes"),
            value=value,
        ),
        Term(
            "medium excess",
            "An excess of at least Δ/k that is not large. When no node is large, the medium node with the "
            "highest label is served.",
            "Clearing these too leaves every excess below Δ/k, so Δ can fall by k and not only by 2. "
            "Starting from the top lets small amounts gather on their way down, so they "
            "travel in few pushes.",
            place("§4-5"),
            formula=f"Δ/k ≤ {symbol}(v) < Δ/2",
            spellings=("medium", "medium node", "medium push", "medium pushes"),
            value=value,
        ),
    )


def potential_value(name: str) -> Callable[[State], str | None]:
    """The value of one of the algorithm's potential functions, for its entry."""

    def value(state: State) -> str | None:
        x = next(p for p in state.algorithm.potentials if p.name == name).value(state)
        return None if x is None else f"{name} = {state.tell(x)}."

    return value


SCALING_TERMS = (
    Term(
        "LMES",
        "Large-medium excess scaling: push-relabel that moves big excesses first, in phases "
        "of falling scale.",
        "Without a scale, push-relabel can spend most of its time on pushes of tiny amounts.",
        place("§4"),
        spellings=("large-medium excess scaling",),
    ),
    Term(
        "scale",
        "The size of excess that this phase works on. A phase starts with no excess much above Δ, and ends "
        "when all are below Δ/k. The paper calls it the scaling parameter.",
        "Only amounts near Δ are moved, so each push does a real share of the work and a phase needs few. "
        "Without it, one unit at a time could be pushed across the network.",
        place("§4"),
        ("Δ",),
        spellings=("scaling", "scaling parameter", "first delta", "ScalingPhase"),
        value=_delta,
    ),
    Term(
        "scaling factor",
        "The number by which Δ is divided after each phase. It is a power of 2.",
        "A larger k means fewer phases but more medium pushes. With k = 2 no excess is medium, and the "
        "method is plain excess scaling.",
        place("§4"),
        ("k",),
        value=lambda state: f"k = {state.params['k']}.",
    ),
    Term(
        "largest capacity",
        "The largest capacity of any arc of the input.",
        "It bounds every excess at the start. LMES needs about log_k U phases, so its time grows with the "
        "number of digits in U. Enhanced LMES removes that dependence.",
        place("§1"),
        ("U",),
        value=lambda state: f"U = {state.tell(widest_arc(state))}.",
    ),
    Term(
        "added arc",
        "Every inner node j gets an arc j→s and an arc t→j, of capacity nU, which is more than can ever be "
        "used. They are drawn only while they carry flow.",
        "With j→s, excess that cannot reach the sink goes home in one push, so no label passes n + 1. With "
        "t→j, the sink can lend flow. Neither can raise the maximum flow, as they lead the wrong way.",
        place("§2"),
        ("nU",),
        spellings=("reshape",),
        value=lambda state: f"nU = {state.tell(state.n * widest_arc(state))}.",
    ),
    Term(
        "cancel",
        "To take the same amount of flow off every arc of a cycle.",
        "The answer may not use the added arcs. In a maximum flow their flow only goes round in cycles, so "
        "it can be taken off without changing any excess or the value.",
        place("§2"),
        spellings=("cancelling", "cancelled"),
    ),
    Term(
        "settled",
        "The moment at which every inner node has excess 0, so that scaling ends.",
        "The preflow is then a flow. The labels show that no augmenting path exists, so it is maximum.",
        place("§3 and Corollary 14.4"),
    ),
    Term(
        "current arc",
        "The place in a node's list of arcs at which its last search for an admissible arc stopped.",
        "The arcs before it cannot turn admissible until the node is relabelled, so the next search starts "
        "there. Otherwise every push would scan the whole list.",
        place("§3"),
    ),
    Term(
        "lowest medium level",
        "ℓ is the lowest label from which this phase has made a medium push. P is the set of nodes above ℓ, "
        "with those at ℓ that have made one.",
        "Medium pushes sweep down from the top, and ℓ marks how far they have come. The proof uses it to "
        "count them; the algorithm does not.",
        place("Lemma 5.3"),
        ("ℓ", "P"),
        value=lambda state: f"ℓ = {ell(state)}.",
    ),
)

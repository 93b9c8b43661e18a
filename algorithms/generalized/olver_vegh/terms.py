"""The introduction and the glossary of Olver and Végh's algorithm."""

from algorithms.core.glossary import Term
from algorithms.core.state import State
from algorithms.generalized.names import arc_name, node_name, sentence, set_name
from algorithms.generalized.olver_vegh.quantities import imbalance, phi, plenty, psi, scaled_set
from algorithms.generalized.quantities import is_searching, spread
from algorithms.generalized.relabelled import relabelled
from algorithms.generalized.terms import SEARCH_TERMS

INTRODUCTION = """\
In generalized flow, each arc multiplies the flow that enters it by its gain. Each node v counts flow in \
units of its label μ(v), and an arc is tight if it turns one unit into exactly one. Once the right arcs \
are tight, an ordinary flow on them is optimal. So the task is to find out which arcs are tight in an \
optimum.

Olver and Végh's algorithm keeps a flow of whole units on tight arcs. It makes the units smaller step by \
step, and sends on each unit that this frees, so every excess stays below 2 units while the supplies count \
ever more units. Small deficits are allowed on the way.

In the end some node has so many units that one of its arcs carries more than all excesses and deficits \
together. An optimal flow must use that arc too, so its two ends are merged. After fewer than n such \
contractions every label is known, however many digits the gains have."""


def _plentiful(state: State) -> str | None:
    now = relabelled(state)
    if not (is_searching(state) and now.graph.others):
        return None
    v = max(now.graph.others, key=lambda v: abs(now.b[v]) / plenty(now, v))
    return (
        f"The nearest is {node_name(state, v)}, with |b^μ| = {state.tell(abs(now.b[v]))} of {plenty(now, v)}."
    )


def _abundant(state: State) -> str | None:
    now = relabelled(state)
    if not (is_searching(state) and now.x):
        return None
    i = max(sorted(now.x), key=now.x.__getitem__)
    numbers = f"f^μ = {state.show(now.x[i])}, against Ex + Def = {state.tell(imbalance(now))}"
    return sentence(f"{arc_name(state, i)} carries most: {numbers}.")


def _set(state: State) -> str | None:
    return (
        f"S = {set_name(state, spread(state, scaled_set(relabelled(state))))}."
        if is_searching(state)
        else None
    )


TERMS = (
    Term(
        "scaled set",
        "The nodes that have a path of tight residual arcs to the sink or to a node with a deficit. The set "
        "that was scaled last has a thick border.",
        "A scaling frees units at the nodes that it scales, and these are the nodes that can send them on. "
        "At any other node the excess would pile up. No flow crosses the border of S, so all flow stays on "
        "tight arcs.",
        "§5.3", ("S",), value=_set,
    ),
    Term(
        "augmentation",
        "Sending exactly one unit along tight arcs, from a supply node that has a unit to spare to the sink "
        "or to a deficit.",
        "It keeps every excess below 2 units, and the relabelled flow whole. Without it, the excess would "
        "grow as fast as the flow, and no arc would become abundant.",
        "§5.3", spellings=("augment",),
    ),
    Term(
        "rounding",
        "The first step of the search. It takes the largest excess as the unit, and makes f^μ whole on every "
        "arc.",
        "An arc with flow then carries at least one unit, so a unit can always be sent back along it. "
        "Without whole numbers, tiny flows would force tiny augmentations.",
        "§5.5", spellings=("round", "rounded"),
    ),
    Term(
        "plentiful",
        "A node whose demand or supply is at least 3n(d + 1) of its own units, where d is its degree.",
        "After a repair, Ex + Def is below 3n. So the node's d arcs carry more than 3n·d units, and one of "
        "them is abundant. This tells from the labels alone when a repair is worth its cost.",
        "Definition 5.3, Theorem 5.3", formula="|b^μ| ≥ 3n(d + 1)", value=_plentiful,
    ),
    Term(
        "repair",
        "Before a contraction, whole units are sent on tight arcs until every deficit is below 1.",
        "A node with a demand can run up a large deficit during the scalings. Without the repair, Ex + Def "
        "could be too large for any arc to be abundant.",
        "Theorem 5.3",
    ),
    Term(
        "abundant",
        "An arc that carries more units than all excesses and deficits together.",
        "Correcting those cannot take all its flow away, so some optimal flow uses the arc, and it is tight "
        "in every optimum. Contracting any other arc could lock in a wrong label.",
        "§5.2, Corollary 5.2.1", formula="f^μ > Ex + Def", value=_abundant,
    ),
    Term(
        "one pass",
        "A scaling that does not stop when an arc turns tight. The arc's tail joins S, and α goes on "
        "growing. Dijkstra's algorithm finds the α at which each node joins.",
        "Then one scaling is enough between two augmentations. Otherwise there can be one for every node, "
        "and the published running time does not hold.",
        "§5.3, Figure 3", spellings=("one-pass", "Dijkstra's algorithm"),
    ),
    Term(
        "total supply",
        "The sum of all supplies, in relabelled units. It is a potential function.",
        "Only a scaling changes it, and it must rise by about 1 for every augmentation. It cannot rise far "
        "before a node is plentiful, and that bounds the augmentations of an epoch.",
        "Lemma 5.7", ("Ψ",), "−Σ b^μ over the nodes with b < 0",
        value=lambda state: None if (x := psi(state)) is None else f"Ψ = {state.tell(x)}.",
    ),
    Term(
        "unsent supply",
        "The sum of the excesses of the supply nodes. It is a potential function.",
        "Nearly every augmentation lowers it by 1, yet it stays between −n and 2n. So scalings must raise it "
        "as often, and they raise Ψ by the same amount.",
        "Lemma 5.7", ("Φ",), "Σ e^μ over the nodes with b < 0",
        value=lambda state: None if (x := phi(state)) is None else f"Φ = {state.tell(x)}.",
    ),
    *SEARCH_TERMS,
)  # fmt: skip

"""The introduction and the glossary of Végh's algorithm."""

from collections.abc import Callable, Iterable

from algorithms.core.glossary import Term
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.generalized.names import arc_name, node_name, sentence, set_name
from algorithms.generalized.quantities import spread
from algorithms.generalized.relabelled import Relabelled, relabelled
from algorithms.generalized.terms import SEARCH_TERMS
from algorithms.generalized.vegh.quantities import (
    abundance,
    arc_count,
    is_in_epoch,
    is_low,
    plenty,
    psi,
    reached,
)

INTRODUCTION = """\
In generalized flow, each arc multiplies the flow that enters it by its gain. Each node v counts flow in \
units of its label μ(v), and an arc is tight if it turns one unit into exactly one. Once the right arcs \
are tight, an ordinary flow on them is optimal. So the task is to find out which arcs are tight in an \
optimum.

Végh's algorithm was the first to do that in a number of steps that depends only on the size of the \
network. It keeps a flow that meets every demand, and holds each node's excess below a multiple of a step \
size Δ. Nodes with a high excess send Δ units at a time to nodes with a low one. When they cannot, Δ falls \
and their labels rise, until another arc turns tight or another node turns high.

As Δ falls, some arc comes to carry far more than all excesses together. An optimal flow must use that arc \
too, so its two ends are merged. After fewer than n such contractions every label is known."""


def _listed(name: str, nodes: Callable[[Relabelled], Iterable[Node]]) -> Callable[[State], str | None]:
    def value(state: State) -> str | None:
        if not is_in_epoch(state):
            return None
        return f"{name} = {set_name(state, spread(state, nodes(relabelled(state))))}."

    return value


def _abundant(state: State) -> str | None:
    now = relabelled(state)
    if not (is_in_epoch(state) and now.x):
        return None
    i = max(sorted(now.x), key=now.x.__getitem__)
    numbers = f"f^μ = {state.tell(now.x[i])}, against 17MΔ = {state.tell(abundance(now))}"
    return sentence(f"{arc_name(state, i)} carries most: {numbers}.")


def _plentiful(state: State) -> str | None:
    if not is_in_epoch(state):
        return None
    now = relabelled(state)
    v = max(now.graph.others, key=lambda v: abs(now.b[v]))
    numbers = f"|b^μ| = {state.tell(abs(now.b[v]))} of {state.tell(plenty(now))}"
    return f"The nearest is {node_name(state, v)}, with {numbers}."


TERMS = (
    Term(
        "step size",
        "The number of relabelled units that one augmentation sends. Every excess is at most 4(d + 2)Δ, and "
        "a non-tight arc carries at most Δ.",
        "As Δ falls, so do the excesses, and the flow nears an optimal one. With a fixed Δ, no arc would "
        "ever carry much more than the excess. A contraction can leave a node with 4.5 times its limit, so "
        "Δ must then rise by at least that factor. It is multiplied by 16.",
        "§4.1", ("Δ",),
        value=lambda state: None if state.delta is None else f"Δ = {state.tell(state.delta)}.",
    ),
    Term(
        "high",
        "A node turns high when a scaling takes its excess to 4(d + 2)Δ, or within Δ of that with short "
        "fractions. It stays in the set H until its excess is below (d + 2)Δ.",
        "High nodes are the ones that send flow, because Δ cannot fall while they are at the top. The gap "
        "between the two levels lets Δ fall by a good factor before the node is high again.",
        "§4.2, Figure 2", ("H",), spellings=("high node",), value=_listed("H", lambda now: now.high),
    ),
    Term(
        "low",
        "The sink, and any node whose excess is below (d + 1)Δ.",
        "Only low nodes receive flow, so receiving never makes a node high. The nodes of R are scaled only "
        "when none is low, which leaves each a reserve of Δ for every arc that may stop being tight.",
        "§4.2, Figure 2", ("L",), spellings=("low node",),
        value=_listed("L", lambda now: [v for v in now.b if is_low(now, v)]),
    ),
    Term(
        "reserve",
        "The part of a node's excess that stands in for the flow arriving on its non-tight arcs.",
        "That flow shrinks in a scaling, and is dropped at a contraction. Without the reserve, the node "
        "would then fall short of its demand.",
        "§4.1", formula="e^μ ≥ Σ γ^μ·f^μ over the non-tight arcs into the node",
    ),
    Term(
        "reached set",
        "The nodes that the high nodes reach on tight arcs, going backwards only where more than Δ flows. "
        "They have a thick border. V − R is the set of all other nodes.",
        "If it holds a low node, Δ can be sent there. If not, raising its labels as Δ falls keeps its "
        "excesses the same in Δ, and brings the arcs that leave it nearer to tight.",
        "§4.2", ("R", "V"), value=_listed("R", reached),
    ),
    Term(
        "augmentation",
        "Sending exactly Δ units along tight arcs from a high node to a low one.",
        "It lowers the excess of a high node. Without it, Δ could not fall any further.",
        "§4.2, step (3)a", spellings=("augment",),
    ),
    Term(
        "fading arc",
        "An arc with flow that starts outside R, and that enters R or is not tight. A scaling divides its "
        "flow by α.",
        "A non-tight arc may carry only Δ, so that its flow can be dropped at a contraction without leaving "
        "a deficit. If the flow did not fall with Δ, it would break that limit.",
        "§4.1", spellings=("fading",),
    ),
    Term(
        "filtration",
        "When every demand and supply outside R is tiny, the flow out of those nodes is computed again from "
        "nothing. That removes their excess. The survey calls it de-isolation.",
        "Left-over excess at such nodes would turn high again and again, and stop every scaling early. The "
        "number of steps would then depend on the digits of the gains.",
        "§4.2, step (3)c", spellings=("de-isolation",),
    ),
    Term(
        "abundant",
        "An arc that carries at least 17MΔ units, which is more than all excesses together.",
        "The excesses add up to at most 16MΔ, and dropping the flow on non-tight arcs adds less than MΔ. "
        "Sending all that on cannot empty the arc, so some optimal flow uses it, and it is tight in every "
        "optimum. Contracting any other arc could lock in a wrong label.",
        "§4.2, Lemma 3.1", formula="f^μ ≥ 17MΔ", value=_abundant,
    ),
    Term(
        "plentiful",
        "A node whose demand or supply is at least 20nMΔ of its own units.",
        "So much cannot cross its arcs unless one is abundant. A scaling never lowers |b^μ|/Δ, so this shows "
        "that an epoch ends. The algorithm itself looks only at the arcs.",
        "Definition 4.1, Claim 4.1", formula="|b^μ| ≥ 20nMΔ", value=_plentiful,
    ),
    Term(
        "arc count",
        "The number m of arcs after the contractions, but at least n − 1.",
        "The excesses add up to at most 16MΔ. With m alone that can fail if some nodes cannot reach the "
        "sink.",
        "§4.2, which has m", ("M", "17MΔ", "20nMΔ"), "max(m, n − 1)",
        value=lambda state: f"M = {arc_count(relabelled(state))}." if is_in_epoch(state) else None,
    ),
    Term(
        "short fraction",
        "The fraction of smallest denominator that is just below the exact limit for α.",
        "Every α is multiplied into the labels. With exact limits, their numerators and denominators grow "
        "long.",
        "not in the survey", spellings=("simplest fraction",),
    ),
    Term(
        "high potential",
        "About how many augmentations the high nodes have yet to make.",
        "Each augmentation lowers it by 1, and only a node that turns high raises it. That bounds the number "
        "of augmentations.",
        "§4.3", ("Ψ",), "Σ over H of ⌊e^μ/Δ⌋ − (d + 1)",
        value=lambda state: None if (x := psi(state)) is None else f"Ψ = {x}.",
    ),
    *SEARCH_TERMS,
)  # fmt: skip

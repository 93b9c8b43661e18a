"""The introduction and the glossary of Truemper's algorithm."""

from algorithms.core.glossary import Term
from algorithms.core.state import State
from algorithms.generalized.highest_gain.quantities import best_gain, reached
from algorithms.generalized.names import set_name
from algorithms.generalized.quantities import MU
from algorithms.generalized.relabelled import relabelled
from algorithms.generalized.terms import GAIN_TERMS

INTRODUCTION = """\
In generalized flow, each arc multiplies the flow that enters it by its gain, as a leaky pipe or an \
exchange rate does. The goal is to deliver as much as possible to the sink. Ford-Fulkerson's rule of \
taking any augmenting path fails here, because a lossy path can use up an arc that a better path needs.

Truemper's algorithm always takes a path of highest gain. To find one, it gives each node v a label μ(v), \
the size of the unit in which v counts flow. No residual arc may turn one unit into more than one, and an \
arc that turns one unit into exactly one is called tight. A tight path then has the highest gain.

The algorithm runs Ford-Fulkerson on the tight arcs. When that is stuck, it raises the labels of the nodes \
that the source has reached until another arc turns tight. When no residual arc leaves those nodes, the \
labels give prices that prove the flow to be a maximum."""


def _highest(state: State) -> str | None:
    gain = best_gain(state)
    return (
        None
        if gain is None
        else f"No residual path from the source to the sink has a gain above {state.tell(gain)}."
    )


TERMS = (
    Term(
        "highest-gain path",
        "A residual path from the source to the sink on which the largest share of what is sent arrives.",
        "Augmenting along such a path never creates a flow-generating cycle, so the flow never has to be "
        "improved afterwards. Any other path can waste an arc that a better one needs.",
        "Truemper (1977)", formula="its gain is at most μ(t)/μ(s), and equal to that if it is tight",
        spellings=("highest gain", "augment", "augmentation"), value=_highest,
    ),
    Term(
        "reached set",
        "The nodes that the source reaches on tight residual arcs. They get a thick border when scaled.",
        "If it holds the sink, there is a path to augment on. If not, raising its labels together keeps its "
        "own arcs tight and brings those that leave it nearer to tight.",
        "Truemper (1977)", ("R",),
        value=lambda state: f"R = {set_name(state, reached(relabelled(state)))}." if MU.of(state) else None,
    ),
    *GAIN_TERMS,
)  # fmt: skip

"""The numbered results of the survey, and where each can be seen."""

from algorithms.core.results import Example, Paper, PaperResult

_BOTH, _VEGH, _OLVER_VEGH = ("olver-vegh", "vegh"), ("vegh",), ("olver-vegh",)

PAPER = Paper(
    "Cangialosi, Lewis and Palmer, Strongly Polynomial Algorithms for Generalized Flow Maximization",
    "generalized-flow-results.md",
    (
        PaperResult(
            "Claim 2.1",
            "A flow is feasible, or optimal, exactly when its relabelled version is so in the relabelled "
            "problem.",
            _BOTH, ("optimal-flow",), examples=(Example("survey-example", "tight_flow"),),
        ),
        PaperResult(
            "Claim 2.2",
            "Optimal labels of a relabelled problem, multiplied by the labels that relabelled it, are "
            "optimal for the input.",
            _BOTH, ("optimal-labels",), examples=(Example("survey-example", "mu_optimal"),),
        ),
        PaperResult(
            "Example 3.1",
            "On three nodes, one spanning tree of tight arcs gives infeasible labels. The other two bound "
            "the flow by 12 and by 6, and a flow on the last one delivers 6.",
            _OLVER_VEGH, examples=(Example("survey-example", "done"),),
        ),
        PaperResult(
            "Figure 1",
            "The network of Example 3.1, with its three spanning trees and their labels.",
            _OLVER_VEGH, examples=(Example("survey-example", "mu_set"),),
        ),
        PaperResult(
            "Lemma 3.1",
            "If a feasible flow uses only tight arcs, some optimal flow differs from it by at most the total "
            "excess Ex on every arc, in relabelled units.",
            _VEGH, ("close-optimum",), examples=(Example("vegh-short", "mu_optimal"),),
        ),
        PaperResult(
            "Claim 3.2",
            "The difference between such a flow and the optimal flow closest to it has no cycle.",
            _BOTH, ("acyclic-difference",), examples=(Example("vegh-short", "mu_optimal"),),
        ),
        PaperResult(
            "Claim 4.1",
            "A node with |b^μ| ≥ 20nmΔ touches an arc that can be contracted.",
            _VEGH, ("plentiful-has-arc",), examples=(Example("vegh-short", "abundant"),),
        ),
        PaperResult(
            "Figure 2",
            "A node is low below (d + 1)Δ. It turns high at 4(d + 2)Δ, and stays high down to (d + 2)Δ.",
            _VEGH, ("high-set", "high-nodes", "excess-bound"), examples=(Example("vegh-short", "mu_scale"),),
        ),
        PaperResult(
            "Claim 4.2",
            "A scaling multiplies |b^μ|/Δ by α at the nodes outside R, and leaves it unchanged in R.",
            _VEGH, ("demand-ratio",), examples=(Example("vegh-short", "mu_scale", 2),),
        ),
        PaperResult(
            "Lemma 5.1",
            "Labels are safe exactly when every set that no tight arc enters, and that lacks the sink, "
            "supplies at least as much as it demands.",
            _BOTH, ("safe-labels",), examples=(Example("olver-vegh-short", "phase"),),
        ),
        PaperResult(
            "Lemma 5.2",
            "If a flow fits safe labels, some feasible flow differs from it by at most the total deficit Def "
            "on every arc, and has no larger total excess.",
            _OLVER_VEGH, ("close-feasible",), examples=(Example("leaky-pipes", "repair"),),
        ),
        PaperResult(
            "Corollary 5.2.1",
            "If a flow fits safe labels, some optimal flow differs from it by at most Ex + Def on every arc.",
            _OLVER_VEGH, ("close-optimum",), examples=(Example("olver-vegh-short", "mu_optimal"),),
        ),
        PaperResult(
            "Theorem 5.3",
            "If the labels are safe and the excesses small, a repair of the flow shows an abundant arc at "
            "every plentiful node.",
            _OLVER_VEGH, ("plentiful-has-arc", "repair-bounds", "small-imbalance", "excess-bound"),
            examples=(Example("survey-example", "repair"),),
        ),
        PaperResult(
            "Figure 3",
            "As α grows, arcs into S turn tight and their tails join S, until a node can send a unit or is "
            "plentiful.",
            _OLVER_VEGH, ("first-stop",), examples=(Example("one-pass", "mu_scale"),),
        ),
        PaperResult(
            "Lemma 5.4",
            "A scaling does not change the relabelled flow on any arc.",
            _OLVER_VEGH, ("flow-kept",), examples=(Example("olver-vegh-short", "mu_scale", 2),),
        ),
        PaperResult(
            "Corollary 5.4.1",
            "From the rounding on, the relabelled flow is a whole number on every arc.",
            _OLVER_VEGH, ("whole-and-fitting",), examples=(Example("olver-vegh-short", "augment"),),
        ),
        PaperResult(
            "Lemma 5.5",
            "Throughout an epoch, the labels stay feasible and the flow uses tight arcs only.",
            _OLVER_VEGH, ("whole-and-fitting", "feasible-labels", "closed-border"),
            examples=(Example("olver-vegh-short", "mu_scale"),),
        ),
        PaperResult(
            "Lemma 5.6",
            "Throughout an epoch, the labels stay safe.",
            _OLVER_VEGH, ("safe-labels",), examples=(Example("olver-vegh-short", "mu_scale", 3),),
        ),
        PaperResult(
            "Lemma 5.7",
            "Some node is plentiful after O(mn) augmentations.",
            _OLVER_VEGH, ("augmentations-paid", "phi-range", "psi-rises"), ("augmentations",),
            (Example("why-an-epoch-ends", "augment", 20),),
        ),
        PaperResult(
            "Lemma 5.8",
            "A supply node's deficit is below 1, and at most one augmentation of an epoch ends there. For a "
            "merged node, both limits are multiplied by its number of members.",
            _OLVER_VEGH, ("few-arrivals", "excess-bound"),
            examples=(Example("why-an-epoch-ends", "augment"),),
        ),
    ),
)  # fmt: skip

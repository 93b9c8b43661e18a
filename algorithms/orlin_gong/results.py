"""The numbered results of Orlin and Gong's manuscript, and where each can be seen."""

from algorithms.core.results import Example, Paper, PaperResult
from algorithms.orlin_gong.pseudocode import CITATION

_LMES, _ENHANCED = ("lmes",), ("enhanced-lmes",)


def _shown(
    item: str, statement: str, example: Example, checks: str = "", counters: tuple[str, ...] = ()
) -> PaperResult:
    """A result about the algorithm that its example runs. `checks` has spaces between the names."""
    plain = example.lesson in ("large-medium", "medium-sweep", "section-7-2-lmes")
    return PaperResult(
        item, statement, _LMES if plain else _ENHANCED, tuple(checks.split()), counters, (example,)
    )


PAPER = Paper(
    CITATION,
    "orlin-gong-results.md",
    (
        _shown(
            "Lemma 2.3",
            "A preflow can be turned into a flow of the same value, so the largest preflow value is the "
            "maximum flow value.",
            Example("large-medium", "done"),
            "value-kept",
        ),
        _shown(
            "Invariant 1",
            "The sink has label 0, and no arc with room drops more than one label.",
            Example("large-medium", "relabel"),
            "valid-labels",
        ),
        _shown(
            "Lemma 3.1",
            "A valid label is at most its node's distance to the sink in the residual network.",
            Example("large-medium", "phase", 2),
            "label-distance no-residual-path",
        ),
        _shown(
            "Lemma 3.2",
            "Labels never fall and never pass n + 1. So there are fewer than n² relabels and fewer than "
            "nm saturating pushes.",
            Example("large-medium", "push", 5),
            "labels-rise label-bound",
            counters=("relabels", "saturating pushes"),
        ),
        _shown(
            "Theorem 4.2",
            "LMES finds a maximum flow in O(log_k U) phases and O(nm + kn² + n² log_k U) time.",
            Example("section-7-2-lmes", "phase", 11),
            "next-delta",
            counters=("phases", "saturating pushes", "medium pushes", "large, this phase"),
        ),
        _shown(
            "Lemma 5.1",
            "The pushes of one phase of LMES move less than 2n²Δ of flow.",
            Example("large-medium", "push", 4),
            "phase-flow",
            counters=("flow/Δ, this phase",),
        ),
        _shown(
            "Corollary 5.2",
            "A phase of LMES makes at most 4n² large pushes.",
            Example("large-medium", "push", 2),
            "large-pushes",
            counters=("large, this phase",),
        ),
        _shown(
            "Lemma 5.3",
            "LMES makes O(kn² + n² log_k U) medium pushes in all.",
            Example("medium-sweep", "push", 2),
            counters=("medium pushes",),
        ),
        PaperResult(
            "Lemma 5.4",
            "With linked lists by label, selecting nodes takes constant time for each push and relabel, "
            "plus O(n) for each phase.",
            _LMES,
            reason="It is about a data structure that changes no step. Flowscope selects the same nodes with "
            "heaps.",
        ),
        _shown(
            "Example of §7.2",
            "On two paths with capacities k^α and 1, dividing Δ by k takes about α phases, nearly all of "
            "them idle.",
            Example("section-7-2-lmes", "phase", 2),
        ),
        _shown(
            "Figure 1",
            "After a contraction, some labels must fall for the labels to stay valid.",
            Example("small-contraction", "contract"),
            "contract-labels",
        ),
        _shown(
            "Lemma 9.1",
            "Although contractions lower labels, no node is relabelled more than n + 1 times.",
            Example("small-forest", "contract", 2),
            "relabels",
            counters=("relabels",),
        ),
        _shown(
            "Lemma 10.1",
            "Summed over all phases, the number of medium arcs is O(m log_k n).",
            Example("frf-medium-arc", "phase", 21),
            counters=("medium arcs",),
        ),
        _shown(
            "Lemma 10.2",
            "At a node without a medium or bi-abundant arc, only flow on small arcs changes the imbalance.",
            Example("frf-pull", "push", 10),
            "imbalance-drift",
        ),
        _shown(
            "Lemma 10.7",
            "The Contraction Lemma: a node without a medium arc whose imbalance exceeds ε⁴Δ has a bi-"
            "abundant arc within 7Q phases.",
            Example("frf-pull", "phase", 17),
            "contraction-lemma",
        ),
        _shown(
            "Invariant 2",
            "The smaller of an arc's two residual capacities is a multiple of Δ/k.",
            Example("small-jump", "push"),
            "invariant-2",
        ),
        _shown(
            "Lemma 11.1",
            "The modified excess of a special node is at most 3ε⁴Δ above a multiple of Δ/k.",
            Example("frf-pull", "push", 9),
            "special-aligned special-debt",
        ),
        _shown(
            "Lemma 11.2",
            "A node that was normal in the last phase starts this one with a modified excess of at least "
            "(k − 1)εΔ.",
            Example("special-push", "phase", 2),
            "buffer",
        ),
        _shown(
            "Lemma 11.3",
            "Only O(nm) pushes are neither large nor medium.",
            Example("small-forest", "push", 16),
            counters=("other pushes",),
        ),
        _shown(
            "Lemma 12.1",
            "Nodes turn violating at most 2m + n times in all.",
            Example("frf-medium-arc", "frf_add", 2),
            "violating-count",
            counters=("newly violating",),
        ),
        _shown(
            "Lemma 12.5",
            "A path of eligible arcs leads to every newly violating node from the sink or from a normal "
            "node.",
            Example("frf-depth2", "frf_search"),
            "eligible-path",
        ),
        _shown(
            "Theorem 12.6",
            "The forest's procedures run no more often than Table 1 says, and take O(nm) time in all.",
            Example("frf-two-roots", "frf_push"),
            counters=("FRF-Push", "FRF-Pull", "FRF-Reverse-DFS", "FRF-Delete"),
        ),
        _shown(
            "Table 1",
            "There are at most 2m + n additions, 2m + 2n searches, nm + n² deletions, 2m + n forest "
            "pushes and 4m + 2n pulls.",
            Example("frf-two-roots", "frf_delete", 4),
            counters=("newly violating", "FRF-Reverse-DFS", "FRF-Delete", "FRF-Push", "FRF-Pull"),
        ),
        _shown(
            "Lemma 12.7",
            "A node stays violating for at most 2Q + 1 phases.",
            Example("frf-pull", "phase", 11),
            "violating-phases pull-cures",
        ),
        _shown(
            "Corollary 12.8",
            "The forest is in use in O(m log_k n) phases.",
            Example("frf-pull", "frf_pull"),
            counters=("phases with a forest",),
        ),
        _shown(
            "Corollary 12.9",
            "The debt of a violating node stays within εΔ.",
            Example("frf-pull", "phase", 10),
            "debt",
        ),
        _shown(
            "Lemma 14.1",
            "Summed over all phases, the number of normal and violating nodes is O(m log_k n).",
            Example("frf-two-roots", "settled"),
            counters=("nodes not special",),
        ),
        _shown(
            "Lemma 14.2",
            "Only O(m log_k n) phases have a push or a forest.",
            Example("frf-two-roots", "settled"),
            counters=("useful phases",),
        ),
        _shown(
            "Corollary 14.3",
            "Enhanced LMES has O(m log_k n) phases.",
            Example("section-7-2-jump", "delta_jump"),
            "progress",
            counters=("phases",),
        ),
        _shown(
            "Corollary 14.4",
            "Enhanced LMES ends with a maximum flow.",
            Example("contract-inner", "expand"),
            "stop expansion value-kept no-residual-path",
        ),
        _shown(
            "Lemma 14.5",
            "No modified excess rises much above Δ.",
            Example("contract-inner", "push", 6),
            "excess-bound",
        ),
        _shown(
            "Lemma 14.6",
            "One phase of Enhanced LMES moves less than 5n²Δ of flow.",
            Example("small-forest", "push", 45),
            "phase-flow",
            counters=("flow/Δ, this phase",),
        ),
        _shown(
            "Corollary 14.7",
            "An abundant arc stays abundant, and never fills up.",
            Example("contract-inner", "push", 21),
            "abundant-stays abundant-room",
        ),
        _shown(
            "Lemma 14.8",
            "Enhanced LMES makes O(kn² + nm log_k n) large and medium pushes.",
            Example("frf-two-roots", "settled"),
            counters=("large and medium pushes",),
        ),
        _shown(
            "Lemma 14.9",
            "A special node starts a phase almost empty and stays special during it. Few nodes are not "
            "special.",
            Example("frf-pull", "phase", 6),
            "special-empty special",
            counters=("nodes not special",),
        ),
        _shown(
            "Theorem 14.10",
            "Enhanced LMES finds a maximum flow in O(kn² + nm log_k n) time.",
            Example("frf-two-roots", "done"),
            counters=("phases", "large and medium pushes", "other pushes", "relabels", "contractions"),
        ),
        PaperResult(
            "Lemma B.1",
            "With the right bookkeeping, a node's imbalance and modified excess can be read in constant "
            "time.",
            _ENHANCED,
            reason="It is about a data structure that changes no step. Flowscope works both out afresh.",
        ),
    ),
)

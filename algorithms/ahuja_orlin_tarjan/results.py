"""The paper's numbered results, and where each can be seen.

A bound on running time is shown by the counts of the operations that its proof bounds.
"""

from algorithms.core.results import Example, Paper, PaperResult

_PREFLOW = ("push-relabel", "fifo", "highest-label")
_SCALING = ("excess-scaling", "stack-scaling", "wave-scaling", "tree-scaling", "semilog-scaling")
_ALWAYS = ("relabels", "saturating pushes")

PAPER = Paper(
    "Ahuja, Orlin and Tarjan, Improved Time Bounds for the Maximum Flow Problem",
    "ahuja-orlin-tarjan-results.md",
    (
        PaperResult(
            "Lemma 2.1",
            "A relabel raises its node's label, and no label passes 2n − 1. So there are O(n²) relabels.",
            (*_PREFLOW, *_SCALING),
            ("labels-rise", "label-bound"),
            ("relabels",),
            (Example("excess-returns", "relabel", 2), Example("large-excess-first", "relabel", 3)),
        ),
        PaperResult(
            "Lemma 2.2",
            "In whatever order the nodes act, O(nm) pushes fill their arc and O(n²m) do not.",
            _PREFLOW,
            counters=("saturating pushes", "non-saturating pushes"),
            examples=(Example("push-and-relabel", "push", 2), Example("clrs", "push", 10)),
        ),
        PaperResult(
            "Lemma 3.1",
            "In excess scaling a non-saturating push carries at least Δ/k, so there are "
            "O(kn²(log_k U + 1)) of them.",
            ("excess-scaling",),
            ("large-push",),
            ("non-saturating pushes",),
            (Example("large-excess-first", "push"),),
        ),
        PaperResult(
            "Lemma 3.2",
            "Stack scaling makes O(kn² + n²(log_k U + 1)) non-saturating pushes: the factor k is paid once, "
            "and not in every phase.",
            ("stack-scaling",),
            counters=("big pushes", "emptying pushes", "non-saturating pushes"),
            examples=(Example("stack", "push"),),
        ),
        PaperResult(
            "Theorem 3.3",
            "With k = ⌈log U / log log U⌉, stack scaling takes O(nm + n² log U / log log U) time.",
            ("stack-scaling",),
            counters=("phases", "non-saturating pushes", *_ALWAYS),
            examples=(Example("stack", "done"),),
        ),
        PaperResult(
            "Lemma 4.1",
            "Waves leave so little excess that each later phase begins with Φ at most 4n²/l. So wave scaling "
            "makes O(n² + (n²/l) log U) non-saturating pushes, and O(n) more for each wave.",
            ("wave-scaling",),
            ("phase-potential",),
            ("non-saturating pushes",),
            (Example("wave-in-a-grid", "phase", 2),),
        ),
        PaperResult(
            "Lemma 4.2",
            "Only relabelled nodes keep excess after a wave, so there are O(min{nl + log U, n²}) waves.",
            ("wave-scaling",),
            ("wave-drains",),
            ("waves",),
            (Example("wave", "return"),),
        ),
        PaperResult(
            "Theorem 4.3",
            "With l = √log U, wave scaling takes O(nm + n² √log U) time.",
            ("wave-scaling",),
            counters=("waves", "non-saturating pushes", *_ALWAYS),
            examples=(Example("wave-in-a-grid", "done"),),
        ),
        PaperResult(
            "Lemma 5.1",
            "Tree scaling makes O(nm) links, cuts and saturating tree pushes. Apart from the list L, it "
            "takes O(log(z + 1)) time for each of these and for each other tree push.",
            ("tree-scaling",),
            ("cut-rule", "tree-size"),
            ("links", "cuts", "saturating pushes"),
            (Example("dynamic-trees", "cut"),),
        ),
        PaperResult(
            "Lemma 5.2",
            "Tree scaling has O(min{nl + log U, n²}) waves, for the same reason as wave scaling.",
            ("tree-scaling",),
            ("wave-drains",),
            ("waves",),
            (Example("dynamic-trees", "return"),),
        ),
        PaperResult(
            "Lemma 5.3",
            "Tree scaling makes O(nm + (n²/l) log U) non-saturating tree pushes, and only O(n/z) more for "
            "each wave, since a push that empties its node and links nothing involves a large tree.",
            ("tree-scaling",),
            ("phase-potential", "link-rule"),
            ("non-saturating pushes",),
            (Example("dynamic-trees", "push", 5), Example("dynamic-trees", "phase", 2)),
        ),
        PaperResult(
            "Theorem 5.4",
            "With z = min{n, max{1, (n²/m²) log U}} and an l to match, there are O(nm) tree pushes.",
            ("tree-scaling",),
            counters=("saturating pushes", "non-saturating pushes", "waves"),
            examples=(Example("dynamic-trees", "push", 4),),
        ),
        PaperResult(
            "Lemma 5.5",
            "With that z and l, keeping the list L takes O(nm log(z + 1)) time: a heap operation for each "
            "tree push or relabel, and O(n/z) for each wave.",
            ("tree-scaling",),
            counters=("non-saturating pushes", "waves", *_ALWAYS),
            examples=(Example("dynamic-trees", "wave", 2),),
        ),
        PaperResult(
            "Theorem 5.6",
            "With that z and l, tree scaling takes O(nm log((n/m) √log U + 2)) time.",
            ("tree-scaling",),
            counters=("links", "cuts", "non-saturating pushes", "waves", *_ALWAYS),
            examples=(Example("dynamic-trees", "done"),),
        ),
    ),
)

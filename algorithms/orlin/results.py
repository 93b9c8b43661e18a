"""The numbered results of Orlin's paper, and where each can be seen."""

from algorithms.core.results import Example, Paper, PaperResult


def _result(
    item: str, statement: str, example: Example, checks: tuple[str, ...] = (), counters: tuple[str, ...] = ()
) -> PaperResult:
    return PaperResult(item, statement, ("orlin",), checks, counters, (example,))


_CRITICAL = "inner critical nodes, all phases"
_ROUNDS = "Goldberg-Rao rounds this phase"
_ROUTED = "abundant pseudo-arcs routed this phase"

PAPER = Paper(
    "James B. Orlin, Max Flows in O(nm) Time, or Better",
    "orlin-results.md",
    (
        _result(
            "Lemma 1",
            "No more flow can be sent than any cut has room for, and some cut has room for exactly that "
            "much.",
            Example("lecture-8", "send"),
            ("cut-bounds-flow", "stop"),
        ),
        _result(
            "Lemma 2",
            "An arc that is abundant in one phase is abundant in every later phase.",
            Example("five-phases", "phase", 3),
            ("stays-abundant",),
        ),
        PaperResult(
            "Theorem 1",
            "All phases together have O(m) critical nodes, because an arc is medium in at most 3 phases, and "
            "a node that is critical only by its imbalance merges within 4.",
            ("orlin",),
            ("medium-phases", "special-nodes"),
            (_CRITICAL,),
            (Example("five-phases", "case", 5), Example("five-phases", "case", 4)),
        ),
        _result(
            "Lemma 3",
            "The transfers of a phase lose less than Γ/(16m) of capacity.",
            Example("lost-capacity", "compact"),
            ("lost-capacity",),
            ("capacity lost this phase",),
        ),
        _result(
            "Lemma 4",
            "A flow in the compact network maps back to a flow of the same value in the whole network.",
            Example("lecture-8", "send"),
            ("induced-flow", "phase-flow"),
        ),
        _result(
            "Lemma 5",
            "If no abundant arc leaves a cut, a transfer path leaves it once when it runs from the source "
            "side to the sink side, and otherwise never.",
            Example("capacity-transfer", "new_cut"),
            ("induced-cut",),
        ),
        _result(
            "Lemma 6",
            "The induced cut has at least the room of the compact network's cut, and at most Γ/(16m) more.",
            Example("lost-capacity", "new_cut", 2),
            ("cut-gap",),
        ),
        _result(
            "Theorem 2",
            "A flow within α of the maximum in the compact network maps back to one within α + Γ/(16m).",
            Example("three-cases", "new_cut", 2),
            ("improvement",),
        ),
        _result(
            "Theorem 3",
            "Given the closure, a compact network takes O(m^(9/8)) time to build: at most m transfers, and "
            "one look-up for each pair of its fewer than m^(9/16) nodes.",
            Example("lecture-8", "compact"),
            counters=("transfers this phase", "pseudo-arcs this phase"),
        ),
        _result(
            "Lemma 7",
            "A run has O(m^(2/3)) phases.",
            Example("adding-up-the-time", "case", 3),
            counters=("phases",),
        ),
        _result(
            "Lemma 8",
            "All compact networks together take O(nm + m^(43/24)) time to build. The first term pays for the "
            "closure, to which each pair of nodes is added once.",
            Example("three-cases", "compact", 2),
            counters=("pairs in the closure", "phases"),
        ),
        _result(
            "Lemma 9",
            "The solvers take O(m^(31/16) log² n) time in all. A phase needs O(log n) rounds of "
            "Goldberg-Rao, and its case keeps the work for each critical node small.",
            Example("three-cases", "leave"),
            ("case",),
            (_ROUNDS, _CRITICAL),
        ),
        _result(
            "Lemma 10",
            "Mapping all flows back takes O(nm + m^(5/3) log n) time, since a phase walks fewer than C "
            "abundant paths.",
            Example("tree-cycles", "return"),
            counters=(_ROUTED, _CRITICAL),
        ),
        _result(
            "Theorem 4",
            "A maximum flow is found in O(nm + m^(31/16) log² n) time, which is O(nm) if m = O(n^1.06).",
            Example("adding-up-the-time", "new_cut", 3),
            counters=("phases", _CRITICAL, "pairs in the closure", _ROUNDS),
        ),
        _result(
            "Theorem 5",
            "Replaying the operation list maps back the flow on transferred arcs in O(m log n) time a phase.",
            Example("transfer-trees", "induce", 3),
            ("replay", "trees-complete"),
            ("links and cuts of paths this phase",),
        ),
        _result(
            "Theorem 6",
            "Shifting flow round cycles leaves it on fewer than C abundant pseudo-arcs, in O(C² log n) time.",
            Example("tree-cycles", "return"),
            ("shift", "forest"),
            (_ROUTED,),
        ),
    ),
)

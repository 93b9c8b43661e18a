"""What Enhanced LMES counts, and the bounds on those counts.

Here m counts pairs of adjacent nodes, the added arcs included. Where the paper gives only an order of growth,
the constant is ours: docs/orlin-gong.md says how each is read from the proof.
"""

from algorithms.core.numbers import Num
from algorithms.core.spec import UNPROVED, Counter, counted
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced.checks.forest import most_violating
from algorithms.orlin_gong.enhanced.scale import ceil_log
from algorithms.orlin_gong.quantities import moved


def _m(state: State) -> int:
    return len(state.residuals) // 2


def _medium_arcs(state: State) -> int:
    k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
    return int(_m(state) * (5 * Q + ceil_log(2 * M, k)))


def _over_all_phases(name: str, per_q: int, more: int, place: str) -> Counter:
    def bound(state: State) -> Num:
        return int((_m(state) + state.n) * (per_q * state.params["Q"] + more))

    return Counter(
        name,
        counted("phase" if name == "phases" else name),
        bound,
        f"(m+n)({per_q}Q+{more})",
        place,
        UNPROVED,
    )


def _full_pushes(state: State) -> int:
    """Lemma 14.8's bound, with this run's own numbers of phases and of nodes that are not special."""
    counts, n = state.counts, state.n
    occasions = counts.get("nodes not special", 0) + counts.get("phase", 0) + _m(state) + n
    return int(8 * state.params["k"] * n**2 + 16 * n * occasions)


COUNTERS = (
    _over_all_phases("phases", 44, 16, "Corollary 14.3"),
    Counter("jumps", counted("delta_jump")),
    Counter("contractions", counted("contract"), lambda s: s.n - 2, "n−2", "§9"),
    Counter("newly violating", counted("newly violating"), most_violating, "2m+n", "Lemma 12.1"),
    Counter("FRF-Push", counted("frf_push"), most_violating, "2m+n", "Theorem 12.6"),
    Counter("FRF-Pull", counted("frf_pull"), lambda s: 2 * most_violating(s), "4m+2n", "Theorem 12.6"),
    Counter("relabels", counted("relabel"), lambda s: (s.n - 2) * (s.n + 1), "(n−2)(n+1)", "Lemma 9.1"),
    Counter("pushes", counted("push")),
    Counter("large pushes", counted("large")),
    Counter("medium pushes", counted("medium")),
    Counter(
        "other pushes",
        lambda s: s.counts.get("saturating", 0) + s.counts.get("aligning", 0),
        lambda s: 6 * _m(s) * (s.n + 1),
        "6m(n+1)",
        "Lemma 11.3",
        UNPROVED,
    ),
    Counter("flow/Δ, this phase", moved, lambda s: 5 * s.n**2, "5n²", "Lemma 14.6"),
    Counter(
        "large and medium pushes",
        lambda s: s.counts.get("large", 0) + s.counts.get("medium", 0),
        _full_pushes,
        "8kn² + 16n(nodes not special + phases + m + n)",
        "Lemma 14.8",
        UNPROVED,
    ),
    Counter("medium arcs", counted("medium arcs"), _medium_arcs, "m(5Q + log_k 2M)", "Lemma 10.1"),
    _over_all_phases("nodes not special", 20, 6, "Lemma 14.1"),
    _over_all_phases("useful phases", 40, 12, "Lemma 14.2"),
    Counter(
        "phases with a forest",
        counted("phases with a forest"),
        lambda s: most_violating(s) * (2 * s.params["Q"] + 1),
        "(2m+n)(2Q+1)",
        "Corollary 12.8",
    ),
    Counter("FRF-Reverse-DFS", counted("frf_search"), lambda s: 2 * (_m(s) + s.n), "2m+2n", "Table 1"),
    Counter("FRF-Delete", counted("frf_delete"), lambda s: s.n * (_m(s) + s.n), "nm+n²", "Table 1"),
)

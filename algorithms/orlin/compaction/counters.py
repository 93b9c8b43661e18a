"""The operation counts that the paper's running-time proofs bound.

The paper states these bounds as O(...). The constants here come from following its proofs.
"""

from itertools import count

from algorithms.core.numbers import Num, divide
from algorithms.core.spec import FROM_PROOF, Counter, counted
from algorithms.core.state import State
from algorithms.orlin.compaction.quantities import (
    CLOSURE,
    COMPACT,
    LOST,
    ORIGINAL,
    PHASES,
    ROUTED,
    SOLVED,
    TRANSFERS,
    TREE_STEPS,
    arc_count,
    gamma,
    is_few,
    this_phase,
)


def most_critical_nodes(state: State) -> int:
    """Theorem 1's bound.

    The arcs have at most m inner ends between them, and each is medium in at most 3 phases. Fewer than
    2(n − 2) ≤ m different merged nodes ever exist, and each is special in at most 4 phases.
    """
    return 7 * arc_count(state)


def most_phases(state: State) -> int:
    """Lemma 7's bound.

    Theorem 1's count also holds with Γ/2 in place of Γ, and at that scale every phase but the last has at
    least m^(1/3) critical nodes. A phase that is forced out of case 3 has fewer, so it is added on.
    """
    m = arc_count(state)
    inner = next(C for C in count(3) if not is_few(C, m)) - 2
    forced = sum(phase.case in (1, 2) and is_few(phase.C or 0, m) for phase in PHASES.of(state).values())
    return 1 + most_critical_nodes(state) // inner + forced


def _kept(state: State) -> int:
    return len(COMPACT.of(state).nodes) if COMPACT.is_set(state) else 0


def _pseudo_arcs(state: State) -> int:
    return sum(arc.kind != ORIGINAL for arc in COMPACT.of(state).arcs) if COMPACT.is_set(state) else 0


def _rounds(state: State) -> int:
    solver = state.inner or (state.left if SOLVED.is_set(state) else None)
    return solver.counts.get("phase", 0) if solver and this_phase(state).case != 3 else 0


def _allowed_loss(state: State) -> Num:
    return divide(gamma(state), 16 * max(1, arc_count(state)))


COUNTERS = (
    Counter("phases", counted("phase"), most_phases, "1 + 7m/(⌈m^(1/3)⌉ − 2)", "Lemma 7", FROM_PROOF),
    Counter("abundant arcs", counted("abundant")),
    Counter("inner critical nodes, all phases", counted("critical nodes"), most_critical_nodes,
            "7m", "Theorem 1", FROM_PROOF),
    Counter("pairs in the closure", lambda state: sum(row.bit_count() for row in CLOSURE.of(state).values()),
            lambda state: state.n * (state.n - 1), "n(n − 1)", "Lemma 8"),
    Counter("transfers", counted("transfer")),
    Counter("transfers this phase", lambda state: len(TRANSFERS.get(state, ())), arc_count, "m", "Theorem 3"),
    Counter("capacity lost this phase", lambda state: LOST.get(state, 0), _allowed_loss,
            "Γ/(16m)", "Lemma 3"),
    Counter("pseudo-arcs this phase", _pseudo_arcs, lambda state: _kept(state) * (_kept(state) - 1),
            "C(C − 1)", "Theorem 3"),
    Counter("Goldberg-Rao rounds this phase", _rounds, lambda state: (16 * arc_count(state) - 1).bit_length(),
            "⌈log₂ 16m⌉", "Lemma 9", FROM_PROOF),
    Counter("abundant pseudo-arcs routed this phase", lambda state: ROUTED.get(state, 0),
            lambda state: max(0, _kept(state) - 1), "C − 1", "Lemma 10"),
    Counter("links and cuts of paths this phase", lambda state: TREE_STEPS.get(state, 0),
            lambda state: 4 * arc_count(state), "4m", "Theorem 5", FROM_PROOF),
)  # fmt: skip

"""The introduction to LMES, and its glossary."""

from algorithms.core.glossary import Term
from algorithms.core.state import State
from algorithms.core.terms import PREFLOW_TERMS
from algorithms.orlin_gong.terms import SCALING_TERMS, excess_terms, place, potential_value

INTRODUCTION = """\
LMES, or large-medium excess scaling, is a push-relabel algorithm. It fills the arcs out of the source, \
lets the surplus wait at nodes as excess, and pushes that excess downhill, one arc at a time, until all of \
it has reached the sink or gone back to the source.

Pushing tiny amounts wastes time, so the work is done in phases. Each phase has a scale Δ that no excess may \
pass. Nodes with large excess, at least Δ/2, go first, starting from the lowest. When there are none, nodes \
with medium excess, at least Δ/k, go, starting from the highest.

When both kinds are gone, every excess is below Δ/k, and that becomes the next Δ. So the number of phases is \
about log_k U, where U is the largest capacity."""

TERMS = (
    *SCALING_TERMS,
    *excess_terms("e", State.e),
    Term(
        "potential for large pushes",
        "The total height of all excess, counted in units of Δ.",
        "A large push lowers it by at least 1/2, and within a phase only relabels raise it. So a phase "
        "makes at most 4n² large pushes.",
        place("Lemma 5.1"),
        ("Φ1",),
        "Φ1 = Σ e(v)·d(v)/Δ",
        value=potential_value("Φ1"),
    ),
    Term(
        "potential for medium pushes",
        "The total height above level ℓ of the excess that the medium pushes have already passed.",
        "It starts each phase at 0 and rises slowly, while a repeated medium push lowers it by at least "
        "1/k. That bounds the medium pushes, which Φ1 alone would overcount k times.",
        place("Lemma 5.3"),
        ("Φ2",),
        "Φ2 = Σ over P of e(v)·(d(v) − ℓ + 1)/Δ",
        value=potential_value("Φ2"),
    ),
    *PREFLOW_TERMS,
)

"""How the preflow algorithms of §2 describe themselves."""

from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow import terms
from algorithms.ahuja_orlin_tarjan.preflow.checks import (
    FIFO_CHECKS,
    GENERIC_CHECKS,
    HIGHEST_LABEL_CHECKS,
    any_active,
    first_in_queue,
    highest_active,
)
from algorithms.ahuja_orlin_tarjan.preflow.display import FifoDisplay, GenericDisplay, HighestLabelDisplay
from algorithms.ahuja_orlin_tarjan.preflow.faults import preflow_faults
from algorithms.ahuja_orlin_tarjan.preflow.observers import track_buckets, track_levels, track_queue
from algorithms.ahuja_orlin_tarjan.preflow.pseudocode import FIFO_CODE, GENERIC_CODE, HIGHEST_LABEL_CODE
from algorithms.ahuja_orlin_tarjan.preflow.quantities import arc_count, is_active, label_sum, top_label
from algorithms.ahuja_orlin_tarjan.preflow.solver import Fifo, Generic, HighestLabel
from algorithms.core.spec import Algorithm, Counter, Potential, choice, counted, flag
from algorithms.core.standard import count_pushes

CITATION = "Ahuja, Orlin and Tarjan, Improved Time Bounds for the Maximum Flow Problem"
LABELS = choice("labels", "the labels start as exact distances to the sink, or as zero", "exact", "zero")
PUSHES = Counter("pushes", counted("push"))
RELABELS = Counter(
    "relabels", counted("relabel"), lambda s: (s.n - 2) * (2 * s.n - 1), "(n−2)(2n−1)", "Lemma 2.1"
)
# Between two saturations of an arc its tail rises by 2, and labels stay below 2n.
SATURATING = Counter(
    "saturating pushes",
    counted("saturating"),
    lambda s: s.n * arc_count(s),
    "nm",
    "Lemma 2.2",
    "m counts each arc and its reverse.",
)
# Σ d(v) over active nodes gains less than 2n² from labels and 2n from each saturating push.
_NON_SATURATING = Counter(
    "non-saturating pushes",
    counted("non-saturating"),
    lambda s: 2 * s.n**2 * (arc_count(s) + 1),
    "2n²(m+1)",
    "Lemma 2.2",
)
_CUBIC = _NON_SATURATING._replace(bound=lambda s: 4 * s.n**3, formula="4n³", place="§2")
_HEURISTICS = (Counter("gaps", counted("gap")), Counter("global relabels", counted("global_relabel")))
_LABEL_SUM = Potential("Φ", label_sum, "the sum of the active nodes' labels")
_TOP_LABEL = Potential("top", top_label, "the highest label of an active node")

GENERIC = Algorithm(
    name="push-relabel",
    title="Push-relabel",
    citation=f"{CITATION}, §2",
    solve=Generic,
    code=GENERIC_CODE,
    checks=GENERIC_CHECKS,
    parameters=(
        LABELS,
        flag("gap", "lift the nodes above an empty label"),
        flag("global-relabel", "make all labels exact after every n relabels"),
    ),
    counters=(PUSHES, RELABELS, SATURATING, _NON_SATURATING, *_HEURISTICS),
    potentials=(_LABEL_SUM,),
    faults=preflow_faults(Generic),
    observers=(count_pushes, track_levels),
    selection=any_active,
    display=GenericDisplay(),
    introduction=terms.GENERIC_INTRODUCTION,
    terms=terms.GENERIC_TERMS,
)

FIFO = replace(
    GENERIC,
    name="fifo",
    title="FIFO push-relabel",
    solve=Fifo,
    code=FIFO_CODE,
    checks=FIFO_CHECKS,
    counters=(
        PUSHES,
        Counter("passes", counted("phase"), lambda s: 4 * s.n**2, "4n²", "§2"),
        RELABELS,
        SATURATING,
        _CUBIC,
        *_HEURISTICS,
    ),
    potentials=(_TOP_LABEL, _LABEL_SUM),
    faults=preflow_faults(Fifo),
    observers=(count_pushes, track_levels, track_queue),
    selection=first_in_queue,
    display=FifoDisplay(),
    introduction=terms.FIFO_INTRODUCTION,
    terms=terms.FIFO_TERMS,
)

HIGHEST_LABEL = replace(
    GENERIC,
    name="highest-label",
    title="Highest-label push-relabel",
    solve=HighestLabel,
    code=HIGHEST_LABEL_CODE,
    checks=HIGHEST_LABEL_CHECKS,
    counters=(PUSHES, RELABELS, SATURATING, _CUBIC, *_HEURISTICS),
    potentials=(_TOP_LABEL, _LABEL_SUM),
    faults=preflow_faults(HighestLabel),
    observers=(count_pushes, track_levels, track_buckets(is_active)),
    selection=highest_active,
    display=HighestLabelDisplay(),
    introduction=terms.HIGHEST_LABEL_INTRODUCTION,
    terms=terms.HIGHEST_LABEL_TERMS,
)

"""How the augmenting-path algorithms describe themselves."""

from dataclasses import replace

from algorithms.augmenting import checks, faults, terms
from algorithms.augmenting.display import DinicDisplay, LevelDisplay, PathDisplay
from algorithms.augmenting.observers import track_search
from algorithms.augmenting.pseudocode import DINIC_CODE, EDMONDS_KARP_CODE, FORD_FULKERSON_CODE
from algorithms.augmenting.solver import Dinic, EdmondsKarp, FordFulkerson
from algorithms.core.numbers import divide
from algorithms.core.spec import Algorithm, Counter, Potential, counted

FORD_FULKERSON = Algorithm(
    name="ford-fulkerson",
    title="Ford-Fulkerson",
    citation="Ford and Fulkerson, Maximal Flow Through a Network",
    introduction=terms.FORD_FULKERSON_INTRODUCTION,
    terms=terms.PATH_TERMS,
    solve=FordFulkerson,
    code=FORD_FULKERSON_CODE,
    checks=checks.FORD_FULKERSON,
    counters=(
        Counter(
            "augmentations",
            counted("augment"),
            lambda s: divide(s.e(s.t), s.network.unit),
            "the units of flow sent so far",
            note="Each path sends at least one unit.",
        ),
    ),
    potentials=(Potential("value", lambda state: state.e(state.t), "the flow into the sink"),),
    faults=faults.FORD_FULKERSON,
    display=PathDisplay(),
)

EDMONDS_KARP = Algorithm(
    name="edmonds-karp",
    title="Edmonds-Karp",
    citation="Edmonds and Karp, Theoretical Improvements in Algorithmic Efficiency for Network Flow Problems",
    introduction=terms.EDMONDS_KARP_INTRODUCTION,
    terms=terms.LEVEL_TERMS,
    solve=EdmondsKarp,
    code=EDMONDS_KARP_CODE,
    checks=checks.EDMONDS_KARP,
    counters=(
        Counter("phases", counted("phase"), lambda s: s.n - 1, "n − 1", "one for each length"),
        # Within a phase each augmentation takes one of the m input arcs out of the level graph.
        Counter(
            "augmentations",
            counted("augment"),
            lambda s: (s.n - 1) * len(s.network.arcs),
            "(n−1)m",
            "at most m in a phase",
        ),
    ),
    potentials=(
        Potential("d(t)", lambda state: state.label[state.t], "the length of a shortest augmenting path"),
        Potential("value", lambda state: state.e(state.t), "the flow into the sink"),
    ),
    faults=faults.EDMONDS_KARP,
    display=LevelDisplay(),
)

DINIC = replace(
    EDMONDS_KARP,
    name="dinic",
    title="Dinic",
    citation="Dinic, Algorithm for Solution of a Problem of Maximum Flow in a Network with Power Estimation",
    introduction=terms.DINIC_INTRODUCTION,
    terms=terms.DINIC_TERMS,
    solve=Dinic,
    code=DINIC_CODE,
    checks=checks.DINIC,
    counters=(
        *EDMONDS_KARP.counters,
        Counter("advances", counted("advance")),
        Counter("retreats", counted("retreat"), lambda s: (s.n - 1) ** 2, "(n−1)²", "at most n−1 in a phase"),
    ),
    faults=faults.DINIC,
    observers=(track_search,),
    display=DinicDisplay(),
)

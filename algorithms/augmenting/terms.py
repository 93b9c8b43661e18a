"""The introductions and the glossary of the augmenting-path algorithms."""

from algorithms.augmenting.quantities import is_dead
from algorithms.core.glossary import Term
from algorithms.core.state import State

FORD_FULKERSON_INTRODUCTION = (
    "The task is to send as much as possible from a source to a sink, through arcs of limited capacity. "
    "Ford and Fulkerson's method finds a path with room on every arc, fills it, and repeats.\n\n"
    "A path may cross an arc backwards, which takes back flow that was sent earlier. So no early choice is "
    "final. When no path is left, the nodes that the source still reaches form a cut whose capacity equals "
    "the flow's value, and that proves the flow to be maximum."
)
EDMONDS_KARP_INTRODUCTION = (
    "Ford-Fulkerson may take any augmenting path, and bad choices can make it take one step for each unit "
    "of flow. Edmonds and Karp always take a path with the fewest arcs.\n\n"
    "Then no node ever comes closer to the source, and each path fills an arc that cannot be used again at "
    "that length. So there are at most (n − 1)m paths, whatever the capacities are."
)
DINIC_INTRODUCTION = (
    "Edmonds-Karp searches the whole network again for each path, although the search mostly finds the same "
    "levels as before. Dinic searches once, and then takes every shortest path that those levels offer.\n\n"
    "When none is left, the next search must find the sink farther away. So fewer than n searches are needed."
)


def _length(state: State) -> str | None:
    length = state.label[state.t]
    return None if length is None else f"The sink is at level {length}."


def _dead_ends(state: State) -> str:
    nodes = [state.name(v) for v in range(state.n) if is_dead(state, v)]
    return (
        f"Dead ends now: {', '.join(nodes[:8])}{', …' * (len(nodes) > 8)}." if nodes else "There is none now."
    )


PATH_TERMS = (
    Term(
        "search",
        "A walk from the source along arcs with room. Depth first, it follows one path as far as it can. "
        "Breadth first, it visits the nearest nodes first, and so finds a path with the fewest arcs.",
        "It either finds an augmenting path or shows that none exists. In that case the nodes that it "
        "reached are the source side of a minimum cut.",
        "standard",
        spellings=("searches", "depth first", "depth-first", "breadth first", "breadth-first"),
    ),
    Term(
        "matching",
        "A set of pairs, such as workers with jobs, in which nobody appears twice.",
        "It is a flow problem in disguise. Arcs of capacity 1 from the source and to the sink let each "
        "worker and each job be used once, and augmenting paths keep every flow a whole number.",
        "standard",
    ),
)
LEVEL_TERMS = (
    *PATH_TERMS,
    Term(
        "level",
        "The fewest arcs with room that lead from the source to a node. The arcs with room that lead from "
        "one level to the next form the level graph, and its paths are the shortest ones.",
        "Augmenting along a shortest path opens only arcs that lead back a level, so no level ever falls. "
        "That limits the number of paths. With arbitrary paths, the same arc could be filled and emptied "
        "once for each unit of flow.",
        "Edmonds and Karp; Dinic",
        ("d",),
        "d(s) = 0, and d(w) = 1 + the least d(v) with r(v,w) > 0",
        ("level graph", "label", "distance"),
        _length,
    ),
)
DINIC_TERMS = (
    *LEVEL_TERMS,
    Term(
        "blocking flow",
        "A flow that fills at least one arc of every path from the source to the sink in the level graph. "
        "It need not be a maximum flow.",
        "After it, every augmenting path is longer than before, so there are fewer than n phases. If a "
        "phase stopped earlier, the next search could find the same levels again.",
        "Dinic",
        spellings=("blocking", "blocking-flow"),
    ),
    Term(
        "dead end",
        "A node from which the level graph no longer leads to the sink. Dinic's walk advances along arcs to "
        "the next level, and retreats from a dead end.",
        "It is marked so that the phase never enters it again. Otherwise each path could walk through the "
        "same useless arcs, and a phase would cost as much as Edmonds-Karp's separate searches.",
        "Dinic",
        spellings=("advance", "retreat"),
        value=_dead_ends,
    ),
)

"""The quantities of the augmenting-path algorithms, read from the replayed state."""

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable

SEARCH_PATH = Variable[tuple[Node, ...]]("path")  # of the depth-first search, from the source
REACHED = Variable[frozenset[Node]]("reached")  # by the search that failed to reach the sink
SEARCHES = Variable[int]("searches")  # how many breadth-first searches have been made
DEAD_IN = StateTable[Node, int]("dead in")  # the search after which the node was found to be a dead end


def search_path(state: State) -> tuple[Node, ...]:
    return SEARCH_PATH.get(state, ())


def is_dead(state: State, v: Node) -> bool:
    return bool(DEAD_IN.of(state).get(v) == SEARCHES.get(state, 0))


def leads_on(state: State, v: Node, w: Node) -> bool:
    """Whether v→w is in the level graph."""
    level = state.label[v]
    return level is not None and state.label[w] == level + 1 and state.r(v, w) > 0

"""Observers that keep the quantities of the augmenting-path algorithms up to date after each event."""

from itertools import pairwise

from algorithms.augmenting.events import Advance, Retreat
from algorithms.augmenting.quantities import DEAD_IN, SEARCH_PATH, SEARCHES, search_path
from algorithms.core.events import Event
from algorithms.core.state import State


def track_search(state: State, event: Event) -> None:
    """An observer that keeps the depth-first search's path and its dead ends."""
    path = search_path(state)
    if isinstance(event, Advance):
        SEARCH_PATH.set(state, (*(path or (event.source,)), event.target))
    elif isinstance(event, Retreat):
        SEARCH_PATH.set(state, path[:-1])
        state.put(DEAD_IN.of(state), event.node, SEARCHES.get(state, 0))
    elif event.kind == "augment":
        full = next((i for i, pair in enumerate(pairwise(path)) if state.r(*pair) == 0), 0)
        SEARCH_PATH.set(state, path[: full + 1])
    elif event.kind in ("phase", "labels"):
        SEARCH_PATH.set(state, ())
        SEARCHES.set(state, SEARCHES.get(state, 0) + 1)

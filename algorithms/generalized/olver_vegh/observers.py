"""The bookkeeping for the running-time analysis of Olver and Végh's algorithm (survey §5.6)."""

from algorithms.core.events import Event
from algorithms.core.state import State
from algorithms.generalized.events.search import Route
from algorithms.generalized.olver_vegh.quantities import ARRIVALS, EPOCH_START, MOST_AUGMENTATIONS, plenty
from algorithms.generalized.relabelled import relabelled


def track_epoch(state: State, event: Event) -> None:
    """Note how an epoch begins, and count the augmentations that end at each supply node."""
    now = relabelled(state)
    if event.kind == "phase":
        EPOCH_START.set(state, (now.total_supply, state.counts.get("augment", 0)))
        ARRIVALS.clear(state)
        # Ψ cannot pass the sum of the thresholds, and it pays for all augmentations but 4n.
        most = sum(plenty(now, v) for v in now.supplies) + 4 * len(now.mu)
        MOST_AUGMENTATIONS.set(state, MOST_AUGMENTATIONS.get(state, 0) + most)
    elif isinstance(event, Route) and now.b.get(end := event.path[-1], 0) < 0:
        state.put(ARRIVALS.of(state), end, ARRIVALS.of(state).get(end, 0) + 1)

"""An observer that keeps the quantities of capacity scaling up to date after each event."""

from algorithms.capacity_scaling.quantities import EARLIER_PATHS
from algorithms.core.events import Event
from algorithms.core.state import State


def track_phases(state: State, event: Event) -> None:
    if event.kind == "phase":
        EARLIER_PATHS.set(state, state.counts.get("augment", 0))

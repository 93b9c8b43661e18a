"""The observer that measures the numbers which §6 works with."""

from algorithms.ahuja_orlin_tarjan.semilog.quantities import LARGEST_PUSH, STEP
from algorithms.core.events import Event, Push
from algorithms.core.state import State


def track_sizes(state: State, event: Event) -> None:
    """Keep the largest amount that any push has moved, in units of δ."""
    if isinstance(event, Push) and (size := event.amount // STEP.get(state, 1)) > LARGEST_PUSH.get(state, 0):
        LARGEST_PUSH.set(state, size)

"""Observers that keep the quantities of Orlin's algorithm up to date after each event."""

from algorithms.core.events import Event
from algorithms.core.state import State
from algorithms.orlin.compaction.events.phase import ChooseCase
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_SINCE,
    MEDIUM_SINCE,
    SPECIAL_NODES,
    arc_count,
    cause,
)


def track_critical(state: State, event: Event) -> None:
    """An observer for Theorem 1: since when each pair is medium, and each phase's special nodes."""
    if not isinstance(event, ChooseCase):
        return
    phase, since = state.counts["phase"], MEDIUM_SINCE.get(state, {})
    rep, r, abundant = state.rep, state.residuals, ABUNDANT_SINCE.of(state)
    factor = 64 * arc_count(state) ** 3
    medium = [
        (v, w)
        for v, slots in enumerate(state.shape.slot)
        for w, slot in slots.items()
        if v < w and rep[v] != rep[w] and factor * (r[slot] + r[slot ^ 1]) >= event.gamma
        if (v, w) not in abundant and (w, v) not in abundant
    ]
    MEDIUM_SINCE.set(state, {pair: since.get(pair, phase) for pair in medium})
    special = [v for v in event.critical if cause(state, v, event.gamma) == "imbalance"]
    state.put(SPECIAL_NODES.of(state), phase, tuple((v, len(state.members(v))) for v in special))

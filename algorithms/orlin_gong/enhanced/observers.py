"""Observers that keep the quantities of Enhanced LMES up to date after each event."""

from algorithms.core.events import Augment, Contract, Event, Push, Relabel, Send
from algorithms.core.numbers import compiled
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.events.forest import FrfAdd, FrfFlow, FrfRelease
from algorithms.orlin_gong.enhanced.events.phase import ContractCycle, EnhancedPhase
from algorithms.orlin_gong.enhanced.quantities import (
    COUNTED_IN,
    IMBALANCED_SINCE,
    MERGED_EXCESS,
    NEEDED_FLOW,
    PART_COUNT,
    RELABEL_COUNT,
    SURVEY,
    VIOLATING_FOR,
)
from algorithms.orlin_gong.events import Settled
from algorithms.orlin_gong.quantities import MOVED, inner_nodes, is_scaling


def _count_phase(state: State, *names: str) -> None:
    counted, phase = COUNTED_IN.of(state), state.counts.get("phase", 0)
    for name in names:
        if counted.get(name) != phase:
            state.put(counted, name, phase)
            state.count(name)


def track_merged_excess(state: State, event: Event) -> None:
    """An observer: the excess of each merged inner node. It must run before those that read it."""
    if not state.groups:
        return
    known = MERGED_EXCESS.of(state)
    if isinstance(event, Push):
        if (v := state.rep[event.source]) in known:
            state.put(known, v, known[v] - compiled(event.amount))
        if (w := state.rep[event.target]) in known:
            state.put(known, w, known[w] + compiled(event.amount))
    elif isinstance(event, (Contract, Send, Augment, Settled)):
        merged = [v for v in state.groups if not state.is_terminal(v)] if is_scaling(state) else []
        MERGED_EXCESS.rewrite(state, ((v, state.e(v)) for v in merged))


def track_nodes(state: State, event: Event) -> None:
    """An observer: what decides each node's class, and how long each has been in its condition."""
    if isinstance(event, Relabel):
        relabels = RELABEL_COUNT.of(state)
        state.put(relabels, event.node, relabels.get(event.node, 0) + 1)
    elif isinstance(event, Push):
        _count_phase(state, "useful phases")
    elif isinstance(event, FrfAdd):
        _count_phase(state, "useful phases", "phases with a forest")
    elif isinstance(event, FrfFlow):
        MOVED.set(state, MOVED.get(state, 0) + compiled(event.moves[0][2]))
    elif isinstance(event, FrfRelease):
        state.drop(VIOLATING_FOR.of(state), event.node)
    elif isinstance(event, EnhancedPhase):
        _track_phase(state)
    elif isinstance(event, ContractCycle):
        w, parts, streaks = event.nodes[0], PART_COUNT.of(state), VIOLATING_FOR.of(state)
        if not state.is_terminal(w):
            state.put(SURVEY.of(state), w, quantities.survey(state, w, quantities.is_abundant))
        state.put(parts, w, sum(parts.get(v, 1) for v in event.nodes))
        state.put(streaks, w, max(streaks.get(v, 0) for v in event.nodes))
        state.drop(IMBALANCED_SINCE.of(state), w)


def _track_phase(state: State) -> None:
    since, streaks = IMBALANCED_SINCE.of(state), VIOLATING_FOR.of(state)
    if quantities.ARC_INTO.of(state):
        _count_phase(state, "useful phases", "phases with a forest")
    arcs = ((v, w) for v, w in state.pairs() if state.rep[v] < state.rep[w])
    state.count("medium arcs", sum(quantities.arc_size(state, *arc) == "medium" for arc in arcs))
    for v in inner_nodes(state):
        found = quantities.survey(state, v, quantities.qualifies)
        state.put(SURVEY.of(state), v, found)
        state.count("nodes not special", not found.special)
        state.drop(PART_COUNT.of(state), v)
        if found.bi_abundant:
            state.drop(since, v)
        elif not (found.special or found.medium or v in since):
            state.put(since, v, state.counts["phase"])
        if v in NEEDED_FLOW.of(state):
            state.put(streaks, v, streaks.get(v, 0) + 1)
        else:
            state.drop(streaks, v)

"""The step at the cursor as one network sees it, even when it happens in a run on a derived network."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from algorithms.core.checks import Violation, Witness
from algorithms.core.events import Focus
from algorithms.core.numbers import Num
from algorithms.core.state import State
from visualizer.timeline import Timeline


class Step(NamedTuple):
    """What a step names and changes, in the nodes and arcs of one network."""

    focus: Focus = Focus()
    changes: Mapping[int, Num] = MappingProxyType({})  # of the flow on each arc
    witnesses: tuple[Witness, ...] = ()
    failures: tuple[Violation, ...] = ()


def mirrors(state: State) -> bool:
    """Whether this state's network shows the steps of the run inside it."""
    return state.inner is not None and state.algorithm.display.mirror(state, Focus(), {}) is not None


def step_on(timeline: Timeline, state: State) -> Step | None:
    """The step on this state's network, or None if it happens elsewhere and is not mirrored here."""
    event = timeline.event
    if event is None:
        return None
    if state is timeline.acting_state:
        failures = tuple(timeline.violations_at(timeline.step))
        witnesses = tuple(failure.witness for failure in failures)
        return Step(event.focus(state), timeline.flow_changes(), witnesses, failures)
    inner = step_on(timeline, state.inner) if state.inner and mirrors(state) else None
    mirrored = inner and state.algorithm.display.mirror(state, inner.focus, inner.changes)
    if not inner or not mirrored:
        return None
    return Step(*mirrored, tuple(_mirrored(state, witness) for witness in inner.witnesses), inner.failures)


def _mirrored(state: State, witness: Witness) -> Witness:
    mirrored = state.algorithm.display.mirror(state, Focus(witness.nodes, witness.pairs, witness.arcs), {})
    focus = mirrored[0] if mirrored else Focus()
    return Witness(witness.message, nodes=focus.nodes, pairs=focus.pairs, arcs=focus.arcs)

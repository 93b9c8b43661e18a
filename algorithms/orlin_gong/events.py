"""The events that open and close a run of either algorithm."""

from collections.abc import Iterable

from algorithms.core.events import Augment, Event, Reshape, event
from algorithms.core.network import Pair
from algorithms.core.state import State
from algorithms.orlin_gong.quantities import SETTLED_VALUE


class Bookkeeping(Event):
    """The base of events that move no flow and change no label, so that no arc needs checking."""

    __slots__ = ()

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()


@event("reshape")
class AddReturnArcs(Reshape):
    def title(self, state: State) -> str:
        return "add the arcs j→s and t→j"

    def explain(self, state: State) -> str:
        aside = "Input arcs into the source or out of the sink are set aside."
        if not self.added:
            return aside
        ample = state.show(self.added[0].capacity or 0)
        added = f"Each inner node j gets arcs j→s and t→j of capacity nU = {ample}, hidden until used."
        return f"{added} {aside}" if self.dropped else added


@event("reshape")
class DropReturnArcs(Reshape):
    def title(self, state: State) -> str:
        return "remove the added arcs"

    def explain(self, state: State) -> str:
        return "The added arcs j→s and t→j carry no flow, and are removed."


@event("settled")
class Settled(Event):
    """No inner node has any excess. What follows only tidies the flow."""

    def apply(self, state: State) -> None:
        SETTLED_VALUE.set(state, state.e(state.t))

    def title(self, state: State) -> str:
        return "every excess is 0"

    def explain(self, state: State) -> str:
        return (
            f"No inner node has excess, so scaling ends. The value {state.show(state.e(state.t))} is final."
        )


@event("cancel")
class CancelCycle(Augment):
    """Flow is taken off a cycle. The path runs against that flow and starts with the added arc."""

    def title(self, state: State) -> str:
        return f"cancel {state.show(self.amount)} on {state.path(*reversed(self.path))}"

    def explain(self, state: State) -> str:
        return (
            f"The added arc {state.path(self.path[1], self.path[0])} carries flow: "
            f"take {state.show(self.amount)} off the cycle {state.path(*reversed(self.path))}."
        )


@event("round")
class RoundCycle(Augment):
    def title(self, state: State) -> str:
        return f"round the flow on {state.path(*self.path)}"

    def explain(self, state: State) -> str:
        return (
            f"Shift {state.show(self.amount)} round {state.path(*self.path)}, whose flows are all fractional."
        )

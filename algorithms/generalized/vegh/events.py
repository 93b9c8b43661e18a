"""The events of Végh's algorithm (survey §4)."""

from algorithms.core.events import event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import DELTA
from algorithms.generalized.events.search import Epoch, Route, Scaling, SetFlow
from algorithms.generalized.names import equals, listing, node_name, sentence, set_name
from algorithms.generalized.quantities import (
    FLOW,
    FLOW_CHANGES,
    HIGH_NODES,
    JOINED,
    LEFT,
    MU,
    SCALING,
    spread,
)
from algorithms.generalized.rational import rational


def set_high(state: State, high: tuple[Node, ...]) -> None:
    """Replace H, and note who has joined it and who has left."""
    before = HIGH_NODES.of(state)
    joined, left = tuple(v for v in high if v not in before), tuple(sorted(before.keys() - high))
    JOINED.set(state, joined)
    LEFT.set(state, left)
    if joined or left:
        HIGH_NODES.rewrite(state, ((v, True) for v in high))


def _changes_of_high(state: State) -> str:
    said = ""
    for words, nodes in (("now high", JOINED.of(state)), ("no longer high", LEFT.of(state))):
        if nodes:
            who = (
                " and ".join(node_name(state, v) for v in nodes) if len(nodes) < 3 else f"{len(nodes)} nodes"
            )
            said += f" {sentence(who)} {'is' if len(nodes) == 1 else 'are'} {words}."
    return said


@event("phase")
class DeltaEpoch(Epoch):
    """An epoch begins with a new Δ, and with no high node."""

    delta: Num

    def apply(self, state: State) -> None:
        Epoch.apply(self, state)
        DELTA.set(state, self.delta)
        set_high(state, ())

    def title(self, state: State) -> str:
        return f"new epoch, Δ {equals(state, self.delta, 9)}"

    def explain(self, state: State) -> str:
        return f"{Epoch.explain(self, state)[:-1]} with Δ {equals(state, self.delta, 10)} and no high node."


@event("augment")
class SendDelta(Route):
    """Δ relabelled units go from a high node to a low one."""

    high: tuple[Node, ...] = ()  # H afterwards

    def apply(self, state: State) -> None:
        Route.apply(self, state)
        set_high(state, self.high)

    def explain(self, state: State) -> str:
        return f"Send Δ {equals(state, self.amount, 10)} units {self.way(state)}.{_changes_of_high(state)}"


@event("filtration")
class Filtration(SetFlow):
    """The flow that leaves the nodes outside R is computed again from nothing."""

    outside: tuple[Node, ...] = ()  # V − R
    high: tuple[Node, ...] = ()  # H afterwards

    def apply(self, state: State) -> None:
        SetFlow.apply(self, state)
        set_high(state, self.high)

    def title(self, state: State) -> str:
        return "filtration"

    def explain(self, state: State) -> str:
        outside = set_name(state, spread(state, self.outside), 4)
        changes = listing(state, FLOW_CHANGES.of(state), 1, relabelled=True)
        return (
            f"Recompute the flow out of {outside}, which changes f^μ by {changes}.{_changes_of_high(state)}"
        )


@event("mu_scale")
class ElementaryStep(Scaling):
    """μ is multiplied by α on R. Δ is divided by α, and so is the flow on the fading arcs."""

    delta: Num = 1
    fading: tuple[int, ...] = ()
    high: tuple[Node, ...] = ()  # H afterwards

    def apply(self, state: State) -> None:
        mu, flow, alpha = MU.of(state), FLOW.of(state), rational(self.alpha)
        for v in spread(state, self.nodes):
            state.put(mu, v, mu[v] * alpha)
        for i in self.fading:
            state.put(flow, i, flow[i] / alpha)
        DELTA.set(state, self.delta)
        SCALING.set(state, self)
        set_high(state, self.high)

    def explain(self, state: State) -> str:
        R = set_name(state, spread(state, self.nodes), 4)
        labels = f" and multiply μ by it on R = {R}" if self.nodes else ". R is empty, so no label moves"
        # A node that stops the step is named as it joins H.
        stop = self.stop(state) if self.limits and self.limits[0][1] == "tight" else ""
        return f"Divide Δ by α {equals(state, self.alpha, 10)}{labels}.{stop}{_changes_of_high(state)}"

"""The events of Truemper's algorithm."""

from algorithms.core.events import Event, Focus, event
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.variables import PROGRESS
from algorithms.generalized.events.search import Route, Scaling
from algorithms.generalized.names import equals, set_name
from algorithms.generalized.quantities import MU, SCALING, STAGE, WORTHLESS
from algorithms.generalized.rational import rational


@event("augment")
class SendOnBestPath(Route):
    """Flow goes from the source to the sink. The amount is what arrives, since μ is 1 at the sink."""

    def apply(self, state: State) -> None:
        Route.apply(self, state)
        PROGRESS.set(state, (state.counts["augment"], self.amount) if self.amount else None)

    def title(self, state: State) -> str:
        return f"augment {state.path(*self.path)}"

    def explain(self, state: State) -> str:
        sent, arrives = (state.show(self.amount * MU.of(state)[v], 10) for v in (self.path[0], self.path[-1]))
        return f"Send {sent} {self.way(state)}. The sink gets {arrives}."


@event("mu_scale")
class RaiseLabels(Scaling):
    """μ is multiplied by α on R. The flow stays."""

    def apply(self, state: State) -> None:
        mu = MU.of(state)
        for v in self.nodes:
            state.put(mu, v, mu[v] * rational(self.alpha))
        SCALING.set(state, self)

    def explain(self, state: State) -> str:
        R = set_name(state, self.nodes, 4)
        return f"Multiply μ by α {equals(state, self.alpha, 10)} on R = {R}.{self.stop(state)}"


@event("mu_optimal")
class CutFound(Event):
    """No residual arc leaves R, so more flow at its nodes would be worthless."""

    nodes: tuple[Node, ...]

    def apply(self, state: State) -> None:
        WORTHLESS.rewrite(state, ((v, True) for v in self.nodes))
        SCALING.set(state, None)
        STAGE.set(state, "final")

    def title(self, state: State) -> str:
        return "the labels are optimal"

    def explain(self, state: State) -> str:
        return f"No residual arc leaves R = {set_name(state, self.nodes, 4)}, so the price there is 0."

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes)

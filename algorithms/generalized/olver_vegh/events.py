"""The events of Olver and Végh's algorithm (survey §5)."""

from collections.abc import Iterable

from algorithms.core.events import Event, Focus, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import PROGRESS
from algorithms.generalized.events.search import Limit, Scaling, SetFlow, multiply_labels
from algorithms.generalized.names import equals, input_name, listing, node_name, sentence, set_name
from algorithms.generalized.olver_vegh.quantities import imbalance, plenty
from algorithms.generalized.quantities import FLOW, FLOW_CHANGES, MU, SCALING, spread
from algorithms.generalized.rational import Rational, rational
from algorithms.generalized.relabelled import relabelled


@event("round")
class RoundFlow(SetFlow):
    """Every label is multiplied by the largest excess, and `x` is the flow rounded in the new units."""

    factor: Num = 1

    def apply(self, state: State) -> None:
        multiply_labels(state, self.factor)
        SetFlow.apply(self, state)

    def title(self, state: State) -> str:
        return "round the flow"

    def explain(self, state: State) -> str:
        rounded = f" Rounded, f^μ is {listing(state, self.x, 1)}." if self.x else ""
        return f"Multiply every μ by the largest excess, {state.show(self.factor, 10)}.{rounded}"


def lower(state: State, factors: Iterable[tuple[Iterable[Node], Rational]]) -> None:
    """Divide μ on each set by its factor, and with it the flow that leaves the set's nodes."""
    mu, flow, arcs, put = MU.of(state), FLOW.of(state), state.network.arcs, state.put
    divisor = {v: factor for nodes, factor in factors for v in spread(state, nodes)}
    for v, factor in divisor.items():
        put(mu, v, mu[v] / factor)
    for i, f in flow.items():
        if (v := arcs[i].tail) in divisor:
            put(flow, i, f / divisor[v])
    PROGRESS.set(state, mu[state.t])


@event("mu_scale")
class LowerLabels(Scaling):
    """μ and f are divided by α on S. So f^μ stays, while b^μ and the excesses on S move."""

    def apply(self, state: State) -> None:
        lower(state, [(self.nodes, rational(self.alpha))])
        SCALING.set(state, self)

    def explain(self, state: State) -> str:
        S = set_name(state, spread(state, self.nodes), 4)
        return f"Divide μ by α {equals(state, self.alpha, 10)} on S = {S}.{self.stop(state)}"


@event("mu_scale")
class LowerInOnePass(Scaling):
    """A scaling during which S grows. A node that joins when α is at a level is scaled by α/level."""

    joined: tuple[tuple[Num, int, Node], ...] = ()  # the level, the arc and the node, in order

    def apply(self, state: State) -> None:
        alpha = rational(self.alpha)
        lower(state, [(self.nodes, alpha), *(([v], alpha / level) for level, _, v in self.joined)])
        SCALING.set(state, self)

    def scaled(self) -> tuple[Node, ...]:
        return (*self.nodes, *(v for _, _, v in self.joined))

    def candidates(self) -> tuple[Limit, ...]:
        return (*((level, "tight", i) for level, i, _ in self.joined), *self.limits)

    def explain(self, state: State) -> str:
        S = set_name(state, spread(state, self.nodes), 4)
        late = [f"{node_name(state, v)} at {state.show(level, 7)}" for level, _, v in self.joined[:3]]
        more = f" and {len(self.joined) - 3} more" * (len(self.joined) > 3)
        joins = f", and is joined by {', '.join(late)}{more}" if late else ""
        return f"α grows to {state.show(self.alpha, 10)}. S starts as {S}{joins}.{self.stop(state)}"

    def focus(self, state: State) -> Focus:
        return Focus(Scaling.focus(self, state).nodes, arcs=tuple(i for _, i, _ in self.joined))


@event("plentiful")
class Plentiful(Event):
    """A node's demand or supply has grown to so many units that one of its arcs must be abundant."""

    node: Node

    def title(self, state: State) -> str:
        return f"{input_name(state, self.node)} is plentiful"

    def explain(self, state: State) -> str:
        v, now = self.node, relabelled(state)
        return sentence(
            f"{node_name(state, v)} is plentiful: |b^μ| {equals(state, abs(now.b[v]), 10)} ≥ 3n(d+1) = "
            f"3·{len(now.mu)}·{now.graph.degree[v] + 1} = {plenty(now, v)}."
        )

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("repair")
class Repair(SetFlow):
    """The flow is changed on tight arcs until no deficit is a whole unit."""

    def title(self, state: State) -> str:
        return "repair the deficits"

    def explain(self, state: State) -> str:
        changes = FLOW_CHANGES.of(state)
        done = (
            f"Change f^μ by {listing(state, changes, 1)}, so that every deficit is below 1."
            if changes
            else "Every deficit is below 1, so there is nothing to repair."
        )
        return f"{done} Now Ex + Def {equals(state, imbalance(relabelled(state)), 10)}."

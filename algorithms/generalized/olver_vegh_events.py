"""The events and thresholds of Olver and Végh's algorithm (survey §5)."""

from algorithms.core.events import Event, Focus, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State
from algorithms.generalized.events import Scaling, SetFlow, listing, scale_all
from algorithms.generalized.relabelled import graph_of, node_name, relabel, set_name, spread


def plenty(state: State, v: Node) -> int:
    """3n(d + 1): from this |b^μ| on, a node is plentiful (Definition 5.3)."""
    return 3 * len(state.table("mu")) * (graph_of(state).degree[v] + 1)


def imbalance(state: State) -> Num:
    """Ex + Def: an arc with more relabelled flow than this is abundant (Corollary 5.2.1)."""
    e = state.table("excess")
    return tidy(sum(abs(e[v]) for v in graph_of(state).others))


@event("round")
class RoundFlow(SetFlow):
    """Every label is multiplied by the largest excess, and `x` is the flow rounded in the new units."""

    factor: Num = 1

    def apply(self, state: State) -> None:
        scale_all(state, self.factor)
        relabel(state)
        SetFlow.apply(self, state)

    def title(self, state: State) -> str:
        return "round the flow"

    def explain(self, state: State) -> str:
        return (
            f"Multiply every μ by the largest excess, {state.show(self.factor)}, which becomes 1. "
            f"In whole numbers f^μ is {listing(state, self.x, 2)}."
        )


@event("mu_scale")
class LowerLabels(Scaling):
    """μ is divided by α on S. The relabelled flow stays, so b^μ and the excesses on S move."""

    def apply(self, state: State) -> None:
        put, table, rep, arcs = state.put, state.table, state.rep, state.network.arcs
        mu, b, net, e, gain, flow = map(table, ("mu", "b", "net", "excess", "gain", "flow"))
        inside, shrink = set(self.nodes), divide(1, self.alpha)
        for v in spread(state, self.nodes):
            put(mu, v, tidy(mu[v] * shrink))
        for v in self.nodes:
            if b[v]:
                put(b, v, tidy(b[v] * self.alpha))
                put(e, v, tidy(net[v] - b[v]))
        for i in gain:
            leaves = rep[arcs[i].tail] in inside
            if leaves != (rep[arcs[i].head] in inside):
                put(gain, i, tidy(gain[i] * (shrink if leaves else self.alpha)))
            if leaves and i in flow:
                put(flow, i, tidy(flow[i] * shrink))
        put(state.vars, "scaling", self)
        put(state.vars, "progress", mu[state.t])

    def explain(self, state: State) -> str:
        S = set_name(state, spread(state, self.nodes))
        return f"Divide μ by α = {state.show(self.alpha)} on S = {S}.{self.stop(state)}"


@event("plentiful")
class Plentiful(Event):
    node: Node

    def title(self, state: State) -> str:
        return f"{state.network.nodes[self.node]} is plentiful"

    def explain(self, state: State) -> str:
        v = self.node
        size, n, d = abs(state.table("b")[v]), len(state.table("mu")), graph_of(state).degree[v]
        return (
            f"{node_name(state, v)} is plentiful: |b^μ| = {state.show(size)} ≥ 3n(d+1) = "
            f"3·{n}·{d + 1} = {plenty(state, v)}."
        )

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("repair")
class Repair(SetFlow):
    def title(self, state: State) -> str:
        return "repair the deficits"

    def explain(self, state: State) -> str:
        changes = state.vars["changes"]
        done = (
            f"Change f^μ by {listing(state, changes, 2)}, so that no deficit is 1 or more."
            if changes
            else "No deficit is 1 or more, so there is nothing to repair."
        )
        return f"{done} Excess and deficit add up to Ex + Def = {state.show(imbalance(state), 10)}."

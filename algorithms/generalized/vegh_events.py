"""The events, sets and thresholds of Végh's algorithm (survey §4). Table "high" holds the set H."""

from algorithms.core.events import event
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.generalized.events import Epoch, Route, Scaling, SetFlow, listing
from algorithms.generalized.relabelled import graph_of, node_name, relabel, rewrite, set_name, spread


def delta_of(state: State) -> Num:
    delta: Num = state.vars["delta"]
    return delta


def arc_count(state: State) -> int:
    """M: the survey's m, but at least n − 1, which dead ends can undercut."""
    graph = graph_of(state)
    return max(len(graph.ends), len(graph.others))


def abundance(state: State) -> Num:
    """17MΔ: from this relabelled flow on, an arc is abundant."""
    return 17 * arc_count(state) * delta_of(state)


def plenty(state: State, v: Node) -> Num:
    """20nMΔ (Definition 4.1)."""
    return 20 * len(graph_of(state).degree) * arc_count(state) * delta_of(state)


def is_low(state: State, v: Node) -> bool:
    return v == state.t or state.table("excess")[v] < (graph_of(state).degree[v] + 1) * delta_of(state)


def reachable(state: State) -> dict[Node, Node | None]:
    """R: what H reaches on tight arcs, forwards, or backwards where more than Δ flows."""
    graph, gain, x, delta = graph_of(state), state.table("gain"), state.table("x"), delta_of(state)

    def onward(v: Node) -> list[Node]:
        backwards = [w for i, w in graph.into[v] if gain[i] == 1 and x.get(i, 0) > delta]
        return [w for i, w in graph.out[v] if gain[i] == 1] + backwards

    return search(sorted(state.table("high")), onward)


def set_high(state: State, high: tuple[Node, ...]) -> None:
    before = state.table("high")
    state.put(state.vars, "joined", tuple(v for v in high if v not in before))
    state.put(state.vars, "left", tuple(v for v in sorted(before) if v not in high))
    rewrite(state, "high", ((v, True) for v in high))


def _changes_of_high(state: State) -> str:
    said = ""
    for verb, nodes in (("join", state.vars["joined"]), ("leave", state.vars["left"])):
        if nodes:
            who = (
                " and ".join(node_name(state, v) for v in nodes) if len(nodes) < 3 else f"{len(nodes)} nodes"
            )
            said += f" {who} {verb}{'s' * (len(nodes) == 1)} H."
    return said


@event("phase")
class DeltaEpoch(Epoch):
    delta: Num

    def apply(self, state: State) -> None:
        Epoch.apply(self, state)
        state.put(state.vars, "delta", self.delta)
        set_high(state, ())

    def title(self, state: State) -> str:
        return f"new epoch, Δ = {state.show(self.delta, 9)}"

    def explain(self, state: State) -> str:
        return f"{Epoch.explain(self, state)} Δ = {state.show(self.delta)} and H is empty."


@event("augment")
class SendDelta(Route):
    high: tuple[Node, ...] = ()  # H afterwards

    def apply(self, state: State) -> None:
        Route.apply(self, state)
        set_high(state, self.high)

    def explain(self, state: State) -> str:
        return f"Send Δ = {state.show(self.amount, 10)} along {self.way(state)}.{_changes_of_high(state)}"


@event("filtration")
class Filtration(SetFlow):
    outside: tuple[Node, ...] = ()  # V − R
    high: tuple[Node, ...] = ()

    def apply(self, state: State) -> None:
        SetFlow.apply(self, state)
        set_high(state, self.high)

    def title(self, state: State) -> str:
        return "filtration"

    def explain(self, state: State) -> str:
        outside = set_name(state, spread(state, self.outside), 4)
        changes = listing(state, state.vars["changes"], 2)
        return f"Filtration redoes the flow of {outside}, changing f^μ by {changes}.{_changes_of_high(state)}"


@event("mu_scale")
class ElementaryStep(Scaling):
    """μ is multiplied by α on R, Δ falls, and so does the flow on the fading arcs."""

    delta: Num = 1
    fading: tuple[int, ...] = ()
    high: tuple[Node, ...] = ()

    def apply(self, state: State) -> None:
        mu, flow = state.table("mu"), state.table("flow")
        for v in spread(state, self.nodes):
            state.put(mu, v, tidy(mu[v] * self.alpha))
        for i in self.fading:
            state.put(flow, i, divide(flow[i], self.alpha))
        state.put(state.vars, "delta", self.delta)
        state.put(state.vars, "scaling", self)
        relabel(state)
        set_high(state, self.high)

    def explain(self, state: State) -> str:
        R = set_name(state, spread(state, self.nodes), 4)
        labels = f" and multiply μ by it on R = {R}" if self.nodes else "; R is empty, so no label moves"
        # A node that stops the step is named as it joins H.
        stop = self.stop(state) if self.limits and self.limits[0][1] == "tight" else ""
        return f"Divide Δ by α = {state.show(self.alpha, 10)}{labels}.{stop}{_changes_of_high(state)}"

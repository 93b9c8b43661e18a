"""The events that the two algorithms share, from the first labels to the last tight flow.

state.vars["stage"] is "search" while arcs are being contracted, "expand" once the labels are
optimal, and "final" when the flow is too.
"""

from itertools import pairwise

from algorithms.core.events import Contract, Event, Expand, Focus, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.state import State
from algorithms.generalized.relabelled import (
    Amounts,
    add_flow,
    add_net,
    arc_name,
    graph_of,
    install,
    node_name,
    relabel,
    rewrite,
    set_name,
    spread,
)

NodeLabels = tuple[tuple[Node, Num], ...]
Limit = tuple[Num, str, int]  # a candidate for α, what happens there, and the arc or node it happens to
LIMITS_KEPT = 6


def counted_noun(k: int, noun: str) -> str:
    return f"{k} {noun}{'s' * (k != 1)}"


def listing(state: State, flows: Amounts, most: int = 3) -> str:
    listed = ", ".join(f"{state.show(amount, 10)} on {arc_name(state, i)}" for i, amount in flows[:most])
    more = f" and flow on {counted_noun(len(flows) - most, 'more arc')}" if len(flows) > most else ""
    return listed + more if flows else "0 on every arc"


def scale_all(state: State, factor: Num) -> None:
    rewrite(state, "mu", [(v, tidy(mu * factor)) for v, mu in state.table("mu").items()])


@event("mu_set")
class SetLabels(Event):
    labels: NodeLabels

    def apply(self, state: State) -> None:
        rewrite(state, "mu", self.labels)
        relabel(state)

    def title(self, state: State) -> str:
        return "set the labels μ"

    def explain(self, state: State) -> str:
        listed = [f"μ({state.network.nodes[v]}) = {state.show(mu, 8)}" for v, mu in self.labels[:3]]
        return ", ".join(listed) + (" and so on." if len(self.labels) > 3 else ".")


@event("tight_flow")
class SetFlow(Event):
    """The whole flow is replaced. Amounts are relabelled."""

    x: Amounts

    def apply(self, state: State) -> None:
        before, after = state.table("x"), dict(self.x)
        changes = [(i, tidy(after.get(i, 0) - before.get(i, 0))) for i in sorted({*before, *after})]
        state.put(state.vars, "changes", tuple(change for change in changes if change[1]))
        install(state, self.x)

    def title(self, state: State) -> str:
        return "flow on tight arcs"

    def explain(self, state: State) -> str:
        flows = tuple((i, state.table("flow")[i]) for i, _ in self.x)
        return f"An ordinary flow on the tight arcs puts {listing(state, flows)}."

    def focus(self, state: State) -> Focus:
        return Focus(arcs=tuple(i for i, _ in state.vars["changes"]))


@event("tight_flow")
class FinalFlow(SetFlow):
    def apply(self, state: State) -> None:
        SetFlow.apply(self, state)
        state.put(state.vars, "stage", "final")

    def title(self, state: State) -> str:
        return "the final tight flow"


@event("phase")
class Epoch(Event):
    """The search for the next arc to contract begins."""

    def apply(self, state: State) -> None:
        state.put(state.vars, "stage", "search")
        state.put(state.vars, "epoch", state.vars.get("epoch", 0) + 1)

    def title(self, state: State) -> str:
        return "new epoch"

    def explain(self, state: State) -> str:
        graph = graph_of(state)
        size = f"{counted_noun(len(graph.degree), 'node')} and {counted_noun(len(graph.ends), 'arc')}"
        return f"Epoch {state.vars['epoch']} begins, on {size}."


@event("augment")
class Route(Event):
    """A relabelled amount crosses tight arcs, forwards or backwards. `path` lists merged nodes."""

    path: tuple[Node, ...]
    arcs: tuple[int, ...]
    amount: Num

    def directions(self, state: State) -> list[tuple[int, int]]:
        """Each arc with 1 if it is used forwards, −1 if backwards."""
        tails = (state.rep[state.network.arcs[i].tail] for i in self.arcs)
        return [(i, 1 if v == tail else -1) for i, v, tail in zip(self.arcs, self.path, tails, strict=False)]

    def apply(self, state: State) -> None:
        for i, sign in self.directions(state):
            add_flow(state, i, sign * self.amount)
        add_net(state, self.path[0], -self.amount)
        add_net(state, self.path[-1], self.amount)

    def title(self, state: State) -> str:
        return f"augment {state.path(*self.path)}"

    def explain(self, state: State) -> str:
        return f"Send f^μ = {state.show(self.amount)} along {self.way(state)}."

    def way(self, state: State) -> str:
        names = (
            "→".join(node_name(state, v) for v in self.path)
            if len(self.path) <= 5
            else state.path(*self.path)
        )
        back = [arc_name(state, i) for i, sign in self.directions(state) if sign < 0]
        return names + (f", cancelling flow on {back[0]}{' and more' * (len(back) > 1)}" if back else "")

    def focus(self, state: State) -> Focus:
        ends = [(state.network.arcs[i][:2], sign) for i, sign in self.directions(state)]
        return Focus(self.path[:1], tuple((v, w) if sign > 0 else (w, v) for (v, w), sign in ends), self.arcs)

    def changed_nodes(self, state: State) -> tuple[Node, ...]:
        return self.path[0], self.path[-1]

    def steps(self) -> list[tuple[int, tuple[Node, Node]]]:
        return list(zip(self.arcs, pairwise(self.path), strict=True))


@event("mu_scale")
class Scaling(Event):
    """The labels of a set change by the factor α. `limits` are the lowest candidates for α, in order."""

    nodes: tuple[Node, ...]
    alpha: Num
    limits: tuple[Limit, ...] = ()

    def title(self, state: State) -> str:
        return f"scale μ, α = {state.show(self.alpha, 9)}"

    def stop(self, state: State) -> str:
        if not self.limits:
            return ""
        first, words = self.limits[0][0], limit_words(state, self.limits[0])
        return (
            f" That is past {state.show(first)}, where {words}."
            if self.alpha > first
            else f" α stops as {words}."
        )

    def focus(self, state: State) -> Focus:
        stops = [(what, index) for alpha, what, index in self.limits if alpha == self.limits[0][0]]
        nodes = tuple(dict.fromkeys(index for what, index in stops if what != "tight"))
        return Focus(nodes, arcs=tuple(index for what, index in stops if what == "tight"))

    def changed_nodes(self, state: State) -> tuple[Node, ...]:
        return self.nodes


def limit_words(state: State, limit: Limit) -> str:
    _, what, index = limit
    if what == "excess":
        return f"e^μ({node_name(state, index)}) reaches 1"
    return f"{arc_name(state, index) if what == 'tight' else node_name(state, index)} turns {what}"


@event("abundant")
class Abundant(Event):
    arc: int

    def title(self, state: State) -> str:
        return f"{arc_name(state, self.arc)} is abundant"

    def explain(self, state: State) -> str:
        x = state.show(state.table("x").get(self.arc, 0))
        return f"{arc_name(state, self.arc)} is abundant: f^μ = {x},"

    def focus(self, state: State) -> Focus:
        return Focus(arcs=(self.arc,))


@event("contract")
class ContractArc(Contract):
    """Flow on arcs that are not tight is dropped, and arcs that become parallel pool theirs."""

    arc: int = 0

    def apply(self, state: State) -> None:
        gain, arcs = state.table("gain"), state.network.arcs
        kept = [(i, amount) for i, amount in state.table("x").items() if gain[i] == 1]
        state.put(state.vars, "zeroed", len(state.table("x")) - len(kept))
        state.put(state.vars, "contracted", (*state.vars.get("contracted", ()), self.arc))
        state.put(state.vars, "scaling", None)
        Contract.apply(self, state)
        relabel(state)
        x: dict[int, Num] = {}
        for i, amount in kept:
            best = graph_of(state).arc.get((state.rep[arcs[i].tail], state.rep[arcs[i].head]))
            if best is not None:
                x[best] = x.get(best, 0) + amount
        install(state, x.items())

    def title(self, state: State) -> str:
        return f"contract {arc_name(state, self.arc)}"

    def explain(self, state: State) -> str:
        v, zeroed = self.nodes[0], state.vars["zeroed"]
        b = (
            "the sink absorbs the demand"
            if v == state.t
            else f"b^μ adds up to {state.show(state.table('b')[v], 10)}"
        )
        dropped = f" Flow on {counted_noun(zeroed, 'non-tight arc')} is dropped." if zeroed else ""
        return f"Contract {arc_name(state, self.arc)} into {node_name(state, v)}: {b}.{dropped}"

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes, arcs=(self.arc,))


@event("mu_optimal")
class OptimalLabels(Event):
    """The search ends. The labels are divided by μ_t, and the working flow has served its purpose."""

    worthless: tuple[Node, ...] = ()

    def apply(self, state: State) -> None:
        state.put(state.vars, "stage", "expand")
        for name in ("scaling", "delta"):
            state.put(state.vars, name, None)
        rewrite(state, "high", ())
        rewrite(state, "worthless", ((v, True) for v in spread(state, self.worthless)))
        scale_all(state, divide(1, state.table("mu")[state.t]))
        install(state, ())

    def title(self, state: State) -> str:
        return "the labels are optimal"

    def explain(self, state: State) -> str:
        worthless = spread(state, self.worthless)
        lost = f" Flow at {set_name(state, worthless)} is worthless: μ = ∞." if worthless else ""
        return f"The labels are optimal. Scale them to μ = 1 at the sink, and drop the flow.{lost}"

    def focus(self, state: State) -> Focus:
        return Focus(self.worthless)


@event("expand")
class ExpandArc(Expand):
    arc: int = 0

    def apply(self, state: State) -> None:
        Expand.apply(self, state)
        state.put(state.vars, "contracted", state.vars["contracted"][:-1])
        relabel(state)

    def title(self, state: State) -> str:
        return f"expand {arc_name(state, self.arc)}"

    def explain(self, state: State) -> str:
        v, w, _, gain = state.network.arcs[self.arc]
        names, mu = state.network.nodes, state.table("mu")
        if v in state.table("worthless"):
            return f"Undo the contraction of {arc_name(state, self.arc)}, between two worthless nodes."
        return (
            f"Undo the contraction of {arc_name(state, self.arc)}. It has stayed tight: γ·μ({names[v]}) = "
            f"{state.show(gain, 10)}·{state.show(mu[v], 10)} = {state.show(mu[w], 10)} = μ({names[w]})."
        )

    def focus(self, state: State) -> Focus:
        return Focus(Expand.focus(self, state).nodes, arcs=(self.arc,))

"""The events that the algorithms share, from the first labels to the last tight flow."""

from itertools import pairwise

from algorithms.core.events import Contract, Event, Expand, Focus, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import DELTA
from algorithms.generalized.derivation import derivation_of
from algorithms.generalized.names import (
    arc_name,
    counted_noun,
    equals,
    in_units,
    input_name,
    is_slack,
    listing,
    node_name,
    part_name,
    path_words,
    sentence,
    set_name,
)
from algorithms.generalized.quantities import (
    CONTRACTED,
    EPOCH,
    FLOW,
    FLOW_CHANGES,
    HIGH_NODES,
    MU,
    SCALING,
    STAGE,
    WORTHLESS,
    ZEROED,
    Amounts,
    amounts,
    set_flow,
    set_labels,
    set_relabelled_flow,
    spread,
)
from algorithms.generalized.rational import rational
from algorithms.generalized.relabelled import Relabelled, relabelled

NodeLabels = tuple[tuple[Node, Num], ...]
Limit = tuple[Num, str, int]  # a candidate for α, what happens there, and the arc or node it happens to
LIMITS_KEPT = 6


def multiply_labels(state: State, factor: Num) -> None:
    """Multiply every label by one factor, which changes no relabelled gain."""
    set_labels(state, [(v, mu * rational(factor)) for v, mu in MU.of(state).items()])


@event("mu_set")
class SetLabels(Event):
    """All labels are replaced."""

    labels: NodeLabels

    def apply(self, state: State) -> None:
        set_labels(state, self.labels)

    def title(self, state: State) -> str:
        return "set the labels μ"

    def explain(self, state: State) -> str:
        if len(self.labels) > 1 and len({mu for _, mu in self.labels}) == 1:
            return f"Every node gets the label μ {equals(state, self.labels[0][1], 8)}."
        own = [(v, mu) for v, mu in self.labels if v not in derivation_of(state).arc_nodes]
        listed = [f"μ({state.network.nodes[v]}) {equals(state, mu, 8)}" for v, mu in own[:3]]
        return f"The labels are {', '.join(listed) or 'set'}" + (" and so on." if len(own) > 3 else ".")


@event("tight_flow")
class SetFlow(Event):
    """The whole flow is replaced. The amounts are relabelled."""

    x: Amounts

    def apply(self, state: State) -> None:
        mu, arcs = MU.of(state), state.network.arcs
        changes: dict[int, Num] = dict(self.x)
        for i, f in FLOW.of(state).items():
            changes[i] = changes.get(i, 0) - f / mu[arcs[i].tail]
        FLOW_CHANGES.set(state, amounts(changes))
        set_relabelled_flow(state, self.x)

    def title(self, state: State) -> str:
        return "flow on tight arcs"

    def explain(self, state: State) -> str:
        flows = amounts(FLOW.of(state))
        return f"An ordinary flow computation on the tight arcs puts {listing(state, flows, 2)}."

    def focus(self, state: State) -> Focus:
        return Focus(arcs=tuple(i for i, _ in FLOW_CHANGES.of(state)))


@event("tight_flow")
class FinalFlow(SetFlow):
    """The optimal flow, found on the arcs that the optimal labels make tight."""

    def apply(self, state: State) -> None:
        SetFlow.apply(self, state)
        STAGE.set(state, "final")

    def title(self, state: State) -> str:
        return "the final tight flow"


@event("phase")
class Epoch(Event):
    """The search for the next arc to contract begins."""

    def apply(self, state: State) -> None:
        STAGE.set(state, "search")
        EPOCH.set(state, EPOCH.get(state, 0) + 1)

    def title(self, state: State) -> str:
        return "new epoch"

    def explain(self, state: State) -> str:
        return f"Epoch {EPOCH.of(state)} begins."


@event("augment")
class Route(Event):
    """A relabelled amount crosses tight arcs, forwards or backwards. `path` lists merged nodes."""

    path: tuple[Node, ...]
    arcs: tuple[int, ...]
    amount: Num

    def directions(self, state: State) -> list[tuple[int, int]]:
        """Each arc with 1 if it is used forwards, and −1 if backwards."""
        rep, arcs = state.rep, state.network.arcs
        return [(i, 1 if v == rep[arcs[i].tail] else -1) for i, v in zip(self.arcs, self.path, strict=False)]

    def apply(self, state: State) -> None:
        mu, flow, amount = MU.of(state), FLOW.of(state), rational(self.amount)
        for i, sign in self.directions(state):
            change = mu[state.network.arcs[i].tail] * amount
            if total := flow.get(i, 0) + (change if sign > 0 else -change):
                state.put(flow, i, total)
            else:
                state.drop(flow, i)

    def title(self, state: State) -> str:
        return f"augment {input_name(state, self.path[0])} to {input_name(state, self.path[-1])}"

    def explain(self, state: State) -> str:
        return f"Send {state.show(self.amount)} unit{'s' * (self.amount != 1)} {self.way(state)}."

    def way(self, state: State) -> str:
        """`along a→b→t`, and where the step cancels flow."""
        back = [i for i, sign in self.directions(state) if sign < 0 and not is_slack(state, i)]
        more = " and more" * (len(back) > 1)
        cancelling = f", cancelling flow on {arc_name(state, back[0])}{more}" if back else ""
        return path_words(state, self.path, self.arcs) + cancelling

    def focus(self, state: State) -> Focus:
        ends = [(state.network.arcs[i][:2], sign) for i, sign in self.directions(state)]
        return Focus(self.path[:1], tuple((v, w) if sign > 0 else (w, v) for (v, w), sign in ends), self.arcs)

    def changed_nodes(self, state: State) -> tuple[Node, ...]:
        return self.path[0], self.path[-1]

    def steps(self) -> list[tuple[int, tuple[Node, Node]]]:
        """Each arc with the two nodes of the path that it should join."""
        return list(zip(self.arcs, pairwise(self.path), strict=True))


@event("mu_scale")
class Scaling(Event):
    """The labels of a set change by the factor α. `limits` are the lowest candidates for α, in order."""

    nodes: tuple[Node, ...]
    alpha: Num
    limits: tuple[Limit, ...] = ()

    def scaled(self) -> tuple[Node, ...]:
        """The merged nodes that belong to the scaled set when the step ends."""
        return self.nodes

    def candidates(self) -> tuple[Limit, ...]:
        """What happens as α grows, in order."""
        return self.limits

    def title(self, state: State) -> str:
        return f"scale μ, α {equals(state, self.alpha, 9)}"

    def stop(self, state: State) -> str:
        """A sentence on what ended the scaling."""
        if not self.limits:
            return ""
        first, words = self.limits[0][0], limit_words(state, self.limits[0])
        if self.alpha > first:
            return f" That is past {state.show(first)}, where {words}."
        return f" It stops because {words}."

    def focus(self, state: State) -> Focus:
        stops = [(what, index) for alpha, what, index in self.limits if alpha == self.limits[0][0]]
        nodes = tuple(dict.fromkeys(index for what, index in stops if what != "tight"))
        return Focus(nodes, arcs=tuple(index for what, index in stops if what == "tight"))

    def changed_nodes(self, state: State) -> tuple[Node, ...]:
        return self.scaled()


def limit_words(state: State, limit: Limit) -> str:
    """What happens at a candidate for α, such as `a→t turns tight`."""
    _, what, index = limit
    if what == "excess":
        return f"{node_name(state, index)} has 1 unit to send"
    return f"{part_name(state, index) if what == 'tight' else node_name(state, index)} turns {what}"


@event("abundant")
class Abundant(Event):
    """An arc carries so much that some optimal flow uses it."""

    arc: int

    def title(self, state: State) -> str:
        return f"{part_name(state, self.arc)} is abundant"

    def explain(self, state: State) -> str:
        x = f"= {in_units(state, relabelled(state).x.get(self.arc, 0))}".replace("= ≈", "≈ ")
        return sentence(f"{part_name(state, self.arc)} is abundant: it has f^μ {x}.")

    def focus(self, state: State) -> Focus:
        return Focus(arcs=(self.arc,))


@event("contract")
class ContractArc(Contract):
    """Flow on arcs that are not tight is dropped, and arcs that become parallel pool theirs."""

    arc: int = 0

    def apply(self, state: State) -> None:
        before, arcs = Relabelled(state), state.network.arcs
        kept = [(i, amount) for i, amount in before.x.items() if i in before.tight]
        ZEROED.set(state, len(before.x) - len(kept))
        CONTRACTED.set(state, (*CONTRACTED.get(state, ()), self.arc))
        SCALING.set(state, None)
        Contract.apply(self, state)
        graph = Relabelled(state).graph
        x: dict[int, Num] = {}
        for i, amount in kept:
            best = graph.arc.get((state.rep[arcs[i].tail], state.rep[arcs[i].head]))
            if best is not None:
                x[best] = x.get(best, 0) + amount
        set_relabelled_flow(state, x.items())

    def title(self, state: State) -> str:
        return f"contract {part_name(state, self.arc)}"

    def explain(self, state: State) -> str:
        zeroed, arc = ZEROED.of(state), part_name(state, self.arc)
        dropped = f" Flow on {counted_noun(zeroed, 'non-tight arc')} is dropped." if zeroed else ""
        if any(v in derivation_of(state).arc_nodes for v in state.network.arcs[self.arc][:2]):
            return f"Contract {arc}.{dropped}"
        return f"Contract {arc} into one node, {node_name(state, self.nodes[0])}.{dropped}"

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes, arcs=(self.arc,))


@event("mu_optimal")
class OptimalLabels(Event):
    """The search ends. The labels are divided by μ_t, and the working flow is dropped."""

    worthless: tuple[Node, ...] = ()

    def apply(self, state: State) -> None:
        STAGE.set(state, "expand")
        SCALING.set(state, None)
        DELTA.set(state, None)
        HIGH_NODES.rewrite(state, ())
        WORTHLESS.rewrite(state, ((v, True) for v in spread(state, self.worthless)))
        multiply_labels(state, 1 / MU.of(state)[state.t])
        set_flow(state, ())

    def title(self, state: State) -> str:
        return "the labels are optimal"

    def explain(self, state: State) -> str:
        worthless = spread(state, self.worthless)
        lost = (
            f" More flow at {set_name(state, worthless)} is worthless: its price is 0." if worthless else ""
        )
        return f"The labels are optimal. Scale them to μ = 1 at the sink, and drop the flow.{lost}"

    def focus(self, state: State) -> Focus:
        return Focus(self.worthless)


@event("expand")
class ExpandArc(Expand):
    """The latest contraction is undone."""

    arc: int = 0

    def apply(self, state: State) -> None:
        Expand.apply(self, state)
        CONTRACTED.set(state, CONTRACTED.of(state)[:-1])

    def title(self, state: State) -> str:
        return f"expand {part_name(state, self.arc)}"

    def explain(self, state: State) -> str:
        v, w, _, gain = state.network.arcs[self.arc]
        undo, mu = f"Undo the contraction of {part_name(state, self.arc)}", MU.of(state)
        if v in WORTHLESS.of(state):
            return f"{undo}, between two worthless nodes."
        numbers = f"{state.show(gain, 10)} × {state.show(mu[v], 10)} = {state.show(mu[w], 10)}"
        tail, head = input_name(state, v), input_name(state, w)
        return f"{undo}. It is still tight: gain × μ({tail}) = {numbers} = μ({head})."

    def focus(self, state: State) -> Focus:
        return Focus(Expand.focus(self, state).nodes, arcs=(self.arc,))

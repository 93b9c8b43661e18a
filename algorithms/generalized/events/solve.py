"""The events around the search: the reduction from capacities, flooded nodes and the first phase."""

from algorithms.core.events import Enter, Event, Focus, Leave, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.derivation import for_first_phase, from_capacities
from algorithms.generalized.events.search import NodeLabels
from algorithms.generalized.names import counted_noun, listing, set_name
from algorithms.generalized.problem import gain_of, walk
from algorithms.generalized.quantities import (
    DERIVATION,
    FLOODED_NODES,
    FLOW,
    IS_FIRST_PHASE,
    OFFSET,
    STAGE,
    WORTHLESS,
    Amounts,
    net_flow,
    set_flow,
    set_labels,
)


@event("enter")
class ReduceCapacities(Enter):
    """An inner run begins on a network in which demands have taken the place of the capacities."""

    offset: Num = 0  # the input's value less the reduced network's

    def apply(self, state: State) -> None:
        Enter.apply(self, state)
        inner = state.innermost
        inner.notation, inner.observers = state.notation, state.observers
        OFFSET.set(inner, self.offset)
        DERIVATION.set(inner, from_capacities(state, self.network))

    def explain(self, state: State) -> str:
        added = any(name not in state.network.index for name in self.network.nodes)
        nodes = (
            " Each limited arc becomes a node that demands gain × capacity, paid by its flow or its slack."
        )
        supplies = " Arcs from the source are filled, and become supplies."
        from_source = any(u and v == state.s != w for v, w, u, _ in state.network.arcs)
        return (nodes * added + supplies * from_source).strip() or "Capacities become demands."


@event("enter")
class FirstPhase(Enter):
    """An inner run begins that finds out whether the demands can be met."""

    def apply(self, state: State) -> None:
        Enter.apply(self, state)
        inner = state.innermost
        inner.notation, inner.observers = state.notation, state.observers
        IS_FIRST_PHASE.set(inner, True)
        DERIVATION.set(inner, for_first_phase(state, self.network))

    def explain(self, state: State) -> str:
        sink = self.network.nodes[self.network.sink]
        return f"A first phase begins. A new sink {sink} lends to the demands, and the loan is minimized."


@event("leave")
class Adopt(Leave):
    """The inner run's result, in terms of the outer network."""

    status: str = "optimal"
    labels: NodeLabels = ()
    worthless: tuple[Node, ...] = ()
    flow: Amounts = ()

    def apply(self, state: State) -> None:
        Leave.apply(self, state)
        set_labels(state, self.labels)
        WORTHLESS.rewrite(state, ((v, True) for v in self.worthless))
        set_flow(state, self.flow)
        if self.status == "optimal":
            STAGE.set(state, "final")

    def explain(self, state: State) -> str:
        if self.status == "infeasible":
            return "The input's nodes keep their prices, which prove that the demands cannot be met."
        return f"On the input's arcs, the flow is {listing(state, self.flow)}."


@event("leave")
class EndFirstPhase(Adopt):
    """The first phase ends, having borrowed as little as it can."""

    borrowed: Num = 0

    def explain(self, state: State) -> str:
        if self.borrowed:
            return (
                f"At best the first phase borrows {state.show(self.borrowed)}, so no flow meets the demands."
            )
        return "The first phase borrows nothing, so the demands can be met on its tight arcs."


@event("flood")
class Flood(Event):
    """Nodes that can be given any amount are set aside."""

    nodes: tuple[Node, ...]
    cycle: tuple[int, ...] = ()  # none for the source

    def apply(self, state: State) -> None:
        for v in self.nodes:
            state.put(FLOODED_NODES.of(state), v, True)

    def title(self, state: State) -> str:
        return f"flood {set_name(state, self.nodes, 4)}"

    def explain(self, state: State) -> str:
        origin = "The source has no limit"
        if self.cycle:
            gain = state.show(gain_of(state.network, self.cycle))
            origin = f"The cycle {state.path(*walk(state.network, self.cycle))} has gain {gain} > 1"
        return f"{origin}, so {set_name(state, self.nodes)} can be given any amount."

    def focus(self, state: State) -> Focus:
        return Focus(() if self.cycle else self.nodes, arcs=self.cycle)


@event("supply")
class Supply(Event):
    """Some arcs get new flows, in the input's units."""

    flow: Amounts

    def apply(self, state: State) -> None:
        set_flow(state, (FLOW.of(state) | dict(self.flow)).items())

    def title(self, state: State) -> str:
        return "supply the flooded nodes"

    def explain(self, state: State) -> str:
        return f"The flooded nodes meet their own demands with {listing(state, self.flow)}."

    def focus(self, state: State) -> Focus:
        return Focus(arcs=tuple(i for i, _ in self.flow))


@event("withdraw")
class Withdraw(Supply):
    """Flow that is sent to a node only to be discarded there is taken back."""

    def title(self, state: State) -> str:
        return "withdraw the surplus"

    def explain(self, state: State) -> str:
        value = state.show(net_flow(state.network, FLOW.of(state))[state.t], 10)
        return (
            f"Flow that would only be discarded is withdrawn from {counted_noun(len(self.flow), 'arc')}, "
            f"leaving {listing(state, self.flow, 2)}. The sink still gets {value}."
        )

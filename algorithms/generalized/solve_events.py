"""The events around the search: the reduction from capacities, flooded nodes and the first phase."""

from algorithms.core.events import Enter, Event, Focus, Leave, event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.events import NodeLabels, counted_noun, listing
from algorithms.generalized.problem import gain_of, walk
from algorithms.generalized.relabelled import Amounts, net_flow, relabel, rewrite, set_name


@event("enter")
class ReduceCapacities(Enter):
    offset: Num = 0  # the input's value less the reduced network's

    def apply(self, state: State) -> None:
        Enter.apply(self, state)
        state.put(state.innermost.vars, "offset", self.offset)

    def explain(self, state: State) -> str:
        added = any(name not in state.network.index for name in self.network.nodes)
        nodes = " Arc i→j becomes a node i:j with demand γu. j is given γu, and returns what i does not send."
        supplies = " Arcs from the source become supplies."
        from_source = any(u and v == state.s != w for v, w, u, _ in state.network.arcs)
        return (nodes * added + supplies * from_source).strip() or "Capacities become demands."


@event("enter")
class FirstPhase(Enter):
    def apply(self, state: State) -> None:
        Enter.apply(self, state)
        state.put(state.innermost.vars, "first_phase", True)

    def explain(self, state: State) -> str:
        sink = self.network.nodes[self.network.sink]
        return (
            f"It is not yet known whether the demands can be met. In a first phase a new sink {sink} "
            "lends to them, and the same algorithm minimizes the loan."
        )


@event("leave")
class Adopt(Leave):
    """The inner run's result, in terms of the outer network."""

    status: str = "optimal"
    labels: NodeLabels = ()
    worthless: tuple[Node, ...] = ()
    flow: Amounts = ()

    def apply(self, state: State) -> None:
        Leave.apply(self, state)
        rewrite(state, "mu", self.labels)
        rewrite(state, "worthless", ((v, True) for v in self.worthless))
        rewrite(state, "flow", self.flow)
        relabel(state)
        if self.status == "optimal":
            state.put(state.vars, "stage", "final")

    def explain(self, state: State) -> str:
        if self.status == "infeasible":
            return "Back on the input network. Its nodes keep their prices, which are the proof."
        return f"Back on the input network, the flow is {listing(state, self.flow)}."


@event("leave")
class EndFirstPhase(Adopt):
    borrowed: Num = 0

    def explain(self, state: State) -> str:
        if self.borrowed:
            return (
                f"Even at its optimum the first phase borrows {state.show(self.borrowed)} from the new sink, "
                "so no flow meets the demands. Its labels price the nodes."
            )
        return "The first phase borrows nothing, so the demands can be met on its tight arcs."


@event("flood")
class Flood(Event):
    nodes: tuple[Node, ...]
    cycle: tuple[int, ...] = ()  # none for the source

    def apply(self, state: State) -> None:
        for v in self.nodes:
            state.put(state.table("flooded"), v, True)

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
    """New flows on some arcs, in the input's units."""

    flow: Amounts

    def apply(self, state: State) -> None:
        flow = state.table("flow") | dict(self.flow)
        rewrite(state, "flow", ((i, f) for i, f in flow.items() if f))
        relabel(state)

    def title(self, state: State) -> str:
        return "supply the flooded nodes"

    def explain(self, state: State) -> str:
        return f"The flooded nodes meet their own demands with {listing(state, self.flow)}."

    def focus(self, state: State) -> Focus:
        return Focus(arcs=tuple(i for i, _ in self.flow))


@event("withdraw")
class Withdraw(Supply):
    def title(self, state: State) -> str:
        return "withdraw the surplus"

    def explain(self, state: State) -> str:
        value = state.show(net_flow(state.network, state.table("flow"))[state.t])
        return (
            f"Flow that would only be discarded is withdrawn from {counted_noun(len(self.flow), 'arc')}, "
            f"leaving {listing(state, self.flow, 2)}. The sink gets {value}."
        )

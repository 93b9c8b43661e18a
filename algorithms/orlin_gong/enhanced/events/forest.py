"""The events of the flow-return forest."""

from algorithms.core.events import Call, Focus, Send, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.quantities import ARC_INTO, NEEDED_FLOW, RELEASED
from algorithms.orlin_gong.events import Bookkeeping


@event("call")
class FrfAddCall(Call):
    node: Node

    def explain(self, state: State) -> str:
        e, buffer = state.show(state.e(self.node)), state.show(quantities.scale(state).buffer)
        return f"{state.name(self.node)} is violating: its excess {e} is less than the buffer εΔ = {buffer}."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("call")
class DeleteAndMergeCall(Call):
    def explain(self, state: State) -> str:
        return "Delete-and-Merge takes cured leaves out of the forest, then contracts bi-abundant arcs."


@event("frf_search")
class FrfSearch(Bookkeeping):
    """The walk back from `node`, as arcs in their own direction. It may start with a cycle."""

    node: Node
    pairs: tuple[Pair, ...]

    def title(self, state: State) -> str:
        return f"search back from {state.network.nodes[self.node]}"

    def explain(self, state: State) -> str:
        if not self.pairs:
            return f"No FRF-eligible arc enters {state.name(self.node)}."
        return f"Walking back from {state.name(self.node)} finds {quantities.route(state, self.pairs)}."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,), self.pairs)


@event("frf_add")
class FrfAdd(Bookkeeping):
    """A path joins the forest, and each of `nodes` gets `amount` as its NeededFlow."""

    nodes: tuple[Node, ...]
    pairs: tuple[Pair, ...]
    amount: Num

    def apply(self, state: State) -> None:
        arc_into, needed, rep = quantities.forest(state)
        if self.pairs and rep[self.pairs[0][0]] not in arc_into:
            state.put(arc_into, rep[self.pairs[0][0]], None)
        for arc in self.pairs:
            state.put(arc_into, rep[arc[1]], arc)
        for v in self.nodes:
            state.put(needed, v, self.amount)
        state.count("newly violating", len(self.nodes))

    def title(self, state: State) -> str:
        return "FRF-Add " + quantities.listed([state.network.nodes[v] for v in self.nodes])

    def explain(self, state: State) -> str:
        v = self.nodes[-1]
        joins = (
            f"{quantities.route(state, self.pairs)} joins" if self.pairs else f"{state.name(v)} is already in"
        )
        names = quantities.listed([state.name(w) for w in self.nodes])
        return (
            f"{joins} the forest. NeededFlow({names}) = ε²Δ/k = {state.show(self.amount)}, "
            f"due from {state.name(quantities.forest(state).root(v))} "
            f"{quantities.due_in(state, v)}."
        )

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes, self.pairs)


@event("frf_flow")
class FrfFlow(Send):
    """Δ/k goes down a path of the forest."""

    @property
    def ends(self) -> Pair:
        return self.moves[0][0], self.moves[-1][1]

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple((v, w) for v, w, _ in self.moves)

    @property
    def name(self) -> str:
        return "FRF-Pull" if self.kind == "frf_pull" else "FRF-Push"

    def title(self, state: State) -> str:
        top, bottom = (state.network.nodes[v] for v in self.ends)
        return f"{self.name} {state.show(self.moves[0][2])} from {top} to {bottom}"

    def explain(self, state: State) -> str:
        v, amount = self.ends[1], self.moves[0][2]
        return (
            f"{self.name} sends Δ/k = {state.show(amount)} along {quantities.route(state, self.pairs)}: "
            f"e({state.name(v)}) goes from {state.show(state.e(v) - amount)} to {state.show(state.e(v))}."
        )

    def focus(self, state: State) -> Focus:
        return Focus(self.ends, self.pairs)


@event("frf_pull")
class FrfPull(FrfFlow):
    pass


@event("frf_push")
class FrfPush(FrfFlow):
    pass


@event("frf_release")
class FrfRelease(Bookkeeping):
    node: Node

    def apply(self, state: State) -> None:
        RELEASED.set(state, (self.node, NEEDED_FLOW.of(state).get(self.node, 0)))
        state.drop(NEEDED_FLOW.of(state), self.node)

    def title(self, state: State) -> str:
        return f"release NeededFlow of {state.network.nodes[self.node]}"

    def explain(self, state: State) -> str:
        F = quantities.forest(state)
        root = F.root(self.node)
        return (
            f"{state.name(self.node)} is {quantities.flavour(state, self.node)} now, so its NeededFlow is 0 "
            f"and Reserve({state.name(root)}) falls to {state.show(F.reserve(root))}."
        )

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))


@event("frf_delete")
class FrfDelete(Bookkeeping):
    node: Node

    def apply(self, state: State) -> None:
        state.drop(ARC_INTO.of(state), self.node)

    def title(self, state: State) -> str:
        return f"FRF-Delete {state.network.nodes[self.node]}"

    def explain(self, state: State) -> str:
        empty = "" if ARC_INTO.of(state) else ", which is now empty"
        return f"{state.name(self.node)} is a leaf and is not violating, so it leaves the forest{empty}."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))

"""The events of §8's sweeps. The masks F and B are kept by merged node."""

from algorithms.core.events import Call, Event, Focus, event
from algorithms.core.network import Node, Pair
from algorithms.core.state import State
from algorithms.orlin.events.induce import InduceFlow
from algorithms.orlin.events.phase import clear
from algorithms.orlin.residual import lit
from algorithms.orlin.words import listed

FORWARD, BACKWARD = "forward-search", "backward-search"


def bits(state: State, mask: int) -> str:
    """The first source is the leftmost digit."""
    return format(mask, f"0{len(state.vars['sweep'])}b")[::-1]


def mask_at(state: State, table: str, v: Node) -> str:
    return bits(state, state.table(table).get(state.rep[v], 0))


def _merge(state: State, table: str, v: Node, mask: int) -> None:
    masks, v = state.table(table), state.rep[v]
    state.put(masks, v, masks.get(v, 0) | mask)


@event("call")
class ForwardSearch(Call):
    sources: tuple[Node, ...]

    def apply(self, state: State) -> None:
        Call.apply(self, state)
        clear(state, "F")
        state.put(state.vars, "sweep", self.sources)
        state.put(state.vars, "progress", self.sources)
        for k, v in enumerate(self.sources):
            _merge(state, "F", v, 1 << k)

    def explain(self, state: State) -> str:
        owners = listed(f"{state.name(v)} = {mask_at(state, 'F', v)}" for v in self.sources)
        return f"A forward sweep gives each source one bit: {owners}. F(j) will say which of them reach j."

    def focus(self, state: State) -> Focus:
        return Focus(self.sources)


@event("sweep_forward")
class ForwardMask(Event):
    source: Node
    target: Node
    mask: int

    def apply(self, state: State) -> None:
        _merge(state, "F", self.target, self.mask)

    def title(self, state: State) -> str:
        return f"sweep forward over {state.path(self.source, self.target)}"

    def explain(self, state: State) -> str:
        return (
            f"{state.path(self.source, self.target)} brings the new bits {bits(state, self.mask)}, "
            f"so F({state.name(self.target)}) = {mask_at(state, 'F', self.target)}. The arc remembers them."
        )

    def focus(self, state: State) -> Focus:
        return lit(state, [(self.source, self.target)], [self.target])


@event("call")
class BackwardSearch(Call):
    ends: tuple[Pair, ...]

    def apply(self, state: State) -> None:
        Call.apply(self, state)
        clear(state, "B")
        state.put(state.vars, "routed", state.vars["routed"] + len(self.ends))
        for k, (_, j) in enumerate(self.ends):
            _merge(state, "B", j, 1 << k)

    def explain(self, state: State) -> str:
        arcs = listed(f"{state.name(i)}⇒{state.name(j)}" for i, j in self.ends)
        return f"A backward sweep routes {arcs} together. Each bit starts at its pseudo-arc's head."

    def focus(self, state: State) -> Focus:
        return Focus(tuple(j for _, j in self.ends))


@event("sweep_backward")
class BackwardMask(InduceFlow):
    mask: int

    def apply(self, state: State) -> None:
        InduceFlow.apply(self, state)
        _merge(state, "B", self.moves[0][0], self.mask)

    def title(self, state: State) -> str:
        return f"sweep back over {state.path(*self.moves[0][:2])}"

    def explain(self, state: State) -> str:
        i, j, amount = self.moves[0]
        return (
            f"{state.path(i, j)} is on the paths {bits(state, self.mask)}, so it takes their flow, "
            f"{state.show(amount)}, and B({state.name(i)}) = {mask_at(state, 'B', i)}."
        )

"""The events of §8's sweeps. The masks F and B are kept by merged node."""

from algorithms.core.events import Call, Event, Focus, event
from algorithms.core.network import Node, Pair
from algorithms.core.state import State
from algorithms.core.variables import PROGRESS, StateTable
from algorithms.orlin.compaction.events.induce import InduceFlow
from algorithms.orlin.compaction.quantities import BACKWARD_MASKS, FORWARD_MASKS, SWEEP_SOURCES, mark_routed
from algorithms.orlin.residual import highlight
from algorithms.orlin.words import listed

FORWARD, BACKWARD = "forward-search", "backward-search"


def bits(state: State, mask: int) -> str:
    """The first source is the leftmost digit."""
    return format(mask, f"0{len(SWEEP_SOURCES.of(state))}b")[::-1]


def mask_at(state: State, table: StateTable[Node, int], v: Node) -> str:
    """The mask of v, as digits."""
    return bits(state, table.of(state).get(state.rep[v], 0))


def _merge(state: State, table: StateTable[Node, int], v: Node, mask: int) -> None:
    masks, v = table.of(state), state.rep[v]
    state.put(masks, v, masks.get(v, 0) | mask)


@event("call")
class ForwardSearch(Call):
    """A forward sweep begins, with one bit for each source."""

    sources: tuple[Node, ...]

    def apply(self, state: State) -> None:
        Call.apply(self, state)
        FORWARD_MASKS.clear(state)
        SWEEP_SOURCES.set(state, self.sources)
        PROGRESS.set(state, self.sources)
        for k, v in enumerate(self.sources):
            _merge(state, FORWARD_MASKS, v, 1 << k)

    def explain(self, state: State) -> str:
        owners = listed(f"{state.name(v)} = {mask_at(state, FORWARD_MASKS, v)}" for v in self.sources)
        return f"A forward sweep gives each source one bit: {owners}. F(j) will say which of them reach j."

    def focus(self, state: State) -> Focus:
        return Focus(self.sources)


@event("sweep_forward")
class ForwardMask(Event):
    """An abundant arc brings its head the bits that it lacked."""

    source: Node
    target: Node
    mask: int

    def apply(self, state: State) -> None:
        _merge(state, FORWARD_MASKS, self.target, self.mask)

    def title(self, state: State) -> str:
        return f"sweep forward over {state.path(self.source, self.target)}"

    def explain(self, state: State) -> str:
        return (
            f"{state.path(self.source, self.target)} brings the new bits {bits(state, self.mask)}, "
            f"so F({state.name(self.target)}) = {mask_at(state, FORWARD_MASKS, self.target)}."
            ""
        )

    def focus(self, state: State) -> Focus:
        return highlight(state, [(self.source, self.target)], [self.target])


@event("call")
class BackwardSearch(Call):
    """A backward sweep begins, with one bit for each pseudo-arc."""

    ends: tuple[Pair, ...]

    def apply(self, state: State) -> None:
        Call.apply(self, state)
        BACKWARD_MASKS.clear(state)
        mark_routed(state, self.ends)
        for k, (_, j) in enumerate(self.ends):
            _merge(state, BACKWARD_MASKS, j, 1 << k)

    def explain(self, state: State) -> str:
        arcs = listed(f"{state.name(i)}⇒{state.name(j)}" for i, j in self.ends)
        return f"A backward sweep routes {arcs} together. Each bit starts at its pseudo-arc's head."

    def focus(self, state: State) -> Focus:
        return Focus(tuple(j for _, j in self.ends))


@event("sweep_backward")
class BackwardMask(InduceFlow):
    """An abundant arc takes the flow of the pseudo-arcs whose paths use it."""

    mask: int

    def apply(self, state: State) -> None:
        InduceFlow.apply(self, state)
        _merge(state, BACKWARD_MASKS, self.moves[0][0], self.mask)

    def title(self, state: State) -> str:
        return f"sweep back over {state.path(*self.moves[0][:2])}"

    def explain(self, state: State) -> str:
        i, j, amount = self.moves[0]
        return (
            f"{state.path(i, j)} is on the paths {bits(state, self.mask)}, so it takes their flow, "
            f"{state.show(amount)}, and B({state.name(i)}) = {mask_at(state, BACKWARD_MASKS, i)}."
        )

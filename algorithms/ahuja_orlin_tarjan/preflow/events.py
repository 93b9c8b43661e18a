"""The events of §2 that the core lacks."""

from collections.abc import Iterable, Sequence

from algorithms.ahuja_orlin_tarjan.preflow.quantities import RAISED
from algorithms.core.events import Event, Focus, Labels, Phase, Send, event
from algorithms.core.network import Node, Pair
from algorithms.core.state import State


def listed(state: State, nodes: Sequence[Node], most: int = 5) -> str:
    """`a, b, c`, cut short if there are many."""
    more = f" and {len(nodes) - most} more" if len(nodes) > most else ""
    return ", ".join(state.name(v) for v in nodes[:most]) + more


@event("send")
class Saturate(Send):
    """The initial preflow."""

    def title(self, state: State) -> str:
        return "fill the source's arcs"


@event("phase")
class Pass(Phase):
    """A pass over the FIFO queue begins."""

    def title(self, state: State) -> str:
        return "new pass"

    def explain(self, state: State) -> str:
        return f"Pass {state.counts['phase']} begins."

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return ()


@event("gap")
class Gap(Event):
    """No node has the label `level`, and `nodes` rise to n + 1."""

    level: int
    nodes: tuple[Node, ...]

    def apply(self, state: State) -> None:
        for v in self.nodes:
            state.put(state.label, v, state.n + 1)

    def title(self, state: State) -> str:
        return f"gap at {self.level}: lift {listed(state, self.nodes, 3)}"

    def explain(self, state: State) -> str:
        lifted = listed(state, self.nodes)
        return f"No node has label {self.level} now. This gap lifts {lifted} to n + 1 = {state.n + 1}."

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes)

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return self.nodes

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return [(v, w) for v in self.nodes for w in state.neighbours(v)]


@event("global_relabel")
class GlobalRelabel(Labels):
    """Every label becomes exact."""

    def apply(self, state: State) -> None:
        changed = tuple(v for v, label in enumerate(self.labels) if label != state.label[v])
        RAISED.set(state, changed)
        Labels.apply(self, state)

    def title(self, state: State) -> str:
        return "global relabel"

    def explain(self, state: State) -> str:
        return f"A global relabel makes every label exact, which raises {listed(state, RAISED.of(state))}."

    def focus(self, state: State) -> Focus:
        return Focus(RAISED.of(state))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return RAISED.of(state)

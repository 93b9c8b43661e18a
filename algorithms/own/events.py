"""The events that only a user's algorithm has."""

from algorithms.core.events import Done, Event, Focus, Note, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.own.quantities import MISREAD, RETURNED


@event("done")
class Finish(Done):
    """Done without a cut. The cut is taken to be what the source and any excess can still reach."""

    def apply(self, state: State) -> None:
        s, t = state.network.terminals
        side = search(
            [s, *state.active()], lambda v: (w for w in state.neighbours(v) if w != t and state.r(v, w) > 0)
        )
        ANSWER.set(state, Done(cut=tuple(sorted(side))))


@event("returned")
class Returned(Event):
    """The value that the code gives as its answer."""

    value: Num

    def apply(self, state: State) -> None:
        RETURNED.set(state, self.value)

    def title(self, state: State) -> str:
        return f"return {state.show(self.value)}"

    def explain(self, state: State) -> str:
        return f"The code returns {state.show(self.value)} as the value of the flow."

    def changed_nodes(self, state: State) -> tuple[Node, ...]:
        return ()

    def changed_pairs(self, state: State) -> tuple[Pair, ...]:
        return ()


@event("unpaired")
class Unpaired(Note):
    """The program changed its record of an arc, but did not change that of the reverse arc to match."""

    source: Node
    target: Node

    def focus(self, state: State) -> Focus:
        return Focus((self.source,), ((self.source, self.target),))


@event("misread")
class Misread(Note):
    """The program starts from another residual capacity than the input gives.

    It may have left out a useless arc on purpose, so this is no failure. It is quoted if the run fails.
    """

    source: Node
    target: Node

    def apply(self, state: State) -> None:
        MISREAD.set(state, self.text)

    def focus(self, state: State) -> Focus:
        return Focus(pairs=((self.source, self.target),))

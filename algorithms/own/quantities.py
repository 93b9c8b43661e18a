"""What the checks on a user's algorithm remember, and what they work out from the state."""

from functools import lru_cache
from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.run import Run, finish
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable
from algorithms.registry import get_algorithm


class LabelChange(NamedTuple):
    node: Node
    old: int | None  # the label when flow last moved
    step: int
    line: str
    repeats: int = 0  # later relabels that left the label as it was


SET_UP_AT = Variable[int]("set_up")  # the step at which the set-up ended
ANNOUNCED = StateTable[Node, bool]("announced")  # the nodes whose first label was given during the set-up
SETTLED = StateTable[Node, int | None]("settled")  # each label as it was before the current run of relabels
PENDING = StateTable[Node, LabelChange]("pending")  # the current run of relabels
DUE = Variable[tuple[LabelChange, ...]]("due_labels")  # the run of relabels that this step ends
RETURNED = Variable[Num]("returned")  # the value that the code gives as its answer
MISREAD = Variable[str]("misread")  # how the program's copy of the network differs from the input


def live_distances(state: State) -> dict[Node, int]:
    """The distance to the sink of each node whose label still matters.

    A label matters while its node can reach the sink, and while the source or some excess can too.
    """
    s, t = state.network.terminals
    distance: dict[Node, int] = {}
    for v, nearer in search([t], lambda w: (x for x in state.neighbours(w) if state.r(x, w) > 0)).items():
        distance[v] = 0 if nearer is None else distance[nearer] + 1
    return distance if any(v in distance for v in (s, *state.active())) else {}


@lru_cache(maxsize=4)
def maximum_value(network: Network) -> Num:
    """The true answer for a bounded network, to set beside a user's."""
    return finish(Run.of(network, get_algorithm("dinic"))).value or 0

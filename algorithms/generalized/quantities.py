"""What the replayed state of a generalized flow run holds.

Events change only the flow f, the labels μ and the merged nodes. Everything relabelled is derived from
those in relabelled.py. The members of a merged node keep their own labels and are scaled together, so a
contraction changes no relabelled gain, and relabelled demands simply add up.
"""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Literal

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable
from algorithms.generalized.rational import Rational, plain, rational

if TYPE_CHECKING:
    from algorithms.generalized.checks.optimality import Moment
    from algorithms.generalized.derivation import Derivation
    from algorithms.generalized.events.search import Scaling
    from algorithms.generalized.relabelled import Relabelled

Amounts = tuple[tuple[int, Num], ...]  # (arc, amount), as events carry a flow
DERIVATION: "Variable[Derivation]" = Variable("derivation")  # how an inner run's network was made
RELABELLED: "Variable[Relabelled]" = Variable("relabelled")  # as the latest event left the problem
RELABELLED_BEFORE: "Variable[Relabelled]" = Variable("relabelled_before")

MU = StateTable[Node, Rational]("mu")  # μ
FLOW = StateTable[int, Rational]("flow")  # f by arc, where it is not zero
# "search" while arcs are being contracted, "expand" once μ is optimal, and "final" when f is too.
STAGE = Variable[Literal["search", "expand", "final"]]("stage")
EPOCH = Variable[int]("epoch")
SCALING: "Variable[Scaling | None]" = Variable("scaling")  # the latest one of this epoch
FLOW_CHANGES = Variable[Amounts]("changes")  # of f^μ, by the latest event that replaced the flow
MOMENTS: "Variable[tuple[Moment, ...]]" = Variable("moments")  # the flows at the first contractions
CONTRACTED = Variable[tuple[int, ...]]("contracted")  # the arcs, in order
ZEROED = Variable[int]("zeroed")  # how many arcs lost their flow at the latest contraction
OFFSET = Variable[Num]("offset")  # what the reduction from capacities adds to the value
IS_FIRST_PHASE = Variable[bool]("first_phase")  # whether this inner run looks for a feasible flow
FLOODED_NODES = StateTable[Node, bool]("flooded")
WORTHLESS = StateTable[Node, bool]("worthless")  # the nodes from which no more flow can reach the sink
HIGH_NODES = StateTable[Node, bool]("high")  # Végh's set H
JOINED = Variable[tuple[Node, ...]]("joined")  # the nodes that the latest step added to H
LEFT = Variable[tuple[Node, ...]]("left")  # the nodes that it took out of H


def demand(network: Network, v: Node) -> Num:
    """b of a node. The sink and the source are unconstrained, whatever the input says."""
    return network.demands[v] if network.demands and v not in (network.sink, network.source) else 0


def has_capacities(network: Network) -> bool:
    """Whether some arc is limited."""
    return any(arc.capacity is not None for arc in network.arcs)


def net_flow(network: Network, flow: Mapping[int, Num]) -> list[Num]:
    """∇f: what arrives at each node, less what leaves it."""
    net: list[Num] = [0] * network.n
    for i, f in flow.items():
        v, w, _, gain = network.arcs[i]
        net[v] -= f
        net[w] += gain * f
    return [plain(amount) for amount in net]


def amounts(flow: Mapping[int, Num]) -> Amounts:
    """A flow in the form that events carry."""
    return tuple((i, plain(f)) for i, f in sorted(flow.items()) if f)


def set_labels(state: State, labels: Iterable[tuple[Node, Num]]) -> None:
    """Replace all labels."""
    MU.rewrite(state, [(v, rational(mu)) for v, mu in labels])


def set_flow(state: State, flow: Iterable[tuple[int, Num]]) -> None:
    """Replace the whole flow by one given in the input's units."""
    FLOW.rewrite(state, [(i, rational(f)) for i, f in flow if f])


def set_relabelled_flow(state: State, x: Iterable[tuple[int, Num]]) -> None:
    """Replace the whole flow by one given in relabelled units."""
    mu, arcs = MU.of(state), state.network.arcs
    set_flow(state, [(i, mu[arcs[i].tail] * rational(amount)) for i, amount in x])


def is_priced(state: State, v: Node) -> bool:
    """False where the survey has μ = ∞."""
    return v in MU.of(state) and v not in WORTHLESS.of(state)


def is_searching(state: State) -> bool:
    """Whether the run is looking for arcs to contract."""
    return STAGE.get(state) == "search"


def spread(state: State, nodes: Iterable[Node]) -> tuple[Node, ...]:
    """The input nodes that these merged nodes hold."""
    if not state.groups:
        return tuple(nodes)
    return tuple(member for v in nodes for member in state.members(v))

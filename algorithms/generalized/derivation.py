"""How the network of an inner run corresponds to the network around it, and so to the user's own."""

from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.capacities import Reduction
from algorithms.generalized.quantities import DERIVATION


class Derivation(NamedTuple):
    """Kept in the state of the inner run."""

    nodes: dict[Node, Node]  # the inner node for each outer one that has one
    carrier: dict[int, int]  # the inner arc that carries each outer arc's flow
    slack: dict[int, int]  # the inner arc that carries what an outer arc leaves unused
    full: dict[int, Num]  # outer arcs that are known to be full, and have no inner arc
    arc_nodes: dict[Node, str]  # the inner nodes that stand for an arc of the user's, with its name
    arc_names: dict[int, str]  # the inner arcs that are not known by their ends


SLACK_OF = "the slack of "
_NONE = Derivation({}, {}, {}, {}, {}, {})


def derivation_of(state: State) -> Derivation:
    """How this state's network was derived. It is empty for the user's own network."""
    return DERIVATION.get(state, _NONE)


def from_capacities(outer: State, inner: Network) -> Derivation:
    """Empty if the inner network is not our reduction, as it may be in another program's trace."""
    reduction = Reduction(outer.network)
    if reduction.network.arcs != inner.arcs or reduction.network.n != inner.n:
        return _NONE
    names = {i: outer.path(*outer.network.arcs[i][:2]) for i in reduction.slack}
    return Derivation(
        {v: k for k, v in enumerate(reduction.nodes)},
        reduction.carrier,
        reduction.slack,
        reduction.full,
        {inner.arcs[j].head: names[i] for i, j in reduction.slack.items()},
        {reduction.carrier[i]: name for i, name in names.items()}
        | {j: SLACK_OF + names[i] for i, j in reduction.slack.items()},
    )


def for_first_phase(outer: State, inner: Network) -> Derivation:
    """The first phase keeps some nodes by name, and their arcs in order. Its other arcs are loans."""
    around = derivation_of(outer)
    nodes = {v: inner.index[name] for v, name in enumerate(outer.network.nodes) if name in inner.index}
    kept = [i for i, (v, w, _, _) in enumerate(outer.network.arcs) if v in nodes and w in nodes]
    carrier = dict(zip(kept, range(len(inner.arcs)), strict=False))
    arc_nodes = {nodes[v]: name for v, name in around.arc_nodes.items() if v in nodes}
    names = {carrier[i]: name for i, name in around.arc_names.items() if i in carrier}
    for j in range(len(carrier), len(inner.arcs)):
        head = inner.arcs[j].head
        names[j] = f"the loan to {arc_nodes.get(head, inner.nodes[head])}"
    return Derivation(nodes, carrier, {}, {}, arc_nodes, names)

"""The networks that augmenting along highest-gain paths can solve."""

from dataclasses import replace

from algorithms.core.errors import InputError
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, short
from algorithms.generalized.flooding import raise_labels
from algorithms.generalized.problem import GeneralizedFlow, gain_of, walk
from algorithms.generalized.quantities import demand


def usable_arcs(network: Network) -> Network:
    """The network without the arcs that can never help: those of capacity 0, and those into the source."""
    return replace(
        network, arcs=tuple(a for a in network.arcs if a.capacity != 0 and a.head != network.source)
    )


def first_labels(network: Network) -> tuple[dict[Node, Num], tuple[int, ...]]:
    """The lowest feasible labels from 1 up, or else a cycle of gain above 1 among the usable arcs."""
    return raise_labels(usable_arcs(network), dict.fromkeys(range(network.n), 1))


class SourceToSink(GeneralizedFlow):
    """Generalized flow from a source, without demands and without a cycle that generates flow."""

    def accept(self, network: Network, algorithm: str) -> None:
        if (v := next((v for v in range(network.n) if demand(network, v)), None)) is not None:
            kind = "a demand" if demand(network, v) > 0 else "a supply"
            raise InputError(
                f"{algorithm} takes no demands or supplies, but {network.nodes[v]} has {kind}; use vegh"
            )
        if network.source is None:
            raise InputError(f"{algorithm} needs a source, and this network has none; name one, or use vegh")
        if cycle := first_labels(network)[1]:
            usable = usable_arcs(network)
            way = "→".join(network.nodes[v] for v in walk(usable, cycle))
            raise InputError(
                f"{algorithm} cannot use a cycle that generates flow, and {way} has the gain "
                f"{short(gain_of(usable, cycle))}, which is above 1; use vegh"
            )


SOURCE_TO_SINK = SourceToSink()

"""The part of a large network that lies around a step. Nothing here costs more on a larger network."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.state import State
from visualizer.scene.highlights import Highlights
from visualizer.scene.placement import Graph

_LOOKED_AT = 24  # neighbours of one node


class Centre(NamedTuple):
    """What has to be in sight."""

    nodes: tuple[Node, ...]
    arcs: tuple[int, ...]

    @classmethod
    def of(cls, state: State, highlighted: Highlights, most: int) -> "Centre":
        """The user's choice, else what is highlighted: as much of it as `most` nodes can show."""
        chosen = highlighted.chosen_nodes or highlighted.chosen_arcs
        wanted, highlights = (
            (highlighted.chosen_nodes, highlighted.chosen_arcs)
            if chosen
            else (tuple(highlighted.nodes), highlighted.arcs)
        )
        # The node that acts leads, unless that would leave no room for the ends of an arc.
        nodes, arcs = dict.fromkeys(wanted[:1] if most > 2 else ()), []
        for i in islice(highlights, most):
            ends = dict.fromkeys(state.shape.arcs[i][:2])
            if len(nodes | ends) <= most:
                nodes |= ends
                arcs.append(i)
        nodes |= dict.fromkeys(wanted[:most])
        return cls(tuple(islice(nodes, most)), tuple(arcs))


def around(state: State, centre: Centre, most: int) -> Graph:
    """The centre, then its nearest nodes, with the arcs by which they were reached and a few more."""
    nodes = list(centre.nodes or (state.t if state.s is None else state.s,))
    arcs = {i: _ends(state, i) for i in centre.arcs}
    pairs: list[Pair] = []
    for v in nodes:
        # Where flow could go next matters most.
        near = sorted(islice(state.neighbours(v), _LOOKED_AT), key=lambda w: not state.admissible(v, w))
        share = max(2, (most - len(nodes)) * 2 // 3) if v in centre.nodes[:-1] else 6
        fresh = (w for w in near if w not in nodes and _visible(state, v, w))
        for w in list(islice(fresh, max(0, min(share, most - len(nodes))))):
            nodes.append(w)
            pairs.append((v, w))
    pairs += [(v, w) for k, v in enumerate(nodes) for w in nodes[k + 1 :]]
    for rank in (slice(1), slice(1, 4)):
        for v, w in pairs:
            for i in _visible(state, v, w)[rank]:
                if len(arcs) < most * 3 // 2:
                    arcs[i] = _ends(state, i)
    first, last = (v if v in nodes else None for v in (state.s, state.t))
    return Graph(tuple(nodes), arcs, first, last)


def _ends(state: State, i: int) -> Pair:
    return state.shape.arcs[i].tail, state.shape.arcs[i].head


def _visible(state: State, v: Node, w: Node) -> Sequence[int]:
    bundle, display = state.between(v, w)[:2] + state.between(w, v)[:2], state.algorithm.display
    return [i for i in bundle if i < len(state.network.arcs) or not display.hides(state, i)]

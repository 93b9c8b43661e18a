"""From what is to be lit, to the nodes and arcs that show it."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from algorithms.core.network import Node, Pair
from algorithms.core.state import State
from algorithms.core.views import Mark
from visualizer.drawing.scene import Lights
from visualizer.drawing.strokes import CHOSEN, CROSSING, CURRENT, FAULT

_MOST = 400  # of one light: more than any drawing holds


class Beam(NamedTuple):
    mark: Mark
    backward: bool = False  # from the arc's head to its tail


class Lit(NamedTuple):
    nodes: dict[Node, Mark]
    arcs: dict[int, Beam]
    chosen_nodes: tuple[Node, ...]
    chosen_arcs: dict[int, Beam]

    @classmethod
    def of(cls, state: State, lights: Lights) -> "Lit":
        nodes: dict[Node, Mark] = {}
        arcs: dict[int, Beam] = {}
        # The witness comes first, so that it is what a neighbourhood shows.
        for light, mark in ((lights.witness, FAULT), (lights.focus, CURRENT)):
            if light is not None:
                nodes |= {v: mark for v in light.nodes[:_MOST] if v not in nodes and 0 <= v < state.n}
                beams = _beams(state, light.pairs, light.arcs, mark)
                arcs |= {i: beam for i, beam in beams.items() if i not in arcs}
        kind, index = lights.chosen or ("", 0)
        chosen = (index,) if kind == "node" and 0 <= index < state.n else ()
        return cls(nodes, arcs, chosen, _beams(state, lights.path, (index,) * (kind == "arc"), CHOSEN))


class Cut(NamedTuple):
    side: frozenset[Node]  # the source's
    crossing: dict[int, Beam]  # the first few arcs that leave it

    @classmethod
    def of(cls, state: State, nodes: Iterable[Node]) -> "Cut":
        side = frozenset(nodes)
        leaving = (i for i, (v, w, _, _) in enumerate(state.network.arcs) if v in side and w not in side)
        return cls(side, dict.fromkeys(islice(leaving, 3), Beam(CROSSING)))

    def lit(self, lit: Lit) -> Lit:
        """What a neighbourhood should show at the end: the cut, unless something else is lit."""
        return lit if lit.nodes or lit.arcs else lit._replace(arcs=self.crossing)


def _beams(state: State, pairs: Sequence[Pair], arcs: Sequence[int], mark: Mark) -> dict[int, Beam]:
    every, pairs = state.shape.arcs, [(v, w) for v, w in pairs[:_MOST] if 0 <= v < state.n]
    named = [i for i in arcs[:_MOST] if 0 <= i < len(every)]
    beams = {}
    for i in named:
        v, w, _, _ = every[i]
        beams[i] = Beam(mark, (w, v) in pairs and (v, w) not in pairs)
    settled = {frozenset(every[i][:2]) for i in named}
    for v, w in pairs:
        if frozenset((v, w)) not in settled:
            for i in _carriers(state, v, w, mark is CURRENT):
                beams.setdefault(i, Beam(mark, every[i].tail != v))
    return beams


def _carriers(state: State, v: Node, w: Node, moved: bool) -> Iterable[int]:
    """The arcs that stand for the pair: flow from v to w cancels flow from w to v before it fills an arc."""
    forward, back = state.between(v, w)[:_MOST], state.between(w, v)[:_MOST]
    if len(forward) + len(back) < 2:
        return forward + back
    net = state.u(v, w) - state.r(v, w)
    amount = getattr(state.event, "amount", 0) if moved else 0
    if amount and amount > 0:
        # Parallel arcs fill in order, so the step touched those between the old net flow and the new.
        found = []
        for bundle, low, high in ((forward, net - amount, net), (back, -net, amount - net)):
            for i in bundle:
                size = state.shape.capacities[i]
                if high > 0 and size and low < size:
                    found.append(i)
                low, high = low - size, high - size
        if found:
            return found
    inputs = len(state.network.arcs)
    bundle = back if back and (net < 0 or not forward or (net == 0 and forward[0] >= inputs)) else forward
    return [i for i in bundle if i < inputs or state.flow(i)] or bundle[:1]

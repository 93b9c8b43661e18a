"""Which nodes and arcs a step highlights."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from algorithms.core.checks import Witness
from algorithms.core.events import Focus
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Mark
from visualizer.scene.marks import CHOSEN, CURRENT, FAULT

_MOST = 400  # nodes or arcs of one highlight, which is more than any drawing holds


class Choice(NamedTuple):
    """A node or an arc that the user has chosen."""

    kind: Literal["node", "arc"]
    index: int  # type: ignore[assignment]  # hides tuple.index, which nobody needs here


class ArcHighlight(NamedTuple):
    mark: Mark
    backward: bool = False  # from the arc's head to its tail


class Highlights(NamedTuple):
    nodes: dict[Node, Mark]
    arcs: dict[int, ArcHighlight]
    chosen_nodes: tuple[Node, ...]
    chosen_arcs: dict[int, ArcHighlight]

    @classmethod
    def of(
        cls,
        state: State,
        focus: Focus = Focus(),  # noqa: B008
        changes: Mapping[int, Num] | None = None,
        witnesses: Sequence[Witness] = (),
        chosen: Choice | None = None,
        path: Sequence[Pair] = (),
    ) -> "Highlights":
        """A step highlights the arcs whose flow it changed, or else those that its focus names."""
        moved = {i: ArcHighlight(CURRENT, x < 0) for i, x in islice((changes or {}).items(), _MOST)}
        step = moved or _named(state, focus.pairs, focus.arcs, CURRENT)
        # The witnesses come first, so that they are what a neighbourhood shows.
        nodes = {v: FAULT for witness in witnesses for v in witness.nodes[:_MOST]}
        arcs: dict[int, ArcHighlight] = {}
        for witness in witnesses:
            arcs |= _named(state, witness.pairs, witness.arcs, FAULT)
        nodes |= {v: CURRENT for v in focus.nodes[:_MOST] if v not in nodes}
        # An arc of the step points the way that the step goes, even if a check fails on its reverse.
        arcs |= {i: own._replace(mark=FAULT) if i in arcs else own for i, own in step.items()}
        kind, index = chosen or ("", 0)
        return cls(
            {v: mark for v, mark in nodes.items() if 0 <= v < state.n},
            arcs,
            (index,) if kind == "node" and 0 <= index < state.n else (),
            _named(state, path, (index,) * (kind == "arc"), CHOSEN),
        )


def _named(state: State, pairs: Sequence[Pair], arcs: Sequence[int], mark: Mark) -> dict[int, ArcHighlight]:
    every, pairs = state.shape.arcs, [(v, w) for v, w in pairs[:_MOST] if 0 <= v < state.n]
    named = [i for i in arcs[:_MOST] if 0 <= i < len(every)]
    found = {}
    for i in named:
        v, w, _, _ = every[i]
        found[i] = ArcHighlight(mark, (w, v) in pairs and (v, w) not in pairs)
    settled = {frozenset(every[i][:2]) for i in named}
    for v, w in pairs:
        if frozenset((v, w)) not in settled:
            for i in _standing_for(state, v, w):
                found.setdefault(i, ArcHighlight(mark, every[i].tail != v))
    return found


def _standing_for(state: State, v: Node, w: Node) -> Iterable[int]:
    """The arcs that show the residual arc v→w. Flow from w to v is cancelled before an arc v→w fills."""
    forward, back = state.between(v, w)[:_MOST], state.between(w, v)[:_MOST]
    if len(forward) + len(back) < 2:
        return forward + back
    net, inputs = state.u(v, w) - state.r(v, w), len(state.network.arcs)
    bundle = back if back and (net < 0 or not forward or (net == 0 and forward[0] >= inputs)) else forward
    return [i for i in bundle if i < inputs or state.flow(i)] or bundle[:1]

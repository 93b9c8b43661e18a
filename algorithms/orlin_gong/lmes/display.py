"""The marks and panels of LMES."""

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Fact, Heights, Lens, NodeLook, Panel
from algorithms.orlin_gong import quantities
from algorithms.orlin_gong.display import (
    LARGE,
    MEDIUM,
    ScalingDisplay,
    excess_levels,
    excess_mark,
    why_excess,
)


def _heights(state: State, lens: Lens) -> list[Block]:
    return [Heights(excess_levels(state))]


def _sets(state: State, lens: Lens) -> list[Block]:
    # Large nodes rank by their label, and medium ones after them, highest first.
    ranked = sorted(quantities.RANK.of(state).items(), key=lambda entry: entry[::-1])
    large = [v for v, rank in ranked if rank == state.d(v)]
    medium = [v for v, rank in ranked if rank != state.d(v)]
    large_names, medium_names = ([f"{state.name(v)} d={state.d(v)}" for v in vs] for vs in (large, medium))
    return [
        Chips("Large, lowest first", large_names, 0 if large else None),
        Chips("Medium, highest first", medium_names, 0 if medium and not large else None),
        f"The medium pushes of this phase have come down to label ℓ = {ell}. Saturating ones do not count."
        if (ell := quantities.ell(state)) <= state.n
        else "This phase has made no medium push yet. Saturating ones do not count.",
    ]


class LmesDisplay(ScalingDisplay):
    node_marks = (LARGE, MEDIUM)
    panels = (Panel("Heights", _heights, ("relabel", "push", "phase")), Panel("Sets", _sets))

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        return look if state.is_terminal(v) else look._replace(mark=excess_mark(state, state.e(v)))

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = super().node_facts(state, v)
        if state.delta and not state.is_terminal(v):
            facts.append(Fact("excess is", why_excess(state, "e", state.e(v))))
        return facts

"""How a state of LMES reads on screen, and what Enhanced LMES shares with it."""

import re

from algorithms.core.display import Display
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, exact
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Block, Chips, Fact, Heights, Lens, Mark, NodeLook, Panel, Tick
from algorithms.orlin_gong import analysis
from algorithms.orlin_gong.notation import in_powers, suits_powers

LARGE = Mark("large excess", "active", "●")
MEDIUM = Mark("medium excess", "active", "○")


def excess_levels(state: State) -> list[Tick]:
    if not state.delta:
        return []
    k = state.params["k"]
    levels = [Tick("Δ", state.delta), Tick("Δ/2", divide(state.delta, 2))]
    return levels if k == 2 else [*levels, Tick("Δ/k", divide(state.delta, k))]


def excess_mark(state: State, excess: Num) -> Mark | None:
    if not state.delta or excess * state.params["k"] < state.delta:
        return None
    return LARGE if 2 * excess >= state.delta else MEDIUM


def why_excess(state: State, symbol: str, excess: Num) -> str:
    """Large, medium or neither, with the inequality."""
    delta, shown = state.delta or 0, f"{symbol} = {state.show(excess)}"
    half, K = f"Δ/2 = {state.show(divide(delta, 2))}", f"Δ/k = {state.show(divide(delta, state.params['k']))}"
    mark = excess_mark(state, excess)
    if mark is None:
        return f"neither large nor medium: {shown} < {K}"
    return f"large: {shown} ≥ {half}" if mark is LARGE else f"medium: {K} ≤ {shown} < {half}"


def flow_of(flow: str, capacity: str) -> str:
    """An arc's label. After a fraction a slash would read as a division, as in `1+4^-5/2`."""
    return flow + (":" if re.search(r"/|\^-|Δ", flow + capacity) else "/") + capacity


class ScalingDisplay(Display):
    scaled_units = "multiples of Δ"

    def show(self, state: State, x: Num, width: int) -> str:
        k = state.params["k"]
        if suits_powers(state.largest_capacity, k):
            return in_powers(x, width, k)
        text = super().show(state, x, width)
        # Among small capacities 1023/1024 reads better than 1-4^-5.
        return plain if "^" in text and len(plain := exact(x)) <= min(width, 9) else text

    def status(self, state: State) -> list[Fact]:
        *scale, value = super().status(state)
        phase = [Fact("phase", state.counts["phase"])] if "phase" in state.counts else []
        return [*scale, *phase, value]

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        """What matters on a huge arc that is nearly full is its last few units: `full-16/4^30`."""
        look, u, x = super().arc(state, i, lens), state.shape.arcs[i].capacity, state.flow(i)
        if u is None or lens.residual or not {"^", "≈", "Δ"} & set(look.text):
            return look
        room = 2 * lens.width + 1
        capacity = self.number(state, u, lens)
        if not 0 <= 16 * (u - x) < u or not {"^", "≈"} & set(look.text):
            return look._replace(text=flow_of(self.number(state, x, lens), capacity))
        spare = self.number(state, u - x, lens._replace(width=lens.width + 1))
        is_sum = re.search(r"\d[-+]", spare) and "(" not in spare
        flow = "full" if x == u else f"full-({spare})" if is_sum else f"full-{spare}"
        both = flow_of(flow, capacity)
        return look._replace(text=next((text for text in (both, flow) if len(text) <= room), look.text))


def _heights(state: State, lens: Lens) -> list[Block]:
    return [Heights(excess_levels(state))]


def _sets(state: State, lens: Lens) -> list[Block]:
    marks = {v: excess_mark(state, state.e(v)) for v in analysis.inner_nodes(state)}
    large = sorted((v for v in marks if marks[v] is LARGE), key=state.d)
    medium = sorted((v for v in marks if marks[v] is MEDIUM), key=lambda v: -state.d(v))
    large_names, medium_names = ([f"{state.name(v)} d={state.d(v)}" for v in vs] for vs in (large, medium))
    return [
        Chips("Large, lowest first", large_names, 0 if large else None),
        Chips("Medium, highest first", medium_names, 0 if medium and not large else None),
        f"ℓ = {analysis.ell(state)}: the lowest label of a medium push in this phase, or n + 1.",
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

"""What §6 shows: the capacities of each problem, what nodes hold back, and how long the numbers are."""

from algorithms.ahuja_orlin_tarjan.preflow.display import LABEL_KINDS
from algorithms.ahuja_orlin_tarjan.preflow.quantities import HOLDBACK, available
from algorithms.ahuja_orlin_tarjan.scaling.display import WaveDisplay, stack_chips
from algorithms.ahuja_orlin_tarjan.scaling.quantities import CAPACITY_BOUND
from algorithms.ahuja_orlin_tarjan.semilog.quantities import LARGEST_PUSH, STEP, base, problem_count, round_up
from algorithms.core.network import Node
from algorithms.core.numbers import Num, bits, divide
from algorithms.core.state import State
from algorithms.core.views import (
    Block,
    Fact,
    Heights,
    Lens,
    Mark,
    NodeLook,
    Panel,
    Table,
    Tick,
    Tinted,
)

HELD = Mark("all held back", "muted", "◌")
_NOT_YET = Tinted("The capacities have not been rounded yet.", "muted")
_MOST_ROWS = 200


def _capacities(state: State, lens: Lens) -> list[Block]:
    if (step := STEP.get(state)) is None:
        return [_NOT_YET]
    true, rows, paths = state.network.capacities, [], []
    for v, w in dict.fromkeys((v, w) for v, w, _, _ in state.network.arcs[:_MOST_ROWS] if v != w):
        u = sum(true[i] for i in state.between(v, w) if i < len(true))
        before = state.show(round_up(u, step * base(state)), lens.width) if state.counts["refine"] > 1 else ""
        rows.append(
            (state.path(v, w), before, state.show(state.u(v, w), lens.width), state.show(u, lens.width))
        )
        paths.append(((v, w),))
    return [
        Tinted(f"Capacities in multiples of δ = {state.show(step)}", "heading"),
        Table(("arc", "before", "now", "true"), rows, None, paths),
    ]


def _holdback(state: State, lens: Lens) -> list[Block]:
    if not STEP.is_set(state):
        return [_NOT_YET]
    holders = [v for v in range(state.n) if state.excess[v] and not state.is_terminal(v)][:_MOST_ROWS]
    rows = []
    for v in holders:
        e, a = state.excess[v], max(0, available(state, v))
        rows.append((state.name(v), *(state.show(x, lens.width) for x in (e, max(0, e - a), a))))
    held = HOLDBACK.of(state)
    return [
        Tinted(
            f"Each node holds back up to {state.show(held)}" if held else "Nothing is held back", "heading"
        ),
        Table(("node", "excess", "held", "available"), rows)
        if rows
        else Tinted("No node has excess.", "muted"),
    ]


def _numbers(state: State, lens: Lens) -> list[Block]:
    if (step := STEP.get(state)) is None:
        return [_NOT_YET]

    def row(name: str, x: Num) -> tuple[str, str, str]:
        return name, state.show(x, lens.width), str(bits(x))

    inner = [e for v, e in enumerate(state.excess) if not state.is_terminal(v)]
    rows = [
        row("U, the input", CAPACITY_BOUND.of(state)),
        row("excess now/δ", divide(max(inner, default=0), step)),
        row("largest push/δ", LARGEST_PUSH.get(state, 0)),
        row("limit 9N⁵", 9 * base(state) ** 5),
    ]
    note = "The algorithm counts in multiples of δ, and ignores room beyond the limit."
    return [Table(("number", "size", "bits"), rows), note]


def _heights(state: State, lens: Lens) -> list[Block]:
    levels = [Tick("Δ", state.delta), Tick("Δ/2", divide(state.delta, 2))] if state.delta else []
    return [
        stack_chips(state),
        "The amounts are available excess.",
        Heights(levels, lambda v: available(state, v)),
    ]


class SemilogDisplay(WaveDisplay):
    node_marks = (*WaveDisplay.node_marks, HELD)
    panels = (
        Panel("Capacities", _capacities, ("refine",)),
        Panel("Holdback", _holdback, ("push", "send")),
        Panel("Numbers", _numbers),
        WaveDisplay.panels[0],
        Panel("Heights", _heights, LABEL_KINDS),
    )

    def status(self, state: State) -> list[Fact]:
        if not STEP.is_set(state):
            return super().status(state)
        problem = Fact("problem", f"{state.counts['refine']}/{problem_count(state)}")
        return [problem, Fact("δ", STEP.of(state)), *super().status(state)]

    def number_width(self, state: State, lens: Lens) -> int:
        """Rounding up, and a holdback of several capacities, can add a digit."""
        return min(lens.width, super().number_width(state, lens) + 1)

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        return look._replace(mark=HELD) if look.mark and not available(state, v) else look

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        own = [] if state.is_terminal(v) else [Fact("available excess a", available(state, v))]
        return [*super().node_facts(state, v), *own]

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        true = state.network.arcs[i].capacity if i < len(state.network.arcs) else 0
        return [*super().arc_facts(state, i), Fact("true capacity", "∞" if true is None else true)]

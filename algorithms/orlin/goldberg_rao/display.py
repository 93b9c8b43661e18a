"""How Goldberg-Rao reads on screen."""

from collections.abc import Sequence

from algorithms.core.display import ADMISSIBLE, EMPTY, FLOWING, SATURATED, UNUSED, Display
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.core.views import Block, Cell, Fact, Lens, Mark, NodeLook, Panel, Table, Tinted
from algorithms.orlin.goldberg_rao.quantities import (
    CUT,
    FLOW_BOUND,
    LAMBDA,
    ROOMS,
    ROUNDS,
    SPECIAL_ARCS,
    canonical_cuts,
    canonical_side,
    is_admissible,
    length,
)
from algorithms.orlin.residual import leaving

ONE = ADMISSIBLE._replace(meaning="admissible, length 1")
ZERO = Mark("admissible, length 0", "admissible", "≡", "heavy-dashed")
SPECIAL = Mark("special", "special", "*", "heavy-dashed")
CUT_SIDE = Mark("source side S", "flow", stroke="heavy")


def on_cut_side(state: State, v: Node) -> bool:
    """Whether to mark v as in S. At the end of the run, the drawing shows the minimum cut instead."""
    return v in CUT.get(state, ()) and not ANSWER.is_set(state)


def cuts_panel(state: State, lens: Lens) -> Sequence[Block]:
    """Each canonical cut against F/2."""
    if not ROOMS.is_set(state):
        return ["Canonical cut k has the nodes with d ≥ k on its source side. The distances come first."]
    cuts, bound = canonical_cuts(state), ROUNDS.of(state)[state.counts["phase"]].bound
    if not cuts:
        cut_off = state.label[state.network.terminals[0]] is None
        return ["d(s) = ∞: no path is left." if cut_off else "d(s) = 0, so there is no canonical cut."]
    rows: list[list[Cell]] = [
        [f"d ≥ {k}", state.show(room, lens.width), Tinted("≤ F/2", "good") if 2 * room <= bound else "> F/2"]
        for k, room in enumerate(cuts, 1)
    ]
    paths = [
        tuple(pair for pair in leaving(state, canonical_side(state, k)) if state.r(*pair))
        for k in range(1, min(len(cuts), 40) + 1)
    ]
    return [
        f"The canonical cuts when the distances were computed. The round began with F = {state.show(bound)}.",
        Table(
            ("source side", "room", ""), rows, cuts.index(min(cuts)), paths + [()] * (len(rows) - len(paths))
        ),
    ]


def rounds_panel(state: State, lens: Lens) -> Sequence[Block]:
    """F, δ and the steps of each round."""
    rows = [
        [
            str(k),
            state.show(r.bound, lens.width),
            state.show(r.delta, lens.width),
            str(r.full),
            str(r.blocking),
        ]
        for k, r in sorted(ROUNDS.of(state).items())
    ]
    if not rows:
        return ["No round has begun."]
    return [
        Table(("#", "F", "δ", "δ steps", "blocking"), rows, len(rows) - 1),
        f"Each round at least halves the flow bound F. Its step limit δ is F divided by Λ = "
        f"{LAMBDA.of(state)}, rounded up.",
    ]


class GoldbergRaoDisplay(Display):
    """Shows distances on the nodes, and marks admissible arcs by their length."""

    arc_marks: tuple[Mark, ...] = (FLOWING, SATURATED, ONE, ZERO, SPECIAL)
    node_marks: tuple[Mark, ...] = (CUT_SIDE,)
    panels: tuple[Panel, ...] = (
        Panel("Cuts", cuts_panel, ("labels", "bound")),
        Panel("Rounds", rounds_panel, ("phase", "step")),
    )
    scaled_units = "multiples of δ"
    scale_symbol = "δ"

    def number(self, state: State, x: Num, lens: Lens) -> str:
        return super().number(state, x, lens).replace("Δ", "δ")

    def status(self, state: State) -> list[Fact]:
        known = (("bound F", FLOW_BOUND.get(state)), ("limit δ", state.delta))
        together = state.rep[state.network.terminals[0]] == state.rep[state.t]
        value = state.excess[state.t] if together else state.e(state.t)
        return [*(Fact(name, x) for name, x in known if x is not None), Fact("value", value)]

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        label = look.label or ("d=∞" if ROOMS.is_set(state) else "")
        return NodeLook(label, look.amount, tinted=on_cut_side(state, v))

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        if i in state.shape.dropped or v == w:
            return UNUSED, False
        if x >= u > 0:
            return SATURATED, False
        for pair, backward, room in (((v, w), False, u - x), ((w, v), True, x)):
            if room > 0 and pair in SPECIAL_ARCS.get(state, ()):
                return SPECIAL, backward
            if room > 0 and is_admissible(state, *pair):
                return ONE if length(state, *pair) else ZERO, backward
        return FLOWING if x else EMPTY, False

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = [Fact("excess e", state.e(v))]
        if ROOMS.is_set(state):
            onward = [state.network.nodes[w] for w in state.neighbours(v) if is_admissible(state, v, w)]
            facts.append(Fact("distance d", "∞" if state.label[v] is None else state.d(v)))
            facts.append(Fact("admissible to", ", ".join(onward) or "no node"))
        if CUT.is_set(state):
            facts.append(Fact("side of F's cut", "source" if v in CUT.of(state) else "sink"))
        return facts

    def why_admissible(self, state: State, v: Node, w: Node) -> str:
        if state.r(v, w) <= 0:
            return "not admissible: it has no residual capacity"
        k = length(state, v, w)
        cause = "special" if (v, w) in SPECIAL_ARCS.get(state, ()) else "r was < 3δ" if k else "r was ≥ 3δ"
        above, below = f"d({state.name(v)}) = {state.d(v)}", f"d({state.name(w)}) + {k} = {state.d(w) + k}"
        if is_admissible(state, v, w):
            return f"admissible: it has length {k} ({cause}), and {above} equals {below}"
        return f"not admissible: it has length {k} ({cause}), and {above} but {below}"

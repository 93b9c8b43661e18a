"""How Goldberg-Rao reads on screen."""

from collections.abc import Sequence

from algorithms.core.display import ADMISSIBLE, EMPTY, FLOWING, SATURATED, UNUSED, Display
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import Block, Cell, Fact, Lens, Mark, NodeLook, Panel, Table, Tinted
from algorithms.orlin.goldberg_rao.events import is_admissible, length
from algorithms.orlin.residual import leaving

ZERO = Mark("admissible, length 0", "admissible", stroke="heavy-dashed")
SPECIAL = Mark("special", "special", "◆", "heavy-dashed")
CUT_SIDE = Mark("side S of the cut", "flow", stroke="heavy")


def on_cut_side(state: State, v: Node) -> bool:
    """Until the run's end, when the drawing shows the minimum cut in its own way."""
    return v in state.vars.get("cut", ()) and "done" not in state.vars


def cuts_panel(state: State, lens: Lens) -> Sequence[Block]:
    if "canonical" not in state.vars:
        return ["Canonical cut k has the nodes with d ≥ k on its source side. The distances come first."]
    cuts, bound = state.vars["canonical"], state.table("rounds")[state.counts["phase"]].bound
    if not cuts:
        cut_off = state.label[state.network.terminals[0]] is None
        return ["d(s) = ∞: no path is left." if cut_off else "d(s) = 0, so there is no canonical cut."]
    rows: list[list[Cell]] = [
        [f"d ≥ {k}", state.show(room, lens.width), Tinted("≤ F/2", "good") if 2 * room <= bound else "> F/2"]
        for k, room in enumerate(cuts, 1)
    ]
    paths = [
        tuple(pair for pair in leaving(state, _side(state, k)) if state.r(*pair))
        for k in range(1, min(len(cuts), 40) + 1)
    ]
    return [
        f"Canonical cuts, as this step found them. F was {state.show(bound)}.",
        Table(("side", "room", ""), rows, cuts.index(min(cuts)), paths + [()] * (len(rows) - len(paths))),
    ]


def _side(state: State, k: int) -> list[Node]:
    return [v for v, d in enumerate(state.label) if d is None or d >= k]


def rounds_panel(state: State, lens: Lens) -> Sequence[Block]:
    rows = [
        [
            str(k),
            state.show(r.bound, lens.width),
            state.show(r.delta, lens.width),
            str(r.full),
            str(r.blocking),
        ]
        for k, r in sorted(state.table("rounds").items())
    ]
    if not rows:
        return ["No round has begun."]
    return [Table(("#", "F", "δ", "δ steps", "blocking"), rows, len(rows) - 1)]


class GoldbergRaoDisplay(Display):
    arc_marks: tuple[Mark, ...] = (FLOWING, SATURATED, ADMISSIBLE, ZERO, SPECIAL)
    node_marks: tuple[Mark, ...] = (CUT_SIDE,)
    panels: tuple[Panel, ...] = (
        Panel("Cuts", cuts_panel, ("labels", "bound")),
        Panel("Rounds", rounds_panel, ("phase", "step")),
    )
    scaled_units = "multiples of δ"

    def number(self, state: State, x: Num, lens: Lens) -> str:
        return super().number(state, x, lens).replace("Δ", "δ")

    def status(self, state: State) -> list[Fact]:
        known = (("F", state.vars.get("F")), ("δ", state.delta), ("Λ", state.vars.get("Lambda")))
        together = state.rep[state.network.terminals[0]] == state.rep[state.t]
        value = state.excess[state.t] if together else state.e(state.t)
        return [*(Fact(name, x) for name, x in known if x is not None), Fact("value", value)]

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        label = look.label or ("d=∞" if "zero" in state.vars else "")
        return NodeLook(label, look.amount, tinted=on_cut_side(state, v))

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        if i in state.shape.dropped or v == w:
            return UNUSED, False
        if x >= u > 0:
            return SATURATED, False
        for pair, backward, room in (((v, w), False, u - x), ((w, v), True, x)):
            if room > 0 and pair in state.vars.get("special", ()):
                return SPECIAL, backward
            if room > 0 and is_admissible(state, *pair):
                return ADMISSIBLE if length(state, *pair) else ZERO, backward
        return FLOWING if x else EMPTY, False

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = [Fact("excess e", state.e(v))]
        if "zero" in state.vars:
            onward = [state.network.nodes[w] for w in state.neighbours(v) if is_admissible(state, v, w)]
            facts.append(Fact("distance d", "∞" if state.label[v] is None else state.d(v)))
            facts.append(Fact("admissible to", ", ".join(onward) or "no node"))
        if "cut" in state.vars:
            facts.append(Fact("side of F's cut", "source" if v in state.vars["cut"] else "sink"))
        return facts

    def why_admissible(self, state: State, v: Node, w: Node) -> str:
        if state.r(v, w) <= 0:
            return "not admissible: it has no residual capacity"
        k = length(state, v, w)
        cause = "special" if (v, w) in state.vars.get("special", ()) else "r was < 3δ" if k else "r was ≥ 3δ"
        above, below = f"d({state.name(v)}) = {state.d(v)}", f"d({state.name(w)}) + {k} = {state.d(w) + k}"
        if is_admissible(state, v, w):
            return f"admissible: it has length {k} ({cause}), and {above} equals {below}"
        return f"not admissible: it has length {k} ({cause}), and {above} but {below}"

"""How a state of Enhanced LMES reads in the network and the inspector."""

from algorithms.core.display import Display
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook
from algorithms.orlin_gong.display import LARGE, MEDIUM, ScalingDisplay, excess_mark, flow_of, why_excess
from algorithms.orlin_gong.enhanced import reading
from algorithms.orlin_gong.enhanced.panels import PANELS
from algorithms.orlin_gong.enhanced.scale import is_guaranteed, paper_q

ABUNDANT = Mark("abundant", "abundant", stroke="heavy-dotted")
BI_ABUNDANT = Mark("bi-abundant", "abundant", "↔", "heavy-dotted")
FOREST = Mark("forest arc", "forest", stroke="heavy-dashed")
SPECIAL = Mark("special", "special", "◇")
VIOLATING = Mark("violating", "bad", "!")


class EnhancedDisplay(ScalingDisplay):
    arc_marks = (FOREST, ABUNDANT, BI_ABUNDANT, *Display.arc_marks)
    node_marks = (SPECIAL, VIOLATING, LARGE, MEDIUM)
    panels = PANELS

    def notice(self, state: State) -> str:
        if is_guaranteed(state.n, state.params):
            return ""
        k, Q, M = (state.params[name] for name in ("k", "Q", "M"))
        own = paper_q(state.n, k)
        return (
            f"The paper's guarantee does not apply: Q={Q}, M={state.show(M)} (its own: {own}, {k}^{2 * own})."
        )

    def label_width(self, state: State, lens: Lens) -> int:
        # Flows turn fractional whatever the capacities are.
        limit = lens.width if lens.residual or lens.scaled else self.number_width(state, lens)
        return lens.width + 1 + max(2, limit)

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        if state.is_terminal(v) or not reading.is_running(state):
            return look._replace(mark=None)
        flavour = reading.flavour(state, v)
        mark = {"special": SPECIAL, "violating": VIOLATING}.get(flavour)
        return look._replace(mark=mark or excess_mark(state, reading.modified_excess(state, v)))

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        look = super().arc(state, i, lens)
        v, w, _, _ = state.shape.arcs[i]
        if i < len(state.network.arcs) or lens.residual:
            return look
        # The forest may use an added arc before it carries flow, and no input arc then shows it.
        needed = look.mark is FOREST and not state.between(w, v)
        flow = self.number(state, state.flow(i), lens)
        return look._replace(text=flow_of(flow, "nU"), hidden=look.hidden and not needed)

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        if i not in state.shape.dropped and state.rep[v] != state.rep[w]:
            arc_into = reading.forest(state).arc_into
            if arc_into.get(state.rep[w]) == (v, w):
                return FOREST, False
            if arc_into.get(state.rep[v]) == (w, v):
                return FOREST, True
            out, back = reading.is_abundant(state, v, w), reading.is_abundant(state, w, v)
            if out or back:
                return BI_ABUNDANT if out and back else ABUNDANT, not out
        return super().arc_mark(state, i, x, u)

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts, v = super().node_facts(state, v), state.rep[v]
        if not reading.is_running(state):
            return facts
        own = [] if state.is_terminal(v) else _flavour_facts(state, v)
        return [*own[:2], *facts, *own[2:], *_forest_facts(state, v)]

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        facts = super().arc_facts(state, i)
        v, w, _, _ = state.shape.arcs[i]
        if not reading.is_running(state) or v == w or i in state.shape.dropped:
            return facts
        if state.rep[v] == state.rep[w]:
            return [*facts, Fact("frozen", f"it lies inside {state.name(v)} until that is expanded")]
        abundance = [Fact(state.path(a, b), _why_abundant(state, a, b)) for a, b in ((v, w), (w, v))]
        return [*facts, Fact("size", _why_size(state, v, w)), *abundance]


def _flavour_facts(state: State, v: Node) -> list[Fact]:
    at, flavour, spare = reading.scale(state), reading.flavour(state, v), reading.modified_excess(state, v)
    e, buffer = f"e = {state.show(state.e(v))}", f"εΔ = {state.show(at.buffer)}"
    balance = reading.why_special(state, v)
    if reading.forest(state).is_root(v):
        why, formula = f"it is a root of the forest, with {e} and {buffer}", "e − Reserve − εΔ"
    elif flavour == "special":
        why, formula = balance, "e + 1.5ε⁴Δ"
    else:
        sign = "≥" if flavour == "normal" else "<"
        why, formula = f"{e} {sign} {buffer}; not special, as {balance}", "e − εΔ"
    if reading.awaits_class(state, v):
        why = f"that is its class of the last phase, and is about to change: now {balance}"
    return [
        Fact("class", flavour),
        Fact("because", why),
        Fact(f"ê = {formula}", spare),
        Fact("ê is", why_excess(state, "ê", spare)),
    ]


def _forest_facts(state: State, v: Node) -> list[Fact]:
    F = reading.forest(state)
    if not F.holds(v):
        return []
    if F.is_root(v):
        return [Fact("Reserve", F.reserve(v))]
    facts = [Fact("forest path", reading.route(state, F.path(v)))]
    if v in F.needed:
        facts += Fact("NeededFlow", F.needed[v]), Fact("phases until its pull", reading.phases_left(state, v))
    return facts


def _why_size(state: State, v: Node, w: Node) -> str:
    at, both = reading.scale(state), reading.bi_capacity(state, v, w)
    shown = f"bi-capacity {state.show(both)}"
    small, large = f"ε⁵Δ = {state.show(at.small)}", f"2MΔ = {state.show(at.large)}"
    reasons = {
        "small": f"{shown} < {small}",
        "medium": f"{small} ≤ {shown} < {large}",
        "large": f"{shown} ≥ {large}",
    }
    return f"{at.size(both)}: {reasons[at.size(both)]}"


def _why_abundant(state: State, v: Node, w: Node) -> str:
    at = reading.scale(state)
    now = f"r = {state.show(state.r(v, w))} now, MΔ = {state.show(at.abundant)}"
    if reading.is_abundant(state, v, w):
        kind = "bi-abundant" if reading.is_abundant(state, w, v) else "abundant"
        eligible = "FRF-eligible" if reading.is_eligible(state, v, w) else "not FRF-eligible"
        labels = f"label {state.d(v)} to {state.d(w)}"
        return f"{kind}: r ≥ MΔ when the phase began ({now}); {eligible}: {labels}"
    if reading.is_abundant(state, w, v):
        return f"anti-abundant: r < MΔ when the phase began ({now}), and its reverse is abundant"
    if reading.qualifies(state, v, w):
        return f"about to be abundant: it is large, and {now}"
    size = at.size(reading.bi_capacity(state, v, w))
    return f"not abundant: {now}" if size == "large" else f"not abundant: the arc is {size}, not large"

"""How a generalized flow reads on screen, in the input's units or relabelled."""

from algorithms.core.display import SATURATED, UNUSED, Display
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, short, tidy
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook, Panel
from algorithms.generalized import olver_vegh_events, vegh_events
from algorithms.generalized.duality import dual_bound, primal_value, sink_inflow
from algorithms.generalized.events import Route, Scaling
from algorithms.generalized.panels import Threshold, dual_panel, gauges_panel, water_panel
from algorithms.generalized.problem import is_priced, prices
from algorithms.generalized.relabelled import demand, graph_of, net_flow

SLACK = Mark("not tight", "muted", stroke="dashed")
TIGHT = Mark("tight", "good")
TIGHT_FLOW = Mark("tight, with flow", "flow", stroke="heavy")
SLACK_FLOW = Mark("flow, not tight", "special", stroke="heavy-dashed")
ABUNDANT = Mark("abundant", "abundant", "◆", "heavy")
FULL = SATURATED._replace(meaning="full", glyph="■")
PLAIN = Mark("no flow", "muted")
PLAIN_FLOW = Mark("carries flow", "flow", stroke="heavy")

PLENTIFUL = Mark("plentiful", "abundant", "★")
DEFICIT = Mark("deficit", "bad", "▼")
RICH = Mark("can send 1", "active", "●")
HIGH = Mark("high", "active", "▲")
LOW = Mark("low", "heading", "▽")
FLOODED = Mark("flooded", "special", "∞")
GAUGE = Mark("way to plentiful", "flow", "▌")
SCALED = Mark("S, scaled last", "flow", stroke="heavy")
REACHED = Mark("the set R", "flow", stroke="heavy")

_CRAMPED = 4  # with no more characters than this for a number, a node has no room for `^μ`
_FITS_BESIDE = 6  # nodes; more are unreadable in a part of the screen


def _searching(state: State) -> bool:
    return state.vars.get("stage") == "search"


def _has_flow(state: State) -> bool:
    """An excess means nothing before the first flow, or after the search has dropped its own."""
    return state.vars.get("stage") != "expand" and bool(
        state.table("flow") or "stage" in state.vars or state.counts.get("round")
    )


class GainDisplay(Display):
    scaled_units = "relabelled units"

    def __init__(self) -> None:
        self.panels = (
            Panel("Water", lambda state, lens: water_panel(state, self.introduction(state)), ("mu_scale",)),
            Panel(
                "Gauges",
                lambda state, lens: gauges_panel(state, *self.thresholds(state)),
                ("plentiful", "repair", "abundant"),
            ),
            Panel("Dual", dual_panel, ("mu_set", "mu_optimal", "done")),
        )

    # What the two algorithms fill in

    def introduction(self, state: State) -> str:
        """What a scaling does."""
        raise NotImplementedError

    def thresholds(self, state: State) -> tuple[Threshold, Threshold]:
        """For a plentiful node and for an abundant arc."""
        raise NotImplementedError

    def role(self, state: State, v: Node) -> Mark | None:
        raise NotImplementedError

    def worked_on(self, state: State, v: Node) -> bool:
        scaling = state.vars.get("scaling")
        return scaling is not None and v in scaling.nodes

    # The whole screen

    def caption(self, lens: Lens) -> str:
        flow, gain = ("f^μ", "γ^μ") if lens.scaled else ("flow", "gain")
        return f"room|back ×{gain}" if lens.residual else f"{flow} ×{gain}"

    def status(self, state: State) -> list[Fact]:
        state = state.innermost
        figures = (("Δ", state.delta), ("value", primal_value(state)), ("bound", dual_bound(state)))
        facts = [Fact(name, value) for name, value in figures if value is not None]
        return [Fact("phase", 1), *facts] if state.vars.get("first_phase") else facts

    def notice(self, state: State) -> str:
        if state.params.get("filtration", True):
            return ""
        return "Filtration is off: the run may not end."

    def beside(self, state: State) -> State | None:
        """A small derived network stands next to its origin for the step that makes it."""
        inner = state.inner
        return inner if inner and inner.event is None and inner.n <= _FITS_BESIDE else None

    def is_routine(self, event: Event) -> bool:
        """For folding: rounds are alike until an arc turns tight or a node plentiful."""
        if not isinstance(event, Scaling):
            return isinstance(event, Route)
        return all(what in ("excess", "high") for alpha, what, _ in event.limits if alpha <= event.alpha)

    def number_width(self, state: State, lens: Lens) -> int:
        return min(lens.width, 6)

    def label_width(self, state: State, lens: Lens) -> int:
        number, arcs = self.number_width(state, lens), state.network.arcs
        gain = number if lens.scaled else max((len(short(arc.gain, number)) for arc in arcs), default=1)
        limits = [len(short(arc.capacity, number)) for arc in arcs if arc.capacity is not None]
        limit = 1 + (number if lens.scaled else max(limits)) if limits else 0
        return number + limit + 2 + gain

    def number(self, state: State, x: Num, lens: Lens) -> str:
        return state.show(x, self.number_width(state, lens))

    # Nodes

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        """A member of a merged node has its own label, and the demand and excess of the whole."""
        mu, flooded = state.table("mu").get(v), v in state.table("flooded")
        lost = flooded or v in state.table("worthless") or (mu is None and bool(state.table("mu")))
        label = "μ=∞" if lost else "" if mu is None else f"μ={self.number(state, mu, lens)}"
        v = state.rep[v]
        b, e = _balance(state, v, lens.scaled)
        equals = "^μ=" if lens.scaled and mu is not None and lens.width > _CRAMPED else "="
        need = f"b{equals}{self.number(state, b, lens)}" if b else ""
        if state.is_terminal(v):
            inflow = ("+" * (e > 0) + self.number(state, e, lens)).replace("+≈", "≈+") if e else ""
            return NodeLook(label, inflow, mark=FLOODED if flooded else None, tinted=self.worked_on(state, v))
        excess = f"e{equals}{self.number(state, e, lens)}" if _has_flow(state) and not flooded else ""
        if not _searching(state) or mu is None:
            aside = flooded and state.vars.get("stage") in ("search", "expand")
            return NodeLook(label, excess, mark=FLOODED if flooded else None, extra=need, faded=aside)
        fill = min(1, divide(abs(state.table("b")[v]), self.thresholds(state)[0].at(v)))
        mark = PLENTIFUL if fill == 1 else self.role(state, v)
        return NodeLook(label, excess, fill or None, mark, need, tinted=self.worked_on(state, v))

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        rep, mu = state.rep[v], state.table("mu")
        b, e = _balance(state, rep, False)
        facts = [Fact("net inflow", e)] if state.is_terminal(v) else [Fact("demand b", b), Fact("excess", e)]
        if v in state.table("flooded"):
            return [*facts, Fact("flooded", "it can be given any amount, so its price is 0")]
        if v not in mu:
            return facts
        facts += [Fact("label μ", mu[v] if is_priced(state, v) else "∞"), Fact("price", prices(state)[v])]
        if not state.is_terminal(v):
            facts += [
                Fact("b^μ", state.table("b")[rep]),
                Fact("relabelled excess", state.table("excess")[rep]),
            ]
            if _searching(state):
                plentiful = self.thresholds(state)[0]
                facts += [Fact("degree d", graph_of(state).degree[rep])]
                facts += [Fact(f"plentiful at {plentiful.formula}", plentiful.at(rep))]
        return facts

    # Arcs

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        v, w, u, gain = state.network.arcs[i]
        f, mu = state.table("flow").get(i, 0), state.table("mu")
        mark = self.mark(state, i)
        if lens.scaled and i in state.table("gain"):
            f, u, gain = divide(f, mu[v]), u and divide(u, mu[v]), state.table("gain")[i]
        if lens.residual:
            room = "∞" if u is None else self.number(state, u - f, lens)
            amount = f"{room}|{self.number(state, tidy(gain * f), lens)}"
        elif u is not None:
            amount = f"{self.number(state, f, lens)}≤{self.number(state, u, lens)}"
        else:
            amount = self.number(state, f, lens) if f else ""
        if v != w and state.rep[v] == state.rep[w]:
            amount = ""
        return ArcLook(f"{amount} ×{self.number(state, gain, lens)}".strip(), mark)

    def mark(self, state: State, i: int) -> Mark:
        v, w, u, _ = state.network.arcs[i]
        f = state.table("flow").get(i, 0)
        if u and f == u:
            return FULL
        if not (is_priced(state, v) and is_priced(state, w)):
            return PLAIN_FLOW if f else UNUSED if state.table("mu") else PLAIN
        if u is None and i not in graph_of(state).ends and state.vars.get("stage") != "final":
            return UNUSED
        if state.table("gain")[i] != 1:
            return SLACK_FLOW if f else SLACK
        if f and _searching(state) and self.thresholds(state)[1].is_met(state.table("x")[i], i):
            return ABUNDANT
        return TIGHT_FLOW if f else TIGHT

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        v, w, u, gain = state.network.arcs[i]
        f, mu, names = state.table("flow").get(i, 0), state.table("mu"), state.network.nodes
        facts = [Fact("gain γ", gain), Fact("flow in", f), Fact("flow out", tidy(gain * f))]
        facts += [] if u is None else [Fact("capacity", u)]
        if not (is_priced(state, v) and is_priced(state, w)):
            return facts
        relabelled, x = state.table("gain")[i], state.table("x").get(i, 0)
        sign = "=" if relabelled == 1 else "<" if relabelled < 1 else ">"
        why = f"γ·μ({names[v]}) = {state.show(tidy(gain * mu[v]))} {sign} μ({names[w]}) = {state.show(mu[w])}"
        facts += [Fact("γ^μ", relabelled), Fact("f^μ", x), Fact("tight" if sign == "=" else "not tight", why)]
        if not _searching(state):
            return facts
        if i not in graph_of(state).ends:
            inside = state.rep[v] == state.rep[w]
            return [
                *facts,
                Fact("set aside", "both ends are in one node" if inside else "a parallel arc is as good"),
            ]
        limit = self.thresholds(state)[1]
        verdict = "abundant" if limit.is_met(x, i) else "not abundant"
        return [
            *facts,
            Fact(verdict, f"f^μ = {state.show(x)} against {limit.formula} = {state.show(limit.at(i))}"),
        ]


def _balance(state: State, v: Node, relabelled: bool) -> tuple[Num, Num]:
    """The demand and the excess of a merged node; in the input's units, those of the member that names it."""
    if v not in state.table("mu"):
        b, flow = demand(state.network, v), state.table("flow")
        advance = state.vars.get("offset", 0) if v == state.t else 0
        return b, tidy((net_flow(state.network, flow)[v] if flow else 0) + advance - b)
    unit = 1 if relabelled else state.table("mu")[v]
    e = sink_inflow(state) if v == state.t else state.table("excess")[v]
    return tidy(state.table("b")[v] * unit), tidy(e * unit)


class OlverVeghDisplay(GainDisplay):
    arc_marks = (TIGHT, TIGHT_FLOW, SLACK, ABUNDANT, FULL)
    node_marks = (SCALED, RICH, DEFICIT, PLENTIFUL, GAUGE, FLOODED)

    def introduction(self, state: State) -> str:
        return "μ falls by α on the tinted set S"

    def thresholds(self, state: State) -> tuple[Threshold, Threshold]:
        return (
            Threshold("3n(d+1)", lambda v: olver_vegh_events.plenty(state, v)),
            Threshold("Ex + Def", lambda i: olver_vegh_events.imbalance(state), ">"),
        )

    def role(self, state: State, v: Node) -> Mark | None:
        e = state.table("excess")[v]
        return DEFICIT if e < 0 else RICH if e >= 1 and state.table("b")[v] < 0 else None


class VeghDisplay(GainDisplay):
    arc_marks = (TIGHT, TIGHT_FLOW, SLACK, SLACK_FLOW, ABUNDANT, FULL)
    node_marks = (REACHED, HIGH, LOW, PLENTIFUL, GAUGE, FLOODED)

    def introduction(self, state: State) -> str:
        return "Δ falls by α, and μ rises by α on the tinted set R"

    def thresholds(self, state: State) -> tuple[Threshold, Threshold]:
        return (
            Threshold("20nMΔ", lambda v: vegh_events.plenty(state, v)),
            Threshold("17MΔ", lambda i: vegh_events.abundance(state)),
        )

    def role(self, state: State, v: Node) -> Mark | None:
        return HIGH if v in state.table("high") else LOW if vegh_events.is_low(state, v) else None

    def worked_on(self, state: State, v: Node) -> bool:
        if state.event is not None and state.event.kind == "mu_scale":
            return super().worked_on(state, v)
        return v in state.vars.get("R", ())

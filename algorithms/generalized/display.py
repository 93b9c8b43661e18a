"""How a generalized flow reads on screen, in the input's units or relabelled.

While an inner run is going, the outer network shows that run's flow,
labels and marks on its own nodes and arcs.
"""

from collections.abc import Mapping

from algorithms.core.display import SATURATED, UNUSED, Display
from algorithms.core.events import Event, Focus
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, magnitude
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook, Panel
from algorithms.generalized.derivation import derivation_of
from algorithms.generalized.duality import dual_bound, primal_value, sink_inflow
from algorithms.generalized.events.search import Route, Scaling
from algorithms.generalized.mirror import loans, locate, locate_arc, mirror, shown_flow
from algorithms.generalized.names import multiple_of_delta
from algorithms.generalized.panels import (
    Threshold,
    prices_panel,
    progress_panel,
    scaling_panel,
)
from algorithms.generalized.problem import price
from algorithms.generalized.quantities import (
    CONTRACTED,
    FLOODED_NODES,
    FLOW,
    IS_FIRST_PHASE,
    MU,
    OFFSET,
    SCALING,
    STAGE,
    WORTHLESS,
    demand,
    is_priced,
    is_searching,
    net_flow,
)
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import relabelled

NOT_TIGHT = Mark("not tight", "muted", stroke="dashed")
TIGHT = Mark("tight", "good")
TO_FILL = Mark("gains units, so must fill", "good", "↑", "dashed")
ABUNDANT = Mark("abundant", "abundant", "◆")
MERGED = Mark("contracted", "abundant", "◇")
FULL = SATURATED._replace(meaning="full", glyph="■")
FULL_NOT_TIGHT = FULL._replace(meaning="full, not tight", stroke="dashed")
# A limited arc whose slack is not tight gains units. So it is dashed, whatever holds for its flow.
GAINING = {
    TIGHT: TO_FILL,
    FULL: FULL_NOT_TIGHT,
    ABUNDANT: ABUNDANT._replace(meaning="its flow is abundant", stroke="dashed"),
    MERGED: MERGED._replace(meaning="its flow is contracted", stroke="dashed"),
}
PLAIN = Mark("no flow", "muted")
PLAIN_FLOW = Mark("carries flow", "flow")
SEARCH_ARC_MARKS = (TIGHT, NOT_TIGHT, ABUNDANT, MERGED, FULL, *GAINING.values(), UNUSED)

PLENTIFUL = Mark("plentiful", "abundant", "★")
FLOODED = Mark("flooded: has any amount", "special", "∞")
BAR = Mark("nearness to plentiful", "flow", "▌")

_CRAMPED = 4  # with no more characters than this for a number, a node has no room for words
_GAIN_WIDTH = 8  # a rate such as 0.005891 is worth showing whole


class GainDisplay(Display):
    """Labels on the nodes, and flows and gains on the arcs."""

    label_words = (*Display.label_words, ("open", "flow is found at the end"))
    scaled_units = "relabelled units"
    what_scaling_does = ""  # the end of the sentence "A scaling …"

    def __init__(self) -> None:
        self.panels = (
            Panel(
                "Scaling",
                lambda state, lens: scaling_panel(state.innermost, self.what_scaling_does),
                ("mu_scale",),
                ("Water",),
            ),
            Panel("Prices", prices_panel, ("mu_set", "mu_optimal", "done"), ("Dual",)),
        )

    def show(self, state: State, x: Num, width: int) -> str:
        return super().show(state, plain(x), width)

    def caption(self, lens: Lens) -> str:
        flow, gain = ("f^μ", "γ^μ") if lens.scaled else ("flow", "gain")
        return f"residual forward|back ×{gain}" if lens.residual else f"{flow} (/capacity) ×{gain}"

    def number_width(self, state: State, lens: Lens) -> int:
        return min(lens.width, 6)

    def number(self, state: State, x: Num, lens: Lens) -> str:
        return state.show(x, self.number_width(state, lens))

    def label_width(self, state: State, lens: Lens) -> int:
        number, arcs = self.number_width(state, lens), state.network.arcs
        gain = (
            number
            if lens.scaled
            else max((len(self._gain(state, arc.gain, lens)) for arc in arcs), default=1)
        )
        limited = any(arc.capacity is not None for arc in arcs)
        return number + (4 if limited else 3) + 2 + gain

    def _gain(self, state: State, gain: Num, lens: Lens) -> str:
        return state.show(gain, min(lens.width, _GAIN_WIDTH))

    def label(self, state: State, v: Node, lens: Lens) -> str:
        """`μ=2`, or `price 0` where more flow is worthless. The survey's μ = ∞ reads as a great worth."""
        run, inside = locate(state, v)
        mu = MU.of(run).get(inside)
        labelled = STAGE.get(run) == "final" or (v == state.s and bool(MU.of(run.innermost)))
        if v == state.t and mu is None:  # prices are measured against the sink
            return ""
        if inside in FLOODED_NODES.of(run) or inside in WORTHLESS.of(run) or (mu is None and labelled):
            return "price 0" if lens.width > _CRAMPED else "μ=∞"
        # The members of a merged node keep their own labels, so its box has to say whose this is.
        whose = f"({state.network.nodes[v]})" * (state.rep[v] in state.groups and lens.width > _CRAMPED)
        return "" if mu is None else self.named("μ" + whose, state, mu, lens)

    def named(self, symbol: str, state: State, x: Num, lens: Lens) -> str:
        """`e=3`, or `e≈3.14`."""
        return f"{symbol}={self.number(state, x, lens)}".replace("=≈", "≈")

    def units(self, state: State, x: Num, lens: Lens, word: str = "") -> str:
        """A relabelled amount as the search thinks of it: in multiples of Δ if it has one."""
        if state.delta and x:
            return multiple_of_delta(state, x) + "Δ"
        digits = self.number(state, x, lens)
        return digits + (word.removesuffix("s") if x == 1 else word) * (lens.width > _CRAMPED)

    def signed(self, state: State, x: Num, lens: Lens) -> str:
        """`+3` for the inflow of a terminal, and nothing for 0."""
        return ("+" * (x > 0) + self.number(state, x, lens)).replace("+≈", "≈+") if x else ""

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        run, inside = locate(state, v)
        if inside in FLOODED_NODES.of(run):
            return [Fact("flooded", "it can be given any amount, so its price is 0")]
        if inside not in MU.of(run):
            return []
        label = plain(MU.of(run)[inside]) if is_priced(run, inside) else "∞"
        return [Fact("label μ", label), Fact("price", price(run, inside))]

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        v, w, u, gain = state.network.arcs[i]
        f, labels = shown_flow(state, i), _end_labels(state, i)
        fill = 0 if not f else plain(min(1, divide(f, u))) if u else 1
        if lens.scaled and labels:
            f, u, gain = (
                f and divide(f, labels[0]),
                u and divide(u, labels[0]),
                divide(gain * labels[0], labels[1]),
            )
        if v != w and state.rep[v] == state.rep[w]:
            amount = ""
        elif f is None:
            amount = "open"
        elif f and u is None and labels and not (lens.scaled or lens.residual) and _counts_units(state):
            amount = self.units(state, divide(f, labels[0]), lens, " units")
        elif lens.residual:
            room = "∞" if u is None else self.number(state, u - f, lens)
            amount = f"{room}|{self.number(state, gain * f, lens)}"
        elif u is not None:
            amount = self.arc_label(state, f, u, lens)
        else:
            amount = self.number(state, f, lens) if f else ""
        shown = self.number(state, gain, lens) if lens.scaled else self._gain(state, gain, lens)
        return ArcLook(f"{amount} ×{shown}".strip(), self.mark(state, i), fill=fill)

    def mark(self, state: State, i: int) -> Mark:
        """The mark of an arc."""
        raise NotImplementedError

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        v, w, u, gain = state.network.arcs[i]
        f, names = shown_flow(state, i), state.network.nodes
        facts = [Fact("gain γ", gain)]
        if f is None:
            facts += [Fact("flow", "open until the contractions are undone")]
        else:
            facts += [Fact("flow in", plain(f)), Fact("flow out", plain(gain * f))]
        facts += [] if u is None else [Fact("capacity", u)]
        if not (labels := _end_labels(state, i)):
            return facts
        tail, head = labels
        sign = "=" if gain * tail == head else "<" if gain * tail < head else ">"
        why = f"γ·μ({names[v]}) = {state.show(gain * tail, 10)} {sign} μ({names[w]}) = {state.show(head, 10)}"
        verdict = {"=": "tight", "<": "not tight", ">": "adds worth"}[sign]
        facts += [
            Fact("γ^μ", divide(gain * tail, head)),
            Fact("f^μ", divide(f or 0, tail)),
            Fact(verdict, why),
        ]
        return facts


def _counts_units(state: State) -> bool:
    """During a search, amounts are shown relabelled, since the thresholds and the narration are."""
    rounded = state.event is not None and state.event.kind == "round"
    return is_searching(state.innermost) or rounded


def _end_labels(state: State, i: int) -> tuple[Num, Num] | None:
    """The labels of an arc's tail and head, if one run has priced both."""
    (run, v), (other, w) = (locate(state, end) for end in state.network.arcs[i][:2])
    if run is other and is_priced(run, v) and is_priced(run, w):
        return plain(MU.of(run)[v]), plain(MU.of(run)[w])
    return None


class SearchDisplay(GainDisplay):
    """What the two strongly polynomial algorithms add: excesses, thresholds and inner runs."""

    arc_marks = SEARCH_ARC_MARKS

    def __init__(self) -> None:
        super().__init__()
        progress = Panel(
            "Progress",
            lambda state, lens: progress_panel(state.innermost, *self.thresholds(state.innermost)),
            ("plentiful", "repair", "abundant"),
            ("Gauges",),
        )
        self.panels = (self.panels[0], progress, *self.panels[1:])

    def thresholds(self, state: State) -> tuple[Threshold, Threshold]:
        """Those of a plentiful node and of an abundant arc."""
        raise NotImplementedError

    def role(self, state: State, v: Node) -> Mark | None:
        """The mark of a merged node that is not plentiful."""
        raise NotImplementedError

    def is_scaled(self, state: State, v: Node) -> bool:
        """Whether the merged node is drawn as part of the set being scaled."""
        scaling = SCALING.get(state)
        return scaling is not None and v in scaling.scaled()

    def status(self, state: State) -> list[Fact]:
        state = state.innermost
        figures = (("Δ", state.delta), ("value", primal_value(state)), ("bound", dual_bound(state)))
        facts = [Fact(name, value) for name, value in figures if value is not None]
        if (lent := loans(state)) is not None:
            facts.append(Fact("loan", sum(lent.values())))
        return [Fact("in the", "first phase"), *facts] if IS_FIRST_PHASE.get(state) else facts

    def beside(self, state: State) -> State | None:
        return None

    def mirror(
        self, state: State, focus: Focus, changes: Mapping[int, Num]
    ) -> tuple[Focus, Mapping[int, Num]] | None:
        return mirror(state, focus, changes)

    def is_routine(self, event: Event) -> bool:
        """Rounds are alike until an arc turns tight or a node plentiful."""
        if not isinstance(event, Scaling):
            return isinstance(event, Route)
        return all(
            what in ("excess", "high") for alpha, what, _ in event.candidates() if alpha <= event.alpha
        )

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        """A member of a merged node has its own label, and the demand and excess of the whole."""
        label = self.label(state, v, lens)
        run, inside = locate(state, v)
        flooded, rep = inside in FLOODED_NODES.of(run), run.rep[inside]
        b, e = _balance(run, inside, lens.scaled)
        # A demand that stands for capacities is not the user's, so their own network does not show it.
        need = self._need(state, v, b if run is state or lens.scaled else demand(state.network, v), lens)
        if need and (borrowed := _borrowed(run, inside)) and lens.width > _CRAMPED and not lens.scaled:
            part, whole = (self.number(state, x, lens) for x in (borrowed, demand(run.network, inside)))
            need = f"{part} of {whole} lent"
        tinted = run.inner is None and self.is_scaled(run, rep)
        if state.is_terminal(v) or run.is_terminal(rep):
            # Until an inner run ends, the sink's inflow there includes what it was given in advance.
            known = run is state or (v == state.t and STAGE.get(run) == "final")
            inflow = self.signed(state, e, lens) if known else self._drawn_balance(state, v, lens)
            other = self._other_label(state, v, lens)
            return NodeLook(label, inflow, mark=FLOODED if flooded else None, extra=other, tinted=tinted)
        symbol = "e^μ" if lens.scaled and label and lens.width > _CRAMPED else "e"
        excess = self.named(symbol, state, e, lens) if _has_flow(run) and not flooded else ""
        if run is not state and derivation_of(run).arc_nodes and not lens.scaled:
            # The run's own excess includes advances and slack, so it would not match the arcs that are drawn.
            excess = self._drawn_balance(state, v, lens)
        elif run is not state and rep != inside and rep not in derivation_of(run).arc_nodes:
            # The members are drawn apart here, and one excess shown at each would read as several.
            return NodeLook(label, "merged" * (lens.width > _CRAMPED), extra=need, tinted=tinted)
        elif excess and inside in MU.of(run) and _counts_units(run) and not lens.scaled:
            symbol = "e^μ" if lens.width > _CRAMPED else "e"
            excess = f"{symbol}={self.units(run, relabelled(run).e[rep], lens)}".replace("=≈", "≈")
        if not is_searching(run) or inside not in MU.of(run):
            aside = run.inner is not None or (flooded and STAGE.get(run) in ("search", "expand"))
            return NodeLook(label, excess, mark=FLOODED if flooded else None, extra=need, faded=aside)
        fill = plain(min(1, divide(magnitude(relabelled(run).b[rep]), self.thresholds(run)[0].at(rep))))
        mark = PLENTIFUL if fill == 1 else self.role(run, rep)
        extra = need or self._other_label(state, v, lens)
        return NodeLook(label, excess, fill or None, mark, extra, tinted=tinted)

    def _other_label(self, state: State, v: Node, lens: Lens) -> str:
        """The label of the other member of a merged pair. A box has no room for those of a larger group."""
        members = state.members(v)
        if len(members) != 2 or lens.width <= _CRAMPED:
            return ""
        return self.label(state, next(w for w in members if w != v), lens)

    def _drawn_balance(self, state: State, v: Node, lens: Lens) -> str:
        """What the drawn flows bring a node, less what they take. Nothing if one of them is not known."""
        if (
            lens.scaled
            or STAGE.get(state.innermost) == "expand"
            or not derivation_of(state.innermost).arc_nodes
        ):
            return ""
        net: Num = 0
        for i in {i for w in (v, *state.neighbours(v)) for i in (*state.between(v, w), *state.between(w, v))}:
            tail, head, _, gain = state.network.arcs[i]
            if (f := shown_flow(state, i)) is None:
                return ""
            net += gain * f * (v == head) - f * (v == tail)
        return self.signed(state, net, lens)

    def _need(self, state: State, v: Node, b: Num, lens: Lens) -> str:
        if not b:
            return ""
        if lens.width <= _CRAMPED:
            return self.named("b", state, b, lens)
        if lens.scaled and MU.of(state.innermost):
            return self.named("b^μ", state, b, lens)
        return f"{'supply' if b < 0 else 'demand'} {self.number(state, magnitude(b), lens)}"

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        run, inside = locate(state, v)
        rep = run.rep[inside]
        b, e = (plain(x) for x in _balance(run, inside, False))
        own = "demand b" if run is state else "demand b, less the capacities that enter"
        facts = [Fact("net inflow", e)] if run.is_terminal(rep) else [Fact(own, b), Fact("excess", e)]
        facts += super().node_facts(state, v)
        if inside not in MU.of(run) or run.is_terminal(rep):
            return facts
        now = relabelled(run)
        facts += [Fact("b^μ", plain(now.b[rep])), Fact("relabelled excess", plain(now.e[rep]))]
        if is_searching(run):
            plentiful = self.thresholds(run)[0]
            facts += [Fact("degree d", now.graph.degree[rep])]
            facts += [Fact(f"plentiful at {plentiful.formula}", plain(plentiful.at(rep)))]
        return facts

    def mark(self, state: State, i: int) -> Mark:
        u, f = state.network.arcs[i].capacity, shown_flow(state, i)
        run, carrier, slack = locate_arc(state, i)
        full = bool(u) and f == u
        if full and not is_searching(run):
            labels = _end_labels(state, i)
            return FULL_NOT_TIGHT if labels and state.network.arcs[i].gain * labels[0] != labels[1] else FULL
        if run.inner:  # the run that is going has left this arc out
            return UNUSED
        v, w, limit, _ = run.network.arcs[carrier]
        if not (is_priced(run, v) and is_priced(run, w)):
            return PLAIN_FLOW if f else UNUSED if MU.of(run) else PLAIN
        now = relabelled(run)
        if carrier in CONTRACTED.get(run, ()):
            mark = MERGED
        elif run is state and limit is None and carrier not in now.graph.ends and STAGE.get(run) != "final":
            return UNUSED
        elif carrier not in now.tight:
            return NOT_TIGHT
        elif is_searching(run) and self.thresholds(run)[1].is_met(now.x.get(carrier, 0), carrier):
            mark = ABUNDANT
        else:
            mark = FULL if full else TIGHT
        return mark if slack is None or slack in now.tight else GAINING[mark]

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        facts = super().arc_facts(state, i)
        run, carrier, slack = locate_arc(state, i)
        if not is_searching(run) or carrier not in (now := relabelled(run)).gain:
            return facts
        if slack is not None:
            facts += [Fact("relabelled slack", plain(now.x.get(slack, 0)))]
        if carrier not in now.graph.ends:
            v, w, _, _ = run.network.arcs[carrier]
            inside = run.rep[v] == run.rep[w]
            return [
                *facts,
                Fact("set aside", "it lies in one merged node" if inside else "a parallel arc is as good"),
            ]
        limit, x = self.thresholds(run)[1], now.x.get(carrier, 0)
        numbers = f"f^μ = {state.show(x, 10)} against {limit.formula} = {state.show(limit.at(carrier), 10)}"
        return [*facts, Fact("abundant" if limit.is_met(x, carrier) else "not abundant", numbers)]


def _borrowed(run: State, v: Node) -> Num:
    """What a first phase lends to this node, if its demand is the user's own."""
    lent, arcs = loans(run), run.network.arcs
    if not lent or derivation_of(run).arc_nodes:
        return 0
    return sum(arcs[i].gain * f for i, f in lent.items() if arcs[i].head == v)


def _has_flow(state: State) -> bool:
    """An excess means nothing before the first flow, or after the search has dropped its own."""
    started = FLOW.of(state) or STAGE.is_set(state) or state.counts.get("round")
    return STAGE.get(state) != "expand" and state.inner is None and bool(started)


def _balance(state: State, v: Node, in_units: bool) -> tuple[Num, Num]:
    """The demand and the excess of v's merged node. Unless they are relabelled, they are in v's own units."""
    if v not in MU.of(state):
        b = demand(state.network, v)
        flow = FLOW.of(state) if state.inner is None else derivation_of(state.inner).full
        advance = OFFSET.get(state, 0) if v == state.t else 0
        return b, (net_flow(state.network, flow)[v] if flow else 0) + advance - b
    now, rep = relabelled(state), state.rep[v]
    unit = 1 if in_units else now.mu[v]
    return now.b[rep] * unit, (sink_inflow(state) if rep == state.t else now.e[rep]) * unit

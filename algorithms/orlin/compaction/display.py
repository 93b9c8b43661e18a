"""What Orlin's algorithm shows on the network, in the header and in the inspector."""

from algorithms.core.display import EMPTY, FLOWING, SATURATED, UNUSED, Display
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook
from algorithms.orlin.compaction.events.compact import TRANSFER, stands_for
from algorithms.orlin.compaction.events.sweep import BACKWARD, FORWARD, mask_at
from algorithms.orlin.compaction.forest import child_of
from algorithms.orlin.compaction.panels import PANELS, compact_state, why_critical
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_SINCE,
    APPLIED,
    BACKWARD_MASKS,
    CLOSURE,
    COMPACT,
    CRITICAL_NODES,
    CUT,
    FORWARD_MASKS,
    INDUCED,
    PHASE_REP,
    STANDINGS,
    TREE,
    TREE_USE,
    arc_class,
    arc_count,
    gamma,
    gives_capacity,
    is_abundant,
    is_left_out,
    pending,
    this_phase,
    untransferred,
    weight,
)
from algorithms.orlin.goldberg_rao.display import CUT_SIDE, on_cut_side
from algorithms.orlin.residual import leaving
from algorithms.orlin.words import listed, ratio

ABUNDANT = Mark("abundant", "abundant", "»", "heavy-dashed")
ANTI_ABUNDANT = Mark("anti-abundant", "forest", stroke="dashed")
LINKED = Mark("linked", "forest", "▲")
LEFT_OUT = UNUSED._replace(meaning="left out of this phase")
PENDING = Mark("flow to be added", "flow", stroke="heavy-dotted")
CRITICAL = Mark("critical", "active", "◆")
COMPACTIBLE = Mark("compactible", "muted", "○")


def _shown_as(state: State, v: Node, w: Node) -> list[tuple[Pair, bool]]:
    """The residual arcs that input arc v→w shows: its own, and its reverse unless that has an arc too."""
    return [((v, w), False)] + [((w, v), True)] * (not state.between(w, v))


class OrlinDisplay(Display):
    """Marks arcs and nodes by their class, and draws the compact network beside the input."""

    arc_marks = (ABUNDANT, ANTI_ABUNDANT, SATURATED, FLOWING, PENDING, LINKED, LEFT_OUT)
    node_marks = (CRITICAL, COMPACTIBLE, CUT_SIDE)
    panels = PANELS
    scaled_units = "multiples of Δ"

    def status(self, state: State) -> list[Fact]:
        if ANSWER.is_set(state) and CUT.is_set(
            state
        ):  # no phase is under way, and the cut's room is the bound
            room = sum(state.r(*pair) for pair in leaving(state, CUT.of(state)))
            return [Fact("bound Δ", room), Fact("value", state.excess[state.t])]
        phase = this_phase(state)
        known = (
            ("bound Δ", state.delta),
            ("case", phase.case),
            ("scale Γ", None if phase.gamma == phase.delta else phase.gamma),
        )
        return [*(Fact(name, x) for name, x in known if x is not None), Fact("value", state.excess[state.t])]

    def notice(self, state: State) -> str:
        cases = state.params["case"].split(",")
        if set(cases) == {"auto"}:
            return ""
        forced = f"Case {cases[0]} is" if len(set(cases)) == 1 else f"Cases ({','.join(cases)}) are"
        return f"{forced} forced: the answer holds, the time bound does not."

    def beside(self, state: State) -> State | None:
        return None if ANSWER.is_set(state) else compact_state(state)

    def derived_name(self, state: State) -> str:
        if this_phase(state).case != 1:
            return "compact"
        return "contracted" if len(set(PHASE_REP.of(state))) < state.n else "residual"

    def stands_for(self, state: State, arc: int) -> tuple[Pair, ...]:
        arcs = COMPACT.of(state).arcs if COMPACT.is_set(state) else ()
        return stands_for(state, arcs[arc]) if arc < len(arcs) else ()

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        sweep = {FORWARD: FORWARD_MASKS, BACKWARD: BACKWARD_MASKS}.get(state.calls[-1] if state.calls else "")
        left_out = is_left_out(state, v)
        return NodeLook(
            f"{sweep.key}={mask_at(state, sweep, v)}" if sweep else "",
            mark=COMPACTIBLE if left_out else CRITICAL if v in CRITICAL_NODES.get(state, ()) else None,
            faded=left_out and not (sweep and state.rep[v] in sweep.of(state)),
            tinted=on_cut_side(state, v),
        )

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        look = super().arc(state, i, lens)
        v, w, _, _ = state.shape.arcs[i]
        if state.between(v, w)[:1] != (i,):  # of parallel arcs, the first speaks for the pair
            return look
        for pair, backward in _shown_as(state, v, w):
            if TREE_USE.get(state) == "replay" and (child := child_of(state, pair)) is not None:
                return ArcLook(
                    "+−"[backward] + self.number(state, TREE.of(state)[child].flow, lens), LINKED, backward
                )
            if not APPLIED.get(state) and (amount := pending(state, *pair)) > 0:
                return ArcLook("+−"[backward] + self.number(state, amount, lens), PENDING, backward)
            if not APPLIED.get(state) and pair in INDUCED.of(state) and not pending(state, v, w):
                return look._replace(text="±0")
            if TRANSFER in state.calls and gives_capacity(state, *pair):
                q = self.number(state, untransferred(state, *pair), lens)
                return ArcLook(f"q={q}", ANTI_ABUNDANT if child_of(state, pair) is None else LINKED, backward)
        return look

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        if i in state.shape.dropped or v == w:
            return UNUSED, False
        if x >= u > 0:
            return SATURATED, False
        if not ANSWER.is_set(state):
            if is_abundant(state, v, w):
                return ABUNDANT, False
            # An arc with this much room is about to be marked abundant itself.
            if is_abundant(state, w, v) and state.r(v, w) < 2 * this_phase(state).delta:
                return ANTI_ABUNDANT, False
            if is_left_out(state, v) or is_left_out(state, w):
                return LEFT_OUT, False
        return FLOWING if x else EMPTY, False

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = []
        standings = STANDINGS.get(state, {})
        if state.rep[v] in standings:
            facts.append(Fact("class", why_critical(state, state.rep[v])))
            facts.append(Fact("imbalance", standings[state.rep[v]].imbalance))
        elif standings:
            facts.append(Fact("class", "it was part of a merged node in this phase"))
        if state.params["reach"] == "closure":
            mask = CLOSURE.of(state).get(v, 0)
            reached = (name for w, name in enumerate(state.network.nodes) if mask >> w & 1)
            facts.append(Fact("abundant paths to", listed(reached, 12) or "no node"))
        side = "source" if v in CUT.get(state, (state.s,)) else "sink"
        return [*facts, Fact("side of the cut", side)]

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        v, w, _, _ = state.shape.arcs[i]
        facts = super().arc_facts(state, i)
        if i in state.shape.dropped:
            return [*facts, Fact("set aside", "it enters the source or leaves the sink")]
        if state.delta and v != w:
            facts += [Fact(state.path(a, b), self.why_class(state, a, b)) for a, b in ((v, w), (w, v))]
        if pending(state, v, w):
            facts.append(Fact("net flow of this phase", pending(state, v, w)))
        return facts

    def why_class(self, state: State, v: Node, w: Node) -> str:
        """The class of the residual arc v→w, with the numbers that decide it."""
        kind, enough = arc_class(state, v, w), 2 * this_phase(state).delta
        if kind == "abundant":
            since = ABUNDANT_SINCE.of(state)[v, w]
            return (
                f"abundant since phase {since}, when its room was at least 2Δ; 2Δ is now {state.show(enough)}"
            )
        if state.r(v, w) >= enough:
            return f"about to be marked abundant: its room is at least 2Δ = {state.show(enough)}"
        lack = f"not abundant, as {state.show(state.r(v, w))} < 2Δ = {state.show(enough)}"
        if kind == "anti-abundant":
            return f"anti-abundant: {lack}, but its reverse is"
        limit = f"Γ/(64m³) {ratio(state, gamma(state), 64 * arc_count(state) ** 3)}"
        sign = "≥" if kind == "medium" else "<"
        return f"{kind}: {lack}; both rooms add up to {state.show(weight(state, v, w))} {sign} {limit}"

"""How a state reads on screen. An algorithm subclasses Display to show its own quantities."""

import re
from collections.abc import Mapping
from fractions import Fraction

from algorithms.core.events import Event, Focus
from algorithms.core.network import Node, Pair
from algorithms.core.notation import written
from algorithms.core.numbers import Num, short
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook, Panel

EMPTY = Mark("no flow", "muted")
FLOWING = Mark("carries flow", "flow")
SATURATED = Mark("saturated", "saturated", stroke="heavy")
ADMISSIBLE = Mark("admissible", "admissible", stroke="dashed")
UNUSED = Mark("set aside", "muted", stroke="dotted")
ACTIVE = Mark("active", "active", "●")


def _times_delta(state: State, ratio: Fraction, width: int) -> str:
    """`3Δ/4` or `(4^30-1)Δ`: written after a fraction or a sum, Δ would read as another number."""
    top, slash, bottom = state.show(ratio, width - 1).partition("/")
    if re.search(r"[0-9][+-]", top):
        top = state.show(ratio, width - 3)
        top = f"({top})" if re.search(r"[0-9][+-]", top) else top
    return {"1": "", "-1": "-"}.get(top, top) + "Δ" + slash + bottom


class Display:
    """The default: an ordinary flow with distance labels."""

    arc_marks: tuple[Mark, ...] = (FLOWING, SATURATED, ADMISSIBLE)
    node_marks: tuple[Mark, ...] = (ACTIVE,)
    panels: tuple[Panel, ...] = ()
    # A sample of each label that has a word, and its meaning. The legend has it while that word is in sight.
    label_words: tuple[tuple[str, str], ...] = (
        ("3 of 8", "flow 3, capacity 8"),
        ("full", ""),
        ("5 left", "room 5"),
        ("3 sent", "flow 3"),
        ("3 back", "3 can go back"),
    )
    scaled_units = ""  # what Lens.scaled shows, such as "multiples of Δ"; "" if nothing
    scale_symbol = "Δ"  # what the paper calls `state.delta`

    def show(self, state: State, x: Num, width: int) -> str:
        """x for the screen, in the style of this run."""
        return written(x, width, state.notation)

    def number(self, state: State, x: Num, lens: Lens) -> str:
        if lens.scaled and state.delta and x:
            return _times_delta(state, Fraction(x) / state.delta, lens.width)
        return state.show(x, lens.width)

    def is_routine(self, event: Event) -> bool:
        """Whether the event belongs to rounds that differ in detail but may be folded into one step."""
        return False

    def caption(self, lens: Lens) -> str:
        """What an arc's label means, if it has none of the `label_words`."""
        return "residual forward|back" if lens.residual else "flow/capacity"

    def status(self, state: State) -> list[Fact]:
        """The headline figures."""
        facts = [Fact(self.scale_symbol, state.delta)] if state.delta is not None else []
        return [*facts, Fact("value", state.e(state.t))]

    def notice(self, state: State) -> str:
        """A standing warning, such as that the paper's guarantee does not apply."""
        return ""

    def beside(self, state: State) -> State | None:
        """A derived network to draw next to this one."""
        return state.inner

    def derived_name(self, state: State) -> str:
        """One word for the network that `beside` returns, as in "the compact network"."""
        return "derived"

    def mirror(
        self, state: State, focus: Focus, changes: Mapping[int, Num]
    ) -> tuple[Focus, Mapping[int, Num]] | None:
        """A step of the inner run as this network shows it: what it names, and each arc's change of flow.

        If this is not None, the screen stays on this network during the inner run, and the derived one is
        shown only on request.
        """
        return None

    def stands_for(self, state: State, arc: int) -> tuple[Pair, ...]:
        """The arcs of this network that an arc of the one beside it represents."""
        return ()

    def label_width(self, state: State, lens: Lens) -> int:
        """Cells to reserve for each arc's label, for the whole run. Asked at step 0."""
        width = self.number_width(state, lens)
        plain = state.notation.base is None and state.network.unit == 1 and not lens.scaled
        return max(3, 2 * width + 1) if plain else min(2 * width + 4, 11)

    def number_width(self, state: State, lens: Lens) -> int:
        capacities = set(state.network.capacities)
        if any(u.denominator > 1 for u in capacities):
            return min(lens.width, 1 + max(len(short(u)) for u in capacities))
        return (
            lens.width
            if max(capacities, default=0) >= 10**lens.width
            else len(str(max(capacities, default=0)))
        )

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        e, d = state.e(v), state.label[v]
        label = "" if d is None else f"d={d}"
        amount = (("+" if e > 0 else "") + self.number(state, e, lens)).replace("+≈", "≈+") if e else ""
        if state.is_terminal(v) or not e:
            return NodeLook(label, amount)
        full = state.delta or state.largest_capacity or 1
        return NodeLook(label, amount, Fraction(max(-full, min(full, e))) / full, ACTIVE if e > 0 else None)

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        limit, x = state.shape.arcs[i].capacity, state.flow(i)
        u = state.shape.capacities[i] if limit is None else limit
        text = self.arc_label(state, x, limit, lens)
        return ArcLook(text, *self.arc_mark(state, i, x, u))

    def hides(self, state: State, i: int) -> bool:
        """Whether an arc that the algorithm added plays no part now, and so is not drawn."""
        v, w, _, _ = state.shape.arcs[i]
        return v != w and not state.flow(i)

    def arc_label(self, state: State, flow: Num, capacity: Num | None, lens: Lens) -> str:
        """`13/14` where both are whole numbers in digits. Otherwise `full`, `16 left` or `3/4 of 2`."""

        def number(x: Num | None) -> str:
            return "∞" if x is None else self.number(state, x, lens)

        room = None if capacity is None else capacity - flow
        if lens.residual:
            return f"{number(room)}|{number(flow)}"
        used, whole = number(flow), number(capacity)
        if used.isdigit() and (whole.isdigit() or capacity is None):
            return f"{used}/{whole}"
        if room == 0 and flow:
            return "full"
        both = f"{used} of {whole}"
        if room is not None and 0 < room < flow and (len(both) > 9 or "≈" in both):
            return f"{number(room)} left"
        return both if len(both) <= lens.width + 5 or not flow else f"{used} sent"

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        """The mark of arc i with flow x and capacity u, and whether it holds backwards."""
        v, w, _, _ = state.shape.arcs[i]
        if i in state.shape.dropped or state.rep[v] == state.rep[w]:
            return UNUSED, False
        if x >= u > 0:
            return SATURATED, False
        if x < u and state.admissible(v, w):
            return ADMISSIBLE, False
        if x > 0 and state.admissible(w, v):
            return ADMISSIBLE, True
        return FLOWING if x else EMPTY, False

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = [Fact("excess e", state.e(v))]
        if state.label[v] is not None:
            facts.append(Fact("label d", state.d(v)))
            down = [state.network.nodes[w] for w in state.neighbours(v) if state.admissible(v, w)]
            facts.append(Fact("admissible to", ", ".join(down) or "no node"))
        return facts

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        v, w, limit, _ = state.shape.arcs[i]
        facts = [Fact("flow", state.flow(i)), Fact("capacity", "∞" if limit is None else limit)]
        for a, b in ((v, w), (w, v)):
            facts.append(Fact(f"residual {state.path(a, b)}", state.r(a, b)))
        if state.label[v] is not None and state.label[w] is not None and v != w:
            facts += [Fact(state.path(a, b), self.why_admissible(state, a, b)) for a, b in ((v, w), (w, v))]
        return facts

    def why_admissible(self, state: State, v: Node, w: Node) -> str:
        if state.r(v, w) <= 0:
            return "not admissible: it has no residual capacity"
        labels = f"d({state.name(v)}) = {state.d(v)}", f"d({state.name(w)}) + 1 = {state.d(w) + 1}"
        if state.admissible(v, w):
            return f"admissible: it has room, and {labels[0]} equals {labels[1]}"
        return f"not admissible: {labels[0]} but {labels[1]}"

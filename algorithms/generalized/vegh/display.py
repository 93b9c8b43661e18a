"""The marks, thresholds and panel of excesses that Végh's algorithm shows."""

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Gauge, Lens, Mark, Panel, Role, Tinted
from algorithms.generalized.display import BAR, FLOODED, PLENTIFUL, SearchDisplay
from algorithms.generalized.names import multiple_of_delta, node_name
from algorithms.generalized.panels import Threshold, fullest
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import relabelled
from algorithms.generalized.vegh.quantities import abundance, is_in_epoch, is_low, plenty, reached

HIGH = Mark("high", "active", "▲")
LOW = Mark("low", "heading", "○")
REACHED = Mark("the set R", "flow", stroke="heavy")


def excess_panel(state: State, lens: Lens) -> list[Block]:
    """§4.2, Figure 2: each excess between the levels that make its node low or high."""
    state = state.innermost
    levels = "A node of degree d is low below (d+1)Δ. It turns high at 4(d+2)Δ, and stays so down to (d+2)Δ."
    if not is_in_epoch(state):
        return [levels]
    now, rows = relabelled(state), []
    for v in now.graph.others:
        e, top = now.e[v] / now.delta, 4 * (now.graph.degree[v] + 2)
        role: Role = "active" if v in now.high else "heading" if is_low(now, v) else "flow"
        word = ", high" if v in now.high else ", low" if is_low(now, v) else ""
        note = f"{multiple_of_delta(state, now.e[v])} of {top}{word}"
        rows.append(Gauge(node_name(state, v), max(0, min(1, plain(e / top))), note, role))
    return [
        Tinted("Excess in Δ, out of 4(d+2)", "heading"),
        *fullest(rows),
        Chips("reached R", [node_name(state, v) for v in sorted(reached(now))]),
        Tinted(levels, "muted"),
    ]


class VeghDisplay(SearchDisplay):
    """Marks the high and the low nodes, and shades R."""

    node_marks = (REACHED, HIGH, LOW, PLENTIFUL, BAR, FLOODED)
    what_scaling_does = "divides Δ by α and multiplies μ by α on the set R"

    def __init__(self) -> None:
        super().__init__()
        self.panels = (Panel("Excess", excess_panel, ("phase", "augment", "filtration")), *self.panels)

    def notice(self, state: State) -> str:
        return "" if state.params.get("filtration", True) else "Filtration is off: the run may not end."

    def thresholds(self, state: State) -> tuple[Threshold, Threshold]:
        now = relabelled(state)
        return Threshold("20nMΔ", lambda v: plenty(now)), Threshold("17MΔ", lambda i: abundance(now))

    def role(self, state: State, v: Node) -> Mark | None:
        now = relabelled(state)
        return HIGH if v in now.high else LOW if is_low(now, v) else None

    def is_scaled(self, state: State, v: Node) -> bool:
        if state.event is not None and state.event.kind == "mu_scale":
            return super().is_scaled(state, v)
        return is_in_epoch(state) and v in reached(relabelled(state))

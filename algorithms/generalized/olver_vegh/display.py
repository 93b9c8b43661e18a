"""The marks and thresholds that Olver and Végh's algorithm shows."""

from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import Mark
from algorithms.generalized.display import BAR, FLOODED, PLENTIFUL, SearchDisplay
from algorithms.generalized.olver_vegh.quantities import imbalance, plenty
from algorithms.generalized.panels import Threshold
from algorithms.generalized.relabelled import relabelled

SCALED = Mark("the set S", "flow", stroke="heavy")
DEFICIT = Mark("deficit", "bad", "▼")
SENDER = Mark("has 1 unit to send", "active", "●")


class OlverVeghDisplay(SearchDisplay):
    """Marks the nodes that can send a unit, and those that lack flow."""

    node_marks = (SCALED, SENDER, DEFICIT, PLENTIFUL, BAR, FLOODED)
    what_scaling_does = "divides μ by α on the set S"

    def thresholds(self, state: State) -> tuple[Threshold, Threshold]:
        now = relabelled(state)
        return Threshold("3n(d+1)", lambda v: plenty(now, v)), Threshold(
            "Ex + Def", lambda i: imbalance(now), ">"
        )

    def role(self, state: State, v: Node) -> Mark | None:
        now = relabelled(state)
        return DEFICIT if now.e[v] < 0 else SENDER if now.e[v] >= 1 and now.b[v] < 0 else None

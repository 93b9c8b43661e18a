"""The pseudo-code of capacity scaling, and why each step is allowed."""

from algorithms.augmenting.pseudocode import AUGMENT, DONE, START
from algorithms.core.events import Event
from algorithms.core.spec import Line
from algorithms.core.state import State


def _why_phase(state: State, event: Event) -> str:
    if state.counts["phase"] == 1:
        return "Δ starts as large as it can, so that the first paths carry a lot."
    return "No path of wide arcs was left, so Δ is halved and more arcs count as wide."


CODE = (
    Line("Capacity-Scaling"),
    START,
    Line(
        "  for Δ := the largest power of 2 that is at most U, then Δ/2, and so on down to 1",
        "phase",
        _why_phase,
    ),
    Line("    while a search finds a path from s to t with r(v,w) ≥ Δ on every arc"),
    Line("      Augment(that path)"),
    DONE,
    *AUGMENT,
)

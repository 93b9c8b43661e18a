"""How the preflow algorithms describe themselves."""

from algorithms.ahuja_orlin_tarjan.preflow import Preflow
from algorithms.core.display import Display
from algorithms.core.events import Push
from algorithms.core.spec import Algorithm, Counter, Line, choice, counted
from algorithms.core.standard import PREFLOW_CHECKS, count_pushes, label_bound
from algorithms.core.state import State
from algorithms.core.views import Heights, Panel

CITATION = "Ahuja, Orlin and Tarjan, Improved Time Bounds for the Maximum Flow Problem"


def why_push(state: State, push: Push) -> str:
    v, w, x = push.source, push.target, push.amount
    had, room = state.show(state.e(v) + x), state.show(state.r(v, w) + x)
    return (
        f"The arc leads from label {state.d(v)} to {state.d(w)}, and it takes min(excess {had}, room {room})."
    )


class PreflowDisplay(Display):
    panels = (Panel("Heights", lambda state, lens: [Heights()], ("relabel",)),)


GENERIC = Algorithm(
    name="push-relabel",
    title="Push-relabel",
    citation=f"{CITATION}, §2",
    solve=Preflow,
    code=(
        Line("Preflow"),
        Line("  saturate the arcs out of s", "saturate", "This fills every arc out of the source."),
        Line("  d(s) := n; label the rest", "labels"),
        Line("  while some v is active"),
        Line("    if v→w is admissible"),
        Line("      push min(e(v), r(v,w))", "push", why_push),
        Line(
            "    else d(v) := 1 + min d(w)",
            "relabel",
            "It has excess, and no residual arc led one level down.",
        ),
        Line("  the flow is maximum", "done"),
    ),
    checks=(*PREFLOW_CHECKS, label_bound("Lemma 2.1", "2n − 1", lambda state: 2 * state.n - 1)),
    parameters=(choice("labels", "the labels at the start", "exact", "zero"),),
    counters=(
        Counter(
            "relabels", counted("relabel"), lambda s: (s.n - 2) * (2 * s.n - 1), "(n−2)(2n−1)", "Lemma 2.1"
        ),
    ),
    observers=(count_pushes,),
    display=PreflowDisplay(),
)

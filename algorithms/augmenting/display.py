"""The marks and panels of the augmenting-path algorithms."""

from algorithms.augmenting.quantities import REACHED, is_dead, leads_on, search_path
from algorithms.core.display import EMPTY, FLOWING, SATURATED, UNUSED, Display
from algorithms.core.events import Augment
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.core.views import Block, Chips, Fact, Lens, Mark, NodeLook, Panel, Table, Tinted

LEVEL_ARC = Mark("to the next level", "admissible", stroke="dashed")
IN_REACH = Mark("reached from the source", "active", "●")
DEAD_END = Mark("dead end", "muted", "×")


def _levels_panel(state: State, lens: Lens) -> list[Block]:
    if all(level is None for level in state.label):
        return [Tinted("No search has been made yet.", "muted")]
    levels: dict[int, list[str]] = {}
    for v, level in enumerate(state.label):
        levels.setdefault(state.n if level is None else level, []).append(
            state.name(v) + "×" * is_dead(state, v)
        )
    rows = [(str(level) if level < state.n else "∞", " ".join(levels[level])) for level in sorted(levels)]
    path = state.event.path if isinstance(state.event, Augment) else search_path(state)
    return [Chips("path", [state.name(v) for v in path]), Table(("level", "nodes"), rows)]


class PathDisplay(Display):
    """For the algorithms that keep a flow and no labels."""

    arc_marks: tuple[Mark, ...] = (FLOWING, SATURATED)
    node_marks: tuple[Mark, ...] = (IN_REACH,)

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        reached = v in REACHED.get(state, ()) and not ANSWER.is_set(state)  # then the cut shows them
        return look._replace(mark=IN_REACH) if reached else look

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        return [Fact("inflow − outflow", state.e(v))]


class LevelDisplay(Display):
    arc_marks = (FLOWING, SATURATED, LEVEL_ARC)
    node_marks: tuple[Mark, ...] = ()
    panels = (Panel("Levels", _levels_panel, ("phase", "labels", "advance", "retreat")),)

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        return look._replace(mark=DEAD_END, faded=True) if is_dead(state, v) else look

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        if v == w:
            return UNUSED, False
        if x > 0 and leads_on(state, w, v):
            return LEVEL_ARC, True
        if x >= u > 0:
            return SATURATED, False
        return LEVEL_ARC if x < u and leads_on(state, v, w) else FLOWING if x else EMPTY, False

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        onward = [state.name(w) for w in state.neighbours(v) if leads_on(state, v, w)]
        return [
            Fact("level d", "none" if state.label[v] is None else state.d(v)),
            Fact("leads on to", ", ".join(onward) or "no node"),
            Fact("inflow − outflow", state.e(v)),
        ]

    def why_admissible(self, state: State, v: Node, w: Node) -> str:
        if state.r(v, w) <= 0:
            return "not in the level graph: it has no residual capacity"
        here, there = ("∞" if level is None else level for level in (state.label[v], state.label[w]))
        verdict = "in" if leads_on(state, v, w) else "not in"
        return f"{verdict} the level graph: it leads from level {here} to {there}"


class DinicDisplay(LevelDisplay):
    node_marks = (DEAD_END,)

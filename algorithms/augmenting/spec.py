"""How the augmenting-path algorithms describe themselves."""

from dataclasses import replace
from itertools import pairwise

from algorithms.augmenting import checks, faults
from algorithms.augmenting.events import Retreat, fold_search, is_dead, leads_on, search_path
from algorithms.augmenting.paths import Dinic, EdmondsKarp
from algorithms.core.display import EMPTY, FLOWING, SATURATED, UNUSED, Display
from algorithms.core.events import Augment
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.spec import Algorithm, Counter, Line, Potential, counted
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Fact, Lens, Mark, NodeLook, Panel, Table, Tinted

LEVEL_ARC = Mark("to the next level", "admissible", stroke="dashed")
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


def _why_augment(state: State, augment: Augment) -> str:
    pairs = list(pairwise(augment.path))
    narrowest = min(pairs, key=lambda pair: state.r(*pair))
    words = f"It is a shortest path, and {state.path(*narrowest)} has room for no more."
    for v, w in pairs:
        if (cancelled := min(augment.amount, state.r(v, w) + augment.amount - state.u(v, w))) > 0:
            return (
                f"{words} The step {state.path(v, w)} cancels {state.show(cancelled)} on {state.path(w, v)}."
            )
    return words


def _why_retreat(state: State, retreat: Retreat) -> str:
    return (
        "So the flow is blocking, and the phase ends."
        if retreat.node == state.s
        else "The search steps back."
    )


_SEARCH = (
    Line("  repeat"),
    Line("    d := distances from s", "search", "Each node's d is its level: its distance from the source."),
    Line("    if t is not reached: stop", "stop", "The nodes that it does reach are one side of a cut."),
)
_DONE = Line("  the flow is maximum", "done")

EDMONDS_KARP = Algorithm(
    name="edmonds-karp",
    title="Edmonds-Karp",
    citation="Edmonds and Karp, Theoretical Improvements in Algorithmic Efficiency for Network Flow Problems",
    solve=EdmondsKarp,
    code=(
        Line("Edmonds-Karp"),
        *_SEARCH,
        Line("    fill a shortest s-t path", "augment", _why_augment),
        _DONE,
    ),
    checks=checks.EDMONDS_KARP,
    counters=(
        Counter("phases", counted("phase"), lambda s: s.n - 1, "n − 1", "one for each length"),
        # Within a phase each augmentation takes one of the m input arcs out of the level graph.
        Counter(
            "augmentations",
            counted("augment"),
            lambda s: (s.n - 1) * len(s.network.arcs),
            "(n−1)m",
            "at most m in a phase",
        ),
    ),
    potentials=(
        Potential("d(t)", lambda state: state.label[state.t], "the length of a shortest augmenting path"),
        Potential("value", lambda state: state.e(state.t), "the flow into the sink"),
    ),
    faults=faults.EDMONDS_KARP,
    display=LevelDisplay(),
)

DINIC = replace(
    EDMONDS_KARP,
    name="dinic",
    title="Dinic",
    citation="Dinic, Algorithm for Solution of a Problem of Maximum Flow in a Network with Power Estimation",
    solve=Dinic,
    code=(
        Line("Dinic"),
        *_SEARCH,
        Line("    Blocking-Flow"),
        _DONE,
        Line("Blocking-Flow"),
        Line("  P := [s]; while P ends at some v"),
        Line("    v = t: fill P; cut P back", "augment", _why_augment),
        Line("    v→w leads a level on: add w", "advance", "It leads to the next level."),
        Line("    else v is dead: drop it", "retreat", _why_retreat),
    ),
    checks=checks.DINIC,
    counters=(
        *EDMONDS_KARP.counters,
        Counter("advances", counted("advance")),
        Counter("retreats", counted("retreat"), lambda s: (s.n - 1) ** 2, "(n−1)²", "at most n−1 in a phase"),
    ),
    faults=faults.DINIC,
    observers=(fold_search,),
    display=DinicDisplay(),
)

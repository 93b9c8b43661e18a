"""What the scaling algorithms show: excesses against Δ, the stack, the wave and the forest."""

from itertools import pairwise

from algorithms.ahuja_orlin_tarjan.preflow.display import LABEL_KINDS, bucket_chips
from algorithms.ahuja_orlin_tarjan.preflow.quantities import is_active, is_large, names
from algorithms.ahuja_orlin_tarjan.scaling.events import Link
from algorithms.ahuja_orlin_tarjan.scaling.quantities import (
    PARENT,
    SUBTREE_SIZE,
    WAVE_LIST,
    WAVE_NODE,
    current_head,
    relabelled_in_wave,
    stack,
    to_root,
    total_excess,
    tree_size,
    wave_bound,
    wave_threshold,
)
from algorithms.core.display import ACTIVE, Display
from algorithms.core.events import Push
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State
from algorithms.core.views import (
    Block,
    Cell,
    Chips,
    Fact,
    Gauge,
    Gauges,
    Heights,
    Lens,
    Mark,
    NodeLook,
    Panel,
    Table,
    Tick,
    Tinted,
    Tree,
)

LARGE = Mark("large excess", "active", "●")
SMALL = Mark("small excess", "flow", "○")
STACKED = Mark("on the stack", "special", "▲")
STACK_ARC = Mark("path of the stack", "special", "#", "heavy-dashed")
TREE_ARC = Mark("tree arc", "forest", stroke="heavy-dotted")
_LEFT = Tinted("The work was done on the network with feeders. Step back to see it.", "muted")
_DEEPEST = 40  # levels of one tree in the panel


def _heights(state: State, *divisors: int) -> Block:
    if state.left:
        return _LEFT
    if not state.delta:
        return Heights()
    below = [Tick(f"Δ/{k}", divide(state.delta, k)) for k in dict.fromkeys(divisors)]
    return Heights([Tick("Δ", state.delta), *below])


def _excess_heights(state: State, lens: Lens) -> list[Block]:
    return [bucket_chips(state, "large, by label", highest_first=False), _heights(state, state.params["k"])]


def _stack_heights(state: State, lens: Lens) -> list[Block]:
    return [stack_chips(state), _heights(state, 2, state.params.get("k", 2))]


def stack_chips(state: State) -> Chips:
    """The stack from the bottom, with its top highlighted."""
    S = stack(state)
    return Chips("stack", names(state, S), len(S) - 1 if S else None)


def _pushes(state: State) -> list[Block]:
    counts = ", ".join(f"{state.counts.get(kind, 0)} {kind}" for kind in ("big", "little", "saturating"))
    return [Tinted("Pushes so far", "heading"), counts]


def _stack_panel(state: State, lens: Lens) -> list[Block]:
    if state.left:
        return [_LEFT, *_pushes(state.left)]
    number, rows, paths = state.algorithm.display.number, [], []
    for v in reversed(stack(state)):
        w = current_head(state, v)
        rows.append(
            (
                state.name(v),
                str(state.d(v)),
                number(state, state.e(v), lens),
                "" if w is None else state.path(v, w),
            )
        )
        paths.append(() if w is None else ((v, w),))
    table = (
        Table(("stack", "label", "excess", "current arc"), rows, 0, paths)
        if rows
        else Tinted("The stack is empty.", "muted")
    )
    half = (
        f"A receiver with more than Δ/2 = {state.show(divide(state.delta, 2))} goes on the stack first."
        if state.delta
        else ""
    )
    return [bucket_chips(state, "large, by label"), table, half, *_pushes(state)]


def _wave_chip(state: State, v: Node) -> Cell:
    if relabelled_in_wave(state, v):
        return Tinted(state.name(v) + "↑", "special")
    return Tinted(state.name(v) + "●", "active") if is_active(state, v) else Tinted(state.name(v), "muted")


def _wave_panel(state: State, lens: Lens) -> list[Block]:
    if state.left:
        return [_LEFT, *_pushes(state.left)]
    if not state.delta:
        return [Tinted("No wave has started.", "muted")]
    L, reached = WAVE_LIST.get(state, ()), WAVE_NODE.get(state) if state.calls else None
    total, threshold = total_excess(state), wave_threshold(state)
    waves, most = state.counts.get("wave", 0), wave_bound(state)
    sign = "<" if total < threshold else "≥"
    fill = min(1, divide(total, state.n * state.delta))
    return [
        Chips("list L", [_wave_chip(state, v) for v in L], L.index(reached) if reached in L else None),
        Tinted("● active  ↑ relabelled", "muted"),
        stack_chips(state),
        Gauges([Gauge("excess", max(0, fill), state.show(total), "active")], divide(1, state.params["l"])),
        f"total excess {state.show(total)} {sign} nΔ/l = {state.show(threshold)}",
        f"waves: {waves} of at most {state.show(most)}",
        *_pushes(state),
    ]


def _forest_panel(state: State, lens: Lens) -> list[Block]:
    if state.left:
        return [_LEFT]
    parent, number = PARENT.of(state), state.algorithm.display.number
    children: dict[Node, list[Node]] = {}
    for v, w in sorted(parent.items()):
        children.setdefault(w, []).append(v)
    lit = set(state.event.focus(state).pairs) if state.event else set()

    def tree(v: Node, depth: int) -> Tree:
        size = SUBTREE_SIZE.of(state).get(v, 1)
        note = (
            f"arc has room {number(state, state.r(v, parent[v]), lens)}"
            if depth
            else f"root; {size} nodes in its tree"
        )
        if is_active(state, v):
            note += f"; excess {number(state, state.e(v), lens)}"
        if depth == _DEEPEST and v in children:
            below = [Tree(f"… {size - 1} more", upward=True)]
        else:
            below = [tree(y, depth + 1) for y in children.get(v, ())]
        fill = min(1, divide(state.e(v), state.delta)) if state.delta and is_active(state, v) else None
        return Tree(state.name(v), note, below, (v, parent.get(v)) in lit, upward=True, node=v, fill=fill)

    # The tree that the step touches comes first, so that a small panel shows it.
    touched = (
        state.event.parent if isinstance(state.event, Link) else next((w for _, w in sorted(lit)), state.t)
    )
    first = to_root(state, touched)[-1]
    trees: list[Block] = [
        tree(v, 0) for v in sorted(children, key=lambda v: (v != first, v)) if v not in parent
    ]
    if isinstance(push := state.event, Push) and push.source not in children:
        trees.append(Tree(state.name(push.source), f"pushed to {state.name(push.target)}", node=push.source))
    heading = f"Trees of at most z = {state.params['z']} nodes"
    return [
        Tinted(heading, "heading"),
        *(trees or [Tinted("No arc is linked, so every node is a tree by itself.", "muted")]),
        stack_chips(state),
    ]


class ExcessDisplay(Display):
    node_marks: tuple[Mark, ...] = (ACTIVE, LARGE, SMALL)
    panels: tuple[Panel, ...] = (Panel("Heights", _excess_heights, (*LABEL_KINDS, "phase")),)
    scaled_units = "multiples of Δ"

    def beside(self, state: State) -> None:
        """The network with feeders holds the whole input, so it takes the input's place on screen."""

    def derived_name(self, state: State) -> str:
        return "feeder"

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        if v in stack(state):
            return look._replace(mark=STACKED)
        if not (look.mark and state.delta):  # without a Δ, no excess is large or small
            return look
        return look._replace(mark=LARGE if is_large(state, v) else SMALL)

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = super().node_facts(state, v)
        if state.delta and is_active(state, v):
            k = state.params.get("k", 2)
            facts.append(
                Fact("excess is", f"large: above Δ/{k}" if is_large(state, v) else f"small: at most Δ/{k}")
            )
        return facts


class StackDisplay(ExcessDisplay):
    node_marks: tuple[Mark, ...] = (*ExcessDisplay.node_marks, STACKED)
    arc_marks: tuple[Mark, ...] = (STACK_ARC, *Display.arc_marks)
    panels: tuple[Panel, ...] = (
        Panel("Stack", _stack_panel, ("stack", "next_arc", "push")),
        Panel("Heights", _stack_heights, (*LABEL_KINDS, "phase")),
    )

    def arc_mark(self, state: State, i: int, x: Num, u: Num) -> tuple[Mark, bool]:
        v, w, _, _ = state.shape.arcs[i]
        for a, b, room, backward in ((v, w, u - x, False), (w, v, x, True)):
            if room > 0 and (mark := self.role_of(state, a, b)):
                return mark, backward
        return super().arc_mark(state, i, x, u)

    def role_of(self, state: State, v: Node, w: Node) -> Mark | None:
        """The mark of the residual arc v→w, if it has one of its own."""
        return STACK_ARC if v in stack(state)[:-1] and current_head(state, v) == w else None

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        w = None if state.is_terminal(v) else current_head(state, v)
        return [
            *super().node_facts(state, v),
            *([] if w is None else [Fact("current arc", state.path(v, w))]),
        ]


class WaveDisplay(StackDisplay):
    panels: tuple[Panel, ...] = (
        Panel("Wave", _wave_panel, ("wave", "return", "stack")),
        Panel("Heights", _stack_heights, (*LABEL_KINDS, "phase")),
    )


class TreeDisplay(WaveDisplay):
    arc_marks = (TREE_ARC, *WaveDisplay.arc_marks)
    panels = (Panel("Forest", _forest_panel, ("link", "cut", "push")), *WaveDisplay.panels)

    def role_of(self, state: State, v: Node, w: Node) -> Mark | None:
        return TREE_ARC if PARENT.of(state).get(v) == w else super().role_of(state, v, w)

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        path = to_root(state, v)
        facts = [Fact("path to root", state.path(*path)), Fact("tree size", tree_size(state, v))]
        if len(path) > 1:
            facts.append(Fact("least room on it", min(state.r(a, b) for a, b in pairwise(path))))
        return [*super().node_facts(state, v), *facts]

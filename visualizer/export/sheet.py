"""What one step shows, read from its state through the algorithm's Display. No geometry yet."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from algorithms.core.checks import Witness
from algorithms.core.events import Focus
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num
from algorithms.core.spec import explain
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Cell, Lens, Mark, NodeLook, Tinted, Tree
from visualizer.drawing.ascii import to_ascii
from visualizer.drawing.strokes import TINTED
from visualizer.ink import printable
from visualizer.timeline import Timeline

MOST_NODES, MOST_ARCS = 48, 130  # beyond these, a figure shows the neighbourhood of the step
_NEAR_NODES, _NEAR_ARCS = 12, 36
_TREE_NODES = 48
_NAME = 32

CURRENT = Mark("this step", "current", stroke="double")
BROKEN = Mark("breaks a check", "bad", "!", "double")
CUT = Mark("minimum cut", "cut", stroke="heavy")

_POWER = re.compile(r"(?<=[0-9])\^(-?[0-9]+)")
_MINUS = re.compile(r"(?<![0-9]e)-(?=[0-9Δ])")  # not in 1e-9
_PROSE_MINUS = re.compile(r"(?<![a-zA-Z]{2})" + _MINUS.pattern)  # nor in step-2
_SUM = re.compile(r".[-+]")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class ShownNode(NamedTuple):
    name: str
    look: NodeLook
    light: Mark | None
    terminal: bool
    group: Node | None  # the node that it is merged into
    source_side: bool


class ShownArc(NamedTuple):
    tail: Node
    head: Node
    look: ArcLook
    light: Mark | None
    against: bool  # this step's flow runs from head to tail


class Diagram(NamedTuple):
    network: Network
    heading: str
    nodes: dict[Node, ShownNode]
    arcs: dict[int, ShownArc]
    label_meaning: str
    tint_meaning: str
    note: str  # what is left out


class Sheet(NamedTuple):
    step: int
    title: str
    status: str
    caption: str  # the lesson's
    explanation: str
    warning: str
    failure: str
    diagrams: list[Diagram]
    forests: list[tuple[str, list[Tree]]]


class Reader:
    """Reads sheets off a timeline. All text leaves it printable."""

    def __init__(self, timeline: Timeline, lens: Lens, ascii: bool = False) -> None:
        self.timeline, self.lens, self.ascii = timeline, lens, ascii
        names = " ".join(timeline.run.network.nodes)
        self.numeric_names = "^" in names or "-" in names

    def words(self, text: str) -> str:
        return to_ascii(printable(text)) if self.ascii else printable(text)

    def figures(self, text: str, minus: re.Pattern[str] = _MINUS) -> str:
        """Text that holds no names, with its powers raised and true minus signs."""
        if self.ascii:
            return self.words(text)
        return self.words(minus.sub("−", _POWER.sub(lambda m: m[1].translate(_RAISED), text)))

    def prose(self, text: str) -> str:
        """Text that may hold names. A node called 4^30 keeps its spelling."""
        return self.words(text) if self.numeric_names else self.figures(text, _PROSE_MINUS)

    def label(self, text: str) -> str:
        """An arc's. Where flow or capacity is a sum, 4^9-1/4^9 would read as a fraction taken away."""
        spaced = _SUM.search(text) and text.count("/") == 1 and not set(text) & set(":|≤×")
        return self.figures(text.replace("/", " / ") if spaced else text)

    def sheet(self, step: int, title: str, caption: str) -> Sheet:
        timeline = self.timeline
        timeline.seek(step)
        focus = timeline.event.focus(timeline.scene) if timeline.event else Focus()
        before = self._flows_before(focus)
        root, scene = timeline.state, timeline.scene
        failures = timeline.violations_at(step)[:3]
        witnesses = [failure.witness for failure in failures]
        beside = scene if scene is not root else root.algorithm.display.beside(root)
        states = [root] if beside is None else [root, beside]
        facts = root.algorithm.display.status(root)
        status = [f"{name} = {x if isinstance(x, str) else self.figures(root.show(x))}" for name, x in facts]
        return Sheet(
            step,
            self.words(title),
            self.words("  ·  ".join([f"step {step}", *status])),
            self.prose(caption),
            self.prose(explain(scene) if step else ""),
            self.words(root.algorithm.display.notice(root)),
            self.prose(" ".join(f"Check {v.check.name} fails: {v.witness.message}" for v in failures)),
            [
                self._diagram(
                    state,
                    "" if state is root else root.algorithm.display.beside_name,
                    *((focus, witnesses, before) if state is scene else ()),
                )
                for state in states
            ],
            [forest for state in states for forest in self._forests(state)],
        )

    def _flows_before(self, focus: Focus) -> dict[int, Num]:
        """Of the arcs that the step may have used, where it takes these to tell which it did."""
        timeline, scene = self.timeline, self.timeline.scene
        bundles = [scene.between(v, w) + scene.between(w, v) for v, w in focus.pairs]
        arcs = [i for bundle in bundles if len(bundle) > 1 for i in bundle]
        if not arcs or timeline.event is None:
            return {}
        event = timeline.event
        timeline.seek(timeline.step - 1)
        earlier = timeline.state.target(event)
        flows = {i: earlier.flow(i) for i in arcs if i < len(earlier.shape.arcs)}
        timeline.seek(timeline.step + 1)
        return flows

    def _diagram(
        self,
        state: State,
        derived: str,
        focus: Focus = Focus(),  # noqa: B008
        witnesses: Sequence[Witness] = (),
        before: dict[int, Num] | None = None,
    ) -> Diagram:
        display, arcs = state.algorithm.display, state.shape.arcs
        lit = {i: (CURRENT, against) for i, against in _lit_arcs(state, focus, before or {})}
        lights = dict.fromkeys(focus.nodes, CURRENT)
        for witness in witnesses:
            lit |= {i: (BROKEN, against) for i, against in _lit_arcs(state, witness, {})}
            lights |= dict.fromkeys(witness.nodes, BROKEN)
        done = state.vars.get("done")
        side = set(done.cut) if done and not witnesses else set()

        nodes, indices, note = list(range(state.n)), list(range(len(arcs))), ""
        if state.n > MOST_NODES or len(state.network.arcs) > MOST_ARCS:
            crossing = [i for i, arc in enumerate(arcs) if arc.tail in side and arc.head not in side]
            nodes, indices = _neighbourhood(state, list(lights), [*lit, *crossing])
            note = (
                f"Near this step: {len(nodes)} of {state.n:,} nodes and {len(indices)} of {len(arcs):,} arcs."
            )

        shown = {}
        for i in indices:
            v, w, _, _ = arcs[i]
            look = display.arc(state, i, self.lens)
            if not look.hidden or i in lit:
                cut = v in side and w not in side and i < len(state.network.arcs)
                mark = CUT if cut else self._mark(look.mark)
                look = look._replace(
                    text=self.label(look.text), mark=mark, backward=look.backward and not cut
                )
                shown[i] = ShownArc(v, w, look, *lit.get(i, (None, False)))
        return Diagram(
            state.network,
            self.words(f"{state.algorithm.title} on the {derived} network") if derived else "",
            {v: self._node(state, v, lights.get(v), v in side) for v in nodes},
            shown,
            self.words(display.caption(self.lens)),
            self.words(
                next((m.meaning for m in display.node_marks if m[1:] == TINTED[1:]), "being worked on")
            ),
            note,
        )

    def _mark(self, mark: Mark) -> Mark:
        return mark._replace(meaning=self.words(mark.meaning), glyph=self.words(mark.glyph))

    def _node(self, state: State, v: Node, light: Mark | None, source_side: bool) -> ShownNode:
        look, rep = state.algorithm.display.node(state, v, self.lens), state.rep[v]
        look = look._replace(
            label=self.figures(look.label),
            amount=self.figures(look.amount),
            extra=self.figures(look.extra),
            mark=look.mark and self._mark(look.mark),
        )
        if rep != v:  # a merged node's figures are written once
            look = NodeLook(self._name(f"in {state.network.nodes[rep]}"), faded=look.faded)
        group = rep if rep in state.groups else None
        name = self._name(state.network.nodes[v])
        return ShownNode(name, look, light, v in (state.s, state.t), group, source_side)

    def _name(self, name: str) -> str:
        return self.words(name if len(name) <= _NAME else f"{name[: _NAME - 9]}…{name[-8:]}")

    def _forests(self, state: State) -> Iterator[tuple[str, list[Tree]]]:
        for panel in state.algorithm.display.panels:
            trees = [block for block in panel.build(state, self.lens) if isinstance(block, Tree)]
            if trees:
                yield self.words(panel.title), _pruned(trees, self.prose)


def _lit_arcs(state: State, focus: Focus | Witness, before: dict[int, Num]) -> Iterator[tuple[int, bool]]:
    """Each arc that carries the step, and whether the step runs against it."""
    arcs = state.shape.arcs
    for i in focus.arcs:
        ends = arcs[i].tail, arcs[i].head
        yield i, ends not in focus.pairs and ends[::-1] in focus.pairs
    told = {frozenset(arcs[i][:2]) for i in focus.arcs}
    for v, w in focus.pairs:
        if frozenset((v, w)) not in told:
            along, against = state.between(v, w), state.between(w, v)
            changed = [i for i in along + against if i in before and before[i] != state.flow(i)]
            # An arc that the algorithm added is meant only if it carried the step or nothing else could.
            given = [[i for i in way if i < len(state.network.arcs)] for way in (along, against)]
            for i in changed or given[0] or given[1] or along or against:
                yield i, i in against and (w, v) not in focus.pairs


def _neighbourhood(state: State, lit_nodes: list[Node], lit_arcs: list[int]) -> tuple[list[Node], list[int]]:
    arcs = state.shape.arcs
    first = [*lit_nodes, *(v for i in lit_arcs for v in (arcs[i].tail, arcs[i].head))]
    near = list(dict.fromkeys(first or [state.t if state.s is None else state.s]))[:_NEAR_NODES]
    for v in near:  # grows as it is read: a breadth-first search
        near += islice((w for w in state.neighbours(v) if w not in near), _NEAR_NODES - len(near))
    rank, lit = {v: i for i, v in enumerate(near)}, set(lit_arcs)
    among = [i for i, arc in enumerate(arcs) if arc.tail in rank and arc.head in rank]
    among.sort(key=lambda i: (i not in lit, min(rank[arcs[i].tail], rank[arcs[i].head])))
    return sorted(near), sorted(among[:_NEAR_ARCS])


def _pruned(trees: list[Tree], words: Callable[[str], str]) -> list[Tree]:
    """The first nodes of a forest, with `…` wherever more would follow."""
    room = _TREE_NODES

    def cell(text: Cell) -> Cell:
        return Tinted(words(text.text), text.role) if isinstance(text, Tinted) else words(text)

    def prune(siblings: list[Tree]) -> list[Tree]:
        nonlocal room
        kept: list[Tree] = []
        for tree in siblings:
            if not room:
                return [*kept, Tree(words("…"), "more")]
            room -= 1
            kept.append(Tree(cell(tree.text), words(tree.note), prune(list(tree.children)), tree.lit))
        return kept

    return prune(trees)

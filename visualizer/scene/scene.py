"""What one step shows of one network. The terminal and the figures both draw from it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from itertools import islice
from typing import NamedTuple

from algorithms.core.checks import Violation
from algorithms.core.display import FLOWING
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.spec import explain
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.core.views import ArcLook, Lens, Mark, NodeLook, Stroke
from visualizer.scene.highlights import ArcHighlight, Choice, Highlights
from visualizer.scene.marks import CROSSING
from visualizer.scene.mirror import Step, step_on
from visualizer.scene.neighbourhood import Centre, around
from visualizer.scene.placement import Graph
from visualizer.timeline import Timeline

BACK = " back"  # after the residual capacity of an arc that is drawn backwards
# Each pattern of line, without flow and with it.
_WEIGHTS: tuple[tuple[Stroke, Stroke], ...] = (
    ("light", "heavy"),
    ("dashed", "heavy-dashed"),
    ("dotted", "heavy-dotted"),
)


@cache
def weighted(stroke: Stroke, flowing: bool) -> Stroke:
    """The stroke of the same pattern that is heavy if there is flow, and light if there is none."""
    return next((pair[flowing] for pair in _WEIGHTS if stroke in pair), stroke)


def label_key(state: State, lens: Lens, labels: Iterable[str]) -> tuple[tuple[str, str], ...]:
    """A sample and its meaning for each form that these labels of arcs take. The usual form has no sample."""
    display, forms = state.algorithm.display, set[str]()
    known = {sample.strip("0123456789 "): (sample, meaning) for sample, meaning in display.label_words}
    for label in labels:
        words = () if label[-1:].isdigit() and " " not in label else re.findall("[a-z]+", label)
        forms.update([word for word in words if word in known] or [""])
    usual = "" in forms or (forms and state.network.generalized)  # whose caption explains the gain
    worded = (form for word, form in known.items() if word in forms and form[1])
    return (*[("", display.caption(lens))] * bool(usual), *worded)


def label_meaning(state: State, lens: Lens, labels: Iterable[str]) -> str:
    """The `label_key` as one line of text."""
    key = label_key(state, lens, labels)
    return "; ".join(f"{sample} = {meaning}" if sample else meaning for sample, meaning in key)


class SceneNode(NamedTuple):
    name: str
    look: NodeLook
    highlight: Mark | None = None
    terminal: bool = False
    group: Node | None = None  # the node that it is merged into
    source_side: bool = False  # of the final cut
    chosen: bool = False


class SceneArc(NamedTuple):
    """An arc. Draw it with `stroke`, or with a width that grows with `fill`.

    If it is `backward`, the solid arrowhead goes at the tail, and a hollow one at the head shows which way
    the arc of the network itself runs. Its text is then the residual capacity in the direction drawn.
    """

    tail: Node
    head: Node
    look: ArcLook
    highlight: ArcHighlight | None = None
    crosses_cut: bool = False
    chosen: ArcHighlight | None = None
    fill: Num = 0  # the share of its capacity that its flow takes, from 0 to 1

    @property
    def stroke(self) -> Stroke:
        """The pattern of the algorithm's mark, at the weight of the flow."""
        return weighted(self.look.mark.stroke, self.fill > 0)

    @property
    def mark(self) -> Mark:
        """A highlight takes the place of the algorithm's own mark."""
        return self.highlight.mark if self.highlight else self.look.mark

    @property
    def backward(self) -> bool:
        """Whether that mark holds from the head to the tail."""
        return self.highlight.backward if self.highlight else self.look.backward


@dataclass(frozen=True)
class Scene:
    """Nodes and arcs are worked out on request, so a large network costs no more than a small one."""

    state: State
    lens: Lens
    highlights: Highlights
    failures: tuple[Violation, ...] = ()  # the checks that fail at this step
    changes: Mapping[int, Num] = field(default_factory=dict)  # of the flow on each arc, in this step

    @classmethod
    def of(
        cls,
        timeline: Timeline,
        lens: Lens,
        choice: Choice | None = None,
        state: State | None = None,
        path: tuple[Pair, ...] = (),
    ) -> "Scene":
        """The step at the cursor, on the network where it happens or on that of another `state`.

        An outer network shows the step of an inner run if its display mirrors that run.
        """
        state = state or timeline.acting_state
        step = step_on(timeline, state) or Step()
        highlights = Highlights.of(state, step.focus, step.changes, step.witnesses, choice, path)
        return cls(state, lens, highlights, step.failures, step.changes)

    @property
    def narration(self) -> str:
        """What the latest step on this network did, and why it was allowed."""
        return explain(self.state)

    @cached_property
    def cut(self) -> frozenset[Node]:
        """The source side of the minimum cut. It is empty until the run ends with one that holds."""
        done = ANSWER.get(self.state)
        return frozenset(done.cut if done and not self.failures else ())

    def node(self, v: Node, width: int | None = None) -> SceneNode:
        """`width` is the most characters for one number, where it differs from that of the lens."""
        state, rep = self.state, self.state.rep[v]
        return SceneNode(
            state.network.nodes[v],
            state.algorithm.display.node(state, v, self._lens(width)),
            self._highlighted.get(rep),
            v in (state.s, state.t),
            rep if rep in state.groups else None,
            v in self.cut,
            v in self.highlights.chosen_nodes,
        )

    def arc(self, i: int, width: int | None = None) -> SceneArc:
        """`width` is as for `node`."""
        state, highlights = self.state, self.highlights
        v, w, _, _ = state.shape.arcs[i]
        look = state.algorithm.display.arc(state, i, self._lens(width))
        fill = self._fill(i) if look.fill is None else look.fill
        chosen = highlights.chosen_arcs.get(i)
        if look.against and i in highlights.arcs and highlights.arcs[i].backward != look.backward:
            look = look._replace(text=look.against)
        plain = not (look.own_text or self.lens.residual or state.network.generalized)
        if look.backward and plain and ANSWER.is_set(state):  # now the flow matters, not the way back
            look = look._replace(mark=FLOWING, backward=False)
        if look.backward and plain and i not in highlights.arcs and not self._crosses_cut(i):
            room = state.algorithm.display.number(state, self._room_back(i), self._lens(width))
            look = look._replace(text=room + BACK)
        return SceneArc(v, w, look, highlights.arcs.get(i), self._crosses_cut(i), chosen, fill)

    def merged(self) -> dict[Node, Node]:
        """For each member of a merged node, the member at whose place the merged node is drawn.

        Draw one box there from `whole_node`, and none for the other members. Attach the members' arcs to
        that box, and leave out the arcs between two members. Every other node keeps its place.
        """
        state, places = self.state, dict[Node, Node]()
        for rep, members in state.groups.items():
            place = next((v for v in (state.s, state.t) if v is not None and state.rep[v] == rep), rep)
            places |= dict.fromkeys(members, place)
        return places

    def whole_node(self, v: Node, width: int | None = None) -> SceneNode:
        """The node v, or the merged node that holds it, which is named after its members."""
        state, rep = self.state, self.state.rep[v]
        if rep not in state.groups:
            return self.node(v, width)
        chosen = any(state.rep[w] == rep for w in self.highlights.chosen_nodes)
        return self.node(rep, width)._replace(
            name=state.name(v), terminal=state.is_terminal(v), chosen=chosen
        )

    @cached_property
    def essential(self) -> tuple[int, ...]:
        """The arcs that no drawing may leave out: those of a witness, the step, the choice and the cut."""
        state, highlights = self.state, self.highlights
        cut = filter(self._crosses_cut, range(len(state.network.arcs))) if self.cut else ()
        return tuple(dict.fromkeys((*highlights.arcs, *highlights.chosen_arcs, *cut)))

    def shows(self, i: int) -> bool:
        """An arc that the algorithm added is left out while it plays no part."""
        state, highlights = self.state, self.highlights
        if i < len(state.network.arcs) or i in highlights.arcs or i in highlights.chosen_arcs:
            return True
        return i < len(state.shape.arcs) and not state.algorithm.display.hides(state, i)

    def centre(self, limit: int) -> Centre:
        """What has to be in sight, within `limit` nodes: the choice, else the step, else the cut."""
        highlights = self.highlights
        if self.cut and not (highlights.nodes or highlights.arcs):
            crossing = islice(filter(self._crosses_cut, self.essential), limit)
            highlights = highlights._replace(arcs=dict.fromkeys(crossing, ArcHighlight(CROSSING)))
        return Centre.of(self.state, highlights, limit)

    def around(self, limit: int) -> Graph:
        """The centre and its nearest nodes, with the arcs that join them.

        There are `limit` nodes, or up to three times as many if the essential arcs need them.
        """
        ends = {v for i in self.essential for v in self.state.shape.arcs[i][:2]} | {
            *islice(self.highlights.nodes, 1)
        }
        limit = max(limit, min(3 * limit, max(len(ends), len(self.essential))))
        return around(self.state, self.centre(limit), limit)

    @cached_property
    def _highlighted(self) -> dict[Node, Mark]:
        """By representative. Of a merged node's members, the first one counts."""
        return {self.state.rep[v]: mark for v, mark in reversed(self.highlights.nodes.items())}

    def _room_back(self, i: int) -> Num:
        """The room from an arc's head to its tail. Where several arcs join the two, each shows its share."""
        state = self.state
        v, w, _, _ = state.shape.arcs[i]
        shared = any(j != i and self.shows(j) for j in (*state.between(v, w), *state.between(w, v)))
        return state.flow(i) if shared else state.r(w, v)

    def _fill(self, i: int) -> Num:
        state = self.state
        flow, capacity = state.algorithm.problem.flow(state, i), state.shape.arcs[i].capacity
        if flow <= 0:
            return 0
        if capacity is None:  # an unlimited arc is never full
            return Fraction(flow) / (flow + (state.largest_capacity or 1))
        return 1 if flow >= capacity else Fraction(flow, capacity)

    def _crosses_cut(self, i: int) -> bool:
        v, w, _, _ = self.state.shape.arcs[i]
        return v in self.cut and w not in self.cut and i < len(self.state.network.arcs)

    def _lens(self, width: int | None) -> Lens:
        lens = self.lens
        return lens if width is None else Lens(lens.residual, lens.scaled, width)

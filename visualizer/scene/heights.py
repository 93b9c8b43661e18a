"""The heights view: every node at the height of its label, with the residual arcs that matter."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, islice
from typing import NamedTuple

from algorithms.core.network import Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.variables import OLD_LABEL
from algorithms.core.views import Block, Heights, Mark, Panel, Tick
from visualizer.scene.marks import DOWNHILL, NOT_DOWNHILL
from visualizer.scene.placement import Graph, Positions, layers, pinned
from visualizer.scene.scene import Scene, SceneNode

_NEIGHBOURS = 40  # of one node that are looked at
_FEW_NODES = 7
_ACTING = 3  # nodes whose every residual arc is drawn; a step that names more is about none of them


class Level(NamedTuple):
    label: int
    nodes: list[Node]  # a merged node stands here once, as its representative
    empty_below: int  # how many labels between this level and the next lower one no node has


class ResidualArc(NamedTuple):
    """An arrow from tail to head, in the stroke and colour of its mark, with the text as its label."""

    tail: Node
    head: Node
    mark: Mark
    text: str  # the residual capacity, or for an arc of the step how much was sent
    arc: int  # an arc of the network that it belongs to, in either direction
    essential: bool = False  # it belongs to the step, a witness or the user's choice


class HeightsView:
    """How to draw it: give each of `levels` a row, from the top down, with its label on an axis.

    Fold the empty levels between two rows into one mark on the axis. Put the nodes of a level side by side
    in the order of `left_to_right`, each in a column of its own if there is room, so that a relabel moves
    a node straight up. Draw a node from `node`, with a bar of length `look.bar` on which `ticks` are
    marked. Then draw `arcs`, and show `blocks` (a queue, buckets or a sentence) with the picture.
    """

    def __init__(self, scene: Scene, panel: Panel) -> None:
        """`views.source_of` gives the panel, and the state of which this is the scene."""
        self.scene, state = scene, scene.state
        blocks = panel.build(state, scene.lens)
        heights = next((block for block in blocks if isinstance(block, Heights)), Heights())
        self.blocks: list[Block] = [block for block in blocks if not isinstance(block, Heights)]
        self._amount = heights.amount or state.e
        top = max(heights.levels, key=lambda tick: tick.value, default=None)
        self._full = (top.value if top else state.largest_capacity) or 1
        self.full_bar = top.name if top else state.show(self._full, 8)  # what a full bar stands for
        # The thresholds below a full bar, each with its value as a share of the bar.
        self.ticks: list[Tick] = [
            tick._replace(value=Fraction(tick.value) / self._full)
            for tick in heights.levels
            if tick is not top
        ]
        rows: dict[int, list[Node]] = {}
        for v, (label, rep) in enumerate(zip(state.label, state.rep, strict=True)):
            if rep == v:
                rows.setdefault(label or 0, []).append(v)
        labels = sorted(rows, reverse=True)
        self.levels = [
            Level(label, rows[label], label - lower - 1)
            for label, lower in zip(labels, [*labels[1:], labels[-1] - 1], strict=True)
        ]
        named = (*scene.highlights.chosen_nodes, *scene.highlights.nodes)
        self.acting: list[Node] = list(dict.fromkeys(state.rep[v] for v in named))  # chosen or highlighted

    def node(self, v: Node, width: int | None = None) -> SceneNode:
        """The node with its excess as `look.amount` and `look.bar`. The axis shows its label."""
        state, node = self.scene.state, self.scene.whole_node(v, width)
        excess = 0 if node.terminal else self._amount(v)
        look = node.look._replace(label="", extra="", bar=None)
        if excess:
            look = look._replace(bar=Fraction(max(-self._full, min(self._full, excess))) / self._full)
        if not node.terminal and excess != state.e(v):
            amount = ("+" * (excess > 0) + self._number(excess, width)).replace("+≈", "≈+")
            look = look._replace(amount=amount if excess else "")
        return node._replace(look=look)

    def holds_excess(self, v: Node) -> bool:
        """Whether the node has a bar. This is much quicker to ask than `node`."""
        state = self.scene.state
        return bool(state.e(v)) and not state.is_terminal(v)

    def rise(self) -> tuple[Node, int] | None:
        """The node that this step relabelled, and the label that it had before."""
        state = self.scene.state
        if state.event is None or state.event.kind != "relabel" or not self.scene.highlights.nodes:
            return None
        v, before = state.rep[next(iter(self.scene.highlights.nodes))], OLD_LABEL.get(state) or 0
        return (v, before) if before != state.d(v) else None

    def essential(self) -> dict[Pair, tuple[Mark, int]]:
        """The residual arcs of the step, a witness or the choice, each with its mark and its network arc."""
        state, highlights = self.scene.state, self.scene.highlights
        found: dict[Pair, tuple[Mark, int]] = {}
        for i, (mark, backward) in (*highlights.arcs.items(), *highlights.chosen_arcs.items()):
            v, w = (state.rep[x] for x in state.shape.arcs[i][:2])
            if v != w:
                found.setdefault((w, v) if backward else (v, w), (mark, i))
        return found

    def arcs(self, shown: Sequence[Node], width: int | None = None) -> Iterator[ResidualArc]:
        """The residual arcs between these nodes that matter, the most important first.

        They are the essential ones; all that leave the node of the step; the admissible ones, those from
        nodes with excess first; and, from a node with excess that has none, the arc to its lowest neighbour,
        which decides how far its next relabel lifts it.
        """
        state, inside, essential = self.scene.state, set(shown), self.essential()
        seen = set(essential)
        for (v, w), (mark, i) in essential.items():
            if v in inside and w in inside:
                sent = self._sent(v, w)
                text = f"{self._number(sent, width)} sent" if sent else self._room(v, w, width)
                yield ResidualArc(v, w, mark, text, i, True)
        acting = [v for v in self.acting if v in inside] if len(self.acting) <= _ACTING else []
        quiet = len(essential) <= _ACTING  # a step with many arcs needs the room
        for v in dict.fromkeys((*acting, *filter(self.holds_excess, shown), *shown)):
            heads = self.heads(v)
            down = [w for w in heads if state.d(v) == state.d(w) + 1]
            wanted = list(heads) if v in acting else down or list(heads)[: quiet and self.holds_excess(v)]
            for w in wanted:
                if w in inside and (v, w) not in seen:
                    mark = DOWNHILL if w in down else NOT_DOWNHILL
                    yield ResidualArc(v, w, mark, self._room(v, w, width), heads[w])

    def heads(self, v: Node) -> dict[Node, int]:
        """The nodes to which v has a residual arc, the lowest first, each with an arc of the network."""
        state, found = self.scene.state, dict[Node, int]()
        for x in state.members(v)[:_NEIGHBOURS]:
            for y in islice(state.neighbours(x), _NEIGHBOURS):
                if (
                    state.rep[y] != v
                    and state.r(x, y) > 0
                    and (arcs := state.between(x, y) + state.between(y, x))
                ):
                    found.setdefault(state.rep[y], arcs[0])
        return dict(sorted(found.items(), key=lambda head: state.d(head[0])))

    def _sent(self, v: Node, w: Node) -> Num:
        """What the step sent from v to w, on all the arcs between them."""
        state = self.scene.state
        signs = {(v, w): 1, (w, v): -1}
        ends = ((state.shape.arcs[i], change) for i, change in self.scene.changes.items())
        net: Num = sum(change * signs.get((state.rep[a.tail], state.rep[a.head]), 0) for a, change in ends)
        return max(net, -net)

    def _room(self, v: Node, w: Node, width: int | None) -> str:
        state = self.scene.state
        pairs = ((x, y) for x in state.members(v) for y in state.members(w))
        room = 0 if v == w else sum(state.r(x, y) for x, y in pairs)
        return self._number(room, width) if room else "0"

    def _number(self, x: Num, width: int | None) -> str:
        state, lens = self.scene.state, self.scene.lens
        return state.algorithm.display.number(state, x, lens._replace(width=width or lens.width))


def left_to_right(network: Network, positions: Positions) -> dict[Node, int]:
    """Each node's rank from the source to the sink: by position if all have one, else by depth.

    Among few nodes, one then moves wherever that makes the arcs shorter.
    """
    given = pinned(network, positions)
    depth = layers(Graph.of(network))
    order = (
        sorted(given, key=given.__getitem__)
        if len(given) == network.n
        else sorted(depth, key=depth.__getitem__)
    )
    order.sort(key=lambda v: (v == network.sink) - (v == network.source))
    pairs = {arc[:2] for arc in network.arcs} if network.n <= _FEW_NODES else set()

    def stretch(nodes: list[Node]) -> int:
        return sum(abs(nodes.index(v) - nodes.index(w)) for v, w in pairs)

    for v in order[1:-1] * 2 if pairs else ():
        rest = [w for w in order if w != v]
        order = min([order, *([*rest[:k], v, *rest[k:]] for k in range(1, len(rest)))], key=stretch)
    return {v: rank for rank, v in enumerate(order)}


def sideways(network: Network, positions: Positions) -> dict[Node, float]:
    """Where each node stands across the direction of flow, from 0 to 1.

    It places nodes that are too many for a column each, so that most arcs run straight down.
    """
    given = pinned(network, positions)
    if len(given) == network.n:
        rows = {y: k for k, y in enumerate(sorted({y for _, y in given.values()}))}
        return {v: (rows[y] + 0.5) / len(rows) for v, (_, y) in given.items()}
    depth = layers(Graph.of(network))
    parts = (list(layer) for _, layer in groupby(sorted(depth, key=depth.__getitem__), depth.__getitem__))
    return {v: (k + 0.5) / len(layer) for layer in parts for k, v in enumerate(layer)}

"""The words and the networks of one step, spelt for a figure. There is no geometry yet."""

import re
from typing import NamedTuple

from algorithms.core.network import Network, Node
from algorithms.core.state import State
from algorithms.core.views import Mark
from visualizer.frame.session import Session
from visualizer.scene.marks import CROSSING, TINTED
from visualizer.scene.neighbourhood import around
from visualizer.scene.scene import Scene, SceneArc, SceneNode, label_meaning
from visualizer.text.ascii import to_ascii
from visualizer.text.styles import printable

MOST_NODES, MOST_ARCS = 48, 130  # beyond these, a figure shows the neighbourhood of the step
_NEAR_NODES = 12
_NAME = 32

_POWER = re.compile(r"(?<=[0-9])\^(-?[0-9]+)")
_MINUS = re.compile(r"(?<![0-9]e)-(?=[0-9Δ])")  # not in 1e-9
_PROSE_MINUS = re.compile(r"(?<![a-zA-Z]{2})" + _MINUS.pattern)  # nor in step-2
_FOR_THE_PLAYER = re.compile(r"(?:^|(?<=[.?!] ))(?:Press |In the player, ).*?\.(?: |$)", re.MULTILINE)
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def without_key_hints(text: str) -> str:
    """A lesson's words without the sentences that are only for someone at the player."""
    return _FOR_THE_PLAYER.sub("", text).strip()


class Diagram(NamedTuple):
    """One network. A merged node stands once, at the place of one of its members."""

    network: Network
    heading: str  # of a derived network
    sites: tuple[Node, ...]  # the nodes that have a place, even while they are merged into another
    nodes: dict[Node, SceneNode]
    arcs: dict[int, SceneArc]
    label_meaning: str
    tint_meaning: str
    note: str  # what is left out


class StepContent(NamedTuple):
    step: int
    title: str
    status: str
    caption: str  # the lesson's
    explanation: str
    warning: str
    failure: str


class ContentReader:
    """Reads the step at a session's cursor. All text leaves it printable."""

    def __init__(self, session: Session, ascii: bool = False) -> None:
        self.session, self.ascii = session, ascii
        names = " ".join(session.timeline.run.network.nodes)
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

    def lesson_text(self, text: str) -> str:
        return self.prose(without_key_hints(text))

    def name(self, name: str) -> str:
        return self.words(name if len(name) <= _NAME else f"{name[: _NAME - 9]}…{name[-8:]}")

    @property
    def title(self) -> str:
        run, title = self.session.timeline.run, self.session.scenario.title
        # A lesson may ask the class to find the fault, so it goes unnamed there.
        fault = " with a fault" if self.session.scenario.goal else f" with the fault {run.fault}"
        algorithm = run.algorithm.title + fault * bool(run.fault)
        return self.words(title if algorithm in title else f"{title} · {algorithm}" if title else algorithm)

    def status(self, state: State) -> list[str]:
        """The algorithm's running figures, such as `Δ = 8`."""
        return [
            f"{name} {x}" if name.endswith(("≤", "≥")) else f"{name} = {x}".replace("= ≈", "≈ ")
            for name, value in state.algorithm.display.status(state)
            for x in [value if isinstance(value, str) else self.figures(state.show(value, 14))]
        ]

    def content(self) -> StepContent:
        session, step = self.session, self.session.timeline.step
        acting, caption = Scene.of(session.timeline, session.settings.lens), session.captions.get(step)
        states = session.states()
        front = states[session.front()]
        notices = dict.fromkeys(state.algorithm.display.notice(state) for state in states)
        return StepContent(
            step,
            self.title,
            self.words("  ·  ".join([f"step {step}", *self.status(front)])),
            self.lesson_text(caption.text if caption else ""),
            self.prose(acting.narration),
            self.words(" ".join(filter(None, notices))),
            self.prose(
                " ".join(f"Check {v.check.name} fails: {v.witness.message}" for v in acting.failures[:3])
            ),
        )

    def diagram(self, depth: int, near: int | None = None) -> Diagram:
        """The network at that depth. With `near`, or if it is large, only that many nodes around the step."""
        scene, root = self.session.scene(depth), self.session.timeline.state
        state, display, places = scene.state, scene.state.algorithm.display, scene.merged()
        sites, arcs, note = list(range(state.n)), list(range(len(state.shape.arcs))), ""
        if near or state.n > MOST_NODES or len(state.network.arcs) > MOST_ARCS:
            part = around(state, scene.centre(near), near) if near else scene.around(_NEAR_NODES)
            counts = f"{len(part.nodes)} of {state.n:,} nodes and {len(part.arcs)} of {len(arcs):,} arcs"
            sites, arcs = sorted({places.get(v, v) for v in part.nodes}), sorted(part.arcs)
            note = f"Near this step: {counts}."
        shown = {}
        for i in (i for i in arcs if self.shows(scene, i)):
            arc = self._arc(scene.arc(i))
            v, w = places.get(arc.tail, arc.tail), places.get(arc.head, arc.head)
            if v != w or v not in places:
                shown[i] = arc._replace(tail=v, head=w)
        tinted = next((m.meaning for m in display.node_marks if m[1:] == TINTED[1:]), "being worked on")
        return Diagram(
            state.network,
            self.words(f"The {root.algorithm.display.derived_name(root)} network") if depth else "",
            tuple(sites),
            {v: self.node(scene.whole_node(v)) for v in sites if places.get(v, v) == v},
            shown,
            self.words(label_meaning(state, scene.lens, [arc.look.text for arc in shown.values()])),
            self.words(tinted),
            note,
        )

    def shows(self, scene: Scene, arc: int) -> bool:
        """Whether the arc is drawn."""
        return scene.shows(arc)

    def mark(self, mark: Mark) -> Mark:
        return mark._replace(meaning=self.words(mark.meaning), glyph=self.words(mark.glyph))

    def node(self, node: SceneNode) -> SceneNode:
        look = node.look
        look = look._replace(
            label=self.figures(look.label),
            amount=self.figures(look.amount),
            extra=self.figures(look.extra),
            mark=look.mark and self.mark(look.mark),
        )
        return node._replace(name=self.name(node.name), look=look)

    def _arc(self, arc: SceneArc) -> SceneArc:
        look, cut = arc.look, arc.crosses_cut
        mark = CROSSING if cut else self.mark(look.mark)
        return arc._replace(
            look=look._replace(text=self.figures(look.text), mark=mark, backward=look.backward and not cut)
        )

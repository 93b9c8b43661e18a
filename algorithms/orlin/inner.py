"""The two solvers as they appear on a compact network, with its three kinds of arc marked."""

from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow_spec import FIFO, FifoDisplay
from algorithms.core.display import Display
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook
from algorithms.orlin.events.compact import ABUNDANT_PSEUDO, ORIGINAL, TRANSFERRED
from algorithms.orlin.goldberg_rao.display import GoldbergRaoDisplay
from algorithms.orlin.goldberg_rao.spec import GOLDBERG_RAO

PSEUDO_MARKS = {
    ABUNDANT_PSEUDO: Mark("A2 pseudo-arc", "abundant", "»", "heavy-dotted"),
    TRANSFERRED: Mark("A3 pseudo-arc", "forest", "◇", "heavy-dotted"),
}
KIND_NAMES = {
    ORIGINAL: "A1, an original arc",
    ABUNDANT_PSEUDO: "A2, an abundant pseudo-arc of capacity 2Δ",
    TRANSFERRED: "A3, an anti-abundant pseudo-arc",
}


def _kind(state: State, i: int) -> str:
    kinds = state.vars.get("kinds", ())
    return kinds[i] if i < len(kinds) else ""


def _merged_name(state: State, v: Node) -> str:
    name: str = state.vars.get("names", state.network.nodes)[v]
    return "" if name == state.network.nodes[v] else name


class OnCompact(Display):
    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        return look._replace(extra=look.extra or _merged_name(state, v))

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        look, mark = super().arc(state, i, lens), PSEUDO_MARKS.get(_kind(state, i))
        return look._replace(mark=mark, backward=False) if mark else look

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        merged = _merged_name(state, v)
        return [Fact("stands for", merged)] * bool(merged) + super().node_facts(state, v)

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        kind = _kind(state, i)
        own = [Fact("kind", KIND_NAMES[kind]), Fact("stands for", state.vars["routes"][i])] if kind else []
        return own + super().arc_facts(state, i)


class CompactGoldbergRaoDisplay(OnCompact, GoldbergRaoDisplay):
    arc_marks = (*PSEUDO_MARKS.values(), *GoldbergRaoDisplay.arc_marks)


class CompactFifoDisplay(OnCompact, FifoDisplay):
    arc_marks = (*PSEUDO_MARKS.values(), *FifoDisplay.arc_marks)


COMPACT_GOLDBERG_RAO = replace(GOLDBERG_RAO, display=CompactGoldbergRaoDisplay())
COMPACT_FIFO = replace(FIFO, display=CompactFifoDisplay())

"""The two solvers as they appear on a compact network, with its three kinds of arc marked."""

import re
from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow.display import FifoDisplay
from algorithms.ahuja_orlin_tarjan.preflow.spec import FIFO
from algorithms.core.display import Display
from algorithms.core.glossary import Term
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.core.views import ArcLook, Fact, Lens, Mark, NodeLook
from algorithms.orlin.compaction.quantities import (
    ABUNDANT_PSEUDO,
    ARC_KINDS,
    ARC_ROUTES,
    NODE_NAMES,
    ORIGINAL,
    TRANSFERRED,
)
from algorithms.orlin.compaction.terms import TERMS
from algorithms.orlin.goldberg_rao.display import GoldbergRaoDisplay
from algorithms.orlin.goldberg_rao.spec import GOLDBERG_RAO

PSEUDO_MARKS = {
    ABUNDANT_PSEUDO: Mark("abundant path (A2)", "abundant", "»", "heavy-dotted"),
    TRANSFERRED: Mark("transferred (A3)", "forest", "◇", "heavy-dotted"),
}
KIND_NAMES = {
    ORIGINAL: "A1, an original arc",
    ABUNDANT_PSEUDO: "A2, an abundant pseudo-arc of capacity 2Δ",
    TRANSFERRED: "A3, an anti-abundant pseudo-arc",
}


def _kind(state: State, i: int) -> str:
    kinds = ARC_KINDS.get(state, ())
    return kinds[i] if i < len(kinds) else ""


def _merged_name(state: State, v: Node) -> str:
    name: str = NODE_NAMES.get(state, state.network.nodes)[v]
    return "" if name == state.network.nodes[v] else name


class OnCompact(Display):
    """Adds to a solver's display what each node and arc of the compact network stands for."""

    def status(self, state: State) -> list[Fact]:
        # The solver starts from 0, so its value is not that of the whole run.
        return [Fact("new flow" if name == "value" else name, x) for name, x in super().status(state)]

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        name = _merged_name(state, v)
        if len(name) > lens.width and (more := re.search(r",\+(\d+)}$", name)):  # it lists three members
            name = f"{{{state.network.nodes[v]}+{int(more[1]) + 2}}}"
        return look._replace(extra=look.extra or name)

    def arc(self, state: State, i: int, lens: Lens) -> ArcLook:
        look, mark = super().arc(state, i, lens), PSEUDO_MARKS.get(_kind(state, i))
        return look._replace(mark=mark, backward=False) if mark else look

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        merged = _merged_name(state, v)
        return [Fact("stands for", merged)] * bool(merged) + super().node_facts(state, v)

    def arc_facts(self, state: State, i: int) -> list[Fact]:
        kind = _kind(state, i)
        own = [Fact("kind", KIND_NAMES[kind]), Fact("stands for", ARC_ROUTES.of(state)[i])] if kind else []
        return own + super().arc_facts(state, i)


class CompactGoldbergRaoDisplay(OnCompact, GoldbergRaoDisplay):
    arc_marks = (*PSEUDO_MARKS.values(), *GoldbergRaoDisplay.arc_marks)


class CompactFifoDisplay(OnCompact, FifoDisplay):
    arc_marks = (*PSEUDO_MARKS.values(), *FifoDisplay.arc_marks)


def _inside_fifo(term: Term) -> Term:
    """Orlin's glossary includes FIFO's terms, which have a value only while FIFO runs."""
    if (value := term.value) is None:
        return term
    return term._replace(
        value=lambda state: value(state.innermost) if state.innermost.algorithm.name == FIFO.name else None
    )


# Traces store these names.
SUBROUTINES = {
    "_compact-goldberg-rao": replace(
        GOLDBERG_RAO, display=CompactGoldbergRaoDisplay(), terms=GOLDBERG_RAO.terms + TERMS
    ),
    "_compact-fifo": replace(
        FIFO, display=CompactFifoDisplay(), terms=(*map(_inside_fifo, FIFO.terms), *TERMS)
    ),
}

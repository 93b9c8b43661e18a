"""The residual network as both algorithms take it: nothing enters s and nothing leaves t."""

from collections.abc import Iterable

from algorithms.core.checks import Witness
from algorithms.core.events import Focus, Reshape, event
from algorithms.core.network import Network, Node, Pair, Residual
from algorithms.core.numbers import Num, tidy
from algorithms.core.spec import Events
from algorithms.core.state import State
from algorithms.orlin.words import count


@event("reshape")
class SetAside(Reshape):
    """The arcs into the source and out of the sink are taken out of use."""

    def explain(self, state: State) -> str:
        return (
            "No maximum flow needs an arc into the source or out of the "
            f"sink: {count(self.dropped, 'arc')} set aside."
        )


def set_aside(network: Network) -> Events:
    """The event that drops the arcs into s and out of t, if there are any."""
    s, t = network.terminals
    useless = tuple(
        i for i, (v, w, u, _) in enumerate(network.arcs) if (w == s or v == t) and v != w and u != 0
    )
    if useless:
        yield SetAside(dropped=useless, at="start")


def trimmed(network: Network) -> Residual:
    """r for the zero flow without those arcs, and without pairs that have no capacity either way."""
    s, t = network.terminals
    r = network.residual()
    for v in r[s]:
        r[v][s] = 0
    r[t] = dict.fromkeys(r[t], 0)
    return [{w: room for w, room in out.items() if room or r[w][v]} for v, out in enumerate(r)]


def cut_capacity(r: Residual, side: Iterable[Node]) -> Num:
    """The residual capacity of the cut with this source side."""
    inside = set(side)
    return tidy(sum(room for v in inside for w, room in r[v].items() if w not in inside))


def leaving(state: State, side: Iterable[Node]) -> list[Pair]:
    """The pairs that lead from this side of a cut to the other, with or without room."""
    inside = set(side)
    return [(v, w) for v in sorted(inside) for w in state.neighbours(v) if w not in inside]


def highlight(state: State, pairs: Iterable[Pair], nodes: Iterable[Node] = ()) -> Focus:
    """Residual arcs on which no flow moves yet. Each shows on its own input arc, or else on its reverse."""
    pairs = tuple(dict.fromkeys(pairs))
    arcs = (i for v, w in pairs for i in (state.between(v, w) or state.between(w, v))[:1])
    return Focus(tuple(nodes), pairs, tuple(arcs))


def highlight_cut(state: State, side: Iterable[Node]) -> Focus:
    """The arcs that leave the cut, full ones included."""
    return Focus(pairs=tuple(pair for pair in leaving(state, side) if state.r(*pair) or state.u(*pair)))


def wrongly_set_aside(state: State) -> Witness | None:
    """The arcs out of use must be those with capacity that enter the source or leave the sink."""
    for i, (v, w, u, _) in enumerate(state.network.arcs):
        useless = (w == state.s or v == state.t) and v != w and u != 0
        if useless != (i in state.shape.dropped):
            verdict = "is kept, but no maximum flow needs it" if useless else "is wrongly set aside"
            return Witness(f"{state.path(v, w)} {verdict}.", arcs=(i,))
    return None

"""The residual network as both algorithms take it: nothing enters s and nothing leaves t."""

from collections.abc import Iterable

from algorithms.core.events import Focus, Reshape, event
from algorithms.core.network import Network, Node, Pair, Residual
from algorithms.core.numbers import Num, tidy
from algorithms.core.spec import Events
from algorithms.core.state import State
from algorithms.orlin.words import count


@event("reshape")
class SetAside(Reshape):
    def explain(self, state: State) -> str:
        return (
            "No maximum flow needs an arc into the source or out of the "
            f"sink: {count(self.dropped, 'arc')} set aside."
        )


def set_aside(network: Network) -> Events:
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
    inside = set(side)
    return tidy(sum(room for v in inside for w, room in r[v].items() if w not in inside))


def leaving(state: State, side: Iterable[Node]) -> list[Pair]:
    inside = set(side)
    return [(v, w) for v in sorted(inside) for w in state.neighbours(v) if w not in inside]


def lit(state: State, pairs: Iterable[Pair], nodes: Iterable[Node] = ()) -> Focus:
    """Residual arcs on which no flow moves yet: each on its own input arc, or else against its reverse."""
    pairs = tuple(dict.fromkeys(pairs))
    arcs = (i for v, w in pairs for i in (state.between(v, w) or state.between(w, v))[:1])
    return Focus(tuple(nodes), pairs, tuple(arcs))


def lit_cut(state: State, side: Iterable[Node]) -> Focus:
    """The arcs that leave the cut, full ones included."""
    return Focus(pairs=tuple(pair for pair in leaving(state, side) if state.r(*pair) or state.u(*pair)))


def adjacent(state: State) -> list[Pair]:
    """Each pair of nodes with capacity between them, once."""
    return [(v, w) for v, w in state.pairs() if v < w and state.r(v, w) + state.r(w, v)]

"""The residual network of Truemper's algorithm, derived from the network, f and μ."""

from collections.abc import Iterator

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.generalized.quantities import MU, is_priced
from algorithms.generalized.rational import Rational, plain
from algorithms.generalized.relabelled import Relabelled


def residual_arcs(now: Relabelled) -> Iterator[tuple[int, Node, Node, Rational]]:
    """Each residual arc as its arc, its two ends and its γ^μ. Arcs into the source are of no use."""
    for i, gain in now.gain.items():
        v, w, u, _ = now.network.arcs[i]
        if w != now.network.source:
            f = now.flow.get(i)
            if u is None or (f < u if f else u):
                yield i, v, w, gain
            if f:
                yield i, w, v, gain if i in now.tight else 1 / gain


def reached(now: Relabelled) -> set[Node]:
    """R, which the source reaches on tight residual arcs."""
    onward: dict[Node, list[Node]] = {v: [] for v in now.mu}
    for i, v, w, _ in residual_arcs(now):
        if i in now.tight:
            onward[v].append(w)
    return set(search(now.network.terminals[:1], onward.__getitem__))


def best_gain(state: State) -> Num | None:
    """μ(t)/μ(s). No residual path from the source to the sink has a higher gain."""
    s, t = state.network.terminals
    return plain(MU.of(state)[t] / MU.of(state)[s]) if is_priced(state, s) else None

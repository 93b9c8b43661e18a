"""For each algorithm: the idea that its exercises must show, and the networks on which to look for it."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import NamedTuple

from algorithms.ahuja_orlin_tarjan.semilog.quantities import STEP, base
from algorithms.core.events import Augment, Event, Push
from algorithms.core.network import Arc, Network, Node, Pair
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.orlin.compaction.events.compact import CompactNetwork
from algorithms.orlin.compaction.quantities import ABUNDANT_PSEUDO, arc_count
from algorithms.orlin.goldberg_rao.quantities import LAMBDA
from algorithms.testing.samples import names

Shape = list[Pair]  # node 0 is the source, and the last node the sink
_GAINS = (Fraction(1, 2), Fraction(1, 2), Fraction(1, 3), Fraction(2, 3), Fraction(1, 4), 1)


def _small(rng: Random, n: int, shape: Shape, top: int = 12) -> Network:
    return Network(names(n), tuple(Arc(v, w, rng.randint(1, top)) for v, w in shape), 0, n - 1)


def _some_wide(rng: Random, n: int, shape: Shape) -> Network:
    """Little leaves the source, so that a wide inner arc is abundant from the start."""

    def capacity(v: Node, w: Node) -> int:
        return rng.choice((20, 24, 30)) if v and w < n - 1 and rng.random() < 0.7 else rng.randint(1, 5)

    return Network(names(n), tuple(Arc(v, w, capacity(v, w)) for v, w in shape), 0, n - 1)


def _with_gains(rng: Random, n: int, shape: Shape) -> Network:
    arcs = tuple(Arc(v, w, rng.choice((4, 6, 8, 12, 18, 24)), rng.choice(_GAINS)) for v, w in shape)
    return Network(names(n), arcs, 0, n - 1)


def _with_supplies(*choice: int) -> Callable[[Random, int, Shape], Network]:
    """Supplies and no capacities, which is the form that the strongly polynomial algorithms work on."""

    def network(rng: Random, n: int, shape: Shape) -> Network:
        arcs = tuple(Arc(v, w, None, rng.choice(_GAINS)) for v, w in shape)
        demands = (*(-rng.choice(choice) for _ in range(n - 1)), 0)
        return Network(names(n, source=False), arcs, None, n - 1, demands)

    return network


class Idea(NamedTuple):
    words: str  # completes "Among them, ..."
    happens: Callable[[State, Event], bool]  # given the state that the event finds
    params: Mapping[str, str] = {}  # that keep the numbers small, or let the idea show on a small network
    paths: bool = False  # the algorithm chooses paths, so the exercise is its whole run
    opens: str = ""  # the kind of step at which the exercise starts, if the steps after it belong together
    closes: str = ""  # the kind of step at which it then ends, if that is not the idea's own
    sizes: tuple[int, ...] = (5, 6)  # how many nodes
    skeleton: tuple[Pair, ...] = ()  # arcs that every network gets, where the idea is rare
    network: Callable[[Random, int, Shape], Network] = _small
    notes: Callable[[State], str] = lambda state: ""  # what neither the picture nor the pseudo-code says

    def networks(self, seed: int) -> Iterator[Network]:
        """Without double arcs, and with every node on a path from the first node to the last."""
        rng = Random(seed)
        while True:
            n = rng.choice(self.sizes)
            possible = [(v, w) for v in range(n - 1) for w in range(1, n) if v != w and w - v < max(4, n - 1)]
            drawn = rng.sample(possible, 2 if self.skeleton else rng.randint(n + 1, n + 3))
            shape = sorted({frozenset(pair): pair for pair in (*drawn, *self.skeleton)}.values())
            if len(shape) > n and _reach(0, shape) == _reach(n - 1, [(w, v) for v, w in shape]) == n:
                yield self.network(rng, n, shape)


def _reach(start: Node, shape: Shape) -> int:
    return len(search([start], lambda v: [head for tail, head in shape if tail == v]))


def _kind(kind: str) -> Callable[[State, Event], bool]:
    return lambda state, event: event.kind == kind


def _takes_back(state: State, event: Event) -> bool:
    return isinstance(event, Augment) and any(not state.u(v, w) for v, w in pairwise(event.path))


def _bypasses(state: State, event: Event) -> bool:
    if not isinstance(event, CompactNetwork) or state.counts["phase"] > 1 or state.groups:
        return False
    return len(event.nodes) < state.n and any(arc.kind == ABUNDANT_PSEUDO for arc in event.arcs)


def _sends_after_scaling(state: State, event: Event) -> bool:
    return event.kind == "augment" and state.counts.get("mu_scale", 0) >= 2


def _goldberg_rao_notes(state: State) -> str:
    return (
        f"Λ = {LAMBDA.of(state)}. A residual arc has length 0 if its room is at "
        "least 3δ, and else length 1. An arc is special if its room is at least 2δ and below 3δ, its reverse "
        "has room of at least 3δ, and its ends have the same distance d."
    )


def _orlin_notes(state: State) -> str:
    m = arc_count(state)
    return (
        f"S = {{s}}. As the paper counts arcs, m = {m}, so m^(1/3) ≈ {m ** (1 / 3):.2f} and m^(9/16) ≈ "
        f"{m ** (9 / 16):.2f}. With numbers this small and no flow yet, every arc that is not abundant "
        "is medium, and the critical nodes are s, t and the ends of the medium arcs. "
        "The compact network has only the "
        "critical nodes. It keeps the arcs between them (A1). It also gets an arc of capacity 2Δ from each "
        "critical node to each other that it reaches along abundant arcs (A2)."
    )


def _relabelled_notes(state: State) -> str:
    return (
        "A node with b < 0 has a supply. In a formula, d is the number of arcs at the node, and a number "
        "such as e^μ is divided by the node's label μ, or for an arc by the label of its tail."
    )


_REVERSE = Idea("a path takes back flow along a reverse arc", _takes_back, paths=True)
# A shortest path takes flow back only if an earlier one has blocked a second route to the same node.
_DETOUR = _REVERSE._replace(sizes=(6,), skeleton=((0, 1), (1, 3), (3, 5), (0, 2), (2, 3), (1, 4), (4, 5)))
_RETURNS = Idea(
    "excess returns to the source", lambda state, event: isinstance(event, Push) and event.target == state.s
)
FALLS = Idea("the scale falls", lambda state, event: event.kind == "phase" and state.delta is not None)
_SCALED = Idea("the labels μ are scaled until flow can be sent", _sends_after_scaling, sizes=(4,))
IDEAS = {
    "ford-fulkerson": _REVERSE,
    "edmonds-karp": _DETOUR,
    "dinic": _DETOUR,
    "capacity-scaling": Idea(
        "a path has to wait until Δ has fallen",
        lambda state, event: event.kind == "augment" and state.counts["phase"] > 1,
        paths=True,
    ),
    "push-relabel": _RETURNS,
    "fifo": _RETURNS,
    "highest-label": _RETURNS,
    "wave-scaling": Idea("a wave passes over the nodes", _kind("wave"), {"l": "4"}),
    "tree-scaling": Idea("an arc joins a tree", _kind("link"), {"z": "4"}),
    "semilog-scaling": Idea(
        "a node pushes only part of its excess, and holds the rest back",
        lambda state, event: (
            isinstance(event, Push)
            and STEP.of(state) > 1
            and event.amount < state.r(event.source, event.target)
        ),
        sizes=(4,),
        network=lambda rng, n, shape: _small(rng, n, shape, 60),
        notes=lambda state: (
            f"N = {base(state)}. The picture has the capacities rounded up to multiples of δ."
        ),
    ),
    "lmes": FALLS._replace(params={"k": "4"}),
    "enhanced-lmes": Idea(
        "an arc becomes abundant",
        _kind("abundant"),
        {"k": "2", "Q": "1", "M": "4", "powers": "true"},
        sizes=(4,),
        notes=lambda state: (
            "Q is smaller than the pseudo-code would set it, so ε = 1/2. "
            "Every inner node j also has the added arcs j→s and t→j, of capacity "
            f"{state.u(state.t, 1)}; the picture shows one if it has flow."
        ),
    ),
    "goldberg-rao": Idea(
        "a special arc gets length 0",
        _kind("special"),
        opens="phase",
        closes="contract",
        notes=_goldberg_rao_notes,
    ),
    "orlin": Idea(
        "the compact network leaves out a node",
        _bypasses,
        opens="phase",
        network=_some_wide,
        notes=_orlin_notes,
    ),
    "highest-gain": _SCALED._replace(opens="mu_set", network=_with_gains),
    "olver-vegh": _SCALED._replace(
        opens="phase", network=_with_supplies(1, 2, 3, 4, 6, 0), notes=_relabelled_notes
    ),
    "vegh": _SCALED._replace(
        params={"short-fractions": "false"},
        opens="phase",
        network=_with_supplies(48, 96, 60, 120, 24, 12, 0),
        notes=_relabelled_notes,
    ),
}

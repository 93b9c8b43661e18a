"""The thresholds, sets and potentials of Olver and Végh's algorithm, derived from the relabelled problem."""

from collections.abc import Iterable

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable
from algorithms.generalized.quantities import is_searching
from algorithms.generalized.rational import plain
from algorithms.generalized.relabelled import Relabelled, relabelled

STEPS = ("round", "augment", "mu_scale", "repair", "contract")
EPOCH_START = Variable[tuple[Num, int]]("epoch_start")  # Ψ and the count of augmentations when it began
ARRIVALS = StateTable[Node, int]("arrivals")  # the augmentations of this epoch that ended at each supply node
MOST_AUGMENTATIONS = Variable[int]("most_augmentations")  # Lemma 5.7's bound, summed over the epochs so far


def plenty(now: Relabelled, v: Node) -> int:
    """3n(d + 1). From this |b^μ| on, a node is plentiful (Definition 5.3)."""
    return 3 * len(now.mu) * (now.graph.degree[v] + 1)


def plentiful_nodes(now: Relabelled) -> list[Node]:
    """The nodes with |b^μ| ≥ 3n(d + 1)."""
    unit, degree = 3 * len(now.mu), now.graph.degree
    return [v for v, b in now.b.items() if abs(b.numerator) >= unit * (degree[v] + 1) * b.denominator]


def imbalance(now: Relabelled) -> Num:
    """Ex + Def. An arc with more relabelled flow than this is abundant (Corollary 5.2.1)."""
    return now.total_excess + now.total_deficit


def reaching(now: Relabelled, targets: Iterable[Node]) -> set[Node]:
    """The nodes with a path of tight residual arcs to one of the targets."""
    into, out, tight, x = now.graph.into, now.graph.out, now.tight, now.x

    def senders(w: Node) -> list[Node]:
        return [v for i, v in into[w] if i in tight] + [v for i, v in out[w] if i in x]

    return set(search(targets, senders))


def scaled_set(now: Relabelled) -> set[Node]:
    """S, the nodes that reach the sink or a deficit (§5.3)."""
    return reaching(now, [now.t, *[v for v, e in now.e.items() if e.numerator < 0]])


def supply_excess(now: Relabelled) -> Num:
    """Φ, the sum of e^μ over the supply nodes."""
    return now.total_supply + sum(now.net[v] for v in now.supplies)


def psi(state: State) -> Num | None:
    """Ψ during a search."""
    return plain(relabelled(state).total_supply) if is_searching(state) else None


def phi(state: State) -> Num | None:
    """Φ during a search."""
    return plain(supply_excess(relabelled(state))) if is_searching(state) else None

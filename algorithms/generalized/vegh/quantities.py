"""The thresholds, sets and potential of Végh's algorithm, derived from the relabelled problem."""

from collections.abc import Collection

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.generalized.quantities import is_searching
from algorithms.generalized.relabelled import Relabelled, relabelled

STEPS = ("phase", "augment", "filtration", "mu_scale")


def arc_count(now: Relabelled) -> int:
    """M. It is the survey's m, but at least n − 1, which m need not be if there are dead ends."""
    return max(len(now.graph.ends), len(now.graph.others))


def abundance(now: Relabelled) -> Num:
    """17MΔ. From this relabelled flow on, an arc is abundant."""
    return 17 * arc_count(now) * now.delta


def plenty(now: Relabelled) -> Num:
    """20nMΔ. From this |b^μ| on, a node is plentiful (Definition 4.1)."""
    return 20 * len(now.graph.degree) * arc_count(now) * now.delta


def is_low(now: Relabelled, v: Node) -> bool:
    """Whether the node is the sink or has e^μ < (d + 1)Δ."""
    return v == now.t or now.e[v] < (now.graph.degree[v] + 1) * now.delta


def reached(now: Relabelled) -> frozenset[Node]:
    """R, which H reaches on tight arcs: forwards, or backwards where more than Δ flows."""
    graph, tight, x = now.graph, now.tight, now.x

    def onward(v: Node) -> list[Node]:
        backwards = [w for i, w in graph.into[v] if i in tight and i in x and x[i] > now.delta]
        return [w for i, w in graph.out[v] if i in tight] + backwards

    if now.reached is None:
        now.reached = frozenset(search(now.high & graph.degree.keys(), onward))
    return now.reached


def fading_arcs(now: Relabelled, R: Collection[Node]) -> set[int]:
    """The arcs with flow that start outside R, and that enter R or are not tight."""
    ends = now.graph.ends
    return {i for i in now.x if ends[i][0] not in R and (ends[i][1] in R or i not in now.tight)}


def high_potential(now: Relabelled) -> int:
    """Ψ, the sum over H of ⌊e^μ/Δ⌋ − (d + 1) (§4.3)."""
    return sum(now.e[v] // now.delta - now.graph.degree[v] - 1 for v in now.high)


def is_in_epoch(state: State) -> bool:
    """False between a contraction and the next epoch, while Δ and H are out of date."""
    return is_searching(state) and state.event is not None and state.event.kind != "contract"


def psi(state: State) -> Num | None:
    """Ψ during an epoch."""
    return high_potential(relabelled(state)) if is_in_epoch(state) else None

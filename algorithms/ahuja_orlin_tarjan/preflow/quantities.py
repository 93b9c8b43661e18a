"""The quantities of the preflow algorithms, read from the replayed state."""

from collections.abc import Callable, Iterable

from algorithms.core.events import Event, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.core.variables import StateTable, Variable

RAISED = Variable[tuple[Node, ...]]("raised")  # by the latest global relabel
TICKET = StateTable[Node, int]("ticket")  # each queued node's number; the lowest is at the front
HOLDER = StateTable[int, Node]("holder")  # the node that has each number
FRONT = Variable[int]("front")  # the lowest number in the queue
REAR = Variable[int]("rear")  # the next number to give out
BUCKET = StateTable[Node, int]("bucket")  # the label under which a node is filed
BUCKET_SIZE = StateTable[int, int]("bucket size")  # how many nodes are filed under each label
PASS_END = Variable[int]("pass end")  # the first number that was given out during this pass
LEVEL_SIZE = StateTable[int, int]("level size")  # how many nodes have each label; kept for the gap heuristic
HOLDBACK = Variable[Num]("holdback")  # the excess that a node may not push; only §6 sets it


def available(state: State, v: Node) -> Num:
    """The excess that v may push. It is all of its excess, except in §6."""
    held = HOLDBACK.get(state)
    return max(0, state.excess[v] - held) if held else state.excess[v]


def is_active(state: State, v: Node) -> bool:
    """Whether v is an inner node with excess to push."""
    e = state.excess[v]
    return e > 0 and v != state.t and v != state.s and e > HOLDBACK.get(state, 0)


def is_large(state: State, v: Node) -> bool:
    """Whether v is active with e(v) > Δ/k. From §4 on, k is 2."""
    e = state.excess[v]
    if e <= 0 or v == state.t or v == state.s or (delta := state.delta) is None:
        return False
    k: int = state.params.get("k", 2)
    return (e - HOLDBACK.get(state, 0)) * k > delta


def large_nodes(state: State) -> list[Node]:
    """The nodes of large excess, highest first."""
    return sorted((v for v in range(state.n) if is_large(state, v)), key=lambda v: -state.d(v))


def active_nodes(state: State) -> list[Node]:
    """The active nodes, in input order."""
    held = HOLDBACK.get(state, 0)
    return [v for v, e in enumerate(state.excess) if e > held and v != state.t and v != state.s]


def label_sum(state: State) -> int:
    """The potential behind Lemma 2.2."""
    return sum(map(state.d, active_nodes(state)))


def top_label(state: State) -> int:
    """The highest label of an active node."""
    return max(map(state.d, active_nodes(state)), default=0)


def lowest_neighbour(state: State, v: Node) -> Node | None:
    """The lowest node to which v has a residual arc."""
    r, label = state.residuals, state.label
    lowest, least = None, 0
    for w, slot in state.shape.slot[v].items():
        if r[slot] > 0 and (lowest is None or (label[w] or 0) < least):
            lowest, least = w, label[w] or 0
    return lowest


def actor(event: Event) -> Node:
    """The node that pushes or is relabelled."""
    if isinstance(event, Push):
        return event.source
    assert isinstance(event, Relabel)
    return event.node


def front(state: State) -> Node | None:
    """The first node of the FIFO queue."""
    return HOLDER.of(state).get(FRONT.get(state, 0))


def queue(state: State) -> list[Node]:
    """The FIFO queue, from the front."""
    return [v for _, v in sorted(HOLDER.of(state).items())]


def buckets(state: State) -> dict[int, list[Node]]:
    """The nodes that may be selected, by label, highest first."""
    filed: dict[int, list[Node]] = {}
    for v, label in sorted(BUCKET.of(state).items(), key=lambda item: (-item[1], item[0])):
        filed.setdefault(label, []).append(v)
    return filed


def rival(state: State, v: Node, best: Callable[[Iterable[int]], int]) -> Node | None:
    """A node in the buckets whose label is `best` (min or max), unless v's own label is as good."""
    sizes = BUCKET_SIZE.of(state)
    if not sizes or (label := best(sizes)) == state.label[v]:
        return None
    return buckets(state)[label][0]


def arc_count(state: State) -> int:
    """The paper's m: its networks hold the reverse of every arc."""
    return len(state.residuals)


def names(state: State, nodes: Iterable[Node]) -> list[str]:
    """The nodes as the screen names them."""
    return [state.name(v) for v in nodes]

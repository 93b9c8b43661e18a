"""The state of a run, replayed from its events. It is all that checks and panels may look at."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from typing import TYPE_CHECKING, Any, NamedTuple

from algorithms.core.network import Arc, Network, Node, Pair
from algorithms.core.notation import choose_notation
from algorithms.core.numbers import Num, compiled, plain

if TYPE_CHECKING:
    from algorithms.core.events import Event
    from algorithms.core.spec import Algorithm

_ABSENT: Any = object()
Journal = list[tuple[Any, Any, Any]]


class Shape(NamedTuple):
    """The arcs in use. It is replaced whole when arcs come or go, so checkpoints share it."""

    arcs: tuple[Arc, ...]  # the input's, then those the algorithm added
    capacities: tuple[Num, ...]  # finite; 0 for a dropped arc
    dropped: frozenset[int]
    slot: list[dict[int, int]]  # slot[v][w] indexes State.residuals; its reverse is slot ^ 1
    bundles: list[tuple[int, ...]]  # the arcs from v to w, by slot


def _restore(where: Any, key: Any, value: Any) -> None:
    if value is _ABSENT:
        del where[key]
    else:
        where[key] = value


class State:
    """Every change goes through `put`, which journals it, so no event has to say how it is undone.

    `vars` and `tables` are reached through the handles of variables.py. Their values must be immutable.
    The order of a table's keys is not restored by an undo: sort them before showing them.
    """

    def __init__(self, network: Network, algorithm: "Algorithm", params: Mapping[str, Any]) -> None:
        self.network, self.algorithm, self.params = network, algorithm, params
        self.n, self.s, self.t = network.n, network.source, network.sink
        self.largest_capacity = max(network.capacities, default=0)
        self.notation = choose_notation(network, params.get("k"))
        self.journal: Journal | None = None
        self.observers = algorithm.observers
        self.excess: list[Num] = [0] * self.n  # of each input node; see e() for merged ones
        self.label: list[int | None] = [None] * self.n
        self.rep: list[Node] = list(range(self.n))  # the node that each is merged into
        self.groups: dict[Node, tuple[Node, ...]] = {}  # members of each merged node
        self.vars: dict[str, Any] = {}
        self.tables: dict[str, dict[Any, Any]] = {}
        self.counts: dict[str, int] = {}  # events by kind, and whatever count() adds
        self.event: Event | None = None  # the last event applied to this state
        self.steps = 0  # events applied, inner runs' included; kept by the root state only
        self.calls: tuple[str, ...] = ()
        self.inner: State | None = None  # a run on a derived network, while it lasts
        self.left: State | None = None  # the inner run that ended last
        self.shape = Shape((), (), frozenset(), [{} for _ in network.nodes], [])
        self.residuals: list[Num] = []
        self.reshape(network.arcs, capacities=network.capacities)

    # Reading

    @property
    def innermost(self) -> "State":
        return self.inner.innermost if self.inner else self

    def holding(self, event: "Event | None") -> "State":
        """The state, this one or an inner one, to which the latest event was applied."""
        inner = self.inner
        return inner.holding(event) if inner and inner.event and self.event is not event else self

    @property
    def depth(self) -> int:
        """How many procedures and inner runs are open."""
        return len(self.calls) + (1 + self.inner.depth if self.inner else 0)

    @property
    def delta(self) -> Num | None:
        """Δ, once a phase has set it."""
        return self.vars.get("delta")

    def r(self, v: Node, w: Node) -> Num:
        """The residual capacity from input node v to input node w."""
        slot = self.shape.slot[v].get(w)
        return 0 if slot is None else self.residuals[slot]

    def u(self, v: Node, w: Node) -> Num:
        """The capacity from v to w, parallel and added arcs summed."""
        return sum(map(self.shape.capacities.__getitem__, self.between(v, w)))

    def between(self, v: Node, w: Node) -> tuple[int, ...]:
        slot = self.shape.slot[v].get(w)
        return () if slot is None else self.shape.bundles[slot]

    def neighbours(self, v: Node) -> Iterator[Node]:
        return iter(self.shape.slot[v])

    def pairs(self) -> Iterator[Pair]:
        """Every ordered pair of adjacent input nodes."""
        return ((v, w) for v, slots in enumerate(self.shape.slot) for w in slots)

    def flow(self, arc: int) -> Num:
        """The net flow between two nodes fills their parallel arcs in order; the last takes any overflow."""
        arcs, capacities, _, slots, bundles = self.shape
        v, w, _, _ = arcs[arc]
        slot = slots[v].get(w)
        if slot is None or arc not in (bundle := bundles[slot]):
            return 0
        if arc == bundle[-1]:
            return plain(max(0, capacities[arc] - self.residuals[slot]))
        rest = sum(capacities[i] for i in bundle if i >= arc) - self.residuals[slot]
        return plain(min(max(0, rest), capacities[arc]))

    def members(self, v: Node) -> tuple[Node, ...]:
        return self.groups.get(self.rep[v], (v,)) if self.groups else (v,)

    def nodes(self) -> list[Node]:
        """The nodes of the contracted network."""
        return [v for v, rep in enumerate(self.rep) if v == rep]

    def is_terminal(self, v: Node) -> bool:
        if not self.groups:
            return v == self.t or v == self.s
        rep = self.rep
        return rep[v] == rep[self.t] or (self.s is not None and rep[v] == rep[self.s])

    def e(self, v: Node) -> Num:
        """The excess of v, or of the merged node that holds it."""
        members = self.groups and self.groups.get(self.rep[v])
        return sum(map(self.excess.__getitem__, members)) if members else self.excess[v]

    def active(self) -> list[Node]:
        """The inner nodes that have excess. A merged node is listed by each of its members."""
        return [v for v in range(self.n) if self.e(v) > 0 and not self.is_terminal(v)]

    def d(self, v: Node) -> int:
        return self.label[v] or 0

    def admissible(self, v: Node, w: Node) -> bool:
        below = self.label[w]
        return below is not None and self.label[v] == below + 1 and self.r(v, w) > 0

    def name(self, v: Node) -> str:
        """`a`, or `{a,b}` while a is merged. network.nodes[v] is always the plain name."""
        names = [self.network.nodes[x] for x in self.members(v)]
        if len(names) > 4:
            names[3:] = [f"+{len(names) - 3}"]
        return names[0] if len(names) == 1 else "{" + ",".join(names) + "}"

    def path(self, *nodes: Node) -> str:
        """`s→a→t`, with the middle of a long path left out."""
        names = [self.network.nodes[v] for v in nodes]
        return "→".join(names if len(names) <= 10 else [*names[:5], "…", *names[-4:]])

    def show(self, x: Num, width: int = 16) -> str:
        """x for the screen, in about `width` characters and in the style of this run."""
        return self.algorithm.display.show(self, x, width)

    def tell(self, x: Num) -> str:
        """x for a sentence, where a long fraction has room to stand exactly, with its decimal beside it."""
        return self.show(x, 26)

    # Changing: for events and observers only

    def put(self, where: Any, key: Any, value: Any) -> None:
        if self.journal is not None:
            old = where.get(key, _ABSENT) if type(where) is dict else where[key]
            self.journal.append((where, key, old))
        where[key] = value

    def drop(self, table: dict[Any, Any], key: Any) -> None:
        if key in table:
            old = table.pop(key)
            if self.journal is not None:
                self.journal.append((table, key, old))

    def assign(self, attribute: str, value: Any) -> None:
        self.put(self.__dict__, attribute, value)

    def count(self, name: str, by: int = 1) -> None:
        self.put(self.counts, name, self.counts.get(name, 0) + by)

    def send(self, v: Node, w: Node, amount: Num) -> None:
        """Move flow as told, legal or not: judging it is the checks' job."""
        slot = self.shape.slot[v].get(w)
        if slot is None:
            self.reshape((Arc(v, w, 0),))
            slot = self.shape.slot[v][w]
        if type(amount) is not int and self.algorithm.compiled_fractions:
            amount = compiled(amount)
        r, e = self.residuals, self.excess
        if self.journal is not None:
            self.journal += (r, slot, r[slot]), (r, slot ^ 1, r[slot ^ 1]), (e, v, e[v]), (e, w, e[w])
        r[slot] -= amount
        r[slot ^ 1] += amount
        e[v] -= amount
        e[w] += amount

    def reshape(
        self, added: tuple[Arc, ...], dropped: tuple[int, ...] = (), capacities: tuple[Num, ...] = ()
    ) -> None:
        """Add arcs, and take arcs out of use. No flow moves, so dropping a used arc overflows its pair."""
        old = self.shape
        arcs = old.arcs + added
        sizes = [*old.capacities, *(capacities or (arc.capacity or 0 for arc in added))]
        slot, bundles, r = [dict(slots) for slots in old.slot], list(old.bundles), list(self.residuals)
        for i, (v, w, _, _) in enumerate(added, len(old.arcs)):
            if v != w:
                if w not in slot[v]:
                    slot[v][w], slot[w][v] = len(r), len(r) + 1
                    r += 0, 0
                    bundles += (), ()
                r[slot[v][w]] += sizes[i]
                bundles[slot[v][w]] += (i,)
        for i in dropped:
            v, w, _, _ = arcs[i]
            if v != w:
                r[slot[v][w]] -= sizes[i]
                bundles[slot[v][w]] = tuple(j for j in bundles[slot[v][w]] if j != i)
            sizes[i] = 0
        self.assign("shape", Shape(arcs, tuple(sizes), old.dropped.union(dropped), slot, bundles))
        self.assign("residuals", r)

    # Replaying: for the run and the timeline only

    def target(self, event: "Event") -> "State":
        """The state, this one or an inner one, that the event belongs to."""
        inner = self.inner
        if inner is None or (inner.inner is None and event.kind == "leave"):
            return self
        return inner.target(event)

    def apply(self, event: "Event") -> None:
        state = self if self.inner is None else self.target(event)
        journal = state.journal = self.journal
        counts, kind = state.counts, event.kind
        if journal is not None:
            journal += (state.__dict__, "event", state.event), (counts, kind, counts.get(kind, _ABSENT))
        counts[kind] = counts.get(kind, 0) + 1
        state.event = event
        event.apply(state)
        # A run may halt because an observer cannot follow it, and that one would only fail again.
        for observe in state.observers if kind != "halt" else ():
            observe(state, event)
        if journal is not None:
            journal.append((self.__dict__, "steps", self.steps))
        self.steps += 1

    def undo(self, length: int) -> None:
        """Take back every change since the journal had this length."""
        journal = self.journal or []
        while len(journal) > length:
            _restore(*journal.pop())

    @contextmanager
    def rewound(self, changes: Journal) -> Iterator[None]:
        """Within the block, the state reads as it did before these latest changes."""
        redo: Journal = []
        for where, key, old in reversed(changes):
            redo.append((where, key, where.get(key, _ABSENT) if type(where) is dict else where[key]))
            _restore(where, key, old)
        try:
            yield
        finally:
            for entry in reversed(redo):
                _restore(*entry)

    def copy(self) -> "State":
        twin = copy(self)
        for name in ("excess", "label", "rep", "groups", "vars", "counts", "residuals"):
            setattr(twin, name, getattr(self, name).copy())
        twin.tables = {name: dict(table) for name, table in self.tables.items()}
        twin.inner = self.inner and self.inner.copy()
        twin.left = self.left and self.left.copy()
        twin.journal = None
        return twin

    def __eq__(self, other: object) -> bool:
        return isinstance(other, State) and self._contents() == other._contents()

    def _contents(self) -> dict[str, Any]:
        tables = {name: table for name, table in self.tables.items() if table}
        return self.__dict__ | {"journal": None, "tables": tables}

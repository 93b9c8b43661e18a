"""The events that algorithms share. A paper's sub-package adds its own with the same decorator.

An event says what happened (its fields), updates the state (`apply`), and describes
itself from the state just after it (`title`, `explain`, `focus`).
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import FrozenInstanceError, dataclass, field, fields, make_dataclass
from functools import partial
from itertools import pairwise
from typing import Any, ClassVar, NamedTuple, TypeVar, cast, dataclass_transform, get_origin

from algorithms.core.network import Arc, Network, Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.packing import packed, unpacking
from algorithms.core.state import State
from algorithms.core.variables import ANSWER, DELTA, EXPANDED, MERGES, OLD_LABEL

T = TypeVar("T")


class Focus(NamedTuple):
    """What the screen highlights."""

    nodes: tuple[Node, ...] = ()
    pairs: tuple[Pair, ...] = ()  # in the direction that flow moves
    arcs: tuple[int, ...] = ()  # by index, where parallel arcs must be told apart


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def _record(cls: type[T]) -> type[T]:
    """A dataclass with slots. Generating methods for a hundred event classes would slow every launch."""

    def first_init(self: Any, *args: Any, **kwargs: Any) -> None:
        spec = [(f.name, f.type, field(default=f.default, kw_only=f.kw_only)) for f in fields(made)]
        made.__init__ = vars(make_dataclass(cls.__name__, spec, frozen=True, eq=False, repr=False))[
            "__init__"
        ]
        made.__init__(self, *args, **kwargs)

    cls.__doc__ = cls.__doc__ or cls.__name__
    made: Any = dataclass(slots=True, init=False, eq=False, repr=False)(cls)
    made.__init__ = first_init
    for name, annotation in made.__annotations__.items():
        if name in made.__slots__ and get_origin(annotation) is tuple:
            slot = getattr(made, name)
            made.tuple_slots = made.tuple_slots | {name: slot}
            setattr(made, name, unpacking(slot))
    return cast(type[T], made)


@_record
class Event:
    """Immutable, and equal by value."""

    kind: ClassVar[str] = "event"
    tuple_slots: ClassVar[dict[str, Any]] = {}  # where each field that can be packed is stored
    at: str = field(default="", kw_only=True)  # the anchor of its pseudo-code line

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError("an event cannot be changed")

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self._values()), ()

    def _values(self) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self)}

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._values() == other._values()

    def __hash__(self) -> int:
        return hash(tuple(self._values().values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{k}={v!r}' for k, v in self._values().items())})"

    def pack(self) -> None:
        """Compress the long fields, for an event that is to be kept. They read as before."""
        if not type(self).__module__.startswith("algorithms."):
            return  # a user's own class may hold values that do not survive it
        for slot in self.tuple_slots.values():
            slot.__set__(self, packed(slot.__get__(self)))

    def stored(self) -> tuple[object, ...]:
        """The fields as they lie in memory."""
        slots = self.tuple_slots
        return tuple(
            slots[f.name].__get__(self) if f.name in slots else getattr(self, f.name) for f in fields(self)
        )

    def apply(self, state: State) -> None:
        """Change the state, through its journalled methods only."""

    def title(self, state: State) -> str:
        """A few words for the log. It may use the names in `state` but none of its changing numbers."""
        return self.kind.replace("_", " ")

    def explain(self, state: State) -> str:
        """A sentence or two with this step's numbers."""
        return self.title(state)

    def focus(self, state: State) -> Focus:
        return Focus()

    def changed_nodes(self, state: State) -> Iterable[Node]:
        """The nodes at which an invariant may have broken. All of them, unless a subclass knows better."""
        return range(state.n)

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return state.pairs()


E = TypeVar("E", bound=Event)
EVENT_TYPES: dict[str, type[Event]] = {}  # by class name, which traces store


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def event(kind: str) -> Callable[[type[E]], type[E]]:
    """Make an event class. Several classes may share a kind, but not a name.

    Fields may be Node, Num, int, bool, str, Arc, Network, None, and tuples of these. The classes have
    slots, so call a parent as `Push.apply(self, state)`: a bare `super()` fails in them.
    """

    def make(cls: type[E]) -> type[E]:
        if (taken := EVENT_TYPES.get(cls.__name__)) is not None:
            raise TypeError(f"{taken.__module__} already has an event class named {cls.__name__}")
        cls.kind = kind
        made = _record(cls)
        EVENT_TYPES[made.__name__] = made
        return made

    return make


# An event source that has nothing yet, such as a pipe, yields this after a short wait. It is no step.
WAITING = Event()


@event("note")
class Note(Event):
    """A remark that changes nothing."""

    text: str

    def title(self, state: State) -> str:
        return self.text

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return ()

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()


@event("push")
class Push(Event):
    source: Node
    target: Node
    amount: Num

    def apply(self, state: State) -> None:
        state.send(self.source, self.target, self.amount)

    def title(self, state: State) -> str:
        return f"push {state.show(self.amount)} on {state.path(self.source, self.target)}"

    def explain(self, state: State) -> str:
        v, w = self.source, self.target
        sent = f"{state.name(v)} pushes {state.show(self.amount)} to {state.name(w)}"
        cancelled = min(self.amount, state.r(v, w) + self.amount - state.u(v, w))
        if cancelled > 0:
            how = "by cancelling" if cancelled == self.amount else f"{state.show(cancelled)} of it cancelling"
            sent += f", {how} flow on {state.path(w, v)}"
        return sent + (" (a saturating push)." if state.r(v, w) == 0 else ".")

    def focus(self, state: State) -> Focus:
        return Focus((self.source,), ((self.source, self.target),))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return self.source, self.target

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return (self.source, self.target), (self.target, self.source)


@event("relabel")
class Relabel(Event):
    node: Node
    label: int

    def apply(self, state: State) -> None:
        OLD_LABEL.set(state, state.label[self.node])
        for v in state.members(self.node):
            state.put(state.label, v, self.label)

    def title(self, state: State) -> str:
        return f"relabel {state.network.nodes[self.node]} to {self.label}"

    def explain(self, state: State) -> str:
        return f"{state.name(self.node)} is relabelled from {OLD_LABEL.of(state) or 0} to {self.label}."

    def focus(self, state: State) -> Focus:
        return Focus((self.node,))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return state.members(self.node)

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        # A label that rises can spoil only the arcs out of its node.
        slots = state.shape.slot
        out = [(v, w) for v in state.members(self.node) for w in slots[v]]
        fell = self.label < (OLD_LABEL.of(state) or 0)
        return out + [(w, v) for v, w in out] if fell else out


@event("labels")
class Labels(Event):
    """Every label is set at once. None is no label."""

    labels: tuple[int | None, ...]

    def apply(self, state: State) -> None:
        state.assign("label", list(self.labels))

    def title(self, state: State) -> str:
        return "set all labels"

    def explain(self, state: State) -> str:
        return "Every node gets its label."


@event("augment")
class Augment(Event):
    """The same amount crosses every arc of a path, or of a cycle if it ends where it starts."""

    path: tuple[Node, ...]
    amount: Num

    def apply(self, state: State) -> None:
        for v, w in pairwise(self.path):
            state.send(v, w, self.amount)

    def title(self, state: State) -> str:
        return f"send {state.show(self.amount)} along {state.path(*self.path)}"

    def explain(self, state: State) -> str:
        return f"Send {state.show(self.amount)} along {state.path(*self.path)}."

    def focus(self, state: State) -> Focus:
        return Focus(self.path[:1], tuple(pairwise(self.path)))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return self.path

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return [pair for v, w in pairwise(self.path) for pair in ((v, w), (w, v))]


@event("send")
class Send(Event):
    """Several amounts move at once: (from, to, amount) between input nodes."""

    moves: tuple[tuple[Node, Node, Num], ...]

    def apply(self, state: State) -> None:
        for v, w, amount in self.moves:
            state.send(v, w, amount)

    def title(self, state: State) -> str:
        return f"send flow on {len(self.moves)} arc{'s' * (len(self.moves) != 1)}"

    def explain(self, state: State) -> str:
        listed = ", ".join(f"{state.show(x)} on {state.path(v, w)}" for v, w, x in self.moves[:4])
        more = f" and flow on {len(self.moves) - 4} more arcs" if len(self.moves) > 4 else ""
        return f"Send {listed}{more}." if self.moves else "There is no flow to send."

    def focus(self, state: State) -> Focus:
        return Focus(pairs=tuple((v, w) for v, w, _ in self.moves))

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return [x for v, w, _ in self.moves for x in (v, w)]

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return [pair for v, w, _ in self.moves for pair in ((v, w), (w, v))]


@event("phase")
class Phase(Event):
    """A phase begins, with a new Δ if the algorithm scales. state.counts["phase"] numbers them."""

    delta: Num | None = None

    def apply(self, state: State) -> None:
        DELTA.set(state, self.delta)

    def title(self, state: State) -> str:
        return "new phase" + ("" if self.delta is None else f", Δ = {state.show(self.delta)}")

    def explain(self, state: State) -> str:
        scale = "" if self.delta is None else f" with Δ = {state.show(self.delta)}"
        return f"Phase {state.counts['phase']} begins{scale}."

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return ()


@event("reshape")
class Reshape(Event):
    """Arcs are added, taking the next indices, or are dropped by index."""

    added: tuple[Arc, ...] = ()
    dropped: tuple[int, ...] = ()

    def apply(self, state: State) -> None:
        state.reshape(self.added, self.dropped)

    def title(self, state: State) -> str:
        changes = (("add", len(self.added)), ("drop", len(self.dropped)))
        return " and ".join(f"{verb} {k} arc{'s' * (k > 1)}" for verb, k in changes if k) or "keep the arcs"

    def explain(self, state: State) -> str:
        return self.title(state).capitalize() + "."


@event("contract")
class Contract(Event):
    """Nodes merge into the first of them. `pairs` are the arcs that justify it."""

    nodes: tuple[Node, ...]
    pairs: tuple[Pair, ...] = ()

    def apply(self, state: State) -> None:
        parts = tuple(state.members(v) for v in dict.fromkeys(state.rep[v] for v in self.nodes))
        MERGES.set(state, (*MERGES.get(state, ()), parts))
        _group(state, tuple(v for part in parts for v in part))

    def title(self, state: State) -> str:
        return "contract " + ", ".join(state.network.nodes[v] for v in self.nodes)

    def explain(self, state: State) -> str:
        return f"{len(self.nodes)} nodes merge into one, {state.name(self.nodes[0])}."

    def focus(self, state: State) -> Focus:
        return Focus(self.nodes, self.pairs)


@event("expand")
class Expand(Send):
    """The latest contraction is undone; `moves` balance its parts."""

    def apply(self, state: State) -> None:
        *earlier, parts = MERGES.of(state)
        MERGES.set(state, tuple(earlier))
        EXPANDED.set(state, parts)
        for part in parts:
            _group(state, part)
        Send.apply(self, state)

    def title(self, state: State) -> str:
        return "expand a merged node"

    def explain(self, state: State) -> str:
        names = ", ".join(state.name(part[0]) for part in EXPANDED.of(state))
        return (
            f"The merged node opens into {names}. {Send.explain(self, state) if self.moves else ''}".strip()
        )

    def focus(self, state: State) -> Focus:
        return Focus(tuple(part[0] for part in EXPANDED.of(state)), Send.focus(self, state).pairs)

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return range(state.n)

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return state.pairs()


def _group(state: State, members: tuple[Node, ...]) -> None:
    for v in members:
        state.drop(state.groups, v)
        state.put(state.rep, v, members[0])
    if len(members) > 1:
        state.put(state.groups, members[0], members)


@event("call")
class Call(Note):
    """A procedure named `text` begins; the player can step over it. Subclass it to say more."""

    def apply(self, state: State) -> None:
        state.assign("calls", (*state.calls, self.text))


@event("return")
class Return(Note):
    def apply(self, state: State) -> None:
        state.assign("calls", state.calls[:-1])

    def title(self, state: State) -> str:
        return f"end of {self.text}"

    def explain(self, state: State) -> str:
        return f"{self.text} is done."


def procedure(call: Call, body: Iterable[Event]) -> Iterator[Event]:
    """The events of `body`, nested so that they can be stepped over."""
    yield call
    yield from body
    yield Return(call.text, at=call.at)


def _as_sentence(text: str) -> str:
    return text[:1].upper() + text[1:].removesuffix(".") + "."


@event("enter")
class Enter(Note):
    """A run on a derived network begins. Until `Leave`, events belong to `state.inner`."""

    network: Network
    algorithm: str = ""  # a key of Algorithm.subroutines, run with default parameters; "" is the same one

    def explain(self, state: State) -> str:
        return _as_sentence(self.text)

    def apply(self, state: State) -> None:
        algorithm = state.algorithm.subroutines[self.algorithm] if self.algorithm else state.algorithm
        params = algorithm.resolve(self.network, {}) if self.algorithm else state.params
        inner = State(self.network, algorithm, params)
        inner.notation = state.notation  # both networks may be on one screen
        state.assign("inner", inner)


@event("leave")
class Leave(Note):
    """The inner run ends. Its last state stays readable as `state.left`."""

    def explain(self, state: State) -> str:
        return _as_sentence(self.text)

    def apply(self, state: State) -> None:
        state.assign("left", state.inner)
        state.assign("inner", None)


@event("done")
class Done(Event):
    """The algorithm's claim, which the certificate then verifies on the input network."""

    status: str = "optimal"
    cut: tuple[Node, ...] = ()  # the source side
    witness: tuple[Node, ...] = ()  # an unlimited path, if unbounded

    def apply(self, state: State) -> None:
        ANSWER.set(state, self)

    def title(self, state: State) -> str:
        return f"done: {self.status}"

    def explain(self, state: State) -> str:
        return state.algorithm.problem.conclude(state)

    def focus(self, state: State) -> Focus:
        return Focus(pairs=tuple(pairwise(self.witness)))


@event("halt")
class Halt(Note):
    """The run cannot go on: it raised an error, stopped making progress, or its trace is cut off."""

    def title(self, state: State) -> str:
        return "the run halts"

    def explain(self, state: State) -> str:
        return self.text

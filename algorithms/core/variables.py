"""Typed handles on the values that an algorithm keeps in the replayed state.

An algorithm declares each one once, in its quantities.py. Changes go through the state's journal, so
they are undone when the user steps back.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State

if TYPE_CHECKING:
    from algorithms.core.events import Done

T = TypeVar("T")
K = TypeVar("K")
V = TypeVar("V")


class Variable(Generic[T]):
    """One immutable value, which is unset until an event or an observer sets it."""

    def __init__(self, key: str) -> None:
        self.key = key

    def of(self, state: State) -> T:
        """The value, where it is sure to be set."""
        value: T = state.vars[self.key]
        return value

    @overload
    def get(self, state: State) -> T | None: ...
    @overload
    def get(self, state: State, default: T) -> T: ...
    @overload
    def get(self, state: State, default: V) -> T | V: ...
    def get(self, state: State, default: Any = None) -> Any:
        """The value, or the default while it is unset."""
        return state.vars.get(self.key, default)

    def is_set(self, state: State) -> bool:
        return self.key in state.vars

    def set(self, state: State, value: T) -> None:
        state.put(state.vars, self.key, value)

    def clear(self, state: State) -> None:
        state.drop(state.vars, self.key)


class StateTable(Generic[K, V]):
    """A mapping, such as one value for each node. Change single entries with `state.put` and `state.drop`."""

    def __init__(self, key: str) -> None:
        self.key = key

    def of(self, state: State) -> dict[K, V]:
        """The live table, which starts empty."""
        try:
            return state.tables[self.key]
        except KeyError:
            return state.tables.setdefault(self.key, {})

    def rewrite(self, state: State, entries: Iterable[tuple[K, V]]) -> None:
        """Make the table hold exactly these entries, journalling only those that differ."""
        table, new = self.of(state), dict(entries)
        for key in [key for key in table if key not in new]:
            state.drop(table, key)
        for key, value in new.items():
            if table.get(key) != value:
                state.put(table, key, value)

    def clear(self, state: State) -> None:
        self.rewrite(state, ())


def refile(state: State, filed: dict[K, V], sizes: dict[V, int], key: K, new: V | None) -> None:
    """Move the key to another bucket, or to none. `sizes` counts the keys of each bucket that has any."""
    if (old := filed.get(key)) is not None:
        if sizes[old] == 1:
            state.drop(sizes, old)
        else:
            state.put(sizes, old, sizes[old] - 1)
    if new is None:
        state.drop(filed, key)
    else:
        state.put(filed, key, new)
        state.put(sizes, new, sizes.get(new, 0) + 1)


ANSWER: "Variable[Done]" = Variable("done")  # the run's last event, once it has come
DELTA = Variable[Num | None]("delta")  # read it as `state.delta`
EXPANDED = Variable[tuple[tuple[Node, ...], ...]]("expanded")  # the parts of the node opened last
MERGES = Variable[tuple[tuple[tuple[Node, ...], ...], ...]]("merges")  # the parts of each contraction
OLD_LABEL = Variable[int | None]("old_label")  # before the latest relabel
# An algorithm whose progress shows in no flow, label or Δ keeps a changing value here.
PROGRESS = Variable[object]("progress")

"""An estimate of the memory that a recording takes, which is the same on every platform."""

import sys
from collections.abc import Iterator
from dataclasses import fields
from fractions import Fraction
from itertools import zip_longest

from algorithms.core.events import Event
from algorithms.core.network import Network
from algorithms.core.numbers import Rational
from algorithms.core.packing import Packed
from algorithms.core.state import State

MAX_BYTES = 1_000_000_000
_SAMPLED = 32  # one event in so many of each class is measured
_POINTER = 8


def memory_cap() -> int:
    """A recording may take a gigabyte, or a third of the process's own limit if that is less."""
    if sys.platform != "win32":
        import resource

        limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
        return min([MAX_BYTES, *(limit // 3 for limit in limits if limit > 0)])
    return MAX_BYTES


class Meter:
    """Adds up the sizes of the events and the checkpoints that it is told of."""

    def __init__(self) -> None:
        self.bytes = 0
        self._samples: dict[type[Event], list[int]] = {}  # by class: events until the next sample, its size

    def add_event(self, event: Event) -> None:
        sample = self._samples.get(type(event)) or self._samples.setdefault(type(event), [0, 0])
        if not sample[0]:
            sample[:] = _SAMPLED, _POINTER + _size(event)
        sample[0] -= 1
        self.bytes += sample[1]

    def add_checkpoint(self, state: State, previous: State) -> None:
        """What it shares with the checkpoint before it costs nothing."""
        self.bytes += sum(_unshared(state, previous))


def _unshared(new: object, old: object) -> Iterator[int]:
    if new is old or new is None:
        return
    if isinstance(new, State):
        was = vars(old) if isinstance(old, State) else {}
        yield from _unshared({**vars(new), "network": None, "event": None}, was)
    elif isinstance(new, dict):
        was = old if isinstance(old, dict) else {}
        yield sys.getsizeof(new)
        for key, value in new.items():
            if value is not was.get(key):
                yield from _unshared(value, was.get(key))
    elif isinstance(new, list | tuple):
        yield sys.getsizeof(new)
        for value, earlier in zip_longest(new, old if isinstance(old, list | tuple) else ()):
            if value is not earlier:
                yield from _unshared(value, earlier)
    else:
        yield _size(new)


def _size(value: object) -> int:
    if type(value) is int:
        return 0 if -5 <= value <= 256 else sys.getsizeof(value)  # Python shares the small ones
    if isinstance(value, str):
        return len(value) if len(value) > 40 else 0  # a short one is most likely a constant
    if value is None or isinstance(value, bool):
        return 0
    if isinstance(value, Packed):
        return sys.getsizeof(value) + sys.getsizeof(value.data)
    if isinstance(value, Fraction | Rational):
        parts: tuple[object, ...] = value.numerator, value.denominator
    elif isinstance(value, Event):
        parts = value.stored()
    elif isinstance(value, Network):
        parts = tuple(getattr(value, field.name) for field in fields(value))
    else:
        parts = value if isinstance(value, tuple) else ()
    return sys.getsizeof(value) + sum(map(_size, parts))

"""Compressed storage for the long tuples in recorded events.

One step may list every label, a long path, or several long fractions, and a recording keeps every step.
So it stores such a tuple as compressed bytes, and whoever reads the field gets the plain tuple.
The bytes never leave this process.
"""

import pickle
import zlib
from functools import lru_cache
from typing import Any

LONG = 24  # a shorter tuple of small numbers gains little from packing

# Labels and paths often stay the same from one step to the next, and then share their bytes.
_compressed = lru_cache(maxsize=4)(zlib.compress)


class Packed:
    """A tuple that an algorithm has packed in a way of its own."""

    __slots__ = ("data",)

    def __init__(self, data: bytes) -> None:
        self.data = zlib.compress(data)

    def unpack(self) -> Any:
        raise NotImplementedError


def packed(value: object) -> object:
    """The value in the form that a recording keeps."""
    if type(value) is not tuple or not value:
        return value
    # Named rows, such as arcs, stay as they are: the replayed state holds them too.
    pays = type(value[0]) is tuple if isinstance(value[0], tuple) else len(value) >= LONG
    return _compressed(pickle.dumps(value)) if pays else value


@lru_cache(maxsize=2)
def _unpacked(value: bytes | Packed) -> Any:
    return pickle.loads(zlib.decompress(value)) if isinstance(value, bytes) else value.unpack()


def unpacking(slot: Any) -> property:
    """A property that stands for this slot, and unpacks its value if that is packed."""

    def read(owner: object) -> Any:
        value = slot.__get__(owner)
        return _unpacked(value) if isinstance(value, (bytes, Packed)) else value

    return property(read, slot.__set__)

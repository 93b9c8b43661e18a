"""How the fields of an event are written in a trace. Their annotations decide."""

import json
from collections.abc import Callable, Iterable
from dataclasses import fields
from fractions import Fraction
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin, get_type_hints

from algorithms.core.errors import InputError
from algorithms.core.events import EVENT_TYPES
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, exact, parse

VERSION = 1


def named_after(kind: str, cls: type) -> bool:
    """`frf_pull` decides FrfPull. No class added later changes that, so old traces keep their meaning."""
    return cls.__name__.lower() == kind.replace("_", "")


class _Decimal(str):
    """A JSON number with a point, or too long for int(): kept as written so that it is read exactly."""


decode = json.JSONDecoder(
    parse_float=_Decimal, parse_int=lambda text: int(text) if len(text) < 19 else _Decimal(text)
).decode


class Codec(NamedTuple):
    write: Callable[[Any, Network], Any]
    read: Callable[[Any, Network], Any]


def shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 40 else text[:40] + "…"


def expect(value: Any, kind: Any, words: str) -> Any:
    if not isinstance(value, kind) or (isinstance(value, bool) and kind is not bool):
        raise InputError(f"expected {words}, not {shown(value)}")
    return value


def _name(value: Any) -> str:
    return str(expect(value, str | int, "a node's name"))


def _read_node(value: Any, network: Network) -> Node:
    v = network.index.get(value if type(value) is str else _name(value))
    if v is None:
        raise InputError(f"the network has no node {shown(value)}")
    return v


def _read_number(value: Any, network: object = None) -> Num:
    return value if type(value) is int else parse(expect(value, str, 'a number such as 5 or "3/10"'))


def read_integer(value: Any, network: object = None) -> int:
    x = _read_number(value)
    if not isinstance(x, int):
        raise InputError(f"expected a whole number, not {shown(value)}")
    return x


def write_network(network: Network, outer: object = None) -> dict[str, Any]:
    names = network.nodes
    arcs = [
        [names[v], names[w], "inf" if u is None else exact(u), *([exact(gain)] if gain != 1 else [])]
        for v, w, u, gain in network.arcs
    ]
    source = {} if network.source is None else {"source": names[network.source]}
    demands = {names[v]: exact(b) for v, b in enumerate(network.demands) if b}
    written = source | {"sink": names[network.sink], "nodes": names, "arcs": arcs}
    return written | {"demands": demands} if demands else written


def read_network(value: Any, outer: object = None) -> Network:
    given = expect(value, dict, "a network")
    for key in ("sink", "arcs"):
        if key not in given:
            raise InputError(f'the network lacks "{key}"')
    arcs = []
    for arc in expect(given["arcs"], list, "a list of arcs"):
        if not isinstance(arc, list) or len(arc) not in (3, 4):
            raise InputError(f"an arc is [tail, head, capacity] with an optional gain, not {shown(arc)}")
        capacity = None if arc[2] in ("inf", None) else _read_number(arc[2])
        arcs.append((_name(arc[0]), _name(arc[1]), capacity, *map(_read_number, arc[3:])))
    nodes = [_name(v) for v in expect(given.get("nodes", []), list, "a list of nodes")]
    if len(set(nodes)) < len(nodes):
        raise InputError("the network lists a node twice")
    demands = {
        v: _read_number(b) for v, b in expect(given.get("demands", {}), dict, "demands by node").items()
    }
    source = None if given.get("source") is None else _name(given["source"])
    return Network.of(arcs, source, _name(given["sink"]), nodes=nodes, demands=demands)


def _same(value: Any, network: Network) -> Any:
    return value


_CODECS: dict[object, Codec] = {
    Node: Codec(lambda v, network: network.nodes[v], _read_node),
    Num: Codec(lambda x, _: exact(x), _read_number),
    Fraction: Codec(lambda x, _: exact(x), lambda value, _: Fraction(_read_number(value))),
    # Many JSON readers round an integer beyond 2^53.
    int: Codec(lambda x, _: x if abs(x) < 2**53 else exact(x), read_integer),
    bool: Codec(_same, lambda value, _: expect(value, bool, "true or false")),
    str: Codec(_same, lambda value, _: str(expect(value, str, "text"))),
    Network: Codec(write_network, read_network),
}


def codec_for(hint: Any) -> Codec:
    origin, parts = get_origin(hint), get_args(hint)
    if hint in _CODECS:
        return _CODECS[hint]
    if origin in (Union, UnionType) and NoneType in parts:
        rest = [part for part in parts if part is not NoneType]
        write, read = codec_for(Num if set(rest) == {int, Fraction} else rest[0])
        return Codec(
            lambda x, network: None if x is None else write(x, network),
            lambda value, network: None if value is None else read(value, network),
        )
    if origin is Literal:
        return Codec(_same, lambda value, _: _one_of(value, parts))
    if origin is tuple and parts[-1] is ...:
        write, read = codec_for(parts[0])
        return Codec(
            lambda xs, network: [write(x, network) for x in xs],
            lambda value, network: tuple(read(x, network) for x in expect(value, list, "a list")),
        )
    if origin is tuple:
        return _record(parts, tuple)
    if hasattr(hint, "_fields"):
        return _record(get_type_hints(hint, include_extras=True).values(), hint._make)
    raise TypeError(f"a trace cannot store a field of type {hint}")


def _one_of(value: Any, options: tuple[Any, ...]) -> Any:
    if value not in options:
        raise InputError(f"expected {' or '.join(map(shown, options))}, not {shown(value)}")
    return value


def _record(hints: Iterable[Any], make: Callable[[Iterable[Any]], Any]) -> Codec:
    codecs = [codec_for(hint) for hint in hints]

    def read(value: Any, network: Network) -> Any:
        if not isinstance(value, list) or len(value) != len(codecs):
            raise InputError(f"expected a list of {len(codecs)} items, not {shown(value)}")
        return make(codec.read(x, network) for codec, x in zip(codecs, value, strict=True))

    return Codec(lambda xs, network: [c.write(x, network) for c, x in zip(codecs, xs, strict=True)], read)


@cache
def layout(name: str) -> list[tuple[str, Any, Codec]]:
    """For the event class of this name: each field's name, its default and its codec. `at` comes last."""
    cls = EVENT_TYPES[name]
    hints = get_type_hints(cls, include_extras=True)
    ordered = sorted(fields(cls), key=lambda f: f.name == "at")
    return [(f.name, f.default, codec_for(hints[f.name])) for f in ordered]


def read_field(key: str, codec: Codec, value: Any, network: Network) -> Any:
    try:
        return codec.read(value, network)
    except InputError as error:
        raise InputError(f'"{key}": {error.cause}') from None

"""Running a user's generator as an algorithm, with each event checked for form and tied to its line."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import isfinite
from numbers import Integral, Rational
from types import GeneratorType
from typing import Any

from algorithms.core.errors import InputError
from algorithms.core.events import Augment, Done, Event, Halt, Labels, Note, Phase, Push, Relabel
from algorithms.core.network import Network
from algorithms.core.numbers import Num, parse, tidy
from algorithms.core.spec import Algorithm, Events, Parameter, Params, flag, integer
from algorithms.own.events import Finish, Returned
from algorithms.own.outside import EVENTS, outside_algorithm, read_node
from algorithms.own.standard import FLOW
from algorithms.own.watchdog import Stalled, Watchdog, base_name, blame


def as_algorithm(solve: Callable[..., Any], name: str, source: Sequence[str] = ()) -> Algorithm:
    """The generator function as an algorithm. `source` is its file's lines, for the Code panel."""
    if not inspect.isgeneratorfunction(inspect.unwrap(solve)):
        raise InputError(f"{name} must be a generator function: one that yields events such as Push(v, w, 3)")
    arguments = list(inspect.signature(solve).parameters.values())
    if not arguments:
        raise InputError(f"{name} must take the network as its first argument")
    return replace(
        outside_algorithm(name, getattr(solve, "checks", FLOW), source),
        solve=lambda network, params: _guarded(solve, network, params),
        parameters=tuple(_parameter(name, argument) for argument in arguments[1:]),
    )


def _parameter(owner: str, argument: inspect.Parameter) -> Parameter:
    name, default = argument.name, argument.default
    if isinstance(default, bool):
        return flag(name, "", default)
    if isinstance(default, int):
        return integer(name, "", default, -(10**18), 10**18)
    if isinstance(default, Fraction):
        return Parameter(name, "", "a number", default, parse)
    if isinstance(default, str):
        return Parameter(name, "", "text", default, str)
    raise InputError(f"argument {name} of {owner} needs a default: an int, a bool, a Fraction or a str")


def _guarded(solve: Callable[..., Any], network: Network, params: Params) -> Events:
    """The function's events, tied to their lines. Whatever goes wrong becomes a last, readable step."""
    file = inspect.unwrap(solve).__code__.co_filename
    watchdog, steps, line = Watchdog(network), solve(network, **params), 0
    while True:
        try:
            with watchdog:
                yielded = next(steps)
        except StopIteration as end:
            if returned := _returned(end.value, line):
                yield from (returned, Finish(at=str(line)))
            else:
                said = f"{solve.__name__} returns without an answer: end it with `yield Done()`."
                yield Halt(said, at=str(line))
            return
        except (Exception, SystemExit, Stalled) as error:
            line, text = blame(error, file)
            yield Halt(text, at=str(line or ""))
            return
        line = _yielding_line(steps, file) or line
        try:
            event = _vetted(yielded, network.n, str(line))
        except (TypeError, ValueError) as error:
            yield Halt(f"{base_name(file)}, line {line}: {error}.", at=str(line))
            return
        if isinstance(event, Done) and (returned := _returned(_return_value(steps, watchdog), line)):
            yield returned
        yield event


def _return_value(steps: Any, watchdog: Watchdog) -> object:
    """What the generator returns straight after Done. The run is over, so nothing else counts."""
    try:
        with watchdog:
            next(steps)
    except StopIteration as end:
        return end.value
    except (Exception, SystemExit, Stalled):
        pass
    return None


def _returned(value: object, line: int) -> Returned | None:
    if isinstance(value, float) and isfinite(value):
        value = Fraction(value).limit_denominator(10**6)
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Returned(_amount(value), at=str(line))
    return None


def _yielding_line(steps: object, file: str) -> int:
    line = 0
    while isinstance(steps, GeneratorType) and (frame := steps.gi_frame):
        if frame.f_code.co_filename == file:
            line = frame.f_lineno
        steps = steps.gi_yieldfrom
    return line


def _vetted(yielded: object, n: int, at: str) -> Event:
    """A copy that shares no list with the algorithm, which may go on changing its own."""
    match yielded:
        case Push(v, w, amount):
            if read_node(v, n) == read_node(w, n):
                raise ValueError("a push must join two different nodes")
            return Push(int(v), int(w), _amount(amount), at=at)
        case Relabel(v, label):
            if _label(label) > 100 * n:  # with the checks off, nothing else would end such a run
                raise ValueError(f"a label has passed 100·n = {100 * n}, so the labels seem to rise for ever")
            return Relabel(read_node(v, n), int(label), at=at)
        case Labels(labels):
            if not isinstance(labels, Sequence) or len(labels) != n:
                raise ValueError(f"Labels takes a list of {n} labels, one for each node")
            return Labels(tuple(None if d is None else _label(d) for d in labels), at=at)
        case Augment(path, amount):
            nodes = tuple(read_node(v, n) for v in path)
            if len(nodes) < 2:
                raise ValueError("a path needs at least two nodes")
            return Augment(nodes, _amount(amount), at=at)
        case Phase(delta):
            return Phase(None if delta is None else _amount(delta), at=at)
        case Done(status, cut):
            if status != "optimal":
                raise ValueError("write Done() or Done(cut=nodes)")
            side = tuple(sorted({read_node(v, n) for v in cut}))
            return Done(cut=side, at=at) if side else Finish(at=at)
        case Note(text):
            return Note(str(text), at=at)
        case GeneratorType():
            raise TypeError("it yields a generator; write `yield from`")
        case type() if yielded in EVENTS:
            raise TypeError(f"it yields the class {yielded.__name__}; write {yielded.__name__}(...)")
    raise TypeError(f"it yields a value of type {type(yielded).__name__}, not an event such as Push(v, w, 3)")


def _label(d: object) -> int:
    if isinstance(d, Integral) and abs(int(d)) < 2**53:
        return int(d)
    raise ValueError(f"a label must be an int below 2^53, not this {type(d).__name__}")


def _amount(x: object) -> Num:
    if isinstance(x, Rational):
        return tidy(Fraction(int(x.numerator), int(x.denominator)))
    hint = " (`/` on ints makes a float)" if isinstance(x, float) else ""
    raise TypeError(f"an amount must be an int or a Fraction, not {x!r:.30}{hint}")

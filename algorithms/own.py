"""Write your own algorithm: a generator that takes a Network and yields events.

What `__all__` lists is the stable interface; docs/own-algorithm.md describes it.
"""

import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from numbers import Integral, Rational
from types import GeneratorType
from typing import Any, TypeVar

from algorithms.core import standard
from algorithms.core.checks import Check, Witness
from algorithms.core.display import Display
from algorithms.core.errors import InputError
from algorithms.core.events import Augment, Done, Event, Halt, Labels, Note, Phase, Push, Relabel, Send, event
from algorithms.core.network import Network
from algorithms.core.numbers import Num, parse, tidy
from algorithms.core.search import search
from algorithms.core.spec import Algorithm, Counter, Events, Line, Parameter, Params, counted, flag, integer
from algorithms.core.state import State
from algorithms.core.views import Heights, Panel
from algorithms.watchdog import Stalled, Watchdog, base_name, blame

__all__ = [
    "EXCESS_SCALING", "FLOW", "PUSH_RELABEL", "Augment", "Done", "Labels", "Network", "Note", "Phase",
    "Push", "Relabel", "Witness", "checks", "invariant",
]  # fmt: skip

Function = TypeVar("Function", bound=Callable[..., Any])


def checks(*chosen: Check | Iterable[Check]) -> Callable[[Function], Function]:
    """Decorate an algorithm with the checks it must pass: standard groups, and your own invariants."""
    listed = [c for group in chosen for c in (group if isinstance(group, tuple | list) else [group])]
    if not all(isinstance(check, Check) for check in listed):
        raise TypeError(
            "@checks(...) takes groups such as PUSH_RELABEL, and functions marked @invariant(...)"
        )

    def attach(solve: Function) -> Function:
        solve.__dict__["checks"] = tuple(dict.fromkeys(listed))
        return solve

    return attach


def invariant(statement: str, *, after: str | Sequence[str] = ()) -> Callable[[Callable[..., Any]], Check]:
    """Make a check of `test(state)`, due after events of the given kinds, or after every event.

    The test returns None or True if all is well; otherwise False, a message, or a Witness.
    """
    if not isinstance(statement, str):
        raise TypeError('write @invariant("what must hold")')
    due = (after,) if isinstance(after, str) else tuple(after)
    if unknown := set(due) - {cls.kind for cls in EVENTS}:
        raise ValueError(f"there is no event kind {min(unknown)!r}")

    def make(test: Callable[[State], Any]) -> Check:
        file = test.__code__.co_filename

        def judge(state: State, _: Event) -> Witness | None:
            try:
                with Watchdog(state.network):
                    verdict = test(state)
            except (Exception, SystemExit, Stalled) as error:
                return Witness(f"The check itself fails. {blame(error, file)[1]}")
            if isinstance(verdict, Witness):
                return _drawable(verdict, state)
            return None if verdict in (None, True) else Witness(str(verdict or "It does not hold."))

        place = f"{base_name(file)}, line {test.__code__.co_firstlineno}"
        return Check(test.__name__.replace("_", "-"), place, statement, judge, due or None)

    return make


def _drawable(witness: Witness, state: State) -> Witness:
    try:
        nodes = tuple(_node(v, state.n) for v in witness.nodes)
        pairs = tuple((_node(v, state.n), _node(w, state.n)) for v, w in witness.pairs)
    except (TypeError, ValueError) as error:
        return Witness(f"{witness.message} (Its witness cannot be shown: {error}.)")
    return Witness(str(witness.message), nodes, pairs)


# The standard checks, for programs that set up in any order. Labels start at 0, and at n for the source.


def _assume_labels(state: State, event: Event) -> None:
    if isinstance(event, Push | Relabel) and None in state.label and "labels" not in state.counts:
        start = [state.n if v == state.s else 0 for v in range(state.n)]
        state.assign("label", [start[v] if d is None else d for v, d in enumerate(state.label)])
    if "set_up" not in state.vars and not _setting_up(state, event):
        state.put(state.vars, "set_up", state.steps + 1)
    elif "set_up" not in state.vars and isinstance(event, Relabel):
        state.put(state.table("announced"), event.node, True)


def _setting_up(state: State, event: Event) -> bool:
    """Until another node acts, the source may still have arcs to fill, and labels may be announced."""
    if "set_up" in state.vars:
        return False
    if isinstance(event, Done):
        return event.status != "optimal"  # an unbounded network is answered before the algorithm starts
    if isinstance(event, Relabel):
        first = event.node not in state.table("announced")
        return first and (event.node == state.s or event.label == 0 or not any(state.excess))
    return not isinstance(event, Push) or event.source == state.s


def _valid_labels(state: State, event: Event) -> Witness | None:
    if state.vars["set_up"] != state.steps:
        return standard.VALID_LABELS.test(state, event)
    return next(filter(None, (standard.valid_label(state, v, w) for v, w in state.pairs())), None)


def _once_set_up(check: Check) -> Check:
    """Silent during the set-up. An invariant is then judged at once, whichever event ends it."""

    def due(state: State, event: Event) -> bool:
        if check.before:
            return not _setting_up(state, event)
        begun = state.vars.get("set_up")
        if begun is None or begun == state.steps:
            return begun is not None
        return (not check.due or event.kind in check.due) and (not check.when or check.when(state, event))

    return replace(check, when=due, due=check.due if check.before else None)


def _cited(*group: Check) -> tuple[Check, ...]:
    return tuple(replace(check, place=f"Ahuja, Orlin and Tarjan, {check.place}") for check in group)


FLOW = _cited(standard.CAPACITY, standard.NON_NEGATIVE_EXCESS)
PUSH_RELABEL = FLOW + _cited(
    _once_set_up(replace(standard.VALID_LABELS, test=_valid_labels)),
    _once_set_up(standard.LABELS_RISE),
    standard.ADMISSIBLE_PUSH,
    _once_set_up(standard.NO_RESIDUAL_PATH),
    standard.label_bound("Lemma 2.1", "2n − 1", lambda state: 2 * state.n - 1),
)
EXCESS_SCALING = PUSH_RELABEL + _cited(standard.EXCESS_BOUND)
STANDARD = {check.name: check for check in EXCESS_SCALING}
EVENTS: tuple[type[Event], ...] = (Push, Relabel, Labels, Augment, Send, Phase, Note, Done)


@event("done")
class Finish(Done):
    """Done without a cut: the nodes that the source still reaches are taken for one."""

    def apply(self, state: State) -> None:
        s, t = state.network.terminals
        side = search([s], lambda v: (w for w in state.neighbours(v) if w != t and state.r(v, w) > 0))
        state.put(state.vars, "done", Done(cut=tuple(sorted(side))))


class _WithHeights(Display):
    panels = (Panel("Heights", lambda state, lens: [Heights()], ("relabel",)),)


def outside_algorithm(name: str, chosen: Sequence[Check], source: Sequence[str] = ()) -> Algorithm:
    """The description of an algorithm that is not ours. A line's anchor is its number."""
    labelled = STANDARD["valid-labels"] in chosen
    return Algorithm(
        name=name,
        title=name,
        citation="",
        solve=lambda network, params: (),
        code=tuple(Line(text.expandtabs(4), str(number)) for number, text in enumerate(source, 1)),
        checks=tuple(chosen),
        counters=(Counter("pushes", counted("push")), Counter("relabels", counted("relabel"))),
        observers=(_assume_labels,) if labelled else (),
        display=_WithHeights() if labelled else Display(),
    )


# Running a user's function


def as_algorithm(solve: Callable[..., Any], name: str, source: Sequence[str] = ()) -> Algorithm:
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
        except StopIteration:
            yield Halt(
                f"{solve.__name__} returns without an answer: end it with `yield Done()`.", at=str(line)
            )
            return
        except (Exception, SystemExit, Stalled) as error:
            line, text = blame(error, file)
            yield Halt(text, at=str(line or ""))
            return
        line = _yielding_line(steps, file) or line
        try:
            yield _vetted(yielded, network.n, str(line))
        except (TypeError, ValueError) as error:
            yield Halt(f"{base_name(file)}, line {line}: {error}.", at=str(line))
            return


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
            if _node(v, n) == _node(w, n):
                raise ValueError("a push must join two different nodes")
            return Push(int(v), int(w), _amount(amount), at=at)
        case Relabel(v, label):
            if _label(label) > 100 * n:  # with the checks off, nothing else would end such a run
                raise ValueError(f"a label has passed 100·n = {100 * n}, so the labels seem to rise for ever")
            return Relabel(_node(v, n), int(label), at=at)
        case Labels(labels):
            if not isinstance(labels, Sequence) or len(labels) != n:
                raise ValueError(f"Labels takes a list of {n} labels, one for each node")
            return Labels(tuple(None if d is None else _label(d) for d in labels), at=at)
        case Augment(path, amount):
            nodes = tuple(_node(v, n) for v in path)
            if len(nodes) < 2:
                raise ValueError("a path needs at least two nodes")
            return Augment(nodes, _amount(amount), at=at)
        case Phase(delta):
            return Phase(None if delta is None else _amount(delta), at=at)
        case Done(status, cut):
            if status != "optimal":
                raise ValueError("write Done() or Done(cut=nodes)")
            side = tuple(sorted({_node(v, n) for v in cut}))
            return Done(cut=side, at=at) if side else Finish(at=at)
        case Note(text):
            return Note(str(text), at=at)
        case GeneratorType():
            raise TypeError("it yields a generator; write `yield from`")
        case type() if yielded in EVENTS:
            raise TypeError(f"it yields the class {yielded.__name__}; write {yielded.__name__}(...)")
    raise TypeError(f"it yields a value of type {type(yielded).__name__}, not an event such as Push(v, w, 3)")


def _node(v: object, n: int) -> int:
    if isinstance(v, Integral) and 0 <= int(v) < n:
        return int(v)
    raise ValueError(f"{v!r:.30} is not a node: nodes are the numbers 0 to {n - 1}")


def _label(d: object) -> int:
    if isinstance(d, Integral) and abs(int(d)) < 2**53:
        return int(d)
    raise ValueError(f"a label must be an int below 2^53, not this {type(d).__name__}")


def _amount(x: object) -> Num:
    if isinstance(x, Rational):
        return tidy(Fraction(int(x.numerator), int(x.denominator)))
    hint = " (`/` on ints makes a float)" if isinstance(x, float) else ""
    raise TypeError(f"an amount must be an int or a Fraction, not {x!r:.30}{hint}")

"""Write your own algorithm: a generator that takes a Network and yields events.

What `__all__` lists is the stable interface; docs/own-algorithm.md describes it.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Augment, Done, Event, Labels, Note, Phase, Push, Relabel
from algorithms.core.network import Network
from algorithms.core.state import State
from algorithms.own.outside import EVENTS, read_node
from algorithms.own.standard import EXCESS_SCALING, FLOW, PUSH_RELABEL
from algorithms.own.watchdog import Stalled, Watchdog, base_name, blame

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
        nodes = tuple(read_node(v, state.n) for v in witness.nodes)
        pairs = tuple((read_node(v, state.n), read_node(w, state.n)) for v, w in witness.pairs)
    except (TypeError, ValueError) as error:
        return Witness(f"{witness.message} (Its witness cannot be shown: {error}.)")
    return Witness(str(witness.message), nodes, pairs)

"""Checks: independent witnesses that read the replayed state, never an algorithm's variables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State


class Witness(NamedTuple):
    """Why a check failed: the numbers in words, and what to highlight."""

    message: str
    nodes: tuple[Node, ...] = ()
    pairs: tuple[Pair, ...] = ()
    arcs: tuple[int, ...] = ()


class Comparison(NamedTuple):
    """The two sides of a check's statement, with the numbers of one step: e(a) = 3 ≤ Δ = 8."""

    left: str
    value: Num
    relation: str  # ≤, <, =, ≥ or >
    right: str
    bound: Num


Test = Callable[[State, Any], Witness | None]


@dataclass(frozen=True)
class Check:
    name: str
    place: str  # in the paper, such as "Lemma 2.1"
    statement: str
    test: Test  # given the state and the event
    due: tuple[str, ...] | None = None  # event kinds; None is every event
    when: Callable[[State, Any], bool] | None = None  # narrows `due`
    before: bool = False  # judge the state that the event finds, not the one it leaves
    # Where the statement comes closest to failing in this state; None while its premise does not hold.
    measure: Callable[[State], Comparison | None] | None = None
    # Whether the run's parameters turn on what it judges. The screen lists it only then; None is always.
    option: Callable[[Mapping[str, Any]], object] | None = None


class Violation(NamedTuple):
    step: int
    check: Check
    witness: Witness


def each_node(test: Callable[[State, Node], Witness | None]) -> Test:
    """An invariant of nodes, tested only where the event changed something."""

    def over_changed(state: State, event: Event) -> Witness | None:
        for v in event.changed_nodes(state):
            if witness := test(state, v):
                return witness
        return None

    return over_changed


def each_pair(test: Callable[[State, Node, Node], Witness | None]) -> Test:
    """An invariant of residual arcs, tested only where the event changed something."""

    def over_changed(state: State, event: Event) -> Witness | None:
        for v, w in event.changed_pairs(state):
            if witness := test(state, v, w):
                return witness
        return None

    return over_changed

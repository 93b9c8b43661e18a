"""Observers that keep the quantities of LMES and Enhanced LMES up to date after each event."""

from collections.abc import Callable

from algorithms.core.events import Contract, Event, Phase, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.numbers import compiled
from algorithms.core.state import State
from algorithms.core.variables import refile
from algorithms.orlin_gong.quantities import (
    ELL,
    LARGE_PUSHES,
    MEDIUM_PUSH_IN,
    MOVED,
    RANK,
    RANK_COUNT,
    Spare,
    ell,
    inner_nodes,
    is_scaling,
    push_size,
)

_MEDIUM = 1 << 29  # above every label, so that medium nodes rank after large ones
_KEEP_RANKS = frozenset(("call", "return", "abundant", "cycle", "frf_search"))


def track_pushes(state: State, event: Event) -> None:
    """An observer: this phase's flow and large pushes, and the ℓ and P of Lemma 5.3."""
    if isinstance(event, Push):
        size = push_size(state, event)
        state.count(size)
        amount = compiled(event.amount) if state.algorithm.compiled_fractions else event.amount
        MOVED.set(state, MOVED.get(state, 0) + amount)
        if size == "large":
            LARGE_PUSHES.set(state, LARGE_PUSHES.get(state, 0) + 1)
        elif size == "medium":
            v = state.rep[event.source]
            ELL.set(state, min(ell(state), state.d(v)))
            state.put(MEDIUM_PUSH_IN.of(state), v, state.counts.get("phase"))
    elif isinstance(event, Phase):
        for variable in (MOVED, LARGE_PUSHES, ELL):
            variable.clear(state)


def track_ranks(spare: Spare) -> Callable[[State, Event], None]:
    """An observer that ranks the large and medium nodes in the order of selection."""

    def rank(state: State, v: Node) -> int | None:
        x, delta = spare(state, v), state.delta or 0
        top, bottom = x.numerator * delta.denominator, delta.numerator * x.denominator
        if 2 * top >= bottom:
            return state.d(v)
        return _MEDIUM - state.d(v) if state.params["k"] * top >= bottom else None

    def observe(state: State, event: Event) -> None:
        if "phase" not in state.counts or event.kind in _KEEP_RANKS:
            return
        if isinstance(event, Relabel):
            _follow_label(state, state.rep[event.node])
        elif isinstance(event, Push):
            for v in (state.rep[event.source], state.rep[event.target]):
                if not state.is_terminal(v):
                    _set_rank(state, v, rank(state, v))
        elif isinstance(event, Contract):
            for v in event.nodes:
                _set_rank(
                    state, v, rank(state, v) if state.rep[v] == v and not state.is_terminal(v) else None
                )
            for v in list(RANK.of(state)):
                _follow_label(state, v)
        else:
            ranks = {v: rank(state, v) for v in inner_nodes(state)} if is_scaling(state) else {}
            for v in {*RANK.of(state), *ranks}:
                _set_rank(state, v, ranks.get(v))

    return observe


def _follow_label(state: State, v: Node) -> None:
    if (old := RANK.of(state).get(v)) is not None:
        label = state.label[v] or 0
        if (rank := _MEDIUM - label if 2 * old > _MEDIUM else label) != old:
            _set_rank(state, v, rank)


def _set_rank(state: State, v: Node, rank: int | None) -> None:
    ranks = RANK.of(state)
    if ranks.get(v) != rank:
        refile(state, ranks, RANK_COUNT.of(state), v, rank)

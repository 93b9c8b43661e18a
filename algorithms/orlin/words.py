"""Phrases that this paper's explanations share."""

from collections.abc import Iterable, Sequence, Sized
from decimal import Decimal
from fractions import Fraction

from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, divide
from algorithms.core.state import State


def count(things: Sized | int, noun: str) -> str:
    """`1 arc` or `3 arcs`."""
    k = things if isinstance(things, int) else len(things)
    return f"{k} {noun}{'s' * (k != 1)}"


def listed(items: Iterable[str], most: int = 5) -> str:
    """The items with commas, cut short with `and 7 more`."""
    words = list(items)
    if len(words) > most:
        return f"{', '.join(words[: most - 1])} and {len(words) - most + 1} more"
    return ", ".join(words)


def node_set(state: State, nodes: Iterable[Node]) -> str:
    """`{s, a, b}`."""
    return "{" + listed((state.network.nodes[v] for v in nodes), 6) + "}"


def route(state: State, pairs: Sequence[Pair]) -> str:
    """`s→a…b→t`: a path that enters a merged node at a and leaves it at b."""
    names, text, end = state.network.nodes, "", None
    for v, w in pairs if len(pairs) <= 8 else [*pairs[:3], *pairs[-3:]]:
        if v != end:
            text += ("" if end is None else "…") + names[v]
        text, end = f"{text}→{names[w]}", w
    return text


def ratio(state: State, x: Num, divisor: int) -> str:
    """The value of a threshold such as Γ/(16m), with its sign: `= 62.5` or `≈ 0.026`."""
    value = divide(x, divisor)
    if isinstance(value, int) or not Fraction(1, 10**12) < value < 10**6:
        text = state.show(value, 10)
        return f"≈ {text[1:]}" if text.startswith("≈") else f"= {text}"
    rounded = Decimal(f"{float(value):.3g}") if value < 100 else Decimal(round(value))
    return f"{'=' if Fraction(rounded) == value else '≈'} {rounded:f}"

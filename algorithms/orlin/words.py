"""Phrases that this paper's explanations share."""

from collections.abc import Iterable, Sequence, Sized

from algorithms.core.network import Node, Pair
from algorithms.core.state import State


def count(things: Sized | int, noun: str) -> str:
    k = things if isinstance(things, int) else len(things)
    return f"{k} {noun}{'s' * (k != 1)}"


def listed(items: Iterable[str], most: int = 5) -> str:
    words = list(items)
    if len(words) > most:
        return f"{', '.join(words[: most - 1])} and {len(words) - most + 1} more"
    return ", ".join(words)


def node_set(state: State, nodes: Iterable[Node]) -> str:
    return "{" + listed((state.network.nodes[v] for v in nodes), 6) + "}"


def route(state: State, pairs: Sequence[Pair]) -> str:
    """`s→a…b→t`: a path that enters a merged node at a and leaves it at b."""
    names, text, end = state.network.nodes, "", None
    for v, w in pairs if len(pairs) <= 8 else [*pairs[:3], *pairs[-3:]]:
        if v != end:
            text += ("" if end is None else "…") + names[v]
        text, end = f"{text}→{names[w]}", w
    return text

"""Which column of an edge list holds what, from the many ways in which a header is spelled."""

import re
import unicodedata
from collections.abc import Sequence

from algorithms.core.errors import InputError
from scenarios.formats.values import is_number

Columns = dict[str, int]

# In each role, an earlier line of spellings beats a later one.
_SPELLINGS = {
    "tail": ["source from tail src start origin von quelle de origen origine", "u i 1 a v1 n1 first out"],
    "head": [
        "target to head dst dest destination end sink tgt nach ziel vers destino",
        "v j 2 b v2 n2 second in",
    ],
    "capacity": [
        "capacity capacities cap kapazitat kapazitaet capacite capacidad capacidade capacita",
        "upper upperbound ub max maxflow limit bandwidth",
        "c weight w value amount",
    ],
    "gain": ["gain gains gainfactor gamma γ multiplier"],
    "lower": ["lower lowerbound lb minflow mincapacity"],
    **{name: [name] for name in ("node", "role", "demand", "x", "y")},
}
_RANKS = {
    word: (role, rank)
    for role, spellings in _SPELLINGS.items()
    for rank, words in enumerate(spellings)
    for word in words.split()
}
_FILLERS = {"node", "vertex", "id", "name", "arc", "edge", "of", "the", "knoten"}


def _meaning(cell: str) -> tuple[str, int] | None:
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z])(?=[A-Z0-9])", " ", cell[:100])).casefold()
    text = re.sub(r"[(\[].*|[\u0300-\u036f]", "", text)  # units and accents
    words = re.findall(r"[^\W_]+", text)
    joined = "".join(word for word in words if word not in _FILLERS)
    found = _RANKS.get("".join(words)) or _RANKS.get(joined) or _RANKS.get(re.sub("node|vertex", "", joined))
    if found is None and any(_RANKS.get(word) == ("capacity", 0) for word in words):
        return "capacity", 1
    return found


def named_columns(cells: Sequence[str]) -> Columns:
    """The roles that a header names; nothing if the row cannot be a header."""
    if any(map(is_number, cells)):
        return {}
    ranked: dict[str, list[tuple[int, int]]] = {}
    for column, cell in enumerate(cells[:1000]):
        if meaning := _meaning(cell):
            ranked.setdefault(meaning[0], []).append((meaning[1], column))
    # Single letters are as likely to be nodes.
    if len(ranked) < 2 or not any(len(cell) > 1 and _meaning(cell) for cell in cells[:1000]):
        if [cell.lower() for cell in cells[:2]] not in (["u", "v"], ["i", "j"]) or len(cells) < 3:
            return {}
    for role, found in ranked.items():
        found.sort()
        if len(found) > 1 and found[0][0] == found[1][0] and len(ranked) > 2:
            raise InputError(
                f"both {cells[found[0][1]]!r} and {cells[found[1][1]]!r} may be the {role}; rename one"
            )
    return {role: found[0][1] for role, found in ranked.items()}

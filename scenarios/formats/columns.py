"""Which column of an edge list holds what, from the many ways in which a header is spelled."""

import re
import unicodedata
from collections.abc import Sequence

from algorithms.core.errors import InputError
from scenarios.formats.text import shown
from scenarios.formats.values import is_number

Columns = dict[str, int]

_NODE_TABLE = ("node", "role", "demand", "x", "y")  # columns that describe nodes, beside the arcs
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
    "type": ["type"],  # Gephi's: Directed or Undirected
    **{name: [name] for name in _NODE_TABLE},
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
    if found is None and len(words) == 2:  # from_city, pump_source
        ends = [_RANKS[word] for word in words if _RANKS.get(word) in (("tail", 0), ("head", 0))]
        return (ends[0][0], 2) if len(ends) == 1 else None
    return found


def named_columns(cells: Sequence[str]) -> Columns:
    """The roles that a header names; nothing if the row cannot be a header."""
    if any(map(is_number, cells)):
        return {}
    ranked: dict[str, list[tuple[int, int]]] = {}
    for column, cell in enumerate(cells[:1000]):
        if meaning := _meaning(cell):
            ranked.setdefault(meaning[0], []).append((meaning[1], column))
    if not ({"tail", "head", "node"} <= ranked.keys() and ranked.keys() & {"role", "demand"}):
        ranked = {role: found for role, found in ranked.items() if role not in _NODE_TABLE}
    if not _is_header(cells, ranked):
        return {}
    for role, found in ranked.items():
        found.sort()
        if len(found) > 1 and found[0][0] == found[1][0] and len(ranked) > 2 and role != "type":
            rivals = " and ".join(shown(cells[column]) for _, column in found[:2])
            raise InputError(f"both {rivals} may be the {role}; rename one")
    return {role: found[0][1] for role, found in ranked.items()}


def is_arc_header(cells: Sequence[str], *more: str) -> bool:
    """Whether the row names a tail, a head and these further roles, if only ambiguously."""
    try:
        return {"tail", "head", *more} <= named_columns(cells).keys()
    except InputError:
        return True


def _is_header(cells: Sequence[str], ranked: dict[str, list[tuple[int, int]]]) -> bool:
    if len(ranked) < 2:
        return len(cells) == 3 and ranked == {"capacity": [(0, 2)]}
    # Single letters are as likely to be nodes, and so is `source` in `source b`.
    words = [len(cells[column]) > 1 for found in ranked.values() for _, column in found]
    if len(cells) == 2:
        return all(words)
    return any(words) or [cell.lower() for cell in cells[:2]] in (["u", "v"], ["i", "j"])

"""Whether a row of a table is its header, and which columns hold the ends of the arcs."""

from collections.abc import Sequence
from itertools import pairwise

from algorithms.core.errors import InputError
from scenarios.formats.readings import AmbiguousReading, by_column
from scenarios.formats.text import shown
from scenarios.formats.values import is_number
from scenarios.formats.vocabulary import meaning, words_of

Columns = dict[str, int]

NODE_TABLE = ("node", "role", "demand", "x", "y")  # columns that describe nodes, beside the arcs
_ARC_TABLE = ("tail", "head", "capacity", "gain", "lower")
_ENDINGS = (("a", "b"), ("1", "2"), ("i", "j"), ("u", "v"))


def _ranked(cells: Sequence[str]) -> dict[str, list[tuple[int, int]]]:
    """For each role, the rank and the place of the columns that may have it."""
    ranked: dict[str, list[tuple[int, int]]] = {}
    words = [words_of(cell) for cell in cells[:1000]]
    for column, cell in enumerate(cells[:1000]):
        kind, rank = meaning(cell)
        if (name := "".join(words[column])) in NODE_TABLE:
            kind, rank = name, 0
        if kind in (*_ARC_TABLE, *NODE_TABLE):
            ranked.setdefault(kind, []).append((rank, column))
    for column, (left, right) in enumerate(pairwise(words)):  # Station A, Station B
        twins = len(left) > 1 and left[:-1] == right[:-1] and tuple(sorted((left[-1], right[-1]))) in _ENDINGS
        if twins and meaning(cells[column]).kind == "unknown" and not ranked.keys() & {"tail", "head"}:
            tail, head = (column, column + 1) if left < right else (column + 1, column)
            ranked |= {"tail": [(2, tail)], "head": [(2, head)]}
    if not ({"tail", "head", "node"} <= ranked.keys() and ranked.keys() & {"role", "demand"}):
        ranked = {role: found for role, found in ranked.items() if role not in NODE_TABLE}
    return {role: sorted(found) for role, found in ranked.items()}


def named_columns(cells: Sequence[str]) -> Columns:
    """Return the column of each role that a header names.

    The result is empty if the row cannot be a header.
    """
    if any(map(is_number, cells)):
        return {}
    ranked = _ranked(cells)
    return {role: found[0][1] for role, found in ranked.items()} if _is_header(cells, ranked) else {}


def refuse_rival_ends(cells: Sequence[str], role: str, taken: Sequence[int], line: int | None) -> None:
    """Raise InputError if two columns of the header have an equal claim to be the tail, or the head."""
    found = [(rank, column) for rank, column in _ranked(cells).get(role, []) if column not in taken]
    if len(found) > 1 and found[0][0] == found[1][0]:
        names = [cells[column] for _, column in found[:2]]
        question = f"both {shown(names[0])} and {shown(names[1])} may be the {role}"
        if names[0].casefold() == names[1].casefold():
            raise InputError(f"{question}; rename one", line=line)
        raise AmbiguousReading(question, [by_column(f"take {shown(n)}", role, n) for n in names], line)


def is_arc_header(cells: Sequence[str], *more: str) -> bool:
    """Whether the row names a tail, a head and these further roles."""
    return {"tail", "head", *more} <= named_columns(cells).keys()


def _is_header(cells: Sequence[str], ranked: dict[str, list[tuple[int, int]]]) -> bool:
    if len(ranked) < 2:
        rank, column = ranked.get("capacity", [(1, 0)])[0]
        return rank == 0 and column >= 2
    # Single letters are as likely to be nodes, and so is `source` in `source b`.
    words = [len(cells[column]) > 1 for found in ranked.values() for _, column in found]
    if len(cells) == 2:
        return all(words)
    return any(words) or [cell.lower() for cell in cells[:2]] in (["u", "v"], ["i", "j"])

"""Adjacency matrices: row v, column w holds the capacity of v→w, and 0 or a blank means no arc."""

import re
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.cells import join, split
from scenarios.formats.columns import is_arc_header
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_CELLS, at_most
from scenarios.formats.rows import Row, skip_title, trimmed
from scenarios.formats.values import decimal_marks, is_number, is_unlimited, spell
from scenarios.scenario import Scenario

_NO_ARC = ("", "0", "-", "–", ".")
_EMPTY = re.compile(r"[-–0.,]*(e[-+]?0+)?")


class Matrix(NamedTuple):
    around: list[Row]  # titles and count lines
    rows: list[Row]
    names: list[str]  # of the rows, if they are labelled
    columns: list[str]

    @property
    def hollow(self) -> bool:
        diagonal = (cell for v, row in enumerate(self.rows) for cell in row.cells[v : v + 1])
        return all(map(_EMPTY.fullmatch, diagonal))

    @property
    def convincing(self) -> bool:
        """Whether this is surely a matrix.

        Three rows of three numbers could be three arcs, unless the diagonal is empty.
        """
        if self.names:
            return True
        n = len(self.rows)
        if any(len(row.cells) == n and is_arc_header(row.cells) for row in self.around):
            return False
        return self.hollow or n > 4 or (n != 3 and any(len(row.integers) > 2 for row in self.around))


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    matrix = find_matrix(split(text, draft))
    if matrix is None:
        raise InputError("this is not a matrix: it needs as many rows of numbers as it has columns")
    read_matrix(matrix, draft)


def find_matrix(rows: list[Row]) -> Matrix | None:
    rows = [row for row in rows if not row.comment and any(row.cells)]
    if not rows or len(rows) > max(len(row.cells) for row in rows[:20]) + 20:
        return None
    return _labelled(trimmed([row._replace(cells=list(row.cells)) for row in rows])) or _bare(rows)


def _labelled(rows: list[Row]) -> Matrix | None:
    for top, header in enumerate(rows[:20]):
        body, n = rows[top + 1 :], len(rows) - top - 1
        if n < 2 or len(header.cells) not in (n, n + 1):
            continue
        columns = header.cells[-n:]
        if len(set(columns)) < n or any(len(row.cells) > n + 1 for row in body):
            continue
        if len(header.cells) > n and is_number(header.cells[0]):
            continue
        serial = _is_serial(columns)
        # With no corner cell, the header could be a count line over n arcs.
        cornerless = all(len(row.cells) == n + 1 for row in body) and header.integers[:1] != [n]
        names = [row.cells[0] for row in body]
        if len(spelled := {name.casefold(): name for name in names}) == n:
            columns = [spelled.get(label.casefold(), label) for label in columns]
        if serial and not is_number(columns[0]) and _is_serial(names):  # R calls the columns V1, V2, …
            columns = names
        if (len(header.cells) > n or cornerless) and set(names) == set(columns) and _numeric(body, 1):
            return Matrix(rows[:top], [row._replace(cells=row.cells[1:]) for row in body], names, columns)
        # Labels over the columns alone.
        square = all(len(row.cells) == n for row in (header, *body))
        if square and (serial or not any(map(is_number, columns))) and _numeric(body, 0):
            matrix = Matrix(rows[:top], body, columns, columns)
            if matrix.hollow and not any(label.lower().startswith(("cap", "weight")) for label in columns):
                return matrix
    # Labels beside the rows alone.
    names = [row.cells[0] for row in rows]
    if len(set(names)) == len(rows) > 2 and all(len(row.cells) == len(rows) + 1 for row in rows):
        matrix = Matrix([], [row._replace(cells=row.cells[1:]) for row in rows], names, names)
        if not any(map(is_number, names)) and _numeric(rows, 1) and matrix.hollow:
            return matrix
    return None


def _is_serial(labels: list[str]) -> bool:
    """Whether the labels count from 0 or 1, as pandas and R write them for a matrix without names."""
    bare = [label.lstrip("VX[,").rstrip(",]") for label in labels]
    return any(bare == [str(first + i) for i in range(len(labels))] for first in (0, 1))


def _bare(rows: list[Row]) -> Matrix | None:
    for after in (0, 1):  # a last line may hold the source and the sink
        end = len(rows) - after
        if end < 2 or (after and len(rows[-1].integers) != 2):
            continue
        for n in (len(rows[end - 1].cells), len(rows[end - 1].filled)):
            body, around = rows[max(end - n, 0) : end], rows[: max(end - n, 0)] + rows[end:]
            counts = [number for row in around for number in row.integers]
            square = len(body) == n > 1 and all(
                len(row.cells) >= n and not any(row.cells[n:]) for row in body
            )
            titles = all(
                row.integers or not is_number(row.filled[-1]) or len(row.filled) != n for row in around
            )
            if square and titles and _numeric(body, 0) and counts[:1] in ([], [n]) and len(counts) <= 4:
                return Matrix(around, body, [], [])
    return None


def _numeric(rows: list[Row], start: int) -> bool:
    return all(cell in _NO_ARC or is_number(cell) for row in rows for cell in row.cells[start:])


def read_matrix(matrix: Matrix, draft: Draft) -> None:
    n = len(matrix.rows)
    counts = [number for row in matrix.around for number in row.integers]
    for row in matrix.around:
        if not row.integers:
            skip_title(row, draft)
    ends = counts[-2:] if len(counts) > 2 and counts[-2:] != [0, 0] else []
    first = 1 if n in ends else 0
    names = matrix.names or [str(v + first) for v in range(n)]
    for name in names:
        draft.node(name)
    draft.convention = {"source": names[0], "sink": names[-1]}
    for role, end in zip(draft.stated, ends, strict=False):
        draft.state(role, str(end))
    if not matrix.names or is_number(matrix.names[0]):
        numbering = f"nodes {names[0]} to {names[-1]}"
        draft.remarks.append(
            f"read as an adjacency matrix of {numbering}; for a list of arcs, give --format edgelist"
        )
    if any(is_unlimited(cell) for row in matrix.rows for cell in row.cells if cell != "0"):
        draft.remarks.append("took inf as an unlimited arc; write 0 for no arc")
    draft.numbers.marks = decimal_marks(cell for row in matrix.rows for cell in row.cells if cell != ".")
    # A symmetric matrix already lists both directions.
    entries = {
        (tail, head): (cell, row.line)
        for tail, row in zip(names, matrix.rows, strict=True)
        for head, cell in zip(matrix.columns or names, row.cells, strict=False)
        if cell not in _NO_ARC
    }
    if all(entries.get((w, v), ("",))[0] == cell for (v, w), (cell, _) in entries.items()):
        draft.undirected = False
    for (tail, head), (cell, draft.line) in entries.items():
        if draft.numbers.capacity(cell) != 0:
            draft.arc(tail, head, cell)
    draft.line = None


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    network = scenario.network
    at_most(network.n**2, MAX_CELLS, "cells")
    table = [["", *network.nodes], *([name, *["0"] * network.n] for name in network.nodes)]
    for v, w, u, _ in network.arcs:
        table[v + 1][w + 1] = spell(u)
    return join(table, ",")

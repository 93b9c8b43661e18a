"""Rows of cells that may be an adjacency matrix or an edge list, from a text, a sheet or a literal."""

from scenarios.formats.draft import Draft
from scenarios.formats.edge_list import read_edges
from scenarios.formats.matrix import find_matrix, read_matrix
from scenarios.formats.rows import Row


def read_table(rows: list[Row], draft: Draft) -> None:
    matrix = find_matrix(rows)
    if matrix and matrix.convincing:
        read_matrix(matrix, draft)
        return
    read_edges(rows, draft)
    if matrix and any(arc.tail == arc.head or arc.capacity == 0 for arc in draft.arcs):
        draft.remarks.append("read as a list of arcs; for an adjacency matrix, give --format matrix")

"""A table of unknown kind: an adjacency matrix or an edge list."""

from scenarios.formats.draft import Draft
from scenarios.formats.edge_list import read_edges
from scenarios.formats.matrix import find_matrix, read_matrix
from scenarios.formats.rows import Row


def read_table(rows: list[Row], draft: Draft) -> None:
    matrix = find_matrix(rows)
    if matrix and matrix.convincing:
        read_matrix(matrix, draft)
    else:
        read_edges(rows, draft)

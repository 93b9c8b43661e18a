"""Matrix Market: a square matrix of capacities, entry by entry or column by column."""

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_CELLS, at_most
from scenarios.formats.text import lines, shown
from scenarios.formats.values import is_integer


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    banner = text.lstrip().partition("\n")[0].lower().split()
    if len(banner) != 5 or banner[3] == "complex" or banner[4] not in ("general", "symmetric"):
        raise InputError("only a general or a symmetric Matrix Market matrix of real numbers is read", line=1)
    dense, pattern, symmetric = banner[2] == "array", banner[3] == "pattern", banner[4] == "symmetric"
    rows = [(number, line.split()) for number, line in lines(text) if line[0] not in "%#"]
    draft.line, size = rows.pop(0) if rows else (1, [])
    if len(size) != 3 - dense or not all(map(str.isdecimal, size)) or not all(map(is_integer, size)):
        raise InputError("expected the numbers of rows and columns" + " and of entries" * (not dense))
    if size[0] != size[1]:
        raise InputError(f"the matrix is {size[0]} by {size[1]}, but a matrix of capacities is square")
    n = int(size[0])
    draft.numbered_nodes(1, n)
    draft.undirected &= not symmetric
    if dense:
        at_most(n * n, MAX_CELLS, "cells")
        places = [[str(v + 1), str(w + 1)] for w in range(n) for v in range(w * symmetric, n)]
        if len(places) != len(rows):
            raise InputError(f"the matrix needs {len(places)} entries, but {len(rows)} are listed")
        rows = [(line, place + cells) for place, (line, cells) in zip(places, rows, strict=True)]
    else:
        draft.expect_arcs(int(size[2]), len(rows))
    for draft.line, cells in rows:
        if len(cells) != 3 - pattern or not all(end in draft.index for end in cells[:2]):
            form = "ROW COLUMN" + " VALUE" * (not pattern)
            raise InputError(f"expected `{form}`, counted from 1 to {n}, not {shown(' '.join(cells))}")
        if not dense or draft.numbers.capacity(cells[2]) != 0:
            draft.arc(cells[0], cells[1], "1" if pattern else cells[2], both=symmetric)
    draft.line = None
    if pattern:
        draft.remarks.append("a pattern has no values, so each arc was given 1")

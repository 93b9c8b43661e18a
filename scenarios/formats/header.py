"""Where an edge list's arcs start, and which column holds what."""

import re
from collections import Counter
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.columns import Columns, named_columns
from scenarios.formats.draft import Draft
from scenarios.formats.rows import Row, skip_title
from scenarios.formats.text import shown
from scenarios.formats.values import is_integer, is_number

PREAMBLE = 20  # rows within which the arcs must start
HOW = "an arc is written `tail head capacity`"


class Table(NamedTuple):
    above: list[Row]  # titles and count lines
    header: Row | None
    columns: Columns  # those that the header names
    body: list[Row]


def find_table(rows: list[Row], draft: Draft) -> Table:
    """Comments are left out, unless one serves as the header."""
    content = [row for row in rows if not row.comment]
    for i, row in enumerate(content[:PREAMBLE]):
        draft.line = row.line
        columns = named_columns(row.cells)
        if columns and _heads(row, columns, content[i + 1 : i + 6]):
            draft.line = None
            return Table(content[:i], row, columns, content[i + 1 :])
        if _is_arc(row) and not row.integers and not _header_follows(content[i + 1 : i + 4]):
            break
    draft.line = None
    if content and (first := rows.index(content[0])):
        last = rows[first - 1]
        columns = named_columns(last.cells) if len(last.cells) == len(content[0].cells) else {}
        if {"tail", "head"} <= columns.keys():
            return Table([], last, columns, content)
    return _find_start(content)


def _heads(row: Row, columns: Columns, below: list[Row]) -> bool:
    """A title may use a header's words, but it is wider than the table, or a fuller header follows it."""
    if not below:
        return True
    width = max(len(each.cells) for each in below)
    fits = len(row.cells) <= width or {"tail", "head"} <= columns.keys()
    reached = width > max(columns.get(end, 0) for end in ("tail", "head"))
    return fits and reached and not any(named_columns(each.cells).keys() > columns.keys() for each in below)


def _header_follows(rows: list[Row]) -> bool:
    """`Exercise sheet 3` has the shape of an arc."""
    return any({"tail", "head", "capacity"} <= named_columns(row.cells).keys() for row in rows)


def _is_arc(row: Row) -> bool:
    return len(row.cells) == 3 and is_number(row.cells[2])


def usual_width(rows: list[Row]) -> int:
    """Count lines are at the ends, so in a tie the width of an arc wins."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    if any(map(_is_arc, rows[:PREAMBLE])) and widths[3] * 5 >= len(rows):
        return 3
    return max(widths, key=widths.__getitem__, default=3)


def _find_start(rows: list[Row]) -> Table:
    """By the first row with the shape of an arc. The row above it may be a header in unknown words."""
    width = usual_width(rows)
    for i, row in enumerate(rows[:PREAMBLE]):
        if len(row.cells) == width and (width == 2 or any(map(is_number, row.cells[2:]))):
            if i and len(rows[i - 1].cells) == width and not any(map(is_number, rows[i - 1].cells)):
                return Table(rows[: i - 1], rows[i - 1], {}, rows[i:])
            return Table(rows[:i], None, {}, rows[i:])
    if not rows:
        return Table([], None, {}, [])
    first = next((row for row in rows if len(row.cells) == width), rows[0])
    cause = "the format is not recognised"
    if len(first.cells) == 3:
        cause = f"{shown(first.cells[2])} is not a number"
    raise InputError(f"{cause}; in an edge list, {HOW}", line=first.line)


def complete_columns(table: Table, width: int, draft: Draft) -> Columns:
    """Give the roles that the header does not name to the columns that are left, in order."""
    header, columns, body = table.header, dict(table.columns), table.body
    spare = [column for column in range(width) if column not in columns.values()]
    missing = [role for role in ("tail", "head", "capacity") if role not in columns]
    if "capacity" in missing and ("gain" in columns or len(spare) < len(missing)):
        missing.remove("capacity")
        if "gain" not in columns:
            draft.remarks.append("there is no capacity column, so each arc was given 1")
    if missing == ["capacity"]:
        spare = [c for c in spare if any(is_number(cell) for row in body[:100] for cell in row.cells[c:][:1])]
    if missing and len(spare) != len(missing):
        raise _unassigned(table, missing, width, draft)
    columns |= zip(missing, spare, strict=False)
    if header and missing:
        if not table.columns:
            _refuse_if_arc(header, columns, body, draft)
        taken = (f"{shown(header.cells[columns[role]])} as the {role}" for role in missing)
        draft.remarks.append("took " + ", ".join(taken))
    return columns


def _unassigned(table: Table, missing: list[str], width: int, draft: Draft) -> InputError:
    if table.header:
        names = ", ".join(missing).replace("tail", "source").replace("head", "target")
        cause = f"the header does not say which column is which: name the {names}"
        matrix = "; a matrix needs the same labels on its rows and its columns"
        return InputError(cause + matrix * (len(missing) == 3), line=table.header.line)
    first = table.body[0]
    cause = f"{width} columns and no header: name them in a first line such as `source,target,capacity,gain`"
    advice = "a matrix needs as many rows as columns, and --format matrix if its diagonal is not 0"
    return InputError(f"{cause}; {_comma_doubt(first, 3, draft) or advice}", line=first.line)


def skip_titles(table: Table, columns: Columns, draft: Draft) -> None:
    for row in table.above:
        if not row.integers:
            _refuse_if_arc(row, columns, table.body, draft)
            skip_title(row, draft)


def _refuse_if_arc(row: Row, columns: Columns, body: list[Row], draft: Draft) -> None:
    """A first arc with a slip in it must not pass for a title or a header."""
    nodes = {cell for arc in body for end in ("tail", "head") for cell in arc.cells[columns[end] :][:1]}
    # The slip may be another separator than the other rows have.
    ends = (row.cells if len(row.cells) > 1 else re.split(r"[,;\s]+", row.cells[0]))[:2]
    known = [cell in nodes or cell.lower() in ("s", "t") for cell in ends]
    if len(ends) < 2 or not any(known):
        return
    # Among numbered nodes, `Network 1` is a title.
    wordy = all(map(is_integer, nodes)) and not all(map(is_integer, ends))
    if not all(known) and (wordy or len(row.cells) not in (2, 3)):
        return
    if len(row.cells) != 3:
        raise misfit(row, 3, draft)
    if is_number(row.cells[2]):
        raise InputError("this looks like an arc, but it stands above the header", line=row.line)
    raise InputError(f"{shown(row.cells[2])} is not a number; {HOW}", line=row.line)


def misfit(row: Row, width: int, draft: Draft) -> InputError:
    advice = _comma_doubt(row, width, draft) or HOW
    return InputError(f"expected {width} fields but found {len(row.cells)}; {advice}", line=row.line)


def _comma_doubt(row: Row, width: int, draft: Draft) -> str:
    """Advice for a row that is too wide because a number may have been split at its comma."""
    parts = row.cells[width - 1 :]
    if draft.separator != "," or len(parts) < 2 or not all(map(is_integer, parts[:2])):
        return ""
    return (
        f"if {shown(','.join(parts))} is one number, its comma is ambiguous: "
        "write it without a thousands separator, and with a decimal point"
    )

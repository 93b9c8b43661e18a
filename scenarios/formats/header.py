"""Where an edge list's arcs start, and which column holds what."""

import re
from collections import Counter
from itertools import combinations
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.columns import NODE_TABLE, Columns, named_columns, refuse_rival_ends
from scenarios.formats.draft import Draft
from scenarios.formats.readings import AmbiguousReading, Reading, by_column
from scenarios.formats.rows import Row, skip_title
from scenarios.formats.text import shown
from scenarios.formats.values import is_integer, is_number
from scenarios.formats.vocabulary import meaning

PREAMBLE = 20  # rows within which the arcs must start
HOW = "an arc is written `tail head capacity`"


class Table(NamedTuple):
    above: list[Row]  # titles and count lines
    header: Row | None
    columns: Columns  # those that the header names
    body: list[Row]


def find_table(rows: list[Row], draft: Draft) -> Table:
    """Divide the rows into titles, a header and arcs.

    Comments are left out, unless one serves as the header.
    """
    content = [row for row in rows if not row.comment]
    if draft.first_line == "title" and content:
        skip_title(content[0], draft)
        rows, content = [row for row in rows if row is not content[0]], content[1:]
        draft.first_line = None
    if draft.first_line is not None:
        return Table([], None, {}, content)
    wanted = {name for name in draft.choices.roles if not name.isdigit()}
    for i, row in enumerate(content[:PREAMBLE]):
        draft.line = row.line
        columns = named_columns(row.cells)
        chosen = wanted and wanted <= {cell.casefold() for cell in row.cells}
        if chosen or (columns and _heads(row, columns, content[i + 1 : i + 6])):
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
    """Whether the row is the header of the rows below, and not a title that uses a header's words."""
    if not below:
        return True
    width = max(len(each.cells) for each in below)
    fits = len(row.cells) <= width or {"tail", "head"} <= columns.keys()
    reached = width > max(columns.get(end, 0) for end in ("tail", "head"))
    return fits and reached and not any(named_columns(each.cells).keys() > columns.keys() for each in below)


def _header_follows(rows: list[Row]) -> bool:
    """Whether a header is among these rows.

    If so, a row above such as `Exercise sheet 3` is a title, not an arc.
    """
    return any({"tail", "head", "capacity"} <= named_columns(row.cells).keys() for row in rows)


def _is_arc(row: Row) -> bool:
    return len(row.cells) == 3 and is_number(row.cells[2])


def usual_width(rows: list[Row]) -> int:
    """Return the number of cells in an arc's row.

    Three is preferred, since count lines may outnumber a few arcs.
    """
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    if any(map(_is_arc, rows[:PREAMBLE])) and widths[3] * 5 >= len(rows):
        return 3
    return max(widths, key=widths.__getitem__, default=3)


def _find_start(rows: list[Row]) -> Table:
    """Start the table at the first row with the shape of an arc.

    The row above it may be a header in unknown words.
    """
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


def find_ends(table: Table, width: int, draft: Draft) -> Columns:
    """The columns of the tail and the head, and those of a table of nodes. The rest are the arcs' fields."""
    header, body = table.header, table.body
    names = header.cells if header else [""] * width
    chosen = {c: role for c, name in enumerate(names) if (role := draft.choices.role_of(name, c + 1))}
    columns = {role: c for c, role in chosen.items() if role in ("tail", "head")}
    for role, c in table.columns.items():
        if role in ("tail", "head", *NODE_TABLE) and role not in columns and c not in chosen:
            if len(table.columns) > 2 and header:
                refuse_rival_ends(names, role, list(chosen), header.line)
            columns[role] = c
    missing = [role for role in ("tail", "head") if role not in columns]
    taken = {*columns.values(), *chosen, *(c for role, c in table.columns.items() if role not in columns)}
    spare = [c for c in range(width) if c not in taken]
    if not header and width > 3 and not chosen:
        raise _unnamed(body[0], width, draft)
    by_place = not header or len(spare) <= len(missing) + ("capacity" not in table.columns and not chosen)
    if missing and not by_place:
        spare = _sharing_names([c for c in spare if meaning(names[c]).kind == "unknown"], body)
    if len(spare) < len(missing) or (len(missing) == 1 and not by_place):
        cause = "the header does not say which column is which: give --column tail=NAME --column head=NAME"
        matrix = "; a matrix needs the same labels on its rows and its columns"
        raise InputError(cause + matrix * (not table.columns), line=(header or body[0]).line)
    columns |= zip(missing, spare, strict=False)
    if header and missing:
        if not table.columns and not chosen:
            _refuse_if_arc(header, _nodes(columns, body), draft)
        draft.remarks.append("took " + ", ".join(f"{shown(names[columns[r]])} as the {r}" for r in missing))
    return columns


def _sharing_names(spare: list[int], body: list[Row]) -> list[int]:
    """Return the only two columns that have values in common, as tails and heads do, or else none."""
    values = {c: {cell for row in body[:1000] for cell in row.cells[c : c + 1] if cell} for c in spare[:30]}
    pairs = [[a, b] for a, b in combinations(values, 2) if values[a] & values[b]]
    return pairs[0] if len(pairs) == 1 else []


def _unnamed(first: Row, width: int, draft: Draft) -> InputError:
    cause = f"{width} columns and no header: name them in a first line such as `source,target,capacity,gain`"
    advice = "a matrix needs as many rows as columns, and --format matrix if its diagonal is not 0"
    readings = [
        by_column(f"take column {c + 1} as the capacity", "capacity", str(c + 1))
        for c in range(2, min(width, 8))
        if is_number("".join(first.cells[c : c + 1]))
    ]
    cause = f"{cause}; {_comma_doubt(first, 3, draft) or advice}"
    return AmbiguousReading(cause, readings, first.line) if readings else InputError(cause, line=first.line)


def _nodes(columns: Columns, body: list[Row]) -> set[str]:
    return {cell for arc in body for end in ("tail", "head") for cell in arc.cells[columns[end] :][:1]}


def skip_titles(table: Table, columns: Columns, draft: Draft) -> None:
    """Pass over the lines of text above the arcs, unless one may hold an arc."""
    titles = [row for row in table.above if not row.integers]
    nodes = _nodes(columns, table.body) if titles else set()
    for row in titles:
        _refuse_if_arc(row, nodes, draft)
        if _holds_arcs(row, nodes):
            question = f"{shown(' '.join(row.filled))} may hold arcs; {HOW}, one to a line"
            if row is not table.above[0]:
                raise InputError(f"{question}; start a title with #", line=row.line)
            raise AmbiguousReading(question, [Reading("skip it", (("first-line", "title"),))], row.line)
        skip_title(row, draft)


def _holds_arcs(row: Row, nodes: set[str]) -> bool:
    """Whether the line is mostly numbers and names of nodes, like `s a 7 b 4`, and not a title's words."""
    words = re.findall(r"[^\s,;:|()\[\]{}=<>→-]+", " ".join(row.cells)[:1000])
    numbers = sum(map(is_number, words))
    names = sum(not is_number(word) and (word in nodes or word in ("s", "t")) for word in words)
    prose = sum(len(word) > 2 and not is_number(word) and word not in nodes for word in words)
    if len(words) < 3 or not numbers:
        return False
    return prose <= numbers if names else not prose and ("=" not in "".join(row.cells)) and numbers > 1


def _refuse_if_arc(row: Row, nodes: set[str], draft: Draft) -> None:
    """Raise InputError if a row that would be skipped as a title or a header looks like a mistyped arc."""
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

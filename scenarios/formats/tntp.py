"""TNTP, the format of the Transportation Networks collection: metadata, then one road a line."""

import re

from algorithms.core.errors import InputError
from scenarios.formats.arcs import Ends, add_arcs
from scenarios.formats.columns import is_arc_header, named_columns
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_NODES, at_most
from scenarios.formats.roles import Field
from scenarios.formats.text import lines, shown
from scenarios.formats.values import is_integer
from scenarios.formats.vocabulary import meaning

_METADATA = re.compile(r"<([^<>]*)>\s*(.*)")
_COLUMNS = ["init node", "term node", "capacity", "length", "free flow time", "b", "power", "speed", "toll"]


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    counts: dict[str, int] = {}
    rows: list[tuple[int, list[str]]] = []
    names = _COLUMNS
    for draft.line, line in lines(text):
        if metadata := _METADATA.fullmatch(line):
            if is_integer(metadata[2]):
                counts[metadata[1].upper()] = int(metadata[2])
        elif line[0] == "~":
            header = [cell.strip() for cell in re.split(r"\t| {2,}", line.strip("~; \t")) if cell.strip()]
            header = header[0].split() if len(header) == 1 else header
            if not rows and is_arc_header(header, "capacity"):
                names = header
        else:
            cells = line.rstrip("; \t").split()
            if len(cells) < 3 or not (is_integer(cells[0]) and is_integer(cells[1])):
                raise InputError(f"a TNTP network has lines `TAIL HEAD CAPACITY … ;`, unlike {shown(line)}")
            rows.append((draft.line, cells))
            at_most(len(rows), MAX_ARCS, "arcs")
    draft.line = None
    at_most(counts.get("NUMBER OF NODES", 0), MAX_NODES, "nodes")
    columns = named_columns(names)
    tail, head = columns["tail"], columns["head"]
    ends = []
    for number, cells in rows:
        if len(cells) <= max(columns.values()) or not (is_integer(cells[tail]) and is_integer(cells[head])):
            raise InputError(f"expected {', '.join(names[:4])} and so on, as the header says", line=number)
        ends.append(Ends(str(int(cells[tail])), str(int(cells[head])), line=number))
    for number in sorted({int(end) for each in ends for end in each[:2]}):
        v = draft.node(str(number))
        if number < counts.get("FIRST THRU NODE", 1):
            draft.no_transit.add(v)
    draft.expect_arcs(counts.get("NUMBER OF LINKS", len(rows)), len(rows))
    fields = [
        Field(name, {i: cells[c] for i, (_, cells) in enumerate(rows) if c < len(cells)}, c + 1)
        for c, name in enumerate(names[:50])
        if c not in (tail, head)
    ]
    for field in fields:  # the other columns give the travel time
        field.harmless = meaning(field.name) != ("capacity", 0)
    add_arcs(ends, fields, draft, table=True)

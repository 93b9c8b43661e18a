"""Edge lists, which have one arc in each row. A header or count lines may stand above the arcs."""

import re
import unicodedata

from algorithms.core.errors import InputError
from scenarios.formats.arcs import Ends, add_arcs
from scenarios.formats.attributed import describe
from scenarios.formats.columns import Columns
from scenarios.formats.count_lines import apply_counts, split_counts
from scenarios.formats.draft import Draft
from scenarios.formats.header import (
    HOW,
    PREAMBLE,
    find_ends,
    find_table,
    misfit,
    skip_titles,
    usual_width,
)
from scenarios.formats.readings import AmbiguousReading, Reading
from scenarios.formats.roles import Field
from scenarios.formats.rows import Row, trimmed
from scenarios.formats.terminals import USUAL_NAMES
from scenarios.formats.text import shown
from scenarios.formats.values import decimal_marks, is_number
from scenarios.formats.vocabulary import meaning
from scenarios.formats.ways import ARROWS, MENTIONS_BOTH, says_undirected
from scenarios.scenario import Scenario

_STATEMENT = re.compile(r"(s|source|t|sink|target)(?: node)?[ :=]++([^:=]+)", re.IGNORECASE)
_BOTH_STATED = re.compile(
    r"(source(?: node)?[ :=]++[^\s:=,;]++)[\s,;]++(?:and )?((?:sink|target)(?: node)?[ :=]++[^\s:=,;]++)",
    re.IGNORECASE,
)
_TOTALS = {"total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal"}
_JOINED = re.compile(r"\(?\w+ ?(?:[-–>,]|->|→) ?\w+\)?:?")  # two ends in one cell
_WEIGHTED = re.compile(r"\w+ ?[:=(] ?[0-9.]+\)?,?|\w+\):? [0-9.]+")  # a head and a number in one cell


def read_edges(rows: list[Row], draft: Draft) -> None:
    """Read the rows of an edge list into the draft."""
    rows = _without_statements([_without_arrow(row) for row in trimmed(rows)], draft)
    table = find_table(rows, draft)
    header, counts = table.header, [row for row in table.above if row.integers]
    if header is None:
        more, arcs = split_counts(table.body, counts, draft)
        table, counts = table._replace(body=arcs), counts + more
    if not table.body:
        raise InputError("there is no network in it: no arc was found")
    width = len(header.cells) if header else usual_width(table.body)
    columns = find_ends(table, width, draft)
    skip_titles(table, columns, draft)
    body = _without_footer(table.body, columns, draft) if header else table.body
    body = _fitted(body, width, header, draft)
    if header and "node" not in columns:
        body = _without_margins(body, columns, draft)
    if width == 2 and not draft.choices.roles:
        _refuse_hidden_capacities(body)
    titles = [*table.above, *([header] if header and not table.columns else [])]
    _heed_undirected([*titles, *(row for row in rows[:PREAMBLE] if row.comment)], body, columns, draft)
    if counts:
        tail, head = columns["tail"], columns["head"]
        apply_counts(counts, [(row.cells[tail], row.cells[head]) for row in body], draft)
    if "node" in columns:
        _read_nodes(body, columns, draft)
        draft.sourceless = "gain" in table.columns and bool(draft.stated["sink"])
    _read_arcs(body, columns, header, draft)
    _warn_of_comments(rows, width, table.columns, draft)
    _warn_of_first_row(header, body, draft)
    _warn_of_twins(draft)


def _without_arrow(row: Row) -> Row:
    if len(row.cells) > 2 and (way := ARROWS.get(row.cells[1])) and not row.comment:
        return Row(row.line, [row.cells[0], *row.cells[2:]], way=way)
    return row


def _one_statement_each(row: Row) -> list[Row]:
    """The comment `# source: 1, sink: 6` becomes two."""
    both = row.comment and _BOTH_STATED.fullmatch(" ".join(row.cells))
    return [row._replace(cells=[each]) for each in both.groups()] if both else [row]


def _without_statements(rows: list[Row], draft: Draft) -> list[Row]:
    """Take the terminals from lines such as `source 1` or `# sink: 6`, above or below the arcs, and
    drop those lines.
    """
    rows = [*(each for row in rows[:PREAMBLE] for each in _one_statement_each(row)), *rows[PREAMBLE:]]
    ends = dict.fromkeys([*range(len(rows))[:PREAMBLE], *range(len(rows))[-2:]])
    matches = {i: _STATEMENT.fullmatch(" ".join(rows[i].cells)) for i in ends if len(rows[i].cells) < 4}
    found = {i: match for i, match in matches.items() if match and (len(match[1]) > 1 or not rows[i].comment)}
    arcs = (row for i, row in enumerate(rows) if i not in found and not row.comment)
    nodes = {cell for row in arcs for cell in row.cells} if found else set()
    # In `source a`, the word may be a node itself.
    found = {i: match for i, match in found.items() if match[2] in nodes and match[1] not in nodes}
    roles = {i: "source" if match[1].lower() in ("s", "source") else "sink" for i, match in found.items()}
    bare = [roles[i] for i in found if not rows[i].comment]
    if bare and (sorted(bare) != ["sink", "source"] or usual_width(rows) < 3):
        return rows
    for i, match in found.items():
        draft.line = rows[i].line
        draft.state(roles[i], match[2])
    draft.line = None
    return [row for i, row in enumerate(rows) if i not in found] if found else rows


def _fitted(body: list[Row], width: int, header: Row | None, draft: Draft) -> list[Row]:
    for row in body:
        if len(row.cells) != width:
            if len(row.cells) > width or header is None:
                raise misfit(row, width, draft)
            row.cells.extend([""] * (width - len(row.cells)))
    return body


def _without_footer(body: list[Row], columns: Columns, draft: Draft) -> list[Row]:
    """Drop the rows that follow the arcs after an empty row, such as a spreadsheet's sums, unless
    one may be an arc.
    """
    if "node" in columns:
        return body
    last = body[-PREAMBLE * 5 :]
    tail, head = columns["tail"], columns["head"]
    for i in range(1, len(last)):
        if (last[i].line or 0) - (last[i - 1].line or 0) > 1:
            arcs = body[: len(body) - len(last) + i]
            nodes = {cell for row in arcs for end in (tail, head) for cell in row.cells[end : end + 1]} - {""}
            if not any(_may_be_arc(row, tail, head, nodes, len(arcs[-1].cells)) for row in last[i:]):
                draft.remarks += [
                    f"skipped line {row.line}, {shown(row.filled[0])}, below the arcs" for row in last[i:]
                ]
                return arcs
            if len(body) > 10_000:
                break
    return body


def _may_be_arc(row: Row, tail: int, head: int, nodes: set[str], width: int) -> bool:
    ends = ["".join(row.cells[end : end + 1]) for end in (tail, head)]
    rest = [cell for c, cell in enumerate(row.cells) if c not in (tail, head)]
    if len(row.filled) == 1 and len(words := re.split(r"[,;\s]+", row.filled[0])) > 1:  # another separator
        return words[0] in nodes and words[1] in nodes
    known = sum(end in nodes for end in ends)
    if known == 2 or (all(ends) and width == 2):
        return True
    return any(map(is_number, rest)) and (all(ends) or (known == 1 and len(row.cells) >= width))


def _refuse_hidden_capacities(body: list[Row]) -> None:
    """Refuse a list of two columns if one of them may hold capacities, since every arc would get
    capacity 1.
    """
    rows = body if is_number(body[0].cells[1]) else body[1:] or body  # the first may be a header
    numbers = all(is_number(row.cells[1]) for row in rows)
    if (numbers and all(_JOINED.fullmatch(row.cells[0]) for row in rows)) or all(
        _WEIGHTED.fullmatch(row.cells[1]) for row in rows
    ):
        cause = (
            f"{shown(' '.join(rows[0].cells))} seems to hold a capacity; {HOW}, such as `a b 7` or `a -> b 7`"
        )
        raise InputError(cause, line=rows[0].line)
    if len(body) > 1 and numbers and not any(is_number(row.cells[0]) for row in body):
        ends = Reading("take the numbers as nodes", (("column", "tail=1"), ("column", "head=2")))
        raise AmbiguousReading(f"the second column may hold nodes or capacities; {HOW}", [ends], body[0].line)


def _heed_undirected(texts: list[Row], body: list[Row], columns: Columns, draft: Draft) -> None:
    for row in () if draft.undirected else texts:
        text = " ".join(row.filled)
        if says_undirected(text):
            listed = {(arc.cells[columns["tail"]], arc.cells[columns["head"]]) for arc in body}
            if any((head, tail) not in listed for tail, head in listed):
                draft.undirected = True
                draft.remarks.append(f"gave every edge both directions, as line {row.line} says")
            return
        if MENTIONS_BOTH.search(text):
            draft.remarks.append(
                f"warning: read the arcs as directed despite line {row.line}; see --undirected"
            )


def _without_margins(body: list[Row], columns: Columns, draft: Draft) -> list[Row]:
    """Drop a row of units under the header, and a row of totals at the foot."""
    ends = columns["tail"], columns["head"]
    first, last = body[0], body[-1]
    if (
        len(body) > 1
        and not all(last.cells[end] for end in ends)
        and last.filled[0].lower().strip(":") in _TOTALS
    ):
        draft.remarks.append(f"skipped line {last.line} as a total")
        body = body[:-1]
    if len(body) > 1 and not any(first.cells[end] for end in ends) and not any(map(is_number, first.cells)):
        draft.remarks.append(f"skipped line {first.line} as the columns' units")
        body = body[1:]
    return body


def _read_nodes(body: list[Row], columns: Columns, draft: Draft) -> None:
    """Read the table of nodes that may stand beside the arcs."""
    if "demand" in columns:
        draft.numbers.marks = decimal_marks(cell for row in body for cell in row.cells if is_number(cell))
    for draft.line, cells, _, _ in body:
        name, role, demand, x, y = (
            cells[columns[k]] if k in columns else "" for k in ("node", "role", "demand", "x", "y")
        )
        if not (name or role or demand):
            continue
        draft.node(name)
        if role:
            if role.lower() not in draft.stated:
                raise InputError(f"a node's role is source, sink or blank, not {shown(role)}")
            draft.state(role.lower(), name)
        if demand:
            draft.demand(name, demand)
        if x or y:
            draft.place(name, x, y)


def _read_arcs(body: list[Row], columns: Columns, header: Row | None, draft: Draft) -> None:
    tail, head = columns["tail"], columns["head"]
    names = header.cells if header else [""] * len(body[0].cells)
    others = [c for c in range(len(names)) if c not in columns.values()]
    essential = [
        tail,
        head,
        *(c for c in others if not header or meaning(names[c]).kind in ("capacity", "gain")),
    ]
    arcs = []
    for row in body:
        if row.cells[tail] and row.cells[head]:
            if row.cells != names:  # a header may be repeated
                arcs.append(row)
        elif any(row.cells[c] for c in essential):
            raise InputError(f"the arc has no {'head' if row.cells[tail] else 'tail'}; {HOW}", line=row.line)
    fields = [
        Field(names[c], {i: row.cells[c] for i, row in enumerate(arcs) if row.cells[c]}, c + 1)
        for c in others
    ]
    draft.line = (header or body[0]).line
    add_arcs([Ends(row.cells[tail], row.cells[head], row.way, row.line) for row in arcs], fields, draft, True)


def _warn_of_comments(rows: list[Row], width: int, columns: Columns, draft: Draft) -> None:
    for line, cells, comment, _ in rows:
        if (
            comment
            and len(cells) == width > 2
            and is_number(cells[min(columns.get("capacity", width), width - 1)])
        ):
            draft.remarks.append(f"skipped line {line} as a comment; if it is an arc, put its tail in quotes")


def _warn_of_first_row(header: Row | None, body: list[Row], draft: Draft) -> None:
    """Warn if the row taken as the header may be an arc, or if the first arc may be a header."""
    if header:
        if len(header.cells) == 2 and any(cell in draft.index for cell in header.cells):
            draft.remarks.append(f"warning: took line {header.line} as the header, not as an arc")
    elif len(body) > 1 and not any(map(is_number, ends := set(body[0].cells[:2]))):
        usual = any(end.casefold() in names for end in ends for names in USUAL_NAMES.values())
        if not usual and all(ends.isdisjoint(row.cells[:2]) for row in body[1:]):
            draft.remarks.append(
                f"warning: took line {body[0].line} as an arc, but no other arc meets it; "
                "if it is a title or a header, start it with #"
            )


def _warn_of_twins(draft: Draft) -> None:
    """Warn of names such as `A` and `a`, or `1` and `1.0`, which are read as two nodes but are
    probably one.
    """
    seen: dict[str, str] = {}
    for name in draft.index:
        plain = name
        if not name.isascii():
            plain = "".join(filter(str.isprintable, unicodedata.normalize("NFKC", name)))
        key = " ".join(plain.casefold().split()).removesuffix(".0").rstrip(".").lstrip("0")
        if (twin := seen.setdefault(key, name)) != name:
            draft.remarks.append(f"warning: {shown(twin)} and {shown(name)} are taken as different nodes")
            return


def tabulate(scenario: Scenario) -> list[list[str]]:
    """Make a table with a row for each arc.

    If the nodes need describing, further columns have a row for each node.
    """
    graph = describe(scenario)
    keys = ["capacity", "gain"] if scenario.network.generalized else ["capacity"]
    arcs = [["source", "target", *keys]]
    arcs += [[edge.tail, edge.head, *map(edge.attributes.__getitem__, keys)] for edge in graph.edges]
    extra = [
        key for key in ("demand", "x", "y") if any(key in node.attributes for node in graph.nodes.values())
    ]
    roles = {name: role for role, name in graph.attributes.items()}
    in_order = list(dict.fromkeys(end for edge in graph.edges for end in edge[:2])) == list(graph.nodes)
    by_name = all(
        [name for name in graph.nodes if name.casefold() in USUAL_NAMES[role]] == [terminal]
        for role, terminal in graph.attributes.items()
    )
    if in_order and by_name and not extra:
        return arcs
    nodes = [["node", "role", *extra]]
    nodes += [
        [name, roles.get(name, ""), *(node.attributes.get(key, "") for key in extra)]
        for name, node in graph.nodes.items()
    ]
    for table, other in ((arcs, nodes), (nodes, arcs)):
        table += [[""] * len(table[0])] * (len(other) - len(table))
    return [left + right for left, right in zip(arcs, nodes, strict=True)]

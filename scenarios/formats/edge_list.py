"""Edge lists: one arc a row, under a header, under count lines, or under nothing."""

import re
import unicodedata

from algorithms.core.errors import InputError
from scenarios.formats.attributed import describe
from scenarios.formats.columns import Columns
from scenarios.formats.count_lines import apply_counts, split_counts
from scenarios.formats.draft import Draft
from scenarios.formats.header import (
    HOW,
    PREAMBLE,
    complete_columns,
    find_table,
    misfit,
    skip_titles,
    usual_width,
)
from scenarios.formats.rows import Row, trimmed
from scenarios.formats.terminals import USUAL_NAMES
from scenarios.formats.text import shown
from scenarios.formats.values import decimal_marks, is_number
from scenarios.scenario import Scenario

_STATEMENT = re.compile(r"(s|source|t|sink|target)(?: node)?[ :=]++([^:=]+)", re.IGNORECASE)
_TOTALS = {"total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal"}


def read_edges(rows: list[Row], draft: Draft) -> None:
    rows = _without_statements(trimmed(rows), draft)
    table = find_table(rows, draft)
    header, counts = table.header, [row for row in table.above if row.integers]
    if header is None:
        more, arcs = split_counts(table.body, counts, draft)
        table, counts = table._replace(body=arcs), counts + more
    if not table.body:
        raise InputError("there is no network in it: no arc was found")
    width = len(header.cells) if header else usual_width(table.body)
    columns = complete_columns(table, width, draft)
    skip_titles(table, columns, draft)
    body = _fitted(table.body, width, header, draft)
    if header and "node" not in columns:
        body = _without_margins(body, columns, draft)
    numeric = [columns[role] for role in ("capacity", "gain", "demand") if role in columns]
    draft.numbers.marks = decimal_marks(row.cells[column] for row in body for column in numeric)
    if counts:
        tail, head = columns["tail"], columns["head"]
        apply_counts(counts, [(row.cells[tail], row.cells[head]) for row in body], draft)
    if "node" in columns:
        _read_nodes(body, columns, draft)
    _read_arcs(body, columns, header, draft)
    _warn_of_comments(rows, width, columns, draft)
    _warn_of_first_row(header, body, draft)
    _warn_of_twins(draft)


def _without_statements(rows: list[Row], draft: Draft) -> list[Row]:
    """Lines such as `source 1` or `# sink: 6`, at either end of the arcs, name the terminals."""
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


def _without_margins(body: list[Row], columns: Columns, draft: Draft) -> list[Row]:
    """A spreadsheet may have a row of units under the header, and one of totals at the foot."""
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
    """The table of nodes that may stand beside the arcs."""
    for draft.line, cells, _ in body:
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
    draft.sourceless = "gain" in columns and bool(draft.stated["sink"])


def _read_arcs(body: list[Row], columns: Columns, header: Row | None, draft: Draft) -> None:
    roles = [columns.get(role) for role in ("tail", "head", "capacity", "gain", "lower", "type")]
    generalized = "gain" in columns
    blanks = 0
    for draft.line, cells, _ in body:
        tail, head, capacity, gain, lower, kind = [
            "" if column is None else cells[column] for column in roles
        ]
        if not (tail or head or capacity or gain) or (header and cells == header.cells):
            continue
        if not tail or not head:
            raise InputError(f"the arc has no {'head' if tail else 'tail'}; {HOW}")
        if lower and draft.numbers.number(lower):
            raise InputError(f"arc {tail}→{head} has a lower bound; only capacities are supported")
        if not capacity and "capacity" in columns:
            if not generalized:
                raise InputError(f"arc {tail}→{head} has no capacity; write a number, or inf for unlimited")
            blanks += 1
        draft.arc(tail, head, capacity or ("inf" if generalized else "1"), gain, kind.lower() == "undirected")
    draft.line = None
    if blanks:
        draft.remarks.append(f"arcs with a blank capacity were taken as unlimited: {blanks} of them")
    if header and (
        unused := [cell for i, cell in enumerate(header.cells) if cell and i not in columns.values()]
    ):
        draft.remarks.append(
            f"ignored the column{'s' * (len(unused) > 1)} {', '.join(map(shown, unused[:8]))}"
        )


def _warn_of_comments(rows: list[Row], width: int, columns: Columns, draft: Draft) -> None:
    for line, cells, comment in rows:
        if comment and len(cells) == width > 2 and is_number(cells[columns.get("capacity", -1)]):
            draft.remarks.append(f"skipped line {line} as a comment; if it is an arc, put its tail in quotes")


def _warn_of_first_row(header: Row | None, body: list[Row], draft: Draft) -> None:
    """A header can pass for an arc, and an arc for a header."""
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
    """`A` and `a`, or `1` and `1.0`, are two nodes, which a typed table rarely means."""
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
    """One row an arc. What the arcs leave unsaid about the nodes goes in further columns, one row a node."""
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

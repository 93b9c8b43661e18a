"""Edge lists: one arc a row, under a header, under count lines, or under nothing."""

from collections import Counter

from algorithms.core.errors import InputError
from scenarios.formats.attributed import describe
from scenarios.formats.columns import Columns, named_columns
from scenarios.formats.count_lines import apply_counts, split_counts
from scenarios.formats.draft import Draft
from scenarios.formats.rows import Row, skip_title, trimmed
from scenarios.formats.terminals import USUAL_NAMES
from scenarios.formats.text import shown
from scenarios.formats.values import decimal_marks, is_integer, is_number
from scenarios.scenario import Scenario

_PREAMBLE = 20  # rows within which the arcs must start
_HOW = "an arc is written `tail head capacity`"


def read_edges(rows: list[Row], draft: Draft) -> None:
    rows = trimmed(rows)
    above, header, columns, body = _find_header(rows, draft)
    comments = [row for row in body if row.comment]
    body = [row for row in body if not row.comment]
    if header is None:
        above, header, body = _find_start(body)
    counts = [row for row in above if row.integers]
    if header is None:
        more, body = split_counts(body, counts)
        counts += more
    if not body:
        raise InputError("there is no network in it: no arc was found")
    width = len(header.cells) if header else _usual_width(body)
    columns = _complete(columns, header, width, body, draft)
    _skip_titles([row for row in above if not row.integers], columns, body, draft)
    for row in comments:
        if len(row.cells) == width > 2 and is_number(row.cells[columns.get("capacity", -1)]):
            draft.remarks.append(
                f"skipped line {row.line} as a comment; if it is an arc, put its tail in quotes"
            )
    for row in body:
        _fit(row, width, header)
    numeric = [columns[role] for role in ("capacity", "gain", "demand") if role in columns]
    draft.numbers.marks = decimal_marks(row.cells[column] for row in body for column in numeric)
    if counts:
        apply_counts(
            counts, [(row.cells[columns["tail"]], row.cells[columns["head"]]) for row in body], draft
        )
    if "node" in columns and "role" in columns:
        _read_nodes(body, columns, draft)
    elif "demand" in columns:
        draft.remarks.append(
            "warning: ignored the column `demand`, which needs the columns `node` and `role`"
        )
    _read_arcs(body, columns, header, draft)
    _warn_of_twins(draft)


def _find_header(rows: list[Row], draft: Draft) -> tuple[list[Row], Row | None, Columns, list[Row]]:
    """The rows above a header that is known by its words, the header, its columns, and the rows below."""
    content = [i for i, row in enumerate(rows) if not row.comment][:_PREAMBLE]
    for i in content:
        draft.line = rows[i].line
        columns = named_columns(rows[i].cells)
        later = [len(row.cells) for row in rows[i + 1 : i + 6] if not row.comment]
        # A title may use a header's words, but it is wider than the table.
        if columns and (not later or max(later) > max(columns.get(end, 0) for end in ("tail", "head"))):
            if len(rows[i].cells) <= max(later, default=0) or {"tail", "head"} <= columns.keys():
                if not any(named_columns(row.cells).keys() > columns.keys() for row in rows[i + 1 : i + 6]):
                    draft.line = None
                    return [row for row in rows[:i] if not row.comment], rows[i], columns, rows[i + 1 :]
        if _is_arc(rows[i]) and not rows[i].integers:
            break
    draft.line = None
    if content and content[0]:  # a comment may serve as the header
        last, first = rows[content[0] - 1], rows[content[0]]
        columns = named_columns(last.cells) if len(last.cells) == len(first.cells) else {}
        if {"tail", "head"} <= columns.keys():
            return [], last, columns, rows[content[0] :]
    return [], None, {}, rows


def _is_arc(row: Row) -> bool:
    return len(row.cells) == 3 and is_number(row.cells[2])


def _usual_width(rows: list[Row]) -> int:
    """Count lines are at the ends, so in a tie the width of an arc wins."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    return (
        3
        if any(map(_is_arc, rows[:_PREAMBLE])) and widths[3] * 5 >= len(rows)
        else max(widths, key=widths.__getitem__, default=3)
    )


def _find_start(rows: list[Row]) -> tuple[list[Row], Row | None, list[Row]]:
    """The rows above the first arc, a header in unknown words if there is one, and the rest."""
    width = _usual_width(rows)
    for i, row in enumerate(rows[:_PREAMBLE]):
        if len(row.cells) == width and (width == 2 or any(map(is_number, row.cells[2:]))):
            if i and len(rows[i - 1].cells) == width and not any(map(is_number, rows[i - 1].cells)):
                return rows[: i - 1], rows[i - 1], rows[i:]
            return rows[:i], None, rows[i:]
    if not rows:
        return [], None, []
    first = next((row for row in rows if len(row.cells) == width), rows[0])
    cause = (
        f"{shown(first.cells[2])} is not a number"
        if len(first.cells) == 3
        else "the format is not recognised"
    )
    raise InputError(f"{cause}; in an edge list, {_HOW}", line=first.line)


def _complete(columns: Columns, header: Row | None, width: int, body: list[Row], draft: Draft) -> Columns:
    """Give the roles that the header does not name to the columns that are left, in order."""
    columns = dict(columns)
    spare = [column for column in range(width) if column not in columns.values()]
    missing = [role for role in ("tail", "head", "capacity") if role not in columns]
    line = (header or body[0]).line
    if "capacity" in missing and ("gain" in columns or len(spare) < len(missing)):
        missing.remove("capacity")
        if "gain" not in columns:
            draft.remarks.append("there is no capacity column, so each arc was given 1")
    if missing == ["capacity"]:
        spare = [
            c for c in spare if any(is_number(cell) for row in body[:100] for cell in row.cells[c : c + 1])
        ]
    if missing and len(spare) != len(missing):
        if header:
            names = ", ".join(missing).replace("tail", "source").replace("head", "target")
            raise InputError(f"the header does not say which column is which: name the {names}", line=line)
        raise InputError(
            f"{width} columns and no header: name them in a first line such as `source,target,capacity,gain`; "
            "a number with a comma needs quotes, and a matrix needs as many rows as columns",
            line=line,
        )
    columns |= zip(missing, spare, strict=False)
    if header and missing:
        if not columns.keys() - missing:
            _refuse_if_arc(header, columns, body)
        draft.remarks.append(
            "took " + ", ".join(f"{shown(header.cells[columns[r]])} as the {r}" for r in missing)
        )
    return columns


def _skip_titles(titles: list[Row], columns: Columns, body: list[Row], draft: Draft) -> None:
    for row in titles:
        _refuse_if_arc(row, columns, body)
        skip_title(row, draft)


def _refuse_if_arc(row: Row, columns: Columns, body: list[Row]) -> None:
    """A first arc with a slip in it must not pass for a title or a header."""
    nodes = {cell for arc in body for end in ("tail", "head") for cell in arc.cells[columns[end] :][:1]}
    known = [cell in nodes or cell.lower() in ("s", "t") for cell in row.cells[:2]]
    if len(known) == 2 and (all(known) or (any(known) and len(row.cells) <= 3)):
        if len(row.cells) == 3 and not is_number(row.cells[2]):
            raise InputError(f"{shown(row.cells[2])} is not a number; {_HOW}", line=row.line)
        raise _misfit(row, 3)


def _fit(row: Row, width: int, header: Row | None) -> None:
    if len(row.cells) > width or (len(row.cells) < width and header is None):
        raise _misfit(row, width)
    row.cells.extend([""] * (width - len(row.cells)))


def _misfit(row: Row, width: int) -> InputError:
    cause = f"expected {width} fields but found {len(row.cells)}"
    if len(row.cells) > width and all(map(is_integer, row.cells[width - 1 : width + 1])):
        number = ",".join(row.cells[width - 1 :])
        cause += f"; if {shown(number)} is one number, its comma is ambiguous: write it without a thousands "
        return InputError(cause + "separator, and with a decimal point", line=row.line)
    return InputError(f"{cause}; {_HOW}", line=row.line)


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
            draft.stated[role.lower()].append(name)
        if demand:
            draft.demand(name, demand)
        if x or y:
            draft.place(name, x, y)
    draft.sourceless = "gain" in columns and bool(draft.stated["sink"])


def _read_arcs(body: list[Row], columns: Columns, header: Row | None, draft: Draft) -> None:
    roles = [columns.get(role) for role in ("tail", "head", "capacity", "gain", "lower")]
    generalized = "gain" in columns
    blanks = 0
    for draft.line, cells, _ in body:
        tail, head, capacity, gain, lower = ("" if column is None else cells[column] for column in roles)
        if not (tail or head or capacity or gain) or (header and cells == header.cells):
            continue
        if not tail or not head:
            raise InputError(f"the arc has no {'head' if tail else 'tail'}; {_HOW}")
        if lower and draft.numbers.number(lower):
            raise InputError(f"arc {tail}→{head} has a lower bound; only capacities are supported")
        if not capacity and "capacity" in columns:
            if not generalized:
                raise InputError(f"arc {tail}→{head} has no capacity; write a number, or inf for unlimited")
            blanks += 1
        draft.arc(tail, head, capacity or ("inf" if generalized else "1"), gain)
    draft.line = None
    if blanks:
        draft.remarks.append(f"arcs with a blank capacity were taken as unlimited: {blanks} of them")
    if header and (
        unused := [cell for i, cell in enumerate(header.cells) if cell and i not in columns.values()]
    ):
        draft.remarks.append(
            f"ignored the column{'s' * (len(unused) > 1)} {', '.join(map(shown, unused[:8]))}"
        )


def _warn_of_twins(draft: Draft) -> None:
    """`A` and `a`, or `1` and `1.0`, are two nodes, which a typed table rarely means."""
    seen: dict[str, str] = {}
    for name in draft.index:
        twin = seen.setdefault(" ".join(name.casefold().split()).removesuffix(".0").lstrip("0"), name)
        if twin != name:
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

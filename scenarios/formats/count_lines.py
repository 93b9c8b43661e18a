"""The numbers around a course's or a contest's edge list: `n`, `n m`, `n s t` or `n m s t`, on any lines."""

import re

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_NODES, at_most
from scenarios.formats.readings import AmbiguousReading, Reading
from scenarios.formats.rows import Row
from scenarios.formats.values import is_integer

_LETTERS = {"n": "the number of nodes", "m": "the number of arcs", "s": "the source", "t": "the sink"}


def split_counts(body: list[Row], above: list[Row], draft: Draft) -> tuple[list[Row], list[Row]]:
    """Separate the arcs from count lines that look like arcs or that follow them.

    Returns the count lines first.
    """
    if draft.first_line is not None and body:
        return _as_told(body, draft)
    if len(body) < 2 or not draft.counted:
        return [], body
    first, last = body[0].integers, body[-1].integers
    counts = [number for row in above for number in row.integers]
    if above and last and not any(last) and len(last) != len(body[0].cells):  # a judge's end mark
        return split_counts(body[:-1], above, draft)
    if not above and len(first) in (2, 3) and (taken := _as_counts(body[0], body[1:], draft)):
        return [taken], body[1:]
    if len(counts) == 1 and counts[0] != len(body) and first[2:] == [len(body) - 1]:
        nodes = {cell for arc in body[1:] for cell in arc.cells[:2]}
        if "stm" in _other_orders(body[0], body[1:], nodes):
            raise _arc_or_counts(body[0], ["stm"])
        draft.remarks.append(
            f"warning: took line {body[0].line} as an arc; if it is `s t m`, write `n m s t` on one line"
        )
    # `n m`, the arcs, then `s t`: only if m shows that the last line is not an arc cut short.
    if len(body[0].cells) > 2 and len(last) == 2 and counts[1:] == [len(body) - 1]:
        return body[-1:], body[:-1]
    return [], body


def _as_told(body: list[Row], draft: Draft) -> tuple[list[Row], list[Row]]:
    """Read the first line as --first-line says. That gives `arc`, or a letter for each number on the line."""
    told, draft.first_line = str(draft.first_line), None
    lone = body[:1] if len(body) > 1 and len(body[0].integers) == 1 and len(told) > 1 else []  # n, above it
    body = body[len(lone) :]
    if told == "arc":
        return lone, body
    first, letters = body[0], re.sub(r"[\s,]", "", told)
    if not re.fullmatch("[nmstx]+", letters):
        raise InputError("--first-line takes arc, title, or letters among n, m, s, t and x, such as m,s,t")
    if len(letters) != len(first.integers):
        cause = f"--first-line {told} needs a line of {len(letters)} whole numbers"
        raise InputError(cause, line=first.line)
    given = dict(zip(letters, first.filled, strict=True))
    for letter, role in (("s", "source"), ("t", "sink")):
        if letter in given:
            draft.state(role, given[letter])
    if "m" in given:
        draft.expect_arcs(int(given["m"]), len(body) - 1)
    return [first._replace(cells=[given["n"]])] if "n" in given else lone, body[1:]


def _arc_or_counts(row: Row, orders: list[str]) -> AmbiguousReading:
    def words(order: str) -> str:
        *others, last = (_LETTERS[letter] for letter in order if letter in _LETTERS)
        return f"{', '.join(others)} and {last}"

    readings = [Reading("read it as an arc", (("first-line", "arc"),))]
    readings += [Reading(f"read it as {words(o)}", (("first-line", ",".join(o)),)) for o in orders]
    return AmbiguousReading(f"this line may be an arc, or {words(orders[0])}", readings, row.line)


def _other_orders(row: Row, arcs: list[Row], nodes: set[str]) -> list[str]:
    """Return the less usual orders of counts, such as `mst`, that the row's three numbers fit."""
    (a, b, c), cells = row.integers, row.filled
    tails, heads = ({arc.cells[end] for arc in arcs if len(arc.cells) > 1} for end in (0, 1))
    n, m = len(nodes), len(arcs)

    def are_terminals(s: str, t: str) -> bool:
        return s in tails - heads and t in heads - tails

    stranger = cells[0] not in nodes
    fits = {
        "mst": a == m and (are_terminals(*cells[1:]) or (stranger and nodes >= set(cells[1:]))),
        "nmx": a == n and b == m and (cells[1] not in nodes or cells[0] not in tails),
        "mnx": a == m and b == n and stranger,
        "stm": c == m and are_terminals(*cells[:2]),
        "stn": c == n > 3 and are_terminals(*cells[:2]),
    }
    return [order for order, fit in fits.items() if fit and m > 2]


def _as_counts(row: Row, arcs: list[Row], draft: Draft) -> Row | None:
    """The first row, if it holds counts although it has the shape of an arc."""
    nodes = {cell for arc in arcs for cell in arc.cells[:2]}
    n, *rest = row.integers
    if n >= len(nodes) and rest == [len(arcs)]:
        return row
    if n >= len(nodes) and rest == [n, len(arcs)]:  # Matrix Market without its banner
        return row._replace(cells=row.filled[1:])
    orders = _other_orders(row, arcs, nodes) if len(rest) == 2 else []
    if orders and not (n == len(nodes) and nodes >= set(row.cells[1:])):
        raise _arc_or_counts(row, orders)
    if n < len(nodes):
        return None
    if len(rest) == 1 and n == len(nodes):
        draft.remarks.append(f"warning: took line {row.line} as an arc; if it is `n m`, then m is wrong")
    if len(rest) == 1 or n < 3 or len(nodes & set(row.cells[1:])) < 2:
        return None
    if nodes == set(map(str, range(len(nodes)))) and n == len(nodes):
        draft.remarks.append(f"took line {row.line} as the number of nodes, the source and the sink")
        return row
    if n == len(nodes) or rest in ([0, n - 1], [1, n]):
        raise _arc_or_counts(row, ["nst", *orders])
    return None


def apply_counts(rows: list[Row], arcs: list[tuple[str, str]], draft: Draft) -> None:
    counts = [number for row in rows for number in row.integers]
    used = dict.fromkeys(name for arc in arcs for name in arc if name)
    draft.line = rows[0].line
    # Judges put the number of test cases first.
    if len(rows) > 1 and rows[0].integers == [1] and len(used) > 1:
        counts = counts[1:]
    if len(counts) > 4 or counts[0] < 0:
        raise InputError("the numbers above the arcs must be `n`, `n m`, `n s t` or `n m s t`")
    ends_too = len(rows) == 1 and len(counts) == 2 and used.keys() >= set(rows[0].filled)
    if ends_too and len(arcs) not in counts and counts[0] < len(used):
        readings = [
            Reading("read it as the source and the sink", (("first-line", "s,t"),)),
            Reading("skip it", (("first-line", "x,x"),)),
        ]
        raise AmbiguousReading("these numbers do not count the nodes and the arcs", readings, rows[0].line)
    if len(counts) == 4 and counts[1] != len(arcs) == counts[3]:
        a, b, c, last = counts
        counts = [c, last, a, b] if a < len(used) <= c else [a, last, b, c]  # `s t n m`, or `n s t m`
    n, m = counts[0], counts[1] if len(counts) % 2 == 0 else None
    if m is not None and m != len(arcs) == n and m >= len(used):  # some put the arcs' count first
        n, m = m, n
    if len(counts) == 4 and n < len(used) and m != len(arcs):
        raise InputError("the numbers above the arcs are not `n m s t`, since neither n nor m fits the arcs")
    at_most(n, MAX_NODES, "nodes")
    ends = [str(end) for end in counts[-2:]] if len(counts) > 2 else []
    for role, end in zip(draft.stated, ends, strict=False):
        draft.state(role, end)
    if m is not None:
        draft.expect_arcs(m, len(arcs))
    _number_nodes(
        n,
        [*used, *(end for end in ends if 0 <= int(end) <= n)],
        draft,
        only_a_count=len(counts) == 1 and n == len(arcs),
    )
    draft.line = None


def _number_nodes(n: int, names: list[str], draft: Draft, only_a_count: bool) -> None:
    """Declare the n nodes.

    A lone count that equals the number of arcs may count the arcs instead, and is then ignored.
    """
    distinct = len(set(names))
    if only_a_count and distinct != n:
        return
    if distinct > n:
        draft.remarks.append(f"warning: the header declares {n} nodes, but {distinct} are used")
    if not names or not all(is_integer(name) and str(int(name)) == name for name in names):
        return
    numbers = sorted({int(name) for name in names})
    firsts = [first for first in (0, 1) if first <= numbers[0] and numbers[-1] < first + n]
    # Without a node 0, the count starts at 1, unless so few nodes are used that n itself is in doubt.
    if len(firsts) == 1 or (firsts and 2 * distinct > n):
        draft.numbered_nodes(firsts[-1], n)
    else:
        if not firsts and distinct <= n and numbers[0] >= 0:
            draft.remarks.append(f"warning: the header declares {n} nodes, but node {numbers[-1]} is used")
        for number in numbers:
            draft.node(str(number))

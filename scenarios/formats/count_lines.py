"""The numbers around a course's or a contest's edge list: `n`, `n m`, `n s t` or `n m s t`, on any lines."""

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_NODES, at_most
from scenarios.formats.rows import Row
from scenarios.formats.values import is_integer


def split_counts(body: list[Row], above: list[Row]) -> tuple[list[Row], list[Row]]:
    """The count lines that are as wide as an arc or that follow the arcs, and the arcs."""
    if len(body) < 2:
        return [], body
    first, rest = body[0].integers, body[1:]
    if not above and len(first) in (2, 3):
        nodes = {cell for row in rest for cell in row.cells[:2]}
        if len(first) == 2 and first[1] == len(rest) and first[0] >= len(nodes):
            return body[:1], rest
        if len(first) == 3 and first[0] == first[1] >= len(nodes) and first[2] == len(rest):  # Matrix Market
            return [body[0]._replace(cells=body[0].cells[1:])], rest
        if len(first) == 3 and first[0] == len(nodes) > 2 and len(nodes & set(body[0].cells[1:])) == 2:
            raise InputError(
                "this line may be an arc, or the number of nodes, the source and the sink; "
                "put the header `source target capacity` above the first arc",
                line=body[0].line,
            )
    if len(first) != 2 and len(body[0].cells) > 2 and sum(len(row.cells) for row in above) == 2:
        # `n m`, the arcs, then `s t`: only if m shows that the last line is not an arc cut short.
        if len(body[-1].integers) == 2 and above[-1].integers[-1] == len(body) - 1:
            return body[-1:], body[:-1]
    return [], body


def apply_counts(rows: list[Row], arcs: list[tuple[str, str]], draft: Draft) -> None:
    counts = [number for row in rows for number in row.integers]
    used = dict.fromkeys(name for arc in arcs for name in arc if name)
    draft.line = rows[0].line
    # Judges put the number of test cases first.
    if len(rows) > 1 and rows[0].integers == [1] and len(used) > 1:
        counts = counts[1:]
    if len(counts) > 4 or counts[0] < 0:
        raise InputError("the numbers above the arcs must be `n`, `n m`, `n s t` or `n m s t`")
    if len(counts) == 4 and counts[1] != len(arcs) == counts[3]:  # n, s t, m
        counts = [counts[0], counts[3], counts[1], counts[2]]
    n, m = counts[0], counts[1] if len(counts) % 2 == 0 else None
    if m is not None and m != len(arcs) == n and m >= len(used):  # some put the arcs' count first
        n, m = m, n
    at_most(n, MAX_NODES, "nodes")
    ends = [str(end) for end in counts[-2:]] if len(counts) > 2 else []
    for role, end in zip(draft.stated, ends, strict=False):
        draft.stated[role].append(end)
    if m is not None:
        draft.expect_arcs(m, len(arcs))
    _number_nodes(n, [*used, *ends], draft, only_a_count=len(counts) == 1 and n == len(arcs))
    draft.line = None


def _number_nodes(n: int, names: list[str], draft: Draft, only_a_count: bool) -> None:
    """A lone count that equals the number of arcs may count those, and then says nothing of the nodes."""
    distinct = len(set(names))
    if only_a_count and distinct != n:
        return
    if distinct > n:
        draft.remarks.append(f"warning: the header declares {n} nodes, but {distinct} are used")
    if not names or not all(is_integer(name) and str(int(name)) == name for name in names):
        return
    numbers = sorted({int(name) for name in names})
    firsts = [first for first in (0, 1) if first <= numbers[0] and numbers[-1] < first + n]
    if len(firsts) == 1:
        draft.numbered_nodes(firsts[0], n)
    else:  # counted from 0 or from 1, or from neither: there is no convention to go by
        if not firsts and distinct <= n and numbers[0] >= 0:
            draft.remarks.append(f"warning: the header declares {n} nodes, but node {numbers[-1]} is used")
        for number in numbers:
            draft.node(str(number))

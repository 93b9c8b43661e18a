"""Making arcs out of the rows of a table or the edges of a graph, by the same rules for every format."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.numbers import exact
from scenarios.formats.draft import Draft
from scenarios.formats.pairs import capacity_in
from scenarios.formats.readings import AmbiguousReading, by_column
from scenarios.formats.roles import Field, Roles, assign
from scenarios.formats.text import shown
from scenarios.formats.values import decimal_marks, is_number
from scenarios.formats.ways import BACKWARD, BOTH, FORWARD, way_of


class Ends(NamedTuple):
    """The nodes that a row or an edge joins."""

    tail: str
    head: str
    way: str = FORWARD  # as the format gives it; a field may say otherwise
    line: int | None = None


def add_arcs(ends: Sequence[Ends], fields: Sequence[Field], draft: Draft, table: bool = False) -> None:
    """Add an arc for each of `ends`. In a `table` a blank capacity is a slip; elsewhere it is unlimited."""
    try:
        roles = assign(fields, [each[:2] for each in ends], draft, table)
    except InputError as error:
        at = error.arc if isinstance(error, AmbiguousReading) else None
        error.line = draft.line if at is None and table else ends[at or 0].line if ends else None
        raise
    given = roles.fields
    capacities, gains, losses, reverse = (
        given[role].values if role in given else {}
        for role in ("capacity", "gain", "loss", "reverse-capacity")
    )
    gains, losses = _with_unit(gains, given.get("gain")), _with_unit(losses, given.get("loss"))
    if roles.pair:
        capacities = {i: capacity_in(value, roles.pair) for i, value in capacities.items()}
    if table:
        draft.numbers.marks |= decimal_marks(
            v for each in (capacities, gains, losses, reverse) for v in each.values()
        )
    generalized = "gain" in given or "loss" in given or any(draft.demands.values())
    usual = "inf" if generalized or "capacity" in given else "1"
    ways = _ways(ends, given.get("direction"), draft)
    for i, (tail, head, _, draft.line) in enumerate(ends):
        try:
            if "lower" in given:
                _refuse_lower_bound(given["lower"], i, f"arc {tail}→{head}", draft)
            if i not in capacities and "capacity" in given and not generalized:
                _allow_blank(roles, i, f"arc {tail}→{head}", table)
            gain = exact(1 - draft.numbers.number(losses[i])) if i in losses else gains.get(i, "")
            if ways[i] == BACKWARD:
                draft.node(tail)
                tail, head = head, tail
            if i in reverse and draft.undirected:
                raise InputError("--undirected does not go with a capacity for each direction")
            draft.arc(tail, head, capacities.get(i, usual), gain, ways[i] == BOTH and i not in reverse)
            if i in reverse:
                draft.arc(head, tail, reverse[i], gain)
        except InputError as error:
            if draft.line or "→" in error.cause:
                raise
            raise InputError(f"edge {tail}→{head}: {error.cause}") from None
    draft.line = None
    blanks = len(ends) - len(capacities)
    if blanks and usual == "1":
        why = "there is no capacity column, so each arc" if table else "no edge has a capacity, so each"
        draft.remarks.append(f"{why} was given 1")
    elif blanks and not generalized:
        draft.remarks.append(f"warning: edges without a capacity were taken as unlimited: {blanks} of them")
    elif blanks and table and "capacity" in given:
        draft.remarks.append(f"arcs with a blank capacity were taken as unlimited: {blanks} of them")
    if BOTH in ways:
        draft.remarks.append("gave each undirected edge both directions")


def _with_unit(values: dict[int, str], field: Field | None) -> dict[int, str]:
    """Under a name such as `Gain (%)`, 50 means 50%."""
    if field is None or not re.search("%|pct|percent", field.name, re.IGNORECASE):
        return values
    return {i: value.removesuffix("%") + "%" for i, value in values.items()}


def _ways(ends: Sequence[Ends], field: Field | None, draft: Draft) -> list[str]:
    ways = [each.way for each in ends]
    if field is None:
        return ways
    kind = field.meaning.kind if field.meaning.kind == "one-way" else "two-way"
    doubled = []
    for i, value in field.values.items():
        way = way_of(value, kind)
        if field.name.lower() == "arrowhead":
            way = BOTH if value == "none" else ways[i]
        if way is None:
            cause = f"{shown(value)} is not a direction; write forward, backward or both"
            raise InputError(cause, line=ends[i].line)
        if way == BOTH != ways[i]:
            doubled.append(ends[i])
        ways[i] = way
    # Road maps flag a two-way street and also list each of its directions.
    listed = {each[:2] for each in ends}
    mirrored = doubled and all((each.head, each.tail) in listed for each in doubled)
    if mirrored and not draft.choices.role_of(field.name, field.number):
        raise AmbiguousReading(
            f"{field} says that edges run both ways, but each is already listed in both directions",
            [
                by_column("take the arcs as they are listed", "ignore", field.handle),
                by_column("add a second arc in each direction", "direction", field.handle),
            ],
            doubled[0].line,
        )
    return ways


def _refuse_lower_bound(field: Field, i: int, arc: str, draft: Draft) -> None:
    if i in field.values and draft.numbers.number(field.values[i]):
        raise AmbiguousReading(
            f"{arc} has a lower bound, {field}, and only capacities are supported",
            [by_column("leave the lower bounds out", "ignore", field.handle)],
        )


def _allow_blank(roles: Roles, i: int, arc: str, table: bool) -> None:
    """An edge without a capacity is unlimited, as in networkx, unless another of its fields may hold one."""
    if table:
        raise InputError(f"{arc} has no capacity; write a number, or inf for unlimited")
    for field in roles.unused:
        candidate = field.meaning.kind in ("capacity", "unknown") and field.name.lower() != "weight"
        if candidate and is_number(field.values.get(i, "")):
            raise AmbiguousReading(
                f"{arc} has no {roles.fields['capacity']}, but it has a number in {field}",
                [by_column("leave that out and take the arc as unlimited", "ignore", field.handle)],
            )

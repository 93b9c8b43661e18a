"""Values that hold two numbers, such as the flow and the capacity in `3/7`."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from algorithms.core.errors import InputError
from scenarios.formats.choices import PAIRS
from scenarios.formats.draft import Draft
from scenarios.formats.readings import AmbiguousReading, by_column
from scenarios.formats.text import shown
from scenarios.formats.vocabulary import WEAK, pair_named

if TYPE_CHECKING:
    from scenarios.formats.roles import Field

_NUMBER = r"(-?[0-9][0-9.^]*+|∞|(?i:inf(?:inity)?))"
_PAIR = re.compile(rf"[(\[]?\s*+{_NUMBER}\s*+([/,;:|(\[]|\\n|\n)\s*+\$?{_NUMBER}\s*+[)\]]?")


def pair_role(field: "Field", ends: Sequence[tuple[str, str]], draft: Draft) -> str | None:
    """Which two numbers each value of the capacity's field holds, or None if it holds one."""
    if (named := pair_named(field.name)) in PAIRS:
        return named
    if all(map(str.isdigit, field.values.values())):
        return None
    found = [match for value in field.values.values() if (match := _PAIR.fullmatch(value))]
    slashed = [match for match in found if match[2] == "/"]
    label = field.name.lower().endswith("label")
    # Outside a label, a lone comma between digits is a decimal mark.
    if others := [m for m in found if m[2] != "/" and (label or not re.fullmatch("[-0-9.,]+", m[0]))]:
        raise _ask(
            field, others[0][0], PAIRS, "decimal number" * bool(re.fullmatch("[0-9]+,[0-9]+", others[0][0]))
        )
    if not slashed:
        return None
    pairs = [(_size(match[1]), _size(match[3])) for match in slashed]
    rising, falling = all(a <= b for a, b in pairs), all(a >= b for a, b in pairs)
    if label and rising:
        draft.remarks.append("read labels such as 2/5 as flow/capacity, not as fractions")
        return "flow/capacity"
    fitting = ["flow/capacity"] * rising + ["capacity/flow"] * falling + ["capacity/cost", "cost/capacity"]
    # Nobody writes the fractions 0/7, 4/4 or 5/1, and few write 2/6.
    odd = [m[0] for m, (a, b) in zip(slashed, pairs, strict=True) if _is_odd_fraction(a, b)]
    everywhere = len(slashed) == len(field.values)
    unnamed = field.meaning.kind != "capacity" or field.meaning.rank == WEAK
    plain = any(a == 0 or a == b for a, b in pairs) and (rising or falling)
    like_flows = everywhere and unnamed and rising
    like_flows = like_flows and (len(pairs) > 3 or _is_a_flow([ends[i] for i in field.values], pairs))
    if label or (odd and (everywhere or plain)) or like_flows:
        raise _ask(field, (odd or [slashed[0][0]])[0], fitting, "fraction")
    if everywhere and unnamed:
        draft.remarks.append(
            f"read values such as {slashed[0][0][:40]} as fractions; "
            f"if they are not, give --column {fitting[0]}={field.handle}"
        )
    return None


def _is_a_flow(ends: list[tuple[str, str]], pairs: list[tuple[float, float]]) -> bool:
    """Whether the first numbers are conserved at all nodes but two, and are not all 1 as in 1/2 and 1/3."""
    excess: defaultdict[str, float] = defaultdict(float)
    for (tail, head), (flow, _) in zip(ends, pairs, strict=True):
        excess[tail] -= flow
        excess[head] += flow
    return sum(map(bool, excess.values())) <= 2 and any(flow != 1 for flow, _ in pairs)


def _size(number: str) -> float:
    try:
        return float(number.replace("∞", "inf"))
    except ValueError:
        return math.nan


def _is_odd_fraction(a: float, b: float) -> bool:
    if max(a, b) == math.inf:
        return False
    return (
        a.is_integer() and b.is_integer() and max(a, b) < 2**53 and (b <= 1 or math.gcd(int(a), int(b)) > 1)
    )


def _ask(field: "Field", value: str, pairs: "list[str] | tuple[str, ...]", single: str) -> AmbiguousReading:
    readings = [by_column(f"read it as {pair}", pair, field.handle) for pair in pairs]
    if single:
        readings.append(by_column(f"read it as one {single}", "capacity", field.handle))
    what = "label" if field.name.lower().endswith("label") else "value"
    error = AmbiguousReading(f"the {what} {shown(value)} is ambiguous", readings)
    error.arc = next(i for i, each in field.values.items() if each == value)
    return error


def capacity_in(value: str, pair: str) -> str:
    """The capacity in a value of two numbers. A value of one number is the capacity itself."""
    if match := _PAIR.fullmatch(value):
        return match[1] if pair.startswith("capacity") else match[3]
    if "/" in value:
        raise InputError(f"{shown(value)} cannot be read as {pair}")
    return value

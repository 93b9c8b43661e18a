"""Which field of the arcs holds what. A field is a column of a table, or an attribute of a graph's edges.

Every field is used, is known to be harmless, or is reported. One that could change the answer is never
passed over: the file is refused, with the options that settle it.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from algorithms.core.errors import InputError
from scenarios.formats.choices import NODE_ROLES, PAIRS
from scenarios.formats.draft import Draft
from scenarios.formats.pairs import pair_role
from scenarios.formats.readings import AmbiguousReading, Reading, by_column
from scenarios.formats.text import shown
from scenarios.formats.values import is_number
from scenarios.formats.vocabulary import UNKNOWN, WEAK, Meaning, meaning
from scenarios.formats.ways import BOTH, FORWARD, INITIALS, way_of

_HAS_NUMBER = re.compile(r"(?<![#\w])[0-9]|∞")
_ZERO = re.compile(r"[-+]?0*[.,]?0*\s*%?")
_ONE = re.compile(r"1([.,]0*)?|100\s*%")
_LIKE_A_GAIN = re.compile(r"[01]?[.,][0-9]+|1|[0-9.,]+\s*%|[0-9]{1,2}/[0-9]{1,3}")
_OFF = {"closed", "blocked", "disabled", "inactive", "broken", "failed", "off", "out of service"}
_DIRECTIONS = ("direction", "two-way", "one-way")


@dataclass(eq=False)
class Field:
    """A column of a table, or one attribute of all the edges of a graph."""

    name: str  # empty for a column without a header
    values: dict[int, str]  # by the arc's place in the file; blanks are left out
    number: int | None = None  # of a column, counted from 1
    harmless: bool = False  # the format itself says so

    @cached_property
    def meaning(self) -> Meaning:
        if self.harmless or (not self.name and self.number == 1 and self._counts_the_rows()):
            return Meaning("cosmetic")
        found = meaning(self.name)
        return UNKNOWN if found.kind in ("tail", "head") else found

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.values.values())

    @cached_property
    def numeric(self) -> bool:
        return any(map(is_number, self.values.values()))

    @cached_property
    def has_numbers(self) -> bool:
        """Whether any value holds a number.

        That includes `7 kg`, which cannot be read but must not be overlooked.
        """
        return self.numeric or any(map(_HAS_NUMBER.search, self.distinct))

    @property
    def handle(self) -> str:
        """The name or the number by which --column refers to this field."""
        return self.name or str(self.number)

    def __str__(self) -> str:
        return shown(self.name) if self.name else f"column {self.number}"

    def _counts_the_rows(self) -> bool:
        return all(value.isdigit() for value in self.distinct) and len(self.distinct) == len(self.values)


@dataclass
class Roles:
    """What the fields of a file turned out to hold."""

    fields: dict[str, Field]  # by role
    pair: str | None  # such as flow/capacity, if each value of the capacity's field holds two numbers
    unused: list[Field]  # without those that the user said to ignore


def assign(fields: Sequence[Field], ends: Sequence[tuple[str, str]], draft: Draft, table: bool) -> Roles:
    """Give each field its role. In a `table`, a lone column of numbers in unknown words is the capacity."""
    _mark_colours(fields)
    chosen: dict[str, Field] = {}
    free, pair = [], None
    for field in fields:
        role = draft.choices.role_of(field.name, field.number)
        if role in NODE_ROLES:
            raise InputError(f"{field} belongs to the arcs, but a {role} belongs to a node")
        if role in PAIRS:
            role, pair = "capacity", role
        if role is None:
            free.append(field)
        elif role != "ignore":
            chosen[role] = field
    told = "capacity" in chosen
    for role in ("gain", "reverse-capacity", "lower", "direction"):
        if role not in chosen and (best := _best(role, [f for f in free if _has_role(f, role)])):
            chosen[role] = best
            free.remove(best)
    generalized = "gain" in chosen or "loss" in chosen or any(draft.demands.values())
    if not told and (best := _capacity(free, draft, table, generalized)):
        chosen["capacity"] = best
        free.remove(best)
    if not told and "capacity" in chosen:
        pair = pair_role(chosen["capacity"], ends, draft)
    for field in free:
        _refuse_if_it_matters(field, chosen)
    if "capacity" not in chosen:
        _refuse_unread_numbers(free, generalized)
    if unknown := [f for f in free if f.values and f.meaning.kind not in ("harmless", "cosmetic")]:
        what = ("column" if table else "attribute") + "s" * (len(unknown) > 1)
        names = ", ".join(shown(f.name) if f.name else f.handle for f in unknown[:8])
        draft.remarks.append(f"ignored the {what} {names}" + " and more" * (len(unknown) > 8))
    return Roles(chosen, pair, free)


def _mark_colours(fields: Sequence[Field]) -> None:
    """Mark `g` and `alpha` as harmless where other fields show that they are parts of a colour, not gains."""
    names = {field.name.lower() for field in fields}
    parts = {"r", "g", "b", "alpha"} if names >= {"r", "g", "b"} else set()
    if any("color" in name or "colour" in name for name in names):
        parts.add("alpha")
    for field in fields:
        field.harmless |= field.name.lower() in parts


def _has_role(field: Field, role: str) -> bool:
    kind = field.meaning.kind
    if role != "direction":
        return kind == role and (role != "lower" or field.has_numbers)
    if kind not in _DIRECTIONS or not field.values:
        return False
    ways = {way_of(value, kind) for value in field.distinct}
    return None not in ways and ways != {FORWARD}


def _best(role: str, fields: list[Field]) -> Field | None:
    """The field whose name fits the role best. Fields that agree in every value are as good as one."""
    if not fields:
        return None
    best = min(fields, key=lambda field: field.meaning.rank)
    rivals = [
        f for f in fields if f.meaning.rank == best.meaning.rank and f.values and f.values != best.values
    ]
    if rivals and role != "lower":
        raise _either(role, [best, *rivals])
    return best


def _either(role: str, fields: list[Field]) -> AmbiguousReading:
    twins = len({field.name.casefold() for field in fields}) < len(fields)
    readings = [
        by_column(f"take {field} as the {role}", role, str(field.number) if twins else field.handle)
        for field in fields[:6]
    ]
    return AmbiguousReading(f"both {fields[0]} and {fields[1]} may be the {role}", readings)


def _capacity(free: list[Field], draft: Draft, table: bool, generalized: bool) -> Field | None:
    named = [field for field in free if field.meaning.kind == "capacity" and (table or field.values)]
    if sure := [field for field in named if field.meaning.rank < WEAK]:
        return _best("capacity", sure)
    if generalized and not table:  # here a label shows the gain, and a weight is usually a cost
        return None
    weak = [field for field in named if field.has_numbers and (field.numeric or not _is_wordy(field))]
    unknown = [f for f in free if f.numeric and (f.meaning == UNKNOWN or f.name.lower() == "rate")]
    rivals = weak + [f for f in unknown if not weak or f.values != weak[0].values]
    if not rivals and table and len(free) == 1 and not generalized:  # the third of three columns
        only = free[0]
        if only.number == 3 and only.meaning.kind in ("capacity", "unknown"):
            rivals = [only] if only.numeric or not only.name else []
    if not rivals or not (weak or (table and not generalized)):
        return None
    if others := [field for field in rivals if field.values != rivals[0].values]:
        raise _either("capacity", [rivals[0], *others])
    if not table:
        draft.remarks.append(f"took each edge's {rivals[0]} as its capacity")
    elif rivals[0].name and not weak:
        draft.remarks.append(f"took {rivals[0]} as the capacity")
    return rivals[0]


def _is_wordy(field: Field) -> bool:
    """Whether the values are names that hold a number, such as `Route 66`."""
    return any(re.search(r"[^\W\d_]{2}|=", value.lower().replace("inf", "")) for value in field.distinct)


def _refuse_if_it_matters(field: Field, chosen: dict[str, Field]) -> None:
    kind, values = field.meaning.kind, field.distinct
    if (
        not values
        or kind in ("harmless", "cosmetic")
        or any(field.values == f.values for f in chosen.values())
    ):
        return

    def ask(what: str, *roles: str) -> AmbiguousReading:
        readings = [
            by_column(f"take it as the {role}", role, field.handle) for role in roles if role not in chosen
        ]
        return AmbiguousReading(f"{field} may {what}", [*readings, _ignoring(field)])

    if kind in ("gain", "gain?") or (kind == "unknown" and all(map(_LIKE_A_GAIN.fullmatch, values))):
        if field.has_numbers and not all(map(_ONE.fullmatch, values)):
            raise ask("hold gains, by which an arc multiplies its flow", "gain", "capacity")
    elif kind in ("loss?", "bound?", "lower", "reverse-capacity"):
        if field.has_numbers and not all(map(_ZERO.fullmatch, values)):
            if kind == "loss?":
                raise ask("hold the share of its flow that an arc loses", "loss")
            raise ask("hold a demand or a lower bound on an arc, which is not supported", "capacity")
    elif kind == "switch?" or (kind == "unknown" and _OFF.intersection(map(str.lower, values))):
        if len(values) > 1:
            raise ask("switch arcs off; if so, delete those arcs")
    elif kind == "unit?":
        if len(set(map(str.lower, values))) > 1:
            raise ask("give the capacities different units; if so, convert them to one")
    elif kind != "capacity":
        initials = kind == "direction" and INITIALS.keys() >= set(map(str.lower, values))
        ways = {way_of(value, "two-way" if initials else kind) for value in values}
        if field.name.lower() == "arrowhead" and "none" in values:
            ways = {BOTH}
        named = kind in _DIRECTIONS and field.name.lower() not in ("type", "kind")
        if BOTH in ways or ((named or None not in ways) and ways != {FORWARD}):
            raise ask("say in which direction an arc runs", *["direction"] * (None not in ways))


def _ignoring(field: Field) -> Reading:
    return by_column("leave it out", "ignore", field.handle)


def _refuse_unread_numbers(free: list[Field], generalized: bool) -> None:
    unread = [field for field in free if field.meaning.kind != "cosmetic" and field.has_numbers]
    if generalized:
        unread = [f for f in unread if f.meaning.kind != "harmless" and not f.name.endswith("label")]
    if unread:
        each = "leave every arc unlimited" if generalized else "give every arc capacity 1"
        readings = [by_column(f"take {f} as the capacity", "capacity", f.handle) for f in unread if f.numeric]
        question = f"nothing is named capacity; if {unread[0]} holds it, "
        question += "say so" if readings else "write capacity and a plain number"
        readings = [*readings[:6], by_column(each, "ignore", *(field.handle for field in unread[:50]))]
        raise AmbiguousReading(question, readings)

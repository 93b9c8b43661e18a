"""The option `--column ROLE=NAME`, by which the user says what a column or an attribute holds."""

from collections.abc import Sequence

from algorithms.core.errors import InputError
from scenarios.formats.text import composed, shown

ARC_ROLES = ("tail", "head", "capacity", "gain", "loss", "reverse-capacity", "direction")
PAIRS = ("flow/capacity", "capacity/flow", "capacity/cost", "cost/capacity")  # two numbers in one value
NODE_ROLES = ("demand", "supply")
_ROLES = (*ARC_ROLES, *PAIRS, *NODE_ROLES, "ignore")
_SYNONYMS = {"source": "tail", "from": "tail", "target": "head", "to": "head"}


class Choices:
    """The roles that the user gave, by the name or the number of a field."""

    def __init__(self, settings: Sequence[str]) -> None:
        self.roles: dict[str, str] = {}
        self._offered: dict[str, None] = {}  # the fields that the file turned out to have
        self._used: set[str] = set()
        for setting in settings:
            role, _, name = (part.strip() for part in setting.partition("="))
            role, name = _SYNONYMS.get(role.lower(), role.lower()), composed(name).casefold()
            if role not in _ROLES or not name:
                raise InputError(
                    f"write --column ROLE=NAME, not {shown(setting)}; the roles are {', '.join(_ROLES)}"
                )
            if self.roles.get(name, role) != role:
                raise InputError(f"--column gives {shown(name)} two roles, {self.roles[name]} and {role}")
            taken = ["capacity" if each in PAIRS else each for key, each in self.roles.items() if key != name]
            if role != "ignore" and (single := "capacity" if role in PAIRS else role) in taken:
                raise InputError(f"--column names the {single} twice")
            self.roles[name] = role

    def role_of(self, name: str, number: int | None = None) -> str | None:
        """The role given to the field of this name, or to the column of this number, counted from 1."""
        self._offered[name or str(number)] = None
        for key in (name.casefold(), str(number)):
            if key in self.roles:
                self._used.add(key)
                return self.roles[key]
        return None

    def refuse_unused(self) -> None:
        """Raise InputError if a name matched no field."""
        for name in self.roles:
            if name not in self._used:
                fields = ", ".join(map(shown, list(self._offered)[:20]))
                has = f"there are {fields}" if fields else "this input has none to choose from"
                raise InputError(f"--column names {shown(name)}, which is no column or attribute; {has}")

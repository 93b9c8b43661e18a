"""Version 1 of the trace is frozen. If a test here fails, mend the code and leave the files alone.

A new event, optional field, parameter or anchor is welcome: `python tests/scenarios/test_trace_version_1.py`
adds it to names.json, and never removes anything.
"""

import json
from dataclasses import MISSING, fields
from fractions import Fraction
from pathlib import Path
from types import NoneType
from typing import Literal, get_args, get_origin, get_type_hints

import pytest

from algorithms.core.events import EVENT_TYPES, Event
from algorithms.core.network import Network, Node
from algorithms.core.run import finish
from algorithms.own.standard import STANDARD
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.load import load
from scenarios.trace_fields import layout

FROZEN = Path(__file__).parent / "version-1"
NAMES = FROZEN / "names.json"
ALGORITHMS = {name: get_algorithm(name) for name in algorithm_names()}
ALGORITHMS |= {name: inner for outer in ALGORITHMS.values() for name, inner in outer.subroutines.items()}
PLAIN = {Node: "node", Network: "network", NoneType: "null", Fraction: "fraction"}


def stored_as(hint):
    """A type as the trace sees it: a record is a list, so only the order of its fields counts."""
    origin, parts = get_origin(hint), get_args(hint)
    if hint in PLAIN:
        return PLAIN[hint]
    if origin is Literal:
        return "|".join(map(repr, parts))
    if hasattr(hint, "_fields"):
        origin, parts = tuple, get_type_hints(hint, include_extras=True).values()
    if origin is tuple:
        return "[" + ", ".join("..." if part is ... else stored_as(part) for part in parts) + "]"
    return "|".join(sorted(map(stored_as, parts))) if parts else hint.__name__


def signature(cls):
    """What a line must have, then each field that it may leave out. Old traces rely on the defaults."""
    hints = get_type_hints(cls, include_extras=True)
    typed = [(f"{f.name}: {stored_as(hints[f.name])}", f.default) for f in fields(cls) if f.name != "at"]
    needed = ", ".join(sorted(text for text, default in typed if default is MISSING))
    return [f"{cls.kind}({needed})", *(f"{text} = {x!r}" for text, x in typed if x is not MISSING)]


def stored_names():
    ours = {name: cls for name, cls in EVENT_TYPES.items() if cls.__module__.startswith("algorithms.")}
    names = {f"event {name}": signature(cls) for name, cls in ours.items() if name != "Finish"}
    for name, algorithm in ALGORITHMS.items():
        names[f"parameters of {name}"] = [parameter.name for parameter in algorithm.parameters]
        names[f"anchors of {name}"] = list(algorithm.lines)
    return names | {"standard checks": list(STANDARD)}


def frozen_names():
    return json.loads(NAMES.read_text(encoding="utf-8"))


def missing(wanted, present):
    gone = [owner for owner in wanted if owner not in present]
    return gone + [f"{o}: {x}" for o in wanted if o in present for x in wanted[o] if x not in present[o]]


def test_no_stored_name_has_changed():
    assert missing(frozen_names(), stored_names()) == []


def test_every_stored_name_is_frozen():
    assert missing(stored_names(), frozen_names()) == []


@pytest.mark.parametrize("change", ["class", "kind", "field", "type", "default", "new required field"])
def test_a_change_would_be_noticed(change, monkeypatch):
    cls = EVENT_TYPES["Contract"]
    nodes, pairs = fields(cls)[1:]
    match change:
        case "class":
            monkeypatch.setitem(EVENT_TYPES, "Merge", cls)
            monkeypatch.delitem(EVENT_TYPES, "Contract")
        case "kind":
            monkeypatch.setattr(cls, "kind", "merge")
        case "field":
            monkeypatch.setitem(cls.__annotations__, "members", cls.__annotations__["nodes"])
            monkeypatch.setattr(nodes, "name", "members")
        case "type":
            monkeypatch.setitem(cls.__annotations__, "nodes", tuple[int, ...])
        case "default":
            monkeypatch.setattr(pairs, "default", None)
        case _:
            monkeypatch.setattr(pairs, "default", MISSING)
    assert any("event Contract" in line for line in missing(frozen_names(), stored_names()))


def test_every_event_class_can_be_stored_under_a_name_of_its_own():
    classes = [Event]
    for cls in classes:
        classes += [sub for sub in cls.__subclasses__() if "__slots__" in vars(sub) and sub not in classes]
    for cls in classes[1:]:
        if cls.__module__.startswith("algorithms.") and "kind" in vars(cls):
            assert EVENT_TYPES[cls.__name__] is cls
            assert not {"kind", "class"} & {name for name, _, _ in layout(cls.__name__)}


@pytest.mark.parametrize("name", algorithm_names())
def test_a_stored_trace_still_checks(name):
    result = finish(load(FROZEN / f"{name}.jsonl").run(), check=True)
    assert (result.algorithm, result.status, result.violations) == (name, "optimal", ())


if __name__ == "__main__":
    merged = frozen_names()
    for owner, items in stored_names().items():
        merged[owner] = list(dict.fromkeys(merged.get(owner, []) + items))
    rows = (f"  {json.dumps(owner)}: {json.dumps(merged[owner])}" for owner in sorted(merged))
    NAMES.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")

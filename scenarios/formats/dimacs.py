"""DIMACS maximum flow. Names and positions, which the format lacks, travel in comments."""

import json
import re

from algorithms.core.errors import InputError
from algorithms.core.network import Node
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_ARCS, MAX_NODES, at_most
from scenarios.formats.text import lines, shown
from scenarios.formats.values import is_integer, spell, spell_coordinate
from scenarios.scenario import Scenario

_NAME = re.compile(r'c flowscope node ([0-9]{1,9}) (".*")(?: at (\S+) (\S+))?')
_ROLES = {"s": "source", "t": "sink"}


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    at_most(text.count("\na "), MAX_ARCS, "arcs")
    names: list[str] | None = None
    renamed: dict[int, str] = {}
    declared = listed = 0
    for draft.line, line in lines(text):
        kind, *fields = line.lower().split(maxsplit=5)
        if kind[0] in "c#%":
            if (match := _NAME.fullmatch(line)) and names is None:
                renamed[int(match[1])] = name = _unquoted(match[2])
                if match[3]:
                    draft.place(name, match[3], match[4])
        elif kind == "p":
            if names is not None:
                raise InputError("a second `p` line: a file holds one problem")
            names, declared = _problem(fields, renamed, draft)
        elif names is None:
            if kind in ("a", "n") and fields and is_integer(fields[0]):
                raise InputError("the line `p max NODES ARCS` must come before nodes and arcs")
            draft.remarks.append(f"skipped line {draft.line}, {shown(line)}, as a title")
        elif kind == "a":
            if len(fields) != 3:
                raise InputError(f"an arc is written `a TAIL HEAD CAPACITY`, not {shown(line)}")
            draft.join(_node(fields[0], names), _node(fields[1], names), fields[2])
            listed += 1
        elif kind == "n":
            if len(fields) != 2 or fields[1] not in _ROLES:
                raise InputError(f"a terminal is written `n NODE s` or `n NODE t`, not {shown(line)}")
            draft.state(_ROLES[fields[1]], names[_node(fields[0], names)])
        else:
            raise InputError(f"a DIMACS line starts with c, p, n or a, unlike {shown(line)}")
    draft.line = None
    if names is None:
        raise InputError("the line `p max NODES ARCS` is missing")
    draft.expect_arcs(declared, listed)


def _problem(fields: list[str], renamed: dict[int, str], draft: Draft) -> tuple[list[str], int]:
    if fields and fields[0] != "max":
        raise InputError(f"this is a DIMACS {shown(fields[0])} problem; only `p max`, maximum flow, is read")
    if len(fields) != 3 or not all(is_integer(field) and int(field) >= 0 for field in fields[1:]):
        raise InputError("the problem is written `p max NODES ARCS`, with two whole numbers")
    n = int(fields[1])
    at_most(n, MAX_NODES, "nodes")
    names = [renamed.get(v, str(v)) for v in range(1, n + 1)]
    for name in names:
        draft.node(name)
    if len(draft.index) < n:
        raise InputError("the comments above give two nodes the same name")
    if n:
        draft.convention = {"source": names[0], "sink": names[-1]}
    return names, int(fields[2])


def _node(number: str, names: list[str]) -> Node:
    v = int(number) - 1 if number.isdecimal() and len(number) < 20 else -1
    if not 0 <= v < len(names):
        raise InputError(f"there is no node {shown(number)}: the `p` line declares nodes 1 to {len(names)}")
    return v


def _unquoted(text: str) -> str:
    try:
        return str(json.loads(text))
    except ValueError:
        raise InputError(f"{shown(text)} is not a quoted name") from None


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    network, out = scenario.network, []
    for v, name in enumerate(network.nodes, 1):
        at = " ".join(map(spell_coordinate, scenario.positions.get(name, ())))
        if name != str(v) or at:
            out.append(f"c flowscope node {v} {json.dumps(name)}{at and ' at '}{at}")
    s, t = network.terminals
    out += [f"p max {network.n} {len(network.arcs)}", f"n {s + 1} s", f"n {t + 1} t"]
    out += [f"a {v + 1} {w + 1} {spell(u)}" for v, w, u, _ in network.arcs]
    return "\n".join(out) + "\n"

"""The files of TUM's graph visualizers: `n x y` for each node, counted from 0, and `e tail head capacity`."""

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.text import lines, shown
from scenarios.formats.values import spell, spell_coordinate
from scenarios.scenario import Scenario


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    for draft.line, line in lines(text):
        kind, *fields = line.split(maxsplit=5)
        if kind == "n" and len(fields) >= 2:
            name = str(len(draft.index))
            draft.node(name)
            draft.place(name, fields[0], fields[1], y_up=True)
            draft.convention = {"source": "0", "sink": name}
        elif kind == "e" and len(fields) == 3:
            for end in fields[:2]:
                if end not in draft.index:
                    raise InputError(f"there is no node {shown(end)}: nodes are the `n` lines above, from 0")
            draft.arc(fields[0], fields[1], fields[2])
        elif kind[0] not in "%#":
            raise InputError(f"expected `n X Y` or `e TAIL HEAD CAPACITY`, not {shown(line)}")
    draft.line = None


def write(scenario: Scenario) -> str:
    """The scenario's network in this format."""
    network, places = scenario.network, scenario.positions
    if any(name not in places for name in network.nodes):
        raise InputError("it needs a position for every node")
    out = [
        f"n {spell_coordinate(x)} {spell_coordinate(-y)}" for x, y in map(places.__getitem__, network.nodes)
    ]
    out += [f"e {v} {w} {spell(u)}" for v, w, u, _ in network.arcs]
    return "\n".join(out) + "\n"

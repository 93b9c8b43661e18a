"""Which nodes are the source and the sink."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

from algorithms.core.errors import InputError
from algorithms.core.network import Arc, Network, Node
from scenarios.formats.draft import Draft
from scenarios.formats.text import composed, shown

Terminals = str | Sequence[str] | None  # what --source or --sink gave: one name, several, or none
Positions = dict[str, tuple[float, float]]

USUAL_NAMES = {"source": ("s", "source", "src"), "sink": ("t", "sink", "target", "snk")}
_STATED = "as the file says"


class AmbiguousTerminals(InputError):
    """The file leaves a terminal open.

    `sources` and `sinks` are the candidates, of which a settled terminal has one.
    """

    def __init__(self, sources: Sequence[str], sinks: Sequence[str], nodes: Sequence[str]) -> None:
        self.sources, self.sinks, self.nodes = tuple(sources), tuple(sinks), tuple(nodes)
        questions = [
            f"the {role} is ambiguous: choose with --{role} among {listing(names)}"
            for role, names in (("source", sources), ("sink", sinks))
            if len(names) > 1
        ]
        super().__init__("; ".join(questions) + "; repeat the option to take several")


def listing(names: Collection[str]) -> str:
    first = ", ".join(name[:40] for name, _ in zip(names, range(12), strict=False))
    return first + (f" and {len(names) - 12:,} more" if len(names) > 12 else "")


def find_node(index: Mapping[str, Node], name: str, role: str, line: int | None = None) -> Node:
    if name not in index:
        near = [other for other in index if other.casefold() == name.casefold()]
        near = near or (get_close_matches(name, index) if len(index) < 5000 else [])
        hint = f"did you mean {' or '.join(near[:3])}?" if near else f"the nodes are {listing(index)}"
        raise InputError(f"the {role} {shown(name)} is not a node; {hint}", line=line)
    return index[name]


def _names(given: Terminals) -> list[str]:
    if given is None:
        return []
    return list(dict.fromkeys(given)) if isinstance(given, list | tuple) else [str(given)]


def choose_terminals(
    network: Network, source: Terminals, sink: Terminals, positions: Positions, remarks: list[str]
) -> Network:
    """The network with these terminals. Several of one kind are joined through an added node."""
    ends: dict[str, Sequence[Node | None]] = {
        role: [find_node(network.index, name, role) for name in _names(given)] or [own]
        for role, given, own in (("source", source, network.source), ("sink", sink, network.sink))
    }
    for v in ends["source"]:
        if v is not None and v in ends["sink"]:
            raise InputError(f"the source and the sink are the same node, {network.nodes[v]}")
    nodes, arcs = list(network.nodes), list(network.arcs)
    for role, found in ends.items():
        if len(members := [v for v in found if v is not None]) < 2:
            continue
        name, added, names = f"all {role}s", len(nodes), [nodes[v] for v in members]
        while name in network.index:
            name += "'"
        nodes.append(name)
        arcs += [Arc(added, v, None) if role == "source" else Arc(v, added, None) for v in members]
        ends[role] = [added]
        _place_beside(name, names, -1 if role == "source" else 1, positions)
        way = "to" if role == "source" else "from"
        remarks.append(f"added the node {shown(name)}, with an unlimited arc {way} each of {listing(names)}")
    (s,), (t,) = ends.values()
    if (s, t) == (network.source, network.sink):
        return network
    assert t is not None
    demands = network.demands and network.demands + (0,) * (len(nodes) - network.n)
    return replace(network, nodes=tuple(nodes), arcs=tuple(arcs), source=s, sink=t, demands=demands)


def _place_beside(name: str, members: list[str], side: int, positions: Positions) -> None:
    """Give an added source a position to the left of the network, and an added sink one to the right."""
    if all(member in positions for member in members):
        xs = [x for x, _ in positions.values()]
        gap = (max(xs) - min(xs)) / 3 or 1
        y = sum(positions[member][1] for member in members) / len(members)
        positions[name] = (max(xs) + gap if side > 0 else min(xs) - gap, y)


def settle(draft: Draft, source: Terminals, sink: Terminals) -> Network:
    """The finished network. A remark says how each terminal that the options leave open was chosen."""
    if len(draft.index) < (1 if draft.arcs or draft.demands else 2):
        raise InputError("there is no network in it: no arc was found")
    given = {"source": _as_in_file(source, draft), "sink": _as_in_file(sink, draft)}
    found = {role: _candidates(draft, role, given) for role in given}
    sources, sinks = found["source"][0], found["sink"][0]
    # A node that is certainly one terminal is no candidate for the other.
    for role, other in (("source", sinks), ("sink", sources)):
        names, reason = found[role]
        if reason not in ("", _STATED) and len(other) == 1 and other[0] in names and len(names) > 1:
            names.remove(other[0])
    undecided = [names if why else names[:1] for names, why in found.values()]
    if any(len(names) > 1 for names in undecided):
        raise AmbiguousTerminals(undecided[0], undecided[1], list(draft.index))
    taken = {role: f"{names[0]} as the {role}" for role, (names, why) in found.items() if names and why}
    if len(taken) == 2 and found["source"][1] == found["sink"][1]:
        draft.remarks.append(f"took {taken['source']} and {taken['sink']} ({found['sink'][1]})")
    elif taken:
        draft.remarks.append("took " + " and ".join(f"{taken[role]} ({found[role][1]})" for role in taken))
    line = {role: draft.stated[role].get(names[0]) for role, (names, why) in found.items() if why == _STATED}
    s = find_node(draft.index, sources[0], "source", line.get("source")) if sources else None
    t = find_node(draft.index, sinks[0], "sink", line.get("sink"))
    _close_to_transit(draft, sources)
    try:
        network = draft.network(s, t)
    except InputError as error:
        raise InputError(error.cause, line=line.get("sink") or line.get("source")) from None
    if len(sources) < 2 and len(sinks) < 2:
        return network
    return choose_terminals(network, sources, sinks, draft.positions, draft.remarks)


def _close_to_transit(draft: Draft, sources: list[str]) -> None:
    if closed := draft.no_transit - {draft.index.get(name) for name in sources}:
        kept = [arc for arc in draft.arcs if arc.tail not in closed]
        if count := len(draft.arcs) - len(kept):
            draft.remarks.append(f"left out {count:,} arcs that leave zones, which flow may not pass through")
        draft.arcs = kept


def _as_in_file(given: Terminals, draft: Draft) -> list[str]:
    """Spell the names of --source or --sink as the file does, since a shell may pass accents as
    separate characters.
    """
    return [name if name in draft.index else composed(name) for name in _names(given)]


def _candidates(draft: Draft, role: str, given: Mapping[str, list[str]]) -> tuple[list[str], str]:
    """Return the nodes that may be this terminal, and the reason for a remark.

    The reason is empty if an option chose them.
    """
    if given[role]:
        return given[role], ""
    if draft.stated[role]:
        return list(draft.stated[role]), _STATED
    if role == "source" and _needs_no_source(draft):
        draft.remarks.append("took no source, as generalized flow needs none; --source names one")
        return [], ""
    other = "sink" if role == "source" else "source"
    used = given[other] or list(draft.stated[other])[:1]
    free = [name for name in draft.index if name not in used] or list(draft.index)
    if named := [name for name in free if name.casefold() in USUAL_NAMES[role]]:
        return named, "by name"
    if named := [
        v for v in free if any(word.casefold() in USUAL_NAMES[role] for word in draft.labels.get(v, ()))
    ]:
        return named, "by label"
    if draft.convention.get(role) in free:
        return [draft.convention[role]], "the format's convention: first and last node"
    tails = {arc.tail for arc in draft.arcs if arc.tail != arc.head}
    heads = {arc.head for arc in draft.arcs if arc.tail != arc.head}
    ends = tails - heads if role == "source" else heads - tails
    if open_ended := [name for name in free if draft.index[name] in ends]:
        return open_ended, "no arc enters it" if role == "source" else "no arc leaves it"
    return free, "no other node is left"


def _needs_no_source(draft: Draft) -> bool:
    if draft.sourceless or any(draft.demands.values()):
        return True
    named = any(name.casefold() in USUAL_NAMES["source"] for name in draft.index)
    return bool(draft.stated["sink"]) and not named and any(arc.gain != 1 for arc in draft.arcs)

"""Edits of a scenario's network. Each returns a new scenario, so undo is a list of the old ones."""

import re
from dataclasses import replace
from typing import Any

from algorithms.core.errors import InputError
from algorithms.core.network import Arc, Network, Node
from algorithms.core.numbers import Num, parse
from scenarios.scenario import Scenario
from visualizer.scene.placement import place

BLANK = Scenario(Network.of([], nodes=["s", "t"]), title="New network")


def with_network(scenario: Scenario, network: Network) -> Scenario:
    """The scenario on another network. Bookmarks name step numbers and are dropped; captions are kept."""
    positions = {name: xy for name, xy in scenario.positions.items() if name in network.index}
    edited = replace(scenario, network=network, positions=positions, bookmarks=(), step=0, remarks=())
    if run := scenario.prepared:
        rerun = None if run.recorded else replace(run, network=network)
        edited = replace(edited, prepared=rerun)
    if network.generalized and not scenario.run().algorithm.problem.has_gains:
        edited = edited.with_algorithm("olver-vegh", {})
    return edited


def read_capacity(text: str) -> Num | None:
    """A typed capacity. None is an unlimited one."""
    return None if text.lower() in ("inf", "∞") else parse(text)


def add_node(scenario: Scenario, name: str) -> Scenario:
    """The scenario with a new node that has no arcs."""
    network = scenario.network
    _require_new(network, name)
    demands = (*network.demands, 0) if network.demands else ()
    return with_network(scenario, replace(network, nodes=(*network.nodes, name), demands=demands))


def _require_new(network: Network, name: str) -> None:
    if not name or name in network.index:
        raise InputError(f"There is a node {name!r} already." if name else "A node needs a name.")


def add_arc(scenario: Scenario, line: str) -> Scenario:
    """The scenario with the arc `tail head capacity [gain]`. A name that is new makes a node."""
    words = _words(line, scenario.network)
    if len(words) not in (3, 4):
        raise InputError("Write tail, head and capacity, and perhaps a gain: a b 5")
    capacity, gain = read_capacity(words[2]), parse(words[3]) if words[3:] else 1
    for name in dict.fromkeys(words[:2]):
        if name not in scenario.network.index:
            scenario = add_node(scenario, name)
    network = scenario.network
    arc = Arc(network.index[words[0]], network.index[words[1]], capacity, gain)
    return with_network(scenario, replace(network, arcs=(*network.arcs, arc)))


def _words(line: str, network: Network) -> list[str]:
    """A name in quotes, or one that the network has, is one word. So is 1,500, if the line allows."""
    known = sorted((name for name in network.nodes if name in line), key=len, reverse=True)
    names = "".join(rf"{re.escape(name)}(?=\s|,|->|→)|" for name in known)
    for commas in (r"|(?<=\d),(?=\d)", ""):
        found = re.findall(rf'"([^"]*)"|({names}(?:(?!->)[^\s,→]{commas})+)|->', line)
        words = [quoted or bare for quoted, bare in found if quoted or bare]
        if len(words) >= 3 and not any("," in word and word not in network.index for word in words[:2]):
            break
    return words


def change_arc(scenario: Scenario, i: int, arc: Arc | None) -> Scenario:
    """The scenario with arc i replaced, or removed if `arc` is None."""
    arcs = scenario.network.arcs
    return with_network(
        scenario, replace(scenario.network, arcs=(*arcs[:i], *([arc] if arc else []), *arcs[i + 1 :]))
    )


def remove_node(scenario: Scenario, v: Node) -> Scenario:
    """The scenario without that node and its arcs."""
    old = scenario.network
    if v in (old.source, old.sink):
        raise InputError("Make another node the source or the sink first.")

    def moved(w: Node) -> Node:
        return w - (w > v)

    arcs = tuple(
        arc._replace(tail=moved(arc.tail), head=moved(arc.head)) for arc in old.arcs if v not in arc[:2]
    )
    source = None if old.source is None else moved(old.source)
    nodes, demands = old.nodes[:v] + old.nodes[v + 1 :], old.demands[:v] + old.demands[v + 1 :]
    return with_network(
        scenario, Network(nodes, arcs, source, moved(old.sink), demands if any(demands) else ())
    )


def rename(scenario: Scenario, v: Node, name: str) -> Scenario:
    """The scenario with a node renamed, in its positions and captions too."""
    network = scenario.network
    old = network.nodes[v]
    if name == old:
        return scenario
    _require_new(network, name)
    scenario = replace(
        scenario,
        positions={name if key == old else key: xy for key, xy in scenario.positions.items()},
        captions=tuple(replace(c, node=name) if c.node == old else c for c in scenario.captions),
    )
    renamed = replace(network, nodes=(*network.nodes[:v], name, *network.nodes[v + 1 :]))
    return replace(with_network(scenario, renamed), bookmarks=scenario.bookmarks, step=scenario.step)


def set_demand(scenario: Scenario, v: Node, demand: Num) -> Scenario:
    """The scenario with a new demand at that node."""
    demands = list(scenario.network.demands or [0] * scenario.network.n)
    demands[v] = demand
    return with_network(scenario, replace(scenario.network, demands=tuple(demands) if any(demands) else ()))


def set_terminal(scenario: Scenario, v: Node, source: bool) -> Scenario:
    """Naming the other terminal swaps the two. Naming the source again leaves the network without one."""
    network = scenario.network
    s, t = network.source, network.sink
    if source and v == s:
        s = None
    elif v == (t if source else s):
        if s is None:
            raise InputError("Make another node the sink first.")
        s, t = t, s
    else:
        s, t = (v, t) if source else (s, v)
    return with_network(scenario, replace(network, source=s, sink=t))


def move(scenario: Scenario, v: Node, axis: int, direction: int) -> Scenario:
    """Move a node one place. It joins the next row or column, and at the next move gets one of its own."""
    names = scenario.network.nodes
    complete = len(scenario.positions) == len(names)
    given = [scenario.positions[name] for name in names] if complete else None
    spots = given or [site for _, site in sorted(place(scenario.network, scenario.positions).items())]
    ranks = [{x: 2 * k for k, x in enumerate(sorted({spot[i] for spot in spots}))} for i in (0, 1)]
    sites = [[ranks[0][x], ranks[1][y]] for x, y in spots]
    old = list(sites[v])
    alone = sum(site[axis] == old[axis] for site in sites) == 1
    sites[v][axis] += direction * (2 if alone else 1)
    sites = [old if w != v and site == sites[v] else site for w, site in enumerate(sites)]
    return replace(scenario, positions={name: (x, y) for name, (x, y) in zip(names, sites, strict=True)})


def paste(scenario: Scenario, text: str, **reading: Any) -> Scenario:
    """The pasted network takes the place of this one. `reading` holds options of `load_text`."""
    from scenarios.load import AmbiguousTerminals, load_text

    try:
        pasted = load_text(text, "the pasted text", **reading)
    except AmbiguousTerminals as doubt:
        source = (doubt.sources or doubt.nodes)[0]
        sink = next(
            name
            for name in (*doubt.sinks[::-1], *doubt.nodes[::-1], source)
            if name != source or len(doubt.nodes) == 1
        )
        pasted = load_text(text, "the pasted text", source=source, sink=sink, **reading)
    return with_network(
        replace(scenario, positions=pasted.positions, captions=(), goal="", summary=""), pasted.network
    )

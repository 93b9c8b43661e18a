"""Names for sentences. In an inner run they are still those of the user's own nodes and arcs."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide, magnitude
from algorithms.core.state import State
from algorithms.generalized.derivation import SLACK_OF, derivation_of
from algorithms.generalized.quantities import Amounts


def counted_noun(k: int, noun: str) -> str:
    """`1 arc` or `3 arcs`."""
    return f"{k} {noun}{'s' * (k != 1)}"


def sentence(text: str) -> str:
    """The text with a capital letter, unless it begins with a name that the user gave."""
    return text[0].upper() + text[1:] if text.startswith("the ") else text


def equals(state: State, x: Num, width: int = 10) -> str:
    """`= 3`, or `≈ 3.14` for a number that has to be rounded."""
    shown = state.show(x, width)
    return f"≈ {shown[1:]}" if shown.startswith("≈") else f"= {shown}"


def multiple_of_delta(state: State, x: Num) -> str:
    """x/Δ, never as a fraction, since 4/3Δ would read as a division by Δ."""
    ratio = divide(x, state.delta or 1)
    digits = state.show(ratio, 4)
    if "/" not in digits and not ("≈" in digits and 1 < magnitude(ratio) < 100):
        return digits
    digits = f"{float(ratio):.3g}"
    return digits if Fraction(digits) == ratio else "≈" + digits


def in_units(state: State, x: Num) -> str:
    """A relabelled amount as the picture has it: in multiples of Δ if there is one."""
    return multiple_of_delta(state, x) + "Δ" if state.delta else state.show(x, 10)


def input_name(state: State, v: Node) -> str:
    """The name of one input node, whatever it is merged with. A hidden one is `the node of a→b`."""
    arc = derivation_of(state).arc_nodes.get(v)
    return f"the node of {arc}" if arc else state.network.nodes[v]


def node_name(state: State, v: Node) -> str:
    """`{a,b}` for a merged node, or `{a+5}` if that is long. Only the user's own nodes are listed."""
    arc_nodes = derivation_of(state).arc_nodes
    names = [state.network.nodes[w] for w in state.members(v) if w not in arc_nodes]
    if len(names) < 2:
        return names[0] if names else input_name(state, v)
    whole = "{" + ",".join(names) + "}"
    return whole if len(whole) <= 13 else f"{{{names[0]}+{len(names) - 1}}}"


def arc_name(state: State, i: int) -> str:
    """`a→b`, or `the slack of a→b` for the arc that carries its unused capacity."""
    return derivation_of(state).arc_names.get(i) or state.path(*state.network.arcs[i][:2])


def part_name(state: State, i: int) -> str:
    """`the flow of a→b` for the arc into the node of a→b, which can be tight while a→b itself is not."""
    name, paid = arc_name(state, i), derivation_of(state).arc_nodes.get(state.network.arcs[i].head)
    return f"the flow of {name}" if name == paid else name


def set_name(state: State, nodes: Iterable[Node], most: int = 6) -> str:
    """`{a, b}`, with the end of a long set left out. Nodes that stand for arcs are only counted."""
    arc_nodes, members = derivation_of(state).arc_nodes, sorted(nodes)
    names = [state.network.nodes[v] for v in members if v not in arc_nodes]
    arcs = [input_name(state, v) for v in members if v in arc_nodes]
    if len(names) > most:
        names[most - 1 :] = [f"+{len(names) - most + 1}"]
    names += arcs if len(arcs) < 2 else [counted_noun(len(arcs), "hidden node")]
    return "{" + ", ".join(names) + "}" if names else "∅"


def is_slack(state: State, i: int) -> bool:
    """Whether the arc carries the unused capacity of an arc of the user's."""
    return derivation_of(state).arc_names.get(i, "").startswith(SLACK_OF)


def path_words(state: State, path: Sequence[Node], arcs: Sequence[int]) -> str:
    """`along a→b→t` over merged nodes. A path may also start or end at a node that stands for an arc."""
    arc_nodes = derivation_of(state).arc_nodes
    own = [v for v in path if v not in arc_nodes or len(state.members(v)) > 1]
    names = [node_name(state, v) for v in own]
    way = "→".join(names if len(names) <= 7 else [*names[:3], "…", *names[-3:]])
    words = f"along {way}" if len(own) > 1 else f"from {way}"
    if path[0] not in own:
        words = f"from {input_name(state, path[0])} {'along' if len(own) > 1 else 'to'} {way}"
    if path[-1] in own:
        return words
    end = arc_name(state, arcs[-1]) if is_slack(state, arcs[-1]) else input_name(state, path[-1])
    return f"{words} into {end}"


def listing(state: State, flows: Amounts, most: int = 3, relabelled: bool = False) -> str:
    """`3 on a→b, 2 on b→t and flow on 4 more arcs`."""
    listed = ", ".join(
        f"{in_units(state, x) if relabelled else state.show(x, 10)} on {arc_name(state, i)}"
        for i, x in flows[:most]
    )
    more = f" and flow on {counted_noun(len(flows) - most, 'more arc')}" if len(flows) > most else ""
    return listed + more if flows else "0 on every arc"

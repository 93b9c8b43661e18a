"""What an exercise asks about each kind of step.

A sheet has one prompt for the step, which gives nothing away. A page asks the same in parts, each with a list
of answers that were judged here.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from algorithms.core.events import Augment, Event, Push, Relabel
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.events.search import Route, Scaling
from algorithms.generalized.relabelled import relabelled
from algorithms.generalized.vegh.events import DeltaEpoch, SendDelta
from algorithms.generalized.vegh.quantities import is_low
from algorithms.orlin.compaction.events.compact import CompactNetwork
from algorithms.orlin.compaction.events.phase import ChooseCase, ClassifyNodes, ImprovementPhase
from algorithms.orlin.compaction.quantities import ABUNDANT_PSEUDO, arc_count
from algorithms.orlin.goldberg_rao.events import BinaryDistances, BoundRound, ContractComponent, SpecialArcs
from visualizer.classroom.choices import Answer, Choices, choices, number_choices, path_choices


class Asked(NamedTuple):
    prompt: str = ""
    questions: Sequence[Choices] = ()
    answer: str = ""  # what the prompt asks for, where the step's narration leaves some of it out


def ask(state: State, event: Event, later: Sequence[Event]) -> Asked:
    """The questions about the event, which has not yet been applied to the state."""
    match event:
        case Push() | Relabel():
            prompt = (
                "What is the next push or relabel? Give the arc and the amount, or the node and its label."
            )
            return Asked(prompt, choices(state, event))
        case Augment():
            prompt = "Which path is taken next, and how much does it carry?"
            return Asked(prompt, [path_choices(state, event), *choices(state, event)[-1:]])
        case Route() | Scaling() | DeltaEpoch():
            return _generalized(state, event)
        case ContractComponent() if later and later[0].kind == event.kind:
            return Asked()  # the question would have two answers
        case BoundRound() | BinaryDistances() | SpecialArcs() | ContractComponent():
            return _goldberg_rao(state, event)
        case ImprovementPhase() | ClassifyNodes() | ChooseCase() | CompactNetwork():
            return _orlin(state, event)
    if event.kind == "abundant" and not state.network.generalized:
        return _abundant(state, event, later)
    asked = choices(state, event) if event.kind != "augment" else []
    return Asked(" ".join(question.question for question in asked), asked)


def _names(state: State, nodes: Iterable[Node]) -> str:
    return "{" + ", ".join(state.name(v) for v in sorted(nodes)) + "}"


def _which_set(state: State, question: str, right: Collection[Node], rule: str) -> Choices:
    """The right set, among those that differ from it by one node."""
    answers = {tuple(sorted(right)): Answer(_names(state, right), True, rule, True)}
    for v in state.nodes():
        wrong = {*right} ^ {v}
        why = f"{state.name(v)} {'belongs' if v in right else 'does not belong'} to it. {rule}"
        answers[tuple(sorted(wrong))] = Answer(_names(state, wrong), False, why)
    return Choices(question, [answer for _, answer in sorted(answers.items())])


def _which_arc(
    state: State,
    question: str,
    right: Collection[Pair],
    why: Callable[[Node, Node], str],
    more: Iterable[Pair],
) -> Choices:
    """Any of the right arcs may be named."""
    first = min(right)
    pairs = sorted({*right, *more})
    return Choices(question, [Answer(state.path(*p), p in right, why(*p), p == first) for p in pairs])


def _both_ways(state: State) -> set[Pair]:
    return {pair for v, w, _, _ in state.network.arcs for pair in ((v, w), (w, v))}


def _abundant(state: State, event: Event, later: Sequence[Event]) -> Asked:
    """One question covers all the arcs that turn abundant at the same moment."""
    if state.event and state.event.kind == event.kind:
        return Asked()
    together = [event, *takewhile(lambda other: other.kind == event.kind, later)]
    pairs = sorted({pair for each in together for pair in each.focus(state).pairs})
    rule = " ".join(state.algorithm.lines[event.at].text.split())

    def why(v: Node, w: Node) -> str:
        verdict = "becomes abundant" if (v, w) in pairs else "does not become abundant now"
        return f"{state.path(v, w)} has room {state.show(state.r(v, w))}, and {verdict}. The rule is: {rule}"

    return Asked(
        "Which arcs of the residual network become abundant now?",
        [_which_arc(state, "Name an arc that becomes abundant now.", pairs, why, _both_ways(state))],
        f"{', '.join(state.path(*pair) for pair in pairs)}.",
    )


def _goldberg_rao(state: State, event: Event) -> Asked:
    if isinstance(event, BoundRound):
        question = "A round begins. What is δ?"
        return Asked(question, [number_choices(state, question, event.delta or 0, "δ is F/Λ, rounded up.")])
    delta = state.delta or 0
    if isinstance(event, BinaryDistances):
        rule = f"An arc has length 0 if its room is at least 3δ = {3 * delta}, and else length 1."
        known = [(v, d) for v, d in enumerate(event.labels) if d is not None and v != state.t]
        return Asked(
            "Which residual arcs have length 0? Give the distance d of every node.",
            [number_choices(state, f"What is d({state.name(v)})?", d, rule, least=0) for v, d in known],
            ", ".join(f"d({state.name(v)}) = {'∞' if d is None else d}" for v, d in enumerate(event.labels))
            + ". Of length 0: "
            + (", ".join(state.path(*p) for p in sorted(state.pairs()) if state.r(*p) >= 3 * delta) or "none")
            + ".",
        )
    if isinstance(event, SpecialArcs):

        def why(v: Node, w: Node) -> str:
            return (
                f"{state.path(v, w)} has room {state.r(v, w)}, its reverse has {state.r(w, v)}, and its ends "
                f"have d = {state.d(v)} and d = {state.d(w)}. A special arc has room of at least 2δ = "
                f"{2 * delta} and below 3δ = {3 * delta}, a reverse with at least 3δ, and ends of equal d."
            )

        return Asked(
            "Which arcs are special?",
            [_which_arc(state, "Name a special arc.", event.pairs, why, _both_ways(state))],
            f"{', '.join(state.path(*pair) for pair in event.pairs)}.",
        )
    assert isinstance(event, ContractComponent)
    question = f"Which nodes are contracted into one with {state.name(event.nodes[0])}?"
    rule = "These nodes all reach each other on arcs of length 0, special arcs included."
    return Asked("Which nodes are contracted into one?", [_which_set(state, question, event.nodes, rule)])


def _orlin(state: State, event: Event) -> Asked:
    if isinstance(event, ImprovementPhase):
        question = "A phase begins. What is Δ?"
        rule = "Δ is the room of the arcs that leave S."
        return Asked(question, [number_choices(state, question, event.delta or 0, rule)])
    if isinstance(event, ClassifyNodes):
        question = "Which nodes are critical?"
        rule = (
            "s and t are critical, and so is each end of a medium arc. "
            "A node whose arcs are all abundant, and carry no flow, is not."
        )
        return Asked(question, [_which_set(state, question, event.critical, rule)])
    if isinstance(event, ChooseCase):
        question, m = "Which case applies?", arc_count(state)
        why = f"C = {len(event.critical)}, m^(1/3) ≈ {m ** (1 / 3):.2f} and m^(9/16) ≈ {m ** (9 / 16):.2f}."
        answers = [Answer(f"case {k}", k == event.case, why, k == event.case) for k in (1, 2, 3)]
        return Asked(question, [Choices(question, answers)])
    assert isinstance(event, CompactNetwork)
    pseudo = {(arc.source, arc.target): arc for arc in event.arcs if arc.kind == ABUNDANT_PSEUDO}
    if not pseudo:
        return Asked()

    def why_pseudo(v: Node, w: Node) -> str:
        if arc := pseudo.get((v, w)):
            return f"It stands for the abundant path {state.path(v, *(head for _, head in arc.pairs))}."
        return f"No path of abundant arcs leads from {state.name(v)} to {state.name(w)}."

    inner = [v for v in event.nodes if not state.is_terminal(v)]
    others = [(v, w) for v in inner for w in (*inner, state.t) if v != w]
    question = "Name an abundant pseudo-arc (A2) of the compact network."
    room = number_choices(state, "What is its capacity?", 2 * (state.delta or 0), "Each A2 arc gets 2Δ.")
    return Asked(
        "Draw the compact network, with the kind (A1 or A2) and the capacity of each arc.",
        [_which_arc(state, question, pseudo, why_pseudo, others), room],
        "; ".join(
            f"{state.path(arc.source, arc.target)}: {arc.kind}, capacity {state.show(arc.capacity)}"
            for arc in event.arcs
        )
        + ".",
    )


def _generalized(state: State, event: Event) -> Asked:
    name = state.algorithm.name
    if isinstance(event, DeltaEpoch):
        question = "The first epoch begins. What is Δ?"
        rule = "Δ starts as the largest excess e^μ."
        asked = [number_choices(state, question, event.delta or 0, rule)]
        return Asked(question, asked) if state.delta is None else Asked()
    if isinstance(event, Scaling):
        letter = "S" if name == "olver-vegh" else "R"
        rule = next(line.text.strip() for line in state.algorithm.code if f"{letter} := " in line.text) + "."
        which = _which_set(state, f"Nothing can be sent. Which nodes are in {letter}?", event.nodes, rule)
        prompt = f"Nothing can be sent, so the step is a scaling. Give {letter}, α, and what limits α."
        return Asked(prompt, [which, *choices(state, event)])
    assert isinstance(event, Route)
    question = "Flow is sent. Along which path?"
    asked = [Choices(question, list(_routes(state, event)))]
    if name != "highest-gain":
        return Asked(question, asked)
    rule = "Follow the gains along the path: the arc that fills or empties first sets the amount."
    asked.append(number_choices(state, "How much arrives at t?", event.amount, rule))
    return Asked("Flow is sent. Along which path, and how much arrives at t?", asked)


def _routes(state: State, event: Route) -> Iterator[Answer]:
    """The paths from the node that sends, and the allowed ones from other nodes."""
    now, best_first = relabelled(state), state.algorithm.name == "highest-gain"
    least: Num = now.delta if isinstance(event, SendDelta) else 0

    def blocked(v: Node, w: Node) -> str:
        forward = (v, w) in now.graph.arc
        i = now.graph.arc[(v, w) if forward else (w, v)]
        if i not in now.tight:
            return f"{state.path(*now.graph.ends[i])} is not tight."
        if not forward and now.x.get(i, 0) <= least:
            return f"{state.path(w, v)} has too little flow to be used backwards."
        full = forward and state.network.arcs[i].capacity == now.flow.get(i, 0)
        return f"{state.path(v, w)} is full." * full

    def wrong_ends(v: Node, w: Node) -> str:
        if isinstance(event, SendDelta):
            sends, takes, lack = v in now.high, is_low(now, w), "is not low"
        elif best_first:
            sends, takes, lack = v == state.s, w == state.t, "is not the sink"
        else:
            sends, takes, lack = (
                now.b[v] < 0 and now.e[v] >= 1,
                w == state.t or now.e[w] < 0,
                "has no deficit",
            )
        return f"{state.name(v)} may not send." if not sends else f"{state.name(w)} {lack}." * (not takes)

    def paths(start: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
        for w in sorted({w for _, w in now.graph.out[start[-1]] + now.graph.into[start[-1]]} - {*start}):
            yield (*start, w)
            yield from paths((*start, w)) if w != state.t else ()

    for path in (path for v in sorted(now.graph.others) for path in paths((v,))):
        objections = [wrong_ends(path[0], path[-1]), *map(blocked, path, path[1:])]
        if best_first and len(path) > len(event.path):
            objections.append("A tight path with fewer arcs exists.")
        why, taken = next(filter(None, objections), ""), path == event.path
        allowed = (
            "That is the path." if taken else f"The rule allows it. This run takes {state.path(*event.path)}."
        )
        if not why or (path[0] == event.path[0] and not (best_first and objections[0])):
            yield Answer(state.path(*path), not why, why or allowed, taken)

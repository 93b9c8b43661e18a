"""Questions about the next step. Any answer that the algorithm's rule allows is right."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from algorithms.core.errors import InputError
from algorithms.core.events import Augment, Event, Phase, Push, Relabel
from algorithms.core.network import Node
from algorithms.core.numbers import Num, parse
from algorithms.core.state import State


class Verdict(NamedTuple):
    """Whether an answer is right, and the reason."""

    right: bool
    why: str


class Question(NamedTuple):
    """One question about the next step."""

    text: str
    judge: Callable[[str], Verdict]  # raises InputError if the answer cannot be read
    about: Node | None = None  # a click on an arc means its end away from this node
    clicked: bool = False  # whether a click can answer it


def node_named(state: State, name: str) -> Node:
    """The node with that name. An unknown name raises InputError."""
    if name not in state.network.index:
        raise InputError(f"There is no node {name!r}.")
    return state.network.index[name]


def questions(state: State, event: Event) -> list[Question]:
    """What to ask, in order, before the event is applied to the state."""
    if isinstance(event, Push) and event.kind == "push" and not state.is_terminal(event.source):
        v, w = event.source, event.target
        return [
            Question("Which node acts next?", partial(_which_node, state, v), clicked=True),
            Question(
                f"{state.name(v)} pushes. Along the arc to which node?",
                partial(_which_arc, state, event),
                v,
                True,
            ),
            Question(f"How much goes along {state.path(v, w)}?", partial(_how_much, state, event)),
        ]
    if isinstance(event, Relabel) and event.kind == "relabel" and not state.is_terminal(event.node):
        v = event.node
        return [
            Question("Which node acts next?", partial(_which_node, state, v), clicked=True),
            Question(
                f"{state.name(v)} has no admissible arc. What is its new label?",
                partial(_label, state, event),
            ),
        ]
    if isinstance(event, Augment):
        return [
            Question(
                f"How much is sent along {state.path(*event.path)}?", partial(_path_amount, state, event)
            )
        ]
    if event.kind == "augment" and not state.algorithm.display.is_routine(event):
        return _about_an_amount(state, event)
    scale, delta = state.algorithm.display.scale_symbol, getattr(event, "delta", None)
    if (
        (isinstance(event, Phase) or event.kind == "delta_jump")
        and state.delta
        and delta
        and delta != state.delta
    ):
        advice = f"{scale} is {state.show(state.delta)} now. {_scaling(state, state.delta, delta)}"
        now = "The phase is over." if isinstance(event, Phase) else f"{scale} jumps."
        return [
            Question(
                f"{now} What is the next {scale}?",
                partial(_number, state, delta, advice + _rule(state, event)),
            )
        ]
    if event.kind == "mu_scale" and (alpha := getattr(event, "alpha", None)):
        advice = "α grows until the first arc turns tight or the first node meets its limit."
        judge = partial(_number, state, alpha, advice + _rule(state, event))
        return [Question("Labels are scaled next. By what factor α?", judge)]
    return []


def _about_an_amount(state: State, event: Event) -> list[Question]:
    """An augmentation that is not along a plain path: one with gains, or one between components."""
    amount, path = getattr(event, "amount", None), getattr(event, "path", ())
    if not isinstance(amount, Num):
        return []
    where = f"along {state.path(*path)}" if path else "in the next step"
    units = ", in relabelled units (divided by μ)" if state.algorithm.problem.has_gains else ""
    judge = partial(_number, state, amount, _rule(state, event).strip())
    return [Question(f"How much is sent {where}{units}?", judge)]


def _scaling(state: State, old: Num, new: Num) -> str:
    k = state.params.get("k")
    if isinstance(k, int) and new * k == old:
        return f"This phase divides it by k = {k}."
    if k is None and new * 2 == old:
        return "This phase halves it."
    excess = max((state.e(v) for v in state.nodes() if not state.is_terminal(v)), default=0)
    left = f": the largest excess is {state.show(excess)}" if excess > 0 else ""
    return f"The next one follows from what is left to send{left}."


def _objection(state: State, v: Node) -> str:
    """Why the algorithm may not choose v now, or ""."""
    if state.is_terminal(v):
        return "The source and the sink never act."
    algorithm, v = state.algorithm, state.rep[v]
    if algorithm.selection is None:
        return "" if state.e(v) > 0 else f"{state.name(v)} has no excess, so it is not active."
    witness = algorithm.selection(state, v)
    return witness.message if witness else ""


def _which_node(state: State, actual: Node, answer: str) -> Verdict:
    v = node_named(state, answer)
    if state.rep[v] == state.rep[actual]:
        return Verdict(True, f"{state.name(v)} it is.")
    if objection := _objection(state, v):
        return Verdict(False, objection)
    return Verdict(
        True, f"The rule allows {state.name(v)}. This run breaks the tie for {state.name(actual)}."
    )


def _which_arc(state: State, push: Push, answer: str) -> Verdict:
    v, name = push.source, answer
    if name not in state.network.index:
        name = answer.replace("->", " ").replace("→", " ").removeprefix(state.network.nodes[v]).strip()
    w = node_named(state, name)
    if state.rep[w] == state.rep[push.target]:
        return Verdict(True, f"{state.path(v, push.target)} is admissible.")
    if any(state.admissible(a, b) for a in state.members(v) for b in state.members(w)):
        return Verdict(
            True, f"That arc is admissible too. This run meets {state.path(v, push.target)} first."
        )
    return Verdict(False, f"{state.path(v, w)} is {state.algorithm.display.why_admissible(state, v, w)}.")


def _number(state: State, actual: Num, advice: str, answer: str) -> Verdict:
    given = parse(answer)
    if given == actual:
        return Verdict(True, f"{state.show(actual)} it is.")
    return Verdict(False, f"{state.show(given)} is too {'much' if given > actual else 'little'}. {advice}")


def _how_much(state: State, push: Push, answer: str) -> Verdict:
    v, w = push.source, push.target
    advice = (
        f"e({state.name(v)}) = {state.show(state.e(v))}, and the arc has room for {state.show(state.r(v, w))}"
    )
    if state.delta:
        scale = state.algorithm.display.scale_symbol
        advice += f"; {scale} = {state.show(state.delta)} and e({state.name(w)}) = {state.show(state.e(w))}"
    rule = _rule(state, push)
    if "r'" in rule:
        advice += f"; r' = {state.show(state.r(w, v))}"
    return _number(state, push.amount, f"{advice}.{rule}", answer)


def _label(state: State, relabel: Relabel, answer: str) -> Verdict:
    v = relabel.node
    heads = sorted((state.d(w), w) for w in state.neighbours(v) if state.r(v, w) > 0)
    listed = ", ".join(f"d({state.name(w)}) = {label}" for label, w in heads[:4])
    advice = f"Its label is {state.d(v)}, and its residual arcs lead to {listed}.{_rule(state, relabel)}"
    return _number(state, relabel.label, advice, answer)


def _path_amount(state: State, augment: Augment, answer: str) -> Verdict:
    rooms = ", ".join(state.show(state.r(v, w)) for v, w in augment.focus(state).pairs[:8])
    return _number(state, augment.amount, f"Its arcs have room for {rooms}.{_rule(state, augment)}", answer)


def _rule(state: State, event: Event) -> str:
    line = state.algorithm.lines.get(event.at)
    return f" The pseudo-code says: {' '.join(line.text.split())}" if line else ""

"""Judging the end of a user's run. A maximum preflow is accepted, and a wrong answer is explained."""

from dataclasses import replace
from itertools import pairwise

from algorithms.core.checks import Check, Witness
from algorithms.core.network import Node
from algorithms.core.problem import Answer, Problem, misplaced_terminal, unequal_cut
from algorithms.core.search import path_to, search
from algorithms.core.state import State
from algorithms.core.variables import ANSWER
from algorithms.own.quantities import MISREAD, RETURNED, maximum_value


def with_cause(state: State, witness: Witness | None) -> Witness | None:
    """The witness, followed by the likely cause if the program misread the network."""
    cause = MISREAD.get(state)
    return witness._replace(message=f"{witness.message} {cause}") if witness and cause else witness


def _returned_value(state: State, _: object = None) -> Witness | None:
    value, arrived = RETURNED.get(state), state.e(state.t)
    if value is None or value == arrived:
        return None
    best = maximum_value(state.network)
    truth = "which is the maximum" if best == arrived else f"and the maximum is {state.show(best)}"
    said = f"The code returns {state.show(value)}, but its flow has value {state.show(arrived)}"
    return with_cause(state, Witness(f"{said}, {truth}.", (state.t,)))


RETURNED_VALUE = Check(
    "returned-value", "any run", "The code returns the value of its flow.", _returned_value, ("returned",)
)


class OutsideProblem(Problem):
    """Maximum flow, as a user's code solves it."""

    certificate = "An answer needs a proof: a legal flow or preflow, and a cut of equal capacity."

    def answer(self, state: State) -> Answer:
        answer = super().answer(state)
        if answer.status == "optimal" and (left := state.active()):
            return replace(answer, witness={"excess": [state.network.nodes[v] for v in left]})
        return answer

    def verify(self, state: State) -> Witness | None:
        # The returned value is part of the answer, so it is verified even when the checks are off.
        compared = RETURNED_VALUE in state.algorithm.checks
        return self._verify_flow(state) or (_returned_value(state) if compared else None)

    def _verify_flow(self, state: State) -> Witness | None:
        witness = super().verify(state)
        if witness is None or ANSWER.of(state).status != "optimal":
            return witness
        if (infeasible := _infeasible(state)) or (path := _remaining_path(state)):
            return with_cause(state, infeasible or path)
        return _cut_of_preflow(state) if state.active() else witness

    def conclude(self, state: State) -> str:
        text = super().conclude(state)
        left = state.active()
        if not left or self.verify(state):
            return text
        names = ", ".join(map(state.name, left[:4])) + (", …" if len(left) > 4 else "")
        return f"{text} The run stops at a maximum preflow: the excess at {names} cannot reach the sink."


def _infeasible(state: State) -> Witness | None:
    for v, w in state.pairs():
        if state.r(v, w) < 0:
            u = state.u(v, w)
            carried = f"{state.path(v, w)} carries {state.show(u - state.r(v, w))}"
            return Witness(f"{carried}, beyond its capacity of {state.show(u)}.", pairs=((v, w),))
    for v in range(state.n):
        if state.e(v) < 0 and v != state.s:
            return Witness(f"Inflow minus outflow is {state.show(state.e(v))} at {state.name(v)}.", (v,))
    return None


def _remaining_path(state: State) -> Witness | None:
    s, t = state.network.terminals

    def onward(v: Node) -> list[Node]:
        return [w for w in state.neighbours(v) if state.r(v, w) > 0]

    for starts in ([s], state.active()):
        if t in (reached := search(starts, onward)):
            path = path_to(t, reached)
            room = min(state.r(v, w) for v, w in pairwise(path))
            start = path[0]
            what = (
                f"The augmenting path {state.path(*path)} remains, with room for {state.show(room)}"
                if start == s
                else f"{state.name(start)} still holds {state.show(state.e(start))}, "
                f"and {state.path(*path)} has room for {state.show(room)}"
            )
            back = next((pair for pair in pairwise(path) if state.u(*pair) == 0), None)
            if back:
                what += f"; it cancels flow on {state.path(back[1], back[0])}"
            value, best = state.show(state.e(t)), state.show(maximum_value(state.network))
            return Witness(
                f"The flow has value {value}, but the maximum is {best}. {what}.", pairs=tuple(pairwise(path))
            )
    return None


def _cut_of_preflow(state: State) -> Witness | None:
    """No flow exceeds a cut, and a preflow can be turned into a flow of the same value."""
    s, t = state.network.terminals
    side = set(ANSWER.of(state).cut)
    if s not in side or t in side:
        return misplaced_terminal(side, s, t)
    capacity = sum(state.u(v, w) for v, w in state.pairs() if v in side and w not in side)
    if capacity == state.e(t):
        return None
    return unequal_cut(state, capacity, state.e(t))


OUTSIDE_MAX_FLOW = OutsideProblem()

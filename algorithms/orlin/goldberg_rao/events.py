"""The events of Goldberg-Rao, and the lengths and cuts that they leave in the state."""

from collections.abc import Iterable

from algorithms.core.events import Contract, Event, Expand, Focus, Labels, Phase, Send, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.packing import LONG
from algorithms.core.state import State
from algorithms.core.variables import EXPANDED, MERGES
from algorithms.orlin.goldberg_rao.quantities import (
    BLOCKED,
    CUT,
    FLOW_BOUND,
    LAMBDA,
    ROOMS,
    ROUNDS,
    SENT,
    SPECIAL_ARCS,
    TARGET,
    VALUE,
    Round,
    canonical_cuts,
    derive_lambda,
    this_round,
)
from algorithms.orlin.residual import highlight, highlight_cut
from algorithms.orlin.words import count, listed, node_set, route


@event("bound")
class FlowBound(Event):
    """The cut with source side `cut` shows that at most `bound` more can be sent."""

    cut: tuple[Node, ...]
    bound: Num

    def apply(self, state: State) -> None:
        CUT.set(state, frozenset(self.cut))
        FLOW_BOUND.set(state, self.bound)

    def title(self, state: State) -> str:
        return f"bound F = {state.show(self.bound)}"

    def explain(self, state: State) -> str:
        side = node_set(state, self.cut)
        if state.label[state.network.terminals[0]] is None:
            return f"No node of {side} can reach the sink, so the flow bound F falls to 0."
        old, new = state.tell(this_round(state).bound), state.tell(self.bound)
        return f"Only {new} more can leave {side}, so the flow bound F falls from {old} to {new}."

    def focus(self, state: State) -> Focus:
        return highlight_cut(state, self.cut)


@event("bound")
class FirstBound(FlowBound):
    """The run starts from this cut, and will stop when F is at most `target`."""

    target: Num
    steps: int  # the Λ that the algorithm uses

    def apply(self, state: State) -> None:
        FlowBound.apply(self, state)
        TARGET.set(state, self.target)
        LAMBDA.set(state, derive_lambda(state))

    def explain(self, state: State) -> str:
        goal = "at most " * bool(self.target) + state.tell(self.target)
        return (
            f"At most F = {state.tell(self.bound)} can leave {node_set(state, self.cut)}. "
            f"The run goes on until this flow bound is {goal}."
        )


@event("phase")
class BoundRound(Phase):
    """A round begins, with its step limit δ."""

    def apply(self, state: State) -> None:
        Phase.apply(self, state)
        state.put(ROUNDS.of(state), state.counts["phase"], Round(FLOW_BOUND.of(state), self.delta or 0))
        for stale in (ROOMS, SPECIAL_ARCS, BLOCKED):
            stale.clear(state)
        state.assign("label", [None] * state.n)

    def title(self, state: State) -> str:
        return f"new round, δ = {state.show(self.delta or 0)}"

    def explain(self, state: State) -> str:
        bound, steps, step = state.show(FLOW_BOUND.of(state)), LAMBDA.of(state), state.network.unit
        delta = state.show(self.delta or 0)
        if step == 1:
            how = f"δ = ⌈F/Λ⌉ = ⌈{bound}/{steps}⌉ = {delta}"
        else:
            how = f"δ = {delta}: F = {bound} over Λ = {steps}, rounded up to a multiple of {state.show(step)}"
        return f"Round {state.counts['phase']} sends flow in steps of at most {how}."


@event("labels")
class BinaryDistances(Labels):
    """The distances to t. They also fix every arc's length for the step that follows."""

    def apply(self, state: State) -> None:
        Labels.apply(self, state)
        ROOMS.set(state, tuple(state.residuals))
        SPECIAL_ARCS.set(state, frozenset())
        SENT.set(state, 0)

    def title(self, state: State) -> str:
        return "binary distances"

    def explain(self, state: State) -> str:
        s = state.network.terminals[0]
        top, cuts = state.label[s], canonical_cuts(state)
        text = (
            f"Arcs with room ≥ 3δ = {state.tell(3 * (state.delta or 0))} have length 0, the rest 1. "
            f"So d({state.name(s)}) = {'∞' if top is None else top}."
        )
        if not cuts:
            return text if top is None else f"{text} It is on the level of the sink."
        verdict = "≤" if 2 * min(cuts) <= FLOW_BOUND.of(state) else ">"
        return f"{text} The smallest cut between levels has room {state.tell(min(cuts))} {verdict} F/2."


@event("special")
class SpecialArcs(Event):
    """These arcs get length 0 for this step."""

    pairs: tuple[Pair, ...]

    def apply(self, state: State) -> None:
        SPECIAL_ARCS.set(state, frozenset(self.pairs))

    def title(self, state: State) -> str:
        return "special " + listed((state.path(*pair) for pair in self.pairs), 3)

    def explain(self, state: State) -> str:
        (v, w), others = self.pairs[0], len(self.pairs) - 1
        return (
            f"{state.path(v, w)} is special and gets length 0: it lies within a level, has room "
            f"{state.show(state.r(v, w))} ≥ 2δ, and its reverse has {state.show(state.r(w, v))} ≥ 3δ."
        ) + (f" Likewise {count(others, 'more arc')}." if others else "")

    def focus(self, state: State) -> Focus:
        return highlight(state, self.pairs)


@event("contract")
class ContractComponent(Contract):
    """A strong component of admissible arcs becomes one node for this step."""

    def apply(self, state: State) -> None:
        nodes = self.nodes
        if state.groups or len(nodes) < LONG:
            Contract.apply(self, state)
            return
        # Most steps on a large network merge nearly all of it, which is quicker as one change.
        rep = list(state.rep)
        for v in nodes:
            rep[v] = nodes[0]
        state.assign("rep", rep)
        state.put(state.groups, nodes[0], nodes)
        MERGES.set(state, (tuple(zip(nodes)),))

    def title(self, state: State) -> str:
        return f"contract {node_set(state, self.nodes)}"

    def explain(self, state: State) -> str:
        return f"Cycles of length 0 join {node_set(state, self.nodes)}, so they are contracted into one node."


@event("augment")
class AugmentComponents(Event):
    """Flow crosses the arcs between components; inside them it is routed later."""

    pairs: tuple[Pair, ...]
    amount: Num

    def apply(self, state: State) -> None:
        for v, w in self.pairs:
            state.send(v, w, self.amount)
        SENT.set(state, SENT.of(state) + self.amount)

    def title(self, state: State) -> str:
        return f"send {state.show(self.amount)} along {route(state, self.pairs)}"

    def explain(self, state: State) -> str:
        full = [state.path(*pair) for pair in self.pairs if state.r(*pair) == 0]
        effect = f"That fills {listed(full, 3)}" if full else "That is all that δ allows"
        return (
            f"Send {state.show(self.amount)} along {route(state, self.pairs)}. {effect}; "
            f"this step has sent {state.show(SENT.of(state))} of δ = {state.show(state.delta or 0)}."
        )

    def focus(self, state: State) -> Focus:
        return Focus(pairs=self.pairs)

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return [v for pair in self.pairs for v in pair]

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return [pair for v, w in self.pairs for pair in ((v, w), (w, v))]


@event("expand")
class ExpandComponent(Expand):
    """A component is opened, and the step's flow is routed across it."""

    def apply(self, state: State) -> None:
        parts, *later = MERGES.of(state)
        if later or len(parts) < LONG:
            Expand.apply(self, state)
            return
        state.assign("rep", list(range(state.n)))
        state.drop(state.groups, parts[0][0])
        MERGES.set(state, ())
        EXPANDED.set(state, parts)
        Send.apply(self, state)

    def explain(self, state: State) -> str:
        opened = f"{node_set(state, (part[0] for part in EXPANDED.of(state)))} is expanded"
        return (
            f"{opened}. {Send.explain(self, state)}" if self.moves else f"{opened}. No flow has to cross it."
        )

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return Send.changed_pairs(self, state)


@event("step")
class StepValue(Event):
    """A step is over, having sent `value`: δ, or less if its flow is blocking."""

    value: Num

    def apply(self, state: State) -> None:
        now = this_round(state)
        blocked = self.value < now.delta
        now = now._replace(full=now.full + (not blocked), blocking=now.blocking + blocked)
        state.put(ROUNDS.of(state), state.counts["phase"], now)
        BLOCKED.set(state, blocked)
        VALUE.set(state, VALUE.get(state, 0) + self.value)

    def title(self, state: State) -> str:
        return f"the step sent {state.show(self.value)}"

    def explain(self, state: State) -> str:
        sent, now = state.show(self.value), this_round(state)
        if BLOCKED.of(state):
            return f"A blocking step: only {sent} < δ got through, and no admissible path is left."
        return (
            f"A δ step: all {sent} got through. It is number {now.full} of this round, which can have "
            f"at most Λ = {LAMBDA.of(state)}."
        )


@event("within_target")
class WithinTarget(Event):
    """The run stops short of a maximum flow, as its caller asked."""

    cut: tuple[Node, ...]

    def title(self, state: State) -> str:
        return "F is within the target"

    def explain(self, state: State) -> str:
        bound, target = state.show(FLOW_BOUND.of(state)), state.show(TARGET.of(state))
        return f"At most F = {bound} more could be sent, which is within the target of {target}."

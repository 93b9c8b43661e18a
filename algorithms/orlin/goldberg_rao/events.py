"""The events of Goldberg-Rao, and the lengths and cuts that they leave in the state."""

from collections.abc import Iterable
from typing import NamedTuple

from algorithms.core.events import Contract, Event, Expand, Focus, Labels, Phase, Send, event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.orlin.residual import lit, lit_cut
from algorithms.orlin.words import count, listed, node_set, route


class Round(NamedTuple):
    bound: Num
    delta: Num
    full: int = 0  # steps that sent δ
    blocking: int = 0


def this_round(state: State) -> Round:
    found: Round = state.table("rounds").get(state.counts.get("phase"), Round(0, 0))
    return found


def length(state: State, v: Node, w: Node) -> int:
    """As fixed when the distances were computed."""
    return int((v, w) not in state.vars.get("zero", ()) and (v, w) not in state.vars.get("special", ()))


def is_admissible(state: State, v: Node, w: Node) -> bool:
    below = state.label[w]
    return below is not None and state.label[v] == below + length(state, v, w) and state.r(v, w) > 0


@event("bound")
class FlowBound(Event):
    """The cut with source side `cut` shows that at most `bound` more can be sent."""

    cut: tuple[Node, ...]
    bound: Num

    def apply(self, state: State) -> None:
        state.put(state.vars, "cut", frozenset(self.cut))
        state.put(state.vars, "F", self.bound)

    def title(self, state: State) -> str:
        return f"bound F = {state.show(self.bound)}"

    def explain(self, state: State) -> str:
        side = node_set(state, self.cut)
        if state.label[state.network.terminals[0]] is None:
            return f"No node of {side} can reach the sink, so F falls to 0."
        old, new = state.show(this_round(state).bound), state.show(self.bound)
        return f"The canonical cut {side} has room for only {new}, at most half of {old}: F falls to {new}."

    def focus(self, state: State) -> Focus:
        return lit_cut(state, self.cut)


@event("bound")
class FirstBound(FlowBound):
    target: Num
    steps: int  # Λ

    def apply(self, state: State) -> None:
        FlowBound.apply(self, state)
        state.put(state.vars, "target", self.target)
        state.put(state.vars, "Lambda", self.steps)

    def explain(self, state: State) -> str:
        cut = node_set(state, self.cut)
        return (
            f"The cut {cut} shows that at most F = {state.show(self.bound)} can be sent. "
            f"Each round halves F, until it is {'at most ' * bool(self.target)}{state.show(self.target)}."
        )


@event("phase")
class BoundRound(Phase):
    def apply(self, state: State) -> None:
        Phase.apply(self, state)
        state.put(state.table("rounds"), state.counts["phase"], Round(state.vars["F"], self.delta or 0))
        for stale in ("zero", "special", "canonical", "blocked"):
            state.drop(state.vars, stale)
        state.assign("label", [None] * state.n)

    def title(self, state: State) -> str:
        return f"new round, δ = {state.show(self.delta or 0)}"

    def explain(self, state: State) -> str:
        bound, steps, step = state.show(state.vars["F"]), state.vars["Lambda"], state.network.unit
        delta = state.show(self.delta or 0)
        if step == 1:
            how = f"δ = ⌈F/Λ⌉ = ⌈{bound}/{steps}⌉ = {delta}"
        else:
            how = (
                f"δ = {delta} is F = {bound} over Λ = {steps}, rounded up to a multiple of {state.show(step)}"
            )
        return f"Round {state.counts['phase']}: {how}. No step will send more than δ."


@event("labels")
class BinaryDistances(Labels):
    def apply(self, state: State) -> None:
        Labels.apply(self, state)
        d, large = self.labels, 3 * (state.delta or 0)
        zero = []
        canonical: list[Num] = [0] * (d[state.network.terminals[0]] or 0)
        for v, w in state.pairs():
            above, below, room = d[v], d[w], state.r(v, w)
            if room >= large:
                zero.append((v, w))
            if above is not None and below is not None and below < above <= len(canonical):
                canonical[above - 1] += room
        state.put(state.vars, "zero", frozenset(zero))
        state.put(state.vars, "special", frozenset())
        state.put(state.vars, "canonical", tuple(canonical))
        state.put(state.vars, "sent", 0)

    def title(self, state: State) -> str:
        return "binary distances"

    def explain(self, state: State) -> str:
        s = state.network.terminals[0]
        top, cuts = state.label[s], state.vars["canonical"]
        text = (
            f"Arcs with room ≥ 3δ = {state.show(3 * (state.delta or 0))} have length 0, the rest 1: "
            f"d({state.name(s)}) = {'∞' if top is None else top}."
        )
        if not cuts:
            return text if top is None else f"{text} There is no canonical cut."
        cheapest, bound = min(cuts), state.vars["F"]
        verdict = "at most" if 2 * cheapest <= bound else "more than"
        return (
            f"{text} The cheapest canonical cut holds {state.show(cheapest)}, "
            f"{verdict} half of F = {state.show(bound)}."
        )


@event("special")
class SpecialArcs(Event):
    pairs: tuple[Pair, ...]

    def apply(self, state: State) -> None:
        state.put(state.vars, "special", frozenset(self.pairs))

    def title(self, state: State) -> str:
        return "special " + listed((state.path(*pair) for pair in self.pairs), 3)

    def explain(self, state: State) -> str:
        (v, w), others = self.pairs[0], len(self.pairs) - 1
        return (
            f"{state.path(v, w)} is special and gets length 0: its ends are level, its room "
            f"{state.show(state.r(v, w))} is in [2δ, 3δ), and its "
            f"reverse has {state.show(state.r(w, v))} ≥ 3δ."
        ) + (f" Likewise {count(others, 'more arc')}." if others else "")

    def focus(self, state: State) -> Focus:
        return lit(state, self.pairs)


@event("contract")
class ContractComponent(Contract):
    def title(self, state: State) -> str:
        return f"contract {node_set(state, self.nodes)}"

    def explain(self, state: State) -> str:
        return (
            f"{node_set(state, self.nodes)} is strongly connected by "
            "arcs of length 0, so it acts as one node."
        )


@event("augment")
class AugmentComponents(Event):
    """Flow crosses the arcs between components; inside them it is routed later."""

    pairs: tuple[Pair, ...]
    amount: Num

    def apply(self, state: State) -> None:
        for v, w in self.pairs:
            state.send(v, w, self.amount)
        state.put(state.vars, "sent", state.vars["sent"] + self.amount)

    def title(self, state: State) -> str:
        return f"send {state.show(self.amount)} along {route(state, self.pairs)}"

    def explain(self, state: State) -> str:
        full = [state.path(*pair) for pair in self.pairs if state.r(*pair) == 0]
        effect = f"That fills {listed(full, 3)}" if full else "That is all that δ allows"
        return (
            f"Send {state.show(self.amount)} along {route(state, self.pairs)}. {effect}; "
            f"this step has sent {state.show(state.vars['sent'])} of δ = {state.show(state.delta or 0)}."
        )

    def focus(self, state: State) -> Focus:
        return Focus(pairs=self.pairs)

    def changed_nodes(self, state: State) -> Iterable[Node]:
        return [v for pair in self.pairs for v in pair]

    def changed_pairs(self, state: State) -> Iterable[Pair]:
        return [pair for v, w in self.pairs for pair in ((v, w), (w, v))]


@event("expand")
class ExpandComponent(Expand):
    def explain(self, state: State) -> str:
        opened = f"{node_set(state, (part[0] for part in state.vars['expanded']))} opens again"
        return f"{opened}. {Send.explain(self, state)}" if self.moves else f"{opened}, already in balance."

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
        state.put(state.table("rounds"), state.counts["phase"], now)
        state.put(state.vars, "blocked", blocked)
        state.put(state.vars, "value", state.vars.get("value", 0) + self.value)

    def title(self, state: State) -> str:
        return f"the step sent {state.show(self.value)}"

    def explain(self, state: State) -> str:
        sent, now = state.show(self.value), this_round(state)
        if state.vars["blocked"]:
            return (
                f"A blocking step: only {sent} < δ got through, and no "
                "admissible path is left. d(s) must now rise."
            )
        return (
            f"A δ step: all {sent} got through. This round has had "
            f"{now.full} of at most Λ = {state.vars['Lambda']}."
        )


@event("within_target")
class WithinTarget(Event):
    """The run stops short of a maximum flow, as its caller asked."""

    cut: tuple[Node, ...]

    def title(self, state: State) -> str:
        return "F is within the target"

    def explain(self, state: State) -> str:
        bound, target = state.show(state.vars["F"]), state.show(state.vars["target"])
        return f"F = {bound} is within the target {target}, so the flow is good enough for this phase."

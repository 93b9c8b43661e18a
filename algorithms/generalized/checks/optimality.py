"""The results that speak of an optimal solution. They are tested when a search ends and one is known."""

from collections.abc import Callable
from typing import NamedTuple

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num
from algorithms.core.search import search
from algorithms.core.state import State
from algorithms.generalized.checks.flows import Balancing, Range
from algorithms.generalized.checks.search import compared
from algorithms.generalized.events.search import FinalFlow
from algorithms.generalized.names import arc_name, input_name, sentence, set_name
from algorithms.generalized.quantities import MOMENTS, STAGE, demand, is_priced, net_flow
from algorithms.generalized.rational import Rational
from algorithms.generalized.relabelled import relabelled

MOMENTS_KEPT = 12  # in each search, since every one takes a flow computation and a copy of the graph


class Moment(NamedTuple):
    """The flow g on tight arcs when an arc was found abundant, and how far the lemmas let it be from g*."""

    ends: dict[int, Pair]
    mu: dict[Node, Rational]
    b: dict[Node, Rational]
    g: dict[int, Rational]
    bound: Num  # Ex + Def of g, which is Ex where g is feasible


def remember_moment(state: State, event: Event) -> None:
    """An observer that keeps the flows on which the first contractions rest."""
    if event.kind != "abundant" or len(kept := MOMENTS.get(state, ())) >= MOMENTS_KEPT:
        return
    now = relabelled(state)
    g = {i: x for i, x in now.x.items() if i in now.tight and i in now.graph.ends}
    excess = {v: -b for v, b in now.b.items()}
    for i, x in g.items():
        v, w = now.graph.ends[i]
        excess[v] -= x
        excess[w] += x
    bound = sum(abs(excess[v]) for v in now.graph.others)
    MOMENTS.set(state, (*kept, Moment(now.graph.ends, now.mu, now.b, g, bound)))


def _difference(state: State, moment: Moment) -> dict[int, Num] | tuple[Node, ...]:
    """h = g* − g for an optimal g* within the bound of g, or else a set of nodes that shows there is none.

    The optimal flows are those on the arcs that are tight now, which leave no excess at a priced node.
    """
    now, bound = relabelled(state), moment.bound
    unit = {v: moment.mu[v] / now.mu[v] for v in moment.b if is_priced(state, v)}
    ranges, start, h = {}, {}, dict[int, Num]()
    for i, (v, w) in moment.ends.items():
        g = moment.g.get(i, 0)
        if v in unit and w in unit and i in now.tight:
            ranges[i] = Range(v, w, max(0, g - bound) * unit[v], (g + bound) * unit[v])
            start[i] = g * unit[v]
        elif v in unit and g > bound:
            return v, w
        elif v in unit:
            h[i] = -g
    flow = Balancing(ranges, start, {v: moment.b[v] * unit[v] for v in unit}, state.t)
    if stuck := flow.remove_deficits() or flow.remove_excesses():
        return stuck
    return h | {i: (x - start[i]) / unit[ranges[i].tail] for i, x in flow.x.items()}


def _close_optimum(state: State, event: Event) -> Witness | None:
    for k, moment in enumerate(MOMENTS.get(state, ()), 1):
        if isinstance(stuck := _difference(state, moment), tuple):
            return Witness(
                f"No optimal flow is within {state.show(moment.bound)} of the flow before contraction {k}. "
                f"It would have to differ more at {set_name(state, stuck)}.",
                stuck,
            )
    return None


def _distance(name: str) -> Callable[[State], Comparison | None]:
    def measure(state: State) -> Comparison | None:
        moments = MOMENTS.get(state, ())
        if STAGE.get(state) not in ("expand", "final") or not moments:
            return None
        if isinstance(h := _difference(state, moments[0]), tuple):
            return None
        distance = max((max(x, -x) for x in h.values()), default=0)
        return compared("largest |g* − g| at the first contraction", distance, "≤", name, moments[0].bound)

    return measure


def _acyclic(state: State, event: Event) -> Witness | None:
    """A cycle of tight arcs has gain 1 and can be cancelled. Any other would make flow, or lose it."""
    now = relabelled(state)
    for moment in MOMENTS.get(state, ()):
        if all(i in now.tight for i in moment.g) or isinstance(h := _difference(state, moment), tuple):
            continue
        arcs = {i: moment.ends[i][:: 1 if x > 0 else -1] for i, x in h.items() if x}
        onward: dict[Node, list[Node]] = {v: [] for v in moment.b}
        for v, w in arcs.values():
            onward[v].append(w)
        for i, (v, w) in arcs.items():
            if i not in now.tight and v in search([w], onward.__getitem__):
                return Witness(
                    f"g* − g has a cycle through {arc_name(state, i)} whose gain is not 1.", arcs=(i,)
                )
    return None


def _optimal_labels(state: State, event: Event) -> Witness | None:
    now, network = relabelled(state), state.network
    b = {v: demand(network, v) / mu for v, mu in now.mu.items() if is_priced(state, v)}
    if state.t not in b:
        return Witness("The sink is declared worthless.", (state.t,))
    for i in now.gain:
        if network.arcs[i].tail not in b and network.arcs[i].head in b:
            return Witness(
                sentence(f"{arc_name(state, i)} leads from a worthless node to a priced one."), arcs=(i,)
            )
    ends = {i: network.arcs[i][:2] for i in sorted(now.tight)}
    flow = Balancing({i: Range(v, w) for i, (v, w) in ends.items() if v in b and w in b}, {}, b, state.t)
    if stuck := flow.remove_deficits() or flow.remove_excesses():
        return Witness(f"Tight arcs cannot balance {set_name(state, stuck)}, so μ is not optimal.", stuck)
    return None


def _optimal_flow(state: State, step: FinalFlow) -> Witness | None:
    if state.groups:
        return Witness("Some contraction has not been undone.", tuple(state.groups))
    for v, net in enumerate(net_flow(state.network, relabelled(state).flow)):
        if v != state.t and is_priced(state, v) and (left := net - demand(state.network, v)):
            return Witness(
                f"In the input's units, {input_name(state, v)} is left with {state.show(left)}.", (v,)
            )
    return None


def optimality_checks(place: str, bound: str) -> tuple[Check, ...]:
    """`place` is the result that bounds the distance to an optimal flow, and `bound` is its formula."""
    return (
        Check(
            "optimal-labels", "Claim 2.2",
            "The last labels, which are the first ones times all the scalings, are optimal for the input.",
            _optimal_labels, ("mu_optimal",),
        ),
        Check(
            "close-optimum", place,
            f"At a contraction, some optimal flow g* was within {bound} of the flow g on tight arcs. "
            f"The first {MOMENTS_KEPT} contractions are judged when the search ends.",
            _close_optimum, ("mu_optimal",), measure=_distance(bound),
        ),
        Check(
            "acyclic-difference", "Claim 3.2",
            "Every cycle of g* − g has gain 1, so the closest g* differs from g on no cycle.",
            _acyclic, ("mu_optimal",),
        ),
        Check(
            "optimal-flow", "Claim 2.1",
            "The last relabelled flow, taken back to the input's units, leaves nothing at a priced node.",
            _optimal_flow, ("tight_flow",), lambda state, event: isinstance(event, FinalFlow),
        ),
    )  # fmt: skip

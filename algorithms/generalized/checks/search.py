"""The invariants that both searches keep, and what their own checks are built from."""

from collections.abc import Callable, Collection, Iterable, Mapping
from heapq import nsmallest

from algorithms.core.checks import Check, Comparison, Witness
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num
from algorithms.core.state import State
from algorithms.generalized.checks.flows import Balancing, Range
from algorithms.generalized.events.search import (
    LIMITS_KEPT,
    Abundant,
    ContractArc,
    ExpandArc,
    Limit,
    Route,
    Scaling,
    limit_words,
)
from algorithms.generalized.names import arc_name, input_name, node_name, sentence, set_name
from algorithms.generalized.quantities import CONTRACTED, SCALING, STAGE, demand, spread
from algorithms.generalized.rational import plain, rational
from algorithms.generalized.relabelled import Relabelled, relabelled, relabelled_before


def compared(left: str, value: Num, relation: str, right: str, bound: Num) -> Comparison:
    """A comparison of plain numbers."""
    return Comparison(left, plain(value), relation, right, plain(bound))


def feasible_labels(state: State, event: Event) -> Witness | None:
    now = relabelled(state)
    for v, mu in now.mu.items():
        if mu.numerator <= 0:
            return Witness(f"μ({input_name(state, v)}) = {state.show(mu)} is not positive.", (v,))
    i = next((i for i, gain in now.gain.items() if gain.numerator > gain.denominator), None)
    if i is None:
        return None
    v, w, _, gain = state.network.arcs[i]
    g, tail, head, product = (state.show(x, 10) for x in (gain, now.mu[v], now.mu[w], now.gain[i]))
    message = f"γ^μ({arc_name(state, i)}) = γ·μ(tail)/μ(head) = {g} × {tail} ÷ {head} = {product} > 1."
    return Witness(message, (v, w), arcs=(i,))


def _nearest_to_tight(state: State) -> Comparison | None:
    now = relabelled(state)
    i = max((i for i in now.graph.ends if i not in now.tight), key=now.gain.__getitem__, default=None)
    if i is None or state.network.arcs[i].capacity is not None:
        return None
    return compared(f"γ^μ({arc_name(state, i)})", now.gain[i], "≤", "1", 1)


def unsafe_set(now: Relabelled) -> tuple[Node, ...]:
    """Nothing if μ is safe. Otherwise a set of positive demand that no tight arc enters (Lemma 5.1).

    It is judged on the uncontracted graph. A feasible fitting flow there is one on the contracted graph too.
    """
    if now.safe_on is not None:
        return ()
    network = now.network
    b = {v: rational(demand(network, v)) / mu for v, mu in now.mu.items()}
    flow = Balancing({i: Range(*network.arcs[i][:2]) for i in sorted(now.tight)}, {}, b, now.t)
    if not (short := flow.remove_deficits()):
        now.safe_on = frozenset(i for i, amount in flow.x.items() if amount)
    return short


def _safe(state: State, event: Event) -> Witness | None:
    if not (short := unsafe_set(relabelled(state))):
        return None
    return Witness(
        f"{set_name(state, short)} demands more than it supplies, and no tight arc enters it.", short
    )


def alpha_above_one(state: State, step: Scaling) -> Witness | None:
    return None if step.alpha > 1 else Witness(f"α = {state.show(step.alpha)} is not above 1.", step.nodes)


def latest_alpha(state: State) -> Comparison | None:
    scaling = SCALING.get(state)
    return None if scaling is None else compared("α", scaling.alpha, ">", "1", 1)


def _tight_path(state: State, route: Route) -> Witness | None:
    now = relabelled(state)
    for i, (v, w) in route.steps():
        if now.graph.ends.get(i) not in ((v, w), (w, v)):
            ends = f"{node_name(state, v)} and {node_name(state, w)}"
            return Witness(sentence(f"{arc_name(state, i)} does not join {ends}."), arcs=(i,))
        if i not in now.tight:
            return Witness(
                f"γ^μ({arc_name(state, i)}) = {state.show(now.gain[i])}, so it is not tight.", arcs=(i,)
            )
    return None


def wrong_set(state: State, name: str, given: Iterable[Node], right: Collection[Node]) -> Witness | None:
    """A witness if an event names another set than the one that the state gives."""
    if not (differing := set(given).symmetric_difference(right)):
        return None
    sets = (set_name(state, spread(state, nodes)) for nodes in (given, right))
    return Witness(f"The step takes {next(sets)} for {name}, which is {next(sets)}.", tuple(differing))


def wrong_labels(state: State, factors: Mapping[Node, Num]) -> Witness | None:
    """A witness unless the latest step multiplied μ by these factors on these merged nodes, and no other."""
    before, now = relabelled_before(state), relabelled(state)
    for v, old in before.mu.items():
        factor = factors.get(now.rep[v])
        if now.mu[v] != (due := old if factor is None else old * factor):
            numbers = f"{state.show(now.mu[v])}, where the scaling should leave {state.show(due)}"
            return Witness(f"μ({input_name(state, v)}) = {numbers}.", (v,))
    return None


def wrong_candidate(state: State, step: Scaling, truth: Callable[[Limit], Num | None]) -> Witness | None:
    """A witness unless the candidates for α that the step lists are true and in order."""
    for k, limit in enumerate(step.limits):
        if truth(limit) != rational(limit[0]):
            return Witness(f"It is not at α = {state.show(limit[0])} that {limit_words(state, limit)}.")
        if k and limit[0] < step.limits[k - 1][0]:
            return Witness("The candidates for α are out of order.")
    return None


def missing_candidate(state: State, step: Scaling, every: Iterable[Num]) -> Witness | None:
    """A witness unless the step lists the lowest of all these candidates for α."""
    for k, alpha in enumerate(nsmallest(LIMITS_KEPT, every)):
        if k == len(step.limits) or rational(step.limits[k][0]) != alpha:
            return Witness(
                f"Something would happen at α = {state.show(alpha)}, which the step does not list."
            )
    return None


def wrong_contraction(
    state: State, step: Abundant | ContractArc, met: bool, threshold: str
) -> Witness | None:
    """A witness unless the step's arc has met the threshold, is tight, and has the ends that are merged."""
    now, i = relabelled(state), step.arc
    if not met or i not in now.tight:
        numbers = f"f^μ = {state.show(now.x.get(i, 0))} and γ^μ = {state.show(now.gain[i])}"
        return Witness(sentence(f"{arc_name(state, i)} has {numbers}, but {threshold}."), arcs=(i,))
    if not isinstance(step, ContractArc):
        return None
    if sorted(step.nodes) != sorted(now.graph.ends[i]) or step.pairs != (state.network.arcs[i][:2],):
        return Witness(f"The merged nodes are not the ends of {arc_name(state, i)}.", step.nodes, arcs=(i,))
    if isinstance(state.event, Abundant) and state.event.arc != i:
        return Witness(sentence(f"{arc_name(state, i)} is not the arc that was found abundant."), arcs=(i,))
    return None


def _expand_order(state: State, step: ExpandArc) -> Witness | None:
    if STAGE.get(state) != "expand":
        return Witness("A contraction is undone before the labels are optimal.", arcs=(step.arc,))
    if CONTRACTED.get(state, ())[-1:] == (step.arc,):
        return None
    return Witness(sentence(f"{arc_name(state, step.arc)} is not the arc contracted last."), arcs=(step.arc,))


def unfit_flow(state: State, now: Relabelled) -> Witness | None:
    """A witness unless f and μ are a conservative pair (Definition 3.1)."""
    for i, x in sorted(now.x.items()):
        if x < 0 or i not in now.tight:
            numbers = f"f^μ = {state.show(x)} and γ^μ = {state.show(now.gain[i])}"
            return Witness(sentence(f"{arc_name(state, i)} has {numbers}."), arcs=(i,))
    for v in now.graph.others:
        if now.e[v] < 0:
            return Witness(sentence(f"{node_name(state, v)} lacks {state.show(-now.e[v])} units."), (v,))
    return None


def order_check(allowed: Callable[[State], Mapping[str, Collection[str]]], kinds: Iterable[str]) -> Check:
    """A check that each of these kinds of step follows one that the pseudo-code allows before it."""

    def in_order(state: State, event: Event) -> Witness | None:
        previous = state.event.kind if state.event else "start"
        if previous in allowed(state)[event.kind]:
            return None
        return Witness(f"A step of the kind '{event.kind}' cannot follow one of the kind '{previous}'.")

    statement = "The steps come in the order of the pseudo-code."
    return Check("step-order", "§3.1", statement, in_order, tuple(kinds), before=True)


SEARCH_CHECKS = (
    Check(
        "feasible-labels", "§2.2 (D)", "Every label is positive, and no arc has γ^μ above 1.",
        feasible_labels,
        ("mu_set", "round", "mu_scale", "contract", "mu_optimal"), measure=_nearest_to_tight,
    ),
    Check(
        "safe-labels", "Lemmas 5.1, 5.6",
        "Some feasible flow uses tight arcs only, with or without the contractions.",
        _safe, ("phase", "round", "mu_scale", "mu_optimal"),
    ),
    Check(
        "alpha-above-one", "§4.2, §5.3", "Every scaling has α > 1.",
        alpha_above_one, ("mu_scale",), before=True, measure=latest_alpha,
    ),
    Check(
        "tight-path", "§4.2, §5.3", "Flow is augmented along tight arcs.",
        _tight_path, ("augment",), before=True,
    ),
    Check(
        "conservative-pair", "Definition 3.1",
        "The first and the last flow of a search meet every demand, and use tight arcs only.",
        lambda state, _: unfit_flow(state, relabelled(state)), ("tight_flow",),
    ),
    Check(
        "expand-order", "§3.1", "Once μ is optimal, contractions are undone from the last to the first.",
        _expand_order, ("expand",), before=True,
    ),
)  # fmt: skip

"""The invariants that both algorithms keep."""

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.state import State
from algorithms.generalized.events import ContractArc, Route, Scaling
from algorithms.generalized.relabelled import arc_name, graph_of, node_name, set_name
from algorithms.generalized.tight import unsafe_set


def _feasible(state: State, event: Event) -> Witness | None:
    for v, mu in state.table("mu").items():
        if mu.numerator <= 0:
            return Witness(f"μ({node_name(state, v)}) = {state.show(mu)} is not positive.", (v,))
    over = [i for i, gain in state.table("gain").items() if gain.numerator > gain.denominator]
    if not over:
        return None
    i = min(over)
    v, w, _, gain = state.network.arcs[i]
    numbers = (gain, state.table("mu")[v], state.table("mu")[w], state.table("gain")[i])
    g, tail, head, relabelled = (state.show(number, 10) for number in numbers)
    message = f"γ^μ({arc_name(state, i)}) = γ·μ(tail)/μ(head) = {g} × {tail} ÷ {head} = {relabelled} > 1."
    return Witness(message, (v, w), arcs=(i,))


def _safe(state: State, event: Event) -> Witness | None:
    if not (short := unsafe_set(state)):
        return None
    return Witness(
        f"{set_name(state, short)} demands more than it supplies, and no tight arc enters it.", short
    )


def _alpha(state: State, step: Scaling) -> Witness | None:
    return None if step.alpha > 1 else Witness(f"α = {state.show(step.alpha)}.", step.nodes)


def _tight_path(state: State, route: Route) -> Witness | None:
    for i, (v, w) in route.steps():
        if graph_of(state).ends.get(i) not in ((v, w), (w, v)):
            return Witness(
                f"{arc_name(state, i)} does not join {node_name(state, v)} and {node_name(state, w)}.",
                arcs=(i,),
            )
        if (gain := state.table("gain")[i]) != 1:
            return Witness(f"γ^μ({arc_name(state, i)}) = {state.show(gain)}: it is not tight.", arcs=(i,))
    return None


def not_abundant(state: State, step: ContractArc, threshold: str) -> Witness:
    x, gain = state.show(state.table("x").get(step.arc, 0)), state.show(state.table("gain")[step.arc])
    return Witness(
        f"{arc_name(state, step.arc)} has f^μ = {x} and γ^μ = {gain}, but {threshold}.", arcs=(step.arc,)
    )


SHARED_CHECKS = (
    Check(
        "feasible-labels", "§2.2 (D)", "μ is positive, and γ^μ ≤ 1 on every arc.", _feasible,
        ("mu_set", "round", "mu_scale", "contract", "mu_optimal"),
    ),
    Check(
        "safe-labels", "Lemmas 5.1, 5.6",
        "Some feasible flow uses tight arcs only, with or without the contractions.",
        _safe, ("phase", "round", "mu_scale", "mu_optimal"),
    ),
    Check(
        "alpha-above-one", "Claim 4.2, §5.3", "Every scaling has α > 1.", _alpha, ("mu_scale",), before=True,
    ),
    Check(
        "tight-path", "§4.2, §5.3", "Flow is augmented along tight arcs.",
        _tight_path, ("augment",), before=True,
    ),
)  # fmt: skip

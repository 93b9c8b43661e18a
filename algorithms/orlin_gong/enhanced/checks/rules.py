"""The rules by which Enhanced LMES chooses each step, worked out again from the replayed state."""

from collections import defaultdict
from itertools import pairwise

from algorithms.core.checks import Check, Witness
from algorithms.core.events import Augment, Event, Expand, Push, Send
from algorithms.core.network import Node, Pair
from algorithms.core.numbers import Num, compiled, divide
from algorithms.core.state import State
from algorithms.core.variables import EXPANDED
from algorithms.orlin_gong.checks import PHASE_ENDS
from algorithms.orlin_gong.enhanced import quantities
from algorithms.orlin_gong.enhanced.checks.phase import SELECTIONS, after_upkeep
from algorithms.orlin_gong.enhanced.events.phase import ContractCycle, DeltaJump, EnhancedPhase, FirstDelta
from algorithms.orlin_gong.enhanced.quantities import ABUNDANT_ARCS, ARC_INTO, modified_excess, scale
from algorithms.orlin_gong.quantities import inner_nodes


def _amount_is_right(state: State, push: Push) -> Witness | None:
    i, j, at = push.source, push.target, scale(state)
    spare, r, back = modified_excess(state, i), state.r(i, j), state.r(j, i)
    D = at.half if spare >= at.half else spare - spare % at.K
    if r < D:
        line, amount = "push-04", r
    elif r < back:
        line, amount = "push-06", D
    elif r == back:
        line, amount = "push-08", D - -r % at.K
    elif r - D >= back + D:
        line, amount = "push-05", D
    else:
        line, amount = "push-07", divide(r - back, 2)
    if compiled(push.amount) == amount and push.at in (line, ""):
        return None
    return Witness(
        f"The push on {state.path(i, j)} moves {state.show(push.amount)} by line {push.at[-2:] or '?'}, "
        f"but line {line[-2:]} applies, with D = {state.show(D)}, and gives {state.show(amount)}.",
        (i,),
        ((i, j),),
    )


# The next Δ


def _stands_for(state: State, delta: Num, exact: Num) -> bool:
    """Whether Δ is `exact` or, under the parameter `powers`, the least power of k from there up."""
    k = state.params["k"]
    if not state.params["powers"]:
        return delta == exact
    rest = delta if delta >= 1 else divide(1, delta)
    while rest % k == 0:
        rest //= k
    return rest == 1 and exact <= delta < k * exact


def _jump(state: State, per_debt: int) -> tuple[Num, list[Node]] | None:
    """Γ and the nodes that attain it, if Δ must jump now. A debt counts `per_debt` times."""
    terms = {v: max(state.e(v), -state.e(v) * per_debt) for v in inner_nodes(state)}
    gamma = max(terms.values(), default=0)
    if ARC_INTO.of(state) or not 0 < gamma < divide(scale(state).K, state.params["M"]):
        return None
    return gamma, [v for v in terms if terms[v] == gamma]


def _delta_is_right(state: State, event: FirstDelta | EnhancedPhase | DeltaJump) -> Witness | None:
    delta, k, Q = event.delta or 0, state.params["k"], state.params["Q"]
    shown = f"Δ becomes {state.show(delta)}"
    if isinstance(event, FirstDelta):
        most = max(map(state.e, inner_nodes(state)))
        right = most > 0 and _stands_for(state, delta, most)
        return None if right else Witness(f"{shown}, but the largest excess is {state.show(most)}.")
    if "phase" not in state.counts or isinstance(state.event, DeltaJump):
        set_to = scale(state).delta
        return None if delta == set_to else Witness(f"{shown}, but it was just set to {state.show(set_to)}.")
    due = _jump(state, k ** (4 * Q - 1))
    if isinstance(event, DeltaJump):
        # The first release jumped deeper, to −e/ε³, and its traces are still read as sound.
        for gamma, nodes in filter(None, (due, _jump(state, k ** (3 * Q)))):
            if _stands_for(state, delta, gamma) and event.node in nodes:
                line = "gamma-1" if state.e(event.node) > 0 else "gamma-2"
                return None if event.at in (line, "") else Witness(f"The jump belongs to {line}.")
    elif due is None and delta == scale(state).K:
        return None
    if due is None:
        return Witness(f"{shown}, but no jump is due, and Δ/k = {state.show(scale(state).K)}.")
    v = due[1][0]
    return Witness(f"{shown}, but e({state.name(v)}) calls for a jump to Γ = {state.show(due[0])}.", (v,))


# Initialization


def _initial_flow_is_right(state: State, event: Event) -> Witness | None:
    at = scale(state)
    loans = {(state.t, v): -((state.e(v) - at.buffer) // at.K) * at.K for v in inner_nodes(state)}
    if event.at == "align":
        wanted = {(v, w): state.r(v, w) % at.K for v, w in state.pairs() if state.r(v, w) < state.r(w, v)}
    else:
        wanted = loans
    sent = {(v, w): x for v, w, x in event.moves} if isinstance(event, Send) else {}
    for arc in {**wanted, **sent}:
        if (amount := max(0, wanted.get(arc, 0))) != sent.get(arc, 0) or sent.get(arc) == 0:
            shown = f"{state.show(sent.get(arc, 0))} on {state.path(*arc)}, not {state.show(amount)}"
            return Witness(f"Initialization sends {shown}.", pairs=(arc,))
    return None


# Contraction


def _merges_are_right(state: State, event: Event) -> Witness | None:
    F, rep = ARC_INTO.of(state), state.rep
    if isinstance(event, ContractCycle):
        if sum(rep[v] in F for v in event.nodes) > 1:
            return Witness("Two nodes of the forest are merged.", event.nodes)
        if [rep[v] for v, _ in event.pairs] != list(event.nodes):
            return Witness("The merged nodes are not those of the cycle.", event.nodes)
        return None
    abundant = ABUNDANT_ARCS.of(state)
    both_ways = (arc for arc in abundant if rep[arc[0]] != rep[arc[1]] and arc[::-1] in abundant)
    arc = min(((v, w) for v, w in both_ways if not (rep[v] in F and rep[w] in F)), default=None)
    return arc and Witness(f"{state.path(*arc)} is bi-abundant, but is not contracted.", pairs=(arc,))


def _labels_are_distances(state: State, event: ContractCycle) -> Witness | None:
    rep = [event.nodes[0] if v in event.nodes else v for v in state.rep]
    s, t = (rep[v] for v in state.network.terminals)
    members = defaultdict(list)
    for v, w in enumerate(rep):
        members[w].append(v)
    size = len(members)
    distance, queue = {s: size, t: 0}, [t]
    for near in queue:
        for w in members[near]:
            for v in state.neighbours(w):
                if rep[v] not in distance and (state.r(v, w) > 0 or quantities.is_eligible(state, w, v)):
                    distance[rep[v]] = distance[near] + 1
                    queue.append(rep[v])
    for v, label in enumerate(event.labels):
        if label != (wanted := distance.get(rep[v], size + 1)):
            return Witness(f"d({state.network.nodes[v]}) is set to {label}, not to {wanted}.", (v,))
    return None


def _parts_balance(state: State, event: Expand) -> Witness | None:
    parts = EXPANDED.of(state)
    for v, *_ in parts:
        if state.e(v) and not state.is_terminal(v):
            return Witness(f"{state.name(v)} is left with excess {state.show(state.e(v))}.", (v,))
    if len(event.moves) >= len(parts) or any(amount <= 0 for _, _, amount in event.moves):
        return Witness("The flow that balances the parts is not the least.", tuple(part[0] for part in parts))
    return None


def _rounding_is_right(state: State, event: Event) -> Witness | None:
    unit = state.network.unit
    if isinstance(event, Augment):
        least = min(state.r(v, w) % unit for v, w in pairwise(event.path))
        if event.amount == least > 0:
            return None
        return Witness(f"{state.show(event.amount)} is shifted, not {state.show(least)}.", event.path)
    arc: Pair | None = next((arc for arc in state.pairs() if state.r(*arc) % unit), None)
    return arc and Witness(f"The flow on {state.path(*arc)} is still fractional.", pairs=(arc,))


RULE_CHECKS = (
    Check(
        "push-amount",
        "§11.4",
        "A push sends the amount that the first applicable line of Enhanced-LMES-Push gives.",
        _amount_is_right,
        ("push",),
        before=True,
    ),
    Check(
        "next-delta",
        "§13.1",
        "Δ starts at the largest excess. It jumps to Γ if the forest is empty and Γ < Δ/kM, "
        "or else falls by k.",
        _delta_is_right,
        ("first_delta", "phase", "delta_jump"),
        before=True,
    ),
    Check(
        "initial-flow",
        "§11.3",
        "Initialization sends each remainder modulo Δ/k, and then the least loans that fill the buffers.",
        _initial_flow_is_right,
        ("send", "phase"),
        lambda state, event: state.delta is not None and "phase" not in state.counts,
        before=True,
    ),
    Check(
        "merge-rule",
        "§13.1",
        "A bi-abundant arc is contracted at once, unless both its ends are in the forest.",
        _merges_are_right,
        ("contract", *SELECTIONS, *PHASE_ENDS),
        after_upkeep,
        before=True,
    ),
    Check(
        "contract-labels",
        "§9.1",
        "After a contraction, a label is the distance to t along residual arcs and reversed eligible arcs.",
        _labels_are_distances,
        ("contract",),
        before=True,
    ),
    Check(
        "expansion",
        "Appendix A",
        "An expansion balances every part, with the least flow round the cycle.",
        _parts_balance,
        ("expand",),
    ),
    Check(
        "rounding",
        "our own step",
        "Each rounding step makes one more arc whole, and the final flow is as whole as the capacities.",
        _rounding_is_right,
        ("round", "done"),
        lambda state, event: "settled" in state.counts,
        before=True,
    ),
)

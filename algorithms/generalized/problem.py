"""Generalized flow as a problem: its three answers, and the certificate of each."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import prod

from algorithms.core.checks import Witness
from algorithms.core.events import Done, Event, Focus, event
from algorithms.core.network import Network, Node
from algorithms.core.numbers import Num, divide, exact, tidy
from algorithms.core.problem import Answer, Problem
from algorithms.core.state import Journal, State
from algorithms.core.variables import ANSWER
from algorithms.generalized.mirror import shown_flow
from algorithms.generalized.names import arc_name, set_name
from algorithms.generalized.quantities import FLOW, MU, demand, has_capacities, is_priced, net_flow
from algorithms.generalized.rational import Rational, plain, rational


@event("done")
class Verdict(Done):
    """If unbounded: the arcs of a cycle of gain > 1 (none for the source), and of a path on to the sink."""

    cycle: tuple[int, ...] = ()
    path: tuple[int, ...] = ()

    def focus(self, state: State) -> Focus:
        if self.status == "infeasible":
            return Focus(tuple(v for v, y in enumerate(prices(state)) if y))
        return Focus(arcs=self.cycle + self.path)


def price(state: State, v: Node) -> Num:
    """y = μ_t/μ: what a unit at the node is worth at the sink."""
    mu = MU.of(state)
    unit = mu[state.t] if is_priced(state, state.t) else rational(1)
    return plain(unit / mu[v]) if is_priced(state, v) else 0


def prices(state: State) -> list[Num]:
    """The price of every node."""
    return [price(state, v) for v in range(state.n)]


def worth(network: Network, y: Sequence[Num]) -> tuple[Num, Num]:
    """At prices y: what the supplies and the capacities are worth, and what the demands cost.

    The difference is the dual bound.
    """
    terms = [-demand(network, v) * y[v] for v in range(network.n)]
    terms += [u * max(0, gain * y[w] - y[v]) for v, w, u, gain in network.arcs if u]
    return tidy(sum(term for term in terms if term > 0)), tidy(-sum(term for term in terms if term < 0))


def gain_of(network: Network, arcs: Iterable[int]) -> Num:
    """The product of the gains of these arcs."""
    return tidy(prod(network.arcs[i].gain for i in arcs))


def walk(network: Network, arcs: Sequence[int]) -> tuple[Node, ...]:
    """The nodes along consecutive arcs."""
    return (network.arcs[arcs[0]].tail, *(network.arcs[i].head for i in arcs)) if arcs else ()


class GeneralizedFlow(Problem):
    """Maximize the net flow into the sink, where arcs multiply flow and nodes may have demands."""

    name = "generalized-flow"
    has_gains = True
    certificate = (
        "On the input network: a feasible flow and prices of equal value; or prices at which demand "
        "outweighs supply; or a feasible flow and an unlimited way to the sink."
    )

    def accept(self, network: Network, algorithm: str) -> None:
        """An ordinary network is one whose gains are all 1."""

    def prelude(self, network: Network) -> Iterable[Event]:
        return ()

    def flow(self, state: State, arc: int) -> Num:
        return plain(shown_flow(state, arc) or 0)

    def arcs_touched(self, state: State, changes: Journal) -> Iterable[int]:
        """A scaling sends no flow, even where some fades. Nor does a change of unit that keeps f^μ."""
        if state.event is not None and state.event.kind == "mu_scale":
            return ()
        flow, mu = FLOW.of(state), MU.of(state)
        old_flow = {key: old for where, key, old in reversed(changes) if where is flow}
        old_mu = {key: old for where, key, old in reversed(changes) if where is mu}

        def is_only_rescaled(i: int) -> bool:
            v = state.network.arcs[i].tail
            f, label = old_flow[i], old_mu.get(v)
            if i not in flow or v not in mu or not (isinstance(f, Rational) and isinstance(label, Rational)):
                return False
            return f * mu[v] == flow[i] * label

        return [i for i in reversed(old_flow) if not is_only_rescaled(i)]

    def answer(self, state: State) -> Answer:
        network, f, y = state.network, FLOW.of(state), prices(state)
        names, done = network.nodes, ANSWER.get(state)
        flow = tuple(plain(f.get(i, 0)) for i in range(len(network.arcs)))
        labels = {name: divide(1, y[v]) if y[v] else None for v, name in enumerate(names)}
        answer = Answer("stopped", net_flow(network, f)[state.t], flow, labels=labels)
        if not isinstance(done, Verdict):
            return answer
        if done.status == "optimal":
            cut = None if network.generalized else tuple(names[v] for v in done.cut)
            return replace(answer, status="optimal", cut=cut)
        if done.status == "infeasible":
            supply, cost = worth(network, y)
            priced = {name: exact(price) for name, price in zip(names, y, strict=True)}
            proof: dict[str, object] = {"prices": priced, "supply": exact(supply), "demand": exact(cost)}
            return Answer("infeasible", None, flow, labels=labels, witness=proof)
        way: dict[str, object] = {"path": [names[v] for v in walk(network, done.path) or (state.t,)]}
        if done.cycle:
            way["cycle"] = [names[v] for v in walk(network, done.cycle)]
            way["gain"] = exact(gain_of(network, done.cycle))
        return Answer(done.status, None, flow, witness=way)

    def verify(self, state: State) -> Witness | None:
        """The certificate is judged from the input network, f and μ alone."""
        done = ANSWER.of(state)
        if not isinstance(done, Verdict) or done.status not in ("optimal", "infeasible", "unbounded"):
            return Witness("The run does not end as optimal, infeasible or unbounded.")
        if done.status == "unbounded":
            return _infeasible_flow(state) or _limited_way(state, done)
        y = prices(state)
        supply, cost = worth(state.network, y)
        if done.status == "optimal":
            flaw = _infeasible_flow(state) or _unfair_price(state, y) or _gap(state, y, supply - cost)
            if not flaw and done.cut != minimum_cut(state):
                return Witness("The cut is not the set of nodes priced below the sink.", done.cut)
            return flaw
        if y[state.t] or supply >= cost:
            return Witness(
                f"The prices prove nothing: supply is worth {state.show(supply)}, demand {state.show(cost)}, "
                f"and a unit at the sink {state.show(y[state.t])}."
            )
        return _unfair_price(state, y)

    def conclude(self, state: State) -> str:
        if witness := self.verify(state):
            return f"The run ends without a proof. {witness.message}"
        network, done, y = state.network, ANSWER.of(state), prices(state)
        supply, cost = worth(network, y)
        stock, fair = "supplies", "no arc adds worth"
        if has_capacities(network):
            supplied = any(demand(network, v) < 0 for v in range(state.n))
            stock, fair = "supplies and " * supplied + "capacities", "only limited arcs add worth"
        if done.status == "infeasible":
            return (
                f"Infeasible. At the prices {_price_list(state, y)} {fair}, and the {stock} are worth "
                f"{state.show(supply)}. But the demands cost {state.show(cost)}."
            )
        if done.status == "unbounded" and isinstance(done, Verdict):
            return _why_unbounded(state, done)
        value = state.tell(tidy(supply - cost))
        if not network.generalized:
            return (
                f"Maximum flow {value}. The nodes priced below the sink, {set_name(state, done.cut)}, "
                f"form a cut of capacity {value}, so no flow can be larger."
            )
        total = f"{state.show(supply)}, less {state.show(cost)} for the demands" if cost else value
        return (
            f"The maximum is {value}. No more can arrive: at the prices {_price_list(state, y)} "
            f"{fair}, and the {stock} are worth {total}."
        )


def minimum_cut(state: State) -> tuple[Node, ...]:
    """On an ordinary network, optimal prices are a mixture of minimum cuts. This is one of them."""
    return () if state.network.generalized else tuple(v for v, y in enumerate(prices(state)) if y < 1)


def _price_list(state: State, y: Sequence[Num]) -> str:
    """The sink's price is 1 or 0, so it is left out."""
    names = state.network.nodes
    priced = [f"{names[v]}: {state.show(price, 7)}" for v, price in enumerate(y) if price and v != state.t]
    return "(" + (", ".join(priced[:4] + ["…"] * (len(priced) > 4)) or "0 except at the sink") + ")"


def _why_unbounded(state: State, done: Verdict) -> str:
    network = state.network
    path = state.path(*walk(network, done.path))
    flow = "The flow shown" if FLOW.of(state) else "The zero flow"
    if not done.cycle:
        return f"Unbounded. {flow} is feasible, and every arc of {path} is unlimited."
    onward = f"{path} takes the surplus to the sink" if done.path else "it passes through the sink"
    cycle, gain = state.path(*walk(network, done.cycle)), state.show(gain_of(network, done.cycle))
    return (
        f"Unbounded. {flow} is feasible, the cycle {cycle} multiplies flow by {gain}, "
        f"{onward}, and no capacity is in the way."
    )


def _infeasible_flow(state: State) -> Witness | None:
    network, flow = state.network, FLOW.of(state)
    for i, f in sorted(flow.items()):
        u = network.arcs[i].capacity
        if f < 0 or (u is not None and f > u):
            return Witness(f"{arc_name(state, i)} carries {state.show(f)}, outside its bounds.", arcs=(i,))
    for v, net in enumerate(net_flow(network, flow)):
        if v not in (state.s, state.t) and net < demand(network, v):
            need = state.show(demand(network, v))
            return Witness(f"∇f({state.name(v)}) = {state.show(net)} is below its demand {need}.", (v,))
        if net and v not in (state.s, state.t) and not network.generalized:
            return Witness(f"Inflow minus outflow is {state.show(net)} at {state.name(v)}.", (v,))
    return None


def _unfair_price(state: State, y: Sequence[Num]) -> Witness | None:
    for v, price in enumerate(y):
        if price < 0 or (price and v == state.s):
            return Witness(f"{state.name(v)} cannot have the price {state.show(price)}.", (v,))
    for i, (v, w, u, gain) in enumerate(state.network.arcs):
        if u is None and gain * y[w] > y[v]:
            before, after = state.show(y[v]), state.show(gain * y[w])
            return Witness(f"The unlimited arc {arc_name(state, i)} turns {before} into {after}.", arcs=(i,))
    return None


def _gap(state: State, y: Sequence[Num], bound: Num) -> Witness | None:
    value = net_flow(state.network, FLOW.of(state))[state.t]
    if y[state.t] == 1 and value == bound:
        return None
    return Witness(
        f"The flow has value {state.show(value)}, the dual bound is {state.show(bound)}.", (state.t,)
    )


def _limited_way(state: State, done: Verdict) -> Witness | None:
    network, arcs = state.network, done.cycle + done.path
    nodes = walk(network, arcs)
    joined = all(network.arcs[i].head == network.arcs[j].tail for i, j in pairwise(arcs))
    if (
        not arcs
        or not joined
        or nodes[-1] != state.t
        or any(network.arcs[i].capacity is not None for i in arcs)
    ):
        return Witness("The run ends as unbounded, but shows no unlimited way to the sink.", arcs=arcs)
    generates = nodes[0] == nodes[len(done.cycle)] and gain_of(network, done.cycle) > 1
    if not (generates if done.cycle else nodes[0] == state.s):
        return Witness("The way starts neither at the source nor at a cycle of gain above 1.", arcs=arcs)
    return None


GENERALIZED_FLOW = GeneralizedFlow()

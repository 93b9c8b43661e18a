"""The terms of generalized flow: those of gains and labels, and those of the search by contractions."""

from algorithms.core.glossary import Term
from algorithms.core.network import Node
from algorithms.core.state import State
from algorithms.generalized.derivation import derivation_of
from algorithms.generalized.duality import dual_bound, primal_value
from algorithms.generalized.names import arc_name, counted_noun, input_name, node_name, sentence, set_name
from algorithms.generalized.problem import prices
from algorithms.generalized.quantities import (
    CONTRACTED,
    EPOCH,
    FLOODED_NODES,
    SCALING,
    WORTHLESS,
    demand,
    is_priced,
    is_searching,
)
from algorithms.generalized.relabelled import relabelled


def acting_arc(state: State) -> int | None:
    """A labelled arc that the latest step names, or else the first one."""
    gain = relabelled(state).gain
    named = state.event.focus(state).arcs if state.event else ()
    return next((i for i in (*named, *gain) if i in gain), None)


def acting_node(state: State) -> Node | None:
    """A labelled merged node, not the sink, that the latest step names, or else one with a demand."""
    now = relabelled(state)
    named = [state.rep[v] for v in state.event.focus(state).nodes] if state.event else []
    nodes = (*named, *(v for v, b in now.b.items() if b), *now.b)
    return next((v for v in nodes if v in now.b and v != state.t), None)


def _gain(state: State) -> str | None:
    i = acting_arc(state)
    return None if i is None else f"γ({arc_name(state, i)}) = {state.tell(state.network.arcs[i].gain)}."


def _label(state: State) -> str | None:
    if (v := acting_node(state)) is None:
        return None
    return (
        f"μ({input_name(state, v)}) = {state.tell(relabelled(state).mu[v]) if is_priced(state, v) else '∞'}."
    )


def _relabelled_gain(state: State) -> str | None:
    if (i := acting_arc(state)) is None:
        return None
    now, (v, w, _, gain) = relabelled(state), state.network.arcs[i]
    g, tail, head = (state.show(x, 10) for x in (gain, now.mu[v], now.mu[w]))
    return f"γ^μ({arc_name(state, i)}) = {g} × {tail} ÷ {head} = {state.tell(now.gain[i])}."


def _relabelled_flow(state: State) -> str | None:
    if (i := acting_arc(state)) is None:
        return None
    now = relabelled(state)
    f, mu = (state.show(x, 10) for x in (now.flow.get(i, 0), now.mu[state.network.arcs[i].tail]))
    return f"f^μ({arc_name(state, i)}) = {f} ÷ {mu} = {state.tell(now.x.get(i, 0))}."


def _tight(state: State) -> str | None:
    if not (now := relabelled(state)).mu:
        return None
    names = [arc_name(state, i) for i in sorted(now.tight)]
    more = f" and {len(names) - 5} more" * (len(names) > 5)
    return f"Tight now: {', '.join(names[:5])}{more}." if names else "No arc is tight now."


def _alpha(state: State) -> str | None:
    if (scaling := SCALING.get(state)) is None:
        return None
    return f"The latest scaling had α = {state.tell(scaling.alpha)}.{scaling.stop(state)}"


def _price(state: State) -> str | None:
    v = acting_node(state)
    return None if v is None else f"1 at {input_name(state, v)} is worth {state.tell(prices(state)[v])}."


def _worthless(state: State) -> str | None:
    return f"Worthless: {set_name(state, WORTHLESS.of(state))}." if WORTHLESS.of(state) else None


def _bound(state: State) -> str | None:
    bound = dual_bound(state)
    return None if bound is None else f"At most {state.tell(bound)} can reach the sink."


def _demand(state: State) -> str | None:
    v = acting_node(state)
    return None if v is None else f"b({input_name(state, v)}) = {state.tell(demand(state.network, v))}."


def _relabelled_demand(state: State) -> str | None:
    v = acting_node(state)
    return None if v is None else f"b^μ({node_name(state, v)}) = {state.tell(relabelled(state).b[v])}."


def _excess(state: State) -> str | None:
    if (v := acting_node(state)) is None:
        return None
    now = relabelled(state)
    net, b = state.show(now.net[v], 10), state.show(now.b[v], 10)
    return f"e^μ({node_name(state, v)}) = {net} − ({b}) = {state.tell(now.e[v])}."


def _degree(state: State) -> str | None:
    v = acting_node(state)
    return (
        None
        if v is None
        else sentence(f"{node_name(state, v)} has degree {relabelled(state).graph.degree[v]}.")
    )


def _value(state: State) -> str | None:
    value = primal_value(state)
    return None if value is None else f"The sink is sure of {state.tell(value)}."


def _totals(state: State) -> str | None:
    if not is_searching(state):
        return None
    now = relabelled(state)
    return f"Ex = {state.tell(now.total_excess)} and Def = {state.tell(now.total_deficit)}."


def _flooded(state: State) -> str | None:
    return f"Flooded: {set_name(state, FLOODED_NODES.of(state))}." if FLOODED_NODES.of(state) else None


def _contracted(state: State) -> str | None:
    arcs = CONTRACTED.get(state, ())
    return (
        f"{counted_noun(len(arcs), 'arc')} contracted, most recently {arc_name(state, arcs[-1])}."
        if arcs
        else None
    )


def _slack(state: State) -> str | None:
    count = len(derivation_of(state).arc_nodes)
    return f"Here, {counted_noun(count, 'limited arc')} became nodes." if count else None


GAIN_TERMS = (
    Term(
        "gain",
        "The factor by which an arc multiplies the flow that enters it. ×1/2 on an arc means that half "
        "arrives. The gain of a path is the product of the gains of its arcs.",
        "Gains model leaks, yields and exchange rates. With them it matters which path the flow takes, so "
        "augmenting along just any path no longer gives the maximum.",
        "§1.1", ("γ",), "f enters the arc, and γ·f arrives", ("generalized flow",), _gain,
    ),
    Term(
        "capacity",
        "The most flow that may enter an arc. The label 4/5 ×1/2 means that 4 enter of at most 5, and 2 "
        "arrive.",
        "Capacities limit what the source can deliver. Without them, one path to the sink would be "
        "unbounded.",
        "§2.1", ("u",), spellings=("capacities", "full"),
    ),
    Term(
        "residual arc",
        "A way in which flow can still be changed: forwards along an arc that is not full, or backwards "
        "along one that carries flow. Going backwards undoes the gain, so it has the gain 1/γ.",
        "An early choice of path can turn out to be wrong. Without backward arcs it could never be "
        "corrected.",
        "§2.1", spellings=("residual", "residual path", "residual network"),
    ),
    Term(
        "label",
        "The size of the unit in which a node counts flow. With currencies, μ(v) is how much of currency v "
        "counts as one unit. It is not a distance or a height.",
        "With well-chosen units, the best arcs turn one unit into exactly one unit, and ordinary flow "
        "methods work on them. Without labels, every arc would change the amount.",
        "§2.2", ("μ",), spellings=("labeling", "mu set", "mu optimal", "unit"), value=_label,
    ),
    Term(
        "relabelled gain",
        "The gain of an arc when each end counts in its own units. Anything counted in those units is called "
        "relabelled, and is written with ^μ.",
        "It shows at a glance which arcs lose nothing. Relabelling only changes units, so it changes neither "
        "the feasible flows nor the best ones.",
        "§2.2, Claim 2.1", ("γ^μ",), "γ^μ(i→j) = γ·μ(i)/μ(j)", ("relabelled", "relabel", "relabelling"),
        _relabelled_gain,
    ),
    Term(
        "relabelled flow",
        "The flow that enters an arc, counted in the units of the arc's tail.",
        "On a tight arc the same number of units arrives, so a whole path can be given one amount. In the "
        "input's units the amount would change at every arc.",
        "§2.2", ("f^μ",), "f^μ(i→j) = f/μ(i)", value=_relabelled_flow,
    ),
    Term(
        "feasible labels",
        "Labels under which no arc that can take more flow turns one unit into more than one.",
        "Then no path gains units, so a path that loses none is a best path. If some γ^μ were above 1, a "
        "better path could hide there, and the prices would prove nothing.",
        "§2.2 (D)", formula="γ^μ ≤ 1", spellings=("feasible",),
    ),
    Term(
        "tight",
        "An arc is tight if one unit at its tail becomes exactly one unit at its head. Tight arcs are drawn "
        "solid, and the others dashed.",
        "Under feasible labels, tight paths are paths of highest gain, and on them flow behaves like an "
        "ordinary flow. Flow on any other arc loses units, and so is wasted.",
        "Definition 2.1", formula="γ·μ(tail) = μ(head), so γ^μ = 1",
        spellings=("tight arc", "non-tight", "tight flow"), value=_tight,
    ),
    Term(
        "scaling",
        "A step that changes the labels of a set of nodes by one factor α. Tight arcs inside the set stay "
        "tight, and an arc across its border may turn tight.",
        "It makes new arcs tight when the present ones lead nowhere. If α went past the point at which an "
        "arc turns tight, the labels would no longer be feasible.",
        "§4.2, §5.3", ("α",), spellings=("scale", "scaled", "mu scale"), value=_alpha,
    ),
    Term(
        "price",
        "What an amount of 1 at a node is worth at the sink. The price of a full arc is the worth that it "
        "adds to each 1 that enters it.",
        "Prices take the place of the minimum cut, which proves nothing once there are gains. They show that "
        "no flow can deliver more.",
        "§2.2", formula="μ(t)/μ(v)", spellings=("priced",), value=_price,
    ),
    Term(
        "dual bound",
        "What all supplies and capacities are worth at the present prices, less what the demands cost. The "
        "dual problem is to find the prices that make it smallest.",
        "Moving flow adds no worth, except on a limited arc, so no flow can deliver more than this. A flow "
        "that reaches the bound is proved to be a maximum.",
        "§2.2 (D)", formula="Σ u·(price of the arc) − Σ b·(price of the node)",
        spellings=("dual", "bound", "certificate"), value=_bound,
    ),
    Term(
        "worthless",
        "A node at which more flow would bring the sink nothing. It shows price 0. The survey writes μ = ∞ "
        "for this, as no amount there makes up one unit.",
        "No finite label describes such a node. Without this mark, its label would be scaled for ever.",
        "§2.2", spellings=("dead end",), value=_worthless,
    ),
    Term(
        "flow-generating cycle",
        "A cycle whose gain is above 1, so that more comes back than was sent round it. With currencies this "
        "is arbitrage.",
        "No labels are feasible while it has room, since scaling cannot change the gain of a cycle. If it "
        "has no limit and reaches the sink, the value is unbounded.",
        "§2.1", spellings=("arbitrage", "unbounded"),
    ),
    Term(
        "strongly polynomial",
        "An algorithm is strongly polynomial if its number of steps is bounded by a polynomial in the "
        "numbers of nodes and arcs, whatever the gains and capacities are.",
        "Otherwise a few more digits in one gain can make a run longer, although the network is no larger.",
        "§1.1",
    ),
    Term(
        "demand",
        "What a node must receive at least. A negative demand is a supply, which the node may send out but "
        "need not use up.",
        "Demands and supplies can express capacities, so the survey's algorithms need no other limit. "
        "Without them, the flow would be zero or unbounded.",
        "§2.1", ("b",), "∇f ≥ b", ("supply", "supplies", "supply node"), _demand,
    ),
)  # fmt: skip

SEARCH_TERMS = (
    *GAIN_TERMS,
    Term(
        "net flow",
        "What arrives at a node, after the gains, less what leaves it.",
        "It is what a demand is compared with, and at the sink it is the value to be maximized.",
        "§2.1", ("∇f", "∇f^μ", "∇"), "Σ γ·f over arcs in − Σ f over arcs out",
    ),
    Term(
        "value",
        "What the sink is sure of so far: its net flow, less what the deficits would still cost. It is also "
        "called the primal value.",
        "The maximum lies between this and the dual bound, so their gap shows how far the run has to go.",
        "§2.2 (P)", formula="∇f(t) − μ(t)·Def", spellings=("primal", "primal value"), value=_value,
    ),
    Term(
        "relabelled demand",
        "A node's demand or supply, counted in its own units.",
        "It grows as the units shrink, while the excess stays small. That is the progress which the search "
        "makes, and without it no arc would become abundant.",
        "§2.2", ("b^μ",), "b/μ", value=_relabelled_demand,
    ),
    Term(
        "excess",
        "What a node has left after its demand. Unused supply counts too. e is the amount itself, and e^μ "
        "is that amount counted in the node's units.",
        "A flow on tight arcs that leaves no excess is optimal. So the excess measures how far the flow can "
        "still be from an optimal one.",
        "Definition 2.2", ("e^μ", "e"), "e^μ = (∇f − b)/μ", ("excesses",), _excess,
    ),
    Term(
        "deficit",
        "A negative excess: the node has received less than it demands, or has sent more than it has.",
        "Olver and Végh allow deficits, so that the flow can stay a whole number of units. Végh does not, "
        "and pays for it with larger excesses.",
        "Definition 2.2, §5.1", formula="e^μ < 0",
    ),
    Term(
        "total excess",
        "Ex is the sum of all excesses, and Def the sum of all deficits, in relabelled units and without the "
        "sink.",
        "Some optimal flow differs from the present one by at most Ex + Def on each arc, because only that "
        "much has to be moved. Without this bound, no arc could be known to be used in an optimum.",
        "Definition 2.2, Lemma 3.1, Corollary 5.2.1", ("Ex", "Def"), spellings=("total deficit",),
        value=_totals,
    ),
    Term(
        "safe",
        "Labels are safe if some flow on tight arcs alone meets every demand.",
        "Safe labels guarantee that every deficit can be repaired. Without them, an arc that looks abundant "
        "might not be used by any optimal flow. The survey says that a flow on tight arcs fits the labels, "
        "and calls the two a conservative pair if it also meets the demands.",
        "Definitions 3.1 and 5.1, Lemma 5.1",
        spellings=("safe labels", "unsafe", "conservative", "fitting pair"),
    ),
    Term(
        "contraction",
        "Merging the two ends of an abundant arc into one node. From then on their labels are scaled "
        "together, so the arc stays tight. An expansion undoes it at the end.",
        "Each contraction settles one label for good, so there are fewer than n of them. Without "
        "contractions the labels would only approach the optimum, and the run would depend on the digits of "
        "the numbers.",
        "§3.1", spellings=("contract", "contracted", "expand", "expansion", "merged node"), value=_contracted,
    ),
    Term(
        "spanning tree",
        "A set of n − 1 arcs that joins all nodes, whatever their directions.",
        "If its arcs are tight, it fixes every label from μ(t) = 1. So the search for numbers becomes a "
        "search for a tree, of which there are only finitely many.",
        "§3.1, Example 3.1", spellings=("tight tree",),
    ),
    Term(
        "epoch",
        "The part of the search from one contraction to the next.",
        "The running time is bounded by counting the steps of one epoch, since there are fewer than n "
        "epochs.",
        "§5.6", spellings=("phase",),
        value=lambda state: f"This is epoch {EPOCH.of(state)}." if is_searching(state) else None,
    ),
    Term(
        "degree",
        "The number of arcs into and out of a node, after the contractions.",
        "A node's flow can be spread over all its arcs. So its thresholds must grow with the degree, or no "
        "single arc would have to carry much.",
        "§2.1", ("d",), value=_degree,
    ),
    Term(
        "slack",
        "The unused capacity of an arc. An arc i→j of capacity u becomes a node that demands γ·u. The arc's "
        "flow pays part of that from i, and j, which is given γ·u in advance, pays the rest over a slack "
        "arc. The arc i→j itself is tight if its flow and its slack both are.",
        "The search knows only demands. Since the slack cannot be negative, the flow that counts cannot "
        "exceed the capacity.",
        "§2.1", spellings=("slack arc", "derived network", "hidden node"), value=_slack,
    ),
    Term(
        "first phase",
        "A run of the same algorithm that looks for safe labels. A new sink t' lends to every demand, and "
        "the run makes the loans as small as possible.",
        "The search needs safe labels to start from. If even the least loan is not zero, no flow meets the "
        "demands, and the problem is infeasible.",
        "§5.5", ("t'",), spellings=("loan", "infeasible"),
    ),
    Term(
        "flooded",
        "A node that can be given any amount, because the source or a flow-generating cycle reaches it "
        "without a limit.",
        "Such nodes have no feasible finite label, so they are set aside at price 0. If the sink is one of "
        "them, there is no maximum.",
        "not in the survey, which assumes in §2.1 that there are none", spellings=("flood",),
        value=_flooded,
    ),
    Term(
        "withdrawal",
        "A last step that takes back flow which is sent to a node only to be discarded there.",
        "The survey's problem lets any node discard flow. Without this step, an inner node could receive "
        "more than it passes on.",
        "not in the survey", spellings=("withdraw", "surplus"),
    ),
)  # fmt: skip

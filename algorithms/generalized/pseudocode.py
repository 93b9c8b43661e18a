"""The pseudo-code that both strongly polynomial algorithms share, and why each step is allowed."""

from algorithms.core.spec import Line, Params

FEASIBLE = "No arc turns one unit into more than one."
EVERY_OPTIMUM = "So some optimal flow uses it too, and it is tight in every optimum."


def _from_zero(params: Params) -> bool:
    return params.get("start") == "zero"


SOLVE = (
    Line("Solve(network)"),
    Line("  if some arc has a capacity: f, μ := Reduce(network)"),
    Line("  else μ := Start(), and if t has a label: f, μ := Search(μ)"),
    Line("  return Answer(f, μ)"),
)
# These come after the search, which is what a reader should meet first.
AROUND_THE_SEARCH = (
    Line("Start()"),
    Line(
        "  set aside the flooded nodes, which the source or a cycle of gain > 1 reaches; they get no label",
        "flood",
        "More flow there is worth nothing, so they are set aside.",
        "assume that no cycle has gain > 1", "Such a cycle is harmless unless it reaches the sink.",
    ),
    Line(
        "  if the zero flow is feasible and no cycle has gain > 1: return μ(v) := 1/(the highest gain of "
        "a path from v to t)", "zero",
        "Each is 1/(the best gain to the sink). The zero flow uses only tight arcs, so they are safe.",
        when=_from_zero,
    ),
    Line("  otherwise go on as follows", "no-zero", "The usual start follows.", when=_from_zero),
    Line(
        "  μ := 1 everywhere; while some arc i→j has γ·μ(i) > μ(j): μ(j) := γ·μ(i)", "labels",
        FEASIBLE,
        "μ from the best path to t", "Those labels can be unsafe. They are offered as start=zero.",
    ),
    Line("  if tight arcs can meet all demands: return μ"),
    Line(
        "  first phase: keep the nodes that t cannot reach, and add a new sink t'", "first",
        "It is needed because tight arcs cannot yet meet the demands.",
        reason="§5.5 names a first phase, but does not construct one.",
    ),
    Line(
        "    add a tight loan arc from t' to each node with a demand", "lend",
        "The loans are tight and can meet any demand, so these labels are safe.",
    ),
    Line(
        "    solve that network from these labels; if a loan is used: stop as infeasible", "lent",
        "The search has found the least possible loan.",
    ),
    Line(
        "  give each node that t reaches the highest gain of a path from t as its label; scale the other "
        "labels until μ is feasible; return μ", "safe",
        "Now tight arcs can meet every demand, so the labels are safe.",
    ),
    Line("Reduce(network)"),
    Line(
        "  replace each arc i→j of capacity u by a node with demand γ·u, an arc from i of gain γ and a "
        "slack arc from j of gain 1; give j a supply of γ·u", "reduce",
        "The algorithm knows only demands.",
    ),
    Line("  f, μ := Solve(the derived network)"),
    Line(
        "  give each arc with a capacity the flow on the arc from its tail; return f, μ", "read",
        "It is within the capacities, since no arc's node takes more than it demands.",
    ),
    Line("Answer(f, μ)"),
    Line(
        "  meet the demands of the flooded nodes from their source or cycle", "supply",
        "This takes nothing from the other nodes.", reason="The survey has no flooded nodes.",
    ),
    Line("  if this is a derived network: return f, μ"),
    Line(
        "  withdraw flow that is sent to a node only to be discarded there", "withdraw",
        "Inner nodes now pass on what they get.",
        reason="(P) may discard flow, but users expect conservation.",
    ),
    Line(
        "  return f and the prices μ(t)/μ, or unbounded if the sink is flooded", "done",
        "This proof does not rely on the search.",
    ),
)  # fmt: skip
BALANCED = Line(
    "  if no node has an excess: return Finish()", "balanced",
    "A flow on tight arcs has left no excess, which proves them optimal.",
)  # fmt: skip
OPTIMAL = Line("  return Finish()", "optimal", "No supply or demand is left outside the sink.")
FINISH = (
    Line("Finish()"),
    Line("  divide every label by μ(t), and drop the flow"),
    Line(
        "  undo the contractions, the last one first", "expand",
        "Its ends were scaled together.",
    ),
    Line(
        "  f := a flow on tight arcs that meets the demands and sends the rest to t; return f, μ", "final",
        "With optimal labels, such a flow is optimal.",
    ),
)  # fmt: skip


def no_limit(indent: str, worthless: str) -> Line:
    """The line that ends a search in a network with dead ends."""
    return Line(
        f"{indent}if nothing would stop α: declare {worthless} worthless; return Finish()", "no-limit",
        "No further scaling could bring more to the sink.",
        "assume that every node reaches t", "Dead ends are priced at 0 instead of being joined to the sink.",
    )  # fmt: skip

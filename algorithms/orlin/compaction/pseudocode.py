"""The pseudo-code of Orlin's algorithm, and why each step is allowed."""

from algorithms.core.events import Event
from algorithms.core.spec import Line, Params
from algorithms.core.state import State
from algorithms.orlin.compaction.quantities import LOST, SOLVED, arc_count, gamma, this_phase
from algorithms.orlin.words import ratio

_LISTS = "Paths are kept on plain lists. The paper's time bound needs dynamic trees: set dynamic-trees=true."


def _trees(params: Params) -> bool:
    return bool(params["dynamic-trees"])


def _lists(params: Params) -> bool:
    return not params["dynamic-trees"]


def _sweeps(params: Params) -> bool:
    return bool(params["reach"] == "sweeps")


def _why_start(state: State, event: Event) -> str:
    if event.kind == "reshape":
        return ""
    return "It adds each inner arc's reverse, and arcs from s and to t at every inner node."


def _why_phase(state: State, event: Event) -> str:
    return f"So an arc with room 2Δ = {state.tell(2 * this_phase(state).delta)} can never fill."


def _why_transfers(state: State, event: Event) -> str:
    if event.kind == "call":
        return "Anti-abundant arcs at compactible nodes hand their room to pseudo-arcs."
    if not (lost := LOST.of(state)):
        return "No capacity was lost."
    limit = ratio(state, gamma(state), 16 * arc_count(state))
    return f"The capacity lost, {state.tell(lost)}, is below Γ/(16m) {limit}."


def _why_solve(state: State, event: Event) -> str:
    return "" if event.kind == "enter" else "The answer must now be mapped back to the whole network."


def _why_induce(state: State, event: Event) -> str:
    if event.kind == "call":
        return "Each arc of the solver's network hands its flow to the arcs that it stands for."
    return f"The flow of {state.tell(SOLVED.of(state)[0])} is now on the input's arcs, but not yet added."


def _why_forward(state: State, event: Event) -> str:
    return "" if event.kind == "call" else "One pass found every node that its sources reach."


def _why_backward(state: State, event: Event) -> str:
    return "" if event.kind == "call" else "One pass routed all of its pseudo-arcs."


CODE = (
    Line("Orlin()"),
    Line(
        "  x := the zero flow; S := {s}", "start", _why_start, reason="The paper names no first flow or cut."
    ),
    Line("  while Δ := the room of the cut S is above 0:", "phase", _why_phase),
    Line("    improve-approx-2(S, Δ)"),
    Line("  return x, a maximum flow, and S, a minimum cut", "maximum", "Δ has reached 0."),
    Line("improve-approx-2(S, Δ)"),
    Line(
        "  mark each arc with r ≥ 2Δ as abundant",
        "abundant",
        "An abundant arc never fills.",
        printed="the arcs (i,s) and (t,i) are not present",
        reason="Theorem 1 needs them: a full arc at s or t could otherwise never stop being medium.",
    ),
    Line(
        "  contract each abundant cycle, and each abundant path from s or to t",
        "contract",
        "No minimum cut separates them.",
    ),
    Line(
        "  C := the number of critical nodes with Γ = Δ: s, t, the ends of medium arcs, and nodes whose "
        "imbalance, ignoring its sign, exceeds Γ/(16m²)",
        "classify",
        "Only critical nodes can hold up much flow.",
        printed="s and t are tested like any node",
        reason="They could drop out of the compact network, so here they are always critical.",
    ),
    Line(
        "  if C ≥ m^(9/16), case 1: Γ := Δ",
        "case-1",
        "With so many critical, compaction would save too little.",
    ),
    Line("  else if C ≥ m^(1/3), case 2: Γ := Δ", "case-2", "Goldberg-Rao is much cheaper on so few."),
    Line(
        "  else, case 3: Γ := the least scale with fewer than m^(1/3) critical nodes",
        "case-3",
        "So few can be solved exactly.",
        printed="else, if C < m^(1/3), choose the minimum value Γ",
        reason="Γ is a positive integer, so that a least one exists. C = 2 is case 3 however small m is.",
    ),
    Line("  in case 1: keep the whole contracted network", "whole", "No capacity is lost."),
    Line("  in cases 2 and 3:"),
    Line("    transfer-capacity()", "transfers", _why_transfers),
    Line("    find the abundant paths between critical nodes by forward-search, K at a time", when=_sweeps),
    Line(
        "    keep the critical nodes, the arcs between them (A1), an arc of capacity 2Δ for each abundant "
        "path (A2), and the arcs of transferred capacity (A3)",
        "compact",
        "Nearly all flow can still pass.",
    ),
    Line(
        "  y := a flow on that network, with a cut: by Goldberg-Rao to within Γ/(8m) in case 1 and Γ/(16m) "
        "in case 2, and exactly by FIFO push-relabel in case 3",
        "solve",
        _why_solve,
    ),
    Line("  transform-flows(y)", "induce", _why_induce),
    Line(
        "  expand each merged node, routing y across it on abundant arcs",
        "expand",
        "Each node must send on what it receives.",
    ),
    Line(
        "  cancel every cycle of y",
        "cancel",
        "Without cycles, no arc carries more than Δ.",
        reason="Lemmas 2 and 4 hold only for a flow without cycles.",
    ),
    Line("  x := x + y; update r", "update", "Only now do the residual capacities change."),
    Line(
        "  S := the solver's cut, with all that it reaches by abundant arcs",
        "cut",
        "No abundant arc leaves it.",
    ),
    Line("transfer-capacity()"),
    Line("  q := r on each anti-abundant arc with a compactible end"),
    Line("  while some node i has an arc with q > 0 out and none in:"),
    Line("    follow arcs with q > 0 from i, to a critical node or a dead end j", when=_lists),
    Line(
        "    subtract the path's least q from its arcs; if i and j are critical, add it to the A3 arc i→j, "
        "else it is lost",
        "transfer",
        "q is what each arc has left to give.",
        reason=_LISTS,
        when=_lists,
    ),
    Line(
        "    while j, the root of i's tree, is i or is compactible, and has an arc with q > 0: link that arc",
        "link",
        "Later paths will share it without walking it.",
        when=_trees,
    ),
    Line(
        "    subtract the least q on the tree path from i to j; if both are critical, add it to the A3 arc "
        "i→j, else it is lost",
        "add-value",
        "One tree operation lowers q on the whole path.",
        when=_trees,
    ),
    Line("    cut each arc of the path with q = 0", "cut-empty", "The other arcs stay linked.", when=_trees),
    Line("    append each link, subtraction and cut to the operation list", when=_trees),
    Line("transform-flows(y)"),
    Line("  each A1 arc keeps its flow", "induce-original", "They are arcs of the input."),
    Line(
        "  for each path that gave capacity to an A3 arc: move that much of the arc's flow onto it, or all "
        "that is left",
        "induce-transferred",
        "The path had room for it.",
        reason=_LISTS,
        when=_lists,
    ),
    Line("  on empty trees, replay each entry of the operation list:", when=_trees),
    Line(
        "    a link: link the arc, with flow 0", "replay-link", "This rebuilds the same paths.", when=_trees
    ),
    Line(
        "    a subtraction: move that much of the A3 arc's flow onto the tree path, or all that is left",
        "replay-add",
        "A path never gets more than it gave.",
        when=_trees,
    ),
    Line(
        "    a cut: cut the arc, and read off its flow", "replay-cut", "No later path uses it.", when=_trees
    ),
    Line(
        "  while A2 arcs with flow form a cycle, in either direction: shift flow round it until one is empty",
        "forest",
        "Fewer paths then have to be mapped back.",
        reason=_LISTS,
        when=_lists,
    ),
    Line("  flows-around-cycles(y)", when=_trees),
    Line(
        "  for each node with K or more A2 arcs with flow: route them all on an in-tree and an out-tree",
        "induce-fan",
        "Two searches serve them all.",
        when=_sweeps,
    ),
    Line("  while K of those arcs have no end in common: backward-search on them", when=_sweeps),
    Line(
        "  move the flow of each remaining A2 arc onto its abundant path",
        "induce-abundant",
        "Abundant arcs cannot fill.",
    ),
    Line("flows-around-cycles(y)", when=_trees),
    Line("  on empty trees, for each A2 arc i→j with flow:", when=_trees),
    Line(
        "    if i and j are in one tree: shift flow from i→j onto the tree path, until some arc is empty",
        "cycle-shift",
        "Every node stays in balance.",
        when=_trees,
    ),
    Line("    cut each tree arc that is now empty", "cycle-cut", "It need not be mapped back.", when=_trees),
    Line("    if i→j still has flow: link it", "cycle-link", "It closes no cycle.", when=_trees),
    Line("forward-search(K sources)", when=_sweeps),
    Line(
        "  F(i) := one bit of its own at each source, and no bits elsewhere",
        "forward",
        _why_forward,
        when=_sweeps,
    ),
    Line("  for each abundant arc i→j, in topological order:", when=_sweeps),
    Line(
        "    F(i,j) := the bits of F(i) that F(j) lacks; add them to F(j)",
        "forward-arc",
        "The arc remembers them, for the way back.",
        when=_sweeps,
    ),
    Line("backward-search(K pseudo-arcs)", when=_sweeps),
    Line("  forward-search from their tails", when=_sweeps),
    Line(
        "  B(j) := bit k at the head j of pseudo-arc k, and no bits elsewhere",
        "backward",
        _why_backward,
        printed="B(j) := {j + K}",
        reason="The two indices are swapped in print, and nothing would be sent.",
        when=_sweeps,
    ),
    Line("  for each abundant arc i→j, in reverse topological order:", when=_sweeps),
    Line(
        "    B(i,j) := the bits in both B(j) and F(i,j); add them to B(i); send those pseudo-arcs' flow on "
        "i→j",
        "backward-arc",
        "It retraces the forward sweep.",
        when=_sweeps,
    ),
)

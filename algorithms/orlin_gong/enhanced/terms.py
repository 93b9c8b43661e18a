"""The introduction to Enhanced LMES, and its glossary."""

from algorithms.core.glossary import Term
from algorithms.core.terms import PREFLOW_TERMS
from algorithms.orlin_gong.enhanced import values
from algorithms.orlin_gong.enhanced.quantities import modified_excess
from algorithms.orlin_gong.terms import SCALING_TERMS, excess_terms, place, potential_value

INTRODUCTION = """\
Enhanced LMES is push-relabel in phases of falling scale Δ, like LMES. LMES needs more phases the more \
digits the capacities have. Enhanced LMES needs a number that depends only on the size of the network.

An arc with far more room than Δ can never fill up again: it is abundant. Nodes on a cycle of abundant arcs \
are merged into one. A node whose inflow and outflow do not match will soon be merged in this way, so it \
causes work for only a few phases.

A node whose inflow and outflow almost match is special. It may push a little more than it has, so that it \
ends up almost empty and causes no further work. When all nodes are almost empty, Δ jumps ahead.

The price is that a special node may be left in debt. The flow-return forest repays it: a path of abundant \
arcs links the node to one with flow to spare, which pays by a fixed deadline."""

_CONSTANTS = (
    Term(
        "small factor",
        "A small fraction of about 1/4n. Δ shrinks by this factor in Q phases.",
        "Amounts such as εΔ and ε⁴Δ are so small that even n of them together are far less than the next "
        "larger threshold. With a larger ε, small errors could add up to a whole push.",
        place("§6"),
        ("ε", "Q"),
        "ε = 1/k^Q, where Q = max(2, ⌈log_k 4n⌉)",
        value=lambda state: (
            f"Q = {state.params['Q']}, so ε = 1/{state.show(state.params['k'] ** state.params['Q'])}."
        ),
    ),
    Term(
        "large factor",
        "A large number of about 16n². An arc with room MΔ counts as having no limit.",
        "A phase moves less than 5n²Δ of flow, and later phases move less and less. With a smaller M, an arc "
        "that is treated as unlimited could fill up.",
        place("§6"),
        ("M",),
        "M = 1/ε²",
        value=lambda state: f"M = {state.show(state.params['M'])}.",
    ),
    Term(
        "unit of flow",
        "Flow is moved in whole multiples of Δ/k, so that the smaller of an arc's two residual capacities is "
        "always such a multiple. The paper calls this Invariant 2. Mod(x, y) is the "
        "remainder of x divided by y.",
        "An arc then has either no room or at least one whole unit, and a node's excess is its imbalance "
        "plus whole units. Without this, a special node could not push its excess down to almost 0.",
        place("§11.2"),
        ("Mod",),
        "if r(i,j) < r(j,i), then Mod(r(i,j), Δ/k) = 0",
        ("unit", "Invariant 2"),
        values.threshold("Δ/k", "K"),
    ),
    Term(
        "push limit",
        "The most that one push may send: the modified excess in whole units of Δ/k, but no more than Δ/2.",
        "Whole units keep Invariant 2. The limit Δ/2 keeps the receiving node, which is not large, below Δ.",
        place("§11.4"),
        ("D",),
        "D = min(Δ/2, ê(i) − Mod(ê(i), Δ/k))",
    ),
)
_ARCS = (
    Term(
        "bi-capacity",
        "The capacity of an arc plus that of its reverse. Against Δ, it makes the arc small, medium or "
        "large. As Δ falls, every arc goes through these sizes in that order.",
        "Small arcs carry too little to matter, and a large arc is abundant in at least one direction. Only "
        "medium arcs are awkward, and each is medium for at most 7Q + 1 phases, whatever its capacity.",
        place("§7.1"),
        formula="small < ε⁵Δ ≤ medium < 2MΔ ≤ large",
        spellings=("small arc", "medium arc", "large arc", "arc size"),
        value=values.ARC_SIZE,
    ),
    Term(
        "abundant",
        "A direction of a large arc is abundant if it has room of at least MΔ when a phase starts. It is "
        "drawn pointing that way, and labelled `ample`. In `ample, 3 left` or `ample, 3 sent`, the number is "
        "the room in the other direction.",
        "All remaining phases together move less than MΔ, so it can never fill up. Flow can be sent along it "
        "without asking, which contraction and the forest both rely on.",
        place("§7.2 and Corollary 14.7"),
        formula="r(v,w) ≥ MΔ",
        spellings=("ample", "abundance"),
        value=values.ABUNDANCE,
    ),
    Term(
        "anti-abundant",
        "The tight direction of a large arc: it is not abundant, but its reverse is.",
        "Its room is the only limit that the arc still sets, so these arcs decide a node's imbalance.",
        place("§7.3"),
        spellings=("tight",),
    ),
    Term(
        "bi-abundant",
        "An arc is bi-abundant if both of its directions are abundant.",
        "It is an abundant cycle of two arcs, so its ends can be merged. The Contraction Lemma shows that an "
        "imbalanced node soon has one, which is why the number of phases is bounded.",
        place("§7.3 and Lemma 10.7"),
    ),
    Term(
        "contraction",
        "The nodes of a cycle of abundant arcs are merged into one, written {a,b}, and their excesses are "
        "added up. W names the cycle, or a path that joins the forest.",
        "Flow can always get from any of them to any other, so no minimum cut separates them. Without "
        "merging, a node with leftover excess would keep pushing in every phase.",
        place("§9"),
        ("W",),
        spellings=("contract", "contracted", "merge", "merged", "merged node", "cycle", "abundant cycle"),
        value=values.MERGED,
    ),
    Term(
        "expansion",
        "At the end, merged nodes are opened again, last to first. Flow is sent round each cycle until every "
        "part sends on what it receives.",
        "The answer must be a flow in the original network. The cycle's arcs are abundant, so the flow fits.",
        place("Appendix A"),
        spellings=("expand", "expanded"),
    ),
    Term(
        "rounding",
        "Flow is shifted round cycles of arcs with fractional flow, until every arc's flow is whole.",
        "Δ falls below 1, so whole capacities can end with a fractional flow. The value stays the same.",
        "not in the paper; our own last step",
        spellings=("round",),
    ),
)
_NODES = (
    Term(
        "imbalance",
        "The excess that a node would be left with if all its anti-abundant arcs, in and out, were filled.",
        "Pushes on large arcs do not change it, so it foretells the node's fate. If it is tiny, the node can "
        "empty itself. If not, flow must cross an arc the abundant way, and the node is "
        "merged within 7Q phases.",
        place("§10.2 and Lemma 10.7"),
        ("IMB",),
        "IMB(v) = e(v) + anti-abundant room into v − anti-abundant room out of v",
        ("imbalanced", "balanced"),
        values.IMBALANCE,
    ),
    Term(
        "special",
        "A node is special for a phase if it has no medium arc and its imbalance is tiny. It keeps no "
        "buffer, and may overdraw by up to 1.5ε⁴Δ. Each inner node is special, normal or violating.",
        "It can push its excess down to almost 0, and then needs no work in later phases. If it had to "
        "keep a buffer, or could not overdraw, it would have something left to push in every phase.",
        place("§7.3 and §11.1"),
        formula="no medium arc, and |IMB(v)| ≤ ε⁴Δ",
        spellings=("classify", "class"),
        value=values.nodes_of_class("special"),
    ),
    Term(
        "buffer",
        "The small excess εΔ that a node which is not special must hold back.",
        "It is what the node can lend to a node in debt. Without buffers, the forest might find no lender.",
        place("§7.4"),
        formula="εΔ",
        value=values.threshold("εΔ", "buffer"),
    ),
    Term(
        "normal",
        "A node that is not special and holds its buffer.",
        "Normal nodes do the ordinary pushing, and can be roots of the forest. A node is normal for only a "
        "few phases before it is merged or one of its arcs changes size, so their work is bounded.",
        place("§11.1"),
        formula="e(v) ≥ εΔ",
        value=values.nodes_of_class("normal"),
    ),
    Term(
        "violating",
        "A node that is not special but lacks its buffer. This happens when a node stops being special.",
        "It may be in debt, and pushes alone may never bring it flow. So it joins the forest, which pays it.",
        place("§11.1"),
        formula="e(v) < εΔ, and v is not special",
        spellings=("violate",),
        value=values.nodes_of_class("violating"),
    ),
    Term(
        "modified excess",
        "The excess that a node may push. A normal node leaves out its buffer, a root also its Reserve, "
        "and a special node adds what it may overdraw.",
        "Selection and pushes use it in place of the excess. That one change protects every buffer and "
        "Reserve, and lets special nodes overdraw.",
        place("§11.1 and §12.2"),
        ("ê",),
        "ê = e − εΔ (normal), e − εΔ − Reserve (root), e + 1.5ε⁴Δ (special)",
        value=values.SPARE,
    ),
    Term(
        "debt",
        "A negative excess: the node has overdrawn, by sending on more than it has received.",
        "A special node that is just short of a whole unit may send it anyway, or it would keep almost a "
        "unit in every phase. But a flow has no debts, so the forest must repay each one before the end.",
        place("§7.3"),
        formula="e(v) < 0",
        spellings=("overdraw", "overdraft", "overdrawn", "overdrew"),
        value=values.DEBTS,
    ),
    Term(
        "jump",
        "When the forest is empty and every excess and debt is tiny, Δ goes straight to Γ, the next scale at "
        "which something happens. Γ1 is where an excess can move, and Γ2 is where a debt starts to matter.",
        "The phases in between would do nothing, and their number depends on the capacities. The jump stops "
        "early enough that one pull can repay even the sum of all debts.",
        place("§13.1, with our correction of Γ2"),
        ("Γ", "Γ1", "Γ2"),
        "Γ = max(Γ1, Γ2), Γ1 = max e(v), Γ2 = max −e(v)/(kε⁴); jump if Γ < Δ/kM",
        ("delta jump",),
        values.GAMMA,
    ),
)
_FOREST = (
    Term(
        "flow-return forest",
        "Trees of abundant arcs that lead from lenders down to the violating nodes.",
        "Pushes go downhill, and need never reach a node in debt. The forest keeps a path open to each such "
        "node, and a deadline. Without it a debt could stay for ever, and the result would not be a flow.",
        place("§7.4 and §12"),
        ("F", "FRF"),
        spellings=("forest", "tree"),
        value=values.TREES,
    ),
    Term(
        "root",
        "The top of a tree of the forest, which lends to the nodes below it: a normal node, "
        "the sink or the source.",
        "The flow that repays a debt must come from a node that can spare it, or the debt would only move.",
        place("§12.1"),
        spellings=("lender",),
    ),
    Term(
        "leaf",
        "A node of the forest with no node below it. One that stops violating is deleted.",
        "A path is kept only while someone at its end waits for flow, since nodes in the forest cannot be "
        "relabelled.",
        place("§12.1"),
        spellings=("leaves",),
    ),
    Term(
        "eligible",
        "An arc may join the forest if it is abundant and climbs at most one label.",
        "Abundance means that the payment will fit. The payment opens room on the reverse arc, which must "
        "not drop more than one label, or the labels would no longer be valid.",
        place("§12.1"),
        formula="(i,j) is abundant, and d(j) ≤ d(i) + 1",
        spellings=("FRF-eligible",),
        value=values.ELIGIBILITY,
    ),
    Term(
        "NeededFlow",
        "The amount promised to a violating node. It is also a deadline: it is paid when the unit Δ/k has "
        "fallen to it, 2Q phases after the promise.",
        "It is larger than any debt, yet small enough for a buffer to cover n of them. Paying it sooner "
        "would not be a whole unit, and would break Invariant 2.",
        place("§12.2"),
        formula="NeededFlow(v) = ε²Δ/k, with the Δ at which v joined",
        spellings=("deadline",),
        value=values.NEEDED,
    ),
    Term(
        "Reserve",
        "The excess that a root holds back for the nodes in its tree: the sum of their NeededFlow.",
        "Otherwise the root could push its excess away, and be unable to pay when a pull is due.",
        place("§12.2"),
        formula="Reserve(root) = Σ NeededFlow(v) over its tree",
        value=values.RESERVES,
    ),
    Term(
        "FRF-Add",
        "Links a violating node to a lender. Its search, FRF-Reverse-DFS, walks backwards along eligible "
        "arcs until it meets the forest, a terminal or a node that holds a buffer.",
        "Such a path always exists (Lemma 12.5), because the flow that the node sent away can come back "
        "along the arcs that it took. If the walk closes a cycle, that cycle is abundant and is contracted.",
        place("§12.5"),
        spellings=("frf add", "frf search", "FRF-Reverse-DFS"),
    ),
    Term(
        "pull",
        "The root sends one unit Δ/k down its tree to a violating node whose deadline has come. "
        "FRF-Delete may make one more.",
        "It repays the debt and fills the buffer, so no node violates for more than 2Q + 1 phases. The nodes "
        "on the way pass the unit on, and their excess does not change.",
        place("§12.5 and Lemma 12.7"),
        spellings=("FRF-Pull", "frf pull"),
    ),
    Term(
        "FRF-Push",
        "A node of the forest that is selected to push sends one unit Δ/k down to a leaf instead.",
        "An ordinary step might relabel it, and its forest arcs would no longer be eligible. Paying early "
        "cures the leaf, so the node soon leaves the forest and is free again.",
        place("§12.5"),
        spellings=("frf push", "forest push"),
    ),
    Term(
        "FRF-Delete",
        "A node that no longer violates is released from its NeededFlow, and leaves the "
        "forest once it is a leaf.",
        "This frees the root's Reserve and the nodes on the path. If the root then has a unit to spare, it "
        "sends it to the released node, so that its own modified excess does not grow.",
        place("§12.5"),
        spellings=("frf delete", "frf release", "release", "released", "Delete-and-Merge"),
    ),
)
_POTENTIALS = (
    Term(
        "potential for large pushes",
        "The total height of all excess outside the Reserves, counted in units of Δ.",
        "Every push lowers it, which bounds the flow of a phase by 5n²Δ. Abundance rests on that bound.",
        place("§14.5"),
        ("Φ3",),
        "Φ3 = Σ (e(v) − Reserve(v))·d(v)/Δ",
        value=potential_value("Φ3"),
    ),
    Term(
        "potential for medium pushes",
        "The total height above level ℓ of the excess that the medium pushes have already passed.",
        "It bounds the medium pushes. Special nodes add almost nothing to it, which is the reason for them.",
        place("§14.6"),
        ("Φ4",),
        "Φ4 = Σ over P of (e(v) − Reserve(v))·(d(v) − ℓ + 1)/Δ",
        value=potential_value("Φ4"),
    ),
)
TERMS = (
    *SCALING_TERMS,
    *excess_terms("ê", modified_excess),
    *_CONSTANTS,
    *_ARCS,
    *_NODES,
    *_FOREST,
    *_POTENTIALS,
    *PREFLOW_TERMS,
)

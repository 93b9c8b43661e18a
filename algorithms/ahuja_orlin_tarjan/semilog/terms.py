"""The glossary and the introduction of §6."""

from algorithms.ahuja_orlin_tarjan.preflow.quantities import HOLDBACK, available
from algorithms.ahuja_orlin_tarjan.scaling.terms import PUSH_RELABEL, WAVE_CORE_TERMS, equals
from algorithms.ahuja_orlin_tarjan.semilog.quantities import STEP, base, least_holdback, problem_count
from algorithms.core.glossary import Term
from algorithms.core.state import State
from algorithms.core.terms import acting_node

_6 = "Ahuja, Orlin and Tarjan, §6"


def _available(state: State) -> str | None:
    v = acting_node(state)
    if v is None or state.is_terminal(v) or not HOLDBACK.is_set(state):
        return None
    e, held, a = (state.show(x) for x in (state.e(v), HOLDBACK.of(state), available(state, v)))
    return f"a({state.name(v)}) = max(0, {e} − {held}) = {a}."


def _problem(state: State) -> str | None:
    if not STEP.is_set(state):
        return None
    return (
        f"This is problem {state.counts['refine']} of {problem_count(state)}. It is solved when no "
        f"available excess is above {state.show(2 * least_holdback(state))}."
    )


TERMS = (
    Term(
        "semilogarithmic model",
        "A way of counting time in which only short numbers, of about log n bits, can be added in one step.",
        "Real machines work like that. If every push added numbers as long as U, the whole running time "
        "would be multiplied by their length. Here each digit of the input is paid for only once.",
        _6,
        spellings=("semilog scaling", "semilog"),
    ),
    Term(
        "problem",
        "The same network with every capacity rounded up to a multiple of δ. To refine is to go on to the "
        "next problem, which reads one more digit of each capacity. The last problem is the true one.",
        "Each problem starts from the answer to the one before, so only small corrections are left to make. "
        "Rounding up means that capacities only shrink: full arcs stay full, and the labels stay valid.",
        _6,
        formula="solved when every a(v) ≤ 2N(δ − 1)",
        spellings=("refine", "refined"),
        value=_problem,
    ),
    Term(
        "rounding step",
        "The number of which all capacities and flows are multiples in this problem. Each problem divides "
        "it by N.",
        "The algorithm counts in multiples of δ, and that is what keeps its numbers short.",
        _6,
        ("δ",),
        value=equals("δ", STEP.get),
    ),
    Term(
        "base",
        "The number of nodes, rounded up to a power of 2. Capacities are read as digits in this base.",
        "One digit then fits a short number. A smaller base would mean more problems, and each costs a "
        "look at every arc.",
        _6,
        ("N",),
        value=equals("N", base),
    ),
    Term(
        "holdback",
        "The part of its excess that a node may not push yet, while the capacities are only known "
        "roughly. It shrinks as they become exact, and ends at 0.",
        "Later problems take back up to δ − 1 on each arc into a node, and there are fewer than N such "
        "arcs. Without the holdback, a node could be left in debt, having sent more than it received.",
        f"{_6}, constraint (5)",
        formula="N(δ − 1), rounded up to a multiple of δ",
        spellings=("held back", "hold back", "holds back", "debt"),
        value=equals("The holdback", HOLDBACK.get),
    ),
    Term(
        "available excess",
        "A node's excess beyond the holdback. It takes the place of the excess in every rule of wave "
        "scaling, so a node is active only while it has some.",
        "Pushing only this much is what keeps the holdback in place.",
        _6,
        ("a",),
        "a(v) = max(0, e(v) − holdback)",
        ("available",),
        _available,
    ),
    *WAVE_CORE_TERMS,
)

INTRODUCTION = f"""{PUSH_RELABEL}

Time bounds usually count each addition as one step. That is unfair when capacities have hundreds of \
digits. Semilog scaling computes only with short numbers, of about log n bits. It solves a series of \
problems in which the capacities are rounded up to multiples of δ, first coarsely and then ever more \
finely, and it counts everything in multiples of δ.

Each problem starts from the last one's flow and labels, and is solved roughly by wave scaling, which moves \
excess from the highest node down. A finer rounding can lower a capacity and so take flow back from a node. \
To be ready for that, every node holds back some of its excess, and pushes only the available rest. The last \
problem has the true capacities and no holdback.

The long numbers then add only the time that it takes to read them: the total is \
O(nm + n² √log U + m log U / log n), where U is the largest capacity."""

"""The rules of the gap heuristic and of global relabelling."""

from algorithms.ahuja_orlin_tarjan.preflow.events import Gap
from algorithms.ahuja_orlin_tarjan.preflow.quantities import LEVEL_SIZE
from algorithms.core.checks import Check, Witness
from algorithms.core.events import Event
from algorithms.core.state import State
from algorithms.core.variables import OLD_LABEL


def _above(state: State, level: int) -> list[int]:
    return [v for v in range(state.n) if level < state.d(v) < state.n]


def _gap_rule(state: State, gap: Gap) -> Witness | None:
    if gap.level in state.label:
        v = state.label.index(gap.level)
        return Witness(f"There is no gap at {gap.level}: {state.name(v)} has that label.", (v,))
    above = _above(state, gap.level)
    for v in sorted(set(gap.nodes).symmetric_difference(above)):
        fault = "is above the gap, but is not lifted" if v in above else "is not between the gap and n"
        return Witness(f"{state.name(v)}, at label {state.d(v)}, {fault}.", (v,))
    return None if above else Witness(f"No node stands between the gap at {gap.level} and n.")


def labels_exact(state: State, event: Event) -> Witness | None:
    """Every label is the distance to t, or else n plus the distance to s, or else 2n − 1."""
    s, t = state.network.terminals
    r, slots = state.residuals, state.shape.slot
    exact = {s: state.n, t: 0}
    for root in (t, s):
        found = [root]
        for w in found:
            for v, slot in slots[w].items():
                if v not in exact and r[slot ^ 1] > 0:
                    exact[v] = exact[w] + 1
                    found.append(v)
    for v, label in enumerate(state.label):
        if label != (right := exact.get(v, 2 * state.n - 1)):
            return Witness(f"d({state.name(v)}) = {label}, but its exact label is {right}.", (v,))
    return None


def _may_be_due(state: State, event: Event) -> bool:
    if event.kind in ("gap", "global_relabel"):
        return True
    is_on = state.params["gap"] or state.params["global-relabel"]
    return is_on and state.event is not None and state.event.kind in ("relabel", "gap")


def _heuristics_due(state: State, event: Event) -> Witness | None:
    """Judged on the step after a relabel, and on each step of a heuristic."""
    last = state.event.kind if state.event else ""
    gap_may_follow = last == "relabel" and state.params["gap"]
    if event.kind == "gap":
        return (
            None if gap_may_follow else Witness("A gap is used only after a relabel, and only if asked for.")
        )
    if gap_may_follow:
        old = OLD_LABEL.of(state) or 0
        if old < state.n and not LEVEL_SIZE.of(state).get(old) and (above := _above(state, old)):
            return Witness(f"No node has label {old} any more, but the nodes above stay.", tuple(above))
    relabels = state.counts.get("relabel", 0)
    is_due = state.params["global-relabel"] and last in ("relabel", "gap") and relabels % state.n == 0
    if event.kind == "global_relabel":
        return None if is_due else Witness(f"No global relabel is due after {relabels:,} relabels.")
    if is_due and (stale := labels_exact(state, event)):
        return stale._replace(message=f"A global relabel is due: {stale.message}")
    return None


HEURISTICS = (
    Check(
        "gap-rule",
        "heuristic",
        "A gap lifts exactly the nodes between an empty label and n.",
        _gap_rule,
        ("gap",),
        before=True,
        option=lambda params: params["gap"],
    ),
    Check(
        "exact-labels",
        "heuristic",
        "After a global relabel, d(v) is the distance to t, or else n plus the distance to s.",
        labels_exact,
        ("global_relabel",),
        option=lambda params: params["global-relabel"],
    ),
    Check(
        "heuristics-due",
        "heuristic",
        "If they are switched on, every gap is used at once, and labels are made exact every n relabels.",
        _heuristics_due,
        ("push", "relabel", "phase", "gap", "global_relabel"),
        _may_be_due,
        before=True,
        option=lambda params: params["gap"] or params["global-relabel"],
    ),
)

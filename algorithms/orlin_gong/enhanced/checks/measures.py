"""Both sides of each numerical claim, at the node or arc where it comes closest to failing."""

from collections.abc import Callable
from functools import wraps

from algorithms.core.checks import Comparison
from algorithms.core.numbers import divide, magnitude
from algorithms.core.state import State
from algorithms.orlin_gong.checks import closest
from algorithms.orlin_gong.enhanced import quantities as q
from algorithms.orlin_gong.enhanced.events.forest import FrfPull
from algorithms.orlin_gong.enhanced.scale import ceil_log, patience
from algorithms.orlin_gong.quantities import in_phase, inner_nodes

Measure = Callable[[State], Comparison | None]
MEASURES: dict[str, Measure] = {}  # by the name of the check


def _measures(check: str) -> Callable[[Measure], Measure]:
    def register(measure: Measure) -> Measure:
        @wraps(measure)
        def while_scaling(state: State) -> Comparison | None:
            return measure(state) if q.is_running(state) and in_phase(state) else None

        MEASURES[check] = while_scaling
        return measure

    return register


def _at_phase_start(state: State) -> bool:
    return state.event is not None and state.event.kind == "phase" and state.counts["phase"] > 1


def _special(state: State) -> list[int]:
    return [v for v in sorted(q.SPECIAL_NODES.of(state)) if not q.awaits_class(state, v)]


@_measures("relabels")
def _relabels(state: State) -> Comparison | None:
    return closest(state, "relabels", sorted(q.RELABEL_COUNT.of(state).items()), "≤", "n + 1", state.n + 1)


@_measures("abundant-room")
def _room(state: State) -> Comparison | None:
    arcs = [(v, w) for v, w in sorted(q.ABUNDANT_ARCS.of(state)) if state.rep[v] != state.rep[w]]
    arc = min(arcs, key=lambda arc: state.r(*arc), default=None)
    return arc and Comparison(f"r({state.path(*arc)})", state.r(*arc), ">", "0", 0)


@_measures("debt")
def _debt(state: State) -> Comparison | None:
    if any(q.phases_left(state, v) == 0 and state.e(v) < 0 for v in q.NEEDED_FLOW.of(state)):
        return None  # judged only after the pulls that are due
    return closest(
        state, "e", ((v, state.e(v)) for v in inner_nodes(state)), "≥", "−εΔ", -q.scale(state).buffer
    )


@_measures("special-debt")
def _special_debt(state: State) -> Comparison | None:
    values = ((v, state.e(v)) for v in _special(state))
    return closest(state, "e", values, "≥", "−1.5ε⁴Δ", -q.scale(state).overdraft)


@_measures("special-aligned")
def _aligned(state: State) -> Comparison | None:
    at = q.scale(state)
    values = (
        (v, (state.e(v) + at.overdraft) % at.K) for v in _special(state) if not q.has_roomy_arc(state, v)
    )
    return closest(state, "remainder of ê", values, "≤", "3ε⁴Δ", 3 * at.balanced)


@_measures("excess-bound")
def _excess(state: State) -> Comparison | None:
    at, parts = q.scale(state), q.PART_COUNT.of(state)
    if state.counts["phase"] == 1:
        return None
    values = ((v, q.modified_excess(state, v)) for v in inner_nodes(state) if v not in parts)
    return closest(state, "ê", values, "<", "(1+kε)Δ", at.delta + state.params["k"] * at.buffer)


@_measures("buffer")
def _buffer(state: State) -> Comparison | None:
    exempt = {*q.SPECIAL_NODES.of(state), *q.NEEDED_FLOW.of(state)}
    values = ((v, state.e(v)) for v in inner_nodes(state) if v not in exempt and _at_phase_start(state))
    return closest(state, "e", values, "≥", "kεΔ", state.params["k"] * q.scale(state).buffer)


@_measures("special-empty")
def _empty(state: State) -> Comparison | None:
    nodes = [v for v in _special(state) if q.flavour(state, v) == "special" and not q.has_roomy_arc(state, v)]
    values = ((v, state.e(v)) for v in nodes if _at_phase_start(state))
    return closest(state, "e", values, "≤", "ε⁴Δ", q.scale(state).balanced)


@_measures("imbalance-drift")
def _drift(state: State) -> Comparison | None:
    if state.event is not None and state.event.kind == "phase":
        return None  # the phase's abundant arcs are not announced yet
    drifts = [(found, v) for v in inner_nodes(state) if (found := q.imbalance_drift(state, v))]
    if not drifts:
        return None
    (drift, small), v = max(drifts, key=lambda entry: magnitude(entry[0][0]) - entry[0][1])
    return Comparison(f"change of IMB({state.name(v)})", magnitude(drift), "≤", "its small arcs", small)


@_measures("contraction-lemma")
def _imbalanced(state: State) -> Comparison | None:
    since, (k, Q, M) = q.IMBALANCED_SINCE.of(state), (state.params[name] for name in ("k", "Q", "M"))
    values = ((v, state.counts["phase"] - since[v]) for v in inner_nodes(state) if v in since)
    return closest(state, "phases imbalanced", values, "<", "5Q + log_k M", 5 * Q + ceil_log(M, k))


@_measures("progress")
def _progress(state: State) -> Comparison:
    quiet = state.counts["phase"] - q.PROGRESS_PHASE.get(state, 0)
    return Comparison("phases without progress", quiet, "≤", "the limit", patience(state.params))


@_measures("deadline")
def _deadline(state: State) -> Comparison | None:
    return closest(state, "NeededFlow", sorted(q.NEEDED_FLOW.of(state).items()), "≤", "Δ/k", q.scale(state).K)


@_measures("forest-roots")
def _roots(state: State) -> Comparison | None:
    F = q.forest(state)
    values = ((v, state.e(v)) for v in F.roots() if not state.is_terminal(v) and F.children(v))
    return closest(state, "e", values, "≥", "εΔ", q.scale(state).buffer)


@_measures("pull-cures")
def _cure(state: State) -> Comparison | None:
    if not isinstance(state.event, FrfPull) or state.event.at != "pull":
        return None
    v = state.event.ends[1]
    return closest(state, "e", [(v, state.e(v))], "≥", "Δ/2k", divide(q.scale(state).K, 2))


@_measures("violating-phases")
def _waited(state: State) -> Comparison | None:
    values = ((v, q.VIOLATING_FOR.of(state).get(v, 0) + 1) for v in sorted(q.NEEDED_FLOW.of(state)))
    return closest(state, "phases violating", values, "≤", "2Q + 1", 2 * state.params["Q"] + 1)


@_measures("violating-count")
def _turned(state: State) -> Comparison:
    count = state.counts.get("newly violating", 0)
    return Comparison("newly violating nodes", count, "≤", "2m + n", len(state.residuals) + state.n)

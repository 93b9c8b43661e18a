"""How LMES describes itself."""

from dataclasses import replace

from algorithms.core.checks import Check, Witness
from algorithms.core.display import Display
from algorithms.core.events import Event
from algorithms.core.network import Node
from algorithms.core.numbers import Num, divide
from algorithms.core.spec import Algorithm, Counter, Potential, counted, integer
from algorithms.core.standard import (
    ADMISSIBLE_PUSH,
    CAPACITY,
    EXCESS_BOUND,
    LABELS_RISE,
    NO_RESIDUAL_PATH,
    NON_NEGATIVE_EXCESS,
    label_bound,
)
from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Fact, Heights, Lens, Mark, NodeLook, Panel, Tick
from algorithms.orlin_gong import analysis
from algorithms.orlin_gong.faults import LMES_FAULTS
from algorithms.orlin_gong.lmes import LargeMedium
from algorithms.orlin_gong.pseudocode import LMES_CODE

LARGE = Mark("large excess", "active", "●")
MEDIUM = Mark("medium excess", "active", "○")


def excess_levels(state: State) -> list[Tick]:
    if not state.delta:
        return []
    k = state.params["k"]
    levels = [Tick("Δ", state.delta), Tick("Δ/2", divide(state.delta, 2))]
    return levels if k == 2 else [*levels, Tick("Δ/k", divide(state.delta, k))]


def excess_mark(state: State, excess: Num) -> Mark | None:
    if not state.delta or excess * state.params["k"] < state.delta:
        return None
    return LARGE if 2 * excess >= state.delta else MEDIUM


def why_excess(state: State, symbol: str, excess: Num) -> str:
    """Large, medium or neither, with the inequality."""
    delta, shown = state.delta or 0, f"{symbol} = {state.show(excess)}"
    half, K = f"Δ/2 = {state.show(divide(delta, 2))}", f"Δ/k = {state.show(divide(delta, state.params['k']))}"
    mark = excess_mark(state, excess)
    if mark is None:
        return f"neither large nor medium: {shown} < {K}"
    return f"large: {shown} ≥ {half}" if mark is LARGE else f"medium: {K} ≤ {shown} < {half}"


def _heights(state: State, lens: Lens) -> list[Block]:
    return [Heights(excess_levels(state))]


def _sets(state: State, lens: Lens) -> list[Block]:
    marks = {v: excess_mark(state, state.e(v)) for v in analysis.inner_nodes(state)}
    large = sorted((v for v in marks if marks[v] is LARGE), key=state.d)
    medium = sorted((v for v in marks if marks[v] is MEDIUM), key=lambda v: -state.d(v))
    large_names, medium_names = ([f"{state.name(v)} d={state.d(v)}" for v in vs] for vs in (large, medium))
    return [
        Chips("Large, lowest first", large_names, 0 if large else None),
        Chips("Medium, highest first", medium_names, 0 if medium and not large else None),
        f"ℓ = {analysis.ell(state)}: the lowest label of a medium push in this phase, or n + 1.",
    ]


class LmesDisplay(Display):
    node_marks = (LARGE, MEDIUM)
    panels = (Panel("Heights", _heights, ("relabel", "push", "phase")), Panel("Sets", _sets))
    scaled_units = "multiples of Δ"

    def node(self, state: State, v: Node, lens: Lens) -> NodeLook:
        look = super().node(state, v, lens)
        return look if state.is_terminal(v) else look._replace(mark=excess_mark(state, state.e(v)))

    def node_facts(self, state: State, v: Node) -> list[Fact]:
        facts = super().node_facts(state, v)
        if state.delta and not state.is_terminal(v):
            facts.append(Fact("excess is", why_excess(state, "e", state.e(v))))
        return facts


def _large_pushes(state: State) -> int:
    return int(state.vars.get("large_pushes", 0))


def _few_large_pushes(state: State, event: Event) -> Witness | None:
    if _large_pushes(state) <= 4 * state.n**2:
        return None
    return Witness(f"This phase has made {_large_pushes(state)} large pushes; 4n² = {4 * state.n**2}.")


LMES = Algorithm(
    name="lmes",
    title="Large-medium excess scaling",
    citation=f"{analysis.CITATION}, §4-5",
    solve=LargeMedium,
    code=LMES_CODE,
    checks=(
        replace(CAPACITY, place="§2"),
        replace(NON_NEGATIVE_EXCESS, place="(2.2)"),
        replace(EXCESS_BOUND, place="(4.1)"),
        analysis.INVARIANT_1,
        replace(LABELS_RISE, place="Lemma 3.2"),
        label_bound("Lemma 3.2", "n + 1", lambda state: state.n + 1),
        replace(ADMISSIBLE_PUSH, place="§3"),
        replace(NO_RESIDUAL_PATH, place="Lemma 3.1"),
        analysis.selection("§4", "e", State.e),
        analysis.phase_end("§4", "e", State.e),
        analysis.phase_flow("Lemma 5.1", 2, ("push",)),
        Check(
            "large-pushes",
            "Corollary 5.2",
            "A phase makes at most 4n² large pushes.",
            _few_large_pushes,
            ("push",),
        ),
        analysis.VALUE_KEPT,
    ),
    parameters=(integer("k", "Δ is divided by k after each phase", 4, 2, 2**16, power_of_two=True),),
    counters=(
        Counter("phases", counted("phase")),
        Counter("relabels", counted("relabel"), lambda s: (s.n - 2) * (s.n + 1), "(n−2)(n+1)", "Lemma 3.2"),
        Counter(
            "saturating pushes", counted("saturating"), lambda s: s.n * len(s.residuals), "nm", "Lemma 3.2"
        ),
        Counter("large pushes", counted("large")),
        Counter("medium pushes", counted("medium")),
        Counter("large, this phase", _large_pushes, lambda s: 4 * s.n**2, "4n²", "Corollary 5.2"),
        Counter("flow/Δ, this phase", analysis.moved, lambda s: 2 * s.n**2, "2n²", "Lemma 5.1"),
    ),
    potentials=(
        Potential("Φ1", lambda s: analysis.label_potential(s, s.e), "Σ e(i)·d(i)/Δ"),
        Potential("Φ2", lambda s: analysis.medium_potential(s, s.e), "Σ over P of e(j)·(d(j)−ℓ+1)/Δ"),
    ),
    faults=LMES_FAULTS,
    observers=(analysis.watch_pushes,),
    selection=analysis.selection_rule("e", State.e),
    display=LmesDisplay(),
)

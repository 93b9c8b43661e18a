"""How the four scaling algorithms describe themselves."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.ahuja_orlin_tarjan.preflow.observers import track_buckets
from algorithms.ahuja_orlin_tarjan.preflow.quantities import is_large
from algorithms.ahuja_orlin_tarjan.preflow.spec import CITATION, LABELS, PUSHES, RELABELS, SATURATING
from algorithms.ahuja_orlin_tarjan.scaling import (
    bounds,
    checks,
    display,
    observers,
    pseudocode,
    quantities,
    terms,
    tree_checks,
)
from algorithms.ahuja_orlin_tarjan.scaling.faults import FORGET_CUT, NEVER_LINK, overshoot
from algorithms.ahuja_orlin_tarjan.scaling.solver import ExcessScaling, StackScaling, WaveScaling
from algorithms.ahuja_orlin_tarjan.scaling.tree import TreeScaling
from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, parse
from algorithms.core.spec import (
    FROM_PROOF,
    Algorithm,
    Counter,
    Parameter,
    Params,
    Potential,
    counted,
    flag,
    integer,
)
from algorithms.core.standard import count_pushes
from algorithms.core.state import State

_MOST = 10**6


def _l(default: Callable[[Network, Params], int], formula: str) -> Parameter:
    def read(text: str) -> Num | None:
        l = parse(text)
        return l if 1 <= l <= _MOST else None

    meaning = "waves repeat until the total excess is below nΔ/l"
    return Parameter("l", meaning, f"a number from 1 to {_MOST}", default, read, formula)


def _log(state: State) -> int:
    return bounds.floor_log(quantities.scaling_bound(state), state.params.get("k", 2))


def _emptying_bound(state: State) -> int:
    n, k = state.n, state.params["k"]
    return int(4 * k * n**2 + 2 * n**2 * (_log(state) + 1) + n * quantities.phase_bound(state))


def _stack_push_bound(state: State) -> int:
    """Lemma 3.2. Big pushes, and little pushes that leave the stack in use, each cost Φ a half."""
    return 8 * state.n**2 * (_log(state) + 3) + _emptying_bound(state)


def _per_delta(quantity: Callable[[State], Num]) -> Callable[[State], Num | None]:
    return lambda state: divide(quantity(state), state.delta) if state.delta else None


def _counters(*counters: Counter) -> tuple[Counter, ...]:
    """With u-star the work is done on the network with feeders, and its counts stay when it is left."""

    def kept(read: Callable[[State], Num]) -> Callable[[State], Num]:
        return lambda state: read(state.left or state)

    return tuple(c._replace(value=kept(c.value), bound=c.bound and kept(c.bound)) for c in counters)


_SECTION_7 = (
    flag("u-star", "start Δ from §7's tighter bound U*, on a network with a new source"),
    replace(
        integer(
            "start-paths", "widest augmenting paths for §7's starting flow; any implies u-star", 0, 0, _MOST
        ),
        added=True,
    ),
)
WAVE_L = _l(bounds.wave_l, "⌈√log U⌉")
_PHASES = Counter("phases", counted("phase"), quantities.phase_bound, "⌈log_k U + 1⌉", "§3")
_BIG = Counter(
    "big pushes", counted("big"), lambda s: 4 * s.n**2 * (_log(s) + 3), "4n²⌊log_k U + 3⌋", "Lemma 3.2"
)
_LITTLE = Counter("little pushes", counted("little"))
_WAVES = Counter("waves", counted("wave"), quantities.wave_bound, "min{2nl + phases, 2n²}", "Lemma 4.2")
_WAVE_COUNTERS = (_PHASES, _WAVES, _BIG, _LITTLE, SATURATING, RELABELS)
_WAVE_PUSHES = Counter(
    "non-saturating pushes",
    counted("non-saturating"),
    quantities.wave_push_bound,
    "16n²(1 + ⌈log U⌉/l) + n·waves",
    "Lemma 4.1",
    FROM_PROOF,
)
_TREE_PUSHES = _WAVE_PUSHES._replace(
    bound=quantities.tree_push_bound, formula="29nm + 32n²(1 + ⌈log U⌉/l) + 4n·waves/z", place="Lemma 5.3"
)
_PHI = Potential("Φ", quantities.phi, "the sum of excess × label / Δ over the active nodes")
_LARGE = track_buckets(is_large)

EXCESS_SCALING = Algorithm(
    name="excess-scaling",
    title="Excess scaling",
    citation=f"{CITATION}, §3",
    solve=ExcessScaling,
    code=pseudocode.EXCESS_SCALING,
    checks=checks.EXCESS_SCALING,
    parameters=(*_SECTION_7, integer("k", "the scaling factor", 2, 2, _MOST), LABELS),
    counters=_counters(
        PUSHES,
        _PHASES,
        Counter(
            "non-saturating pushes",
            counted("non-saturating"),
            lambda s: 2 * s.params["k"] * s.n**2 * (_log(s) + 3),
            "2kn²⌊log_k U + 3⌋",
            "Lemma 3.1",
        ),
        SATURATING,
        RELABELS,
    ),
    potentials=(_PHI,),
    faults=(overshoot(ExcessScaling),),
    observers=(count_pushes, _LARGE),
    selection=checks.lowest_large,
    display=display.ExcessDisplay(),
    introduction=terms.EXCESS_INTRODUCTION,
    terms=terms.EXCESS_TERMS,
)

STACK_SCALING = Algorithm(
    name="stack-scaling",
    title="Stack scaling",
    citation=f"{CITATION}, §3",
    solve=StackScaling,
    code=pseudocode.STACK_SCALING,
    checks=checks.STACK_SCALING,
    parameters=(
        *_SECTION_7,
        integer("k", "the scaling factor", bounds.stack_k, 2, _MOST, "⌈log U / log log U⌉"),
        LABELS,
    ),
    counters=_counters(
        PUSHES,
        _PHASES,
        _BIG,
        _LITTLE,
        Counter(
            "emptying pushes",
            counted("emptying"),
            _emptying_bound,
            "4kn² + 2n²⌊log_k U + 1⌋ + n·phases",
            "Lemma 3.2",
        ),
        Counter(
            "non-saturating pushes",
            counted("non-saturating"),
            _stack_push_bound,
            "8n²⌊log_k U + 3⌋ + the bound on emptying pushes",
            "Lemma 3.2",
        ),
        SATURATING,
        RELABELS,
    ),
    potentials=(
        _PHI,
        Potential("Φ2", quantities.phi_2, "like Φ, but only for the nodes that this phase has passed"),
    ),
    faults=(overshoot(StackScaling),),
    observers=(observers.track_stack, _LARGE),
    selection=checks.on_stack_or(checks.highest_large),
    display=display.StackDisplay(),
    introduction=terms.STACK_INTRODUCTION,
    terms=terms.STACK_TERMS,
)

WAVE_SCALING = Algorithm(
    name="wave-scaling",
    title="Wave scaling",
    citation=f"{CITATION}, §4",
    solve=WaveScaling,
    code=pseudocode.WAVE_SCALING,
    checks=checks.WAVE_SCALING,
    parameters=(*_SECTION_7, WAVE_L, LABELS),
    counters=_counters(PUSHES, *_WAVE_COUNTERS, _WAVE_PUSHES),
    potentials=(
        Potential("excess", _per_delta(quantities.total_excess), "total excess / Δ", "wave"),
        Potential("n/l", _per_delta(quantities.wave_threshold), "below this, the waves stop", "wave"),
        _PHI,
    ),
    faults=(overshoot(WaveScaling),),
    observers=(observers.track_stack, observers.track_wave),
    selection=checks.on_stack_or(checks.next_in_wave),
    display=display.WaveDisplay(),
    introduction=terms.WAVE_INTRODUCTION,
    terms=terms.WAVE_TERMS,
)

TREE_SCALING = replace(
    WAVE_SCALING,
    name="tree-scaling",
    title="Tree scaling",
    citation=f"{CITATION}, §5",
    solve=TreeScaling,
    code=pseudocode.TREE_SCALING,
    checks=tree_checks.TREE_SCALING,
    parameters=(
        *_SECTION_7,
        integer("z", "the most nodes in a tree", bounds.tree_z, 1, _MOST, "min{n, max{1, ⌊(n²/m²) log U⌋}}"),
        _l(bounds.tree_l, "⌈m/n⌉ if z = 1, else ⌈(n/m) log U⌉"),
        LABELS,
    ),
    counters=_counters(
        PUSHES,
        Counter("arcs they crossed", counted("arcs crossed")),
        Counter(
            "links",
            counted("link"),
            lambda s: quantities.cut_bound(s) + s.n,
            "3nm + n",
            "Lemma 5.1",
            FROM_PROOF,
        ),
        Counter("cuts", counted("cut"), quantities.cut_bound, "3nm", "Lemma 5.1", FROM_PROOF),
        *_WAVE_COUNTERS,
        _TREE_PUSHES,
    ),
    faults=(overshoot(TreeScaling), FORGET_CUT, NEVER_LINK),
    observers=(*WAVE_SCALING.observers, observers.track_trees),
    display=display.TreeDisplay(),
    introduction=terms.TREE_INTRODUCTION,
    terms=terms.TREE_TERMS,
)

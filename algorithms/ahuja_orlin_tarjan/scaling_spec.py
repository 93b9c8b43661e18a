"""How the four scaling algorithms describe themselves."""

from collections.abc import Callable
from dataclasses import replace

from algorithms.ahuja_orlin_tarjan import bounds
from algorithms.ahuja_orlin_tarjan import scaling_checks as checks
from algorithms.ahuja_orlin_tarjan import scaling_display as display
from algorithms.ahuja_orlin_tarjan import scaling_folds as folds
from algorithms.ahuja_orlin_tarjan import scaling_words as words
from algorithms.ahuja_orlin_tarjan.preflow_spec import CITATION, LABELS, PUSHES, RELABELS, SATURATING
from algorithms.ahuja_orlin_tarjan.scaling import ExcessScaling, StackScaling, WaveScaling
from algorithms.ahuja_orlin_tarjan.scaling_faults import FORGET_CUT, overshoot
from algorithms.ahuja_orlin_tarjan.selection import fold_buckets, is_large
from algorithms.ahuja_orlin_tarjan.tree import TreeScaling
from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, parse
from algorithms.core.spec import Algorithm, Counter, Parameter, Params, Potential, counted, flag, integer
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
    return bounds.floor_log(state.vars.get("U", 1), state.params.get("k", 2))


def _emptying_bound(state: State) -> int:
    n, k = state.n, state.params["k"]
    return int(4 * k * n**2 + 2 * n**2 * (_log(state) + 1) + n * display.phase_bound(state))


def _per_delta(quantity: Callable[[State], Num]) -> Callable[[State], Num | None]:
    return lambda state: divide(quantity(state), state.delta) if state.delta else None


def _counters(*counters: Counter) -> tuple[Counter, ...]:
    """With u-star the work is done on the network with feeders, and its counts stay when it is left."""

    def kept(read: Callable[[State], Num]) -> Callable[[State], Num]:
        return lambda state: read(state.left or state)

    return tuple(c._replace(value=kept(c.value), bound=c.bound and kept(c.bound)) for c in counters)


_U_STAR = flag("u-star", "start Δ from §7's tighter bound U*, on a network with a new source")
_PHASES = Counter("phases", counted("phase"), display.phase_bound, "⌈log_k U + 1⌉", "§3")
_BIG = Counter(
    "big pushes", counted("big"), lambda s: 4 * s.n**2 * (_log(s) + 3), "4n²⌊log_k U + 3⌋", "Lemma 3.2"
)
_LITTLE = Counter("little pushes", counted("little"))
_WAVES = Counter("waves", counted("wave"), display.wave_bound, "min{2nl + phases, 2n²}", "Lemma 4.2")
_WAVE_COUNTERS = (_PHASES, _WAVES, _BIG, _LITTLE, SATURATING, RELABELS)
_PHI = Potential("Φ", folds.phi, "Σ e(v)·d(v)/Δ over active v")
_LARGE = fold_buckets(is_large)

EXCESS_SCALING = Algorithm(
    name="excess-scaling",
    title="Excess scaling",
    citation=f"{CITATION}, §3",
    solve=ExcessScaling,
    code=words.EXCESS_SCALING,
    checks=checks.EXCESS_SCALING,
    parameters=(_U_STAR, integer("k", "the scaling factor", 2, 2, _MOST), LABELS),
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
)

STACK_SCALING = Algorithm(
    name="stack-scaling",
    title="Stack scaling",
    citation=f"{CITATION}, §3",
    solve=StackScaling,
    code=words.STACK_SCALING,
    checks=checks.STACK_SCALING,
    parameters=(
        _U_STAR,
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
        SATURATING,
        RELABELS,
    ),
    potentials=(_PHI, Potential("Φ2", folds.phi_2, "Σ e(v)·(d(v) − l + 1)/Δ over P")),
    faults=(overshoot(StackScaling),),
    observers=(folds.fold_stack, _LARGE),
    selection=checks.on_stack_or(checks.highest_large),
    display=display.StackDisplay(),
)

WAVE_SCALING = Algorithm(
    name="wave-scaling",
    title="Wave scaling",
    citation=f"{CITATION}, §4",
    solve=WaveScaling,
    code=words.WAVE_SCALING,
    checks=checks.WAVE_SCALING,
    parameters=(_U_STAR, _l(bounds.wave_l, "⌈√log U⌉"), LABELS),
    counters=_counters(PUSHES, *_WAVE_COUNTERS),
    potentials=(
        Potential("excess", _per_delta(folds.total_excess), "total excess / Δ", "wave"),
        Potential("n/l", _per_delta(folds.wave_threshold), "below this, the waves stop", "wave"),
        _PHI,
    ),
    faults=(overshoot(WaveScaling),),
    observers=(folds.fold_stack, folds.fold_wave, _LARGE),
    selection=checks.on_stack_or(checks.next_in_wave),
    display=display.WaveDisplay(),
)

TREE_SCALING = replace(
    WAVE_SCALING,
    name="tree-scaling",
    title="Tree scaling",
    citation=f"{CITATION}, §5",
    solve=TreeScaling,
    code=words.TREE_SCALING,
    checks=checks.TREE_SCALING,
    parameters=(
        _U_STAR,
        integer("z", "the most nodes in a tree", bounds.tree_z, 1, _MOST, "min{n, max{1, ⌊(n²/m²) log U⌋}}"),
        _l(bounds.tree_l, "⌈m/n⌉ if z = 1, else ⌈(n/m) log U⌉"),
        LABELS,
    ),
    counters=_counters(
        PUSHES,
        Counter("arcs they crossed", counted("arcs crossed")),
        Counter("links", counted("link")),
        Counter("cuts", counted("cut")),
        *_WAVE_COUNTERS,
    ),
    faults=(overshoot(TreeScaling), FORGET_CUT),
    observers=(*WAVE_SCALING.observers, folds.fold_trees),
    display=display.TreeDisplay(),
)

"""The invariants of capacity scaling."""

from itertools import pairwise

from algorithms.augmenting.checks import AUGMENTING_PATH, BOTTLENECK, FEASIBLE, no_path
from algorithms.capacity_scaling.quantities import is_wide, phase_count
from algorithms.core.checks import Check, Witness
from algorithms.core.events import Augment, Phase
from algorithms.core.numbers import divide
from algorithms.core.state import State


def _wide_path(state: State, augment: Augment) -> Witness | None:
    for v, w in pairwise(augment.path):
        if not is_wide(state, v, w):
            room, delta = state.show(state.r(v, w)), state.show(state.delta or 0)
            return Witness(f"{state.path(v, w)} has room {room}, but Δ = {delta}.", pairs=((v, w),))
    return None


def _next_delta(state: State, phase: Phase) -> Witness | None:
    due = divide(state.delta or state.network.unit * 2 ** phase_count(state), 2)
    if phase.delta == due:
        return None
    return Witness(f"Δ becomes {state.show(phase.delta or 0)}, but should become {state.show(due)}.")


CHECKS = (
    *FEASIBLE,
    AUGMENTING_PATH,
    BOTTLENECK,
    Check(
        "wide-path",
        "path rule",
        "Every arc of the path has room for Δ.",
        _wide_path,
        ("augment",),
        before=True,
    ),
    Check(
        "phase-end",
        "analysis",
        "A phase leaves no wide path.",
        no_path(is_wide, "The phase ends while {} is wide."),
        ("phase", "done"),
        before=True,
    ),
    Check(
        "next-delta",
        "scaling rule",
        "Δ starts at the largest power of 2 up to U, and is halved.",
        _next_delta,
        ("phase",),
        before=True,
    ),
)

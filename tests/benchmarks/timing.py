"""What the measures share."""

import gc
import sys
from statistics import median
from time import perf_counter
from typing import NamedTuple

FLOWSCOPE = [sys.executable, "-m", "visualizer"]


class Row(NamedTuple):
    measure: str
    measured: str
    result: float
    target: float | None = None
    unit: str = "×"


def seconds(job):
    gc.collect()
    start = perf_counter()
    job()
    return perf_counter() - start


def in_turns(*timers, rounds=7):
    """The median of each. They take turns, so that a busy spell of the machine falls on all."""
    return [
        median(times) for times in zip(*([timer() for timer in timers] for _ in range(rounds)), strict=True)
    ]


def ms(time):
    return f"{time * 1000:,.0f} ms" if time >= 0.1 else f"{time * 1000:.3g} ms"


def ratio(measure, ours, theirs, target=None):
    return Row(measure, f"{ms(ours)} against {ms(theirs)}", ours / theirs, target)

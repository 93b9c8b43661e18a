"""What the measures share."""

import gc
import resource
import sys
from statistics import median
from time import process_time
from typing import NamedTuple

FLOWSCOPE = [sys.executable, "-m", "visualizer"]


class Row(NamedTuple):
    measure: str
    measured: str
    result: float
    target: float | None = None
    unit: str = "×"


def processor_time():
    """Of this process and its finished children. Other work on the machine changes it less than the clock."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return process_time() + children.ru_utime + children.ru_stime


def seconds(job):
    gc.collect()
    start = processor_time()
    job()
    return processor_time() - start


def in_turns(*timers, rounds=7):
    """The median of each. They take turns, so that a busy spell of the machine falls on all."""
    return [
        median(times) for times in zip(*([timer() for timer in timers] for _ in range(rounds)), strict=True)
    ]


def ms(time):
    if time >= 10:
        return f"{time:.1f} s"
    return f"{time * 1000:,.0f} ms" if time >= 0.1 else f"{time * 1000:.3g} ms"


def ratio(measure, ours, theirs, target=None):
    return Row(measure, f"{ms(ours)} against {ms(theirs)}", ours / theirs, target)

"""The timeline of a million steps."""

import random
import tracemalloc
from collections import deque
from functools import partial

from scenarios.load import load
from tests.benchmarks.timing import Row, ms, seconds
from visualizer.timeline import Timeline

MILLION = 1_000_000
LONG = "fifo-hard:n=1500"


def bytes_a_step(scenario, steps):
    """All that is allocated after step 10 and still held, be it by the recording or by the solver."""
    timeline = Timeline(scenario.run())
    timeline.record(upto=10)
    tracemalloc.start()
    timeline.record(upto=steps)
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    return f"{len(timeline.events):,} steps, checkpoints included", size / (len(timeline.events) - 10)


def recording(data):
    timeline = Timeline(load(LONG).run())
    timeline.record(upto=MILLION)
    assert len(timeline.events) == MILLION
    replay = seconds(lambda: deque(timeline.replay(0, MILLION), maxlen=0))
    slowest = max(
        seconds(partial(timeline.seek, step)) for step in random.Random(1).sample(range(MILLION), 100)
    )
    measured = f"{ms(slowest)} against {ms(replay)}"
    yield Row(
        "slowest of 100 seeks in 1,000,000 steps, against a replay", measured, 100 * slowest / replay, 1, "%"
    )
    yield Row(f"memory a step: `fifo` on `{LONG}`", *bytes_a_step(load(LONG), MILLION), 200, " bytes")
    scenario = load(str(data / "networkx-gw1.max.gz"))
    for name in ("lmes", "enhanced-lmes"):
        measured = bytes_a_step(scenario.with_algorithm(name, {}), 100_000)
        yield Row(f"memory a step: `{name}` on `networkx-gw1`", *measured, 200, " bytes")

"""Each algorithm's own speed, the cost of its checks, and its memory."""

import os
import random
import subprocess
import sys
from fractions import Fraction
from functools import partial
from pathlib import Path
from time import process_time

import algorithms
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.load import load
from scenarios.scenario import Scenario
from tests.benchmarks import mutation
from tests.benchmarks.recording import bytes_a_step
from tests.benchmarks.solving import process, timed
from tests.benchmarks.timing import FLOWSCOPE, Row, in_turns, ratio

ROOT = Path(__file__).parents[2]
RANDOM = "random:n=400,m=1600,capacity=1000"
GRID = "grid:n=10,capacity=1000"  # on RANDOM the source is the bottleneck, and push-relabel has little to do
EXCHANGE = str(Path(__file__).with_name("exchange-8.csv"))


def is_generalized(name):
    return get_algorithm(name).problem.has_gains


def usual_input(name):
    return (EXCHANGE, "CHF") if is_generalized(name) else (GRID, "")


def timed_run(name, mode, *settings, root=ROOT):
    command = [
        sys.executable,
        Path(__file__).with_name("timed_run.py"),
        *(usual_input(name) if is_generalized(name) else (RANDOM, "")),
        name,
        mode,
        *settings,
    ]
    seconds, steps = subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(root)}).split()
    return float(seconds), int(steps)


def per_event(data):
    def one(name):
        seconds, steps = timed_run(name, "plain", "k=16")
        return seconds / steps

    ours, theirs = in_turns(partial(one, "enhanced-lmes"), partial(one, "lmes"), rounds=5)
    measured = f"{ours * 1e6:.1f} µs against {theirs * 1e6:.1f} µs"
    yield Row("`enhanced-lmes`: time per event, against `lmes`", measured, ours / theirs, 2.5)


def against_checkout(other):
    def seconds(name, mode, root):
        return timed_run(name, mode, root=root)[0]

    for name, mode in (
        ("olver-vegh", "plain"),
        ("vegh", "plain"),
        ("orlin", "check"),
        ("goldberg-rao", "check"),
    ):
        times = in_turns(*(partial(seconds, name, mode, root) for root in (ROOT, other)), rounds=1)
        what = "`run --check`" if mode == "check" else "a whole run"
        yield ratio(f"`{name}`: {what}, against the other checkout", *times)


def cost_of_checks(data):
    def command(name, *options):
        input, sink = usual_input(name)
        words = [*FLOWSCOPE, "run", input, "-a", name, *["--sink", sink] * bool(sink), *options]
        return process(*words)()

    for name in algorithm_names():
        times = in_turns(partial(command, name, "--check"), partial(command, name), rounds=3)
        yield ratio(f"`{name}`: `run --check`, against `run`", *times, 3)
        input, sink = usual_input(name)
        solve = partial(timed, algorithms.solve, load(input, sink=sink or None).network, name)
        times = in_turns(solve(check=True), solve(), rounds=1 if name == "olver-vegh" else 5)
        yield ratio(f"`{name}`: the same without the start-up", *times)


def memory(data):
    for name in algorithm_names():
        input, sink = usual_input(name)
        large = sized(10, True) if sink else load(str(data / "networkx-gw1.max.gz")).network
        for size, network in (("small", load(input, sink=sink or None).network), ("large", large)):
            measured = bytes_a_step(
                Scenario(network, name), 2_000 if sink else 10_000 if network is large else 20_000
            )
            yield Row(f"`{name}`: memory a step on the {size} network", *measured, 1000, " bytes")


def sized(side, generalized):
    """A square grid with capacities up to 1,000. A generalized arc loses up to a tenth of its flow."""
    network = load(f"grid:n={side},capacity=1000").network
    if not generalized:
        return network
    rng = random.Random(1)
    arcs = [(v, w, u, Fraction(rng.randint(90, 100), 100)) for v, w, u, _ in network.arcs]
    return algorithms.Network.of(arcs, *network.terminals, nodes=range(network.n))


def largest(data):
    """Each grid has about 1.6 times the nodes of the one before. After a quick run, one size is skipped."""
    sides = (2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 32, 40, 50, 64, 80, 100)
    for name in algorithm_names():
        place, best = 0, None
        while place < len(sides):
            network, taken = sized(sides[place], is_generalized(name)), None
            start = process_time()
            with mutation.time_limit(10):
                assert algorithms.solve(network, name).status == "optimal"
                taken = process_time() - start
            if taken is None:
                break
            best, place = (network, taken), place + (2 if taken < 0.3 else 1)
        measured = f"{len(best[0].arcs):,} arcs in {best[1]:.1f} s"
        yield Row(f"`{name}`: the largest grid in 10 s", measured, best[0].n, None, " nodes")


def mutants(data):
    return mutation.rows()

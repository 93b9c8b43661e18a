"""Reading and solving, without a screen."""

import random
import re
import subprocess
import sys
import tempfile
import tracemalloc
from collections import deque
from functools import partial
from pathlib import Path
from statistics import mean

import igraph
import networkx as nx

import algorithms
from scenarios.load import load
from tests.algorithms.generalized.networks import market
from tests.benchmarks.timing import FLOWSCOPE, Row, in_turns, processor_time, ratio, seconds

FILES = {"networkx-gw1": "networkx-gw1.max.gz", "boost-max_flow7": "boost-max_flow7.dat.gz"}
HEURISTICS = {"gap": True, "global-relabel": True}
OPTIONS = ["-a", "highest-label", "-p", "gap=true", "-p", "global-relabel=true"]


def timed(job, *arguments, **options):
    return partial(seconds, partial(job, *arguments, **options))


def process(*command):
    return timed(subprocess.run, command, check=True, capture_output=True)


def every_event(network):
    deque(algorithms.events(network, "highest-label", HEURISTICS), maxlen=0)


def against_networkx(data):
    for name, file in FILES.items():
        network = load(str(data / file)).network
        graph = nx.DiGraph()
        for v, row in enumerate(network.residual()):
            graph.add_edges_from((v, w, {"capacity": u}) for w, u in row.items() if u)
        compiled = igraph.Graph(network.n, list(graph.edges), directed=True)
        capacities = [u for *_, u in graph.edges(data="capacity")]
        value = algorithms.solve(network, "highest-label", HEURISTICS).value
        assert value == nx.maximum_flow_value(graph, *network.terminals)
        assert value == compiled.maxflow(*network.terminals, capacities).value
        ours, theirs, limit = in_turns(
            timed(every_event, network),
            timed(nx.flow.preflow_push, graph, *network.terminals),
            timed(compiled.maxflow, *network.terminals, capacities),
        )
        yield ratio(f"`{name}`: every event, against networkx", ours, theirs, 1)
        yield ratio(f"`{name}`: every event, against igraph", ours, limit)
        times = in_turns(
            process(*FLOWSCOPE, "run", data / file, *OPTIONS),
            process(sys.executable, Path(__file__).with_name("networkx_script.py"), data / file),
        )
        yield ratio(f"`{name}`: `flowscope run`, against a networkx script", *times, 1)


def long_run(data):
    start, sizes = processor_time(), []
    file = data / "igraph-ak-4102.max.gz"
    command = [*FLOWSCOPE, "run", file, *OPTIONS]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        while run.poll() is None:
            status = Path(f"/proc/{run.pid}/status").read_text(encoding="utf-8")
            sizes += [int(size) / 1024 for size in re.findall(r"VmRSS:\s*(\d+)", status)]
            try:
                run.wait(0.1)
            except subprocess.TimeoutExpired:
                continue
        out, err = run.communicate()
    assert run.returncode == 0, err
    ours = processor_time() - start
    theirs = process(sys.executable, Path(__file__).with_name("networkx_script.py"), file)()
    yield ratio("`igraph-ak-4102`: `flowscope run`, against a networkx script", ours, theirs, 2)
    steps, early = re.search(r"steps\s+(\S+)", out)[1], sizes[len(sizes) // 4]
    said = f"{steps} steps, "
    # A run that kept anything for each step would gain at least a byte a step.
    gained = (max(sizes) - early) * 2**20 / (0.75 * int(steps.replace(",", "")))
    measure = "`igraph-ak-4102`: memory gained a step, after the first quarter"
    yield Row(measure, said + f"from {early:.0f} MB to {max(sizes):.0f} MB", gained, 1, " bytes")


def checks(data):
    for name, file in FILES.items():
        command = [*FLOWSCOPE, "run", data / file, *OPTIONS]
        times = in_turns(process(*command, "--check"), process(*command), rounds=5)
        yield ratio(f"`{name}`: `run --check`, against `run`", *times, 3)


def generalized(data):
    networks = [market(seed, 12, capacities) for seed in range(3) for capacities in (False, True)]
    for name in ("olver-vegh", "vegh"):
        times = [timed(algorithms.solve, network, name, check=True)() for network in networks]
        yield Row(f"`{name}`: 12 nodes, every check on", "the slowest of 6 networks", max(times), 10, " s")


def reading(data):
    def peak(file):
        tracemalloc.start()
        load(file)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most / 2**20

    def write(folder, suffix, head, line, m):
        rng, n, file = random.Random(1), m // 10, Path(folder, f"{m}.{suffix}")
        arcs = [(v, v + 1) for v in range(1, n)]
        arcs += [(rng.randrange(1, n), rng.randrange(2, n + 1)) for _ in range(m - n + 1)]
        lines = [head.format(n=n, m=m), *(line.format(v, w, rng.randint(1, 9999)) for v, w in arcs)]
        file.write_text("\n".join(lines), encoding="utf-8")
        return str(file)

    for name, *form in (
        ("DIMACS", "max", "p max {n} {m}\nn 1 s\nn {n} t", "a {} {} {}"),
        ("CSV", "csv", "from,to,capacity", "{},{},{}"),
    ):
        with tempfile.TemporaryDirectory() as folder:
            large, small = (write(folder, *form, m) for m in (200_000, 20_000))
            # Ten small reads a turn, so that both sides are exposed to the machine's noise for as long.
            times = in_turns(
                timed(load, large), lambda file=small: mean(timed(load, file)() for _ in range(10))
            )
            yield ratio(f"{name}: reading 200,000 arcs, against 20,000", *times, 12)
            more, less = peak(large), peak(small)
            yield Row(f"{name}: the memory for that", f"{more:.0f} MB against {less:.1f} MB", more / less, 12)

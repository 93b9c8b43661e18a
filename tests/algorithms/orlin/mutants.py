"""What tests/benchmarks/mutation.py changes in Goldberg-Rao and Orlin's algorithm, and what it runs."""

from fractions import Fraction

from scenarios.course import lesson, lessons
from tests.algorithms.orlin.instances import FILES, SWEEPS, TREES, backwaters, instance, switchboard, vast
from tests.support import make_run, random_network

_COMPACTION = ("solver", "abundance", "compact_network", "induced", "sweeps", "on_trees", "dynamic_trees")
MODULES = [
    "algorithms.orlin.graphs",
    "algorithms.orlin.residual",
    "algorithms.orlin.goldberg_rao.solver",
    "algorithms.orlin.goldberg_rao.lengths",
    *(f"algorithms.orlin.compaction.{name}" for name in _COMPACTION),
]


def runs():
    for entry in lessons():
        if entry.algorithm in ("goldberg-rao", "orlin") and not entry.fault:
            yield lesson(entry.name).run()
    for file in FILES:
        yield make_run(instance(file), "orlin")
    for seed in range(8):
        yield make_run(random_network(seed), "goldberg-rao")
        yield make_run(random_network(seed, lambda rng: Fraction(rng.randint(0, 99), 6)), "orlin")
        yield make_run(random_network(seed, vast, 7), "orlin")
        yield make_run(switchboard(seed), "orlin", {"case": "2,auto", **(SWEEPS if seed % 2 else TREES)})
        yield make_run(backwaters(seed), "orlin", {"case": "3", **(TREES if seed % 2 else {})})


TIES = {
    "GoldbergRao.step: 0 => 1 (#2)": "Flow crosses a component by way of another of its nodes.",
    "Lengths.level_graph: graph.onward[v].sort(key=self.heads[v].index) => pass": (
        "A special arc is tried after a node's other arcs of length 0, and not in input order."
    ),
}

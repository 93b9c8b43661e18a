"""What the mutation benchmark needs to know about LMES and Enhanced LMES."""

from scenarios.load import load
from tests.algorithms.orlin_gong.instances import DATA, NAMES, generated, instance, small
from tests.support import make_run, net

MODULES = [
    f"algorithms.orlin_gong.{name}"
    for name in (
        "preflow", "lmes.solver", "enhanced.solver", "enhanced.units", "enhanced.scale",
        "enhanced.contraction", "enhanced.flow_return", "enhanced.forest", "enhanced.rounding",
    )
]  # fmt: skip
TIES = {
    "ScalingPreflow.add_arcs: -self.bi_capacity(v, w) => self.bi_capacity(v, w)": (
        "The order of a node's arcs only decides which of several admissible or eligible arcs is taken."
    ),
}


def runs():
    for seed in range(4):
        yield make_run(generated(small, seed), "lmes", {"k": 8})
    yield make_run(net("sa 9, ab 9, ba 9, bc 9, ct 1, as 2"), "lmes")
    yield make_run(net("sa 1/3, sb 1/7, at 1, bt 1/10, ta 1"), "enhanced-lmes", {"powers": True})
    yield from (load(name).run() for name in ("small-jump", "small-whole-story", "frf-depth2"))
    for name in sorted(set(NAMES) - {"section-7-2-alpha100", "section-7-2-alpha1000"}):
        yield make_run(instance(name), "enhanced-lmes", {"k": 4})
    yield make_run(load(str(DATA / "pooled-debt-9.csv")).network, "enhanced-lmes")

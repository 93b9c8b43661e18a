"""The solvers of generalized flow, for the mutation benchmark."""

from tests.algorithms.generalized.networks import (
    NAMES,
    NEW_VARIANTS,
    VARIANTS,
    gains,
    lossy,
    random_gains,
    stored,
)
from tests.support import make_run, net

MODULES = [
    f"algorithms.generalized.{name}"
    for name in (
        "olver_vegh.solver", "vegh.solver", "highest_gain.solver", "search", "working", "tight", "solve",
        "zero_start", "capacities", "flooding",
    )
]  # fmt: skip
TIES = {}


def runs():
    small = [stored(name) for name in NAMES if name not in ("currency-arbitrage", "leaky-pipes")]
    variants = [*VARIANTS, *NEW_VARIANTS]
    for network in small:
        yield from (make_run(network, *variant) for variant in variants[::2] + variants[1:2])
    undoing = net("sp 4, sq 4 1/2, pq 4, pt 4 1/2, qt 4")
    yield make_run(undoing, "highest-gain")
    yield make_run(gains("at 2, bt 1/2", a=-1, b=-3), "vegh")  # the sink's first label is not 1
    yield make_run(net("sa 8, ab 3, bt 5"), "vegh")  # an ordinary network, with a surplus
    for seed in range(12):
        yield make_run(lossy(seed), "highest-gain")
    for seed in range(42):
        yield make_run(random_gains(seed), *variants[seed % len(variants)])
    for name in ("leaky-pipes", "currency-arbitrage"):
        yield from (make_run(stored(name), *variant) for variant in (variants[1], *variants[-2:]))

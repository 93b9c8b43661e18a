"""This paper's part in the mutation benchmark."""

from scenarios.course import lesson
from scenarios.families import family
from tests.algorithms.ahuja_orlin_tarjan.instances import mixed_network
from tests.support import CLRS, make_run

_PACKAGE = "algorithms.ahuja_orlin_tarjan"
MODULES = [
    f"{_PACKAGE}.{name}"
    for name in (
        "preflow.solver",
        "preflow.heuristics",
        "scaling.solver",
        "scaling.tree",
        "scaling.link_cut",
        "scaling.bounds",
        "scaling.feeders",
        "semilog.solver",
    )
]
SETTINGS = [
    ("push-relabel", {"labels": "zero", "gap": True}),
    ("fifo", {"global-relabel": True}),
    ("highest-label", {"gap": True, "global-relabel": True, "labels": "zero"}),
    ("excess-scaling", {}),
    ("stack-scaling", {"k": 4}),
    ("wave-scaling", {"l": 6}),
    ("tree-scaling", {"z": 5, "l": 2}),
    ("semilog-scaling", {"l": 12}),
    ("excess-scaling", {"u-star": True, "k": 3}),
    ("stack-scaling", {"start-paths": 1}),
]


def runs():
    networks = [
        CLRS,
        lesson("stack").network,
        mixed_network(14, 7),
        family("layered:n=3,width=2,capacity=3000,seed=2").network,
        family("grid:n=3,capacity=40,seed=3").network,
    ]
    return [make_run(network, name, params) for network in networks for name, params in SETTINGS]


TIES = {}

"""What the tests of readers and writers share."""

import pytest

from algorithms.core.errors import InputError
from algorithms.core.numbers import exact
from scenarios.load import load_bytes


def read(content, **options):
    return load_bytes(content if isinstance(content, bytes) else content.encode(), "f", **options)


def brief(scenario):
    """`s>t: s a 3, a t inf ×1/2`"""
    network = scenario.network
    names = network.nodes
    arcs = (
        f"{names[v]} {names[w]} {'inf' if u is None else exact(u)}" + (f" ×{gain}" if gain != 1 else "")
        for v, w, u, gain in network.arcs
    )
    source = "" if network.source is None else names[network.source]
    return f"{source}>{names[network.sink]}: {', '.join(arcs)}"


def said(scenario):
    return "\n".join(scenario.remarks)


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        read(content, **options)
    assert caught.value.file == "f"
    return str(caught.value)

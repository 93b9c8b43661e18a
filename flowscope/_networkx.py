"""Flowscope's algorithms behind networkx's interface. networkx is imported only when it is used."""

from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from numbers import Rational
from typing import Any

from algorithms import Network, solve
from algorithms.registry import get_algorithm


def parameters(algorithm: str, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Keyword arguments under the algorithm's own names: `global_relabel` is `global-relabel`."""
    names = {p.name.replace("-", "_"): p.name for p in get_algorithm(algorithm).parameters}
    return {names.get(key, key): value for key, value in keywords.items()}


def flow_func(algorithm: str = "dinic", **params: Any) -> Callable[..., Any]:
    """The algorithm as a function that networkx accepts as `flow_func=`.

    The function returns networkx's residual network. It always finds a maximum flow, so `value_only` and
    `cutoff`, which only permit stopping early, change nothing.
    """
    chosen = parameters(algorithm, params)

    def compute(
        G: Any,
        s: Hashable,
        t: Hashable,
        capacity: str = "capacity",
        residual: Any = None,
        value_only: bool = False,
        cutoff: object = None,
    ) -> Any:
        import networkx as nx
        from networkx.algorithms.flow import build_residual_network

        for terminal in (s, t):
            if terminal not in G:
                raise nx.NetworkXError(f"node {terminal!r} not in graph")
        if s == t:
            raise nx.NetworkXError("source and sink are the same node")
        R: Any = build_residual_network(G, capacity) if residual is None else residual
        number = {v: i for i, v in enumerate(R)}
        edges = [(v, w, u) for v, w, u in R.edges(data="capacity") if u > 0]
        arcs = [(number[v], number[w], None if u == R.graph["inf"] else u) for v, w, u in edges]
        result = solve(Network.of(arcs, number[s], number[t], nodes=range(len(R))), algorithm, chosen)
        if result.status == "unbounded":
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
        if result.violations:
            raise RuntimeError(f"{algorithm} failed: {result.violations[0].witness.message}")
        # As in networkx, floats come back if floats went in.
        exact = all(isinstance(u, Rational) for _, _, u in edges)
        net: dict[tuple[Hashable, Hashable], int | Fraction] = dict.fromkeys(R.edges, 0)
        for (v, w, _), x in zip(edges, result.flow, strict=True):
            net[v, w] += x
            net[w, v] -= x
        for (v, w), x in net.items():
            R[v][w]["flow"] = x if exact else float(x)
        R.graph.update(flow_value=result.value if exact else float(result.value or 0), algorithm=algorithm)
        return R

    compute.__name__ = compute.__qualname__ = algorithm.replace("-", "_")
    return compute


def maximum_flow(
    G: Any, s: Hashable, t: Hashable, capacity: str = "capacity", algorithm: str = "dinic", **params: Any
) -> tuple[Any, dict[Any, dict[Any, Any]]]:
    """`(value, flow)` as from `networkx.maximum_flow`, where `flow[v][w]` is the flow on the edge."""
    import networkx as nx

    value, flow = nx.maximum_flow(G, s, t, capacity, flow_func(algorithm, **params))
    return value, flow


def minimum_cut(
    G: Any, s: Hashable, t: Hashable, capacity: str = "capacity", algorithm: str = "dinic", **params: Any
) -> tuple[Any, tuple[set[Any], set[Any]]]:
    """`(value, (source side, sink side))` as from `networkx.minimum_cut`."""
    import networkx as nx

    value, sides = nx.minimum_cut(G, s, t, capacity, flow_func(algorithm, **params))
    return value, sides

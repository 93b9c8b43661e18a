"""U and the tighter U* of §7, and the paper's choices of k, l and z."""

import math
from functools import lru_cache

from algorithms.core.network import Arc, Network
from algorithms.core.numbers import divide, tidy
from algorithms.core.spec import Params


def capacity_bound(network: Network, tighter: bool) -> int:
    """U, or ⌈U*⌉ with U1 = 0 and U2 = Σ u(s, v), counted in units."""
    r, one = network.residual(), network.unit
    U = max(1, int(divide(max((u for row in r for u in row.values()), default=0), one)))
    if not tighter:
        return U
    return max(4, min(U, math.ceil(divide(sum(r[network.terminals[0]].values()), one * network.n))))


def with_feeders(network: Network, U: int) -> Network:
    """§7: a new source feeds the old one through n new vertices, each at most U units."""
    n, s, u = network.n, network.terminals[0], tidy(U * network.unit)
    names = ["s0", *(f"u{i + 1}" for i in range(n))]
    while any(name in network.index for name in names):
        names = [name + "'" for name in names]
    arcs = [Arc(arc.tail, arc.head, size) for arc, size in zip(network.arcs, network.capacities, strict=True)]
    arcs += [arc for v in range(n + 1, 2 * n + 1) for arc in (Arc(n, v, u), Arc(v, s, u))]
    return Network((*network.nodes, *names), tuple(arcs), n, network.sink)


@lru_cache(maxsize=64)
def floor_log(U: int, k: int) -> int:
    """⌊log_k U⌋, exactly."""
    near = round(math.log(U, k))
    return near if k**near <= U else near - 1


def ceil_log(U: int, k: int) -> int:
    return 0 if U == 1 else floor_log(U - 1, k) + 1


def _log_U(network: Network, params: Params) -> float:
    """The paper assumes U ≥ 4. A float will do: any legal k, l and z give the right flow."""
    return math.log2(max(4, capacity_bound(network, params["u-star"])))


def _m(network: Network) -> int:
    """The paper counts both directions of an arc, and assumes m ≥ n."""
    return max(network.n, sum(map(len, network.residual())))


def stack_k(network: Network, params: Params) -> int:
    """Theorem 3.3."""
    log_U = _log_U(network, params)
    return math.ceil(log_U / math.log2(log_U))


def wave_l(network: Network, params: Params) -> int:
    """Theorem 4.3."""
    return math.ceil(math.sqrt(_log_U(network, params)))


def tree_z(network: Network, params: Params) -> int:
    """Theorem 5.4."""
    return min(network.n, max(1, math.floor(network.n**2 * _log_U(network, params) / _m(network) ** 2)))


def tree_l(network: Network, params: Params) -> int:
    """Theorem 5.4."""
    n, m = network.n, _m(network)
    return math.ceil(m / n if params["z"] == 1 else n * _log_U(network, params) / m)

"""The largest capacity U, exact logarithms, and the paper's choices of k, l and z."""

import math
from functools import lru_cache

from algorithms.ahuja_orlin_tarjan.scaling.feeders import estimate, u_star, uses_feeders
from algorithms.core.network import Network
from algorithms.core.numbers import divide
from algorithms.core.spec import Params


def capacity_bound(network: Network) -> int:
    """U, counted in units. Parallel arcs count as one."""
    largest = max((u for row in network.residual() for u in row.values()), default=0)
    return max(1, int(divide(largest, network.unit)))


@lru_cache(maxsize=64)
def floor_log(U: int, k: int) -> int:
    """⌊log_k U⌋, exactly."""
    near = round(math.log(U, k))
    return near if k**near <= U else near - 1


def ceil_log(U: int, k: int) -> int:
    """⌈log_k U⌉, exactly."""
    return 0 if U == 1 else floor_log(U - 1, k) + 1


def _log_U(network: Network, params: Params) -> float:
    """The paper assumes U ≥ 4. A float will do: any legal k, l and z give the right flow."""
    U = capacity_bound(network)
    if uses_feeders(params):
        U = u_star(network, U, estimate(network, params["start-paths"]).missing)
    return math.log2(max(4, U))


def _m(network: Network) -> int:
    """The paper counts both directions of an arc, and assumes m ≥ n."""
    return max(network.n, sum(map(len, network.residual())))


def stack_k(network: Network, params: Params) -> int:
    """The scaling factor of Theorem 3.3."""
    log_U = _log_U(network, params)
    return math.ceil(log_U / math.log2(log_U))


def wave_l(network: Network, params: Params) -> int:
    """The l of Theorem 4.3."""
    return math.ceil(math.sqrt(_log_U(network, params)))


def tree_z(network: Network, params: Params) -> int:
    """The z of Theorem 5.4."""
    return min(network.n, max(1, math.floor(network.n**2 * _log_U(network, params) / _m(network) ** 2)))


def tree_l(network: Network, params: Params) -> int:
    """The l of Theorem 5.4."""
    n, m = network.n, _m(network)
    return math.ceil(m / n if params["z"] == 1 else n * _log_U(network, params) / m)

"""The constants of §6, and the thresholds that they set in a Δ-scaling phase."""

from fractions import Fraction
from typing import NamedTuple

from algorithms.core.network import Network
from algorithms.core.numbers import Num, divide, tidy
from algorithms.core.spec import Params


def ceil_log(x: Num, base: int) -> int:
    """The least whole q ≥ 0 with base^q ≥ x."""
    q, reach = 0, 1
    while reach < x:
        q, reach = q + 1, reach * base
    return q


def power_above(x: Num, k: int) -> Num:
    """The least power of k that is at least x."""
    below = x.denominator.bit_length()
    return tidy(Fraction(k) ** (ceil_log(x * k**below, k) - below))


def paper_k(network: Network) -> int:
    """Theorem 14.10: the least power of 2 that is at least m/n and 4.

    As in §2, m counts every arc with its reverse, and the added arcs. The theorem's third term,
    log log n, passes 4 only beyond 65,536 nodes.
    """
    n, ends = network.n, (network.source, network.sink)
    inner = {frozenset((v, w)) for v, w, _, _ in network.arcs if v != w and v not in ends and w not in ends}
    m = 2 * (len(inner) + 2 * (n - 2))
    return int(2 ** ceil_log(max(4, -(-m // n), ceil_log(ceil_log(n, 2), 2)), 2))


def paper_q(n: int, k: int) -> int:
    """⌈log_k 4n⌉, but at least 2: with Q = 1 a single pull need not cure a violating node."""
    return max(2, ceil_log(4 * n, k))


def is_guaranteed(n: int, params: Params) -> bool:
    """Whether ε ≤ 1/4n and M = 1/ε², on which the paper's proofs rest."""
    k, Q = params["k"], params["Q"]
    return bool(paper_q(n, k) <= Q and params["M"] == k ** (2 * Q))


def patience(params: Params) -> int:
    """More phases than a sound run goes without a new abundant arc or a contraction.

    The lemmas allow 2Q + 2 idle phases, 7Q + 1 with a medium arc, 7Q of imbalance and 2Q + 1 in the forest.
    """
    return int(10 * (params["Q"] + ceil_log(params["M"], params["k"]) + 1))


class Scale(NamedTuple):
    delta: Num
    half: Num  # Δ/2
    K: Num  # Δ/k
    buffer: Num  # εΔ, which a normal node holds
    needed: Num  # ε²Δ/k, the NeededFlow of a newly violating node
    balanced: Num  # ε⁴Δ, the most imbalance of a special node
    overdraft: Num  # 1.5ε⁴Δ, which a special node may owe
    small: Num  # ε⁵Δ: a bi-capacity below it is small
    abundant: Num  # MΔ
    large: Num  # 2MΔ: a bi-capacity from here up is large

    @classmethod
    def of(cls, delta: Num, params: Params) -> "Scale":
        k, M = params["k"], params["M"]
        epsilon = Fraction(1, k ** params["Q"])
        return cls(
            delta=delta,
            half=divide(delta, 2),
            K=divide(delta, k),
            buffer=tidy(epsilon * delta),
            needed=divide(epsilon**2 * delta, k),
            balanced=tidy(epsilon**4 * delta),
            overdraft=divide(3 * epsilon**4 * delta, 2),
            small=tidy(epsilon**5 * delta),
            abundant=tidy(M * delta),
            large=tidy(2 * M * delta),
        )

    def size(self, bi_capacity: Num) -> str:
        """§7.1."""
        return "large" if bi_capacity >= self.large else "medium" if bi_capacity >= self.small else "small"

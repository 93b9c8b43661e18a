"""§5 and §6: critical nodes, the transfer of capacity, and the arcs of the compact network."""

from collections.abc import Iterator, Sequence
from itertools import count

from algorithms.core.events import Event
from algorithms.core.network import Node, Pair, Residual
from algorithms.core.numbers import Num, magnitude, tidy
from algorithms.orlin.compaction.abundance import Contraction
from algorithms.orlin.compaction.events.compact import CompactArc, TransferCapacity
from algorithms.orlin.compaction.events.trees import TransferOnTree
from algorithms.orlin.compaction.quantities import ORIGINAL, TRANSFERRED

Transfer = TransferCapacity | TransferOnTree


def criticality(r: Residual, abundant: set[Pair], rep: list[Node], m: int, unit: Num) -> dict[Node, Num]:
    """The largest Γ at which each node is critical, by a medium arc or by its imbalance (Lemma 8)."""
    heaviest: dict[Node, Num] = dict.fromkeys(rep, 0)
    imbalance = dict(heaviest)
    for i, out in enumerate(r):
        for j, room in out.items():
            if rep[i] == rep[j] or (i, j) in abundant:
                continue
            if (j, i) in abundant:
                imbalance[rep[i]] += room
                imbalance[rep[j]] -= room
            else:
                heaviest[rep[i]] = max(heaviest[rep[i]], room + r[j][i])
    return {
        v: max(64 * m**3 * heaviest[v], 16 * m**2 * magnitude(imbalance[v]) - unit) for v in sorted(heaviest)
    }


def case_for(C: int, m: int) -> int:
    """C against m^(1/3) and m^(9/16), in integers."""
    return 3 if m > C**3 or C == 2 else 1 if m**9 <= C**16 else 2


def least_gamma(keys: Sequence[Num], m: int, unit: Num) -> Num:
    """The least Γ that leaves few enough of these internal nodes critical for case 3."""
    allowed = next(k for k in count() if case_for(k + 3, m) != 3)
    return tidy(unit + sorted(keys, reverse=True)[allowed]) if len(keys) > allowed else unit


def capacity_to_transfer(
    r: Residual, abundant: set[Pair], rep: list[Node], critical: set[Node]
) -> dict[Pair, Num]:
    """q on the arcs of H: the anti-abundant arcs with room that have a compactible end."""
    return {
        (i, j): room
        for i, out in enumerate(r)
        for j, room in out.items()
        if room > 0 and (j, i) in abundant and rep[i] != rep[j] and not {rep[i], rep[j]} <= critical
    }


def transfer_capacity(q: dict[Pair, Num], merged: Contraction, critical: set[Node]) -> Iterator[Event]:
    """Split the capacity q into paths, each from a node with no arc in to a critical node or a dead end."""
    rep = merged.rep
    H: list[list[Pair]] = [[] for _ in rep]
    for i, j in reversed(q):
        H[rep[i]].append((i, j))
    # In this order, every arc into a node has been used up before a path starts there.
    for start, *_ in reversed(merged.groups):
        while H[start]:
            path = [H[start][-1]]
            while (end := rep[path[-1][1]]) not in critical and H[end]:
                path.append(H[end][-1])
            amount = min(q[arc] for arc in path)
            for arc in path:
                q[arc] -= amount
                if not q[arc]:
                    H[rep[arc[0]]].pop()
            yield TransferCapacity(tuple(path), amount, not {start, end} <= critical, at="transfer")


def original_arcs(r: Residual, rep: list[Node], critical: set[Node], s: Node, t: Node) -> list[CompactArc]:
    """A1, with the arcs between two merged nodes summed."""
    between: dict[Pair, list[Pair]] = {}
    for i, out in enumerate(r):
        for j, room in out.items():
            v, w = rep[i], rep[j]
            if room > 0 and v != w and v in critical and w in critical and w != s and v != t:
                between.setdefault((v, w), []).append((i, j))
    return [
        CompactArc(ORIGINAL, v, w, tidy(sum(r[i][j] for i, j in arcs)), tuple(arcs))
        for (v, w), arcs in between.items()
    ]


def transferred_arcs(transfers: Sequence[Transfer], rep: list[Node]) -> list[CompactArc]:
    """A3, with the paths between two nodes summed."""
    between: dict[Pair, list[Transfer]] = {}
    for transfer in transfers:
        if not transfer.lost:
            between.setdefault(transfer.ends(rep), []).append(transfer)
    return [
        CompactArc(
            TRANSFERRED,
            v,
            w,
            tidy(sum(p.amount for p in paths)),
            tuple(dict.fromkeys(arc for p in paths for arc in p.pairs)),
        )
        for (v, w), paths in between.items()
    ]

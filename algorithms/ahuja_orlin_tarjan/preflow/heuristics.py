"""Exact labels (§2), which the global relabel heuristic restores, and the gap heuristic."""

from algorithms.ahuja_orlin_tarjan.preflow.events import Gap
from algorithms.core.network import Node, Residual


def exact_labels(r: Residual, s: Node, t: Node) -> list[int]:
    """d(v) = min{d_f(v, s) + n, d_f(v, t)}. A vertex that reaches neither gets the largest label."""
    n = len(r)
    unreached = 2 * n - 1
    d = [unreached] * n
    d[t], d[s] = 0, n
    for root in (t, s):
        queue = [root]
        for w in queue:
            above = d[w] + 1
            for v in r[w]:
                if d[v] == unreached and r[v][w] > 0:
                    d[v] = above
                    queue.append(v)
    return d


class Gaps:
    """The vertices of each label below n, to notice when a label is left empty."""

    def __init__(self, d: list[int]) -> None:
        self.d, self.n = d, len(d)
        self.level: dict[int, set[Node]] = {}
        for v, label in enumerate(d):
            if label < self.n:
                self.level.setdefault(label, set()).add(v)

    def after_relabel(self, v: Node, old: int) -> Gap | None:
        """If v was the last with its old label, lift to n + 1 all that this cuts off from the sink."""
        d, n, level = self.d, self.n, self.level
        if old >= n:
            return None
        if d[v] < n:
            level.setdefault(d[v], set()).add(v)
        level[old].remove(v)
        if level[old]:
            return None
        lifted = sorted(w for label in list(level) if label >= old for w in level.pop(label))
        for w in lifted:
            d[w] = n + 1
        return Gap(old, tuple(lifted), at="gap") if lifted else None

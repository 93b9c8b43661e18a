"""First-in, first-out push-relabel on numpy arrays of floats, with a global relabel from time to time."""

import numpy as np


def global_relabel(C, F, d, s, t):
    n = len(C)
    d[:] = np.inf
    d[t], d[s] = 0, n
    for root in (t, s):
        queue = [root]
        for w in queue:
            for v in np.flatnonzero((C[:, w] > F[:, w]) & np.isinf(d)):
                d[v] = d[w] + 1
                queue.append(v)


def push_relabel(C, s, t):
    n = len(C)
    F, d = np.zeros((n, n)), np.zeros(n)
    F[s, :] = C[s, :]
    F[:, s] = -C[s, :]
    F[s, s], d[s] = 0, n
    turns = 0
    while active := [v for v in range(n) if v not in (s, t) and F[:, v].sum() > 0]:
        v, turns = active[0], turns + 1
        if turns % n == 0:
            global_relabel(C, F, d, s, t)
        w = min((w for w in range(n) if w != v and C[v, w] > F[v, w]), key=lambda w: d[w])
        d[v] = d[w] + 1
        amount = min(F[:, v].sum(), C[v, w] - F[v, w])
        F[v, w] += amount
        F[w, v] -= amount
    return F[s].sum()

"""Push-relabel one unit at a time: a legal run of a million steps on a network that fits the screen."""

from algorithms.own import PUSH_RELABEL, Done, Push, Relabel, checks


@checks(PUSH_RELABEL)
def solve(network):
    n, (s, t) = network.n, network.terminals
    r, e, d = network.residual(), [0] * n, [n * (v == s) for v in range(n)]

    def push(v, w, amount):
        r[v][w], r[w][v], e[v], e[w] = r[v][w] - amount, r[w][v] + amount, e[v] - amount, e[w] + amount
        return Push(v, w, amount)

    yield from (push(s, w, u) for w, u in list(r[s].items()) if u)
    while active := [v for v in range(n) if e[v] and v not in (s, t)]:
        for v in active:
            w = min((w for w in r[v] if r[v][w]), key=d.__getitem__)
            if d[v] == d[w] + 1:
                yield push(v, w, 1)
            else:
                d[v] = d[w] + 1
                yield Relabel(v, d[v])
    yield Done()

from algorithms.own import PUSH_RELABEL, Done, Push, Relabel, checks


@checks(PUSH_RELABEL)
def solve(network):
    n, (s, t) = network.n, network.terminals
    r = network.residual()
    e, d = [0] * n, [0] * n
    d[s] = n

    def push(v, w, amount):
        r[v][w] -= amount
        r[w][v] += amount
        e[v] -= amount
        e[w] += amount
        return Push(v, w, amount)

    for w in r[s]:
        if r[s][w] > 0:
            yield push(s, w, r[s][w])
    while active := [v for v in range(n) if e[v] > 0 and v not in (s, t)]:
        v = active[0]
        room = [w for w in r[v] if r[v][w] > 0]
        w = min(room, key=lambda w: d[w])
        if d[v] == d[w] + 1:
            yield push(v, w, min(e[v], r[v][w]))
        else:
            d[v] = d[w] + 1
            yield Relabel(v, d[v])
    yield Done()

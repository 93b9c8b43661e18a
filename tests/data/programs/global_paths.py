"""Augmenting paths with global variables, flow by pair of nodes, and nodes counted from 1."""

capacity, flow = {}, {}
N = 0


def add_edge(a, b, c):
    capacity[a, b] = capacity.get((a, b), 0) + c


def send(v, t, most, seen):
    if v == t:
        return most
    seen.add(v)
    for w in range(1, N + 1):
        room = capacity.get((v, w), 0) - flow.get((v, w), 0)
        if room > 0 and w not in seen and (amount := send(w, t, min(most, room), seen)):
            flow[v, w] = flow.get((v, w), 0) + amount
            flow[w, v] = -flow[v, w]
            return amount
    return 0


def max_flow():
    return sum(iter(lambda: send(1, N, 10**30, set()), 0))

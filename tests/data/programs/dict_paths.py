"""Ford-Fulkerson on a dict of dicts that it builds from an edge list. A full arc's key is deleted."""

from collections import defaultdict
from itertools import pairwise


def ford_fulkerson(edges, start, goal):
    room = defaultdict(dict)
    for v, w, capacity in edges:
        if capacity:
            room[v][w] = room[v].get(w, 0) + capacity

    def search(v, seen):
        if v == goal:
            return [v]
        seen.add(v)
        for w in room[v]:
            if w not in seen and (rest := search(w, seen)):
                return [v, *rest]
        return None

    value = 0
    while path := search(start, set()):
        arcs = list(pairwise(path))
        amount = min(room[v][w] for v, w in arcs)
        for v, w in arcs:
            room[v][w] -= amount
            if not room[v][w]:
                del room[v][w]
        for v, w in arcs:
            room[w][v] = room[w].get(v, 0) + amount
        value += amount
    return value, room

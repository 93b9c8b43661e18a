"""Edmonds-Karp on a copy of a matrix, with a demonstration that must not be run."""

from collections import deque


def find_path(room, source, sink):
    before = {source: None}
    queue = deque([source])
    while queue:
        v = queue.popleft()
        for w, left in enumerate(room[v]):
            if left > 0 and w not in before:
                before[w] = v
                queue.append(w)
    return before if sink in before else None


def edmonds_karp(capacity, source, sink):
    room = [row[:] for row in capacity]
    total = 0
    while before := find_path(room, source, sink):
        arcs, w = [], sink
        while w != source:
            arcs.append((before[w], w))
            w = before[w]
        amount = min(room[v][w] for v, w in arcs)
        for v, w in arcs:
            room[v][w] -= amount
            room[w][v] += amount
        total += amount
    return total


print(edmonds_karp([[0, int(input("Capacity? "))], [0, 0]], 0, 1))

"""Highest-label push-relabel on arc objects, with a gap done node by node. It stops at a maximum preflow."""


class Arc:
    __slots__ = ("capacity", "flow", "head", "twin")

    def __init__(self, head, capacity):
        self.head, self.capacity, self.flow = head, capacity, 0


class Preflow:
    def __init__(self, size):
        self.out = [[] for _ in range(size)]

    def add_arc(self, tail, head, capacity):
        arc, twin = Arc(head, capacity), Arc(tail, 0)
        arc.twin, twin.twin = twin, arc
        if tail != head:
            self.out[tail].append(arc)
            self.out[head].append(twin)

    def push(self, v, arc, amount):
        arc.flow += amount
        arc.twin.flow -= amount
        self.excess[v] -= amount
        self.excess[arc.head] += amount

    def relabel(self, v, n):
        height, old = self.height, self.height[v]
        height[v] = 1 + min(height[arc.head] for arc in self.out[v] if arc.flow < arc.capacity)
        if old not in height:
            for w in range(n):
                if old < height[w] < n:
                    height[w] = n

    def solve(self, source, sink):
        n = len(self.out)
        self.height, self.excess = [0] * n, [0] * n
        for arc in self.out[source]:
            self.push(source, arc, arc.capacity)
        self.height[source] = n
        while active := [v for v in range(n) if self.excess[v] > 0 and self.height[v] < n and v != sink]:
            v = max(active, key=self.height.__getitem__)
            for arc in self.out[v]:
                if self.height[v] == self.height[arc.head] + 1:
                    self.push(v, arc, min(self.excess[v], arc.capacity - arc.flow))
            if self.excess[v] > 0:
                self.relabel(v, n)
        return self.excess[sink]

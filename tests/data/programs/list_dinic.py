"""Dinic's algorithm on lists of [to, reverse, capacity]. Flow is applied on return from the recursion."""


class Dinic:
    def __init__(self, n):
        self.n = n
        self.adj = [[] for _ in range(n)]

    def add_edge(self, v, w, capacity):
        self.adj[v].append([w, len(self.adj[w]) + (v == w), capacity])
        self.adj[w].append([v, len(self.adj[v]) - 1, 0])

    def bfs(self, s):
        self.level = [-1] * self.n
        self.level[s] = 0
        queue = [s]
        for v in queue:
            for w, _, room in self.adj[v]:
                if room and self.level[w] < 0:
                    self.level[w] = self.level[v] + 1
                    queue.append(w)

    def dfs(self, v, t, most):
        if v == t:
            return most
        sent = 0
        while self.current[v] < len(self.adj[v]):
            arc = self.adj[v][self.current[v]]
            if arc[2] and self.level[arc[0]] == self.level[v] + 1:
                amount = self.dfs(arc[0], t, min(most - sent, arc[2]))
                arc[2] -= amount
                self.adj[arc[0]][arc[1]][2] += amount
                sent += amount
                if sent == most:
                    break
            self.current[v] += 1
        return sent

    def max_flow(self, s, t):
        total = 0
        self.current = [0] * self.n
        while True:
            self.bfs(s)
            self.current = [0] * self.n  # each phase starts again
            amount = self.dfs(s, t, float("inf"))
            if not amount:
                return total
            total += amount

"""A contest solution: it reads standard input, counts nodes from 1, and pairs arc i with arc i ^ 1."""

import sys

n, m = map(int, sys.stdin.readline().split())
out = [[] for _ in range(n + 1)]
to, cap = [], []
for _ in range(m):
    a, b, c = map(int, sys.stdin.readline().split())
    out[a].append(len(to))
    out[b].append(len(to) + 1)
    to += [b, a]
    cap += [c, 0]
answer = 0
while True:
    via, queue = {1: None}, [1]
    for v in queue:
        for i in out[v]:
            if cap[i] and to[i] not in via:
                via[to[i]] = i
                queue.append(to[i])
    if n not in via:
        break
    path, v = [], n
    while v != 1:
        path.append(via[v])
        v = to[via[v] ^ 1]
    amount = min(cap[i] for i in path)
    for i in path:
        cap[i] -= amount
        cap[i ^ 1] += amount
    answer += amount
print("maximum flow:", answer)

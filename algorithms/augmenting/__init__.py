"""Augmenting-path algorithms, where a course starts."""

CATALOGUE = {
    "ford-fulkerson": "spec:FORD_FULKERSON",
    "edmonds-karp": "spec:EDMONDS_KARP",
    "dinic": "spec:DINIC",
}

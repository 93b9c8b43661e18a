"""Augmenting-path algorithms, where a course starts."""

CATALOGUE = {
    "edmonds-karp": "spec:EDMONDS_KARP",
    "dinic": "spec:DINIC",
}

"""Augmenting paths on a networkx graph, with one flow for each edge. It returns nothing."""

import networkx as nx


def maximize(network, origin, destination):
    nx.set_edge_attributes(network, 0, "flow")
    while True:
        steps, queue = {origin: []}, [origin]
        for v in queue:
            ahead = [(w, edge, 1, edge["capacity"] - edge["flow"]) for w, edge in network.succ[v].items()]
            behind = [(w, edge, -1, edge["flow"]) for w, edge in network.pred[v].items()]
            for w, edge, sign, room in ahead + behind:
                if room > 0 and w not in steps:
                    steps[w] = [*steps[v], (edge, sign, room)]
                    queue.append(w)
        if destination not in steps:
            return
        amount = min(room for _, _, room in steps[destination])
        for edge, sign, _ in steps[destination]:
            edge["flow"] += sign * amount

"""The job of `flowscope run`, as a networkx user would write it."""

import gzip
import sys

import networkx as nx

graph, ends = nx.DiGraph(), {}
with gzip.open(sys.argv[1], "rt", encoding="utf-8") as file:
    for kind, *words in filter(None, map(str.split, file)):
        if kind == "n":
            ends[words[1]] = words[0]
        elif kind == "a":
            earlier = graph.get_edge_data(*words[:2], {"capacity": 0})["capacity"]
            graph.add_edge(*words[:2], capacity=earlier + int(words[2]))
print(nx.flow.preflow_push(graph, ends["s"], ends["t"]).graph["flow_value"])

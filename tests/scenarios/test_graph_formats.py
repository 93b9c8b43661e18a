"""DIMACS, TUM, LGF, DOT, GML, GraphML and JSON, as other programs write them."""

import json

import networkx as nx
import pytest

from tests.scenarios.reading import brief, read, refusal, said

PATH = "s>t: s a 3, a t 4"
NUMBERED = "1>3: 1 2 5, 2 3 4"
GML_NODES = 'node [ id 0 label "s" ] node [ id 1 label "t" ]'


def graphml(body, keys='<key id="d" for="edge" attr.name="Capacity"/>', edges="directed"):
    nodes = '<node id="s"/><node id="t"/>'
    return f'<graphml>{keys}\n<graph edgedefault="{edges}">{nodes}\n{body}</graph></graphml>'


@pytest.mark.parametrize(
    ("text", "network"),
    [
        ("c x\n\np max  3\t2 \nn 3 t\nn 1 s\na 1 2 5\nc y\na 02 3 4\r\n\x1a", NUMBERED),
        ("A title\nP MAX 3 2\nA 1 2 5\nA 2 3 4", NUMBERED),
        ("c\n" * 500 + "p max 3 2\na 1 2 5\na 2 3 4", NUMBERED),
        ("p max 3 2\na 2 1 0.5\na 1 3 inf\nn 2 s\nn 1 t", "2>1: 2 1 1/2, 1 3 inf"),
        ("% a graph\nn 0 0\nn 10.5 5\nn 20 0\ne 0 1 4\ne 1 2 3", "0>2: 0 1 4, 1 2 3"),
        ("@nodes\nlabel\ns\na\nt\n@arcs\n\t\tlabel cost capacity\ns a 0 9 3\na t 1 9 4", PATH),
        (
            '# x\n@nodes\nlabel\n"a b"\nc\n@edges\n\tcap\n"a b" c 3\n@attributes\nsource c',
            "c>a b: a b c 3, c a b 3",
        ),
        ("@nodes\nlabel\ns\nt\n@edges\n\t+cap -cap\ns t 3 4", "s>t: s t 3, t s 4"),
        ('/* x */ digraph "g" { s -> a [capacity=3, label="x"]\n a:n -> t [capacity="4"] // y\n}', PATH),
        ('digraph { s -> a [label="2/3"]; a -> t [label=" 0 / 4"] }', PATH),
        ('digraph { s -> t [label="0/∞"] }', "s>t: s t inf"),
        ("digraph { edge [weight=3]; s -> a; t -> a [dir=back weight=4]; s -> t [style=invis] }", PATH),
        ("digraph { s -> {a b} -> t [label=<<b>2</b>>] }", "s>t: s a 2, s b 2, a t 2, b t 2"),
        ("strict digraph { s -> a [label=1]; a -> t [label=4]; s -> a [label=3] }", PATH),
        ("graph { s -- t [label=3] }", "s>t: s t 3, t s 3"),
        ("digraph { 0 [label=s]; 1 [label=t]; 0 -> 1 [label=3] }", "s>t: s t 3"),
        ("digraph { x [label=Sink]; y [label=Source]; x -> y [label=3] }", "y>x: x y 3"),
        (
            f'Creator "igraph 1"\nVersion 1\ngraph\n[ directed 1 {GML_NODES} '
            "edge [ source 0 target 1 value 0.1 ] ]",
            "s>t: s t 1/10",
        ),
        (f"graph [ {GML_NODES} edge [ source 0 target 1 capacity INF ] ]", "s>t: s t inf, t s inf"),
        (graphml('<edge source="s" target="t"><data key="d"> 0.1 </data></edge>'), "s>t: s t 1/10"),
        (
            graphml(
                '<edge source="s" target="t"/>', '<key id="capacity"><default>7</default></key>', "undirected"
            ),
            "s>t: s t 7, t s 7",
        ),
        (
            '{"links": [{"from": "s", "to": "a", "Capacity": 3}, {"from": "a", "to": "t", "capacity": "4"}]}',
            PATH,
        ),
        (
            '{"nodes": [{"name": "s"}, {"name": "t"}], "links": [{"source": 0, "target": 1, "value": 3}]}',
            "s>t: s t 3",
        ),
        (
            '{"edges": [["s", "a", {"capacity": 3}], {"data": {"from": "a", "to": "t", "capacity": 4}}]}',
            PATH,
        ),
        ('[["s", "a", 3], ["a", "t", 4]]', PATH),
        ('{"graph": {"source": 2, "sink": 1}, "edges": [[1, 2, Infinity]]}', "2>1: 1 2 inf"),
    ],
    ids=lambda text: text[:30],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_is_recognised_and_read(text, network, encoding):
    assert brief(read(text.encode(encoding))) == network


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.Graph])
@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_graphml(graph)),
        lambda graph: "\n".join(nx.generate_gml(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
        lambda graph: json.dumps(nx.node_link_data(graph, edges="links"), indent=2),
    ],
)
def test_what_networkx_writes(kind, write):
    graph = kind()
    graph.add_node("s", x=1.5, y=2)
    graph.add_edge("s", "Zürich & <b>", capacity=0.1, weight=9)
    graph.add_edge("Zürich & <b>", "t", capacity=2**70)
    graph.add_edge("s", "t")
    graph.add_edge("s", "t", colour="red")
    graph.add_node("alone")
    scenario = read(write(graph))
    expected = type(scenario.network).from_networkx(graph, "s", "t")
    assert scenario.network == expected and scenario.positions == {"s": (1.5, 2)}
    assert "without a capacity were taken as unlimited" in said(scenario)


@pytest.mark.parametrize(
    "text",
    [
        'digraph { s [pos="1,2!"]; s -> t }',
        'graph [ node [ id 0 label "s" pos 1 pos 2 ] node [ id 1 label "t" ] ]',
        'graph [ node [ id 0 label "s" graphics [ x 1 y -2 ] ] node [ id 1 label "t" ] ]',
        '{"nodes": [{"id": "s", "pos": [1, 2]}, {"id": "t"}], "edges": []}',
        "@nodes\nlabel coordinates\ns (1,2)\nt (0,0)",
        "n 1 2\nn 0 0\ne 0 1 1",
    ],
)
def test_positions_are_taken_with_y_downwards(text):
    scenario = read(text)
    assert scenario.positions[scenario.network.nodes[0]] == (1, -2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p max 2 1\na 1 3 5", "line 2: there is no node '3'"),
        ("p max 2 1\na 1 2", "line 2: an arc is written"),
        ("p max 2 1\nn 1 x", "line 2: a terminal is written"),
        ("p max 2 1\nx 1 2", "line 2: a DIMACS line starts with"),
        ("p max 2 1\np max 2 1", "line 2: a second `p` line"),
        ("p min 2 1\na 1 2 0 5 1", "line 1: this is a DIMACS 'min' problem"),
        ("a 1 2 5\na 2 3 4", "line 1: the line `p max NODES ARCS` must come before"),
        ("n 0 0\nn 1 1\ne 0 2 5", "line 3: there is no node '2'"),
        ("@nodes\nlabel\ns\nt\n@arcs\n\tcap\ns t", "line 7: expected 3 fields"),
        ("@nodes\nlabel\ns\nt\n@arcs\n\tcap\ns x 1", "line 7: edge s→x uses 'x'"),
        ("digraph {\ns -> t [label=3]\n", "line 2: expected a name, but the file ends"),
        ('digraph {\ns -> t [label="3]\n}', "line 2: '\"3]' is never closed"),
        ('digraph {\ns -> t [label="7/2"] }', "line 2: the label '7/2' is ambiguous"),
        ('digraph { s -> t [label="3 (1)"] }', "the label '3 (1)' is ambiguous"),
        ("digraph { s -> t [throughput=3] }", "if 'throughput' holds it"),
        ("digraph { s -> t [lower=1, capacity=3] }", "has a lower bound"),
        ("digraph { s -> t } digraph { a -> b }", "expected one graph"),
        ("graph [\nnode [ id 0 ]\nnode [ id 0 ] ]", "line 3: node '0' is declared twice"),
        ("graph [\nedge [ source 0 ] ]", "line 2: an edge needs"),
        (graphml('<edge source="s"/>'), "line 3: <edge> needs the attribute `target`"),
        (graphml("<edge>")[:-3], "line 3"),
        (graphml("<hyperedge/>"), "line 3: a hyperedge"),
        ('<?xml version="1.0"?>\n<gexf/>', "XML but not GraphML"),
        ('{"edges": [\n["s", "t", 1],\n}', "line 3: not valid JSON"),
        ('{"edges": [{"source": "s", "target": "t", "capacity": 1, "capacity": 2}]}', "twice"),
        ('{"edges": [{"source": "s", "target": "t", "capacity": NaN}]}', "edge s→t: 'NaN' is not a number"),
        ('{"s": 1}', "no shape that is read"),
        (b"%PDF-1.7", "a PDF document"),
        (b"\x80\x04\x95abc", "a pickle"),
        (b"\x01\x00\x00\x00\x00\x02\x03\x04", "binary data"),
        (" \n", "it is empty"),
    ],
    ids=lambda text: str(text[:30]),
)
def test_a_bad_file_is_refused(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("p max 2 5\na 1 2 3", "warning: the header declares 5 arcs, but 1 are listed"),
        ('digraph { s -> t [label="1/2"] }', "as flow/capacity, not as fractions"),
        ("digraph { s -> t [weight=2] }", "took each edge's 'weight' as its capacity"),
        ("digraph { s -> t }", "each was given 1"),
        ('digraph { source="Smith 1999"; s -> t }', "warning: ignored the source 'Smith 1999'"),
        ('digraph { s [pos="left,top"]; s -> t }', "warning: ignored the position of s"),
    ],
)
def test_a_guess_is_told(text, remark):
    assert remark in said(read(text))

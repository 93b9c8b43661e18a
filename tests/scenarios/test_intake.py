"""Ordinary files that are easy to misread: each gives its right network, or a refusal that says why."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from algorithms.core.errors import InputError
from algorithms.core.run import finish
from scenarios.load import AmbiguousReading, load
from tests.scenarios.reading import brief, read, refusal, said
from tests.scenarios.test_tables import workbook
from visualizer.cli import main

INTAKE = Path(__file__).parents[1] / "data" / "intake"
INDEX = json.loads((INTAKE / "index.json").read_text(encoding="utf-8"))
PATH = "s>t: s a 3, a t 4"
NUMBERED = "1>3: 1 2 5, 2 3 4"
FROM_0 = "0>2: 0 1 5, 1 2 4"
BOTH_WAYS = "s>t: s a 3, a s 3, a t 4, t a 4"
SAVED = {
    "as it is": str.encode,
    "on Windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "in UTF-16": lambda text: text.encode("utf-16"),
    "with empty lines": lambda text: (text.replace("\n", " \n") + "\n\n").encode(),
    "after a quote": lambda text: b'"' + text.encode(),
}


def yed(*edges):
    def label(kind, text):
        return f"<y:{kind}Label>{text}<y:LabelModel>\n<y:Smart/></y:LabelModel>\n</y:{kind}Label>"

    nodes = "".join(
        f'<node id="n{v}"><data key="g">{label("Node", x)}</data></node>' for v, x in enumerate("sat")
    )
    arcs = "".join(
        f'<edge source="n{v}" target="n{w}"><data key="g"><y:Arrows source="{a}" target="{b}"/>'
        f"{label('Edge', u)}</data></edge>"
        for v, w, a, b, u in edges
    )
    return f'<graphml><key id="g" yfiles.type="graphics"/><graph>{nodes}{arcs}</graph></graphml>'


# For each file of the index, another of its kind, with its network or with words of its refusal.
SECOND = {
    "yed-labels.graphml": (yed((0, 1, "none", "delta", "0/3"), (1, 2, "none", "delta", "0/4")), PATH),
    "yed-arrows.graphml": (yed((1, 0, "standard", "none", 3), (1, 2, "none", "none", 4)), PATH + ", t a 4"),
    "dict-no-blank.txt": ("s a { 'weight':1,'capacity' :3}\na t {'capacity':np.int64(4)}", PATH),
    "dict-double-quotes.txt": ('s,a,{"Cap": 3.0, "name": "x, y"}\na,t,{"cap": "4"}', PATH),
    "count-m-s-t.txt": ("1 4 3\n1 2 5\n2 3 4\n3 4 9", "line 1: this line may be an arc, or the source"),
    "mtx-pattern.mtx": (
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n3 1",
        "1>3: 3 1 1, 1 3 1",
    ),
    "flow-slash-capacity.txt": ("from,to,capacity\ns,a,3/3\na,t,3/4", "line 2: the value '3/3' is ambiguous"),
    "several-terminals.csv": ("p x 1\nq y 2\nq x 3", "repeat the option"),
    "gain-spelling.json": ('digraph { s -> t [capacity=3, "Gain Factor"=0.5] }', "s>t: s t 3 ×1/2"),
    "gain-column.csv": ("from;to;cap;kept\ns;a;3;0,9\na;t;4;0,85", "--column gain=kept"),
    "weight-beats-capacity.json": (
        "digraph { s -> t [weight=1, throughput=3] }",
        "--column capacity=throughput",
    ),
    "lower-bound.json": ("from,to,Min. flow (l/s),max\ns,t,1,3", "line 2: arc s→t has a lower bound"),
    "direction-column.csv": ("from,to,cap,One way\ns,a,3,yes\na,t,4,no", PATH + ", t a 4"),
    "undirected-line.net": ("# Undirected graph: pipes\ns a 3\na t 4", BOTH_WAYS),
    "arc-as-title.txt": ("s: a 3, b 2\na t 4\nb t 1", "line 1"),
    "header-a-b.csv": ("Line,Here,There,Capacity\nred,s,a,3\nred,a,t,4", PATH),
    "tntp.tntp": (
        "<NUMBER OF LINKS> 2\n~ link_id term_node init_node capacity b ;\n1 2 1 5 0.15;\n2 3 2 4 0.15;",
        NUMBERED,
    ),
    "python-tuples.txt": (
        "# pipes\nINF = float('inf')\nE = [(0, 1, 5), (1, 2, INF)]\nsink = 1",
        "0>1: 0 1 5, 1 2 inf",
    ),
    "python-matrix.txt": ("array([[0., 5., 0.],\n [0., 0., 4.],\n [0., 0., 0.]], dtype=float32)", FROM_0),
    "json-dict.json": ("G = {'s': {'a': {'capacity': 3}}, 'a': {'t': {'capacity': 4, 'weight': 2}}}", PATH),
    "cytoscape.json": (
        '[{"data": {"id": "s"}}, {"data": {"id": "t"}}, {"data": {"source": "s", "target": "t", "cap": 3}}]',
        "s>t: s t 3",
    ),
    "matrix-header.csv": ('"","V1","V2","V3"\n"1",0,5,0\n"2",0,0,4\n"3",0,0,0', NUMBERED),
    "solver-sheet.xlsx": (
        workbook(a=[["From", "To", "Cap"], ["s", "a", 3], ["a", "t", 4], [], ["Node", "Net"], ["a", 0]]),
        PATH,
    ),
    "pajek.net": ('*Network x\n*vertices 3\n1 s\n2 a\n3 "t" 0.5 0.5\n*matrix\n0 3 0\n0 0 4\n0 0 0', PATH),
    "ampl.dat": ("set NODES := s a t ;\nparam cap :=\ns a 3\na t 4 ;", "this is AMPL"),
    "dash-arcs.txt": ("edge,capacity\n1-2,5\n2-3,4", "line 2: '1-2 5' seems to hold a capacity"),
    "undirected-arrows.txt": ("s<->a: 3\nt <- a 4", "s>t: s a 3, a s 3, a t 4"),
    "label-pair.dot": ('digraph { s -> t [label="(3, 2)"] }', "--column capacity/cost=label"),
    "insa.txt": ("n 0 0 0\nn 1 1 1\ne 0 1 0 5", "line 3"),
    "html-label.dot": (
        "digraph { s -> t [label=<<table><tr><td>1</td><td>3</td></tr></table>>] }",
        "ambiguous",
    ),
    "reopened-subgraph.dot": (
        "digraph { subgraph x { edge [capacity=3] } edge [capacity=4]; subgraph x { s -> a } a -> t }",
        PATH,
    ),
}


def saved(data):
    return [data] if data.startswith(b"PK") else [save(data.decode()) for save in SAVED.values()]


@pytest.mark.parametrize("entry", INDEX, ids=lambda entry: entry["file"])
def test_a_file_gives_its_value_however_it_is_saved(entry, tmp_path, capsys):
    for data in saved((INTAKE / entry["file"]).read_bytes()):
        (tmp_path / "in").write_bytes(data)
        status = main(["run", str(tmp_path / "in"), "--json", *entry["args"]])
        out, err = capsys.readouterr()
        if status:
            assert status == 2 and entry.get("or_refusal_with", "no refusal") in err, data
        else:
            assert json.loads(out)["value"] == entry["value"], data


@pytest.mark.parametrize("name", [entry["file"] for entry in INDEX])
def test_a_second_file_of_each_kind(name):
    content, expected = SECOND[name]
    for data in saved(content if isinstance(content, bytes) else content.encode()):
        if ">" in expected[:3]:
            assert brief(read(data)) == expected, data
        else:
            assert expected in refusal(data), data


@pytest.mark.parametrize(
    ("text", "network"),
    [
        ("[[0 5 0]\n [0 0 4]\n [0 0 0]]", FROM_0),
        ("int graph[3][3] = { {0, 5, 0}, {0, 0, 4}, {0, 0, 0} };", FROM_0),
        ("C = [0 5 0; 0 0 4; 0 0 0];", FROM_0),
        ("import numpy as np\nc = np.array([[0, 5, 0], [0, 0, 4], [0, 0, 0]])", FROM_0),
        ("[[(1, 5)], [(2, 4)], []]", FROM_0),
        ("start_nodes = [0, 1]\nend_nodes = [1, 2]\ncapacities = [5, 4]", FROM_0),
        ("nodes = ['s', 'a', 't']\nc = [[0, 3, 0], [0, 0, 4], [0, 0, 0]]", PATH),
        ("('s', 'a', 3),\n('a', 't', 4),", PATH),
        ("{('s', 'a'): 3, ('a', 't'): 4}", PATH),
        ("capacity = {('s', 'a'): 3, ('a', 't'): 4}\ncost = {('s', 'a'): 1}", PATH),
        ("{'s': [('a', 3)], 'a': [('t', 4)], 't': []}", PATH),
        ("network = {'s': {'a': 3}, 'a': {'t': 4}}", PATH),
        ('{"graph": {"s": {"a": 3}, "a": {"t": 4}}, "source": "s", "sink": "t"}', PATH),
        ('{"s": {"t": 0.1}}', "s>t: s t 1/10"),
        ('{"source": {"a": 3}, "a": {"sink": 4}, "sink": {}}', "source>sink: source a 3, a sink 4"),
        ('{"directed": false, "edges": [["s", "a", 3], ["a", "t", 4]]}', BOTH_WAYS),
        ("from,to,flow/cap\ns,a,1/3\na,t,1/4", PATH),
        ("from,to,capacity,reverse capacity\ns,t,3,2", "s>t: s t 3, t s 2"),
        ("from,to,cap,loss,efficiency,min\ns,t,3,0,100%,0", "s>t: s t 3"),
        (",source,target\n0,s,a\n1,a,t", "s>t: s a 1, a t 1"),
        ("from,to,cap,Gain (%)\ns,t,3,50", "s>t: s t 3 ×1/2"),
        ("from,to,cap_ab,cap_ba\ns,t,3,2", "s>t: s t 3, t s 2"),
        ("All pipes run in both directions\ns a 3\na t 4", BOTH_WAYS),
        ("# not undirected\ns a 3\na t 4", PATH),
        ("s a 1/2\na t 1/3", "s>t: s a 1/2, a t 1/3"),
        ("s a 3/4\na t 2/3", "s>t: s a 3/4, a t 2/3"),
        ("int [][] capacity1 = {{0, 5, 0}, {0, 0, 4}, {0, 0, 0}};", FROM_0),
        ("from,to,cap,r,g,b,alpha\ns,t,3,0.5,0.5,0.5,0.5", "s>t: s t 3"),
        ("origem,destino,capacidade,custo\ns,a,3,9\na,t,4,9", PATH),
        ('[{"from": "t", "to": "s", "capacity": 3, "arrows": "from"}]', "s>t: s t 3"),
        ("U\ns a 3\na t 4", BOTH_WAYS),
        ("grafo no dirigido\ns a 3\na t 4", BOTH_WAYS),
        ("# source: a, sink: t\ns a 3\na t 4", "a>t: s a 3, a t 4"),
        ('{"edges": [["s", "a", 3], ["a", "t", 4]], "sink_node": "a"}', "s>a: s a 3, a t 4"),
        ("2 3\n3 2\n1 2 5\n2 3 4", "2>3: 1 2 5, 2 3 4"),
        ("\x1b[32mdigraph { s -> t [capacity=3] }\x1b[0m", "s>t: s t 3"),
        ("digraph\xa0{ s\xa0->\xa0t [capacity=3] }", "s>t: s t 3"),
        ("Capacity,Stop B,Stop A\n3,a,s\n4,t,a", PATH),
        ("xdigraph { s -> t [capacity=3] }", "s>t: s t 3"),
        ("'s a 3\na t 4", PATH),
        ("'s-Hertogenbosch,t,4\ns,'s-Hertogenbosch,3", "s>t: 's-Hertogenbosch t 4, s 's-Hertogenbosch 3"),
        ('@nodes\nlabel\ns\n"K\\303\\266ln\\x21"\n@arcs\ncap\ns Köln! 3', "s>Köln!: s Köln! 3"),
    ],
)
def test_other_shapes(text, network):
    assert brief(read(text)) == network


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("edges = [('s', 't', print('x'))]", "code is never run"),
        ("[[0 1 ... 0]\n [0 0 ... 1]]", "were not printed"),
        ("[[1, 2], [3], [3], []]", "row 2 has 1 values"),
        ('{"edges": [["s", "t"]], "capacities": [3]}', "'capacities' stands apart from the arcs"),
        ("digraph { s -> a [capacity=3]; a -> t [label=4] }", "it has a number in 'label'"),
        ("digraph { s -> t [length=4] }", "--column capacity=length"),
        ("digraph { a [capacity=1]; s -> a -> t [capacity=2] }", "--column ignore=node.capacity"),
        ("from,to,cap,direction\ns,t,3,2", "may say in which direction"),
        ("from,to,cap,open\ns,a,3,yes\na,t,4,no", "may switch arcs off"),
        ("from,to,cap,state\ns,a,3,new\na,t,4,closed", "may switch arcs off"),
        ("from,to,cap,unit\ns,a,1,Gb\na,t,400,Mb", "different units"),
        ("from,to,cap,g\ns,t,3,0.5", "--column gain=g"),
        ("from,to,cap,kept\ns,t,3,1/2", "--column gain=kept"),
        ("from,to,cap,untere Schranke\ns,t,3,2", "lower bound"),
        ("from,to,cap,mode\nt,s,3,reverse", "--column direction=mode"),
        ("edges = [('s', 'a', 3)]\nextra = [('a', 't', 4)]", "'extra' may hold more arcs"),
        ('{"edges": [["s", "t", 3]], "undirected_edges": [["s", "t"]]}', "may hold more arcs"),
        ("*Vertices 2\n1 s 0 0 box capacity 1\n*Arcs\n1 2 5", "--column ignore=node.capacity"),
        ("1 9 1 3\n1 2 5\n2 3 4", "neither n nor m fits"),
        ("from,to,cap\ns,a,3\n\na,,4", "line 4: the arc has no head"),
        ("1 s\n2 t\n#\n1 2 7", "Trivial Graph Format"),
        ("flowchart LR\ns -->|3| t", "Mermaid"),
        ("My graph:\ndigraph { s -> a; a -> t }", "other text stands before the graph"),
        ("<gexf></gexf>", "GEXF"),
    ],
)
def test_what_could_change_the_answer_is_refused(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "networks"),
    [
        ("from,to,cap,yield\ns,t,3,0.5", ["s>t: s t 3 ×1/2", "s>t: s t 3"]),
        ("from,to,cap,loss\ns,t,3,10%", ["s>t: s t 3 ×9/10", "s>t: s t 3"]),
        ("1 2\n1 2 5\n2 3 4\n3 4 1", ["1>2: 1 2 5, 2 3 4, 3 4 1", "1>4: 1 2 5, 2 3 4, 3 4 1"]),
        ("5\n1 4 3\n1 2 5\n2 3 4\n3 4 1", ["1>5: 1 4 3, 1 2 5, 2 3 4, 3 4 1", "1>4: 1 2 5, 2 3 4, 3 4 1"]),
        ("from,to,cost\ns,t,3", ["s>t: s t 3", "s>t: s t 1"]),
        ("from,to,cap,type\ns,t,3,U", ["s>t: s t 3, t s 3", "s>t: s t 3"]),
        ("s t 3/7", ["s>t: s t 7", "s>t: s t 3", "s>t: s t 7", "s>t: s t 3/7"]),
        ("s t 3 9", ["s>t: s t 3", "s>t: s t 9"]),
        ("s t 2/4", ["s>t: s t 4", "s>t: s t 2", "s>t: s t 4", "s>t: s t 1/2"]),
        ("x a 1 b 2\ns a 3\na t 4", [PATH]),
        ("3 1 2\n1 4 5\n4 5 4\n5 2 1", ["3>2: 3 1 2, 1 4 5, 4 5 4, 5 2 1", "1>2: 1 4 5, 4 5 4, 5 2 1"]),
        ("from,to,cap,oneway\ns,t,3,0\nt,s,3,0", ["s>t: s t 3, t s 3", "s>t: s t 3, t s 3, t s 3, s t 3"]),
        ("digraph { s -> t [capacity=3, arrowhead=none] }", ["s>t: s t 3, t s 3", "s>t: s t 3"]),
    ],
)
def test_each_offered_reading_can_be_chosen(text, networks):
    with pytest.raises(AmbiguousReading) as caught:
        read(text)
    readings = caught.value.readings
    assert [brief(read(text, **reading.added_to({}))) for reading in readings] == networks
    assert all(reading.typed in str(caught.value) for reading in readings)


@pytest.mark.parametrize(
    ("name", "sizes"),
    [("multiplier", [8, Fraction(1, 2)]), ("efficiency", None), ("cost", [8, 1]), ("lb", None)],
)
def test_a_name_means_the_same_in_every_format(name, sizes):
    for text in (
        f"from,to,max_capacity,{name}\ns,t,8,0.5",
        f"s t {{'max_capacity': 8, '{name}': 0.5}}",
        f"digraph {{ s -> t [max_capacity=8, {name}=0.5] }}",
        f'[{{"from": "s", "to": "t", "max_capacity": 8, "{name}": 0.5}}]',
        "graph [ directed 1 node [ id s ] node [ id t ] "
        f"edge [ source s target t max_capacity 8 {name} 0.5 ] ]",
        f"@nodes\nlabel\ns\nt\n@arcs\nmax_capacity {name}\ns t 8 0.5",
    ):
        if sizes:
            assert list(read(text).network.arcs[0][2:]) == sizes
        else:
            assert f"--column ignore={name}" in refusal(text)
            assert brief(read(text, columns=[f"ignore={name}"])) == "s>t: s t 8"


def test_column_assigns_by_name_or_number_and_refuses_a_slip():
    text = "p,q,r,z\n3,a,s,1\n4,t,a,1"
    assert brief(read(text, columns=["tail=R", "head=2", "capacity=p"])) == PATH
    assert "there are 'from', 'to', 'cap'" in refusal("from,to,cap\ns,t,1", columns=["ignore=cpa"])
    for options in ({"columns": ["size=x"]}, {"columns": ["gain=x"]}, {"first_line": "arc"}):
        with pytest.raises(InputError, match=r"--column|--first-line"):
            load("clrs", **options)


def test_several_terminals_are_joined_through_added_nodes():
    scenario = read("p x 1\nq y 2\nq x 3", source=["p", "q"], sink=["x", "y"])
    assert finish(scenario.run()).value == 6 and scenario.network.nodes[-2:] == ("all sources", "all sinks")
    assert "added the node 'all sinks', with an unlimited arc from each of x, y" in said(scenario)
    assert "the same node, q" in refusal("p x 1\nq y 2", source=["p", "q"], sink=["x", "q"])
    lesson = load("clrs", sink=["v3", "t"])
    assert lesson.positions["all sinks"][0] > lesson.positions["t"][0] and finish(lesson.run()).value == 23


def test_flow_does_not_pass_through_a_zone_of_a_road_network():
    text = "<FIRST THRU NODE> 4\n1 2 5 ;\n2 3 5 ;\n1 4 2 ;\n4 3 2 ;"
    assert brief(read(text, source="1", sink="3")) == "1>3: 1 2 5, 1 4 2, 4 3 2"

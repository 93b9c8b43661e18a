"""Edge lists and matrices, as people type and save them."""

import io
import random
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest

from tests.scenarios.reading import brief, read, refusal, said

PATH = "s>t: s a 3, a t 4"
NUMBERED = "1>3: 1 2 5, 2 3 4"
TRIANGLE = "0>2: 0 1 5, 0 2 2, 1 2 4"


@pytest.mark.parametrize(
    ("text", "network"),
    [
        ("s a 3\na t 4", PATH),
        ("s\t\ta\t3\na  t\t\t4\n", PATH),
        ("s->a 3\na → t: 4", PATH),
        ("s a 3 # a pipe\n% a remark\na t 4 // another", PATH),
        ("# to, from, cap\na, s, 3\nt, a, 4", PATH),
        (",source,target,capacity\n0,s,a,3\n1,a,t,4", PATH),
        ("id,Capacity (m³/s),to,from\n1,3,a,s\n2,4,t,a", PATH),
        ("to_city,from_city,capacity\na,s,3\nt,a,4", PATH),
        ("source,target,flow,cost,capacity\ns,a,1,9,3\na,t,1,9,4", PATH),
        ("s,t,capacity\ns,a,3\na,t,4", PATH),
        ("x,y,capacity\ns,a,3\na,t,4", PATH),
        ("Node,Neighbour,Weight\ns,a,3\na,t,4", PATH),
        ("откуда;куда;сколько\ns;a;3\na;t;4", PATH),
        ("sep=;\nvon;nach;Kapazität\ns;a;3\na;t;4", PATH),
        ("Exercise sheet 3\nfrom to capacity\ns a 3\na t 4", PATH),
        ("from,to,capacity\n,,l/s\ns,a,3\na,t,4\nTotal,,7", PATH),
        ("from,to,cap\ns,a,3\nfrom,to,cap\na,t,4", PATH),
        ("```\n| from | to | cap |\n|---|:--|--:|\n| s | a | 3 |\n| a | t | 4 |\n```", PATH),
        ("s,a,３\na,t,4.0", PATH),
        ("s\tNew York\t3\t\nNew York\tt\t4\t\n", "s>t: s New York 3, New York t 4"),
        ('s,"a, ""b""",3\n"a, ""b""",t,4', 's>t: s a, "b" 3, a, "b" t 4'),
        ("s,e\u0301,3\n\u00e9,t,4", "s>t: s é 3, é t 4"),
        ("c d 5\ns c 3\nd t 2", "s>t: c d 5, s c 3, d t 2"),
        ("source,sink,3\nsource,a,1", "source>sink: source sink 3, source a 1"),
        ("source b\nb sink", "source>sink: source b 1, b sink 1"),
        ("Source,Target,Type,Weight\ns,a,Undirected,3\na,t,Directed,4", "s>t: s a 3, a s 3, a t 4"),
        ("source,target,capacity,gain\ns,a,3,1/2\na,t,,90%", "s>t: s a 3 ×1/2, a t inf ×9/10"),
        ("gain,to,from\n0.5,a,s\n2,t,a", "s>t: s a inf ×1/2, a t inf ×2"),
        # Count lines.
        ("3 2\n1 2 5\n2 3 4", NUMBERED),
        ("3\n2\n1 2 5\n2 3 4", NUMBERED),
        ("1\n3 2\n1 2 5\n2 3 4\n0 0", NUMBERED),
        ("Network 1\n3 2\n1 2 5\n2 3 4", NUMBERED),
        ("3 2 2 3\n1 2 5\n2 3 4", "2>3: 1 2 5, 2 3 4"),
        ("3 2\n2 3\n1 2 5\n2 3 4", "2>3: 1 2 5, 2 3 4"),
        ("3 2\n1 2 5\n2 3 4\n2 3", "2>3: 1 2 5, 2 3 4"),
        ("3\n2\n-2\n-1\n-2 0 5\n0 -1 4", "-2>-1: -2 0 5, 0 -1 4"),
        ("4 1 3\n0 1 5\n1 2 4\n2 3 1\n0 3 1", "1>3: 0 1 5, 1 2 4, 2 3 1, 0 3 1"),
        ("4 2\n1 2 5\n2 3 4", "1>4: 1 2 5, 2 3 4"),
        ("3 2\n1 2\n2 3", "1>3: 1 2 1, 2 3 1"),
        ("source 1\nsink: 2\n1 2 5\n2 3 4", "1>2: 1 2 5, 2 3 4"),
        ("# Source: a survey\n1 2 5\n2 3 4\n# sink = 2", "1>2: 1 2 5, 2 3 4"),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 3 4", NUMBERED),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5", "1>2: 2 1 5, 1 2 5"),
        # As many arcs as columns.
        ("from,to,capacity\n0,1,5\n2,0,4\n1,3,0", "2>3: 0 1 5, 2 0 4, 1 3 0"),
        ("from,to,cap,cost,id\n" + "1,2,5,0,0\n" * 5, "1>2: " + ", ".join(["1 2 5"] * 5)),
        # Matrices.
        ("source,a,sink\n0,3,0\n0,0,4\n0,0,0", "source>sink: source a 3, a sink 4"),
        ("0 5 2\n0 0 4\n0 0 0", TRIANGLE),
        ("3 0 0\n0 5 2 \n0 0 4\n0 0 0", TRIANGLE),
        ("3\n0,5,2\n0,0,4\n0,0,0\n0,2", TRIANGLE),
        ("0.0e+00 5.0e+00 2\n0 0.0e+00 4\n0 0 0", TRIANGLE),
        ("[[0, 5, 2], [0, 0, 4], [0, 0, 0]]", TRIANGLE),
        ("3 1 3\n0 5 0\n0 0 4\n0 0 0", NUMBERED),
        ("4 0 2\n0 5 0 0\n0 1 4 0\n0 0 0 0\n0 0 0 0", "0>2: 0 1 5, 1 1 1, 1 2 4"),
        ("Pipes\n;s;a;t\ns;;3;\na;-;;4\nt;;;", PATH),
        ("  T A S\ns 0 3 0\na 4 0 0\nt 0 0 0", PATH),
        ("s,a,t\n0,3,0\n0,0,4\n0,0,0", PATH),
    ],
)
def test_a_table_is_read(text, network):
    scenario = read(text)
    assert brief(scenario) == network and "warning" not in said(scenario)


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["0.1", "1e3", ".5"], [Fraction(1, 10), 1000, Fraction(1, 2)]),
        (["4^30-1", "2*4^30+3", "1/3"], [4**30 - 1, 2 * 4**30 + 3, Fraction(1, 3)]),
        (["9" * 5000, "10^5000"], [10**5000 - 1, 10**5000]),
        (["inf", "Infinity", "∞"], [None] * 3),
        (["2,5", "1.250", "1.000.000,5"], [Fraction(5, 2), 1250, Fraction(2000001, 2)]),
        (["2.5", "1,250", "1.250"], [Fraction(5, 2), 1250, Fraction(5, 4)]),
        (["0,125", "1,250"], [Fraction(1, 8), Fraction(5, 4)]),
        (["1 250", "1\u00a0250,5", "1'250"], [1250, Fraction(2501, 2), 1250]),
    ],
    ids=range(8),
)
def test_numbers_are_exact(cells, numbers):
    network = read("".join(f"s;t;{cell}\n" for cell in cells)).network
    assert [arc.capacity for arc in network.arcs] == numbers


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('s,a,3\na,t,"1,000"', "line 2: '1,000' is ambiguous"),
        ("s;a;1.000\na;t;5", "line 1: '1.000' is ambiguous"),
        ("s;a;1,5\na;t;2.5\ns;t;1,000", "line 3: '1,000' is ambiguous"),
        ("from,to,cap\ns,a,1,000", "line 2: expected 3 fields but found 4; if '1,000' is one number"),
        ("s,a,1,000\na,t,2,000", "its comma is ambiguous"),
        ("s a 3\na t 1 2", "line 2: expected 3 fields but found 4; an arc is"),
        ("s,a,3\na,t,2024-01-02", "line 2: '2024-01-02' looks like a date"),
        ("s,a,3\na,t,4²", "line 2: '4²' is not a number"),
        ("s,a,nan\na,t,1", "line 1: 'nan' is not a number"),
        ("s,a,3\na,t,-1", "line 2: arc a→t has a negative capacity"),
        ("s,a,3\na,t,1/0", "line 2: a number is divided by zero"),
        ("from,to,gain\ns,t,0", "line 2: arc s→t has a gain that is not positive"),
        ("from,to,cap\ns,a,\na,t,4", "line 2: arc s→a has no capacity"),
        ("from,to,cap\ns,,3\na,t,4", "line 2: the arc has no head"),
        ("from,to,lower,upper\ns,t,1,3", "line 2: arc s→t has a lower bound"),
        ("from,to,cap,capacity\ns,t,1,3", "line 1: both 'cap' and 'capacity' may be the capacity"),
        ("from,to,p,q\ns,t,1,3", "line 1: both 'p' and 'q' may be the capacity"),
        ("s a\ns b 3\na t 4\nb t 1", "line 1: expected 3 fields but found 2"),
        ("s a 1\ns,b,3\na,t,4\nb,t,1", "line 1: expected 3 fields but found 1"),
        ("s,a,1\nfrom,to,cap\na,t,4", "line 1: this looks like an arc"),
        ('s,a,3\n"a,t,4\nb,t,1', "line 2: a quotation mark is opened"),
        ("4 3 1\n1 2 5\n2 3 4\n3 4 1", "line 1: this line may be an arc, or the number of nodes"),
        ("3 2 1 9\n1 2 5\n2 3 4", "line 1: the sink '9' is not a node"),
        ("0 5 2 0\n0 0 4 1\n0 0 1 2\n0 0 0 0", "--format matrix"),
        ("0 -1 3\n0 0 4\n0 0 0", "line 1: arc 0→1 has a negative capacity"),
        ("source,target,capacity\n", "no arc was found"),
        ("s a {'capacity': 3}\na t 4", "line 2: expected `tail head {attributes}`"),
    ],
)
def test_a_doubtful_table_is_refused(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("3 9\n1 2 5\n2 3 4", "warning: the header declares 9 arcs, but 2 are listed"),
        ("2 2\ns a 5\na t 4", "warning: the header declares 2 nodes, but 3 are used"),
        ("4 5\n1 2\n2 3\n3 4\n1 3", "warning: took line 1 as an arc; if it is `n m`"),
        ("4\n1 4 2\n1 2 7\n2 4 9", "warning: took line 2 as an arc; if it is `s t m`"),
        ("Exercise sheet 3\ns a 3\na t 4", "warning: took line 1 as an arc, but no other arc meets it"),
        ("start end\nstart a\na end", "warning: took line 1 as the header"),
        ("s,A,3\na,t,4", "warning: 'A' and 'a' are taken as different nodes"),
        ("s,a\u200b,3\na,t,4", "are taken as different nodes"),
        ("s,a,3\n#1,t,4\na,t,1", "skipped line 2 as a comment"),
        ("Pipes\ns,a,3\na,t,4", "skipped line 1, 'Pipes', as a title"),
        ("from,to,width\ns,t,3", "took 'width' as the capacity"),
        ("from,to,cap,lanes\ns,t,3,5", "ignored the column 'lanes'"),
        ("from,to,gain,node,role\ns,t,2,t,sink", "took no source"),
        ("from,to\ns,t", "each arc was given 1"),
        ("0 5 2\n0 0 4\n0 0 0", "read as an adjacency matrix"),
        ("0 1 5\n1 2 4\n0 2 0", "for an adjacency matrix, give --format matrix"),
    ],
)
def test_a_guess_is_told(text, remark):
    assert remark in said(read(text))


def test_many_remarks_of_one_kind_leave_room_for_a_warning():
    remarks = read("3 9\n" + "#1 2 5\n" * 50 + "1 2 5\n2 3 4").remarks
    assert len(remarks) == 6 and "declares 9 arcs" in remarks[0] and "47 more" in remarks[4]


def test_format_decides_between_a_matrix_and_three_arcs():
    text = "0 1 5\n1 0 4\n1 2 0"
    assert len(read(text).network.arcs) == 6
    assert brief(read(text, format="edgelist", source="0", sink="2")) == "0>2: 0 1 5, 1 0 4, 1 2 0"


def test_undirected_doubles_a_list_but_not_a_symmetric_matrix():
    assert brief(read("s t 3", undirected=True)) == "s>t: s t 3, t s 3"
    for text in ("0 3\n3 0", "0 3\n0 0"):
        assert brief(read(text, undirected=True)) == "0>1: 0 1 3, 1 0 3"


def test_a_table_of_nodes_beside_the_arcs():
    scenario = read("from,to,gain,node,demand,x,y\na,t,1/2,a,-6,0,1\n,,,t,,2,3")
    assert brief(scenario) == ">t: a t inf ×1/2" and scenario.network.demands == (-6, 0)
    assert scenario.positions == {"a": (0, 1), "t": (2, 3)}


@pytest.mark.parametrize("delimiter", " ,\t")
def test_the_edge_list_of_networkx(delimiter):
    graph = nx.DiGraph()
    graph.add_edge("s", "a", weight=7, capacity=0.1)
    graph.add_edge("a", "b", capacity=Fraction(1, 3), gain=2)
    graph.add_edge("b", "t")
    text = "\n".join(nx.generate_edgelist(graph, delimiter))
    assert brief(read(text)) == "s>t: s a 1/10, a b 1/3 ×2, b t inf"


HEADERS = [
    ("source", "target", "capacity"),
    ("From", "To", "Cap"),
    ("FROM_NODE", "TO_NODE", "MAX_CAPACITY"),
    ("Von", "Nach", "Kapazität"),
    ("Node 1", "Node 2", "Capacity [l/s]"),
    ("u", "v", "w"),
    ("src", "dst", "weight"),
]
TITLES = ["Pipes", "Network 1", "Flow from source to sink", "Pipes, March; draft", "Max flow: exercise 3"]


def dressed(rng):
    """Some arcs, and a file that holds them."""
    names = rng.choice([["1", "2", "3", "10"], ["s", "a", "b", "t"], ["Zürich", "New York", "Köln", "B 2"]])
    amounts = ["0", "7", "12000", "2.5", "0.125", "1250.75", "inf"]
    arcs = [(*rng.sample(names, 2), rng.choice(amounts)) for _ in range(rng.randint(5, 9))]
    separator, quoted = rng.choice(",;\t| "), rng.random() < 0.3
    comma = separator in ";\t" and rng.random() < 0.5
    rows = [[v, w, u.replace(".", ",") if comma else u] for v, w, u in arcs]
    if header := rng.random() < 0.8:
        order = rng.sample(range(3), 3)
        spelling = rng.choice(HEADERS)
        rows = [[row[i] for i in (range(3) if spelling[0] == "u" else order)] for row in [spelling, *rows]]
    pad, tail = rng.choice(["", " "]), rng.choice(["", "", separator])
    lines = [
        (separator + pad).join(f'"{c}"' if quoted or separator in c else c for c in row) + tail
        for row in rows
    ]
    for _ in range(rng.randint(0, 2)):
        lines.insert(rng.randint(0, len(lines)), rng.choice(["", separator * 2]))
    if header and rng.random() < 0.5:
        title = rng.choice(TITLES)
        lines.insert(0, (f'"{title}"' if separator in title.replace(" ", "") else title) + tail * 2)
    end = rng.choice(["\n", "\r\n", "\r"])
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
    return arcs, (end.join(lines) + rng.choice(["", end, end + "\x1a"])).encode(encoding)


def test_every_way_to_save_a_table_gives_the_same_network(count=600):
    for seed in range(count):
        arcs, data = dressed(random.Random(seed))
        network = read(data, source=arcs[0][0], sink=arcs[0][1]).network
        found = [(network.nodes[v], network.nodes[w], u) for v, w, u, _ in network.arcs]
        assert found == [(v, w, None if u == "inf" else Fraction(u)) for v, w, u in arcs], data


def test_a_byte_of_a_code_page_in_utf_8():
    scenario = read("s,Zürich,3\n".encode() + "Zürich,t,4".encode("cp1252"))
    assert brief(scenario) == "s>t: s Zürich 3, Zürich t 4" and "Windows-1252" in said(scenario)


@pytest.mark.parametrize(("name", "page"), [("Пермь", "cp1251"), ("Łódź", "cp1250"), ("東京", "cp932")])
def test_another_code_page_changes_only_the_names(name, page):
    scenario = read(f"s,{name},3\n{name},t,4".encode(page))
    assert scenario.network.arcs == read("s,a,3\na,t,4").network.arcs and "not UTF-8" in said(scenario)


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def test_a_workbook_gives_the_sheet_with_the_arcs():
    rows = [["Pipes"], [], [None, "To", "From", "Capacity"], [None, 1, "s", 0.1 + 0.2], [None, "t", 1, 4]]
    scenario = read(workbook(About=[["made in", "March", 2024]], Pipes=rows))
    assert brief(scenario) == "s>t: s 1 3/10, 1 t 4" and "read the sheet 'Pipes'" in said(scenario)


def test_a_workbook_may_hold_a_matrix():
    assert brief(read(workbook(m=[[None, "s", "a", "t"], ["s", None, 3], ["a", 0, 0, 4], ["t"]]))) == PATH


def test_a_number_cell_keeps_its_value_beside_text_with_a_decimal_comma():
    assert brief(read(workbook(a=[["s", "a", 1.125], ["a", "t", "2,5"]]))) == "s>t: s a 9/8, a t 5/2"


def test_a_bad_workbook_is_refused():
    assert "line 2: arc s→t has no capacity" in refusal(
        workbook(a=[["from", "to", "cap"], ["s", "t", "=1+1"]])
    )
    assert "every sheet is empty" in refusal(workbook())
    assert "not a readable .xlsx" in refusal(workbook(a=[["s", "t", 1]])[:-30])

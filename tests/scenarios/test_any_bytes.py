"""Any bytes give a network or a clean error, and what is past a limit is refused."""

import gzip
import io
import random
import re
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.core.errors import InputError
from algorithms.core.network import Network
from scenarios.convert import render
from scenarios.formats import FORMATS, draft, limits
from scenarios.formats.text import read_bytes
from scenarios.load import load
from scenarios.scenario import Scenario
from tests.scenarios.reading import read, refusal

FROZEN = Path(__file__).with_name("version-1.toml")
PLACED = Scenario(
    Network.of([(0, 1, 5), (0, 2, "0.5"), (1, 2, None)], 0, 2), positions=dict.fromkeys("012", (1, 2))
)
TYPED = [
    "Title\n1\n4 3\n1 4\n1 2 5\n2 3 4\n3 4 1\n0 0",
    "3\n0 5 2\n0 0 4\n0 0 0\n0 2",
    'sep=;\n# source: s\nTo;From;Cap;Type\n;;l/s\n"a";s;1,5\nt;a;1.000,5;Undirected\nTotal;;3',
    "s a {'capacity': Fraction(1, 3)}\na t {}",
    'strict graph g { edge [label="1/2"]; s:n -- subgraph x { a, b } -- "t" + "" [dir=back] }',
    "@nodes\nlabel\ns\nt\n@edges\n+cap -cap\ns t 3 4",
    '[["s", "a", 3], ["a", "t", 4]]',
    "n = 3\nG = {'s': {'a': Fraction(1, 3)}, 'a': [('t', float('inf'))]}\nsink = 't'",
    '*Vertices 3\n1 "s" 0.1 0.2\n3 t\n*Arcs\n1 2 3 c Blue\n*Edgeslist\n2 3',
    "<FIRST THRU NODE> 2\n~ init term capacity b ;\n1 2 3 0.15 ;\n2 3 4 0.15 ;",
    "%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0",
    '{"nodes": ["s", {"name": "t", "pos": [1, 2]}], "links": [[0, 1, {"value": 3}]]}',
    '<graphml><key id="cap"><default>7</default></key><graph><node id="s"><y:Geometry x="1" y="2"/></node>'
    '<node id="t"/><edge source="s" target="t"><y:EdgeLabel>3</y:EdgeLabel></edge></graph></graphml>',
]
PIECES = [
    *(bytes([byte]) for byte in b"\n\t ,;|\"'#[]{}<>=\\-.01\0\xff"),
    *(
        word.encode()
        for word in ["", "", "inf", "1e400", "-1", "1,000", "9" * 30, "null", "²", "٣", "\\ud800"]
    ),
]


def samples():
    written = [render(load(FROZEN), name) for name, entry in FORMATS.items() if entry.holds_gains]
    written += [render(PLACED, name) for name in FORMATS]
    return [data for data in written if not data.startswith(b"PK")] + [text.encode() for text in TYPED]


def damaged(data, rng):
    """Words and lines are dropped, repeated, swapped and replaced."""
    for _ in range(rng.randint(1, 3)):
        parts = re.findall(rng.choice([rb"\w+|\W", rb"\w+|\W", rb".*\n?"]), data) or [b""]
        i = rng.randrange(len(parts))
        parts[i : i + rng.choice([0, 1, 1, 1, 3, 999])] = [rng.choice(rng.choice([parts, PIECES]))]
        data = b"".join(parts)
    return data


def accepted(data, format=None):
    """Any exception but a worded InputError fails the test."""
    try:
        network = read(data, format=format).network
    except InputError as error:
        assert error.file == "f" and 10 < len(error.cause) < 1500, data
        return False
    assert len(network.index) == network.n > network.sink, data
    assert all(max(v, w) < network.n and not isinstance(u, float) for v, w, u, _ in network.arcs), data
    return True


@settings(max_examples=100, derandomize=True, database=None, deadline=None)
@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(b"".join), st.sampled_from([None, *FORMATS]))
def test_any_bytes(data, format):
    accepted(data, format)


def test_damaged_files_of_every_format(count=100):
    rng = random.Random(1)
    for sample in samples():
        outcomes = {
            accepted(damaged(sample, rng), rng.choice([None] * 40 + [*FORMATS])) for _ in range(count)
        }
        assert accepted(sample) and outcomes == {True, False}, sample


def repacked(change, member="xl/worksheets/sheet1.xml"):
    old, content = zipfile.ZipFile(io.BytesIO(render(PLACED, "xlsx"))), io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return content.getvalue()


def test_damaged_workbooks(count=30):
    rng = random.Random(1)
    assert {accepted(repacked(lambda data: damaged(data, rng))) for _ in range(count)} == {True, False}


ENTITIES = '<!DOCTYPE g [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;&a;&a;&a;">]>'
SCENARIO = "version = 1\n"
RUNAWAYS = {
    "nodes": (lambda: "p max 999999999999 1", "too many nodes"),
    "counted nodes": (lambda: "999999999999 1\n1 2 3", "too many nodes"),
    "arcs": (lambda: "p max 2 1\n" + "a 1 2 3\n" * (limits.MAX_ARCS + 1), "too many arcs"),
    "rows": (lambda: "1 2 3\n" * (limits.MAX_ROWS + 1), "too many rows"),
    "row": (lambda: "1," * limits.MAX_ROW, "too many characters in a row"),
    "lines": (lambda: "\n" * limits.MAX_LINES + "s t 1", "too many lines"),
    "name": (lambda: "s " + "x" * 1001 + " 1", "too many characters in a node's name"),
    "exponent": (lambda: "s,t,1e999999999", "at most 100,000 digits"),
    "power": (lambda: "p max 2 1\na 1 2 9^999999999", "at most 100,000 digits"),
    "tower": (lambda: "s,t,2^2^99", "is not a number"),
    "digits": (lambda: "s,t," + "9" * 300_000, "too long for a number"),
    "repeated power": (lambda: "s,t,9^99999\n" * 600, "digits in all the numbers together"),
    "cancelling powers": (
        lambda: "".join(f"s,t,{i}{'+2^300000-2^300000' * 30}\n" for i in range(999)),
        "digits in all the powers together",
    ),
    "dot product": (
        lambda: "digraph {{ {{{0}}} -> {{{0}}} }}".format(" ".join(map(str, range(1500)))),
        "too many arcs",
    ),
    "dot nesting": (lambda: "digraph " + "{" * 9999, "nested too deeply"),
    "gml nesting": (lambda: "graph [ " * 9999, "nested too deeply"),
    "xml nesting": (lambda: "<graphml>" + "<a>" * 9999, "nested too deeply"),
    "json nesting": (lambda: "[" * 999_999, "nested too deeply"),
    "json lists": (lambda: "[" + "[]," * 6_000_001, "too many lists and objects"),
    "toml nesting": (lambda: SCENARIO + "a = " + "[" * 9999, "nested too deeply"),
    "toml key": (lambda: SCENARIO + "a." * 500_000 + "a = 1", "nested too deeply"),
    "toml inline key": (lambda: SCENARIO + "x = { " + "a." * 500_000 + "a = 1 }", "nested too deeply"),
    "entities": (lambda: ENTITIES + "<graphml>&b;</graphml>", "XML entities"),
    "workbook entities": (lambda: repacked(lambda data: ENTITIES.encode() + data), "not a readable .xlsx"),
    "workbook size": (lambda: repacked(lambda _: bytes(limits.MAX_BYTES)), "too many bytes, unpacked"),
    "workbook rows": (
        lambda: repacked(lambda data: data.replace(b'r="4"', b'r="9999999999"')),
        "too many rows",
    ),
}


@pytest.mark.parametrize("name", RUNAWAYS)
def test_a_runaway_is_refused(name):
    content, message = RUNAWAYS[name]
    assert message in refusal(content())


def test_a_stream_or_a_gzip_without_end_is_refused():
    class Endless:
        def read(self, size):
            return bytes(size)

    for stream in Endless(), io.BytesIO(gzip.compress(bytes(2**22)) * 2000):
        with pytest.raises(InputError, match="the limit is 64 MiB"):
            read_bytes(stream, lambda _: False)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("limit", ["MAX_ARCS", "MAX_NODES"])
def test_every_reader_keeps_the_limits(format, limit, monkeypatch):
    data = render(PLACED, format)
    monkeypatch.setattr(draft, limit, 3)
    assert accepted(data)
    monkeypatch.setattr(draft, limit, 2)
    assert "the limit is 2" in refusal(data)

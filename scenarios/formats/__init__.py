"""The network formats: each a module with `read(text, draft)` and `write(scenario)`, loaded when needed."""

import re
from importlib import import_module
from itertools import islice
from types import ModuleType
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.text import lines, shown


class Format(NamedTuple):
    module: str
    suffixes: tuple[str, ...]  # these choose the format of an output; an input's suffix is never trusted
    holds_gains: bool = True


FORMATS = {
    "scenario": Format("scenarios.scenario_file", (".toml",)),
    "dimacs": Format("scenarios.formats.dimacs", (".max", ".dimacs", ".dat"), holds_gains=False),
    "csv": Format("scenarios.formats.delimited", (".csv",)),
    "tsv": Format("scenarios.formats.delimited", (".tsv",)),
    "edgelist": Format("scenarios.formats.delimited", (".txt", ".edgelist", ".edges", ".in")),
    "matrix": Format("scenarios.formats.matrix", (".matrix",), holds_gains=False),
    "xlsx": Format("scenarios.formats.xlsx", (".xlsx",)),
    "json": Format("scenarios.formats.node_link", (".json",)),
    "graphml": Format("scenarios.formats.graphml", (".graphml", ".xml")),
    "gml": Format("scenarios.formats.gml", (".gml",)),
    "dot": Format("scenarios.formats.dot", (".dot", ".gv")),
    "lgf": Format("scenarios.formats.lgf", (".lgf",)),
    "tum": Format("scenarios.formats.tum", (".tum",), holds_gains=False),
}

_COMMENT = re.compile(r"#|%|//|c(\s|$)")
# Each is tried on the opening lines, comments removed. What matches none is a table.
_SIGNS = {
    "graphml": r"\A<[?!a-zA-Z][^,;\t]*[\s>]",
    "scenario": r"""\A(\[\[?\w+\]\]?\s*(#.*)?\n\s*)?["']?(?!sep\b)\w+["']?\s*="""
    r"(?s:.*)^(\[network\]|network\b)|\Aversion\s*=|\A\[network\]",
    "json": r"\A(\{|\[\s*[\[{])",
    "dot": r'\A(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{',
    "gml": r'\A((creator|version|comment)\s++("[^"]*+"|\S++)\s++)*+graph\s*\[',
    "lgf": r"\A@(nodes|arcs|edges|attributes)\b",
    "dimacs": r"^p[^\S\n]+(max|min|sp|asn|edge|col)[^\S\n]+\S+[^\S\n]+\S|^a([^\S\n]+[0-9]+){3}\n(?=a\s|\Z)",
    "tum": r"\A(?=n.*\nn)(?=(?s:.*)^e|(.*\n){200})([ne]([^\S\n]++[-0-9.e]++){2}.*+\n)++\Z",
}


def recognise(text: str) -> str | None:
    """The format of a text, by content. None means a table: an edge list or a matrix."""
    text = re.sub(r"\A\s*/\*.*?\*/", "", text, count=1, flags=re.DOTALL)
    content = (line[:500] for _, line in lines(text) if not _COMMENT.match(line))
    opening = "".join(f"{line}\n" for line in islice(content, 200))
    for name, sign in _SIGNS.items():
        if re.search(sign, opening, re.MULTILINE | re.IGNORECASE):
            return name
    return None


def format_named(word: str) -> str:
    """A format by its name or by one of its suffixes."""
    key = word.lower().removeprefix(".").replace("node-link", "json")
    for name, entry in FORMATS.items():
        if key == name or f".{key}" in entry.suffixes:
            return name
    raise InputError(f"there is no format {shown(word)}; choose from {', '.join(FORMATS)}")


def module_of(name: str) -> ModuleType:
    return import_module(FORMATS[name].module)

"""The network formats: each a module with `read(text, draft)` and `write(scenario)`, loaded when needed."""

from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.text import shown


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

# These are read but never written. Each has its module and its other names.
READ_ONLY = {
    "python": Format("scenarios.formats.literal", (".py", ".numpy")),
    "pajek": Format("scenarios.formats.pajek", (".net",)),
    "tntp": Format("scenarios.formats.tntp", (".tntp",)),
    "mtx": Format("scenarios.formats.matrix_market", (".mtx",)),
}


def format_named(word: str, reading: bool = False) -> str:
    """A format by its name or by one of its suffixes. Some formats are only for `reading`."""
    key = word.lower().removeprefix(".").replace("node-link", "json")
    formats = FORMATS | READ_ONLY if reading else FORMATS
    for name, entry in formats.items():
        if key == name or f".{key}" in entry.suffixes:
            return name
    raise InputError(f"there is no format {shown(word)}; choose from {', '.join(formats)}")


def module_of(name: str) -> ModuleType:
    """The module that reads, and perhaps writes, this format."""
    return import_module((FORMATS | READ_ONLY)[name].module)

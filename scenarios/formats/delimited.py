"""Edge lists in CSV, in TSV, or split at whitespace."""

from scenarios.formats import module_of, networkx_list
from scenarios.formats.cells import join, split
from scenarios.formats.draft import Draft
from scenarios.formats.edge_list import read_edges, tabulate
from scenarios.scenario import Scenario


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    if not read_dialect(text, draft):
        read_edges(split(text, draft), draft)


def read_dialect(text: str, draft: Draft) -> bool:
    """Read an edge list of networkx or a Matrix Market file, and return whether the text was one."""
    if text.startswith("%%MatrixMarket"):
        module_of("mtx").read(text, draft)
    elif networkx_list.matches(text):
        networkx_list.read(text, draft)
    else:
        return False
    return True


def write(scenario: Scenario, separator: str = ",") -> str:
    """The scenario's network in this format."""
    return join(tabulate(scenario), separator)

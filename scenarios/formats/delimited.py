"""CSV, TSV and whitespace-separated text: finding the separator and splitting rows into cells."""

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
    """Read the edge lists of networkx and of Matrix Market; false for any other text."""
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

"""A text in no format of its own, which is read as a table."""

from scenarios.formats import cells, delimited
from scenarios.formats.any_table import read_table
from scenarios.formats.draft import Draft


def read(text: str, draft: Draft) -> None:
    """Read the text into the draft."""
    if not delimited.read_dialect(text, draft):
        read_table(cells.split(text, draft), draft)

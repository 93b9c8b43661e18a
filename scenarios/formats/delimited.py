"""CSV, TSV and whitespace-separated text: finding the separator and splitting rows into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.edge_list import read_edges, tabulate
from scenarios.formats.limits import MAX_ARCS, MAX_CELLS, at_most
from scenarios.formats.rows import Row
from scenarios.formats.values import is_number
from scenarios.scenario import Scenario

_COMMENT = ("#", "%", "//")
_TRAILING_COMMENT = re.compile(r'\s(#|//)\s[^"]*+$')
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_PYTHON_DICT = re.compile(r"(\S+)\s+(\S+)\s+\{(.*)\}\s*")
_FORMULA = re.compile(r"'*(?:[=+@\t\r]|-(?![0-9.]+$))")


def read(text: str, draft: Draft) -> None:
    read_edges(split(text, draft), draft)


def split(text: str, draft: Draft) -> list[Row]:
    """The rows that hold something. Those that a comment mark opens are kept, flagged."""
    hint = re.match(r'"?sep=(.)"?\n', text)
    if hint:
        text = text[hint.end() - 1 :]
    separator = hint[1] if hint and hint[1] != '"' else max("\t;,| ", key=lambda each: _fitness(text, each))
    # Where semicolons separate, the comma is likely the decimal mark, and 1.250 may be over a thousand.
    draft.numbers.assume_point = separator != ";"
    rows, cells = [], 0
    for row in _rows(text, separator):
        rows.append(row)
        cells += len(row.cells)
        at_most(len(rows), MAX_ARCS, "rows")
        at_most(cells, MAX_CELLS, "cells")
    return rows


def _fitness(text: str, separator: str) -> tuple[int, int]:
    """How many of the first rows this separator turns into arcs: with a capacity, and without."""
    full: Counter[int] = Counter()
    pairs = 0
    try:
        for _, cells, comment in islice(_rows(text[:500_000], separator), 100):
            if comment or (
                separator == " " and any(cell.endswith((",", ";")) or cell == "|" for cell in cells)
            ):
                continue
            filled = [cell for cell in cells if cell]
            # Uneven runs of tabs are padding, which splitting at whitespace handles better.
            full[len(cells) if separator == "\t" else 0] += len(cells) > 2 and any(map(is_number, filled))
            pairs += len(filled) > 1
    except InputError:
        return 1, 0  # a quote left open says little about the separator
    return max(full.values(), default=0), pairs


def _rows(text: str, separator: str) -> Iterator[Row]:
    stream = enumerate(io.StringIO(text), 1)
    for number, line in stream:
        bare = line.strip()
        comment = bare.startswith(_COMMENT)
        if comment:
            line = bare.lstrip("#%/ ").replace('"', "")
        elif "#" in line or "//" in line:
            line = _TRAILING_COMMENT.sub("", line, count=1)
        if separator == " ":
            cells = _words(line)
        elif '"' in line:
            cells = _quoted_cells(line, stream, separator, number)
        else:
            cells = [cell.strip() for cell in line.split(separator)]
        if "'" in line:
            cells = [cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell for cell in cells]
        if any(cells):
            yield Row(number, cells, comment)


def _words(line: str) -> list[str]:
    if "{" in line and (match := _PYTHON_DICT.fullmatch(line)):  # networkx's write_edgelist
        found = dict(re.findall(r"'(\w+)': (?:np\.\w+\()?'?([^,')]+)", match[3]))
        if found.keys() & {"capacity", "weight"} and "gain" not in found:
            return [match[1], match[2], found.get("capacity") or found["weight"]]
        if not match[3]:
            return [match[1], match[2]]
    if '"' in line:
        return [quoted.replace('""', '"') or bare for quoted, bare in _WORD.findall(line)]
    words = line.split()
    return [words[0], *words[2:]] if len(words) > 2 and words[1] in ("->", "→") else words


def _quoted_cells(line: str, stream: Iterator[tuple[int, str]], separator: str, number: int) -> list[str]:
    def pieces() -> Iterator[str]:
        yield line
        yield from (more for _, more in stream)  # a quoted cell may run over several lines
        raise InputError("a quotation mark is opened and never closed", line=number)

    try:
        return [
            cell.strip() for cell in next(csv.reader(pieces(), delimiter=separator, skipinitialspace=True))
        ]
    except csv.Error:
        raise InputError("a quoted cell is too long; is a quotation mark left open?", line=number) from None


def write(scenario: Scenario, separator: str = ",") -> str:
    return join(tabulate(scenario), separator)


def join(table: list[list[str]], separator: str) -> str:
    return "".join(separator.join(_cell(cell, separator) for cell in row) + "\n" for row in table)


def _cell(text: str, separator: str) -> str:
    if _FORMULA.match(text):  # a spreadsheet would run it
        text = "'" + text
    special = r'[\s,;|"#%<{\[@=]|^//|^$|^(->|→)$' if separator == " " else r'[\t\n,;|"#%]|^//'
    return '"' + text.replace('"', '""') + '"' if re.search(special, text) else text

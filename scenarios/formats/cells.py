"""Splitting the lines of a text into cells, and joining cells into lines."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from algorithms.core.errors import InputError
from scenarios.formats.columns import is_arc_header
from scenarios.formats.draft import Draft
from scenarios.formats.limits import MAX_CELLS, MAX_ROW, MAX_ROWS, at_most
from scenarios.formats.rows import Row
from scenarios.formats.text import composed
from scenarios.formats.values import is_number
from scenarios.formats.ways import ARROWS

_COMMENT = ("#", "%", "//")
_TRAILING_COMMENT = re.compile(r"\s(#|//)\s")
_RULE = re.compile(r"[\s|:+]*+[-=]{3}[-=\s|:+]*+")  # under the header of a Markdown or a typed table
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_SIGN = "|".join(sorted(ARROWS, key=len, reverse=True))
_HAS_ARROW = re.compile(_SIGN)
_ARROW = re.compile(rf"((?:(?!{_SIGN})\S)++)\s*+({_SIGN})\s*+([^\s:]++)[\s:]*+(\S*+)")
_FORMULA = re.compile(r"'*(?:[=+@\t\r]|-(?![0-9.]+$))")


def split(text: str, draft: Draft) -> list[Row]:
    """Split the text into rows of cells. Empty rows are dropped, and comments are kept but marked as such."""
    at_most(text.count("\n"), MAX_ROWS, "rows")
    hint = re.match(r'"?sep=(.)"?\n', text)
    if hint:
        text = text[hint.end() - 1 :]
    separator = hint[1] if hint and hint[1] != '"' else max("\t;,| ", key=lambda each: _fitness(text, each))
    draft.separator = separator
    # Where semicolons separate, the comma is likely the decimal mark, and 1.250 may be over a thousand.
    draft.numbers.assume_point = separator != ";"
    rows, cells = [], 0
    for row in _rows(text, separator):
        rows.append(row)
        cells += len(row.cells)
        at_most(cells, MAX_CELLS, "cells")
    return rows


def _fitness(text: str, separator: str) -> tuple[bool, int, int]:
    """Whether this separator brings out a header, and how many arcs: with a capacity, or else without."""
    full: Counter[int] = Counter()
    headed, pairs = False, 0
    with suppress(InputError):  # a quote left open ends the count
        for _, cells, comment, _ in islice(_rows(text[:500_000], separator), 100):
            if comment or (separator == " " and any(cell.endswith((",", ";", "|")) for cell in cells)):
                continue
            filled = [cell for cell in cells if cell]
            # Only rows of one width count for whitespace: uneven runs of tabs are padding, and uneven
            # numbers of words show names with blanks in them.
            width = len(cells) if separator.isspace() else 0
            full[width] += len(cells) > 2 and any(map(is_number, filled))
            pairs += len(filled) > 1
            headed = headed or (pairs < 5 and is_arc_header(cells, "capacity"))
    best = max(full.values(), default=0)
    return headed, best, 0 if best or headed else pairs


def _rows(text: str, separator: str) -> Iterator[Row]:
    stream = enumerate(io.StringIO(text), 1)
    for number, line in stream:
        if len(line) > MAX_ROW:
            raise InputError(f"too many characters in a row: the limit is {MAX_ROW:,}", line=number)
        bare = line.strip()
        comment = bare.startswith(_COMMENT)
        if comment:
            line = bare.lstrip("#%/ ").replace('"', "")
        elif ("---" in line or "===" in line) and _RULE.fullmatch(line):
            continue
        elif ("#" in line or "//" in line) and (mark := _TRAILING_COMMENT.search(line, line.rfind('"') + 1)):
            line = line[: mark.start()]
        if separator == " ":
            cells = _words(line)
        elif '"' in line:
            cells = _quoted_cells(line, stream, separator, number)
        else:
            cells = [cell.strip() for cell in line.split(separator)]
        if not line.isascii():
            cells = list(map(composed, cells))
        if "'" in line:
            cells = [cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell for cell in cells]
        if any(cells):
            yield Row(number, cells, comment)


def _words(line: str) -> list[str]:
    if '"' in line:
        return [quoted.replace('""', '"') or bare for quoted, bare in _WORD.findall(line)]
    words = line.split()
    # In `Aix--Marseille Paris 3` the dashes are part of a name.
    arrow = _HAS_ARROW.search(line) and _ARROW.fullmatch(line.strip())
    if arrow and (arrow[2] != "--" or "--" in words or (len(words) < 3 and is_number(words[-1]))):
        return [word for word in arrow.groups() if word]
    return words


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


def join(table: list[list[str]], separator: str) -> str:
    return "".join(separator.join(_cell(cell, separator) for cell in row) + "\n" for row in table)


def _cell(text: str, separator: str) -> str:
    if _FORMULA.match(text):  # a spreadsheet would run it
        text = "'" + text
    special = r'[\s,;|"#%<{\[@=]|^//|^$|--|->|[→⟶←↔⇄⇔]' if separator == " " else r'[\t\n,;|"#%]|^//'
    return '"' + text.replace('"', '""') + '"' if re.search(special, text) else text

"""Excel workbooks, through openpyxl. A sheet is read as a CSV file would be."""

import datetime
import io
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.utils.exceptions import IllegalCharacterError

from algorithms.core.errors import InputError
from scenarios.formats.any_table import read_table
from scenarios.formats.columns import is_arc_header
from scenarios.formats.draft import Draft
from scenarios.formats.edge_list import tabulate
from scenarios.formats.limits import MAX_BYTES, MAX_CELLS, at_most
from scenarios.formats.rows import Row
from scenarios.formats.text import composed, shown
from scenarios.formats.values import is_ambiguous, is_number
from scenarios.scenario import Scenario

_SHEET_ROWS = 2**20


def read(data: bytes, draft: Draft) -> None:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter
            sheets = _sheets(data)
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file
        raise InputError(
            "this is not a readable .xlsx workbook; any other archive must be unpacked first"
        ) from None
    if not sheets:
        raise InputError("there is no network in it: every sheet is empty")
    title = max(sheets, key=lambda title: _promise(sheets[title]))
    if len(sheets) > 1:
        draft.remarks.append(f"read the sheet {shown(title)}, and left out the other {len(sheets) - 1}")
    read_table(sheets[title], draft)


def _sheets(data: bytes) -> dict[str, list[Row]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        at_most(sum(member.file_size for member in archive.infolist()), MAX_BYTES, "bytes, unpacked")
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    sheets: dict[str, list[Row]] = {}
    seen = 0
    for sheet in book.worksheets:
        unbounded: Any = sheet
        unbounded.reset_dimensions()  # the stated size is often wrong
        for number, values in enumerate(
            sheet.iter_rows(values_only=True) if sheet.sheet_state == "visible" else (), 1
        ):
            seen += len(values) + 1
            at_most(number, _SHEET_ROWS, "rows")
            at_most(seen, MAX_CELLS, "cells")
            if any(value is not None for value in values) and any(
                cells := [_text(value) for value in values]
            ):
                sheets.setdefault(sheet.title, []).append(Row(number, cells))
    return sheets


def _text(value: object) -> str:
    if isinstance(value, float):
        text = f"{value:.15g}"  # the digits that Excel keeps: a formula's 0.30000000000000004 is 0.3
        return text + "0" * is_ambiguous(text)  # its point is a decimal point, whatever the text cells use
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    return "" if value is None else composed(str(value).strip())


def _promise(rows: list[Row]) -> tuple[bool, bool]:
    """Score a sheet by how likely it is to hold the network.

    A header of arcs counts most, and then rows with numbers.
    """
    header = any(is_arc_header(row.cells) for row in rows[:20])
    return header, any(len(row.filled) > 2 and any(map(is_number, row.cells)) for row in rows[:20])


def write(scenario: Scenario) -> bytes:
    """The scenario's network in this format."""
    table = tabulate(scenario)
    at_most(len(table), _SHEET_ROWS, "rows")
    numeric = [title in ("capacity", "gain", "demand", "x", "y") for title in table[0]]
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "network", "A2"
    try:
        for r, row in enumerate(table, 1):
            for c, text in enumerate(row):
                if text and r > 1 and numeric[c] and _survives_as_float(text):
                    sheet.cell(r, c + 1, float(text))
                elif text:
                    sheet.cell(r, c + 1, text).data_type = "s"  # never a formula
    except IllegalCharacterError:
        raise InputError("a name has a control character") from None
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _survives_as_float(number: str) -> bool:
    return "/" not in number and number != "inf" and _text(float(number)) == number

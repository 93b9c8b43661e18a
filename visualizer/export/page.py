"""Drawings as one HTML file. Its script only swaps pictures that were drawn here."""

import json
import re
from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files

from visualizer.export.shapes import CELL, Box, Drawing, Text, moved
from visualizer.export.sheet import Sheet
from visualizer.export.svg import element, font
from visualizer.palette import Palette

Change = int | tuple[int, int]


def _pieces(drawing: Drawing) -> Iterator[str]:
    """The drawing's markup. Terminal rows are drawn at the top and moved, so that scrolled text recurs."""
    if not drawing.in_cells:
        yield from map(element, drawing.shapes)
        return
    yield "<g>"
    top = 0.0
    for shape in drawing.shapes:
        assert isinstance(shape, Box | Text)
        y = (shape.at if isinstance(shape, Text) else shape.rect.centre).imag // CELL.imag * CELL.imag
        if y != top:
            top = y
            yield f'</g><g transform="translate(0 {top:g})">'
        yield element(moved([shape], -1j * top)[0])
    yield "</g>"


def changes(before: Sequence[int], after: Sequence[int]) -> list[Change]:
    """`after` as single items, and (start, length) runs to copy from `before`."""
    starts: dict[tuple[int, ...], int] = {}
    for i in range(len(before) - 2):
        starts.setdefault(tuple(before[i : i + 3]), i)
    found: list[Change] = []
    i = 0
    while i < len(after):
        start, length = starts.get(tuple(after[i : i + 3])), 1
        if start is not None:
            most = min(len(before) - start, len(after) - i)
            length = next((k for k in range(most) if before[start + k] != after[i + k]), most)
        found.append(after[i] if start is None else (start, length))
        i += length
    return found


def page(
    sheets: Sequence[Sheet],
    drawings: Sequence[Drawing],
    palette: Palette,
    goal: str,
    seconds: float,
    words: bool,
) -> str:
    """Each distinct element is stored once, and each step as its difference from the one before."""
    pool: dict[str, int] = {}
    steps = []
    before: list[int] = []
    for sheet, drawing in zip(sheets, drawings, strict=True):
        # Single quotes need no escaping in JSON. Only attributes are touched: text has no raw `<` or `>`.
        markup = (
            re.sub("<[^>]*>", lambda tag: tag[0].replace('"', "'"), piece) for piece in _pieces(drawing)
        )
        after = [pool.setdefault(piece, len(pool)) for piece in markup]
        texts = [sheet.status, sheet.caption, sheet.explanation, sheet.failure, sheet.warning]
        steps.append([sheet.step, changes(before, after), *texts])
        before = after
    data = json.dumps(
        {"pool": list(pool), "steps": steps, "wait": 1000 * seconds},
        ensure_ascii=False,
        separators=(",", ":"),
    )
    first = drawings[0]
    values = {
        "title": escape(sheets[0].title),
        "goal": escape(goal),
        "class": "" if words else "wordless",
        "svg": f'viewBox="0 0 {first.width} {first.height}" {font(first)}',
        "first": "".join(map(element, first.shapes)),
        # Nothing in a script's text may look like its end or a comment's start.
        "data": re.sub("<(?=!|/?script)", r"\\u003c", data, flags=re.IGNORECASE),
        "scheme": "dark" if palette.dark else "light",
        "paper": palette.background,
        "surface": palette.surface,
    } | {str(role): colour for role, colour in palette.roles.items()}
    template = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
    return re.sub(r"@@(\w+)@@", lambda name: values[name[1]], template)

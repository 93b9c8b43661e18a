"""The HTML that the lesson page, the course site and the exercises share. All text is escaped here."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from importlib.resources import files

from algorithms.core.glossary import Term
from algorithms.core.spec import Line
from visualizer.export.shapes import SMALLEST, Drawing
from visualizer.export.svg import element, font
from visualizer.text.palette import Palette
from visualizer.text.styles import printable

NARROW = 440  # a picture of this width has text of 11 px on a screen of 390 px
LEAST_SCALE = 11.02 / SMALLEST


def text(words: str) -> str:
    return escape(printable(words))


def filled(template: str, palette: Palette, values: Mapping[str, str]) -> str:
    """A file of this package with each @@name@@ replaced. The values are already HTML."""
    known = {
        "scheme": "dark" if palette.dark else "light",
        "paper": palette.background,
        "surface": palette.surface,
    }
    known |= {str(role): colour for role, colour in palette.roles.items()} | dict(values)
    source = files(__package__).joinpath(template).read_text(encoding="utf-8")
    return re.sub(r"@@(\w+)@@", lambda name: known[name[1]], source)


def document(title: str, body: str, palette: Palette, kind: str = "reading") -> str:
    """A whole page, which makes no request."""
    values = {"title": text(title), "style": filled("page.css", palette, {}), "class": kind, "body": body}
    return filled("document.html", palette, values)


def links(targets: Iterable[tuple[str, str]]) -> str:
    """A row of links, from their words and their addresses."""
    row = "".join(f'<a href="{escape(address)}">{text(words)}</a>' for words, address in targets)
    return f'<nav class="links" aria-label="Course">{row}</nav>' if row else ""


def paragraphs(words: str) -> str:
    return "".join(f"<p>{text(' '.join(part.split()))}</p>" for part in words.split("\n\n") if part.strip())


def entry(term: Term) -> str:
    """A glossary entry, for a <dl>."""
    parts = (
        ("", term.meaning),
        ("Formula: ", term.formula),
        ("Why it is needed: ", term.why),
        ("Source: ", term.place),
    )
    said = "".join(f"<p>{label}{text(words)}</p>" for label, words in parts if words)
    return f"<dt>{text(term.heading)}</dt><dd>{said}</dd>"


def code_line(line: Line, words: str) -> str:
    """One line of pseudo-code. `words` is its text as HTML."""
    indent = len(line.text) - len(line.text.lstrip())
    kind = " class=head" * (not indent)
    return f'<div{kind} style="--indent:{indent}" data-at="{escape(line.anchor)}">{words}</div>'


def inline(drawing: Drawing) -> str:
    """A drawing as an element of a page. It may grow a little, and shrinks only while it can be read."""
    width, height = drawing.width, drawing.height
    size = f"min-width:{width * LEAST_SCALE:.0f}px;max-width:{width * 1.3:.0f}px"
    return (
        f'<svg role="img" aria-label="{text(drawing.description)}" viewBox="0 0 {width} {height}" '
        f'style="{size}" {font(drawing)}>{"".join(map(element, drawing.shapes))}</svg>'
    )

"""Passages as rows of styled text, with their terms marked so that they can be clicked."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from visualizer.frame import words
from visualizer.frame.keys import Command
from visualizer.text.rows import cells, span
from visualizer.text.styles import Row, Span

if TYPE_CHECKING:
    from visualizer.frame.session import Session

_LABEL = re.compile(r"(Formula|Now|Why it is needed|In the paper): ")


def marked(session: "Session", piece: Span, seen: set[str]) -> Row:
    """The text with the first mention of each new term underlined. `seen` holds those already marked."""
    text, style = piece
    row: Row = []
    done = 0
    for start, end, term in words.mentions(session, text):
        if term.name not in seen and words.is_new(session, term):
            seen.add(term.name)
            row += Span(text[done:start], style), Span(text[start:end], style._replace(term=term.name))
            done = end
    return [piece for piece in (*row, Span(text[done:], style)) if piece.text]


def term_at(session: "Session", row: Row, x: int) -> Command | None:
    """The command that opens the term in that column, whether or not it is underlined."""
    text = "".join(piece.text for piece in row)
    for start, end, term in words.mentions(session, text):
        if cells(text[:start]) <= x < cells(text[:end]):
            return Command("term", (term.name,))
    return None


def paragraphs(session: "Session", passages: Sequence[words.Passage]) -> list[Row]:
    """One row for each heading and paragraph, not yet wrapped."""
    rows: list[Row] = []
    seen: set[str] = set()
    for heading, said, term in passages:
        rows += [[]] if rows else []
        if term:
            title = span(heading, "flow", True)
            rows.append([title._replace(style=title.style._replace(term=term.name * (len(passages) > 1)))])
            seen.add(term.name)
        else:
            rows.append([span(heading, "bad" if heading.startswith("✗") else "heading", True)])
        for i, text in enumerate(said):
            label = _LABEL.match(text) if term else None
            lead = [span(label[0], "current" if label[1] == "Now" else "muted")] if label else []
            rows += [[]] if i and not term and not text.startswith("✓") else []
            rows.append([*lead, *marked(session, span(text[label.end() if label else 0 :]), seen)])
    return rows

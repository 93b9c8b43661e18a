"""Styled text without a terminal: what drawings and panels produce, and what screens and exports paint."""

from typing import NamedTuple

from algorithms.core.views import Role


class TextStyle(NamedTuple):
    """How text looks. A theme gives the role its colour."""

    role: Role = "plain"
    bold: bool = False
    solid: bool = False  # the role's colour as background; reverse video without colour
    wash: bool = False  # a faint background of the role's colour
    dim: bool = False
    surface: bool = False  # on a bar, not on the page
    term: str = ""  # the glossary entry that a click opens; such text is underlined


class Span(NamedTuple):
    """A piece of text in one style."""

    text: str
    style: TextStyle = TextStyle()


Row = list[Span]


def printable(text: str) -> str:
    """Users' text with control characters made visible, so that it cannot drive the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "\ufffd" for c in text)


def how_many(k: int, noun: str) -> str:
    """A count with its noun, such as `1 arc` or `2 arcs`."""
    return f"{k:,} {noun}{'s' * (k != 1)}"

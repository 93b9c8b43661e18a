"""Paragraphs for standard output."""

import shutil
import textwrap


def paragraph(text: str, indent: int = 0, hanging: int = 0) -> str:
    """The text wrapped to the terminal, with later lines indented by `hanging` more than the first."""
    return textwrap.fill(
        text.strip(),
        max(40, min(100, shutil.get_terminal_size().columns - 1)),
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_on_hyphens=False,
    )

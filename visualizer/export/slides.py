"""Beamer slides. Their words are ordinary text, to be edited, and no text is smaller than 8 pt."""

import math
from collections.abc import Iterator, Sequence

from visualizer.export.content import ContentReader, StepContent
from visualizer.export.figure import Figures
from visualizer.export.shapes import Drawing, text_width
from visualizer.export.tex import LEGIBLE_SCRIPTS, POINTS, escape, picture
from visualizer.text.palette import Palette

# In points, on a slide of 160 by 90 mm.
_WIDTH, _HEIGHT, _TITLE, _LINE = 420, 256, 25, 11
_NARROWER = 0.86  # TeX's sans, against the font that text_width measures
_USUAL_LINES, _MOST_LINES = 3, 7


def _lines(text: str, size: float = 9) -> int:
    return math.ceil(text_width(text, size) * _NARROWER / (_WIDTH - 12))


def _paragraphs(content: StepContent) -> list[tuple[str, str]]:
    """The caption takes the place of the narration, which leaves more of the slide to the picture."""
    texts = [("textmd", content.caption or content.explanation), ("alert", content.failure)]
    kept = [(command, text) for command, text in texts if text]
    while sum(_lines(text) for _, text in kept) > _MOST_LINES:
        command, text = kept.pop()
        kept.append((command, text[: len(text) * 9 // 10].rstrip("… ") + "…"))
    return kept


def _spare(title: str, figures: Sequence[str]) -> float:
    return _WIDTH - 16 - (text_width(title, 10, True) + text_width("    ".join(figures), 8)) * _NARROWER


def _title(contents: Sequence[StepContent]) -> str:
    """The algorithm's name gives way to the figures of the steps."""
    title = contents[0].title
    fits = all(_spare(title, _figures(content)) >= 0 for content in contents)
    return title if fits else title.partition(" · ")[0][:60]


def _figures(content: StepContent) -> list[str]:
    return content.status.split("  ·  " if "·" in content.status else "  .  ")


def _heading(title: str, content: StepContent) -> str:
    """On one row, with as many of the step's figures as fit."""
    figures = _figures(content)
    while len(figures) > 1 and _spare(title, figures) < 0:
        del figures[-2 if len(figures) > 2 else -1]
    status = r"\quad ".join(map(escape, figures))
    return rf"{{{escape(title)}\hspace{{0pt plus 1filll}}\mbox{{\scriptsize\mdseries {status}}}}}"


def slide_drawings(
    reader: ContentReader, contents: Sequence[StepContent], palette: Palette, bare: bool
) -> list[Drawing]:
    """Each fills the part of its slide that the words leave free.

    The pictures of a deck have one size. Only a slide with unusually many words has a smaller one.
    """
    lines = [0 if bare else sum(_lines(text) for _, text in _paragraphs(c)) for c in contents]
    usual = max((count for count in lines if count <= _USUAL_LINES), default=0)
    drawings = {}
    for count in {max(usual, count) for count in lines}:
        group = [content for content, own in zip(contents, lines, strict=True) if max(usual, own) == count]
        room = complex(_WIDTH, _HEIGHT - _TITLE * (not bare) - _LINE * count - 9) / POINTS
        figures = Figures(reader, [content.step for content in group], palette, room, "frame")
        for content, shown in zip(group, figures.pictures(panels=not bare, legends=not bare), strict=True):
            part = shown.part if bare else figures.with_legend(shown, room.real)
            drawings[content.step] = figures.drawing(part, content)
    return [drawings[content.step] for content in contents]


def slides(
    reader: ContentReader,
    contents: Sequence[StepContent],
    drawings: Sequence[Drawing],
    palette: Palette,
    bare: bool,
) -> Iterator[str]:
    """A lesson's deck opens with its introduction and ends with its summary."""
    scenario, algorithm = reader.session.scenario, reader.session.timeline.run.algorithm
    yield from _preamble(palette)
    if scenario.goal and not bare:
        warning = next(filter(None, (content.warning for content in contents)), "")
        yield from _words(
            reader, reader.title, [scenario.goal, algorithm.introduction.partition("\n\n")[0], warning]
        )
    title = _title(contents)
    for content, drawing in zip(contents, drawings, strict=True):
        yield f"\n\\begin{{frame}}[t]{'' if bare else _heading(title, content)}\n"
        yield "\\vspace{-1pt}\\centerline{%\n"
        # Only a picture with very long names can be larger than its room.
        shrink = rf"\resizebox{{{_WIDTH}pt}}{{!}}" if drawing.width * POINTS > _WIDTH + 1 else ""
        yield f"{shrink}{{{picture(drawing)}}}}}\n\\footnotesize\n"
        for command, text in () if bare else _paragraphs(content):
            yield f"\\{command}{{{escape(text).replace(' = ', '~=~')}}}\\par\n"
        if content.caption and content.explanation and not bare:
            yield f"\\note{{{escape(content.explanation)}}}\n"
        yield "\\end{frame}\n"
    if scenario.summary and not bare:
        yield from _words(reader, "What we have learnt", [scenario.summary])
    yield "\\end{document}\n"


def _words(reader: ContentReader, title: str, paragraphs: Sequence[str]) -> Iterator[str]:
    texts = [said for text in paragraphs if (said := reader.lesson_text(text))]
    size = "large" if sum(_lines(text, 12) + 1 for text in texts) <= 13 else "small"
    yield f"\n\\begin{{frame}}{{\\large {escape(title)}}}\n\\{size}\n"
    yield "\\medskip\n".join(f"{escape(text)}\\par\n" for text in texts)
    yield "\\end{frame}\n"


def _preamble(palette: Palette) -> Iterator[str]:
    yield "% Compile with pdflatex, or copy frames: they need only tikz and amssymb.\n"
    yield "\\documentclass[aspectratio=169]{beamer}\n\\usepackage{amssymb,tikz}\n" + LEGIBLE_SCRIPTS
    yield "\\setbeamertemplate{navigation symbols}{}\n"
    yield "\\setbeamerfont{frametitle}{size=\\small,series=\\bfseries}\n"
    yield "\\setbeamersize{text margin left=6mm,text margin right=6mm}\n"
    roles = {role: palette.roles[role] for role in ("plain", "heading", "bad")}
    for name, colour in [*roles.items(), ("paper", palette.background)]:
        yield f"\\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}\n"
    yield "\\setbeamercolor{normal text}{fg=plain,bg=paper}\n\\setbeamercolor{structure}{fg=heading}\n"
    yield "\\setbeamercolor{alerted text}{fg=bad}\n\\begin{document}\n"

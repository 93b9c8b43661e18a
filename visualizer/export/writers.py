"""Steps of a session as the contents of a file, in each format."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from visualizer.export import terminal, tex
from visualizer.export.content import ContentReader, StepContent
from visualizer.export.extras import require
from visualizer.export.figure import Figures
from visualizer.export.page import Page
from visualizer.export.shapes import CELL, Drawing
from visualizer.export.slides import slide_drawings, slides
from visualizer.export.svg import svg
from visualizer.frame.session import Session
from visualizer.text.palette import PALETTES, Palette
from visualizer.text.rows import plain

MOST_STEPS = 2000  # in one export
_SCREEN = 120, 40
Content = str | bytes


@dataclass
class Export:
    session: Session
    steps: Sequence[int]
    terminal: bool = False  # the player's screen in place of a figure
    size: tuple[int, int] | None = None  # in terminal cells
    theme: str | None = None
    ascii: bool = False
    bare: bool = False  # no heading, legend or caption
    seconds: float = 0.8  # for each step of an animation
    lacking: set[str] = field(default_factory=set)  # the characters that could not be drawn

    @property
    def palette(self) -> Palette:
        return PALETTES[self.theme or ("dark" if self.terminal else "light")]

    @cached_property
    def reader(self) -> ContentReader:
        return ContentReader(self.session, self.ascii)

    @cached_property
    def contents(self) -> list[StepContent]:
        found = []
        for step in self.steps:
            self.session.seek(step)
            found.append(self.reader.content())
        return found

    def drawings(self) -> list[Drawing]:
        return list(self.each_drawing())

    def each_drawing(self) -> Iterator[Drawing]:
        if self.terminal:
            size = self.size or _SCREEN
            screens = (terminal.screen(self.session, step, size, self.ascii) for step in self.steps)
            return (terminal.drawing(rows, size, self.palette, "The Flowscope player") for rows in screens)
        columns, rows = self.size or (0, 0)
        figures = Figures(
            self.reader, self.steps, self.palette, complex(columns * CELL.real, rows * CELL.imag)
        )
        return figures.drawings(self.contents, self.bare)


def _txt(export: Export) -> Iterator[Content]:
    size = export.size or _SCREEN
    yield "\n".join(
        plain(terminal.screen(export.session, s, size, export.ascii)) + "\n" for s in export.steps
    )


def _svg(export: Export) -> Iterator[Content]:
    return map(svg, export.each_drawing())


def _pixels(export: Export) -> Iterator[Drawing]:
    from visualizer.export.raster import lacking

    for drawing in export.each_drawing():
        export.lacking.update(lacking(drawing))
        yield drawing


def _png(export: Export) -> Iterator[Content]:
    require("PIL", "writing PNG", "images", "pillow matplotlib")
    from visualizer.export.raster import png

    return map(png, _pixels(export))


def _gif(export: Export) -> Iterator[Content]:
    require("PIL", "writing GIF", "images", "pillow matplotlib")
    from visualizer.export.raster import gif

    # A caption takes time to read, and the last picture is the answer.
    slow = {*export.session.captions, export.steps[-1]}
    yield gif(lambda: _pixels(export), [max(export.seconds, 3 * (step in slow)) for step in export.steps])


def _tex(export: Export) -> Iterator[Content]:
    if len(export.steps) == 1:
        source = tex.figure(export.drawings()[0])
    else:
        reader, contents, palette = export.reader, export.contents, export.palette
        drawings = slide_drawings(reader, contents, palette, export.bare)
        source = "".join(slides(reader, contents, drawings, palette, export.bare))
    export.lacking.update(tex.lacking(source))
    yield source


def _html(export: Export) -> Iterator[Content]:
    page = Page(export.reader, export.contents, export.palette, export.seconds)
    yield page.html(export.drawings() if export.terminal or export.bare else None)


# Each gives the contents of one file, or of one for each step.
WRITERS: dict[str, Callable[[Export], Iterator[Content]]] = {
    "txt": _txt,
    "svg": _svg,
    "png": _png,
    "gif": _gif,
    "tex": _tex,
    "html": _html,
}

"""Steps of a session as the contents of a file, in each format."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from visualizer.export import terminal, tex
from visualizer.export.extras import require
from visualizer.export.figure import Figures
from visualizer.export.page import page
from visualizer.export.shapes import CELL, Drawing, Text
from visualizer.export.sheet import Reader, Sheet
from visualizer.export.svg import svg
from visualizer.palette import PALETTES, Palette
from visualizer.player.session import Session
from visualizer.rows import plain

_SCREEN = 120, 40
_SLIDE = 1000  # wide enough that the legend leaves a slide's height to the network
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
    def reader(self) -> Reader:
        return Reader(self.session.timeline, self.session.lens, self.ascii)

    @cached_property
    def sheets(self) -> list[Sheet]:
        session, run = self.session, self.session.timeline.run
        algorithm = run.algorithm.title + (f" with the fault {run.fault}" if run.fault else "")
        title = session.scenario.title
        if algorithm not in title:
            title = f"{title} · {algorithm}" if title else algorithm
        captions = {step: caption.text for step, caption in session.captions.items()}
        return [self.reader.sheet(step, title, captions.get(step, "")) for step in self.steps]

    def drawings(self, words: bool = True, least_width: float = 560) -> list[Drawing]:
        if self.terminal:
            size = self.size or _SCREEN
            screens = (terminal.screen(self.session, step, size, self.ascii) for step in self.steps)
            return [terminal.drawing(rows, size, self.palette, "The Flowscope player") for rows in screens]
        columns, rows = self.size or (0, 0)
        room = complex(columns * CELL.real, rows * CELL.imag)
        figures = Figures(self.sheets, self.session.scenario.positions, self.palette, room)
        return list(figures.drawings(words and not self.bare, not self.bare, least_width))


def _txt(export: Export) -> Iterator[Content]:
    size = export.size or _SCREEN
    yield "\n".join(
        plain(terminal.screen(export.session, s, size, export.ascii)) + "\n" for s in export.steps
    )


def _svg(export: Export) -> Iterator[Content]:
    return map(svg, export.drawings())


def _pixels(export: Export, kind: str) -> list[Drawing]:
    require("PIL", f"writing {kind}", "images", "pillow matplotlib")
    from visualizer.export.raster import lacking

    drawings = export.drawings()
    export.lacking.update(*map(lacking, drawings))
    return drawings


def _png(export: Export) -> Iterator[Content]:
    drawings = _pixels(export, "PNG")
    from visualizer.export.raster import png

    return map(png, drawings)


def _gif(export: Export) -> Iterator[Content]:
    drawings = _pixels(export, "GIF")
    from visualizer.export.raster import gif

    # A caption takes time to read, and the last picture is the answer.
    slow = {*export.session.captions, export.steps[-1]}
    yield gif(drawings, [max(export.seconds, 3 * (step in slow)) for step in export.steps])


def _tex(export: Export) -> Iterator[Content]:
    single = len(export.steps) == 1
    drawings = export.drawings() if single else export.drawings(False, _SLIDE)
    texts = [shape.text for drawing in drawings for shape in drawing.shapes if isinstance(shape, Text)]
    texts += [sheet.title + sheet.caption + sheet.explanation for sheet in export.sheets if not export.bare]
    export.lacking.update(tex.lacking("".join(texts)))
    yield (
        tex.figure(drawings[0])
        if single
        else "".join(tex.slides(export.sheets, drawings, export.palette, not export.bare))
    )


def _html(export: Export) -> Iterator[Content]:
    goal, words = export.reader.words(export.session.scenario.goal), not (export.terminal or export.bare)
    yield page(export.sheets, export.drawings(words=False), export.palette, goal, export.seconds, words)


# Each gives the contents of one file, or of one for each step.
WRITERS: dict[str, Callable[[Export], Iterator[Content]]] = {
    "txt": _txt,
    "svg": _svg,
    "png": _png,
    "gif": _gif,
    "tex": _tex,
    "html": _html,
}

"""A drawing as pixels, for PNG and GIF. Importing this needs Pillow."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import cycle, pairwise
from pathlib import Path

from PIL import GifImagePlugin, Image, ImageChops, ImageColor, ImageDraw, ImageFont
from rich.cells import cell_len

from visualizer.export.extras import missing
from visualizer.export.shapes import CELL, Curve, Drawing, Point, Polygon, Rectangle, Text

_MOST_PIXELS = 16_000_000
_UNCHANGED = 255  # the index of a GIF's transparent colour
_ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}


@cache
def _font(size: float, bold: bool = False, mono: bool = False) -> ImageFont.FreeTypeFont:
    """DejaVu, which has the papers' symbols: the copy that matplotlib carries, else the system's."""
    name = f"DejaVuSans{'Mono' * mono}{'-Bold' * bold}.ttf"
    package = find_spec("matplotlib")
    folders = [Path(package.origin).parent / "mpl-data/fonts/ttf"] if package and package.origin else []
    for file in [*(str(folder / name) for folder in folders), name]:
        try:
            return ImageFont.truetype(file, size, layout_engine=ImageFont.Layout.BASIC)
        except OSError:
            continue
    raise missing(f"drawing text without the font {name} installed", "images", "matplotlib")


@cache
def _has(char: str, bold: bool = False, mono: bool = False) -> bool:
    font = _font(20, bold, mono)
    return bytes(font.getmask(char)) != bytes(font.getmask("\U0010fffd"))


def lacking(drawing: Drawing) -> set[str]:
    """The characters that come out as empty boxes."""
    texts = [shape for shape in drawing.shapes if isinstance(shape, Text)]
    used = {(char, bool(text.cells)) for text in texts for char in text.text}
    return {char for char, mono in used if not _has(char) and not (mono and _has(char, mono=True))}


@lru_cache(maxsize=2048)
def _glyph(char: str, size: float, bold: bool, scale: float) -> Image.Image:
    """One terminal cell's mask, with a cell of margin all round."""
    width, height = round(CELL.real * scale), round(CELL.imag * scale)
    faces = [(bold, True), (False, True), (False, False)]
    face = next((face for face in faces if _has(char, *face)), faces[0])
    mask = Image.new("L", (4 * width, 3 * height))
    at = width * (1 + max(1, cell_len(char)) / 2), 2 * height
    ImageDraw.Draw(mask).text(at, char, 255, _font(size * scale, *face), "ms")
    return mask


def paint(drawing: Drawing, scale: float) -> Image.Image:
    # Pillow smooths text but not lines, so figures are drawn larger and then reduced.
    smooth = 1 if drawing.in_cells else 2 if scale > 1.5 else 3
    scale = min(scale, (_MOST_PIXELS / (drawing.width * drawing.height)) ** 0.5)
    extent = round(drawing.width * scale) * smooth, round(drawing.height * scale) * smooth
    scale *= smooth
    image = Image.new("RGB", extent, drawing.background)
    draw = ImageDraw.Draw(image)

    def pixels(points: Iterable[Point]) -> list[tuple[int, int]]:
        return [(round(p.real * scale), round(p.imag * scale)) for p in points]

    for shape in drawing.shapes:
        match shape:
            case Rectangle(rect, fill, radius, outline, width):
                for colour, margin in ((outline, width / 2), (fill, -width / 2)):
                    if colour:
                        (left, top), (right, bottom) = pixels(rect.grown(margin).corners)
                        corners = left, top, max(left, right - 1), max(top, bottom - 1)
                        draw.rounded_rectangle(corners, int((radius + margin) * scale), colour)
            case Curve(path, colour, width, dash):
                for points in _dashes(path.points(0.8), dash) if dash else [path.points(5)]:
                    draw.polygon(pixels(_outline(points, width - 1 / scale)), colour)
            case Polygon(points, fill):
                draw.polygon(pixels(points), fill)
            case Text(at, text, colour, size, anchor, bold, 0):
                face = _font(size * scale, bold and all(_has(char, True) for char in text))
                draw.text(pixels([at])[0], text, colour, face, _ANCHORS[anchor])
            case Text(at, text, colour, size, _, bold):
                for char in text:
                    if char != " ":
                        corner = pixels([at - complex(CELL.real, 2 * CELL.imag)])[0]
                        draw.bitmap(corner, _glyph(char, size, bold, scale), colour)
                    at += CELL.real * cell_len(char)
    return image.reduce(smooth) if smooth > 1 else image


def _outline(points: Sequence[Point], width: float) -> list[Point]:
    ways = [b - a for a, b in pairwise(points)]
    sides = [way / (abs(way) or 1) * 0.5j * width for way in [*ways, ways[-1]]]
    edges = list(zip(points, sides, strict=True))
    return [p + side for p, side in edges] + [p - side for p, side in reversed(edges)]


def _dashes(points: list[Point], dash: tuple[float, ...]) -> Iterator[list[Point]]:
    lengths = cycle(dash)
    left, on, piece = next(lengths), True, points[:1]
    for a, b in pairwise(points):
        piece.append(b)
        left -= abs(b - a)
        if left <= 0:
            if on:
                yield piece
            left, on, piece = left + next(lengths), not on, [b]
    if on and len(piece) > 1:
        yield piece


def png(drawing: Drawing) -> bytes:
    file = io.BytesIO()
    paint(drawing, 2).save(file, "PNG", dpi=(192, 192))
    return file.getvalue()


def gif(drawings: Callable[[], Iterable[Drawing]], seconds: Sequence[float]) -> bytes:
    """Each frame stores only the pixels that change, and only one earlier frame is held in memory.

    Pillow's own writer keeps every frame until the end. `drawings` is called twice: first for the colours.
    """
    palette, file = _palette(drawings()), io.BytesIO()
    before: Image.Image | None = None
    for drawing, wait in zip(drawings(), seconds, strict=True):
        frame = paint(drawing, 1).quantize(palette=palette, dither=Image.Dither.NONE)
        indices = Image.frombytes("L", frame.size, frame.tobytes())
        options: dict[str, int] = {"duration": round(1000 * wait), "disposal": 1}
        box = 0, 0, *frame.size
        if before is None:
            file.writelines(GifImagePlugin.getheader(frame, info={"loop": 0, "optimize": False})[0])
        else:
            changed = ImageChops.difference(indices, before)
            frame.paste(_UNCHANGED, mask=changed.point([255] + [0] * 255))
            box, options["transparency"] = changed.getbbox() or (0, 0, 1, 1), _UNCHANGED
        file.writelines(GifImagePlugin.getdata(frame.crop(box), box[:2], **options))
        before = indices
    return file.getvalue() + b";"


def _palette(drawings: Iterable[Drawing]) -> Image.Image:
    """The colours in use, and for smooth edges some steps from each towards the background."""
    used: set[str] = set()
    for drawing in drawings:
        background = drawing.background
        for shape in drawing.shapes:
            used.add(shape.fill if isinstance(shape, Rectangle | Polygon) else shape.colour)
            used.add(shape.outline or shape.fill if isinstance(shape, Rectangle) else background)
    ground = ImageColor.getrgb(background)
    steps = max(1, min(6, 250 // max(1, len(used))))
    colours: list[tuple[int, ...]] = [ground]
    for step in range(steps):
        for colour in sorted(used):
            channels = zip(ImageColor.getrgb(colour), ground, strict=True)
            mixed = tuple(round(a + (b - a) * step / steps) for a, b in channels)
            # Near twins would only steal flat areas from the exact colours.
            if not step or all(max(abs(a - b) for a, b in zip(mixed, c, strict=True)) > 9 for c in colours):
                colours.append(mixed)
    image = Image.new("P", (1, 1))
    image.putpalette([channel for colour in [*colours[:255], *[ground] * 256][:256] for channel in colour])
    return image

"""The figure model: the few shapes that every format can paint. Units are CSS pixels, y runs down."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

Point = complex
SMALLEST = 13  # the size of the smallest text in a figure, which is 8 pt on a slide


class Rect(NamedTuple):
    centre: Point
    width: float
    height: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Rect":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(complex(min(xs) + max(xs), min(ys) + max(ys)) / 2, max(xs) - min(xs), max(ys) - min(ys))

    @property
    def corners(self) -> tuple[Point, Point]:
        half = complex(self.width, self.height) / 2
        return self.centre - half, self.centre + half

    def grown(self, margin: float) -> "Rect":
        return Rect(self.centre, self.width + 2 * margin, self.height + 2 * margin)

    def holds(self, point: Point) -> bool:
        gap = point - self.centre
        return 2 * abs(gap.real) < self.width and 2 * abs(gap.imag) < self.height

    def meets(self, other: "Rect") -> bool:
        gap = other.centre - self.centre
        return 2 * abs(gap.real) < self.width + other.width and 2 * abs(gap.imag) < self.height + other.height

    def gap(self, other: "Rect") -> float:
        """The blank between two rectangles, along the axis on which it is wider."""
        way = other.centre - self.centre
        return max(
            abs(way.real) - (self.width + other.width) / 2, abs(way.imag) - (self.height + other.height) / 2
        )

    def distance(self, point: Point) -> float:
        """From the round-ended shape that fills this rectangle; negative inside it."""
        gap = point - self.centre
        return (
            abs(complex(max(0, abs(gap.real) - (self.width - self.height) / 2), gap.imag)) - self.height / 2
        )


class Bezier(NamedTuple):
    start: Point
    first: Point
    second: Point
    end: Point

    @classmethod
    def bowed(cls, start: Point, end: Point, bow: float = 0) -> "Bezier":
        """The curve whose middle lies `bow` to the right of the straight way."""
        way = end - start
        side = way / (abs(way) or 1) * 1j * bow * 4 / 3
        return cls(start, start + way / 4 + side, end - way / 4 + side, end)

    def at(self, t: float) -> Point:
        a, b, c, d = self
        s = 1 - t
        return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d)

    def heading(self, t: float) -> Point:
        a, b, c, d = self
        way = (1 - t) ** 2 * (b - a) + 2 * t * (1 - t) * (c - b) + t * t * (d - c)
        return way / abs(way) if way else 1

    def until(self, t: float) -> "Bezier":
        a, b, c, _ = self
        ab, bc = a + t * (b - a), b + t * (c - b)
        return Bezier(a, ab, ab + t * (bc - ab), self.at(t))

    def backwards(self) -> "Bezier":
        return Bezier(*self[::-1])

    def outside(self, shape: Rect) -> "Bezier":
        """Without the end that lies in the round shape."""
        return _outside(self, shape)

    def points(self, spacing: float) -> list[Point]:
        a, b, c, d = self
        count = max(2, round((abs(b - a) + abs(c - b) + abs(d - c)) / spacing))
        return [self.at(i / count) for i in range(count + 1)]


@lru_cache(maxsize=4096)  # the same arcs are drawn at step after step
def _outside(curve: Bezier, shape: Rect) -> Bezier:
    out, inside = 0.4, 1.0
    for _ in range(12):
        t = (out + inside) / 2
        out, inside = (t, inside) if shape.distance(curve.at(t)) > 0 else (out, t)
    return curve.until(out)


class Rectangle(NamedTuple):
    """A rectangle; with a radius of half its height, a circle or a round-ended node."""

    rect: Rect
    fill: str
    radius: float = 0
    outline: str = ""
    width: float = 0


class Curve(NamedTuple):
    path: Bezier
    colour: str
    width: float
    dash: tuple[float, ...] = ()  # on, off


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str


class Text(NamedTuple):
    at: Point  # on the baseline
    text: str
    colour: str
    size: float
    anchor: Literal["start", "middle", "end"] = "middle"
    bold: bool = False
    cells: int = 0  # terminal text fills exactly this many cells


Shape = Rectangle | Curve | Polygon | Text
CELL = complex(9, 18)


class Drawing(NamedTuple):
    width: int
    height: int
    background: str
    shapes: Sequence[Shape]
    description: str = ""

    @property
    def in_cells(self) -> bool:
        """Whether it is a terminal's screen."""
        return any(isinstance(shape, Text) and shape.cells for shape in self.shapes)


def moved(shapes: Sequence[Shape], by: Point) -> list[Shape]:
    def move(shape: Shape) -> Shape:
        if isinstance(shape, Text):
            return Text(shape.at + by, *shape[1:])
        if isinstance(shape, Rectangle):
            centre, width, height = shape.rect
            return Rectangle(Rect(centre + by, width, height), *shape[1:])
        if isinstance(shape, Curve):
            a, b, c, d = shape.path
            return Curve(Bezier(a + by, b + by, c + by, d + by), *shape[1:])
        return Polygon(tuple([point + by for point in shape.points]), shape.fill)

    return [*map(move, shapes)] if by else list(shapes)


class Part(NamedTuple):
    """Shapes whose top left corner is at 0."""

    shapes: list[Shape]
    width: float
    height: float

    def fits(self, room: Point) -> bool:
        return self.width <= room.real + 0.5 and self.height <= room.imag + 0.5

    def centred_in(self, room: Point) -> "Part":
        room = complex(max(room.real, self.width), max(room.imag, self.height))
        return Part(moved(self.shapes, (room - complex(self.width, self.height)) / 2), room.real, room.imag)

    def zoomed(self, by: float) -> "Part":
        def zoom(shape: Shape) -> Shape:
            match shape:
                case Rectangle(rect, fill, radius, outline, width):
                    return Rectangle(
                        Rect(rect.centre * by, rect.width * by, rect.height * by),
                        fill,
                        radius * by,
                        outline,
                        width * by,
                    )
                case Curve(path, colour, width, dash):
                    return Curve(
                        Bezier(*(p * by for p in path)), colour, width * by, tuple(d * by for d in dash)
                    )
                case Polygon(points, fill):
                    return Polygon(tuple(point * by for point in points), fill)
            return shape._replace(at=shape.at * by, size=shape.size * by)

        return self if by == 1 else Part([*map(zoom, self.shapes)], self.width * by, self.height * by)


NOTHING = Part([], 0, 0)


def stacked(parts: Sequence[Part], gap: float) -> Part:
    """One below the other, leaving out the empty ones."""
    shapes: list[Shape] = []
    top = 0.0
    for part in parts:
        shapes += moved(part.shapes, top * 1j)
        top += part.height + gap * bool(part.height)
    return Part(shapes, max((part.width for part in parts), default=0), max(0, top - gap))


def side_by_side(parts: Sequence[Part], gap: float) -> Part:
    """From left to right, leaving out the empty ones."""
    shapes: list[Shape] = []
    left = 0.0
    for part in parts:
        shapes += moved(part.shapes, left)
        left += part.width + gap * bool(part.width)
    return Part(shapes, max(0, left - gap), max((part.height for part in parts), default=0))


def centred(at: Point, text: str, colour: str, size: float, bold: bool = False) -> Text:
    return Text(at + 0.35j * size, text, colour, size, "middle", bold)


# In ems, rounded up from DejaVu Sans. Other fonts are narrower, so room measured with these is enough.
_WIDTHS = {
    char: width
    for chars, width in (
        ("ijlI'", 0.3),
        (" .,:;|/\\·f", 0.35),
        ("rt()[]!-⁰¹²³⁴⁵⁶⁷⁸⁹", 0.42),
        ("cksvxyz?*_⁻", 0.57),
        ("0123456789abdeghnopqu{}μ$", 0.64),
        ("mW%@…—", 1.0),
    )
    for char in chars
}


@lru_cache(maxsize=8192)
def text_width(text: str, size: float, bold: bool = False) -> float:
    ems = sum(
        _WIDTHS.get(char) or (1.05 if unicodedata.east_asian_width(char) in "WF" else 0.84) for char in text
    )
    return ems * size * (1.14 if bold else 1)


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", size, bold) > width:
            lines.append("")
        lines[-1] += " " * bool(lines[-1])
        if text_width(word, size, bold) <= width:
            lines[-1] += word
            continue
        for char in word:
            if text_width(lines[-1] + char, size, bold) > width:
                lines.append("")
            lines[-1] += char
    return lines if lines[0] else []

"""A drawing as SVG."""

from html import escape

from visualizer.export.shapes import CELL, Curve, Drawing, Point, Polygon, Rectangle, Shape, Text

SANS = "'DejaVu Sans',Verdana,Helvetica,Arial,sans-serif"
MONO = "'DejaVu Sans Mono',Menlo,Consolas,monospace"


def _number(x: float) -> str:
    return f"{round(x, 1) + 0:g}"


def _points(*points: Point) -> str:
    return " ".join(f"{_number(p.real)},{_number(p.imag)}" for p in points)


def element(shape: Shape) -> str:
    match shape:
        case Rectangle(rect, fill, radius, outline, width):
            corner = rect.corners[0]
            rim = f' stroke="{outline}" stroke-width="{width:g}"' if outline else ""
            if rect.width == rect.height == 2 * radius:
                centre = f'cx="{_number(rect.centre.real)}" cy="{_number(rect.centre.imag)}"'
                return f'<circle {centre} r="{_number(radius)}" fill="{fill}"{rim}/>'
            place = f'x="{_number(corner.real)}" y="{_number(corner.imag)}"'
            size = f'width="{_number(rect.width)}" height="{_number(rect.height)}"'
            corners = f'rx="{_number(radius)}"' if radius else 'shape-rendering="crispEdges"'
            return f'<rect {place} {size} {corners} fill="{fill}"{rim}/>'
        case Curve(path, colour, width, dash):
            dashes = f' stroke-dasharray="{" ".join(map(_number, dash))}"' if dash else ""
            way = f"M{_points(path.start)}C{_points(*path[1:])}"
            return f'<path d="{way}" fill="none" stroke="{colour}" stroke-width="{width:g}"{dashes}/>'
        case Polygon(points, fill):
            return f'<polygon points="{_points(*points)}" fill="{fill}"/>'
    return _text(shape)


def _text(text: Text) -> str:
    looks = f'x="{_number(text.at.real)}" y="{_number(text.at.imag)}" fill="{text.colour}"'
    if text.cells:
        looks += f' textLength="{text.cells * CELL.real:g}"'
    else:
        looks += f' font-size="{text.size:g}"' + (f' text-anchor="{text.anchor}"' * (text.anchor != "start"))
    looks += ' font-weight="bold"' * text.bold
    return f"<text {looks}>{escape(text.text, quote=False)}</text>"


def font(drawing: Drawing) -> str:
    """The attributes that a drawing's text inherits."""
    grid = next((shape for shape in drawing.shapes if isinstance(shape, Text) and shape.cells), None)
    family = f'font-family="{MONO}" font-size="{grid.size:g}"' if grid else f'font-family="{SANS}"'
    return f'{family} xml:space="preserve"'


def svg(drawing: Drawing) -> str:
    width, height = drawing.width, drawing.height
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" role="img" {font(drawing)}>',
            f"<title>{escape(drawing.description, quote=False)}</title>",
            f'<rect width="{width}" height="{height}" fill="{drawing.background}"/>',
            *map(element, drawing.shapes),
            "</svg>\n",
        ]
    )

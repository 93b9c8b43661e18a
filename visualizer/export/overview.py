"""The overview as a figure: a square for each node of the whole network."""

from visualizer.export.content import ContentReader
from visualizer.export.legend import Entries, Picture
from visualizer.export.painter import ShapePainter
from visualizer.export.shapes import (
    NOTHING,
    SMALLEST,
    Part,
    Point,
    Rect,
    Rectangle,
    Shape,
    centred,
    text_width,
)
from visualizer.scene.overview import Overview, grid

_LEAST, _MOST = 9, 72  # the side of a cell


def overview(view: Overview, reader: ContentReader, painter: ShapePainter, room: Point) -> Picture:
    """Nodes share a cell only if the room has too few."""
    network, positions = view.scene.state.network, reader.session.scenario.positions
    columns, rows, cells = grid(network, positions, int(room.real // _LEAST), int(room.imag // _LEAST))
    side = min(_MOST, room.real / columns, room.imag / rows)
    shapes: list[Shape] = []
    named = len(cells) == network.n and side >= 30
    longest = max(text_width(reader.name(v), 1, True) for v in network.nodes) if named else 0
    letters = max(SMALLEST, min(side / 3.8, (0.7 * side - 12) / (longest or 1)))
    named = named and longest * letters + 12 <= 0.86 * side
    used, entries = set(), Entries()
    for (x, y), nodes in cells.items():
        rect = Rect(complex(x + 0.5, y + 0.5) * side, 0.86 * side, 0.86 * side)
        used.add(kind := max(view.of_node[v] for v in nodes))
        role = view.classes[kind].role
        first, colour = len(shapes), painter.colour(role, role == "muted")
        shapes.append(Rectangle(rect, colour, side / 8))
        name = reader.name(network.nodes[nodes[0]])
        if named:
            shapes.append(
                Rectangle(
                    Rect(rect.centre, text_width(name, letters, True) + 6, letters + 3), painter.paper, 4
                )
            )
            shapes.append(centred(rect.centre, name, painter.colour("plain"), letters, True))
        if view.holding.intersection(nodes):
            at, size = rect.centre + named * complex(0.28, 0.28) * side, min(9, side / 2.5)
            shapes.append(painter.disc(Rect(at, size, size), painter.colour("plain"), painter.paper, 1))
            entries["has excess"] = Part([painter.disc(Rect(5, 8, 8), painter.colour("plain"))], 10, 0)
        if mark := next((view.marked[v] for v in nodes if v in view.marked), None):
            rim = min(3, side / 5)
            shapes[first : first + 1] = [
                Rectangle(rect, painter.paper, side / 8, painter.colour(mark.role), rim),
                Rectangle(rect.grown(-min(1.6 * rim, side / 4)), colour, side / 12),
            ]
            sample = Rectangle(Rect(8, 13, 13), painter.paper, 2, painter.colour(mark.role), 3)
            entries[mark.meaning] = Part([sample], 16, 0)
    for _, (meaning, role, _, _) in sorted((kind, view.classes[kind]) for kind in used):
        sample = Rectangle(Rect(7, 14, 14), painter.colour(role, role == "muted"), 2)
        entries[reader.figures(meaning)] = Part([sample], 14, 0)
    if (most := max(map(len, cells.values()))) > 1:
        entries[f"A square holds up to {most} nodes."] = NOTHING
    return Picture(Part(shapes, side * columns, side * rows), entries)

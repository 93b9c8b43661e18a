"""Drawing the blocks of which an algorithm makes its own panels."""

from collections.abc import Sequence

from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Gauges, Heights, Lens, Ruler, Table, Tinted, Tree
from visualizer.ink import Ink, Row, Span
from visualizer.panels.heights import add_heights
from visualizer.panels.ruler import add_ruler
from visualizer.panels.sheet import Command, Sheet
from visualizer.rows import bar, cell, cells, fit, flow, length, span, wrap

_MOST_ITEMS = 200
_DOUBLED = str.maketrans("├└─", "╠╚═")


def render(blocks: Sequence[Block], state: State, lens: Lens, width: int, height: int) -> list[Row]:
    sheet = lay_out(blocks, state, lens, width, height)
    return sheet.window(width, height, sheet.top(height))


def lay_out(blocks: Sequence[Block], state: State, lens: Lens, width: int, height: int) -> Sheet:
    sheet = Sheet()
    for block in blocks:
        match block:
            case str() | Tinted():
                sheet.add(wrap([cell(block)], width))
            case Table():
                _add_table(sheet, block, width)
            case Chips():
                _add_chips(sheet, block, width)
            case Tree():
                _add_tree(sheet, block, width)
            case Gauges():
                _add_gauges(sheet, block, width)
            case Ruler():
                add_ruler(sheet, block, state, lens, width)
            case Heights():
                add_heights(sheet, block, state, lens, width, height)
    return sheet


def _add_table(sheet: Sheet, table: Table, width: int) -> None:
    first = max(0, (table.current or 0) - _MOST_ITEMS // 2)
    shown = table.rows[first : first + _MOST_ITEMS]
    grid = [[span(name, "heading") for name in table.header], *([cell(c) for c in row] for row in shown)]
    widths = [max(cells(row[x].text) for row in grid if x < len(row)) for x in range(max(map(len, grid)))]
    gap = 2 if sum(widths) + 2 * len(widths) <= width else 1
    for y, row in enumerate(grid, first - 1):
        if not any(piece.text for piece in row):
            continue
        heading, current = y < first, y == table.current and y >= first
        line = [
            Span(text + " " * (size - cells(text) + gap) * (x < len(row) - 1), ink)
            for x, ((text, ink), size) in enumerate(zip(row, widths, strict=False))
        ]
        if current:
            line = [Span(text, Ink("current", bold=True, wash=True)) for text, _ in line]
        path = table.paths[y] if not heading and y < len(table.paths) else ()
        # A number is never cut: a row that is too wide goes on below.
        sheet.add(wrap(line, width, 2), current, Command("light", (path,)) if path else None)
    if len(shown) < len(table.rows):
        sheet.add([[span(f"{len(table.rows) - len(shown):,} more rows are left out", "muted")]])


def _add_chips(sheet: Sheet, chips: Chips, width: int) -> None:
    first = max(0, (chips.current or 0) - width // 4) if len(chips.items) > width // 2 else 0
    shown = chips.items[first : first + width // 2]
    items = [[span(chips.title, "heading")], *([[span(f"+{first}", "muted")]] if first else [])]
    for i, (text, ink) in enumerate(map(cell, shown), first):
        items.append(
            [Span(f" {text} ", Ink("current", True, True) if i == chips.current else ink._replace(wash=True))]
        )
    if rest := len(chips.items) - first - len(shown):
        items.append([span(f"+{rest}", "muted")])
    sheet.add(flow(items if chips.items else [*items, [span("empty", "muted")]], width, 1))


def _add_tree(sheet: Sheet, root: Tree, width: int) -> None:
    stack = [(root, "", "")]
    while stack:
        tree, above, branch = stack.pop()
        above = above[-(width // 2) :]
        below = above + {"": "", "├": "│ ", "└": "  "}[branch]
        text, ink = cell(tree.text)
        joint = branch and branch + ("◀─" if tree.upward else "─▶")
        joint = joint.translate(_DOUBLED) if tree.lit else joint
        line = [
            span(above, "forest"),
            span(joint, "current" if tree.lit else "forest"),
            Span(text, Ink("current", True, True) if tree.lit else ink._replace(bold=True)),
        ]
        below += " " * bool(branch)
        note = span(tree.note)
        if length(line) + 1 + cells(note.text) <= width:
            sheet.add([[*line, Span(" "), note]], tree.lit)
        else:
            margin = span(below + ("│ " if tree.children else "  "), "forest")
            sheet.add([line, *([margin, *row] for row in wrap([note], width - cells(margin.text)))], tree.lit)
        children = list(tree.children)
        stack += [(child, below, "├" if i else "└") for i, child in enumerate(reversed(children))]


def _add_gauges(sheet: Sheet, gauges: Gauges, width: int) -> None:
    rows = gauges.rows[:_MOST_ITEMS]
    names = min(max((cells(row.name) for row in rows), default=0), width // 2)
    notes = max((cells(row.note) for row in rows), default=0)
    inline = width - names - notes - 2 >= 6
    size = min(40, width - names - 1 - (notes + 1 if inline else 0))
    water = None if gauges.water is None else min(size - 1, int(max(0, gauges.water) * size))
    for name, fill, note, role in rows:
        filled = bar(float(max(0, min(1, fill))), size)
        track = [span(glyph, role) for glyph in filled] + [span("·", "muted")] * (size - len(filled))
        if water is not None and size > 0:
            track[water] = span("┃", "current", bold=True)
        line = [*fit([span(name, bold=role == "current")], names), Span(" "), *track]
        said = span(note, "current" if role == "current" else "plain")
        sheet.add([[*line, Span(" "), said]] if inline else [line, *wrap([Span("  "), said], width, 2)])
    if len(rows) < len(gauges.rows):
        sheet.add([[span(f"{len(gauges.rows) - len(rows):,} more are left out", "muted")]])

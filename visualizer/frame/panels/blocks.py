"""Drawing the blocks of which an algorithm makes its own panels."""

from collections.abc import Sequence

from algorithms.core.state import State
from algorithms.core.views import Block, Chips, Gauges, Lens, Ruler, Table, Tinted, Tree
from visualizer.frame.keys import Command
from visualizer.frame.panels.content import PanelContent
from visualizer.frame.panels.ruler import add_ruler
from visualizer.text.rows import bar, cell, cells, fit, length, pack, span, wrap
from visualizer.text.styles import Span, TextStyle

_MOST_ITEMS = 200
_DOUBLED = str.maketrans("├└─", "╠╚═")


def lay_out(blocks: Sequence[Block], state: State, lens: Lens, width: int) -> PanelContent:
    """The blocks one below another. A tree is only an outline here."""
    content = PanelContent()
    for block in blocks:
        match block:
            case str() | Tinted():
                content.add(wrap([cell(block)], width))
            case Table():
                _add_table(content, block, width)
            case Chips():
                _add_chips(content, block, width)
            case Tree():
                _add_tree(content, block, width)
            case Gauges():
                _add_gauges(content, block, width)
            case Ruler():
                add_ruler(content, block, state, lens, width)
    return content


def _add_table(content: PanelContent, table: Table, width: int) -> None:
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
            Span(text + " " * (size - cells(text) + gap) * (x < len(row) - 1), style)
            for x, ((text, style), size) in enumerate(zip(row, widths, strict=False))
        ]
        if current:
            line = [Span(text, TextStyle("current", bold=True, wash=True)) for text, _ in line]
        path = table.paths[y] if not heading and y < len(table.paths) else ()
        # A number is never cut: a row that is too wide goes on below.
        content.add(wrap(line, width, 2), current, Command("light", (path,)) if path else None)
    if len(shown) < len(table.rows):
        content.add([[span(f"{len(table.rows) - len(shown):,} more rows are left out", "muted")]])


def _add_chips(content: PanelContent, chips: Chips, width: int) -> None:
    first = max(0, (chips.current or 0) - width // 4) if len(chips.items) > width // 2 else 0
    shown = chips.items[first : first + width // 2]
    items = [[span(chips.title, "heading")], *([[span(f"+{first}", "muted")]] if first else [])]
    for i, (text, style) in enumerate(map(cell, shown), first):
        items.append(
            [
                Span(
                    f" {text} ",
                    TextStyle("current", True, True) if i == chips.current else style._replace(wash=True),
                )
            ]
        )
    if rest := len(chips.items) - first - len(shown):
        items.append([span(f"+{rest}", "muted")])
    content.add(pack(items if chips.items else [*items, [span("(none)", "muted")]], width, 1))


def _add_tree(content: PanelContent, root: Tree, width: int) -> None:
    stack = [(root, "", "")]
    while stack:
        tree, above, branch = stack.pop()
        above = above[-(width // 2) :]
        below = above + {"": "", "├": "│ ", "└": "  "}[branch]
        text, style = cell(tree.text)
        joint = branch and branch + ("◀─" if tree.upward else "─▶")
        joint = joint.translate(_DOUBLED) if tree.lit else joint
        line = [
            span(above, "forest"),
            span(joint, "current" if tree.lit else "forest"),
            Span(text, TextStyle("current", True, True) if tree.lit else style._replace(bold=True)),
        ]
        below += " " * bool(branch)
        note = span(tree.note)
        if length(line) + 1 + cells(note.text) <= width:
            content.add([[*line, Span(" "), note]], tree.lit)
        else:
            margin = span(below + ("│ " if tree.children else "  "), "forest")
            content.add(
                [line, *([margin, *row] for row in wrap([note], width - cells(margin.text)))], tree.lit
            )
        children = list(tree.children)
        stack += [(child, below, "├" if i else "└") for i, child in enumerate(reversed(children))]


def _add_gauges(content: PanelContent, gauges: Gauges, width: int) -> None:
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
        content.add([[*line, Span(" "), said]] if inline else [line, *wrap([Span("  "), said], width, 2)])
    if len(rows) < len(gauges.rows):
        content.add([[span(f"{len(gauges.rows) - len(rows):,} more are left out", "muted")]])

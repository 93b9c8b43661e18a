"""The logarithmic ruler: thresholds and quantities in order of size, each placed on one axis."""

from algorithms.core.numbers import Num, log2
from algorithms.core.state import State
from algorithms.core.views import Lens, Ruler, Tick
from visualizer.frame.panels.content import PanelContent
from visualizer.text.rows import cells, fit, pack, span, wrap
from visualizer.text.styles import Row, Span

_MOST_POINTS = 80


def add_ruler(content: PanelContent, ruler: Ruler, state: State, lens: Lens, width: int) -> None:
    """Add a row for each threshold and each quantity, the largest first."""
    thresholds = [tick for tick in ruler.thresholds if tick.value > 0]
    alike: dict[Num, list[Tick]] = {}
    for tick in ruler.points:
        if tick.value > 0:
            alike.setdefault(tick.value, []).append(tick)
    values = [*alike, *(tick.value for tick in thresholds), *(ruler.span or ()), *(ruler.moved or ())]
    if not values:
        return
    low, high = log2(min(values)), log2(max(values))
    figures = 8 if width < 60 else 14
    names = max(
        6, min(width // 3, max(cells(tick.name) for tick in (*thresholds, *ruler.points[:_MOST_POINTS])))
    )
    names = max(names, width // 4)
    size = max(4, width - names - figures - 2)

    def place(value: Num) -> int:
        return round((log2(value) - low) / (high - low or 1) * (size - 1))

    def line(name: Row, axis: Row, value: Num) -> Row:
        figure = state.algorithm.display.number(state, value, lens._replace(width=figures))
        return [*fit(name, names), Span(" "), *axis, span(" " + figure, "muted")]

    # A quantity equal to a threshold has reached it, so it stands above.
    entries = [(value, 1, ticks) for value, ticks in sorted(alike.items())[-_MOST_POINTS:]]
    entries += [(tick.value, 0, [tick]) for tick in thresholds]
    for value, is_point, ticks in sorted(entries, key=lambda entry: entry[:2], reverse=True):
        x, role = place(value), ticks[0].role
        if is_point:
            axis = [Span(" " * x), span("●", role), Span(" " * (size - 1 - x))]
            first, *rest = pack([[span(tick.name, tick.role)] for tick in ticks[:12]], names, 1)
            more = [[span(f"+{len(ticks) - 12}", "muted")]] if len(ticks) > 12 else []
            same = pack([[span(" equal:", "muted")], *rest, *more], width, 1) if rest else []
            content.add([line(first, axis, value), *same])
            continue
        role = "heading" if role == "plain" else role
        axis = [span("─" * x, "muted"), span("┃", role, True), span("─" * (size - 1 - x), "muted")]
        if ruler.moved and ruler.moved[1] == value and (trail := place(ruler.moved[0]) - x) > 0:
            axis[2:] = span("◀" + "═" * (trail - 1), "current"), span("─" * (size - 1 - x - trail), "muted")
        content.add([line([span(ticks[0].name, role, True)], axis, value)], value == state.delta)
    key = "Logarithmic scale. " + ("┃ marks a limit." if thresholds else "● marks a capacity.")
    content.add(wrap([span(key, "muted")], width))
    if len(alike) > _MOST_POINTS:
        content.add([[span(f"{len(alike) - _MOST_POINTS:,} smaller values are left out", "muted")]])

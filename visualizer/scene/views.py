"""The views of the main area, and which of them apply to a state.

`network` is drawn from a Scene, `heights` from heights.py, `forest` from forest.py and `overview` from
overview.py. The heights and forest views each take the place of one of the algorithm's panels.
"""

from algorithms.core.state import State
from algorithms.core.views import Heights, Lens, Panel
from scenarios.scenario import Caption

NETWORK, HEIGHTS, FOREST, OVERVIEW = VIEWS = ("network", "heights", "forest", "overview")

_HAS_HEIGHTS: dict[tuple[type, str], bool] = {}  # by kind of display and title, as building a panel is slow


def view_of(panel: Panel, state: State) -> str | None:
    """The view that this panel of the state's algorithm has become, if any."""
    if "Forest" in (panel.title, *panel.former_titles):
        return FOREST
    key = type(state.algorithm.display), panel.title
    if key not in _HAS_HEIGHTS:
        _HAS_HEIGHTS[key] = any(isinstance(block, Heights) for block in panel.build(state, Lens()))
    return HEIGHTS if _HAS_HEIGHTS[key] or panel.title == "Heights" else None


def panels_of(root: State) -> dict[str, tuple[State, Panel]]:
    """The panels of a run and of the runs inside it. Where two have one title, the inner run's is meant."""
    found: dict[str, tuple[State, Panel]] = {}
    state: State | None = root
    while state:
        for panel in state.algorithm.display.panels:
            if panel.when is None or panel.when(state.params):
                found[panel.title] = state, panel
        state = state.inner
    return found


def source_of(root: State, view: str) -> tuple[State, Panel] | None:
    """The state, outer or inner, and the panel from which the heights or the forest view is drawn."""
    found = [(state, panel) for state, panel in panels_of(root).values() if view_of(panel, state) == view]
    return max(found, key=lambda source: source[0] is root.innermost, default=None)


def views_of(root: State) -> list[str]:
    """The views that apply to this state, in the order in which the player goes through them."""
    own = {view_of(panel, state) for state, panel in panels_of(root).values()}
    return [view for view in VIEWS if view in own or view in (NETWORK, OVERVIEW)]


def captioned_view(caption: Caption, root: State) -> str | None:
    """The view that a caption names, directly or by the title of the panel that the view replaced."""
    if caption.view or not caption.panel:
        return caption.view or None
    for state, panel in panels_of(root).values():
        if caption.panel in (panel.title, *panel.former_titles):
            return view_of(panel, state)
    return caption.panel.lower() if caption.panel in ("Heights", "Forest") else None

"""Commands that choose the view of the main area."""

from typing import TYPE_CHECKING

from visualizer.player.commands.table import command
from visualizer.player.frame_screen import FrameScreen
from visualizer.scene.highlights import Choice
from visualizer.scene.views import NETWORK, OVERVIEW

if TYPE_CHECKING:
    from visualizer.player.screen import Player


@command
def view(screen: FrameScreen, name: str | None = None) -> None:
    """Show that view, or else the next one that applies."""
    first = max(screen.sessions, key=lambda session: len(session.views()))
    views = first.views()
    name = name or views[(views.index(first.view()) + 1) % len(views)]
    for session in screen.sessions:
        session.show_view(name)
        if session.settings.maximised and session.settings.panel:  # a panel covers the main area
            session.show(None)


@command
def colour(screen: FrameScreen, colouring: str) -> None:
    """Show the overview in this colouring. Choosing it there again leaves the colouring to the step."""
    for session in screen.sessions:
        again = session.view() == OVERVIEW and session.settings.colouring == colouring
        session.settings.colouring = "" if again else colouring
    view(screen, OVERVIEW)


@command
def open_node(player: "Player", index: int, depth: int) -> None:
    """Go from the overview to the network around this node."""
    player.mode.choose(Choice("node", index), depth)
    player.session.show_view(NETWORK)

"""The timeline, the drawing, the terminal player, the exports and the command line.

What `__all__` lists is the stable interface.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from algorithms import Network

__all__ = ["view"]


def view(network: "Network", algorithm: str | None = None, params: Mapping[str, Any] | None = None) -> None:
    """Open the player on the network, and return when the user quits."""
    from algorithms.core.spec import as_text
    from scenarios.scenario import Scenario
    from visualizer.player.launch import start
    from visualizer.player.screen import Player

    scenario = Scenario(network, algorithm, {name: as_text(value) for name, value in (params or {}).items()})
    scenario.run()
    start(lambda app: app.show(Player(scenario)))

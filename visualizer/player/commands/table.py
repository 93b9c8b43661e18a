"""The table from a command's name to the function that carries it out."""

from typing import TypeVar

from visualizer.player.frame_screen import Handler

H = TypeVar("H", bound=Handler)
COMMANDS: dict[str, Handler] = {}


def command(handler: H) -> H:
    """Register a function under its own name."""
    if handler.__name__ in COMMANDS:
        raise TypeError(f"there is already a command named {handler.__name__}")
    COMMANDS[handler.__name__] = handler
    return handler

"""What the player's keys and clicks do. Importing a module registers its commands."""

from visualizer.player.commands import debug, edit, explain, export, file, look, move, teach, view
from visualizer.player.commands.table import COMMANDS

__all__ = ["COMMANDS", "debug", "edit", "explain", "export", "file", "look", "move", "teach", "view"]

"""What a screen needs from the application that shows it."""

from typing import Protocol


class Host(Protocol):
    """The application, as a screen sees it."""

    guest: bool  # whether the user is a served visitor, who may not touch files

    @property
    def palette(self) -> str | None:
        """The theme's name, or None without colour."""

    def next_theme(self) -> str:
        """Switch to the next theme, and return a message that says so."""

    def report(self, error: Exception) -> str:
        """Keep an internal error for the exit, and return a line about it."""

    def exit(self) -> None: ...

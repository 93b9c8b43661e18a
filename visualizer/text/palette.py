"""The colour of each role, by theme."""

from typing import NamedTuple

from algorithms.core.views import Role
from visualizer.text.styles import TextStyle


class Palette(NamedTuple):
    dark: bool
    background: str
    surface: str  # bars and dialogs
    roles: dict[Role, str]

    def colours(self, style: TextStyle) -> tuple[str, str]:
        """Foreground and background."""
        colour = self.roles[style.role]
        if style.wash and style.role.startswith("shade"):
            # A stronger wash tells the shades apart. A dim glyph on it shows only where there is no colour.
            wash = _blend(colour, self.background, 0.45)
            return wash if style.dim else self.roles["plain"], wash
        if style.dim:
            colour = _blend(colour, self.background, 0.5)
        if style.solid:
            return self.background, colour
        ground = self.surface if style.surface else self.background
        return colour, _blend(colour, ground, 0.18) if style.wash else ground


def _blend(top: str, under: str, share: float) -> str:
    channels = (int(top[i : i + 2], 16) * share + int(under[i : i + 2], 16) * (1 - share) for i in (1, 3, 5))
    return "#" + "".join(f"{round(channel):02x}" for channel in channels)


PALETTES = {
    "dark": Palette(True, "#14171f", "#232839", {
        "plain": "#e6e9f2", "muted": "#939cb8", "heading": "#9db8ff", "current": "#ffd84d",
        "active": "#7ee2a0", "flow": "#5cc8f0", "saturated": "#ff8f70", "admissible": "#7ee2a0",
        "abundant": "#c9a2ff", "forest": "#4fe0cf", "special": "#ff9fdc", "good": "#7ee2a0",
        "bad": "#ff5f6d", "cut": "#ff9fdc",
        "shade1": "#7d8cff", "shade2": "#4fb0ff", "shade3": "#3fd6d0", "shade4": "#9bdc6a",
        "shade5": "#f0b060", "shade6": "#ff8466", "shade7": "#ff9fdc",
    }),
    "light": Palette(False, "#ffffff", "#e8ebf3", {
        "plain": "#171a23", "muted": "#5d6680", "heading": "#2a4bb5", "current": "#9a5b00",
        "active": "#0b7a3b", "flow": "#0569a8", "saturated": "#c2350f", "admissible": "#0b7a3b",
        "abundant": "#7030c8", "forest": "#00786e", "special": "#b0207f", "good": "#0b7a3b",
        "bad": "#cc0a25", "cut": "#b0207f",
        "shade1": "#3c3fc0", "shade2": "#0569a8", "shade3": "#00786e", "shade4": "#4a7400",
        "shade5": "#a85400", "shade6": "#c2260f", "shade7": "#b0207f",
    }),
    # Okabe and Ito's colours, lightened for a dark ground.
    "colour-blind": Palette(True, "#101010", "#262626", {
        "plain": "#f2f2f2", "muted": "#a0a0a0", "heading": "#56b4e9", "current": "#f0e442",
        "active": "#2fd0a4", "flow": "#56b4e9", "saturated": "#e69f00", "admissible": "#f2f2f2",
        "abundant": "#e096c0", "forest": "#2fd0a4", "special": "#e096c0", "good": "#56b4e9",
        "bad": "#ff7a26", "cut": "#e096c0",
        "shade1": "#5a8cf0", "shade2": "#56b4e9", "shade3": "#b4dcf0", "shade4": "#ecdcb4",
        "shade5": "#e69f00", "shade6": "#ff7a26", "shade7": "#e096c0",
    }),
}  # fmt: skip

"""The screen for a terminal without Unicode."""

import re
import unicodedata
from functools import lru_cache

from rich.cells import get_character_cell_size

# Each stroke keeps a glyph of its own, across and down.
_GROUPS = {
    "-": "─╴╶−–—‐‑⁻₋¬▬", "|": "│╵╷▏▕▎∣⎸", "#": "━┃╸╺╹╻█▉▊▋▌▐▇▆▓■▮◼", "=": "═≡≅≔▅▄", "H": "║",
    "~": "╌┄≈∼≃", "!": "╎┆≠⚠¡", "%": "╍┅╏┇", ".": "┈·…⋯⋅∙▍", ":": "┊⋮∷÷", ";": "░▒", "*": "┉┋●•★☆✱∗✦◉⚑⚐",
    ">": "▶►▸→⇒⟶↦⇢›»≥≫⟩⏵↪↳⇥➜❯⊃⊇⏩", "<": "◀◄◂←⇐⟵⇠‹«≤≪⟨⏴↩⇤❮⊂⊆↵⏎", "^": "▲▴↑⇑∧▔⌃△▵", "v": "▼▾↓⇓∨√▽▿",
    ")": "▷▹", "(": "◁◃", "x": "✗✘×✕✖⨯⊗", "+": "✓✔±⊕†‡✚", "o": "○◦◯∘°◌◎□▫", "@": "◆♦◈▪◐◑↻↺⟳⟲",
    "_": "▁▂▃", '"': "“”„″▀⏸", "'": "‘’′", "/": "‖∥╱⁄∕↗↙", "\\": "╲∖↘↖", "8": "∞", "0": "∅",
    "[": "⌈⌊⟦", "]": "⌉⌋⟧", "E": "∈∃", "A": "∀", "U": "∪", "n": "∩", "S": "∑§", "P": "∏¶", "d": "∂",
    "D": "∆", "&": "↔⇄⇆⇔⟷↕⇅⇌", "T": "⊤", "L": "⊥", "$": "∉◇◊♢", "3": "∋", "V": "∇",
    "F": "♣",
}  # fmt: skip
_GREEK = zip(
    "αβγδεϵζηθικλμµνξοπρσςτυφϕχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
    "abgdeezhqiklmmnxoprsstuffcywABGDEZHQIKLMNXOPRSTUFCYW",
    strict=True,
)
_PLAIN = {glyph: plain for plain, glyphs in _GROUPS.items() for glyph in glyphs} | dict(_GREEK)
# One glyph for one would change what these say: `2·4` is not 2.4, and ≥ is not >.
_IN_CONTEXT = (
    (r"(?<=[^\s·])·(?=[^\s·])", "*"), (r"…(?=[0-9])", "+"), (" ≥", ">="), (" ≤", "<="), (" ≠", "!="),
)  # fmt: skip


def to_ascii(text: str) -> str:
    """The text in ASCII, as many cells wide as it was."""
    if text.isascii():
        return text
    for pattern, plain in _IN_CONTEXT:
        text = re.sub(pattern, plain, text)
    return "".join(map(_plain, text))


@lru_cache(maxsize=2048)
def _plain(c: str) -> str:
    if c.isascii():
        return c
    size = get_character_cell_size(c)
    return (_PLAIN.get(c) or _by_kind(c)).ljust(size)[:size]


def _by_kind(c: str) -> str:
    if "\u2500" <= c <= "\u257f":  # corners and junctions
        return "+"
    if "\u2580" <= c <= "\u259f":  # blocks
        return "#"
    if "\u2800" <= c <= "\u28ff":  # braille: keep the height of the dots
        dots = ord(c) - 0x2800
        high, low = dots & 0x1B, dots & 0xE4
        return ":" if high and low else "'" if high else "." if low else " "
    base = unicodedata.normalize("NFKD", c)[0]  # accents, superscripts and subscripts
    return base if base.isascii() else _PLAIN.get(base, "?")

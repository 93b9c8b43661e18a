"""Drawings as TikZ, in a document that pdflatex compiles with its basic packages."""

import re
import unicodedata

from visualizer.export.shapes import Curve, Drawing, Point, Polygon, Rectangle, Shape, Text

POINTS = 0.55  # per pixel: a small network then fits a page's text width
_TEXT = 1.12  # TeX's sans is narrower than the font that the layout leaves room for

_ESCAPES = {char: "\\" + char for char in "#$%&_"} | {
    "{": r"\ensuremath{\{}", "}": r"\ensuremath{\}}",
    "\\": r"\ensuremath{\backslash}", "^": r"\^{}", "~": r"\~{}", '"': r"\texttt{\char34}", "`": r"\`{}",
    "<": r"\ensuremath{<}", ">": r"\ensuremath{>}", "|": r"\ensuremath{|}", "-": "{-}", "'": "{'}",
    "[": "{[}", "]": "{]}", "…": r"\dots{}", "–": "{--}", "—": "{---}", "§": r"\ensuremath{\mathsection}",
    "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}", "\ufffd": "?", "ß": r"\ss{}", "ø": r"\o{}",
    "Ø": r"\O{}", "æ": r"\ae{}", "Æ": r"\AE{}", "ł": r"\l{}", "Ł": r"\L{}", "œ": r"\oe{}", "\u0131": r"\i{}",
}  # fmt: skip
_SYMBOLS = r"""
    → \to  ← \leftarrow  ↔ \leftrightarrow  ↑ \uparrow  ↓ \downarrow  ⇒ \Rightarrow  ⇄ \rightleftarrows
    ⇝ \rightsquigarrow  ↺ \circlearrowleft  ↻ \circlearrowright  ↗ \nearrow  ↘ \searrow  ⇐ \Leftarrow
    ≤ \leq  ≥ \geq  ≠ \neq  ≈ \approx  ≡ \equiv  ≪ \ll  ≫ \gg  ∞ \infty  − -  ± \pm  × \times  ÷ \div  · \cdot
    ∈ \in  ∉ \notin  ⊆ \subseteq  ⊂ \subset  ∪ \cup  ∩ \cap  ∖ \setminus  ∅ \emptyset  ∑ \Sigma  √ \surd
    ∇ \nabla  ∂ \partial  ⌊ \lfloor  ⌋ \rfloor  ⌈ \lceil  ⌉ \rceil  ‖ \|  ′ '  ″ ''  ° ^\circ  ℓ \ell  ∗ \ast
    ● \bullet  • \bullet  ○ \circ  ◦ \circ  ◉ \circledcirc  ◎ \circledcirc  ◐ \ominus  ◑ \ominus  ⊕ \oplus
    ⊖ \ominus  ⊗ \otimes  ⊘ \oslash  ⊙ \odot  ◆ \blacklozenge  ◇ \lozenge  ◈ \lozenge  ■ \blacksquare
    □ \square  ▪ \blacksquare  ▲ \blacktriangle  △ \vartriangle  ▼ \blacktriangledown  ▽ \triangledown
    ▶ \blacktriangleright  ▸ \blacktriangleright  ▷ \triangleright  ◀ \blacktriangleleft
    ★ \bigstar  ☆ \star  ✦ \bigstar  ✓ \checkmark  ✔ \checkmark  ✗ \times  ✘ \times  ✕ \times  † \dagger
    ‡ \ddagger  ⊥ \bot  ∧ \wedge  ∨ \vee  ¬ \neg  » \gg  « \ll  ½ 1/2  ¼ 1/4  ¾ 3/4  ⅓ 1/3
    ⋮ \vdots  ⊇ \supseteq  ◌ \circ
    α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ζ \zeta  η \eta  θ \theta  ι \iota  κ \kappa
    λ \lambda  μ \mu  µ \mu  ν \nu  ξ \xi  π \pi  ρ \rho  σ \sigma  τ \tau  υ \upsilon  φ \varphi  χ \chi
    ψ \psi  ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma
    Φ \Phi  Ψ \Psi  Ω \Omega  ◂ \blacktriangleleft
"""
_ESCAPES |= {char: rf"\ensuremath{{{code}}}" for char, code in re.findall(r"(\S) (\S+)", _SYMBOLS)}
# As in e^μ, m^(1/3), n^1.06 and k^7Q.
_RAISED = re.compile(r"(?<=[^\W\d_])\^(μ|\(\d+/\d+\)|\d+\.\d+|\d*Q\b)")
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvc", strict=True))


def _spelled(char: str) -> str | None:
    if char in _ESCAPES or (char.isascii() and char.isprintable()):
        return _ESCAPES.get(char, char)
    script = unicodedata.decomposition(char).partition(" ")[0]
    if script in ("<super>", "<sub>"):
        plain = escape(unicodedata.normalize("NFKC", char))
        return rf"\text{'super' if script == '<super>' else 'sub'}script{{{plain}}}"
    base, *accents = list(unicodedata.normalize("NFD", char))
    if len(accents) == 1 and accents[0] in _ACCENTS and base.isascii() and base.isalpha():
        return f"\\{_ACCENTS[accents[0]]}{{{base}}}"
    return None


def escape(text: str) -> str:
    """Any text as TeX that prints it. A character that pdflatex lacks is written as its code point."""
    text = unicodedata.normalize("NFC", text)
    pieces = (
        "".join(_spelled(char) or f"{{[U+{ord(char):04X}]}}" for char in piece)
        for piece in _RAISED.split(text)
    )
    return "".join(
        rf"\textsuperscript{{{piece.strip('()')}}}" if k % 2 else piece for k, piece in enumerate(pieces)
    )


def lacking(source: str) -> set[str]:
    """The characters that `escape` had to write as code points in this TeX source."""
    return {chr(int(code, 16)) for code in re.findall(r"\{\[U\+([0-9A-F]+)\]\}", source)}


def _at(point: Point) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"


def _length(pixels: float) -> str:
    return f"{pixels * POINTS:.2f}pt"


def _command(shape: Shape) -> str:
    """Colours are still written #rrggbb, between angle brackets, which no escaped text holds."""
    match shape:
        case Rectangle(rect, fill, radius, outline, width):
            looks = f"fill=<{fill}>" + (f",draw=<{outline}>,line width={_length(width)}" if outline else "")
            if rect.width == rect.height == 2 * radius:
                return rf"\path[{looks}] {_at(rect.centre)} circle ({_length(radius)});"
            low, high = rect.corners
            return rf"\path[{looks},rounded corners={_length(radius)}] {_at(low)} rectangle {_at(high)};"
        case Curve((a, b, c, d), colour, width, dash):
            dashes = f",dash pattern=on {_length(dash[0])} off {_length(dash[1])}" if dash else ""
            looks = f"<{colour}>,line width={_length(width)}{dashes}"
            return rf"\draw[{looks}] {_at(a)} .. controls {_at(b)} and {_at(c)} .. {_at(d)};"
        case Polygon(points, fill):
            return rf"\fill[<{fill}>] {' -- '.join(map(_at, points))} -- cycle;"
    assert isinstance(shape, Text)
    anchor = {"start": "base west", "middle": "base", "end": "base east"}[shape.anchor]
    looks = f"anchor={anchor},text=<{shape.colour}>,scale={shape.size * POINTS * _TEXT / 10 + 0.005:.3f}"
    weight = r"\bfseries " if shape.bold else ""
    return rf"\node[{looks}] at {_at(shape.at)} {{{weight}{escape(shape.text)}}};"


def picture(drawing: Drawing) -> str:
    """A tikzpicture that defines its own colours, so that it can be pasted into any document."""
    corner = f"({drawing.width},{drawing.height})"
    page = rf"\fill[<{drawing.background}>,use as bounding box] (0,0) rectangle {corner};"
    body = "\n".join([page, *map(_command, drawing.shapes)])
    colour = re.compile(r"<#([0-9a-f]{6})>")
    colours = [
        rf"\definecolor{{c{code}}}{{HTML}}{{{code.upper()}}}" for code in sorted(set(colour.findall(body)))
    ]
    options = rf"x={POINTS}pt,y=-{POINTS}pt,inner sep=0pt,font=\sffamily\fontsize{{10}}{{12}}\selectfont"
    return "\n".join(
        [rf"\begin{{tikzpicture}}[{options}]", *colours, colour.sub(r"c\1", body), r"\end{tikzpicture}"]
    )


# Raised and lowered characters have 8 pt. A picture's 10 pt text is scaled down, so there they keep its size.
LEGIBLE_SCRIPTS = r"""\newcommand{\script}[2]{\raisebox{#1}[0pt][0pt]{%
  \ifdim\csname f@size\endcsname pt=10pt \else\scriptsize\fi#2}}
\renewcommand{\textsuperscript}[1]{\script{.7ex}{#1}}
\renewcommand{\textsubscript}[1]{\script{-.4ex}{#1}}
"""


def figure(drawing: Drawing) -> str:
    """A page of the figure's own size, for \\includegraphics."""
    paper = f"paperwidth={_length(drawing.width + 1)},paperheight={_length(drawing.height + 1)},margin=0pt"
    return "\n".join(
        [
            "% Compile with pdflatex, or copy the tikzpicture: it needs only tikz and amssymb.",
            r"\documentclass{article}",
            r"\usepackage{amssymb,tikz}",
            rf"\usepackage[{paper}]{{geometry}}",
            r"\pagestyle{empty}",
            r"\begin{document}\noindent",
            picture(drawing) + "%",
            "\\end{document}\n",
        ]
    )

"""The words and signs by which files say in which direction an arc runs."""

import re

FORWARD, BACKWARD, BOTH = "forward", "backward", "both"

ARROWS = {
    **dict.fromkeys(("->", "-->", "=>", "→", "⟶"), FORWARD),
    **dict.fromkeys(("<-", "<--", "←"), BACKWARD),
    **dict.fromkeys(("--", "<->", "<-->", "<=>", "↔", "⇄", "⇔"), BOTH),
}
_WORDS = {
    **dict.fromkeys(("directed", "forward", "oneway", "unidirectional", "uni", "gerichtet", "to"), FORWARD),
    **dict.fromkeys(("back", "backward", "backwards", "reverse", "reversed", "from"), BACKWARD),
    **dict.fromkeys(("undirected", "both", "bothways", "twoway", "2way", "bidirectional", "bi"), BOTH),
    **dict.fromkeys(("bidirected", "mutual", "duplex", "ungerichtet", "tofrom", "fromto"), BOTH),
    **dict.fromkeys(("beide", "beidseitig", "ambos", "bidireccional", "bidirectionnel"), BOTH),
}
_TRUTH = {
    **dict.fromkeys(("true", "yes", "y", "t", "1", "1.0", "x", "ja", "wahr", "oui", "vrai"), True),
    **dict.fromkeys(("false", "no", "n", "f", "0", "0.0", "nein", "falsch", "non", "faux"), False),
}
INITIALS = {"d": FORWARD, "u": BOTH}  # of directed and undirected, though they may stand for anything
MENTIONS_BOTH = re.compile(r"undirected|bi-?directional|both (directions|ways)|two-way", re.IGNORECASE)
_DOUBT = re.compile(r"\b(not?|false|directed|some|from|converted|originally|if|or)\b|[:=] ?0", re.IGNORECASE)
_UNDIRECTED_LINE = re.compile(
    r"\W*undirected graph:.*|\W*directed\W+(?:false|no|0)\W*|sym \w+|u"
    r"|\W*(?:\w+ ){0,2}"
    r"(?:ungerichtet\w*|non[- ]orient[eé]\w*|n[aã]?o[- ]dirigido|não[- ]direcionado)(?: \w+)?\W*",
    re.IGNORECASE,
)


def way_of(value: str, kind: str) -> str | None:
    """The direction that a value gives, in a field of this kind of name. None if it gives none."""
    word = value.casefold()
    if kind in ("two-way", "one-way") and word in _TRUTH:
        return BOTH if _TRUTH[word] == (kind == "two-way") else FORWARD
    if kind == "two-way" and word in INITIALS:
        return INITIALS[word]
    return ARROWS.get(word) or _WORDS.get(re.sub(r"[-_ ,;]", "", word))


def says_undirected(line: str) -> bool:
    """Whether a title or a comment, such as `# Undirected graph`, says that all edges run both ways."""
    line = line[:200]
    return bool(_UNDIRECTED_LINE.fullmatch(line) or (MENTIONS_BOTH.search(line) and not _DOUBT.search(line)))

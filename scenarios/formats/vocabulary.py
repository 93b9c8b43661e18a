"""What the name of a column or an attribute means. Every format shares this one vocabulary."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Meaning(NamedTuple):
    """The kind of thing that a field holds, as far as its name tells."""

    kind: str  # a key of _SPELLINGS, or "unknown"
    rank: int = 0  # of two fields of one kind, the lower rank wins


UNKNOWN = Meaning("unknown")
WEAK = 2  # the rank of a name, such as `weight`, that holds the capacity only if nothing else can

# Whole names, with a line for each rank.
_SPELLINGS = {
    "tail": [
        "source from tail src start origin init von quelle de origen origine origem desde van откуда",
        "u i 1 a v1 n1 first out",
    ],
    "head": [
        "target to head dst dest destination end term sink tgt nach ziel vers destino "
        "hasta hacia para naar куда",
        "v j 2 b v2 n2 second in",
    ],
    "capacity": [
        "capacity capacities cap caps kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit",
        "upper upperbound upperlimit ub hi high max maximum maxcap "
        "maxflow maximumflow flowmax limit flowlimit bandwidth",
        "c weight weights w value amount label xlabel headlabel taillabel",
    ],
    "gain": ["gain gains gainfactor gamma γ multiplier multipliers ganancia ganho guadagno multiplikator"],
    "lower": [
        "lower lowerbound lowerlimit lb lbound lo low lowcap lowercap min minimum "
        "cmin capmin umin minimo minima"
    ],
    "reverse-capacity": [],
    "direction": [
        "direction dir richtung sens way ways directionality sentido orientation arrow arrows reversed",
        "type kind",
    ],
    "two-way": ["bidirectional bidirected bidir undirected twoway both bothways symmetric reversible duplex"],
    "one-way": ["directed oneway unidirectional"],
    # These could change the answer, but the name does not say exactly how.
    "gain?": ["g mult eff eta η mu μ rate"],
    "loss?": [],
    "bound?": ["l floor b"],
    "switch?": ["active enabled disabled closed blocked open available inservice valid status"],
    "unit?": ["unit units einheit unite unidad"],
    # Numbers that do not bear on a maximum flow.
    "harmless": ["f x km description"],
    # What only identifies or draws an item.
    "cosmetic": [
        "id key index no nr number name unnamed0 interaction sharedname sharedinteraction suid selected "
        "pos lp xlp headlp taillp len minlen penwidth style shape constraint dir url href tooltip "
        "headport tailport samehead sametail lhead ltail arrowsize labelangle labeldistance gvid "
        "geometry fill opacity"
    ],
}
_NAMES = {
    word: Meaning(kind, rank)
    for kind, spellings in reversed(_SPELLINGS.items())
    for rank, words in enumerate(spellings)
    for word in words.split()
}
# Words that decide a name of several words, in the order in which they are tried.
_WORDS = {
    "cosmetic": "color colour fontcolor fillcolor font fontsize fontname id draw ldraw hdraw tdraw hldraw",
    "harmless": "cost costs kosten cout costo coste custo price toll fee profit "
    "length distance dist time duration delay "
    "latency speed year date residual remaining used utilization utilisation betweenness diameter "
    "lat lon latitude longitude pressure voltage comment note notes",
    "loss?": "loss losses leak leakage attenuation verlust perte perdida perda",
    "gain": "gain gains multiplier",
    "gain?": "efficiency yield factor ratio exchange conversion retention wirkungsgrad rendement "
    "amplification faktor facteur eficiencia effizienz",
    "bound?": "demand demands supply required requirement bedarf",
    "two-way": "bidirectional bidir undirected both twoway",
    "one-way": "directed oneway",
    "direction": "direction directions",
}
_KINDS_BY_WORD = [(kind, set(words.split())) for kind, words in _WORDS.items()]
_LOWER = {"min", "minimum", "minimal", "lower", "lb", "least", "mincap", "minflow", "mincapacity"}
_LOWER |= {"untere", "untergrenze", "mindestfluss", "inferior", "inferieure", "minimale", "minima", "minimo"}
_REVERSE = {"reverse", "rev", "back", "backward", "backwards", "opposite", "return"}
_FILLERS = {"node", "nodes", "vertex", "id", "name", "arc", "edge", "link", "of", "the", "is", "knoten"}
_FLOW = {"flow", "flows", "fluss", "flux", "flot", "flujo"}


def words_of(name: str) -> list[str]:
    """The words of a name in lower case, without accents and without a unit in brackets."""
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z])(?=[A-Z0-9])", " ", name[:100])).casefold()
    return re.findall(r"[^\W_]+", re.sub(r"[(\[].*|[\u0300-\u036f]", "", text))


@lru_cache(maxsize=4096)
def meaning(name: str) -> Meaning:
    """What a field of this name holds."""
    words = words_of(name)
    core = [word for word in words if word not in _FILLERS]
    joined = "".join(core)
    spellings = [
        "".join(words),
        joined,
        re.sub("node|vertex", "", joined),
        "" if core else "".join(words[-1:]),
    ]
    for spelling in spellings:
        if spelling in _NAMES:
            return _NAMES[spelling]
    capacity = any(_NAMES.get(word) == ("capacity", 0) or "capacit" in word for word in words)
    if len(words) == 2 and not capacity:  # from_city, pump_source
        ends = [_NAMES[word] for word in words if _NAMES.get(word) in (("tail", 0), ("head", 0))]
        if len(ends) == 1 and not _KINDS_BY_WORD[1][1].intersection(words):
            return Meaning(ends[0].kind, 2)
    for kind, telling in _KINDS_BY_WORD:
        if telling.intersection(words):
            return Meaning(kind, 1)
    if _LOWER.intersection(words):
        return Meaning("lower", 1)
    mirrored = capacity and words[-1] in ("ba", "ji", "vu")
    if _REVERSE.intersection(words) or mirrored or joined in ("revcap", "reversecapacity"):
        return Meaning("reverse-capacity" if capacity or "cap" in joined else "bound?")
    if capacity:
        return Meaning("capacity", 1)
    return Meaning("harmless") if joined in _FLOW else UNKNOWN


def pair_named(name: str) -> str | None:
    """Return `flow/capacity` or the like for a name such as `Flow / Cap`, which promises two
    numbers in each value.
    """
    parts = [
        "capacity" if meaning(part).kind == "capacity" else "flow" if part in {*_FLOW, "f"} else part
        for part in words_of(name)
    ]
    return "/".join(parts) if "/" in name and len(parts) == 2 and "capacity" in parts else None

"""Telling a text's format from its content."""

import re
from itertools import islice

from algorithms.core.errors import InputError
from scenarios.formats.text import lines, shown

_COMMENT = re.compile(r"#|%|//|c(\s(?!\s*=)|$)|(import|from) [\w.]+( import .*| as \w+)?$")
# Each is tried on the opening lines, comments removed. What matches none is a table.
_SIGNS = {
    "tntp": r"\A(~.*\n)*<(number of|first thru|end of metadata|original header)",
    "graphml": r"\A<[?!a-zA-Z][^,;\t]*[\s>]",
    "scenario": r"""\A(\[\[?\w+\]\]?\s*(#.*)?\n\s*)?["']?(?!sep\b)\w+["']?\s*="""
    r"(?s:.*)^(\[network\]|network\b(?!\s*=\s*(\[|\{\s*['\"0-9])))|\Aversion\s*=|\A\[network\]",
    "json": r"\A(\{|\[\s*[\[{])",
    "dot": r'\A(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{',
    "gml": r'\A((creator|version|comment)\s++("[^"]*+"|\S++)\s++)*+graph\s*\[(?!\w*\])',
    "lgf": r"\A@(nodes|arcs|edges|attributes)\b",
    "pajek": r"\A(\*network.*\n)?\*vertices\s",
    "dimacs": r"^p[^\S\n]+(max|min|sp|asn|edge|col)[^\S\n]+\S+[^\S\n]+\S|^a([^\S\n]+[0-9]+){3}\n(?=a\s|\Z)",
    "tum": r"\A(?=n.*\nn)(?=(?s:.*)^e|(.*\n){200})([ne]([^\S\n]++[-0-9.e]++){2}.*+\n)++\Z",
    "python": r"\A([\w ]++=.*+\n){0,9}[\w.<>\[\] ]++=\s*+(new \w++|[\w.]*+)[\[({]"
    r"|\A([\w.]++\()?\[\s*+[\[(]"
    r"|\A[\w.]++\(\{|\A\[[-0-9., ]++[\];]|\A\([^()\n]*,[^()\n]*\)\s*(,\s*(\(|$)|$)",
}
# Formats that are known but not read, each with a sign that is tried on the opening lines as they are.
_NOT_READ = {
    "AMPL or GNU MathProg data": r"^(data;|param\b[^=\n]*:=|set \w+ *:=)",
    "a linear program": r"^(maximi[sz]e|minimi[sz]e)\b(?s:.*)^(subject to|s\.t\.|st$)"
    r"|^ROWS\n(?s:.*)^COLUMNS$",
    "a Mermaid diagram": r"\A(flowchart|graph) (LR|RL|TD|TB|BT);?$",
    "TikZ or LaTeX": r"^\\(begin\{|documentclass|draw\b|node\b)",
    "a LEDA graph": r"^LEDA\.GRAPH$",
    "a UCINET DL file": r"\Adl\b[\s,]+n\s*=",
    "a GUESS GDF file": r"\Anodedef>",
    "a Tulip file": r"\A\(tlp\b",
    "a SteinLib file": r"\A33D32945",
    "graph6 or sparse6": r"\A>>(di)?(graph|sparse)6<<",
    "the layout that `dot -Tplain` writes": r"\Agraph [0-9. ]+\nnode ",
    "the Trivial Graph Format (TGF)": r"\A([0-9]++( [^\n0-9].*+)?\n){2,}+#\n[0-9]+ [0-9]",
    "an adjacency list of networkx": r"\A#.*\n# GMT .*\n#",
    "an LGL file": r"\A# \S++\n(?:[^#\s]++(?: [-0-9.e+]++)?\n)++# \S++\n",
    "YAML": r"^(nodes|edges|arcs|links):\n *- ",
    "a program": r"^(def \w+\(|class \w+[:(]|#include\b|\w+\.add_(weighted_)?edges?(_from)?\()",
}
_LATE_START = re.compile(
    r"^[^#%/\n]{0,80}\bdigraph\b[^\n,;]{0,80}\{|^<graphml\b|^\*[Vv]ertices\b|^%%MatrixMarket", re.MULTILINE
)
_QUOTES = ('"', "'", "`", "´", "“”", "‘’")


def recognise(text: str) -> str | None:
    """The format of a text, by content. None means a table: an edge list or a matrix."""
    if text.lstrip()[:14].lower() == "%%matrixmarket":
        return "mtx"
    text = re.sub(r"\A\s*/\*.*?\*/", "", text, count=1, flags=re.DOTALL)
    opening = _opening(text, without=_COMMENT)
    found = (name for name, sign in _SIGNS.items() if re.search(sign, opening, re.MULTILINE | re.IGNORECASE))
    return next(found, None)


def _opening(text: str, without: re.Pattern[str] | None = None) -> str:
    content = (line[:500] for _, line in lines(text[:2_000_000]) if not (without and without.match(line)))
    return "".join(f"{line}\n" for line in islice(content, 200))


def refuse_if_not_read(text: str) -> None:
    """Raise InputError, naming the format, for a text in a format that is known and not read."""
    opening = _opening(text)
    if late := _LATE_START.search(opening):
        raise InputError(
            f"other text stands before the graph, near {shown(late[0])}; delete what is not part of the graph"
        )
    for name, sign in _NOT_READ.items():
        if re.search(sign, opening, re.MULTILINE | re.IGNORECASE):
            raise InputError(
                f"this is {name}, which Flowscope does not read; save it as GraphML, or one "
                "`tail head capacity` to a line (--format edgelist says that it is that already)"
            )


def without_stray(text: str, remarks: list[str]) -> str:
    """The text without one character that was pasted before it by mistake."""
    start = len(text) - len(text.lstrip())
    stray, rest = text[start], text[:start] + text[start + 1 :]
    first = rest.lstrip().partition("\n")[0]
    if quotes := next((family for family in _QUOTES if stray in family), ""):
        closed = (
            rest.rstrip()[-1:] in quotes and sum(map(rest.count, quotes)) % 2 == 1
        )  # around the whole text
        if not recognise(rest) and _is_meant(stray, quotes, first, rest, closed):
            return text
        rest = rest.rstrip()[:-1] + "\n" if closed else rest
    elif stray in "#%[{(<" or not _hides_a_format(stray, text, rest):
        return text
    remarks.append(f"passed over a stray {shown(stray)} before the first line")
    return rest


def _is_meant(stray: str, quotes: str, first: str, rest: str, closed: bool) -> bool:
    """Whether an opening quote belongs to the text, as in a quoted first cell or a name like
    's-Hertogenbosch.
    """
    if sum(map(first.count, quotes)) % 2 or (stray == '"' and rest.count('"') % 2 and not closed):
        return True
    name = re.split(r"[\s,;|]", first)[0]
    return stray != '"' and stray + name in rest


def _hides_a_format(stray: str, text: str, rest: str) -> bool:
    if recognise(text) not in (None, "dimacs"):
        return False
    found = recognise(rest)
    if found == "dimacs":  # whose reader passes over any other first line as a title
        return rest.lstrip().startswith("p ")
    return found is not None and not (stray.isalnum() and found in ("python", "scenario", "tum"))

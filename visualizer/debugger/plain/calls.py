"""Guessing how to call the user's code. A guess is Python that the user could also give to --call."""

import ast
import builtins
import inspect
import re
from collections.abc import Callable, Iterator
from itertools import islice, product
from types import ModuleType
from typing import Any, NamedTuple

from visualizer.debugger.plain.plan import Graph, Refusal
from visualizer.debugger.plain.source import Source, called

_SOLVER = re.compile(
    r"max\w*flow|^flow$|dini[ct]|edmond|karp|ford|fulkerson|relabel_?to|push_?relabel|preflow|hlpp|sap$|mpm"
    r"|goldberg|scaling|^(ek|ff|mf)$",
    re.IGNORECASE,
)
_VAGUE = re.compile(r"solve|solution|run|calc|compute|execute|flow|cut|^__call__$", re.IGNORECASE)
_HELPER = re.compile(r"[bd]fs|path|augment|send|print|draw|plot|show|test|read|parse|block|^_(?!_call)", re.I)
_ADDER = re.compile(r"(add|insert|new|make|create|set)_?\w*(edge|arc|link|capacity)|add|link|connect", re.I)
_NODE_ADDER = re.compile(r"(add|insert|new|create)_?(vertex|node)", re.IGNORECASE)
_FORMS = ("matrix", "nested", "edges", "adj", "both_ways", "pairs", "G", "neighbours")
# What to pass for a parameter, by its name in lower case without underscores. The first match counts.
_ROLES = (
    (r"s|st|src\w*|source\w*|start\w*|s(node|id|idx)|origin|from|frm|begin", ("s",)),
    (r"t|sink\w*|target\w*|dest\w*|dst|end\w*|t(node|id|idx)|goal|to|terminal|snk|tgt", ("t",)),
    (r"n|nv|size|sz|(n|num|no|number|total)(of)?(v|vert\w*|nodes?)", ("n",)),
    (r"(v|nodes?|vert\w*)(count|cnt|num|size)", ("n",)),
    (r"m|(n|num|number)(of)?(e|edges|arcs)|edges?(count|num)", ("len(edges)", "matrix")),
    (r"v|vertices|vertexes|nodes", ("n", "nodes")),
    (r"f|flows?(matrix)?", ("zeros", "10**18")),
    (r"limit|flowlimit|inf", ("10**18",)),
    (r"e|edges?\w*|arcs?\w*", ("edges", *_FORMS)),
    (r"adj\w*|neighbou?rs", ("adj", "neighbours", *_FORMS)),
)  # fmt: skip
_GRAPH_NAME = re.compile(r"g|c|graph\w*|cap\w*|adj\w*|edges|matrix|network", re.IGNORECASE)
_MOST_CALLS = 250  # for one function


def inputs(graph: Graph, first: int) -> dict[str, Callable[[], Any]]:
    """What a call can name, each made only if it does. Nodes are counted from `first`."""
    size = graph.n + first
    nodes = range(first, size)
    edges = [(v + first, w + first, u) for v, w, u in graph.arcs]
    pairs: dict[tuple[int, int], int] = {}
    for v, w, u in edges:
        pairs[v, w] = pairs.get((v, w), 0) + u

    def nested(reverse: bool = False) -> dict[int, dict[int, int]]:
        table: dict[int, dict[int, int]] = {v: {} for v in nodes}
        for (v, w), u in pairs.items():
            table[v][w] = u
            if reverse:
                table[w].setdefault(v, 0)
        return table

    def matrix() -> list[list[int]]:
        return [[pairs.get((v, w), 0) for w in range(size)] for v in range(size)]

    def adj() -> list[list[tuple[int, int]]]:
        lists: list[list[tuple[int, int]]] = [[] for _ in range(size)]
        for v, w, u in edges:
            lists[v].append((w, u))
        return lists

    def digraph() -> Any:
        import networkx

        made: Any = networkx.DiGraph()
        made.add_nodes_from(nodes)
        made.add_edges_from((v, w, {"capacity": u}) for (v, w), u in pairs.items())
        return made

    return {
        "n": lambda: graph.n,
        "s": lambda: first,
        "t": lambda: size - 1,
        "nodes": lambda: list(nodes),
        "edges": lambda: edges,
        "matrix": matrix,
        "array": lambda: __import__("numpy").array(matrix()),
        "zeros": lambda: [[0] * size for _ in range(size)],
        "adj": adj,
        "adj_dict": lambda: {v: arcs for v, arcs in enumerate(adj()) if v >= first},
        "neighbours": lambda: [[]] * first + [list(row) for row in nested(reverse=True).values()],
        "successors": lambda: [[]] * first + [list(row) for row in nested().values()],
        "nested": nested,
        "both_ways": lambda: nested(reverse=True),
        "pairs": lambda: pairs,
        "G": digraph,
    }


class Entry(NamedTuple):
    """A function, a method or the whole script, with the ways in which it might be called."""

    name: str
    calls: list[str]
    likely: bool  # if so, a wrong value is taken for a bug in it, rather than for a wrong guess of ours


def entries(source: Source, module: ModuleType, name: str) -> Iterator[Entry]:
    """What might compute a maximum flow, the likeliest first. `name` narrows it, as in FILE.py:NAME."""
    guesser = _Guesser(source, module)
    owner, _, method = name.partition(".")
    found: dict[str, Any] = guesser.defined
    if name:
        found = {owner: vars(module).get(owner)}
        if not callable(found[owner]) or (method and not callable(getattr(found[owner], method, None))):
            known = ", ".join(guesser.defined) or "nothing"
            raise Refusal(f"there is no function or class {name!r}; it defines {known}", None)
    targets = [
        (key, part)
        for key, x in found.items()
        for part in ([method] if method else _methods(x) if inspect.isclass(x) else [""])
        if not (_ADDER.fullmatch(part or key) or _NODE_ADDER.fullmatch(part or key))
    ]
    used = {
        callee
        for node in ast.walk(source.tree)
        if isinstance(node, ast.FunctionDef) and not re.search("main|test|demo|example", node.name)
        for callee in called(node)
        if callee != node.name
    }

    def rank(target: tuple[str, str]) -> tuple[bool, ...]:
        word = target[1] or target[0]
        named = bool(_SOLVER.search(word))
        return bool(_HELPER.search(word)) and not named, not named, not _VAGUE.search(word), word in used

    for key, part in sorted(targets, key=rank):
        helper, unnamed, _, is_used = rank((key, part))
        likely = (bool(name) and len(targets) == 1) or not (helper or (unnamed and is_used))
        calls = guesser.of_method(key, part) if part else guesser.of_function(key)
        yield Entry(f"{key}.{part}".rstrip("."), list(islice(dict.fromkeys(calls), _MOST_CALLS)), likely)
    if not name and re.search(r"\binput\b|stdin|open\(0", source.text):
        yield Entry("the script", ['script("n m")', 'script("n m s t")'], True)


def _methods(cls: type) -> list[str]:
    names = (name for base in cls.__mro__[:-1] for name in vars(base))
    public = (name for name in dict.fromkeys(names) if not name.startswith("__") or name == "__call__")
    return [name for name in public if inspect.isroutine(getattr(cls, name))]


def _parameters(owner: Any, method: str = "") -> list[inspect.Parameter]:
    try:
        listed = list(inspect.signature(getattr(owner, method) if method else owner).parameters.values())
    except (TypeError, ValueError):
        return []
    takes_self = method and inspect.isfunction(inspect.getattr_static(owner, method))
    return [p for p in listed[bool(takes_self) :] if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]


def _required(parameters: list[inspect.Parameter]) -> int:
    return sum(p.default is p.empty for p in parameters)


def _role(name: str) -> tuple[str, ...]:
    plain = name.lower().replace("_", "")
    return next((options for pattern, options in _ROLES if re.fullmatch(pattern, plain)), ())


class _Guesser:
    def __init__(self, source: Source, module: ModuleType) -> None:
        self.source, self.names = source, vars(module)
        self.defined = {
            name: x
            for name, x in self.names.items()
            if (inspect.isroutine(x) or inspect.isclass(x))
            and getattr(x, "__module__", "") == module.__name__
        }
        self.forms: tuple[str, ...] = (*_FORMS, "adj_dict", "successors")
        if "numpy" in source.text:
            self.forms = ("array", *self.forms)
        if "networkx" in source.text:
            self.forms = ("G", *self.forms)
        # The user's own graph classes, which may come from a module beside this one.
        self.graph_classes = [
            name
            for name, x in self.names.items()
            if inspect.isclass(x)
            and (adder := self._adder(x))
            and source.owns(getattr(getattr(getattr(x, adder), "__code__", None), "co_filename", ""))
        ]

    def of_function(self, name: str) -> Iterator[str]:
        parameters = _parameters(self.names[name])
        for setup, arguments in self._with_graph(parameters):
            yield f"{setup}{name}({arguments})"
        adders = [key for key, x in self.defined.items() if _ADDER.fullmatch(key) and inspect.isroutine(x)]
        # The rest keep the graph, its size or its terminals in global variables.
        sizes, graphs = self._globals()
        for fixed in dict.fromkeys([sizes, sizes.replace("=n,", "=n + 1,"), ""]):
            for adder in adders:
                starts = [key for key in self.defined if re.match("init|reset|clear", key)]
                for start in (
                    *(f"own.{k}({'n' * _required(_parameters(self.names[k]))})\n" for k in starts),
                    "",
                ):
                    for adding in self._adding(f"own.{adder}", _parameters(self.names[adder])):
                        for arguments in self._arguments(parameters, ()):
                            yield f"own = load({fixed.rstrip(', ')})\n{start}{adding}own.{name}({arguments})"
            for chosen in (*([graphs[:2]] if len(graphs) > 1 else []), *([graph] for graph in graphs)):
                for forms in product(*(dict.fromkeys((*_role(graph), *self.forms)) for graph in chosen)):
                    given = ", ".join(f"{graph}={form}" for graph, form in zip(chosen, forms, strict=True))
                    for arguments in self._arguments(parameters, ()):
                        yield f"load({fixed}{given}).{name}({arguments})"
            for arguments in self._arguments(parameters, self.forms) if fixed else ():
                yield f"load({fixed.rstrip(', ')}).{name}({arguments})"

    def of_method(self, name: str, method: str) -> Iterator[str]:
        cls = self.names[name]
        parameters = _parameters(cls, method)
        for building in self._built(name, "solver"):
            for arguments in self._arguments(parameters, ()):
                yield f"{building}solver.{method}({arguments})"
        for setup, given in self._with_graph(_parameters(cls), name):
            for arguments in self._arguments(parameters, ()):
                yield f"{setup}solver = {name}({given})\nsolver.{method}({arguments})"
        for given in self._arguments(_parameters(cls), ()):
            for setup, arguments in self._with_graph(parameters, name):
                yield f"{setup}solver = {name}({given})\nsolver.{method}({arguments})"

    def _globals(self) -> tuple[str, list[str]]:
        """Keyword arguments for the globals that hold n, s or t, and the globals that may hold the graph."""
        free = [
            name
            for name in self.source.globals_read
            if not callable(self.names.get(name)) and not hasattr(builtins, name)
        ]
        numbers = [x for x in free if isinstance(self.names.get(x, 0), int) and _role(x)]
        sizes = "".join(
            f"{x}={_role(x)[0]}, " for x in numbers if _role(x)[0] in ("n", "s", "t", "len(edges)")
        )
        return sizes, [name for name in free if _GRAPH_NAME.fullmatch(name)]

    def _with_graph(self, parameters: list[inspect.Parameter], but: str = "") -> Iterator[tuple[str, str]]:
        """Arguments that include the network, each with the lines that must come before."""
        for name in self.graph_classes:
            for building in self._built(name, "graph") if name != but else ():
                yield from ((building, x) for x in self._arguments(parameters, ("graph",)) if "graph" in x)
        network = re.compile(rf"(?<!len\()\b({'|'.join(self.forms)})\b(?!=)")
        yield from (("", x) for x in self._arguments(parameters, self.forms) if network.search(x))

    def _arguments(self, parameters: list[inspect.Parameter], forms: tuple[str, ...]) -> Iterator[str]:
        """Lists of arguments. `forms` are the forms in which the network may be passed."""
        roles = {p.name: _role(p.name) for p in parameters}
        # Terminals with other names, such as u and v, usually come last.
        vague = [
            p.name for p in parameters if p.default is p.empty and (len(p.name) == 1 or not roles[p.name])
        ]
        if len(vague) >= 2 and not {("s",), ("t",)} & set(roles.values()):
            for name, terminal in zip(vague[-2:], "st", strict=True):
                roles[name] = (terminal, *(roles[name] or forms))
        choices = []
        for p in parameters:
            options = tuple(x for x in dict.fromkeys(roles[p.name]) if x in forms or x not in _FORMS)
            if p.default is p.empty:
                options = options or (*forms, "n")
            elif options[:1] not in (("s",), ("t",), ("n",)):
                options = ("", *forms) if _GRAPH_NAME.fullmatch(p.name) else ("",)
            if options[0] == "n":
                options += ("n + 1",)
            keyword = p.default is not p.empty or p.kind == p.KEYWORD_ONLY
            choices.append([f"{p.name}={x}" if keyword and x else x for x in options])
        for chosen in islice(product(*choices), _MOST_CALLS):
            yield ", ".join(filter(None, chosen))

    def _adder(self, cls: type) -> str | None:
        names = [name for name in _methods(cls) if _ADDER.fullmatch(name)]
        two_way = re.compile("undirected|bi|both|multi|rev|residual", re.IGNORECASE)
        return min(names, key=lambda name: (bool(two_way.search(name)), len(name) < 5), default=None)

    def _built(self, name: str, variable: str) -> Iterator[str]:
        """Lines that make an instance of the class and add the arcs to it."""
        cls = self.names[name]
        if (adder := self._adder(cls)) is None:
            return
        node_adders = [
            f"for v in nodes: {variable}.{m}({'v' * min(1, _required(_parameters(cls, m)))})\n"
            for m in _methods(cls)
            if _NODE_ADDER.fullmatch(m)
        ]
        for arguments, nodes in product(self._arguments(_parameters(cls), ()), (*node_adders, "")):
            for adding in self._adding(f"{variable}.{adder}", _parameters(cls, adder)):
                yield f"{variable} = {name}({arguments})\n{nodes}{adding}"

    def _adding(self, adder: str, parameters: list[inspect.Parameter]) -> Iterator[str]:
        loop = f"for u, v, c in edges: {adder}"
        if len(parameters) >= 3:
            yield f"{loop}(u, v, c{', 0' * (_required(parameters) - 3)})\n"
        for name, x in self.names.items() if len(parameters) == 1 else ():
            if inspect.isclass(x) and re.search("edge|arc", name, re.IGNORECASE):
                yield f"{loop}({name}(u, v, c{', 0' * (_required(_parameters(x)) - 3)}))\n"

"""Reading numbers out of a running program. A cell is a place for one number, such as adj[2][0].cap."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from numbers import Real
from types import FrameType, FunctionType, ModuleType
from typing import Any, NamedTuple

from visualizer.debugger.plain.plan import Graph, Layout, Root
from visualizer.debugger.plain.tracer import Tracer

Keys = tuple[Any, ...]
Reading = dict[Any, Any]  # by pair of nodes, or by node. Zeros are left out.
_LONGEST_RECORD = 6  # a list no longer than this may be a record, such as [to, capacity, reverse]
_FIRST_ITEMS = 24  # enough of a long list to hold a test network


class Pattern(NamedTuple):
    """A family of cells: a variable and a path from it, such as `.adj[k0][k1].cap`."""

    root: Root
    path: str


class Snapshot(NamedTuple):
    cells: dict[Pattern, dict[Keys, Any]]  # zeros are left out
    containers: dict[Pattern, object]  # the outermost container on each path


def fields(x: object) -> dict[str, Any]:
    """An object's attributes. No property is evaluated, since that would run the user's code."""
    if type(x).__module__.startswith("networkx"):
        return {name: vars(x)[name] for name in ("_adj", "_node") if name in getattr(x, "__dict__", ())}
    if isinstance(x, type | ModuleType | FunctionType):
        return {}
    slots = [name for cls in type(x).__mro__ for name in vars(cls).get("__slots__", ())]
    return {**getattr(x, "__dict__", {}), **{name: getattr(x, name, None) for name in slots}}


def snapshot(tracer: Tracer) -> Snapshot:
    """Every cell in a container that the program's variables lead to."""
    found = Snapshot({}, {})
    seen: set[int] = set()
    modules = [name for name, scope in tracer.scopes.items() if name and not isinstance(scope, FrameType)]
    for name in (*modules, "", *tracer.active):
        scope = tracer.scopes[name]
        for variable, x in list((scope.f_locals if isinstance(scope, FrameType) else scope).items()):
            if id(x) not in seen and not variable.startswith("__") and not isinstance(x, int | float | str):
                if name:  # what the call passes in is listed again under the name that the code gives it
                    seen.add(id(x))
                _walk(found, (name, variable), x, "", (), 3)
    return found


def _walk(found: Snapshot, root: Root, x: Any, path: str, keys: Keys, depth: int) -> None:
    """`depth` is how many more fields may be entered. At 0, no container is entered either."""
    if x is None or isinstance(x, bool | str | set):
        return
    if isinstance(x, int | float | Real):
        if keys:
            table = found.cells.setdefault(Pattern(root, path), {})
            if x:
                table[keys] = x
        return
    items: list[tuple[Any, Any]] = []
    named: list[tuple[str, Any]] = []
    if isinstance(x, dict):
        items = [item for item in islice(x.items(), 4 * _FIRST_ITEMS) if not isinstance(item[0], str)]
        named = [(f"[{key!r}]", y) for key, y in islice(x.items(), _FIRST_ITEMS) if isinstance(key, str)]
    elif isinstance(x, list | tuple | deque) or (
        hasattr(type(x), "tolist") and getattr(x, "ndim", None) != 0
    ):
        items = list(enumerate(islice(x, _FIRST_ITEMS)))
        if len(x) <= _LONGEST_RECORD and keys:
            named, depth = [(f"[{i}]", y) for i, y in items], min(depth, 1)
            items = items if not any(isinstance(y, int) for _, y in items) or _all_numbers(x) else []
    else:
        named = [(f".{name}", y) for name, y in fields(x).items() if name.isidentifier()]
    if depth > 0 and len(keys) < 3 and items:
        if not keys:
            found.containers[Pattern(root, path)] = x
        inner = f"{path}[k{len(keys)}]"
        for key, y in items:
            _walk(found, root, y, inner, (*keys, key), 2)
    for step, y in named if depth >= 0 else ():
        # From an arc, follow a link to a node or to the reverse arc only as far as its own numbers.
        linked = keys and not isinstance(y, list | dict | deque)
        if depth > 0 or isinstance(y, int | float):
            _walk(found, root, y, path + step, keys, 0 if linked else depth - 1)


def _all_numbers(items: Iterable[object]) -> bool:
    return all(isinstance(x, int | float | Real) for x in items)


def reader(layout: Layout, graph: Graph, tracer: Tracer) -> Callable[[], Reading | None]:
    """A function that reads the layout's cells, or gives None while their variable does not exist.

    It runs after most lines that store anything, so it is compiled for the layout.
    """
    lines = [f"def read({', '.join(f'R{i}' for i in range(len(layout.roots)))}):", " found = {}"]
    indent = " "
    for i, container in enumerate(layout.containers):
        # Programs often allocate far more than they use.
        most = graph.n + 1 if f"k{i}" in layout.nodes else 4 * (len(graph.arcs) + graph.n) + 8
        lines += [
            f"{indent}try: keys{i} = keys({container}, {most})",
            f"{indent}except Exception: {'continue' if i else 'return None'}",
            f"{indent}for k{i} in keys{i}:",
        ]
        indent += " "
    where = ", ".join(f"{node} - {layout.first}" for node in layout.nodes)
    store = "x" if layout.kind == "labels" else "found.get(where, 0) + x"
    lines += [
        f"{indent}try:",
        f"{indent} x = {layout.value}",
        f"{indent} if x != 0: where = {where}; found[where] = {store}",
        f"{indent}except Exception: pass",
        " return found",
    ]
    names: dict[str, Any] = {"keys": _keys}
    exec("\n".join(lines), names)
    read: Callable[..., Reading | None] = names["read"]
    return lambda: read(*map(tracer.lookup, layout.roots))


def _keys(container: Any, most: int) -> Iterable[Any]:
    if type(container) is not list and isinstance(container, Mapping):
        return container
    return range(min(len(container), most))

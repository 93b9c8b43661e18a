"""Where a value stands in a TOML text, which tomllib does not say. Used only to word an error."""

import re

Path = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*|[\[\]{},=\n]|[\w+:-]+''',
    re.DOTALL,
)


def line_of(text: str, path: Path) -> int | None:
    """The line of the value at `path`, or of the nearest value that holds it. The text must be valid TOML."""
    best: tuple[int, int | None] = (0, None)
    line = 1
    table: Path = ()
    repeats: dict[Path, int] = {}
    open_values: list[tuple[Path, int | None]] = []  # each array with its index, each inline table with None
    key: list[str] = []
    value: Path | None = None  # the path of the value that comes next, if one does
    header = 0
    for token in _TOKEN.findall(text):
        here = None
        if token[0] == "#" or token == "\n":
            if not open_values:
                key, value, header = [], None, 0
        elif value is None and not open_values and token in "[]":
            if token == "[":
                header += 1
            elif key:
                table, key = tuple(key), []
                if header == 2:
                    repeats[table] = repeats.get(table, -1) + 1
                    table = (*table, repeats[table])
                here = table
        elif token == "=":
            here = value = (*(open_values[-1][0] if open_values else table), *key)
            key = []
        elif token in ("]", "}"):
            open_values.pop()
            key, value = [], None
        elif token == ",":
            holder, index = open_values[-1]
            key, value = [], None if index is None else (*holder, index + 1)
            open_values[-1] = holder, None if index is None else index + 1
        elif value is None:
            key.append(token.strip("\"'"))
        else:
            here, value = value, (*value, 0) if token == "[" else None
            if token in ("[", "{"):
                open_values.append((here, 0 if token == "[" else None))
        if here and len(here) > best[0] and here == path[: len(here)]:
            best = len(here), line
        line += token.count("\n")
    return best[1]

"""Flowscope's three packages have common names, so a module of the user's can hide one of them."""

import os
import sys
from importlib.util import find_spec

# For each package, a file that only Flowscope's has.
_OUR_FILES = {"algorithms": "core/spec.py", "scenarios": "scenario.py", "visualizer": "cli/hunt.py"}


def refuse_hidden_packages() -> None:
    """Raise ImportError if `import algorithms`, for example, would give someone else's module."""
    for name, file in _OUR_FILES.items():
        spec = getattr(sys.modules[name], "__spec__", None) if name in sys.modules else find_spec(name)
        folders = list(spec.submodule_search_locations or ()) if spec else []
        if any(os.path.isfile(os.path.join(folder, file)) for folder in folders):
            continue
        place = (spec.origin or ", ".join(folders)) if spec else f"another module named {name}"
        message = (
            f"{place} hides Flowscope's own package {name!r}. Rename it, or run from another folder. "
            "The command is safe from this when it is installed by itself, with `uv tool` or pipx."
        )
        if os.path.splitext(os.path.basename(sys.argv[0] if sys.argv else ""))[0] == "flowscope":
            print(f"flowscope: {message}", file=sys.stderr)
            raise SystemExit(2)
        raise ImportError(message, name=name)

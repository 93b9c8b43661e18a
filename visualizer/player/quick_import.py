"""Importing Textual without two parts that the player never uses, which would take a tenth of its launch.

`textual.app` imports the command palette and with it a dozen widgets, and `asyncio` imports TLS.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> type:
        if name.startswith("__"):
            raise AttributeError(name)
        return type(name, (), {})


def import_textual() -> None:
    """Only for the `flowscope` command, since no other app of this process could then open the palette."""
    # None makes an import fail, which asyncio allows for.
    unused: dict[str, Any] = {"textual.command": _StandIn("textual.command"), "ssl": None}
    if sys.modules.keys().isdisjoint(unused):
        sys.modules.update(unused)
        try:
            import_module("textual.app")
        finally:
            for name in unused:
                del sys.modules[name]

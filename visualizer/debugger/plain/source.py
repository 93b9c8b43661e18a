"""The user's file: loading its definitions afresh for each run, without running its demonstration."""

import __future__

import ast
import dis
import os
import sys
from collections.abc import Iterator, Mapping
from traceback import walk_tb
from types import CodeType, ModuleType
from typing import Any

from visualizer.debugger.plain.plan import Refusal

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)
_INPUT_OUTPUT = {"input", "print", "open", "exit", "quit", "read", "readline", "readlines", "show", "start"}


def parse(text: str, file: str) -> ast.Module:
    """The file's syntax tree. A bare `except:` is narrowed, since it would swallow our interruptions."""
    tree = ast.parse(text, file)
    for handler in ast.walk(tree):
        if isinstance(handler, ast.ExceptHandler) and handler.type is None:
            handler.type = ast.copy_location(ast.Name("Exception", ast.Load()), handler)
    return tree


def called(node: ast.AST, in_definitions: bool = True) -> Iterator[str]:
    """The names of the functions and methods that the code calls."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name | ast.Attribute):
        yield node.func.id if isinstance(node.func, ast.Name) else node.func.attr
    for child in ast.iter_child_nodes(node):
        if in_definitions or not isinstance(child, (*_DEFINITIONS, ast.Lambda)):
            yield from called(child, in_definitions)


def _globals_read(code: CodeType) -> Iterator[str]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            if not inner.co_name.startswith("<") or code.co_name != "<module>":
                yield from (i.argval for i in dis.get_instructions(inner) if i.opname == "LOAD_GLOBAL")
            yield from _globals_read(inner)


class Source:
    """A Python file. Creating one puts its folder on the import path, as running it would."""

    def __init__(self, file: str, text: str) -> None:
        self.file, self.text, self.tree = file, text, parse(text, file)
        self.whole = compile(self.tree, file, "exec", dont_inherit=True)
        self.globals_read = list(dict.fromkeys(_globals_read(self.whole)))  # by its functions
        self._functions = {node.name for node in ast.walk(self.tree) if isinstance(node, ast.FunctionDef)}
        future = self.whole.co_flags & __future__.annotations.compiler_flag
        self._statements = [
            (statement, compile(ast.Module([statement], []), file, "exec", future, dont_inherit=True))
            for statement in self.tree.body
            if not self._is_demonstration(statement)
        ]
        folder = top = os.path.dirname(file)
        packages: list[str] = []
        while os.path.isfile(os.path.join(top, "__init__.py")) and os.path.basename(top):
            top, package = os.path.split(top)
            packages.insert(0, package)
        self._package = ".".join(packages)
        folders = list(dict.fromkeys([top, folder, os.getcwd()] if packages else [folder, os.getcwd()]))
        sys.path[:0] = folders
        self._folders = tuple(os.path.join(path, "") for path in folders)
        self._libraries = (os.path.join(os.path.dirname(os.__file__), ""), os.path.dirname(__file__))
        self._modules = set(sys.modules)

    def _is_demonstration(self, statement: ast.stmt) -> bool:
        """Whether a top-level statement reads input, prints, or runs the file's functions on an example."""
        if isinstance(statement, _DEFINITIONS):
            return False
        calls = set(called(statement, in_definitions=False))
        if calls & _INPUT_OUTPUT or isinstance(statement, ast.While):
            return True
        needed = isinstance(statement, ast.Assign) and any(
            isinstance(target, ast.Name) and target.id in self.globals_read for target in statement.targets
        )
        return bool(calls & self._functions) and not needed

    def owns(self, file: str) -> bool:
        """Whether the file is the user's own, rather than a library's."""
        library = file.startswith(self._libraries) or "site-packages" in file
        return file == self.file or (file.startswith(self._folders) and not library)

    def blank(self, name: str = "") -> ModuleType:
        """An empty module for the file. The user's other modules are forgotten, with what they hold."""
        for other in sys.modules.keys() - self._modules:
            if self.owns(getattr(sys.modules[other], "__file__", None) or ""):
                del sys.modules[other]
            else:
                self._modules.add(other)
        module = ModuleType(name or f"{self._package}._flowscope_plain".lstrip("."))
        module.__file__, module.__package__ = self.file, self._package
        sys.modules[module.__name__] = module  # dataclasses look their module up
        return module

    def load(self, fixed: Mapping[str, Any] | None = None) -> ModuleType:
        """The file's definitions. The globals in `fixed` keep these values, whatever the file assigns."""
        module = self.blank()
        for statement, code in self._statements:
            vars(module).update(fixed or {})
            try:
                exec(code, vars(module))
            except (Exception, SystemExit) as error:
                # Other statements may well fail, since they can depend on the demonstration.
                if isinstance(statement, _DEFINITIONS):
                    line, text = self.blame(error)
                    raise Refusal(text, line) from None
        vars(module).update(fixed or {})
        return module

    def blame(self, error: BaseException) -> tuple[int | None, str]:
        """The deepest line of the file that the error passed through, and the error in words."""
        lines = [n for frame, n in walk_tb(error.__traceback__) if frame.f_code.co_filename == self.file]
        return lines[-1] if lines else None, f"{type(error).__name__}: {error}".removesuffix(": ")[:300]

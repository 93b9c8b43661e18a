"""The shape of the code: rules that import-linter cannot express."""

import ast
import re
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest
from textual.screen import Screen

ROOT = Path(__file__).parents[1]
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("algorithms", "scenarios", "visualizer", "flowscope")
    for path in sorted((ROOT / package).rglob("*.py"))
}


def imported(node):
    """The names that the code imports when it runs, those inside functions included."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        for alias in node.names:
            yield name if (name := f"{node.module}.{alias.name}") in SOURCES else node.module
    for child in ast.iter_child_nodes(node):
        yield from imported(child)


def test_no_import_cycle_exists_at_run_time():
    graph = {name: set(imported(ast.parse(path.read_text("utf-8")))) for name, path in SOURCES.items()}
    TopologicalSorter(graph).prepare()
    graph["algorithms.core.events"].add("algorithms.core.run")
    with pytest.raises(CycleError):
        TopologicalSorter(graph).prepare()


def test_no_screen_is_more_than_two_classes_below_textuals():
    modules = [import_module(name) for name in SOURCES if name.startswith("visualizer.player")]
    screens = {x for m in modules for x in vars(m).values() if isinstance(x, type) and issubclass(x, Screen)}
    depths = {x.__name__: sum(c.__module__.startswith("visualizer") for c in x.__mro__) for x in screens}
    assert depths["Player"] == max(depths.values()) == 2, depths


def makes_a_handle(text):
    called = (node.func for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call))
    return any(re.match(r"(\w+\.)*(Variable|StateTable)\b", ast.unparse(function)) for function in called)


@pytest.mark.parametrize(
    "text", ['Variable("x")', 'StateTable[K, V]("x")', "variables.Variable[int](\nname)"]
)
def test_a_handle_is_noticed_however_it_is_written(text):
    assert makes_a_handle(text) and not makes_a_handle("def f(table: StateTable[K, V]): g(table)")


def test_state_is_reached_only_through_typed_handles():
    for name, path in SOURCES.items():
        text = path.read_text("utf-8")
        if not name.startswith(("algorithms.core", "visualizer.timeline")):
            assert not re.search(r"\.(vars|tables)\b", text), name
            if re.search("Variable|StateTable", text) and not name.endswith("quantities"):
                assert not makes_a_handle(text), name


@pytest.mark.parametrize("suffix", ["txt", "svg", "tex", "html"])
def test_an_export_does_not_import_textual(suffix, tmp_path):
    target = tmp_path / f"out.{suffix}"
    script = (
        "import sys; sys.modules['textual'] = None; from visualizer.cli import main;"
        "sys.exit(main(['export', 'cancelling-path', '-o', sys.argv[1]]))"
    )
    subprocess.run([sys.executable, "-c", script, target], cwd=ROOT, check=True, capture_output=True)
    assert target.stat().st_size > 500

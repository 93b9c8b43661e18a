import pytest

from tests.visualizer.export.support import HOSTILE, scenario_file
from visualizer.cli import main


@pytest.fixture
def export(tmp_path):
    """`export("clrs", "a.svg", "--step", "3")` gives the file's path."""

    def run(input, name, *options):
        assert main(["export", str(input), "-o", str(tmp_path / name), *options]) == 0
        return tmp_path / name

    return run


@pytest.fixture
def hostile(tmp_path):
    arcs = [arc for name in HOSTILE for arc in (["s", name, 3], [name, "t", 2])]
    title = "</title></script><!-- \\end{frame} @@data@@ $"
    captions = [{"event": "start", "text": "<img src=x onerror=alert(1)> 100% \\input{x} </script>"}]
    return scenario_file(tmp_path, arcs, title=title, goal=title, captions=captions)

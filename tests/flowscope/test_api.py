import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from networkx.algorithms.flow.tests import test_maxflow as theirs

import flowscope
from tests.visualizer.export.support import browser_page


def graph(*edges, kind=nx.DiGraph, capacity="capacity"):
    made = kind()
    made.add_weighted_edges_from(edges, weight=capacity)
    return made


def test_the_answers_have_the_users_own_nodes():
    G = graph((1, "1", 3), ("1", (2, 3), 2), (1, (2, 3), 1), capacity="width")
    value, flow = flowscope.maximum_flow(G, 1, (2, 3), "width", algorithm="lmes", k=2)
    assert (value, flow) == nx.maximum_flow(G, 1, (2, 3), "width")
    cut = flowscope.minimum_cut(G, 1, (2, 3), "width", "highest-label", global_relabel=True)
    assert cut == (3, ({1, "1"}, {(2, 3)}))
    assert list(G.subgraph(cut[1][0]).edges) == [(1, "1")]


@pytest.mark.parametrize("small", [0.1, Fraction(1, 3), 10**30])
def test_numbers_come_back_in_the_kind_that_went_in(small):
    G = graph((0, 1, 3 * small), (1, 2, small), kind=nx.Graph)
    value, sides = flowscope.minimum_cut(G, 0, 2)
    assert (value, type(value), sides) == (small, type(small), ({0, 1}, {2}))


@pytest.mark.parametrize("name", [name for name in vars(theirs.TestMaxflowMinCutCommon) if "test" in name])
def test_networkxs_own_tests_pass(name, monkeypatch):
    monkeypatch.setattr(theirs, "flow_funcs", {flowscope.flow_func("lmes")})
    monkeypatch.setattr(theirs, "all_funcs", {flowscope.flow_func("lmes"), flowscope.minimum_cut})
    getattr(theirs.TestMaxflowMinCutCommon(), name)()


def test_networkx_can_reuse_its_residual_network():
    assert nx.node_connectivity(nx.petersen_graph(), flow_func=flowscope.flow_func("fifo")) == 3


def test_bad_names_are_refused():
    with pytest.raises(flowscope.InputError, match="no algorithm 'dinik'"):
        flowscope.flow_func("dinik")
    with pytest.raises(flowscope.InputError, match="no parameter 'k'"):
        flowscope.show(graph((0, 1, 1)), 0, 1, k=2)


def test_two_steppers_on_one_page_step_by_themselves():
    G = graph(("s", '"><b>', 3), ('"><b>', "t", 2), capacity="width")
    whole, part = flowscope.show(G, "s", "t", "width"), flowscope.show(G, "s", "t", "width", max_steps=2)
    assert "first 2 steps" in part._repr_html_() and "first" not in repr(whole)
    with browser_page() as (page, requests, errors):
        page.set_content(whole._repr_html_() + part._repr_html_())
        first, second = page.frames[1:]
        first.click("#next")
        first.press("body", "End")
        assert "Maximum flow 2" in first.inner_text("#explanation")
        assert "Maximum" not in second.inner_text("#explanation")
    assert (requests, errors) == ([], [])


@pytest.mark.parametrize("file", ["algorithms.py", "scenarios/__init__.py"])
def test_a_module_that_hides_one_of_our_packages_is_named(file, tmp_path):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).touch()
    env = {**os.environ, "PYTHONPATH": str(Path(flowscope.__file__).parents[1])}
    command = [sys.executable, "-c", "import flowscope"]
    said = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True).stderr
    assert f"{tmp_path / file} hides Flowscope's own package" in said

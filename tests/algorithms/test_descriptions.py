"""Mistakes in an algorithm's description that would otherwise pass silently."""

import ast
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from algorithms.core.events import EVENT_TYPES, Event, event
from algorithms.registry import algorithm_names, get_algorithm

ALGORITHMS = {name: get_algorithm(name) for name in algorithm_names()}
KINDS = {cls.kind for cls in EVENT_TYPES.values()}


def unknown_kinds(algorithm):
    named = [kind for check in algorithm.checks for kind in check.due or ()]
    return {*named, *(kind for panel in algorithm.display.panels for kind in panel.kinds)} - KINDS


@pytest.mark.parametrize("name", ALGORITHMS)
def test_checks_and_panels_name_event_kinds_that_exist(name):
    assert unknown_kinds(ALGORITHMS[name]) == set()


def test_a_misspelt_kind_is_noticed():
    dinic = ALGORITHMS["dinic"]
    assert unknown_kinds(replace(dinic, checks=(replace(dinic.checks[0], due=("augmnet",)),))) == {"augmnet"}


def test_every_anchor_in_the_source_is_a_line_of_its_papers_pseudocode():
    root, seen = Path(sys.modules["algorithms"].__file__).parent, 0
    for folder in sorted({type(a.display).__module__.split(".")[1] for a in ALGORITHMS.values()}):
        own = [a for a in ALGORITHMS.values() if type(a.display).__module__.split(".")[1] == folder]
        anchors = {anchor for algorithm in own for anchor in algorithm.lines}
        for path in (root / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if (
                    isinstance(node, ast.keyword)
                    and node.arg == "at"
                    and isinstance(node.value, ast.Constant)
                ):
                    assert node.value.value in anchors, (path, node.lineno)
                    seen += 1
    assert seen > 100


def test_a_second_event_class_of_one_name_is_refused():
    first = EVENT_TYPES["Push"]
    with pytest.raises(TypeError, match="already has an event class named Push"):
        event("push")(type("Push", (Event,), {}))
    assert EVENT_TYPES["Push"] is first

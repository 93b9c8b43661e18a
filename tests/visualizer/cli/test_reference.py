"""The commands that print reference text: explain and results."""

import json

import pytest

from algorithms import InputError
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.course import open_result
from visualizer.cli import main


@pytest.fixture
def printed(capsys):
    def run(*words, status=0):
        assert main(words) == status
        out, err = capsys.readouterr()
        return " ".join((err if status else out).split())

    return run


@pytest.mark.parametrize(
    ("typed", "symbol"), [("mu", "μ"), ("gamma^mu", "γ^μ"), ("γ^μ", "γ^μ"), ("Delta", "Δ")]
)
def test_a_symbol_is_explained_under_its_keyboard_spelling(printed, typed, symbol):
    term = next(term for term in get_algorithm("vegh").glossary.terms if symbol in term.symbols)
    text = printed("explain", typed, "-a", "vegh")
    assert text.startswith(term.heading) and term.meaning in text and term.why in text


def test_without_an_algorithm_each_meaning_names_its_own(printed):
    text = printed("explain", "d")
    assert "In: edmonds-karp, dinic" in text and "distance label (d)" in text


@pytest.mark.parametrize("name", algorithm_names())
def test_without_a_term_the_whole_algorithm_is_explained(printed, name):
    algorithm, text = get_algorithm(name), printed("explain", "-a", name)
    parts = [
        algorithm.introduction,
        *(line.text for line in algorithm.code),
        *(t.why for t in algorithm.glossary.terms),
    ]
    assert [part for part in parts if " ".join(part.split()) not in text] == []


def test_an_unknown_term_gets_a_suggestion(printed):
    assert "did you mean preflow" in printed("explain", "preflwo", status=2)
    assert "name a term" in printed("explain", status=2)


def test_the_index_has_every_numbered_result(printed):
    results = json.loads(printed("results", "--json"))
    fields = {"paper", "item", "statement", "checks", "counters", "lessons", "reason"}
    assert len(results) >= 87 and all(set(result) == fields for result in results)
    assert sum(not result["reason"] for result in results) >= 75
    own = json.loads(printed("results", "--json", "-a", "lmes"))
    assert 0 < len(own) < 37 and "Corollary 5.2" in printed("results", "-a", "lmes")


def test_a_result_opens_a_lesson_of_its_algorithm():
    scenario = open_result("lemma 12.5", "enhanced-lmes")
    assert scenario.algorithm == "enhanced-lmes" and scenario.step > 0
    with pytest.raises(InputError, match="several papers"):
        open_result("Lemma 3.1")
    with pytest.raises(InputError, match="has no result"):
        open_result("Lemma 99", "lmes")

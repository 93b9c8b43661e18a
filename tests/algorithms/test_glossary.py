"""Every symbol and term on the screen of a lesson has an entry in its algorithm's glossary."""

import re

import pytest

from algorithms.core.glossary import Glossary, Term
from algorithms.core.spec import explain
from algorithms.core.views import Lens
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.course import chapters, lesson, lesson_names
from visualizer.timeline import Timeline

# What a student who knows only Ford-Fulkerson would have to look up.
JARGON = """
    preflow excess label admissible relabel push active height discharge gap blocking level scaling scale
    stack wave feeder holdback link abundant anti-abundant bi-abundant bi-capacity contract contraction expand
    special violating imbalance reserve debt forest root leaf pull eligible medium critical compact
    compactible pseudo-arc closure sweep mask transfer induce gain tight relabelled plentiful epoch
    filtration flooded demand supply deficit dual primal price conservative buffer overdraft bucket
"""
WORD = re.compile(rf"(?i)(?<![\w-])(?:{'|'.join(JARGON.split())})(?:e?s)?(?![\w-])")
SYMBOL = re.compile(
    r"[Α-Ωα-ωêℓ∇](?:\^μ)?"  # Δ, γ^μ
    r"|\b[a-z]\^μ"
    r"|\b[A-Z]{2,}\b|\b[A-Z][a-z]+[A-Z]\w+"  # IMB, NeededFlow
    r"|\b[A-Z][0-9]\b|\b[B-HJ-Z]\b(?!-)"  # A2, F
    r"|(?<![\w'-])[a-z](?=\(\w)"  # e(v)
)
NOT_SYMBOLS = {"O", "Σ"}
ORDINARY_KINDS = {"note", "call", "return", "enter", "leave", "done", "halt", "send", "start", "step"}


def unexplained(text, glossary, nodes=()):
    explained = {i for start, end, _ in glossary.mentions(text) for i in range(start, end)}
    for match in (*SYMBOL.finditer(text), *WORD.finditer(text)):
        if match[0] not in NOT_SYMBOLS and match[0] not in nodes and not explained >= {*range(*match.span())}:
            yield match[0]


def states(timeline):
    for step, outer in timeline.replay():
        yield outer.holding(timeline.events[step - 1] if step else None)


def texts(scenario):
    """Each text of the lesson, with the state on whose screen it stands."""
    timeline = Timeline(scenario.run(), check=False)
    for text in (scenario.goal, scenario.summary, *(caption.text for caption in scenario.captions)):
        yield text, timeline.state
    described = set()
    for state in states(timeline):
        display = state.algorithm.display
        yield explain(state), state
        yield from ((fact.name, state) for fact in display.status(state))
        if state.algorithm not in described:
            described.add(state.algorithm)
            yield from ((mark.meaning, state) for mark in (*display.arc_marks, *display.node_marks))
            yield from ((display.caption(lens), state) for lens in (Lens(), Lens(True, True)))
            yield from ((line.text, state) for line in state.algorithm.code)


@pytest.mark.parametrize("name", lesson_names())
def test_every_symbol_and_term_of_a_lesson_has_an_entry(name):
    scenario, missing, seen = lesson(name), {}, set()
    run = scenario.run()
    for text, state in texts(scenario):
        if text not in seen:
            seen.add(text)
            nodes = {*run.network.nodes, *state.network.nodes}
            missing |= dict.fromkeys(unexplained(text, run.algorithm.glossary, nodes), text)
    for kind in {event.kind for event in run.events()} - ORDINARY_KINDS:
        words = kind.replace("_", " ")
        if not (run.algorithm.glossary.find(words) or any(run.algorithm.glossary.mentions(words))):
            missing[kind] = "an event kind"
    assert not missing, "\n".join(f"{word}: {text}" for word, text in missing.items())


@pytest.mark.parametrize("name", lesson_names())
def test_the_values_of_terms_can_be_worked_out_at_every_step(name):
    for state in states(Timeline(lesson(name).run(), check=False)):
        for term in state.algorithm.glossary.terms:
            assert term.value is None or isinstance(term.value(state), str | None), term.name


def test_a_missing_entry_is_noticed():
    glossary = get_algorithm("dinic").glossary
    text = "|IMB| = 1 ≤ ε⁴Δ, so γ^μ of the preflow is F, and r(a,b) has room."
    assert set(unexplained(text, glossary)) == {"IMB", "ε", "Δ", "γ^μ", "preflow", "F"}


@pytest.mark.parametrize("name", algorithm_names())
def test_an_algorithm_has_an_introduction_and_whole_entries(name):
    algorithm = get_algorithm(name)
    assert len(algorithm.introduction) > 200
    for term in algorithm.glossary.terms:
        assert term.meaning.endswith(".") and term.why.endswith(".") and term.place, term.name
        assert algorithm.glossary.find(term.name).name == term.name


@pytest.mark.parametrize("chapter", chapters(), ids=lambda chapter: chapter.title)
def test_a_chapter_is_introduced_and_each_lesson_summed_up(chapter):
    glossaries = [lesson(name).run().algorithm.glossary for name in chapter.lessons]
    assert len(chapter.introduction) > 200 and chapter.terms
    assert [term for term in chapter.terms if not any(g.find(term) for g in glossaries)] == []
    assert [name for name in chapter.lessons if not lesson(name).summary] == []


def test_a_term_is_found_by_name_symbol_or_keyboard_spelling():
    symbols = {"gain": "γ^μ", "label": "μ", "bound": "Δ", "step size": "δ", "steps": "Λ", "excess": "e"}
    glossary = Glossary(Term(name, "", "", "", (symbol,)) for name, symbol in symbols.items())
    asked = ("gamma^mu", "mu", "Delta", "delta", "lambda", "e(v)", "Step  Size", "labels", "μ")
    found = ["gain", "label", "bound", "step size", "steps", "excess", "step size", "label", "label"]
    assert [glossary.find(text).name for text in asked] == found and glossary.find("nu") is None
    mentioned = glossary.mentions("e sends; e(e) has γ^μ = 1 on e→t", ["e"])
    assert [term.name for _, _, term in mentioned] == ["excess", "gain"]

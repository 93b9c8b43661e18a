"""The index of the papers' results. `python -m tests.algorithms.test_results` rewrites the docs' tables."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from algorithms.core.run import Replay
from algorithms.registry import get_algorithm, papers
from scenarios.course import lesson, open_example

DOCS = Path(__file__).parents[2] / "docs"
each_paper = pytest.mark.parametrize("paper", papers(), ids=lambda paper: paper.page)


def table(paper):
    def cell(text):
        return text.replace("|", "\\|")

    def names(title, items):
        return [f"{title}{'s' * (len(items) > 1)} " + ", ".join(f"`{x}`" for x in items)] if items else []

    lines = [
        f"# Results: {paper.citation}",
        "",
        "Each numbered result is stated in our own words, with where Flowscope shows it. A check tests the",
        "statement as a run goes, and a counter compares a count with the bound that the paper proves.",
        'To watch one, run `flowscope view --result "NAME" -a ALGORITHM`. This page is generated from the',
        "same data as `flowscope results`.",
        "",
        "| Result | Statement | Algorithms | Shown by |",
        "|---|---|---|---|",
    ]
    for r in paper.results:
        where = "; ".join(
            names("check", r.checks) + names("counter", r.counters) + names("lesson", r.lessons)
        )
        about = ", ".join(f"`{name}`" for name in r.algorithms)
        lines.append(
            f"| {r.item} | {cell(r.statement)} | {about} | {cell(where or f'Not shown. {r.reason}')} |"
        )
    return "\n".join(lines) + "\n"


@cache
def evaluated(name):
    """The checks whose premise holds at some step of the lesson, and the kinds of its events."""
    run, seen = lesson(name).run(), set()

    def spied(algorithm):
        def spy(check):
            return replace(check, test=lambda state, event: seen.add(check.name))

        inner = {key: spied(subroutine) for key, subroutine in algorithm.subroutines.items()}
        return replace(algorithm, checks=tuple(map(spy, algorithm.checks)), subroutines=inner)

    for _ in Replay(replace(run, algorithm=spied(run.algorithm))):
        pass
    return seen


@each_paper
def test_each_result_names_checks_and_bounded_counters_that_exist(paper):
    assert len({result.item for result in paper.results}) == len(paper.results)
    for result in paper.results:
        algorithms = [get_algorithm(name) for name in result.algorithms]
        checks = {check.name for algorithm in algorithms for check in algorithm.checks} | {"certificate"}
        bounded = {c.name for algorithm in algorithms for c in algorithm.counters if c.bound}
        assert algorithms and set(result.checks) <= checks and set(result.counters) <= bounded, result.item
        assert result.is_shown != bool(result.reason), result.item


@each_paper
def test_each_shown_result_has_a_lesson_in_which_its_checks_are_evaluated(paper):
    for result in paper.results:
        assert bool(result.examples) == result.is_shown, result.item
        for example in result.examples:
            open_example(example)
        seen = {"certificate"}.union(*map(evaluated, result.lessons))
        assert set(result.checks) <= seen, result.item


@each_paper
def test_the_docs_table_is_up_to_date(paper):
    assert (DOCS / paper.page).read_text(encoding="utf-8") == table(paper)


if __name__ == "__main__":
    for each in papers():
        (DOCS / each.page).write_text(table(each), encoding="utf-8")

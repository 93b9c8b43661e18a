"""`flowscope results`: the numbered results of the papers, and where each is shown."""

import argparse
import json

from algorithms.core.results import Paper, PaperResult
from algorithms.registry import get_algorithm, papers
from visualizer.cli.prose import paragraph


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-a", "--algorithm", metavar="NAME", help="only the results about this algorithm")
    parser.add_argument("--json", action="store_true", help="print a JSON list")
    parser.epilog = """examples:
  flowscope results -a enhanced-lmes
  flowscope view --result "Lemma 12.5" -a enhanced-lmes      watch one of them"""


def main(args: argparse.Namespace) -> int:
    chosen = papers()
    if args.algorithm:
        name = get_algorithm(args.algorithm).name
        chosen = [p._replace(results=tuple(r for r in p.results if name in r.algorithms)) for p in chosen]
    if args.json:
        print(json.dumps([_as_json(paper, result) for paper in chosen for result in paper.results]))
        return 0
    for paper in chosen:
        if paper.results:
            print(paragraph(paper.citation), *map(_as_text, paper.results), "", sep="\n")
    results = [result for paper in chosen for result in paper.results]
    if results:
        shown = sum(result.is_shown for result in results)
        print(f"{shown} of {len(results)} results are shown by a check, a counter or a lesson.")
    else:
        print(f"None of the indexed papers has a numbered result about {args.algorithm}.")
    return 0


def _as_json(paper: Paper, result: PaperResult) -> dict[str, object]:
    return {
        "paper": paper.citation,
        "item": result.item,
        "statement": result.statement,
        "checks": result.checks,
        "counters": result.counters,
        "lessons": result.lessons,
        "reason": result.reason,
    }


def _as_text(result: PaperResult) -> str:
    places = (("Checks", result.checks), ("Counters", result.counters), ("Lessons", result.lessons))
    where = " ".join(f"{title}: {'; '.join(names)}." for title, names in places if names)
    statement = paragraph(f"{result.item}. {result.statement}", 2, hanging=2)
    return f"{statement}\n{paragraph(where or f'Not shown. {result.reason}', 4)}"

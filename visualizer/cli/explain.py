"""`flowscope explain`: print a glossary entry, or an algorithm's introduction, pseudo-code and glossary."""

import argparse
import difflib
from collections.abc import Iterator, Sequence

from algorithms.core.errors import InputError
from algorithms.core.glossary import Term, in_ascii
from algorithms.core.spec import Algorithm
from algorithms.registry import algorithm_names, get_algorithm
from visualizer.cli.prose import paragraph


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("term", metavar="TERM", nargs="*", help="a name, a symbol, or its ASCII spelling")
    parser.add_argument("-a", "--algorithm", metavar="NAME", help="the algorithm whose glossary is meant")
    parser.epilog = """examples:
  flowscope explain preflow
  flowscope explain gamma^mu -a vegh
  flowscope explain -a enhanced-lmes      its introduction, pseudo-code and glossary"""


def main(args: argparse.Namespace) -> int:
    text, names = " ".join(args.term), algorithm_names()
    if not text and not args.algorithm:
        raise InputError(
            f"name a term, as in `flowscope explain preflow`, or give -a with one of {', '.join(names)}"
        )
    if not text or (text in names and not args.algorithm):
        lines = _whole(get_algorithm(args.algorithm or text))
    else:
        lines = _lookup(
            text, [get_algorithm(name) for name in ([args.algorithm] if args.algorithm else names)]
        )
    print("\n".join(lines).rstrip())
    return 0


def _lookup(text: str, algorithms: Sequence[Algorithm]) -> Iterator[str]:
    """Papers use one symbol for different things, so each meaning names the algorithms that have it."""
    found: dict[tuple[str, str], tuple[Term, list[str]]] = {}
    for algorithm in algorithms:
        if term := algorithm.glossary.find(text):
            found.setdefault((term.name, term.meaning), (term, []))[1].append(algorithm.name)
    if not found:
        terms = [term for algorithm in algorithms for term in algorithm.glossary.terms]
        known = {word for term in terms for word in (*term.words, *map(in_ascii, term.symbols))}
        near = difflib.get_close_matches(text, sorted(known))
        whose = (
            f"the glossary of {algorithms[0].name} has no" if len(algorithms) == 1 else "no glossary has an"
        )
        raise InputError(f"{whose} entry for {text!r}" + f"; did you mean {' or '.join(near)}?" * bool(near))
    for term, users in found.values():
        yield from _entry(term, users if len(users) < len(algorithms) else ())


def _entry(term: Term, users: Sequence[str] = ()) -> Iterator[str]:
    yield term.heading
    yield paragraph(term.meaning, 2)
    for name, text in (
        ("Formula", term.formula),
        ("Why", term.why),
        ("Source", term.place),
        ("In", ", ".join(users)),
    ):
        if text:
            yield paragraph(f"{name}: {text}", 2)
    yield ""


def _whole(algorithm: Algorithm) -> Iterator[str]:
    yield from (algorithm.title, paragraph(algorithm.citation), "")
    for text in algorithm.introduction.split("\n\n"):
        yield from (paragraph(text), "")
    yield from ("PSEUDO-CODE", "")
    for line in algorithm.code:
        indent = len(line.text) - len(line.text.lstrip())
        yield paragraph(line.text + " (only with some parameters)" * bool(line.when), indent + 2, hanging=4)
    yield from ("", "GLOSSARY", "")
    for term in algorithm.glossary.terms:
        yield from _entry(term)

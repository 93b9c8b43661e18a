"""`flowscope list`: the lessons, families and algorithms."""

import argparse
import json
from itertools import groupby

from algorithms.core.spec import Algorithm, Parameter, as_text
from algorithms.registry import algorithm_names, get_algorithm
from scenarios.course import lessons
from scenarios.families import FAMILIES


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.epilog = """examples:
  flowscope list
  flowscope list --json"""


def main(args: argparse.Namespace) -> int:
    algorithms = [get_algorithm(name) for name in algorithm_names()]
    print(json.dumps(_as_json(algorithms)) if args.json else "\n".join(_as_lines(algorithms)))
    return 0


def _default(parameter: Parameter) -> str:
    return parameter.formula if callable(parameter.default) else as_text(parameter.default)


def _as_json(algorithms: list[Algorithm]) -> dict[str, object]:
    return {
        "lessons": [
            {"name": lesson.name, "title": lesson.title, "algorithm": lesson.algorithm}
            | ({"fault": lesson.fault} if lesson.fault else {})
            for lesson in lessons()
        ],
        "families": [
            {"name": name, "parameters": {key: as_text(value) for key, value in family.defaults.items()}}
            for name, family in FAMILIES.items()
        ],
        "algorithms": [
            {
                "name": algorithm.name,
                "problem": algorithm.problem.name,
                "parameters": [
                    {"name": p.name, "legal": p.legal, "default": _default(p)} for p in algorithm.parameters
                ],
                "faults": [fault.name for fault in algorithm.faults],
            }
            for algorithm in algorithms
        ],
    }


def _as_lines(algorithms: list[Algorithm]) -> list[str]:
    lines = ["Lessons"]
    for chapter, members in groupby(lessons(), lambda lesson: lesson.chapter):
        lines += [f"  {chapter}", *(f"    {lesson.name:<26}{lesson.title}" for lesson in members)]
    lines += ["", "Families"]
    for name, family in FAMILIES.items():
        defaults = ",".join(f"{key}={as_text(value)}" for key, value in family.defaults.items())
        lines += [f"  {name}:{defaults}", f"      {family.meaning}"]
    lines += ["", "Algorithms"]
    for algorithm in algorithms:
        lines.append(f"  {algorithm.name:<16}  {algorithm.citation}")
        lines += [
            f"      -p {p.name}: {p.meaning} ({p.legal}; default {_default(p)})" for p in algorithm.parameters
        ]
        lines += [f"      --fault {fault.name}: {fault.meaning}" for fault in algorithm.faults]
    return lines
